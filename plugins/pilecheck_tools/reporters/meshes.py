"""Writes the methods' meshes and fields as VTK files, for ParaView."""

import re
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

from pilecheck import Mesh, PilecheckError
from pilecheck._toolkit import CaseResult, work_of, write_atomically
from pilecheck_tools._studies.folders import make_folder


def write_meshes(report: CaseResult, folder: Path, allowed: Callable[[Path], Path]) -> None:
    """`allowed` refuses a path that must not be written, and does so before any is."""
    files = _mesh_files(report)
    if not files:
        raise PilecheckError(f"{folder}: no method gave a mesh to write. Leave out --vtk.")
    make_folder(folder)
    for path in [allowed(folder / name) for name in files]:
        write_atomically(path, files[path.name])


def _mesh_files(report: CaseResult) -> dict[str, bytes]:
    """The name and content of a file for each mesh: check's number, method and title."""
    files: dict[str, bytes] = {}
    for number, outcome in enumerate(report.checks, 1):
        for result in outcome.results:
            for mesh in work_of(result):
                if isinstance(mesh, Mesh):
                    stem = re.sub(r"\W+", "-", f"{number}-{result.method}-{mesh.title}".lower())
                    while (name := f"{stem.strip('-')}.vtu") in files:
                        stem += f"-{len(files) + 1}"
                    files[name] = _as_vtu(mesh)
    return files


def _as_vtu(mesh: Mesh) -> bytes:
    import meshio

    cell_data = {name: [values] for name, values in mesh.cell_data.items()}
    grid = meshio.Mesh(
        mesh.points, [(mesh.cell_type, mesh.cells)], dict(mesh.point_data), cell_data
    )
    with TemporaryDirectory() as folder:
        grid.write(path := Path(folder, "mesh.vtu"))
        return path.read_bytes()
