"""Cuts a method's work down to what is still to be printed, and refers to the rest."""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile

import attrs

from pilecheck._kernel.working.calculation import digits_of
from pilecheck._kernel.working.exhibits import Column, Table
from pilecheck._kernel.working.numbers import format_number
from pilecheck._kernel.working.results import Heading, Result, Step, WorkItem, work_of
from pilecheck._sheet.locale import plainly, say
from pilecheck._sheet.quantities import unit_suffix

#: Fewer steps than this are as quickly printed again as referred to.
_SHORTEST_RUN = 3
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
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
    """Remembers in which sections each piece of work stands."""

    def __init__(self) -> None:
        self._places: dict[object, list[str]] = {}
        self._asked: list[tuple[Result, str]] = []

    def first(self, key: object, place: str) -> str:
        """The earliest place of `key`, if it had one. It is now at `place` too."""
        places = self._places.setdefault(key, [])
        places.append(place)
        return places[0] if len(places) > 1 else ""

    def abridged(self, result: Result, items: Sequence[WorkItem], place: str) -> Abridged:
        """`result` with `items` for its work. Its own cautions are always repeated."""
        fields = {str(each.alias): getattr(result, each.name) for each in attrs.fields(Result)}
        shown = [note for each in items if isinstance(each, Result) for note in each.notes]
        fields["cautions"] = (*(it for it in result.cautions if not it.endswith((*shown,))),)
        if result.remarks and (earlier := self.first(result.remarks, place)):
            fields["remarks"] = (f"As in {earlier}.",)
        fields["work"] = (*self._unprinted(items, place),)
        return Abridged(**fields, described_in=self.first(result.method, place))

    def _unprinted(self, items: Sequence[WorkItem], place: str) -> Iterator[WorkItem]:
        start = 0
        while start < len(items):
            earlier, run = self._longest_run(items, start, place)
            if len(run) >= _SHORTEST_RUN or any(isinstance(each, Table) for each in run):
                yield Aside(say(f"As in {earlier}") + say(": ") + say("; ").join(map(_named, run)))
            else:
                run = [items[start]]
                yield from self._printed(run[0], place)
            for each in (each for each in run if isinstance(each, Step | Table)):
                self.first(each, place)
            start += len(run)

    def _longest_run(
        self, items: Sequence[WorkItem], start: int, place: str
    ) -> tuple[str, list[WorkItem]]:
        """Of the steps and tables from `start` that one other section has."""
        run, places = list[WorkItem](), list[str]()
        # A step's equality leaves out its formula, which its other fields stand for.
        for item in takewhile(lambda each: isinstance(each, Step | Table), items[start:]):
            having = self._places.get(item, [])
            if not (shared := [it for it in places or having if it in having and it != place]):
                break
            run, places = [*run, item], shared
        return (places or [""])[0], run

    def _printed(self, item: WorkItem, place: str) -> Iterator[WorkItem]:
        if isinstance(item, Result):
            earlier = next((where for each, where in self._asked if each == item), "")
            self._asked.append((item, place))
            work = [Aside(say(f"As in {earlier}."))] if earlier else work_of(item)
            yield self.abridged(item, work, place)
        elif isinstance(item, Table):
            yield from _without_zeros(attrs.evolve(item, columns=map(_in_words, item.columns)))
        elif not isinstance(item, Formulas) or not self.first(item, place):
            yield item


def _named(item: WorkItem) -> str:
    return _value(item) if isinstance(item, Step) else say(getattr(item, "title", ""))


def _value(step: Step) -> str:
    """In the unit in which later formulas substitute it."""
    number, _, power = format_number(step.value, digits_of(step.origin)).partition("e")
    number = number.replace("-", "−") + (f"×10{power.translate(_RAISED)}" if power else "")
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
