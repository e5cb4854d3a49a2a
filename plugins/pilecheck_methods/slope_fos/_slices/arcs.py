"""Cut a circular arc into slices."""

import math

from pilecheck_methods._jit import entry_point, kernel

from .._section.slope import Floats
from .._section.strips import Tables
from .slices import LAYER, SCRATCH_A, SCRATCH_B, STRIP, X, Y

# The columns of an array of arcs. Each arc lies on the lower half of its circle.
EXIT, ENTRY, CENTRE_X, CENTRE_Y, RADIUS = range(5)

Circle = tuple[float, float, float]


@kernel
def height_on(circle: Circle, x: float) -> float:
    centre_x, centre_y, radius = circle
    return centre_y - math.sqrt(max(radius * radius - (x - centre_x) ** 2, 0.0))


@kernel
def span_below(circle: Circle, x: float, y: float, slope: float) -> tuple[float, float]:
    """The range of x in which the lower half circle is below the line through (x, y)."""
    centre_x, centre_y, radius = circle
    offset = y + slope * (centre_x - x) - centre_y
    stretch = 1 + slope * slope
    discriminant = radius * radius * stretch - offset * offset
    if discriminant <= 0:
        return (-math.inf, math.inf) if offset > 0 else (math.inf, -math.inf)
    left = (-slope * offset - math.sqrt(discriminant)) / stretch
    right = (-slope * offset + math.sqrt(discriminant)) / stretch
    return (
        centre_x + left if offset + slope * left < 0 else -math.inf,
        centre_x + right if offset + slope * right < 0 else math.inf,
    )


@kernel
def cut_arc(
    tables: Tables, circle: Circle, start: float, end: float, divisions: int, slices: Floats
) -> tuple[int, bool]:
    """Cut from the exit, `start`, to the entry. Return the count, and whether a crack ends it.

    The arc is divided evenly, and cut again at each strip's edge and each layer boundary. An
    extra cut starts as a sliver, so the factor of safety stays continuous as the arc moves.
    """
    crack = _crack_position(tables, circle, start, end) if tables.crack_depth > 0 else end
    _divide(circle, start, crack, divisions, slices)
    count = _cut(tables, circle, start, crack, divisions, slices)
    return count, crack < end - tables.tolerance


@entry_point
def keep_cracks_within(tables: Tables, low: float, high: float, arcs: Floats) -> None:
    """Give radius 0 to each arc whose slide does not start between `low` and `high`."""
    for k in range(len(arcs)):
        circle = (arcs[k, CENTRE_X], arcs[k, CENTRE_Y], arcs[k, RADIUS])
        if circle[2] > 0:
            crack = _crack_position(tables, circle, arcs[k, EXIT], arcs[k, ENTRY])
            if not low - tables.tolerance <= crack <= high + tables.tolerance:
                arcs[k, RADIUS] = 0.0


@kernel
def _strip_at(tables: Tables, x: float) -> int:
    low, high = 0, len(tables.strips) - 1
    while high - low > 1:
        middle = (low + high) // 2
        if tables.strips[middle]["left"] <= x:
            low = middle
        else:
            high = middle
    return low


@kernel
def _crack_position(tables: Tables, circle: Circle, start: float, end: float) -> float:
    """Where the arc, followed from its entry, first lies as deep as the crack; else `end`."""
    for column in range(_strip_at(tables, end - tables.tolerance), -1, -1):
        strip = tables.strips[column]
        bottom = strip["ground"] - tables.crack_depth
        low, high = span_below(circle, strip["left"], bottom, strip["ground_slope"])
        high = min(high, min(end, tables.strips[column + 1]["left"]))
        if high > max(low, max(start, strip["left"])) + tables.tolerance:
            return float(high)
        if strip["left"] <= start:
            break
    return end


@kernel
def _divide(circle: Circle, start: float, end: float, divisions: int, slices: Floats) -> None:
    """Points at equal steps of tan(α/2): close where the arc is steep, and free of trig."""
    centre_x, centre_y, radius = circle
    first = (start - centre_x) / (radius + centre_y - height_on(circle, start))
    last = (end - centre_x) / (radius + centre_y - height_on(circle, end))
    step = (last - first) / divisions
    for i in range(divisions):
        tangent = first + step * i
        scale = 2 * radius / (1 + tangent * tangent)
        slices[SCRATCH_A, i] = centre_x + scale * tangent
        slices[SCRATCH_B, i] = centre_y + radius - scale


@kernel
def _cut(
    tables: Tables, circle: Circle, start: float, end: float, divisions: int, slices: Floats
) -> int:
    """Walk the arc cell by cell, testing only the boundaries of the layer that it is in."""
    slack, cells = tables.tolerance, tables.cells
    column = _strip_at(tables, start + slack)
    x, y = start, height_on(circle, start)
    slices[X, 0], slices[Y, 0] = x, y
    count = layer = 0
    point = 1
    while x < end - slack and column < len(cells):
        left, right = tables.strips[column]["left"], min(tables.strips[column + 1]["left"], end)
        while layer > 0 and y >= cells[column, layer]["top"] - slack:
            layer -= 1
        # Within a strip the arc is convex against every boundary: it goes down, then up.
        descending, move = True, 1
        while move != 0:
            stop, move = right, 0
            if descending and layer + 1 < cells.shape[1]:
                cell = cells[column, layer + 1]
                low, high = span_below(circle, left, cell["top"], cell["top_slope"])
                if low < right - slack and high > x + slack:
                    stop, move = low, 1
            if move == 0 and layer > 0:
                descending = False
                cell = cells[column, layer]
                _, high = span_below(circle, left, cell["top"], cell["top_slope"])
                if high < right - slack:
                    stop, move = high, -1
            if stop > x + slack:
                while point < divisions and slices[SCRATCH_A, point] < stop - slack:
                    if slices[SCRATCH_A, point] > x + slack:
                        slices[STRIP, count], slices[LAYER, count] = column, layer
                        count += 1
                        slices[X, count] = slices[SCRATCH_A, point]
                        slices[Y, count] = slices[SCRATCH_B, point]
                    point += 1
                x, y = stop, height_on(circle, stop)
                slices[STRIP, count], slices[LAYER, count] = column, layer
                count += 1
                slices[X, count], slices[Y, count] = x, y
            layer += move
        column += 1
    return count
