"""The equilibrium of a rigorous solution, so that a checker can add up forces and moments again.

The reported factor comes from the sums of the printed columns, and must agree with the solver's.
"""

import numpy as np

from pilecheck import (
    Calculation,
    Column,
    MethodFailed,
    SectionDrawing,
    Series,
    SlopeCheck,
    Table,
    Term,
)
from pilecheck.formula import total

from ..._slices.analysis import Analysis, Solution
from ..._slices.rigorous import BalancedSlices
from ..._slices.slice_forces import SliceForces, forces_on
from ..._slices.slide import Slide
from ..anchors import show_bars
from ..pile_forces import show_rows
from ..sums import column_sums
from . import bishop
from .bars import show_rigorous_terms
from .surface import surface_series
from .tables import load_moments, note_bases, numbers_of, offset_formula, show_loads

_FUNCTIONS = {"constant": "f = 1", "half-sine": "f = sin[180°·(x − x_exit)/(x_entry − x_exit)]"}


def show_equilibrium(
    check: SlopeCheck, calc: Calculation, analysis: Analysis, surface: dict[str, Term]
) -> tuple[Term, dict[str, Term]]:
    """The factor, and the further values of the result."""
    solution, slices = analysis.solution, analysis.solution.slices
    held = solution.slide.held_ratio is not None
    if not isinstance(slices, BalancedSlices):
        if not held:
            calc.caution(
                "No λ balances the forces on this circle. Its base has no friction, so moments "
                "alone fix F whatever the side forces are, as in Bishop's method. Consider a "
                "tension crack."
            )
        return bishop.show_equilibrium(check, calc, analysis, surface)
    if slices.water_in_shear:
        calc.caution(
            "No λ balances the side forces net of still water, so λ acts on their total. "
            "Under deep water that is unreliable."
        )
    if isinstance(solution.slide, Slide):
        centre_x, centre_y = surface["centre_x"], surface["centre_y"]
    else:
        x, y = slices.edges.T
        about = "Centre of moments; any point gives the same F"
        centre_x = calc.computed("x_c", round(float(x[0] + x[-1]) / 2, 1), "m", about)
        centre_y = calc.computed("y_c", np.ceil(y.max() + np.ptp(x) / 2), "m", about)
    rows = show_rows(check, calc, analysis.rows, solution, centre_y)
    active = check.pile_force == "active"
    pulls, values = show_bars(check, calc, solution.slide.section, slices.bars)
    forces = forces_on(analysis, slices, active, pulls)

    calc.heading("Factor of safety")
    calc.computed("F_0", solution.factor, "", "Root of the equilibrium equations")
    function = _FUNCTIONS[str(analysis.scheme.side_function)]
    ratio = calc.computed("λ", slices.ratio, "", f"Scale of the shear between slices; {function}")
    centre = centre_x.value, centre_y.value
    show_loads(calc, solution, load_moments(solution, centre))
    _show_slices(calc, solution, forces)
    _show_sides(calc, solution, slices, forces)
    sums = _show_sums(calc, solution, forces, centre)
    if len(pulls.index):
        bars = show_rigorous_terms(calc, solution, pulls, centre)
        sums["S_h"], sums["D_h"] = sums["S_h"] + bars["H_r"], sums["D_h"] - bars["H_d"]
        sums["M_S"], sums["M_D"] = sums["M_S"] + bars["M_r"], sums["M_D"] - bars["M_d"]
    effective = forces.normal - forces.pore_pressure * slices.width / slices.cos
    tension = effective < -1e-9 * slices.weight.sum()
    note_bases(calc, solution, tension, forces.m_alpha, "it is limited to the weight")
    if not held:
        _show_thrust_line(calc, solution, forces)
    if (
        analysis.searches
        and not (held or isinstance(solution.slide, Slide))
        and slices.ratio < 0.02
    ):
        calc.caution(
            "The critical polyline is at the search's limit λ = 0, with no shear between slices. "
            "F is then likely to be too low: compare it with the circles' in the table Search."
        )
    if slices.ratio < -0.2:
        calc.caution(
            f"λ is {slices.ratio:.2f}: the forces between slices lean against the sliding, "
            "so this solution may not be physical."
        )

    def quotient(resisting: Term, driving: Term, piles: list[Term]) -> Term:
        if piles and active:
            return resisting / (driving - total(piles))
        return total([resisting, *piles]) / driving

    about = "From horizontal forces; it must equal F_0"
    by_forces = calc.step("F_f", quotient(sums["S_h"], sums["D_h"], rows.forces), "", about)
    if held:
        factor = calc.step("F", by_forces, "", "Factor of safety, from forces alone")
    else:
        about = "Factor of safety, from moments; it must equal F_0"
        factor = calc.step("F", quotient(sums["M_S"], sums["M_D"], rows.moments), "", about)
    lifted = abs(
        (sums["V"].value - forces.bars_down.sum()) / (slices.weight + slices.load).sum() - 1
    )
    if not max(lifted, *(abs(f.value / solution.factor - 1) for f in (by_forces, factor))) < 1e-5:
        raise MethodFailed(
            f"The slices add up to {by_forces.value:.6f} by forces and {factor.value:.6f} by "
            f"moments, but the solver gave {solution.factor:.6f}."
        )
    return factor, {**rows.values, **values, "interslice_ratio": ratio}


def _show_slices(calc: Calculation, solution: Solution, forces: SliceForces) -> None:
    slices = solution.slices
    columns = (
        numbers_of(solution),
        Column("x", "m", slices.x),
        Column("y", "m", slices.base),
        Column("b", "m", slices.width, total=True),
        Column("α", "deg", np.degrees(np.arctan2(slices.sin, slices.cos))),
        Column("W", "kN/m", slices.weight, total=True),
        Column("u", "kPa", forces.pore_pressure),
        Column("c", "kPa", slices.cohesion),
        Column("φ", "deg", np.degrees(np.arctan(slices.tan_friction))),
        Column("N", "kN/m", forces.normal),
        Column("S", "kN/m", forces.strength),
    )
    caption = (
        "From the toe upwards; (x, y) is the middle of the base, and l = b/cos α. "
        "N = (W + Q + ΔX)·cos α − (H − T + ΔE)·sin α; S = c·l + (N − u·l)·tan φ. "
        "Q, H and T are 0 where no table gives them."
    )
    calc.show(Table("Slices", columns, caption=caption, in_appendix=True))


def _show_sides(
    calc: Calculation, solution: Solution, slices: BalancedSlices, forces: SliceForces
) -> None:
    columns = [
        numbers_of(solution),
        Column("x_s", "m", slices.edges[1:, 0]),
        Column("f", "", slices.shape[1:].round(12)),
        Column("E", "kN/m", forces.side_normal[1:]),
        Column("X", "kN/m", forces.side_shear[1:]),
        Column("y_t", "m", ["" if np.isnan(y) else y for y in forces.thrust_level[1:]]),
        Column("m_α", "", forces.m_alpha),
    ]
    shear, more = "X = λ·f·E", ""
    if slices.side_water.any():
        columns.append(Column("U", "kN/m", slices.side_water[1:]))
        shear = "X = λ·f·(E − U), where U is the force of still water up to the pond's level"
    if forces.pile.any():
        columns.append(Column("T", "kN/m", forces.pile))
        more = " T is the rows' force on the slice, divided by F_0 unless it is active."
    caption = (
        f"On the upper side of each slice, at x_s; E acts at the level y_t. {shear}. Δ is the "
        "change from the row before, and S/F_0 = (W + Q + ΔX)·sin α + (H − T + ΔE)·cos α. "
        "m_α = cos(α − θ) + sin(α − θ)·tan φ/F_0 with tan θ = λ·f, the lesser of both sides."
    )
    calc.show(Table("Forces between slices", columns, caption=caption + more, in_appendix=True))


def _show_sums(
    calc: Calculation, solution: Solution, forces: SliceForces, centre: tuple[float, float]
) -> dict[str, Term]:
    slices, normal, strength = solution.slices, forces.normal, forces.strength
    sin, cos = slices.sin, slices.cos
    behind, below = solution.slide.section.facing * (slices.x - centre[0]), centre[1] - slices.base
    turning = slices.weight * behind + load_moments(solution, centre)
    columns = (
        Column("V", "kN/m", normal * cos + strength * sin / solution.factor, total=True),
        Column("S_h", "kN/m", strength * cos, total=True),
        Column("D_h", "kN/m", normal * sin + slices.thrust, total=True),
        Column("M_S", "kN m/m", strength * (behind * sin + below * cos), total=True),
        Column("M_D", "kN m/m", turning - normal * (behind * cos - below * sin), total=True),
    )
    caption = (
        f"With d = {offset_formula(solution)} and h = y_c − y: V = N·cos α + S·sin α/F_0, whose "
        "sum must equal that of W + Q; S_h = S·cos α; D_h = N·sin α + H; "
        "M_S = S·(d·sin α + h·cos α); M_D = W·d + M − N·(d·cos α − h·sin α)."
    )
    calc.show(
        Table("Equilibrium", (numbers_of(solution), *columns), caption=caption, in_appendix=True)
    )
    return column_sums(calc, columns)


def _show_thrust_line(calc: Calculation, solution: Solution, forces: SliceForces) -> None:
    (x, base), level = solution.slices.edges.T, forces.thrust_level
    section = solution.slide.section
    top = section.model_y(
        np.interp(section.facing * (x - section.origin[0]), *section.ground.T[:2])
    )
    inside = (level >= base) & (level <= top)
    if inside.any():
        line = Series("Line of thrust", x[inside], level[inside], style="points")
        caption = "Where E acts on each side that is in compression, if that is within the mass."
        series = [surface_series("Slip surface", solution), line]
        calc.show(SectionDrawing("Line of thrust", series, caption=caption))
    pulled = forces.side_normal < -1e-7 * solution.slices.weight.sum()
    outside = ~inside & ~np.isnan(level)
    if pulled.any() or outside.any():
        note = calc.caution if np.sum(pulled | outside) > len(x) / 3 else calc.remark
        sides = len(x) - 2
        found = {
            f"There is tension on {pulled.sum()} of the {sides} sides between slices.": pulled,
            f"The line of thrust lies outside the mass on {outside.sum()} of the {sides} sides "
            "between slices.": outside,
        }
        note(" ".join(text for text, where in found.items() if where.any()))
