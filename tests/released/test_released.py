"""A later release may add to what an earlier one offered, but never lose any of it.

Each numbered folder was written by scripts/freeze_release.py. Never edit one.
"""

import re
import tomllib
from pathlib import Path

import pytest

import pilecheck
import toy
from released.observe import OBSERVERS

RELEASES = sorted(path for path in Path(__file__).parent.glob("[0-9]*.*") if path.is_dir())


@pytest.mark.parametrize("record", OBSERVERS)
def test_nothing_released_is_lost(record, command):
    paths = [release / record for release in RELEASES if (release / record).exists()]
    released = {line for path in paths for line in path.read_text("utf-8").splitlines()}
    assert released
    lost = sorted(released - set(OBSERVERS[record](command)))
    assert not lost, "\n".join(["Released, and now missing:", *lost])


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_a_released_sheet_is_confirmed(release, command):
    done = command("recheck", release / "sheet.pdf")
    assert done.code == 0, done.out + done.err


@pytest.fixture(scope="module")
def slope_report():
    case = toy.case("slope_fos", "required = 1.2\n") + '[[checks]]\nkind = "slope_fos"\n'
    case += 'methods = ["bishop"]\n[methods.bishop]\nslices = 10\n'
    return pilecheck.check(tomllib.loads(case), methods=["bishop", "log-spiral"])


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_a_firms_copy_of_any_released_template_is_used_and_loses_no_work(
    release, slope_report, tmp_path, monkeypatch, kept_templates
):
    monkeypatch.setattr("pilecheck._sheet.document.font_faces", lambda _: "")  # slow, and no text
    monkeypatch.setattr("pilecheck._sheet.figures.section.draw_shading", lambda *_: [])
    old = release / "templates"
    names = [each.name for each in old.glob("*.html") if each.name != "study.html"]
    for copied in [*([name] for name in names), names]:
        (firm := tmp_path / f"{copied[0]}-{len(copied)}").mkdir()
        for name in copied:
            (firm / name).write_text((old / name).read_text("utf-8") + "<!-- ours -->", "utf-8")
        slope_report.write_html(sheet := tmp_path / "sheet.html", templates=firm)
        html = sheet.read_text("utf-8")
        macros = ("input_tables.html", "method.html", "parts.html", "steps.html", "sheet.html")
        assert "<!-- ours -->" in html or copied[0] in macros, copied
        for part in ("<h4>Slices", "Rates of work", "friction_angle", "required", "SHA-256"):
            assert part in html, (copied, part)
        ids = re.findall(r' id="(.*?)"', html)
        assert len(ids) == len({*ids}), copied
        assert {*re.findall(r'href="#(.*?)"', html)} <= {*ids}, copied
