"""Bishop's equation, slice by slice, so that a checker can add it up again.

The reported factor is the sum of the printed columns. It is worked out here afresh from the
slices, and must agree with the compiled solver's.
"""

from dataclasses import dataclass
from typing import cast

import numpy as np

from pilecheck import Calculation, Column, MethodFailed, SlopeCheck, Table, Term
from pilecheck.formula import total

from ..._ground.pulls import Pulls
from ..._section.slope import Floats
from ..._slices.analysis import Analysis, Solution
from ..._slices.slide import Slide
from ..anchors import show_bars
from ..pile_forces import show_rows
from .bars import show_bishop_terms
from .tables import load_moments, note_bases, numbers_of, show_loads


@dataclass(frozen=True)
class _Terms:
    """The columns that Bishop's equation adds to the slices."""

    effective: Floats  # W + Q − u·b, before it is kept from going negative
    moment: Floats  # of Q and H about the centre
    m_alpha: Floats
    resisting: Floats
    driving: Floats


def show_equilibrium(
    check: SlopeCheck, calc: Calculation, analysis: Analysis, surface: dict[str, Term]
) -> tuple[Term, dict[str, Term]]:
    """The factor, and the further values of the result."""
    solution = analysis.solution
    rows = show_rows(check, calc, analysis.rows, solution, surface["centre_y"], surface["radius"])
    pulls, values = show_bars(check, calc, solution.slide.section, solution.slices.bars)
    return _add_up(check, calc, solution, rows.forces, pulls), rows.values | values


def _add_up(
    check: SlopeCheck, calc: Calculation, solution: Solution, piles: list[Term], pulls: Pulls
) -> Term:
    calc.heading("Factor of safety")
    calc.computed("F_0", solution.factor, "", "Root of Bishop's equation, used in m_α")
    terms = _terms(solution)
    _show_slices(calc, solution, terms)
    _note_base_stresses(calc, solution, terms)

    resisting = calc.computed("ΣS", terms.resisting.sum(), "kN/m", "Sum of the column S")
    driving = calc.computed("ΣD", terms.driving.sum(), "kN/m", "Sum of the column D")
    if len(pulls.index):
        bars = show_bishop_terms(calc, solution, pulls)
        resisting = resisting + bars["S_b"]
        driving = driving - bars["D_b"] if "D_b" in bars else driving
    if piles and check.pile_force == "active":
        driving = driving - total(piles)
    else:
        resisting = total([resisting, *piles])
    factor = calc.step(
        "F", resisting / driving, "", "Factor of safety; it must equal F_0", source="Bishop (1955)"
    )
    if abs(factor.value / solution.factor - 1) > 1e-6:
        raise MethodFailed(
            f"The slices add up to {factor.value:.6f}, but the solver gave {solution.factor:.6f}."
        )
    return factor


def _terms(solution: Solution) -> _Terms:
    slices, slide = solution.slices, cast(Slide, solution.slide)
    effective = slices.weight + slices.load - slices.pore_pressure * slices.width
    strength = slices.cohesion * slices.width + np.maximum(effective, 0.0) * slices.tan_friction
    m_alpha = slices.cos + slices.sin * slices.tan_friction / solution.factor
    moment = load_moments(solution, slide.centre)
    driving = slices.weight * slices.sin + moment / slide.radius
    return _Terms(effective, moment, m_alpha, strength / m_alpha, driving)


def _show_slices(calc: Calculation, solution: Solution, terms: _Terms) -> None:
    slices = solution.slices
    loaded = show_loads(calc, solution, terms.moment)
    loads = [Column("Q", "kN/m", slices.load), Column("M", "kN m/m", terms.moment)]
    columns = [
        numbers_of(solution),
        Column("x", "m", slices.x),
        Column("b", "m", slices.width, total=True),
        Column("α", "deg", np.degrees(np.arctan2(slices.sin, slices.cos))),
        Column("W", "kN/m", slices.weight, total=True),
        *(loads if loaded else []),
        Column("u", "kPa", slices.pore_pressure),
        Column("c", "kPa", slices.cohesion),
        Column("φ", "deg", np.degrees(np.arctan(slices.tan_friction))),
        Column("m_α", "", terms.m_alpha),
        Column("S", "kN/m", terms.resisting, total=True),
        Column("D", "kN/m", terms.driving, total=True),
    ]
    vertical, driving = ("W + Q", "W·sin α + M/R") if loaded else ("W", "W·sin α")
    caption = (
        f"From the toe upwards. m_α = cos α + sin α·tan φ/F_0; "
        f"S = [c·b + max({vertical} − u·b, 0)·tan φ]/m_α; D = {driving}."
    )
    calc.show(Table("Slices", columns, caption=caption, in_appendix=True))


def _note_base_stresses(calc: Calculation, solution: Solution, terms: _Terms) -> None:
    slices = solution.slices
    lift = slices.cohesion * slices.width * slices.sin / (slices.cos * solution.factor)
    note_bases(calc, solution, terms.effective < lift, terms.m_alpha, "no friction is used")
