"""Prints the list of methods and codes, and the description of one method."""

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from pilecheck._toolkit import Plugin, Registry, as_shown
from pilecheck_tools.methods.facts import UNCONFIRMED, method_facts


def _text(text: str, style: str = "") -> Text:
    return Text(as_shown(text), style)


def _name(plugin: Plugin) -> str:
    return plugin.method.id + ("" if plugin.method.confirmed else " †")


def print_methods(registry: Registry) -> None:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False)
    for heading in ("Id", "Hook"):
        table.add_column(heading, no_wrap=True)
    for heading in ("Source", "Package"):
        table.add_column(heading, overflow="fold")
    for plugin in sorted(registry.values(), key=lambda plugin: plugin.kind or ""):
        table.add_row(
            _text(_name(plugin)),
            _text(plugin.kind) if plugin.kind else _text("failed", "bold red"),
            _text(plugin.error or plugin.method.source),
            _text(plugin.package),
        )
    Console(highlight=False).print(
        table, _text(f"{UNCONFIRMED}\n`pilecheck methods ID` shows inputs and range.", "dim")
    )


def print_codes(registry: Registry) -> None:
    table = Table("Code", "Title", "Conditions", "Package", box=box.SIMPLE_HEAD, show_edge=False)
    table.columns[0].no_wrap = True
    for each in registry.codes.values():
        conditions = dict.fromkeys(word for it in each.code.conditions.values() for word in it)
        cells = each.code.id, each.code.title, ", ".join(conditions), each.package
        table.add_row(*map(_text, cells))
    Console(highlight=False).print("", table)


def print_method(plugin: Plugin) -> None:
    table = Table.grid(padding=(0, 2))
    for label, lines in method_facts(plugin).items():
        if any(lines):
            table.add_row(_text(label, "bold"), _text("\n".join(lines)))
    title = _text(f"{_name(plugin)}: {plugin.method.title}", "bold")
    Console(highlight=False).print(title, table)
