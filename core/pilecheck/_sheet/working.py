"""A method's work, cut into the blocks that the sheet prints: lines, tables and figures."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Literal

import attrs
from markupsafe import Markup

from pilecheck._kernel.working.exhibits import Chart, Column, SectionDrawing, Sketch, Table
from pilecheck._kernel.working.numbers import format_number
from pilecheck._kernel.working.results import Heading, Range, Result, Step, WorkItem, work_of
from pilecheck._kernel.working.units import pretty_unit
from pilecheck._sheet.drawings import Overlay, side_by_side
from pilecheck._sheet.glyphs import text_width
from pilecheck._sheet.locale import shown_column
from pilecheck._sheet.quantities import format_among, limit_text, number_html
from pilecheck._sheet.symbols import SCRIPT_SIZE

Kind = Literal["lines", "heading", "table", "figure", "asked"]

#: In em of a table's type: the page's text, the widest table, and the padding of a cell.
_TEXT_WIDTH, _TABLE_WIDTH, _PADDING = 62.22, 61.0, 0.9
#: Text longer than this wraps.
_WIDEST_CELL = 12.0
_TOTAL_LABEL = 2.6
#: Text that reads as a number, a bound or a range, or that stands for none.
_LIKE_A_NUMBER = re.compile(r"(?:[-−–+±<>≤≥∞.,/×%°†*()\s\d]|(?<=\d)e|\bto\b|至)*")


@attrs.frozen
class Block:
    kind: Kind
    items: Sequence[WorkItem]


def blocks_of(result: Result, overlays: Sequence[Overlay] = (), full: bool = True) -> list[Block]:
    blocks = []
    for kind, run in groupby(work_of(result) if full else _in_brief(result), key=_kind):
        items = list(run)
        if kind == "lines":
            blocks.append(Block(kind, items))
        elif kind == "figure":
            drawings = [
                item
                for item in items
                if isinstance(item, Chart | SectionDrawing | Sketch)
                and not any(overlay.replaces(item) for overlay in overlays)
            ]
            blocks += [Block(kind, group) for group in side_by_side(drawings)]
        else:
            blocks += [Block(kind, [item]) for item in items]
    return blocks


def _in_brief(result: Result) -> list[WorkItem]:
    """What a summary keeps of the work: the values that were assumed, and the figures."""
    return [*_assumed(result), *(each for each in work_of(result) if _kind(each) == "figure")]


def _assumed(result: Result) -> Iterator[Step]:
    for item in work_of(result):
        if isinstance(item, Result):
            yield from _assumed(item)
        elif isinstance(item, Step) and item.origin == "default":
            yield item


def _kind(item: WorkItem) -> Kind:
    if isinstance(item, Step | Range):
        return "lines"
    if isinstance(item, Heading):
        return "heading"
    if isinstance(item, Table):
        return "table"
    return "asked" if isinstance(item, Result) else "figure"


@attrs.frozen
class PrintedRange:
    value: str
    low: str | None
    high: str | None


def printed_range(limits: Range) -> PrintedRange:
    ends = (limits.low, limits.high)
    # The range's own test takes a value this close to an end as lying on it.
    on_end = (end for end in ends if end is not None and math.isclose(end, limits.value))
    value = next(on_end, limits.value)
    low, high = (None if end is None else limit_text(end, [value]) for end in ends)
    printed_ends = (float(end) for end in (low, high) if end is not None)
    return PrintedRange(format_among(value, printed_ends), low, high)


@attrs.frozen
class PrintedColumn:
    heading: str
    unit: str
    cells: list[str]
    #: Which cells hold numbers.
    numeric: list[bool]
    total: str | None
    #: In em.
    width: float

    @property
    def aligned_right(self) -> bool:
        return any(self.numeric) or all(map(_LIKE_A_NUMBER.fullmatch, self.cells))


def table_parts(table: Table) -> list[list[PrintedColumn]]:
    """Split a table that is wider than the page. Each part repeats the first column."""
    first, *others = (_printed_column(shown_column(column)) for column in table.columns)
    if any(column.total for column in others):
        first = attrs.evolve(first, width=max(first.width, _TOTAL_LABEL + _PADDING))
    roomy = [_with_whole_heading(each) for each in (first, *others)]
    if (width := sum(each.width for each in roomy)) <= _TABLE_WIDTH:
        return [_abreast(roomy, int(_TABLE_WIDTH / width / 1.3))]
    parts = [[first]]
    for column in others:
        if len(parts[-1]) > 1 and sum(each.width for each in (*parts[-1], column)) > _TABLE_WIDTH:
            parts.append([first])
        parts[-1].append(column)
    return parts


def packed_row(columns: list[PrintedColumn], row: int, percentage: float) -> Markup | None:
    """A row of numbers as one text, spaced to look like cells, which are slow to lay out."""
    if not all(it.numeric[row] or (it.cells[row].isdigit() and it.aligned_right) for it in columns):
        return None
    scale = _TEXT_WIDTH * percentage / 100 / sum(each.width for each in columns)
    html, room = "", -_PADDING
    for column in columns:
        cell = str(number_html(column.cells[row]))
        digits, _, power = cell.removesuffix("</sup>").partition("<sup>")
        room += column.width * scale - text_width(digits) - SCRIPT_SIZE * text_width(power)
        twentieths = max(round(room * 20), 4)  # of an em: a space is 5, and a hair space 2
        hairs = twentieths * 3 % 5
        gap = "\N{HAIR SPACE}" * hairs + " " * ((twentieths - 2 * hairs) // 5)
        html, room = html + gap + cell, room - text_width(gap)
    return Markup(html)


def _with_whole_heading(column: PrintedColumn) -> PrintedColumn:
    whole = min(text_width(column.heading, "bold") + 0.4, _WIDEST_CELL) + _PADDING
    return attrs.evolve(column, width=max(column.width, whole))


def _abreast(columns: list[PrintedColumn], fitting: int) -> list[PrintedColumn]:
    """A long list of points reads downwards in several runs, side by side."""
    count = len(columns[0].cells)
    if len(columns) != 2 or columns[1].total or count < 6 or not all(columns[0].numeric):
        return columns
    height = math.ceil(count / max(min(fitting, count // 2, 5), 1))

    def run(column: PrintedColumn, start: int) -> PrintedColumn:
        cells, numeric = column.cells + [""] * height, column.numeric + [False] * height
        end = start + height
        return attrs.evolve(column, cells=cells[start:end], numeric=numeric[start:end])

    return [run(each, start) for start in range(0, count, height) for each in columns]


def _printed_column(column: Column) -> PrintedColumn:
    numbers = [value for value in column.values if not isinstance(value, str)]
    # What is this small beside the column's other values is rounding error.
    noise = 1e-13 * max(map(abs, numbers), default=0)
    cells = [
        each if isinstance(each, str) else format_number(each if abs(each) > noise else 0)
        for each in column.values
    ]
    numeric = [not isinstance(value, str) for value in column.values]
    whole = math.fsum(numbers)
    total = format_number(whole if abs(whole) > noise else 0) if column.total else None
    unbroken = [*column.heading.split(), pretty_unit(column.unit), total or "", *cells]
    widest = max(text_width(text, "bold") + ("e-" in text) for text in unbroken)
    width = min(widest + 0.4, _WIDEST_CELL) + _PADDING
    return PrintedColumn(column.heading, column.unit, cells, numeric, total, width)
