"""The rules that keep the core small. import-linter holds the layers themselves."""

import ast
import sys
from functools import cache
from importlib.metadata import entry_points

import grimp
import pytest

import pilecheck
import pilecheck.formula
import toy
from pilecheck import _kindkit, _toolkit
from pilecheck._kernel.kinds import BUILT_IN

CORE = toy.ROOT / "core/pilecheck"
METHODS = toy.ROOT / "plugins/pilecheck_methods"
TOOLS = toy.ROOT / "plugins/pilecheck_tools"


@cache
def nodes_of(path):
    """Only the kinds of node that the rules look at are kept."""
    kinds = ast.Name, ast.Call, ast.Constant, ast.ImportFrom
    return [node for node in ast.walk(ast.parse(path.read_bytes())) if isinstance(node, kinds)]


def nodes(*folders):
    for path in (path for folder in folders for path in folder.rglob("*.py")):
        for node in nodes_of(path):
            yield path, node


def lines(folder):
    return sum(len(path.read_bytes().splitlines()) for path in folder.rglob("*.py"))


@pytest.fixture(scope="module")
def graph():
    packages = "pilecheck", "pilecheck_methods", "pilecheck_tools"
    return grimp.build_graph(*packages, include_external_packages=True, cache_dir=None)


def test_the_core_stays_small():
    assert len([each for each in CORE.iterdir() if each.name != "__pycache__"]) <= 20
    assert lines(CORE) - lines(CORE / "_sheet") < 10_000
    assert lines(CORE / "_sheet") < 5_500
    assert lines(CORE / "_kernel") < 5_700


def test_the_kernel_needs_only_attrs_and_pluggy_and_knows_no_file_or_screen(graph):
    modules = graph.find_descendants("pilecheck._kernel")
    used = {each for module in modules for each in graph.find_modules_directly_imported_by(module)}
    outside = {each for each in used if not each.startswith("pilecheck._kernel")}
    assert outside - sys.stdlib_module_names == {"attrs", "pluggy"}
    assert outside.isdisjoint({"os", "io", "pathlib", "sys", "tomllib", "importlib", "logging"})
    for path, node in nodes(CORE / "_kernel"):
        assert not (isinstance(node, ast.Name) and node.id in ("open", "print")), path


def test_no_modules_import_each_other_in_a_circle(graph):
    def in_circle(module):
        upstream = graph.find_upstream_modules(module)
        return upstream & graph.find_modules_that_directly_import(module)

    assert [module for module in graph.modules if in_circle(module)] == []


def test_only_its_own_module_knows_a_kind_of_check():
    classes = {module.KIND.__name__ for module in BUILT_IN.values()} | {"Check", "PileCheck"}
    for path, node in nodes(CORE, METHODS, TOOLS):
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "isinstance":
            named = {each.id for each in ast.walk(node.args[1]) if isinstance(each, ast.Name)}
            assert named.isdisjoint(classes), path
    for path, node in nodes(CORE):
        if isinstance(node, ast.Constant) and node.value in BUILT_IN:
            assert path.stem == node.value, path


def test_plugins_import_only_public_names():
    public = {"pilecheck": {*pilecheck.__all__, "formula"}}
    public["pilecheck.formula"] = {*pilecheck.formula.__all__}
    imports = [(p, n) for p, n in nodes(METHODS, TOOLS) if getattr(n, "module", None) in public]
    assert imports
    for path, node in imports:
        assert {alias.name for alias in node.names} <= public[node.module], path


@pytest.mark.parametrize(("kit", "users"), [(_toolkit, TOOLS), (_kindkit, METHODS)])
def test_a_private_kit_offers_just_what_is_used(kit, users):
    imports = [n for _, n in nodes(users) if getattr(n, "module", None) == kit.__name__]
    offered = {name for name in vars(kit) if not name.startswith("_")} - {"Path"}
    assert {alias.name for node in imports for alias in node.names} == offered
    assert offered.isdisjoint(pilecheck.__all__)


def test_the_methods_stand_alone_at_the_top_of_their_folders():
    methods = {point.module for point in entry_points(group="pilecheck.methods")}
    for path in (
        path for kind in [*BUILT_IN, "pile_group"] for path in (METHODS / kind).glob("*.py")
    ):
        module = f"pilecheck_methods.{path.parent.name}.{path.stem}"
        assert module in methods or path.stem in ("__init__", "_references")


def test_the_core_names_no_plugin():
    ids = {point.name for point in entry_points(group="pilecheck.methods")}
    assert "bishop" in ids
    for path, node in nodes(CORE):
        assert not (isinstance(node, ast.Constant) and node.value in ids), path
