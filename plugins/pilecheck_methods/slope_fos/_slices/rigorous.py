"""Spencer's and Morgenstern and Price's methods, on arcs and on polylines."""

import math
from dataclasses import dataclass

import numpy as np

from pilecheck_methods._jit import entry_point, kernel, short_loops

from .._section.row_curves import HEAD_X, HEAD_Y, Curves, pack, row_action
from .._section.slope import Floats, Integers, Limits
from .._section.strips import Section, Tables
from . import slices as row
from .arcs import CENTRE_X, CENTRE_Y, ENTRY, EXIT, RADIUS, cut_arc, height_on
from .balance import (
    DRIVE,
    PILE,
    RISE,
    SHAPE,
    SIDE_WATER,
    SMALL_M_ALPHA,
    STRENGTH,
    balance,
    is_clear_of_poles,
)
from .bar_terms import add_to_terms, cut_under_slices
from .bishop import Bishop
from .outcome import NO_FIT, NOT_CONVERGED, NOT_DRIVEN
from .polylines import cut_polyline, end_at_crack, greatest_depth
from .slice_table import SliceTable, read_slices
from .slices import X, Y
from .terms import set_bases, set_sides

# An outcome that stays in this module: an arc without friction on which no λ balances forces.
_MOMENTS_ONLY = -4.0
# −10°. A search of circles runs to the roots that lean further, just where they cease to exist.
_LEAST_RATIO_ON_ARC = -0.176

Bounds = tuple[bool, float, float, float]  # whether searched; least depth; range of the entry
_UNBOUNDED = (False, 0.0, 0.0, 0.0)


@dataclass(frozen=True, eq=False)
class BalancedSlices(SliceTable):
    ratio: float  # λ
    shape: Floats  # f, on each side
    side_water: Floats  # U, on each side
    water_in_shear: bool  # whether U had to be left in E, for want of a root without it
    row_slices: Integers  # the slice that each pile row acts on, or -1


class Rigorous:
    """The solver for one section. Shapes are arcs [n, column] or polylines [n, point, xy]."""

    def __init__(
        self,
        section: Section,
        divisions: int,
        rows: Curves = (),
        rows_active: bool = False,
        *,
        half_sine: bool,
    ) -> None:
        self._section, self._divisions = section, divisions
        self._rows, self._active, self._half_sine = pack(section, rows), rows_active, half_sine
        self._pond_level = _pond_level(section.tables)
        self._bars = section.bars.copy()
        self._row_slices = np.zeros(len(rows), np.int64)
        self._slices = self._terms = np.empty((0, 0))
        self._points = self._count = 0
        self._ratio = 0.0
        self.bishop = Bishop(section, divisions, rows, rows_active)

    def __call__(self, shapes: Floats) -> Floats:
        """The factor of safety of each shape, or its `outcome` code."""
        factors = self._solve(shapes, self._pond_level)
        # Without friction, moments about the centre fix F whatever the side forces are.
        if (frictionless := factors == _MOMENTS_ONLY).any():
            factors[frictionless] = self.bishop(shapes[frictionless])
        return factors

    def admissible(self, polylines: Floats, limits: Limits) -> Floats:
        """The same, with NO_FIT outside the limits and for solutions that cannot be trusted."""
        low, high = sorted(map(self._section.local_x, limits.entry or (-math.inf, math.inf)))
        bounds = True, float(limits.least_depth), low, high
        return self._solve(polylines, self._pond_level, bounds)

    def by_forces(self, shapes: Floats, ratio: float) -> Floats:
        """The factors that balance forces alone at a given λ, where they can be trusted."""
        return self._solve(shapes, self._pond_level, (True, 0.0, -math.inf, math.inf), ratio)

    def in_detail(self, shape: Floats, held: float | None = None) -> tuple[float, SliceTable]:
        """The slices are `BalancedSlices` unless F rests on moments alone."""
        circular = shape.ndim == 1
        if held is not None and circular:
            return self.bishop.in_detail(shape)
        ratio = math.nan if held is None else held
        factor = float(self._solve(shape[None], self._pond_level, held=ratio)[0])
        # Deep water gives this form false roots. So it is tried only outside a search, and on a
        # circle only where F cannot depend on it.
        lost = _MOMENTS_ONLY if circular else NOT_CONVERGED
        water_in_shear = self._pond_level > 0 and held is None and factor == lost
        if water_in_shear:
            factor = float(self._solve(shape[None], -1.0)[0])
        if factor == _MOMENTS_ONLY:
            return self.bishop.in_detail(shape)
        sides = self._terms[:, : self._count + 1].copy()
        return factor, BalancedSlices(
            **vars(read_slices(self._section, self._slices, self._count, self._bars)),
            ratio=self._ratio,
            shape=sides[SHAPE],
            side_water=sides[SIDE_WATER],
            water_in_shear=water_in_shear,
            row_slices=self._row_slices.copy(),
        )

    def _solve(
        self, shapes: Floats, pond_level: float, bounds: Bounds = _UNBOUNDED, held: float = math.nan
    ) -> Floats:
        tables = self._section.tables
        shapes = np.ascontiguousarray(shapes[:, None] if shapes.ndim == 2 else shapes)
        if shapes.shape[1] > self._points:
            self._points = shapes.shape[1]
            cuts = self._divisions + self._points * (len(tables.soils) + 1)
            self._slices = row.workspace(tables, cuts)
            self._terms = np.zeros((RISE + 1, self._slices.shape[1]))
        factors = np.empty(len(shapes))
        rules = self._divisions, self._active, self._half_sine, pond_level, held
        work = self._bars, self._slices, self._terms, self._row_slices
        self._count, self._ratio = _solve_shapes(
            tables, self._rows, shapes, *rules, bounds, *work, factors
        )
        return factors


def _pond_level(tables: Tables) -> float:
    """The level of the highest water that stands on the ground; -1 without any."""
    strips, widths = tables.strips[:-1], np.diff(tables.strips["left"])
    water = np.append(strips["water"], strips["water"] + strips["water_slope"] * widths)
    ground = np.append(strips["ground"], strips["ground"] + strips["ground_slope"] * widths)
    return float(water[water > ground + 100 * tables.tolerance].max(initial=-1.0))


@entry_point
@short_loops
def _solve_shapes(
    tables: Tables,
    rows: Floats,
    shapes: Floats,
    divisions: int,
    rows_active: bool,
    half_sine: bool,
    pond_level: float,
    held: float,
    bounds: Bounds,
    bars: Floats,
    slices: Floats,
    terms: Floats,
    row_slices: Integers,
    factors: Floats,
) -> tuple[int, float]:
    """Write each shape's factor. The last one's slices stay; their number and λ are returned."""
    count, ratio = 0, 0.0
    circular, circle = shapes.shape[1] == 1, (0.0, 0.0, 0.0)
    for n in range(len(shapes)):
        factors[n], count, cracked = NO_FIT, 0, False
        if not circular:
            count, cracked = _cut_within_bounds(tables, shapes[n], divisions, bounds, slices)
        elif shapes[n, 0, RADIUS] > 0:
            circle = (shapes[n, 0, CENTRE_X], shapes[n, 0, CENTRE_Y], shapes[n, 0, RADIUS])
            start, end = shapes[n, 0, EXIT], shapes[n, 0, ENTRY]
            count, cracked = cut_arc(tables, circle, start, end, divisions, slices)
        if count == 0:
            continue
        curvature = 1 / circle[2] if circular else 0.0
        row.load_slices(tables, slices, count, curvature, cracked)
        set_sides(tables, slices, terms, count, half_sine, pond_level)
        fixed, divided = set_bases(slices, terms, count), 0.0
        if len(bars):
            cut_under_slices(tables, bars, slices, count, curvature)

        for pile in range(len(rows)):
            x, row_slices[pile] = rows[pile, 0, HEAD_X], -1
            if not slices[X, 0] + tables.tolerance < x < slices[X, count] - tables.tolerance:
                continue
            i = 0
            while slices[X, i + 1] < x + tables.tolerance / 2:
                i += 1
            row_slices[pile] = i
            sin, cos = slices[row.SIN, i], slices[row.COS, i]
            y = height_on(circle, x) if circular else slices[Y, i] + (x - slices[X, i]) * sin / cos
            force, moment = row_action(rows, bars, pile, rows[pile, 0, HEAD_Y] - y)
            moment += force * (y - slices[row.BASE, i])
            if rows_active:
                terms[STRENGTH, i] += force * sin * slices[row.TAN_FRICTION, i]
                terms[DRIVE, i] -= force * cos
                fixed -= moment
            else:
                terms[PILE, i] += force
                divided -= moment
        of_bars = add_to_terms(bars, slices, terms)
        fixed, divided = fixed + of_bars[0], divided + of_bars[1]

        weight = drive = strength = friction = 0.0
        for i in range(count):
            # A mass turns on an arc, and on a polyline its parts share one horizontal movement.
            movement = 1.0 if circular else 1 / slices[row.COS, i]
            weight += slices[row.WEIGHT, i]
            friction += slices[row.TAN_FRICTION, i]
            drive += terms[DRIVE, i] * movement
            strength += (max(terms[STRENGTH, i], 0.0) + terms[PILE, i]) * movement
        if not (weight > 0 and drive > 1e-7 * weight):
            factors[n] = NOT_DRIVEN
            continue
        guess = drive / max(strength, 0.01 * drive)
        factor, ratio = balance(slices, terms, count, (fixed, divided), guess, weight + drive, held)
        if circular and ratio < _LEAST_RATIO_ON_ARC:
            factor = NOT_CONVERGED
        if factor < 0 and circular and friction == 0:
            factor = _MOMENTS_ONLY
        # With λ < 0 the shear between slices would drive their relative movement, not resist it.
        if bounds[0] and factor > 0:
            sound = ratio >= 0 and is_clear_of_poles(
                slices, terms, count, factor, ratio, SMALL_M_ALPHA
            )
            factor = factor if sound else NO_FIT
        factors[n] = factor
    return count, ratio


@kernel
def _cut_within_bounds(
    tables: Tables, points: Floats, divisions: int, bounds: Bounds, slices: Floats
) -> tuple[int, bool]:
    """As `cut_arc`, for a polyline."""
    count = cut_polyline(tables, points, divisions, slices)
    if count == 0:
        return 0, False
    if tables.crack_depth > 0:
        count = end_at_crack(tables, slices, count)
    searched, least_depth, low, high = bounds
    end, slack = slices[X, count], tables.tolerance
    if searched:
        depth = greatest_depth(tables, slices, count)
        if depth < max(least_depth, 1e4 * slack) or not low - slack <= end <= high + slack:
            return 0, False
    return count, end < points[len(points) - 1, 0] - slack
