"""A firm's template folder."""

import io
from pathlib import Path

import pytest
from PIL import Image
from pypdf import PdfReader

import toy
from pilecheck._cli.commands import check
from pilecheck._sheet.document import check_templates, template_folder

SVG = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 3">{}</svg>'


def picture(kind, size=(90, 30)):
    content = io.BytesIO()
    Image.new("L", size).save(content, kind)
    return content.getvalue()


@pytest.fixture
def sheet(command, write_case, kept_templates):
    def make(files, output=("--html", "sheet.html")):
        for name, content in files.items():
            Path("firm", name).parent.mkdir(parents=True, exist_ok=True)
            write_case(content, f"firm/{name}")
        case = write_case(toy.case())
        return command("check", case, "--method", "ito-matsui", "--templates", "firm", *output)

    return make


def test_a_logo_is_on_the_page_and_in_the_record(sheet):
    assert sheet({"logo.png": picture("PNG")}, ("--pdf", "sheet.pdf")).code == 0
    pages = PdfReader("sheet.pdf").pages
    assert pages[0].images[0].image.size == (90, 30)
    assert "Overridden by logo.png" in " ".join(each.extract_text() for each in pages)


@pytest.mark.parametrize(
    ("name", "content", "kind"),
    [("Logo.JPG", picture("JPEG"), "jpeg"), ("logo.svg", SVG.format(""), "svg+xml")],
    ids=["jpeg", "svg"],
)
def test_other_kinds_of_logo(name, content, kind, sheet):
    assert sheet({name: content, "README.md": "Notes"}).code == 0
    assert f'<img src="data:image/{kind};base64,' in Path("sheet.html").read_text("utf-8")


def test_parts_are_replaced_and_extended(sheet):
    files = {
        "title_block.html": '<header>{% include "ours.html" %}</header>',
        "ours.html": "Our block for {{ title }}",
        "styles/text.css": '{% include "pilecheck/styles/text.css" %} h1 { color: teal }',
        "references.html": '{% extends "pilecheck/references.html" %}'
        "{% block more_record %}Our row{% endblock %}",
    }
    assert sheet(files).code == 0
    html = Path("sheet.html").read_text("utf-8")
    assert all(each in html for each in ("Our block for case.toml", "teal", "Our row", "SHA-256"))
    assert "Designed by" not in html


def test_a_copy_of_every_template_is_accepted():
    assert check_templates(template_folder()) is None


FAULTS = {
    "no such template folder": {},
    "no logo or template": {"notes.txt": ""},
    'Did you mean "title_block.html"': {"titleblock.html": ""},
    "summary.html, line 2": {"summary.html": "\n{% if %}"},
    "No filter named": {"summary.html": "{{ title | shiny }}"},
    '"titel" is undefined': {"summary.html": "{{ titel }}"},
    '"project.client" is undefined': {"summary.html": "{{ project.client }}"},
    'no template is "absent.html"': {"summary.html": '{% include "absent.html" %}'},
    'write "pilecheck/summary.html"': {"summary.html": '{% extends "summary.html" %}'},
    "not a whole PNG": {"logo.png": picture("PNG")[:45]},
    "PNG or JPEG image": {"logo.jpg": picture("JPEG")[:-5]},
    "larger than 1 MB": {"logo.png": bytes(1_000_001)},
    "million pixels": {"logo.png": picture("PNG", (4001, 4000))},
    "two logos": {"logo.png": picture("PNG"), "logo.svg": SVG.format("")},
    "nor named as a logo": {"crest.png": picture("PNG")},
    "not an SVG": {"logo.svg": "<svg"},
    "outlines": {"logo.svg": SVG.format("<text>A</text>")},
    "links to another file": {"logo.svg": SVG.format('<image href="crest.png"/>')},
}


@pytest.mark.parametrize("words", FAULTS)
def test_faults_are_refused_before_the_work(words, sheet, monkeypatch):
    monkeypatch.delattr(check, "run_case")
    done = sheet(FAULTS[words])
    assert done.code == 2 and words in done.err


def test_a_fault_in_filling_gives_its_line(sheet):
    done = sheet({"summary.html": "\n\n{{ report.absent }}"})
    assert done.code == 2 and "summary.html, line 3" in done.err
    assert not Path("sheet.html").exists()
