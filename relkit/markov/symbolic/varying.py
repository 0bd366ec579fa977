"""Formulas in t for rates that vary, in the two cases that can be done by hand.

If all the rates are multiples of one function g(t), the chain is one of constant rates whose
clock shows G(t) = ∫g. If no state is ever entered twice, each equation can be solved in turn
with an integrating factor.
"""

from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np
import sympy

from relkit._base.forms import Array, Expression, exact, tidy
from relkit.lifetimes.base import Lifetime
from relkit.markov.process import Process
from relkit.markov.symbolic import laplace
from relkit.markov.symbolic.algebra import MAX_STATES, require_short, too_large

Terms = dict[Expression, Expression]
"""Σ c·exp(−x), as ``{x: c}``. Each x is linear in the shapes' symbols."""


class Shape(NamedTuple):
    """A function of time that some rates are multiples of, its area, and a symbol for the area."""

    height: Expression
    area: Expression
    symbol: Expression


def closed_form(process: Process, sums: Array, t: Expression) -> list[Expression]:
    """The probability of each group of states (a column of ``sums``), as a formula in t."""
    if process.size > MAX_STATES:
        raise too_large(f"the limit is {MAX_STATES} states")
    shapes, parts = _split(process, t)
    if len(shapes) == 1:
        rates = [
            rate._replace(value=parts[k][0] if k in parts else 0)
            for k, rate in enumerate(process.rates)
        ]
        clock = shapes[0]
        formulas = laplace.closed_form(replace(process, rates=rates), sums, clock.symbol)
        return [formula.xreplace({clock.symbol: clock.area}) for formula in formulas]
    if process.forward_order() is None:
        raise ValueError(
            "This chain has repair and rates that vary with time, so relkit has no closed form "
            "for it. Give numbers for t and the other symbols, and it is computed numerically."
        )
    return _state_by_state(process, sums, shapes, parts, t)


def _split(
    process: Process, t: Expression
) -> tuple[list[Shape], dict[int, tuple[Expression, Shape]]]:
    """The different shapes, and each rate as a constant times one of them."""
    shapes, parts = dict[Expression, Shape](), {}
    for kind in np.unique(process.kind).tolist():
        value = process.rates[kind].value
        varies = isinstance(value, Lifetime)
        hazard = exact(value.hazard(t) if varies else value)
        area = exact(value.cumulative_hazard(t)) if varies else hazard * t
        scale, height = hazard.as_independent(t, as_Add=False)
        scale = scale or sympy.S.One
        shape = Shape(height, area / scale, sympy.Dummy("G", positive=True))
        parts[kind] = scale, shapes.setdefault(shape.area, shape)
    return list(shapes.values()), parts


def _state_by_state(
    process: Process,
    sums: Array,
    shapes: list[Shape],
    parts: dict[int, tuple[Expression, Shape]],
    t: Expression,
) -> list[Expression]:
    # Each move, with the area under its rate.
    moves = [
        (i, j, exact(by) * parts[k][0] * parts[k][1].symbol) for i, j, k, by in process.moves()
    ]

    @cache
    def probability(state: int) -> Terms:
        leaving = sympy.Add(*(area for i, _, area in moves if i == state)).expand()
        inflow: Terms = {}
        for source, area in ((i, area) for i, j, area in moves if j == state):
            for x, c in probability(source).items():
                inflow[x] = inflow.get(x, 0) + c * area
        terms: Terms = {leaving: exact(process.starts.get(state, 0))}
        for x, flow in inflow.items():
            gap = (x - leaving).expand()
            if gap != 0 and not (ratio := _ratio(flow, gap, shapes, t)).has(sympy.nan):
                # The integrand is the derivative of exp(−gap), times a constant.
                terms[leaving] += ratio
                terms[x] = -ratio
            else:
                terms[leaving] += _integral(flow, gap, shapes, t)
        return {x: require_short(c) for x, c in terms.items() if c != 0}

    def total(states: Array) -> Expression:
        terms: Terms = {}
        for state in np.flatnonzero(states).tolist():
            for x, c in probability(state).items():
                terms[x] = terms.get(x, 0) + c
        areas = {shape.symbol: shape.area for shape in shapes}
        neat = {x: c if c.has(t) else tidy(c) for x, c in terms.items()}
        return sympy.Add(*(c * sympy.exp(-x.xreplace(areas)) for x, c in neat.items()))

    # The last state has the longest formula, so it is found as what the others leave.
    last = (process.forward_order() or [0])[-1]
    return [1 - total(1 - group) if group[last] else total(group) for group in sums.T]


def _ratio(flow: Expression, gap: Expression, shapes: list[Shape], t: Expression) -> Expression:
    """flow/gap if that is a constant, and otherwise NaN."""
    ratio = t if flow.has(t) else sympy.cancel(flow / gap)
    return sympy.nan if ratio.has(t, *(shape.symbol for shape in shapes)) else ratio


def _integral(flow: Expression, gap: Expression, shapes: list[Shape], t: Expression) -> Expression:
    """The integral of exp(−gap) against the flow, from 0 to t. It stays unevaluated if need be."""
    areas = {shape.symbol: shape.area for shape in shapes}
    if gap == 0 and not flow.has(t):
        return flow.xreplace(areas)
    if any(shape.area.subs(t, 0) != 0 for shape in shapes):
        raise ValueError(
            "A life in this chain may be over at t = 0, and relkit has no closed form for that. "
            "Give numbers for t and the other symbols, and it is computed numerically."
        )
    rate = flow.xreplace({shape.symbol: shape.height for shape in shapes})
    u = sympy.Dummy("u", positive=True)
    return sympy.Integral((rate * sympy.exp(-gap.xreplace(areas))).subs(t, u), (u, 0, t))
