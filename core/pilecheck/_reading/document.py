"""Turns a file into a TOML document, however it was saved, within limits of size."""

import re
import tomllib
from pathlib import Path
from typing import Any, NoReturn

from pilecheck._kernel.errors import CaseError, Problem
from pilecheck._reading import decoding as _decoding

MOST_BYTES = 2_000_000
MOST_DEPTH = 32

# The parser takes quadratic time over a long dotted key, so that is refused unread.
_KEY_PART = r"""(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')"""
_DEEP_KEY = re.compile(rf"(?<![\w\\-])(?:{_KEY_PART}[ \t]*+\.[ \t]*+){{{MOST_DEPTH}}}")
_MENDS = {
    r"[“”‘’＂]": 'Use straight quotes: ".',
    r"[＝，［］｛｝　\xa0]": "Replace the full-width signs and special spaces with plain ones.",
    r"\bdate\s*=\s*[^\s\"']": 'Put the date in quotes: date = "115.12.21".',
    r"=\s*[-+]?\d+,\d": "Use a decimal point, not a comma.",
    r"=\s*[-+]?\.\d": "Write a zero before the decimal point.",
    r"=\s*[-+]?[\d.]+\s*[^\d\s,.\]}#]": 'Put a number and its unit in quotes: "30 cm".',
    r"^[^=#\"]*[^\x00-\x7f]": 'Put a name that is not plain ASCII in quotes: [soils."砂土"].',
    r"=\s*[^\W\d]": "Put text in double quotes.",
}


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(MOST_BYTES + 1)
    except OSError as error:
        _refuse(path, "", f"Cannot read it ({error.strerror}).", "Check the name and folder.")
    if len(content) > MOST_BYTES:
        _refuse(path, "", f"It is larger than {MOST_BYTES / 1e6:g} MB.", "Split the case.")
    return content


def decode(content: bytes, path: Path) -> str:
    try:
        return _decoding.decode(content)
    except _decoding.DecodingError as error:
        _refuse(path, f"line {error.line}", error.message, error.mend)


def parse(text: str, path: Path) -> dict[str, Any]:
    too_deep = f"It is nested more than {MOST_DEPTH} deep.", "Flatten it."
    if _DEEP_KEY.search(text):
        _refuse(path, "", *too_deep)
    try:
        document = tomllib.loads(text)
    except RecursionError:
        _refuse(path, "", *too_deep)
    except ValueError as error:
        _refuse(path, *_syntax_fault(str(error), text))
    level: list[Any] = [document]
    for _ in range(MOST_DEPTH):
        level = [
            item
            for holder in level
            for item in (holder.values() if isinstance(holder, dict) else holder)
            if isinstance(item, dict | list)
        ]
    if level:
        _refuse(path, "", *too_deep)
    return document


def _syntax_fault(error: str, text: str) -> tuple[str, str, str]:
    general = "Mend the TOML syntax there."
    if not (place := re.search(r" \(at line (\d+), column \d+\)", error)):
        return "", f"{error[:200]}.", "Look for an unclosed bracket or quote."
    line, what = text.split("\n")[int(place[1]) - 1].strip()[:200], error[: place.start()][:200]
    mend = next((mend for sign, mend in _MENDS.items() if re.search(sign, line)), general)
    if what.startswith("Cannot"):
        mend = "Give each key and table once."
    return f"line {place[1]}", f"{what}: `{line}`.", mend


def _refuse(path: Path, key: str, message: str, mend: str) -> NoReturn:
    raise CaseError(str(path), [Problem(key, message, mend)]) from None
