"""An audit as the sections of a document and as the rows of a spreadsheet."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

import attrs

from pilecheck import Axis, Chart, Check, Column, Series, Table
from pilecheck._toolkit import Registry, source_of, traits_of
from pilecheck_tools._studies.brief import Record
from pilecheck_tools._studies.spreadsheet import Cell
from pilecheck_tools._studies.study import Section
from pilecheck_tools.audit.accuracy import LEAST_COVERAGE, Accuracy, Score, prediction, unsafe_side
from pilecheck_tools.audit.measurements import Measurements

LISTED, _DRAWN_POINTS, _METHODS_IN_A_CHART = 60, 300, 2


def what_is_unsafe(kind: type[Check]) -> str:
    side, why = unsafe_side(kind), traits_of(kind).if_unsafe
    return f"A prediction {side} the measurement is unsafe: {why}."


def marked(method: str, registry: Registry) -> str:
    plugin = registry.get(method)
    return method + " †" * bool(plugin and not plugin.method.confirmed)


def score_cells(accuracy: Accuracy, registry: Registry) -> dict[str, list[str]]:
    """The ranking, as text by column."""
    scores = accuracy.scores
    columns = {
        "Rank": [str(each.rank or "–") for each in scores],
        "Method": [marked(each.method, registry) for each in scores],
        "Rows": [str(each.rows) for each in scores],
        "Out of range": [str(each.out_of_range) for each in scores],
        "Failed": [str(each.failed) for each in scores],
        "Bias": [f"{each.bias:.2f}" if each.bias >= 0.1 else f"{each.bias:.2g}" for each in scores],
        "Scatter": ["–" if each.scatter is None else f"{each.scatter:.2f}" for each in scores],
        "RMS log error": [f"{each.rms_log_error:.2f}" for each in scores],
        "Ranking error": [f"{each.ranking_error:.2f}" for each in scores],
        "Unsafe": [f"{each.unsafe_share:.0%}" for each in scores],
    }
    if not any(each.failed for each in scores):
        del columns["Failed"]
    if all(each.rows == accuracy.rows for each in scores):
        del columns["Ranking error"]
    return columns


def sections(
    accuracy: Accuracy, data: Measurements, records: Iterable[Record]
) -> Iterator[Section]:
    check = data.check
    ranking = Table(
        f"{check.quantity}: methods against measurements",
        [Column(name, "", cells) for name, cells in score_cells(accuracy, data.registry).items()],
        caption="With e = ln(predicted / measured): bias is exp(mean e), scatter is the sample "
        "standard deviation of e, and the RMS log error is √(mean e²). Rows out of a method's "
        f"range count. A method is ranked if it gave a value on {LEAST_COVERAGE:.0%} of the rows, "
        "by its RMS log error, with each row that it missed charged the worst error there. "
        "† marks an unconfirmed method.",
    )
    counted = f'Check "{check.name}", on {accuracy.rows:,} of {len(data.table.rows):,} rows.'
    opening = f"{counted} {what_is_unsafe(accuracy.kind)}"
    yield Section("Ranking", [opening, *data.cautions(), ranking, *_troubles(accuracy)])
    yield Section("Predicted against measured", [*_charts(accuracy, data)])
    yield Section("Measurements", [_measurements(accuracy, data, records), _case(data)])
    if missed := accuracy.reasons:
        by_reason: dict[str, list[str]] = {}
        for method, reason in missed.items():
            by_reason.setdefault(reason, []).append(method)
        columns = (
            Column("Methods", "", map(", ".join, by_reason.values())),
            Column("Reason", "", by_reason),
        )
        yield Section("Methods that missed rows", [Table("At the first row missed", columns)])


def _troubles(accuracy: Accuracy) -> Iterator[Table]:
    for title, rows in (("Rows left out", accuracy.bad_rows), ("Warnings", accuracy.warnings)):
        if shown := dict(islice(rows.items(), LISTED)):
            columns = (
                Column("Row number", "", map(str, shown)),
                Column("Reason", "", shown.values()),
            )
            yield Table(title, columns, caption=_rest(len(rows)))


def _rest(count: int) -> str:
    return f"The first {LISTED} of {count:,}; the JSON has all." if count > LISTED else ""


def _charts(accuracy: Accuracy, data: Measurements) -> Iterator[Chart]:
    unit, step = data.check.unit, math.ceil(accuracy.rows / _DRAWN_POINTS)
    for start in range(0, len(accuracy.scores), _METHODS_IN_A_CHART):
        methods = [each.method for each in accuracy.scores[start : start + _METHODS_IN_A_CHART]]
        series = []
        for method in methods:
            for in_range, suffix in ((True, ""), (False, ", out of range")):
                if points := [p for p in accuracy.points[method][::step] if p.in_range == in_range]:
                    x, y = [p.measured for p in points], [p.predicted for p in points]
                    series.append(Series(method + suffix, x, y, style="points"))
        ends = 0, max(x for each in series for x in each.x)
        yield Chart(
            " and ".join(methods),
            Axis("Measured", unit),
            Axis("Predicted", unit),
            [*series, Series("Predicted = measured", ends, ends)],
            caption=f"Unsafe {unsafe_side(accuracy.kind)} the line."
            + f" One row in {step} is drawn." * (step > 1),
        )


def _measurements(accuracy: Accuracy, data: Measurements, records: Iterable[Record]) -> Table:
    shown = [*islice((each for each in records if each["row"] not in accuracy.bad_rows), LISTED)]
    columns = [Column("Row number", "", [str(each["row"]) for each in shown])]
    if data.table.column("label"):
        columns.append(Column("Label", "", [each["label"] for each in shown]))
    for header, key in data.keys.items():
        values = (each["inputs"][key.text] for each in shown)
        cells = [value if type(value) is float else str(value or "–") for value in values]
        columns.append(Column(header.name.replace("_", " "), key.unit, cells))
    columns.append(Column("Measured", data.check.unit, [each["measured"] for each in shown]))
    best = accuracy.scores[0].method
    predicted = {point.row: point.predicted for point in accuracy.points[best]}
    columns.append(Column(best, data.check.unit, [predicted.get(e["row"], "–") for e in shown]))
    notes = [f'"{header.name}" sets {key.text}.' for header, key in data.keys.items()]
    notes += [f'"{header.name}" is not read.' for header in data.unread if header.name]
    return Table("Rows as read", columns, caption=" ".join([*notes, _rest(accuracy.rows)]).strip())


def _case(data: Measurements) -> Table:
    tables: dict[str, list[str]] = {}
    for each in source_of(data.case).inputs:
        if each.typed is not None and each.table != "project":
            tables.setdefault(each.table, []).append(f"{each.key} = {each.typed}")
    columns = Column("Table", "", tables), Column("As typed", "", map("; ".join, tables.values()))
    return Table("The case, before a row alters it", columns)


def ranking_rows(accuracy: Accuracy) -> Iterator[Sequence[Cell]]:
    yield *attrs.fields_dict(Score), "unsafe_side"
    for score in accuracy.scores:
        yield *attrs.astuple(score), unsafe_side(accuracy.kind)


def prediction_rows(data: Measurements, records: Iterable[Record]) -> Iterator[Sequence[Cell]]:
    """A row to each method at each measurement."""
    keys, unit = list(data.keys.values()), data.check.unit
    headings = [f"{key.text} ({key.unit})" if key.unit else key.text for key in keys]
    yield (
        *("row", "label", *headings, "measured"),
        *("method", "status", "predicted", "unit", "ratio", "notes"),
    )
    for record in records:
        inputs = (record["inputs"].get(key.text) for key in keys)
        start = record["row"], record["label"], *inputs, record["measured"]
        if "error" in record:
            yield *start, "", "error", None, unit, None, record["error"]
        for each in (result for check in record["checks"] for result in check["results"]):
            value = prediction(type(data.check), each)
            ratio, notes = value and value / record["measured"], " ".join(each["notes"])
            yield *start, each["method"], each["status"], each["value"], unit, ratio, notes
