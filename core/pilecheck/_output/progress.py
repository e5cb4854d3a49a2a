"""Shows progress on standard error: a bar in a terminal, and a rare sign of life in a log."""

from collections.abc import Iterator
from contextlib import contextmanager
from time import monotonic

from pilecheck._kernel.checker.calling import Progress
from pilecheck._output.messages import harmless, say

_SECONDS_BETWEEN_LINES = 60


@contextmanager
def progress_bar(start: float) -> Iterator[Progress]:
    from rich import console, progress

    text = progress.TextColumn("{task.percentage:3.0f}% {task.description:.50}", markup=False)
    columns = progress.SpinnerColumn(), progress.BarColumn(20), text
    bar = progress.Progress(*columns, console=console.Console(stderr=True), transient=True)
    bar.update(task := bar.add_task("", total=1), completed=start)
    with bar:
        yield lambda step, done: bar.update(task, description=harmless(step), completed=done)


def progress_log() -> Progress:
    said_at = monotonic()

    def report(step: str, done: float | None) -> None:
        nonlocal said_at
        if monotonic() - said_at >= _SECONDS_BETWEEN_LINES:
            said_at = monotonic()
            say(f"Working, at {done:.0%}: {step}")

    return report
