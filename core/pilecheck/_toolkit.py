"""All that `pilecheck_tools` may use of the core besides the public API.

It is private, and changes together with them. Importing it loads no slow library.
"""

# ruff: noqa: F401

from pathlib import Path

from pilecheck._api import as_report
from pilecheck._cli import options
from pilecheck._kernel.checker.back_analysis import Solved
from pilecheck._kernel.checker.calling import Progress
from pilecheck._kernel.checker.case import Project
from pilecheck._kernel.checker.criteria import criteria_of, fails, utilisation_of
from pilecheck._kernel.checker.outcomes import CaseResult
from pilecheck._kernel.checker.registry import API, Plugin, Plugins, Registry
from pilecheck._kernel.checker.running import run_case
from pilecheck._kernel.checker.variants import family_of
from pilecheck._kernel.checker.verdict import overall
from pilecheck._kernel.errors import UnitError, describe_error, join, suggest
from pilecheck._kernel.kinds import BUILT_IN
from pilecheck._kernel.kinds.check import companions_of, site_of, traits_of
from pilecheck._kernel.kinds.foundation import LoadCase
from pilecheck._kernel.model.field_tests import FULL_DRIVE, REFUSAL_BLOWS
from pilecheck._kernel.model.fields import Point
from pilecheck._kernel.working.numbers import (
    DIGITS,
    EXACT_DIGITS,
    INPUT_DIGITS,
    format_against,
    format_number,
)
from pilecheck._kernel.working.results import work_of
from pilecheck._kernel.working.units import factor, pretty_unit
from pilecheck._output.data import RESULTS_FORMAT, json_head, plugin_records
from pilecheck._output.display import Units
from pilecheck._output.embedded import RESULTS_NAME, page_digest
from pilecheck._output.files import check_target, write_atomically
from pilecheck._output.messages import as_shown, harmless, say
from pilecheck._output.notes import notes_on
from pilecheck._output.standings import usage_text, value_text
from pilecheck._plugins.discovery import discover
from pilecheck._plugins.selection import Selection, known_ids
from pilecheck._reading import document
from pilecheck._reading.data_files import FILE_NAME, TableError
from pilecheck._reading.decoding import DecodingError, decode
from pilecheck._reading.document import parse
from pilecheck._reading.layout import entries_of, kind_of, section_keys, typed_keys
from pilecheck._reading.loading import Memory, case_from, read_case, read_document
from pilecheck._reading.origins import cause_of, rows_named
from pilecheck._reading.quantities import has_unit, read_quantity
from pilecheck._reading.rules.plausibility import bounds_text
from pilecheck._reading.schema import Field, describe, fields_of, keys_of, row_of, unit_of
from pilecheck._reading.source import FORMAT, DataFile, Source, Unread, source_of
from pilecheck._reading.units import parse_unit

# The sheet is slow to import, so these three reach it only when they are called.


def render_study(study: object, templates: Path | None) -> str:
    from pilecheck import _sheet

    return _sheet.render_study(study, templates)


def html_to_pdf(html: str) -> bytes:
    from pilecheck import _sheet

    return _sheet.html_to_pdf(html)


def most_template_files() -> int:
    from pilecheck._sheet.firm import MOST_ENTRIES

    return MOST_ENTRIES
