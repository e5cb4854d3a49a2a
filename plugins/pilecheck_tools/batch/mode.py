"""`pilecheck check` on many cases: one summary."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from pilecheck import Axis, CaseError, Chart, Column, Series, Table
from pilecheck._toolkit import (
    Project,
    Registry,
    Selection,
    Source,
    format_against,
    format_number,
    harmless,
    json_head,
    plugin_records,
    pretty_unit,
    read_document,
    say,
)
from pilecheck_tools._studies.brief import Record, every_check, failure
from pilecheck_tools._studies.exports import csv_rows, json_chunks
from pilecheck_tools._studies.jobs import Item, problems_of
from pilecheck_tools._studies.journal import Journal
from pilecheck_tools._studies.journalled import run_to_journal
from pilecheck_tools._studies.outputs import StudyOutputs
from pilecheck_tools._studies.sources import file_records, without_contents
from pilecheck_tools._studies.study import Section, Study, settings_in

_GRAVEST_FIRST = ("error", "fail", "inconclusive", "pass", "info")
_HEADINGS = ("Case", "Check", "Governing", "Value", "Utilisation", "Verdict")


def check_many(
    cases: Sequence[Path],
    selection: Selection,
    registry: Registry,
    *,
    pdf: Path | None,
    html: Path | None,
    csv: Path | None,
    json: Path | None,
    templates: Path | None,
    jobs: int | None,
    scheduler: str | None,
) -> str:
    """Return the gravest verdict, which is "error" if a case could not be run."""
    inputs = [*cases, *selection.plugin_files]
    outputs = StudyOutputs(pdf, html, csv, json, templates, inputs).checked()
    selection.ids(registry)
    # Each file is read once, so a result is always that of the bytes whose hash it carries.
    items = []
    for path in cases:
        item, source = _read(path, registry)
        items.append(item)
        if source and source.files:
            outputs = outputs.sparing([source])
    with run_to_journal(
        items.__getitem__,
        len(items),
        [(item.label, item.document) for item in items],
        selection,
        registry,
        outputs,
        chunk=1,
        jobs=jobs,
        scheduler=scheduler,
    ) as journal:
        return _summarise(journal, items, registry, outputs)


def _summarise(
    journal: Journal, items: Sequence[Item], registry: Registry, outputs: StudyOutputs
) -> str:
    verdict = min((record["verdict"] for record in journal), key=_GRAVEST_FIRST.index)
    ran = {r["method"] for record in journal for c in every_check(record) for r in c["results"]}
    plugins = {name: plugin for name, plugin in registry.items() if name in ran}
    head = json_head(kind="batch", verdict=verdict) | {"plugins": plugin_records(plugins)}
    rows = csv_rows(journal, ["case"], lambda record: [record["file"]])
    outputs.write_streams(json_chunks(head, "cases", journal), rows)
    files = dict(_hashes(journal))
    outputs.write_document(
        lambda: Study(
            kind="Summary of cases",
            project=Project(**_shared_settings(items)),
            title=f"{journal.count} cases",
            names=[*files, *(each["name"] for record in journal for each in record["checks"])],
            sections=[Section("Summary", [*_items(journal, verdict)])],
            files=files,
            plugins=plugins,
        )
    )
    for note in _notes(journal):
        say(note)
    if not outputs.json_alone:
        for row, reasons in _summary_rows(journal):
            print(harmless("  ".join(filter(None, (f"{row[-1]:12}", *row[:-1])))))
            if reasons:
                print(harmless(f"{'':14}{reasons}"))
        print(f"Verdict: {verdict}")
    return str(verdict)


def _shared_settings(items: Sequence[Item]) -> Record:
    """The language and units, where all the cases have the same."""
    documents = [item.document for item in items if item.document]
    projects = (
        it | it["project"] if isinstance(it.get("project"), dict) else it for it in documents
    )
    first, *others = [*map(settings_in, projects)] or [{}]
    return {key: value for key, value in first.items() if all(it[key] == value for it in others)}


def _read(path: Path, registry: Registry) -> tuple[Item, Source | None]:
    try:
        document, source = read_document(path, registry)
    except CaseError as error:
        return Item({"file": str(path)} | failure(problems_of(error.problems)), None, None), None
    label = file_records(source) | {"file": str(path)}
    return Item(label, document, without_contents(source)), source


def _hashes(records: Iterable[Record]) -> Iterator[tuple[str, str]]:
    for record in records:
        if "sha256" in record:
            yield record["file"], record["sha256"]
        for each in record.get("files", ()):
            yield str(Path(record["file"]).parent / each["file"]), each["sha256"]


def _governing(check: Record) -> Record:
    return next((each for each in check["results"] if each["method"] == check["governing"]), {})


def _summary_rows(records: Iterable[Record]) -> Iterator[tuple[tuple[str, ...], str]]:
    """Each row, and what must be said beside its verdict."""
    for record in records:
        if "error" in record:
            yield (record["file"], "", "", "", "", "error"), ""
        for check in every_check(record):
            if "part_of" not in check:
                yield (record["file"], *_cells(check)), _reasons(check)
            elif check["governing"]:  # its notes are among those of its check
                yield (record["file"], *_cells(check)), ""


def _cells(check: Record) -> tuple[str, ...]:
    value, limit, usage = _governing(check).get("value"), check["limit"], check["utilisation"]
    amount = ""
    if value is not None:
        number = format_number(value) if limit is None else format_against(value, limit)
        amount = f"{number} {pretty_unit(check['unit'])}".strip()
    used = "" if usage is None else format_against(usage, 1, 3)
    return check["name"], check["governing"] or "", amount, used, check["verdict"]


def _reasons(check: Record) -> str:
    broken = [f"{label}: beyond its limit." for label in check["broken_limits"]]
    return " ".join([*broken, *check["notes"]])


def _notes(records: Iterable[Record]) -> Iterator[str]:
    for record in records:
        if "error" in record:
            yield f"error: {record['file']}: {record['error']}"
        yield from (f"warning: {record['file']}: {each}" for each in record.get("warnings", ()))
        for check in every_check(record):
            for each in check["results"]:
                if each["status"] == "failed":
                    where = f"{record['file']}: {check['name']}: {each['method']}"
                    yield f"failed: {where}: {' '.join(each['notes'])}"


def _items(records: Iterable[Record], verdict: str) -> Iterator[str | Table | Chart]:
    yield f"Overall verdict: {verdict.upper()}. Each case's own sheet has its steps and cautions."
    listed = [*enumerate(_summary_rows(records), 1)]
    rows = [(str(number), *row) for number, (row, _) in listed]
    columns = zip(("No.", *_HEADINGS), zip(*rows, strict=True), strict=True)
    yield Table("Checks", [Column(heading, "", cells) for heading, cells in columns])
    yield from (f"No. {number}: {reasons}" for number, (_, reasons) in listed if reasons)
    yield from _notes(records)
    used = [(float(row[0]), float(row[-2])) for row in rows if row[-2]]
    if used:
        series = (
            Series("Governing method", *zip(*used, strict=True), style="points"),
            Series("Limit", [0, len(rows) + 1], [1, 1], style="dashed"),
        )
        yield Chart("Utilisation of each check", Axis("No."), Axis("Utilisation"), series)
