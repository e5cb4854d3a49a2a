"""From a check to its critical mechanism."""

import math
from dataclasses import dataclass

from pilecheck import Calculation, MethodFailed, Overloaded, SlopeCheck, Soil

from .._ground.pile_rows import Row
from .._ground.search_curves import curves_of
from .._ground.sections import sections_of
from .._ground.soils import limits_of, soils_as_used
from .balance import LEAST_FACTOR
from .search import Mechanism, Search

_MOST_SEARCHES = 14


@dataclass(frozen=True)
class Analysis:
    soils: tuple[Soil, ...]
    rows: tuple[Row, ...]
    searches: tuple[Search, ...]  # the last in each direction
    tried: int
    critical: Mechanism | None  # None if nothing slides

    @property
    def factor(self) -> float:
        return self.critical.factor if self.critical else math.inf


def analyse(
    check: SlopeCheck, calc: Calculation, soils: tuple[Soil, ...] = (), rows: tuple[Row, ...] = ()
) -> Analysis:
    soils = soils or soils_as_used(check, calc)
    sections = sections_of(check, soils)
    numbers = range(1, len(check.slope.pile_rows) + 1)
    rows = rows or tuple(Row(n, check, soils, sections[0], calc) for n in numbers)

    def search_with(assumed: float) -> Analysis:
        calc.progress("searching for the critical log-spiral")
        curves = curves_of(check, rows, assumed)
        active = check.pile_force == "active"
        searches = [Search(section, limits_of(check), curves, active) for section in sections]
        # The direction in which the ground falls goes first, and sets a bar for the other.
        searches.sort(key=lambda each: each.section.ground[0, 1] - each.section.ground[-1, 1])
        least = math.inf
        for each in searches:
            least = min(least, each.run_grid(least))
        found = [best for each in searches if (best := each.refine(least))]
        critical = min(found, key=lambda each: each.factor, default=None)
        if (critical.factor if critical else math.inf) > least * (1 + 1e-6):
            raise MethodFailed("The lowest spiral of the search could not be solved again.")
        if critical and critical.factor < LEAST_FACTOR:
            raise Overloaded(
                f"A mechanism still moves at F = {LEAST_FACTOR}, so the slope cannot stand. "
                "Check the cohesion at steep faces, the pore pressures and any water in the crack."
            )
        return Analysis(soils, rows, tuple(searches), sum(s.tried for s in searches), critical)

    analysis = search_with(1.0)
    if check.pile_force != "reduced" or all(row.is_stated for row in rows):
        return analysis
    assumed, previous = 1.0, None
    for _ in range(_MOST_SEARCHES):
        excess = analysis.factor - assumed
        if analysis.critical is None or abs(excess) < 1e-4 * assumed:
            return analysis
        # A higher F weakens the rows, so the answer lies between the assumed F and the found one.
        share = 1.0
        if previous is not None and previous[1] != excess:
            share = min(max((assumed - previous[0]) / (previous[1] - excess), 0.1), 1.0)
        previous = assumed, excess
        assumed += share * excess
        analysis = search_with(assumed)
    raise MethodFailed("The search with reduced pile forces did not converge.")
