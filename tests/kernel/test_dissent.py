"""What stops a pass, and what is said beside one."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import pilecheck
import toy
from pilecheck._sheet import render_html
from properties.walks import tries
from toy import only, plugin

AXIAL, LATERAL, CAPACITY = "axial_capacity", "lateral_response", "lateral_capacity"
TEST = """[load_tests.T]
direction = "uplift"
readings = [{ load = 100, displacement = 0.001 }, { load = 200, displacement = 0.01 }]
"""


def method(name, value, standing="ok", kind=AXIAL, **about):
    def body(check, calc, options):
        if standing in ("out_of_range", "unsuited", "partial"):
            getattr(calc, standing)("For a reason.")
        elif standing != "ok":
            raise getattr(pilecheck, standing)("For a reason.")
        return calc.result(value)

    return plugin(name, body, kind, **about)


MILD = method("mild", 400)


@pytest.fixture
def uplift(run):
    """A load of 100 kN, which needs a capacity of 300."""

    def check(*plugins, keys="", test=False):
        keys += f'\nload_test = "T"\n{TEST}' if test else ""
        # The bundled readings of a test would join in, unless a reading of ours speaks.
        return run(toy.case(AXIAL, f"load = 100\nrequired = 3\n{keys}"), **only(*plugins)).checks[0]

    return check


@pytest.mark.parametrize(
    ("other", "verdict", "words"),
    [
        (method("other", 200, "out_of_range"), "inconclusive", "outside their range break a limit"),
        (method("other", 0, "TooOnerous"), "inconclusive", "too onerous for other"),
        (method("other", 200, confirmed=False), "pass", "utilisations: other 1.5."),
        (method("other", 0, "Overloaded", confirmed=False), "pass", "utilisations: other ∞."),
        (method("other", 300, "out_of_range"), "pass", None),
        (method("other", 200, "unsuited"), "pass", None),
        (method("other", 200, "partial"), "pass", None),
        (method("other", 0, "NotApplicable"), "pass", None),
    ],
    ids=range(8),
)
def test_an_onerous_result_does_not_drop_out(uplift, other, verdict, words):
    check = uplift(MILD, other)
    assert (check.verdict, check.governing.method) == (verdict, "mild")
    assert words in check.notes[0] if words else not check.notes


def test_dissent_does_not_soften_a_fail(uplift):
    assert uplift(method("weak", 250), method("other", 200, "out_of_range")).verdict == "fail"


def test_a_design_method_passes_with_every_dissent_beside_it(uplift):
    others = method("a", 200), method("b", 150, "out_of_range"), method("c", 0, "TooOnerous")
    check = uplift(MILD, *others, keys='design_method = "mild"')
    assert check.verdict == "pass"
    assert [note.split(": ")[-1] for note in check.notes[:2]] == ["a 1.5.", "b 2."]
    assert "too onerous for c" in check.notes[2]


@pytest.mark.parametrize("other", [method("other", 99), method("other", 0, "Overloaded")])
def test_a_collapse_overrules_the_design_method(uplift, other):
    check = uplift(MILD, other, keys='design_method = "mild"')
    assert (check.verdict, check.governing.method) == ("fail", "other")
    assert "overrules the design method, mild" in check.notes[-1]


def test_a_slope_that_collapses_fails_whatever_is_required(run):
    report = run(toy.case("slope_fos", "required = 0.8"), **only(plugin("a", 0.9, "slope_fos")))
    assert report.verdict == "fail"


@pytest.mark.parametrize(
    ("value", "standing", "verdict", "governing"),
    [
        (300, "ok", "pass", "mild"),
        (299, "ok", "fail", "reading"),
        (299, "out_of_range", "inconclusive", "mild"),
        (0, "TooOnerous", "inconclusive", "mild"),
    ],
)
def test_a_formula_never_outvotes_the_named_test(uplift, value, standing, verdict, governing):
    reading = method("reading", value, standing, reads_load_test=True)
    check = uplift(MILD, reading, keys='design_method = "mild"', test=True)
    assert (check.verdict, check.governing.method) == (verdict, governing)


def test_the_engineer_may_choose_among_readings_of_the_test(uplift):
    readings = (method(name, v, reads_load_test=True) for name, v in (("a", 310), ("b", 290)))
    check = uplift(*readings, keys='design_method = "a"', test=True)
    assert check.verdict == "pass" and "b 1.03" in check.notes[0]


def test_the_named_test_takes_part_though_its_readers_are_left_out(run):
    text = toy.case(AXIAL, f'load = 100\nrequired = 3\nmethods = ["mild"]\nload_test = "T"\n{TEST}')
    reading = method("reading", 10, reads_load_test=True)
    [check] = run(text, plugins=[MILD, reading], skip=["reading"]).checks
    assert (check.verdict, check.governing.method) == ("fail", "reading")
    assert check.results[0].method == "mild" and "reading" not in check.not_run


STANDINGS = st.sampled_from(["ok", "out_of_range", "unsuited", "partial", "NotApplicable"])


@tries(25)
@given(
    st.lists(st.tuples(st.floats(50, 600), STANDINGS, st.booleans()), min_size=1, max_size=4),
    st.booleans(),
    st.data(),
)
def test_lowering_a_capacity_or_pushing_it_out_of_range_never_gives_a_pass(given_, named, data):
    def verdict(results):
        plugins = [method(f"m{i}", v, s, confirmed=c) for i, (v, s, c) in enumerate(results)]
        check = {
            "kind": AXIAL,
            "load": 100,
            "required": 3,
            "design_method": "m0" if named else None,
        }
        case = {"format": 1, "checks": [check], "piles": {"P": {"diameter": 1, "length": 9}}}
        case |= {"soils": {"s": {}}, "boreholes": {"B": {"layers": [{"soil": "s", "bottom": 9}]}}}
        return pilecheck.check(case, **only(*plugins)).verdict

    worse = [(v * data.draw(st.floats(0.3, 1)), s, c) for v, s, c in given_]
    if not named:
        worse = [(v, "out_of_range" if s == "ok" else s, c) for v, s, c in worse[:1]] + worse[1:]
    assert verdict(given_) == "pass" or verdict(worse) != "pass"


@pytest.fixture
def lateral(run):
    """A shear of 50 kN in ground of no known strength, so that only our capacity speaks."""

    def check(*capacities, keys="allowable_displacement = 0.01"):
        text = toy.case(LATERAL, keys).replace("friction_angle = 30\n", "")
        stiff = plugin("stiff", 0.001, LATERAL)
        return run(text, plugins=[stiff, *capacities], methods=["stiff"])

    return check


@pytest.mark.parametrize(
    ("capacity", "keys", "verdict"),
    [
        (49, "allowable_displacement = 0.01", "fail"),
        (49, 'design_method = "stiff"', "fail"),
        (51, "", "info"),
        (51, "allowable_displacement = 0.01", "pass"),
        (99, "required = 2", "fail"),
        (101, "required = 2", "pass"),
    ],
)
def test_a_lateral_check_is_held_against_the_ground(lateral, capacity, keys, verdict):
    report = lateral(method("ground", capacity, kind=CAPACITY), keys=keys)
    assert report.verdict == verdict
    [data] = report.to_dict()["checks"]
    assert data["companions"][0]["governing"] == "ground"
    assert (verdict == "fail") == (report.checks[0].utilisation or 0) // 1


def test_without_strengths_the_ground_is_said_to_be_unchecked(lateral):
    [check] = lateral().checks
    assert check.verdict == "pass"
    assert check.notes[0].startswith("Capacity of the ground: it is unchecked.")
    assert lateral(keys="required = 2").verdict == "inconclusive"
    assert lateral(method("ground", 0, "MethodFailed", CAPACITY)).verdict == "inconclusive"


def test_the_sheet_and_the_terminal_show_the_ground_beside_the_check(lateral, capsys):
    from pilecheck._output.terminal import print_report

    report = lateral(method("ground", 43.21, kind=CAPACITY))
    summary, rest = render_html(report).split('id="basis"')
    print_report(report)
    for text in (summary, rest, capsys.readouterr().out, report._repr_html_()):
        assert "Ultimate lateral load" in text and "43.21" in text


@pytest.mark.parametrize(("keys", "verdict"), [("", "info"), ("moment_capacity = 500", "fail")])
def test_the_lesser_moment_capacity_and_the_shear_capacity_bind(run, keys, verdict):
    bent = plugin("bent", lambda _, calc, __: calc.result(0.001, max_moment=120), LATERAL)
    pile = "shear_capacity = 51" + "\nmoment_capacity = 100" * bool(keys)
    text = toy.case(LATERAL, keys).replace("length = 12", f"length = 12\n{pile}")
    [check] = run(text, **only(bent)).checks
    assert check.verdict == verdict and check.result("bent").values["max_shear"] == 50
    assert run(text.replace("= 51", "= 49"), **only(bent)).verdict == "fail"
