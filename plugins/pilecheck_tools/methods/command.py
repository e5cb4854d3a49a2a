"""`pilecheck methods`."""

from typing import Annotated

import typer

from pilecheck._toolkit import known_ids, options


def command(
    method: Annotated[str | None, typer.Argument(metavar="[ID]", help="A method's id.")] = None,
    plugin: options.PluginFiles = None,
) -> None:
    """List the installed methods and codes, or show a method's source, inputs and range."""
    from pilecheck_tools.methods import listing  # here, as rich is slow to import

    registry = options.selection_of(None, None, False, plugin).registry()
    if method is None:
        listing.print_methods(registry)
        listing.print_codes(registry)
    else:
        known_ids([method], registry)
        listing.print_method(registry[method])
