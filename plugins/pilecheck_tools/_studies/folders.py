"""Makes the folder of an output that is several files."""

from pathlib import Path

from pilecheck import PilecheckError


def make_folder(path: Path) -> None:
    try:
        path.mkdir(exist_ok=True)
    except OSError as error:
        message = f"{path}: cannot make this folder ({error.strerror}). Choose another name."
        raise PilecheckError(message) from None
