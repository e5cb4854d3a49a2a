"""What `check` prints, and its progress."""

import re
import sys

import pytest

import pilecheck
import toy
from pilecheck._output import progress
from pilecheck._output.standings import amounts
from pilecheck._output.terminal import print_report

LATERAL = "lateral_response"
SECOND = '[[checks]]\nkind = "lateral_force"\nspacing = 3\nsliding_depth = 4\nresistance = 200\n'


@pytest.fixture
def printed(run, capsys, monkeypatch):
    """The lines of a case's report, with single spaces."""

    def call(text, *plugins, verbose=False, columns=200):
        monkeypatch.setenv("COLUMNS", str(columns))
        print_report(run(text, **toy.only(*plugins)), verbose)
        return [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()]

    return call


def cautious(name, value):
    def work(check, calc, options):
        calc.caution(f"Mind {name} at 3 m.")
        return calc.result(value)

    return toy.plugin(name, work)


def idle(name):
    def work(check, calc, options):
        raise pilecheck.NotApplicable(f"Needs a {name} key.")

    return toy.plugin(name, work)


def count(words, lines):
    return sum(words in line for line in lines)


def test_it_ends_with_the_verdicts_in_the_units_of_the_case(printed):
    text = toy.case(more="resistance = 98.0665") + SECOND + '[project]\nunits = "tf"'
    lines = printed(text, toy.plugin("own", 147.09975), columns=80)
    assert lines[-4:] == [
        "1 Check 1 own Force on one pile 15 tf ≤ 10 tf 1.5 fail",
        "2 Check 2 own Force on one pile 15 tf ≤ 20.39 tf 0.735 pass",
        "",
        "Verdict: fail",
    ]
    assert not count("kN", lines)


@pytest.mark.parametrize(
    ("value", "limit", "shown"),
    [
        (1.29996, 1.3, ["1.29996", "1.3"]),
        (1.2344, 1.23444, ["1.234", "1.23444"]),
        (1.23456, 1.23458, ["1.2346", "1.235"]),
        (1 / 3, 1 / 3, ["0.3333", "0.3333"]),
    ],
)
def test_rounding_keeps_a_value_on_its_side_of_the_limit(value, limit, shown):
    assert amounts(value, limit, "", 1) == shown


@pytest.mark.parametrize(
    ("capacity", "row"),
    [
        (1000, "bent Head deflection 12 mm ≤ 20 mm 0.6 pass"),
        (125, "ground Ultimate lateral load 125 kN ≥ 100 kN 0.8 pass"),
    ],
)
def test_the_verdict_is_that_of_the_most_utilised_part(printed, capacity, row):
    def work(check, calc, options):
        return calc.result(capacity)

    text = toy.case(LATERAL, "allowable_displacement = 0.02\nrequired = 2")
    ground = toy.plugin("ground", work, "lateral_capacity")
    assert printed(text, toy.plugin("bent", 0.012, LATERAL), ground)[-3] == f"1 Check 1 {row}"


def test_each_note_is_said_once_and_the_lesser_wait_for_verbose(printed):
    text = toy.case(more='resistance = 200\ndesign_method = "low"') + SECOND
    text += 'design_method = "low"\n[project]\nunits = "US"'
    plugins = cautious("low", 100), cautious("high", 300), idle("first"), idle("second")
    lines, more = printed(text, *plugins), printed(text, *plugins, verbose=True)
    assert "1–2 low: Mind low at 9.8 ft." in lines
    assert count("utilisations: high 1.5.", lines) == count("is not checked", lines) == 1
    assert lines.count("Not applicable: first, second.") == 2
    for words in ("Mind high", "Needs a first key"):
        assert (count(words, lines), count(words, more)) == (0, 1)
    assert (count("--verbose", lines), count("--verbose", more)) == (1, 0)


def test_where_nothing_governs_or_a_method_fails_the_reasons_are_shown(printed):
    text = toy.case(more="resistance = 200")
    assert "1 first: Needs a first key." in printed(text, idle("first"))
    broken = toy.plugin("broken", lambda *_: 1 / 0)
    assert count("ZeroDivisionError", printed(text, broken, toy.plugin("own", 1))) == 1


def test_each_row_has_its_needed_force(printed):
    def method(name, factor, **needs):
        def work(check, calc, options):
            calc.remark("No force in row 3 gives F = 1.3.")
            forces = {"force_on_pile": 300, "force_on_pile_2": 200, "force_on_pile_3": 0} | needs
            terms = {key: calc.computed(key, value, "kN") for key, value in forces.items()}
            return calc.result(factor, without_piles=calc.computed("F", 0.99996, ""), **terms)

        return toy.plugin(name, work, "slope_fos")

    least = method("least", 1.4, needed_force=120, needed_force_2=80)
    lines = printed(toy.case("slope_fos"), least, method("other", 1.5, needed_force_2=90))
    start = lines.index("Without piles, the factor is 0.99996.")
    assert lines[start + 1 : start + 6] == [
        "Row 1 gives 300 kN per pile on this surface. The needed force is 120 kN.",
        "Row 2 gives 200 kN per pile on this surface. The needed force is 80 kN.",
        "By other, the needed force of row 2 is 90 kN per pile.",
        "Row 3 gives 0 kN per pile on this surface.",
        "No force in row 3 gives F = 1.3.",
    ]
    lines = printed(toy.case("slope_fos"), least, toy.plugin("meshed", 1.2, "slope_fos"))
    assert "By least, the needed force of row 1 is 120 kN per pile." in lines


def test_the_fraction_of_a_case_never_goes_back(run):
    def work(check, calc, options):
        for fraction in (0.5, 0.2, None, 7):
            calc.progress("going", fraction)
        return calc.result(1)

    seen, own = [], toy.only(toy.plugin("own", work))
    run(toy.case() + SECOND, progress=lambda _, done: seen.append(done), **own)
    assert seen == [0, 0.25, 0.25, 0.25, 0.5, 0.5, 0.75, 0.75, 0.75, 1]


def test_a_terminal_has_one_bar_through_the_checks_and_the_outputs(
    command, write_case, monkeypatch
):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    done = command("check", write_case(toy.case() + SECOND), "--json", "a", "--toml", "b")
    shares = [int(each) for each in re.findall(r"(\d+)% ", done.err)]
    assert shares == sorted(shares) and shares[0] < 35 < 70 < shares[-1]


def test_a_log_has_only_a_rare_sign_of_life(command, write_case, monkeypatch, capsys):
    assert command("check", write_case(toy.case()), "--json", "a").err == "Wrote a\n"
    now = [0]
    monkeypatch.setattr(progress, "monotonic", lambda: now[0])
    report = progress.progress_log()
    for now[0] in range(100):
        report("going", now[0] / 100)
    assert capsys.readouterr().err == "Working, at 60%: going\n"
