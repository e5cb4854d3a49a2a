"""Cases and plugins that the sheet's tests share."""

import json
import re
from html import unescape
from types import SimpleNamespace

import attrs

import pilecheck
from pilecheck import Method, hookimpl

GROUND = """
[soils.clay_1]
unit_weight = "1.9 t/m3"
[boreholes.BH]
layers = [{ soil = "clay_1", bottom = 20 }]
[piles.P]
diameter = "60 cm"
length = 12
"""
SLOPE = """
[slope]
ground = [[0, 0], [10, 0], [30, 10], [40, 10]]
base = -5
layers = [{ soil = "clay_1" }]
"""


def plugin(method_id, work, kind="lateral_response", **description):
    """A plugin whose hook is `work(calc)`."""

    def hook(check, calc):
        return work(calc)

    method = Method(**{"id": method_id, "title": method_id.title(), "source": "None"} | description)
    members = {"METHOD": method, kind: hookimpl(hook), "__name__": "firm", "__version__": "2.5"}
    return SimpleNamespace(**members)


def constant(method_id, value, kind="lateral_response", **description):
    return plugin(method_id, lambda calc: calc.result(value), kind, **description)


def run(folder, plugins, check="", kind="lateral_response", head="", ground=GROUND, skip=()):
    """Run one check with the given plugins alone."""
    needs = {"lateral_response": "shear = 100", "slope_fos": "", "axial_capacity": ""}[kind]
    path = folder / "case.toml"
    body = f'[[checks]]\nkind = "{kind}"\n{needs}\n{check}\n'
    text = f"format = 1\n{head}\n{ground}{SLOPE if kind == 'slope_fos' else ''}{body}"
    path.write_text(text, encoding="utf-8")
    ids = [each.METHOD.id for each in plugins]
    return pilecheck.check(path, plugins=plugins, methods=ids, skip=skip)


def set_as(report, **settings):
    project = attrs.evolve(report.case.project, **settings)
    return attrs.evolve(report, case=attrs.evolve(report.case, project=project))


def section(html, name):
    return re.search(rf'<section[^>]* id="{name}">(.*?)</section>', html, re.DOTALL)[1]


def words(html):
    """The text as a reader sees it, without figures. A subscript stands in braces."""
    html = re.sub(r"<(svg|style)\b.*?</\1>", "", html, flags=re.DOTALL)
    html = re.sub(r"<sub>(.*?)</sub>", r"{\1}", html)
    html = re.sub(r"</?(?:td|th|p|h\d|div|br)\b[^>]*>", " ", html)
    return " ".join(unescape(re.sub(r"<[^>]+>", "", html)).split())


def crowded_case(layers=40, checks=30):
    """Long names, thin layers, many tests and every feature of a section."""
    long = "Very stiff greyish brown slightly sandy silty CLAY with occasional shell fragments"
    long += " 灰色粉土質黏土"
    kinds = ("gravel", "sand", "silt", "clay", "peat", "rock")
    soils = [
        json.dumps(f"{number} {long}" if number % 9 == 0 else f"S_{number}")
        for number in range(layers)
    ]
    text = f'format = 1\n[project]\ntitle = "{long * 2}"\njob_number = "{"J" * 40}"\n'
    text += f'designed_by = "{long}"\nchecked_by = "結構組"\nrevision = "P01.2 draft for comment"\n'
    text += "date = 2026-01-31\n"
    for number, soil in enumerate(soils):
        text += f'[soils.{soil}]\nkind = "{kinds[number % 6]}"\nunit_weight = "1.9 t/m3"\n'
        text += "cohesion = 10\nfriction_angle = 28\nspt_n = 12\n"
    bottoms = [0.1 * number + (25 if number > layers / 2 else 2) for number in range(layers)]
    strata = ", ".join(
        f"{{soil = {s}, bottom = {b:.1f}}}" for s, b in zip(soils, bottoms, strict=True)
    )
    tests = ", ".join(f"{{depth = {0.4 * n + 1:.1f}, n = {7 * n % 45 + 1}}}" for n in range(50))
    text += f'[boreholes."{long}"]\nwater_depth = -1.5\nlayers = [{strata}]\n'
    text += f'spt = [{tests}, {{depth = 24, n = 50, penetration = "120 mm"}}]\n'
    text += f'[piles."{"W" * 70}"]\ndiameter = 0.8\nlength = 14\nhead_depth = -2\n'
    tops = ", ".join(
        f"{{soil = {soil}, top = [[0, {6 - n * 0.4:.1f}], [60, {14 - n * 0.6:.1f}]]}}"
        for n, soil in enumerate(soils[1:])
    )
    text += f"""[slope]
ground = [[0, 12], [15, 12], [25, 6], [30, 6], [30, 3], [40, 0], [60, 0]]
base = -12
layers = [{{soil = {soils[0]}}}, {tops}]
water = [[0, 8], [32, 2], [60, 2]]
surcharges = [{{x = [2, 12], pressure = 20}}, {{x = [8, 20], pressure = 12.5}}]
tension_crack = {{depth = 1.5, water_height = 1}}
pile_rows = [{{pile = "{"W" * 70}", x = 27, spacing = 2.4, shear_force = 100}}]
"""
    for number in range(checks):
        text += f'[[checks]]\nkind = "subgrade_modulus"\ndepth = {1 + number * 0.5}\n'
        text += f'name = "{long if number == 1 else "Depth"} {number}"\nmethods = ["fukuoka-uto"]\n'
    return text
