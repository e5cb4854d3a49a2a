"""Fills the templates with one report."""

import re
from base64 import b64encode
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup

from pilecheck._kernel.checker.codes import InstalledCode
from pilecheck._kernel.checker.outcomes import CaseResult, basis_of, notable_of, plugins_of
from pilecheck._kernel.kinds.check import site_of
from pilecheck._kernel.working.numbers import format_number
from pilecheck._kernel.working.results import Range
from pilecheck._kernel.working.units import pretty_unit
from pilecheck._reading.source import Input, source_of
from pilecheck._sheet import inputs
from pilecheck._sheet.abridging import Aside
from pilecheck._sheet.basis import greatest_utilisations, printed_basis
from pilecheck._sheet.chapters import chapters_of
from pilecheck._sheet.comparison import compare
from pilecheck._sheet.conclusions import conclusions_of
from pilecheck._sheet.contents import cited_plugins, contents_of
from pilecheck._sheet.design_basis import design_basis, name_of_check
from pilecheck._sheet.drawings import Draughtsman, overlays_of, side_by_side
from pilecheck._sheet.equations import equation
from pilecheck._sheet.firm import Firm, check_firm, fault_of, loader_of, read_firm
from pilecheck._sheet.fonts import FAMILY, font_faces
from pilecheck._sheet.glyphs import printable
from pilecheck._sheet.language import ENGLISH
from pilecheck._sheet.locale import localised, name_of, plainly, say, shown_unit
from pilecheck._sheet.quantities import number_html, unit_suffix
from pilecheck._sheet.stresses import stress_table
from pilecheck._sheet.summary import notes_of
from pilecheck._sheet.symbols import Prose, name_runs, runs_html, unit_runs
from pilecheck._sheet.title_block import title_block, title_of
from pilecheck._sheet.working import blocks_of, packed_row, printed_range, table_parts
from pilecheck._version import __version__

_PACKAGE = Path(__file__).parents[1]
#: A full-width stop holds its own space, so the templates' is one too many.
_SPACE_AFTER_STOP = re.compile(r"(。|[。：](?:</b>|(?=\n)))\s+")
#: What the templates are given, for a sheet or a study.
_VARIABLES = (
    *("report", "case", "source", "comparisons", "notes", "case_inputs", "check_inputs", "study"),
    *("kind", "project", "files", "plugins", "title", "title_block", "draw", "prose"),
    *("contents", "cited", "codes", "chapters", "conclusions", "design", "deferred", "note"),
)


def check_templates(folder: Path) -> None:
    """Refuse a faulty template folder, before any work is done."""
    _firm_environment(read_firm(folder))


def render_html(report: CaseResult, templates: Path | None = None, *, pdf: bool = False) -> str:
    """The sheet as one file, with its fonts and figures inside it."""
    firm = read_firm(templates) if templates else None
    packed = pdf and not (firm and firm.templates)  # a firm's styles may need every cell
    codes = (each.code for each in _codes(report))
    with localised(report.case.project, plugins_of(report).values(), _names(report), codes):
        html = _render("sheet.html", _context(report, firm) | {"packed": packed}, firm)
    return html if report.case.project.language == ENGLISH else _SPACE_AFTER_STOP.sub(r"\1", html)


def render_study(study: Any, templates: Path | None = None) -> str:
    """A tool's document, such as a sweep's, in the firm's page."""
    firm = read_firm(templates) if templates else None
    names = [*study.names, *study.plugins]
    with localised(study.project, study.plugins.values(), names, tool=study.package):
        return _render("study.html", _study_context(study, Prose(names), firm), firm)


def _study_context(study: Any, prose: Prose, firm: Firm | None) -> dict[str, Any]:
    title = study.project.title or say(study.title or study.kind)
    return {
        "study": study,
        "kind": study.kind,
        "project": study.project,
        "files": {say(name): sha256 for name, sha256 in study.files.items()},
        "plugins": study.plugins,
        "cited": [*study.plugins.values()],
        "codes": [],
        "note": prose.html,
        "title": title,
        "title_block": title_block(study.project, title, logo=bool(firm and firm.logo)),
        "draw": Draughtsman(None, prose),
        "prose": prose.html,
    }


def _render(name: str, context: dict[str, Any], firm: Firm | None) -> str:
    environment = _firm_environment(firm) if firm else _environment()
    try:
        html = printable(environment.get_template(name).render(context))
    except Exception as error:
        if firm and (fault := fault_of(firm, error)):
            raise fault from None
        raise
    html = _without_dead_links(html) if firm else html
    # Which characters the font must hold is known only now.
    html = html.replace("</head>", f"<style>{font_faces(html)}</style>\n</head>", 1)
    return re.sub("(?s)<svg .*?</svg>", _as_image, html) if context.get("packed") else html


def _as_image(svg: re.Match[str]) -> str:
    """It stays vectors and text, but no style sheet is matched against each of its parts."""
    return f'<img src="data:image/svg+xml;base64,{b64encode(svg[0].encode()).decode()}">'


def _without_dead_links(html: str) -> str:
    """A firm's templates may leave out a part to which ours refer."""
    anchors = set(re.findall(r' id="([^"]*)"', html))
    return re.sub(r' href="#([^"]*)"', lambda link: link[0] * (link[1] in anchors), html)


def template_folder(package: Path = _PACKAGE) -> Path:
    """Inside the package when installed from a wheel; at the top of a checkout."""
    installed = package / "_templates"
    return installed if installed.is_dir() else package.parents[1] / "report_templates"


def _names(report: CaseResult) -> list[str]:
    """The user's own words, which are neither translated nor set as symbols."""
    case = report.case
    names = [*case.soils, *case.boreholes, *case.piles, *case.load_tests, *plugins_of(report)]
    # The ground at a row of piles has a name of ours, which keys hold as they do a borehole's.
    names += {it.name for each in case.checks for it in site_of(each).holes} - {*case.boreholes}
    return names + [
        row.load_case for each in report.checks for row in each.envelope if row.load_case
    ]


def _codes(report: CaseResult) -> list[InstalledCode]:
    return [*{it.code.id: it for each in report.checks if (it := basis_of(each).code)}.values()]


def _context(report: CaseResult, firm: Firm | None) -> dict[str, Any]:
    case, plugins, source = report.case, plugins_of(report), source_of(report.case)
    prose = Prose([*_names(report), *(check.name for check in case.checks)])
    comparisons = [compare(outcome, plugins) for outcome in report.checks]
    chapters = chapters_of(comparisons, case.project.length)
    block = title_block(case.project, title_of(case), logo=bool(firm and firm.logo))
    # A check's own inputs print with the check, and the project's in the title block.
    by_check: dict[int | None, list[Input]] = {None: []}
    for entry in source.inputs:
        if entry.key == "name" and re.fullmatch(r"checks\[\d+\]", entry.table):
            continue  # it is the check's heading
        if entry.table != "project" or (block.shortened and entry.key in ("title", *block.fields)):
            by_check.setdefault(inputs.check_number(entry), []).append(entry)
    cited = cited_plugins(report.checks, plugins)
    codes = _codes(report)
    cites = any(it.method.references for it in cited) or any(it.code.references for it in codes)
    return {
        "report": report,
        "case": case,
        "source": source,
        "kind": "Calculation sheet",
        "project": case.project,
        "files": {source.name: source.sha256} | {each.name: each.sha256 for each in source.files},
        "plugins": plugins,
        "title": title_of(case),
        "title_block": block,
        "cited": cited,
        "codes": codes,
        "contents": contents_of(chapters, full=case.project.length == "full", cites=cites),
        "comparisons": comparisons,
        "chapters": chapters,
        "conclusions": conclusions_of(comparisons, report),
        "design": design_basis(report),
        # Our check.html adds each chapter whose further work it leaves to the appendix.
        "deferred": [],
        "note": lambda text: prose.html(plainly(text)),
        "notes": notes_of(comparisons, notable_of(report)),
        "case_inputs": by_check.pop(None),
        "check_inputs": by_check,
        "draw": Draughtsman(case, prose),
        "prose": prose.html,
    }


def _raised(unit: str) -> Markup:
    return runs_html(unit_runs(unit))


def _symbol(name: str) -> Markup:
    return runs_html(name_runs(name))


@cache
def _environment() -> jinja2.Environment:
    return _new_environment(jinja2.FileSystemLoader(template_folder()))


def _firm_environment(firm: Firm) -> jinja2.Environment:
    environment = _new_environment(loader_of(firm, jinja2.FileSystemLoader(template_folder())))
    environment.globals |= {"logo": firm.logo, "firm_files": firm.files}
    check_firm(firm, environment, template_folder(), _VARIABLES)
    return environment


def _new_environment(loader: jinja2.BaseLoader) -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=loader,
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    filters: dict[str, Callable[..., object]] = {
        "figures": format_number,
        "number": number_html,
        "unit": lambda unit: _raised(pretty_unit(unit)),
        "unit_suffix": lambda unit: _raised(unit_suffix(unit)),
        "symbol": _symbol,
        "equation": equation,
        "arranged": inputs.arrange,
        "blocks": blocks_of,
        "overlays": overlays_of,
        "side_by_side": side_by_side,
        "greatest_utilisations": greatest_utilisations,
        "printed_basis": printed_basis,
        "printed_range": printed_range,
        "stress_table": stress_table,
        "table_parts": table_parts,
        "packed_row": packed_row,
    }
    environment.filters |= filters
    tests: dict[str, Callable[..., bool]] = {
        "long": inputs.is_long,
        "converted": inputs.is_converted,
        "range": lambda item: isinstance(item, Range),
        "aside": lambda item: isinstance(item, Aside),
    }
    environment.tests.update(tests)
    environment.globals |= {
        "t": say,
        "name_of": name_of,
        "shown_unit": shown_unit,
        "name_of_check": name_of_check,
        "version": __version__,
        "font_family": FAMILY,
        "logo": "",
        "firm_files": {},
        "packed": False,
    }
    return environment
