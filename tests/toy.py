"""A small case and made-up plugins, for testing the core apart from any real method."""

from functools import cache
from pathlib import Path
from types import SimpleNamespace

import attrs
import pytest

import pilecheck
from pilecheck._sheet import render_html

ROOT = Path(__file__).parents[1]
EXAMPLES = sorted((ROOT / "examples").glob("*.toml"))
#: Each example's tests share a worker, so that it is run only once.
each_example = pytest.mark.parametrize(
    "path", [pytest.param(p, id=p.stem, marks=pytest.mark.xdist_group(p.stem)) for p in EXAMPLES]
)

GROUND = """format = 1
[soils.sand]
kind = "sand"
unit_weight = 19
cohesion = 2
friction_angle = 30
spt_n = 12
[boreholes.BH1]
layers = [{ soil = "sand", bottom = 20 }]
[piles.P1]
diameter = 0.5
length = 12
material = "concrete"
installation = "driven"
"""
SLOPE = """[slope]
ground = [[0, 0], [10, 0], [30, 10], [40, 10]]
base = -10
layers = [{ soil = "sand" }]
"""
SECTION = """[piles.P1.section]
concrete_strength = "35 MPa"
steel_strength = "420 MPa"
bars = 8
bar_area = "300 mm2"
bar_circle = 0.38
"""
CHECKS = {
    "lateral_force": "spacing = 2.4\nsliding_depth = 4\n",
    "subgrade_modulus": "depth = 5\n",
    "lateral_response": "shear = 50\n",
    "lateral_capacity": "shear = 50\n",
    "axial_capacity": 'direction = "uplift"\n',
    "section_capacity": 'moment = 50\nloads = "working"\n',
    "slope_fos": "",
}


@cache
def example_report(path):
    return pilecheck.check(path, quick=True)


@cache
def example_sheet(path, language="en"):
    """At full length."""
    report = example_report(path)
    project = attrs.evolve(report.case.project, length="full", language=language)
    return render_html(attrs.evolve(report, case=attrs.evolve(report.case, project=project)))


def case(kind="lateral_force", more=""):
    table = {"slope_fos": SLOPE, "section_capacity": SECTION}.get(kind, "")
    return f'{GROUND}{table}[[checks]]\nkind = "{kind}"\n{CHECKS[kind]}{more}\n'


def plugin(name, body, kind="lateral_force", **about):
    """A method that runs `body(check, calc, options)`, or returns `body` if it is a number."""

    @pilecheck.hookimpl
    def hook(check, calc, options):
        return body(check, calc, options) if callable(body) else calc.result(body)

    method = pilecheck.Method(id=name, title=name, source="A test", **about)
    return SimpleNamespace(METHOD=method, **{kind: hook})


def only(*plugins):
    """The arguments of `pilecheck.check` that run just these plugins."""
    return {"plugins": plugins, "methods": [each.METHOD.id for each in plugins]}
