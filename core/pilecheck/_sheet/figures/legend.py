"""Keys to figures. They stand outside the frame, where they can hide nothing."""

import math
from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple, TypeVar

from pilecheck._kernel.working.exhibits import Series
from pilecheck._sheet.figures.canvas import FONT_SIZE, LEADING, WIDTH, Canvas
from pilecheck._sheet.figures.svg import INK, Fill, Pen, Rect
from pilecheck._sheet.glyphs import text_width
from pilecheck._sheet.locale import say
from pilecheck._sheet.wrapping import shorten, wrap

# Dashes and markers tell the curves apart in greyscale. Their counts differ from the colours',
# so that a pen comes round again only after many curves.
_COLOURS = (INK, "#1f4e8c", "#a3301c", "#2c6b3a", "#6b4a8f")
_DASHES = ((), (5, 1.5, 1, 1.5), (1, 1.3), (9, 2), (5, 1.5, 1, 1.5, 1, 1.5), (9, 1.5, 3, 1.5))
#: Each round of the dashes has its own weight.
_WEIGHTS = (1.2, 0.6, 1.8)
_MARKERS = "os^Dv<"
_SAMPLE, _GAP = 18.0, 10.0
_Item = TypeVar("_Item", bound=Hashable)


class Entry(NamedTuple):
    #: In the sheet's language already, since it may hold a user's names.
    text: str
    style: Pen | Fill


def named(names: Iterable[str]) -> str:
    """What starts an entry that holds for these alone."""
    listed = say(", ").join(shorten(name, 16) for name in names if name)
    return listed and listed + say(": ")


def distinct(groups: Sequence[tuple[str, Iterable[_Item]]]) -> list[tuple[_Item, str]]:
    """Each item once, with the names of the groups that have it, unless they all do."""
    holders: dict[tuple[_Item, int], list[str]] = {}
    for name, items in groups:
        listed = list(items)
        for place, item in enumerate(listed):  # two equal loads of one group are two loads
            holders.setdefault((item, listed[:place].count(item)), []).append(name)
    return [(item, named(it) * (len(it) < len(groups))) for (item, _), it in holders.items()]


def pens_for(series: Sequence[Series], colours: Sequence[str] = _COLOURS) -> list[Pen]:
    """A pen to each series. One without a label shares the last pen of its style, and its key."""
    pens: list[Pen] = []
    latest: dict[str, Pen] = {}
    counts = dict.fromkeys(("line", "dashed", "points"), 0)
    for each in series:
        colour, turn = colours[sum(counts.values()) % len(colours)], counts[each.style]
        if not each.label and each.style in latest:
            pens.append(latest[each.style])
            continue
        counts[each.style] += 1
        if each.style == "points":
            pens.append(Pen(colour, marker=_MARKERS[turn % len(_MARKERS)], hollow=turn % 2 == 1))
        elif each.style == "dashed":
            pens.append(Pen(colour, 0.7, (3 + 3 * (turn % 4), 3 + turn % 4)))
        else:
            lap, place = divmod(turn, len(_DASHES))
            weight = _WEIGHTS[lap % len(_WEIGHTS)]
            dashes = tuple(length * (_WEIGHTS[0] / weight) for length in _DASHES[place])
            pens.append(Pen(colour, weight, dashes))
        latest[each.style] = pens[-1]
    return pens


def column_width(entries: Sequence[Entry], most: float) -> float:
    """The room that a key needs beside a figure, with the gap between them."""
    widths = (text_width(text) * FONT_SIZE + _SAMPLE + 5 + _GAP for text, _ in entries)
    return min(max(widths, default=0), most)


def draw_column(canvas: Canvas, entries: Sequence[Entry], edge: float, top: float) -> float:
    """Stack the entries beside a figure's right edge, and return where they end."""
    for entry in entries:
        top = draw_legend(canvas, [entry], edge + _GAP, WIDTH, top)
    return top


def draw_legend(
    canvas: Canvas,
    entries: Sequence[Entry],
    left: float,
    right: float,
    top: float,
    floor: float = math.inf,
) -> float:
    """Flow the entries between two edges, and return where they end. At the floor, they stop."""
    x, row_top, bottom = left, top, top
    for text, style in dict.fromkeys(entries):
        lines = wrap(text, (right - left - _SAMPLE - 4) / FONT_SIZE, 3)
        width = _SAMPLE + 4 + max(map(text_width, lines)) * FONT_SIZE
        if x > left and x + width > right:
            x, row_top = left, bottom
        y, end = row_top + LEADING / 2, row_top + len(lines) * LEADING + 0.5
        if end > floor:
            canvas.label(left - 2, max(bottom, top + LEADING) - LEADING / 2, "…", "end")
            return max(bottom, top + LEADING)
        if isinstance(style, Fill):
            canvas.area(Rect(x + 4, y - 3.5, x + _SAMPLE, y + 3.5).corners, style)
        else:
            ends = [(x + _SAMPLE - 6, y)] if style.marker else [(x, y), (x + _SAMPLE, y)]
            canvas.line(ends, style)
        for number, line in enumerate(lines):
            canvas.label(x + _SAMPLE + 4, y + number * LEADING, line)
        x, bottom = x + width + _GAP, max(bottom, end)
    return bottom
