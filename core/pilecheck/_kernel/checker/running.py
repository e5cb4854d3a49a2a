"""Runs every check of a case: in each of its designs and forms, with its companions."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

import attrs

from pilecheck._kernel.checker.back_analysis import Solved, Strengths
from pilecheck._kernel.checker.calling import Caller, Progress, Together, stretch_of
from pilecheck._kernel.checker.case import Case
from pilecheck._kernel.checker.designs import Design, designs_of
from pilecheck._kernel.checker.dissent import is_sound
from pilecheck._kernel.checker.envelope import enveloped, gravest_runs
from pilecheck._kernel.checker.forms import gravity, standing_for, unformed
from pilecheck._kernel.checker.outcomes import CaseResult, CheckResult
from pilecheck._kernel.checker.registry import Registry
from pilecheck._kernel.checker.variants import family_of
from pilecheck._kernel.checker.verdict import (
    candidates_of,
    held_against,
    judge,
    overall,
    with_dissent,
)
from pilecheck._kernel.errors import NotApplicable
from pilecheck._kernel.kinds.check import Check, Form, companions_of, load_test_of, traits_of
from pilecheck._kernel.working.results import Result

Part = TypeVar("Part")


def silent(text: str, fraction: float | None) -> None:
    """Progress that no one watches."""


def run_case(
    case: Case,
    registry: Registry,
    selected: set[str],
    progress: Progress = silent,
    *,
    printed: bool = True,
    solved: Solved | None = None,
    together: Together | None = None,
) -> CaseResult:
    """Unless it is `printed`, no steps are kept and no result is extended.

    A caller that runs the same back-analyses again may keep their strengths in `solved`.
    """
    runner = _Runner(case, registry, progress, printed, together, {} if solved is None else solved)
    checks = tuple(runner.run_check(each, selected) for each in runner.in_turn(case.checks))
    used = {name: runner.registry[name] for name in sorted(runner.used)}
    notable = (
        {n for n, p in runner.installed.items() if p.method.slow or p.own} if printed else set()
    )
    return CaseResult(
        case=case,
        checks=checks,
        verdict=overall(checks),
        plugins=used,
        selected=selected,
        notable=notable,
    )


class _Runner(Caller):
    def __init__(
        self,
        case: Case,
        registry: Registry,
        progress: Progress,
        printed: bool,
        together: Together | None,
        solved: Solved,
    ) -> None:
        super().__init__(case, registry, progress, printed, together)
        self.codes = registry.codes
        self.quick = {name for name, plugin in self.installed.items() if not plugin.method.slow}
        self.strengths = Strengths(case._back_analyses, self.ask, solved)

    def in_turn(self, parts: Sequence[Part]) -> Iterator[Part]:
        """Each has an equal share of the progress."""
        whole = self.progress
        for number, part in enumerate(parts):
            self.progress = stretch_of(whole, number / len(parts), (number + 1) / len(parts))
            yield part

    def run_check(self, check: Check, selected: set[str]) -> CheckResult:
        printed = self.printed
        try:
            check, notes = self.strengths.put_into(check)
            designs = self.designs_of(check)
            # Only the gravest is worked on the sheet. Running it twice pays unless it is a search.
            twice = printed and len(designs) > 2 and traits_of(check).effort != "search"
            self.printed = printed and not twice
            tried = (
                (each, self.run_design(each, selected, notes)) for each in self.in_turn(designs)
            )
            if not (runs := [(design, outcome) for design, outcome in tried if outcome]):
                raise NotApplicable(f"The code {check.code} leaves nothing to check.")
        except NotApplicable as error:
            return unformed(check, str(error))
        finally:
            self.printed = printed
        worked = [
            (design, (twice and self.run_design(design, selected, notes)) or outcome)
            for design, outcome in gravest_runs(runs)
        ]
        return enveloped(runs, worked, self.codes.get(check.code or ""))

    def designs_of(self, check: Check) -> list[Design]:
        return [it for each in check._situations() for it in designs_of(each, self.codes)]

    def forms_of(self, design: Design, check: Check) -> list[Form]:
        ruled = design.ruled(check, self.usual_results)
        return [*ruled._forms(self.ask)] if ruled else []

    def run_design(
        self, design: Design, selected: set[str], notes: list[str]
    ) -> CheckResult | None:
        try:
            forms = self.forms_of(design, design.check)
            outcomes = [self.run_form(design, each.check, selected) for each in forms]
        except NotApplicable as error:
            return unformed(design.check, str(error))
        return standing_for(forms, outcomes, notes) if forms else None

    def run_form(self, design: Design, check: Check, selected: set[str]) -> CheckResult:
        results, not_run = self.results_of(check, selected)
        governing = [*candidates_of(check, results, self.registry), *check._heeded(results)]
        companions = [*self.run_companions(design, check, governing, selected)]
        outcome = held_against(judge(check, results, self.registry, not_run), companions)
        if outcome.verdict == "pass" and check.design_method:
            sound = [each for each in results if is_sound(each, self.registry)]
            return with_dissent(outcome, [*self.run_companions(design, check, sound, selected)])
        return outcome

    def run_companions(
        self, design: Design, check: Check, results: Sequence[Result], selected: set[str]
    ) -> Iterator[CheckResult]:
        """Each in its gravest form, followed by its own."""
        for each in companions_of(check, results):
            forms = [self.run_companion(design, it, selected) for it in self.forms_of(design, each)]
            yield from max(forms, key=lambda it: gravity(held_against(it[0], it[1:])), default=())

    def run_companion(self, design: Design, form: Form, selected: set[str]) -> list[CheckResult]:
        """A choice among the methods of the main check leaves out none of these but the slow."""
        check = form.check
        usable = {
            name
            for name in self.quick | selected
            if load_test_of(check) or not self.installed[name].method.reads_load_test
        }
        results, not_run = self.results_of(check, usable)
        slow = (
            name for name in not_run if name not in self.quick and name in (check.methods or [name])
        )
        outcome = attrs.evolve(judge(check, results, self.registry, slow), taken=form.notes)
        governing = [*candidates_of(check, results, self.registry), *check._heeded(results)]
        return [outcome, *self.run_companions(design, check, governing, selected)]

    def usual_results(self, check: Check) -> list[Result]:
        return self.results_of(check, {*check.methods} or self.quick)[0]

    def ask(self, check: Check) -> list[Result]:
        """What another check takes from this one does not depend on the caller's choice."""
        usual = {family_of(check.design_method)} if check.design_method else {*check.methods}
        forms = (
            it.check for each in self.designs_of(check) for it in self.forms_of(each, each.check)
        )
        found = ((each, self.results_of(each, usual or self.quick)[0]) for each in forms)
        return [r for each, results in found for r in candidates_of(each, results, self.registry)]
