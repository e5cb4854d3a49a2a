"""The design basis: what the checks are held to, and the ground, piles and loads that they use."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import attrs

from pilecheck._kernel.checker.back_analysis import solved_soils
from pilecheck._kernel.checker.case import Case
from pilecheck._kernel.checker.outcomes import CaseResult, plugins_of
from pilecheck._kernel.kinds.check import Check, site_of
from pilecheck._kernel.model.borehole import Borehole
from pilecheck._kernel.model.slope import PER_CHECK_KEYS, Slope
from pilecheck._kernel.working.exhibits import Table
from pilecheck._kernel.working.numbers import number_ranges
from pilecheck._reading.schema import keys_of
from pilecheck._sheet.basis import PrintedCode, printed_code
from pilecheck._sheet.facts import Fact, fact_of, facts_of, lists_of, table_of
from pilecheck._sheet.locale import amount, name_of, say
from pilecheck._sheet.vocabulary import Word, word_of

#: Keys of a check that the report gives elsewhere.
_ELSEWHERE = ("name", "methods", "code", "like")
#: Text longer than this would make a table's row tall, so it is listed below the table.
_LONGEST_CELL = 40


class Listed(NamedTuple):
    title: str
    facts: list[Fact]
    tables: Sequence[Table] = ()


class DesignBasis(NamedTuple):
    #: Each with the numbers of its checks.
    codes: list[tuple[PrintedCode, str]]
    soils: Table | None
    #: What the table of soils cannot show.
    soil_notes: list[str]
    boreholes: list[Borehole]
    ground: list[Listed]
    piles: list[Listed]
    loads: list[Listed]
    settings: list[Listed]


def design_basis(report: CaseResult) -> DesignBasis:
    case = report.case
    sites = [site_of(each) for each in case.checks]
    slopes = {n: site.slope for n, site in enumerate(sites, 1) if site.slope}
    tested = (each.borehole for each in case.load_tests.values())
    named = {hole.name for hole in (*tested, *(it for site in sites for it in site.holes))}
    holes = [each for name, each in case.boreholes.items() if name in named]
    ground = [Listed(say(f'Borehole "{each.name}"'), _log(each)) for each in holes]
    ground += [Listed(say("Slope section"), _section(each)) for each in [*slopes.values()][:1]]
    piles = [Listed(say(f'Pile "{name}"'), facts_of(each)) for name, each in case.piles.items()]
    piles += [
        Listed(say(f"Load test {name}"), facts_of(each)) for name, each in case.load_tests.items()
    ]
    loads = [*_conditions(case, slopes)]
    loads += _other_checks(case, {n: it for n, it in enumerate(case.checks, 1) if n not in slopes})
    used = {name: each for name, each in case.options.items() if name in plugins_of(report)}
    settings = [Listed(name_of(n), facts_of(it), _tables(it)) for n, it in used.items() if it]
    settings = [each for each in settings if each.facts or each.tables]
    return DesignBasis(_codes(report), *_soils(report), holes, ground, piles, loads, settings)


def _codes(report: CaseResult) -> list[tuple[PrintedCode, str]]:
    codes: dict[str, dict[int, PrintedCode]] = {}
    for number, outcome in enumerate(report.checks, 1):
        if code := printed_code(outcome):
            codes.setdefault(code.title, {})[number] = code
    return [
        (
            PrintedCode(title, (*dict.fromkeys(it for c in checks.values() for it in c.clauses),)),
            number_ranges([*checks]),
        )
        for title, checks in codes.items()
    ]


def _soils(report: CaseResult) -> tuple[Table | None, list[str]]:
    soils = {**report.case.soils, **solved_soils(each.check for each in report.checks)}
    water = set[float]()
    for site in (site_of(each.check) for each in report.checks):
        water |= {each.water_unit_weight for each in site.holes if each.water_depth is not None}
        water |= {site.slope.water_unit_weight} if site.slope and site.slope.water else set()
    rows, notes = [], []
    for name, soil in soils.items():
        typed = facts_of(report.case.soils[name])
        facts = facts_of(soil, ("description", "extra"))
        marked = (it if it in typed else it._replace(text=f"{it.text}*") for it in facts)
        rows.append([Fact(Word("Soil"), name), *marked])
        more = [fact_of(soil, key).text for key in ("description", "extra") if getattr(soil, key)]
        notes += [f"{name}{say(': ')}{say('; ').join(more)}"] * bool(more)
    if any(soil != report.case.soils[name] for name, soil in soils.items()):
        notes.append(say("* Found by back-analysis."))
    if any("–" in each.text for row in rows for each in row[1:]):
        notes.append(say("A range runs from the top of a layer to its bottom."))
    notes += [say(f"Water weighs {amount(each, 'kN/m3')}.") for each in water]
    return (table_of(say("Soil parameters"), rows, by_symbol=True) if rows else None), notes


def _log(hole: Borehole) -> list[Fact]:
    strata = (f"{each.soil.name} {fact_of(each, 'bottom').text}" for each in hole.layers)
    unit = fact_of(hole.layers[0], "bottom").unit
    dry = [Fact(word_of("water_depth"), say("no water"))] * (hole.water_depth is None)
    tests = (
        Fact(Word(name), say(f"{len(rows)} in all")) for name, rows in lists_of(hole, ("layers",))
    )
    bottoms = Fact(Word("Layers, down to"), say("; ").join(strata), unit)
    return [*facts_of(hole), *dry, *tests, bottoms]


def _section(slope: Slope) -> list[Fact]:
    tops = (
        fact_of(each, "top")._replace(word=Word(f"Top of {each.soil.name}"))
        for each in slope.layers[1:]
    )
    surface = Fact(Word("Uppermost soil"), slope.layers[0].soil.name)
    return [surface, fact_of(slope, "base"), fact_of(slope, "ground"), *tops]


def _other_checks(case: Case, checks: dict[int, Any]) -> Iterator[Listed]:
    """A table that several checks share stands under the first."""
    shared: dict[Table, list[int]] = {}
    for number, check in checks.items():
        for table in _tables(check):
            shared.setdefault(table, []).append(number)
    for number, check in checks.items():
        site = site_of(check)
        derived = site.boreholes or (site.borehole and site.borehole.name not in case.boreholes)
        facts = facts_of(check, (*_ELSEWHERE, "borehole") if derived else _ELSEWHERE)
        for key, (field, _) in keys_of(check.__class__).items():
            # A kind's own table, such as a group of piles, is described nowhere else.
            if field.named and field.named.table in check._tables:
                facts += facts_of(getattr(check, key))
        tables = [
            attrs.evolve(table, title=say(f"{table.title} (checks {number_ranges(numbers)})"))
            if len(numbers) > 1
            else table
            for table, numbers in shared.items()
            if numbers[0] == number
        ]
        own = f"{say(': ')}{check.name}" if check.name != f"Check {number}" else ""
        yield Listed(say(f"Check {number}") + own, facts, tables)


def _tables(part: Any) -> list[Table]:
    return [table_of(title, [*map(facts_of, rows)]) for title, rows in lists_of(part)]


def name_of_check(number: int, check: Check) -> str:
    return say(check.name) if check.name == f"Check {number}" else check.name


def _conditions(case: Case, slopes: dict[int, Slope]) -> Iterator[Listed]:
    """A row to each check of the slope, and then each of its loads and rows once."""
    if not slopes:
        return
    fixed = [key for key in keys_of(Slope) if key not in PER_CHECK_KEYS]
    rows, long = [], dict[Fact, str]()
    for number, slope in slopes.items():
        check = case.checks[number - 1]
        dry = [Fact(word_of("water"), say("no water"))] * (not slope.water)
        row = [Fact(Word("Check"), f"{number} {name_of_check(number, check)}"), *dry]
        for fact in (*facts_of(slope, fixed), *facts_of(check, _ELSEWHERE)):
            if len(fact.text) > _LONGEST_CELL or fact.word == word_of("water"):
                alike = sum(each.word == fact.word for each in long)
                fact = Fact(fact.word, long.setdefault(fact, f"[{alike + 1}]"))
            row.append(fact)
        rows.append(row)
    lines = [
        fact._replace(word=Word(f"{say(fact.word.label)} {mark}"))
        for fact, mark in sorted(long.items(), key=lambda each: each[0].word)
    ]
    yield Listed("", [], [table_of(say("Conditions of the slope"), rows)])
    records: dict[str, dict[tuple[Fact, ...], list[int]]] = {}
    for number, slope in slopes.items():
        for title, row_facts in _records(slope, fixed):
            records.setdefault(title, {}).setdefault(row_facts, []).append(number)
    checks = Word("In checks")
    tables = [
        table_of(title, [[*row, Fact(checks, number_ranges(each))] for row, each in found.items()])
        for title, found in records.items()
    ]
    yield Listed("", lines, tables)


def _records(
    part: Any, but: Iterable[str] = (), within: Sequence[Fact] = ()
) -> Iterator[tuple[str, tuple[Fact, ...]]]:
    for title, rows in lists_of(part, [*but]):
        for number, each in enumerate(rows, 1):
            yield title, (*within, Fact(Word("No."), str(number)), *facts_of(each))
            yield from _records(each, within=[Fact(word_of("row"), str(number))])
