"""Many lines or cells coloured by a value, in bands that also read in greyscale."""

import math
from bisect import bisect_right

from pilecheck._kernel.working.exhibits import Shading
from pilecheck._sheet.figures.legend import Entry
from pilecheck._sheet.figures.plot import Plot, axis_title, round_step, signed
from pilecheck._sheet.figures.svg import Fill, Pen

#: Evenly spaced in lightness, the lightest first. None is as dark as a slip surface, or red.
_COLOURS = ("#e9f3ec", "#cfe6d8", "#b0d7c6", "#8dc5b6", "#69b0a8", "#47989b", "#2b7c8a")
#: Of searched surfaces, those above this multiple of the least share the last band.
_SPAN_OF_LINES = 2.0


def draw_shading(plot: Plot, shading: Shading | None) -> None:
    """Draw the critical values darkest and last: the highest of cells, the lowest of lines."""
    if not shading or not shading.values:
        return
    edges = _edges(shading)
    colours = _colours(len(edges), filled=shading.filled)
    bands = [max(bisect_right(edges, value) - 1, 0) for value in shading.values]
    ranked = sorted(zip(bands, shading.shapes, strict=True), key=lambda each: each[0])
    outline = "#00000038" if shading.outlined else "none"
    for band, shape in ranked if shading.filled else reversed(ranked):
        style = Fill(colours[band], "", outline) if shading.filled else Pen(colours[band], 0.35)
        plot.canvas.line(plot.at(shape), style, plot.frame)


def shading_key(shading: Shading | None) -> list[Entry]:
    if not shading or not shading.values:
        return []
    labels = [f"≥ {signed(edge, 6)}" for edge in _edges(shading)]
    labels[0] = f"{axis_title(shading.label, shading.unit)} {labels[0]}"
    colours = _colours(len(labels), filled=shading.filled)
    return [Entry(label, Fill(colour)) for label, colour in zip(labels, colours, strict=True)]


def _edges(shading: Shading) -> list[float]:
    """The lower edge of each band."""
    low, high = min(shading.values), max(shading.values)
    if not shading.filled and low > 0:
        high = min(high, _SPAN_OF_LINES * low)
    if math.isclose(low, high, abs_tol=1e-300):
        return [low]
    step = round_step((high - low) / (len(_COLOURS) + 1))
    first = math.floor(low / step)
    return [k * step for k in range(first, first + len(_COLOURS)) if k * step < high]


def _colours(count: int, *, filled: bool) -> list[str]:
    last = len(_COLOURS) - 1
    shares = [band / max(count - 1, 1) for band in range(count)]
    if filled:  # the layers show through the cells, and wholly through the lowest band
        return [f"{_COLOURS[round(last * share)]}b8" if share else "none" for share in shares]
    return [_COLOURS[round(last - (last - 1) * share)] for share in shares]
