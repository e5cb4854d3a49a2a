"""The deflection and bending of a pile under loads at its head, or from moving soil."""

# mypy: disable-error-code="empty-body"

from collections.abc import Iterator, Mapping, Sequence
from typing import Annotated, Any, ClassVar, Literal, cast

import attrs

from pilecheck._kernel.kinds.check import (
    ALL_METHODS,
    Ask,
    Check,
    Feed,
    Form,
    Gap,
    Limit,
    Strength,
    Traits,
    hookspec,
    in_use,
)
from pilecheck._kernel.kinds.foundation import FoundationCheck
from pilecheck._kernel.kinds.lateral_capacity import (
    LateralCapacityCheck,
    LateralLoadCase,
    Multiplier,
)
from pilecheck._kernel.kinds.load_rules import check_loads_below_head, check_movement
from pilecheck._kernel.kinds.named_test import check_direction, label_and_notes, loads_and_movements
from pilecheck._kernel.kinds.rules import INVALID, Rules, numbered, unless_invalid
from pilecheck._kernel.kinds.section_capacity import LoadFactor, SectionCheck, section_results
from pilecheck._kernel.kinds.slope_fos import SlopeCheck
from pilecheck._kernel.kinds.slope_link import linked, under_each_slide
from pilecheck._kernel.kinds.subgrade_modulus import SubgradeCheck
from pilecheck._kernel.model.fields import Derived, Displacement, Factor, Measure, Moment, Named
from pilecheck._kernel.model.load_tests import LoadTest
from pilecheck._kernel.model.pile_loads import Slide, SoilMovement, Tie
from pilecheck._kernel.working.calculation import Calculation
from pilecheck._kernel.working.exhibits import Axis, Chart, Series
from pilecheck._kernel.working.results import Result
from pilecheck._kernel.working.term import Term

_SPRINGS = Feed("subgrade_methods", SubgradeCheck.kind, "k_h")


@attrs.frozen(kw_only=True)
class ResponseLoadCase(LateralLoadCase):
    axial_load: Annotated[float | None, Measure("kN")] = None
    variable_axial_load: Annotated[float | None, Measure("kN")] = None
    allowable_displacement: Displacement | None = None
    load_factor: LoadFactor | None = None


@attrs.frozen(kw_only=True)
class LateralResponseCheck(FoundationCheck):
    kind: ClassVar[str] = "lateral_response"
    quantity: ClassVar[str] = "Head deflection"
    unit: ClassVar[str] = "m"
    more_is_worse: ClassVar[bool] = True
    value_units: ClassVar[Mapping[str, str]] = {
        **FoundationCheck.value_units,
        "tie_force": "kN",
        "needed_embedment": "m",
    }
    _traits: ClassVar[Traits] = Traits("the pile moves more than was predicted", feed=_SPRINGS)

    shear: Annotated[float, Measure("kN")]
    #: Positive where it turns the pile as a positive shear above the head would.
    moment: Annotated[float, Measure("kN m")] = 0.0
    head: Literal["free", "fixed"] = "free"
    allowable_displacement: Displacement | None = None
    moment_capacity: Moment | None = None
    #: Ids of subgrade methods, or "all". A method that takes springs from them runs once for each.
    subgrade_methods: tuple[str, ...] = ()
    #: A method finds "seismic" where the springs are those of an earthquake.
    condition: str = "normal"
    load_test: Annotated[LoadTest | None, Named("load_tests")] = None
    #: These two are for the ground's capacity, against which the check is also held.
    strength: Strength | None = None
    required: Factor | None = None
    slide: Slide | None = None
    soil_movement: tuple[SoilMovement, ...] = ()
    ties: tuple[Tie, ...] = ()
    #: At the head, positive in compression.
    axial_load: Annotated[float, Measure("kN")] = 0.0
    #: EI. None for that of the uncracked pile.
    bending_stiffness: Annotated[float | None, Measure("kN m2", above=0)] = None
    #: On the working loads, for the check of the pile's section. None for that of its code.
    load_factor: LoadFactor | None = None
    #: A method finds these added to the permanent loads, with any code's factors.
    variable_shear: Annotated[float, Measure("kN")] = 0.0
    variable_moment: Annotated[float, Measure("kN m")] = 0.0
    variable_axial_load: Annotated[float, Measure("kN")] = 0.0
    load_cases: tuple[ResponseLoadCase, ...] = ()
    #: On the ground's reaction to a pile of a group, at any deflection.
    p_multiplier: Multiplier | None = None
    #: In a group, the least of the piles'. The section is checked under that too.
    _least_axial_load: Annotated[float | None, Derived] = None
    _slope_check: Annotated[SlopeCheck | None, Derived] = attrs.field(default=None, repr=False)

    def validate(self, rules: Rules, path: str) -> None:
        with unless_invalid():
            if self.head == "fixed" and self.moment:
                rules.error(f"{path}.moment", "A fixed head takes no moment.", "Remove it.")
        for name, where in numbered(self, _SPRINGS.key, path):
            with unless_invalid():
                if name != ALL_METHODS:
                    rules.method_id(where, name, _SPRINGS.kind)
        check_direction(rules, self.load_test, "lateral", path)
        check_loads_below_head(rules, self, path)
        check_movement(rules, self, path)
        with unless_invalid():
            if self.load_factor is not None and self.pile.section is None:
                message = "It acts only on the check of a section, and the pile has none."
                rules.error(f"{path}.load_factor", message, "Remove it, or add a section.")

    def limits(self) -> Iterator[Limit]:
        if self.allowable_displacement is not None:
            yield Limit(self.quantity, None, "≤", self.allowable_displacement, self.unit)
        if capacities := [*filter(None, (self.moment_capacity, self.pile.moment_capacity))]:
            yield Limit("Greatest moment", "max_moment", "≤", min(capacities), "kN m")
        if capacity := self.pile.shear_capacity:
            yield Limit("Greatest shear", "max_shear", "≤", capacity, "kN", stated=False)
        for key, number, tie in self._numbered_ties():
            if tie.capacity:
                basis = "the horizontal part of its capacity" if tie.inclination else ""
                yield Limit(f"Force in tie {number}", key, "≤", tie.capacity, "kN", basis=basis)

    def _numbered_ties(self) -> Iterator[tuple[str, int, Tie]]:
        for number, tie in enumerate(self.ties, 1):
            yield "tie_force" if number == 1 else f"tie_force_{number}", number, tie

    def conclude(
        self, calc: Calculation, value: Term, values: Mapping[str, Term]
    ) -> Mapping[str, Term]:
        if "max_shear" in values or self.pile.shear_capacity is None:
            return {}
        calc.caution("It gives no shear down the pile, so only the shear at the head is checked.")
        return {"max_shear": calc.given("V", abs(self.shear), "kN", "Shear at the head")}

    def charts(self) -> Iterator[Chart]:
        if self.load_test is None:
            return
        loads, movements = loads_and_movements(self.load_test)
        label, notes = label_and_notes(self.load_test, self)
        if self.head == "fixed" or self.moment:
            notes.append("The check's head is fixed or has a moment, which the test's may not.")
        axes = Axis("Deflection", "mm"), Axis("Load", "kN")
        readings = Series(label, movements, loads, style="points")
        yield Chart("Load against deflection", *axes, [readings], caption=" ".join(notes))

    def _load_test(self) -> LoadTest | None:
        return self.load_test

    @classmethod
    def _borrowed(cls, table: Mapping[str, Any]) -> Mapping[str, Any]:
        slide = table.get("slide")
        named = isinstance(slide, dict) and "check" in slide
        others = {"slide", "soil_movement", "ties", "load_cases", "variable_shear"}
        spared = {**super()._borrowed(table), **({"shear": 0.0} if table.keys() & others else {})}
        return spared | dict.fromkeys(("pile", "borehole") if named else (), INVALID)

    def _weakenings(self) -> list[str]:
        return super()._weakenings() + ["p_multiplier"] * ((self.p_multiplier or 1) < 1)

    def _link(self, rules: Rules, path: str, checks: dict[str, Check]) -> Check:
        named = self.slide is not None and self.slide.check is not None
        return linked(self, rules, path, checks) if named else self

    def _forms(self, ask: Ask) -> Iterator[Form]:
        source = self._slope_check
        for form in under_each_slide(self, source, ask) if source else [Form(self)]:
            yield from _with_each_stiffness(form, ask)

    def _features(self) -> list[str]:
        return in_use(self, "slide", "soil_movement", "ties", "axial_load", "bending_stiffness")

    def _companions(self, results: Sequence[Result]) -> Iterator[Check]:
        if self.shear or self.moment or (self.slide and self.slide.force):
            keys = ["borehole", "pile", "shear", "moment", "head", "moment_capacity"]
            keys += ["strength", "required", "load_test", "slide", "ties", "p_multiplier"]
            yield LateralCapacityCheck(
                name="Capacity of the ground", **{key: getattr(self, key) for key in keys}
            )
        if self.pile.section and (demands := _demands(results)):
            axial = (each.values.get("max_axial", self.axial_load) for each in results)
            least = self._least_axial_load
            yield SectionCheck(
                name="Section",
                pile=self.pile,
                moment=demands["max_moment"],
                shear=demands["max_shear"],
                axial_load=max(axial, key=abs),
                other_axial_load=self.axial_load if least is None else least,
                loads="working",
                load_factor=self.load_factor,
            )

    def _findings(self, results: Sequence[Result]) -> Iterator[Gap]:
        axial = max((abs(each.values.get("max_axial", 0)) for each in results), default=0)
        if axial and self._least_axial_load is None:
            yield Gap(
                f"The ground's hold against the axial force, {axial:,.0f} kN, is not checked. "
                "An axial_capacity check does that."
            )
        if self.pile.section and not _demands(results):
            text = "No method that may govern gives the moment and shear to check the section with."
            yield Gap(text, grave=True)


KIND = LateralResponseCheck


@hookspec(firstresult=True)
def lateral_response(check: LateralResponseCheck, calc: Calculation, options: Any) -> Result:
    """The head deflection, m; `max_moment` and `max_shear`; `tie_force`, `tie_force_2`..."""


def _demands(results: Sequence[Result]) -> dict[str, float]:
    """The greatest moment and shear of any result, if both are known."""
    keys = "max_moment", "max_shear"
    found = {key: [abs(r.values[key]) for r in results if key in r.values] for key in keys}
    return {key: max(each) for key, each in found.items()} if all(found.values()) else {}


def _with_each_stiffness(form: Form, ask: Ask) -> Iterator[Form]:
    """A pile that cracks deflects more, but may draw more moment before it does: both are run."""
    check = cast(LateralResponseCheck, form.check)
    if check.pile.section is None or check.bending_stiffness:
        yield form
        return
    results, pile = section_results(check.pile, ask), check.pile
    keys = "bending_stiffness", "cracked_stiffness", "cracking_moment"
    whole, cracked, cracking = (
        min((r.values[key] for r in results if key in r.values), default=None) for key in keys
    )
    if pile.youngs_modulus is None and whole:
        pile = attrs.evolve(pile, youngs_modulus=whole / pile.second_moment)
        note = (
            f"Young's modulus is that of the section's code, {whole / pile.second_moment:,.0f} kPa."
        )
        form = form._replace(notes=(*form.notes, note))
    stiffness = pile.youngs_modulus and pile.youngs_modulus * pile.second_moment
    check = attrs.evolve(check, pile=pile, bending_stiffness=stiffness)
    if not (cracked and cracking and _demands(ask(check)).get("max_moment", 0) > cracking):
        yield form._replace(check=check)
        return
    for state, each in (("uncracked", stiffness), ("cracked", cracked)):
        notes = *form.notes, f"The concrete cracks, and the {state} stiffness is the worse."
        label = f"{form.label}, {state}".removeprefix(", ")
        yield Form(attrs.evolve(check, bending_stiffness=each), notes, label)
