"""Geometry of lines that run from left to right, and may have vertical steps."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from itertools import pairwise

from pilecheck._kernel.model.slope import Slope
from pilecheck._sheet.figures.svg import Point

Profile = Sequence[Point]


def level(line: Profile, x: float, *, from_left: bool = False) -> float:
    """The height at x, just right of any step there, or just left. Beyond its ends it is flat."""
    after = (bisect_left if from_left else bisect_right)(line, x, key=lambda point: point[0])
    if after in (0, len(line)):
        return line[min(after, len(line) - 1)][1]
    (x0, y0), (x1, y1) = line[after - 1], line[after]
    return y0 + (y1 - y0) * (x - x0) / (x1 - x0)


def highest(line: Profile, x: float) -> float:
    return max(level(line, x), level(line, x, from_left=True))


def coincide(line: Profile, other: Profile) -> bool:
    """Whether two unbroken lines on the page look the same, however their points are spaced."""
    if not line or not other or not math.isfinite(sum(x + y for x, y in (*line, *other))):
        return False
    a, b = sorted(line), sorted(other)
    between = (a[0][0] + (a[-1][0] - a[0][0]) * step / 40 for step in range(1, 40))
    gaps = [math.dist(a[0], b[0]), math.dist(a[-1], b[-1])]
    return max(*gaps, *(abs(level(a, x) - level(b, x)) for x in between)) < 1


def envelope(line: Profile, other: Profile, pick: Callable[[float, float], float]) -> list[Point]:
    """The lower (`min`) or upper (`max`) of two lines, over the length of the first."""
    xs = sorted({x for x, _ in (*line, *other) if line[0][0] <= x <= line[-1][0]})
    points = []
    for left, right in pairwise(xs):
        a0, b0 = level(line, left), level(other, left)
        a1, b1 = level(line, right, from_left=True), level(other, right, from_left=True)
        points.append((left, pick(a0, b0)))
        if (a0 - b0) * (a1 - b1) < 0:
            share = (a0 - b0) / ((a0 - b0) - (a1 - b1))
            points.append((min(left + share * (right - left), right), a0 + share * (a1 - a0)))
        points.append((right, pick(a1, b1)))
    return list(dict.fromkeys(points))


def layer_tops(slope: Slope) -> list[list[Point]]:
    """Each layer's top, clipped by the ground, the layers above and the base; then the base."""
    base = [(slope.ground[0][0], slope.base), (slope.ground[-1][0], slope.base)]
    tops = [list(slope.ground)]
    for layer in slope.layers[1:]:
        tops.append(envelope(envelope(tops[-1], layer.top, min), base, max))
    return [*tops, base]


def has_pond(slope: Slope) -> bool:
    return bool(slope.water) and any(
        level(slope.water, x, from_left=side) > level(slope.ground, x, from_left=side) + 1e-9
        for x, _ in envelope(slope.ground, slope.water, max)
        for side in (True, False)
    )
