"""Integrals of curves that fall as a power of t, and so may have an infinite area.

These are the Lomax, Pareto, Burr and log-logistic lives, and hazards that are ratios of
polynomials. Every symbol here is positive.
"""

import sympy
from sympy.integrals.rationaltools import ratint

from relkit._base.forms import Expression
from relkit._base.symbolic.integral_table import as_power


def power_tail_area(integrand: Expression, t: Expression, end: Expression) -> Expression:
    """The integral from 0 to ``end``, or None if it is of none of these kinds."""
    if integrand.has(sympy.Piecewise):
        return _pareto_area(sympy.piecewise_fold(integrand), t) if end == sympy.oo else None
    area = _beta_area(integrand, t, end)
    return _rational_area(integrand, t, end) if area is None and end != sympy.oo else area


def _beta_area(integrand: Expression, t: Expression, end: Expression) -> Expression:
    """c·tᵃ/(p + q·tᵇ)ᵏ."""
    factors = sympy.Mul.make_args(sympy.expand_power_base(integrand))
    sums = [f for f in factors if f.as_base_exp()[0].is_Add and f.as_base_exp()[0].has(t)]
    if len(sums) != 1:
        return None
    base, minus_k = sums[0].as_base_exp()
    p, rising = base.as_independent(t, as_Add=True)
    front = as_power(sympy.Mul(*(f for f in factors if f not in sums)), t)
    if not (front and (inner := as_power(rising, t))) or minus_k.has(t):
        return None
    (c, a), (q, b), k = front, inner, -minus_k
    if not all(x.is_positive for x in (c, p, q, b, k, a + 1)):
        return None
    s = sympy.expand((a + 1) / b)
    if end == sympy.oo:
        beta = sympy.gammasimp(sympy.gamma(s) * sympy.gamma(k - s) / sympy.gamma(k))
        area = sympy.powsimp(sympy.powdenest(c / b * p ** (s - k) / q**s), combine="exp") * beta
        return sympy.Piecewise((area, _exceeds(k, s)), (sympy.oo, True))
    if s != 1 or not (k == 1 or (k - 1).is_nonzero):
        return None
    growth = 1 + q * end**b / p
    size = sympy.powsimp(c / (b * q) * p ** (1 - k), combine="exp")
    return size * sympy.log(growth) if k == 1 else size / (k - 1) * (1 - growth ** (1 - k))


def _exceeds(x: Expression, y: Expression) -> Expression:
    """x > y, written as a > 1 and not as a + 1 > 2."""
    constant, rest = sympy.expand(sympy.numer(sympy.together(x - y))).as_coeff_Add()
    return rest > -constant


def _pareto_area(integrand: Expression, t: Expression) -> Expression:
    """One power of t up to some time, and another from then on."""
    if not isinstance(integrand, sympy.Piecewise) or len(integrand.args) != 2:
        return None
    (first, when), (second, otherwise) = integrand.args
    if otherwise != sympy.true or t not in (getattr(when, "lts", None), getattr(when, "gts", None)):
        return None
    head, tail, corner = (first, second, when.gts) if when.lts == t else (second, first, when.lts)
    early, late = (head, head) if head == 0 else as_power(head, t), as_power(tail, t)
    if not (early and late and corner.is_positive) or corner.has(t):
        return None
    (c, a), (d, b) = early, late
    if not (d.is_positive and (a + 1).is_positive):
        return None
    area = c * corner ** (a + 1) / (a + 1) + sympy.powsimp(d * corner ** (b + 1)) / (-b - 1)
    return sympy.Piecewise((sympy.factor(area), _exceeds(-b, 1)), (sympy.oo, True))


def _rational_area(integrand: Expression, t: Expression, end: Expression) -> Expression:
    """By partial fractions, where the denominator has no root at any t from 0 on."""
    if integrand.is_polynomial(t) or not integrand.is_rational_function(t):
        return None
    below = sympy.Poly(sympy.denom(sympy.together(integrand)), t).all_coeffs()
    if not (below[-1].is_positive and all(c.is_nonnegative for c in below)):
        return None
    area = ratint(integrand, t, real=True)
    if area.has(sympy.RootSum, sympy.I):
        return None
    area = area.replace(sympy.log, lambda x: sympy.log(sympy.expand(x / x.subs(t, 0))))
    return area.subs(t, end) - area.subs(t, 0)
