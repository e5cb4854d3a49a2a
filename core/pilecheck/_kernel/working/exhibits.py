"""Tables and figures as data. Methods describe them; only the sheet draws."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal

import attrs


def _floats(values: Iterable[float]) -> tuple[float, ...]:
    return tuple(map(float, values))


def _cells(values: Iterable[float | str]) -> tuple[float | str, ...]:
    return tuple(value if isinstance(value, str) else float(value) for value in values)


@attrs.frozen
class Column:
    """A column of a table. The heading may hold symbols: `σ'_v` prints with its subscript."""

    heading: str
    unit: str
    values: tuple[float | str, ...] = attrs.field(converter=_cells)
    #: Whether the table ends with this column's sum.
    total: bool = attrs.field(default=False, kw_only=True)


def _columns(columns: Iterable[Column]) -> tuple[Column, ...]:
    listed = tuple(columns)
    if len({len(column.values) for column in listed}) != 1:
        raise ValueError("a table needs columns, all of one length")
    return listed


@attrs.frozen
class Table:
    title: str
    columns: tuple[Column, ...] = attrs.field(converter=_columns)
    caption: str = attrs.field(default="", kw_only=True)
    #: Whether it is too long for the body of a report, which then prints only its caption.
    in_appendix: bool = attrs.field(default=False, kw_only=True)


@attrs.frozen
class Axis:
    label: str
    unit: str = ""
    #: Whether values grow downwards, as depth and settlement do.
    downward: bool = attrs.field(default=False, kw_only=True)
    #: For a horizontal axis: whether it turns logarithmic where its curves lie decades apart.
    logarithmic: bool = attrs.field(default=False, kw_only=True)
    #: For a horizontal axis: whether the greatest magnitude is marked and labelled.
    peak: bool = attrs.field(default=False, kw_only=True)


@attrs.frozen
class Series:
    """One curve. An empty label keeps it out of the legend."""

    label: str
    x: tuple[float, ...] = attrs.field(converter=_floats)
    y: tuple[float, ...] = attrs.field(converter=_floats)
    style: Literal["line", "dashed", "points"] = attrs.field(
        default="line", kw_only=True, validator=attrs.validators.in_(("line", "dashed", "points"))
    )

    def __attrs_post_init__(self) -> None:
        if len(self.x) != len(self.y):
            raise ValueError(f'x and y of the series "{self.label}" differ in length')


def _series(series: Iterable[Series]) -> tuple[Series, ...]:
    return tuple(series)


def _shapes(
    shapes: Iterable[Iterable[Iterable[float]]],
) -> tuple[tuple[tuple[float, float], ...], ...]:
    return tuple(tuple((float(x), float(y)) for x, y in shape) for shape in shapes)


@attrs.frozen
class Shading:
    """Lines, or `filled` cells, each of (x, y) points and coloured by its value.

    The darkest are the lines of lowest value, as of searched surfaces, and the cells of highest.
    """

    label: str
    unit: str
    shapes: tuple[tuple[tuple[float, float], ...], ...] = attrs.field(converter=_shapes)
    values: tuple[float, ...] = attrs.field(converter=_floats)
    filled: bool = attrs.field(default=False, kw_only=True)
    #: Whether the edges of filled cells show, as in a mesh.
    outlined: bool = attrs.field(default=False, kw_only=True)

    def __attrs_post_init__(self) -> None:
        if len(self.shapes) != len(self.values) or not all(map(math.isfinite, self.values)):
            raise ValueError(f'each shape of "{self.label}" needs one finite value')


@attrs.frozen
class Chart:
    """Curves on a pair of axes."""

    title: str
    x: Axis
    y: Axis
    series: tuple[Series, ...] = attrs.field(converter=_series)
    #: Whether its first series joins those of the other methods' charts of this title.
    compare: bool = attrs.field(default=False, kw_only=True)
    caption: str = attrs.field(default="", kw_only=True)


@attrs.frozen
class SectionDrawing:
    """Curves drawn over the check's slope section, with its layers, water, loads and piles."""

    title: str
    series: tuple[Series, ...] = attrs.field(converter=_series)
    #: Whether its first series joins those of the other methods' drawings of this title.
    compare: bool = attrs.field(default=False, kw_only=True)
    caption: str = attrs.field(default="", kw_only=True)
    shading: Shading | None = attrs.field(default=None, kw_only=True)


@attrs.frozen
class Sketch:
    """A plan or a view at true scale, without axes."""

    title: str
    series: tuple[Series, ...] = attrs.field(converter=_series)
    shading: Shading | None = attrs.field(default=None, kw_only=True)
    caption: str = attrs.field(default="", kw_only=True)
    #: Each is (x, y, text, a value in `unit` or None). One that would cover an earlier is left out.
    labels: Sequence[tuple[float, float, str, float | None]] = attrs.field(default=(), kw_only=True)
    unit: str = attrs.field(default="", kw_only=True)


@attrs.frozen(eq=False)
class Mesh:
    """Cells and fields for `--vtk`, as NumPy arrays. The sheet does not print them."""

    title: str
    #: [point, xyz]
    points: Any = attrs.field(repr=False)
    #: As meshio names it: "line", "wedge", "triangle6", "hexahedron20" and so on.
    cell_type: str
    #: [cell, node], in VTK's order.
    cells: Any = attrs.field(repr=False)
    point_data: Mapping[str, Any] = attrs.field(factory=dict, kw_only=True, repr=False)
    cell_data: Mapping[str, Any] = attrs.field(factory=dict, kw_only=True, repr=False)


Exhibit = Table | Chart | SectionDrawing | Sketch | Mesh
