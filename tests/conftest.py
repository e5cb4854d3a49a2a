import gc
import os
import sys
from types import SimpleNamespace

import jinja2
import pytest

import pilecheck
from pilecheck import _cli, _entry_points
from pilecheck._plugins import discovery

# The tests fill every core themselves, so a library's own threads would only wait on each other.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
gc.set_threshold(20_000, 20, 20)

#: The longest start first, so that no core is left waiting at the end. The first two need different
#: kernels, so an empty cache is filled from both sides.
FIRST = (
    "tests/methods/slope_fos/elements",
    "tests/methods/slope_fos",
    "tests/sheet",
    "tests/test_",
)


@pytest.hookimpl(tryfirst=True)  # before xdist reads the groups
def pytest_collection_modifyitems(items):
    """A file's tests share a worker, and so its fixtures and cached results.

    So do all the finite elements', whose kernels then compile only once.
    """

    def turn(item):
        return [item.nodeid.startswith(start) for start in (*FIRST, "")].index(True)

    items.sort(key=turn)
    for item in items:
        if not item.get_closest_marker("xdist_group"):
            shared = FIRST[0] if turn(item) == 0 else item.nodeid.partition("::")[0]
            item.add_marker(pytest.mark.xdist_group(shared))


def pytest_collection_finish():
    gc.freeze()  # or every full collection would visit all that was imported


@pytest.fixture
def write_case(tmp_path):
    def write(text, name="case.toml"):
        path = tmp_path / name
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return path

    return write


@pytest.fixture
def run(write_case):
    """Check a case given as TOML text."""
    return lambda text, **options: pilecheck.check(write_case(text), **options)


@pytest.fixture
def errors(write_case):
    """The errors of a case that must be refused, by key path."""

    def load(text, **options):
        with pytest.raises(pilecheck.CaseError) as caught:
            pilecheck.load_case(write_case(text), **options)
        assert all(problem.message and problem.mend for problem in caught.value.problems)
        return {problem.key: str(problem) for problem in caught.value.problems}

    return load


@pytest.fixture
def command(monkeypatch, capsys, tmp_path):
    """Run `pilecheck` with these arguments, in the test's own folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "200")
    monkeypatch.setattr(gc, "get_freeze_count", lambda: 1)  # counting them outlasts most commands

    def call(*arguments):
        monkeypatch.setattr(sys, "argv", ["pilecheck", *map(str, arguments)])
        with pytest.raises(SystemExit) as caught:
            _cli.main()
        gc.enable()  # the command expects its process to end
        out, err = capsys.readouterr()
        return SimpleNamespace(code=caught.value.code, out=out, err=err)

    return call


@pytest.fixture(scope="session")
def _compiled_templates(tmp_path_factory):
    return jinja2.FileSystemBytecodeCache(tmp_path_factory.mktemp("templates"))


@pytest.fixture
def kept_templates(_compiled_templates, monkeypatch):
    """Compile a template only when its text is new, and not for each firm's folder."""
    from pilecheck._sheet import document

    new = document._new_environment

    def keeping(loader):
        environment = new(loader)
        environment.bytecode_cache = _compiled_templates
        return environment

    monkeypatch.setattr(document, "_new_environment", keeping)


@pytest.fixture
def install(monkeypatch, tmp_path):
    """Make a package look installed, given its entry points by group and its modules' sources."""
    written = []

    def forget():
        _entry_points._of_all_groups.cache_clear()
        discovery._installed.cache_clear()

    def make(name, points, folder="site", **modules):
        record = tmp_path / folder / f"{name.replace('-', '_')}-0.1.0.dist-info"
        record.mkdir(parents=True)
        (record / "METADATA").write_text(f"Name: {name}\nVersion: 0.1.0\n")
        groups = (f"[pilecheck.{group}]\n{lines}\n" for group, lines in points.items())
        (record / "entry_points.txt").write_text("".join(groups))
        for module, source in modules.items():
            (record.parent / f"{module}.py").write_text(source, "utf-8")
        written.extend(modules)
        monkeypatch.syspath_prepend(record.parent)
        forget()

    yield make
    forget()
    for module in written:
        sys.modules.pop(module, None)
