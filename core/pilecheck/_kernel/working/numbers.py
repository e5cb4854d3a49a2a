"""How numbers are printed, everywhere."""

import math
from collections.abc import Sequence

DIGITS = 4
INPUT_DIGITS = 6
EXACT_DIGITS = 17


def format_number(value: float, digits: int = DIGITS) -> str:
    """Round to significant digits, but keep whole digits and drop the zeros of an exact number."""
    if value == 0 or not math.isfinite(value):
        return str(value) if value else "0"
    mantissa, _, power = f"{value:.{digits - 1}e}".partition("e")
    exponent, suffix = int(power), ""
    if -4 <= exponent < 9:
        mantissa = f"{value:.{max(digits - 1 - exponent, 0)}f}"
    else:
        suffix = f"e{exponent}"
    if "." in mantissa and math.isclose(float(mantissa + suffix), value, rel_tol=1e-12):
        mantissa = mantissa.rstrip("0").rstrip(".")
    return mantissa + suffix


def format_against(value: float, limit: float, digits: int = DIGITS) -> str:
    """Print a value with enough digits that rounding does not carry it onto or past its limit."""
    for shown in range(digits, EXACT_DIGITS):
        rounded = float(format_number(value, shown))
        if (rounded < limit, rounded > limit) == (value < limit, value > limit):
            return format_number(value, shown)
    return repr(value)


def number_ranges(numbers: Sequence[int]) -> str:
    """Write 1, 2, 3, 5 as "1–3, 5"."""
    runs: list[list[int]] = []
    for number in numbers:
        if runs and number == runs[-1][-1] + 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
