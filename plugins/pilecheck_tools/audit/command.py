"""`pilecheck audit`."""

from functools import partial
from itertools import islice
from pathlib import Path
from typing import Annotated

import attrs
import typer

from pilecheck._toolkit import harmless, options, say, traits_of
from pilecheck_tools._studies.exports import json_chunks
from pilecheck_tools._studies.journalled import NothingUsable
from pilecheck_tools._studies.opened_case import open_case
from pilecheck_tools._studies.outputs import StudyOutputs
from pilecheck_tools.audit import report
from pilecheck_tools.audit.accuracy import Accuracy, unsafe_side
from pilecheck_tools.audit.measurements import Measurements, check_position, read_measurements

#: So few rows of closed forms are done before other processes could start.
_FEW_ROWS = 200
_MOST_SAID = 20


def command(
    case: options.CaseArgument,
    table: Annotated[Path, typer.Argument(metavar="TABLE", help="Measurements, as CSV or xlsx.")],
    check: Annotated[
        str | None, typer.Option(metavar="NAME", help="The check, where the case has several.")
    ] = None,
    ignore: Annotated[
        list[str] | None, typer.Option(metavar="COLUMN", help="Leave this column out. Repeatable.")
    ] = None,
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="The workbook's sheet.")] = None,
    encoding: Annotated[
        str | None, typer.Option(metavar="NAME", help="The table's encoding, as big5.")
    ] = None,
    pdf: options.Pdf = None,
    html: options.Html = None,
    csv: options.Csv = None,
    predictions: Annotated[
        Path | None, typer.Option(help="Write every prediction as a second CSV.")
    ] = None,
    json: options.Json = None,
    method: options.Methods = None,
    skip: options.Skip = None,
    quick: options.Quick = False,
    plugin: options.PluginFiles = None,
    templates: options.Templates = None,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
) -> None:
    """Rank the methods against a table of measurements.

    With no output option, write CASE-audit.pdf, .csv and .json.
    """
    selection = options.selection_of(method, skip, quick, plugin)
    wanted = StudyOutputs(pdf, html, csv, json, templates, [table])
    opened = open_case("audit", case, selection, wanted)
    base, outputs = opened.case, opened.outputs
    options.check_outputs([*outputs.files, predictions], outputs.inputs, templates)
    position = check_position(base, check)
    read = read_measurements(table, base, sheet, encoding)
    data = Measurements(read, opened.document, base, position, opened.registry, ignore or ())
    kind, count = type(data.check), len(read.rows)
    closed_forms = traits_of(kind).effort == "formula"
    with opened.run_all(
        data.variant,
        count,
        (read.sha256, position, ignore, sheet, encoding),
        chunk=min(count // 40 + 1, 250) if closed_forms else 1,
        jobs=jobs or (1 if closed_forms and count <= _FEW_ROWS else None),
        scheduler=scheduler,
    ) as journal:
        accuracy = Accuracy(kind, journal)
        if not accuracy.scores:
            row, reason = next(iter(accuracy.bad_rows.items()))
            needs = [
                f"  {name}: {why}" for name, why in islice(accuracy.reasons.items(), _MOST_SAID)
            ]
            raise NothingUsable(
                "\n".join([f"{table}: no row can be used. Row {row}: {reason}", *needs])
            )
        plugins = opened.plugins([kind.kind], accuracy.points)
        head = opened.json_head(
            plugins,
            table={"file": table.name, "sha256": read.sha256},
            check={"kind": kind.kind, "name": data.check.name, "unit": kind.unit},
            unsafe_side=unsafe_side(kind),
            keys=[{"key": key.text, "unit": key.unit} for key in data.keys.values()],
        ) | {
            "cautions": [*data.cautions()],
            "rows_used": accuracy.rows,
            "bad_rows": [{"row": row, "error": why} for row, why in accuracy.bad_rows.items()],
            "methods": [attrs.asdict(score) for score in accuracy.scores],
            "unscored": accuracy.unscored,
        }
        outputs.write_streams(json_chunks(head, "rows", journal), report.ranking_rows(accuracy))
        second = attrs.evolve(outputs, csv=predictions, json=None)
        second.write_streams((), report.prediction_rows(data, journal))
        scored = {name: each for name, each in plugins.items() if name not in accuracy.unscored}
        sections = partial(report.sections, accuracy, data, journal)
        names = [header.name.replace("_", " ") for header in data.keys]
        names += (each["label"] for each in islice(journal, report.LISTED))
        opened.write_document("Audit", sections, scored, {table.name: read.sha256}, names)
    _warn(accuracy, data)
    if not outputs.json_alone:
        _print(accuracy, data)


def _warn(accuracy: Accuracy, data: Measurements) -> None:
    for caution in data.cautions():
        say(f"warning: {caution}")
    for rows, fate in ((accuracy.bad_rows, " is left out"), (accuracy.warnings, "")):
        for row, reason in islice(rows.items(), _MOST_SAID):
            say(f"warning: {data.table.file}, row {row}{fate}: {reason}")
        if len(rows) > _MOST_SAID:
            say(f"warning: and {len(rows) - _MOST_SAID:,} more rows; the JSON has all.")


def _print(accuracy: Accuracy, data: Measurements) -> None:
    print(
        f"{accuracy.rows:,} of {len(data.table.rows):,} rows.", report.what_is_unsafe(accuracy.kind)
    )
    columns = []
    for name, cells in report.score_cells(accuracy, data.registry).items():
        width, align = max(map(len, [name, *cells])), "<" if name == "Method" else ">"
        columns.append([f"{cell:{align}{width}}" for cell in (name, *cells)])
    for line in zip(*columns, strict=True):
        print(harmless("  ".join(line)))
