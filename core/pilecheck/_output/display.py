"""The units in which a case is shown, on the sheet and in the terminal."""

import re
from typing import NamedTuple

from pilecheck._kernel.working.numbers import DIGITS, format_number
from pilecheck._kernel.working.units import factor, pretty_unit

#: Each system is coherent, so a table re-adds in it as it does in kN and m.
_SYSTEMS = {
    "SI": {},
    "tf": {"kN": "tf", "kPa": "tf/m2"},
    "US": {"kN": "kip", "kPa": "ksf", "m": "ft", "mm": "in"},
}
_WORD = re.compile(r"[A-Za-z]+")
_NUMBER = r"\d+(?:,\d{3})*(?:\.\d+)?(?:e[-+]?\d+)?"
_UNIT = r"(?:kN(?:[ ·]m[2²]?|/m[23²³]?)?|kPa|mm|m)(?![\w/^·'′])"
_AMOUNT = re.compile(rf"(?<![\w.,])(?:({_NUMBER})( to | and |–))?({_NUMBER}) ({_UNIT})")
#: A formula, a bound or a list, in which one unit may serve several numbers.
_SHARED_UNIT = re.compile(rf"[<≤>≥+×·*/^] ?[-−]?{_NUMBER} {_UNIT}|\d(?:, | or | to -){_NUMBER} ")


class Units(NamedTuple):
    system: str = "SI"

    def of(self, unit: str) -> tuple[str, float]:
        """The display unit, and how many make one `unit`. An author's own units stay."""
        system, words = _SYSTEMS[self.system], {*_WORD.findall(unit)}
        if not words & {*system} or not words <= {"kN", "kPa", "m", "mm"} or "/kPa" in unit:
            return unit, 1.0
        shown = _WORD.sub(lambda word: system.get(word[0], word[0]), unit)
        return shown, factor(unit, shown)

    def of_quantity(self, label: str, unit: str) -> tuple[str, float]:
        """As `of`, but a movement is in the smaller unit of length."""
        moves = label.lower().endswith(("displacement", "deflection", "settlement"))
        shown, scale = self.of("mm" if moves and unit == "m" else unit)
        return shown, scale * (1000 if moves and unit == "m" else 1)

    def in_note(self, text: str) -> str:
        """Convert a note's amounts, unless a number that is not next to its unit would be left."""
        return text if _SHARED_UNIT.search(text) else _AMOUNT.sub(self._converted, text)

    def _converted(self, match: re.Match[str]) -> str:
        first, joint, last, unit = match.groups("")
        shown, scale = self.of(unit.translate(str.maketrans("·²³", " 23")))
        if scale == 1:
            return match[0]
        typed = [each.replace(",", "") for each in (first, last) if each]
        # A number that was rounded for the note cannot give four true digits.
        digits = {1: 2, 2: 2, 3: 3, 4: 3, 5: 3}
        numbers = (format_number(float(it) * scale, digits.get(len(it), DIGITS)) for it in typed)
        return f"{joint.join(numbers)} {pretty_unit(shown)}"
