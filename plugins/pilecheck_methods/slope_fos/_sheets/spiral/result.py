"""The balance of work, piece by piece, so that a checker can add it up again."""

import numpy as np

from pilecheck import (
    Calculation,
    Column,
    MethodFailed,
    NotApplicable,
    Result,
    SlopeCheck,
    Table,
    Term,
)
from pilecheck.formula import total

from ..._need.of_spirals import SpiralSurfaces
from ..._spiral import rates
from ..._spiral.balance import POLE_X, POLE_Y
from ..._spiral.critical_spiral import Analysis, analyse
from ..._spiral.search import Mechanism
from ..pile_demands import supplied_factor
from ..pile_effect import pile_effect
from ..slices.standing import caution_if_above_bishop, has_steep_face
from ..soils_and_search import show_inputs
from .bar_work import show_bar_work
from .mechanism import draw, note_position, show_convergence
from .pile_work import show_rows

_LOADS = {rates.SURCHARGE: "E_q", rates.SEISMIC: "E_k", rates.FREE_WATER: "E_w"}
_RATE = "kN m/m"


def write_sheet(check: SlopeCheck, calc: Calculation, analysis: Analysis) -> Result:
    critical = analysis.critical
    if critical is None:
        raise NotApplicable("No spiral within the section and the search limits tends to slide.")
    show_inputs(check, calc, analysis.soils)
    calc.remark(
        "F is an upper bound: the slope is no safer than this, and another mechanism may give "
        "less. Flow is associated, so the soil dilates at its reduced friction angle. "
        "There is no tension cut-off."
    )
    if any(soil.dilation_angle is not None for soil in analysis.soils):
        calc.remark("dilation_angle is not used. With less dilation, F is lower, if anything.")

    calc.heading("Critical mechanism")
    values = _show_geometry(calc, critical)
    factor = calc.computed("F", critical.factor, "", "Factor of safety: divides c and tan φ")
    draw(calc, analysis, critical)
    note_position(check, calc, critical)
    if len(analysis.soils) > 1 or has_steep_face(check):
        cause = "The bound is loose in layers, and holds tension behind a steep face."
        caution_if_above_bishop(check, calc, analysis.soils, critical.factor, cause)
    show_convergence(calc, analysis, critical)
    piles, per_row = show_rows(check, calc, analysis.rows, critical, values["centre_y"], factor)
    bars, of_bars = show_bar_work(check, calc, critical)
    _add_up(calc, critical, [*piles, *bars])
    effect = pile_effect(check, calc, critical.factor, SpiralSurfaces(check, calc, analysis))
    effect |= supplied_factor(
        calc, analysis.rows, critical.factor, lambda rows: analyse(check, calc, rows=rows).factor
    )
    return calc.result(factor, **per_row, **of_bars, **effect, **values)


def _show_geometry(calc: Calculation, critical: Mechanism) -> dict[str, Term]:
    section, line = critical.section, critical.outline
    x = float(section.model_x(critical.found[POLE_X]))
    y = float(section.model_y(critical.found[POLE_Y]))
    values = {
        "centre_x": calc.computed("x_c", x, "m", "Pole, about which the body turns"),
        "centre_y": calc.computed("y_c", y, "m", "Pole"),
        "entry_x": calc.computed("x_entry", line[-1, 0], "m", "Head of the slide"),
        "exit_x": calc.computed("x_exit", line[0, 0], "m", "Toe of the slide"),
    }
    head, toe = np.hypot(*(line[[-1, 0]] - (x, y)).T)
    values["radius"] = calc.computed("r_0", head, "m", "Radius at the head")
    calc.computed("r_h", toe, "m", "Radius at the toe; in each piece r grows by exp(Δθ·tan φ_d)")
    return values


def _add_up(calc: Calculation, critical: Mechanism, piles: list[Term]) -> None:
    calc.heading("Balance of work")
    work, dissipation = _show_pieces(calc, critical)
    sums = [
        calc.computed(f"Σ{name}", value, _RATE, f"Sum of the column {name}")
        for name, value in work.items()
    ]
    in_soil = calc.computed("ΣD", dissipation, _RATE, "Sum of the column D")
    external = calc.step("E", total(sums), _RATE, "Rate of external work")
    resisting = in_soil
    if piles:
        resisting = calc.step("D_t", total([in_soil, *piles]), _RATE, "All the dissipation")
    residual = calc.step("ΔE", external - resisting, _RATE, "Out of balance; zero at F")
    # Without cohesion both sides are near zero, so the body's weight also sets the scale.
    weight, sweep, turn = critical.pieces[:, [rates.WEIGHT, rates.SWEEP, rates.TURN]].sum(axis=0)
    error = abs(residual.value) / (abs(resisting.value) + 0.01 * weight * np.sqrt(sweep / turn))
    if error > 0.02:
        raise MethodFailed(f"The rates of work are out of balance by {error:.1%}.")
    if error > 0.002:
        calc.caution(
            f"The search used tabulated pile forces. With the exact ones the work is out of "
            f"balance by {error:.1%}, and F by about as much."
        )
    if (lifted := np.flatnonzero(critical.pieces[:, rates.LIFTED])).size:
        calc.caution(
            f"Pore pressure exceeds the weight at pieces {', '.join(map(str, lifted + 1))}. "
            "Check the water and the unit weights."
        )


def _show_pieces(calc: Calculation, critical: Mechanism) -> tuple[dict[str, float], float]:
    """Print the pieces. Return the sum of each column of work, and the dissipation."""
    pieces, (x, y) = critical.pieces.T, critical.outline[1:].T
    turn, sweep, tan_reduced = pieces[rates.TURN], pieces[rates.SWEEP], pieces[rates.TAN_REDUCED]
    numbers = Column("Piece", "", [str(n) for n in range(1, len(turn) + 1)])
    wet = bool(pieces[rates.PORE].any())
    geometry = [
        numbers,
        Column("x", "m", x),
        Column("y", "m", y),
        Column("Δθ", "rad", turn, total=True),
        Column("r", "m", np.sqrt(sweep / turn)),
        Column("φ_d", "deg", np.degrees(np.arctan(tan_reduced))),
        Column("c", "kPa", pieces[rates.COHESION] / sweep),
        *([Column("u", "kPa", pieces[rates.PORE] / sweep)] if wet else []),
    ]
    caption = (
        "From the toe upwards; x and y are each piece's upper end. tan φ_d = tan φ/F. "
        "r is the root mean square over Δθ; c and u are means weighted by r²."
    )
    calc.show(Table("Pieces of the spiral", geometry, caption=caption))

    weight, gravity = pieces[rates.WEIGHT], pieces[rates.GRAVITY]
    work = {"E_W": gravity}
    work |= {name: pieces[k] for k, name in _LOADS.items() if pieces[k].any()}
    if wet:
        work["E_u"] = pieces[rates.PORE] * tan_reduced
    dissipation = pieces[rates.COHESION] / critical.factor
    columns = [
        numbers,
        Column("W", "kN/m", weight, total=True),
        Column("a", "m", gravity / np.where(weight == 0, 1.0, weight)),
        *(Column(name, _RATE, values, total=True) for name, values in work.items()),
        Column("D", _RATE, dissipation, total=True),
    ]
    meanings = {
        "E_W": "E_W = W·a, where W is the soil above the piece (negative above an overhang) and "
        "a is its distance behind the pole",
        "E_q": "E_q is the moment of surcharges and line loads about the pole",
        "E_k": "E_k = k_h·W × the depth of W's centroid below the pole, plus k_v·E_W",
        "E_w": "E_w is the moment of the pond, and of water in the crack, about the pole",
        "E_u": "E_u = u·r²·Δθ·tan φ_d is the work of pore pressure as the soil dilates",
    }
    caption = f"For a turn of one radian. {'; '.join(map(meanings.__getitem__, work))}"
    calc.show(Table("Rates of work", columns, caption=f"{caption}; D = (c/F)·r²·Δθ."))
    return {name: float(values.sum()) for name, values in work.items()}, float(dissipation.sum())
