"""The `pilecheck` command. A subcommand is a function, in `commands` or found by entry point."""

import atexit
import codecs
import gc
import io
import sys
from importlib import import_module
from pkgutil import iter_modules
from typing import Annotated

import typer

from pilecheck._cli import commands
from pilecheck._entry_points import points_by_name
from pilecheck._kernel.errors import PilecheckError
from pilecheck._output.messages import say, stand_in
from pilecheck._plugins.faults import explain
from pilecheck._version import __version__

EXIT_BAD_INPUT = 2


def main() -> None:
    codecs.register_error("pilecheck", stand_in)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a legacy code page lacks Greek or Chinese
            stream.reconfigure(errors="pilecheck")
    try:
        app = _app(sys.argv[1] if len(sys.argv) > 1 else "")
        if not gc.get_freeze_count():
            gc.freeze()  # what is imported lives to the end, so collecting need not visit it
            gc.set_threshold(20_000, 20, 20)  # and so do an envelope's results
            atexit.register(gc.freeze)  # nor is it worth a second to take a PDF's layout apart
        app(prog_name="pilecheck")
    except PilecheckError as error:
        say(f"error: {error}")
        sys.exit(EXIT_BAD_INPUT)


def _app(wanted: str) -> typer.Typer:
    """Load only the subcommand that is asked for, which keeps the start quick."""
    app = typer.Typer(
        help="Design checks of piles and piled slopes, with every method side by side.",
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
    app.callback()(_options)
    if wanted == "--version":
        return app
    own = [each.name for each in iter_modules(commands.__path__)]
    points = {} if wanted in own else points_by_name("commands")
    names = sorted({*own, *points})
    for name in [wanted] if wanted in names else names:
        try:
            loaded = (
                import_module(f"{commands.__name__}.{name}").command
                if name in own
                else points[name].load()
            )
        except Exception as error:
            fault = f"The command {name} did not load: {explain(error)}"
            if name == wanted:
                raise PilecheckError(fault) from None
            say(f"warning: {fault}")
        else:
            app.command(name)(loaded)
    return app


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"pilecheck {__version__}")
        raise typer.Exit


def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Print the version.")
    ] = False,
) -> None:
    pass
