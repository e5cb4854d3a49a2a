"""A drawing surface, which knows where its ink and its labels lie, and keeps them apart."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise
from typing import Literal

from markupsafe import Markup

from pilecheck._sheet.figures.svg import (
    INK,
    Fill,
    Pen,
    Point,
    Rect,
    Shape,
    shape_elements,
    text_elements,
)
from pilecheck._sheet.fonts import FAMILY
from pilecheck._sheet.symbols import Prose, runs_width

#: The width of the page's text, 180 mm.
WIDTH = 510.0
FONT_SIZE = 8.0
LEADING = 10.0
#: A label can be read across a line as fine as this.
HAIRLINE = 0.3

_PAGE = Rect(0, 0, WIDTH, 800)
_BACKING = Fill("#ffffff", outline="none")


class Canvas:
    def __init__(self, prose: Prose) -> None:
        self.prose = prose
        self._shapes: list[Shape] = []
        self._labels: list[tuple[str, Rect, bool]] = []
        #: What labels must keep clear of.
        self.taken: list[Rect] = []
        #: For each row of points, a bit to each that is inked; and how many shapes are in it yet.
        self._ink: dict[int, int] = defaultdict(int)
        self._inked = 0

    def line(self, points: Iterable[Point], pen: Pen | Fill, clip: Rect | None = None) -> None:
        """Draw a line, a marker's points or a filled area. A point that is not finite is a gap."""
        runs = groupby(points, lambda point: math.isfinite(point[0] + point[1]))
        self._shapes.append(Shape([list(run) for finite, run in runs if finite], pen, clip))

    area = line

    def lines(self, runs: Iterable[Iterable[Point]], pen: Pen) -> None:
        self.line((point for each in runs for point in (*each, (math.nan, math.nan))), pen)

    def width_of(self, text: str) -> float:
        return runs_width(self.prose.runs(text)) * FONT_SIZE

    def label(
        self,
        x: float,
        y: float,
        text: str,
        anchor: Literal["start", "middle", "end"] = "start",
        *,
        upright: bool = False,
        if_free: bool = False,
        backed: bool = False,
        size: float = FONT_SIZE,
        colour: str = INK,
    ) -> None:
        """Write a line whose middle is at height y; or, `upright`, reading upwards along x."""
        runs = self.prose.runs(" ".join(text.split()))
        length = runs_width(runs) * size
        back, half = length * {"start": 0, "middle": 0.5, "end": 1}[anchor], size / 2
        if upright:
            box = Rect(x - half, y + back - length, x + half, y + back)
            looks = f'transform="translate({x + half * 0.6:.1f} {box.bottom:.1f}) rotate(-90)"'
        else:
            box = Rect(x - back, y - half, x - back + length, y + half)
            looks = f'transform="translate({box.left:.1f} {y + half * 0.6:.1f})"'
        if runs and (not if_free or self.is_free(box)):
            looks += f' font-size="{size:g}"' * (size != FONT_SIZE)
            looks += f' fill="{colour}"' * (colour != INK)
            self.taken.append(box)
            element = f"<g {looks}>{''.join(text_elements(runs, size))}</g>"
            self._labels.append((element, box, backed))

    def is_free(self, box: Rect, within: Rect = _PAGE) -> bool:
        padded = Rect(box.left - 1, box.top, box.right + 1, box.bottom)
        inside = within.holds(box[:2]) and within.holds(box[2:])
        return inside and not any(map(padded.overlaps, self.taken))

    def room(self, size: Point, spots: Iterable[Point], within: Rect) -> Point | None:
        """Of the centres at which a box is free, the first with the least ink in it."""
        a, b = size[0] / 2, size[1] / 2
        boxes = {(x, y): Rect(x - a, y - b, x + a, y + b) for x, y in spots if within.holds((x, y))}
        ranked = sorted(boxes, key=lambda spot: self._ink_in(boxes[spot], margin=2))
        return next((spot for spot in ranked if self.is_free(boxes[spot], within)), None)

    def place(self, text: str, spots: Iterable[Point], within: Rect, colour: str = INK) -> None:
        """Centre a label on the clearest of the spots. With none free, it is left out."""
        if spot := self.room((self.width_of(text), FONT_SIZE), spots, within):
            self.label(*spot, text, "middle", colour=colour)

    def place_by(self, point: Point, text: str, within: Rect, colour: str = INK) -> None:
        (x, y), aside = point, self.width_of(text) / 2 + 4.5
        steps = ((0, -7.5), (aside, 0), (-aside, 0), (0, 7.5))
        further = ((a, b) for b in (-6, 6, -12, 12) for a in (aside, -aside, aside / 2, -aside / 2))
        self.place(text, ((x + a, y + b) for a, b in (*steps, *further)), within, colour)

    def _ink_in(self, box: Rect, margin: int = 0) -> int:
        for shape in self._shapes[self._inked :]:
            self._add_ink(shape)
        self._inked = len(self._shapes)
        left, top = (max(int(edge) - margin, 0) for edge in box[:2])
        columns = (1 << max(int(box.right) + margin + 1 - left, 0)) - 1 << left
        rows = range(top, int(box.bottom) + margin + 1)
        return sum((self._ink[row] & columns).bit_count() for row in rows)

    def _add_ink(self, shape: Shape) -> None:
        runs, style, clip = shape
        strokes: Iterable[Sequence[Point]] = (pair for run in runs for pair in pairwise(run))
        if isinstance(style, Fill):
            rings = () if style.outline == "none" else runs
            strokes = (pair for run in rings for pair in pairwise([*run, run[0]]))
        elif style.marker:
            strokes = (((x - 2, y - 2), (x + 2, y + 2)) for run in runs for x, y in run)
        elif style.width <= HAIRLINE:
            return
        left, top, right, bottom = clip or _PAGE
        for (x0, y0), (x1, y1) in strokes:
            count = int(min(max(abs(x1 - x0), abs(y1 - y0)), 2000)) + 1
            for step in range(count + 1):
                x, y = x0 + (x1 - x0) * step / count, y0 + (y1 - y0) * step / count
                if left <= x <= right and top <= y <= bottom:
                    self._ink[int(y)] |= 1 << int(x)

    def svg(self, height: float, name: str) -> Markup:
        """Finish. `name` differs between the figures of a sheet, and starts their ids."""
        crossed = (box for _, box, backed in self._labels if backed or self._ink_in(box))
        grounds = [Rect(a - 0.6, b - 1.2, c + 0.6, d + 0.6).corners for a, b, c, d in crossed]
        shapes = shape_elements([*self._shapes, Shape(grounds, _BACKING)], name.replace(" ", "-"))
        return Markup(
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH:g}pt" height="{height:.1f}pt" '
            f'viewBox="0 0 {WIDTH:g} {height:.1f}"><g stroke-linejoin="round">{"".join(shapes)}</g>'
            f'<g font-family="{FAMILY}" font-size="{FONT_SIZE:g}">'
            f"{''.join(text for text, _, _ in self._labels)}</g></svg>"
        )
