"""Bishop's simplified method: moments about the centre, and no shear between slices."""

import math

import numpy as np

from pilecheck_methods._jit import entry_point, kernel, short_loops

from .._section.row_curves import HEAD_X, HEAD_Y, Curves, pack, row_action
from .._section.slope import Floats
from .._section.strips import Section, Tables
from .arcs import CENTRE_X, CENTRE_Y, ENTRY, EXIT, RADIUS, Circle, cut_arc, height_on
from .bar_terms import append_for_bishop, cut_under_slices
from .outcome import NO_FIT, NOT_CONVERGED, NOT_DRIVEN
from .slice_table import SliceTable, read_slices
from .slices import (
    COHESION,
    COS,
    LOAD,
    MIDDLE,
    PORE_PRESSURE,
    SCRATCH_A,
    SIN,
    TAN_FRICTION,
    THRUST,
    THRUST_MOMENT,
    WEIGHT,
    WIDTH,
    X,
    load_slices,
    padded,
    workspace,
)

_MOST_ITERATIONS = 60
# Newton's method squares the error, so a last step this small leaves about 1e-10.
_LAST_STEP = 3e-5


class Bishop:
    """The solver for one section."""

    def __init__(
        self,
        section: Section,
        divisions: int,
        rows: Curves = (),
        rows_active: bool = False,
    ) -> None:
        self._section, self._divisions = section, divisions
        self._rows = pack(section, rows), rows_active
        self._bars = section.bars.copy()
        self._slices = workspace(section.tables, divisions + len(self._bars))
        self._count = 0

    def __call__(self, arcs: Floats) -> Floats:
        """The factor of safety of each arc, or its `outcome` code."""
        factors = np.empty(len(arcs))
        tables, work = self._section.tables, (self._bars, self._slices, factors)
        self._count = _solve_arcs(tables, *self._rows, arcs, self._divisions, *work)
        return factors

    def in_detail(self, arc: Floats, held: float | None = None) -> tuple[float, SliceTable]:
        """λ is always held, at 0."""
        factor = float(self(np.array([arc]))[0])
        return factor, read_slices(self._section, self._slices, self._count, self._bars)


@entry_point
@short_loops
def _solve_arcs(
    tables: Tables,
    rows: Floats,
    rows_active: bool,
    arcs: Floats,
    divisions: int,
    bars: Floats,
    slices: Floats,
    factors: Floats,
) -> int:
    """Write each arc's factor of safety, or an `outcome` code, into `factors`.

    The slices of the last arc are left in `slices`, and their number is returned.
    """
    count = 0
    for k in range(len(arcs)):
        factors[k] = NO_FIT
        if not arcs[k, RADIUS] > 0:
            continue
        circle = (arcs[k, CENTRE_X], arcs[k, CENTRE_Y], arcs[k, RADIUS])
        count, cracked = cut_arc(tables, circle, arcs[k, EXIT], arcs[k, ENTRY], divisions, slices)
        if count > 0:
            load_slices(tables, slices, count, 1 / circle[2], cracked)
            if len(bars):
                cut_under_slices(tables, bars, slices, count, 1 / circle[2])
            ends = slices[X, 0], slices[X, count]
            piles = _pile_moment(tables, rows, bars, circle, ends) / circle[2]
            active = piles if rows_active else 0.0
            added, anchored = append_for_bishop(bars, slices, count, circle)
            factors[k] = _factor(slices, count, added, circle, piles - active, active + anchored)
    return count


@kernel
def _pile_moment(
    tables: Tables, rows: Floats, bars: Floats, circle: Circle, ends: tuple[float, float]
) -> float:
    total = 0.0
    for row in range(len(rows)):
        x = rows[row, 0, HEAD_X]
        if ends[0] + tables.tolerance < x < ends[1] - tables.tolerance:
            y = height_on(circle, x)
            force, moment = row_action(rows, bars, row, rows[row, 0, HEAD_Y] - y)
            total += force * (circle[1] - y) - moment
    return total


@kernel
def _factor(
    slices: Floats, count: int, added: int, circle: Circle, resisting: float, active: float
) -> float:
    """Solve Σ strength / (F cos α + sin α tan φ) + resisting / F = driving - active for F.

    The bars are `added` slices, whose strength is already there.
    """
    centre_x, centre_y, radius = circle
    whole = padded(count)
    weight = driving = moment = strength = 0.0
    for i in range(whole):
        width, load, tan_friction = slices[WIDTH, i], slices[LOAD, i], slices[TAN_FRICTION, i]
        # Where the water would lift a slice, its base has no friction; it is never negative.
        effective = max(slices[WEIGHT, i] + load - slices[PORE_PRESSURE, i] * width, 0.0)
        own = slices[COHESION, i] * width + effective * tan_friction
        slices[SCRATCH_A, i] = own
        strength += own
    for i in range(whole):
        weight += slices[WEIGHT, i]
        driving += slices[WEIGHT, i] * slices[SIN, i]
        moment += slices[LOAD, i] * (slices[MIDDLE, i] - centre_x)
        moment += slices[THRUST, i] * centre_y - slices[THRUST_MOMENT, i]
    driving += moment / radius - active
    if not driving > 1e-7 * weight:
        return NOT_DRIVEN

    # Below `floor` some m_α is negative. Above it the left side falls steadily: one root.
    floor = 0.0
    for i in range(whole):
        if slices[SIN, i] >= 0:
            break
        floor = max(floor, -slices[SIN, i] * slices[TAN_FRICTION, i] / slices[COS, i])
    for i in range(whole, whole + added):
        floor = max(floor, -slices[SIN, i] * slices[TAN_FRICTION, i] / slices[COS, i])
        strength += max(slices[SCRATCH_A, i], 0.0)

    factor = max((strength + max(resisting, 0.0)) / driving, 1.5 * floor)
    for _ in range(_MOST_ITERATIONS):
        total = resisting / factor
        slope = total / factor
        for i in range(whole + added):
            share = 1.0 / (factor * slices[COS, i] + slices[SIN, i] * slices[TAN_FRICTION, i])
            total += slices[SCRATCH_A, i] * share
            slope += slices[SCRATCH_A, i] * share * share * slices[COS, i]
        # Newton on 1/total, which is almost straight in F, and exactly so for φ = 0.
        step = total * (total - driving) / (driving * slope)
        if not math.isfinite(step):
            break
        if abs(step) < _LAST_STEP * (factor - floor):
            return factor + step
        factor = max(factor + step, floor + 0.1 * (factor - floor))
    return NOT_CONVERGED
