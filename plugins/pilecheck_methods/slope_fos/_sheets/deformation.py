"""The soils' stiffness and the piles' bending, for the methods that mesh the section."""

from collections.abc import Sequence

from pilecheck import Axis, Calculation, Chart, Column, Series, SlopeCheck, Soil, Table

from .._ground.soils import friction_of, is_undrained
from .soils_and_search import graded_text, show_inputs

Curve = tuple[Sequence[float], Sequence[float]]


def show_soils(check: SlopeCheck, calc: Calculation, soils: tuple[Soil, ...]) -> None:
    show_inputs(check, calc, soils)

    def dilation(soil: Soil) -> str:
        if soil.dilation_angle is None or is_undrained(soil):
            return f"{graded_text(friction_of(soil))} (as φ)"
        return graded_text(soil.dilation_angle)

    columns = (
        Column("Layer", "", [str(number) for number in range(1, len(soils) + 1)]),
        Column("E", "kPa", [graded_text(soil.require("youngs_modulus")) for soil in soils]),
        Column("ν", "", [graded_text(soil.require("poissons_ratio")) for soil in soils]),
        Column("ψ", "deg", [dilation(soil) for soil in soils]),
    )
    caption = (
        "c, tan φ and tan ψ are divided by F. Then c and tan φ are multiplied by Davis's "
        "cos ψ cos φ/(1 − sin ψ sin φ), which is 1 where ψ = φ."
    )
    calc.show(Table("Stiffness and dilation", columns, caption=caption))


def show_pile(
    calc: Calculation, row: int, deflection: Curve, moment: Curve, shear: Curve, caption: str
) -> None:
    """Each curve is its values, in mm, kN m or kN for one pile, and their depths."""
    depth = Axis("Depth", "m", downward=True)
    for name, unit, curve in (
        ("Deflection", "mm", deflection),
        ("Moment", "kN m", moment),
        ("Shear", "kN", shear),
    ):
        title, series = f"{name} of row {row}", [Series("", *curve)]
        calc.show(Chart(title, Axis(name, unit, peak=True), depth, series, caption=caption))
