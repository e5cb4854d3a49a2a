"""The keys of a case and their values, in an engineer's words and in the sheet's units."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from pilecheck._kernel.working.units import factor
from pilecheck._output.display import Units


class Word(NamedTuple):
    label: str
    symbol: str = ""
    #: Names the unit that suits it in each system, where the coherent one does not.
    size: str = ""

    def unit(self, unit: str, units: Units) -> tuple[str, float]:
        """The display unit, and how many make one `unit`."""
        if not (self.size and unit in ("kPa", "m", "m2")):
            return units.of(unit)
        shown = _vocabulary()["units"][self.size][units.system]
        return shown, factor(unit, shown)


@cache
def _vocabulary() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))


def word_of(key: str, owner: type = object) -> Word:
    keys = _vocabulary()["keys"]
    return Word(*(keys.get(f"{owner.__name__}.{key}") or keys.get(key) or [spelt_out(key)]))


def label_of(key: str) -> str:
    return word_of(key).label


def spelt_out(key: str) -> str:
    """Words for a key, unless it is a symbol such as k_h."""
    if len(key.partition("_")[0]) < 3:
        return key
    return key[0].upper() + key[1:].replace("_", " ")


def choice_of(key: str, choice: str, owner: type) -> str:
    """With a capital, so that it is translated even where a soil or a pile has its name."""
    choices, name = _vocabulary()["choices"], f"{key}.{choice}"
    words: str = choices.get(f"{owner.__name__}.{name}") or choices.get(name, choice)
    return words[:1].upper() + words[1:]
