"""Plain text for any terminal, and messages on standard error. It needs no slow rich."""

import re
import sys
import unicodedata
from typing import Any

_CONTROLS = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_RAISED = re.compile("[⁺⁻⁰¹²³⁴-⁹]+")
_SIGNS = dict(zip("†·⋅•×÷−–—‐′’‘″“”∕⁄µ≈", "****x/----'''\"\"\"//u~", strict=True))
_SIGNS |= {"≤": "<=", "≥": ">=", "≠": "!=", "±": "+/-", "→": "->", "°": "deg", "§": "sec. "}
_SIGNS |= {"√": "sqrt ", "∫": "integral ", "∞": "infinity", "‰": " per mille"}


def harmless(text: str) -> str:
    """Spell out the characters that a terminal would obey."""
    return _CONTROLS.sub(lambda match: ascii(match[0])[1:-1], text)


def stand_in(error: Any) -> tuple[str, int]:
    """A codec's error handler: plain letters for a sign that a legacy code page lacks."""
    if raised := _RAISED.match(error.object, error.start):
        return "^" + unicodedata.normalize("NFKD", raised[0]).replace("−", "-"), raised.end()
    name = unicodedata.name(sign := error.object[error.start], "")
    if name.startswith("GREEK"):
        word = name.split()[-1].replace("LAMDA", "LAMBDA")
        return word.title() if sign.isupper() else word.lower(), error.start + 1
    parts = _SIGNS.get(sign) or unicodedata.normalize("NFKD", sign)
    plain = "".join(_SIGNS.get(each, each) for each in parts if not unicodedata.combining(each))
    gap = " " * ("FRACTION" in name)  # or 1½ would be 11/2
    return gap + plain.encode("ascii", "replace").decode(), error.start + 1


def as_shown(text: str) -> str:
    """Harmless, and as standard output will spell it, so that a table can measure its cells."""
    page, errors = sys.stdout.encoding or "utf-8", sys.stdout.errors or "replace"
    return harmless(text).encode(page, errors).decode(page, "replace")


def say(text: str) -> None:
    print(harmless(text), file=sys.stderr, flush=True)
