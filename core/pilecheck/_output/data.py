"""The results as JSON and TOML, always in kN, m and kPa."""

import json
import math
from typing import Any

import attrs

from pilecheck._kernel.checker.criteria import utilisation_of
from pilecheck._kernel.checker.outcomes import CaseResult, CheckResult, basis_of, plugins_of
from pilecheck._kernel.checker.registry import Plugins
from pilecheck._kernel.kinds.check import Check
from pilecheck._kernel.working.calculation import digits_of
from pilecheck._kernel.working.exhibits import Chart, Mesh, SectionDrawing, Sketch, Table
from pilecheck._kernel.working.numbers import format_number
from pilecheck._kernel.working.results import Heading, Range, Result, Step, WorkItem, work_of
from pilecheck._output.formulas import substituted, symbolic
from pilecheck._reading.source import source_of
from pilecheck._version import __version__

RESULTS_FORMAT = 1
_TYPES = {
    Heading: "heading",
    Range: "range",
    Table: "table",
    Chart: "chart",
    SectionDrawing: "section",
    Sketch: "sketch",
}


def json_head(**first: object) -> dict[str, Any]:
    """How the JSON of a case, and that of every study, begins."""
    return {"format": RESULTS_FORMAT, **first, "pilecheck": __version__}


def json_text(report: CaseResult) -> str:
    return json.dumps(report_data(report), allow_nan=False, indent=1) + "\n"


def toml_text(report: CaseResult) -> str:
    import tomli_w

    return tomli_w.dumps(_without_none(report_data(report)))


def report_data(report: CaseResult) -> dict[str, Any]:
    source = source_of(report.case)
    data = {
        **json_head(verdict=report.verdict),
        # Readers take each of its values for text.
        "project": attrs.asdict(report.case.project, filter=lambda _, it: isinstance(it, str)),
        "case": {
            "file": source.name,
            "sha256": source.sha256,
            "inputs": source.inputs,
            "files": [{"file": each.name, "sha256": each.sha256} for each in source.files],
        },
        "warnings": report.case.warnings,
        "checks": [_check_data(check, report) for check in report.checks],
        "plugins": plugin_records(plugins_of(report)),
    }
    plain: dict[str, Any] = _plain(data)
    return plain


def plugin_records(plugins: Plugins) -> list[dict[str, str]]:
    return [
        {"method": name, "package": plugin.package, "version": plugin.version}
        for name, plugin in plugins.items()
    ]


def _check_data(outcome: CheckResult, report: CaseResult) -> dict[str, Any]:
    check, (code, clauses, loads) = outcome.check, basis_of(outcome)
    return {
        "kind": check.kind,
        "name": check.name,
        "verdict": outcome.verdict,
        "governing": outcome.governing and outcome.governing.method,
        "utilisation": outcome.utilisation,
        "limits": [
            {"on": each.key or "value", "sense": each.sense, "limit": each.limit, "unit": each.unit}
            for each in check.limits()
        ],
        "notes": outcome.notes,
        "unchecked": outcome.unchecked,
        "taken": outcome.taken,
        "not_run": outcome.not_run,
        "results": [_result_data(result, report, check) for result in outcome.results],
        "companions": [_check_data(each, report) for each in outcome.companions],
        "code": code and {"id": code.code.id, "package": code.package, "version": code.version},
        "clauses": [attrs.asdict(each) | {"in": where} for each, where in clauses.items()],
        "loads": [each._asdict() for each in loads],
        "envelope": outcome.envelope,
    }


def _result_data(result: Result, report: CaseResult, check: Check | None = None) -> dict[str, Any]:
    plugin = plugins_of(report).get(result.method)
    return {
        "method": result.method,
        "status": result.status,
        "value": result.value,
        "unit": result.unit,
        "values": dict(result.values),
        "value_units": dict(result.value_units),
        "utilisation": check and utilisation_of(check, result),
        "confirmed": plugin is None or plugin.method.confirmed,
        "partial": result.partial,
        "overloaded": result.overloaded,
        "unsuited": result.unsuited,
        "too_onerous": result.too_onerous,
        "notes": result.notes,
        "reasons": result.reasons,
        "cautions": result.cautions,
        "work": [_work_data(item, report) for item in work_of(result)],
    }


def _work_data(item: WorkItem, report: CaseResult) -> dict[str, Any]:
    if isinstance(item, Result):
        return {"type": "result", **_result_data(item, report)}
    if isinstance(item, Mesh):
        return {"type": "mesh", "title": item.title, "cells": len(item.cells)}
    data = attrs.asdict(item, recurse=False)
    if not isinstance(item, Step):
        return {"type": _TYPES[type(item)], **data}
    if (expression := data.pop("expression")) is not None:
        data |= {"formula": symbolic(expression), "substituted": substituted(expression)}
    return {"type": "step", **data, "printed": format_number(item.value, digits_of(item.origin))}


def _plain(value: Any) -> Any:
    """Reduce to what JSON holds. It has no infinity, so that becomes null."""
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, tuple | list):
        return [_plain(item) for item in value]
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    return _plain(attrs.asdict(value, recurse=False)) if attrs.has(type(value)) else value


def _without_none(value: Any) -> Any:
    """TOML has no null: a key is left out, and a gap in a curve is nan."""
    if isinstance(value, dict):
        return {key: _without_none(item) for key, item in value.items() if item is not None}
    if isinstance(value, list):
        return [math.nan if item is None else _without_none(item) for item in value]
    return value
