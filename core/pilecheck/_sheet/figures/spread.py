"""All the methods of a check as bars, against its limit."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from pilecheck._sheet.figures.canvas import FONT_SIZE, WIDTH, Canvas
from pilecheck._sheet.figures.legend import Entry, draw_legend
from pilecheck._sheet.figures.plot import Plot, Scale, round_range
from pilecheck._sheet.figures.svg import Fill, Pen, Rect
from pilecheck._sheet.glyphs import text_width
from pilecheck._sheet.locale import say
from pilecheck._sheet.wrapping import shorten

Role = Literal["governs", "may_govern", "shown_only"]

_ROW = 11.0
_BARS: dict[Role, tuple[str, Fill]] = {
    "governs": ("Governs", Fill("#27415f")),
    "may_govern": ("Other result", Fill("#a9b7c7")),
    "shown_only": ("Out of range, partial or unconfirmed", Fill("#ffffff")),
}
_SPREAD = Fill("#ececec", outline="none")
_LIMIT = Pen("#a3301c", 1.1, (4, 2))
#: Keeps the limit visible where it crosses a dark bar.
_HALO = Pen("#ffffff", 1.1)


class Bar(NamedTuple):
    label: str
    value: float
    printed: str
    role: Role


class Mark(NamedTuple):
    label: str
    value: float
    #: Whether it limits the magnitude, and so stands on each side that has a bar.
    both_ways: bool


def draw_spread(canvas: Canvas, bars: Sequence[Bar], title: str, limit: Mark | None) -> float:
    """Draw the bars, least first, and return the height."""
    bars = sorted(bars, key=lambda bar: bar.value)
    labels = [shorten(bar.label, 22) for bar in bars]
    figures = [bar.printed.replace("-", "−") for bar in bars]
    left = max(map(text_width, labels)) * FONT_SIZE + 10
    right = WIDTH - max(max(map(text_width, figures)) * FONT_SIZE + 8, 24)
    sides = {-1 if bar.value < 0 and limit and limit.both_ways else 1 for bar in bars}
    limits = [side * limit.value for side in sorted(sides)] if limit else []
    reach = [0, *(1.02 * value for value in (*limits, *(bar.value for bar in bars)))]
    x = Scale(*round_range(reach), left, right)
    plot = Plot(canvas, x, Scale(0, 1, 1, 5 + _ROW * len(bars)))
    _, top, _, bottom = plot.frame
    key = [Entry(*look) for role, look in _BARS.items() if any(bar.role == role for bar in bars)]
    if len(bars) > 1:
        canvas.area(Rect(x(bars[0].value), top, x(bars[-1].value), bottom).corners, _SPREAD)
        key.append(Entry("Spread", _SPREAD))
    plot.grid(across=False)
    for row, (bar, label, figure) in enumerate(zip(bars, labels, figures, strict=True)):
        y, fill = top + 2 + _ROW * (row + 0.5), _BARS[bar.role][1]
        canvas.area(Rect(x(0), y - 3, x(bar.value), y + 3).corners, fill)
        canvas.label(left - 5, y, label, "end")
        canvas.label(WIDTH - 1, y, figure, "end")
    if limit:
        for pen in (_HALO, _LIMIT):
            canvas.lines(([(x(at), top), (x(at), bottom)] for at in limits), pen)
        key.append(Entry(limit.label, _LIMIT))
    plot.border()
    key = [Entry(say(text), style) for text, style in key]
    return draw_legend(canvas, key, left, WIDTH, plot.x_axis(title))
