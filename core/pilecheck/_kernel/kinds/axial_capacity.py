"""The capacity of a pile in compression or uplift, and the load that its factors allow."""

# mypy: disable-error-code="empty-body"

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Annotated, Any, ClassVar, Literal

import attrs

from pilecheck._kernel.errors import TooOnerous
from pilecheck._kernel.kinds.check import (
    Ask,
    Check,
    Form,
    Gap,
    Limit,
    Traits,
    hookspec,
    limit_of_load,
)
from pilecheck._kernel.kinds.foundation import FoundationCheck, LoadCase
from pilecheck._kernel.kinds.named_test import check_direction, label_and_notes, loads_and_movements
from pilecheck._kernel.kinds.rules import SLACK, Rules, numbered, unless_invalid
from pilecheck._kernel.kinds.section_capacity import LoadFactor, SectionCheck
from pilecheck._kernel.model.fields import (
    Derived,
    Displacement,
    Factor,
    Force,
    Length,
    Measure,
    Named,
)
from pilecheck._kernel.model.load_tests import LoadTest
from pilecheck._kernel.working.calculation import Calculation
from pilecheck._kernel.working.exhibits import Axis, Chart, Series
from pilecheck._kernel.working.results import Result
from pilecheck._kernel.working.term import Operation, Term

#: In kPa, in tension and in compression. No pile of each material works at such a stress.
_BREAKING = {"concrete": (30e3, 60e3), "timber": (30e3, 30e3), "steel": (500e3, 500e3)}
_PARTS = ("shaft", "tip", "shaft_to_factor", "tip_to_factor", "shaft_below")
_Direction = Literal["compression", "uplift"]
_Load = Annotated[float, Measure("kN", at_least=0)]


@attrs.frozen(kw_only=True)
class AxialLoadCase(LoadCase):
    direction: _Direction | None = None
    load: Force | None = None
    variable_load: _Load | None = None
    required: Factor | None = None
    required_shaft: Factor | None = None
    required_tip: Factor | None = None
    allowable_displacement: Displacement | None = None
    downdrag: bool | None = None


@attrs.frozen(kw_only=True)
class AxialCheck(FoundationCheck):
    kind: ClassVar[str] = "axial_capacity"
    quantity: ClassVar[str] = "Ultimate capacity"
    unit: ClassVar[str] = "kN"
    more_is_worse: ClassVar[bool] = False
    _traits: ClassVar[Traits] = Traits("the pile carries less than was predicted")

    direction: _Direction = "compression"
    #: The permanent load. A method finds the variable one added to it, with any code's factors.
    load: Force | None = None
    variable_load: _Load = 0.0
    required: Factor | None = None
    required_shaft: Factor | None = None
    required_tip: Factor | None = None
    allowable_displacement: Displacement | None = None
    load_test: Annotated[LoadTest | None, Named("load_tests")] = None
    #: In place of `load_test`, which a method finds to be each of them in turn.
    load_tests: tuple[Annotated[LoadTest, Named("load_tests")], ...] = ()
    load_cases: tuple[AxialLoadCase, ...] = ()
    #: The id of the method from which those that can take their ultimate resistances.
    resistances: str | None = None
    downdrag: bool = False
    #: The bottom of the ground that settles, below the surface before any scour.
    settling_depth: Length | None = None
    #: Of the pile in its group. It multiplies the ground's resistance, by any method.
    efficiency: Annotated[float | None, Measure(above=0, at_most=1)] = None
    #: On the working load, for the check of the pile's section. None for that of its code.
    load_factor: LoadFactor | None = None
    #: False where another check of the pile takes this load into its section.
    _with_section: Annotated[bool, Derived] = True

    def validate(self, rules: Rules, path: str) -> None:
        for key in ("required", "required_shaft", "required_tip", "allowable_displacement"):
            if self.load is None and getattr(self, key) is not None:
                rules.error(f"{path}.{key}", "It has no load to apply to.", "Add load.")
        with unless_invalid():
            shaft, tip = self.required_shaft, self.required_tip
            if self.required is not None and (shaft or tip):
                mend = "Give required alone, or required_shaft and required_tip."
                rules.error(f"{path}.required", "There are separate factors too.", mend)
            elif tip and not shaft:
                rules.error(f"{path}.required_shaft", "Missing.", "Add it beside required_tip.")
            elif shaft and not tip and self.direction == "compression":
                rules.error(f"{path}.required_tip", "Missing.", "Add it beside required_shaft.")
        with unless_invalid():
            if self.downdrag and self.direction == "uplift":
                rules.error(f"{path}.downdrag", "The check is in uplift.", "Make it false.")
        check_direction(rules, self.load_test, self.direction, path)
        for test, _ in numbered(self, "load_tests", path):
            check_direction(rules, test, self.direction, path)
        with unless_invalid():
            if self.load_test and self.load_tests:
                rules.error(f"{path}.load_test", "The check also has load_tests.", "Keep one.")
            elif len({each.name for each in self.load_tests}) < len(self.load_tests):
                rules.error(f"{path}.load_tests", "One is named twice.", "Name each once.")
        if self.resistances is not None:
            rules.method_id(f"{path}.resistances", self.resistances, self.kind)

    def limits(self) -> Iterator[Limit]:
        if self.load is None:
            return
        yield limit_of_load(self.quantity, None, self.load, self.unit, self.required)
        if self._has_allowable_load():
            stated = bool(self.required or self.required_shaft)
            yield Limit(
                "Allowable load", "allowable_load", "≥", self.load, self.unit, stated=stated
            )
        if (allowed := self.allowable_displacement) is not None:
            yield Limit("Head displacement", "head_displacement", "≤", allowed, "m")

    def _has_allowable_load(self) -> bool:
        """Whether it may be less than Q_u/F. In uplift, that takes a pile which could float."""
        if self.required_shaft or self.load_test:
            return True
        pile, hole = self.pile, self.borehole
        light = pile.material == "timber" or 0 < (pile.unit_weight or 0) < hole.water_unit_weight
        sealed = pile.wall_thickness and pile.closed_end
        floats = (light or sealed) and hole.is_under_water(pile.tip_depth)
        return bool(self.required and (self.direction == "compression" or floats))

    def _adjusted(
        self, calc: Calculation, value: Term, values: Mapping[str, Term]
    ) -> tuple[Term, Mapping[str, Term]]:
        if self.efficiency is None or self.efficiency == 1:
            return value, values
        calc.heading("In the group")
        share = calc.given("η", self.efficiency, "", "Efficiency of the group")
        less = {key: Term(share.value * values[key].value, "kN") for key in _PARTS if key in values}
        help_ = values["weight"].value if "weight" in values else 0.0
        help_ *= 1 if self.direction == "uplift" else -1
        if "proven_load" in values:
            proven = share.value * (values["proven_load"].value - help_) + help_
            less["proven_load"] = Term(proven, "kN")
        ground = calc.computed("Q_g", value.value - help_, "kN", "The ground's hold on one pile")
        capacity = share * ground
        if help_:
            weight = calc.computed("W", values["weight"].value, "kN", "Weight, as above")
            capacity = capacity + weight if self.direction == "uplift" else capacity - weight
        calc.remark("The shaft and tip resistances that follow include the group's efficiency.")
        return calc.step("Q_u", capacity, "kN", "Capacity in the group"), {**values, **less}

    def conclude(
        self, calc: Calculation, value: Term, values: Mapping[str, Term]
    ) -> Mapping[str, Term]:
        """Divide the ground's resistance by the factors, but never a weight that is a load."""
        parts = {key: term.value for key, term in values.items()}
        help_ = parts.get("weight", 0) * (1 if self.direction == "uplift" else -1)
        lift = help_ - (self.load or math.inf) if self.direction == "compression" else 0
        if lift * (self.required or self.required_shaft or 1) > parts.get("shaft", math.inf):
            raise TooOnerous("The pile floats: its buoyancy exceeds what its load and shaft hold.")
        if self.load is None or not (self._has_allowable_load() or (self.required and help_ < 0)):
            return {}
        calc.heading("Allowable load")
        whole = min(value.value, parts.get("proven_load", value.value))
        if self.required_shaft and "shaft" in parts:
            allowable = self._by_parts(calc, parts, whole - help_)
            if help_:
                weight = calc.computed("W", parts["weight"], "kN", "Weight, as above")
                allowable = allowable + weight if self.direction == "uplift" else allowable - weight
        else:
            about = "Capacity, as above" if whole == value.value else "What the test bears out"
            capacity = calc.computed("Q", whole, "kN", about)
            greater = max(self.required_shaft or 0, self.required_tip or 0)
            about = "The greater factor, as the parts are unknown" if greater else "Required factor"
            factor = calc.given("F", self.required or greater or 1, "", about)
            allowable = capacity / factor
            if help_ < 0:
                weight = calc.computed("P_w", -help_, "kN", "Weight or buoyancy, which is a load")
                allowable = (capacity + weight) / factor - weight
        if allowable.value < self.load and not self._has_allowable_load():
            raise TooOnerous("With its buoyancy as a load, the pile does not allow this load.")
        return {"allowable_load": calc.step("Q_a", allowable, "kN", "Allowable load")}

    def _by_parts(self, calc: Calculation, parts: Mapping[str, float], ground: float) -> Term:
        terms, factors = list[Term](), []
        for key, mark, factor in (
            ("shaft", "s", self.required_shaft),
            ("tip", "b", self.required_tip),
        ):
            force = parts.get(f"{key}_to_factor", parts.get(key, 0))
            if factor and (force or not terms):
                how = "times the efficiency" if (self.efficiency or 1) < 1 else "as above"
                part = calc.computed(f"Q_{mark}", force, "kN", f"{key.capitalize()}, {how}")
                factors.append(calc.given(f"F_{mark}", factor, "", f"For the {key}"))
                terms.append(part / factors[-1])
        allowable, least = sum(terms[1:], terms[0]), min(factors, key=lambda each: each.value)
        if allowable.value <= ground / least.value + 1e-6:
            return allowable
        together = calc.computed("Q_g", ground, "kN", "The most that shaft and tip carry together")
        return Operation("min", allowable, together / least)

    def charts(self) -> Iterator[Chart]:
        if self.load_test is None:
            return
        label, notes = label_and_notes(self.load_test, self)
        axes = Axis("Load", "kN"), Axis("Displacement", "mm", downward=True)
        readings = Series(label, *loads_and_movements(self.load_test), style="points")
        yield Chart("Load against displacement", *axes, [readings], caption=" ".join(notes))

    def _gaps(self) -> Iterator[Gap]:
        pile, load, pushed = self.pile, self.load or 0.0, self.direction == "compression"
        unbounded = self.downdrag and self.settling_depth is None
        unchecked = {
            "The pile's own strength is not checked.": pile.section is None,
            "Buckling in the ground is not checked.": pushed,
            "The pile's anchorage in the cap is not checked.": not pushed,
            "Downdrag is not checked.": pushed and not self.downdrag,
            "Settlement at the neutral plane is not checked.": unbounded,
            "Group action is not checked.": self.efficiency is None,
        }
        yield Gap(" ".join(text for text, so in unchecked.items() if so))
        yield from self._breaking(load)
        if pushed and pile.head_depth < 0 and pile.youngs_modulus:
            # Euler's load for the free length. A free head has a quarter; a braced one, twice.
            pinned = (
                pile.youngs_modulus * pile.least_second_moment * (math.pi / pile.head_depth) ** 2
            )
            if (factored := load * (self.required or self.required_shaft or 1)) > pinned / 4:
                text = "The length above the ground may buckle: check it as a column."
                yield Gap(text, grave=factored > 2 * pinned)

    def _breaking(self, force: float) -> Iterator[Gap]:
        pile = self.pile
        material = pile.material or ("concrete" if (pile.youngs_modulus or 1e9) < 1e8 else "steel")
        if (stress := force / pile.area) > _BREAKING[material][self.direction == "compression"]:
            yield Gap(f"No such pile works at a stress of {stress / 1000:.0f} MPa.", grave=True)

    def _heeded(self, results: Sequence[Result]) -> list[Result]:
        whole = (r for r in results if self.downdrag and "drag_force" in r.values and not r.partial)
        return [each for each in whole if each.status == "ok" or self.design_method]

    def _findings(self, results: Sequence[Result]) -> Iterator[Gap]:
        if not self.downdrag:
            return
        if not (load := self.load) or not (found := [r.values for r in self._heeded(results)]):
            why = "no method that was run gives a sound drag force" if load else "there is no load"
            yield Gap(f"Downdrag is asked for, but {why}.", grave=True)
            return
        force = max(max(it.get("max_axial", 0), load + it["drag_force"]) for it in found)
        yield Gap(f"With downdrag, the greatest force in the pile is {force:.0f} kN.")
        yield from self._breaking(force)
        if self.allowable_displacement is not None:
            yield Gap("The head displacement takes no account of downdrag, which adds to it.")
        if self.settling_depth and any(self._sinks(it, self.settling_depth) for it in found):
            text = "The neutral plane lies in the ground that settles: the pile goes down with it."
            yield Gap(text, grave=True)

    def _sinks(self, values: Mapping[str, float], depth: float) -> bool:
        """By the depth, or by the forces, which allow for the group and for a weaker tip."""
        down = (self.load or 0) + values.get("weight", 0) + values.get("settling_drag", 0)
        held = values.get("shaft_below", math.inf) + values.get("tip", 0)
        return down > held or values.get("neutral_depth", 0) + self.borehole.scour < depth - SLACK

    def _forms(self, ask: Ask) -> list[Form]:
        tested = (Form(attrs.evolve(self, load_test=it), label=it.name) for it in self.load_tests)
        return [*tested] or [Form(self)]

    def _companions(self, results: Sequence[Result]) -> Iterator[Check]:
        if self.pile.section and self.load and self._with_section:
            pushed = self.direction == "compression"
            force = max([self.load, *(each.values.get("max_axial", 0) for each in results)])
            yield SectionCheck(
                name=f"Section in {'compression' if pushed else 'tension'}",
                pile=self.pile,
                axial_load=force if pushed else -force,
                loads="working",
                load_factor=self.load_factor,
            )

    def _load_test(self) -> LoadTest | None:
        return self.load_test


KIND = AxialCheck


@hookspec(firstresult=True)
def axial_capacity(check: AxialCheck, calc: Calculation, options: Any) -> Result:
    """The ultimate capacity, kN; `shaft`, `tip`, `weight` and `head_displacement`.

    Separate factors divide `shaft_to_factor` and `tip_to_factor` where a method gives them.
    With `downdrag`: `drag_force`, `neutral_depth`, `max_axial`, `settling_drag` and `shaft_below`.
    No factor applies to more than a `proven_load`, the greatest that a test bears out.
    """
