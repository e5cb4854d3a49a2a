"""Chooses what each figure of a sheet shows, and numbers the figures."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import partial

import attrs
from markupsafe import Markup

from pilecheck._kernel.checker.case import Case
from pilecheck._kernel.kinds.check import Check, site_of
from pilecheck._kernel.model.borehole import Borehole
from pilecheck._kernel.model.pile import Pile
from pilecheck._kernel.model.slope import Slope
from pilecheck._kernel.working.exhibits import Axis, Chart, SectionDrawing, Series, Sketch
from pilecheck._kernel.working.results import Result, work_of
from pilecheck._sheet.comparison import Comparison, Row
from pilecheck._sheet.figures.borehole import MOST_HOLES, MOST_LAYERS, draw_log, draw_site
from pilecheck._sheet.figures.canvas import Canvas
from pilecheck._sheet.figures.charts import MOST_PANELS, draw_charts, share_depth
from pilecheck._sheet.figures.plot import axis_title
from pilecheck._sheet.figures.section import draw_conditions, draw_section
from pilecheck._sheet.figures.sketch import draw_sketch
from pilecheck._sheet.figures.soils import SoilLooks
from pilecheck._sheet.figures.spread import Bar, Mark, Role, draw_spread
from pilecheck._sheet.locale import name_of, plainly, say, shown_chart
from pilecheck._sheet.quantities import unit_suffix
from pilecheck._sheet.symbols import Prose

Drawing = Chart | SectionDrawing | Sketch
#: The height of the drawing among the conclusions. A long list of checks takes its place.
_LEAST_OVERVIEW, _MOST_OVERVIEW, _MANY_CHECKS = 150, 250, 12
_FEW_LAYERS = 3


@attrs.frozen
class Figure:
    number: int
    svg: Markup
    title: str = ""
    caption: str = ""


def side_by_side(drawings: Iterable[Drawing]) -> list[list[Drawing]]:
    """Group consecutive charts that share a depth axis."""
    groups: list[list[Drawing]] = []
    for drawing in drawings:
        first = groups[-1][0] if groups and len(groups[-1]) < MOST_PANELS else None
        if isinstance(first, Chart) and isinstance(drawing, Chart) and share_depth(first, drawing):
            groups[-1].append(drawing)
        else:
            groups.append([drawing])
    return groups


@attrs.frozen
class Overlay:
    """The first series of several methods' figures of one title."""

    drawing: Drawing
    sources: list[Drawing]
    measured: bool = False

    def replaces(self, drawing: Drawing) -> bool:
        plain = len(drawing.series) == 1 and getattr(drawing, "shading", None) is None
        return plain and any(drawing is source for source in self.sources)


def overlays_of(results: Sequence[Result], check: Check | None = None) -> list[Overlay]:
    groups: dict[object, list[tuple[Result, Drawing]]] = {}
    for result in results:
        for item in work_of(result):
            if isinstance(item, Chart | SectionDrawing) and item.compare and item.series:
                # Curves in different units must never share axes.
                axes = (item.x.unit, item.y.unit) if isinstance(item, Chart) else None
                groups.setdefault((item.title, axes), []).append((result, item))
    own = [
        _with_measured(chart, groups.pop((chart.title, (chart.x.unit, chart.y.unit)), []))
        for chart in (check.charts() if check else ())
    ]
    return [*own, *(_overlay(members) for members in groups.values() if len(members) > 1)]


def _with_measured(measured: Chart, members: list[tuple[Result, Drawing]]) -> Overlay:
    if not members:
        return Overlay(measured, [], measured=True)
    predicted = _overlay(members)
    series = (*predicted.drawing.series, *measured.series)
    caption = f"{say(measured.caption)} {predicted.drawing.caption}".strip()
    drawing = attrs.evolve(measured, series=series, caption=caption)
    return Overlay(drawing, predicted.sources, measured=True)


def _label(method: str, own: str) -> str:
    """The method's id, then the curve's own label without the method's name."""
    name, _, rest = own.partition(", ")
    words = [re.findall(r"[^\W_]+", text.casefold()) for text in (name, method)]
    if words[0] == words[1][: len(words[0])]:
        own = rest
    return f"{name_of(method)}{say(': ')}{say(own)}" if own else name_of(method)


def _overlay(members: list[tuple[Result, Drawing]]) -> Overlay:
    series, captions = [], []
    for result, drawing in members:
        first = drawing.series[0]
        label = _label(result.method, first.label)
        status = f" ({say('out of range')})" if result.status == "out_of_range" else ""
        series.append(attrs.evolve(first, label=label + status))
        if drawing.caption and len(drawing.series) == 1:
            captions.append(f"{name_of(result.method)}{say(': ')}{plainly(drawing.caption)}")
    merged = attrs.evolve(members[0][1], series=series, caption=" ".join(captions))
    if isinstance(merged, SectionDrawing):
        merged = attrs.evolve(merged, shading=None)
    return Overlay(merged, [drawing for _, drawing in members])


class Draughtsman:
    """Draws the figures of one sheet. The templates ask for them in the order of the page."""

    def __init__(self, case: Case | None, prose: Prose) -> None:
        self._prose, self._looks = prose, SoilLooks(case.soils if case else {})
        self._boreholes, self._checks = (case.boreholes, case.checks) if case else ({}, ())
        self._slope = case.slope if case else None
        self._count = 0

    def logs(self, name: str) -> list[Figure]:
        borehole = self._boreholes[name]
        starts = range(0, len(borehole.layers), MOST_LAYERS)
        log = partial(draw_log, borehole=borehole, piles=self._piles_in(name), looks=self._looks)
        return [
            self._figure(partial(log, layers=borehole.layers[start : start + MOST_LAYERS]))
            for start in starts
        ]

    def section(self, slope: Slope, drawing: SectionDrawing | None = None) -> Figure:
        series, shading = (drawing.series, drawing.shading) if drawing else ((), None)
        draw = partial(draw_section, slope=slope, looks=self._looks, series=series, shading=shading)
        return self._figure(draw)

    def overview(self, comparisons: Sequence[Comparison], room: float) -> Figure | None:
        """For the page of conclusions: the slope, or else the piles in their boreholes."""
        tallest = min(max(room, _LEAST_OVERVIEW), _MOST_OVERVIEW)
        if room < _LEAST_OVERVIEW / 2 and len(comparisons) > _MANY_CHECKS:
            return None
        if slopes := [each for each in comparisons if site_of(each.outcome.check).slope]:
            return self.slides(slopes, tallest)
        holes = (hole.name for check in self._checks for hole in site_of(check).holes)
        names = [name for name in dict.fromkeys(holes) if name in self._boreholes]
        figures = self.site(names[:MOST_HOLES], tallest) if names else []
        return next((attrs.evolve(each, title="The piles in the ground") for each in figures), None)

    def slides(self, comparisons: Sequence[Comparison], tallest: float = 205) -> Figure:
        conditions = [
            (each.outcome.check.name, slope, _slip_surface(each))
            for each in sorted(comparisons, key=lambda each: -(each.outcome.utilisation or 0))
            if (slope := site_of(each.outcome.check).slope)
        ]
        title = "The section at true scale, with each governing slip surface"
        return attrs.evolve(self.conditions(conditions, tallest), title=title)

    def telling_logs(self, boreholes: Sequence[Borehole]) -> list[Figure]:
        """The logs that show more than a short list of layers does."""
        names = [
            each.name
            for each in boreholes
            if each.spt or each.pressuremeter or each.plate_load or len(each.layers) > _FEW_LAYERS
        ]
        return [attrs.evolve(each, title="Borehole logs") for each in self.site(names)]

    def conditions(
        self, conditions: Sequence[tuple[str, Slope, Series | None]], tallest: float = 230
    ) -> Figure:
        """One section for several load conditions: each a name, a slope and its slip surface."""
        return self._figure(lambda on: draw_conditions(on, conditions, self._looks, tallest))

    def site(self, names: Sequence[str], tallest: float = 330) -> list[Figure]:
        """Boreholes abreast on one scale of depth, with the piles that are checked in them."""
        figures = []
        for start in range(0, len(names), MOST_HOLES):
            holes = [self._boreholes[name] for name in names[start : start + MOST_HOLES]]
            piles = [self._piles_in(hole.name) for hole in holes]
            draw = partial(draw_site, holes=holes, piles=piles, looks=self._looks, tallest=tallest)
            figures.append(self._figure(draw))
        return figures

    def spread(self, comparison: Comparison) -> Figure | None:
        """Nothing, where there is neither a second value nor a limit to set a value against."""
        quantity = comparison.quantities[0]
        display = quantity.display
        bars = [
            Bar(
                name_of(row.result.method) + ("" if row.plugin.method.confirmed else " †"),
                row.result.value * display.scale,
                display.text(row.result.value),
                _role(row),
            )
            for row in comparison.rows
            if row.result.value is not None and not row.is_set_aside
        ]
        limit = None
        if display.limit is not None:
            label = f"Limit {display.sense} {display.limit}{unit_suffix(display.unit)}"
            limit = Mark(label, float(display.limit), both_ways=display.sense == "≤")
        if len({bar.printed for bar in bars}) < (1 if limit and len(bars) == 1 else 2):
            return None
        title = axis_title(quantity.label, display.unit)
        return self._figure(partial(draw_spread, bars=bars, title=title, limit=limit))

    def exhibit(self, group: Sequence[Drawing], check: Check | None = None) -> Figure:
        """Draw one group from `side_by_side`."""
        first = group[0]
        slope = (site_of(check).slope if check else None) or self._slope
        if isinstance(first, Chart):
            charts = [shown_chart(each) for each in group if isinstance(each, Chart)]
            figure = self._figure(partial(draw_charts, charts=charts))
        elif isinstance(first, Sketch):
            figure = self._figure(partial(draw_sketch, sketch=first))
        elif slope is None:
            return self.exhibit([_without_section(first)], check)
        else:
            figure = self.section(slope, first)
        captions = dict.fromkeys(plainly(each.caption) for each in group if each.caption)
        title = say("; ").join(say(each.title) for each in group)
        return attrs.evolve(figure, title=title, caption=" ".join(captions))

    def _piles_in(self, borehole: str) -> list[Pile]:
        piles = {
            site.pile.name: site.pile
            for site in map(site_of, self._checks)
            if site.pile and any(hole.name == borehole for hole in site.holes)
        }
        return [*piles.values()]

    def _figure(self, draw: Callable[[Canvas], float]) -> Figure:
        self._count += 1
        canvas = Canvas(self._prose)
        height = draw(canvas)
        return Figure(self._count, canvas.svg(height, f"figure {self._count}"))


def _slip_surface(comparison: Comparison) -> Series | None:
    result = comparison.outcome.governing
    for each in work_of(result) if result and result.value is not None else ():
        if isinstance(each, SectionDrawing) and each.compare and each.series:
            return attrs.evolve(
                each.series[0], label=f"F = {comparison.quantities[0].text(result)}"
            )
    return None


def _role(row: Row) -> Role:
    if row.governs:
        return "governs"
    sound = row.result.status == "ok" and not row.result.partial and row.plugin.method.confirmed
    return "may_govern" if sound else "shown_only"


def _without_section(drawing: SectionDrawing) -> Chart:
    axes = Axis("x", "m"), Axis("Elevation", "m")
    return Chart(drawing.title, *axes, drawing.series, caption=drawing.caption)
