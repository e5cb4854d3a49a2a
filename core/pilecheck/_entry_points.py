"""Finds plugins, and what the core hands over to the tools, by their entry points."""

import importlib.metadata
from functools import cache
from importlib.metadata import EntryPoint
from typing import Any, Literal

from pilecheck._kernel.errors import PilecheckError


def entry_points(
    group: Literal["kinds", "codes", "methods", "commands", "handovers"],
) -> list[EntryPoint]:
    return list(_of_all_groups().select(group=f"pilecheck.{group}"))


@cache
def _of_all_groups() -> Any:
    """They are slow to read, and so are read once."""
    return importlib.metadata.entry_points()


def points_by_name(group: Literal["commands", "handovers"]) -> dict[str, EntryPoint]:
    """Another package cannot replace one that comes with pilecheck."""
    points: dict[str, EntryPoint] = {}
    for point in entry_points(group):
        rival = points.get(point.name)
        if not (rival and rival.dist and rival.dist.name == "pilecheck"):
            points[point.name] = point
    return points


def handed_over(name: Literal["batch", "watch", "verify", "tables", "notebook", "meshes"]) -> Any:
    """A mode of `check`, a reader or an output that lives among the tools."""
    point = points_by_name("handovers").get(name)
    if point is None:
        raise PilecheckError(f"The {name} tool is not installed. Install pilecheck again.")
    return point.load()
