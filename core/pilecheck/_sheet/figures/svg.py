"""Shapes and text as SVG. Each element and point is slow to render, so there are few."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from markupsafe import escape

from pilecheck._sheet.symbols import SCRIPT_SIZE, Run, runs_width

INK = "#000000"
Point = tuple[float, float]

#: Each is a regular polygon: its corners, and the bearing of the first in degrees.
_MARKERS = {"o": (8, 0), "s": (4, 45), "D": (4, 0), "^": (3, 30), "v": (3, 90), ">": (3, 0)}
_MARKERS["<"] = (3, 60)
#: For each kind of soil, a tile of 8 pt.
_HATCHES = {
    "gravel": "M1 2l.4-1h1.2l.4 1-.4 1h-1.2zM4.8 6l.5-1.2h1.4l.5 1.2-.5 1.2h-1.4z",
    "sand": "M1 1h.4v.4h-.4zM5 2h.4v.4h-.4zM3 5h.4v.4h-.4zM7 6h.4v.4h-.4z",
    "silt": "M0 4l4-4M0 8l8-8M4 8l4-4",
    "clay": "M0 2h5M4 6h4M0 6h1",
    "peat": "M2 0v5M6 3v5",
    "rock": "M0 0l8 8M0 8l8-8",
}
#: How far, on average, a line may stray for the points that it leaves out.
_STRAY = 0.06


class Rect(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def corners(self) -> list[Point]:
        left, top, right, bottom = self
        return [(left, top), (right, top), (right, bottom), (left, bottom)]

    def overlaps(self, other: "Rect") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.top < other.bottom and other.top < self.bottom

    def holds(self, point: Point) -> bool:
        return self.left <= point[0] <= self.right and self.top <= point[1] <= self.bottom


class Pen(NamedTuple):
    colour: str = INK
    #: It sets the size of a marker too.
    width: float = 0.6
    #: In multiples of the width.
    dashes: tuple[float, ...] = ()
    marker: str = ""
    hollow: bool = False


class Fill(NamedTuple):
    colour: str
    hatch: str = ""
    outline: str = INK


class Shape(NamedTuple):
    runs: list[list[Point]]
    style: Pen | Fill
    clip: Rect | None = None


def shape_elements(shapes: Sequence[Shape], name: str) -> Iterator[str]:
    """One path to each run of shapes of one style. `name` starts the ids."""
    hatches = (each.style.hatch for each in shapes if isinstance(each.style, Fill))
    for hatch in filter(None, dict.fromkeys(hatches)):
        yield (
            f'<defs><pattern id="{name}-{hatch}" width="8" height="8" '
            f'patternUnits="userSpaceOnUse"><path d="{_HATCHES[hatch]}" fill="none" '
            'stroke="#555555" stroke-width="0.3"/></pattern></defs>'
        )
    for number, ((style, clip), alike) in enumerate(groupby(shapes, lambda it: it[1:])):
        runs = [run for shape in alike for run in shape.runs]
        path = f'<path d="{"".join(_outline(run, style) for run in runs)}"'
        if clip and not all(clip.holds(point) for run in runs for point in run):
            window = f'<path d="{_steps(clip.corners)}z"/>'
            yield f'<defs><clipPath id="{name}-{number}">{window}</clipPath></defs>'
            path += f' clip-path="url(#{name}-{number})"'
        if runs:
            yield f"{path} {_paint(style)}/>"
        if runs and isinstance(style, Fill) and style.hatch:
            yield f'{path} fill="url(#{name}-{style.hatch})"/>'


def _paint(style: Pen | Fill) -> str:
    if isinstance(style, Fill):
        return f'fill="{style.colour}" stroke="{style.outline}" stroke-width="0.4"'
    stroke = f'stroke="{style.colour}" stroke-width="{style.width:.3g}"'
    if style.marker:
        return f'fill="{"#ffffff" if style.hollow else style.colour}" {stroke}'
    dashes = " ".join(f"{length * style.width:.3g}" for length in style.dashes)
    return f'fill="none" {stroke}' + (f' stroke-dasharray="{dashes}"' if dashes else "")


def _outline(run: Sequence[Point], style: Pen | Fill) -> str:
    if isinstance(style, Fill):
        return f"{_steps(thinned(run))}z"
    if not style.marker:
        return _steps(thinned(run))
    corners, bearing = _MARKERS[style.marker]
    turns = [math.radians(bearing + 360 * step / corners) for step in range(corners)]
    reach = style.width * (2.6 + 5 / corners)
    ring = [(reach * math.cos(turn), reach * math.sin(turn)) for turn in turns]
    return "".join(f"{_steps([(x + a, y + b) for a, b in ring])}z" for x, y in run)


def _steps(points: Sequence[Point]) -> str:
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points)


def thinned(run: Sequence[Point]) -> list[Point]:
    """Without the points that the eye would not miss. One where the line turns back stays."""
    kept, area = [run[0]], 0.0
    for (x, y), (next_x, next_y) in pairwise(run[1:]):
        (a, b), (c, d) = (x - kept[-1][0], y - kept[-1][1]), (next_x - x, next_y - y)
        area += abs(a * d - b * c) / 2
        if area > _STRAY * math.hypot(a + c, b + d) or a * c + b * d < 0:
            kept.append((x, y))
            area = 0.0
    return [*kept, run[-1]]


def text_elements(runs: Sequence[Run], size: float) -> Iterator[str]:
    looks = {
        "plain": "",
        "italic": ' font-style="italic"',
        "subscript": f' y="{size * 0.2:g}" font-size="{size * SCRIPT_SIZE:g}"',
        "superscript": f' y="{size * -0.35:g}" font-size="{size * SCRIPT_SIZE:g}"',
    }
    x = 0.0
    for run in runs:
        # SVG drops a space at either end of an element, so the position allows for it.
        start = x + size * runs_width([Run(" ")]) * run.text.startswith(" ")
        yield f'<text x="{start:.1f}"{looks[run.style]}>{escape(run.text.strip())}</text>'
        x += runs_width([run]) * size
