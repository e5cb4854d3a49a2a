"""The sheet's account of how a pile and the ground fail together."""

from itertools import groupby

import numpy as np

from pilecheck import (
    Axis,
    Calculation,
    Chart,
    Column,
    MethodFailed,
    NotApplicable,
    Series,
    Table,
    Term,
)

from .._ground.pile_rows import PileForce, Row
from .._rows.collapse import Collapse, Mode, least_moment
from .._section.row_curves import DEPTH, FORCE

MODES: dict[Mode, str] = {
    "flow": "the soil flows round the pile",
    "wall": "the soil fails as against a wall",
    "dragged": "the pile is dragged through the stable ground",
    "rotating": "the pile rotates without yielding",
    "hinge_above": "the pile yields at a hinge above the slip surface",
    "hinge_below": "the pile yields at a hinge below the slip surface",
    "two_hinges": "the pile yields at two hinges or more",
    "sheared": "the pile is sheared",
}


def show_collapse(
    calc: Calculation, row: Row, each: PileForce, found: Collapse
) -> tuple[Term, dict[str, Term]]:
    """The force on one pile, and further values."""
    n, pile, mode = row.number, row.given.pile, MODES[each.mode or "flow"]
    about = "Force if the soil flows round the pile, at most the passive force on a wall"
    calc.computed(f"P_f{n}", each.offered, "kN", about)
    if pile.moment_capacity is None:
        about = "More than any real section of this size carries (pilecheck's limit)"
        calc.default(f"M_u{n}", row.moment_limit, "kN m", about)
    else:
        calc.given(f"M_u{n}", row.moment_limit, "kN m", "Moment capacity")
    if pile.shear_capacity is not None:
        calc.given(f"V_u{n}", row.shear_limit, "kN", "Shear capacity")
    elif each.mode == "sheared":
        about = "More than any real section of this size carries (pilecheck's limit)"
        calc.default(f"V_u{n}", row.shear_limit, "kN", about)
    if calc.printed:
        calc.show(_forces_table(n, found))
    calc.remark(f"The force of pile row {n} is reached when {mode}.", premise=each.force >= 1)
    if each.mode not in ("flow", "wall"):
        for depth in found.hinges():
            calc.computed(f"z_h{n}", depth, "m", "Depth of a hinge, where the moment is M_u")
    share = each.force / found.force[0] if each.force else 0.0
    values: dict[str, Term] = {}
    if found.beam.ties:
        pull = share * found.pulls[0].sum()
        shear = calc.computed(f"V_{n}", each.force - pull, "kN", "Shear at the slip surface")
        held = calc.computed(f"A_{n}", pull, "kN", "Horizontal pull of the anchors on one pile")
        force = calc.step(f"P_{n}", shear + held, "kN", f"Force on one pile: {mode}")
        most = share * found.greatest_shear()
        values = {"max_shear": calc.computed(f"V_max{n}", most, "kN", "Greatest shear")}
        values["tie_force"] = held
    else:
        force = calc.computed(f"P_{n}", each.force, "kN", f"Force on one pile: {mode}")
    return force, values | show_least_moment(calc, row, found, each.force)


def show_least_moment(
    calc: Calculation, row: Row, found: Collapse, force: float
) -> dict[str, Term]:
    if row.given.pile.moment_capacity is not None:
        return {}
    about = "Least moment capacity with which a pile gives this force"
    return {
        "max_moment": calc.computed(f"M_p{row.number}", least_moment(found, force), "kN m", about)
    }


def _forces_table(number: int, found: Collapse) -> Table:
    """Cells that push the same way, on the same side of the slip surface, share a line."""
    edges, limits, forces = found.cells.edges[0], found.cells.limits[0], found.forces[0]
    half, middles, beam = len(forces) // 2, (edges[1:] + edges[:-1]) / 2, found.beam
    slip, least = edges[half], 1e-4 * np.abs(forces).sum()
    held = [("Anchor", z, pull) for (z, _), pull in zip(beam.ties, found.pulls[0], strict=True)]
    held.append(("Head", beam.head_depth, found.prop[0]))
    lines = [(name, z, z, 0.0, -pull, -pull * (slip - z)) for name, z, pull in held if pull > least]
    if abs(found.couple[0]) > least:
        lines.append(("Head", beam.head_depth, beam.head_depth, 0.0, 0.0, found.couple[0]))
    real = np.flatnonzero(limits > 0).tolist()
    for (above, sign), group in groupby(real, lambda k: (k < half, np.sign(forces[k]))):
        cells = np.array([*group])
        if sign and abs(force := forces[cells].sum()) > least:
            top, bottom = edges[cells[0]], edges[cells[-1] + 1]
            moment = forces[cells] @ (slip - middles[cells])
            name = "Sliding soil" if above else "Stable ground"
            lines.append((name, top, bottom, limits[cells].sum() / (bottom - top), force, moment))
    lines = lines or [("Sliding soil", edges[0], slip, 0.0, 0.0, 0.0)]
    names, tops, bottoms, pressures, sums, moments = zip(*lines, strict=True)
    columns = (
        Column("Exerted by", "", names),
        Column("Top", "m", tops),
        Column("Bottom", "m", bottoms),
        Column("Mean p_u", "kN/m", pressures),
        Column("Force", "kN", sums),
        Column("Moment", "kN m", moments),
    )
    caption = (
        "Forces along the slide are positive, and moments are about the slip surface. Each sums to "
        "zero. p_u is the soil's lateral_resistance, or else the force method's above the slip "
        "surface and Brinch Hansen's below it, within the passive pressure on a wall."
    )
    return Table(f"Forces on one pile of row {number} at its limit", columns, caption=caption)


def draw_force(
    calc: Calculation, row: Row, each: PileForce | None, factor: float, anchorage: float
) -> None:
    if not calc.printed or row.reach <= row.head_depth:
        return
    try:
        curve = (row.limited(uncut=True) if row.is_stated else row).curve(factor, anchorage)
    except (NotApplicable, MethodFailed):  # For a given surface, it need not work at every depth.
        return
    series = [Series("Pile and ground", curve[:, FORCE] * row.given.spacing, curve[:, DEPTH])]
    if (stated := row.given.shear_force) is not None:
        series.append(Series("Stated", [stated] * 2, [row.head_depth, row.reach], style="dashed"))
    if each is not None:
        series.append(Series("This surface", [each.force], [each.depth], style="points"))
    axes = Axis("Force on one pile", "kN"), Axis("Depth of sliding", "m", downward=True)
    calc.show(Chart(f"What pile row {row.number} can give", *axes, series))
