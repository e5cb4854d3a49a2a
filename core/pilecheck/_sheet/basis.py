"""What a check's code supplied, its design loads and its envelope, as the sheet prints them."""

from typing import Any, NamedTuple, cast

from pilecheck._kernel.checker.envelope import condensed
from pilecheck._kernel.checker.outcomes import CheckResult, EnvelopeRow, basis_of
from pilecheck._kernel.working.exhibits import Column, Table
from pilecheck._reading.schema import fields_of
from pilecheck._sheet.comparison import Utilisation, display_of, limited
from pilecheck._sheet.locale import say, shown_unit
from pilecheck._sheet.quantities import Display, utilisation_text
from pilecheck._sheet.vocabulary import label_of

_NAMES = {
    "load_case": "Load case",
    "condition": "Condition",
    "borehole": "Borehole",
    "combination": "Combination",
}
_USERS_WORDS = ("load_case", "borehole")


class PrintedClause(NamedTuple):
    where: str
    about: str
    symbol: str
    value: float
    unit: str
    source: str


class Line(NamedTuple):
    row: EnvelopeRow
    names: list[str]
    #: The value and the limit, for each of the limited quantities.
    criteria: list[tuple[str, str] | None]
    #: That of each companion, and then of the whole.
    utilisations: list[Utilisation | None]


class PrintedCode(NamedTuple):
    title: str
    clauses: tuple[PrintedClause, ...]


class PrintedBasis(NamedTuple):
    loads: Table | None
    headings: list[str]
    #: The unit of each limited quantity, by its label.
    quantities: dict[str, str]
    parts: list[str]
    lines: list[Line]


def printed_code(outcome: CheckResult) -> PrintedCode | None:
    code, clauses, _ = basis_of(outcome)
    printed = []
    for each, places in clauses.items():
        unit, scale = shown_unit(each.unit)
        where = say("; ").join(map(say, _briefly(places, outcome)))
        printed.append(
            PrintedClause(where, each.about, each.symbol, each.value * scale, unit, each.source)
        )
    return PrintedCode(code.code.title, (*printed,)) if code else None


def printed_basis(outcome: CheckResult) -> PrintedBasis:
    rows = condensed(outcome.envelope)
    keys = [key for key in _NAMES if {getattr(row, key) for row in rows} - {"", "normal"}]
    parts = [*dict.fromkeys(name for row in rows for name, usage in row.parts.items() if usage)]
    displays = {it.label: display_of(it.label, it.unit) for row in rows for it in row.criteria}
    lines = [
        Line(
            row,
            [getattr(row, k) if k in _USERS_WORDS else say(getattr(row, k)) for k in keys],
            [_against(row, label, display) for label, display in displays.items()],
            [_used(each) for each in (*map(row.parts.get, parts), row.utilisation)],
        )
        for row in rows
    ]
    units = {label: each.unit for label, each in displays.items()}
    headings = [_NAMES[key] for key in keys]
    return PrintedBasis(_loads(outcome), headings, units, parts, lines)


def greatest_utilisations(outcome: CheckResult) -> dict[str, Utilisation | None]:
    """Of each limit and each companion, over the whole envelope."""
    found = [(it.label, it.utilisation) for row in outcome.envelope for it in row.criteria]
    found += [(name, it) for row in outcome.envelope for name, it in row.parts.items() if it]
    return {name: _used(usage) for name, usage in sorted(found, key=lambda each: each[1])}


def _against(row: EnvelopeRow, label: str, display: Display) -> tuple[str, str] | None:
    for each in (each for each in row.criteria if each.label == label):
        display = limited(display, each, [each.value * display.scale])
        return display.text(each.value), display.limit or ""
    return None


def _briefly(places: tuple[tuple[str, str], ...], outcome: CheckResult) -> list[str]:
    """A condition stands for all its combinations, where the clause holds in each."""
    every = {(row.condition, row.combination) for row in outcome.envelope}
    partly = {condition for condition, _ in every.difference(places)}
    several = len({condition for condition, _ in every}) > 1
    names = (
        (f"{condition}, {name}" if several else name) if condition in partly else condition
        for condition, name in places
    )
    return [*dict.fromkeys(names)]


def _used(usage: float | None) -> Utilisation | None:
    return None if usage is None else Utilisation(utilisation_text(usage), usage <= 1)


def _loads(outcome: CheckResult) -> Table | None:
    if not (loads := basis_of(outcome).loads):
        return None
    fields, columns = fields_of(cast(Any, type(outcome.check))), []
    rows = {"permanent": "Permanent, characteristic", "variable": "Variable, characteristic"}
    if any(each.variable or each.design != each.permanent for each in loads):
        rows["design"] = "Design value"
    else:
        rows = {"design": "As given"}
    for each in loads:
        values = [getattr(each, key) for key in rows]
        columns.append(Column(label_of(each.key), fields[each.key].measure.unit, values))
    return Table("Loads that govern", [Column("", "", rows.values()), *columns])
