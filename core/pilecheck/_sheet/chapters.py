"""Decides what the body prints of each check, and what it leaves to the appendix."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from string import ascii_lowercase
from typing import NamedTuple, cast

import attrs

from pilecheck._kernel.kinds.check import site_of
from pilecheck._kernel.working.exhibits import Table
from pilecheck._kernel.working.results import Result, WorkItem, work_of
from pilecheck._sheet.abridging import Abridged, Aside, Formulas, Ledger
from pilecheck._sheet.comparison import Comparison, Row
from pilecheck._sheet.drawings import Drawing, Overlay, overlays_of, side_by_side
from pilecheck._sheet.locale import plainly, say

_MOST_FIGURES = 2


class Worked(NamedTuple):
    """One method's section, or in the appendix the rest of one that the body began."""

    number: str
    row: Row
    result: Result
    continued: bool = False

    @property
    def anchor(self) -> str:
        return f"{'rest' if self.continued else 'method'}-{self.number.replace('.', '-')}"


@attrs.define
class Chapter:
    """A check, as "5", or one of its companions, as "5a"."""

    number: str
    comparison: Comparison
    companions: list["Chapter"] = attrs.field(factory=list)
    #: The checks of the slope that share a table and a drawing, if this is one of several.
    conditions: list["Chapter"] = attrs.field(factory=list, repr=False)
    overlays: list[Overlay] = attrs.field(factory=list)
    figures: list[list[Drawing]] = attrs.field(factory=list)
    shows_spread: bool = False
    body: list[Worked] = attrs.field(factory=list)
    #: What it took from others, unless its check has said it.
    taken: list[str] = attrs.field(factory=list)
    #: The headings and texts that first qualify some other methods here, by those methods.
    others_notes: dict[tuple[str, ...], list[tuple[str, str]]] = attrs.field(factory=dict)
    later_figures: list[list[Drawing]] = attrs.field(factory=list)
    appendix: list[Worked] = attrs.field(factory=list)

    @property
    def parts(self) -> list["Chapter"]:
        return [self, *self.companions]

    @property
    def is_cut(self) -> bool:
        """Whether the body's table leaves out some of its methods or values."""
        whole = self.comparison
        return bool(self.conditions or whole.set_aside or whole.quantities != whole.chief)

    @property
    def has_more(self) -> bool:
        """Whether there is anything of it for the appendix."""
        idle = self.comparison.not_applicable and self.comparison.governing
        return bool(self.is_cut or self.appendix or self.later_figures or idle)


def chapters_of(comparisons: Sequence[Comparison], length: str) -> list[Chapter]:
    chapters = [_chapter(str(number), each) for number, each in enumerate(comparisons, 1)]
    slopes = [each for each in chapters if site_of(each.comparison.outcome.check).slope]
    for each in slopes if len(slopes) > 1 else ():
        each.conditions = slopes
    ledger, drawn = Ledger(), list[Drawing]()
    gravest = max(slopes, key=lambda it: it.comparison.outcome.utilisation or 0, default=None)
    for chapter in chapters:
        most = 1 if chapter.companions else _MOST_FIGURES
        if chapter.conditions:  # their shared drawing is the first figure
            most = int(chapter is gravest)
        for part in chapter.parts:
            _choose_figures(part, most if part is chapter else 1, drawn)
            _fill_body(part, ledger, full=length == "full")
    for part in (part for each in chapters for part in each.parts) if length == "full" else ():
        _fill_appendix(part, ledger, drawn)
    return chapters


def _chapter(number: str, comparison: Comparison) -> Chapter:
    outcome = comparison.outcome
    lettered = zip(ascii_lowercase, comparison.companions, strict=False)
    shown = [row.result for row in comparison.worked if not row.is_set_aside]
    companions = [_chapter(number + letter, each) for letter, each in lettered]
    return Chapter(number, comparison, companions, overlays=overlays_of(shown, outcome.check))


def _choose_figures(chapter: Chapter, most: int, drawn: list[Drawing]) -> None:
    """A measurement first, then what compares the methods, and then the governing one's own."""
    measured = [each.drawing for each in chapter.overlays if each.measured]
    own = [
        next((it.drawing for it in chapter.overlays if it.replaces(each)), each)
        for row in chapter.comparison.worked
        if row.relied_on
        for each in _drawings(row.result)
    ]
    own.sort(key=lambda each: not getattr(each, "compare", False))
    shared = [each for each in own if chapter.conditions and getattr(each, "compare", False)]
    new = [each for each in (*measured, *own) if each not in (*drawn, *shared)]
    groups = side_by_side(each for place, each in enumerate(new) if each not in new[:place])
    has_room = most > min(len(groups), 1) and not chapter.conditions
    chapter.shows_spread = has_room and chapter.comparison.is_scattered
    chapter.figures = groups[: most - chapter.shows_spread]
    drawn += [each for group in chapter.figures for each in group]


def _drawings(result: Result) -> list[Drawing]:
    return [each for each in work_of(result) if isinstance(each, Drawing)]


def _numbered(chapter: Chapter) -> Iterator[tuple[str, Row]]:
    for place, row in enumerate(chapter.comparison.worked, 1):
        yield f"{chapter.number}.{place}", row


def _fill_body(chapter: Chapter, ledger: Ledger, *, full: bool) -> None:
    where = "Tables in Appendix A: " if full else "Tables in the sheet at full length: "
    for number, row in _numbered(chapter):
        if row.relied_on:
            result = ledger.abridged(row.result, [*_for_body(row.result, where)], number)
            chapter.body.append(Worked(number, row, result))
    taken, check = chapter.comparison.outcome.taken, chapter.number.rstrip(ascii_lowercase)
    chapter.taken = [each for each in taken if not ledger.first((check, each), check)]
    for note, methods in chapter.comparison.others_notes.items():
        if new := [each for each in methods if not ledger.first((each, note), chapter.number)]:
            chapter.others_notes.setdefault((*new,), []).append(note)


def _for_body(result: Result, where: str) -> Iterator[WorkItem]:
    """A table of the appendix leaves its title, and its caption, which holds its formulas."""
    for is_long, run in groupby(work_of(result), _is_long):
        items = [*run]
        if is_long:
            tables = cast(list[Table], items)
            yield Aside(say(where) + say("; ").join(say(each.title) for each in tables) + say("."))
            yield from (
                Formulas(f"{say(it.title)}{say(': ')}{plainly(it.caption)}")
                for it in tables
                if it.caption
            )
            continue
        for each in items:
            if isinstance(each, Result):
                yield attrs.evolve(each, work=(*_for_body(each, where),))
            elif not isinstance(each, Drawing):
                yield each


def _is_long(item: WorkItem) -> bool:
    return isinstance(item, Table) and item.in_appendix


def _put_off(result: Result) -> Iterator[WorkItem]:
    for each in work_of(result):
        if isinstance(each, Result):
            yield from _put_off(each)
        elif isinstance(each, Drawing) or _is_long(each):
            yield each


def _fill_appendix(chapter: Chapter, ledger: Ledger, drawn: list[Drawing]) -> None:
    later = [each.drawing for each in chapter.overlays if each.drawing not in drawn]
    chapter.later_figures = side_by_side(later)
    drawn += later

    def undrawn(items: Sequence[WorkItem]) -> Iterator[WorkItem]:
        for each in items:
            if isinstance(each, Result):
                yield attrs.evolve(each, work=(*undrawn(work_of(each)),))
            elif not isinstance(each, Drawing):
                yield each
            elif each not in drawn and not any(it.replaces(each) for it in chapter.overlays):
                drawn.append(each)
                yield each

    for number, row in _numbered(chapter):
        items = [*undrawn([*_put_off(row.result)] if row.relied_on else work_of(row.result))]
        result: Abridged = ledger.abridged(row.result, items, number)
        if row.relied_on:
            result = attrs.evolve(result, reasons=(), cautions=(), remarks=(), described_in=number)
        if items or not row.relied_on:
            chapter.appendix.append(Worked(number, row, result, continued=row.relied_on))
