"""Lays a sheet's case and data files out in a folder, and never outside it."""

import re
from pathlib import Path, PurePosixPath, PureWindowsPath

from pilecheck import PilecheckError
from pilecheck._toolkit import RESULTS_NAME, write_atomically
from pilecheck_tools._studies.folders import make_folder
from pilecheck_tools.recheck.reading import Sheet, refuse

MOST_DEPTH = 64
#: A root, a backslash or a control character.
_NOT_RELATIVE = re.compile(r"^/|[\\\x00-\x1f\ud800-\udfff]")


def unpack(sheet: Sheet, folder: Path, pdf: Path) -> Path:
    """Fill a new or empty folder, and return the path of the case."""
    layout = _layout(sheet, pdf)
    make_folder(folder)
    try:
        if any(folder.iterdir()):
            raise PilecheckError(f"{folder}: it is not empty. Give a new or empty folder.")
        for place, content in layout.items():
            (folder / place).parent.mkdir(parents=True, exist_ok=True)
            write_atomically(folder / place, content)
    except OSError as error:
        refuse(pdf, f"Its files cannot be written in {folder} ({error.strerror}).")
    return folder / next(iter(layout))


def _layout(sheet: Sheet, pdf: Path) -> dict[PurePosixPath, bytes]:
    layout: dict[PurePosixPath, bytes] = {}
    for name, content in (*sheet.files, (RESULTS_NAME, sheet.results_file)):
        path, most = PurePosixPath(name), MOST_DEPTH if layout else 1
        odd = _NOT_RELATIVE.search(name) or any(map(_leads_away, path.parts))
        if odd or not 0 < len(path.parts) <= most:
            refuse(pdf, f'It names a file "{name[:100]}", which is not a place beside the case.')
        if layout.setdefault(path, content) != content:
            refuse(pdf, f'It has two files named "{name[:100]}".')
    return layout


def _leads_away(part: str) -> bool:
    """A drive, or a step upwards, which Windows also reads in dots and spaces."""
    return bool(PureWindowsPath(part).drive) or not part.strip(". ")
