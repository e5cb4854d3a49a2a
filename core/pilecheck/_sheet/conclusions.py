"""What the page of conclusions says besides its table, each thing once."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from pilecheck._kernel.checker.outcomes import CaseResult, CheckResult, notable_of, plugins_of
from pilecheck._kernel.working.numbers import number_ranges
from pilecheck._kernel.working.results import Result, work_of
from pilecheck._sheet.comparison import Comparison
from pilecheck._sheet.glyphs import text_width
from pilecheck._sheet.locale import name_of, plainly, say
from pilecheck._sheet.reliance import reliance_of
from pilecheck._sheet.summary import failures_of, left_out

DISSENT, RELIED, CAUTIONS, UNCHECKED = TOPICS = (
    "What speaks against it",
    "What the design relies on",
    "Cautions",
    "What was not checked",
)
#: How a check was run, which its own section says.
_PROCEDURE = re.compile(
    "Also checked|Young's modulus is|The concrete cracks|The slope divides|The code is"
)
_SENTENCE_END = re.compile(r"(?<=[a-z0-9)]\.) (?=[A-Z])")
#: What may differ between notes that merge: a decimal, or a whole number with a unit or a symbol.
_VARYING = re.compile(
    r"(?<![\w.−-])(\d+\.\d+(?![\w.]?\d|e)|\d+(?=[ \xa0](?:kN|kPa|tf|kip|ksf|mm|m|ft)\b)"
    r"|(?<== )\d+(?![\w.]))",
    re.ASCII,
)
_MOST_MERGED = 6
#: In points: the page less its headings and keys, and a line of text. Its width is in em.
_PAGE, _LINE, _LINE_WIDTH = 605, 10.2, 54

#: The topic, the method that it concerns if any, and the text.
_Said = tuple[str, str, str]


class Conclusions(NamedTuple):
    #: The numbers of some checks, and their sentences, each with the method that it concerns.
    topics: dict[str, list[tuple[str, list[tuple[str, str]]]]]
    has_merged: bool
    #: About how much of the page is left for a drawing, in points.
    room: float


def conclusions_of(comparisons: Sequence[Comparison], report: CaseResult) -> Conclusions:
    checks: dict[_Said, list[int]] = {}
    for number, each in enumerate(comparisons, 1):
        for said in dict.fromkeys(_said(each.outcome, report)):
            checks.setdefault(said, []).append(number)
    topics: dict[str, dict[str, list[tuple[str, str]]]] = {topic: {} for topic in TOPICS}
    merged = dict(_merged(checks))
    for (topic, method, text), numbers in merged.items():
        if text:
            topics[topic].setdefault(number_ranges(numbers), []).append((method, text))
    rows = sum(max(len(each.limited), 1) + 1.3 * len(each.companions) for each in comparisons)
    groups = [each for found in topics.values() for each in found.values()]
    widths = (sum(text_width(" ".join(each)) for each in group) for group in groups)
    lines = sum(math.ceil(width / _LINE_WIDTH) for width in widths) + 1.8 * len(TOPICS)
    return Conclusions(
        {topic: [*found.items()] for topic, found in topics.items() if found},
        has_merged=len(merged) < len(checks),
        room=_PAGE - _LINE * (1.2 * rows + lines),
    )


def _said(outcome: CheckResult, report: CaseResult) -> Iterator[_Said]:
    parts = outcome, *outcome.companions
    for result in (result for each in parts for result in each.results):
        for failed in failures_of(result):
            yield DISSENT, name_of(failed.method), _plain(["It failed.", *failed.reasons])
    yield from ((RELIED, "", text) for text in reliance_of(outcome, plugins_of(report)))
    yield from ((RELIED, "", plainly(it)) for it in outcome.taken if not _PROCEDURE.match(it))
    yield from ((_topic_of(note, outcome), "", plainly(note)) for note in outcome.notes)
    for governing in filter(None, (each.governing for each in parts)):
        yield from _cautions(governing)
        yield from ((UNCHECKED, "", plainly(it)) for it in governing.remarks if "not checked" in it)
    for text in outcome.unchecked:
        yield from ((UNCHECKED, "", plainly(each)) for each in _SENTENCE_END.split(text))
    if outcome.not_run:
        names = left_out(outcome.not_run, notable_of(report), name_of, say("; "))
        yield UNCHECKED, "", f"{say('Not run: ')}{names}{say('.')}"


def _plain(texts: Iterable[str]) -> str:
    return " ".join(filter(None, map(plainly, texts)))


def _topic_of(note: str, outcome: CheckResult) -> str:
    if outcome.verdict == "inconclusive":  # any of them may be the reason
        return DISSENT
    if "not checked" in note or "unchecked" in note:
        return UNCHECKED
    if note.startswith("The design method"):
        return CAUTIONS
    return RELIED if " must carry " in note else DISSENT


def _cautions(governing: Result) -> Iterator[_Said]:
    """One that it only passes on is put to the method that it asked."""
    asked = [each for each in work_of(governing) if isinstance(each, Result)]
    for text in (*governing.reasons, *governing.cautions):
        sources = (
            (each, own)
            for each in (*asked, governing)
            for own in (*each.reasons, *each.cautions)
            if text.endswith(own)
        )
        result, own = next(sources)
        outside = ["It is out of its range."] * (own in result.reasons and not result.overloaded)
        topic = DISSENT if own in result.reasons and result.overloaded else CAUTIONS
        yield topic, name_of(result.method), _plain([*outside, own])


def _merged(checks: dict[_Said, list[int]]) -> Iterator[tuple[_Said, list[int]]]:
    """Notes that differ only in their numbers become one, as "274 / 323 kN" for two checks."""
    alike: dict[object, list[_Said]] = {}
    for said in checks:
        alike.setdefault((*said[:2], *_VARYING.split(said[2])[::2]), []).append(said)
    for members in alike.values():
        texts = {number: each[2] for each in members for number in checks[each]}
        one_each = len(texts) == sum(len(checks[each]) for each in members)
        # A pile's size is read as a whole.
        if not one_each or len(texts) > _MOST_MERGED or "×" in members[0][2]:
            yield from ((each, checks[each]) for each in members)
            continue
        pieces = zip(*(_VARYING.split(texts[number]) for number in sorted(texts)), strict=True)
        text = "".join(" / ".join(each) if len({*each}) > 1 else each[0] for each in pieces)
        yield (*members[0][:2], text), sorted(texts)
