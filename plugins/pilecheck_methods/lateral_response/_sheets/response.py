"""What the sheet shows of a pile on springs."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from pilecheck import Axis, Chart, Column, Result, Series, Table
from pilecheck_methods._geotechnics.multipliers import share_of

from .._beam import curves
from .._beam.curves import Array
from .._beam.response import Response, middles
from .._springs.refinement import Analysis, change, load_curve
from . import below_head, multiplied, pile_and_load
from .standing import Standing

_DEPTH = Axis("Depth", "m", downward=True)
_DRAWN_POINTS, _BANDS, _DRAWN_CURVES = 200, 10, 5


def report(
    analysis: Analysis, standing: Standing, curve: Sequence[tuple[float, float]] | None = None
) -> Result:
    """Write the response and finish. `curve` stands in for `load_curve`."""
    check, calc, response = analysis.model.check, standing.calc, analysis.responses[-1]
    head, plain = float(response.deflection[0]), analysis.model.load.is_plain
    moved = response.ploughing, head if plain else np.abs(response.deflection).max()
    pile_and_load.judge_deflection(check, calc, *moved, standing.doubt, standing.refusal)
    below_head.judge(response, standing)
    if np.isinf(curves.limits(response.beam.springs)).any():
        pile_and_load.never_yields(calc)
        if check.slide or check.soil_movement:
            below_head.weigh_pressure(response, check, calc)
    multiplied.write(check, calc)
    calc.heading("Response")
    peak, depth = response.peak_moment
    if math.isfinite(analysis.capacity):
        about = "Factor on the load at which the ground fails, if the pile does not yield"
        calc.computed("F_u", analysis.capacity, "", about)
    if check.head == "fixed":
        calc.computed("M_0", response.moment[0], "kN m", "Moment that holds the head")
    moment = calc.computed("M_max", peak, "kN m", f"Greatest moment, at a depth of {depth:.2f} m")
    peak, depth = response.peak_shear
    about = "Greatest shear" if plain else f"Greatest shear, at a depth of {depth:.2f} m"
    shear = calc.computed("V_max", peak, "kN", about)
    holding = max(abs(state.moment[0]) for state in response.states)
    further = pile_and_load.head_moment(check, calc, holding)
    further |= {} if plain else below_head.write(response, check, calc)
    deflection = calc.computed("y_0", head, "m", "Head deflection")
    for exhibit in _exhibits(analysis, curve) if calc.printed else ():
        calc.show(exhibit)
    return calc.result(deflection, max_moment=moment, max_shear=shear, **further)


def _exhibits(
    analysis: Analysis, curve: Sequence[tuple[float, float]] | None
) -> list[Chart | Table]:
    response = analysis.responses[-1]
    linear = not response.beam.springs[:, curves.SHAPE].any()
    plain = analysis.model.load.is_plain
    return [
        *_profiles(response, plain),
        *(
            [_load_chart(analysis, load_curve(analysis) if curve is None else curve)]
            if plain
            else []
        ),
        _modulus_chart(analysis) if linear else _curve_chart(analysis),
        _spring_table(analysis, linear),
        _mesh_table(analysis.responses),
    ]


def _series(label: str, values: Array, depths: Array) -> Series:
    even = np.linspace(0, len(depths) - 1, _DRAWN_POINTS).astype(int)
    jump = np.abs(np.diff(values)).argmax()
    kept = np.unique(np.append(even, [values.argmin(), values.argmax(), jump, jump + 1]))
    return Series(label, values[kept], depths[kept], style="dashed" if label else "line")


def _down_the_pile(title: str, axis: Axis, *series: Series) -> Chart:
    return Chart(title, axis, _DEPTH, series, compare=True)


def _profiles(response: Response, plain: bool) -> list[Chart]:
    nodes, labels = response.beam.nodes, ("", "Prestress alone")

    def drawn(read: Callable[[Response], tuple[Array, Array]]) -> list[Series]:
        states = zip(labels, response.states, strict=False)
        return [_series(label, *read(state)) for label, state in states]

    deflections = drawn(lambda state: (state.deflection * 1000, nodes))
    if response.soil.any():
        below = middles(nodes) > 0
        deflections.append(_series("Soil", response.soil[below] * 1000, middles(nodes)[below]))
    rotations = drawn(lambda state: (np.degrees(state.rotation), nodes))
    reactions = drawn(lambda state: (state.force / np.diff(nodes), middles(nodes)))
    return [
        _down_the_pile("Deflection", Axis("y", "mm", peak=True), *deflections),
        *([] if plain else [_down_the_pile("Rotation", Axis("θ", "deg"), *rotations)]),
        _down_the_pile(
            "Moment", Axis("M", "kN m", peak=True), *drawn(lambda state: (state.moment, nodes))
        ),
        _down_the_pile(
            "Shear", Axis("V", "kN", peak=True), *drawn(lambda state: state.shear_diagram)
        ),
        _down_the_pile("Soil reaction", Axis("p", "kN/m"), *reactions),
    ]


def _load_chart(analysis: Analysis, curve: Sequence[tuple[float, float]]) -> Chart:
    """Both axes are positive in the direction of the load, as in a load test."""
    load = analysis.model.load
    points = [(0.0, 0.0), *curve, (1.0, analysis.responses[-1].deflection[0])]
    size = load.shear or load.moment
    millimetres = [math.copysign(1000, size) * deflection for _, deflection in points]
    series = Series("", millimetres, [share * abs(size) for share, _ in points])
    axis = Axis("Moment", "kN m") if load.moment and not load.shear else Axis("Load", "kN")
    title = f"{axis.label} against deflection"
    return Chart(title, Axis("Deflection", "mm"), axis, [series], compare=True)


def _modulus_chart(analysis: Analysis) -> Chart:
    beam = analysis.responses[-1].beam
    moduli = beam.springs[:, curves.STIFFNESS] / analysis.model.check.pile.diameter
    return _down_the_pile(
        "Linear springs", Axis("k_h", "kN/m3"), _series("", moduli, middles(beam.nodes))
    )


def _curve_chart(analysis: Analysis) -> Chart:
    response = analysis.responses[-1]
    beam, bands = response.beam, _bands(analysis)
    reach = max(1.5 * response.ground_deflection, analysis.model.check.pile.diameter / 20)
    deflections = reach * np.linspace(0, 1, 61) ** 2
    series = []
    for start, end in bands[: 2 * _DRAWN_CURVES : 2]:
        middle = (start + end) // 2
        springs = np.tile(beam.springs[middle], (len(deflections), 1))
        label = f"z = {middles(beam.nodes)[middle]:.2f} m"
        series.append(Series(label, deflections * 1000, curves.reactions(springs, deflections)))
    return Chart("The p-y curves at some depths", Axis("y", "mm"), Axis("p", "kN/m"), series)


def _bands(analysis: Analysis) -> list[tuple[int, int]]:
    """Runs of segments, each in one layer, and shorter where the soil works harder."""
    response, spans = analysis.responses[-1], analysis.model.spans
    nodes = response.beam.nodes
    tops = [spans[0][1], *(b[1] for a, b in pairwise(spans) if a[0] is not b[0])]
    tops += [a[2] for a, b in pairwise(spans) if a[2] < b[1]] + [spans[-1][2]]
    edges = sorted({*map(int, np.searchsorted(nodes[:-1], tops)), len(nodes) - 1})
    effort = np.sqrt(np.abs(response.force) * np.diff(nodes))
    work = np.append(
        0.0, (effort if effort.any() else np.diff(nodes) * (nodes[1:] > tops[0])).cumsum()
    )
    cuts = set(edges)
    for start, end in pairwise(edges):
        count = round(_BANDS * (work[end] - work[start]) / work[-1])
        shares = np.linspace(work[start], work[end], count + 1)[1:-1]
        cuts.update(map(int, np.searchsorted(work, shares)))
    return list(pairwise(sorted(cuts)))


def _spring_table(analysis: Analysis, linear: bool) -> Table:
    response, check = analysis.responses[-1], analysis.model.check
    nodes, force, bands = response.beam.nodes, response.force, _bands(analysis)
    depths, picked = middles(nodes), [(start + end) // 2 for start, end in bands]
    springs, turning = response.beam.springs[picked], force * (depths - nodes[0])
    limits = curves.limits(springs)
    strength = [Column("p_ult", "kN/m", limits)] if np.isfinite(limits).all() else []
    if linear:
        strength = [Column("k_h", "kN/m3", springs[:, curves.STIFFNESS] / check.pile.diameter)]
    shares = [share_of(check, check.borehole.layer_at(z)) for z in depths[picked]]
    columns = [
        Column("Band", "m", [f"{nodes[start]:.2f} to {nodes[end]:.2f}" for start, end in bands]),
        Column("Soil", "", [check.borehole.layer_at(z).soil.name for z in depths[picked]]),
        Column("z", "m", depths[picked]),
        *([Column("m", "", shares)] if min(shares) < 1 else []),
        *strength,
        Column("y", "mm", np.round(response.spring_deflection[picked] * 1000, 6)),
        Column("p", "kN/m", np.round((force / np.diff(nodes))[picked], 4)),
        Column("P", "kN", [force[start:end].sum() for start, end in bands], total=True),
        Column("P·a", "kN m", [turning[start:end].sum() for start, end in bands], total=True),
    ]
    caption = (
        "The columns from z to p describe the middle spring of each band. P sums all the band's "
        "springs, and a is their distance below the head. ΣP is the shear on the head, and ΣP·a "
        "is minus the moment there."
    )
    if not analysis.model.load.is_plain:
        caption = (
            "The columns from z to p describe the middle spring of each band, with y relative to "
            "the soil. P sums all the band's springs, and a is their distance below the head. ΣP "
            "is the shear on the head and the slide's force, less the forces in the ties."
        )
    return Table("Springs and equilibrium", columns, caption=caption)


def _mesh_table(responses: Sequence[Response]) -> Table:
    columns = [
        Column(
            "Springs",
            "",
            [str((each.beam.nodes[:-1] >= each.beam.ground).sum()) for each in responses],
        ),
        Column("Iterations", "", [str(each.iterations) for each in responses]),
        Column("y_0", "mm", [each.deflection[0] * 1000 for each in responses]),
        Column("M_max", "kN m", [each.peak_moment[0] for each in responses]),
        Column("Change", "%", ["", *(f"{100 * change(*two):.3f}" for two in pairwise(responses))]),
    ]
    return Table("Convergence with the mesh", columns)
