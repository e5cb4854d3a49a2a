"""What a checker reads from a typeset formula gives the result printed beside it."""

import math
import random
import re

import pytest

from pilecheck import formula
from pilecheck._kernel.checker.outcomes import plugins_of
from pilecheck._kernel.working.numbers import format_number
from pilecheck._kernel.working.results import Result, Step, work_of
from pilecheck._kernel.working.term import NamedConstant, Operation, Symbol, Term
from pilecheck._sheet import render_html
from pilecheck._sheet.chapters import chapters_of
from pilecheck._sheet.comparison import compare
from pilecheck._sheet.equations import equation
from sheet.cases import plugin, run
from sheet.layout import overflows
from sheet.markup import evaluate, leading_number, sides, symbol_name
from toy import each_example, example_report, example_sheet

NAMES = ("a", "k_h", "σ'_v", "φ", "D_1", "EI", "N_φ", "ΔL")
UNARY = ("neg", "neg", "abs", "sqrt", "exp", "ln", "tanh", "sin", "cos", "tan", "atan")
BINARY = ("+", "-", "-", "*", "*", "/", "/", "/", "^", "^", "^", "min", "max")


def random_term(rng, symbols, depth):
    if depth == 0 or rng.random() < 0.12:
        constant = Term(rng.choice((2, 3, 0.5, -1, -0.75, 1.2e-7, -4e10)))
        return rng.choice(
            (*rng.sample(symbols, 4), constant, constant, formula.degrees(45), formula.PI)
        )
    name = rng.choice(UNARY if rng.random() < 0.25 else BINARY)
    while True:
        operands = [random_term(rng, symbols, depth - 1) for _ in range(1 + (name in BINARY))]
        try:
            term = Operation(name, *operands)
        except (ArithmeticError, ValueError):
            continue
        if abs(term.value) < 1e30:
            return term


def random_steps(seed, count, depths=(1, 2, 3, 4, 5)):
    rng = random.Random(seed)
    for _ in range(count):
        values = (rng.choice((-1, 1, 1)) * 10 ** rng.uniform(-1.5, 1.5) for _ in NAMES)
        symbols = [
            Symbol(name, value, "deg" if name == "φ" else "", 4)
            for name, value in zip(NAMES, values, strict=True)
        ]
        term = random_term(rng, symbols, rng.choice(depths))
        yield Step("formula", "y_1", term.value, "kN/m3", expression=term)


def symbols_in(term):
    if isinstance(term, Operation):
        return {name: v for each in term.operands for name, v in symbols_in(each).items()}
    return {term.name: term.value} if isinstance(term, Symbol | NamedConstant) else {}


def assert_reads_true(html, step):
    name, *middle, result = sides(html)
    assert symbol_name(name) == step.symbol
    if step.expression is None:
        assert not middle
        assert leading_number(result) == pytest.approx(step.value, rel=5e-4)
        return
    assert leading_number(result) == float(format_number(step.value))
    if isinstance(step.expression, Operation):
        assert float(format_number(evaluate(middle[-1]))) == leading_number(result), middle[-1]
    if len(middle) == 2:
        again = evaluate(middle[0], symbols_in(step.expression))
        assert math.isclose(again, step.value, rel_tol=1e-4), middle[0]


# The narrow column forces line breaks, and the one-line forms of fractions and roots.
@pytest.mark.parametrize("width", [33, 14])
def test_random_formulas_read_back_as_their_printed_results(width):
    seen = ""
    for step in random_steps(seed=width, count=1500):
        html = equation(step, width)
        assert_reads_true(html, step)
        seen += html
    for feature in ('"frac"', '"radicand"', '"tall"', "font-size:1em", "(−", ")/(", "<br>", "×10"):
        assert feature in seen


def steps_of(result):
    for item in work_of(result):
        if isinstance(item, Result):
            yield from steps_of(item)
        elif isinstance(item, Step):
            yield item


@each_example
def test_every_step_on_an_example_sheet_reads_back(path):
    report = example_report(path)
    comparisons = [compare(each, plugins_of(report)) for each in report.checks]
    parts = [part for each in chapters_of(comparisons, "full") for part in each.parts]
    sections = [*(it for p in parts for it in p.body), *(it for p in parts for it in p.appendix)]
    steps = [step for each in sections for step in steps_of(each.result)]
    cells = re.findall(r'<td class="math">(.*?)</td>', example_sheet(path), re.DOTALL)
    assert len(cells) == len(steps) > 20
    for cell, step in zip(cells, steps, strict=True):
        assert_reads_true(cell, step)
    # One that is left out has been printed before.
    rows = (row for part in parts for row in part.comparison.worked)
    assert {step for row in rows for step in steps_of(row.result)} == {*steps}


def typeset(term):
    return equation(Step("formula", "y", term.value, "", expression=term), 33)


def test_the_reader_notices_lost_brackets():
    a = Symbol("a", -3, "")
    step = Step("formula", "y", 9, "", expression=a**2)
    with pytest.raises(AssertionError):
        assert_reads_true(re.sub("[()]", "", equation(step, 33)), step)


def test_a_fraction_in_an_exponent_is_on_one_line_and_bracketed():
    a, b = Symbol("a", 2, ""), Symbol("b", 3, "")
    exponent = sides(typeset(a ** (a / (a + b) * b)))[1]
    assert symbol_name("".join(exponent.split())) == "a⌈(a/(a+b))·b⌉"


def test_a_name_that_holds_an_operator_is_bracketed():
    assert symbol_name(sides(typeset(Symbol("S/D", 3, "") ** 2))[1]) == "(S/D)⌈2⌉"


def test_brackets_grow_with_their_contents():
    a = Symbol("a", 2, "")
    terms = (a + 1, a / 3 + 1, a / 3 / (a / 5) + 1)
    scales = [re.search(r"scaleY\((.*?)\)|$", str(typeset(2 * term)))[1] for term in terms]
    assert scales[0] is None
    assert 2 < float(scales[1]) < float(scales[2]) / 1.8


def test_long_formulas_stay_inside_their_column(tmp_path):
    def work(calc):
        b = calc.given("b", 2.5)
        terms = [b * 1.2345 / (index + 1) for index in range(25)]
        calc.step("x", formula.total(terms) / formula.sqrt(formula.total(terms)))
        calc.step("y", b ** (formula.total(terms) / 10))
        for step in random_steps(seed=3, count=12, depths=(4, 5)):
            calc.step("z", step.expression, "kN m")
        return calc.result(0.01)

    assert overflows(render_html(run(tmp_path, [plugin("long", work)]))) == []
