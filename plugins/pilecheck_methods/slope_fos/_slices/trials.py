"""Turn search coordinates into arcs that fit the section.

A trial names its two ends by distance along the ground, so toe circles and vertical faces need no
special case. Arcs with the same ends are nested, ordered by their bulge: sagitta over half chord.
So the ground, the base and the least depth are just bounds on the bulge, and a trial beyond a
bound is moved onto it rather than lost.
"""

import math

from pilecheck_methods._jit import entry_point, kernel, short_loops

from .._section.slope import Floats, Integers
from .arcs import CENTRE_X, CENTRE_Y, ENTRY, EXIT, RADIUS, Circle, height_on

# The columns of an array of trials. DEPTH is the bulge as a share of the greatest possible,
# counted from the arc that touches the guide. Guide 0 is none: DEPTH counts from the chord.
EXIT_ALONG, ENTRY_ALONG, DEPTH, GUIDE = range(4)

# An arc of 2°, whose factor is that of a plane to about one part in ten thousand.
FLATTEST = math.tan(math.radians(0.5))

Chord = tuple[float, float, float, float, float]  # middle x and y, cos, sin, half length


@entry_point
@short_loops
def place_arcs(
    ground: Floats,
    guides: Floats,
    guide_starts: Integers,
    least_depth: float,
    least_width: float,
    trials: Floats,
    arcs: Floats,
) -> None:
    """Write each trial's arc, with radius 0 if none fits, and move its DEPTH within bounds."""
    for k in range(len(trials)):
        arcs[k, RADIUS] = 0.0
        first, x0, y0 = _point_along(ground, trials[k, EXIT_ALONG])
        last, x1, y1 = _point_along(ground, trials[k, ENTRY_ALONG])
        if x1 - x0 < least_width:
            continue
        length = math.sqrt((x1 - x0) ** 2 + (y1 - y0) ** 2)
        cos, sin = (x1 - x0) / length, (y1 - y0) / length
        chord = ((x0 + x1) / 2, (y0 + y1) / 2, cos, sin, length / 2)

        # No deeper than a vertical tangent at the higher end, or a tangent to the base.
        deepest = min(cos / (1 + abs(sin)), _bulge_touching(chord, max(y0, 0.0), max(y1, 0.0), cos))
        flattest = FLATTEST
        for vertex in range(first + 1, last + 1):
            flattest = max(flattest, _bulge_through(chord, ground[vertex, 0], ground[vertex, 1]))
        if not flattest <= deepest:
            continue

        guide = int(trials[k, GUIDE])
        datum = 0.0
        if guide > 0:
            datum = _bulge_on_guide(chord, guides, guide_starts[guide - 1], guide_starts[guide])
            if not datum <= 2 * deepest:
                continue
        bulge = min(max(datum + trials[k, DEPTH] * deepest, flattest), deepest)
        if least_depth > 0 and _depth(ground, first, last, chord, bulge) < least_depth:
            if _depth(ground, first, last, chord, deepest) < least_depth:
                continue
            shallow, bulge = bulge, deepest
            for _ in range(24):
                middle = (shallow + bulge) / 2
                if _depth(ground, first, last, chord, middle) < least_depth:
                    shallow = middle
                else:
                    bulge = middle

        trials[k, DEPTH] = (bulge - datum) / deepest
        arcs[k, EXIT], arcs[k, ENTRY] = x0, x1
        arcs[k, CENTRE_X], arcs[k, CENTRE_Y], arcs[k, RADIUS] = _circle(chord, bulge)


@kernel
def _point_along(ground: Floats, along: float) -> tuple[int, float, float]:
    low, high = 0, len(ground) - 1
    while high - low > 1:
        middle = (low + high) // 2
        if ground[middle, 2] <= along:
            low = middle
        else:
            high = middle
    share = (along - ground[low, 2]) / (ground[high, 2] - ground[low, 2])
    x = ground[low, 0] + share * (ground[high, 0] - ground[low, 0])
    return low, x, ground[low, 1] + share * (ground[high, 1] - ground[low, 1])


@kernel
def _circle(chord: Chord, bulge: float) -> Circle:
    x, y, cos, sin, half = chord
    offset = half * (1 - bulge * bulge) / (2 * bulge)
    return x - offset * sin, y + offset * cos, offset + half * bulge


@kernel
def _bulge(half: float, offset: float) -> float:
    """The bulge of the arc whose centre is `offset` above the chord."""
    return half / (offset + math.sqrt(offset * offset + half * half))


@kernel
def _bulge_through(chord: Chord, x: float, y: float) -> float:
    """The bulge of the arc through a point, or 0 if the point is not below the chord."""
    middle_x, middle_y, cos, sin, half = chord
    below = (x - middle_x) * sin - (y - middle_y) * cos
    if below <= 1e-9 * half:
        return 0.0
    return _bulge(half, (half * half - (x - middle_x) ** 2 - (y - middle_y) ** 2) / (2 * below))


@kernel
def _bulge_touching(chord: Chord, clear_exit: float, clear_entry: float, cos: float) -> float:
    """The bulge of the arc tangent to a line, from its ends' distances above that line."""
    half, clear = chord[4], (clear_exit + clear_entry) / 2
    if clear <= 0:
        return 0.0
    reach = clear * cos + math.sqrt(clear_exit * clear_entry)
    return _bulge(half, (half * half - clear * clear) / reach)


@kernel
def _bulge_on_guide(chord: Chord, guides: Floats, first: int, stop: int) -> float:
    """The least bulge at which the arc touches a polyline, or a single point, below it."""
    middle_x, middle_y, cos, sin, half = chord
    left, right = middle_x - half * cos, middle_x + half * cos
    least = math.inf
    for i in range(first, stop):
        x, y = guides[i, 0], guides[i, 1]
        if left < x < right:
            bulge = _bulge_through(chord, x, y)
            if bulge > 0:
                least = min(least, bulge)
        if i + 1 == stop or x >= right or guides[i + 1, 0] <= max(left, x):
            continue
        run, rise = guides[i + 1, 0] - x, guides[i + 1, 1] - y
        length = math.sqrt(run * run + rise * rise)
        clear = ((middle_y - y) * run - (middle_x - x) * rise) / length
        tilt = half * (sin * run - cos * rise) / length
        if clear > abs(tilt):
            turn = (cos * run + sin * rise) / length
            bulge = _bulge_touching(chord, clear - tilt, clear + tilt, turn)
            centre_x, _, radius = _circle(chord, bulge)
            if x <= centre_x + radius * rise / length <= x + run:
                least = min(least, bulge)
    return least


@kernel
def _depth(ground: Floats, first: int, last: int, chord: Chord, bulge: float) -> float:
    """The greatest vertical distance from the ground down to the arc."""
    circle = _circle(chord, bulge)
    left, right = chord[0] - chord[4] * chord[2], chord[0] + chord[4] * chord[2]
    greatest = 0.0
    for i in range(first, last + 1):
        run, rise = ground[i + 1, 0] - ground[i, 0], ground[i + 1, 1] - ground[i, 1]
        low, high = max(left, ground[i, 0]), min(right, ground[i + 1, 0])
        if high > low:
            parallel = circle[0] + circle[2] * rise / (ground[i + 1, 2] - ground[i, 2])
            x = min(max(parallel, low), high)
            top = ground[i, 1] + rise / run * (x - ground[i, 0])
            greatest = max(greatest, top - height_on(circle, x))
    return greatest
