"""Options and behaviour that several subcommands share."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, nullcontext, redirect_stdout
from itertools import combinations
from pathlib import Path
from typing import Annotated

import typer

from pilecheck._kernel.checker.calling import Progress, stretch_of
from pilecheck._kernel.checker.registry import Registry
from pilecheck._kernel.errors import PilecheckError
from pilecheck._output.files import check_target, is_same_file
from pilecheck._output.messages import say
from pilecheck._output.progress import progress_bar, progress_log
from pilecheck._plugins.selection import Selection

EXIT_NOT_PASSED = 1
STANDARD_OUTPUT = Path("-")

CaseArgument = Annotated[Path, typer.Argument(metavar="CASE.toml", help="The case file.")]
Pdf = Annotated[Path | None, typer.Option(help="Write a PDF.")]
Html = Annotated[Path | None, typer.Option(help="Write the same as one HTML file.")]
Json = Annotated[Path | None, typer.Option(help="Write JSON; - for standard output.")]
Csv = Annotated[Path | None, typer.Option(help="Write a table for a spreadsheet.")]
Methods = Annotated[
    list[str] | None, typer.Option(metavar="ID", help="Run only this method. Repeatable.")
]
Skip = Annotated[
    list[str] | None, typer.Option(metavar="ID", help="Leave this method out. Repeatable.")
]
Quick = Annotated[bool, typer.Option("--quick", help="Leave out the slow methods.")]
PluginFiles = Annotated[
    list[Path] | None, typer.Option(metavar="FILE.py", help="Load a one-file method. Repeatable.")
]
Jobs = Annotated[
    int | None, typer.Option(min=1, max=1024, metavar="N", help="Processes. Default: all cores.")
]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Run on this dask scheduler's workers.")
]
Tolerance = Annotated[
    float, typer.Option(metavar="SHARE", help="Results this near are equal; 0.001 is 0.1%.")
]
Templates = Annotated[
    Path | None,
    typer.Option(
        metavar="FOLDER", envvar="PILECHECK_TEMPLATES", help="Your firm's logo and templates."
    ),
]


def selection_of(
    method: list[str] | None, skip: list[str] | None, quick: bool, plugin: list[Path] | None
) -> Selection:
    files = tuple(path.absolute() for path in plugin or ())
    return Selection(tuple(method or ()), tuple(skip or ()), quick, files)


def check_plugins(selection: Selection) -> Registry:
    """Speak of plugins that did not load, even where this run would not reach them."""
    with redirect_stdout(sys.stderr):
        registry = selection.registry()
    plugins = registry.values()
    if clashes := [each.error for each in plugins if each.duplicate]:
        raise PilecheckError("\n".join(clashes))
    for each in plugins:
        if each.error:
            say(f"warning: {each.method.id}: {each.error}")
    return registry


def check_templates(folder: Path | None) -> None:
    if folder:
        from pilecheck._sheet import document

        document.check_templates(folder)


def check_tolerance(tolerance: float) -> None:
    if not 0 <= tolerance < 1:
        raise PilecheckError(f"--tolerance {tolerance:g}: Give a share from 0 to below 1.")


def check_outputs(
    paths: Iterable[Path | None], inputs: Iterable[Path], templates: Path | None = None
) -> None:
    """Refuse, before any work, outputs that cannot or must not be written."""
    wanted, sources = [path for path in paths if path], list(inputs)
    for path in wanted:
        if path == STANDARD_OUTPUT:
            raise PilecheckError("Only --json can go to standard output. Give a file name.")
        check_target(path, sources, templates)
    for first, second in combinations(wanted, 2):
        if is_same_file(first, second) or str(first).lower() == str(second).lower():  # as on macOS
            raise PilecheckError(f"{first}: two outputs have this name. Give each its own.")


@contextmanager
def working(start: float = 0.0, end: float = 0.9) -> Iterator[Progress]:
    """Fill this stretch of the command's bar, and keep what a plugin prints off standard output."""
    shown = progress_bar(start) if sys.stderr.isatty() else nullcontext(progress_log())
    with shown as progress, redirect_stdout(sys.stderr):
        yield stretch_of(progress, start, end)
