"""A whole case."""

from collections.abc import Mapping
from typing import Any, Literal

import attrs

from pilecheck._kernel.errors import Problem
from pilecheck._kernel.kinds.check import Check
from pilecheck._kernel.kinds.slope_fos import SlopeCheck
from pilecheck._kernel.model.borehole import Borehole
from pilecheck._kernel.model.load_tests import LoadTest
from pilecheck._kernel.model.pile import Pile
from pilecheck._kernel.model.slope import Slope
from pilecheck._kernel.model.soil import Soil


@attrs.frozen(kw_only=True)
class Project:
    """The title block of the sheet, and how the sheet is set."""

    title: str = ""
    job_number: str = ""
    revision: str = ""
    designed_by: str = ""
    checked_by: str = ""
    date: str = ""
    description: str = ""
    cover: bool = False
    #: These two stand on the cover.
    prepared_for: str = ""
    engineer: str = ""
    language: Literal["en", "zh-TW"] = "en"
    #: For display. The calculation, the JSON and bare numbers in the case stay in kN and m.
    units: Literal["SI", "tf", "US"] = "SI"
    paper: Literal["A4", "Letter"] = "A4"
    length: Literal["full", "report", "summary"] = "full"


@attrs.frozen(kw_only=True)
class Case:
    """Everything in a case file, in kN, m, kPa and degrees."""

    project: Project
    soils: Mapping[str, Soil]
    boreholes: Mapping[str, Borehole]
    piles: Mapping[str, Pile]
    load_tests: Mapping[str, LoadTest]
    slope: Slope | None
    checks: tuple[Check, ...]
    #: Each `[methods.ID]` table, as an instance of that method's options class.
    options: Mapping[str, object]
    warnings: tuple[Problem, ...]
    #: The checks that solve a strength. They stay when a tool runs one of the others alone.
    _back_analyses: tuple[SlopeCheck, ...] = attrs.field(default=(), repr=False)
    #: The reader's record of where it came from.
    _source: Any = attrs.field(repr=False)
