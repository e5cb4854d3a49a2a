"""The factor of safety of a slope, with or without piles."""

# mypy: disable-error-code="empty-body"

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Annotated, Any, ClassVar, Literal

import attrs

from pilecheck._kernel.kinds.check import (
    Ask,
    Check,
    Form,
    Gap,
    Limit,
    Site,
    Strength,
    Traits,
    hookspec,
    in_use,
)
from pilecheck._kernel.kinds.row_findings import findings_on_rows
from pilecheck._kernel.kinds.rules import SLACK, Rules, unless_invalid
from pilecheck._kernel.kinds.section_capacity import with_capacities
from pilecheck._kernel.kinds.section_rules import (
    ON_LINE,
    between,
    check_circle,
    check_line,
    check_stretch,
    span_of,
)
from pilecheck._kernel.model.fields import Derived, Factor, Line
from pilecheck._kernel.model.lines import elevations, gaps
from pilecheck._kernel.model.slope import BackAnalysis, Search, Slope, Surface
from pilecheck._kernel.working.calculation import Calculation
from pilecheck._kernel.working.exhibits import Column, Table
from pilecheck._kernel.working.results import Result, work_of
from pilecheck._kernel.working.term import Term

_SLIDES = "Slides that need pile row {}"


@attrs.frozen(kw_only=True)
class SlopeCheck(Check):
    kind: ClassVar[str] = "slope_fos"
    quantity: ClassVar[str] = "Factor of safety"
    unit: ClassVar[str] = ""
    more_is_worse: ClassVar[bool] = False
    _traits: ClassVar[Traits] = Traits("the slope is less stable than was predicted", "search")

    #: The section under this check's own water, loads and piles.
    slope: Annotated[Slope, Derived]
    required: Factor | None = None
    strength: Strength | None = None
    pile_force: Literal["resisting", "reduced", "active"] = "resisting"
    surface: Surface | None = None
    search: Search = attrs.field(factory=Search)
    #: An earlier slope check, from which it takes the keys that it does not give.
    like: str | None = None
    back_analysis: BackAnalysis | None = None
    #: The numbers of the rows whose piles other checks take their slides from.
    loaded_rows: Annotated[tuple[int, ...], Derived] = ()

    def slides_table(self, row: int, slides: Iterable[tuple[float, float, float]]) -> Table:
        """What a method shows for each of `loaded_rows`, and the check of its pile then reads.

        Each slide gives its depth at the row, the force that it needs of one pile, and the share
        of the row's anchors that holds beyond it.
        """
        depths, forces, shares = [*zip(*slides, strict=True)] or [(), (), ()]
        columns = [Column("Depth", "m", depths), Column("Force on one pile", "kN", forces)]
        if self.slope.anchors_on(self.slope.pile_rows[row - 1]):
            columns.append(Column("Share of the anchors that holds", "", shares))
        return Table(_SLIDES.format(row), columns)

    def validate(self, rules: Rules, path: str) -> None:
        with unless_invalid():
            for key in ("entry", "exit"):
                if (stretch := getattr(self.search, key)) is not None:
                    check_stretch(rules, self.slope, stretch, f"{path}.search.{key}")
        with unless_invalid():
            if self.surface is not None:
                if self.search != Search():
                    rules.error(f"{path}.search", "A given surface is not searched.", "Remove one.")
                _check_surface(rules, self.slope, self.surface, f"{path}.surface")

    def limits(self) -> Iterator[Limit]:
        if self.required is not None:
            yield Limit(self.quantity, None, "≥", self.required, self.unit, collapse=1.0)
            if any(row.shear_force for row in self.slope.pile_rows):
                label = "Factor with the force that the rows can supply"
                yield Limit(label, "with_supplied_force", "≥", self.required, "", stated=False)
        for key, number, _, capacity in self._stated_forces():
            yield Limit(f"Stated shear in row {number}", key, "≤", capacity, "kN", stated=False)

    def conclude(
        self, calc: Calculation, value: Term, values: Mapping[str, Term]
    ) -> Mapping[str, Term]:
        return {
            key: calc.given(f"V_{number}", force, "kN", f"Stated shear in row {number}")
            for key, number, force, _ in self._stated_forces()
        }

    def _stated_forces(self) -> Iterator[tuple[str, int, float, float]]:
        """Those beyond their piles. One within them would only mask the slope's utilisation."""
        for number, row in enumerate(self.slope.pile_rows, 1):
            force, capacity = row.shear_force, row.pile.shear_capacity
            if force and capacity and force > capacity and not self.slope.anchors_on(row):
                yield f"stated_shear_{number}".removesuffix("_1"), number, force, capacity

    def _gaps(self) -> Iterator[Gap]:
        if len(self.slope.pile_rows) > len(self.loaded_rows):
            yield Gap(
                "A row is checked only at collapse. For its piles in service, "
                "add a lateral_response check with slide = { check, row }."
            )
        if self.slope.vertical_seismic_coefficient:
            yield Gap("The vertical seismic force is checked only in the direction that is given.")
        if self.surface is not None:
            yield Gap("Only the given surface is checked.")
        elif self.search.shape == "circle" and len(self.slope.layers) > 1:
            yield Gap(
                "The slices follow only circles. A slide along a weak layer can be far less safe: "
                'to find one, give search = { shape = "free" }.'
            )

    def _findings(self, results: Sequence[Result]) -> Iterator[Gap]:
        active, given = self.pile_force == "active", self.surface is not None
        yield from findings_on_rows(self.slope, results, active=active, given=given)
        least = min((each.value for each in results if each.value is not None), default=1.0)
        if self.required is None and self.back_analysis is None and least < 1:
            yield Gap("No factor is required of this check, but F is below 1: the slope slides.")

    def _features(self) -> list[str]:
        used = in_use(self.slope, "anchors", "line_loads", "vertical_seismic_coefficient")
        return [*{*used, *("anchors" for row in self.slope.pile_rows if row.anchors)}]

    def _forms(self, ask: Ask) -> Iterator[Form]:
        """An active force is not divided by F, so the section's load factor stands in for it."""
        rows, notes = [], dict[str, None]()
        for row in self.slope.pile_rows:
            pile, said = with_capacities(row.pile, ask, working=self.pile_force == "active")
            rows.append(attrs.evolve(row, pile=pile))
            notes |= dict.fromkeys(said)
        slope = attrs.evolve(self.slope, pile_rows=tuple(rows))
        yield Form(attrs.evolve(self, slope=slope) if notes else self, (*notes,))

    def _site(self) -> Site:
        return Site(slope=self.slope)


KIND = SlopeCheck


@hookspec(firstresult=True)
def slope_fos(check: SlopeCheck, calc: Calculation, options: Any) -> Result:
    """The factor of safety; `slip_depth_at_pile`, `max_shear`."""


def slides_in(result: Result, row: int) -> list[tuple[float, ...]] | None:
    """The rows of a result's `slides_table`, if it shows one."""
    for item in work_of(result):
        if isinstance(item, Table) and item.title == _SLIDES.format(row):
            columns = [[*map(float, each.values)] for each in item.columns]
            return [(*each, 1.0)[:3] for each in zip(*columns, strict=True)]
    return None


def _check_surface(rules: Rules, slope: Slope, surface: Surface, path: str) -> None:
    centre, radius = surface.centre, surface.radius
    if surface.points and centre is None and radius is None:
        if check_line(rules, surface.points, f"{path}.points"):
            _check_polyline(rules, slope, surface.points, f"{path}.points")
    elif not surface.points and centre is not None and radius is not None:
        check_circle(rules, slope, centre, radius, path)
    else:
        rules.error(
            path, "It is neither a circle nor a polyline.", "Give centre and radius, or points."
        )


def _check_polyline(rules: Rules, slope: Slope, points: Line, path: str) -> None:
    left, right = span_of(slope)
    ends = (points[0], points[-1])
    if ends[0][0] < left - SLACK or ends[1][0] > right + SLACK:
        rules.error(path, "The surface leaves the section.", between(slope))
    elif any(y < min(elevations(slope.ground, x)) - ON_LINE for x, y in ends):
        rules.error(path, "The surface ends below the ground.", "Extend both ends to the ground.")
    elif max(gap for _, gap in gaps(slope.ground, points, (ends[0][0], ends[1][0]))) <= SLACK:
        rules.error(path, "The surface misses the ground.", "Lower it into the slope.")
    elif min(y for _, y in points) < slope.base - ON_LINE:
        rules.error(path, "The surface passes below the base.", "Raise it, or lower slope.base.")
