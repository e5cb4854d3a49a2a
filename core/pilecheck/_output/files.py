"""Writes outputs whole or not at all, and never over an input or someone's work."""

import os
import re
import stat
from collections.abc import Iterable
from contextlib import suppress
from itertools import islice
from pathlib import Path

from pilecheck._kernel.errors import PilecheckError

#: How our PDF, JSON, TOML, CSV and HTML begin.
_OURS = rb'%PDF|\{\s*"|format = .*\s+verdict = |\xef\xbb\xbf.*"method"|(?s:<!DOC.*data:font/ttf)'
#: What another run may need, by a pattern of its name and one of its content.
_WORK = (
    ("a plugin, template or data file", r"\.(pyw?|css|jinja|png|jpe?g|svg|ags|xls[xm]?)$", b""),
    ("a case", "", rb"(?ms)\A(?!<).*?^\W{0,9}(project|soils|boreholes|piles|checks) *[.=\]]"),
    ("a data file", r"\.(csv|tsv|tab|txt|dat)$", rb"[\r\n][^\r\n\d]*\d"),
    ("a template", r"\.html?$", rb"\{[%{]"),
)


def check_target(path: Path, inputs: Iterable[Path], templates: Path | None = None) -> None:
    """Refuse an output that cannot or must not be written, before any work is done."""
    target = Path(os.path.realpath(path))
    linked = islice(templates.rglob("*"), 1000) if templates else ()  # they may be links
    if templates and target.is_relative_to(os.path.realpath(templates)):
        raise PilecheckError(f"{path}: it is among the templates. Choose another place.")
    if any(is_same_file(path, source) for source in (*inputs, *linked)):
        raise PilecheckError(f"{path}: this is an input. Choose another name for the output.")
    if os.path.isdir(path):
        raise PilecheckError(f"{path}: this is a folder. Give the name of a file.")
    if not os.path.isdir(path.parent):
        raise PilecheckError(f"{path}: the folder {path.parent} does not exist. Create it first.")
    if os.path.isfile(path):
        _check_replaceable(path, target.name.lower())


def _check_replaceable(path: Path, name: str) -> None:
    try:
        if not path.stat().st_mode & stat.S_IWUSR:  # which would not stop the superuser
            raise PilecheckError(f"{path}: it is read-only. Choose another name for the output.")
        with path.open("r+b") as file:  # fails where a viewer has locked it
            content = file.read(2_000_000).replace(b"\0", b"")  # so that UTF-16 reads alike
    except OSError as error:
        raise _cannot_write(path, error) from None
    for what, named, holds in () if re.match(_OURS, content) else _WORK:
        if re.search(named, name) and re.search(holds, content):
            raise PilecheckError(
                f"{path}: this is an input, it seems: {what}. Choose another name."
            )


def _cannot_write(path: Path, error: OSError) -> PilecheckError:
    mend = "Close it if a viewer has it open, or choose another place."
    return PilecheckError(f"{path}: cannot write it ({error.strerror}). {mend}")


def is_same_file(first: Path, second: Path) -> bool:
    try:
        return first.samefile(second)
    except OSError:
        return os.path.realpath(first) == os.path.realpath(second)


def write_atomically(
    path: Path, content: bytes | Iterable[bytes], inputs: Iterable[Path] = ()
) -> None:
    check_target(path, inputs)
    chunks = [content] if isinstance(content, bytes) else content
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".{os.urandom(6).hex()}.part")
    try:
        if path.exists() and not path.is_file():  # a pipe or device must not be replaced
            with path.open("wb") as stream:
                stream.writelines(chunks)
            return
        with draft.open("xb") as file:
            with suppress(OSError):  # the file may be new, or its disk may have no modes
                draft.chmod(stat.S_IMODE((old := target.stat()).st_mode))
                if hasattr(os, "chown"):
                    os.chown(draft, -1 if os.geteuid() else old.st_uid, old.st_gid)
            file.writelines(chunks)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    except OSError as error:
        raise _cannot_write(path, error) from None
    finally:
        with suppress(OSError):
            draft.unlink()
