"""`pilecheck check`."""

import gc
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Annotated, Any, get_args

import attrs
import typer

from pilecheck._api import Report, as_report
from pilecheck._cli import options
from pilecheck._entry_points import handed_over
from pilecheck._kernel.checker.case import Project
from pilecheck._kernel.checker.registry import Registry
from pilecheck._kernel.checker.running import run_case
from pilecheck._kernel.errors import PilecheckError, suggest
from pilecheck._output.files import is_same_file
from pilecheck._output.messages import say
from pilecheck._plugins.selection import Selection
from pilecheck._plugins.side_by_side import side_by_side
from pilecheck._reading.loading import read_case

Writer = Callable[[Report, Path], None]
#: Of the progress bar. The outputs fill the rest.
_SHARE_OF_CHECKS = 0.7


def _choices(key: str) -> tuple[str, ...]:
    return get_args(attrs.fields_dict(Project)[key].type)


def _setting_option(key: str) -> Any:
    return typer.Option(metavar="|".join(_choices(key)), help=f"Override {key} of [project].")


def command(
    cases: Annotated[list[Path], typer.Argument(metavar="CASE.toml...", help="The case files.")],
    pdf: options.Pdf = None,
    html: options.Html = None,
    json: options.Json = None,
    toml: Annotated[Path | None, typer.Option(help="Write the results as TOML.")] = None,
    vtk: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Write meshes and fields for ParaView.")
    ] = None,
    csv: options.Csv = None,
    method: options.Methods = None,
    skip: options.Skip = None,
    quick: options.Quick = False,
    plugin: options.PluginFiles = None,
    templates: options.Templates = None,
    language: Annotated[str | None, _setting_option("language")] = None,
    units: Annotated[str | None, _setting_option("units")] = None,
    paper: Annotated[str | None, _setting_option("paper")] = None,
    length: Annotated[str | None, _setting_option("length")] = None,
    watch: Annotated[
        bool, typer.Option("--watch", help="Rebuild the HTML sheet on each save.")
    ] = False,
    verbose: Annotated[bool, typer.Option("--verbose", "-v", help="Print every detail.")] = False,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
) -> None:
    """Run a case. With no output option, write CASE.pdf into the current folder.

    Several cases, --csv or --scheduler give one summary instead, by default summary.pdf.

    Exit 0: pass or info. 1: fail or inconclusive. 2: bad input or usage.
    """
    selection = options.selection_of(method, skip, quick, plugin)
    settings = _settings(language=language, units=units, paper=paper, length=length)
    case, many = cases[0], len(cases) > 1 or csv or scheduler
    if watch and (many or pdf or json or toml or vtk):
        raise PilecheckError("--watch takes one case, and writes only HTML. Give just --html.")
    if watch:
        html = html or Path(f"{case.stem}.html")
    elif not (pdf or html or json or toml or vtk or csv):
        pdf = Path("summary.pdf" if many else f"{case.stem}.pdf")
    if many:
        if toml or vtk:
            raise PilecheckError("--toml and --vtk are for one case's results, not for a summary.")
        for key in [*settings, *["verbose"] * verbose]:
            raise PilecheckError(f"--{key} is for one case, not for a summary.")
        paths = {"pdf": pdf, "html": html, "csv": csv, "json": json, "templates": templates}
        batch, registry = handed_over("batch"), _vet(selection, templates)
        raise _exit(batch(cases, selection, registry, **paths, jobs=jobs, scheduler=scheduler))
    json_alone = json == options.STANDARD_OUTPUT
    # The PDF goes last, so that the others are written even where it cannot be.
    outputs: list[tuple[Path | None, Writer]] = [
        (None if json_alone else json, Report.write_json),
        (toml, Report.write_toml),
        (html, partial(Report.write_html, templates=templates)),
        (pdf, partial(Report.write_pdf, templates=templates)),
    ]
    files = [path for path, _ in outputs if path]
    if vtk and any(is_same_file(p.parent if p.suffix == ".vtu" else p, vtk) for p in files):
        raise PilecheckError(f"{vtk}: two outputs have this name. Give each its own.")
    options.check_outputs(files, [case, *selection.plugin_files], templates)

    def build() -> str:
        report = _run(case, selection, _vet(selection, templates), settings)
        if not watch:
            gc.disable()  # the command ends with its outputs, and that frees everything at once
        try:
            _print(report, json_alone, verbose)
        finally:  # a pager that closes early must not cost the files
            _write(report, [*outputs, (vtk, Report.write_vtk)])
        return report.verdict

    if watch:
        handed_over("watch")(case, html, selection.plugin_files, templates, build)
    raise _exit(build())


def _settings(**given: str | None) -> dict[str, Any]:
    settings = {}
    for key, text in given.items():
        if text is not None:
            known = {choice.lower(): choice for choice in _choices(key)}
            if text.lower() not in known:
                raise PilecheckError(f"--{key} {text}: Unknown. {suggest(text, known.values())}")
            settings[key] = known[text.lower()]
    return settings


def _vet(selection: Selection, templates: Path | None) -> Registry:
    registry = options.check_plugins(selection)
    options.check_templates(templates)
    return registry


def _run(case: Path, selection: Selection, registry: Registry, settings: dict[str, Any]) -> Report:
    selected = selection.ids(registry)
    with options.working(0, _SHARE_OF_CHECKS) as progress:
        read = read_case(case, registry)
        report = as_report(run_case(read, registry, selected, progress, together=side_by_side))
    for warning in report.case.warnings:
        say(f"warning: {case}: {warning}")
    project = attrs.evolve(report.case.project, **settings)
    return attrs.evolve(report, case=attrs.evolve(report.case, project=project))


def _exit(verdict: str) -> typer.Exit:
    return typer.Exit({"pass": 0, "info": 0, "error": 2}.get(verdict, options.EXIT_NOT_PASSED))


def _print(report: Report, as_json: bool, verbose: bool) -> None:
    if as_json:
        from pilecheck._output.data import json_text

        sys.stdout.write(json_text(report))
    else:
        from pilecheck._output.terminal import print_report

        print_report(report, verbose)


def _write(report: Report, outputs: list[tuple[Path | None, Writer]]) -> None:
    wanted = [(path, write) for path, write in outputs if path]
    with options.working(_SHARE_OF_CHECKS, 1) as progress:
        for number, (path, write) in enumerate(wanted):
            progress(f"Writing {path}", number / len(wanted))
            write(report, path)
            say(f"Wrote {path}")
