"""The section of several load conditions, boreholes abreast, and labelled maxima."""

import math
import re

import attrs
import pytest

import pilecheck
from pilecheck import Axis, Chart, Series, Sketch
from pilecheck._kernel.model.slope import Surcharge
from pilecheck._sheet.drawings import Draughtsman
from pilecheck._sheet.figures.svg import thinned
from pilecheck._sheet.locale import localised
from pilecheck._sheet.symbols import Prose
from sheet.layout import labels
from toy import ROOT

SURFACE = Series("F = 1.598", [15, 43, 85], [100, 102, 127])


@pytest.fixture(scope="module")
def landslide():
    return pilecheck.load_case(ROOT / "examples" / "landslide.toml")


@pytest.fixture(scope="module")
def pier():
    return pilecheck.load_case(ROOT / "examples" / "bridge-pier.toml")


def drawer(case=None):
    return Draughtsman(case, Prose())


def texts(figure):
    return [label[0] for label in labels(figure.svg)]


def strokes(figure, paint):
    """The runs of points that are drawn so."""
    paths = re.findall(rf'<path d="([^"]*)"[^>]*{paint}', figure.svg)
    runs = (run.rstrip("z").split("L") for path in paths for run in path.split("M")[1:])
    return [[tuple(map(float, point.split())) for point in run] for run in runs]


def test_conditions_name_only_what_differs_and_share_a_surface(landslide):
    wet = landslide.slope
    low = attrs.evolve(wet, water=((0, 98), (110, 121)))
    finer = Series("F = 1.833", [15, 29, 43, 85], [100, 101, 102, 127])
    other = Series("F = 1.315", [15, 43, 85], [100, 99, 127])
    quake = attrs.evolve(low, seismic_coefficient=0.14)
    conditions = [("Storm", wet, SURFACE), ("Normal", low, finer), ("Quake", quake, other)]
    figure = drawer(landslide).conditions(conditions, 165)
    assert {
        *("Storm: F = 1.598", "Normal: F = 1.833", "Quake: F = 1.315", "Quake:kh= 0.14"),
        *("Storm: Water level", "Normal, Quake: Water level", "Surcharge 9.807 kPa", "kh= 0.14"),
    } <= set(texts(figure))
    assert texts(figure).count("9.807 kPa") == 1
    assert sorted(map(len, strokes(figure, 'stroke="#c8102e"'))) == [2, 2, 3]  # two are the key's


def test_a_conditions_name_is_never_translated(landslide):
    with localised(attrs.evolve(landslide.project, language="zh-TW"), [], []):
        figure = drawer(landslide).conditions([("Depth", landslide.slope, SURFACE)])
    assert {"Depth：F = 1.598", "地下水位"} <= set(texts(figure))


def test_two_equal_surcharges_are_both_drawn(landslide):
    slope = attrs.evolve(landslide.slope, surcharges=(Surcharge(x=(46, 54), pressure=10),) * 2)
    assert texts(drawer(landslide).conditions([("A", slope, None)])).count("10 kPa") == 2


@pytest.mark.parametrize(
    ("levels", "span", "ways"),
    [
        ((100, 110, 130), None, {-1}),
        ((130, 110, 100), None, {1}),
        ((100, 130, 100), (60, 105), {1}),
        ((100, 130, 100), None, {-1, 1}),
    ],
)
def test_the_seismic_arrow_points_the_way_of_sliding(landslide, levels, span, ways):
    ground = tuple(zip((0, 55, 110), levels, strict=True))
    slope = attrs.evolve(landslide.slope, ground=ground, seismic_coefficient=0.1)
    figure = drawer(landslide).conditions([("A", slope, span and Series("", span, [125, 102]))])
    shafts = [run for run in strokes(figure, 'stroke-width="1.1"') if len(run) == 2]
    assert {math.copysign(1, tip[0] - tail[0]) for tail, tip in shafts} == ways


def test_a_site_draws_its_pile_to_scale_and_dimensions_it(pier):
    [figure] = drawer(pier).site([*pier.boreholes])
    assert {"B-1", "B-3", "D = 1.5 m", "L = 43 m", "2.5 m", "45.5 m"} <= set(texts(figure))
    assert texts(figure).count("(5) gravel") == 1
    (left, head), _, (right, tip), _ = strokes(figure, 'fill="#4a4a4a"')[0]
    assert (tip - head) / (right - left) == pytest.approx(43 / 1.5, rel=0.02)
    ticks = {text: top for text, _, top, edge, _ in labels(figure.svg) if edge < 30}
    assert tip - head == pytest.approx((ticks["60"] - ticks["0"]) * 43 / 60, abs=0.2)
    [low] = drawer(pier).site([*pier.boreholes], 165)
    assert "50/210" in set(texts(figure)) - set(texts(low))


def test_a_fifth_borehole_starts_a_figure_and_alone_has_its_layers_named(pier):
    _, second = drawer(pier).site(["B-1", "B-2", "B-3", "B-1", "B-2"])
    assert {"0 to 9 m", "loose_sand (sand)"} <= set(texts(second))


@pytest.mark.parametrize(
    ("others", "expected"), [([], []), ([-1617.3], []), ([900, 2222.2], ["2222"])]
)
def test_the_first_series_peak_is_labelled_and_the_greatest_if_it_differs(others, expected):
    series = [Series("", [0, 801, peak, math.nan], range(4)) for peak in (-1617.3, *others)]
    chart = Chart("M", Axis("M", "kN m", peak=True), Axis("z", downward=True), series)
    plain = attrs.evolve(chart, x=Axis("M", "kN m"))
    marked, unmarked = (texts(drawer().exhibit([each])) for each in (chart, plain))
    assert [it for it in marked if re.fullmatch(r"−?\d\d+[1-9]", it)] == [*expected, "−1617"]
    assert "−1617" not in unmarked


def test_a_sketchs_scale_bar_is_true(pier):
    with localised(attrs.evolve(pier.project, units="US"), [], []):
        figure = drawer().exhibit([Sketch("Plan", [Series("", [0, 30.48], [0, 5])])])
    [line], [bar] = (strokes(figure, f'stroke-width="{width}"') for width in (1.2, 0.8))
    assert texts(figure) == ["10 ft"]
    assert (bar[-1][0] - bar[0][0]) * 10 == pytest.approx(line[1][0] - line[0][0], rel=0.01)


def test_thinning_keeps_the_shape_of_a_curve_and_its_spikes():
    arc = [(100 * math.cos(n / 1000), 100 * math.sin(n / 1000)) for n in range(1500)]
    kept = thinned(arc)
    longest = max(map(math.dist, kept, kept[1:]))
    assert len(kept) < 30
    assert longest**2 / 800 < 0.15  # the gap between a chord and its arc
    spike = [(0, 0), (0, 5), (0, 9), (40, 9), (20, 9), (20, 30)]
    assert thinned(spike) == [spike[0], *spike[2:]]
