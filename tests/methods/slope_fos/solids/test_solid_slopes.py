"""rbsm-3d on whole slopes."""

import dataclasses
import math
from functools import cache

import meshio
import numpy as np
import pytest

import pilecheck
from pilecheck_methods.slope_fos._solids import (
    analysis,
    loading,
    motion,
    plan,
    section,
    slab,
    surfaces,
)

CAI_UGAI = [[0, 0], [10, 0], [25, 10], [35, 10]]


def case(*, soil=None, pile=None, head="free", options=None, **slope):
    rows = [{"pile": "row", "x": 17.5, "spacing": 2.4, "head": head}] if pile else []
    strength = {"cohesion": 10, "friction_angle": 20, "dilation_angle": 10} | (soil or {})
    stiffness = {"unit_weight": 20, "youngs_modulus": 2e5, "poissons_ratio": 0.25}
    given = {"ground": CAI_UGAI, "base": -4, "layers": [{"soil": "soil"}], "pile_rows": rows}
    return {
        "format": 1,
        "soils": {"soil": stiffness | strength},
        "piles": {"row": {"diameter": 0.8, "length": 9, "youngs_modulus": 6e7} | (pile or {})},
        "slope": given | slope,
        "checks": [{"kind": "slope_fos"}],
        "methods": {"rbsm-3d": {"cells": 20, "across": 2} | (options or {})},
    }


def run(**changes):
    return pilecheck.check(case(**changes), methods=["rbsm-3d"]).checks[0].result("rbsm-3d")


@cache
def natural():
    return run(), solved()


def solved():
    return analysis._LAST[0][1]


@pytest.fixture(scope="module", autouse=True)
def few_cuts():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(section, "_PLANES", 1)
        patch.setattr(surfaces, "_DEPTHS", (0.66, 1.21))
        yield
    analysis._LAST.clear()


@pytest.fixture(scope="module")
def piled():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(pilecheck.Calculation, "ask", lambda *_: pytest.fail("It asked a method."))
        report = pilecheck.check(case(pile={"moment_capacity": 200}), methods=["rbsm-3d"])
    return report, report.checks[0].result("rbsm-3d"), solved()


def test_cai_and_ugais_slope_without_piles():
    # Table 3 of Lin (2006): 1.13 by Bishop's method, and 1.14 by finite elements.
    result, _ = natural()
    assert (result.status, result.cautions) == ("ok", ())
    assert result.value == pytest.approx(1.14, rel=0.01)


def test_the_facing_and_the_initial_stress_hardly_change_the_collapse():
    mirrored = run(ground=[[0, 10], [10, 10], [25, 0], [35, 0]], options={"k0": 1.2})
    assert mirrored.value == pytest.approx(natural()[0].value, rel=0.005)


def test_a_drowned_slope_is_a_dry_one_of_buoyant_weight():
    drowned = run(water=[[0, 15], [35, 15]])
    assert drowned.value == pytest.approx(run(soil={"unit_weight": 10.19}).value, rel=0.005)


def test_blocks_cut_in_plan_but_with_no_pile_are_in_plane_strain():
    plane, found = natural()
    cuts = plan.plan_of(35.0, 1.2, [plan.Shaft(17.51, 0.4, True)], 1)
    cuts = dataclasses.replace(cuts, shaft=np.full(len(cuts.shaft), -1))
    body = slab.build_slab(found.site, found.slab.cells, cuts, found.surfaces)
    factor = loading.load(body.structure, 0.8, lambda _: None).factor
    assert factor == pytest.approx(plane.value, 0.005)


def test_the_blocks_fill_the_slab_and_are_in_balance(piled):
    found = piled[2]
    blocks, structure = found.slab.blocks, found.slab.structure
    assert blocks.volumes.sum() == pytest.approx(1.2 * (35 * 4 + 75 + 100), rel=1e-4)
    springs, stresses = structure.springs, found.path.states[-1].stresses
    forces = np.einsum("dp,dxp->xp", stresses, springs.measures[:, :3]) * springs.areas
    x, y, _ = forces[:, springs.bodies[1] < 0].sum(axis=1)
    assert (x, y) == pytest.approx((0, 20 * blocks.volumes.sum()), abs=1.0)
    assert np.abs(structure.resultants(stresses) - structure.loads).max() < 0.1


def test_a_pile_yields_at_its_capacity_and_leans_down_the_slope(piled):
    _, result, found = piled
    assert result.values["max_moment"] == pytest.approx(200, rel=0.01)
    assert 1.17 < result.value < 1.45
    assert 0 < result.values["force_on_pile"] <= result.values["max_shear"]
    assert 1 < result.values["slip_depth_at_pile"] < 6
    pile = motion.pile_response(found, 0)
    assert pile.deflections[0] > 0
    assert pile.moments[np.abs(pile.moments).argmax()] > 0
    assert (pile.moments[0], pile.shears[0]) == pytest.approx((0, 0), abs=0.5)


def test_a_fixed_head_stays_still_and_holds_more(piled):
    result = run(pile={"moment_capacity": 200}, head="fixed")
    pile = motion.pile_response(solved(), 0)
    assert result.value > 1.03 * piled[1].value
    assert abs(pile.deflections[0]) < 0.02 * np.abs(pile.deflections).max()
    assert abs(pile.moments[0]) == pytest.approx(200, rel=0.02)


def test_a_pile_that_is_weak_in_shear_holds_less(piled):
    result = run(pile={"moment_capacity": 200, "shear_capacity": 20})
    assert result.values["max_shear"] == pytest.approx(20, rel=0.01)
    assert 1.13 < result.value < piled[1].value


def test_the_mesh_for_paraview_leaves_out_only_the_pile(piled, tmp_path):
    piled[0].write_vtk(tmp_path)
    meshes = [meshio.read(path) for path in tmp_path.glob("*.vtu")]
    [corners] = [each.points[each.cells[0].data] for each in meshes if "wedge" in each.cells_dict]
    a, b = (corners[:, k, :2] - corners[:, 0, :2] for k in (1, 2))
    areas = np.abs(a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]) / 2
    volume = areas @ (corners[:, 3:, 2] - corners[:, :3, 2]).mean(axis=1)
    assert volume == pytest.approx(1.2 * 315 - 9 * 0.75 * math.sqrt(3) * 0.4**2, rel=1e-3)


def test_a_factor_that_has_not_levelled_is_out_of_range(monkeypatch):
    monkeypatch.setattr(loading, "_MOST_INCREMENTS", 1)
    assert run(soil={"cohesion": 11}).status == "out_of_range"


def test_ground_that_cannot_stand_is_overloaded():
    assert run(soil={"cohesion": 0, "pore_pressure_ratio": 0.95}).overloaded


def test_it_says_what_it_cannot_take():
    rows = [{"pile": "row", "x": x, "spacing": s} for x, s in ((15, 2.4), (20, 3.2))]
    assert "differ in spacing" in run(pile_rows=rows).reasons[0]
    anchor = {"head": [16, 4], "tip": [30, 0], "spacing": 2, "capacity": 200}
    assert "anchors" in run(anchors=[anchor]).reasons[0]


@pytest.mark.parametrize(
    ("share", "verdict"), [(0.8, "pass"), (0.9, "inconclusive"), (1.1, "fail")]
)
def test_with_piles_it_gives_no_pass_within_its_known_excess(share, verdict):
    piled = case(pile={"moment_capacity": 400})
    piled["checks"][0]["required"] = share * run(pile={"moment_capacity": 400}).value
    assert pilecheck.check(piled, methods=["rbsm-3d"]).verdict == verdict
