"""A frame on a canvas, with scales, grid and tick labels."""

import math
from collections.abc import Iterable, Sequence
from statistics import median

import attrs

from pilecheck._kernel.working.numbers import DIGITS, format_number
from pilecheck._kernel.working.units import pretty_unit
from pilecheck._sheet.figures.canvas import FONT_SIZE, HAIRLINE, LEADING, Canvas
from pilecheck._sheet.figures.svg import Pen, Point, Rect
from pilecheck._sheet.glyphs import text_width
from pilecheck._sheet.locale import say, shown_unit
from pilecheck._sheet.wrapping import wrap

_GRID = Pen("#d9d9d9", HAIRLINE)
_TICK = 2.5


@attrs.frozen
class Scale:
    """Maps values from `low` to `high` onto positions from `start` to `end`."""

    low: float
    high: float
    start: float
    end: float

    def __call__(self, value: float) -> float:
        return self.start + (value - self.low) / (self.high - self.low) * (self.end - self.start)

    def ticks(self, *, side_by_side: bool) -> dict[float, str]:
        """Round values and their labels, as many as leave the labels apart."""
        length, span = abs(self.end - self.start), self.high - self.low
        for count in range(max(int(length / (28 if side_by_side else 20)), 2), 0, -1):
            step = round_step(span / count)
            first, last = math.ceil(self.low / step - 1e-9), math.floor(self.high / step + 1e-9)
            values = [index * step for index in range(first, last + 1)]
            labels = {value: signed(value, 12) for value in values}
            widest = max(map(text_width, labels.values()), default=0) * FONT_SIZE
            if not side_by_side or widest + 10 <= step / span * length:
                break
        return labels


@attrs.frozen
class LogScale(Scale):
    def __call__(self, value: float) -> float:
        """Zero has no place on it, and is a gap."""
        if not value > 0:
            return math.nan
        share = math.log(value / self.low) / math.log(self.high / self.low)
        return self.start + share * (self.end - self.start)

    def ticks(self, *, side_by_side: bool) -> dict[float, str]:
        decade = abs(self.end - self.start) / math.log10(self.high / self.low)
        values = self.multiples((1, 2, 5) if decade > 110 else (1,))
        return {value: format_number(value, 12) for value in values}

    def multiples(self, digits: Sequence[int]) -> list[float]:
        """These multiples of each power of ten, within the scale."""
        powers = range(math.floor(math.log10(self.low)), math.ceil(math.log10(self.high)) + 1)
        values = (digit * 10.0**power for power in powers for digit in digits)
        return [value for value in values if self.low * 0.999 < value < self.high * 1.001]


def decades_of(curves: Iterable[Sequence[float]]) -> tuple[float, float] | None:
    """Limits for a logarithmic axis, or None where a linear one serves or a value is negative."""
    finite = [[value for value in curve if math.isfinite(value) and value] for curve in curves]
    finite = [curve for curve in finite if curve]
    if not finite or min(map(min, finite)) < 0:
        return None
    softest, high = min(map(median, finite)), max(map(max, finite))
    if high < 20 * softest:
        return None
    # A curve that starts from zero would take any number of decades, so its start is cut off.
    low = max(min(map(min, finite)), softest / 3)
    return 10.0 ** math.floor(math.log10(low)), round_step(high)


def round_step(at_least: float) -> float:
    decade = 10.0 ** math.floor(math.log10(at_least))
    return next(decade * each for each in (1, 2, 5, 10) if decade * each >= at_least * (1 - 1e-9))


def round_range(values: Iterable[float]) -> tuple[float, float]:
    """Round limits that hold the values, and zero too unless they lie far from it."""
    finite = [value for value in values if math.isfinite(value)] or [0.0]
    low, high = min(finite), max(finite)
    if low > 0 and (low < high / 2 or math.isclose(low, high)):
        low = 0.0
    if high < 0 and (high > low / 2 or math.isclose(low, high)):
        high = 0.0
    if high - low < 1e-300:
        return 0.0, 1.0
    step = round_step((high - low) / 10)
    return math.floor(low / step + 1e-9) * step, math.ceil(high / step - 1e-9) * step


def signed(value: float, digits: int = DIGITS) -> str:
    return format_number(value, digits).replace("-", "−")


def rounded(value: float, unit: str) -> str:
    """A load or a result with its unit, without the digits that a conversion makes."""
    shown, scale = shown_unit(unit)
    return f"{signed(value * scale)} {pretty_unit(shown)}".strip()


def in_display_units(scale: Scale) -> Scale:
    """The same scale of metres, for ticks in the sheet's unit of length."""
    per_metre = shown_unit("m")[1]
    return attrs.evolve(scale, low=scale.low * per_metre, high=scale.high * per_metre)


def length_title(label: str) -> str:
    return axis_title(label, shown_unit("m")[0])


def axis_title(label: str, unit: str) -> str:
    return f"{say(label)} ({pretty_unit(unit)})" if unit else say(label)


def y_axis_width(scale: Scale) -> float:
    """The room that tick labels and a title of one line need, left of the frame."""
    labels = scale.ticks(side_by_side=False).values()
    return max(map(text_width, labels), default=0) * FONT_SIZE + LEADING + 9


@attrs.frozen
class Plot:
    canvas: Canvas
    x: Scale
    y: Scale

    @property
    def frame(self) -> Rect:
        top, bottom = sorted((self.y.start, self.y.end))
        return Rect(self.x.start, top, self.x.end, bottom)

    def at(self, points: Iterable[Point]) -> list[Point]:
        return [(self.x(x), self.y(y)) for x, y in points]

    def grid(self, *, across: bool = True) -> None:
        left, top, right, bottom = self.frame
        columns = map(self.x, self.x.ticks(side_by_side=True))
        rows = map(self.y, self.y.ticks(side_by_side=False) if across else ())
        self.canvas.lines(
            [*([(x, top), (x, bottom)] for x in columns), *([(left, y), (right, y)] for y in rows)],
            _GRID,
        )

    def border(self) -> None:
        corners = self.frame.corners
        self.canvas.line([*corners, corners[0]], Pen(width=0.5))

    def x_axis(self, title: str) -> float:
        """Draw it under the frame, and return where it ends."""
        left, _, right, bottom = self.frame
        ticks = self.x.ticks(side_by_side=True)
        marks = ([(x, bottom), (x, bottom + _TICK)] for x in map(self.x, ticks))
        self.canvas.lines([[(left, bottom), (right, bottom)], *marks], Pen(width=0.5))
        if isinstance(self.x, LogScale):
            minor = map(self.x, self.x.multiples(range(2, 10)))
            self.canvas.lines(([(x, bottom), (x, bottom + 1.5)] for x in minor), Pen(width=0.3))
        for value, label in ticks.items():
            self.canvas.label(self.x(value), bottom + 8, label, "middle", if_free=True)
        y = bottom + 8
        for line in wrap(title, max(right - left, 80) / FONT_SIZE, 3) if title else ():
            y += LEADING
            self.canvas.label((left + right) / 2, y, line, "middle")
        return y + LEADING / 2 + 1

    def y_axis(self, title: str) -> None:
        left, top, _, bottom = self.frame
        ticks = self.y.ticks(side_by_side=False)
        marks = ([(left - _TICK, y), (left, y)] for y in map(self.y, ticks))
        self.canvas.lines([[(left, top), (left, bottom)], *marks], Pen(width=0.5))
        for value, label in ticks.items():
            self.canvas.label(left - 4.5, self.y(value), label, "end", if_free=True)
        x = left - y_axis_width(self.y) + LEADING / 2
        for step, line in enumerate(reversed(wrap(title, max(bottom - top, 60) / FONT_SIZE, 2))):
            self.canvas.label(x - step * LEADING, (top + bottom) / 2, line, "middle", upright=True)
