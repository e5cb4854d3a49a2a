"""Curves on axes: one chart, or several that share a depth axis."""

import math
from collections.abc import Sequence
from itertools import pairwise

import attrs

from pilecheck._kernel.working.exhibits import Chart
from pilecheck._sheet.figures.canvas import FONT_SIZE, LEADING, WIDTH, Canvas
from pilecheck._sheet.figures.legend import Entry, column_width, draw_column, draw_legend, pens_for
from pilecheck._sheet.figures.plot import (
    LogScale,
    Plot,
    Scale,
    axis_title,
    decades_of,
    round_range,
    signed,
    y_axis_width,
)
from pilecheck._sheet.figures.svg import Pen, Point, Rect
from pilecheck._sheet.glyphs import text_width
from pilecheck._sheet.locale import say
from pilecheck._sheet.wrapping import wrap

MOST_PANELS = 4
_HEIGHT, _GUTTER, _WIDEST, _WIDEST_KEY = 120.0, 24.0, 340.0, 250.0
#: With more curves than there are dashes, a chart is taller and its curves are numbered.
_FEW_CURVES, _CROWDED_HEIGHT = 6, 168.0


def share_depth(first: Chart, second: Chart) -> bool:
    return first.y.downward and first.y == second.y


def draw_charts(canvas: Canvas, charts: Sequence[Chart]) -> float:
    """Draw charts side by side, on the first one's vertical axis. Return the height."""
    axis, count = charts[0].y, len(charts)
    low, high = round_range(y for chart in charts for each in chart.series for y in each.y)
    lines = sum(bool(each.label) and each.style != "points" for each in charts[0].series)
    crowded = count == 1 and lines > _FEW_CURVES
    height = _CROWDED_HEIGHT if crowded else _HEIGHT
    y_scale = Scale(low, high, 0, height)
    y_title = axis_title(axis.label, axis.unit)
    left = y_axis_width(y_scale) + LEADING * (text_width(y_title) * FONT_SIZE > height)
    keys = [_key(chart, numbered=crowded) for chart in charts]
    width = (WIDTH - left) / count - _GUTTER
    if count == 1:
        free = width - column_width(keys[0], _WIDEST_KEY)
        width, left = min(free, _WIDEST), left + max(free - _WIDEST, 0) / 2
    titles = [wrap(chart.title, width / FONT_SIZE, 2) if count > 1 else [] for chart in charts]
    top = 5 + LEADING * max(map(len, titles))
    start, end = (top, top + height) if axis.downward else (top + height, top)
    y_scale = attrs.evolve(y_scale, start=start, end=end)
    bottom, edges = 0.0, [left + (width + _GUTTER) * position for position in range(count)]
    for chart, title, edge in zip(charts, titles, edges, strict=True):
        plot = Plot(canvas, _x_scale(chart, edge, edge + width), y_scale)
        for number, line in enumerate(reversed(title)):
            canvas.label(edge + width / 2, top - 8 - number * LEADING, line, "middle")
        if edge == left:
            plot.y_axis(y_title)
        _draw_curves(plot, chart, numbered=crowded)
        bottom = max(bottom, plot.x_axis(axis_title(chart.x.label, chart.x.unit)))
    if count == 1:
        return max(bottom, draw_column(canvas, keys[0], left + width + _GUTTER / 2, top - 4))
    # Panels share a key, unless one pen would stand for two things in it.
    shared = [*dict.fromkeys(entry for key in keys for entry in key)]
    if len({entry.style for entry in shared}) == len(shared):
        return draw_legend(canvas, shared, left, WIDTH, bottom)
    own = zip(keys, edges, strict=True)
    return max(draw_legend(canvas, key, x, x + width + _GUTTER - 4, bottom) for key, x in own)


def _peaks(chart: Chart) -> list[tuple[int, Point]]:
    """By series, the first one's greatest magnitude, and the greatest of all if that is more."""
    points = [
        (index, point)
        for index, each in enumerate(chart.series if chart.x.peak else ())
        for point in zip(each.x, each.y, strict=True)
        if math.isfinite(sum(point))
    ]
    groups = [each for each in points if each[0] == 0], points
    found = [max(group, key=lambda each: abs(each[1][0])) for group in groups if group]
    return found[: len({signed(abs(x)) for _, (x, _) in found})]


def _x_scale(chart: Chart, left: float, right: float) -> Scale:
    curves = [each.x for each in chart.series]
    if chart.x.logarithmic and (decades := decades_of(curves)):
        return LogScale(*decades, left, right)
    for_labels = [1.4 * x for _, (x, _) in _peaks(chart)]
    return Scale(*round_range(x for curve in (*curves, for_labels) for x in curve), left, right)


def _pens(chart: Chart) -> list[Pen]:
    """A line through one point would not show, so it is a marker."""
    pens = zip(chart.series, pens_for(chart.series), strict=True)
    return [pen._replace(marker=pen.marker or "o") if len(it.x) == 1 else pen for it, pen in pens]


def _key(chart: Chart, *, numbered: bool) -> list[Entry]:
    key, number = [], 0
    for each, pen in zip(chart.series, _pens(chart), strict=True):
        if each.label:
            number += not pen.marker
            key.append(Entry(f"{number}. " * (numbered and not pen.marker) + say(each.label), pen))
    return key


def _draw_curves(plot: Plot, chart: Chart, *, numbered: bool) -> None:
    canvas, pens = plot.canvas, _pens(chart)
    plot.grid()
    plot.border()
    tagged: list[list[list[Point]]] = []
    markers_last = sorted(zip(chart.series, pens, strict=True), key=lambda it: bool(it[1].marker))
    for series, pen in markers_last:
        points = plot.at(zip(series.x, series.y, strict=True))
        if numbered and not pen.marker:
            stretches = _stretches(points, at_steps=chart.y.downward)
            tagged += [stretches] if series.label else []
            points = [point for each in stretches for point in (*each, (math.nan, math.nan))]
        canvas.line(points, pen, plot.frame if isinstance(plot.x, LogScale) else None)
    peaks = [(plot.at([peak])[0], peak[0], pens[index].colour) for index, peak in _peaks(chart)]
    for (x, y), _, colour in peaks:
        canvas.line([(x, y)], Pen(colour, 0.5, marker="o"))
        canvas.taken.append(Rect(x - 2, y - 2, x + 2, y + 2))
    within = plot.frame._replace(right=plot.x.end + 10)
    for point, value, colour in reversed(peaks):  # the outer one first, which has the room
        canvas.place_by(point, signed(value), within, colour)
    for number, stretches in enumerate(tagged, 1):
        for stretch in stretches:
            canvas.place(str(number), _along(stretch), plot.frame)


def _stretches(points: Sequence[Point], *, at_steps: bool) -> list[list[Point]]:
    """Break a curve at its gaps, and at the level jumps that would all lie on one another."""
    stretches = [list(points[:1])]
    for (x0, y0), (x1, y1) in pairwise(points):
        steps = at_steps and abs(y1 - y0) < 0.01 and abs(x1 - x0) > 1
        if steps or not math.isfinite(x0 + y0 + x1 + y1):
            stretches.append([])
        stretches[-1].append((x1, y1))
    return [each for each in stretches if len(each) > 1]


def _along(stretch: Sequence[Point]) -> list[Point]:
    """Up to some 30 places along it, or none if it is too short to carry a number."""
    spots = [
        (x0 + (x1 - x0) * step / count, y0 + (y1 - y0) * step / count)
        for (x0, y0), (x1, y1) in pairwise(stretch)
        for count in [math.ceil(min(math.hypot(x1 - x0, y1 - y0), WIDTH) / 3)]
        for step in range(count)
    ]
    return spots[1 : -1 : len(spots) // 30 + 1] if math.dist(stretch[0], stretch[-1]) > 12 else []
