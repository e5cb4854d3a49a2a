"""A document that is not the sheet of one case: a sweep, an audit, a validation report."""

import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, get_args

import attrs

from pilecheck import Case, Chart, Table
from pilecheck._toolkit import Plugins, Project


@attrs.frozen
class Section:
    title: str
    #: Text is a paragraph.
    items: Sequence[str | Table | Chart]


def _chosen(names: Iterable[str]) -> Sequence[str]:
    """Without those that a check has by default."""
    return [each for each in names if not re.fullmatch(r"Check \d+", each)]


@attrs.frozen(kw_only=True)
class Study:
    #: Printed in the title block, where a sheet has "Calculation sheet".
    kind: str
    #: Its language and units are those of the document.
    project: Project
    #: For a project with no title. Unlike the user's own, it is translated.
    title: str = ""
    sections: Sequence[Section]
    #: The SHA-256 of each input, by its name.
    files: Mapping[str, str] = attrs.field(factory=dict)
    plugins: Plugins = attrs.field(factory=dict)
    #: The user's own words, which are not translated.
    names: Sequence[str] = attrs.field(default=(), converter=_chosen)
    #: Where the tools' catalogue is.
    package: Path = Path(__file__).parents[1]


def names_in(case: Case) -> list[str]:
    checks = (each.name for each in case.checks)
    loads = (it.name for each in case.checks for it in getattr(each, "load_cases", ()))
    return [*case.soils, *case.boreholes, *case.piles, *case.load_tests, *checks, *loads]


def settings_in(project: Mapping[str, Any]) -> dict[str, Any]:
    """The language and units of a table that nothing has validated. A faulty one is the default."""
    settings = {}
    for key in ("language", "units"):
        field, typed = attrs.fields_dict(Project)[key], str(project.get(key)).lower()
        known = (each for each in get_args(field.type) if each.lower() == typed)
        settings[key] = next(known, field.default)
    return settings
