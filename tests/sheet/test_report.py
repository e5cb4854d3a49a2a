"""The report: its conclusions, its design basis, and what it leaves to the appendices."""

import re
import tomllib

import attrs
import pytest

import pilecheck
import toy
from english import jargon_in
from pilecheck import Axis, Chart, Column, Pile, Series, Slope, Soil, Table
from pilecheck._kernel.checker.case import Project
from pilecheck._kernel.model.fields import Graded
from pilecheck._plugins.discovery import discover
from pilecheck._reading.schema import keys_of, row_of
from pilecheck._sheet import render_html
from pilecheck._sheet.conclusions import _merged
from pilecheck._sheet.locale import localised, say
from pilecheck._sheet.vocabulary import _vocabulary
from pilecheck._sheet.working import table_parts
from sheet.cases import GROUND, constant, plugin, run, section, set_as, words
from sheet.layout import lay_out, overflows, stranded
from toy import ROOT, each_example, example_report, example_sheet

LIMIT = 'allowable_displacement = "25 mm"'
REPORT = '[project]\nlength = "report"\n'


def example(name):
    path = ROOT / f"examples/{name}.toml"
    return pytest.mark.parametrize(
        "path", [pytest.param(path, id=name, marks=pytest.mark.xdist_group(name))]
    )


def page_of(pages, anchor):
    def has(page):
        boxes = (box for box in page.descendants() if box.element is not None)
        return any(box.element.get("id") == anchor for box in boxes)

    return [number for number, page in enumerate(pages, 1) if has(page)]


def emptiest(pages):
    """The greatest share of a page that is blank where the text goes on."""
    ends = (page.children[0].children[0] for page in pages)
    shares = [
        1 - (body.position_y + body.margin_height() - page.content_box_y()) / page.height
        for page, body in zip(pages, ends, strict=True)
    ]
    return max(shares[1:-1])


@pytest.mark.parametrize(
    ("name", "language", "most"),
    [
        pytest.param(name, language, most, marks=pytest.mark.xdist_group(name))
        for name, language, most in (("piled-slope", "en", 15), ("road-embankment", "zh-TW", 20))
    ],
)
def test_a_report_is_short_and_its_conclusions_take_one_page(name, language, most):
    report = example_report(ROOT / f"examples/{name}.toml")
    html = render_html(set_as(report, language=language, length="report"))
    pages = lay_out(html)
    assert len(pages) <= most
    assert page_of(pages, "summary") == [1]
    assert (stranded(pages), overflows(html, pages)) == ([], [])
    assert emptiest(pages) < 1 / 3


@each_example
def test_the_conclusions_have_a_drawing_no_jargon_and_no_sentence_twice(path):
    page = section(example_sheet(path), "summary")
    assert page.count("<svg") == 1
    assert jargon_in(words(page), example_report(path)) == []
    said = " ".join(map(words, re.findall(r'<table class="said">.*?</table>', page, re.S)))
    sentences = re.split(r"(?<=\.) |Checks? [\d–, ]+", said)
    long = [each for each in sentences if len(each) > 40]
    assert len(long) == len({*long})


@example("landslide")
def test_the_conclusions_say_what_a_row_is_relied_on_for(path):
    report, text = example_report(path), words(section(example_sheet(path), "summary"))
    slopes, piles = report.checks[1:4], report.checks[4:]

    def each(checks, key):
        return " / ".join(f"{it.governing.values[key]:.0f}" for it in checks)

    for expected in (
        'The friction angle of soil "slip_zone", 22.97°, is back-analysed',
        "at a depth of 10.52 m, with 9.477 m embedded below",
        f"Each pile gives {each(slopes[:1], 'force_on_pile')} kN there",
        "is reached when the pile is sheared",
        f"needs {each(slopes, 'needed_force')} kN of each pile",
        f"a moment of {each(piles, 'max_moment')} kN·m",
        "The heads, the facing and the ground under them are taken to bear each bar's force; that",
        "Only the given surface is checked.",
    ):
        assert expected in text
    assert text.count("derived for level ground") == 1


@example("landslide")
def test_the_conditions_of_a_slope_share_a_table_and_a_drawing(path):
    html, report = example_sheet(path), example_report(path)
    shared = section(html, "conditions")
    factors = " ".join(f"{each.governing.value:.4g}" for each in report.checks[:4])
    assert f"Spencer's method {factors} Limit – ≥ 1.2 ≥ 1.5 ≥ 1.1" in words(shared)
    assert shared.count("<svg") == 1
    assert [section(html, f"check-{n}").count("<svg") for n in range(1, 5)] == [0, 0, 0, 1]
    assert "slip_zone – 19.61 4.903 22.97* 20 0.35 14710" in words(section(html, "basis"))


@example("bridge-pier")
def test_the_conclusions_give_the_greatest_utilisation_of_any_load_case(path):
    html, outcome = example_sheet(path), example_report(path).checks[0]
    settlements = [it.utilisation for row in outcome.envelope for it in row.criteria]
    worked = outcome.governing.values["settlement"] / 0.04
    assert max(settlements) > worked + 0.1
    assert f"≤ 40 mm {worked:.3f} {max(settlements):.3f}" in words(section(html, "summary"))
    basis = words(section(html, "basis"))
    assert "Taiwan's foundation code (2023) (Check 1)" in basis
    assert "No geotechnical code" not in basis


@example("piled-slope")
def test_the_full_sheet_is_the_report_with_appendices(path):
    full, report = example_sheet(path), render_html(set_as(example_report(path), length="report"))
    for name in ("summary", "basis", "check-1", "check-2", "check-3", "check-4", "references"):
        where = "Tables in the sheet at full length", "Tables in Appendix A"
        assert words(section(report, name)).replace(*where) == words(section(full, name))
    assert ("<h4>Slices</h4>" in report, "<h4>Slices</h4>" in full) == (False, True)
    assert ('id="inputs"' in report, 'id="inputs"' in full) == (False, True)
    assert full.count("Exponential term") == 1  # of Ito and Matsui, whom five methods ask


@pytest.mark.parametrize(
    ("settings", "shown"),
    [
        ("", ["γ kN/m³ clay_1 18.63", "Young's modulus E 29420 MPa", "Shear V 100 kN"]),
        ('units = "tf"', ["γ tf/m³ clay_1 1.9", "E 300000 kgf/cm²", "Shear V 10.20 tf"]),
        ('units = "US"', ["Length L 39.37 ft", "Allowable displacement 0.9843 in"]),
        ('language = "zh-TW"', ["地層參數表", "容許位移 25 mm"]),
    ],
)
def test_the_design_basis_is_in_the_sheets_words_and_units(tmp_path, settings, shown):
    ground = GROUND + 'youngs_modulus = "300000 kgf/cm2"\n'
    report = run(tmp_path, [constant("any", 0.01)], LIMIT, head=REPORT + settings, ground=ground)
    text = words(section(render_html(report), "basis"))
    assert [each for each in shown if each not in text] == []
    assert not re.search(r"unit_weight|checks\[", text)


def test_the_cover_is_optional_and_holds_the_users_text_as_text(tmp_path):
    keys = 'cover = true\nengineer = "<b>Licence 12</b>"\nprepared_for = "Roads & Bridges"'
    report = run(tmp_path, [constant("any", 0.01)], head=REPORT + keys)
    text = words(section(render_html(report), "cover"))
    assert "Responsible engineer <b>Licence 12</b> Signature and date" in text
    assert "Prepared for Roads & Bridges" in text
    assert "Engineer's seal" in text
    assert 'id="cover"' not in render_html(set_as(report, cover=False))
    assert all(isinstance(each, str) for each in report.to_dict()["project"].values())


def working(value):
    def work(calc):
        for name in "abc":
            calc.given(name, 2, "m", f"Shared {name}")
        calc.given("d", value, "m", "Its own")
        columns = [Column("i", "", [1, 2]), Column("u", "kPa", [0, 0]), Column("W", "kN", [3, 4])]
        calc.show(Table("Short", columns))
        calc.show(Table("Long", columns[::2], caption="W = b·h.", in_appendix=True))
        for title in "XYZ":
            calc.show(Chart(title, Axis("x"), Axis("y"), [Series("", [0, 1], [0, value])]))
        calc.remark("It rests on this.", premise=True)
        calc.caution("Take care.")
        return calc.result(value)

    return work


def test_work_is_printed_once_and_then_referred_to(tmp_path):
    plugins = [plugin("lesser", working(0.01)), plugin("greater", working(0.02))]
    html = render_html(run(tmp_path, plugins, LIMIT))
    body, rest = (section(html, name) for name in ("check-1", "work"))
    assert "Shared a a = 2 m" in words(body)
    assert "Short i W kN 1 3 2 4 Zero in every row: u Tables in Appendix A: Long." in words(body)
    assert "Long: W = b·h." in words(body)
    assert "As in 1.1: a = 2 m; b = 2 m; c = 2 m Its own d = 0.01 m" in words(rest)
    assert "Shared" not in rest
    assert (body.count("<svg"), rest.count("<svg")) == (2, 4)
    assert "Caution. Take care." in words(rest)
    assert "What the design relies on Check 1 It rests on this." in words(html)


def test_a_note_is_referred_to_only_where_all_are_the_same(tmp_path):
    def noting(*remarks):
        def work(calc):
            for each in remarks:
                calc.remark(each)
            return calc.result(0.01)

        return work

    notes = {"a": ("One.", "Two."), "b": ("One.", "Three."), "c": ("One.", "Three.")}
    html = render_html(run(tmp_path, [plugin(name, noting(*it)) for name, it in notes.items()]))
    assert re.findall(r"Note\. (.*?) Head", words(html)) == [
        "One. Two.",
        "One. Three.",
        "As in 1.2.",
    ]


def test_notes_merge_only_where_each_check_has_one(tmp_path):
    def lateral_force(check, calc):
        calc.caution(f"The gap is {check.spacing:g} m.")
        for depth in (1, check.spacing):
            calc.caution(f"Mind the layer at {depth:g} m.")
        return calc.result(10)

    method = constant("any", 0, "lateral_force")
    method.lateral_force = pilecheck.hookimpl(lateral_force)
    check = '[[checks]]\nkind = "lateral_force"\nsliding_depth = 4\nspacing = {}\n'
    (path := tmp_path / "case.toml").write_text(
        f"format = 1\n{GROUND}{check.format(2)}{check.format(3)}"
    )
    report = pilecheck.check(path, plugins=[method], methods=["any"])
    text = words(section(render_html(report), "summary"))
    assert "Checks 1–2 Any: The gap is 2 / 3 m. Mind the layer at 1 m." in text
    assert "Check 1 Any: Mind the layer at 2 m. Check 2 Any: Mind the layer at 3 m." in text


def test_every_key_of_a_case_has_a_label_in_both_languages():
    def keys(cls):
        for key, (field, _) in keys_of(cls).items():
            inner = (row_of(field) or field).type
            if attrs.has(inner) and not field.named and inner is not Graded:
                yield from keys(inner)
            elif key not in ("methods", "like", "top"):  # these are said in other ways
                yield key, cls

    registry, known = discover(()), _vocabulary()["keys"]
    options = [each.method.options for each in registry.values() if each.method.options]
    every = {it for cls in (Soil, Pile, Slope, *registry.kinds.values()) for it in keys(cls)}
    every |= {(key, cls) for cls in options for key in keys_of(cls)}
    assert {key for key, cls in every if not {key, f"{cls.__name__}.{key}"} & {*known}} == set()
    with localised(Project(language="zh-TW"), [], []):
        labels = [label for label, *_ in known.values()] + [*_vocabulary()["choices"].values()]
        assert [each for each in labels if say(each) == each] == ["x"]


@pytest.mark.parametrize(
    ("first", "second", "merged"),
    [
        ("It is 4.311e-5 m deep.", "It is 9.615e-6 m deep.", None),
        ('Pile "A", 0.8 m × 15 m, ends in "x".', 'Pile "A", 1.2 m × 20 m, ends in "x".', None),
        ('Soil "a" gives 1 kN.', 'Soil "b" gives 2 kN.', None),
        ("Row 1 gives 5 kN.", "Row 2 gives 6 kN.", None),
        ("It moves −1.5 m.", "It moves −2.5 m.", None),
        ("Row 1 gives 5 kN, or 0.25.", "Row 1 gives 6.5 kN, or 0.5.", "5 / 6.5 kN, or 0.25 / 0.5."),
    ],
)
def test_only_plain_amounts_merge(first, second, merged):
    texts = [it[2] for it, _ in _merged({("", "", first): [1], ("", "", second): [2]})]
    assert texts == ([f"Row 1 gives {merged}"] if merged else [first, second])


def slope_conclusions(more="", pile=""):
    case = toy.case("slope_fos", more).replace("length = 12", f"length = 12\n{pile}")
    report = pilecheck.check(tomllib.loads(case), methods=["bishop"])
    return words(section(render_html(report), "summary"))


def test_a_slope_that_slides_is_said_to_though_no_factor_is_required():
    said = "What speaks against it Check 1 No factor is required of this check, but F is below 1"
    assert said in slope_conclusions("seismic_coefficient = 0.45")
    assert "speaks against" not in slope_conclusions()


def test_a_slide_above_buried_heads_does_not_cross_the_row():
    row = 'required = 1.1\npile_rows = [{ pile = "P1", x = 20, spacing = 2 }]'
    text = slope_conclusions(row, "head_depth = 7")
    assert "The governing slide does not cross row 1." in text
    assert "embedded" not in text


def test_a_total_that_is_only_rounding_error_is_zero():
    [[column]] = table_parts(Table("T", [Column("P", "kN", [0.1, 0.2, -0.3], total=True)]))
    assert column.total == "0"


def test_the_table_of_soils_has_no_codes_factors_in_it():
    case = tomllib.loads(toy.case("slope_fos", 'code = "eurocode-7-da3"'))
    basis = words(section(render_html(pilecheck.check(case, methods=["bishop"])), "basis"))
    assert re.search(r"Soil parameters .* sand Sand 19 2 30 ", basis)
    assert "back-analysis" not in basis


def test_ground_that_keeps_no_resistance_is_in_the_design_basis(tmp_path):
    change = 'ground_changes = [{ soil = "clay_1", factor = 0 }]'
    basis = words(section(render_html(run(tmp_path, [constant("any", 0.01)], change)), "basis"))
    assert "Soil Share of resistance left Holds in clay_1 0 all" in basis


@example("road-embankment")
def test_the_conclusions_say_where_a_slide_misses_the_row_and_repeat_no_factor(path):
    text = words(section(example_sheet(path), "summary"))
    assert "Check 2 The governing slide does not cross row 1." in text
    assert "that the rows can supply" not in text
