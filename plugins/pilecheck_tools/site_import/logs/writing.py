"""Writes a borehole log as a commented case."""

from collections.abc import Iterator

from pilecheck._toolkit import FORMAT
from pilecheck_tools.site_import.logs.layers import GROUPING, Layer
from pilecheck_tools.site_import.logs.site import Hole, Log
from pilecheck_tools.site_import.writing import (
    as_comment,
    as_key,
    as_number,
    as_string,
    placeholders,
    soil_keys,
)


def log_text(log: Log) -> str:
    hole = max(log.holes, key=lambda each: (len(each.tests), each.layers[-1].bottom))
    parts = [_preface(log), placeholders(hole.name, hole.layers[-1].bottom), *map(_hole, log.holes)]
    return "\n\n".join("\n".join(part) for part in parts) + "\n"


def log_account(log: Log) -> Iterator[str]:
    """What was imported and what was not, for the terminal and the top of the case."""
    layers = sum(len(hole.layers) for hole in log.holes)
    tests = sum(len(hole.tests) for hole in log.holes)
    yield (
        f"Holes: {log.holes_in_file} in the file, {len(log.holes)} imported. "
        f"Layers: {layers}. SPT tests: {tests}."
    )
    yield GROUPING
    for hole in log.holes:
        bottoms = (f"{each.label[:30]} to {as_number(each.bottom)}" for each in hole.layers)
        yield f"- {hole.name}: {', '.join(bottoms)} m."
    for title, remarks in (("Not imported:", log.left_out), ("To check:", log.notes)):
        if lines := list(remarks.lines()):
            yield title
            yield from (f"- {line}" for line in lines)


def _preface(log: Log) -> Iterator[str]:
    yield from as_comment(f"Imported from {log.name}, whose rows the notes cite.")
    yield f"# SHA-256 {log.sha256}"
    yield "#"
    yield "# To fill in:"
    yield "# - Each soil's commented lines. No strength is imported or assumed."
    yield "# - The pile and the check, which are placeholders."
    yield "# Compare each boundary, kind and water_depth with the logs. N is as counted."
    yield "#"
    for line in log_account(log):
        yield from as_comment(line)
    yield f"format = {FORMAT}"
    yield ""
    yield "[project]"
    yield f"title = {as_string(log.name)}"
    yield f"description = {as_string(f'Ground imported from {log.name}.')}"
    yield 'length = "report"'


def _hole(hole: Hole) -> Iterator[str]:
    soils = {f"{hole.name}-{number}": layer for number, layer in enumerate(hole.layers, 1)}
    yield f"[boreholes.{as_key(hole.name)}]"
    if hole.water:
        (depth, row), deepest = hole.water[0], hole.water[-1][0]
        others = f"; the shallowest of levels down to {deepest:g} m" if deepest > depth else ""
        yield f"water_depth = {as_number(depth)}  # row {row}{others}"
    else:
        yield "# water_depth =  # m. The file gives no level; without one the ground is dry"
    yield "layers = ["
    for name, layer in soils.items():
        yield f"  {{ soil = {as_string(name)}, bottom = {as_number(layer.bottom)} }},"
    yield "]"
    if hole.tests:
        yield from ("spt = [", *_tests(hole), "]")
    for name, layer in soils.items():
        yield ""
        yield f"[soils.{as_key(name)}]  # from {layer.top:g} to {layer.bottom:g} m"
        yield from soil_keys(layer.description, layer.kind, _weight(layer))


def _tests(hole: Hole) -> Iterator[str]:
    for depth, blows in hole.tests:
        keys = f"depth = {as_number(depth)}, n = {as_number(blows.number)}"
        keys += f", penetration = {as_string(blows.penetration)}" if blows.penetration else ""
        yield f"  {{ {keys} }}," + (f"  # {blows.note}" if blows.note else "")


def _weight(layer: Layer) -> str:
    if layer.unit_weight is None:
        return ""
    spread = f"{min(layer.weights):.1f} to {max(layer.weights):.1f}"
    source = (
        f"the mean of {len(layer.weights)}, from {spread}" if layer.weights[1:] else "one sample"
    )
    return f"{layer.unit_weight:.2f}  # kN/m3: {source}"
