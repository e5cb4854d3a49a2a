"""What every lateral method says of the pile, its load and the size of its deflection."""

from collections.abc import Callable
from typing import NamedTuple

from pilecheck import (
    Calculation,
    LateralResponseCheck,
    NotApplicable,
    Overloaded,
    Pile,
    Slide,
    Term,
    TooOnerous,
)
from pilecheck.formula import PI
from pilecheck_methods._geotechnics.multipliers import MULTIPLIERS, LateralCheck

INPUTS = ("shear", "moment", "head", "diameter", "length", "head_depth", "youngs_modulus")
#: What a pile on springs takes account of.
ON_SPRINGS = ("slide", "soil_movement", "ties", "axial_load", "bending_stiffness", *MULTIPLIERS)
PULLED_OVER = "The prestress alone pulls the pile over."
#: Deflections in the ground, in pile widths, and of the head, in pile lengths.
LARGE, FAILED, FAILED_HEAD = 0.1, 0.5, 0.1


class Section(NamedTuple):
    width: Term
    rigidity: Term
    shear: Term
    moment: Term


def write_section(check: LateralResponseCheck, calc: Calculation) -> Section:
    width, rigidity = write_pile(check, calc)
    shear = Term(0)
    if check.shear or not (check.slide or check.soil_movement):
        shear = calc.given("H", check.shear, "kN", f"Shear on the {check.head} head")
    moment = calc.given("M", check.moment, "kN m", "Moment on the head") if check.moment else None
    if check.axial_load:
        calc.given("N_0", check.axial_load, "kN", "Axial load on the head")
    if check.slide:
        write_slide(check.slide, calc)
    return Section(width, rigidity, shear, Term(0) if moment is None else moment)


def write_pile(check: LateralResponseCheck, calc: Calculation) -> tuple[Term, Term]:
    """Its width and its bending stiffness."""
    pile = check.pile
    if check.bending_stiffness is not None:
        width = calc.given("B", pile.diameter, "m", "Pile width")
        return width, calc.given(
            "EI", check.bending_stiffness, "kN m2", "Bending stiffness for this check"
        )
    modulus = calc.given("E", pile.require("youngs_modulus"), "kPa", "Young's modulus of the pile")
    width = calc.given("B", pile.diameter, "m", "Pile width")
    inertia = _second_moment(pile, calc, width)
    return width, calc.step("EI", modulus * inertia, "kN m2", "Bending stiffness, uncracked")


def _second_moment(pile: Pile, calc: Calculation, width: Term) -> Term:
    if pile.shape == "H":
        height = calc.given("h_s", pile.require("section_height"), "m", "Height over both flanges")
        flange = calc.given("t_f", pile.require("flange_thickness"), "m", "Thickness of a flange")
        web = calc.given("t_w", pile.require("web_thickness"), "m", "Thickness of the web")
        inertia = (width * height**3 - (width - web) * (height - 2 * flange) ** 3) / 12
        return calc.step("I", inertia, "m4", "About the strong axis")
    fourth = width**4
    if pile.wall_thickness:
        fourth -= (width - 2 * calc.given("t", pile.wall_thickness, "m", "Wall thickness")) ** 4
    return PI * fourth / 64 if pile.shape == "round" else fourth / 12


def write_slide(slide: Slide, calc: Calculation) -> tuple[Term, Term]:
    """Its depth and its force."""
    return (
        calc.given("z_s", slide.depth or 0, "m", "Depth of the slip surface"),
        calc.given("H_s", slide.force or 0, "kN", "Force of the slide on one pile"),
    )


def compare_embedment(calc: Calculation, embedded: float, needed: float) -> None:
    if embedded < needed:
        calc.caution(
            f"The pile has {embedded:.3g} m in stable ground, and the rule for a long pile asks "
            f"for {needed:.3g} m. It leans on the strength of the ground near its tip."
        )


def no_seismic_form(check: LateralResponseCheck, calc: Calculation) -> None:
    if check.condition == "seismic":
        calc.caution("The springs are static: the seismic condition does not change them.")


def head_moment(check: LateralResponseCheck, calc: Calculation, size: float) -> dict[str, Term]:
    """The further value that a fixed head gives its cap."""
    if check.head != "fixed":
        return {}
    about = "Size of the moment between the head and its cap"
    return {"head_moment": calc.computed("M_head", abs(size), "kN m", about)}


def tested_before_scour(check: LateralCheck, calc: Calculation) -> str:
    """Why a load test is out of range. A design method would govern even so, and must not."""
    text = "The test was made before the scour, so it cannot prove the scoured pile."
    if calc.method == check.design_method:
        raise TooOnerous(text)
    return text


def never_yields(calc: Calculation) -> None:
    calc.caution("The springs never yield, so the result holds at working loads only.")


def excess(check: LateralResponseCheck, ground: float, head: float) -> str:
    """How the pile moves too far for springs to mean anything, if it does."""
    pile = check.pile
    if abs(ground) > FAILED * pile.diameter:
        return f"more than half its width ({FAILED * pile.diameter * 1000:.4g} mm) in the ground"
    if abs(head) > FAILED_HEAD * pile.length:
        return "more than a tenth of its length at the head"
    return ""


def judge_deflection(
    check: LateralResponseCheck,
    calc: Calculation,
    ground: float,
    head: float,
    doubt: str,
    refusal: Callable[[str], NotApplicable] = TooOnerous,
    cause: str = "",
) -> None:
    """Refuse a deflection too large to mean anything.

    `doubt` says why the method is out of range, if it is. It then dissents, but proves no failure.
    """
    if not (far := excess(check, ground, head)):
        if abs(ground) > LARGE * check.pile.diameter:
            calc.caution("The pile moves over a tenth of its width in the ground, which is large.")
        return
    if doubt:
        raise refusal(" ".join([f"{doubt} So taken, the pile would move {far}.", cause]).strip())
    text = f"The pile would move {far}. That counts as failure: the springs mean nothing there."
    raise Overloaded(f"{text} {cause}".strip())
