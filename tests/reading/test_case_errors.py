import copy
import random
import tomllib

import pytest
import tomli_w

import pilecheck
import toy
from properties.walks import LONGER

CASE = toy.case()
SLOPE = toy.case("slope_fos")


def test_all_errors_come_at_once(errors):
    found = errors("""format = 1
[soils.sand]
frction_angle = 30
unit_weight = "19 kPa"
cohesion = nan
poissons_ratio = 0.7
[boreholes.BH1]
layers = [
  { soil = "sand", bottom = 9 }, { soil = "snad", bottom = 4 }, { soil = "sand", bottom = 10 },
]
[piles.P1]
diameter = 0.5
length = 12
youngs_modulus = -3
[[checks]]
kind = "lateral_force"
spacing = 0.5
sliding_dept = 4
""")
    expected = {
        "soils.sand.frction_angle": 'Did you mean "friction_angle"?',
        "soils.sand.unit_weight": "wrong dimension",
        "soils.sand.cohesion": "not a finite number",
        "soils.sand.poissons_ratio": "at most 0.5",
        "boreholes.BH1.layers[2].soil": 'Did you mean "sand"?',
        "boreholes.BH1.layers[2].bottom": "out of order",
        "piles.P1.youngs_modulus": "impossible",
        "piles.P1.length": "below the end of borehole BH1",
        "checks[1].spacing": "not above the pile diameter",
        "checks[1].sliding_dept": 'Did you mean "sliding_depth"?',
    }
    assert found.keys() == expected.keys()
    for key, words in expected.items():
        assert words in found[key]


@pytest.mark.parametrize(
    ("old", "new", "key", "words"),
    [
        ("format = 1", "format = 2\nnovelty = 1", "format", "Upgrade"),
        ("format = 1", "", "format", "format = 1"),
        ("format = 1", "format = true", "format", "not a format"),
        ("length = 12", "length = true", "piles.P1.length", "Write a number"),
        ("length = 12", "length = 1" + "0" * 400, "piles.P1.length", "finite"),
        ("length = 12", 'length = "1e999 m"', "piles.P1.length", "finite"),
        ("length = 12", "", "piles.P1.length", "Missing"),
        ("length = 12", "length = 3", "checks[1].sliding_depth", "misses the pile"),
        ("length = 12", "length = 12\nwall_thickness = 0.25", "piles.P1.wall_thickness", "half"),
        ("spt_n = 12", "spt_n = [1, 2, 3]", "soils.sand.spt_n", "[top, bottom]"),
        ("spt_n = 12", "dilation_angle = 35", "soils.sand.dilation_angle", "exceeds"),
        ('"driven"', '"drivn"', "piles.P1.installation", '"driven"'),
        ('"lateral_force"', '"lateral force"', "checks[1].kind", '"lateral_force"'),
        ("[[checks]]", "[checks]", "checks", "[[checks]]"),
        ("[[checks]]", "[piles.P2]\ndiameter=1\nlength=9\n[[checks]]", "checks[1].pile", "P1, P2"),
        ("[[checks]]", "[methods.wang_yen]\n[[checks]]", "methods.wang_yen", '"wang-yen"'),
        ("[[checks]]", "[methods.jra]\na = 1\n[[checks]]", "methods.jra", "no options"),
        ("spacing", 'methods = ["jra"]\nspacing', "checks[1].methods[1]", "lateral_force"),
        ("spacing", 'design_method = "ito"\nspacing', "checks[1].design_method", "ito-matsui"),
        ("diameter = 0.5", "diameter = 50 cm", "line 11", "in quotes"),
        ("diameter = 0.5", "diameter = 0,5", "line 11", "decimal point"),
        ('"concrete"', "“concrete”", "line 13", "straight quotes"),
        ("[soils.sand]", "[soils.砂]", "line 2", "not plain ASCII"),
        ("length = 12", "length = 12\nlength = 13", "line 13", "once"),
    ],
)
def test_one_fault_gives_one_error(errors, old, new, key, words):
    found = errors(CASE.replace(old, new))
    assert list(found) == [key]
    assert words in found[key]


def test_a_limit_without_its_load_is_refused(errors):
    assert "Add load" in errors(toy.case("axial_capacity", "required = 3"))["checks[1].required"]


def test_two_checks_cannot_share_a_name(errors):
    text = toy.case(more='name = "A"\n[[checks]]\nkind = "axial_capacity"\nname = "A"')
    assert list(errors(text)) == ["checks[2].name"]


ROW = '[[slope.pile_rows]]\npile = "P1"\n'
TWO_MORE = '{{ soil = "sand" }}, {{ soil = "sand", top = {} }}, {{ soil = "sand", top = {} }}'


@pytest.mark.parametrize(
    ("old", "new", "key", "words"),
    [
        ("[30, 10]", "[5, 10]", "slope.ground[3]", "runs back"),
        ("[10, 0], ", "[10, 0], [10, 5], [10, 2], ", "slope.ground[4]", "crosses itself"),
        ("[[0, 0], [10, 0], [30, 10], [40, 10]]", "[[0, 0]]", "slope.ground", "too short"),
        ("base = -10", "base = 2", "slope.base", "not below"),
        ("base = -10", "base = -10\nwater = [[0, 0], [20, 1]]", "slope.water", "too short"),
        (
            '[{ soil = "sand" }]',
            '[{ soil = "sand" }, { soil = "sand" }]',
            "slope.layers[2].top",
            "",
        ),
        (
            '{ soil = "sand" }',
            TWO_MORE.format("[[0, -5], [40, -5]]", "[[0, -2], [40, -2]]"),
            "slope.layers[3].top",
            "out of order",
        ),
        ("[[checks]]", ROW + "x = 50\nspacing = 2\n[[checks]]", "slope.pile_rows[1].x", "outside"),
        (
            "[[checks]]",
            ROW + "x = 20\nspacing = 0.4\n[[checks]]",
            "slope.pile_rows[1].spacing",
            "diameter",
        ),
        (toy.SLOPE, "", "checks[1]", "[slope]"),
    ],
)
def test_faults_of_a_section(errors, old, new, key, words):
    found = errors(SLOPE.replace(old, new))
    assert list(found) == [key]
    assert words in found[key]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("surface = { centre = [15, 40], radius = 5 }", "misses the ground"),
        ("surface = { centre = [20, 8], radius = 19 }", "below the base"),
        ("surface = { centre = [5, 20], radius = 25 }", "side of the section"),
        ("surface = { centre = [15, 20] }", "neither"),
        ("surface = { points = [[5, 3], [35, 20]] }", "misses the ground"),
        ("surface = { points = [[10, 0], [20, -1], [32, 7]] }", "ends below the ground"),
        ('pile_rows = [{ pile = "P1", x = 90, spacing = 2 }]', "outside the section"),
        ("search = { entry = [50, 60] }", "outside the section"),
        ("surcharges = [{ x = [35, 32], pressure = 10 }]", "[left, right]"),
        ("tension_crack = { depth = 1, water_height = 2 }", "exceeds"),
    ],
)
def test_faults_of_a_slope_check(errors, line, words):
    [message] = errors(SLOPE + line).values()
    assert message.startswith("checks[1].") and words in message


@pytest.mark.parametrize(
    ("old", "new", "mend"),
    [
        ("unit_weight = 19", "unit_weight = 1.9", '"1.9 t/m3"'),
        ("unit_weight = 19", "unit_weight = 120", '"120 pcf"'),
        ("unit_weight = 19", 'unit_weight = "1.9 kN/m3"', "Check the number"),
        ("friction_angle = 30", "friction_angle = 0.52", '"0.52 rad"'),
        ("length = 12", "length = 12\nyoungs_modulus = 30", '"30 GPa"'),
    ],
)
def test_an_implausible_value_gets_a_warning(write_case, old, new, mend):
    [warning] = pilecheck.load_case(write_case(CASE.replace(old, new))).warnings
    assert mend in warning.mend


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("#" * 2_000_001, "larger than 2 MB"),
        ("a = " + "[" * 5000 + "]" * 5000, "nested"),
        ("a = " + "[" * 40 + "]" * 40, "nested"),
        ("a." * 400_000 + "a = 1", "nested"),
    ],
    ids=["size", "recursion", "depth", "dotted key"],
)
def test_limits(errors, text, words):
    assert words in errors(text)[""]


def places(holder):
    for key in list(holder) if isinstance(holder, dict) else range(len(holder)):
        yield holder, key
        if isinstance(holder[key], dict | list):
            yield from places(holder[key])


def test_no_damage_to_a_case_gives_anything_but_a_case_error(write_case):
    """WALKS=50 tries fifty times as many."""
    rng, tries, refused = random.Random(2), 400 * LONGER, 0
    starter = toy.ROOT / "core/pilecheck/_cli/commands/starter.toml"
    cases = [tomllib.loads(path.read_text("utf-8")) for path in (starter, *toy.EXAMPLES)]
    for table in toy.ROOT.glob("examples/*.csv"):
        write_case(table.read_bytes(), table.name)
    junk = [0, -1, 1e300, float("nan"), True, "", "x", "3 kg", [], [[]], [1, 2], {}, {"a": 1}, [{}]]
    for number in range(tries):  # each in a new file, as overwriting one waits for the disk
        case = copy.deepcopy(rng.choice([cases[0], rng.choice(cases)]))
        for _ in range(rng.randint(1, 3)):
            holder, key = rng.choice(list(places(case)))
            if rng.random() < 0.3:
                del holder[key]
            else:
                holder[key] = copy.deepcopy(rng.choice(junk))
        try:
            loaded = pilecheck.load_case(write_case(tomli_w.dumps(case), f"{number}.toml"))
        except pilecheck.CaseError:
            refused += 1
        else:
            assert "_Invalid" not in repr(loaded)
    assert tries / 2 < refused < tries
