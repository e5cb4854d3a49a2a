"""The block model on whole slopes."""

import signal
import subprocess
import sys
import tomllib
from functools import cache

import meshio
import numpy as np
import pytest

import pilecheck
from pilecheck_methods.slope_fos._blocks import cells, slab, solver, structure
from pilecheck_methods.slope_fos._blocks import remeshing as analysis
from pilecheck_methods.slope_fos._ground.sampling import Ground
from pilecheck_methods.slope_fos._ground.soils import model_of
from pilecheck_methods.slope_fos._section.strips import build_section

ZOU, CAI_UGAI = "[[0, 0], [10, 0], [30, 10], [40, 10]]", "[[0, 0], [10, 0], [25, 10], [35, 10]]"
COARSE = "[methods.rbsm]\nblocks = 150\nadaptations = 0\n"


def case(ground=CAI_UGAI, soil="dilation_angle = 10", slope="", pile="", check="", more=COARSE):
    layers = "" if "layers" in slope else 'layers = [{ soil = "soil" }]'
    strength = "" if "cohesion" in soil else "cohesion = 10\nfriction_angle = 20"
    weight = "" if "unit_weight" in soil else "unit_weight = 20"
    return f"""format = 1
[soils.soil]
youngs_modulus = "200 MPa"
poissons_ratio = 0.25
{weight}
{strength}
{soil}
[piles.row]
diameter = 0.8
youngs_modulus = "60 GPa"
{pile if "length" in pile else f"length = 15{chr(10)}{pile}"}
[slope]
ground = {ground}
base = -10
{layers}
{slope}
[[checks]]
kind = "slope_fos"
{check}
{more}
"""


def row(spacing=2.4, head="free", x=17.5):
    return f'pile_rows = [{{ pile = "row", x = {x}, spacing = {spacing}, head = "{head}" }}]'


@cache
def solve(text, method="rbsm"):
    """Each state on the way to collapse is found apart, and only the last gives a result."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(analysis, "_APPROACH", analysis._APPROACH[-1:])
        return pilecheck.check(tomllib.loads(text), methods=[method]).checks[0].results[0]


def steps(report):
    work = report.to_dict()["checks"][0]["results"][0]["work"]
    return {item["symbol"]: item["value"] for item in work if item["type"] == "step"}


@pytest.mark.parametrize(
    ("text", "published", "within"),
    [
        (case(ZOU, more=""), 1.35, 0.03),
        (case(slope=row(1.6), more=""), 1.51, 0.05),
        (case(slope=row(2.4), more=""), 1.42, 0.05),
        (case(slope=row(4.8), more=""), 1.27, 0.05),
    ],
    ids=["Zou", "2D", "3D", "6D"],
)
def test_lin_2006(text, published, within):
    """Section 3.1 and table 4. Table 3 is missed, as the next test and the manual explain."""
    assert solve(text).value == pytest.approx(published, rel=within)


def test_the_natural_slope_converges_below_lins_value():
    """A rigid rotation at Davis's strength bounds F from above, so Lin's 1.17 is out of reach."""
    factor = solve(case(more="")).value
    phi, psi = np.arctan(np.tan(np.radians([20, 10])) / factor)
    davis = np.cos(psi) * np.cos(phi) / (1 - np.sin(psi) * np.sin(phi))
    bound = davis * solve(case(soil=""), "log-spiral").value
    assert 0.99 * bound < factor < 1.001 * bound and factor < 0.97 * 1.17


@pytest.mark.parametrize(
    ("soil", "slope"),
    [
        ("cohesion = 40\nfriction_angle = 0", ""),
        ("cohesion = [15, 50]\nfriction_angle = 0", "water = [[0, 4], [35, 4]]"),
        ("", "water = [[0, 0], [10, 0], [35, 7]]\nseismic_coefficient = 0.1"),
        ("pore_pressure_ratio = 0.25", "surcharges = [{ x = [25.5, 31], pressure = 20 }]"),
    ],
)
def test_water_and_loads_act_as_in_limit_analysis(soil, slope):
    text = case(soil=soil, slope=slope)
    assert 0.96 < solve(text).value / solve(text, "log-spiral").value < 1.003


def test_the_mirrored_slope_has_the_same_factor():
    mirrored = case("[[-35, 10], [-25, 10], [-10, 0], [0, 0]]", slope=row(x=-17.5))
    assert solve(mirrored).value == pytest.approx(solve(case(slope=row())).value, rel=1e-4)


def test_a_submerged_slope_equals_its_buoyant_twin():
    under_water = solve(case(slope="water = [[0, 14], [35, 14]]"))
    assert under_water.value == pytest.approx(
        solve(case(soil="dilation_angle = 10\nunit_weight = 10.19")).value, rel=2e-3
    )


def test_the_reactions_balance_the_loads(write_case):
    loads = "seismic_coefficient = 0.05\nsurcharges = [{ x = [26, 30], pressure = 10 }]"
    [check] = pilecheck.load_case(write_case(case(slope=loads))).checks
    soils = (check.slope.layers[0].soil,)
    ground = Ground(build_section(model_of(check, soils), 1), soils)
    mesh = cells.cut(
        ground.section, cells.crossed_squares(ground.section, (0, 0, 35, 20), 4), [], 4
    )
    model = slab.build_slab(ground, mesh, 4, 1.5).assembly
    forces = solver.deformation(structure.Structure(model), 1.0).forces
    supports = model.springs.second < 0
    reactions = np.einsum("pd,pdx->px", forces, model.springs.frames)[supports]
    weight = 20 * (35 * 10 + 75 + 100)
    assert reactions.sum(axis=0) == pytest.approx(
        1.5 * np.array([0.05 * weight, weight + 40, 0]), abs=0.5
    )
    x, y = model.springs.points[supports, :2].T
    # The foundation, the triangle under the face and the block behind the crest.
    by_x, by_y = 20 * np.array([350, 75, 100]) @ [[17.5, 5], [20, 40 / 3], [30, 15]]
    moment = (x * reactions[:, 1] - y * reactions[:, 0]).sum()
    assert moment == pytest.approx(1.5 * (by_x + 40 * 28 - 0.05 * by_y), rel=1e-4)


def test_the_work_of_the_mechanism_balances(run):
    found = steps(run(case(slope=row(), pile="moment_capacity = 300"), methods=["rbsm"]))
    assert found["D_p"] > 0.03 * found["W"] and abs(found["ΔW"]) < 2e-3 * found["W"]


def test_weak_or_short_piles_give_less_and_a_held_head_gives_it_back():
    def factor(pile, head="free"):
        return solve(case(slope=row(head=head), pile=pile))

    weak, strong = factor("moment_capacity = 200"), factor("")
    assert solve(case()).value < weak.value < strong.value - 0.05
    assert weak.values["max_moment"] == pytest.approx(200, rel=0.02)
    assert factor("length = 4").value < strong.value - 0.05
    for head in ("unrotated", "hinged", "fixed"):
        assert (
            weak.value + 0.01 < factor("moment_capacity = 200", head).value < strong.value + 0.002
        )


def test_it_finds_a_mechanism_that_no_candidate_had():
    """With no candidates at all, it slides on the seam, far below the best rigid rotation."""
    seam = "[soils.seam]\nunit_weight = 20\ncohesion = 0\nfriction_angle = 10\n"
    seam += "youngs_modulus = 2e5\npoissons_ratio = 0.25\n"
    layers = """layers = [
      { soil = "soil" },
      { soil = "seam", top = [[0, -0.75], [50, -0.75]] },
      { soil = "soil", top = [[0, -1.25], [50, -1.25]] },
    ]"""
    options = "[methods.rbsm]\nblocks = 250\nadaptations = 1\nseeded = false\n"
    ground = "[[0, 0], [12, 0], [36.5, 12.25], [50, 12.25]]"
    text = case(ground, "cohesion = 28.5\nfriction_angle = 20", layers, more=options + seam)
    free = solve(text.replace('"slope_fos"', '"slope_fos"\nsearch = { shape = "free" }'), "spencer")
    assert free.value < solve(text).value < 0.9 * solve(text, "log-spiral").value


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (case(check="search = { least_depth = 2 }"), "search limits"),
        (case(check="surface = { centre = [10, 20], radius = 20 }"), "its own mechanism"),
        (case().replace("poissons_ratio = 0.25", ""), "soils.soil.poissons_ratio"),
    ],
    ids=["limits", "surface", "stiffness"],
)
def test_what_it_cannot_represent_is_said(text, words):
    result = solve(text)
    assert result.status == "not_applicable" and words in result.reasons[0]


def test_a_crack_does_not_silence_it():
    result = solve(case(slope="tension_crack = { depth = 1 }"))
    assert result.status == "out_of_range" and "tension crack" in result.reasons[0]
    assert result.value == pytest.approx(solve(case()).value)


def test_a_factor_well_above_bishops_is_cautioned(run):
    cut = case("[[0, 0], [15, 0], [15, 6], [35, 6]]", "cohesion = 30\nfriction_angle = 35")
    assert any("may be too high" in caution for caution in solve(cut).cautions)
    assert not run(case(), methods=["rbsm"]).checks[0].results[0].cautions[1:]


def test_a_mesh_past_the_limit_is_refused_before_it_is_built(errors, run, monkeypatch):
    assert "20000" in errors(case(more="[methods.rbsm]\nblocks = 50000"))["methods.rbsm.blocks"]
    monkeypatch.setattr(analysis, "MOST_BLOCKS", 100)
    monkeypatch.setattr(analysis, "cut", None)
    assert "the limit is 100" in run(case(), methods=["rbsm"]).checks[0].results[0].reasons[0]


def test_fields_are_written_for_paraview(command, write_case, tmp_path):
    done = command("check", write_case(case(slope=row())), "--method", "rbsm", "--vtk", "fields")
    blocks = meshio.read(tmp_path / "fields/1-rbsm-blocks.vtu")
    assert done.code == 0 and (tmp_path / "fields/1-rbsm-pile-row-1.vtu").exists()
    assert np.ptp(blocks.points, axis=0) == pytest.approx([35, 20, 1.2], abs=1e-3)
    along_x = blocks.point_data["mechanism"][:, 0]
    assert along_x.min() < -0.5 and along_x.max() < 0.05
    assert command("check", "case.toml", "--method", "bishop", "--vtk", "none").code == 2


def test_ctrl_c_stops_it_cleanly(write_case, tmp_path):
    path = write_case(case(more="[methods.rbsm]\nblocks = 3000"))
    # Outside a terminal it says where it is only once a minute.
    code = (
        "from pilecheck._output import progress; progress._SECONDS_BETWEEN_LINES = 0\n"
        "from pilecheck._cli import main; main()"
    )
    arguments = ["-c", code, "check", path, "--method", "rbsm", "--json", tmp_path / "a.json"]
    with subprocess.Popen(
        [sys.executable, *arguments], stderr=subprocess.PIPE, text=True
    ) as process:
        assert any("blocks" in line for line in process.stderr)
        process.send_signal(signal.SIGINT)
        rest = process.stderr.read()
    assert process.returncode == 130 and "Traceback" not in rest
    assert not (tmp_path / "a.json").exists()
