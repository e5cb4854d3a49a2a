"""What the figures show, and that they can be read."""

import math
import re
import subprocess
import sys

import pytest

import pilecheck
from pilecheck import Axis, Chart, SectionDrawing, Series, Slope, Soil
from pilecheck._kernel.model.slope import SlopeLayer
from pilecheck._sheet import render_html
from pilecheck._sheet.figures.profiles import has_pond, layer_tops
from sheet.cases import constant, crowded_case, plugin, run, section, words
from sheet.layout import label_faults, labels, lay_out, overflows
from toy import each_example, example_sheet

DEPTH = Axis("Depth", "m", downward=True)


def figures(html):
    return re.findall("<svg.*?</svg>", html, re.DOTALL)


def texts(svg):
    return [label[0] for label in labels(svg)]


def showing(name, *exhibits, kind="lateral_response"):
    def work(calc):
        for exhibit in exhibits:
            calc.show(exhibit)
        return calc.result(0.01)

    return plugin(name, work, kind)


def chart(title, *labels, unit="kN", y=DEPTH, compare=False):
    series = [Series(label, [0, 5], [0, 10]) for label in labels or [""]]
    return Chart(title, Axis(title, unit), y, series, compare=compare)


def captions(report):
    found = re.findall("<figcaption>(.*?)</figcaption>", render_html(report), re.S)[1:]
    return [words(each).partition(". ")[2] for each in found if "by each method" not in each]


def test_consecutive_charts_on_one_depth_axis_stand_side_by_side(tmp_path):
    charts = [chart("A"), chart("B"), chart("C", y=Axis("Load", "kN")), chart("D")]
    assert captions(run(tmp_path, [showing("one", *charts)])) == ["A; B.", "C.", "D."]


def test_an_overlay_replaces_only_the_figures_that_hold_nothing_more(tmp_path):
    plugins = [
        showing("bare", chart("Shear", compare=True)),
        showing("rich", chart("Shear", "predicted", "measured", compare=True)),
        showing("tonnes", chart("Shear", unit="tf", compare=True)),
    ]
    _site, overlay, rich, tonnes = map(texts, figures(render_html(run(tmp_path, plugins))))
    assert {"Bare", "Rich: predicted"} <= set(overlay)
    assert not {"measured", "Tonnes"} & set(overlay)
    assert "measured" in rich
    assert "Shear (tf)" in tonnes


def test_the_spread_chart_draws_values_and_limit_to_one_scale(tmp_path):
    plugins = [constant("low", 0.01), constant("high", 0.04), constant("middling", 0.02)]
    html = section(render_html(run(tmp_path, plugins, "allowable_displacement = 0.025")), "check-1")
    [svg] = figures(html)
    ticks = {text: (left + right) / 2 for text, left, _, right, _ in labels(svg)}
    bar = re.search(r'd="M(\S+) [\d.]+L(\S+) [^"]*" fill="#27415f', svg)
    limit = re.search(r'd="M(\S+) [^"]*"[^>]*stroke="#a3301c', svg)
    drawn = [float(x) for x in (bar[1], bar[2], limit[1])]
    assert drawn == pytest.approx([ticks["0"], ticks["40"], ticks["25"]], abs=0.2)
    assert "The greatest is 4 times the least." in words(html)


@pytest.mark.parametrize("values", [(0.01, 0.04), (0.02, 0.02, 0.02, 0.021)])
def test_there_is_no_chart_of_two_bars_or_of_equal_ones(tmp_path, values):
    plugins = [constant(f"m{n}", value) for n, value in enumerate(values)]
    assert "by each method" not in render_html(run(tmp_path, plugins))


def test_surfaces_are_overlaid_on_the_checks_own_section_at_true_scale(tmp_path):
    surface = SectionDrawing("Surface", [Series("", [10, 20, 32], [0, 0, 10])], compare=True)
    plugins = [showing(name, surface, kind="slope_fos") for name in ("first", "second")]
    html = render_html(run(tmp_path, plugins, "water = [[0, 2], [40, 6]]", "slope_fos"))
    [overlay] = figures(section(html, "check-1"))
    assert {"First", "Second", "Pond", "Water level"} <= set(texts(overlay))
    path = re.search(r'd="M([^"]*)"[^>]*stroke-width="1.9', overlay)[1]
    x0, y0, x1, y1, x2, y2 = map(float, path.replace("L", " ").split())
    assert y0 == y1
    assert [(x2 - x1) / 12, (y1 - y2) / 10] == pytest.approx([(x1 - x0) / 10] * 2, rel=3e-3)


def slope(ground, *tops, water=()):
    layers = [SlopeLayer(soil=Soil(name="any"), top=top) for top in ((), *tops)]
    return Slope(ground=ground, base=-5, layers=tuple(layers), water=water)


def test_layers_are_clipped_by_the_ground_the_layers_above_and_the_base():
    ground = ((0, 0), (10, 0), (10, 4), (20, 9))
    _, second, third, base = layer_tops(slope(ground, ((-5, 2), (25, 2)), ((0, -10), (20, 10))))
    assert second == [(0, 0), (10, 0), (10, 2), (20, 2)]
    assert third == [(0, -5), (5, -5), (10, 0), (12, 2), (20, 2)]
    assert base == [(0, -5), (20, -5)]


@pytest.mark.parametrize(("level", "ponded"), [(1, True), (0, False)])
def test_a_pond_between_vertical_walls_is_found(level, ponded):
    trench = ((0, 4), (5, 4), (5, 0), (9, 0), (9, 4), (15, 4))
    assert has_pond(slope(trench, water=((0, level), (15, level)))) == ponded


@pytest.mark.parametrize("x", [[], [0], [5, 5], [-2, -2], [1e-9, 3e-9], [1, math.nan, math.inf, 2]])
def test_flat_empty_and_broken_curves_still_draw(tmp_path, x):
    drawing = Chart("Odd", Axis("x"), Axis("y"), [Series("curve", x, x)])
    svg = figures(render_html(run(tmp_path, [showing("one", drawing)])))[-1]
    assert "curve" in texts(svg)
    assert not re.search("nan|inf", svg)
    assert label_faults(svg) == []


def test_drawing_imports_no_matplotlib():
    code = (
        "import sys, pilecheck._sheet.drawings, pilecheck._sheet.glyphs as glyphs\n"
        "sys.exit(not glyphs.text_width('a') or 'matplotlib' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


@each_example
def test_the_examples_labels_are_clear_and_their_ids_unique(path):
    html = example_sheet(path)
    assert [fault for svg in figures(html) for fault in label_faults(svg)] == []
    ids = re.findall(r' id="(.*?)"', html)
    assert len(ids) == len(set(ids))
    assert set(re.findall(r'(?:url\(|href=")#([\w-]+)', html)) <= set(ids)


def test_long_names_40_layers_and_30_checks_fit(tmp_path):
    path = tmp_path / "crowded.toml"
    path.write_text(crowded_case(layers=40, checks=30), encoding="utf-8")
    html = render_html(pilecheck.check(path))
    [log] = figures(section(html, "basis"))
    assert label_faults(log) == []
    assert "50/120" in texts(log)
    # The checks after the second repeat its layout, and would only slow the test.
    pages = lay_out(
        re.sub(r'<section class="check" id="check-3">.*</section>', "", html, flags=re.S)
    )
    assert overflows(html, pages) == []
    second_page = {
        box.element.get("id") for box in pages[1].descendants() if box.element is not None
    }
    assert "contents" in second_page
    assert "summary" not in second_page


def test_a_log_too_long_for_a_page_continues(tmp_path):
    path = tmp_path / "deep.toml"
    path.write_text(crowded_case(layers=70, checks=1), encoding="utf-8")
    firm = tmp_path / "firm"
    firm.mkdir()
    (firm / "inputs.html").write_text(
        '<section id="inputs">{% for name in case.boreholes %}'
        "{% for log in draw.logs(name) %}{{ log.svg }}{% endfor %}{% endfor %}</section>"
    )
    logs = figures(section(render_html(pilecheck.check(path), firm), "inputs"))
    extents = [text for log in logs for text in texts(log) if re.fullmatch(r"\S+ to \S+ m", text)]
    assert (len(logs), len(set(extents))) == (3, 70)
    assert [label_faults(log) for log in logs] == [[], [], []]
