"""The notes beside the verdicts, in the form that a firm's own `summary.html` is given."""

from collections.abc import Callable, Iterator, Sequence, Set
from typing import Literal, NamedTuple

from pilecheck._kernel.working.numbers import number_ranges
from pilecheck._kernel.working.results import Result, work_of
from pilecheck._sheet.comparison import Comparison
from pilecheck._sheet.locale import say

_MOST_NAMED = 3
_Kind = Literal["failed", "verdict", "taken", "reason", "caution", "left_out"]


class Note(NamedTuple):
    kind: _Kind
    method: str
    text: str


def notes_of(comparisons: Sequence[Comparison], notable: Set[str]) -> list[tuple[Note, str]]:
    """Each note once, with the numbers of the checks that it concerns. Failures come first."""
    checks: dict[Note, list[int]] = {}
    for number, comparison in enumerate(comparisons, 1):
        for note in dict.fromkeys(_notes(comparison, notable)):
            checks.setdefault(note, []).append(number)
    ordered = sorted(checks, key=lambda note: note.kind != "failed")
    return [(note, number_ranges(checks[note])) for note in ordered]


def _notes(comparison: Comparison, notable: Set[str]) -> Iterator[Note]:
    outcome = comparison.outcome
    for result in (result for each in (outcome, *outcome.companions) for result in each.results):
        for failed in failures_of(result):
            yield Note("failed", failed.method, " ".join(map(say, failed.reasons)))
    yield from (Note("verdict", "", text) for text in (*outcome.notes, *outcome.unchecked))
    yield from (Note("taken", "", text) for text in outcome.taken)
    for governing in filter(None, (each.governing for each in (outcome, *outcome.companions))):
        # An overload's reason is what it found, which is no fault of the method or its range.
        kind: _Kind = "caution" if governing.overloaded else "reason"
        yield from (Note(kind, governing.method, text) for text in governing.reasons)
        yield from (Note("caution", governing.method, text) for text in governing.cautions)
    if outcome.not_run:
        yield Note("left_out", "", left_out(outcome.not_run, notable, str, say(", ")))


def left_out(ids: Sequence[str], notable: Set[str], name: Callable[[str], str], joint: str) -> str:
    """Count a long list's quick methods. A slow one may be missing by haste, so it is named."""
    named = [name(each) for each in ids if each in notable]
    counted = len(ids) - len(named)
    if counted <= _MOST_NAMED:
        return joint.join(map(name, ids))
    if not named:
        return say(f"{counted} methods, listed with the check")
    return joint.join(named) + say(f" and {counted} more, listed with the check")


def failures_of(result: Result) -> Iterator[Result]:
    if result.status == "failed" and not result.overloaded:
        yield result
    for item in work_of(result):
        if isinstance(item, Result):
            yield from failures_of(item)
