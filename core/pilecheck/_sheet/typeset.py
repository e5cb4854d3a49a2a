"""Sets a formula as HTML. Sizes are in em, and agree with `formula.css`."""

from typing import NamedTuple

import attrs
from markupsafe import escape

from pilecheck._sheet.fonts import ASCENT, DESCENT
from pilecheck._sheet.glyphs import text_width
from pilecheck._sheet.notation import Piece
from pilecheck._sheet.symbols import SCRIPT_SIZE, name_runs, runs_html, runs_width, unit_runs

_HALF_LEADING = 0.1
_ABOVE, _BELOW = ASCENT + _HALF_LEADING, DESCENT + _HALF_LEADING
#: The height of a minus sign, and so of a fraction bar.
_AXIS = 0.25
_RULE, _PADDING, _MARGIN = 0.05, 0.15, 0.1
#: The top and bottom of the ink of each sign that stretches.
_INK = {"(": (0.676, -0.177), ")": (0.676, -0.177), "|": (0.676, -0.014), "√": (0.973, -0.259)}
#: Exponents of exponents stop shrinking here, to stay legible.
_SMALLEST_LEVEL = 2
_DOT = "\N{HAIR SPACE}·\N{HAIR SPACE}"


class Break(NamedTuple):
    """A place where a line may end. The shallower it lies, the better."""

    index_in_html: int
    x: float
    depth: int


@attrs.frozen
class Box:
    html: str
    width: float = 0.0
    above: float = _ABOVE
    below: float = _BELOW
    breaks: tuple[Break, ...] = ()
    #: Whether it ends in a fraction on one line, which a product must bracket.
    slashed: bool = False


BREAK = Box("", breaks=(Break(0, 0, 0),))


def text(characters: str) -> Box:
    return Box(str(escape(characters)), text_width(characters))


def symbol(name: str) -> Box:
    runs = name_runs(name)
    return Box(str(runs_html(runs)), runs_width(runs))


def unit_text(suffix: str) -> Box:
    runs = unit_runs(suffix)
    return Box(str(runs_html(runs)), runs_width(runs))


def number(printed: str, level: int = 0) -> Box:
    mantissa, _, exponent = printed.removesuffix("°").partition("e")
    if not exponent:
        return text(printed.replace("-", "−"))
    power = _raised(number(f"{mantissa}×10"), number(str(int(exponent))), level)
    return row(power, text("°")) if printed.endswith("°") else power


def row(*boxes: Box, deeper: int = 0) -> Box:
    breaks: list[Break] = []
    length, width = 0, 0.0
    for box in boxes:
        breaks += [Break(length + at, width + x, depth + deeper) for at, x, depth in box.breaks]
        length, width = length + len(box.html), width + box.width
    above, below = max(box.above for box in boxes), max(box.below for box in boxes)
    return Box("".join(box.html for box in boxes), width, above, below, tuple(breaks))


def typeset(piece: Piece, widest: float, level: int = 0) -> Box:
    """Set a piece `level` exponents up. What is wider than `widest` gets a form that can break."""
    parts = [
        typeset(part, widest, level + (piece.kind == "power" and position == 1))
        for position, part in enumerate(piece.parts)
    ]
    match piece.kind:
        case "number" | "scientific":
            return number(piece, level)
        case "symbol":
            return symbol(piece)
        case "brackets":
            return _fenced(parts[0])
        case "negative":
            return row(text("−"), _guarded(parts[0]))
        case "sum":
            return row(parts[0], BREAK, text(f" {piece} "), parts[1])
        case "product":
            sign = text(_DOT if piece == "·" else " × ")
            return row(_guarded(parts[0]), row(BREAK, deeper=2), sign, _guarded(parts[1]))
        case "power" if _is_trigonometric_power(piece):
            # As tan²(x): after the bracket, the exponent could be read as the angle's.
            function = piece.parts[0]
            angle = _fenced(typeset(function.parts[0], widest, level))
            return row(_raised(text(function), parts[1], level), angle)
        case "power":
            is_root = piece.parts[0].kind == "call" and piece.parts[0] == "sqrt"
            return _raised(_fenced(parts[0]) if is_root else parts[0], parts[1], level)
        case "quotient":
            if level or max(part.width for part in parts) > widest:
                return _slashed(piece, parts)
            return _stacked(parts[0], parts[1])
    return _call(piece, parts, widest, level)


def _is_trigonometric_power(power: Piece) -> bool:
    base, exponent = power.parts
    is_whole = exponent.kind == "number" and exponent.isdigit()
    return is_whole and base.kind == "call" and base in ("sin", "cos", "tan", "tanh")


def _guarded(box: Box) -> Box:
    return _fenced(box) if box.slashed else box


def _slashed(piece: Piece, parts: list[Box]) -> Box:
    single = ("number", "symbol", "brackets", "call", "power")
    above, below = (
        box if part.kind in single else _fenced(box)
        for part, box in zip(piece.parts, parts, strict=True)
    )
    return attrs.evolve(row(above, row(BREAK, deeper=2), text("/"), below), slashed=True)


def _stacked(numerator: Box, denominator: Box) -> Box:
    # An inline block stands on the baseline of its last line, which is the denominator's.
    drop = denominator.above + _RULE / 2 - _AXIS
    width = max(numerator.width, denominator.width) + 2 * _PADDING  # slow for WeasyPrint to measure
    return Box(
        f'<span class="frac" style="vertical-align:{-drop:.2f}em;width:{width:.2f}em">'
        f'<span class="over">{numerator.html}</span>'
        f'<span class="under">{denominator.html}</span></span>',
        width + 2 * _MARGIN,
        _AXIS + _RULE / 2 + numerator.above + numerator.below,
        drop + denominator.below,
    )


def _raised(base: Box, exponent: Box, level: int) -> Box:
    size = SCRIPT_SIZE if level < _SMALLEST_LEVEL else 1.0
    rise = base.above - 0.5
    style = f"vertical-align:{rise / size:.2f}em" + (";font-size:1em" if size == 1 else "")
    opening = f'<sup style="{style}">'
    breaks = (Break(len(opening) + at, x * size, depth + 6) for at, x, depth in exponent.breaks)
    html = f"{opening}{exponent.html}</sup>"
    return row(
        base,
        Box(html, (exponent.width + _MARGIN) * size, rise + exponent.above * size, 0, (*breaks,)),
    )


def _call(function: str, arguments: list[Box], widest: float, level: int) -> Box:
    inner = arguments[0]
    for argument in arguments[1:]:
        inner = row(inner, text(", "), BREAK, argument)
    if function == "abs":
        return _fenced(inner, "||")
    if function != "sqrt":
        return row(text(function), _fenced(inner))
    if level or inner.width > widest:
        return row(text("√"), _fenced(inner))
    top = inner.above + _RULE
    radicand = f'<span class="radicand" style="width:{inner.width:.2f}em">{inner.html}</span>'
    sign = _stretched("√", top, inner.below - _HALF_LEADING)
    return row(sign, Box(radicand, inner.width + 2 * _MARGIN, top + _MARGIN, inner.below))


def _fenced(inner: Box, signs: str = "()") -> Box:
    if inner.above + inner.below < 1.5:
        left, right = map(text, signs)
    else:
        above, below = inner.above - _HALF_LEADING, inner.below - _HALF_LEADING / 2
        left, right = (_stretched(sign, above, below) for sign in signs)
    return row(left, inner, right, deeper=3)


def _stretched(sign: str, above: float, below: float) -> Box:
    """Scale a sign about its baseline, and move it, so that its ink spans the given height."""
    top, bottom = _INK[sign]
    scale = (above + below) / (top - bottom)
    style = f"transform:translateY({top * scale - above:.2f}em) scaleY({scale:.2f})"
    width = text_width(sign)
    return Box(f'<span class="tall" style="{style};width:{width:.2f}em">{sign}</span>', width)
