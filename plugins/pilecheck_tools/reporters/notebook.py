"""Results as HTML tables, for Jupyter."""

from collections.abc import Iterable, Iterator, Sequence
from html import escape

import attrs

from pilecheck import CheckResult
from pilecheck._toolkit import (
    CaseResult,
    Units,
    format_number,
    notes_on,
    pretty_unit,
    usage_text,
    utilisation_of,
    value_text,
)

#: With these classes, neither JupyterLab nor Notebook reads a user's $ as mathematics.
_BOX = '<div class="tex2jax_ignore mathjax_ignore">{}</div>'
_SI = Units()


def report_html(report: CaseResult) -> str:
    title, units = report.case.project.title, Units(report.case.project.units)
    rows = [
        (
            each.check.name,
            each.governing.method if each.governing else "none",
            value_text(each.check, each.governing, units) if each.governing else "",
            usage_text(each.utilisation),
            each.verdict,
        )
        for each in report.checks
    ]
    headings = "Check", "Governing method", "Value", "Utilisation", "Verdict"
    summary = _table(f"{title or 'Verdict'}: {report.verdict}", headings, rows)
    warnings = _list(f"Warning: {each}" for each in report.case.warnings)
    return _BOX.format(
        summary + warnings + "".join(check_html(each, units) for each in report.checks)
    )


def check_html(outcome: CheckResult, units: Units = _SI) -> str:
    """A check on its own does not know the units of its case."""
    check = outcome.check
    rows = [
        (
            each.method,
            each.status.replace("_", " "),
            value_text(check, each, units),
            usage_text(utilisation_of(check, each)),
            "governs" if each is outcome.governing else "",
        )
        for each in outcome.results
        if each.status != "not_applicable"
    ]
    headings = "Method", "Status", check.quantity, "Utilisation", ""
    table = _table(f"{check.name} ({check.kind}): {outcome.verdict}", headings, rows)
    notes = _list([*_limits(outcome, units), *_notes(outcome, units)])
    companions = (check_html(each, units) for each in outcome.companions if each.governing)
    return _BOX.format(table + notes + "".join(companions))


def _limits(outcome: CheckResult, units: Units) -> Iterator[str]:
    for each in outcome.check.limits():
        unit, scale = units.of_quantity(each.label, each.unit)
        bound = f"{format_number(each.limit * scale)} {pretty_unit(unit)}"
        yield f"Limit: {each.label} {each.sense} {bound}"


def _notes(outcome: CheckResult, units: Units) -> Iterator[str]:
    """Each once, with all the methods that gave it. A companion's stand under its own table."""
    methods: dict[tuple[str, str], list[str]] = {}
    for heading, method, text in notes_on(attrs.evolve(outcome, companions=()), verbose=True):
        methods.setdefault((heading, text), []).append(method)
    for (heading, text), names in methods.items():
        yield f"{heading} ({', '.join(names)}): " * any(names) + units.in_note(text)


def _table(title: str, headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    body = "".join(f"<tr>{_each('td', row)}</tr>" for row in rows)
    head = f"<thead><tr>{_each('th', headings)}</tr></thead>"
    return f"<p>{_each('b', [title])}</p><table>{head}<tbody>{body}</tbody></table>"


def _list(lines: Iterable[str]) -> str:
    items = _each("li", lines)
    return items and f"<ul>{items}</ul>"


def _each(tag: str, texts: Iterable[str]) -> str:
    return "".join(f"<{tag}>{escape(text)}</{tag}>" for text in texts)
