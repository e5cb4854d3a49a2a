"""The language and the display units of the sheet that is being made."""

import re
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import NamedTuple

import attrs

from pilecheck._kernel.checker.case import Project
from pilecheck._kernel.checker.codes import Code
from pilecheck._kernel.checker.registry import Plugin
from pilecheck._kernel.working.exhibits import Axis, Chart, Column, Series
from pilecheck._kernel.working.numbers import INPUT_DIGITS, format_number
from pilecheck._kernel.working.units import pretty_unit
from pilecheck._output.display import Units
from pilecheck._plugins.discovery import discover
from pilecheck._sheet.language import ENGLISH, Translator, catalogue
from pilecheck._sheet.plain import Plain

_NUMBER = re.compile(r"\d+(?:\.\d+)?")
_NUMBER_OR_RANGE = re.compile(rf"-?{_NUMBER.pattern}(?: to -?{_NUMBER.pattern})?")


class _Locale(NamedTuple):
    translate: Translator
    units: Units
    plain: Plain


_UNSET = _Locale(Translator({}), Units(), Plain({}, {}, ()))
_CURRENT: ContextVar[_Locale] = ContextVar("locale", default=_UNSET)


@contextmanager
def localised(
    project: Project,
    plugins: Iterable[Plugin],
    names: Iterable[str],
    codes: Iterable[Code] = (),
    tool: Path | None = None,
) -> Iterator[None]:
    """`names` has the user's words and the plugins' ids. `tool` is the package of a study."""
    ran, names = [*plugins], [*names]
    known = [*discover(()).values(), *ran]
    bundled = _packages(each for each in known if each.package == "pilecheck")
    own = [*filter(None, [tool]), *bundled, Path(__file__).parents[1]]
    firms = [each for each in _packages(ran, codes) if each not in own]
    language = "" if project.language == ENGLISH else project.language
    entries, lenient = _merged([*firms, *own], language), _merged(firms, language)
    titles = {each.method.id: each.method.title for each in known}
    users = [*(Counter(names) - Counter(each.method.id for each in ran))]
    # A firm's id may be a plain word, which in a note need not mean the method.
    users += [it.method.id for it in known if it.package != "pilecheck" and it.method.id.isalpha()]
    plain = Plain(_merged([*firms, *own], ENGLISH), titles, users)
    translate = Translator(entries, [*names, *titles], lenient)
    token = _CURRENT.set(_Locale(translate, Units(project.units), plain))
    try:
        yield
    finally:
        _CURRENT.reset(token)


def _merged(packages: Iterable[Path], language: str) -> dict[str, str]:
    found = (catalogue(each, language) for each in dict.fromkeys(packages) if language)
    return {key: value for entries in found for key, value in entries.items()}


def _packages(plugins: Iterable[Plugin], codes: Iterable[Code] = ()) -> Iterator[Path]:
    hooks = (it.function for each in plugins if each.hook for it in each.hook.get_hookimpls())
    for function in (*hooks, *(each.rules for each in codes)):
        top = sys.modules.get(function.__module__.partition(".")[0])
        if file := getattr(top, "__file__", None):
            yield Path(file).parent


def say(text: str) -> str:
    return _CURRENT.get().translate(text)


def name_of(method: str) -> str:
    """The title of the method with this id, or the id where it is unknown."""
    return _CURRENT.get().plain.name_of(method, say)


def plainly(text: str) -> str:
    """A note as the signer reads it. It is empty if it only told which key to set."""
    locale = _CURRENT.get()
    return locale.plain(text, locale.translate, locale.units)


def units() -> Units:
    return _CURRENT.get().units


def shown_unit(unit: str) -> tuple[str, float]:
    return units().of(unit)


def amount(value: float, unit: str) -> str:
    """A value of the case with its unit, for a figure."""
    shown, scale = shown_unit(unit)
    number = format_number(value * scale, INPUT_DIGITS if scale == 1 else 4).replace("-", "−")
    return f"{number} {pretty_unit(shown)}"


def shown_column(column: Column) -> Column:
    unit, scale = shown_unit(column.unit)
    texts = (each for each in column.values if isinstance(each, str) and re.search(r"\d", each))
    if not all(map(_NUMBER_OR_RANGE.fullmatch, texts)):
        unit, scale = column.unit, 1.0  # numbers among words may not be in the column's unit

    def converted(text: str) -> str:
        return (
            text if scale == 1 else _NUMBER.sub(lambda n: format_number(float(n[0]) * scale), text)
        )

    cells = [say(converted(it)) if isinstance(it, str) else it * scale for it in column.values]
    return attrs.evolve(column, heading=say(column.heading), unit=unit, values=cells)


def shown_chart(chart: Chart) -> Chart:
    (x, across), (y, up) = _shown_axis(chart.x), _shown_axis(chart.y)

    def scaled(series: Series) -> Series:
        return attrs.evolve(series, x=[v * across for v in series.x], y=[v * up for v in series.y])

    return attrs.evolve(chart, title=say(chart.title), x=x, y=y, series=map(scaled, chart.series))


def _shown_axis(axis: Axis) -> tuple[Axis, float]:
    unit, scale = shown_unit(axis.unit)
    return attrs.evolve(axis, unit=unit), scale
