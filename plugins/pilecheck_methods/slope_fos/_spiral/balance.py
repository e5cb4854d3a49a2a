"""The factor at which a trial mechanism's rate of work equals its dissipation.

A trial is an exit and a target, as distances along the ground, and the angle that they subtend at
the pole. So the spiral stays almost in place while F changes its shape.
"""

import math
from typing import NamedTuple

from pilecheck_methods._jit import entry_point, kernel, short_loops

from .._section.bars import PULL
from .._section.row_curves import row_action
from .._section.slope import Floats
from .._section.strips import Tables
from .bar_work import cut_by_spiral, work_against
from .march import Point, march
from .rates import (
    COHESION,
    END_X,
    FREE_WATER,
    GRAVITY,
    PORE,
    TAN_REDUCED,
    TURN,
    WEIGHT,
    locate,
    tan_friction,
)

# The columns of a trial, and of what is found for it.
EXIT, TARGET, LOG_ANGLE, CRACKED = range(4)
FACTOR, POLE_X, POLE_Y, EXIT_X, EXIT_Y, COUNT, DEPTH, ROWS_PASSED, SHORTFALL, FINDINGS = range(10)

LEAST_FACTOR, GREATEST_FACTOR = 0.02, 1000.0
_MOST_ITERATIONS = 30


class Setting(NamedTuple):
    """What all the trials in one direction share."""

    ground: Floats  # x, y and distance along the ground
    rows: Floats  # as `row_curves.pack` gives them
    row_xs: Floats
    row_tops: Floats
    active: bool
    once: bool  # whether a trial is only weighed at its bar, for its SHORTFALL
    entry_low: float
    entry_high: float
    least_depth: float
    divisions: int
    aims: int  # how often the pole is moved to bring a composite spiral to its target
    bars: Floats  # left as the last trial cuts them
    path: Floats  # room for the spiral, as `cut_bars` takes it


@kernel
def _on_ground(ground: Floats, distance: float) -> Point:
    low, high = 0, len(ground) - 1
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if ground[middle, 2] <= distance else (low, middle)
    share = (distance - ground[low, 2]) / (ground[high, 2] - ground[low, 2])
    return (
        ground[low, 0] + share * (ground[high, 0] - ground[low, 0]),
        ground[low, 1] + share * (ground[high, 1] - ground[low, 1]),
    )


@kernel
def _pole(start: Point, chord: Point, angle: float, rate: float) -> Point:
    shrink = math.exp(-rate * angle)
    real, imaginary = shrink * math.cos(angle) - 1, shrink * math.sin(angle)
    size = real * real + imaginary * imaginary
    return (
        start[0] - (chord[0] * real + chord[1] * imaginary) / size,
        start[1] - (chord[1] * real - chord[0] * imaginary) / size,
    )


@kernel
def _surplus(
    tables: Tables,
    setting: Setting,
    trial: Floats,
    reduction: float,
    found: Floats,
    pieces: Floats,
    row_levels: Floats,
) -> tuple[float, bool]:
    """Work less dissipation at 1/F = `reduction` (NaN without a spiral).

    With it, whether the mechanism is in balance and within the base and the search limits.
    """
    start, target = (
        _on_ground(setting.ground, trial[EXIT]),
        _on_ground(setting.ground, trial[TARGET]),
    )
    chord = target[0] - start[0], target[1] - start[1] - trial[CRACKED] * tables.crack_depth
    angle = math.exp(trial[LOG_ANGLE])
    sag = math.tan(angle / 4) / 3
    x, y = start[0] + chord[0] / 2 + chord[1] * sag, start[1] + chord[1] / 2 - chord[0] * sag
    column, layer = locate(tables, 0, x, y)
    rate = reduction * tan_friction(tables, column, layer, x, y)
    crack_after = angle / 2 if trial[CRACKED] else math.inf
    # Slightly more than an even share, so that the last piece reaches the ground.
    step = 1.001 * angle / setting.divisions

    pole, count, deepest, lowest = start, 0, 0.0, 0.0
    for _ in range(setting.aims):
        pole = _pole(start, chord, angle, rate)
        count, deepest, lowest = march(
            tables, setting.row_xs, pole, start, reduction, step, crack_after, pieces, row_levels
        )
        if count == 0:
            return math.nan, False
        turned = shrunk = 0.0
        for n in range(count):
            turned += pieces[n, TURN]
            shrunk += pieces[n, TURN] * pieces[n, TAN_REDUCED]
        if abs(shrunk / turned - rate) < 1e-7:
            break
        rate = shrunk / turned

    surplus, passed, weight, cohesion = 0.0, 0.0, 0.0, 0.0
    for n in range(count):
        surplus += pieces[n, PORE] * pieces[n, TAN_REDUCED] - pieces[n, COHESION] * reduction
        weight, cohesion = weight + pieces[n, WEIGHT], cohesion + pieces[n, COHESION]
        for each in range(GRAVITY, FREE_WATER + 1):
            surplus += pieces[n, each]
    if len(setting.bars):
        cut_by_spiral(tables, setting.bars, setting.path, start, pieces, count)
    for row in range(len(row_levels)):
        way = 1 if setting.row_xs[row] < start[0] else 0
        if not math.isnan(row_levels[row]):
            depth = setting.row_tops[row] - row_levels[row]
            force, moment = row_action(setting.rows, setting.bars, row, depth)
            held = force * (pole[1] - row_levels[row]) - moment
            if held < 0:  # Its force would act above the pole, and drive the slide.
                return math.nan, False
            surplus -= held if setting.active else held * reduction
            way = 2 if force > 0 else 3
        passed = 4 * passed + way
    surplus -= work_against(setting.bars, pole, pieces, reduction)
    # Each number of bars that hold is also a way of its own, with its own basin.
    passed *= len(setting.bars) + 1
    for k in range(len(setting.bars)):
        passed += setting.bars[k, PULL] > 0
    found[POLE_X], found[POLE_Y] = pole
    found[EXIT_X], found[EXIT_Y] = start
    found[COUNT], found[DEPTH], found[ROWS_PASSED] = count, deepest, passed
    inside = setting.entry_low <= pieces[count - 1, END_X] <= setting.entry_high
    # The surplus can also change sign at a jump, as where the spiral slips under a pile.
    scale = weight * math.hypot(start[0] - pole[0], start[1] - pole[1]) + cohesion * reduction
    settled = abs(surplus) < 1e-6 * scale or reduction > 1 / LEAST_FACTOR
    fits = inside and lowest >= 0 and deepest >= setting.least_depth
    if fits and setting.once:  # The surplus as a share of the work, whatever the rows give.
        work = 0.0
        for n in range(count):
            work += pieces[n, GRAVITY]
        found[SHORTFALL] = surplus / max(work, 0.1 * scale)
    return surplus, settled and fits


@entry_point
@short_loops
def solve_trials(
    tables: Tables,
    setting: Setting,
    trials: Floats,
    bars: Floats,
    margin: float,
    found: Floats,
    pieces: Floats,
    row_levels: Floats,
) -> None:
    """Find each trial's factor, or infinity if it does not fit or does not move at its bar.

    The bar is also kept to `margin` times the least factor so far. Most trials stand at it, and
    cost one spiral. `pieces` and `row_levels` are left as the last trial's.
    """
    least = math.inf
    for i in range(len(trials)):
        found[i, FACTOR], found[i, SHORTFALL] = math.inf, math.nan
        reduction = 1 / min(bars[i], margin * least, GREATEST_FACTOR)
        moves, stands, last, last_surplus = 0.0, math.inf, 0.0, math.nan
        for _ in range(_MOST_ITERATIONS):
            surplus, fits = _surplus(
                tables, setting, trials[i], reduction, found[i], pieces, row_levels
            )
            if setting.once or (moves == 0 and not surplus > 0):
                break
            if surplus > 0:
                moves = reduction
            else:
                stands = reduction
            change = surplus * (last - reduction) / (surplus - last_surplus)  # the secant method
            if abs(change) < 1e-8 * reduction or moves > 1 / LEAST_FACTOR:
                if fits:
                    found[i, FACTOR] = 1 / reduction
                    least = min(least, 1 / reduction)
                break
            if stands - moves < 1e-4 * moves and math.isnan(surplus):
                break
            if not math.isnan(surplus):
                last, last_surplus = reduction, surplus
            if moves < reduction + change < stands:
                reduction = min(reduction + change, 8 * moves)
            elif stands < math.inf:
                reduction = (moves + stands) / 2
            else:
                reduction *= 1.01 if math.isnan(change) else 2.0
