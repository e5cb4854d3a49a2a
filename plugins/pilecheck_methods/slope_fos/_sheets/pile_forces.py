"""The sheet's account of the pile rows, and what they add to the equations."""

from dataclasses import dataclass, field

from pilecheck import Calculation, Result, SlopeCheck, Term

from .._ground.pile_rows import PileForce, Row
from .._section.row_curves import DEPTH, FORCE
from .._slices.analysis import Solution
from .pile_collapse import MODES, draw_force, show_collapse, show_least_moment

RULES = {
    "resisting": "the soil has its full strength, and the force is divided by F",
    "reduced": "c/F and tan φ/F give the force, which acts at the slip surface and is divided by F",
    "active": "the soil has its full strength, and the force is taken off the driving side",
}


@dataclass(frozen=True)
class RowTerms:
    """`forces` has a term for each row that acts; so has `moments`, unless there is a radius."""

    forces: list[Term] = field(default_factory=list)
    moments: list[Term] = field(default_factory=list)
    values: dict[str, Term] = field(default_factory=dict)


def show_rows(
    check: SlopeCheck,
    calc: Calculation,
    rows: tuple[Row, ...],
    solution: Solution,
    centre_y: Term,
    radius: Term | None = None,
) -> RowTerms:
    """Write each row's steps. With a `radius`, its term is its moment over that radius."""
    if rows:
        calc.remark(f'pile_force = "{check.pile_force}": {RULES[check.pile_force]}.')
    terms = RowTerms()
    values = terms.values
    for row, each in zip(rows, solution.forces, strict=True):
        calc.heading(f"Pile row {row.number}, at x = {row.given.x:g} m")
        note_what_is_unused(check, calc, row)
        n, suffix = row.number, suffix_of(row)
        about = "Depth of the slip surface at the row"
        depth = calc.computed(f"z_{n}", _slip_depth(row, solution), "m", about)
        values[f"slip_depth_at_pile{suffix}"] = depth
        if each is None:
            values[f"force_on_pile{suffix}"] = calc.computed(
                f"P_{n}", 0.0, "kN", "Force on one pile"
            )
            calc.remark(f"Pile row {row.number} gives no force: {_why_idle(row, solution)}.")
            values |= show_idle(check, calc, row, solution.factor)
            continue
        ground = calc.computed(f"y_g{n}", row.ground_level, "m", "Ground level at the row")
        force, height, of_row = name_force(check, calc, row, each, solution.factor)
        values |= of_row
        spacing = calc.given(f"s_{n}", row.given.spacing, "m", "Spacing, centre to centre")
        arm = centre_y - ground + depth if height is None else centre_y - ground + depth - height
        arm = calc.step(f"a_{n}", arm, "m", "Lever arm about the centre of moments")
        if radius is None:
            per_metre = calc.step(f"T_{n}", force / spacing, "kN/m", "Force of the row")
            terms.forces.append(per_metre)
            terms.moments.append(calc.step(f"M_{n}", per_metre * arm, "kN m/m", "Its moment"))
        else:
            about = "Moment of the row over the radius"
            terms.forces.append(
                calc.step(f"T_{n}", force * arm / (spacing * radius), "kN/m", about)
            )
    return terms


def suffix_of(row: Row) -> str:
    """What ends the keys of its values."""
    return f"_{row.number}" if row.number > 1 else ""


def name_force(
    check: SlopeCheck, calc: Calculation, row: Row, each: PileForce, factor: float
) -> tuple[Term, Term | None, dict[str, Term]]:
    """The force on one pile, its height above the slip surface unless it acts there, and values."""
    n, reduced, height = row.number, check.pile_force == "reduced", None
    if each.collapse is None:
        force = calc.given(f"P_{n}", each.offered, "kN", "Force on one pile, at the slip surface")
        values = _show_supply(check, calc, row, each, factor)
    else:
        if reduced:
            calc.computed("F", factor, "", "Divides c and tan φ in the steps that follow")
        if each.result is not None:
            calc.show(each.result)
            pass_on(calc, row, each.result)
            chosen = "" if row.given.force_method else " (the default method)"
            about = f"Force on one pile, by {row.method}{chosen}"
            calc.computed(f"P_m{n}", each.result.value or 0.0, "kN", about)
            if "lever_arm" not in each.result.values and not reduced:
                calc.caution(
                    f"{row.method} gives no lever_arm, so its force acts at the slip surface, "
                    "where its moment is greatest."
                )
        force, values = show_collapse(calc, row, each, each.collapse)
        if each.height > 1e-9:
            height = calc.computed(f"e_{n}", each.height, "m", "Its height above the slip surface")
    draw_force(calc, row, each, factor, each.anchorage)
    values = {"force_on_pile": force, "max_shear": force} | values
    return force, height, {key + suffix_of(row): term for key, term in values.items()}


def show_idle(check: SlopeCheck, calc: Calculation, row: Row, factor: float) -> dict[str, Term]:
    """The row's force on other surfaces is what makes this one critical, so it is still shown."""
    if check.surface is not None or row.reach <= row.head_depth:
        return {}
    values = {}
    if row.is_stated:
        values = _show_supply(check, calc, row, None, factor)
    else:
        pass_on(calc, row, row.force_at((row.head_depth + row.reach) / 2, factor).result)
    draw_force(calc, row, None, factor, 1.0)
    return {key + suffix_of(row): term for key, term in values.items()}


def _show_supply(
    check: SlopeCheck, calc: Calculation, row: Row, each: PileForce | None, factor: float
) -> dict[str, Term]:
    """What there is to set against a stated force."""
    able, stated = row.limited(uncut=True), row.given.shear_force or 0.0
    found = each and able.force_at(each.depth, factor, each.anchorage)
    if check.surface is not None and found is not None:
        most, about = found.force, f"The most that one pile gives: {MODES[found.mode or 'flow']}"
    else:
        curve = able.curve(factor)
        best = curve[curve[:, FORCE].argmax()]
        most = best[FORCE] * row.given.spacing
        about = "The most that one pile gives, at any depth of sliding"
        if most > 0 and (found is None or found.force < stated):
            found = able.force_at(best[DEPTH], factor)
    values = {"supplied_force": calc.computed(f"P_s{row.number}", most, "kN", about)}
    if found is not None and found.collapse is not None:
        values |= show_least_moment(calc, row, found.collapse, min(stated, found.force))
    return values


def pass_on(calc: Calculation, row: Row, result: Result | None) -> None:
    if result is None:
        return
    for reason in result.reasons:
        calc.caution(f"Pile row {row.number}: {row.method} is out of its range. {reason}")
    for caution in result.cautions:
        calc.caution(f"Pile row {row.number}, {row.method}: {caution}")


def note_what_is_unused(check: SlopeCheck, calc: Calculation, row: Row) -> None:
    given, name = row.given, f"Pile row {row.number}"
    if row.given.pile.tip_depth > row.reach + 1e-9:
        calc.remark(f"{name}: below slope.base, the ground is taken to be as it is just above.")
    if not row.is_stated and any(min(q.x) <= given.x <= max(q.x) for q in check.slope.surcharges):
        calc.remark(f"{name}: the surcharge over it is not counted in the force on its piles.")


def _why_idle(row: Row, solution: Solution) -> str:
    depth = _slip_depth(row, solution)
    if depth == 0:
        return "the slip surface does not cross it"
    return f"the slip surface passes {'below its tips' if depth > row.reach else 'above its heads'}"


def _slip_depth(row: Row, solution: Solution) -> float:
    """The depth of the slip surface below the ground at a row; 0 where it misses the row."""
    if not solution.slices.covers(row.given.x, solution.slide.section.tables.tolerance):
        return 0.0
    return row.ground_level - solution.slide.height_at(row.given.x)
