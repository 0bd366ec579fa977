"""Symbolic integrals that come back quickly, with an unevaluated integral if need be."""

import sympy

from relkit._base.exponential_sum import ExponentialSum
from relkit._base.forms import Expression, exact

MAX_OPERATIONS = 16
"""SymPy can spend minutes on a longer integrand, and then find nothing."""


def area_to_infinity(integrand: Expression, t: Expression) -> Expression:
    """The integral over t from 0 to infinity."""
    terms = ExponentialSum.parse(exact(integrand), t)
    if terms is not None and not any(rate.is_negative for rate, _ in terms.terms):
        return terms.area()
    return _attempt(integrand, t, sympy.oo)


def area_up_to(integrand: Expression, t: Expression, end: Expression) -> Expression:
    """The integral over t from 0 to ``end``, which may itself be t."""
    u, upper = sympy.Dummy("u", positive=True), sympy.Dummy("end", positive=True)
    return _attempt(integrand.subs(t, u), u, upper).subs(upper, end)


def _attempt(integrand: Expression, t: Expression, end: Expression) -> Expression:
    unevaluated = sympy.Integral(integrand, (t, 0, end))
    pieces = [piece for p in integrand.atoms(sympy.Piecewise) for piece, _ in p.args]
    if max(map(sympy.count_ops, pieces or [integrand])) > MAX_OPERATIONS:
        return unevaluated
    # Rates, scales and shapes are positive, and without knowing so SymPy answers by cases.
    positive = {s: sympy.Dummy(positive=True) for s in integrand.free_symbols if s.is_real is None}
    integrand, t = exact(integrand).xreplace(positive), positive.get(t, t)
    for method in ({"meijerg": True}, {"manual": True}):
        if pieces or integrand.is_polynomial(t):
            method = {}
        found = sympy.integrate(integrand, (t, 0, end), **method)
        if not found.has(sympy.Integral, sympy.meijerg, sympy.hyper, sympy.nan, sympy.I):
            return found.xreplace({dummy: s for s, dummy in positive.items()})
    return unevaluated
