"""What is said beside the results on a screen."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from pilecheck._kernel.checker.outcomes import CaseResult, CheckResult
from pilecheck._kernel.working.numbers import format_against, number_ranges
from pilecheck._kernel.working.results import Result
from pilecheck._output.display import Units
from pilecheck._output.standings import amounts

#: The gravest come last, next to the verdicts.
HEADINGS = "Taken as given", "Not applicable", "Cautions", "Not checked", "Dissent and findings"
_TAKEN, _INAPPLICABLE, _CAUTIONS, _UNCHECKED, _DISSENT = HEADINGS
_BY_STATUS = {"not_applicable": _INAPPLICABLE, "failed": _DISSENT}


def notes_under(heading: str, report: CaseResult, verbose: bool) -> Iterator[tuple[str, str]]:
    """Each note once, with the numbers of its checks and the methods that gave it."""
    sources = defaultdict(list)
    for number, outcome in enumerate(report.checks, 1):
        for _, method, text in (it for it in notes_on(outcome, verbose) if it[0] == heading):
            sources[text].append((number, method))
    for text, pairs in sources.items():
        checks, methods = (dict.fromkeys(filter(None, each)) for each in zip(*pairs, strict=True))
        yield number_ranges([*checks]), f"{', '.join(methods)}: " * bool(methods) + text


def notes_on(outcome: CheckResult, verbose: bool) -> Iterator[tuple[str, str, str]]:
    """Each note's heading, method and text. By default, only those that bear on the verdict."""
    yield from ((_TAKEN, "", text) for text in outcome.taken)
    parts = outcome, *outcome.companions
    for part, result in ((each, result) for each in parts for result in each.results):
        doubted = part.verdict == "inconclusive" and result.status == "out_of_range"
        weighty = result is part.governing or result.status == "failed" or doubted
        if verbose or weighty or (part is outcome and outcome.governing is None):
            heading = _BY_STATUS.get(result.status, _CAUTIONS)
            yield from ((heading, result.method, it) for it in (*result.reasons, *result.cautions))
    remarks = (text for each in parts if each.governing for text in each.governing.remarks)
    for gap in (*outcome.unchecked, *(text for text in remarks if "not checked" in text)):
        yield from ((_UNCHECKED, "", text) for text in re.split(r"(?<=not checked\.) ", gap))
    if not_run := sorted({name for part in parts for name in part.not_run}):
        yield _UNCHECKED, "", f"Not run: {listed(not_run, verbose)}."
    for text in outcome.notes:
        lacking = "not checked" in text and outcome.verdict != "inconclusive"
        yield _UNCHECKED if lacking else _DISSENT, "", text


def listed(methods: Sequence[str], verbose: bool) -> str:
    """Those that would not fit a line are only counted."""
    names = ", ".join(methods)
    return names if verbose or len(names) < 60 else f"{len(methods)} methods"


def row_forces(governing: Result, results: Sequence[Result], units: Units) -> Iterator[str]:
    """What a slope's rows of piles give, and what they must. Another method may need more."""
    values, shown = governing.values, units.of("kN")
    if "without_piles" in values:
        yield f"Without piles, the factor is {format_against(values['without_piles'], 1)}."
    keys = " ".join(key for each in results for key in each.values)
    for suffix in sorted({*re.findall(r"\b(?:force_on_pile|needed_force)(_\d+|)\b", keys)}):
        row, key = suffix[1:] or "1", f"needed_force{suffix}"
        force = values.get(f"force_on_pile{suffix}", math.inf)
        given, need = amounts(force, values.get(key, math.inf), *shown)
        need = f" The needed force is {need}." if key in values else ""
        if force < math.inf:
            yield f"Row {row} gives {given} per pile on this surface.{need}"
        elif need:
            yield f"Row {row}, per pile:{need}"
        most = max(results, key=lambda each: each.values.get(key, 0))
        if most.values.get(key, 0) > values.get(key, 0) * 1.01:
            _, need = amounts(force, most.values[key], *shown)
            yield f"By {most.method}, the needed force of row {row} is {need} per pile."
        # That no force would do, or that the slip surface misses the row.
        yield from (units.in_note(text) for text in governing.remarks if f"row {row} gives" in text)
