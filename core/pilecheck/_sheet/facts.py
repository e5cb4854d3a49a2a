"""Reads any part of a case into labelled values and tables, by its annotations."""

from collections.abc import Container, Iterator, Sequence
from typing import Any, Literal, NamedTuple, get_origin

import attrs

from pilecheck._kernel.model.fields import Graded
from pilecheck._kernel.working.exhibits import Column, Table
from pilecheck._kernel.working.numbers import format_number
from pilecheck._reading.schema import Field, keys_of, row_of, unit_of
from pilecheck._sheet.locale import name_of, say, units
from pilecheck._sheet.vocabulary import Word, choice_of, word_of

#: Choices that an engineer looks for, even where they are the default.
_ALWAYS = ("head", "direction", "action", "when")
#: A check that is loaded in another way need not give its shear.
_NO_SHEAR = "shear", 0, attrs.NOTHING
#: Digits that survive where nothing was converted, and where it is a coordinate.
_TYPED, _COORDINATE = 5, 9


class Fact(NamedTuple):
    """`text` is in the sheet's language and in `unit`."""

    word: Word
    text: str
    unit: str = ""


def facts_of(part: Any, but: Container[str] = ()) -> list[Fact]:
    """Its keys that are not at their defaults, and those of the tables that it holds."""
    facts = []
    for key, field, value in _given(part, but):
        if attrs.has(type(value)) and not field.named and not isinstance(value, Graded):
            facts += facts_of(value)
        elif not _is_records(field):
            facts.append(fact_of(part, key))
    return facts


def lists_of(part: Any, but: Container[str] = ()) -> Iterator[tuple[str, Sequence[Any]]]:
    """The label and the rows of each of its lists of tables."""
    for key, field, value in _given(part, but):
        if _is_records(field):
            yield say(word_of(key).label), value


def _given(part: Any, but: Container[str]) -> Iterator[tuple[str, Field, Any]]:
    for key, (field, default) in keys_of(part.__class__).items():
        value = getattr(part, key)
        usual = value in (None, (), {}, default) or (key, value, default) == _NO_SHEAR
        if key not in but and value is not None and (key in _ALWAYS or not usual):
            yield key, field, value


def _is_records(field: Field) -> bool:
    return (row := row_of(field)) is not None and attrs.has(row.type)


def fact_of(part: Any, key: str) -> Fact:
    field, word = keys_of(part.__class__)[key][0], word_of(key, type(part))
    unit, scale = word.unit(unit_of(field), units())

    def text(value: Any) -> str:
        match value:
            case bool():
                return say("yes" if value else "no")
            case float() | int():
                if unit == "ft":  # four digits would not do for an elevation
                    value = round(value * scale, 2) / scale
                return number_text(value * scale, _COORDINATE if unit in ("m", "ft") else _TYPED)
            case Graded(top, bottom):
                return text(top) if top == bottom else f"{text(top)}–{text(bottom)}"
            case (float(), float()):
                return f"({text(value[0])},\N{NO-BREAK SPACE}{text(value[1])})"
            case []:
                return say("all")
            case tuple() | list():
                return (" " if isinstance(value[0], tuple) else say(", ")).join(map(text, value))
            case dict():
                return ", ".join(f"{name} = {each}" for name, each in value.items())
            case str() if get_origin(field.type) is Literal or key in ("condition", "when"):
                return say(choice_of(key, value, type(part)))
            case str() if key.endswith(("method", "methods", "resistances")):
                return name_of(value)
        return str(getattr(value, "name", value))

    return Fact(word, text(getattr(part, key)), unit)


def number_text(value: float, digits: int) -> str:
    """As it was typed, or to four digits where a conversion has given it more."""
    exact = format_number(value, digits)
    typed = abs(float(exact) - value) <= 1e-12 * abs(value)
    return (exact if typed else format_number(value)).replace("-", "−")


def table_of(title: str, rows: Sequence[Sequence[Fact]], *, by_symbol: bool = False) -> Table:
    """A column to each fact that any row has. `by_symbol` leaves the labels to the caption."""
    words: list[tuple[Word, str]] = []
    for row in rows:
        place = 0
        for key in ((each.word, each.unit) for each in row):
            words[place:place] = [key] * (key not in words)
            place = words.index(key) + 1
    columns, meanings = list[Column](), list[str]()
    for word, unit in words:
        cells = [next((it.text for it in row if it.word == word), "–") for row in rows]
        heading = word.symbol if by_symbol and word.symbol else say(word.label)
        meanings += [f"{word.symbol}{say(': ')}{say(word.label)}"] * (heading == word.symbol)
        if columns and len(rows) > 1 and {*cells} == {"0"}:
            meanings.append(say("Zero in every row: ") + heading)
        else:
            columns.append(Column(heading, unit, cells))
    return Table(title, columns, caption=say("; ").join(meanings))
