"""Fits text where nothing else will wrap it: in figures and the title block."""

import re

from pilecheck._sheet.glyphs import Face, text_width

#: At a space, but a Chinese date breaks only after its year.
_BREAK = re.compile(r"(?<!月) (?![年月日])|(?<=年)(?=\d)")


def shorten(text: str, width: float, face: Face = "regular") -> str:
    """Cut text to a width in em, ending it with an ellipsis."""
    text = " ".join(text.split())
    if text_width(text, face) <= width:
        return text
    return text[: _fitting(text, width - text_width("…", face), face)].rstrip() + "…"


def wrap(text: str, width: float, most_lines: int, face: Face = "regular") -> list[str]:
    """Break text into lines of a width in em, at spaces where it has any."""
    lines: list[str] = []
    rest = " ".join(text.split())
    while len(lines) < most_lines - 1 and text_width(rest, face) > width:
        end = _fitting(rest, width, face)
        breaks = (each.end() for each in _BREAK.finditer(rest) if end / 3 < each.start() <= end)
        end = max(breaks, default=end)
        lines.append(rest[:end].rstrip())
        rest = rest[end:]
    return [*lines, shorten(rest, width, face)]


def _fitting(text: str, width: float, face: Face) -> int:
    for count, character in enumerate(text):
        width -= text_width(character, face)
        if width < 0:
            return max(count, 1)
    return len(text)
