"""A method's source, inputs, range and options, as text."""

import re
from collections.abc import Iterator
from typing import Literal, get_args, get_origin

import attrs

from pilecheck._toolkit import Plugin, bounds_text, fields_of, unit_of

UNCONFIRMED = "† Unconfirmed: it governs only as a check's design_method."


def method_facts(plugin: Plugin) -> dict[str, list[str]]:
    method = plugin.method
    return {
        "Error": [plugin.error],
        "Hook": [plugin.kind or ""],
        "Source": [method.source],
        "Standing": ["" if method.confirmed else UNCONFIRMED],
        "Speed": ["Slow: --quick leaves it out." if method.slow else ""],
        "Inputs": [", ".join(method.inputs)],
        "Range": ["" if plugin.error else method.range or "None stated."],
        "Options": list(_options(method.options)) if method.options else [],
        "Departures": list(method.departures),
        "References": list(method.references),
        "Package": [f"{plugin.package} {plugin.version}"],
    }


def _options(options: type) -> Iterator[str]:
    for name, field in fields_of(options).items():
        default = attrs.fields_dict(options)[name].default
        choices = get_args(field.type) if get_origin(field.type) is Literal else ()
        facts = (
            unit_of(field),
            bounds_text(field.measure),
            " or ".join(map(str, choices)),
            f"default {default}" if isinstance(default, float | int | str) else "",
            "required" if default is attrs.NOTHING else "",
        )
        yield re.sub(r" \(\)|: $", "", f"{name} ({'; '.join(filter(None, facts))}): {field.about}")
