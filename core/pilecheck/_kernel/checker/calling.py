"""Calls the methods of one check, and gives a result whatever each does."""

import math
from collections.abc import Callable, Iterable, Sequence
from copy import copy
from functools import partial

import attrs

from pilecheck._kernel.checker.case import Case
from pilecheck._kernel.checker.dissent import is_sound, reads_the_test
from pilecheck._kernel.checker.registry import Plugin, Plugins
from pilecheck._kernel.checker.variants import as_seen_by, family_of, stand_ins_of, variants_of
from pilecheck._kernel.errors import (
    MethodFailed,
    NotApplicable,
    Overloaded,
    TooOnerous,
    describe_error,
)
from pilecheck._kernel.kinds.check import PROJECT, Check, load_test_of, traits_of
from pilecheck._kernel.working.calculation import Calculation
from pilecheck._kernel.working.exhibits import Table
from pilecheck._kernel.working.results import Result, work_of

Progress = Callable[[str, float | None], None]
Job = Callable[[Progress], Result]
#: Runs jobs at the same time, and gives their results in order.
Together = Callable[[Sequence[Job], Progress], list[Result]]


def stretch_of(whole: Progress, start: float, end: float) -> Progress:
    """The progress of a part, which fills this stretch of the whole and never goes back."""
    done = 0.0

    def report(text: str, fraction: float | None) -> None:
        nonlocal done
        done = max(done, min(fraction or 0.0, 1.0))
        whole(text, start + (end - start) * done)

    return report


class Caller:
    def __init__(
        self,
        case: Case,
        registry: Plugins,
        progress: Progress,
        printed: bool,
        together: Together | None,
    ) -> None:
        self.case, self.progress, self.printed, self.together = case, progress, printed, together
        self.installed = dict(registry.items())
        self.registry = self.installed.copy()
        self.used: set[str] = set()
        self.running: list[str] = []
        self.stand_ins: dict[str, dict[str, Plugin]] = {}
        #: One check may ask for another, which is then not run twice.
        self.kept: dict[tuple[object, bool], list[tuple[Check, dict[str, Result]]]] = {}

    def results_of(self, check: Check, selected: set[str]) -> tuple[list[Result], list[str]]:
        """With the ids of the methods that were left out."""
        variants = variants_of(check, self.installed)
        self.registry |= variants
        plugins = (
            sorted((self.installed | variants).items()) if variants else self.installed.items()
        )
        names = [name for name, plugin in plugins if plugin.serves(check.kind)]
        wanted = selected.intersection(check.methods) if check.methods else selected
        results = self.run_each([name for name in names if family_of(name) in wanted], check)
        not_run = [name for name in names if name not in wanted and name not in variants]
        if load_test_of(check) and not any(reads_the_test(each, self.registry) for each in results):
            readers = [name for name in not_run if self.registry[name].method.reads_load_test]
            results += self.run_each(readers, check)
            not_run = [name for name in not_run if name not in readers]
        sound = (each.method for each in results if is_sound(each, self.registry))
        if all(self.registry[name].method.stands_in for name in sound):
            results += self.run_stand_ins(check, wanted)
        return results, not_run

    def run_stand_ins(self, check: Check, wanted: set[str]) -> list[Result]:
        """No one asked for them, so those that have nothing to say are not listed."""
        self.registry |= (variants := stand_ins_of(check, self.installed, self.stand_ins))
        results = self.run_each([name for name in variants if family_of(name) in wanted], check)
        return [
            r for r in results if r.too_onerous or not (r.status == "not_applicable" or r.unsuited)
        ]

    def run_each(self, names: Sequence[str], check: Check) -> list[Result]:
        alike = self.kept.setdefault((_digest(check), self.printed), [])
        if (kept := next((kept for other, kept in alike if other == check), None)) is None:
            alike.append((check, kept := {}))
        wanted = [name for name in names if name not in kept]
        slow = [name for name in wanted if self.together and _can_share(self.registry[name])]
        for number, name in enumerate(name for name in wanted if name not in slow):
            self.progress(f"{check.name}: {name}", None if slow else number / len(wanted))
            kept[name] = self.run_for_sheet(name, check)
        if self.together and slow:
            self.progress(f"{check.name}: {', '.join(slow)}", None)
            jobs = [partial(self.run_apart, name, check) for name in slow]
            kept.update(zip(slow, self.together(jobs, self.progress), strict=True))
        return [kept[name] for name in names]

    def run_apart(self, name: str, check: Check, progress: Progress) -> Result:
        own = copy(self)
        own.running, own.progress = [], progress
        return own.run_for_sheet(name, check)

    def run_for_sheet(self, name: str, check: Check) -> Result:
        result = self.run_method(name, as_seen_by(name, check))
        extend = traits_of(check).extend
        if extend is None or not self.printed or result.status == "failed":
            return result
        method = self.registry[name].method
        try:
            return extend(result, check, method, partial(self.run_method, name))
        except Exception as error:  # it may call the plugin's own functions
            return _failure(name, check, error)

    def run_method(self, name: str, check: Check) -> Result:
        """Give a result whatever the method does."""
        try:
            return self.call(self.plugin_for(name, check), check)
        except NotApplicable as error:
            return Result(
                method=name,
                status="not_applicable",
                unit=check.unit,
                reasons=(str(error),),
                too_onerous=isinstance(error, TooOnerous),
            )
        except (Exception, SystemExit) as error:
            return _failure(name, check, error)

    def plugin_for(self, name: str, check: Check) -> Plugin:
        plugin = self.registry.get(name)
        if plugin is None or not plugin.serves(check.kind):
            raise MethodFailed(f'No {check.kind} method has the id "{name}".')
        if name in self.running:
            raise MethodFailed(f"It asks for itself: {' → '.join([*self.running, name])}.")
        self.used.add(name)
        return plugin

    def call(self, plugin: Plugin, check: Check) -> Result:
        if plugin.hook is None:
            raise MethodFailed(plugin.error)
        name = plugin.method.id
        if ignored := sorted({*check._features()} - {*plugin.method.represents}):
            raise NotApplicable(f"It cannot represent {', '.join(ignored)}.")

        def progress(text: str, fraction: float | None) -> None:
            self.progress(f"{check.name}: {name}: {text}", fraction)

        def ask(other: str, question: Check) -> Result:
            answer = self.run_method(other, question)
            if answer.value is not None and not self.registry[other].method.confirmed:
                calc.caution(f"It rests on {other}, which is unconfirmed.")
            return answer

        calc = Calculation(name, check, ask, progress, self.printed)
        for key in sorted({*check._weakenings()} - {*plugin.method.represents}):
            if name == check.design_method:
                raise NotApplicable(f"It cannot represent {key}.")
            calc.out_of_range(f"It takes no account of {key}, so its result is too hopeful.")
        self.running.append(name)
        try:
            result = plugin.hook(check=check, calc=calc, options=self.options_for(plugin))
        finally:
            self.running.pop()
        if not isinstance(result, Result) or result.method != name:
            raise MethodFailed("It did not return calc.result(...).")
        _require_finite(result)
        return result

    def options_for(self, plugin: Plugin) -> object:
        name, options = family_of(plugin.method.id), plugin.method.options
        if name in self.case.options or options is None:
            return self.case.options.get(name)
        required = [each.name for each in attrs.fields(options) if each.default is attrs.NOTHING]
        if required:
            raise NotApplicable(f"Needs {', '.join(f'methods.{name}.{key}' for key in required)}.")
        return options()


def _can_share(plugin: Plugin) -> bool:
    """Another package's method was not promised a thread, and may not bear one."""
    return plugin.method.slow and plugin.package == PROJECT


def _digest(check: Check) -> object:
    try:
        return hash(check)
    except TypeError:  # a plugin's kind may hold a list
        return check.name


def _failure(name: str, check: Check, error: BaseException) -> Result:
    reason = str(error) if isinstance(error, MethodFailed) else f"It raised {describe_error(error)}"
    overloaded = isinstance(error, Overloaded)
    return Result(
        method=name, status="failed", unit=check.unit, reasons=(reason,), overloaded=overloaded
    )


def _require_finite(result: Result) -> None:
    numbers: dict[str, Iterable[float | str]] = {key: [each] for key, each in result.values.items()}
    numbers["The value"] = [math.nan if result.value is None else result.value]
    for item in work_of(result):
        if isinstance(item, Table):
            numbers |= {f'"{each.heading}" of "{item.title}"': each.values for each in item.columns}
    for label, values in numbers.items():
        if not all(isinstance(value, str) or math.isfinite(value) for value in values):
            raise MethodFailed(f"{label} is not a finite number.")
