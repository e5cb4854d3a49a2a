"""The strengths and stresses beside a pile, and their bounds where the case leaves some out."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

from pilecheck import Graded, LateralCapacityCheck, Layer, NotApplicable, Soil
from pilecheck_methods._geotechnics.multipliers import share_of
from pilecheck_methods._geotechnics.strength import Strength, strength_of
from pilecheck_methods._geotechnics.ultimate_pressure import Point, Profile, on_a_wall, unnamed
from pilecheck_methods._geotechnics.weak_rock import STRONGEST_ROCK, weak_rock

from .._equilibrium.diagram import Array
from .pile import resisting_depths, slip_depth

Analysis = Literal["drained", "undrained"]

#: pilecheck's limits, which no ground is taken to pass: kPa, degrees and kN/m³.
MOST_COHESION, MOST_FRICTION, MOST_WEIGHT = 1e5, 55.0, 30.0
_ZERO = Graded(0.0, 0.0)
_WEAKEST = Strength(_ZERO, _ZERO, False)
_STRONGEST = Strength(
    Graded(MOST_COHESION, MOST_COHESION), Graded(MOST_FRICTION, MOST_FRICTION), False
)


class Stratum(NamedTuple):
    """Depths in one layer, on one side of the water table. Its grades run from top to bottom."""

    soil: Soil
    top: float
    bottom: float
    #: The vertical effective stress at its top, and its effective unit weight.
    stress: float
    weight: Graded
    cohesion: Graded
    friction_angle: Graded
    #: The multiplier on its resistance.
    share: float


class Rock(NamedTuple):
    """At some depths in one stratum."""

    below_surface: Array
    strength: Array
    rqd: Array


class Ground:
    """Under one analysis. What is `missing` counts for nothing, or else for the `utmost`.

    A profile's depth is counted from the `datum`, and its overburden always from the surface.
    """

    def __init__(
        self, check: LateralCapacityCheck, analysis: Analysis, utmost: bool, datum: float = 0.0
    ) -> None:
        self.analysis, self.datum = analysis, datum
        self._hole, self._slip = check.borehole, slip_depth(check)
        #: The pile's share of a wall, if it stands in a row.
        self.spacing = check.slide.spacing if check.slide else None
        self.strata: list[Stratum] = []
        self.missing: list[str] = []
        self.notes: list[str] = []
        hole, stress, unweighed = check.borehole, 0.0, []
        first, tip = resisting_depths(check)
        slip = max(self._slip, 0)
        for layer, top, bottom in (*hole.spans(0, slip), *hole.spans(slip, tip)):
            soil = layer.soil
            buoyancy = hole.water_unit_weight * hole.is_under_water((top + bottom) / 2)
            if soil.unit_weight is None:
                unweighed.append(f"soils.{soil.name}.unit_weight")
            assumed = MOST_WEIGHT if utmost else buoyancy
            total = _part(soil.unit_weight or Graded(assumed, assumed), layer, top, bottom)
            weight = Graded(total.top - buoyancy, total.bottom - buoyancy)
            if bottom > first:
                strength, frictional = _WEAKEST, False
                if share := share_of(check, layer):
                    strength, frictional = self._strength(soil, check.strength is not None, utmost)
                self.missing += unweighed if frictional else []
                cohesion, angle = (_part(each, layer, top, bottom) for each in strength[:2])
                self.strata.append(
                    Stratum(soil, top, bottom, stress, weight, cohesion, angle, share)
                )
            stress = max(stress + weight.at(0.5) * (bottom - top), 0.0)
        self.missing = list(dict.fromkeys(self.missing))
        rows = [
            (s.top, s.bottom, s.stress, *(end for g in s[4:7] for end in _ends(g)))
            for s in self.strata
        ]
        self._table = np.array(rows).reshape(-1, 9).T
        self._shares = np.array([each.share for each in self.strata])

    def at(self, depths: Array) -> Point:
        """A boundary belongs to the stratum above it."""
        columns = self._table[:, np.searchsorted(self._table[1, :-1], depths)]
        top, bottom, stress, weight, heavier, cohesion, stronger, angle, steeper = columns
        share = (depths - top) / (bottom - top)
        stress = stress + (depths - top) * (weight + heavier * share / 2)
        angle = np.clip(angle + steeper * share, 0, MOST_FRICTION)
        cohesion = np.maximum(cohesion + stronger * share, 0)
        return Point(depths - self.datum, np.maximum(stress, 0), cohesion, angle)

    def resistance(self, profile: Profile, depths: Array, width: float) -> Array:
        """p_u by the profile, but where a soil states its own or is weak rock, times its share."""
        found: Array = profile(self.at(depths), width, unnamed)
        if self.spacing:
            found = np.minimum(found, on_a_wall(self.at(depths), self.spacing))
        for index, stratum in enumerate(self.strata):
            if needs_no_strength(stratum.soil):
                inside = np.searchsorted(self._table[1, :-1], depths) == index
                found[inside] = (
                    weak_rock(*self.rock(stratum, depths[inside]), width)
                    if is_weak_rock(stratum.soil)
                    else self.value(stratum, "lateral_resistance", depths[inside]) * width
                )
        found *= self._shares[np.searchsorted(self._table[1, :-1], depths)]
        return found

    def value(self, stratum: Stratum, key: str, depths: Array) -> Array:
        layer = self._hole.layer_at((stratum.top + stratum.bottom) / 2)
        return np.array([layer.value(key, depth) for depth in depths])

    def rock(self, stratum: Stratum, depths: Array) -> Rock:
        strength = np.minimum(self.value(stratum, "unconfined_strength", depths), STRONGEST_ROCK)
        known = stratum.soil.rqd is not None
        rqd = self.value(stratum, "rqd", depths) if known else np.full(len(depths), 100.0)
        return Rock(depths - self.rock_surface(stratum), strength, rqd)

    def rock_surface(self, stratum: Stratum) -> float:
        """Of the unbroken run of rock that it is in, or the slip surface if that is deeper."""
        soils = (
            layer.bottom
            for layer in self._hole.layers
            if layer.top < stratum.top
            and not (layer.soil.kind == "rock" or is_weak_rock(layer.soil))
        )
        return max([0.0, self._slip, *soils])

    def _strength(self, soil: Soil, named: bool, utmost: bool) -> tuple[Strength, bool]:
        """Also whether the overburden matters to it."""
        if needs_no_strength(soil):
            self.notes += _notes_on_pressure(soil)
            return _WEAKEST, False
        wanted = self.analysis if named else _choice(soil, self.analysis)
        try:
            strength = strength_of(soil, wanted)
        except NotApplicable:
            key = _lacking(soil, self.analysis if named else None)
            if soil.friction_angle is None or key == "undrained_strength":
                self.missing.append(f"soils.{soil.name}.{key}")
                return _STRONGEST if utmost else _WEAKEST, key == "friction_angle"
            # Whatever its kind: to leave the key out must not hide a collapse.
            note = f"soils.{soil.name} has no cohesion: 0 is assumed."
            strength = Strength(_ZERO, soil.friction_angle, False, note)
        steepest = max(strength.friction_angle.top, strength.friction_angle.bottom)
        self.notes += [strength.note] if strength.note else []
        if steepest > MOST_FRICTION:
            self.notes.append(f"φ is taken as at most {MOST_FRICTION:g}°, pilecheck's limit.")
        return strength, steepest > 0


def is_weak_rock(soil: Soil) -> bool:
    """Whether its unconfined strength is all that there is to go by."""
    whole = soil.undrained_strength or (soil.cohesion and soil.friction_angle)
    rock = soil.unconfined_strength and soil.kind in ("rock", None)
    return bool(rock and not (whole or soil.lateral_resistance))


def needs_no_strength(soil: Soil) -> bool:
    return soil.lateral_resistance is not None or is_weak_rock(soil)


def _notes_on_pressure(soil: Soil) -> Iterator[str]:
    if not is_weak_rock(soil):
        yield f"The lateral_resistance of soils.{soil.name} replaces the method's pressure."
        return
    yield f"In soils.{soil.name}, p_u is that of weak rock, by Reese (1997), second-hand."
    if soil.rqd is None:
        yield f"soils.{soil.name} has no rqd: 100 is assumed, which gives the least p_u."
    else:
        yield "Reese's α rises as RQD falls, so a low rqd is not on the safe side."
    strength = soil.require("unconfined_strength")
    if max(strength.top, strength.bottom) > STRONGEST_ROCK:
        yield f"q_u is taken as at most {STRONGEST_ROCK / 1000:g} MPa, as in his load tests."


def _soils_with_strength(check: LateralCapacityCheck) -> list[Soil]:
    spans = check.borehole.spans(*resisting_depths(check))
    soils = (layer.soil for layer, _, _ in spans if layer.reduction)
    return [soil for soil in soils if not needs_no_strength(soil)]


def analyses_of(check: LateralCapacityCheck) -> list[Analysis]:
    """Both, where the check names neither and a soil beside the pile has both strengths."""
    if check.strength is not None:
        return [check.strength]
    both = any(
        _choice(s, "drained") != _choice(s, "undrained") for s in _soils_with_strength(check)
    )
    return ["undrained", "drained"] if both else ["undrained"]


def never_drained(check: LateralCapacityCheck) -> list[Soil]:
    """The soils beside the pile whose friction angle goes unused, for want of a cohesion."""
    soils = _soils_with_strength(check) if check.strength is None else []
    return [s for s in soils if _has_friction(s) and _choice(s, "drained") == "undrained"]


def _has_friction(soil: Soil) -> bool:
    return soil.friction_angle is not None and soil.friction_angle.at(0.5) > 0


def _choice(soil: Soil, preferred: Analysis) -> Analysis:
    """A soil that has only one whole set of strengths uses it in either analysis."""
    if soil.undrained_strength is None:
        return "drained"
    has_cohesion = soil.cohesion is not None or soil.kind in ("sand", "gravel")
    return preferred if soil.friction_angle is not None and has_cohesion else "undrained"


def _lacking(soil: Soil, named: Analysis | None) -> str:
    if named == "drained" or soil.kind in ("sand", "gravel"):
        return "friction_angle"
    if soil.kind in ("clay", "peat") and (named or soil.friction_angle is None):
        return "undrained_strength"
    return "friction_angle or undrained_strength"


def _part(grade: Graded, layer: Layer, top: float, bottom: float) -> Graded:
    if grade.top == grade.bottom:
        return grade
    return Graded(*(grade.at((z - layer.top) / (layer.bottom - layer.top)) for z in (top, bottom)))


def _ends(grade: Graded) -> tuple[float, float]:
    return grade.top, grade.bottom - grade.top
