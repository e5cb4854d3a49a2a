"""The differences between two runs as tables, charts and data."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from pilecheck import Axis, Chart, Column, Series, Table
from pilecheck._toolkit import DIGITS, EXACT_DIGITS, format_number, pretty_unit
from pilecheck_tools._studies.spreadsheet import Cell
from pilecheck_tools.diff.differences import Data, Difference, paired_checks, paired_companions

_TITLES = {
    "verdict": "Verdicts and governing methods",
    "layout": "Checks and methods",
    "input": "Inputs, as used",
    "spelling": "Inputs typed differently, but the same as used",
    "version": "Versions",
    "status": "Statuses",
    "value": "Values",
}
_BY_CHECK = ("status", "value")
FIELDS = ("topic", "check", "method", "item", "old", "new", "unit", "relative")


def record(difference: Difference) -> dict[str, Cell]:
    return {field: getattr(difference, field) for field in FIELDS}


def finding(found: Sequence[Difference], old: Data, new: Data) -> str:
    verdict = f"The verdict is still {new['verdict']}."
    if old["verdict"] != new["verdict"]:
        verdict = f"The verdict went from {old['verdict']} to {new['verdict']}."
    if count := sum(each.matters for each in found):
        return f"{count:,} change{'s' * (count > 1)}. {verdict}"
    nothing = "Nothing changed but how inputs are typed." if found else "Nothing changed."
    return f"{nothing} {verdict}"


def tables(found: Sequence[Difference], *, every_value: bool) -> Iterator[Table]:
    """Without `every_value`, a method whose main value changed shows that alone."""
    main = {(each.check, each.method) for each in found if _is_main(each)}
    groups: dict[tuple[str, str], list[Difference]] = defaultdict(list)
    for each in sorted(found, key=lambda each: list(_TITLES).index(each.topic)):
        groups[each.topic, each.check if each.topic in _BY_CHECK else ""].append(each)
    for (topic, check), listed in groups.items():
        title, shown = _TITLES[topic] + f": {check}" * bool(check), listed
        if topic == "value" and not every_value:
            shown = [d for d in listed if _is_main(d) or (d.check, d.method) not in main]
        hidden = len(listed) - len(shown)
        caption = f"Further values of these methods that changed: {hidden:,}. --all lists them."
        columns = [each for each in _columns(shown) if not (check and each.heading == "Check")]
        yield Table(title, columns, caption=caption if hidden else "")


def _is_main(difference: Difference) -> bool:
    return (difference.topic, difference.item) == ("value", "value")


def _columns(found: Sequence[Difference]) -> list[Column]:
    olds, news = zip(*map(_texts, found), strict=True)
    cells = {
        "Check": [each.check or "Whole case" * (each.topic == "verdict") for each in found],
        "Method": [each.method for each in found],
        "Item": [each.item for each in found],
        "Old": olds,
        "New": news,
        "Unit": [pretty_unit(each.unit) for each in found],
        "Change": [_percent(each.relative) for each in found],
    }
    return [Column(heading, "", values) for heading, values in cells.items() if any(values)]


def _percent(share: float | None) -> str:
    return "" if share is None else f"{'+' * (share > 0)}{format_number(100 * share, 3)}%"


def _texts(difference: Difference) -> tuple[str, str]:
    """With enough digits to tell the two apart."""
    for digits in range(DIGITS, EXACT_DIGITS + 1):
        old, new = (
            format_number(each, digits) if isinstance(each, int | float) else each or "–"
            for each in (difference.old, difference.new)
        )
        if old != new and not _same_number(old, new):
            break
    return old, new


def _same_number(first: str, second: str) -> bool:
    try:
        return float(first) == float(second)
    except ValueError:
        return False


def charts(found: Sequence[Difference], old: Data, new: Data) -> Iterator[Chart]:
    """New against old, for each check in which a method's value changed."""
    changed = {each.check for each in found if _is_main(each)}
    for name, earlier, check in _pairs(old, new):
        was = {each["method"]: each.get("value") for each in earlier["results"]}
        both = [
            each
            for each in check["results"]
            if each.get("value") is not None and was.get(each["method"]) is not None
        ]
        if both and name in changed:
            series = [
                Series(each["method"], [was[each["method"]]], [each["value"]], style="points")
                for each in both
            ]
            values = [value for each in series for value in (*each.x, *each.y)]
            ends = min(values), max(values)
            series.append(Series("No change", ends, ends, style="dashed"))
            axes = Axis("Old value", both[0]["unit"]), Axis("New value", both[0]["unit"])
            yield Chart(f"{name}: new against old", *axes, series)


def _pairs(old: Data, new: Data) -> Iterator[tuple[str, Data, Data]]:
    for first, second in paired_checks(old, new).items():
        was, now = old["checks"][first], new["checks"][second]
        yield now["name"], was, now
        yield from ((name, a, b) for name, a, b in paired_companions(was, now) if a and b)
