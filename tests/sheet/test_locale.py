"""The sheet in another language and other units."""

import re
from html import unescape

import pytest

import pilecheck
import toy
from pilecheck._kernel.checker.case import Project
from pilecheck._sheet import render_html
from pilecheck._sheet.language import Translator
from pilecheck._sheet.locale import localised, shown_column
from pilecheck._sheet.title_block import title_block

CATALOGUE = {
    "Needs {}.": "需要 {0}。",
    "{} is in {}.": "{1} 內有 {0}。",
    "sand": "砂土",
    "Needs soils.{}.": "需要 soils.{0}。",
    "Pile width": "樁徑",
    "It is wet.": "潮濕。",
    "{} to {}": "{0} 至 {1}",
}


@pytest.mark.parametrize(
    ("text", "translated"),
    [
        ("Pile width", "樁徑"),
        ("Needs pile width.", "需要樁徑。"),
        ("3.5 m is in sand.", "砂土內有 3.5 m。"),
        ("Needs sand. It is wet.", "需要砂土。潮濕。"),
        ("Pile width: sand", "樁徑：砂土"),
        ("Needs soils.sand.", "需要 soils.sand。"),
        ("Needs {1}.", "需要 {1}。"),
        ("No entry for this.", "No entry for this."),
        ("3 to 5 mm", "3 至 5 mm"),
        ("Needs k_h or Lee & Wu (2020).", "需要 k_h 或 Lee & Wu (2020)。"),
        ("Needs pile width, sand.", "需要樁徑、砂土。"),
        ("scaled to 300 mm, up to 50", "scaled to 300 mm, up to 50"),
        ("Needs sand and a firm hand.", "Needs sand and a firm hand."),
        ("Pile width: too small", "Pile width: too small"),
        ("It is wet. Needs luck. No more. It is wet.", "潮濕。Needs luck. No more. 潮濕。"),
    ],
)
def test_texts_are_translated_with_their_parts(text, translated):
    assert Translator(CATALOGUE)(text) == translated


def test_a_users_name_is_not_translated():
    assert Translator(CATALOGUE, ["sand"])("Needs sand.") == "需要 sand。"


def test_a_firms_entry_keeps_a_word_that_its_plugin_fills_in():
    translate = Translator(CATALOGUE, lenient=["{} is in {}."])
    assert translate("Loam is in sand. Needs loam.") == "砂土內有 Loam。Needs loam."


def test_a_firms_entry_may_hold_several_sentences():
    entries = {"{} is soft. Take care.": "{0} 軟弱，請留意。"}
    translate = Translator(entries, lenient=entries)
    assert translate("No more. Loam is soft. Take care.") == "No more. Loam 軟弱，請留意。"


def test_a_quoted_part_ends_at_its_quote():
    translate = Translator({'"{}" is not read.': "「{0}」未讀取。"})
    assert translate('"a" is odd. "b" is not read.') == '"a" is odd.「b」未讀取。'


def test_a_firms_catalogue_is_found_in_its_package(run, install, tmp_path):
    source = """
import pilecheck
METHOD = pilecheck.Method(id="firm-wedge", title="Wedge", source="Our notes")
@pilecheck.hookimpl
def lateral_force(check, calc, options):
    calc.caution("Made for loam. Use it from 3 to 5 m, with care.")
    return calc.result(calc.computed("P", 1, "kN"))
"""
    install("firm", {"methods": "firm-wedge = firm_wedge"}, firm_wedge=source)
    folder = tmp_path / "site/translations/zh-TW"
    folder.mkdir(parents=True)
    (folder / "own.toml").write_text('"Made for {}." = "適用於{0}。"', "utf-8")
    report = run('language = "zh-TW"\n' + toy.case(), methods=["firm-wedge"])
    assert "適用於 loam。Use it from 3 to 5 m, with care." in text_of(report)


@pytest.mark.parametrize(
    ("date", "lines"),
    [
        ('"115.12.21"', ["115.12.21"]),
        ('"115/12/21"', ["115/12/21"]),
        ("0115-12-21", ["0115-12-21"]),
        ('"民國115年12月21日"', ["民國115年", "12月21日"]),
        ('"中華民國115年12月21日"', ["中華民國115年", "12月21日"]),
        ('"中華民國 115 年 12 月 21 日"', ["中華民國 115 年", "12 月 21 日"]),
    ],
)
def test_a_republic_of_china_date_prints_as_typed(write_case, date, lines):
    case = pilecheck.load_case(write_case(toy.case(more=f"[project]\ndate = {date}")))
    assert title_block(case.project, "").fields["date"] == lines


@pytest.mark.parametrize("date", ["115-12-21", "115.12.21", "115/12/21", "民國115年12月21日"])
def test_such_a_date_without_quotes_is_told_the_mend(errors, date):
    (said,) = errors(toy.case(more=f"[project]\ndate = {date}")).values()
    assert "Put the date in quotes" in said


def text_of(report):
    html = re.sub(r"<style.*?</style>", "", render_html(report), flags=re.DOTALL)
    return " ".join(unescape(re.sub(r"<[^>]+>", "", html)).split())


@pytest.mark.parametrize(
    ("units", "shown"),
    [
        ("SI", ["98.07 kN", "≤ 196.133 kN"]),
        ("tf", ["10 tf", "≤ 20 tf"]),
        ("US", ["22.05 kip", "≤ 44.09 kip"]),
    ],
)
def test_display_units_change_no_result(run, units, shown):
    force = toy.plugin("a", lambda _, calc, __: calc.result(calc.computed("P", 98.0665, "kN")))
    text = toy.case(more=f'resistance = "20 tf"\n[project]\nunits = "{units}"')
    report = run(text, **toy.only(force))
    assert report.to_dict()["checks"][0]["results"][0]["value"] == 98.0665
    assert all(each in text_of(report) for each in shown)


def test_the_language_may_stand_at_the_top_or_in_the_project(run):
    for text in (
        'language = "zh-TW"\n' + toy.case(),
        toy.case(more='[project]\nlanguage = "ZH-tw"'),
    ):
        assert "結論" in text_of(run(text))


@pytest.mark.parametrize(
    ("cells", "unit", "shown"),
    [
        (["9.80665", "19.6133 to 98.0665", "–"], "tf/m2", ("1", "2 to 10", "–")),
        (["9.80665", "under 5 m"], "kPa", ("9.80665", "under 5 m")),
    ],
)
def test_a_column_of_text_is_converted_only_if_its_numbers_stand_alone(cells, unit, shown):
    with localised(Project(units="tf"), [], []):
        column = shown_column(pilecheck.Column("c", "kPa", cells))
    assert (column.unit, column.values) == (unit, shown)
