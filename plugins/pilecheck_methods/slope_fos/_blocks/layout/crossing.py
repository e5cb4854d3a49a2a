"""A slip line's shape, what it crosses, and the work that a slip on it takes and gives.

Points and velocities are complex numbers. A line is a log-spiral whose tangent turns by `bend`
from end to end, so it is straight if that is zero. The ground on its left moves rigidly against
that on its right: by about a unit slip, forwards or backwards as `way` says, and opens by tan φ.
"""

import cmath
import math
from typing import NamedTuple

import numpy as np

from pilecheck_methods._jit import entry_point, kernel

from ..._section.slope import Floats, Integers
from ..._section.strips import Tables

#: A curve is taken as its tangents, this many radians apart.
_FACET = 0.1
#: A line with less cover than this share of its length only skims the ground.
_LEAST_COVER = 2e-3
# The sums over a line.
_LENGTH, _INSIDE, _COVER, _FRICTION, _APEX, _SIZE, _WORK = range(7)


class Reduced(NamedTuple):
    """The strengths at one factor."""

    #: [layer, depth]: at evenly spaced depths in each layer.
    cohesion: Floats
    friction: Floats
    #: [row, xy]: where each pile row meets the ground.
    heads: Floats
    #: [row, depth]: the force at depths from the ground to the base, and its height above them.
    forces: Floats
    arms: Floats


class Motion(NamedTuple):
    """A rigid motion: the velocity at a point, and the rate of turning."""

    point: complex
    velocity: complex
    spin: float


@kernel
def _velocity(motion: Motion, point: complex) -> complex:
    return motion.velocity + 1j * motion.spin * (point - motion.point)


@kernel
def _clipped(low: float, high: float, start: float, gain: float) -> tuple[float, float]:
    """The part of a range of t in which start + gain·t is not negative."""
    if gain > 0:
        return max(low, -start / gain), high
    if gain < 0:
        return low, min(high, -start / gain)
    return (low, high) if start >= 0 else (1.0, 0.0)


@kernel
def _add_facet(
    tables: Tables, reduced: Reduced, start: complex, step: complex, motion: Motion, sums: Floats
) -> None:
    strips, dx, dy = tables.strips, step.real, step.imag
    length, levels = math.sqrt(dx * dx + dy * dy), reduced.cohesion.shape[1]
    # A little to the left, so that a line on a boundary lies in one soil.
    start += 1j * step * (10 * tables.tolerance / length)
    x, y = start.real, start.imag
    slip = abs((_velocity(motion, start) * step.conjugate()).real)
    sums[_LENGTH] += length
    for index in range(len(strips) - 1):
        strip, run = strips[index], x - strips[index].left
        if run + max(dx, 0.0) < 0:
            break
        if x + min(dx, 0.0) > strips[index + 1].left:
            continue
        enters, leaves = _clipped(0.0, 1.0, run, dx)
        enters, leaves = _clipped(enters, leaves, strips[index + 1].left - x, -dx)
        for layer in range(len(tables.soils)):
            cell, soil = tables.cells[index, layer], tables.soils[layer]
            below, sinks = cell.top + cell.top_slope * run - y, cell.top_slope * dx - dy
            thick, grows = cell.thickness + cell.thickness_slope * run, cell.thickness_slope * dx
            low, high = _clipped(enters, leaves, below, sinks)
            low, high = _clipped(low, high, thick - below, grows - sinks)
            if high - low < 1e-4:
                continue
            sums[_INSIDE] += (high - low) * length
            for gauss in (0.21132487, 0.78867513):
                t, part = low + (high - low) * gauss, (high - low) / 2
                depth, along, point = below + sinks * t, run + dx * t, start + step * t
                share = depth / max(thick + grows * t, tables.tolerance)
                own = (soil.weight + soil.weight_gain * share / 2) * depth
                weight = cell.stress + cell.stress_slope * along + own
                moment = cell.moment + (cell.moment_slope + cell.moment_curve * along) * along
                moment += own * (point.imag + depth / 2) - weight * point.imag
                water = strip.water + strip.water_slope * along
                pond = max(water - strip.ground - strip.ground_slope * along, 0.0)
                pond *= tables.water_unit_weight
                pore = soil.piezometric * max(water - point.imag, 0.0) + soil.ponded * pond
                pore += (soil.ratio + soil.ratio_gain * share) * weight
                level = max(min(int(share * levels), levels - 1), 0)
                cohesion, friction = reduced.cohesion[layer, level], reduced.friction[layer, level]
                effective = max(weight + pond + strip.surcharge - pore, 0.0)
                moves = _velocity(motion, point)
                sideways = weight * moves.real - motion.spin * moment
                work = pore * (moves * step.conjugate()).imag
                work -= (weight * moves.imag + tables.seismic * sideways) * dx
                sums[_WORK] += part * work
                sums[_COVER] += part * length * weight / max(soil.weight, 1e-9)
                sums[_FRICTION] = max(sums[_FRICTION], friction)
                sums[_APEX] += part * slip * cohesion / max(friction, 1e-9)
                sums[_SIZE] += part * slip * (cohesion + effective * friction + 0.005 * weight)
    for row in range(len(reduced.heads)):
        run, top = reduced.heads[row, 0] - x, reduced.heads[row, 1]
        if (run > 0) != (run > dx):
            height, last = y + dy * run / dx, reduced.forces.shape[1] - 1
            place = min(max(1 - height / top, 0.0), 0.999999) * last
            above, rest = int(place), place - int(place)
            force = reduced.forces[row, above] * (1 - rest) + reduced.forces[row, above + 1] * rest
            height += reduced.arms[row, above] * (1 - rest) + reduced.arms[row, above + 1] * rest
            sums[_WORK] -= force * abs(_velocity(motion, complex(x + run, height)).real)


@kernel
def _add_line(
    tables: Tables,
    reduced: Reduced,
    start: complex,
    end: complex,
    bend: float,
    jump: complex,
    sums: Floats,
) -> Motion:
    """`jump` is way + i·tan φ."""
    for index in range(len(sums)):
        sums[index] = 0.0
    chord, length = end - start, abs(end - start)
    if abs(bend) < 1e-4:
        motion = Motion(start, jump * chord / length, 0.0)
        _add_facet(tables, reduced, start, chord, motion, sums)
        return motion
    rate, facets = bend * complex(jump.real * jump.imag, 1.0), math.ceil(abs(bend) / _FACET)
    tangent, turn = chord * rate / (cmath.exp(rate) - 1), cmath.exp(rate / facets)
    spin = jump.real * bend * (1 + jump.imag**2) / length
    motion = Motion(start, jump * tangent / length, spin)
    stride, corner = cmath.exp(rate / (facets + 1)), start
    step = tangent * (stride - 1) / rate
    for _ in range(facets + 1):
        _add_facet(tables, reduced, corner, step, motion, sums)
        corner, step = corner + step, step * stride
    by_chords, inside = sums[_WORK], sums[_INSIDE] > 0.9999 * sums[_LENGTH]
    for index in range(len(sums)):
        sums[index] = 0.0
    # The tangents enclose the curve, so that it cannot dip unseen into a stronger soil.
    stride = (turn - 1) / rate
    to_corner = (stride / turn).imag / (1 / turn).imag
    corner = point = start
    for facet in range(facets + 1):
        following = point + to_corner * tangent if facet < facets else end
        _add_facet(tables, reduced, corner, following - corner, motion, sums)
        corner, point, tangent = following, point + stride * tangent, tangent * turn
    if inside:
        # Tangents take in too much soil and chords too little, in a known proportion.
        sums[_WORK] += (by_chords - sums[_WORK]) / (1 + 2 * (facets / (facets + 1)) ** 2)
    return motion


@entry_point
def _evaluate(
    tables: Tables,
    reduced: Reduced,
    nodes: Floats,
    lines: Integers,
    bends: Floats,
    sums: Floats,
    out: Floats,
) -> None:
    for line in range(len(lines)):
        first, second = nodes[lines[line, 0]], nodes[lines[line, 1]]
        start, end = complex(first[0], first[1]), complex(second[0], second[1])
        # The shape depends on the greatest friction that the line meets, and that on the shape.
        friction = out[line, 2]
        for _ in range(3):
            jump = complex(lines[line, 2], friction)
            motion = _add_line(tables, reduced, start, end, bends[line], jump, sums)
            if sums[_INSIDE] < 0.999 * sums[_LENGTH]:
                break
            if abs(sums[_FRICTION] - friction) > 1e-6:
                friction = sums[_FRICTION]
                continue
            if sums[_COVER] > _LEAST_COVER * sums[_LENGTH] * abs(end.real - start.real):
                # Soil that opens by more than its own dilation is at the tip of the Coulomb cone.
                out[line, 0] = sums[_APEX] * max(friction, 1e-9) - sums[_WORK]
                out[line, 1], out[line, 2] = sums[_SIZE], friction
                out[line, 3], out[line, 4] = motion.velocity.real, motion.velocity.imag
                out[line, 5] = motion.spin
            break


def evaluate(
    tables: Tables,
    reduced: Reduced,
    nodes: Floats,
    lines: Integers,
    bends: Floats,
    friction: Floats,
) -> Floats:
    """For lines [first node, second node, way], with a guess at their friction, six numbers each.

    They are the work dissipated less that of weight and pore pressure, which is infinite if the
    line leaves the soil; about the work of its strength; tan φ; and the motion at its start.
    """
    out = np.zeros((len(lines), 6))
    out[:, 0], out[:, 1], out[:, 2] = np.inf, 1.0, friction
    lines, bends = np.ascontiguousarray(lines), np.ascontiguousarray(bends)
    _evaluate(tables, reduced, nodes, lines, bends, np.zeros(7), out)
    return out


def traced(start: Floats, end: Floats, bend: float, spiral: float, sag: float) -> Floats:
    """Points on a line, given way × tan φ, so close that their chords sag by about so much."""
    if abs(bend) < 1e-4:
        return np.array([start, end])
    rate = bend * complex(spiral, 1.0)
    facets = max(math.ceil(math.sqrt(math.dist(start, end) * abs(bend) / (8 * sag))), 4)
    shares = np.expm1(rate * np.linspace(0, 1, facets + 1)) / np.expm1(rate)
    points = complex(*start) + complex(*(end - start)) * shares
    return np.column_stack([points.real, points.imag])
