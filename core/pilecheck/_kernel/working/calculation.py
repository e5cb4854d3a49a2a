"""The record that a method writes as it computes."""

import math
from collections.abc import Callable, Iterable, Mapping
from typing import Any, ClassVar, Protocol

from pilecheck._kernel.errors import MethodFailed
from pilecheck._kernel.model.field_tests import Reading
from pilecheck._kernel.working.exhibits import Exhibit
from pilecheck._kernel.working.numbers import DIGITS, INPUT_DIGITS, format_number
from pilecheck._kernel.working.results import Heading, Origin, Range, Result, Step, WorkItem
from pilecheck._kernel.working.term import Symbol, Term
from pilecheck._kernel.working.units import base_unit, factor, pretty_unit


class Question(Protocol):
    """What a calculation needs of its check, whose kinds stand a layer above."""

    unit: ClassVar[str]
    value_units: ClassVar[Mapping[str, str]]

    def conclude(
        self, calc: "Calculation", value: Term, values: Mapping[str, Term]
    ) -> Mapping[str, Term]: ...

    def _adjusted(
        self, calc: "Calculation", value: Term, values: Mapping[str, Term]
    ) -> tuple[Term, Mapping[str, Term]]: ...


class Calculation:
    """Passed to a hook as `calc`. What is written here is what the sheet prints.

    A symbol is text such as `φ`, `k_h` or `σ'_v`; what follows the underscore is a subscript.
    `about` says what a value is, and `source` names its equation or table.
    """

    def __init__(
        self,
        method: str,
        check: Question,
        ask: Callable[[str, Any], Result],
        progress: Callable[[str, float | None], None],
        printed: bool = True,
    ) -> None:
        #: False in a sweep, whose steps no one reads. A method may then skip its figures.
        self.printed = printed
        #: The id of the method that writes here.
        self.method = method
        self._check, self._ask, self._progress = check, ask, progress
        self._profiles: dict[str, tuple[tuple[float, float], ...]] = {}
        self._work: list[WorkItem] = []
        self._reasons: list[str] = []
        self._cautions: list[str] = []
        self._remarks: list[str] = []
        self._premises: list[str] = []
        self._partial = self._unsuited = False

    def given(self, symbol: str, value: float, unit: str = "", about: str = "") -> Term:
        """Name an input. `value` is in `unit`."""
        if isinstance(value, Reading):
            about = f"{about}: {value.note}" if about else value.note
        return self._record("given", symbol, value, unit, about)

    def default(self, symbol: str, value: float, unit: str = "", about: str = "") -> Term:
        """Name a value that the case does not give. The sheet marks it as assumed."""
        return self._record("default", symbol, value, unit, about)

    def computed(self, symbol: str, value: float, unit: str = "", about: str = "") -> Term:
        """Name a value that a solver or a table gave, and that has no formula to print."""
        return self._record("computed", symbol, value, unit, about)

    def step(
        self, symbol: str, expression: Term, unit: str = "", about: str = "", *, source: str = ""
    ) -> Term:
        """Evaluate a formula, whose result is in `unit`."""
        term = expression if isinstance(expression, Term) else Term(expression)
        return self._record("formula", symbol, term.value, unit, about, source, term)

    def convert(self, term: Term, unit: str) -> Term:
        """Express a named value in another unit, as a step."""
        if not isinstance(term, Symbol):
            raise TypeError("an expression has no unit: name it with calc.step first")
        ratio = factor(term.unit, unit)
        if ratio == 1:
            return term if term.unit == unit else Symbol(term.name, term.value, unit, term.digits)
        scaled = term * ratio if ratio > 1 else term / (1 / ratio)
        about = f"{pretty_unit(term.unit)} to {pretty_unit(unit)}"
        return self._record("conversion", term.name, scaled.value, unit, about, "", scaled)

    def heading(self, text: str) -> None:
        if self.printed:
            self._work.append(Heading(text))

    def show(self, exhibit: Exhibit | Result) -> None:
        """Add a table, a figure, or the worked steps of a result that `ask` gave."""
        if not isinstance(exhibit, Exhibit | Result):
            raise TypeError(f"calc.show cannot show a {type(exhibit).__name__}")
        self._work.append(exhibit)

    def profile(self, key: str, points: Iterable[tuple[float, float]]) -> None:
        """Give a method that asks for this one a quantity as (depth, value), from the top down."""
        self._profiles[key] = tuple((float(depth), float(value)) for depth, value in points)

    def remark(self, text: str, *, premise: bool = False) -> None:
        """A `premise` says what the result relies on, and stands among the conclusions too."""
        _add_once(self._remarks, text)
        if premise:
            _add_once(self._premises, text)

    def caution(self, text: str) -> None:
        """Warn the checker. The status stays "ok"."""
        _add_once(self._cautions, text)

    def out_of_range(self, text: str) -> None:
        """Name a limit that the case breaks. The result cannot govern, but can stop a pass."""
        _add_once(self._reasons, text)

    def unsuited(self, text: str) -> None:
        """Say that the method is meant for other ground altogether. The result is only shown."""
        self._unsuited = True
        self.out_of_range(text)

    def partial(self, text: str) -> None:
        """Say what the value leaves out. The result is shown, but does not govern."""
        self._partial = True
        self.caution(text)

    def within(
        self,
        term: Term,
        low: float | None = None,
        high: float | None = None,
        *,
        source: str,
        strict: bool = False,
    ) -> bool:
        """Show a range of validity of a named value. Outside it, the result is out of range."""
        if not isinstance(term, Symbol):
            raise TypeError("name the expression with calc.step first")
        met = _ordered(low, term.value, strict) and _ordered(term.value, high, strict)
        limits = Range(term.name, term.value, term.unit, low, high, strict, source, met)
        self._work.append(limits)
        if not met:
            value = f"{format_number(term.value)} {pretty_unit(term.unit)}".strip()
            self.out_of_range(f"{term.name} = {value} is outside {range_text(limits)} ({source}).")
        return met

    def ask(self, method: str, check: Question) -> Result:
        """Run another method, by id, on a check of its kind. Look at the status of its result."""
        return self._ask(method, check)

    def progress(self, text: str, fraction: float | None = None) -> None:
        """Tell the user what long work is doing, and if known how far it has come, 0 to 1."""
        self._progress(text, fraction)

    def result(self, value: Term | float, /, **values: Term | float) -> Result:
        """Finish. Named values are converted to kN, m and kPa; bare numbers must be in them."""
        main = self._reported(value, self._check.unit)
        units = self._check.value_units
        others = {key: self._reported(each, units.get(key)) for key, each in values.items()}
        main, adjusted = self._check._adjusted(self, main, others)
        others = {**adjusted, **self._check.conclude(self, main, adjusted)}
        return Result(
            method=self.method,
            profiles=self._profiles,
            status="out_of_range" if self._reasons else "ok",
            value=main.value,
            unit=main.unit,
            values={key: term.value for key, term in others.items()},
            value_units={key: term.unit for key, term in others.items()},
            reasons=tuple(self._reasons),
            cautions=tuple(self._cautions),
            remarks=tuple(self._remarks),
            premises=tuple(self._premises),
            partial=self._partial,
            unsuited=self._unsuited,
            work=tuple(self._work),
        )

    def _reported(self, value: Term | float, unit: str | None) -> Term:
        if not isinstance(value, Term):
            return Term(value, unit or "")
        return self.convert(value, base_unit(value.unit) if unit is None else unit)

    def _record(
        self,
        origin: Origin,
        symbol: str,
        value: float,
        unit: str,
        about: str,
        source: str = "",
        expression: Term | None = None,
    ) -> Term:
        if not math.isfinite(value):
            raise MethodFailed(f"{symbol} is not a finite number ({value}).")
        if self.printed:
            self._work.append(Step(origin, symbol, float(value), unit, about, source, expression))
        return Symbol(symbol, value, unit, digits_of(origin))


def digits_of(origin: Origin) -> int:
    """The significant digits with which a step's value is printed."""
    return INPUT_DIGITS if origin in ("given", "default") else DIGITS


def range_text(limits: Range) -> str:
    sign = " < " if limits.strict else " ≤ "
    low, high = ([] if end is None else [format_number(end)] for end in (limits.low, limits.high))
    return f"{sign.join([*low, limits.symbol, *high])} {pretty_unit(limits.unit)}".strip()


def _ordered(smaller: float | None, larger: float | None, strict: bool) -> bool:
    if smaller is None or larger is None:
        return True
    # A case that sits on a limit must not fall either side of it with the units it is typed in.
    return not strict if math.isclose(smaller, larger, rel_tol=1e-9) else smaller < larger


def _add_once(notes: list[str], text: str) -> None:
    if text not in notes:
        notes.append(str(text))
