"""Paper, length, contents, and what the sheet leaves out or shortens."""

import re
from io import BytesIO

import pytest
from pypdf import PdfReader

import pilecheck
import toy
from pilecheck import Axis, Chart, Column, NotApplicable, Series, Table
from pilecheck._sheet import render_html, render_pdf
from pilecheck._sheet.quantities import limit_text
from pilecheck._sheet.summary import left_out
from sheet.cases import constant, plugin, run, section, words
from sheet.layout import lay_out, overflows, stranded

LIMIT = 'allowable_displacement = "25 mm"'


def tabulating(rows):
    def work(calc):
        for count in rows:
            calc.heading("Part")
            calc.show(Table("Rows", [Column("Tally", "", range(count))], caption="A caption."))
        return calc.result(0.01)

    return work


@pytest.fixture(scope="module")
def letter(tmp_path_factory):
    head = '[project]\npaper = "Letter"\nlanguage = "zh-TW"'
    plugins = [plugin("first", tabulating([90])), constant("second", 0.02)]
    report = run(tmp_path_factory.mktemp("letter"), plugins, head=head)
    pdf = PdfReader(BytesIO(render_pdf(report)))
    return render_html(report), pdf, ["".join(each.extract_text().split()) for each in pdf.pages]


def test_letter_pages_are_numbered_in_chinese(letter):
    html, pdf, texts = letter
    assert '<html lang="zh-TW">' in html
    for number, (page, text) in enumerate(zip(pdf.pages, texts, strict=True), 1):
        assert list(page.mediabox[2:]) == [612, 792]
        assert f"第{number}頁，共{len(texts)}頁" in text
    assert not re.search("Project|Calculation sheet|Contents|Record|Program| case ", words(html))


def test_contents_and_bookmarks_give_the_page_of_a_method(letter):
    _, pdf, texts = letter
    page = next(number for number, text in enumerate(texts, 1) if "1.2Firstfirst" in text)
    assert page > 3
    assert f"1.2First{page}" in texts[1]
    marks = (mark for each in pdf.outline if isinstance(each, list) for mark in each)
    mark = next(each for each in marks if each.title.startswith("1.2"))
    assert pdf.get_destination_page_number(mark) + 1 == page


def test_a_long_tables_header_repeats(letter):
    assert sum("Tally" in text for text in letter[2]) >= 2


def test_no_heading_or_caption_stands_alone(tmp_path):
    rows = [1, 7, 3, 8, 2, 9, 7, 1, 1, 10, 4, 7, 8, 1, 12, 7, 2, 7, 5, 9]
    html = render_html(run(tmp_path, [plugin("any", tabulating(rows))]))
    pages = lay_out(html)
    assert (stranded(pages), overflows(html, pages)) == ([], [])


def test_a_summary_keeps_figures_assumptions_and_cautions_but_no_steps(tmp_path):
    def governing(calc):
        calc.given("L", 12, "m", "A worked step")
        calc.default("K", 1.5, "", "A supplied value")
        calc.show(Chart("A curve", Axis("x"), Axis("y"), [Series("", [0, 1], [0, 1])]))
        calc.caution("Mind the first.")
        return calc.result(0.02)

    def other(calc):
        calc.caution("Mind the second.")
        return calc.result(0.01)

    plugins = [plugin("a", governing), plugin("b", other)]
    full, short = (
        words(render_html(run(tmp_path, plugins, LIMIT, head=f'[project]\nlength = "{length}"')))
        for length in ("full", "summary")
    )
    for kept in ("A supplied value", "A curve", "Mind the first.", "Mind the second.", "20 mm"):
        assert kept in short
    assert ("A worked step" in full, "A worked step" in short) == (True, False)
    assert ("steps are left out" in full, "steps are left out" in short) == (False, True)


def test_only_methods_with_a_result_are_cited(tmp_path):
    def refuse(calc):
        raise NotApplicable("Needs more.")

    plugins = [constant("a", 0.01, references="Used."), plugin("b", refuse, references="Idle.")]
    end = words(section(render_html(run(tmp_path, plugins)), "references"))
    assert ("Used." in end, "Idle." in end) == (True, False)


def test_a_long_list_of_methods_left_out_names_the_slow_and_the_callers_own(write_case):
    def first_page(ran, *others):
        plugins = [toy.plugin(name, 1.5, "slope_fos") for name in (ran, *others)]
        report = pilecheck.check(write_case(toy.case("slope_fos")), plugins=plugins, methods=[ran])
        return render_html(report)

    slow = "Not run: Finite-element [^;]*; {}Rigid blocks [^;]*; Rigid-body[^;]* and 4 more, listed"
    assert re.search(slow.format(""), first_page("a"))
    assert re.search(slow.format("[Oo]urs; "), first_page("a", "ours"))
    quick = ["bishop", "spencer", "log-spiral", "morgenstern-price"]
    assert left_out(quick[:2], set(), str, ", ") == "bishop, spencer"
    assert left_out(quick, set(), str, ", ") == "4 methods, listed with the check"


def test_powers_are_raised_and_numbers_in_text_align_right(tmp_path):
    def work(calc):
        calc.given("k", 8, "gf/cm^3.5", "In gf/cm^3.5")
        columns = [Column("A", "", ["0 to 1.5"]), Column("B", "kN/m^3.5", [2])]
        calc.show(Table("T", [*columns, Column("C", "", ["S1"])]))
        return calc.result(0.01)

    check = section(render_html(run(tmp_path, [plugin("any", work)])), "check-1")
    assert check.count("m<sup>3.5</sup>") == 3
    assert '<td class="n">0 to 1.5</td><td class="n">2</td><td>S1</td>' in check


@pytest.mark.parametrize(
    ("limit", "values", "printed"),
    [(44.092452, [22], "44.09"), (44.092452, [44.091], "44.092"), (123.45, [22], "123.45")],
)
def test_a_converted_limit_is_short_unless_typed_so_or_close_to_a_value(limit, values, printed):
    assert limit_text(limit, values, converted=True) == printed
