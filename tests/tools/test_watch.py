"""`check --watch`, the flags that set the sheet, and tables in Jupyter."""

import json
import re
from pathlib import Path
from types import SimpleNamespace

import pytest

import toy
from pilecheck._cli.commands import check
from pilecheck_tools.watch import mode as _watch

ONE = "--method", "ito-matsui"
PLUGIN = """import pilecheck
METHOD = pilecheck.Method(id="own", title="{}", source="A test")
@pilecheck.hookimpl
def lateral_force(check, calc, options):
    return calc.result(1.0)
"""


def page():
    return Path("case.html").read_text("utf-8")


def save(name, text):
    """As editors do that write a new file and rename it."""
    Path("draft").write_text(text, "utf-8")
    Path("draft").replace(name)


@pytest.fixture
def watch(command, monkeypatch):
    """Take each step of a generator while the watcher is idle, and then press Ctrl-C."""

    def call(steps, *arguments):
        naps = []

        def sleep(seconds):
            naps.append(seconds)
            if len(naps) % 4 == 0 and next(steps, "done") == "done":
                raise KeyboardInterrupt

        monkeypatch.setattr(_watch, "time", SimpleNamespace(sleep=sleep))
        return command("check", "case.toml", "--watch", *arguments)

    return call


def test_each_save_rebuilds_and_bad_input_replaces_the_sheet(watch):
    save("case.toml", toy.case(more='name = "First"'))

    def steps():
        assert "First" in page()
        yield save("case.toml", toy.case(more='"<b>" = 1'))
        assert "No sheet" in page() and "&lt;b&gt;" in page() and "First" not in page()
        yield Path("case.toml").unlink()
        assert "Cannot read it" in page()
        yield save("case.toml", toy.case(more='name = "Second"'))
        yield

    done = watch(steps(), *ONE)
    assert done.code == 130 and "Stopped watching" in done.err and "<b>" in done.err
    assert "Second" in page() and done.err.count("Wrote case.html") == 2
    assert {each.name for each in Path().iterdir()} == {"case.toml", "case.html"}


def test_plugins_and_templates_are_watched(watch):
    save("case.toml", toy.case())
    save("own.py", PLUGIN.format("Early"))
    Path("firm").mkdir()
    save("firm/summary.html", "{% if %}")

    def steps():
        assert "summary.html, line 1" in page()
        yield save("firm/summary.html", "Our summary")
        assert "Our summary" in page() and "Early" in page()
        yield save("own.py", PLUGIN.format("Later"))
        assert "Later" in page()

    assert (
        watch(steps(), "--plugin", "own.py", "--method", "own", "--templates", "firm").code == 130
    )


def test_a_data_file_is_watched_even_before_it_exists(watch):
    save("case.toml", toy.case().replace('[{ soil = "sand", bottom = 20 }]', '"layers.csv"'))

    def steps():
        assert "no such file" in page()
        yield save("layers.csv", "soil,bottom (m)\nsand,23.45\n")
        assert "23.45" in page()

    assert watch(steps(), *ONE).code == 130
    assert "this is an input" in watch(iter(()), "--html", "layers.csv").err


def test_stopping_during_a_run_leaves_no_old_sheet(watch, monkeypatch):
    def interrupted(*arguments, **_options):
        assert "being made" in page()
        raise KeyboardInterrupt

    save("case.toml", toy.case())
    save("case.html", "An old sheet")
    monkeypatch.setattr(check, "run_case", interrupted)
    assert watch(iter(())).code == 130 and "It was stopped" in page()


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--watch", "--pdf", "a.pdf"], "only HTML"),
        (["--watch", "--html", "case.toml"], "this is an input"),
        (["--units", "imperial"], "SI, tf, US"),
        (["--paper", "A4", "--csv", "a.csv"], "not for a summary"),
    ],
)
def test_bad_flags_are_refused(command, flags, words):
    save("case.toml", toy.case())
    done = command("check", "case.toml", *flags)
    assert done.code == 2 and words in done.err
    assert Path("case.toml").read_text() == toy.case()


def test_flags_override_the_project(command):
    save("case.toml", toy.case() + '[project]\nunits = "US"\ntitle = "Kept"\n')
    settings = {"language": "zh-TW", "units": "tf", "paper": "Letter", "length": "summary"}
    flags = [f"--{key}={value.lower()}" for key, value in settings.items()]
    done = command("check", "case.toml", *ONE, *flags, "--json", "-", "--html", "case.html")
    assert json.loads(done.out)["project"].items() >= (settings | {"title": "Kept"}).items()
    assert "摘要" in page() and "kip" not in page().split("<body")[1]


def test_jupyter_shows_escaped_tables(run):
    def work(check, calc, options):
        calc.caution("<i>Mind</i>")
        return calc.result(250.0)

    text = toy.case(more='name = "<script>"\nresistance = 200') + '[project]\ntitle = "<img>"'
    report = run(text, **toy.only(toy.plugin("own", work)))
    whole, one = report._repr_html_(), report.checks[0]._repr_html_()
    assert one in whole and "&lt;img&gt;: fail" in whole and "&lt;i&gt;Mind" in one
    assert "<td>own</td><td>ok</td><td>250 kN</td><td>1.25</td><td>governs</td>" in one
    assert not any(tag in whole for tag in ("<script", "<img", "<i>"))


def test_jupyter_follows_the_units_of_the_case(run):
    text = toy.case(more="resistance = 196.133") + '[project]\nunits = "tf"'
    whole = run(text, **toy.only(toy.plugin("own", 98.0665)))._repr_html_()
    assert "<td>10 tf</td>" in whole and "≤ 20 tf" in whole and "kN" not in whole


def test_verbose_holds_while_watching(watch):
    save("case.toml", toy.case())
    out = watch(iter(()), *ONE, "-v").out
    assert "Verdict: info" in out and "--verbose adds" not in out


def test_an_open_page_is_told_of_each_new_version_and_no_script_stays(watch):
    save("case.toml", toy.case())

    def version():
        [told] = re.findall(r'present\("(\d+)"\)', Path(".case.html.js").read_text())
        assert f'version !== "{told}"' in page()
        return told

    def steps():
        first = version()
        yield save("case.toml", "not a case")
        assert version() != first
        yield save("case.toml", toy.case())
        yield

    assert watch(steps(), *ONE).code == 130
    assert "<script" not in page() and "Conclusions" in page()
