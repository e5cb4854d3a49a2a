"""Cuts a method's work down to what is still to be printed, and refers to the rest."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

import attrs

from pilecheck._kernel.working.calculation import digits_of
from pilecheck._kernel.working.exhibits import Column, Table
from pilecheck._kernel.working.numbers import format_number
from pilecheck._kernel.working.results import Heading, Range, Result, Step, WorkItem, work_of
from pilecheck._sheet.locale import plainly, say
from pilecheck._sheet.quantities import unit_suffix

#: Fewer steps than this are as quickly printed again as referred to.
_SHORTEST_RUN = 3
_KEY = re.compile(r"\b(?:soils|piles|boreholes)\.")


@attrs.frozen
class Aside(Heading):
    """A line in place of some work. To a firm's older template it is a heading."""


@attrs.frozen
class Formulas(Aside):
    """Those of a table that stands elsewhere. They are printed once."""


@attrs.frozen(kw_only=True)
class Abridged(Result):
    #: The section that has given the method's source and range, if an earlier one has.
    described_in: str = ""


class Ledger:
    """Remembers in which section each piece of work was first printed."""

    def __init__(self) -> None:
        self._places: dict[object, str] = {}

    def first(self, key: object, place: str) -> str:
        """The earlier place of `key`. If there is none, it is now at `place`."""
        earlier = self._places.get(key, "")
        self._places.setdefault(key, place)
        return earlier

    def abridged(self, result: Result, items: Sequence[WorkItem], place: str) -> Abridged:
        """`result` with `items` for its work. What qualifies the result is always repeated."""
        fields = {str(each.alias): getattr(result, each.name) for each in attrs.fields(Result)}
        remarks = (it for it in result.remarks if not self.first((result.method, it), place))
        fields |= {"remarks": (*remarks,), "work": (*self._unprinted(items, place),)}
        return Abridged(**fields, described_in=self.first(result.method, place))

    def _unprinted(self, items: Sequence[WorkItem], place: str) -> Iterator[WorkItem]:
        placed = [(self._earlier(each, place), each) for each in items]
        for (earlier, is_step), pairs in groupby(placed, lambda it: (it[0], type(it[1]) is Step)):
            run = [each for _, each in pairs]
            if earlier and is_step and len(run) >= _SHORTEST_RUN:
                values = say("; ").join(_value(each) for each in run if isinstance(each, Step))
                yield Aside(f"{say(f'As in {earlier}')}{say(': ')}{values}")
            elif earlier and not is_step:
                titles = say("; ").join(say(it.title) for it in run if isinstance(it, Table))
                yield Aside(f"{say(f'As in {earlier}')}{say(': ')}{titles}")
            else:
                yield from (new for each in run for new in self._printed(each, place))

    def _earlier(self, item: WorkItem, place: str) -> str:
        if not isinstance(item, Step | Table):
            return ""
        # A step's equality leaves out its formula, which its other fields stand for.
        earlier = self.first(item, place)
        return "" if earlier == place else earlier

    def _printed(self, item: WorkItem, place: str) -> Iterator[WorkItem]:
        if isinstance(item, Result):
            yield self.abridged(item, work_of(item), place)
        elif isinstance(item, Table):
            yield from _without_zeros(attrs.evolve(item, columns=map(_in_words, item.columns)))
        elif isinstance(item, Formulas) or (isinstance(item, Range) and item.met):
            yield from [item] * (self.first(item, place) in ("", place))
        else:
            yield item


def _value(step: Step) -> str:
    """In the unit in which later formulas substitute it."""
    number = format_number(step.value, digits_of(step.origin)).replace("-", "−")
    return f"{step.symbol}\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}{number}{unit_suffix(step.unit)}"


def _in_words(column: Column) -> Column:
    """A cell may name the key from which its row's value comes."""
    cells = (plainly(it) if isinstance(it, str) and _KEY.search(it) else it for it in column.values)
    return attrs.evolve(column, values=cells)


def _without_zeros(table: Table) -> Iterator[WorkItem]:
    first, *others = table.columns
    zeros = [each for each in others if len(each.values) > 1 and {*each.values} == {0}]
    if not zeros or zeros == others:
        yield table
        return
    yield attrs.evolve(table, columns=[first, *(each for each in others if each not in zeros)])
    yield Aside(say("Zero in every row: ") + say(", ").join(say(each.heading) for each in zeros))
