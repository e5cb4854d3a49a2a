"""Prints a case: each check's methods, then each note once, and last the verdicts."""

from collections.abc import Sequence

from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from pilecheck._kernel.checker.criteria import utilisation_of
from pilecheck._kernel.checker.envelope import condensed
from pilecheck._kernel.checker.outcomes import CaseResult, CheckResult, plugins_of
from pilecheck._output.display import Units
from pilecheck._output.messages import as_shown
from pilecheck._output.notes import HEADINGS, listed, notes_under, row_forces
from pilecheck._output.standings import most_utilised, standings_of, usage_text, value_text

_COLOURS = {"pass": "green", "fail": "red", "failed": "red", "inconclusive": "yellow"}
_STANDING = "Quantity", "Value", "Limit", "Util."
_HIDDEN = "--verbose adds the other methods' notes, all runs and the companions' tables.\n"


def print_report(report: CaseResult, verbose: bool = False) -> None:
    units, console, verdicts = Units(report.case.project.units), Console(highlight=False), []
    if report.case.project.title:
        console.print(_text(report.case.project.title, "bold"), end="\n\n")
    for number, outcome in enumerate(report.checks, 1):
        name, part = f"{number} {outcome.check.name}", most_utilised(outcome)
        _print_check(console, name, outcome, report, verbose)
        for each in (each for each in outcome.companions if verbose and each.governing):
            _print_check(console, f"{name}: {each.check.name}", each, report, verbose)
        method = part.governing.method if part.governing else "none"
        standing = next(standings_of(part, units))
        verdicts.append((str(number), outcome.check.name, method, *standing, outcome.verdict))
    for heading in HEADINGS:
        if notes := [(n, units.in_note(it)) for n, it in notes_under(heading, report, verbose)]:
            console.print(_table(("Check", heading), notes), "")
    if not verbose:
        console.print(_text(_HIDDEN, "dim"))
    gap = 1 if console.width < 100 else 2
    console.print(_table(("", "Check", "Method", *_STANDING, "Verdict"), verdicts, gap), "")
    console.print(Text("Verdict: ", "bold") + _text(report.verdict))


def _print_check(
    console: Console, name: str, outcome: CheckResult, report: CaseResult, verbose: bool
) -> None:
    check, units = outcome.check, Units(report.case.project.units)
    console.print(_text(f"{name} ({check.kind}): ", "bold") + _text(outcome.verdict))
    parts: list[Table | Text] = [_envelope(outcome, verbose), _methods(outcome, report, units)]
    limits = [(*each, "") for each in standings_of(outcome, units)]
    limits += [
        (*next(standings_of(it, units)), it.check.name) for it in outcome.companions if it.governing
    ]
    if len(limits) > 1:  # or the verdicts say it all
        parts.append(_table((*_STANDING, "Companion"), limits))
    if outcome.governing:
        parts += map(_text, row_forces(outcome.governing, outcome.results, units))
    if idle := [each.method for each in outcome.results if each.status == "not_applicable"]:
        parts.append(_text(f"Not applicable: {listed(idle, verbose)}.", "dim"))
    console.print(*(Padding.indent(each, 2) for each in parts), "")


def _envelope(outcome: CheckResult, verbose: bool) -> Table:
    runs, rows = outcome.envelope, []
    for run in condensed(runs) if verbose else (each for each in runs if each.governs):
        name = " / ".join(filter(None, (run.load_case, run.borehole, run.combination)))
        rows.append((name, usage_text(run.utilisation), run.verdict, "governs" * run.governs))
    failing = sum(each.verdict == "fail" for each in runs)
    return _table((f"Runs: {len(runs)}, failing: {failing}", "Util.", "Verdict", ""), rows)


def _methods(outcome: CheckResult, report: CaseResult, units: Units) -> Table:
    check, rows = outcome.check, []
    for each in (each for each in outcome.results if each.status != "not_applicable"):
        marks = {
            "governs": each is outcome.governing,
            each.status.replace("_", " "): each.status != "ok" and not each.overloaded,
            "unconfirmed": not plugins_of(report)[each.method].method.confirmed,
        }
        value, usage = value_text(check, each, units), usage_text(utilisation_of(check, each))
        rows.append((each.method, value, usage, ", ".join(word for word in marks if marks[word])))
    return _table(("Method", check.quantity, "Util.", ""), rows, value=check.quantity)


def _table(
    headings: Sequence[str], rows: Sequence[Sequence[str]], gap: int = 2, value: str = "Value"
) -> Table:
    """An empty column is left out. Words wrap, so that a number need not."""
    table = Table(box=None, pad_edge=False, padding=(0, 0, 0, gap))
    columns = [each for each in zip(headings, *rows, strict=True) if any(each[1:])]
    for heading, *cells in columns:
        right = heading in (value, "Limit", "Util.")
        whole = right or (heading in ("Method", "Verdict") and max(map(len, cells)) < 18)
        table.add_column(
            _text(heading), justify="right" if right else "left", overflow="fold", no_wrap=whole
        )
    for row in zip(*(each[1:] for each in columns), strict=True):
        table.add_row(*map(_text, row))
    return table


def _text(text: str, style: str = "") -> Text:
    """Users' text is never read as markup or as terminal codes."""
    return Text(as_shown(text), f"bold {_COLOURS[text]}" if text in _COLOURS else style)
