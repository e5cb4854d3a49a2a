"""What stands on a section: water, cracks, piles, anchors and loads, each drawn once."""

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import cycle
from typing import TypeVar

import attrs

from pilecheck._kernel.model.pile import Pile
from pilecheck._kernel.model.slope import Slope, Surcharge
from pilecheck._sheet.figures.legend import Entry, distinct
from pilecheck._sheet.figures.plot import Plot, rounded, signed
from pilecheck._sheet.figures.profiles import envelope, has_pond, highest, level
from pilecheck._sheet.figures.soils import PILE, POND, WATER, WATER_MARK
from pilecheck._sheet.figures.svg import Pen, Point, Rect
from pilecheck._sheet.locale import amount, say

#: Each load condition's name, and its slope. They all have one ground.
Conditions = Sequence[tuple[str, Slope]]
_Item = TypeVar("_Item", bound=Hashable)

_WATER_DASHES = (WATER.dashes, (1.5, 1.5), (8, 2, 1.5, 2), (), (3, 4))
_BAR, _BOND = Pen("#7a4a00", 0.7), Pen("#7a4a00", 2.2)
_LOAD, _FORCE = Pen(width=0.5), Pen(width=1.1)


def _length(value: float) -> str:
    return amount(value, "m")


def _arrow(tail: Point, tip: Point, barb: float) -> list[list[Point]]:
    (x, y), back = tip, math.atan2(tail[1] - tip[1], tail[0] - tip[0])
    a, b = ((x + barb * math.cos(back + it), y + barb * math.sin(back + it)) for it in (-0.4, 0.4))
    return [[tail, tip], [a, tip, b]]


def _rows_of(slope: Slope) -> list[tuple[int, Pile, float, float]]:
    return [(number, it.pile, it.x, it.spacing) for number, it in enumerate(slope.pile_rows, 1)]


def anchors_of(slope: Slope) -> list[tuple[int, Point, Point, float]]:
    """Each one's number, head and tip, and the share of its length that is bonded."""
    tied = (each for row in slope.pile_rows for each in slope.anchors_on(row))
    return [
        (number, it.head, it.tip, min((it.bond_length or math.inf) / it.length, 1) * bool(it.bond))
        for number, it in enumerate((*slope.free_anchors, *tied), 1)
    ]


def surcharge_tiers(conditions: Conditions) -> list[tuple[Surcharge, str, float, float]]:
    """Each strip, whose it is, and its arrows' lift and length. Those that overlap are stacked."""
    loads, tiers = distinct([(name, slope.surcharges) for name, slope in conditions]), list[int]()
    for load, _ in loads:
        under = {
            tier
            for (other, _), tier in zip(loads, tiers, strict=False)
            if min(load.x) < max(other.x) and min(other.x) < max(load.x)
        }
        tiers.append(min(set(range(len(tiers) + 1)) - under))
    pitch = min(21, 44 / max([1, *tiers]))
    return [(*load, tier * pitch, pitch * 0.45) for load, tier in zip(loads, tiers, strict=True)]


@attrs.frozen
class Features:
    """Each method draws one kind, and yields its entries in the key."""

    plot: Plot
    conditions: Conditions
    #: The labels, which wait until all the lines are drawn.
    notes: list[tuple[Point, str]] = attrs.Factory(list)

    @property
    def _ground(self) -> Sequence[Point]:
        return self.conditions[0][1].ground

    def _each(self, pick: Callable[[Slope], Iterable[_Item]]) -> list[tuple[_Item, str]]:
        return distinct([(name, pick(slope)) for name, slope in self.conditions])

    def water(self) -> Iterator[Entry]:
        plot, ground = self.plot, self._ground
        for water, whose in self._each(lambda slope: [slope.water] * has_pond(slope)):
            plot.canvas.area(plot.at([*envelope(ground, water, max), *reversed(ground)]), POND)
            yield Entry(whose + say("Pond"), POND)
        lines = self._each(lambda slope: [slope.water] * bool(slope.water))
        looks = zip(cycle(_WATER_DASHES), cycle((0.93, 0.88, 0.83, 0.78)))
        for (water, whose), (dashes, share) in zip(lines, looks, strict=False):
            pen, at = WATER._replace(dashes=dashes), plot.x.low + share * (plot.x.high - plot.x.low)
            plot.canvas.line(plot.at(water), pen, plot.frame)
            plot.canvas.line([(plot.x(at), plot.y(level(water, at)) - 2.5)], WATER_MARK, plot.frame)
            yield Entry(whose + say("Water level"), pen)

    def cracks(self) -> Iterator[Entry]:
        cracks = self._each(lambda slope: filter(None, [slope.tension_crack]))
        for turn, (crack, whose) in enumerate(cracks):
            pen, foot = Pen("#555555", 0.7, (1, 2 + 3 * turn)), _length(crack.depth)
            line = self.plot.at((x, y - crack.depth) for x, y in self._ground)
            self.plot.canvas.line(line, pen, self.plot.frame)
            water = f"{_length(crack.water_height)} of water" if crack.water_height else "dry"
            yield Entry(whose + say(f"Tension crack {foot}, {water}"), pen)

    def pile_rows(self) -> Iterator[Entry]:
        plot = self.plot
        for (number, pile, at, spacing), whose in self._each(_rows_of):
            ground, x = highest(self._ground, at), plot.x(at)
            half = max(plot.x(at + (pile.section_height or pile.diameter) / 2) - x, 0.6)
            head, tip = plot.y(ground - pile.head_depth), plot.y(ground - pile.tip_depth)
            shaft = Rect(x - half, head, x + half, tip)
            plot.canvas.area(shaft.corners, PILE)
            plot.canvas.taken.append(shaft)
            self.notes.append(((x, min(head, plot.y(ground))), f"R{number}"))
            where = f"at x = {_length(at)}, {_length(spacing)} centres"
            yield Entry(whose + say(f"R{number}: {pile.name} {where}"), PILE)

    def anchors(self) -> Iterator[Entry]:
        plot = self.plot
        for (number, head, tip, bonded), whose in self._each(anchors_of):
            (head_x, head_y), (x, y) = ends = plot.at([head, tip])
            plot.canvas.line(ends, _BAR, plot.frame)
            yield Entry(f"{whose}A{number}" if whose else say("Anchor or nail"), _BAR)
            if bonded:
                start = x + bonded * (head_x - x), y + bonded * (head_y - y)
                plot.canvas.line([start, (x, y)], _BOND, plot.frame)
                yield Entry(say("Bonded length"), _BOND)
            self.notes.append(((x, y), f"A{number}"))

    def line_loads(self) -> Iterator[Entry]:
        for load, whose in self._each(lambda slope: slope.line_loads):
            [(x, y)] = self.plot.at([(load.x, highest(self._ground, load.x))])
            back = math.atan2(-load.vertical, -load.horizontal)
            tail = x + 18 * math.cos(back), y + 18 * math.sin(back)
            self.plot.canvas.lines(_arrow(tail, (x, y), 6), _FORCE)
            force = rounded(math.hypot(load.vertical, load.horizontal), "kN/m")
            text = say(f"Line load {force}, x = {_length(load.x)}")
            yield Entry(whose + text, Pen(width=0.8, marker="v"))

    def surcharges(self) -> Iterator[Entry]:
        plot, strips = self.plot, surcharge_tiers(self.conditions)
        for load, whose, lift, length in strips:
            pressure, (start, end) = rounded(load.pressure, "kPa"), sorted(load.x)
            where = f", x = {_length(start)} to {_length(end)}" * (len(strips) > 1)
            yield Entry(whose + say(f"Surcharge {pressure}{where}"), _LOAD._replace(marker="v"))
            start, end = max(start, plot.x.low), min(end, plot.x.high)
            if start >= end:
                continue
            count = math.ceil((plot.x(end) - plot.x(start)) / 9)
            xs = [start + (end - start) * step / count for step in range(count + 1)]
            tips = [(x, y - lift) for x, y in plot.at((x, highest(self._ground, x)) for x in xs)]
            tails = [(x, y - length) for x, y in tips]
            arrows = (run for ends in zip(tails, tips, strict=True) for run in _arrow(*ends, 3.5))
            plot.canvas.lines([tails, *arrows], _LOAD)
            self.notes.append(((plot.x((start + end) / 2), tails[count // 2][1]), pressure))

    def earthquakes(self, ways: Sequence[int]) -> Iterator[Entry]:
        """Each in the clearest place, the sky first. `ways` are those in which the slope slides."""
        canvas, (left, top, right, bottom) = self.plot.canvas, self.plot.frame
        shaking = self._each(lambda it: [(it.seismic_coefficient, it.vertical_seismic_coefficient)])
        for (across, down), whose in (each for each in shaking if any(each[0])):
            text = f"k_h = {signed(across)}" + f", k_v = {signed(down)}" * bool(down)
            yield Entry(whose + text, Pen(width=0.8, marker="<" if ways[0] < 0 else ">"))
            half = canvas.width_of(text) / 2 + 9
            xs = range(int(left + half + 12), int(right - half), 12)[:: -ways[0]]
            spots = ((x, y) for y in range(int(top) + 13, int(bottom), 12) for x in xs)
            if spot := canvas.room((2 * half, 22), spots, self.plot.frame):
                x, y = spot[0] - 4, spot[1] + 6
                arrows = [((x - 16 * way, y), (x + 16 * way, y)) for way in ways if across]
                rise = math.copysign(9, down)
                arrows += [((x + half, spot[1] - rise), (x + half, spot[1] + rise))] * bool(down)
                canvas.lines((run for ends in arrows for run in _arrow(*ends, 5)), _FORCE)
                canvas.label(x, y - 9, text, "middle")
                canvas.taken.append(Rect(spot[0] - half, y - 17, spot[0] + half, y + 5))
