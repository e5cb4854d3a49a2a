"""One check's results side by side, as printed: for its own table and for the summary."""

from collections import Counter
from collections.abc import Iterable, Sequence

import attrs

from pilecheck._kernel.checker.criteria import Criterion, criteria_of
from pilecheck._kernel.checker.outcomes import CheckResult
from pilecheck._kernel.checker.registry import Plugin, Plugins
from pilecheck._kernel.checker.verdict import candidates_of
from pilecheck._kernel.kinds.check import Check, Limit
from pilecheck._kernel.working.numbers import INPUT_DIGITS, format_number
from pilecheck._kernel.working.results import Result
from pilecheck._sheet.locale import plainly, shown_unit, units
from pilecheck._sheet.quantities import Display, limit_text, unit_suffix, utilisation_text
from pilecheck._sheet.vocabulary import spelt_out

#: Values that tell methods apart less than they fill a table.
_MINOR = {"interslice_ratio", "entry_x", "exit_x", "centre_x", "centre_y", "radius"}
_MINOR |= {"section_demand"}
_MOST_CHIEF = 5


@attrs.frozen
class Quantity:
    """The check's value, or one of the other `values` that its methods give."""

    label: str
    #: The entry of `values`; None for the value itself.
    key: str | None
    #: The unit in which results hold it.
    unit: str
    display: Display
    #: How the limit follows from the check's inputs, where it is not one of them.
    basis: str = ""

    def value(self, result: Result) -> float | None:
        if self.key is None:
            return result.value
        return result.values[self.key] if result.value_units.get(self.key) == self.unit else None

    def text(self, result: Result | None) -> str:
        value = None if result is None else self.value(result)
        return "" if value is None else self.display.text(value)


@attrs.frozen
class Utilisation:
    text: str
    met: bool


@attrs.frozen
class Row:
    result: Result
    plugin: Plugin
    governs: bool
    #: Against each limit, by the label of its quantity; the greatest first.
    utilisations: dict[str, Utilisation]
    #: Whether the verdict rests on it: it governs, or gives a limited value that no other does.
    relied_on: bool = False

    @property
    def is_set_aside(self) -> bool:
        """Whether it gave a value, but as a method for other ground altogether."""
        return self.result.unsuited and self.result.status != "failed" and not self.relied_on


@attrs.frozen
class Spread:
    least: str
    greatest: str
    #: Empty where the values are not all of one sign.
    ratio: str


@attrs.frozen
class Comparison:
    outcome: CheckResult
    quantities: list[Quantity]
    #: The methods that gave a value or failed.
    rows: list[Row]
    #: The ids of the methods that do not apply, by reason.
    not_applicable: dict[str, list[str]]
    #: Those of its companions in which some method ran.
    companions: list["Comparison"]

    @property
    def governing(self) -> Row | None:
        return next((row for row in self.rows if row.governs), None)

    @property
    def worked(self) -> list[Row]:
        """The methods that have work to show, from those on which the verdict rests."""
        rows = (row for row in self.rows if row.result.status != "failed")
        return sorted(rows, key=lambda row: not row.relied_on)

    @property
    def set_aside(self) -> list[Row]:
        return [row for row in self.rows if row.is_set_aside]

    @property
    def telling(self) -> list[Quantity]:
        """The value, those with limits, and then the others that are not all zero."""
        others = (
            each
            for each in self.quantities
            if each.key not in _MINOR and any(each.value(row.result) for row in self.rows)
        )
        return [*dict.fromkeys((self.quantities[0], *self.limited, *others))]

    @property
    def chief(self) -> list[Quantity]:
        return self.telling[: max(len({self.quantities[0], *self.limited}), _MOST_CHIEF)]

    def quantity(self, key: str) -> Quantity | None:
        return next((each for each in self.quantities if each.key == key), None)

    @property
    def is_scattered(self) -> bool:
        """Whether a chart of the values would show more than the table does."""
        values = [*map(abs, self._values)]
        return len(values) > 2 and max(values) > 1.1 * min(values)

    @property
    def _values(self) -> list[float]:
        results = (row.result for row in self.rows if not row.is_set_aside)
        return sorted(each.value for each in results if each.value is not None)

    def answer_of(self, row: Row) -> Quantity:
        """What a governing method uses most; or the check's value, unless all only repeat it."""
        if row.governs and self.leading.text(row.result):
            return self.leading
        main = self.quantities[0]
        repeats = len(self.rows) > 1 and len({each.result.value for each in self.rows}) == 1
        own = (each for each in self.limited if each.label in row.utilisations)
        return next(own, main) if repeats else main

    def row_for(self, quantity: Quantity) -> Row | None:
        """The governing one or, where that lacks the value, the most onerous that has it."""
        if self.governing is None:
            return None
        if (value := quantity.value(self.governing.result)) is not None:
            # Several may only repeat the value of the one on which they rest.
            same = (r for r in self.rows if r.relied_on and quantity.value(r.result) == value)
            return self.governing if quantity.display.limit else next(same)
        having = (row for row in self.rows if quantity.label in row.utilisations)
        return next((row for row in having if row.relied_on), self.governing)

    @property
    def others_notes(self) -> dict[tuple[str, str], list[str]]:
        """The methods that do not govern, by each heading and text that qualifies them."""
        notes: dict[tuple[str, str], list[str]] = {}
        said = {text for row in self.worked if row.relied_on for text in row.result.notes}
        for result in (row.result for row in self.worked if not row.relied_on):
            texts = {"Out of range.": result.reasons, "Caution.": result.cautions}
            for note in ((heading, text) for heading in texts for text in texts[heading]):
                if note[1] not in said and not result.unsuited:
                    notes.setdefault(note, []).append(result.method)
        return notes

    @property
    def limited(self) -> list[Quantity]:
        return [each for each in self.quantities if each.display.limit is not None]

    @property
    def headline(self) -> list[Quantity]:
        """The value, and those with limits unless they only repeat it and its limit."""
        main, result = self.quantities[0], self.outcome.governing
        same = main.text(result), main.display
        return [main, *(it for it in self.limited if (it.text(result), it.display) != same)]

    @property
    def leading(self) -> Quantity:
        """The quantity that the governing result uses most."""
        labels = [*self.governing.utilisations][:1] if self.governing else []
        used = [each for each in self.limited if each.label in labels]
        return (used + self.limited + self.quantities)[0]

    @property
    def spread(self) -> Spread | None:
        if len(values := self._values) < 2:
            return None
        least, greatest, display = values[0], values[-1], self.quantities[0].display
        ratio = format_number(greatest / least, 3) if least > 0 else ""
        return Spread(display.text(least), display.text(greatest), ratio)


def compare(outcome: CheckResult, plugins: Plugins) -> Comparison:
    rows, relied_on = [], _relied_on(outcome, plugins)
    not_applicable: dict[str, list[str]] = {}
    for result in outcome.results:
        if result.status == "not_applicable":
            reason = " ".join(map(plainly, result.reasons))
            not_applicable.setdefault(reason, []).append(result.method)
            continue
        utilisations = {
            each.label: Utilisation(utilisation_text(each.utilisation), each.met)
            for each in criteria_of(outcome.check, result)
        }
        governs = result is outcome.governing
        rows.append(Row(result, plugins[result.method], governs, utilisations, result in relied_on))
    first = [*outcome.check._relied_on(outcome.results)]
    rows.sort(key=lambda row: row.result not in first)
    quantities = _quantities(outcome.check, outcome.results)
    companions = (compare(each, plugins) for each in outcome.companions)
    return Comparison(outcome, quantities, rows, not_applicable, [c for c in companions if c.rows])


def _relied_on(outcome: CheckResult, plugins: Plugins) -> list[Result]:
    check, gravest = outcome.check, dict[str, Result]()
    candidates = candidates_of(check, outcome.results, plugins)
    pairs = ((each, result) for result in candidates for each in criteria_of(check, result))
    for each, result in sorted(
        pairs, key=lambda it: (it[1] is outcome.governing, it[0].utilisation)
    ):
        gravest[each.label] = result
    return [
        *filter(None, [outcome.governing]),
        *gravest.values(),
        *check._relied_on(outcome.results),
    ]


def _quantities(check: Check, results: Sequence[Result]) -> list[Quantity]:
    limits = {limit.key: limit for limit in check.limits()}
    # Two plugins may give one key in different units, which must not share a column.
    columns: dict[tuple[str | None, str], None] = {(None, check.unit): None}
    columns |= {(key, limit.unit): None for key, limit in limits.items()}
    given = Counter((key, each.value_units[key]) for each in results for key in each.values)
    # Among many methods, what only one gives has nothing to stand beside, and stays in its steps.
    least = 2 if sum(each.value is not None for each in results) > 3 else 1
    columns |= {column: None for column, count in given.items() if count >= least}
    return [_quantity(check, key, unit, limits.get(key), results) for key, unit in columns]


def _quantity(
    check: Check, key: str | None, unit: str, limit: Limit | None, results: Sequence[Result]
) -> Quantity:
    label = check.quantity if key is None else spelt_out(key)
    display = display_of(label, unit)
    quantity = Quantity(label, key, unit, display)
    if limit is None:
        return quantity
    values = [
        value * display.scale for each in results if (value := quantity.value(each)) is not None
    ]
    compared = map(abs, values) if limit.sense == "≤" else values
    return Quantity(limit.label, key, unit, limited(display, limit, compared), _basis(limit))


def display_of(label: str, unit: str) -> Display:
    return Display(*units().of_quantity(label, unit))


def limited(display: Display, limit: Limit | Criterion, values: Iterable[float]) -> Display:
    """`values` are in the display's unit."""
    shown = limit.limit * display.scale
    return attrs.evolve(display, limit=limit_text(shown, values, converted=True), sense=limit.sense)


def _basis(limit: Limit) -> str:
    if limit.factor is None:
        return limit.basis
    unit, scale = shown_unit(limit.unit)
    load = limit_text(limit.limit / limit.factor * scale, (), converted=scale != 1)
    return f"{format_number(limit.factor, INPUT_DIGITS)} × {load}{unit_suffix(unit)}"
