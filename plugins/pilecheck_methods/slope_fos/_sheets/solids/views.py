"""The blocks and their mechanism: on the two planes of symmetry, in plan and for ParaView."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from pilecheck import Mesh, SectionDrawing, Series, Shading, Sketch

from ..._section.slope import Floats, Integers
from ..._solids.analysis import Analysis
from ..._solids.motion import Mechanism, PileResponse
from ..faces import joined

#: Faces that slip by this share of the speed of the mass are drawn as the slip surface.
_DRAWN_SLIP = 0.2
_CAPTION = "Speeds are relative. Heavy faces slip by over a fifth of the speed of the mass."


class _Strip(NamedTuple):
    """A part of a cell of the plan that has straight sides, and what the section has over it."""

    column: int
    xs: Floats
    #: z at both of the `xs`, on the pile's side and on the far side.
    near: Floats
    far: Floats
    shapes: list[shapely.Polygon]
    blocks: Integers


def _strips(analysis: Analysis) -> Iterator[_Strip]:
    slab = analysis.slab
    cells = shapely.make_valid(np.asarray(slab.cells.polygons))
    for column, polygon in enumerate(slab.plan.polygons):
        blocks = np.flatnonzero((slab.blocks.column == column) & (slab.body >= 0))
        for left, right in pairwise(np.unique(shapely.get_coordinates(polygon)[:, 0])):
            band = shapely.box(left, -1e6, right, 1e6)
            shapes, owner = shapely.get_parts(
                shapely.intersection(cells[slab.blocks.cell[blocks]], band), return_index=True
            )
            real = shapely.area(shapes) > 1e-8
            for part in shapely.get_parts(polygon.intersection(band)):
                if part.area > 1e-8 and real.any():
                    x, z = shapely.get_coordinates(part).T
                    ends = z[x < (left + right) / 2], z[x > (left + right) / 2]
                    near, far = (np.array([pick(end) for end in ends]) for pick in (min, max))
                    xs = np.array([left, right])
                    yield _Strip(column, xs, near, far, list(shapes[real]), blocks[owner[real]])


def _placed(analysis: Analysis, points: Floats) -> Floats:
    """In the case's coordinates."""
    section, placed = analysis.site.ground.section, points.copy()
    placed[..., 0], placed[..., 1] = (
        section.model_x(points[..., 0]),
        section.model_y(points[..., 1]),
    )
    return placed


def in_section(analysis: Analysis, mechanism: Mechanism) -> list[SectionDrawing]:
    strips, width = list(_strips(analysis)), analysis.slab.plan.width
    midway = [strip for strip in strips if strip.far.min() > 0.999 * width]
    planes = {"Blocks and mechanism": midway}
    if analysis.site.bars:
        planes = {
            "Slip surface at the pile": [each for each in strips if each.near.max() < 1e-3 * width],
            "Slip surface midway between piles": midway,
        }
    drawings = [SectionDrawing("Slip surface", [_slip(analysis, mechanism, midway)], compare=True)]
    for title, own in planes.items():
        shapes = [
            _placed(analysis, shapely.get_coordinates(shape.exterior)[:-1])
            for strip in own
            for shape in strip.shapes
        ]
        speeds = np.minimum(mechanism.speeds[np.concatenate([each.blocks for each in own])], 1.0)
        shading = Shading("Speed", "", shapes, speeds, filled=True, outlined=True)
        lines = [_slip(analysis, mechanism, own)]
        drawings.append(SectionDrawing(title, lines, shading=shading, caption=_CAPTION))
    return drawings


def _slip(analysis: Analysis, mechanism: Mechanism, strips: list[_Strip]) -> Series:
    slab, faces = analysis.slab, analysis.slab.blocks.faces
    slipping = np.flatnonzero((mechanism.slips > _DRAWN_SLIP) & (faces.edge >= 0))
    lines = shapely.linestrings(slab.cells.edges[faces.edge[slipping]])
    columns, points = slab.blocks.column[faces.blocks[slipping, 0]], []
    for strip in strips:
        band = shapely.box(strip.xs[0], -1e6, strip.xs[1], 1e6)
        for line in shapely.intersection(lines[columns == strip.column], band):
            points += [shapely.get_coordinates(line)] if line.length else []
    return Series(f"F = {analysis.path.factor:.3f}", *_placed(analysis, joined(points)).T)


def in_plan(analysis: Analysis, mechanism: Mechanism, index: int, depth: float) -> Sketch:
    """Between two piles, on a surface parallel to the ground."""
    bar, plan = analysis.site.bars[index], analysis.slab.plan
    section, reach = analysis.site.ground.section, plan.width + 3 * bar.row.pile.diameter
    window = shapely.box(bar.x - reach, 0.0, bar.x + reach, plan.width)
    parts = shapely.get_parts(
        shapely.intersection(np.asarray(plan.polygons)[plan.shaft < 0], window)
    )
    parts = parts[shapely.area(parts) > 1e-8]
    x, z = shapely.get_coordinates(shapely.point_on_surface(parts)).T
    y = np.interp(x, *section.ground[:, :2].T) - depth
    speeds = np.minimum(mechanism.speeds[mechanism.blocks_at(np.column_stack([x, y, z]))], 1.0)

    def both_halves(points: Floats) -> list[Floats]:
        along = section.model_x(points[:, 0])
        return [np.column_stack([along, z]) for z in (points[:, 1], 2 * plan.width - points[:, 1])]

    shapes = [half for part in parts for half in both_halves(np.array(part.exterior.coords)[:-1])]
    shading = Shading("Speed", "", shapes, np.repeat(speeds, 2), filled=True, outlined=True)
    near, far = both_halves(bar.shaft.outline)
    piles = Series("Piles", *np.vstack([near, [np.nan, np.nan], far]).T)
    caption = f"{depth:.2f} m below the ground, and seen as the section is."
    title = f"Blocks in plan between two piles of row {bar.number}"
    return Sketch(title, [piles], shading=shading, caption=caption)


def block_mesh(analysis: Analysis, mechanism: Mechanism) -> Mesh:
    """Each block as wedges with points of its own, so that warping shows the blocks part."""
    slab, facing = analysis.slab, analysis.site.ground.section.facing
    wedges, owners = [], []
    for strip in _strips(analysis):
        triangles = shapely.constrained_delaunay_triangles(strip.shapes)
        parts, shape = shapely.get_parts(triangles, return_index=True)
        parts = shapely.orient_polygons(parts, exterior_cw=facing == 1)
        corners = shapely.get_coordinates(parts).reshape(-1, 4, 2)[:, :3]
        ends = (np.interp(corners[..., :1], strip.xs, z) for z in (strip.near, strip.far))
        wedges.append(np.hstack([np.dstack([corners, z]) for z in ends]))
        owners.append(strip.blocks[shape])
    points, block = np.vstack(wedges).reshape(-1, 3), np.concatenate(owners)
    bodies, axes = np.repeat(slab.body[block], 6), (facing, 1, 1)
    fields = {
        "mechanism": mechanism.at(bodies, points) * axes,
        "displacement": mechanism.at(bodies, points, analysis.path.states[-1].moved) * axes,
    }
    layer = analysis.site.ground.at(slab.cells.interior).layer[slab.blocks.cell[block]] + 1
    cells, data = np.arange(len(points)).reshape(-1, 6), {"block": block, "layer": layer}
    placed = _placed(analysis, points)
    return Mesh("Blocks", placed, "wedge", cells, point_data=fields, cell_data=data)


def pile_mesh(analysis: Analysis, index: int, found: PileResponse) -> Mesh:
    bar, facing = analysis.site.bars[index], analysis.site.ground.section.facing
    points = _placed(analysis, np.column_stack(np.broadcast_arrays(bar.x, bar.levels, 0.0)))
    fields = {
        "displacement": np.outer(found.deflections, [-facing, 0, 0]),
        "moment": found.moments,
        "shear": found.shears,
    }
    cells = np.arange(len(points) - 1)[:, None] + (0, 1)
    return Mesh(f"Pile row {bar.number}", points, "line", cells, point_data=fields)
