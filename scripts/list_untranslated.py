"""Lists the texts that can reach a sheet or a study and have no Chinese, as lines to fill in.

Usage: list_untranslated.py [FILE_OR_FOLDER ...]
"""

import ast
import json
import re
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import jinja2
from jinja2 import nodes

from pilecheck._sheet.language import ENGLISH, Translator, catalogue
from pilecheck._sheet.plain import Plain

ROOT = Path(__file__).parents[1]
CORE = ROOT / "core/pilecheck"
METHODS, TOOLS = ROOT / "plugins/pilecheck_methods", ROOT / "plugins/pilecheck_tools"
LANGUAGE = "zh-TW"
_STUDIES = (
    *("audit/report.py", "batch/mode.py", "diff/command.py", "diff/summary.py", "size/summary.py"),
    *("sweep/summary.py", "verify/report.py", "size/bounds.py", "size/trials.py"),
)
SOURCES = (
    *(METHODS, CORE / "_kernel", CORE / "_sheet", ROOT / "report_templates"),
    *(TOOLS / each for each in _STUDIES),
)
#: Of these, only the warnings are printed.
WARNERS = (CORE / "_reading",)
_UNPRINTED_FILES = {"_verification", "_references.py", "errors.py", "firm.py", "logo.py", "pdf.py"}
_UNPRINTED_FILES |= {"fonts.py", "attaching.py", "language.py", "plain.py", "registry.py"}
#: Calls and arguments whose text never reaches a sheet.
_UNPRINTED_CALLS = {"progress", "on_compiling", "compile", "_record", "print", "Markup", "error"}
_UNPRINTED_CALLS |= {"ValueError", "TypeError", "PilecheckError", "UnitError", "Option", "Argument"}
_UNPRINTED_CALLS |= {"cast", "TypeVar"}
_UNPRINTED_ARGUMENTS = {"id", "inputs", "references"}
#: The starts of texts that only errors and the code itself use.
_UNPRINTED_TEXTS = (
    "Keep it between",
    "Layers out of order",
    "Write KEY=",
    ", or a string",
    "bool hash",
    "Python",
)
_PROSE = re.compile(r"\b[A-Z][a-z]{2}|[a-z]{2}[,.:;]? [A-Za-z0-9{]|[}\d,] [a-z]{2}")
_MARKUP = re.compile(r"<[a-z/]|\w=\"|\\|\(\?|\.[ot]tf$|^<|^kN m\S*$")


def _is_unprinted(node: ast.AST) -> bool:
    if isinstance(node, ast.Call):
        return _called(node) in _UNPRINTED_CALLS
    if isinstance(node, ast.keyword):
        return node.arg in _UNPRINTED_ARGUMENTS
    if isinstance(node, ast.Subscript):
        return getattr(node.value, "id", "") in ("Annotated", "Literal")
    if isinstance(node, ast.ClassDef):
        return node.name.endswith("Options")
    if isinstance(node, ast.FunctionDef):
        return _only_refuses(node)
    if isinstance(node, ast.Assign):
        return getattr(node.targets[0], "id", "") == "__all__"
    return isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)


def _called(node: ast.AST) -> str:
    function = getattr(node, "func", None)
    return getattr(function, "attr", getattr(function, "id", ""))


def _only_refuses(function: ast.FunctionDef) -> bool:
    """A rule's errors stop the case before there is a sheet."""
    calls = {_called(each) for each in ast.walk(function)}
    return "error" in calls and "warn" not in calls


def texts_in(node: ast.AST) -> Iterator[str]:
    if _is_unprinted(node):
        return
    types = getattr(node, "annotation", None), getattr(node, "returns", None)
    children = [child for child in ast.iter_child_nodes(node) if child not in types]
    if isinstance(node, ast.JoinedStr):
        yield "".join(
            str(part.value) if isinstance(part, ast.Constant) else "{}" for part in children
        )
        children = [part.value for part in children if isinstance(part, ast.FormattedValue)]
    elif isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node.value
    for child in children:
        yield from texts_in(child)


def warnings_in(tree: ast.AST) -> Iterator[str]:
    for function in (each for each in ast.walk(tree) if isinstance(each, ast.FunctionDef)):
        calls = {_called(each) for each in ast.walk(function)}
        if "warn" in calls or function.name in ("unusual", "unused_columns"):
            yield from texts_in(function)


def _readings(node: nodes.Node) -> list[str]:
    """The texts that an expression of a template may give."""
    if isinstance(node, nodes.Const):
        return [str(node.value)]
    if isinstance(node, nodes.CondExpr):
        return [text for each in (node.expr1, node.expr2) if each for text in _readings(each)]
    if isinstance(node, nodes.Concat):
        texts = [""]
        for each in node.nodes:
            texts = [text + more for text in texts for more in _readings(each)]
        return texts
    return ["{}"]


def texts_of_template(text: str) -> Iterator[str]:
    for call in jinja2.Environment().parse(text).find_all(nodes.Call):
        if getattr(call.node, "name", "") in ("t", "prose", "note"):
            yield from _readings(call.args[0])


def _texts_of(root: Path) -> Iterator[str]:
    paths = [root] if root.is_file() else root.rglob("*.*")
    for path in sorted(each for each in paths if not _UNPRINTED_FILES & {*each.parts}):
        if path.suffix == ".html":
            yield from texts_of_template(path.read_text("utf-8"))
        elif path.suffix == ".py":
            find = warnings_in if {*WARNERS} & {*path.parents} else texts_in
            found = (text.strip() for text in find(ast.parse(path.read_bytes())))
            yield from (text for text in found if _PROSE.search(text) and not _MARKUP.search(text))


@cache
def texts_of(root: Path) -> list[str]:
    return [*_texts_of(root)]


def entries(language: str) -> dict[str, str]:
    found = (catalogue(package, language) for package in (TOOLS, METHODS, CORE))
    return {key: value for each in found for key, value in each.items()}


def untranslated(*roots: Path) -> list[str]:
    """With no root, those of the whole program. A note is needed as reworded too."""
    texts = [text for root in roots or (*SOURCES, *WARNERS) for text in texts_of(root)]
    composed = {*texts} - {*texts_of(METHODS)}
    known, plain = entries(LANGUAGE), Plain(entries(ENGLISH), {}, ())
    texts += [new for text in (*texts, *known) if (new := plain.reworded(text)) != text]
    translator = Translator(known)

    def lacks(text: str) -> bool:
        pieces = translator.pieces(text.replace("{}", "1"))
        return any(translator.whole(piece.strip()) is None for piece, _ in pieces)

    def is_a_piece(text: str) -> bool:
        """Whether it is put together with other texts into one that has an entry."""
        if " " not in text or text not in composed:
            return False
        pieces = (".*".join(map(re.escape, it.split("{}"))) for it in translator.sentences(text))
        return all(any(re.search(piece, key) for key in known) for piece in pieces)

    missing = (text for text in dict.fromkeys(texts) if text not in known and lacks(text))
    return [
        text for text in missing if not text.startswith(_UNPRINTED_TEXTS) and not is_a_piece(text)
    ]


if __name__ == "__main__":
    for text in untranslated(*(Path(each).resolve() for each in sys.argv[1:])):
        print(f'{json.dumps(text, ensure_ascii=False)} = ""')
