"""The table of contents, and the methods whose works the sheet cites."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from pilecheck._kernel.checker.outcomes import CheckResult
from pilecheck._kernel.checker.registry import Plugin, Plugins
from pilecheck._kernel.working.results import Result, work_of
from pilecheck._sheet.chapters import Chapter, Worked
from pilecheck._sheet.design_basis import name_of_check
from pilecheck._sheet.locale import name_of, say

#: Past this, the contents would fill half a page, and the methods are left to the bookmarks.
_MOST_METHODS = 40


class Entry(NamedTuple):
    anchor: str
    number: str
    title: str
    is_part: bool = True


def contents_of(chapters: Sequence[Chapter], *, full: bool, cites: bool) -> list[Entry]:
    def methods(sections: Iterable[Worked]) -> list[Entry]:
        return [
            Entry(it.anchor, it.number, name_of(it.row.result.method), False) for it in sections
        ]

    entries = [Entry("summary", "", say("Conclusions")), Entry("basis", "", say("Design basis"))]
    for number, chapter in enumerate(chapters, 1):
        if chapter.conditions and chapter is chapter.conditions[0]:
            entries.append(Entry("conditions", "", say("The slope in each condition")))
        name = name_of_check(number, chapter.comparison.outcome.check)
        entries.append(Entry(f"check-{number}", chapter.number, name))
        entries += [
            Entry(f"check-{each.number}", each.number, each.comparison.outcome.check.name, False)
            for each in chapter.companions
        ]
    entries += [Entry("references", "", say("References"))] * cites
    entries.append(Entry("record", "", say("Record")))
    if not full:
        return entries
    parts = [part for each in chapters for part in each.parts if part.has_more]
    later = methods(each for part in parts for each in part.appendix)
    entries += [Entry("work", "A", say("Further work"))] * bool(parts)
    entries += later if len(later) <= _MOST_METHODS else []
    return [*entries, Entry("inputs", "B" if parts else "A", say("Inputs as typed"))]


def cited_plugins(outcomes: Iterable[CheckResult], plugins: Plugins) -> list[Plugin]:
    """The methods that gave a result, to a check or to a method that asked them."""
    every = (each for outcome in outcomes for each in (outcome, *outcome.companions))
    names = {name for outcome in every for name in _answered(outcome.results)}
    return [plugin for name, plugin in plugins.items() if name in names]


def _answered(items: Iterable[object]) -> Iterator[str]:
    for item in items:
        if isinstance(item, Result) and item.status not in ("failed", "not_applicable"):
            yield item.method
            yield from _answered(work_of(item))
