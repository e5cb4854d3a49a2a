"""The chart of all the subgrade methods down a borehole."""

import math
import re

from pilecheck._kernel.working.results import work_of
from pilecheck._sheet.figures.plot import LogScale, decades_of

CASE = """
format = 1
project.title = "Profiles"
soils.soft = { kind = "clay", undrained_strength = 20, spt_n = 2 }
soils.stiff = { kind = "clay", undrained_strength = 150, spt_n = 30 }
boreholes.BH.layers = [{ soil = "soft", bottom = 10 }, { soil = "stiff", bottom = 20 }]
piles.P = { diameter = 0.6, length = 15 }
checks = [{ kind = "subgrade_modulus", depth = 5 }]
"""


def test_a_profile_stops_where_the_method_leaves_its_range(run):
    result = run(CASE, methods=["soft-clay-gradient"]).checks[0].result("soft-clay-gradient")
    (curve,) = work_of(result)[-1].series
    assert [math.isfinite(x) for x in curve.x] == [depth < 10 for depth in curve.y]


def test_one_chart_numbers_every_curve(write_case, command, tmp_path):
    assert command("check", write_case(CASE), "--html", "sheet.html").code == 0
    html = (tmp_path / "sheet.html").read_text(encoding="utf-8")
    assert html.count("Subgrade modulus down the borehole") == 1
    (chart,) = [svg for svg in re.findall(r"<svg.*?</svg>", html, re.S) if ". Davisson<" in svg]
    key = re.findall(r">(\d+)\. [A-Z]", chart)
    on_curves = re.findall(r">(\d+)<", chart.partition("Depth (m)")[2])
    assert len(key) > 6
    assert set(key) <= set(on_curves)


def test_the_axis_is_logarithmic_only_for_curves_decades_apart():
    assert decades_of([[0, 1e-3, 2e3, 4e3, 6e3], [1.5e5, math.nan]]) == (1e3, 2e5)
    assert decades_of([[2e3], [9e3]]) is None
    assert decades_of([[-1, 10], [1e5]]) is None
    assert decades_of([[0], [math.nan]]) is None
    assert math.isclose(LogScale(10, 1000, 0, 80)(100), 40)
