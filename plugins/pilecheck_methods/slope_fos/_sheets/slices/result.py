"""What every method of slices does, from the check to the result."""

from collections.abc import Callable

import numpy as np

from pilecheck import Calculation, Column, Result, SlopeCheck, Table, Term
from pilecheck_methods._jit import on_compiling

from ..._need.of_slices import SliceSurfaces
from ..._slices.analysis import Analysis, Scheme
from ..._slices.critical_surface import analyse
from ..._slices.outcome import NOT_CONVERGED
from ..pile_demands import slice_demands
from ..pile_effect import pile_effect
from ..soils_and_search import show_inputs, show_search
from .standing import judge_root
from .surface import show_surface

__all__ = ["Scheme", "run"]

Values = dict[str, Term]
Equilibrium = Callable[[SlopeCheck, Calculation, Analysis, Values], tuple[Term, Values]]
"""Writes a method's own equations, given the surface's values; returns F and further values."""


def run(check: SlopeCheck, calc: Calculation, scheme: Scheme, equilibrium: Equilibrium) -> Result:
    with on_compiling(lambda: calc.progress("compiling the slice solver (first run only)")):
        analysis = analyse(check, calc, scheme)
        if scheme.side_function:
            judge_root(check, calc, analysis)
    show_inputs(check, calc, analysis.soils)
    surface = show_surface(check, calc, analysis)
    _show_convergence(calc, analysis)
    _note_unconverged(calc, analysis)
    factor, values = equilibrium(check, calc, analysis, surface)
    effect = pile_effect(check, calc, factor.value, SliceSurfaces(check, calc, analysis))
    effect |= slice_demands(check, calc, analysis)
    return calc.result(factor, **values, **effect, **surface)


def _show_convergence(calc: Calculation, analysis: Analysis) -> None:
    if analysis.searches:
        polylines = [batch for _, free in analysis.free_searches for batch in free.outcomes]
        show_search(calc, [searched for _, searched in analysis.searches], polylines)
    if analysis.reductions:
        assumed, found = zip(*analysis.reductions, strict=True)
        columns = Column("F in the pile force", "", assumed), Column("Least F found", "", found)
        calc.show(Table("Searches with reduced strength at the piles", columns))
    counts = [str(count) for count, _ in analysis.refinement]
    factors = [factor for _, factor in analysis.refinement]
    shown = [f"{factor:.4f}" if factor > 0 else "none" for factor in factors]
    calc.show(Table("Finer slices", (Column("Slices", "", counts), Column("F", "", shown))))
    if abs(factors[-1] / factors[0] - 1) > 0.005:
        method = analysis.scheme.id
        calc.caution(f"With {counts[-1]} slices F is {shown[-1]}. Raise methods.{method}.slices.")


def _note_unconverged(calc: Calculation, analysis: Analysis) -> None:
    """Bishop's equation fails only where there is no strength, so a simpler F is then no guide."""
    estimates = analysis.estimates
    if analysis.scheme.side_function is None:
        lost = sum(int(np.sum(each.factors == NOT_CONVERGED)) for _, each in analysis.searches)
        if lost:
            tried = sum(len(each.factors) for _, each in analysis.searches)
            calc.caution(
                f"No positive factor was found for {lost} of {tried} trial circles. They may "
                "not stand at all: check the pore pressures and any water in the crack."
            )
    elif len(estimates) and analysis.solution.slide.held_ratio is None:
        lost_text = f"No F and λ balance {len(estimates)} of the trial surfaces"
        simpler = "A simpler method (Bishop's on circles, forces alone on polylines)"
        least = estimates[estimates > 0].min(initial=np.inf)
        if least < analysis.solution.factor * 0.995:
            calc.caution(f"{lost_text}, and one may be critical. {simpler} gives {least:.3f}.")
        elif unknown := int(np.sum(estimates == NOT_CONVERGED)):
            calc.caution(
                f"{lost_text}. {simpler} also fails on {unknown} of them, so one may be critical."
            )
        else:
            calc.remark(f"{lost_text}. {simpler} finds none of them over 0.5 % below F.")
