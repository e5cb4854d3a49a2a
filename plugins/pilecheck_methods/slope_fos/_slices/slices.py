"""Weights, loads and strengths of the slices above a slip surface of any shape.

Slices live in one array, with a row for each quantity so that the loops run over contiguous
memory. A cutter fills X, Y, STRIP and LAYER; `load_slices` fills the rest.
"""

import math

import numpy as np

from pilecheck_methods._jit import kernel

from .._section.slope import Floats
from .._section.strips import Tables

(
    X,  # edges on the slip surface: one more than there are slices
    Y,
    BEND,  # the curvature of each base, where there are bars to cut
    STRIP,
    LAYER,  # at the base
    WIDTH,
    MIDDLE,
    SIN,  # of the base's inclination, positive where it dips in the direction of sliding
    COS,
    BASE,  # mean height of the base
    WEIGHT,  # of the soil
    LOAD,  # downwards, at mid-width: surcharge, pond, line loads and earthquake
    THRUST,  # horizontal, in the direction of sliding: earthquake, pond, crack, line loads
    THRUST_MOMENT,  # each thrust times its height
    PORE_PRESSURE,
    COHESION,
    TAN_FRICTION,
    SCRATCH_A,  # free for a cutter or a solver
    SCRATCH_B,
) = range(19)

_VECTOR = 8


def workspace(tables: Tables, divisions: int) -> Floats:
    """Room for any arc: it can cross each layer boundary twice in every strip."""
    strips, layers = tables.cells.shape
    return np.zeros((SCRATCH_B + 1, divisions + 2 * strips * layers + 2 * _VECTOR))


@kernel
def padded(count: int) -> int:
    """`count` with the empty slices that fill the last vector, so that loops need no tail."""
    return (count + _VECTOR - 1) & -_VECTOR


@kernel
def load_slices(
    tables: Tables, slices: Floats, count: int, curvature: float, cracked: bool
) -> None:
    """Fill in one or more slices. `curvature` is 1/R, or 0 for straight bases."""
    whole = padded(count)
    for i in range(count, whole):
        slices[X, i + 1], slices[Y, i + 1] = slices[X, i] + 1.0, slices[Y, i]
        slices[WEIGHT, i] = slices[LOAD, i] = slices[COHESION, i] = slices[TAN_FRICTION, i] = 0.0
    for i in range(whole):
        width = slices[X, i + 1] - slices[X, i]
        rise = slices[Y, i + 1] - slices[Y, i]
        length = math.sqrt(width * width + rise * rise)
        per_area = 1.0 / (length * width)
        slices[WIDTH, i] = width
        slices[SIN, i] = rise * width * per_area
        slices[COS, i] = width * width * per_area
        # The sliver between chord and arc, of area l³/12R, belongs to the slice.
        slices[BASE, i] = slices[Y, i] + rise / 2 - length**4 * per_area * (curvature / 12)
    for i in range(whole):
        slices[MIDDLE, i] = (slices[X, i] + slices[X, i + 1]) / 2
    for i in range(whole):
        slices[THRUST, i] = slices[THRUST_MOMENT, i] = slices[PORE_PRESSURE, i] = 0.0

    first = 0
    while first < count:
        stop = first + 1
        while (
            stop < count
            and slices[STRIP, stop] == slices[STRIP, first]
            and slices[LAYER, stop] == slices[LAYER, first]
        ):
            stop += 1
        _load_cell(tables, slices, first, stop)
        first = stop
    if tables.has_pond:
        _load_steps(tables, slices, count)
    _load_entry_face(tables, slices, count, cracked)


@kernel
def _load_cell(tables: Tables, slices: Floats, first: int, stop: int) -> None:
    """Load a run of slices whose bases lie in the same strip and layer.

    Each feature has its own loop, so a section pays only for those that it has. Table values are
    read ahead of the loops and indices are unsigned; otherwise the loops do not vectorise.
    """
    column, layer = int(slices[STRIP, first]), int(slices[LAYER, first])
    strip, cell, soil = tables.strips[column], tables.cells[column, layer], tables.soils[layer]
    run = range(np.uint64(first), np.uint64(stop))
    left, unit_weight = strip["left"], soil["weight"]
    top, top_slope = cell["top"], cell["top_slope"]
    stress, stress_slope = cell["stress"], cell["stress_slope"]
    surcharge, cohesion, tan_friction = strip["surcharge"], soil["cohesion"], soil["tan_friction"]
    for i in run:
        x = slices[MIDDLE, i] - left
        depth = top + top_slope * x - slices[BASE, i]
        slices[WEIGHT, i] = (stress + stress_slope * x + unit_weight * depth) * slices[WIDTH, i]
    for i in run:
        slices[LOAD, i] = surcharge * slices[WIDTH, i]
        slices[COHESION, i], slices[TAN_FRICTION, i] = cohesion, tan_friction

    if soil["piezometric"] != 0:
        water, water_slope = strip["water"], strip["water_slope"]
        per_head = soil["piezometric"]
        for i in run:
            head = water + water_slope * (slices[MIDDLE, i] - left) - slices[BASE, i]
            slices[PORE_PRESSURE, i] = per_head * max(head, 0.0)

    if soil["graded"] != 0 or soil["ratio"] != 0 or tables.seismic != 0:
        thickness, thickness_slope = cell["thickness"], cell["thickness_slope"]
        weight_gain, cohesion_gain = soil["weight_gain"], soil["cohesion_gain"]
        ratio, ratio_gain = soil["ratio"], soil["ratio_gain"]
        moment, moment_slope, curve = cell["moment"], cell["moment_slope"], cell["moment_curve"]
        for i in run:
            x, width = slices[MIDDLE, i] - left, slices[WIDTH, i]
            depth = top + top_slope * x - slices[BASE, i]
            whole_depth = max(thickness + thickness_slope * x, tables.tolerance)
            share = slices[SCRATCH_A, i] = min(max(depth / whole_depth, 0.0), 1.0)
            gain = weight_gain * share
            weight = slices[WEIGHT, i] = slices[WEIGHT, i] + gain / 2 * depth * width
            slices[COHESION, i] += cohesion_gain * share
            slices[PORE_PRESSURE, i] += (ratio + ratio_gain * share) * weight / width

            above = moment + (moment_slope + curve * x) * x
            within = depth * (unit_weight + gain / 2) * (top + top_slope * x)
            within -= depth * depth * (unit_weight / 2 + gain / 3)
            slices[THRUST, i] = tables.seismic * weight
            slices[THRUST_MOMENT, i] = tables.seismic * (above + within) * width

    if soil["friction_gain"] != 0:  # so it is graded, and the shares are there
        for i in run:
            angle = soil["friction"] + soil["friction_gain"] * slices[SCRATCH_A, i]
            slices[TAN_FRICTION, i] = math.tan(angle)

    if tables.vertical_seismic != 0 or strip["traction"] != 0:
        for i in run:
            ground = strip["ground"] + strip["ground_slope"] * (slices[MIDDLE, i] - left)
            slices[LOAD, i] += tables.vertical_seismic * slices[WEIGHT, i]
            slices[THRUST, i] += strip["traction"] * slices[WIDTH, i]
            slices[THRUST_MOMENT, i] += strip["traction"] * slices[WIDTH, i] * ground

    if tables.has_pond:
        for i in run:
            x = slices[MIDDLE, i] - left
            ground = strip["ground"] + strip["ground_slope"] * x
            depth = max(strip["water"] + strip["water_slope"] * x - ground, 0.0)
            force = tables.water_unit_weight * depth * slices[WIDTH, i]
            slices[LOAD, i] += force
            slices[THRUST, i] -= force * strip["ground_slope"]
            slices[THRUST_MOMENT, i] -= force * strip["ground_slope"] * ground
            slices[PORE_PRESSURE, i] += soil["ponded"] * tables.water_unit_weight * depth


@kernel
def _load_steps(tables: Tables, slices: Floats, count: int) -> None:
    """Add the pond's thrust on the exit face, and on vertical steps between slices."""
    left_top = slices[Y, 0]
    for i in range(count):
        strip = tables.strips[int(slices[STRIP, i])]
        top = strip["ground"] + strip["ground_slope"] * (slices[X, i] - strip["left"])
        if abs(top - left_top) > tables.tolerance:
            owner = i if top > left_top else max(i - 1, 0)
            _wet_face(tables, slices, owner, left_top, top, strip["face_water"])
        left_top = top + strip["ground_slope"] * slices[WIDTH, i]


@kernel
def _load_entry_face(tables: Tables, slices: Floats, count: int, cracked: bool) -> None:
    """Add the water behind the last slice: in the tension crack, or against a vertical step."""
    column = int(slices[STRIP, count - 1])
    strip, bottom = tables.strips[column], slices[Y, count]
    x = slices[X, count] - strip["left"]
    ground = strip["ground"] + strip["ground_slope"] * x
    level = tables.strips[column + 1]["face_water"]
    if cracked or slices[X, count] < tables.strips[column + 1]["left"] - tables.tolerance:
        water = strip["water"] + strip["water_slope"] * x
        level = water if water > ground + tables.tolerance else bottom + tables.crack_water
    if ground - bottom > tables.tolerance:
        _wet_face(tables, slices, count - 1, ground, bottom, level)


@kernel
def _wet_face(
    tables: Tables, slices: Floats, owner: int, left_top: float, right_top: float, level: float
) -> None:
    """Water up to `level` on a vertical face. It pushes towards the side that stands higher."""
    bottom = min(left_top, right_top)
    height = min(max(left_top, right_top), level) - bottom
    if height > 0:
        push = math.copysign(tables.water_unit_weight, left_top - right_top)
        head = level - bottom
        force = push * height * (head - height / 2)
        slices[THRUST, owner] += force
        slices[THRUST_MOMENT, owner] += force * bottom + push * height**2 * (head / 2 - height / 3)
