"""Results against their limits, as plain text in the case's units."""

import math
from collections.abc import Iterator

from pilecheck._kernel.checker.criteria import criteria_of, utilisation_of
from pilecheck._kernel.checker.outcomes import CheckResult
from pilecheck._kernel.kinds.check import Check
from pilecheck._kernel.working.numbers import format_against, format_number
from pilecheck._kernel.working.results import Result
from pilecheck._kernel.working.units import pretty_unit
from pilecheck._output.display import Units


def usage_text(utilisation: float | None) -> str:
    return "" if utilisation is None else format_against(utilisation, 1, 3).replace("inf", "∞")


def amounts(value: float, limit: float, unit: str, scale: float) -> list[str]:
    """Both rounded, but never so far that they meet or change places."""
    value, limit = value * scale, limit * scale
    bound = format_number(limit) if value == limit else format_against(limit, value)
    number = bound if value == limit else format_against(value, float(bound))
    return [f"{each} {pretty_unit(unit)}".rstrip() for each in (number, bound)]


def value_text(check: Check, result: Result, units: Units) -> str:
    if result.value is None:
        return "overloaded" * result.overloaded
    limit = next((each.limit for each in check.limits() if each.key is None), math.inf)
    shown = units.of_quantity(check.quantity, check.unit)
    return amounts(result.value, math.copysign(limit, result.value), *shown)[0]


def standings_of(outcome: CheckResult, units: Units) -> Iterator[tuple[str, str, str, str]]:
    """The governing quantities with value, limit and utilisation, the most utilised first."""
    check, result = outcome.check, outcome.governing
    criteria = criteria_of(check, result) if result else []
    # Of two that are as good as equal, the check's own quantity is the plainer.
    criteria.sort(key=lambda it: (it.met, -round(it.utilisation, 6), it.label != check.quantity))
    for each in criteria:
        value, limit = amounts(each.value, each.limit, *units.of_quantity(each.label, each.unit))
        yield each.label, value, f"{each.sense} {limit}", usage_text(each.utilisation)
    if not criteria:
        yield check.quantity, value_text(check, result, units) if result else "", "", ""


def most_utilised(outcome: CheckResult) -> CheckResult:
    """The check itself, or one of the companions that its verdict counts."""
    parts = [outcome, *(each for each in outcome.companions if each.verdict in ("pass", "fail"))]
    return max(parts, key=_usage)


def _usage(part: CheckResult) -> float:
    if part.governing and part.governing.overloaded:
        return math.inf
    return (part.governing and utilisation_of(part.check, part.governing)) or 0.0
