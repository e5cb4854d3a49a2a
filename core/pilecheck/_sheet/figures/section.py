"""The slope section, at true scale, under one load condition or several, with slip surfaces."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import attrs

from pilecheck._kernel.model.slope import Slope
from pilecheck._kernel.working.exhibits import Series, Shading
from pilecheck._sheet.figures.canvas import WIDTH, Canvas
from pilecheck._sheet.figures.features import Conditions, Features, anchors_of, surcharge_tiers
from pilecheck._sheet.figures.legend import (
    Entry,
    column_width,
    draw_column,
    draw_legend,
    named,
    pens_for,
)
from pilecheck._sheet.figures.plot import Plot, Scale, in_display_units, length_title
from pilecheck._sheet.figures.profiles import coincide, envelope, highest, layer_tops, level
from pilecheck._sheet.figures.shading import draw_shading, shading_key
from pilecheck._sheet.figures.soils import SoilLooks
from pilecheck._sheet.figures.svg import INK, Fill, Pen
from pilecheck._sheet.locale import amount, say

_TALLEST, _SHORTEST = 200.0, 62.0
#: Round the frame, for the axes.
_LEFT, _TOP, _RIGHT, _UNDER = 40.0, 4.0, 10.0, 15.0
_SURFACE_COLOURS = ("#c8102e", "#5b2a86", "#b45f06", "#1b5e20", "#a01a7d")
_BOUNDARY = Pen("#808080", 0.4)
_FIRM = Fill("#ffffff", "silt", "#777777")


@attrs.frozen
class _Scene:
    conditions: Conditions
    looks: SoilLooks
    #: With their labels in the sheet's language.
    series: Sequence[Series]
    shading: Shading | None = None
    #: A method's drawing leaves the piles, anchors and base to the key of the case's own section.
    brief: bool = False

    @property
    def slope(self) -> Slope:
        return self.conditions[0][1]


def draw_section(
    canvas: Canvas,
    slope: Slope,
    looks: SoilLooks,
    series: Sequence[Series] = (),
    shading: Shading | None = None,
) -> float:
    """Draw the section and its whole key, and return the height."""
    said = [attrs.evolve(each, label=say(each.label)) for each in series]
    scene = _Scene([("", slope)], looks, said, shading, brief=bool(series or shading))
    return _lay_out(canvas, scene, _TALLEST, math.inf)


def draw_conditions(
    canvas: Canvas,
    conditions: Sequence[tuple[str, Slope, Series | None]],
    looks: SoilLooks,
    tallest: float,
) -> float:
    surfaces = [
        attrs.evolve(surface, label=named([name]) + say(surface.label or "Slip surface"))
        for name, _, surface in conditions
        if surface
    ]
    scene = _Scene([each[:2] for each in conditions], looks, surfaces)
    return _lay_out(canvas, scene, tallest, tallest)


def _lay_out(canvas: Canvas, scene: _Scene, tallest: float, floor: float) -> float:
    """Put the key beside the section or under it, whichever leaves the section larger."""
    trial, high = Canvas(canvas.prose), tallest - _TOP - _UNDER
    key, _ = _draw(_true_scale(trial, scene, WIDTH, high), scene)
    key_height = draw_legend(trial, key, _LEFT / 2, WIDTH, 0)
    under = _true_scale(canvas, scene, WIDTH - _RIGHT, max(high - key_height, high / 2, _SHORTEST))
    beside = _true_scale(canvas, scene, WIDTH - column_width(key, 200), high)
    larger = beside.x.end - beside.x.start > under.x.end - under.x.start
    plot = beside if larger and draw_column(trial, key, beside.x.end, 0) <= tallest else under
    axes = Plot(canvas, in_display_units(plot.x), in_display_units(plot.y))
    axes.y_axis(length_title("Elevation"))
    canvas.label(plot.x.start - 10, plot.y.start + 9, length_title("x"), "end")
    axes.x_axis("")
    key, features = _draw(plot, scene)
    for point, text in features.notes:
        canvas.place_by(point, text, plot.frame)
    _number_layers(plot, scene.slope)
    below = plot.y.start + _UNDER
    if plot is beside:
        return max(below, draw_column(canvas, key, plot.x.end, 0))
    return draw_legend(canvas, key, _LEFT / 2, WIDTH, below, floor)


def _levels(scene: _Scene) -> Iterator[tuple[float, float]]:
    """Each elevation that must show, and the room in points that it needs above it."""
    ground, base = scene.slope.ground, scene.slope.base
    yield from ((y, 2) for top in layer_tops(scene.slope)[:-1] for _, y in top)
    for _, slope in scene.conditions:
        water = envelope(ground, slope.water or ground, lambda _, wet: max(wet, base))
        yield from ((y, 6 * bool(slope.water)) for _, y in water)
        for row in slope.pile_rows:
            top = highest(ground, row.x)
            yield from ((top - it, 12) for it in (0, row.pile.head_depth, row.pile.tip_depth))
        yield from ((tip[1], 0) for _, _, tip, _ in anchors_of(slope))
        yield from ((highest(ground, load.x), 20) for load in slope.line_loads)
        if slope.seismic_coefficient or slope.vertical_seismic_coefficient:
            yield min(y for _, y in ground), 30
    for load, _, lift, length in surcharge_tiers(scene.conditions):
        corners = (x for x, _ in ground if min(load.x) < x < max(load.x))
        yield max(highest(ground, x) for x in (*load.x, *corners)), lift + length + 12
    drawn = [y for each in scene.series for y in each.y]
    drawn += [y for shape in (scene.shading.shapes if scene.shading else ()) for _, y in shape]
    # The centre of a flat circle may lie far away, and must not shrink the section to nothing.
    crest = max(y for _, y in ground)
    ceiling = crest + max(crest - base, (ground[-1][0] - ground[0][0]) / 2)
    yield from ((max(y, base), 2) for y in drawn if y < ceiling)


def _true_scale(canvas: Canvas, scene: _Scene, edge: float, tallest: float) -> Plot:
    """As large as fits left of an edge, without the sky and the depths where nothing is drawn."""
    left, right, levels = scene.slope.ground[0][0], scene.slope.ground[-1][0], {*_levels(scene)}
    lowest, top = min(levels)[0], max(levels)[0]
    margin = max((top - lowest) / 10, (right - left) / 50)
    firm = lowest - 2 * margin < scene.slope.base
    low, foot = (min(lowest, scene.slope.base), 5) if firm else (lowest - margin, 0)
    fits = (max(tallest - foot - room, 10) / (y - low) for y, room in levels if y > low)
    per_metre = min((edge - _LEFT) / (right - left), *fits)
    height = max(_SHORTEST, *(foot + (y - low) * per_metre + room for y, room in levels))
    height, low = min(height, tallest), low - foot / per_metre
    start = (_LEFT + edge - (right - left) * per_metre) / 2
    across = Scale(left, right, start, start + (right - left) * per_metre)
    return Plot(canvas, across, Scale(low, low + height / per_metre, _TOP + height, _TOP))


def _draw(plot: Plot, scene: _Scene) -> tuple[list[Entry], Features]:
    canvas, slope, features = plot.canvas, scene.slope, Features(plot, scene.conditions)
    tops = [plot.at(top) for top in layer_tops(slope)]
    numbers: dict[tuple[str, Fill], list[str]] = {}
    for number, layer in enumerate(slope.layers, 1):
        fill = scene.looks.plain(layer.soil)
        outline = [(x, min(y, plot.y.start)) for x, y in (*tops[number - 1], *tops[number][::-1])]
        canvas.area(outline, fill._replace(outline="none"))
        numbers.setdefault((layer.soil.name, fill), []).append(str(number))
    layers = [Entry(f"({', '.join(each)}) {name}", fill) for (name, fill), each in numbers.items()]
    draw_shading(plot, scene.shading)
    canvas.lines(tops[1:-1], _BOUNDARY)
    fixed = []
    if slope.base > plot.y.low:
        canvas.area(plot.frame._replace(top=plot.y(slope.base)).corners, _FIRM)
        fixed.append(Entry(say(f"Firm base at {amount(slope.base, 'm')}"), _FIRM))
    loads = [*features.water(), *features.cracks()]
    canvas.line(tops[0], Pen(INK, 0.9))
    fixed = [*features.pile_rows(), *features.anchors(), *fixed]
    loads += [*features.surcharges(), *features.line_loads()]
    key = [*_draw_series(plot, scene), *shading_key(scene.shading)]
    key += [*features.earthquakes(_ways(scene)), *loads, *layers, *([] if scene.brief else fixed)]
    return [*dict.fromkeys(key)], features


def _draw_series(plot: Plot, scene: _Scene) -> list[Entry]:
    """The first is the heaviest, and lies on top. Lines that coincide share a pen."""
    curves = [plot.at(zip(each.x, each.y, strict=True)) for each in scene.series]
    lines = [at for at, each in enumerate(scene.series) if each.style == "line"]
    first = [*range(len(curves))]
    for at in lines:
        first[at] = next(first[it] for it in lines if it == at or coincide(curves[it], curves[at]))
    own = sorted(set(first))
    pens = dict(zip(own, pens_for([scene.series[at] for at in own], _SURFACE_COLOURS), strict=True))
    for at, pen in reversed(pens.items()):
        if pen.marker:
            pens[at] = pen._replace(width=0.35 if len(curves[at]) > 10 else pen.width)
        elif pen.colour == _SURFACE_COLOURS[0] and not pen.dashes:
            pens[at] = pen._replace(width=1.9)
        if scene.shading and not pen.marker:  # in greyscale, it would be lost on dark bands
            plot.canvas.line(curves[at], Pen("#ffffff", pens[at].width + 1.4), plot.frame)
        plot.canvas.line(curves[at], pens[at], plot.frame)
    labels = (each.label for each in scene.series)
    return [Entry(label, pens[at]) for label, at in zip(labels, first, strict=True) if label]


def _ways(scene: _Scene) -> list[int]:
    """The signs of x in which it slides: downhill, or on a bank, as its surfaces do."""
    ground = scene.slope.ground
    falls = [a - b for (_, a), (_, b) in pairwise(ground) if a != b]
    if len({fall > 0 for fall in falls}) > 1:
        spans = ([*filter(math.isfinite, each.x)] for each in scene.series if each.style == "line")
        falls = [level(ground, min(xs)) - level(ground, max(xs)) for xs in spans if xs]
    return sorted({1 if fall > 0 else -1 for fall in falls if fall}) or [-1, 1]


def _number_layers(plot: Plot, slope: Slope) -> None:
    """Number each layer where it is thick enough, near the edges, which slides seldom reach."""
    left, _, right, floor = plot.frame
    shares = sorted((step / 30 for step in range(1, 30)), key=lambda share: -abs(share - 0.5))
    tops = [plot.at(top) for top in layer_tops(slope)]
    for number, (top, bottom) in enumerate(pairwise(tops), 1):
        spots = []
        for x in (left + share * (right - left) for share in shares):
            upper = max(level(top, at) for at in (x - 7, x, x + 7))
            lower = min(floor, *(level(bottom, at) for at in (x - 7, x, x + 7)))
            spots += [(x, (upper + lower) / 2)] * (lower - upper >= 8)
        plot.canvas.place(f"({number})", spots, plot.frame)
