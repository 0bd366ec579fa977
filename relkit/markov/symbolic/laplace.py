"""Finds a small chain's probabilities as formulas in t, the way that it is done by hand.

1. The Laplace transform turns P′ = QP into algebra: (sI − Q) P(s) = P(0).
2. Solving that gives each probability as a ratio of polynomials in s.
3. Each root r of the denominator, a *pole*, gives a term in exp(rt).
"""

from collections.abc import Sequence

import numpy as np
import sympy

from relkit._base.exponential_sum import ExponentialSum
from relkit._base.forms import Array, Expression, Value, tidy
from relkit.markov.process import Process
from relkit.markov.symbolic.algebra import exact_generator, solve_exactly, too_large

s = sympy.Dummy("s")


def closed_form(process: Process, sums: Array, t: Expression) -> list[Expression]:
    """The probability of each group of states (a column of ``sums``), as a formula in t."""
    numerators, denominator = transform(process)
    scale, powers = sympy.factor_list(denominator)
    factors = [sympy.Poly(factor, s) for factor, repeats in powers for _ in range(repeats)]
    tops = (sympy.Add(*(numerators[i] for i in np.flatnonzero(group))) for group in sums.T)
    return [_inverse(*_in_lowest_terms(top / scale, factors), t) for top in tops]


def transform(process: Process) -> tuple[Expression, Expression]:
    """P(s), as a column of numerators and their common denominator."""
    Q = exact_generator(process)
    identity = sympy.eye(Q.rows)
    return solve_exactly(s * identity - Q, identity[:, process.start])


def _in_lowest_terms(
    numerator: Expression, factors: list[Expression]
) -> tuple[Expression, list[Expression]]:
    """numerator/Π factors, as a polynomial over Π(s − pole). Cancelled factors need no roots."""
    top, poles = sympy.Poly(numerator, s), []
    for factor in factors:
        quotient, remainder = top.div(factor)
        if remainder.is_zero:
            top = quotient
        else:
            top = sympy.Poly(top.as_expr() / factor.LC(), s)
            poles += _roots(factor)
    return top, poles


def _inverse(top: Expression, poles: list[Expression], t: Expression) -> Expression:
    """The function of t whose transform is top/Π(s − pole)."""
    if not poles:
        return sympy.S.Zero
    total = ExponentialSum()
    for k, power in enumerate(inverse_powers(poles, sympy.S.One)):
        total += power * ExponentialSum.decay(0, top.nth(k))
    terms = total.terms.items()
    return sympy.Add(*(_neat(c) * t**k * sympy.exp(-_neat(a) * t) for (a, k), c in terms))


def inverse_powers(poles: Sequence[Value], one: Value) -> list[ExponentialSum]:
    """The inverse transforms of sᵏ/Π(s − pole), for k = 0, 1, …

    Dividing by s − r is a convolution with exp(rt), and multiplying by s is a derivative.
    """
    found = [ExponentialSum.decay(-poles[0], one)]
    for pole in poles[1:]:
        found[0] = found[0].convolve(-pole)
    for _ in poles[1:]:
        found.append(found[-1].derivative())
    return found


def _neat(coefficient: Expression) -> Expression:
    return (
        coefficient.evalf() if coefficient.has(sympy.Float) else tidy(sympy.together(coefficient))
    )


def _roots(factor: Expression) -> list[Expression]:
    if factor.degree() == 1 or (factor.degree() == 2 and factor.free_symbols != {s}):
        return list(sympy.roots(factor, multiple=True))
    if factor.free_symbols != {s}:
        raise too_large(
            f"it needs the roots of an equation of degree {factor.degree()}, and the limit is 2"
        )
    return list(factor.nroots(n=30, maxsteps=500))  # with numbers, decimals read better than surds
