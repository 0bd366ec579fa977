"""Finds a small chain's probabilities as formulas in t, the way that it is done by hand.

1. The Laplace transform turns P′ = QP into algebra: (sI − Q) P(s) = P(0).
2. Solving that gives each probability as a ratio of polynomials in s.
3. Each root r of the denominator, a *pole*, gives a term in exp(rt).
"""

from collections.abc import Sequence
from itertools import chain

import numpy as np
import sympy

from relkit._base.forms import Array, Expression, Value, tidy
from relkit._base.symbolic.exponential_sum import ExponentialSum
from relkit.markov.process import Process
from relkit.markov.symbolic.algebra import exact_generator, solve_shifted, too_large

s = sympy.Dummy("s")


def closed_form(process: Process, sums: Array, t: Expression) -> list[Expression]:
    """The probability of each group of states (a column of ``sums``), as a formula in t."""
    numerators, denominator = transform(process)
    tops = [sympy.Add(*(numerators[i] for i in np.flatnonzero(group))) for group in sums.T]
    for top in tops:
        _refuse_early(top, denominator)
    scale, factors = _factored(denominator)
    formulas = [_inverse(*_in_lowest_terms(top / scale, factors), t) for top in tops]
    # A rate such as 1/e is no short fraction, and then decimals read better.
    fractions = (x for q in exact_generator(process) for x in q.atoms(sympy.Rational))
    if any(min(abs(x.p), x.q) > 1e9 for x in fractions):
        return [_in_decimals(formula) for formula in formulas]
    return formulas


def _in_decimals(formula: Expression) -> Expression:
    fractions = (x for x in formula.atoms(sympy.Rational) if max(abs(x.p), x.q) > 1e6)
    return formula.xreplace({x: x.evalf() for x in fractions})


def transform(process: Process) -> tuple[Expression, Expression]:
    """P(s), as a column of numerators and their common denominator."""
    Q = exact_generator(process)
    columns, coefficients = solve_shifted(Q, process.exact_initial)
    numerators = sum((column * s**k for k, column in enumerate(columns)), sympy.zeros(Q.rows, 1))
    return numerators, sympy.Add(*(c * s**k for k, c in enumerate(coefficients)))


def _refuse_early(top: Expression, denominator: Expression) -> None:
    """Factoring in symbols is slow. A factor too high to solve also shows with numbers put in."""
    symbols = sorted(denominator.free_symbols - {s}, key=str)
    numbers = {x: sympy.prime(20 + 7 * i) for i, x in enumerate(symbols)}
    top, denominator = top.xreplace(numbers), denominator.xreplace(numbers)
    if symbols and all(sympy.Poly(x, s).domain.is_Numerical for x in (top, denominator)):
        lowest = sympy.Poly(denominator, s).cancel(sympy.Poly(top, s), include=True)[0]
        degree = max((factor.degree() for factor, _ in lowest.factor_list()[1]), default=0)
        if top != 0 and degree > 2:
            raise _too_high(degree)


def _too_high(degree: int) -> ValueError:
    return too_large(f"it needs the roots of an equation of degree {degree}, and the limit is 2")


def _factored(denominator: Expression) -> tuple[Expression, list[Expression]]:
    """What is free of s, and the polynomials in s. Rates such as 1/T bring fractions."""
    above, below = sympy.together(denominator).as_numer_denom()
    free, rest = sympy.factor(above).as_independent(s, as_Add=False)
    powers = (factor.as_base_exp() for factor in sympy.Mul.make_args(rest))
    return free / below, [sympy.Poly(base, s) for base, repeats in powers for _ in range(repeats)]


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
    # Poles that nearly coincide give huge terms that cancel, so that putting a float in for t
    # would lose the answer. They are merged where that costs less: about their gap squared.
    total, used = _terms(top, poles), poles
    is_exact = all(x.is_Rational for (a, _), c in total.terms.items() for x in (a, c))
    if is_exact and _largest_term(total) > 1e6 and _merged(poles, 1e-6) == poles:
        return total.expression(t)  # in decimals with digits to spare
    for gap in (1e-8, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2):
        if _largest_term(total) * 1e-16 <= max(gap**2, 1e-10):
            break
        if (merged := _merged(poles, gap)) != used:
            total, used = _terms(top, merged), merged
    terms = total.terms.items()
    formula = sympy.Add(*(_neat(c) * t**k * sympy.exp(-_neat(a) * t) for (a, k), c in terms))
    return formula if used is poles else _in_decimals(formula)


def _terms(top: Expression, poles: list[Expression]) -> ExponentialSum:
    if len(set(poles)) == len(poles) and all(map(_is_rational, poles)):
        return ExponentialSum(((-pole, 0), _residue(top, pole, poles)) for pole in poles)
    total = ExponentialSum()
    for k, power in enumerate(inverse_powers(poles, sympy.S.One)):
        total += power * ExponentialSum.decay(0, top.nth(k))
    return total


def _is_rational(pole: Expression) -> bool:
    return not pole.has(sympy.Float) and all(x.exp.is_Integer for x in pole.atoms(sympy.Pow))


def _residue(top: Expression, pole: Expression, poles: list[Expression]) -> Expression:
    """Heaviside's cover-up rule for a simple pole, which keeps the answer in factors."""
    gaps = (sympy.factor(pole - other) for other in poles if other != pole)
    return sympy.factor(top.eval(pole)) / sympy.Mul(*gaps)


def _largest_term(total: ExponentialSum) -> float:
    """Roughly, among those whose size is known."""
    sizes = (c / a**k for (a, k), c in total.terms.items())
    return max((abs(complex(size)) for size in sizes if size.is_number), default=0.0)


def _merged(poles: list[Expression], gap: float) -> list[Expression]:
    """The poles, with those that differ by less than this share replaced by their mean."""

    def is_near(a: Expression, b: Expression) -> bool:
        return b != 0 and (a / b).is_number and abs(complex(a / b) - 1) < gap

    clusters: list[list[Expression]] = []
    for pole in poles:
        near = [cluster for cluster in clusters if any(is_near(pole, x) for x in cluster)]
        clusters = [x for x in clusters if x not in near] + [[pole, *chain.from_iterable(near)]]
    means = {pole: sympy.Add(*cluster) / len(cluster) for cluster in clusters for pole in cluster}
    return [means[pole] for pole in poles]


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
        raise _too_high(factor.degree())
    return list(factor.nroots(n=30, maxsteps=500))  # with numbers, decimals read better than surds
