"""In random sections, logs and charts, every label can be read and the figure keeps its height."""

import math
import random
import re
from itertools import accumulate, pairwise
from xml.etree import ElementTree

import attrs
import pytest
import shapely

from pilecheck import (
    Anchor,
    Axis,
    Borehole,
    Chart,
    Layer,
    Pile,
    PileRow,
    Series,
    Slope,
    Soil,
    SptTest,
)
from pilecheck._kernel.checker.case import Project
from pilecheck._kernel.model.slope import LineLoad, SlopeLayer, Surcharge, TensionCrack
from pilecheck._sheet.figures.borehole import draw_site
from pilecheck._sheet.figures.canvas import HAIRLINE, Canvas
from pilecheck._sheet.figures.charts import draw_charts
from pilecheck._sheet.figures.section import draw_conditions
from pilecheck._sheet.figures.soils import PILE, SoilLooks
from pilecheck._sheet.locale import localised
from pilecheck._sheet.symbols import Prose
from sheet.layout import label_faults, labels

NAMES = ("Fill", "崩積層", "Very stiff greyish brown silty clay with shells " * 2, "<b>&", "暴雨")
SOILS = [Soil(name=name, kind="sand") for name in NAMES]
LOOKS = SoilLooks(NAMES)


def runs_of(path):
    runs = [re.findall(r"(-?[\d.]+) (-?[\d.]+)", run) for run in path.get("d").split("M")[1:]]
    return [[(float(x), float(y)) for x, y in run] for run in runs]


def buried(svg):
    """The labels that lie on a pile, or on a line without a white ground of their own."""
    *paths, last = ElementTree.fromstring(svg)[0].findall("{*}path")
    backed = (last.get("fill"), last.get("stroke")) == ("#ffffff", "none")
    grounds = shapely.union_all([shapely.Polygon(run) for run in runs_of(last) if backed])
    piles, lines = [], []
    for path in paths if backed else [*paths, last]:
        runs = [run for run in runs_of(path) if len(run) > 1]
        if path.get("fill") == PILE.colour:
            piles += map(shapely.LineString, runs)
        elif path.get("stroke", "none") != "none" and float(path.get("stroke-width")) > HAIRLINE:
            lines += [] if path.get("clip-path") else map(shapely.LineString, runs)
    piles, lines = shapely.GeometryCollection(piles), shapely.GeometryCollection(lines)
    boxes = [(text, shapely.box(*edges).buffer(-0.4)) for text, *edges in labels(svg)]
    return [
        text
        for text, box in boxes
        if box.intersects(piles) or (box.intersects(lines) and not grounds.contains(box))
    ]


def random_pile(rng):
    size = {"diameter": rng.choice([0.3, 1.2, 2.5]), "length": rng.choice([2, 12.5, 43])}
    return Pile(name=rng.choice(NAMES), head_depth=rng.choice([-2, 0, 2.5]), **size)


def random_section(canvas, rng, tallest):
    width, high = rng.choice([20, 110, 600]), rng.choice([4, 30])
    left, crest = rng.choice([-100, 0, 1200]), rng.choice([0, 1850])

    def line(drop):
        return tuple((left + width * n / 3, crest - drop - rng.uniform(0, high)) for n in range(4))

    def x():
        return round(left + rng.uniform(0, width), 1)

    def some(make):
        return tuple(make() for _ in range(rng.choice([0, 0, 1, 2])))

    tops = [(), *(line(3 * number) for number in range(rng.randrange(4)))]
    layers = tuple(SlopeLayer(soil=rng.choice(SOILS), top=top) for top in tops)
    rows = some(lambda: PileRow(pile=random_pile(rng), x=x(), spacing=3))
    plain = Slope(ground=line(0), base=crest - 3 * high, layers=layers, pile_rows=rows)

    def anchor():
        at = x()
        head, tip = (at, plain.level_at(at)), (x(), crest - 1.5 * high)
        return Anchor(head=head, tip=tip, spacing=2, capacity=100, bond=50)

    conditions = []
    for name in rng.sample(NAMES, rng.randint(1, 4)):
        slope = attrs.evolve(
            plain,
            water=rng.choice([(), line(2)]),
            surcharges=some(lambda: Surcharge(x=(x(), x()), pressure=rng.uniform(1, 200))),
            line_loads=some(lambda: LineLoad(x=x(), vertical=50, horizontal=rng.uniform(-90, 90))),
            anchors=some(anchor),
            tension_crack=rng.choice([None, TensionCrack(depth=1.5, water_height=1)]),
            seismic_coefficient=rng.choice([0, 0.14]),
            vertical_seismic_coefficient=rng.choice([0, 0, -0.07]),
        )
        surface = Series("F = 1.234", *zip(*line(high / 2), strict=True))
        conditions.append((name, slope, rng.choice([surface, surface, None])))
    return draw_conditions(canvas, conditions, LOOKS, tallest)


def random_site(canvas, rng, tallest):
    holes, piles = [], [random_pile(rng) for _ in range(rng.choice([0, 1, 2, 5]))]
    for name in rng.sample(NAMES, rng.randint(1, 4)):
        steps = (rng.choice([0.25, 3, 9]) for _ in range(rng.choice([1, 5, 14])))
        edges = [0, *accumulate(steps)]
        layers = tuple(Layer(soil=rng.choice(SOILS), top=a, bottom=b) for a, b in pairwise(edges))
        depths = sorted(rng.uniform(0, edges[-1]) for _ in range(rng.choice([0, 4, 25])))
        tests = tuple(
            SptTest(depth=depth, n=rng.randrange(100), penetration=rng.choice([None, None, 0.12]))
            for depth in depths
        )
        water = rng.choice([None, -1.5, 0, 2])
        holes.append(Borehole(name=name, layers=layers, spt=tests, water_depth=water))
    own = [rng.choice([piles, piles, piles[:1]]) for _ in holes]
    return draw_site(canvas, holes, own, LOOKS, tallest)


def random_charts(canvas, rng, _tallest):
    count, depths = rng.choice([1, 2, 5, 9]), [n / 2 for n in range(30)]

    def curve(number):
        size, turn = rng.choice([1e-3, 40, 3e5]), rng.uniform(0, 6)
        values = [size * math.cos(turn + z / 2) * math.exp(-z / 6) for z in depths]
        return Series(f"{NAMES[number % 2]} {number}", values, depths)

    axes = Axis("Moment", "kN m", peak=True), Axis("Depth", "m", downward=True)
    charts = [Chart("Moment", *axes, map(curve, range(count))) for _ in range(rng.randint(1, 4))]
    return draw_charts(canvas, charts)


def faults(draw, seed, language):
    rng, canvas = random.Random(seed), Canvas(Prose())
    tallest = rng.choice([165, 230]) if draw is not random_charts else 200
    with localised(Project(language=language, units=rng.choice(["SI", "US"])), [], NAMES):
        height = draw(canvas, rng, tallest)
    svg = canvas.svg(height, "figure")
    return [*label_faults(svg), *buried(svg), *[height] * (height > tallest + 1e-6)]


@pytest.mark.parametrize("language", ["en", "zh-TW"])
@pytest.mark.parametrize("draw", [random_section, random_site, random_charts])
def test_labels_are_apart_readable_and_inside(draw, language):
    found = {seed: faults(draw, f"{language} {seed}", language) for seed in range(12)}
    assert {seed: each for seed, each in found.items() if each} == {}
