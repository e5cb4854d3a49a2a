"""Gathers a check's load cases, boreholes and combinations. The gravest stands for them all."""

import math
import re
from collections.abc import Iterator, Sequence

import attrs

from pilecheck._kernel.checker.codes import Clause, InstalledCode
from pilecheck._kernel.checker.criteria import criteria_of
from pilecheck._kernel.checker.designs import Design
from pilecheck._kernel.checker.forms import gives_way, gravity
from pilecheck._kernel.checker.outcomes import Basis, CheckResult, EnvelopeRow
from pilecheck._kernel.checker.verdict import GRAVEST_FIRST, held_against, once
from pilecheck._kernel.kinds.foundation import condition_of

Run = tuple[Design, CheckResult]
_MOST_COMBINATIONS = 12
_SERVICE = "In service"


def gravest_runs(runs: Sequence[Run]) -> list[Run]:
    """Of the ultimate combinations, and of those in service, where there are any."""
    kinds = ([run for run in runs if run[0].combination.service is so] for so in (False, True))
    return [max(each, key=lambda run: gravity(run[1])) for each in kinds if each]


def enveloped(
    runs: Sequence[Run], worked: Sequence[Run], code: InstalledCode | None
) -> CheckResult:
    """The outcome of the gravest runs, with what the others have to say."""
    design, outcome = worked[0]
    if len(runs) == 1 and code is None and not design.situation.load_case:
        return attrs.evolve(outcome, taken=(*design.situation.notes, *outcome.taken))
    if len(worked) > 1:
        outcome = _with_service(outcome, *worked[1])
    rows = tuple(_row(each, it, any(each is d for d, _ in worked)) for each, it in runs)
    clauses: dict[Clause, dict[tuple[str, str], None]] = {}
    for each, _ in runs:
        for clause in each.clauses:
            clauses.setdefault(clause, {})[condition_of(each.check), each.combination.name] = None
    said = [f"The code is {code.code.title}."] if code else []
    said += dict.fromkeys(note for each, _ in runs for note in each.notes)
    if len(runs) > len(worked):
        said.append(f"Of {len(runs)} runs, {_where(design)} governs, and is the one worked.")
    return attrs.evolve(
        outcome,
        notes=(*outcome.notes, *_notes_of_others(runs, worked)),
        unchecked=once(text for _, each in (*worked, *runs) for text in each.unchecked),
        taken=(*said, *design.situation.notes, *outcome.taken),
        envelope=rows if len(rows) > 1 or design.situation.load_case else (),
        basis=Basis(code, {key: (*where,) for key, where in clauses.items()}, design.loads),
    )


def _with_service(outcome: CheckResult, design: Design, service: CheckResult) -> CheckResult:
    def renamed(part: CheckResult, name: str) -> CheckResult:
        return attrs.evolve(part, check=attrs.evolve(part.check, name=name), companions=())

    taken = f"In service, {_where(design)} governs.", *design.situation.notes, *service.taken
    own = attrs.evolve(renamed(service, _SERVICE), taken=taken)
    parts = (renamed(each, f"{_SERVICE}: {each.check.name}") for each in service.companions)
    return attrs.evolve(held_against(outcome, [own]), companions=(*outcome.companions, own, *parts))


def _row(design: Design, outcome: CheckResult, governs: bool) -> EnvelopeRow:
    governing = outcome.governing
    prefix = f"{_SERVICE}: " * design.combination.service
    stated = {each.label for each in outcome.check.limits() if each.stated}
    criteria = criteria_of(outcome.check, governing) if governing else []
    return EnvelopeRow(
        load_case=design.situation.load_case,
        borehole=design.situation.borehole,
        condition=condition_of(design.check),
        combination=design.combination.name,
        verdict=outcome.verdict,
        utilisation=_usage(outcome),
        method=governing.method if governing else None,
        value=governing.value if governing else None,
        criteria=tuple(each for each in criteria if each.label in stated),
        parts={prefix + each.check.name: _usage(each) for each in outcome.companions},
        notes=outcome.notes,
        governs=governs,
    )


def _usage(outcome: CheckResult) -> float | None:
    return math.inf if gives_way(outcome) else outcome.utilisation


def _notes_of_others(runs: Sequence[Run], worked: Sequence[Run]) -> Iterator[str]:
    """Each kind of note once, from the gravest run that has it."""
    seen = {re.sub(r"[\d.,∞]+", "", note) for _, each in worked for note in each.notes}
    for design, each in sorted(runs, key=lambda run: gravity(run[1]), reverse=True):
        unlimited = ["It has no limit."] * (each.verdict == "info" != worked[0][1].verdict)
        for note in (*each.notes, *(unlimited if design.code is None else ())):
            if (kind := re.sub(r"[\d.,∞]+", "", note)) not in seen:
                seen.add(kind)
                yield f"In {_where(design)}: {note}"


def _where(design: Design) -> str:
    names = design.situation.load_case, design.situation.borehole, design.combination.name
    return " / ".join(filter(None, names)) or "G + Q"


def condensed(rows: Sequence[EnvelopeRow]) -> list[EnvelopeRow]:
    """In a long envelope, the rows that govern, and the gravest other of each case at each hole."""
    if len(rows) <= _MOST_COMBINATIONS:
        return [*rows]
    groups: dict[tuple[str, ...], list[EnvelopeRow]] = {}
    for row in rows:
        key = row.load_case, row.borehole, row.combination * row.governs
        groups.setdefault(key, []).append(row)
    return [*map(_gravest_row, groups.values())]


def _gravest_row(rows: Sequence[EnvelopeRow]) -> EnvelopeRow:
    parts: dict[str, float | None] = {}
    for name, usage in (part for row in rows for part in row.parts.items()):
        parts[name] = max((it for it in (usage, parts.get(name)) if it is not None), default=None)
    row = min(rows, key=lambda r: (GRAVEST_FIRST.index(r.verdict), -(r.utilisation or 0)))
    criteria = sorted((it for each in rows for it in each.criteria), key=lambda it: it.utilisation)
    gravest = {each.label: each for each in criteria}
    governs = any(each.governs for each in rows)
    return attrs.evolve(row, parts=parts, criteria=(*gravest.values(),), governs=governs)
