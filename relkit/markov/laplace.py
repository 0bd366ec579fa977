"""The Laplace transform turns P′ = QP into algebra: (sI − Q) P(s) = P(0).

The algebra is done with exact fractions or symbols. Each answer is a ratio of polynomials
in s, and each root r of the denominator gives a term in exp(rt).
"""

from collections.abc import Sequence
from math import comb

import mpmath
import numpy as np
import sympy
from sympy.polys.matrices import DomainMatrix

from relkit._base.exponential_sum import ExponentialSum
from relkit._base.forms import Answer, Array, Expression, Value, exact, tidy
from relkit.markov.process import Process
from relkit.markov.request import Request, Solution

MAX_STATES = 17
MAX_MONOMIALS = 1500
DIGITS = 120

_s = sympy.Dummy("s")


def exact_generator(process: Process) -> Expression:
    """Q in fractions and symbols, if a closed form is within reach."""
    if process.lives:
        raise ValueError("A closed form needs constant rates. Give numbers for t and the rates.")
    if process.size > MAX_STATES:
        raise too_large(f"the limit is {MAX_STATES} states")
    Q = process.symbolic_generator().applyfunc(exact)
    for i in range(Q.rows):  # again after rounding to fractions, so that columns add up to 0
        Q[i, i] -= sum(Q[:, i])
    symbols = len(Q.free_symbols)
    if comb(process.size + symbols, symbols) > MAX_MONOMIALS:
        raise too_large(
            f"with {process.size} states and {symbols} symbols it could pass the limit of "
            f"{MAX_MONOMIALS:,} terms"
        )
    return Q


def too_large(reason: str) -> ValueError:
    return ValueError(
        f"This closed form is too large to find: {reason}. Give numbers for t and the rates, "
        "and it is computed numerically."
    )


def solve_exactly(matrix: Expression, column: Expression) -> tuple[Expression, Expression]:
    """The numerators, and the common denominator, of matrix⁻¹ × column."""
    left, right = DomainMatrix.from_Matrix(matrix).unify(DomainMatrix.from_Matrix(column))
    numerators, denominator = left.solve_den(right)
    return numerators.to_Matrix(), left.domain.to_sympy(denominator)


def _transform(process: Process) -> tuple[Expression, Expression]:
    Q = exact_generator(process)
    return solve_exactly(_s * sympy.eye(Q.rows) - Q, sympy.eye(Q.rows)[:, process.start])


def _inverse_powers(poles: Sequence[Value], one: Value) -> list[ExponentialSum]:
    """The inverse transforms of sᵏ/Π(s − pole), for k = 0, 1, …

    Dividing by s − r is a convolution with exp(rt), and multiplying by s is a derivative.
    """
    found = [ExponentialSum.decay(-poles[0], one)]
    for pole in poles[1:]:
        found[0] = found[0].convolve(-pole)
    for _ in poles[1:]:
        found.append(found[-1].derivative())
    return found


def closed_form(process: Process, sums: Array, t: Expression) -> list[Expression]:
    """The probability of each group of states (a column of ``sums``), as a formula in t."""
    numerators, denominator = _transform(process)
    scale, factors = sympy.factor_list(denominator)
    formulas = []
    for group in sums.T:
        top = sum((numerators[i] for i in np.flatnonzero(group)), sympy.S.Zero) / scale
        top, poles = sympy.Poly(top, _s), []
        for factor in (sympy.Poly(f, _s) for f, times in factors for _ in range(times)):
            quotient, remainder = top.div(factor)
            top = quotient if remainder.is_zero else sympy.Poly(top.as_expr() / factor.LC(), _s)
            poles += [] if remainder.is_zero else _roots(factor)
        total = ExponentialSum()
        for c, power in zip(
            top.all_coeffs()[::-1],
            _inverse_powers(poles, sympy.S.One) if poles else [],
            strict=False,
        ):
            total += power * ExponentialSum.decay(0, c)
        formulas.append(
            sympy.Add(
                *(_neat(c) * t**k * sympy.exp(-_neat(a) * t) for (a, k), c in total.terms.items())
            )
        )
    return formulas


def _neat(coefficient: Expression) -> Expression:
    return (
        coefficient.evalf() if coefficient.has(sympy.Float) else tidy(sympy.together(coefficient))
    )


def _roots(factor: Expression) -> list[Expression]:
    if factor.degree() == 1 or (factor.degree() == 2 and factor.free_symbols != {_s}):
        return list(sympy.roots(factor, multiple=True))
    if factor.free_symbols != {_s}:
        raise too_large(
            f"it needs the roots of an equation of degree {factor.degree()}, and the limit is 2"
        )
    return list(factor.nroots(n=30, maxsteps=500))  # with numbers, decimals read better than surds


def _values_of_powers(denominator: Expression, times: Array) -> Answer:
    """The inverse transforms of sᵏ/denominator, a row per time, with digits to spare."""
    polynomial = sympy.Poly(denominator, _s)
    poles = [
        mpmath.mpmathify(root)
        for factor, repeats in polynomial.sqf_list()[1]
        for root in mpmath.polyroots(
            [mpmath.mpf(c) for c in factor.all_coeffs()], 2000, extraprec=4 * DIGITS
        )
        * repeats
    ]
    powers = _inverse_powers(poles, 1 / mpmath.mpf(polynomial.LC()))
    rows = []
    for t in map(mpmath.mpf, times):
        decay = {pole: mpmath.exp(pole * t) for pole in poles}
        rows.append(
            [sum(c * t**k * decay[-a] for (a, k), c in power.terms.items()) for power in powers]
        )
    return np.array(rows, dtype=object)


def _precise(matrix: Expression) -> Answer:
    return np.vectorize(mpmath.mpf, otypes=[object])(np.array(matrix.tolist(), dtype=object))


def _floats(values: Value) -> Array:
    return np.asarray(values, dtype=complex).real


def by_laplace(request: Request) -> Solution:
    """Solve for the one column P(s), and invert it."""
    request.require_constant_rates()
    request.require_at_most(MAX_STATES)
    numerators, denominator = _transform(request.process)
    n = sympy.degree(denominator, _s)
    coefficients = sympy.Matrix(
        n, len(numerators), lambda k, i: sympy.Poly(numerators[i], _s).nth(k)
    )
    with mpmath.workdps(DIGITS):
        P = _floats(_values_of_powers(denominator, request.times) @ _precise(coefficients))
    return Solution(request.method, request.seen(P))


def by_resolvent(request: Request) -> Solution:
    """Invert the whole matrix (sI − Q)⁻¹, which gives exp(Qt) for any start.

    The Faddeev–LeVerrier recursion gives it as Σ Bₖ sᵏ over the characteristic polynomial.
    """
    request.require_constant_rates()
    request.require_at_most(MAX_STATES)
    Q = exact_generator(request.process)
    n = Q.rows
    B, characteristic = [sympy.eye(n)], _s**n
    for k in range(1, n + 1):
        product = Q * B[0]
        c = -product.trace() / k
        characteristic += c * _s ** (n - k)
        B.insert(0, product + c * sympy.eye(n))
    with mpmath.workdps(DIGITS):
        stacked = np.array([_precise(each) for each in B[1:]])
        exponentials = _floats(
            np.tensordot(_values_of_powers(characteristic, request.times), stacked, 1)
        )
    return Solution(request.method, request.seen(exponentials @ request.process.initial))
