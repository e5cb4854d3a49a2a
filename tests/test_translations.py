"""The catalogues are whole and lose no part of a text, and no English reaches a Chinese page."""

import re
import runpy
import tomllib
from functools import cache

import attrs
import pytest

import toy
from english import english_left, jargon_in, users_words
from pilecheck._kernel.checker.outcomes import plugins_of
from pilecheck._kernel.working.results import Result, work_of
from pilecheck._sheet.language import Translator
from pilecheck._sheet.locale import localised, plainly

CATALOGUES = sorted(
    path
    for top in ("core", "plugins")
    for path in (toy.ROOT / top).glob("*/translations/zh-TW/*.toml")
)
reads_the_source = pytest.mark.xdist_group("untranslated")


@cache
def script():
    return runpy.run_path(str(toy.ROOT / "scripts/list_untranslated.py"))


@reads_the_source
def test_every_text_has_an_entry():
    assert script()["untranslated"]() == []


@reads_the_source
def test_every_rewording_is_of_a_sentence_that_the_source_has():
    found = script()
    roots = (*found["SOURCES"], *found["WARNERS"])
    texts = (text for root in roots for text in found["texts_of"](root))
    sentences = {each for text in texts for each in Translator({}).sentences(text)}
    sentences |= {re.sub(r"^.*\{\}:? ", "", each) for each in sentences}

    def fits(general, particular):
        pieces = general.split("{}")
        if not all(each in particular for each in pieces) or len("".join(pieces)) < 12:
            return False
        return re.fullmatch(".*".join(map(re.escape, pieces)), particular)

    keys = (key for key in found["entries"]("en") if key not in sentences)
    unused = (key for key in keys if key.partition(": ")[2].rstrip(".") not in sentences - {""})
    assert [k for k in unused if not any(fits(s, k) or fits(k, s) for s in sentences)] == []


def test_no_text_has_two_translations():
    merged = {}
    for path in CATALOGUES:
        for english, chinese in tomllib.loads(path.read_text("utf-8")).items():
            assert merged.setdefault(english, chinese) == chinese, (path.name, english)


@pytest.mark.parametrize("path", CATALOGUES, ids=lambda path: path.stem)
def test_an_entry_keeps_every_part_and_number(path):
    faulty = {}
    for english, chinese in tomllib.loads(path.read_text("utf-8")).items():
        parts = {int(each) for each in re.findall(r"\{(\d+)\}", chinese)}
        numbers, kept = (
            {*re.findall(r"\d+(?:\.\d+)?", re.sub(r"\{\d+\}", " ", each))}
            for each in (english, chinese)
        )
        if parts != set(range(len(re.findall(r"\{\d?\}", english)))) or not numbers <= kept:
            faulty[english] = chinese
    assert faulty == {}


def test_the_terms_are_the_reviewers():
    text = "".join(path.read_text("utf-8") for path in CATALOGUES)
    assert re.findall("承載力|容許載重|沉降|沈陷|測壓水位|滑入點|粉土|剛度|荷載|模量", text) == []


@toy.each_example
def test_no_english_is_left_on_an_examples_sheet(path, monkeypatch):
    monkeypatch.setattr("pilecheck._sheet.document.font_faces", lambda _: "")  # slow, and no text
    words = users_words(toy.example_report(path).case)
    assert english_left(toy.example_sheet(path, "zh-TW"), words) == {}


def notes_of(outcome):
    yield from (*outcome.notes, *outcome.unchecked, *outcome.taken)
    results = [each for each in outcome.results if each.status != "not_applicable"]
    for result in results:
        yield from (*result.reasons, *result.cautions, *result.remarks)
        results += [each for each in work_of(result) if isinstance(each, Result)]
        yield from (getattr(each, "caption", "") for each in work_of(result))
    for each in outcome.companions:
        yield from notes_of(each)


@toy.each_example
def test_an_examples_notes_name_no_key_or_id(path):
    report = toy.example_report(path)
    notes = {note for each in report.checks for note in notes_of(each)}
    plugins, names = plugins_of(report), users_words(report.case)
    project = attrs.evolve(report.case.project, language="en")
    with localised(project, plugins.values(), [*names, *plugins]):
        assert {it: found for it in map(plainly, notes) if (found := jargon_in(it, report))} == {}
    with localised(attrs.evolve(project, language="zh-TW"), plugins.values(), [*names, *plugins]):
        assert english_left("<p>".join(map(plainly, notes)), names) == {}
