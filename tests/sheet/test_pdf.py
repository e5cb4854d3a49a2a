"""The PDF: its pages, fonts and bytes, and what happens when something cannot be printed."""

import gc
import json
import logging
import os
import re
import shutil
import subprocess
import sys
from base64 import b64decode
from io import BytesIO
from pathlib import Path

import attrs
import pytest
from fontTools.ttLib import TTFont
from pypdf import PdfReader

import pilecheck
from pilecheck import Axis, Chart, Column, PilecheckError, Series, Table
from pilecheck._sheet import render_html, render_pdf
from pilecheck._sheet.document import template_folder
from pilecheck._sheet.glyphs import text_width
from pilecheck._sheet.pdf import html_to_pdf
from sheet.cases import GROUND, constant, plugin, run, words
from sheet.layout import lay_out
from toy import each_example, example_report

PROJECT = """[project]
title = "台中港擋土樁"
job_number = "J-104"
revision = "C2"
designed_by = "設計組"
checked_by = "Checking office"
"""
CHINESE_GROUND = GROUND.replace("[soils.clay_1]", '[soils."黏土"]').replace("clay_1", "黏土")
SUBGRADE = '[[checks]]\nkind = "subgrade_modulus"\ndepth = 3\n'


def text_of(page):
    return "".join(page.extract_text().split())


def page_texts(pdf):
    return [text_of(page) for page in PdfReader(BytesIO(pdf)).pages]


def python(code, *arguments, **environment):
    command = [sys.executable, "-c", code, *map(str, arguments)]
    return subprocess.run(command, env=os.environ | environment, capture_output=True, text=True)


@pytest.fixture(scope="module")
def chinese(tmp_path_factory):
    path = tmp_path_factory.mktemp("chinese") / "case.toml"
    ground = CHINESE_GROUND.replace("unit_weight", 'kind = "clay"\nspt_n = 9\nunit_weight')
    checks = f'{SUBGRADE}methods = ["fukuoka-uto"]\n'
    path.write_text(f"format = 1\n{PROJECT}{ground}{checks}", encoding="utf-8")
    report = pilecheck.check(path)
    return path, render_html(report), render_pdf(report)


def test_every_page_is_a4_and_has_the_title_block(chinese):
    pdf = chinese[2]
    texts = page_texts(pdf)
    assert len(texts) > 1
    for number, (text, page) in enumerate(
        zip(texts, PdfReader(BytesIO(pdf)).pages, strict=True), 1
    ):
        assert [round(float(side) / 72 * 25.4) for side in page.mediabox[2:]] == [210, 297]
        for field in ("台中港擋土樁", "J-104", "C2", "設計組", "Checkingoffice"):
            assert field in text
        assert f"Page{number}of{len(texts)}" in text


def test_chinese_has_glyphs_in_every_face_and_the_font_holds_little_else(chinese):
    _, html, pdf = chinese
    faces = re.findall(r'base64,([^"]*)"', html)
    assert len(faces) == 3
    for face in faces:
        font = TTFont(BytesIO(b64decode(face)))
        names = font.getBestCmap()
        assert all(font["glyf"][names[ord(each)]].numberOfContours > 0 for each in "台樁黏土")
        assert len(names) < 200
    assert "黏土(clay)" in page_texts(pdf)[0]  # only the borehole log says so


def test_the_bytes_do_not_depend_on_fonts_place_time_or_hash_seed(chinese, tmp_path):
    path, _, pdf = chinese
    installed = tmp_path / "site" / "pilecheck"
    shutil.copytree(Path(pilecheck.__file__).parent, installed)
    shutil.copytree(template_folder(), installed / "_templates", dirs_exist_ok=True)
    no_fonts = tmp_path / "fonts.conf"
    no_fonts.write_text(f"<fontconfig><cachedir>{tmp_path}</cachedir></fontconfig>")
    done = python(
        "import sys, pilecheck; print(pilecheck.__file__); "
        "pilecheck.check(sys.argv[1]).write_pdf(sys.argv[2])",
        shutil.copy(path, tmp_path),
        tmp_path / "again.pdf",
        PYTHONPATH=str(installed.parent),
        FONTCONFIG_FILE=str(no_fonts),
        PYTHONHASHSEED="7",
        SOURCE_DATE_EPOCH="86400",
    )
    assert done.stdout.startswith(str(installed)), done.stderr
    assert (tmp_path / "again.pdf").read_bytes() == pdf


@each_example
def test_an_example_is_small_and_has_only_vector_figures(path):
    report = example_report(path)
    # Laying out the steps is slow, so only one example has them.
    length = "full" if path.stem == "piled-slope" else "summary"
    project = attrs.evolve(report.case.project, length=length)
    pdf = render_pdf(attrs.evolve(report, case=attrs.evolve(report.case, project=project)))
    assert len(pdf) < 500_000
    assert b"/Image" not in pdf
    assert "Inputs" not in text_of(PdfReader(BytesIO(pdf)).pages[0])


def test_a_users_text_stays_text(tmp_path):
    name = '</style></text><img src="a.png">$x^$ &amp; {{ 7*7 }} \\"; }'
    quoted = json.dumps(name)

    def work(calc):
        calc.heading(name)
        calc.show(Chart(name, Axis(name), Axis(name), [Series(name, [0, 1], [0, 1])]))
        return calc.result(calc.given("y", 0.01, "m", name))

    ground = GROUND.replace("soils.clay_1", f"soils.{quoted}").replace('"clay_1"', quoted)
    head = f"[project]\ntitle = {quoted}\ndesigned_by = {quoted}\ndescription = {quoted}"
    report = run(tmp_path, [plugin("any", work)], f"name = {quoted}", head=head, ground=ground)
    html = render_html(report)
    assert "<img" not in html
    assert not any("7*7" in css for css in re.findall("<style.*?</style>", html, re.DOTALL))
    squeezed = "".join(name.split())
    texts = page_texts(render_pdf(report))
    assert all(squeezed in text for text in texts)
    assert f"0to20m{squeezed}" in "".join(texts)  # in the borehole log


def test_a_character_that_no_font_has_prints_as_its_code(tmp_path):
    head = '[project]\ntitle = "A\\u0e01B\\U0001F600C\\u202eD"'
    report = run(tmp_path, [constant("any", 0.01)], head=head)
    expected = "A[U+0E01]B[U+1F600]C[U+202E]D"
    assert expected in words(render_html(report))
    assert expected in page_texts(render_pdf(report))[0]


def test_the_html_refers_to_nothing_outside_itself(chinese):
    targets = re.findall(r'(?:src="|href="|url\("?|@import)(.{5})', chinese[1])
    assert targets
    assert all(target.startswith(("#", "data:")) for target in targets)


def small_page(html, body):
    """The head of a sheet, with its fonts and styles, over another body."""
    return f"{html.partition('<body>')[0]}<body>{body}"


def test_no_file_is_read_into_the_pdf(chinese, tmp_path):
    picture = tmp_path / "picture.svg"
    picture.write_text('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>')
    with pytest.raises(PilecheckError, match=r"picture\.svg|Failed to load"):
        html_to_pdf(small_page(chinese[1], f'<img src="{picture.as_uri()}">'))


def test_no_temporary_file_waits_for_the_garbage_collector(chinese, tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    gc.disable()
    try:
        html_to_pdf(small_page(chinese[1], "text"))
        assert not list(tmp_path.iterdir())
    finally:
        gc.enable()


def tabulating(calc):
    columns = [
        Column("Slice", "", ["1", "20", "3 to 5"]),
        Column("x", "m", [-1.25, 300, 2]),
        Column("A long heading", "kN", [1.5e-9, 0, 7]),
        Column("y", "m", [4, -0.001234, 5]),
    ]
    calc.show(Table("Slices", columns))
    return calc.result(calc.given("y", 0.01, "m", "Deflection"))


def ends_of_words(html):
    """Of the table of slices: each word, and where it ends."""
    table = re.search("(?s)Slices</h4>(.*?</table>)", html)[1]
    (page,) = lay_out(small_page(html, table))
    return [
        (word[0], box.position_x + text_width(box.text[: word.end()]) * box.style["font_size"])
        for box in page.children[0].descendants()
        for word in re.finditer(r"\S+", getattr(box, "text", ""))
    ]


def test_the_pdfs_packed_numbers_stand_where_the_htmls_cells_do(tmp_path):
    report = run(tmp_path, [plugin("any", tabulating)])
    html, packed = render_html(report), render_html(report, pdf=True)
    assert (html.count('<td class="packed"'), packed.count('<td class="packed"')) == (0, 2)
    expected = [(word, pytest.approx(end, abs=0.5)) for word, end in ends_of_words(html)]
    assert ends_of_words(packed) == expected


def test_a_firms_styles_get_every_cell_and_figure(tmp_path):
    report = run(tmp_path, [plugin("any", tabulating)])
    (styles := tmp_path / "firm" / "styles").mkdir(parents=True)
    (styles / "tables.css").write_text(".ruled { font-size: 7pt }")
    assert render_html(report, styles.parent, pdf=True) == render_html(report, styles.parent)


BROKEN_SVG = '<svg width="9" height="9"><path d="M 0 0 L 1 1" stroke-miterlimit="x"/></svg>'


def test_a_dropped_figure_is_an_error_even_with_logging_off(chinese):
    html_to_pdf(small_page(chinese[1], BROKEN_SVG.replace('"x"', '"4"')))
    logging.disable(logging.CRITICAL)
    try:
        with pytest.raises(PilecheckError, match="SVG"):
            html_to_pdf(small_page(chinese[1], BROKEN_SVG))
        assert logging.root.manager.disable == logging.CRITICAL
    finally:
        logging.disable(logging.NOTSET)


def test_a_dropped_font_is_an_error(chinese):
    spoilt = re.sub(r"base64,.{40}", "base64,", small_page(chinese[1], "text"))
    with pytest.raises(PilecheckError, match="Font-face"):
        html_to_pdf(spoilt)


def test_text_that_the_sheets_font_lacks_is_an_error(chinese):
    with pytest.raises(PilecheckError, match=r"fell back|\.notdef"):
        html_to_pdf(small_page(chinese[1], "Ж"))


WITHOUT_PANGO = """
import sys, cffi, pilecheck
dlopen = cffi.FFI.dlopen
def without_pango(self, name, flags=0):
    if "pango" in name:
        raise OSError(f"cannot load library {name}")
    return dlopen(self, name, flags)
cffi.FFI.dlopen = without_pango
report = pilecheck.check(sys.argv[1])
report.write_html(sys.argv[2])
assert "weasyprint" not in sys.modules
try:
    report.write_pdf(sys.argv[3])
except pilecheck.PilecheckError as error:
    sys.exit(str(error))
"""


def test_without_pango_the_message_says_what_to_install_and_html_works(chinese, tmp_path):
    path, html, _ = chinese
    done = python(WITHOUT_PANGO, path, tmp_path / "a.html", tmp_path / "a.pdf")
    assert done.stdout == ""
    for advice in ("apt install libpango", "dnf install pango", "brew install pango", "pacman -S"):
        assert advice in done.stderr
    assert (tmp_path / "a.html").read_text(encoding="utf-8") == html
    assert not (tmp_path / "a.pdf").exists()
