"""Studies follow the language and units of their case."""

from pathlib import Path

import pytest

import toy
from english import english_left

CASE = toy.case(more='name = "Size"\nresistance = 300\n[project]\nlanguage = "zh-TW"\nunits = "tf"')
ONLY = "--method", "ito-matsui", "--method", "reese-wedge"
STUDIES = {
    "sweep": ("sweep", "case.toml", "--vary", "checks[1].spacing=1:3:5", "--jobs", 1, *ONLY),
    "size": ("size", "case.toml", "--vary", "spacing", "--jobs", 1, *ONLY),
    "audit": ("audit", "case.toml", "loads.csv", *ONLY),
    "batch": ("check", "case.toml", "wider.toml", "--jobs", 1, *ONLY),
    "diff": ("diff", "old.json", "new.json"),
}


@pytest.mark.parametrize("study", STUDIES)
def test_no_english_is_left_in_a_study(command, write_case, study):
    write_case(CASE)
    write_case(CASE.replace("resistance = 300", "resistance = 30"), "wider.toml")
    write_case("checks[1].spacing (m),measured (kN)\n2,100\n3,120\n", "loads.csv")
    if study == "diff":
        command("check", "case.toml", "--json", "old.json", *ONLY)
        command("check", "wider.toml", "--json", "new.json", *ONLY)
    done = command(*STUDIES[study], "--html", "study.html")
    assert done.code in (0, 1), done.err
    html = Path("study.html").read_text("utf-8")
    assert '<html lang="zh-TW">' in html
    assert "Size" in html  # the check's name, although the catalogue has the word
    assert ("(tf)" in html) == (study in ("sweep", "audit"))
    files = "case.toml", "wider.toml", "loads.csv", "old.json", "new.json"
    as_typed = "cohesion", "bottom", "diameter", "length", "spacing", "resistance"
    assert english_left(html, ["Size", *files, *as_typed], keys=True) == {}


def test_a_validation_report_takes_its_language_from_a_flag(command):
    assert command("verify", "jaky", "--language", "zh-tw", "--html", "v.html").code == 0
    assert "驗證報告" in Path("v.html").read_text("utf-8")
    refused = command("verify", "jaky", "--language", "fr")
    assert (refused.code, "zh-TW" in refused.err) == (2, True)
