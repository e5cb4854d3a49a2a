"""The parts of the slice tables, and the notes on them, that all methods of slices share."""

import numpy as np
from numpy.typing import NDArray

from pilecheck import Calculation, Column, Table

from ..._section.slope import Floats
from ..._slices.analysis import Solution

_SMALL_M_ALPHA = 0.2


def numbers_of(solution: Solution) -> Column:
    return Column("Slice", "", [str(number) for number in range(1, len(solution.slices.x) + 1)])


def offset_formula(solution: Solution) -> str:
    """The distance of a slice behind the centre of moments."""
    return "x − x_c" if solution.slide.section.facing == 1 else "x_c − x"


def load_moments(solution: Solution, centre: tuple[float, float]) -> Floats:
    """The driving moment of Q and H on each slice."""
    slices = solution.slices
    moments: Floats = slices.load * solution.slide.section.facing * (slices.x - centre[0])
    return moments + slices.thrust * centre[1] - slices.thrust_moment


def show_loads(calc: Calculation, solution: Solution, moments: Floats) -> bool:
    """Show the table of loads if there are any, and say whether there are."""
    slices = solution.slices
    pushed = slices.thrust != 0
    if not (pushed.any() or slices.load.any()):
        return False
    height = slices.thrust_moment / np.where(pushed, slices.thrust, 1.0)
    columns = (
        numbers_of(solution),
        Column("x", "m", slices.x),
        Column("Q", "kN/m", slices.load, total=True),
        Column("H", "kN/m", slices.thrust, total=True),
        Column("y_H", "m", [y if acts else "" for y, acts in zip(height, pushed, strict=True)]),
        Column("M", "kN m/m", moments, total=True),
    )
    caption = (
        "Q acts downwards: surcharge, line loads, pond and k_v·W. H acts in the direction of "
        "sliding, at the level y_H: earthquake, line loads, pond and water in the crack. "
        f"M = Q·({offset_formula(solution)}) + H·(y_c − y_H)."
    )
    calc.show(Table("Loads on the slices", columns, caption=caption, in_appendix=True))
    return True


def note_bases(
    calc: Calculation,
    solution: Solution,
    tension: NDArray[np.bool_],
    m_alpha: Floats,
    when_lifted: str,
) -> None:
    slices = solution.slices
    frictional = slices.tan_friction > 0  # Elsewhere the normal force does not affect F.
    if tension.any():
        length = slices.width / slices.cos
        share = length[tension].sum() / length.sum()
        # A few steep slices at the crest are in tension in nearly every cohesive slope.
        note = calc.caution if share > 0.1 else calc.remark
        part = f"{share:.0%}" if share >= 0.01 else "less than 1%"
        note(
            f"The base is in tension under {_named(tension)}, {part} of its length. "
            "Consider a tension crack there."
        )
    lifted = frictional & (slices.weight + slices.load < slices.pore_pressure * slices.width)
    if lifted.any():
        calc.caution(f"Pore pressure exceeds the weight at {_named(lifted)}: {when_lifted}.")
    if (small := frictional & (m_alpha < _SMALL_M_ALPHA)).any():
        calc.caution(
            f"m_α is below {_SMALL_M_ALPHA} at {_named(small)} (least "
            f"{m_alpha[small].min():.2f}), where the normal force is unreliable."
        )


def _named(chosen: NDArray[np.bool_]) -> str:
    """Name the chosen slices, as in "slices 1-3, 50"."""
    numbers = np.flatnonzero(chosen) + 1
    runs = np.split(numbers, np.flatnonzero(np.diff(numbers) > 1) + 1)
    listed = ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
    return f"slice{'s' if len(numbers) > 1 else ''} {listed}"
