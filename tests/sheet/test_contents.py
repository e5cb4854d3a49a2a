"""What the sheet says."""

import hashlib
import random
import re

import pytest

import pilecheck
from pilecheck import Column, NotApplicable, Table
from pilecheck._sheet import render_html
from pilecheck._sheet.document import template_folder
from pilecheck._sheet.quantities import Display, limit_text
from pilecheck._sheet.symbols import Prose
from sheet.cases import GROUND, constant, plugin, run, section, words

LIMIT = 'allowable_displacement = "25 mm"'


def text_of(report, name):
    return words(section(render_html(report), name))


def test_the_summary_gives_the_governing_value_limit_utilisation_and_verdict(tmp_path):
    def stiff(calc):
        return calc.result(0.01, max_moment=180)

    plugins = [constant("loose", 0.005), plugin("stiff", stiff)]
    summary = text_of(run(tmp_path, plugins, f"{LIMIT}\nmoment_capacity = 200"), "summary")
    assert "Head deflection Stiff (firm 2.5) 10 mm ≤ 25 mm 0.4 PASS" in summary
    assert "Greatest moment Stiff (firm 2.5) 180 kN·m ≤ 200 kN·m 0.9" in summary


@pytest.mark.parametrize(
    ("deflection", "row"),
    [
        (0.0250004, "25.0004 mm ≤ 25 mm 1.00002 FAIL"),
        (-0.0250004, "−25.0004 mm ≤ 25 mm 1.00002 FAIL"),
        (0.0249996, "24.9996 mm ≤ 25 mm 0.99998 PASS"),
    ],
)
def test_rounding_never_shows_a_fail_as_a_pass(tmp_path, deflection, row):
    html = render_html(run(tmp_path, [constant("near", deflection)], LIMIT))
    assert row in words(section(html, "summary"))
    value, *_, utilisation, _ = row.split()
    assert f"ok, governs {value} {utilisation}" in words(section(html, "check-1"))


def test_printed_values_and_limits_keep_their_order():
    rng = random.Random(1)
    for _ in range(2000):
        limit = rng.uniform(0.1, 1000)
        values = [limit * (1 + rng.choice((-1, 1)) * 10 ** rng.uniform(-12, -1)) for _ in range(3)]
        display = Display("", 1, limit_text(limit, values), "≥")
        for value in values:
            printed = float(display.text(value)) - float(display.limit)
            assert printed * (value - limit) > 0


def test_an_axial_limit_shows_how_it_is_made(tmp_path):
    plugins = [constant("pull", 1000, "axial_capacity")]
    report = run(tmp_path, plugins, "load = 400\nrequired = 3", "axial_capacity")
    assert "FAIL Required: Ultimate capacity ≥ 1200 kN (3 × 400 kN)" in text_of(report, "check-1")


def test_nothing_that_qualifies_a_verdict_hides_from_the_summary(tmp_path):
    def wary(calc):
        calc.caution("The ground is assumed level.")
        calc.out_of_range("The pile is too short.")
        return calc.result(0.01)

    plugins = [plugin("wary", wary, confirmed=False), plugin("broken", lambda calc: 1 / 0)]
    report = run(
        tmp_path,
        [*plugins, constant("skipped", 1)],
        f'{LIMIT}\ndesign_method = "wary"',
        ground=GROUND.replace('"1.9 t/m3"', "1.9"),
        skip=["skipped"],
    )
    summary = text_of(report, "summary")
    for expected in (
        "Wary † (firm 2.5)",
        "† Unconfirmed",
        "Broken: It failed. It raised ZeroDivisionError",
        "though it is used outside its range.",
        "The pile is too short.",
        "The ground is assumed level.",
        'Doubtful inputs The unit weight of soil "clay_1"',
    ):
        assert expected in summary
    assert re.search("Not run: [Ss]kipped", summary)


def test_an_inconclusive_check_shows_no_governing_value(tmp_path):
    summary = text_of(run(tmp_path, [constant("new", 0.01, confirmed=False)], LIMIT), "summary")
    assert "Head deflection none – ≤ 25 mm – INCONCLUSIVE" in summary
    assert "Nothing governs" in summary


def test_inputs_appear_as_typed_and_as_used(tmp_path):
    html = render_html(run(tmp_path, [constant("any", 0.01)], LIMIT))
    inputs = words(section(html, "inputs"))
    assert 'unit_weight "1.9 t/m3" 18.6326 kN/m³' in inputs
    assert "head_depth default 0 m" in inputs
    assert "boreholes.BH.layers soil bottom [1] clay_1 20 m" in inputs
    assert 'allowable_displacement "25 mm" 0.025 m' in words(section(html, "check-inputs"))


def test_methods_that_do_not_apply_are_grouped_by_reason(tmp_path):
    def needs(key):
        def work(calc):
            raise NotApplicable(f"Needs {key}.")

        return work

    plugins = [plugin(name, needs(key)) for name, key in (("a", "x"), ("b", "y"), ("c", "x"))]
    check = text_of(run(tmp_path, plugins), "check-1")
    assert "Not applicable: A; C. Needs x. Not applicable: B. Needs y." in check


def test_a_methods_work_is_printed_whole_and_in_order(tmp_path):
    def work(calc):
        calc.heading("Springs k_h")
        width = calc.convert(calc.given("B", 0.6, "m", "Width"), "cm")
        calc.within(calc.default("α", 0.50001, "", "Factor"), 0, 0.5, source="table 2")
        y = calc.step("y", width / 4, "mm", "Deflection", source="eq. 7")
        calc.show(
            Table("Parts", [Column("Part", "", "ab"), Column("W_i", "kN", [1.5, -4], total=True)])
        )
        calc.caution("Take care.")
        calc.remark("By the way.")
        return calc.result(y)

    about = {"source": "A book", "range": "Short piles.", "departures": "Eq. 7 has a slip."}
    check = text_of(run(tmp_path, [plugin("full", work, **about)]), "work")
    expected = [
        "Source: A book. Range: Short piles. Departures from the print: Eq. 7 has a slip.",
        "Springs k{h} Width B = 0.6 m m to cm B = 0.6 × 100 = 60 cm conversion",
        "Factor α = 0.50001 assumed",
        "0 ≤ α ≤ 0.5; here 0.50001: NOT MET (table 2)",
        "= 15 mm eq. 7",
        "Parts Part W{i} kN a 1.5 b −4 Total −2.5",
        "Out of range. α",
        "Caution. Take care. Note. By the way.",
        "Head deflection: 15 mm (out of range",
    ]
    assert re.search(".*".join(map(re.escape, expected)), check), check


def test_the_work_of_an_asked_method_is_nested_and_its_failure_reaches_the_summary(tmp_path):
    def lateral_response(check, calc):
        for name in ("inner", "absent"):
            calc.show(calc.ask(name, check))
        return calc.result(0.02)

    outer = constant("outer", 0)
    outer.lateral_response = pilecheck.hookimpl(lateral_response)
    inner = plugin("inner", lambda calc: calc.result(calc.given("u", 0.007, "m")))
    html = render_html(run(tmp_path, [outer, inner], 'methods = ["outer"]'))
    check = words(section(html, "check-1"))
    assert re.search(r"Inner inner.*u = 0.007 m.*Its result: 0.007 m \(ok\)", check)
    assert "absent: It failed." in words(section(html, "summary"))
    assert "firm 2.5: inner, outer" in words(section(html, "references"))


def test_values_of_one_name_in_different_units_do_not_share_a_column(tmp_path):
    def giving(unit):
        return lambda calc: calc.result(0.01, reaction=calc.given("R", 7, unit))

    check = text_of(
        run(tmp_path, [plugin("a", giving("kN")), plugin("b", giving("kPa"))]), "check-1"
    )
    assert (
        "Reaction (kN) Reaction (kPa) A (firm 2.5) ok, governs 10 7 – B (firm 2.5) ok 10 – 7"
        in check
    )


def test_a_wide_table_continues_with_every_column(tmp_path):
    def work(calc):
        calc.show(Table("Wide", [Column(f"c{n}", "", [100000 + n]) for n in range(30)]))
        return calc.result(0.01)

    check = text_of(run(tmp_path, [plugin("wide", work)]), "check-1")
    assert "Wide, continued c0" in check
    assert all(str(100000 + n) in check for n in range(30))


def test_the_sheet_ends_with_references_hash_and_versions(tmp_path):
    plugins = [constant(name, 0.01, references="A shared book (1990).") for name in "ab"]
    end = text_of(run(tmp_path, plugins), "references")
    assert end.count("A shared book (1990).") == 1
    assert hashlib.sha256((tmp_path / "case.toml").read_bytes()).hexdigest() in end
    assert f"pilecheck {pilecheck.__version__}" in end
    assert "firm 2.5: a, b" in end


@pytest.mark.parametrize(("head", "dated"), [("", False), ("[project]\ndate = 2026-01-31", True)])
def test_the_title_block_has_a_date_only_if_the_case_gives_one(tmp_path, head, dated):
    html = render_html(run(tmp_path, [constant("any", 0.01)], head=head))
    block = words(re.search("<header>.*</header>", html, re.DOTALL)[0])
    assert ("Date" in block, "2026-01-31" in block) == (dated, dated)


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("k_h, σ'_v and N_φ.", "k{h}, σ′{v} and N{φ}."),
        ("ΣM_r/ΣM_d, 2c_u·D_1", "ΣM{r}/ΣM{d}, 2c{u}·D{1}"),
        ("側向k_h值", "側向k{h}值"),
        ("Needs soils.clay_1.unit_weight or soils.A_2.spt_n.", None),
        ("Name a design_method, x_min_gap or extra.k_0.", None),
        ("Soil B_1 in BH_2 north", None),
        ("B_12 <b>", "B{12} <b>"),
    ],
)
def test_symbols_get_subscripts_but_keys_and_names_do_not(text, printed):
    assert words(Prose(["B_1", "BH_2 north", "clay"]).html(text)) == (printed or text)


def test_a_users_name_in_a_plugins_note_stays_as_typed(tmp_path):
    def work(calc):
        calc.heading("c_u of C_1")
        return calc.result(0.01)

    report = run(tmp_path, [plugin("any", work)], ground=GROUND.replace("clay_1", "C_1"))
    assert "c{u} of C_1" in text_of(report, "check-1")


def test_installed_templates_come_before_those_of_a_checkout(tmp_path):
    package = tmp_path / "core" / "pilecheck"
    assert template_folder(package) == tmp_path / "report_templates"
    (package / "_templates").mkdir(parents=True)
    assert template_folder(package) == package / "_templates"
