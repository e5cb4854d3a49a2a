"""Writes docs/methods.md from what the bundled plugins say about themselves."""

from pathlib import Path

from pilecheck._plugins.discovery import discover
from pilecheck_tools.methods.facts import method_facts

PAGE = Path(__file__).parents[1] / "docs" / "methods.md"
INTRODUCTION = """# Methods

This page is generated from the plugins; `pilecheck methods ID` prints the same. A method marked †
is unconfirmed: its form was reconstructed or recalled, not read in a source. It runs and is shown,
but governs only as a check's `design_method`.
"""


def page() -> str:
    plugins = [plugin for plugin in discover().values() if plugin.package == "pilecheck"]
    lines = [INTRODUCTION]
    for kind in discover().kinds:
        if of_kind := [plugin for plugin in plugins if plugin.kind == kind]:
            lines.append(f"## {kind}\n")
        for plugin in of_kind:
            method, facts = plugin.method, method_facts(plugin)
            lines.append(f"### `{method.id}`{'' if method.confirmed else ' †'}: {method.title}\n")
            for label in ("Source", "Inputs", "Range", "Speed", "Options", "Departures"):
                entries = [entry for entry in facts[label] if entry]
                if len(entries) == 1:
                    lines.append(f"- {label}: {entries[0]}")
                elif entries:
                    lines += [f"- {label}:", *(f"  - {entry}" for entry in entries)]
            lines.append("")
    references = sorted({text for plugin in plugins for text in plugin.method.references})
    return "\n".join([*lines, "## References\n", *(f"- {text}" for text in references), ""])


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
