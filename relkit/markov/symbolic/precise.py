"""Inverts a transform at given times. Its terms all but cancel, so it carries many digits."""

import mpmath
import numpy as np
import sympy

from relkit._base.forms import Answer, Array, Expression
from relkit.markov.symbolic.laplace import inverse_powers, s

DIGITS = 120


def inverse_at(coefficients: list[Expression], denominator: Expression, times: Array) -> Array:
    """The inverse transform of Σ coefficients[k] sᵏ/denominator: a matrix for each time."""
    with mpmath.workdps(DIGITS):
        exactly = np.array([matrix.tolist() for matrix in coefficients], dtype=object)
        precisely = np.vectorize(mpmath.mpf, otypes=[object])(exactly)
        values = np.tensordot(_values_of_powers(denominator, times), precisely, 1)
        return np.asarray(values, dtype=complex).real


def _values_of_powers(denominator: Expression, times: Array) -> Answer:
    """The inverse transforms of sᵏ/denominator, a row per time, with digits to spare."""
    polynomial = sympy.Poly(denominator, s)
    poles = [
        mpmath.mpmathify(root)
        for factor, repeats in polynomial.sqf_list()[1]
        for root in mpmath.polyroots(
            [mpmath.mpf(c) for c in factor.all_coeffs()], 2000, extraprec=4 * DIGITS
        )
        * repeats
    ]
    powers = inverse_powers(poles, 1 / mpmath.mpf(polynomial.LC()))
    rows = []
    for t in map(mpmath.mpf, times):
        decay = {pole: mpmath.exp(pole * t) for pole in poles}
        rows.append(
            [sum(c * t**k * decay[-a] for (a, k), c in power.terms.items()) for power in powers]
        )
    return np.array(rows, dtype=object)
