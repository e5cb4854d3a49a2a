"""The mesh and its mechanism, in section, in three dimensions and for ParaView."""

import numpy as np
import shapely

from pilecheck import Mesh, SectionDrawing, Series, Shading, Sketch

from ..._blocks.adaptation import edge_slips, fastest, speeds
from ..._blocks.remeshing import Analysis
from ..._blocks.springs import SUPPORT
from ..._blocks.structure import State
from ..._section.slope import Floats
from ..faces import joined

#: Faces that slip by this share of the speed of the mass are drawn as the slip surface.
_DRAWN_SLIP = 0.2
#: The displaced mass is drawn this share of the section's height away.
_DRAWN_MOVE = 0.04
#: Where a metre along the row goes on the page.
_OBLIQUE = np.array([-0.35, 0.5])


def _placed(analysis: Analysis, points: Floats) -> Floats:
    """In the case's coordinates."""
    section = analysis.ground.section
    return np.stack([section.model_x(points[..., 0]), section.model_y(points[..., 1])], axis=-1)


def _broken_line(label: str, segments: Floats) -> Series:
    gaps = np.full((len(segments), 1, 2), np.nan)
    return Series(label, *np.concatenate([segments, gaps], axis=1).reshape(-1, 2).T)


def _relative_speeds(analysis: Analysis) -> Floats:
    best = analysis.best
    return np.minimum(speeds(best.mechanism) / fastest(best.slab, best.mechanism), 1.0)


def _rings(analysis: Analysis) -> list[Floats]:
    return [
        shapely.get_coordinates(each.exterior)[:-1] for each in analysis.best.slab.cells.polygons
    ]


def in_section(analysis: Analysis) -> list[SectionDrawing]:
    best = analysis.best
    slipping = best.slab.cells.edges[edge_slips(best.slab, best.mechanism) > _DRAWN_SLIP]
    faces = Series(f"F = {best.factor:.3f}", *_placed(analysis, joined([*slipping])).T)
    shapes = [_placed(analysis, ring) for ring in _rings(analysis)]
    speed = Shading("Speed", "", shapes, _relative_speeds(analysis), filled=True, outlined=True)
    caption = "Speeds are relative. Heavy faces slip by over a fifth of the speed of the mass."
    return [
        SectionDrawing("Slip surface", [faces], compare=True),
        SectionDrawing("Blocks and mechanism", [faces], shading=speed, caption=caption),
    ]


def in_three_dimensions(analysis: Analysis) -> Sketch:
    """The near face and the top of the slab, with the blocks moved by the mechanism."""
    best, ground = analysis.best, analysis.ground.section.ground
    cells, speed = best.slab.cells, _relative_speeds(analysis)
    height = ground[:, 1].max()
    fast = np.maximum(speeds(best.mechanism), fastest(best.slab, best.mechanism))
    moves = best.mechanism.blocks * (_DRAWN_MOVE * height / fast)[:, None]
    back = _OBLIQUE * height / 4

    def seen(points: Floats, block: int) -> Floats:
        turn = moves[block, 5] * (points - cells.centroids[block])[:, ::-1] * (-1, 1)
        moved: Floats = points + moves[block, :2] + turn
        return moved

    shapes = [seen(ring, block) for block, ring in enumerate(_rings(analysis))]
    lit = np.flatnonzero((cells.second == SUPPORT) & (cells.normals @ _OBLIQUE > 0))
    for edge in lit:
        near = seen(cells.edges[edge], cells.first[edge])
        shapes.append(np.vstack([near, near[::-1] + back]))
    values = np.concatenate([speed, speed[cells.first[lit]]])
    shapes = [_placed(analysis, shape) for shape in shapes]
    axes = [beam.nodes[[0, -1], :2] for beam in best.slab.assembly.beams]
    piles = [_broken_line("Pile", _placed(analysis, np.array(axes)))] if axes else []
    caption = (
        f"The slab is {best.slab.width:g} m wide, from a pile's axis to midway to the next, and is "
        "drawn wider. The movement is exaggerated."
        if axes
        else "A slab between two smooth planes. The movement is exaggerated."
    )
    shading = Shading("Speed", "", shapes, values, filled=True, outlined=True)
    return Sketch("The mechanism in three dimensions", piles, shading=shading, caption=caption)


def block_mesh(analysis: Analysis, last: State | None) -> Mesh:
    """Each block as wedges with points of its own, so that warping shows the blocks part."""
    best, slab = analysis.best, analysis.best.slab
    # A sliver whose corners have crossed cannot be triangulated, and is too thin to see.
    polygons = slab.cells.polygons
    sound = shapely.is_valid(polygons) & (slab.cells.areas > 1e-9 * slab.cells.areas.max())
    triangles = shapely.constrained_delaunay_triangles(np.where(sound, polygons, shapely.Polygon()))
    parts, block = shapely.get_parts(triangles, return_index=True)
    corners = shapely.get_coordinates(parts).reshape(-1, 4, 2)[:, :3]
    points = np.concatenate(
        [np.pad(corners, ((0, 0), (0, 0), (0, 1)), constant_values=z) for z in (0, slab.width)], 1
    ).reshape(-1, 3)
    owner = np.repeat(block, 6)

    def field(state: State) -> Floats:
        own, arms = state.blocks[owner], points - slab.assembly.centroids[owner]
        moved: Floats = (own[:, :3] + np.cross(own[:, 3:], arms)) * _axes(analysis)
        return moved

    fields = {"mechanism": field(best.mechanism) / fastest(slab, best.mechanism)}
    if last is not None:
        fields["displacement"] = field(last)
    layer = analysis.ground.at(slab.cells.interior).layer[block] + 1
    placed = np.column_stack([_placed(analysis, points), points[:, 2]])
    cells = np.arange(len(points)).reshape(-1, 6)
    data = {"block": block, "layer": layer}
    return Mesh("Blocks", placed, "wedge", cells, point_data=fields, cell_data=data)


def pile_mesh(analysis: Analysis, index: int, last: State) -> Mesh:
    beam, state = analysis.best.slab.assembly.beams[index], last.beams[index]
    row = analysis.rows[index]
    points = np.column_stack([_placed(analysis, beam.nodes), np.zeros(len(beam.nodes))])
    cells = np.arange(len(beam.lengths))[:, None] + (0, 1)
    moments = np.append(state.moments[:, 0], state.moments[-1, 1]) / row.share
    fields = {"displacement": np.outer(state.deflections, [1, 0, 0]) * _axes(analysis)}
    title = f"Pile row {row.row.number}"
    return Mesh(title, points, "line", cells, point_data=fields | {"moment": moments})


def _axes(analysis: Analysis) -> Floats:
    return np.array([analysis.ground.section.facing, 1.0, 1.0])
