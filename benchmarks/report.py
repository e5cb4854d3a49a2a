"""The whole command, and the first run, beside release 0.1.0 on its piled-slope example."""

import os
import subprocess
import sys
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory, mkdtemp

from pypdf import PdfReader

from harness import HERE, PILECHECK, Run, heading, row, run
from release import COMMITS, release_python

LENGTH_TARGETS = {"report": 3.0, "full": 1.5}
FIRST_RUN_TARGET = 2.0


def released_example() -> bytes:
    show = ["git", "show", f"{COMMITS['0.1.0']}:examples/piled-slope.toml"]
    return subprocess.run(show, check=True, cwd=HERE, capture_output=True).stdout


class Checker:
    """One version of pilecheck, with a compile cache of its own."""

    def __init__(self, command: Sequence[str], case: Path) -> None:
        self._command, self._folder = [*command, "check", case, "--quick"], case.parent

    def first_run(self) -> Run:
        """Leaves the cache full, for `sheet`."""
        self._cache = mkdtemp(dir=self._folder)
        done = self._run("--json", self._folder / "results.json")
        if not any(Path(self._cache).rglob("*.nbc")):
            raise SystemExit("Nothing was compiled, so this was not a first run.")
        return done

    def sheet(self, pdf: Path, *options: str) -> Run:
        return self._run("--pdf", pdf, *options)

    def _run(self, *options: str | Path) -> Run:
        os.environ["NUMBA_CACHE_DIR"] = self._cache
        return run([*self._command, *options])


def best_in_turn(works: Sequence[Callable[[], Run]], repeats: int) -> list[Run]:
    """The least wall and CPU time of each. They take turns, so a busy spell falls on all."""
    rounds = [[work() for work in works] for _ in range(repeats)]
    return [
        min(runs)._replace(cpu_seconds=min(each.cpu_seconds for each in runs))
        for runs in zip(*rounds, strict=True)
    ]


def compare(measure: str, released: Run, today: Run, target: float, *pdfs: Path) -> None:
    times = (f"{each.seconds:.1f} s ({each.cpu_seconds:.1f} s CPU)" for each in (released, today))
    wall, cpu = released.seconds / today.seconds, released.cpu_seconds / today.cpu_seconds
    pages = "; ".join(str(len(PdfReader(pdf).pages)) for pdf in pdfs)
    row(measure, *times, f"{wall:.2f} ({cpu:.2f} CPU)", f"at least {target:g}", pages)


def main(folder: Path, repeats: int) -> None:
    (case := folder / "piled-slope.toml").write_bytes(released_example())
    released, today = Checker([release_python(), "-m", "pilecheck"], case), Checker(PILECHECK, case)
    heading("Measure", "Release 0.1.0", "Today", "Times faster", "Target", "Pages")

    cold = best_in_turn([released.first_run, today.first_run], repeats)
    compare("First run to JSON, empty compile cache", cold[0], cold[1], FIRST_RUN_TARGET)

    old_pdf, pdfs = (
        folder / "released.pdf",
        {each: folder / f"{each}.pdf" for each in LENGTH_TARGETS},
    )
    works = [partial(today.sheet, pdf, "--length", length) for length, pdf in pdfs.items()]
    old, *new = best_in_turn([partial(released.sheet, old_pdf), *works], repeats)
    for (length, target), done in zip(LENGTH_TARGETS.items(), new, strict=True):
        compare(f"To PDF, `--length {length}`", old, done, target, old_pdf, pdfs[length])


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        main(Path(scratch), int(sys.argv[1]) if len(sys.argv) > 1 else 3)
