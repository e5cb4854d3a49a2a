"""Notes as the signer reads them."""

import pytest

from pilecheck._kernel.checker.case import Project
from pilecheck._sheet.locale import localised, name_of, plainly


def said(function, text, names=("row", "slip_zone"), **settings):
    with localised(Project(**settings), [], names):
        return function(text)


@pytest.mark.parametrize(
    ("note", "english", "chinese"),
    [
        ("An axial_capacity check does that.", "", ""),
        ("Section: Change the design, or name a design_method.", "", ""),
        (
            "With no piles.row.moment_capacity, each pile of row 1 must carry 98.0665 kN m.",
            'No moment capacity is given for pile "row": each pile of row 1 must carry 10 tf·m.',
            "樁「row」未給定彎矩強度：第 1 排每支樁須能承受 10 tf·m。",
        ),
        (
            "Section: spencer failed, and might have governed. "
            "Mend it, leave it out, or name a design_method.",
            "Section: Spencer's method could not be calculated, and might have governed.",
            "斷面：Spencer 法無法完成計算，而其結果可能控制設計。",
        ),
        (
            "soils.slip_zone has no cohesion: 0 is assumed.",
            'Soil "slip_zone" has no cohesion: 0 is assumed.',
            "土層「slip_zone」未給定凝聚力：假設為 0。",
        ),
        (
            "Our rule halves soils.slip_zone.unit_weight.",
            'Our rule halves the unit weight of soil "slip_zone".',
            'Our rule halves the unit weight of soil "slip_zone".',
        ),
    ],
)
def test_advice_goes_and_facts_stay(note, english, chinese):
    assert said(plainly, note, units="tf").replace(".00", "") == english
    assert said(plainly, note, units="tf", language="zh-TW").replace(".00", "") == chinese


@pytest.mark.parametrize("name", ["spencer", "v1.2. Fill", "scour 3 m", "unit_weight", "砂 土"])
def test_a_users_name_stays_whatever_it_looks_like(name):
    note = f'soils.{name}.cohesion = 0 kPa is solved for F = 1 by bishop, in check "{name}".'
    english = said(plainly, note, [name], units="US")
    assert english.count(f'"{name}"') == 2
    assert "0 ksf, is back-analysed for F = 1 by Bishop's simplified method" in english
    chinese = said(plainly, note, [name], units="US", language="zh-TW")
    assert chinese.count(f"「{name}」") == 2
    assert "0 ksf" in chinese


def test_both_ends_of_a_range_are_converted_in_chinese():
    note = "The force rises from 3.048 to 6.096 m: check the gauges."
    assert "10 ft 至 20 ft" in said(plainly, note, units="US", language="zh-TW").replace(".00", "")


def test_the_definition_of_an_authors_unit_is_not_converted():
    note = "In sand and gravel, f = N/3 ≤ 15 tf/m², and 1 tf/m² = 9.80665 kPa."
    assert said(plainly, note, units="tf") == note


def test_a_method_is_named_by_its_title():
    assert said(name_of, "spencer", language="zh-TW") == "Spencer 法"
    assert said(name_of, "winkler:vesic") == "Beam on linear springs (Vesic)"
    assert said(name_of, "unheard-of") == "unheard-of"
