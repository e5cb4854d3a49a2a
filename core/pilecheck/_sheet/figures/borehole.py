"""Borehole logs abreast: layers, water, tests, and the piles that are checked in them."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import median

import attrs

from pilecheck._kernel.model.borehole import Borehole, Layer
from pilecheck._kernel.model.field_tests import FULL_DRIVE
from pilecheck._kernel.model.pile import Pile
from pilecheck._sheet.figures.canvas import FONT_SIZE, HAIRLINE, LEADING, WIDTH, Canvas
from pilecheck._sheet.figures.legend import Entry, distinct, draw_legend, named
from pilecheck._sheet.figures.plot import (
    Plot,
    Scale,
    in_display_units,
    length_title,
    round_range,
    signed,
    y_axis_width,
)
from pilecheck._sheet.figures.soils import PILE, POND, WATER, WATER_MARK, SoilLooks
from pilecheck._sheet.figures.svg import Pen, Rect
from pilecheck._sheet.locale import amount, say
from pilecheck._sheet.wrapping import shorten

#: As many as a figure has room for. The others continue in the next.
MOST_LAYERS, MOST_HOLES = 24, 4

_TOP, _UNDER, _SHORTEST, _TALLEST = 15.0, 15.0, 125.0, 330.0
_COLUMN, _SPT_WIDTH, _PILE_PITCH, _SMALL = 22.0, 110.0, 66.0, 6.5
_LEADER, _TIP = Pen("#777777", HAIRLINE), Pen(width=0.35, dashes=(10, 6))
_SPT, _REFUSAL = Pen(width=0.4, marker="o"), Pen(width=0.5, marker=">", hollow=True)
_PRESSUREMETER, _PLATE = Pen("#a3301c", marker="D"), Pen("#1c4fa3", marker="s")


def draw_log(
    canvas: Canvas,
    borehole: Borehole,
    layers: Sequence[Layer],
    piles: Sequence[Pile],
    looks: SoilLooks,
) -> float:
    """Draw a run of one borehole's layers, and return the height."""
    run = attrs.evolve(borehole, layers=tuple(layers))
    return draw_site(canvas, [run], [piles], looks, _TALLEST, ends=run.bottom == borehole.bottom)


def draw_site(
    canvas: Canvas,
    holes: Sequence[Borehole],
    piles: Sequence[Sequence[Pile]],
    looks: SoilLooks,
    tallest: float,
    *,
    ends: bool = True,
) -> float:
    """`piles` are those of each hole. If the logs end here, longer piles show to their tips."""
    shafts = distinct([(it.name, dict.fromkeys(own)) for it, own in zip(holes, piles, strict=True)])
    heads = [*(it.water_depth or 0 for it in holes), *(pile.head_depth for pile, _ in shafts)]
    top = holes[0].layers[0].top or min(0, *heads)
    bottom = max([*(it.bottom for it in holes), *(pile.tip_depth for pile, _ in shafts if ends)])
    rows = max(max(1.2 * len(it.layers), 0.9 * len(it.spt)) for it in holes)
    free = tallest - _TOP - _UNDER
    depth = Scale(top, bottom, _TOP, _TOP + min(max(_SHORTEST, LEADING * rows), free))
    for _ in range(2):  # the key takes height, and a lower log may need its layers in the key
        trial = Canvas(canvas.prose)
        key_height = draw_legend(trial, [*_draw(trial, depth, holes, shafts, looks)], 20, WIDTH, 0)
        depth = attrs.evolve(depth, end=min(depth.end, _TOP + max(free - key_height, 0.6 * free)))
    key = [*_draw(canvas, depth, holes, shafts, looks)]
    return draw_legend(canvas, key, 20, WIDTH, depth.end + _UNDER, tallest)


def _draw(
    canvas: Canvas,
    depth: Scale,
    holes: Sequence[Borehole],
    piles: Sequence[tuple[Pile, str]],
    looks: SoilLooks,
) -> Iterator[Entry]:
    axis = y_axis_width(in_display_units(depth))
    pitch = min(_PILE_PITCH, 2 * _PILE_PITCH / max(len(piles), 1))
    start = axis + 2 + pitch * len(piles)
    Plot(canvas, Scale(0, 1, axis, start), in_display_units(depth)).y_axis(length_title("Depth"))
    width = (WIDTH - start) / len(holes)
    beside = len(holes) == 1 and LEADING * len(holes[0].layers) <= depth.end - depth.start
    soils = [*dict.fromkeys(layer.soil.name for hole in holes for layer in hole.layers)]
    reach, key = start + width * (len(holes) - 1) + 24 + _COLUMN, list[Entry]()
    if depth.low <= 0:
        canvas.line([(axis, depth(0)), (reach, depth(0))], Pen(width=0.9))
    waters = distinct([(it.name, [it.water_depth]) for it in holes])
    for place, hole in enumerate(holes):
        left = start + width * place
        column = Plot(canvas, Scale(0, 1, left + 24, left + 24 + _COLUMN), depth)
        right = left + width - 8
        spt_left = right - _SPT_WIDTH if beside else column.x.end + 10
        name = shorten(hole.name, 25 if beside else (_COLUMN + 26) / FONT_SIZE)
        canvas.label(max(column.x(0.5) - canvas.width_of(name) / 2, left), _TOP - 8, name)
        for layer in hole.layers:
            stratum = column.frame._replace(top=depth(layer.top), bottom=depth(layer.bottom))
            canvas.area(stratum.corners, looks.hatched(layer.soil))
            if not beside:
                number = soils.index(layer.soil.name) + 1
                _number_layer(column, layer, number)
                yield Entry(f"({number}) {layer.soil.name}", looks.hatched(layer.soil))
        if beside:
            _name_layers(column, hole.layers, spt_left - 12 if hole.spt else WIDTH)
        key += _mark_water_and_tests(column, hole)
        across = Scale(0, 1, spt_left, min(right, spt_left + 1.5 * _SPT_WIDTH))
        key += _draw_spt(Plot(canvas, across, depth), hole)
    for number, (pile, whose) in enumerate(piles, 1):
        lane = Plot(canvas, Scale(0, 1, axis + pitch * (number - 1), axis + pitch * number), depth)
        tag = f"P{number}" if len(piles) > 1 else ""
        _draw_pile(lane, pile, tag, reach)
        size = f"D = {amount(pile.diameter, 'm')}, from {amount(pile.head_depth, 'm')}"
        size = say(f"{size} to {amount(pile.tip_depth, 'm')}")
        yield Entry(f"{whose}{tag} {named([pile.name])}{size}", PILE)
    for water, whose in waters:
        if water is not None:
            level = amount(abs(water), "m")
            text = f"Water {level} above the ground" if water < 0 else f"Water at {level}"
            yield Entry(whose + say(text), WATER)
    yield from key


def _draw_pile(lane: Plot, pile: Pile, tag: str, reach: float) -> None:
    """To scale, and dimensioned if its lane has room. A line takes its tip across the logs."""
    canvas, depth, (left, top, right, bottom) = lane.canvas, lane.y, lane.frame
    head, tip = max(depth(pile.head_depth), top), min(depth(pile.tip_depth), bottom)
    if head >= tip:
        return
    roomy = right - left > _PILE_PITCH - 1
    half = min(max((depth(pile.diameter) - depth(0)) / 2, 0.7), (right - left) / 2.5)
    x = left + 18 + half if roomy and half < 10 else lane.x(0.5)
    shaft = Rect(x - half, head, x + half, tip)
    canvas.area(shaft.corners, PILE)
    canvas.taken.append(shaft)
    canvas.label(x, _TOP - 8, tag, "middle", if_free=True)
    if pile.tip_depth <= depth.high:
        canvas.line([(x, tip), (reach, tip)], _TIP)
    if not roomy:
        return
    within, side = Rect(left + 1, top, right + 8, bottom), shaft.left - 4
    for text, y in (
        (amount(pile.tip_depth, "m"), depth(pile.tip_depth) - 5.5),
        (amount(pile.head_depth, "m"), depth(pile.head_depth) + 5.5),
        (f"D = {amount(pile.diameter, 'm')}", (head + tip) / 2),
    ):
        canvas.place(text, [(shaft.right + 3 + canvas.width_of(text) / 2, y)], within)
    length = f"L = {amount(pile.length, 'm')}"
    whole = depth.low <= pile.head_depth and pile.tip_depth <= depth.high
    if whole and canvas.width_of(length) < tip - head and side > left + 11:
        ticks = ([(side - 2.5, y), (side + 2.5, y)] for y in (head, tip))
        canvas.lines([[(side, head), (side, tip)], *ticks], Pen(width=0.4))
        canvas.label(side - 6, (head + tip) / 2, length, "middle", upright=True, if_free=True)


def _mark_water_and_tests(column: Plot, hole: Borehole) -> Iterator[Entry]:
    canvas, depth, (left, _, right, _) = column.canvas, column.y, column.frame
    if (water := hole.water_depth) is not None and depth.low <= water <= depth.high:
        if water < 0:
            canvas.area(Rect(left, depth(water), right, depth(0)).corners, POND)
        canvas.line([(left, depth(water)), (right + 8, depth(water))], WATER)
        canvas.line([(right + 5, depth(water) - 2.5)], WATER_MARK)
    for tests, label, pen, x in (
        (hole.pressuremeter, "Pressuremeter test", _PRESSUREMETER, left + 3),
        (hole.plate_load, "Plate load test", _PLATE, right - 3),
    ):
        if marks := [(x, depth(it.depth)) for it in tests if depth.low <= it.depth <= depth.high]:
            canvas.line(marks, pen)
            yield Entry(say(label), pen)


def _depth(value: float) -> str:
    return amount(value, "m").split()[0]


def _number_layer(column: Plot, layer: Layer, number: int) -> None:
    canvas, top, bottom = column.canvas, column.y(layer.top), column.y(layer.bottom)
    if bottom - top > LEADING:
        canvas.label(column.x(0.5), (top + bottom) / 2, f"({number})", "middle", backed=True)
    canvas.label(column.x.start - 2, bottom, _depth(layer.bottom), "end", if_free=True, size=_SMALL)


def _spread_apart(wanted: Sequence[float], gap: float, first: float, last: float) -> list[float]:
    """Move ascending positions just enough to keep them a gap apart, between two ends."""
    placed = list(wanted)
    for index, position in enumerate(placed):
        placed[index] = max(position, placed[index - 1] + gap if index else first)
    for index in reversed(range(len(placed))):
        placed[index] = min(placed[index], last)
        last = placed[index] - gap
    return placed


def _name_layers(plot: Plot, layers: Sequence[Layer], right: float) -> None:
    edge = plot.x.end
    middles = [plot.y((layer.top + layer.bottom) / 2) for layer in layers]
    rows = _spread_apart(middles, LEADING, plot.y.start + 4, plot.y.end - 4)
    extents = [say(f"{_depth(layer.top)} to {amount(layer.bottom, 'm')}") for layer in layers]
    names_at = edge + 36 + max(map(plot.canvas.width_of, extents))
    for layer, extent, y in zip(layers, extents, rows, strict=True):
        soil = layer.soil
        kind = f" ({say(soil.kind)})" if soil.kind and soil.kind != soil.name else ""
        text = f"{soil.name}{kind}{': ' if soil.description else ''}{soil.description}"
        plot.canvas.label(edge + 28, y, extent)
        plot.canvas.label(names_at, y, shorten(text, (right - names_at) / FONT_SIZE))
    leaders = zip(middles, rows, strict=True)
    plot.canvas.lines(([(edge, at), (edge + 9, at), (edge + 25, y)] for at, y in leaders), _LEADER)


def _draw_spt(frame: Plot, hole: Borehole) -> Iterator[Entry]:
    canvas, depth, (left, _, right, _) = frame.canvas, frame.y, frame.frame
    tests = sorted(hole.spt, key=lambda test: test.depth)
    if not (tests := [test for test in tests if depth.low <= test.depth <= depth.high]):
        return
    blows = Scale(*round_range([0, 60, *(test.blows for test in tests)]), left, right)
    axes = Plot(canvas, blows, in_display_units(depth))
    axes.grid()
    axes.x_axis("")
    canvas.label((left + right) / 2, _TOP - 8, "SPT N", "middle", if_free=True)
    marks = [(blows(test.blows), depth(test.depth)) for test in tests]
    drives = [FULL_DRIVE if test.penetration is None else test.penetration for test in tests]
    canvas.line(marks, _LEADER)
    for pen, short in ((_SPT, False), (_REFUSAL, True)):
        own = (at for at, drive in zip(marks, drives, strict=True) if (drive < FULL_DRIVE) == short)
        canvas.line(own, pen)
    canvas.taken += [Rect(x - 1.5, y - 1.5, x + 1.5, y + 1.5) for x, y in marks]
    apart = median([b[1] - a[1] for a, b in pairwise(marks)] or [_SMALL]) >= _SMALL
    labelled = apart or depth.end - depth.start > _TALLEST / 2  # then as many as have room
    refusals_first = sorted(zip(drives, marks, (test.n for test in tests), strict=True))
    for drive, (x, y), count in refusals_first if labelled else ():
        text = signed(count) + f"/{drive * 1000:g}" * (drive < FULL_DRIVE)
        if x + 4 + canvas.width_of(text) < right:
            canvas.label(x + 4, y, text, if_free=True, size=_SMALL)
        else:
            canvas.label(x - 4, y, text, "end", if_free=True, size=_SMALL)
    if min(drives) < FULL_DRIVE:
        yield Entry(say("SPT refusal" + " (blows/mm), at the N used" * labelled), _REFUSAL)
