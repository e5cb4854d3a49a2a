"""The Python API: `check`, `load_case` and the report with its outputs."""

from collections.abc import Iterable, Mapping
from os import PathLike
from pathlib import Path
from typing import Any

import attrs

from pilecheck._entry_points import handed_over
from pilecheck._kernel import supplied
from pilecheck._kernel.checker.calling import Progress
from pilecheck._kernel.checker.case import Case
from pilecheck._kernel.checker.outcomes import CaseResult
from pilecheck._kernel.checker.running import run_case, silent
from pilecheck._output.files import check_target, write_atomically
from pilecheck._plugins.discovery import discover
from pilecheck._plugins.selection import Selection
from pilecheck._plugins.side_by_side import side_by_side
from pilecheck._reading.loading import read_case
from pilecheck._reading.quantities import read_quantity
from pilecheck._reading.soil_data import read_extra
from pilecheck._reading.source import source_of
from pilecheck._reading.units import parse_unit

#: The path of a case file, or a mapping of what one would hold.
CaseInput = str | PathLike[str] | Mapping[str, Any]


class Report(CaseResult):
    """The outcome of a whole case, and its outputs."""

    __slots__ = ()

    def _repr_html_(self) -> str:
        return str(handed_over("notebook").report_html(self))

    def to_dict(self) -> dict[str, Any]:
        """The results as the JSON output holds them."""
        from pilecheck._output.data import report_data

        return report_data(self)

    def write_json(self, path: str | PathLike[str]) -> None:
        from pilecheck._output.data import json_text

        write_atomically(self._target(path), json_text(self).encode())

    def write_toml(self, path: str | PathLike[str]) -> None:
        from pilecheck._output.data import toml_text

        write_atomically(self._target(path), toml_text(self).encode())

    def write_html(
        self, path: str | PathLike[str], *, templates: str | PathLike[str] | None = None
    ) -> None:
        from pilecheck._sheet import render_html

        folder = Path(templates) if templates else None
        write_atomically(self._target(path, folder), render_html(self, folder).encode())

    def write_pdf(
        self, path: str | PathLike[str], *, templates: str | PathLike[str] | None = None
    ) -> None:
        from pilecheck._sheet import render_pdf

        folder = Path(templates) if templates else None
        write_atomically(self._target(path, folder), render_pdf(self, folder))

    def write_vtk(self, folder: str | PathLike[str]) -> None:
        """Write each mesh that a method gave, with its fields, into a folder for ParaView."""
        handed_over("meshes")(self, Path(folder), self._target)

    def _target(self, path: str | PathLike[str], templates: Path | None = None) -> Path:
        source = source_of(self.case)
        inputs = [source.path, *(each.path for each in source.files)]
        check_target(Path(path), map(Path, filter(None, inputs)), templates)
        return Path(path)


def load_case(path: CaseInput, *, plugins: Iterable[object] = ()) -> Case:
    """Read and validate a case file, or a mapping, without running it. Raises `CaseError`."""
    return read_case(_given(path), discover(plugins))


def check(
    path: CaseInput,
    *,
    methods: Iterable[str] = (),
    skip: Iterable[str] = (),
    quick: bool = False,
    plugins: Iterable[object] = (),
    progress: Progress | None = None,
) -> Report:
    """Run a case file, as `pilecheck check` does, or a mapping of what one would hold.

    `methods` and `skip` narrow what runs, by id, and `quick` leaves out the slow methods that
    `methods` does not name. `plugins` adds modules, or paths of one-file methods.
    `progress` is called with a text and the fraction of the case that is done.
    """
    registry = discover(plugins)
    selected = Selection(_as_tuple(methods), _as_tuple(skip), quick).ids(registry)
    case = read_case(_given(path), registry)
    return as_report(run_case(case, registry, selected, progress or silent, together=side_by_side))


def as_report(result: CaseResult) -> Report:
    return Report(
        **{str(each.alias): getattr(result, each.name) for each in attrs.fields(CaseResult)}
    )


def _given(case: CaseInput) -> Path | Mapping[str, Any]:
    return case if isinstance(case, Mapping) else Path(case)


def _as_tuple(names: Iterable[str]) -> tuple[str, ...]:
    return (names,) if isinstance(names, str) else tuple(names)


supplied.parse_unit = parse_unit
supplied.read_quantity = read_quantity
supplied.read_extra = read_extra
supplied.check_html = lambda outcome: handed_over("notebook").check_html(outcome)
