"""Solves a soil's strength from a known slide, and puts it into the checks that use that soil."""

import math
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

import attrs

from pilecheck._kernel.errors import NotApplicable
from pilecheck._kernel.kinds.check import Ask, Check
from pilecheck._kernel.kinds.slope_fos import SlopeCheck
from pilecheck._kernel.model.fields import Graded
from pilecheck._kernel.model.slope import BackAnalysis
from pilecheck._kernel.model.soil import Soil

_MOST_TRIALS = 80


class _Solved(NamedTuple):
    strength: float
    note: str


#: By the position of the back-analysis among the case's.
Solved = dict[int, _Solved]


class Strengths:
    """Each is solved when a check first needs it, with the strengths of earlier analyses."""

    def __init__(self, analyses: tuple[SlopeCheck, ...], ask: Ask, solved: Solved) -> None:
        self._analyses, self._ask, self._solved = analyses, ask, solved

    def put_into(self, check: Check, count: int | None = None) -> tuple[Check, list[str]]:
        """The check with the strengths, and a note of each. Raises `NotApplicable`."""
        notes = []
        for index, source in enumerate(self._analyses[:count]):
            wanted = source.back_analysis
            if wanted and _with_strength(check, wanted, 0.0) is not check:
                if index not in self._solved:
                    self._solved[index] = _solve(self.put_into(source, index)[0], wanted, self._ask)
                check = _with_strength(check, wanted, self._solved[index].strength)
                notes.append(self._solved[index].note)
        return check, notes


def solved_soils(checks: Iterable[Check]) -> dict[str, Soil]:
    """With the strengths that these checks, as they were run, have found. No code factors them."""
    wanted = (getattr(each, "back_analysis", None) for each in checks)
    return {each.soil.name: each.soil for each in wanted if each}


def _solve(check: Check, wanted: BackAnalysis, ask: Ask) -> _Solved:
    """By the method that gives the highest F, and so the least strength."""
    key, aim = f"soils.{wanted.soil.name}.{wanted.solve}", f"F = {wanted.factor:g}"
    unit, most = ("°", 60.0) if wanted.solve == "friction_angle" else (" kPa", 1e4)

    def highest(strength: float) -> tuple[float, str]:
        results = ask(_with_strength(check, wanted, strength))
        return max(((each.value or 0.0, each.method) for each in results), default=(0.0, ""))

    (least, _), (greatest, method) = highest(0.0), highest(most)
    if not method:
        raise NotApplicable(f'No method gives a factor in check "{check.name}", to solve {key} by.')
    if not least <= wanted.factor < greatest:
        raise NotApplicable(
            f'No value of {key} gives {aim} in check "{check.name}": from 0 to {most:g}{unit}, '
            f"F runs from {least:.3f} to {greatest:.3f}."
        )
    ends = (0.0, least - wanted.factor), (most, greatest - wanted.factor)
    strength = _rounded_down(_root(lambda each: highest(each)[0] - wanted.factor, *ends))
    factor, method = highest(strength)
    if abs(factor / wanted.factor - 1) > 0.005:
        raise NotApplicable(
            f'No value of {key} was found that gives {aim} in check "{check.name}".'
        )
    note = f'{key} = {strength:g}{unit} is solved for {aim} by {method}, in check "{check.name}".'
    return _Solved(strength, note)


def _root(
    excess: Callable[[float], float], low: tuple[float, float], high: tuple[float, float]
) -> float:
    """False position on a rising function, which halves the end that stays (the Illinois rule)."""
    was_low = None
    for _ in range(_MOST_TRIALS):
        trial = low[0] - low[1] * (high[0] - low[0]) / (high[1] - low[1])
        if abs(value := excess(trial)) < 1e-6:
            break
        stays = 0.5 if (value < 0) == was_low else 1.0
        if was_low := value < 0:
            low, high = (trial, value), (high[0], high[1] * stays)
        else:
            low, high = (low[0], low[1] * stays), (trial, value)
    return trial


def _rounded_down(value: float) -> float:
    """To four figures, so that the strength that is printed is the one that is used."""
    step = 10.0 ** (math.floor(math.log10(value)) - 3) if value > 0 else 1.0
    return float(f"{math.floor(value / step + 0.05) * step:.4g}")


def _with_strength(value: Any, wanted: BackAnalysis, strength: float) -> Any:
    """The same object where it does not hold the soil."""
    if isinstance(value, Soil):
        change: dict[str, Any] = {wanted.solve: Graded(strength, strength)}
        return attrs.evolve(value, **change) if value.name == wanted.soil.name else value
    if isinstance(value, tuple):
        items = [_with_strength(each, wanted, strength) for each in value]
        return tuple(items) if any(a is not b for a, b in zip(items, value, strict=True)) else value
    if not attrs.has(type(value)):
        return value
    parts = ((each.alias, getattr(value, each.name)) for each in attrs.fields(type(value)))
    changes = {
        k: new for k, old in parts if (new := _with_strength(old, wanted, strength)) is not old
    }
    return attrs.evolve(value, **changes) if changes else value
