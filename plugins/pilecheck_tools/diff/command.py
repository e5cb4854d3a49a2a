"""`pilecheck diff`."""

from pathlib import Path
from typing import Annotated

import attrs
import typer

from pilecheck._toolkit import Project, harmless, json_head, options
from pilecheck_tools._studies.grids import print_table
from pilecheck_tools._studies.outputs import StudyOutputs
from pilecheck_tools._studies.study import Section, Study, settings_in
from pilecheck_tools.diff.differences import TOLERANCE, differences
from pilecheck_tools.diff.saved_results import read_results
from pilecheck_tools.diff.summary import FIELDS, charts, finding, record, tables

EXIT_CHANGED = 1


def command(
    old: Annotated[Path, typer.Argument(metavar="OLD.json", help="Results, as JSON or TOML.")],
    new: Annotated[Path, typer.Argument(metavar="NEW.json", help="Those of the later run.")],
    tolerance: options.Tolerance = TOLERANCE,
    every_value: Annotated[
        bool, typer.Option("--all", help="List each method's further values too.")
    ] = False,
    pdf: options.Pdf = None,
    html: options.Html = None,
    csv: options.Csv = None,
    json: options.Json = None,
    templates: options.Templates = None,
) -> None:
    """Show what changed between two runs.

    With no output option, only print. Exit with 1 if anything changed.
    """
    options.check_tolerance(tolerance)
    outputs = StudyOutputs(pdf, html, csv, json, templates, [old, new]).checked()
    before, after = read_results(old), read_results(new)
    found = differences(before.data, after.data, tolerance)
    changed, records = any(each.matters for each in found), [record(each) for each in found]
    data = {
        **json_head(kind="diff"),
        "old": {"file": old.name, "sha256": before.sha256, "verdict": before.data["verdict"]},
        "new": {"file": new.name, "sha256": after.sha256, "verdict": after.data["verdict"]},
        "tolerance": tolerance,
        "changed": changed,
        "differences": records,
    }
    outputs.write_data(data, [FIELDS, *(each.values() for each in records)])
    summary = finding(found, before.data, after.data)
    listed = [*tables(found, every_value=every_value)]

    def study() -> Study:
        scope = (
            f"From {old.name} (old) to {new.name} (new). "
            f"Results within a share of {tolerance:g} of each other count as equal."
        )
        drawn = charts(found, before.data, after.data)
        project = after.data["project"]
        known = {key: text for key, text in project.items() if key in attrs.fields_dict(Project)}
        return Study(
            kind="Comparison of runs",
            project=Project(**known | settings_in(project)),
            names=[
                old.name,
                new.name,
                *(it["name"] for it in (*before.data["checks"], *after.data["checks"])),
            ],
            sections=[Section("Changes", [summary, scope, *listed, *drawn])],
            files={f"{old.name} (old)": before.sha256, f"{new.name} (new)": after.sha256},
        )

    outputs.write_document(study)
    if not outputs.json_alone:
        for table in listed:
            print_table(table)
        print(harmless(summary))
    raise typer.Exit(EXIT_CHANGED if changed else 0)
