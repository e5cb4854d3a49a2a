"""What a verdict rests on: the piles, the force that a row gives, and the demands on them."""

from collections.abc import Iterator, Sequence

from pilecheck._kernel.checker.outcomes import CheckResult
from pilecheck._kernel.checker.registry import Plugins
from pilecheck._kernel.checker.verdict import candidates_of
from pilecheck._kernel.kinds.check import site_of
from pilecheck._kernel.kinds.row_findings import key_of_row
from pilecheck._kernel.model.slope import PileRow
from pilecheck._kernel.working.numbers import format_number
from pilecheck._kernel.working.results import Result
from pilecheck._sheet.locale import amount, plainly, say, shown_unit
from pilecheck._sheet.quantities import unit_suffix

#: A slide that takes in less of a pile than this, in metres, only touches its head.
_GRAZING = 0.05


def reliance_of(outcome: CheckResult, plugins: Plugins) -> Iterator[str]:
    """Sentences in the sheet's language. A check with no limit relies on nothing."""
    site, governing = site_of(outcome.check), outcome.governing
    if governing is None or outcome.verdict == "info":
        return
    rows = [*enumerate(site.slope.pile_rows if site.slope else (), 1)]
    yield from (say(text) for number, row in rows for text in _of_row(number, row, governing))
    yield from map(plainly, governing.premises)
    for number, _ in rows:
        if needed := governing.values.get(key_of_row("needed_force", number)):
            force = _result(needed, "kN")
            others = ", with the other rows at their limits" * (len(rows) > 1)
            yield say(
                f"At the slip surface, the required factor needs {force} of each pile of row "
                f"{number}{others}."
            )
    if site.pile:
        size = f"{amount(site.pile.diameter, 'm')} × {amount(site.pile.length, 'm')}"
        hole, tip = site.borehole, site.pile.tip_depth
        several = len({row.borehole for row in outcome.envelope}) > 1
        if hole and tip <= hole.bottom:
            soil = hole.layer_at(tip * (1 - 1e-9)).soil.name
            where = f" in borehole {hole.name}" if several else ""
            yield say(f'Pile "{site.pile.name}", {size}, ends in "{soil}"{where}.')
    for each in (outcome, *outcome.companions):
        if not site.slope and each.check.more_is_worse:
            yield from map(say, _demands(candidates_of(each.check, each.results, plugins)))


def _of_row(number: int, row: PileRow, result: Result) -> Iterator[str]:
    size = f"{amount(row.pile.diameter, 'm')} × {amount(row.pile.length, 'm')}"
    yield f"Row {number} has piles of {size} at {amount(row.spacing, 'm')} centres."
    keys = "slip_depth_at_pile", "force_on_pile", "tie_force"
    depth, force, pull = (result.values.get(key_of_row(key, number)) for key in keys)
    if depth is not None and depth >= row.pile.tip_depth:
        yield f"The governing slide passes below row {number}."
    elif depth is not None and depth < max(row.pile.head_depth, 0) + _GRAZING:
        yield f"The governing slide does not cross row {number}."
    elif depth and force is not None:
        below = _result(row.pile.tip_depth - depth, "m")
        share = f", of which the anchors hold {_result(pull, 'kN')}" if pull else ""
        yield (
            f"The governing slide crosses row {number} at a depth of {_result(depth, 'm')}, "
            f"with {below} embedded below. Each pile gives {_result(force, 'kN')} there{share}."
        )


def _demands(results: Sequence[Result]) -> Iterator[str]:
    moment, shear, depth = (
        max((abs(each.values.get(key, 0)) for each in results), default=0)
        for key in ("max_moment", "max_shear", "needed_embedment")
    )
    if moment and shear:
        yield (
            f"In the governing case a pile carries a moment of {_result(moment, 'kN m')} "
            f"and a shear of {_result(shear, 'kN')}."
        )
    if depth:
        yield f"To act as a long pile it needs {_result(depth, 'm')} below the slip surface."


def _result(value: float, unit: str) -> str:
    shown, scale = shown_unit(unit)
    return format_number(value * scale) + unit_suffix(shown)
