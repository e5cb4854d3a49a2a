"""Whole analyses: closed forms, published slopes, symmetries and piles."""

import dataclasses
import math
import tomllib
from functools import cache

import attrs
import numpy as np
import pytest

import pilecheck
from pilecheck_methods.slope_fos._elements import assembly as model
from pilecheck_methods.slope_fos._elements import mesh, piles, shapes, sites
from pilecheck_methods.slope_fos._elements import refinement as analysis
from pilecheck_methods.slope_fos._elements.plan import PILE, SOIL, Focus
from pilecheck_methods.slope_fos._sheets.elements import result as sheet

GROUND = "[[0, 0], [10, 0], [25, 10], [35, 10]]"
SOIL_DATA = "cohesion = 10\nfriction_angle = 20\ndilation_angle = 10"
ROW = '[[slope.pile_rows]]\npile = "p"\nx = 17.5\nspacing = 2.4\n'


def case(ground=GROUND, soil=SOIL_DATA, slope="", weight=20, pile="length = 15", elements=300):
    return f"""
format = 1
project.title = "Slope"
methods.fem = {{ elements = {elements}, elements_3d = 250 }}
[soils.a]
unit_weight = {weight}
youngs_modulus = 2e5
poissons_ratio = 0.25
{soil}
[piles.p]
diameter = 0.8
youngs_modulus = 6e7
{pile}
[[checks]]
kind = "slope_fos"
name = "slope"
[slope]
ground = {ground}
base = -10
layers = [{{ soil = "a" }}]
{slope}
"""


@pytest.fixture
def fem(run):
    return lambda text: run(text, methods=["fem"]).checks[0].result("fem")


@cache
def natural_factor():
    return pilecheck.check(tomllib.loads(case()), methods=["fem"]).checks[0].result("fem").value


@pytest.fixture
def site_of(write_case):
    def build(text):
        check = pilecheck.load_case(write_case(text)).checks[0]
        return sites.sites_of(check, tuple(layer.soil for layer in check.slope.layers), 2 / 3)[0]

    return build


def grid_of(site, elements=250):
    stacked = analysis._columns(site, Focus(10, 28, 6), elements)[0]
    return mesh.build_grid(site.ground.section, stacked, site.shafts)


@pytest.mark.parametrize("phi", [0, 20])
def test_prandtls_bearing_capacity(fem, phi):
    tan = math.tan(math.radians(phi))
    n_q = math.exp(math.pi * tan) * math.tan(math.radians(45 + phi / 2)) ** 2
    pressure = 10 * ((n_q - 1) / tan if phi else 2 + math.pi)
    load = f"surcharges = [{{ x = [18, 22], pressure = {pressure} }}]"
    soil = f"cohesion = 10\nfriction_angle = {phi}"
    result = fem(case("[[0, 0], [40, 0]]", soil, load, weight=0.001, elements=800))
    assert result.value == pytest.approx(1, abs=0.015)


def test_cai_and_ugais_natural_slope(fem):
    assert fem(case(elements=600)).value == pytest.approx(1.14, rel=0.015)


def test_a_cohesionless_slope_slides_as_an_infinite_one(fem):
    result = fem(case(soil="cohesion = 0\nfriction_angle = 40"))
    assert result.value == pytest.approx(1.5 * math.tan(math.radians(40)), rel=0.025)


def test_a_vertical_cut_falls_near_its_known_stability_number(fem):
    """γH/c lies between 3.77 and the 3.83 of the critical circle."""
    result = fem(case("[[0, 0], [15, 0], [15, 10], [35, 10]]", "undrained_strength = 50"))
    assert result.value * 20 * 10 / 50 == pytest.approx(3.8, rel=0.04)


def test_a_mirrored_slope_under_a_seismic_force_is_as_safe(fem):
    shaken = "seismic_coefficient = 0.1"
    one = fem(case(slope=shaken)).value
    other = fem(case("[[-35, 10], [-25, 10], [-10, 0], [0, 0]]", slope=shaken)).value
    assert one == pytest.approx(other, rel=1e-6)
    assert one < 0.9 * natural_factor()


def test_a_submerged_slope_is_a_buoyant_one(fem):
    submerged = fem(case(slope="water = [[0, 30], [35, 30]]"))
    assert submerged.value == pytest.approx(fem(case(weight=20 - 9.81)).value, rel=0.002)


def test_a_slab_without_a_pile_is_in_plane_strain(site_of, monkeypatch):
    def all_soil(*arguments):
        grid = mesh.build_grid(*arguments)
        grid.kind[:] = SOIL
        return grid

    def no_piles(site, grid):
        return model.build_body(dataclasses.replace(site, shafts=[]), grid)

    plane = natural_factor()
    monkeypatch.setattr(analysis, "build_grid", all_soil)
    monkeypatch.setattr(analysis, "build_body", no_piles)
    slab = analysis.solve(site_of(case(slope=ROW)), Focus(10, 28, 6), 350, 1.2, lambda text: None)
    assert slab.limit.factor == pytest.approx(plane, rel=0.02)


@pytest.mark.parametrize("shape", ["round", "square"])
@pytest.mark.parametrize("head_depth", [-2, 0, 2])
def test_the_mesh_holds_the_pile_and_the_ground(site_of, shape, head_depth):
    pile = f'length = 9\nshape = "{shape}"\nhead_depth = {head_depth}'
    grid = grid_of(site_of(case(slope=ROW, pile=pile)))
    volumes = shapes.geometry(grid.coordinates, 3)[2].sum(axis=1)
    half = 0.32 * (math.pi / 4 if shape == "round" else 1)
    assert volumes.min() > 0
    assert volumes[grid.kind == PILE].sum() == pytest.approx(9 * half, rel=0.005)
    assert volumes.sum() == pytest.approx(1.2 * 525 + max(-head_depth, 0) * half, rel=1e-4)


@pytest.mark.parametrize("shape", ["round", "square"])
def test_a_pond_presses_on_every_face_of_the_slab(site_of, shape):
    def loads(**changes):
        site = site_of(case(pile=f'length = 9\nshape = "{shape}"', **changes))
        return model.build_body(site, grid_of(site))[1]

    submerged = loads(slope="water = [[0, 30], [35, 30]]\n" + ROW)
    assert submerged == pytest.approx(loads(slope=ROW, weight=20 - 9.81), abs=0.01)


@pytest.mark.parametrize("head", ["free", "unrotated", "hinged", "fixed"])
def test_each_head_holds_what_it_should(site_of, head):
    site = site_of(case(slope=f'{ROW}head = "{head}"'))
    grid = grid_of(site)
    body, loads = model.build_body(site, grid)
    moved = np.zeros_like(grid.points)
    moved[grid.cells] = body.spread(body.elastic_movement(loads)).reshape(-1, 20, 3)
    x, y, _ = grid.points.T
    on_head = np.isin(np.arange(len(x)), grid.cells[grid.kind == PILE])
    on_head &= y > 15 + (x - 17.5) / 1.5 - 0.1
    assert (not moved[on_head & (x == 17.5), 0].any()) == (head in ("hinged", "fixed"))
    assert (np.ptp(moved[on_head, 1]) == 0) == (head in ("unrotated", "fixed"))


def test_a_row_of_piles_holds_the_slope_and_bends_as_a_beam(fem):
    result = fem(case(slope=ROW, pile="length = 15"))
    assert 1.35 < result.value < 1.65
    found = piles.response(sites._LAST[0][1], 0)
    gaps = np.diff(found.depths)
    from_shear = np.cumsum(gaps * (found.shears[1:] + found.shears[:-1]) / 2)
    most = result.values["max_moment"]
    peak = found.moments.argmax()  # Below it the elements are too long for the trapezium rule.
    gained = found.moments[1:peak] - found.moments[0]
    assert gained == pytest.approx(from_shear[: peak - 1], abs=0.08 * most)
    assert peak > 3
    curvature = np.diff(np.diff(found.deflections) / gaps) / (gaps[1:] + gaps[:-1]) * 2
    assert curvature.max() * 6e7 * math.pi * 0.8**4 / 64 == pytest.approx(most, rel=0.2)


def test_the_interface_follows_the_soils_data_and_is_never_stronger(site_of):
    soil = site_of(case(soil=SOIL_DATA + "\ninterface_friction_angle = 10")).ground.soils[0]
    contact = sites.interface_of(soil, 0.5)
    assert (contact.friction_angle.top, contact.cohesion.top) == pytest.approx((10, 4.845), 1e-3)
    rough = attrs.evolve(soil, interface_friction_angle=pilecheck.Graded(30, 30))
    assert sites.interface_of(rough, 0.5).friction_angle.top == 20
    unstated = attrs.evolve(soil, interface_friction_angle=None)
    assert sites.interface_of(unstated, 0.5).cohesion.top == 5


def test_rows_of_different_spacings_are_not_applicable(fem):
    result = fem(case(slope=ROW + ROW.replace("17.5", "22").replace("2.4", "3")))
    assert result.status == "not_applicable"
    assert "differ in spacing" in result.reasons[0]


def test_a_mesh_past_the_limit_is_refused(fem):
    x = np.linspace(0, 35, 6000)
    ground = np.column_stack([x, 5 + 5 * np.tanh(x / 6 - 3)]).tolist()
    result = fem(case(ground, slope=ROW))
    assert result.status == "not_applicable"
    assert "the limit is 10,000" in result.reasons[0]


def test_a_mesh_error_beyond_the_margin_gives_no_pass(run, monkeypatch):
    monkeypatch.setattr(sheet, "_LARGE_ERROR", 0)
    text = case(elements=100)
    found = run(text, methods=["fem"]).checks[0].result("fem")
    for errors, verdict in ((0.5, "inconclusive"), (1.5, "pass")):
        required = found.value - errors * found.values["mesh_error"]
        limited = text.replace('name = "slope"', f"{required = }")
        assert run(limited, methods=["fem"]).verdict == verdict
