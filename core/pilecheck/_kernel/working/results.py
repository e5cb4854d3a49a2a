"""What a method returns."""

from collections.abc import Mapping
from typing import Literal

import attrs

from pilecheck._kernel.working.exhibits import Exhibit
from pilecheck._kernel.working.term import Term

Status = Literal["ok", "out_of_range", "not_applicable", "failed"]
Origin = Literal["given", "default", "formula", "conversion", "computed"]


@attrs.frozen
class Step:
    """One line of a calculation. Formulas and conversions carry their expression."""

    origin: Origin
    symbol: str
    value: float
    unit: str
    about: str = ""
    source: str = ""
    expression: Term | None = attrs.field(default=None, eq=False)


@attrs.frozen
class Heading:
    text: str


@attrs.frozen
class Range:
    """A range of validity, and whether the case lies in it."""

    symbol: str
    value: float
    unit: str
    low: float | None
    high: float | None
    strict: bool
    source: str
    met: bool


@attrs.frozen(kw_only=True)
class Result:
    """One method's answer to one check, in kN, m and kPa. `Calculation.result` makes it."""

    method: str
    status: Status
    value: float | None = None
    unit: str = ""
    values: Mapping[str, float] = attrs.field(factory=dict)
    value_units: Mapping[str, str] = attrs.field(factory=dict)
    #: Quantities down the pile, each straight between its (depth, value). A step repeats its depth.
    profiles: Mapping[str, tuple[tuple[float, float], ...]] = attrs.field(factory=dict, repr=False)
    #: Why the status is not "ok".
    reasons: tuple[str, ...] = ()
    cautions: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()
    #: The remarks that say what the result relies on, which the conclusions repeat.
    premises: tuple[str, ...] = ()
    #: The value leaves out part of the answer, so it governs only as the design method.
    partial: bool = False
    #: It failed because the load is beyond the capacity, so it governs, and the check fails.
    overloaded: bool = False
    #: It is out of range as a method for other ground altogether, so it does not dissent.
    unsuited: bool = False
    #: It does not apply because the design is too onerous for it, which counts as dissent.
    too_onerous: bool = False
    _work: "tuple[Step | Heading | Range | Exhibit | Result, ...]" = attrs.field(
        default=(), repr=False
    )

    @property
    def notes(self) -> tuple[str, ...]:
        return (*self.reasons, *self.cautions, *self.remarks)


#: A `Result` among the work is that of another method, which this one asked for.
WorkItem = Step | Heading | Range | Exhibit | Result


def work_of(result: Result) -> tuple[WorkItem, ...]:
    """The worked steps, whose classes are not public: programs read them from the JSON."""
    return result._work
