"""A plan or a view at true scale, with a scale bar in place of axes."""

import math

from pilecheck._kernel.working.exhibits import Sketch
from pilecheck._sheet.figures.canvas import LEADING, WIDTH, Canvas
from pilecheck._sheet.figures.legend import Entry, column_width, draw_column, pens_for
from pilecheck._sheet.figures.plot import Plot, Scale, round_step, rounded
from pilecheck._sheet.figures.shading import draw_shading, shading_key
from pilecheck._sheet.figures.svg import Pen, Rect
from pilecheck._sheet.locale import say, shown_unit

_HEIGHT, _SHADED_HEIGHT, _MARGIN = 115.0, 160.0, 12.0
#: The height that each row of a square grid of labels needs, and the most that they all get.
_PER_ROW, _TALLEST = 54.0, 330.0


def draw_sketch(canvas: Canvas, sketch: Sketch) -> float:
    curves = [list(zip(each.x, each.y, strict=True)) for each in sketch.series]
    shapes = [*curves, *(sketch.shading.shapes if sketch.shading else ())]
    points = [point for shape in shapes for point in shape if math.isfinite(sum(point))]
    xs, ys = zip(*points or [(0.0, 0.0)], strict=True)
    width, height = max(xs) - min(xs) or 1.0, max(ys) - min(ys) or 1.0
    pens = [*zip(sketch.series, pens_for(sketch.series), strict=True)]
    key = [Entry(say(each.label), pen) for each, pen in pens if each.label]
    key += shading_key(sketch.shading)
    tallest = min(_PER_ROW * math.sqrt(len(sketch.labels)), _TALLEST)
    tallest = max(tallest, _SHADED_HEIGHT if sketch.shading else _HEIGHT)
    margin = _MARGIN * (3 if sketch.labels else 1)
    free = WIDTH - max(column_width(key, 160), 110) - margin - _MARGIN
    scale = min(free / width, tallest / height)
    left, bottom = _MARGIN + (free - width * scale) / 2, 5 + height * scale
    across = Scale(min(xs), min(xs) + width, left, left + width * scale)
    plot = Plot(canvas, across, Scale(min(ys), min(ys) + height, bottom, 5))
    draw_shading(plot, sketch.shading)
    for curve, (_, pen) in zip(curves, pens, strict=True):
        canvas.line(plot.at(curve), pen)
    below = draw_column(canvas, key, across.end + margin, 1)
    below = _draw_scale_bar(canvas, across.end + margin + 10, max(below + 16, bottom), scale)
    for x, y, text, value in sketch.labels:
        [(x, y)] = plot.at([(x, y)])
        # Both lines or neither, on either side of any axis through the point.
        lines = [say(text)] if value is None else [say(text), rounded(value, sketch.unit)]
        half = len(lines) * LEADING / 2
        box = Rect(x + 2, y - half, x + 2 + max(map(canvas.width_of, lines)), y + half)
        if canvas.is_free(box, Rect(0, 0, WIDTH, below)):
            for number, line in enumerate(lines):
                canvas.label(x + 2, y + (half - 4) * (2 * number - 1) * (value is not None), line)
            canvas.taken.append(box)
    return below


def _draw_scale_bar(canvas: Canvas, x: float, y: float, per_metre: float) -> float:
    per_unit = shown_unit("m")[1]
    metres = round_step(22 / per_metre * per_unit) / per_unit
    end = x + metres * per_metre
    canvas.line([(x, y - 4), (x, y), (end, y), (end, y - 4)], Pen(width=0.8))
    canvas.label(end + 4, y - 2, rounded(metres, "m"))
    return y + 5
