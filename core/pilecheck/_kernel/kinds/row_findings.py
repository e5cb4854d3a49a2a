"""What a slope's factor of safety takes on trust of its pile rows."""

from collections.abc import Iterator, Sequence

from pilecheck._kernel.kinds.check import Gap
from pilecheck._kernel.model.slope import Slope
from pilecheck._kernel.working.results import Result


def key_of_row(key: str, number: int) -> str:
    """Among a result's values, the first row's have no number."""
    return f"{key}_{number}" if number > 1 else key


def findings_on_rows(
    slope: Slope, results: Sequence[Result], *, active: bool, given: bool
) -> Iterator[Gap]:
    """`given` is whether the surface is."""

    def found(key: str, number: int = 1) -> list[float]:
        key = key_of_row(key, number)
        return [each.values[key] for each in results if key in each.values]

    for n, row in enumerate(slope.pile_rows, 1):
        most = min(found("supplied_force", n), default=row.shear_force or 0.0)
        if row.shear_force and row.shear_force > most * (1 + 1e-4):
            text = f"Row {n} can supply only {most:,.0f} kN of its shear_force on each pile."
            yield Gap(text, grave=True)
        for key, unit in (("moment", "kN m"), ("shear", "kN")):
            if getattr(row.pile, f"{key}_capacity") is None:
                needs = found(f"needed_{key}", n)
                if row.shear_force or not needs:  # what the factor itself leans on
                    needs += found(f"max_{key}", n) + [row.shear_force or 0] * (key == "shear")
                lack = f"piles.{row.pile.name}.{key}_capacity"
                if any(needs):
                    need = f"{max(needs):,.0f} {unit}"
                    yield Gap(f"With no {lack}, each pile of row {n} must carry {need}.")
                elif not found(f"needed_{key}", n):
                    yield Gap(f"With no {lack}, row {n} is taken to be as strong as can be built.")
        overlapping = (r for r in slope.pile_rows if abs(r.x - row.x) < row.pile.diameter / 2)
        if sum(each.pile.diameter / each.spacing for each in overlapping) > 1:
            yield Gap(f"The piles of row {n} and of another would run into each other.", grave=True)
        toehold = row.pile.tip_depth - max(found("slip_depth_at_pile", n), default=0.0)
        if given and any(found("force_on_pile", n)) and toehold < row.pile.diameter:
            text = f"The piles of row {n} end less than their diameter below the slip surface."
            yield Gap(text, grave=True)
        if row.head != "free":
            yield Gap(f"What holds the heads of row {n} is not checked.")
    if max(found("section_demand"), default=0) > 1:
        yield Gap("No real section of the piles' size and material could carry that.", grave=True)
    if active and any(row.shear_force is None for row in slope.pile_rows):
        yield Gap(
            'With pile_force = "active", no factor divides the ultimate resistance of the ground '
            "at a row, nor a capacity that is typed for its piles or anchors."
        )
