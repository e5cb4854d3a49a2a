"""Writes a site as a commented case. The file's text stays inside strings and comments."""

import re
import textwrap
from collections.abc import Iterator

from pilecheck._toolkit import FORMAT, harmless
from pilecheck_tools.site_import.site import Hole, Site
from pilecheck_tools.site_import.strata import Stratum, kind_of

_WIDTH = 100
_DRAINED = ("cohesion", "friction_angle")
_STRENGTHS = {"gravel": ("friction_angle",), "sand": ("friction_angle",)}


def case_text(site: Site) -> str:
    parts = [_preface(site), _project(site), _placeholders(site), *map(_hole, site.holes)]
    text = "\n\n".join("\n".join(part) for part in parts) + "\n"
    # A file's name may hold bytes that are not text.
    return text.encode(errors="replace").decode()


def account(site: Site) -> Iterator[str]:
    """What was imported and what was not, for the terminal and the top of the case."""
    yield from site.counts
    for title, lines in (("Not imported:", site.unmapped), ("To check:", site.notes)):
        if lines:
            yield title
            yield from (f"- {line}" for line in lines)


def _plain(text: str) -> str:
    return harmless(" ".join(text.split()))


def as_string(text: str) -> str:
    return '"' + _plain(text).replace("\\", "\\\\").replace('"', '\\"') + '"'


def as_key(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else as_string(name)


def as_number(value: float) -> str:
    return f"{value:.4f}".rstrip("0").rstrip(".")


def as_comment(text: str) -> list[str]:
    indent = "#   " if text.startswith("- ") else "# "
    return textwrap.wrap(
        _plain(text), _WIDTH, initial_indent="# ", subsequent_indent=indent, break_on_hyphens=False
    )


def _preface(site: Site) -> Iterator[str]:
    yield from as_comment(f"Imported from {site.file.name}, whose lines the notes cite.")
    yield f"# SHA-256 {site.file.sha256}"
    yield "#"
    yield "# To fill in:"
    yield "# - Each soil's commented lines. No strength or unit weight is imported or assumed."
    yield "# - The pile and the check, which are placeholders."
    yield "# Compare each kind and water_depth with the logs. N is as counted, with no correction."
    yield "#"
    for line in account(site):
        yield from as_comment(line)
    yield f"format = {FORMAT}"


def _project(site: Site) -> Iterator[str]:
    project = next(iter(site.file.rows["PROJ"]), None)
    yield "[project]"
    yield f"title = {as_string((project and project.text('PROJ_NAME')) or site.file.name)}"
    if project and project.text("PROJ_ID"):
        yield f"job_number = {as_string(project.text('PROJ_ID'))}"
    yield f"description = {as_string(f'Ground imported from {site.file.name}.')}"
    yield 'length = "report"'


def _placeholders(site: Site) -> Iterator[str]:
    hole = max(site.holes, key=lambda each: (len(each.tests), each.layers[-1].bottom))
    return placeholders(hole.name, hole.layers[-1].bottom)


def placeholders(borehole: str, bottom: float) -> Iterator[str]:
    half = bottom / 2
    yield "[piles.placeholder]  # not from the file: give your own pile, and rename it"
    yield "diameter = 0.6"
    yield f"length = {as_number(round(half) or half * 2)}"
    yield '# material = "concrete"  # concrete, steel or timber'
    yield '# installation = "bored"  # driven or bored'
    yield "# youngs_modulus =  # kPa"
    yield "# unit_weight =  # kN/m3"
    yield ""
    yield "[[checks]]  # not from the file. It has no limit, so it cannot pass"
    yield 'kind = "axial_capacity"'
    yield 'name = "PLACEHOLDER: not a design check"'
    yield f"borehole = {as_string(borehole)}"
    yield "# load =  # kN"
    yield "# required =  # the factor of safety"


def _hole(hole: Hole) -> Iterator[str]:
    # A band can cut a stratum in two, and both parts are then one soil.
    soils: dict[int, tuple[str, Stratum]] = {}
    layers = []
    for layer in hole.layers:
        name = f"{hole.name}-{len(soils) + 1}"
        name, _ = soils.setdefault(id(layer.row or layer), (name, layer))
        layers.append(f"  {{ soil = {as_string(name)}, bottom = {as_number(layer.bottom)} }},")
    yield f"[boreholes.{as_key(hole.name)}]"
    if (row := hole.location) and row.text("LOCA_GL"):
        level = f"{row.text('LOCA_GL')} {row.unit('LOCA_GL')}".strip()
        yield from as_comment(f"Ground level {level}. Depths are in m below it.")
    if hole.water:
        yield f"water_depth = {as_number(hole.water.depth)}  # {hole.water.source}"
    else:
        yield "# water_depth =  # m. The file gives no level; without one the ground is dry"
    yield from ("layers = [", *layers, "]")
    if hole.tests:
        yield from ("spt = [", *_tests(hole), "]")
    for name, layer in soils.values():
        yield ""
        yield from _soil(name, layer)


def _tests(hole: Hole) -> Iterator[str]:
    for test in hole.tests:
        keys = f"depth = {as_number(test.depth)}, n = {as_number(test.drive.blows)}"
        if test.drive.penetration is not None:
            keys += f', penetration = "{as_number(test.drive.penetration)} mm"'
        yield f"  {{ {keys} }}," + (f"  # {_plain(test.remark)}" if test.remark else "")


def _soil(name: str, layer: Stratum) -> Iterator[str]:
    yield f"[soils.{as_key(name)}]  # from {as_number(layer.top)} to {as_number(layer.bottom)} m"
    yield from soil_keys(layer.description, kind_of(layer.description))


def soil_keys(description: str, kind: str | None, unit_weight: str = "") -> Iterator[str]:
    yield f"description = {as_string(description)}"
    yield f'kind = "{kind}"' if kind else "# kind =  # gravel, sand, silt, clay, peat or rock"
    yield f"unit_weight = {unit_weight}" if unit_weight else "# unit_weight =  # kN/m3"
    for key in _STRENGTHS.get(kind or "", (*_DRAINED, "undrained_strength")):
        yield f"# {key} =  # {'degrees' if key == 'friction_angle' else 'kPa'}"
