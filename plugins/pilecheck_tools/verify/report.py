"""A verification as data, as rows of a spreadsheet and as a document."""

import platform
from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime
from importlib.metadata import version
from typing import Any, Literal

import attrs

from pilecheck import Column, PilecheckError, Table, __version__
from pilecheck._toolkit import (
    INPUT_DIGITS,
    Project,
    document,
    format_number,
    json_head,
    pretty_unit,
)
from pilecheck_tools._studies.spreadsheet import Cell
from pilecheck_tools._studies.study import Section, Study
from pilecheck_tools.verify.contract import CASE, UNITS_TOLERANCE
from pilecheck_tools.verify.outcome import CONTRACT, Comparison, Outcome

_LIBRARIES = ("numpy", "scipy", "numba", "shapely", "clarabel")
_VALUE_KEYS = ("name", "status", "expected", "computed", "unit", "within", "source")


@attrs.frozen
class Verification:
    outcomes: Sequence[Outcome]
    #: The slow methods that `--quick` left out.
    left_out: Sequence[str]

    @property
    def passed(self) -> bool:
        return all(each.status == "passed" for each in self.outcomes)

    def summary(self) -> str:
        counts = Counter(each.status for each in self.outcomes)
        text = ", ".join(f"{counts[it]} {it}" for it in ("passed", "failed", "unverified"))
        slow = f" Left out as slow: {', '.join(self.left_out)}." if self.left_out else ""
        return f"Methods: {text}.{slow}"

    def data(self) -> dict[str, Any]:
        return {
            **json_head(kind="verify"),
            "environment": _environment(),
            "passed": self.passed,
            "left_out": [*self.left_out],
            "methods": [_method_data(each) for each in self.outcomes],
        }

    def rows(self) -> Iterator[Sequence[Cell]]:
        yield "method", "package", "version", "check", *_VALUE_KEYS, "faults"
        for each in self.outcomes:
            start = each.plugin.method.id, each.plugin.package, each.plugin.version
            blank = [""] * (len(_VALUE_KEYS) - 2)
            yield *start, "overall", "", each.status, *blank, " ".join(each.faults)
            for check in CONTRACT:
                faults = " ".join(each.findings.get(check, ()))
                yield *start, "contract", check, each.state(check), *blank, faults
            for record in map(_value_data, each.comparisons):
                yield *start, "reference", *(record[key] for key in _VALUE_KEYS), ""

    def study(self, language: Literal["en", "zh-TW"]) -> Study:
        compared = [(it.plugin.method.id, one) for it in self.outcomes for one in it.comparisons]
        texts = dict.fromkeys(each.reference.case for _, each in compared)
        cases = {text: str(number) for number, text in enumerate(texts, 1)}
        sections = [self._result(), self._contract()]
        if compared:
            sections += [_values(compared, cases), _cases(cases)]
        project = Project(language=language, date=f"{datetime.now(UTC):%Y-%m-%d}")
        plugins = {each.plugin.method.id: each.plugin for each in self.outcomes}
        return Study(
            kind="Validation report",
            title="Validation of methods",
            project=project,
            sections=sections,
            plugins=plugins,
        )

    def _result(self) -> Section:
        packages = {(each.plugin.package, each.plugin.version): None for each in self.outcomes}
        versions = (
            {("pilecheck", __version__): None} | packages | dict.fromkeys(_environment().items())
        )
        doubted = [it.plugin.method.id for it in self.outcomes if not it.plugin.method.confirmed]
        doubt = f" Still unconfirmed, their form not read in a source: {', '.join(doubted)}."
        return Section(
            "Result",
            [
                f"{'Passed' if self.passed else 'Not passed'}. {self.summary()}",
                *(f"{it.plugin.method.id}: {fault}" for it in self.outcomes for fault in it.faults),
                "A pass shows that a method gives these values on these cases. It does not show "
                "that the method suits a site." + (doubt if doubted else ""),
                _table("Versions", ("Software", "Version"), [*versions]),
            ],
        )

    def _contract(self) -> Section:
        headings = "Method", *map(_heading, CONTRACT), "Values met", "Result"
        rows = [
            (
                it.plugin.method.id,
                *(_marked(it.state(c)) for c in CONTRACT),
                it.tally,
                _marked(it.status),
            )
            for it in self.outcomes
        ]
        meaning = " ".join(f"{_heading(check)}: {text}" for check, text in CONTRACT.items())
        meaning += f" They may then differ by {format_number(100 * UNITS_TOLERANCE)} %."
        return Section("Contract", [meaning, _table("Checks of each method", headings, rows)])


def _environment() -> dict[str, str]:
    system = f"{platform.system()} {platform.machine()}"
    return {"Python": platform.python_version(), "System": system} | {
        name: version(name) for name in _LIBRARIES
    }


def _method_data(outcome: Outcome) -> dict[str, Any]:
    return {
        "method": outcome.plugin.method.id,
        "package": outcome.plugin.package,
        "version": outcome.plugin.version,
        "status": outcome.status,
        "contract": {check: outcome.state(check) for check in CONTRACT},
        "values": [_value_data(each) for each in outcome.comparisons],
        "faults": outcome.faults,
    }


def _value_data(comparison: Comparison) -> dict[str, Any]:
    reference = comparison.reference
    return {
        "name": comparison.name,
        "status": comparison.state,
        "expected": float(reference.value),
        "computed": comparison.computed,
        "unit": comparison.unit,
        "within": float(reference.within),
        "source": reference.source,
        "case": reference.case,
    }


def _heading(check: str) -> str:
    return "Loading" if check == "loads" else check.capitalize()  # "Loads" are forces elsewhere


def _marked(state: str) -> str:
    return state if state in ("passed", "not run") else state.upper()


def _table(title: str, headings: Sequence[str], rows: Sequence[Sequence[str]]) -> Table:
    columns = zip(headings, zip(*rows, strict=True), strict=True)
    return Table(title, [Column(heading, "", cells) for heading, cells in columns])


def _values(compared: list[tuple[str, Comparison]], cases: dict[str, str]) -> Section:
    rows, sources = [], []
    for number, (method, each) in enumerate(compared, 1):
        reference, unit = each.reference, pretty_unit(each.unit)
        numbers = (
            "none" if value is None else format_number(value, INPUT_DIGITS)
            for value in (reference.value, each.computed)
        )
        off = "" if each.difference is None else f"{100 * each.difference:z.3f}"
        allowed = f"{100 * reference.within:g}"
        rows.append((str(number), method, *numbers, unit, off, allowed, _marked(each.state)))
        quantity = f"{reference.key.replace('_', ' ').capitalize()}. " if reference.key else ""
        sources.append((str(number), method, cases[reference.case], quantity + reference.source))
    headings = "No.", "Method", "Expected", "Computed", "Unit", "Off, %", "Allowed, %", "Result"
    return Section(
        "Reference values",
        [
            _table("Expected and computed", headings, rows),
            _table("Sources", ("No.", "Method", "Case", "Source of the expected value"), sources),
        ],
    )


def _cases(cases: dict[str, str]) -> Section:
    items = ["A bare number is in kN, m, kPa or degrees. The JSON holds each case as a file."]
    for text, number in cases.items():
        try:
            tables = document.parse(text, CASE).items()
            shown = "; ".join(f"{key} = {_inline(it)}" for key, it in tables if key != "format")
        except PilecheckError:
            shown = text
        items.append(f"Case {number}. {shown}")
    return Section("Cases", items)


def _inline(value: object) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key} = {_inline(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list):
        return f"[{', '.join(map(_inline, value))}]"
    return f"{value:.10g}" if isinstance(value, float) else str(value)
