"""Finds where each method, each check and the whole case pass as one key varies.

Only round values are tried, and an interval ends on one that was. So a size that is printed has
itself been run, and needs no rounding.
"""

import math
from collections.abc import Callable, Iterable
from itertools import groupby, pairwise
from typing import NamedTuple

import attrs

from pilecheck._toolkit import (
    Progress,
)
from pilecheck_tools.size.bounds import Bounds

MOST_TRIALS = 5000
PASS, INFO, INVALID = "pass", "info", "invalid"
#: The bounds are at least this many round values apart.
_FINENESS = 1000


class Subject(NamedTuple):
    """One method on one check; with no method the check, and with neither the case."""

    check: str | None = None
    method: str | None = None
    #: Where the check is a companion, the check that it belongs to.
    part_of: str | None = None


class Outcome(NamedTuple):
    state: str
    utilisation: float | None = None
    governing: str | None = None
    note: str = ""
    #: For a check: the methods that stop it from passing.
    against: tuple[str, ...] = ()
    #: False where it was not run, as it has this state on both sides.
    run: bool = True


class Stretch(NamedTuple):
    """Neighbouring trials with one state, and the outcome at each end."""

    low: float
    high: float
    first: Outcome
    last: Outcome

    @property
    def state(self) -> str:
        return self.first.state


CASE = Subject()
Trial = dict[Subject, Outcome]
#: A value, and the names of the checks to run there; None for the whole case.
Request = tuple[float, frozenset[str] | None]
#: A companion, or a reading of a load test, may run at only some values.
_ABSENT = Outcome("not_applicable")


@attrs.frozen
class Sizing:
    bounds: Bounds
    #: By rising value.
    trials: dict[float, Trial]
    #: The widest gap of the scan, in which a passing or failing interval could hide.
    step: float
    #: Sizes are multiples of ten to the minus this.
    decimals: int
    #: False where the refinement stopped at `MOST_TRIALS`.
    complete: bool

    def subjects(self) -> list[Subject]:
        return list(dict.fromkeys(subject for trial in self.trials.values() for subject in trial))

    def outcomes(self, subject: Subject) -> list[tuple[float, Outcome]]:
        return [
            (value, trial.get(subject, trial[CASE] if trial[CASE].state == INVALID else _ABSENT))
            for value, trial in self.trials.items()
        ]

    def stretches(self, subject: Subject) -> list[Stretch]:
        runs = (list(run) for _, run in groupby(self.outcomes(subject), lambda each: each[1].state))
        return [Stretch(run[0][0], run[-1][0], run[0][1], run[-1][1]) for run in runs]

    def passing(self, subject: Subject) -> list[Stretch]:
        return [each for each in self.stretches(subject) if each.state == PASS]


def find_sizes(
    bounds: Bounds,
    steps: int,
    try_values: Callable[[list[Request]], Iterable[Trial]],
    progress: Progress,
) -> Sizing:
    """Scan, then halve every gap across which anything changes state."""
    decimals = -math.floor(math.log10((bounds.high - bounds.low) / _FINENESS) + 1e-9)
    scale = 10.0**decimals
    first, last = math.ceil(bounds.low * scale - 1e-6), math.floor(bounds.high * scale + 1e-6)

    def value_of(index: int) -> float:
        return float(f"{index}e{-decimals}")

    marks = (*bounds.landmarks, *([] if bounds.present is None else [bounds.present]))
    scan = {first + round((last - first) * number / steps) for number in range(steps + 1)}
    scan |= {round(mark * scale) for mark in marks if first < mark * scale < last}
    trials: dict[int, Trial] = {}
    waiting: list[tuple[int, Trial, frozenset[str] | None]] = [(i, {}, None) for i in sorted(scan)]
    # The number of rounds is not known, so each fills a part of what is left of the bar.
    stage, left = "Scanning", 1.0
    while waiting and (not trials or len(trials) + len(waiting) <= MOST_TRIALS):
        for done, trial in enumerate(try_values([(value_of(i), only) for i, _, only in waiting])):
            progress(stage, 1 - left + left / 3 * (done + 1) / len(waiting))
            index, beside, only = waiting[done]
            trials[index] = (
                trial if only is None or CASE in trial else _with_rest(trial, beside, only)
            )
        stage, left = "Refining", left * 2 / 3
        waiting = [
            ((low + high) // 2, trials[low], _changing(trials[low], trials[high]))
            for low, high in pairwise(sorted(trials))
            if high - low > 1 and _states(trials[low]) != _states(trials[high])
        ]
    step = value_of(max(high - low for low, high in pairwise(sorted(scan))))
    by_value = {value_of(index): trials[index] for index in sorted(trials)}
    return Sizing(bounds, by_value, step, decimals, complete=not waiting)


def _states(trial: Trial) -> dict[Subject, str]:
    return {subject: outcome.state for subject, outcome in trial.items()}


def _owner(subject: Subject) -> str | None:
    return subject.part_of or subject.check


def _changing(low: Trial, high: Trial) -> frozenset[str] | None:
    """The checks in which something changes state, if one keeps the case from passing meanwhile."""
    steady = {
        subject for subject, state in _states(low).items() & _states(high).items() if state != PASS
    }
    if CASE not in steady or not any(each.check and not each.method for each in steady):
        return None
    changes = _states(low).items() ^ _states(high).items()
    return frozenset(name for subject, _ in changes if (name := _owner(subject)))


def _with_rest(trial: Trial, beside: Trial, run: frozenset[str]) -> Trial:
    rest = (subject for subject in beside if _owner(subject) not in run)
    return {subject: Outcome(beside[subject].state, run=False) for subject in rest} | trial
