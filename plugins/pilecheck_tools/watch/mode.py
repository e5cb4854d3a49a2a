"""`pilecheck check --watch`: rebuilds the HTML sheet whenever a file that it rests on is saved."""

import os
import time
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path

import attrs

from pilecheck import PilecheckError
from pilecheck._toolkit import (
    check_target,
    describe_error,
    document,
    most_template_files,
    say,
)
from pilecheck_tools._studies.named_tables import named_tables
from pilecheck_tools.watch.page import leave, notice, publish

#: Seconds between looks. Looking by name also sees a save that renames, and a network drive.
_INTERVAL = 0.2

Stamps = dict[Path, tuple[int, ...] | None]


def watch(
    case: Path,
    html: Path,
    plugin_files: tuple[Path, ...],
    templates: Path | None,
    build: Callable[[], object],
) -> None:
    Watcher(case, html, plugin_files, templates, build).run()


@attrs.define
class Watcher:
    case: Path
    html: Path
    plugin_files: tuple[Path, ...]
    templates: Path | None
    #: Runs the case and writes the sheet.
    build: Callable[[], object]
    _data_files: set[Path] = attrs.field(factory=set, init=False)

    def run(self) -> None:
        """Ends only by Ctrl-C."""
        document.read_bytes(self.case)  # a mistyped name would be watched for ever
        self._data_files = {*named_tables(self.case)}
        check_target(self.html, self._stamps(), self.templates)
        try:
            while True:
                seen = self._rebuild()
                say(f"Watching {self.case}. Ctrl-C stops.")
                while self._stamps() == seen:
                    time.sleep(_INTERVAL)
                while seen != (seen := self._stamps()):  # until the editor has finished
                    time.sleep(_INTERVAL)
        except KeyboardInterrupt:
            say("Stopped watching.")
            raise
        finally:
            leave(self.html)

    def _rebuild(self) -> Stamps:
        """Return the files as they were before it, so that a save meanwhile is not missed."""
        case_stamp = _stamp(self.case)
        self._data_files |= {*named_tables(self.case)}
        seen = self._stamps() | {self.case: case_stamp}
        try:
            self._notice("Working", f"The sheet of {self.case.name} is being made.")
            self.build()
            publish(self.html, self.html.read_bytes(), self._stamps())
        except KeyboardInterrupt:
            self._notice("No sheet", "It was stopped before the sheet was made.")
            raise
        except Exception as error:
            text = str(error) if isinstance(error, PilecheckError) else describe_error(error)
            say(f"error: {text}")
            self._notice("No sheet: mend this and save", text)
        return seen

    def _stamps(self) -> Stamps:
        paths = [self.case, *self.plugin_files, *self._data_files]
        if self.templates:
            paths += islice(_files_in(self.templates), most_template_files() + 1)
        return {path: _stamp(path) for path in paths}

    def _notice(self, title: str, text: str) -> None:
        """Replace the sheet, so that an old one is never taken for the present one."""
        publish(self.html, notice(title, text), self._stamps())


def _stamp(path: Path) -> tuple[int, ...] | None:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino


def _files_in(folder: Path) -> Iterator[Path]:
    for parent, folders, names in os.walk(folder):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        yield from (Path(parent, name) for name in sorted(names) if not name.startswith("."))
