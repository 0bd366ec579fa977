"""Symbolic integrals that come back quickly, with an unevaluated integral if need be."""

from functools import cache

import sympy

from relkit._base.forms import Expression, exact, readable
from relkit._base.symbolic.effort import within_budget
from relkit._base.symbolic.exponential_sum import ExponentialSum
from relkit._base.symbolic.integral_table import tabled_area
from relkit._base.symbolic.power_tails import power_tail_area

MAX_OPERATIONS = 16
"""SymPy seldom finds anything for a longer integrand."""


def area_to_infinity(integrand: Expression, t: Expression) -> Expression:
    """The integral over t from 0 to infinity."""
    terms = ExponentialSum.parse(_exact_but_for_powers(integrand)[0], t)
    if terms is not None and not any(rate.is_negative for rate, _ in terms.terms):
        return readable(terms.area())
    return _area(integrand, t, sympy.oo)


def area_up_to(integrand: Expression, t: Expression, end: Expression) -> Expression:
    """The integral over t from 0 to ``end``, which may itself be t."""
    u, upper = sympy.Dummy("u", positive=True), sympy.Dummy("end", positive=True)
    return _area(integrand.subs(t, u), u, upper).subs(upper, end)


def _area(integrand: Expression, t: Expression, end: Expression) -> Expression:
    # Rates, scales and shapes are positive, and without knowing so SymPy answers by cases.
    positive = {s: sympy.Dummy(positive=True) for s in integrand.free_symbols if s.is_real is None}
    body, powers = _exact_but_for_powers(integrand.xreplace(positive))
    time = positive.get(t, t)
    found = within_budget(lambda: tabled_area(body, time, end))
    if found is None:
        found = within_budget(lambda: power_tail_area(body, time, end))
    if found is None and _is_worth_trying(body, time):
        _load_sympys_tables()
        halves = {name: exact(power) for name, power in powers.items() if exact(power).q <= 10}
        found = within_budget(lambda: _by_sympy(body.xreplace(halves), time, end))
    if found is None:
        return sympy.Integral(integrand, (t, 0, end))
    return readable(found.xreplace(powers | {dummy: s for s, dummy in positive.items()}))


def _exact_but_for_powers(integrand: Expression) -> tuple[Expression, dict[Expression, Expression]]:
    """Fractions for decimals, but a symbol for a power such as 1.23, and what each stands for.

    SymPy would take t^(123/100) for a root of a polynomial of that degree.
    """
    decimals = {abs(p.exp) for p in integrand.atoms(sympy.Pow) if p.exp.is_Float}
    names = {power: sympy.Dummy(positive=True) for power in decimals if exact(power).q > 2}
    kept = integrand.replace(
        lambda node: node.is_Pow and abs(node.exp) in names and bool(node.base.free_symbols),
        lambda node: node.base ** (sympy.sign(node.exp) * names[abs(node.exp)]),
    )
    return exact(kept), {name: power for power, name in names.items()}


def _is_worth_trying(integrand: Expression, t: Expression) -> bool:
    pieces = [piece for p in integrand.atoms(sympy.Piecewise) for piece, _ in p.args]
    mixes_shapes = any(
        power.exp.is_Add and not power.exp.is_polynomial(t) and not power.exp.has(sympy.log)
        for power in sympy.powsimp(integrand).atoms(sympy.exp)
    )
    return not mixes_shapes and max(map(sympy.count_ops, pieces or [integrand])) <= MAX_OPERATIONS


def _by_sympy(integrand: Expression, t: Expression, end: Expression) -> Expression:
    is_easy = integrand.has(sympy.Piecewise) or integrand.is_polynomial(t)
    for method in [{}] if is_easy else [{"meijerg": True}, {"manual": True}]:
        found = sympy.integrate(integrand, (t, 0, end), **method)
        if not found.has(sympy.Integral, sympy.meijerg, sympy.hyper, sympy.nan, sympy.I):
            return found
    return None


@cache
def _load_sympys_tables() -> None:
    """It fills them on first use, and must not be stopped half way."""
    x = sympy.Dummy(positive=True)
    sympy.integrate(sympy.exp(-x), (x, 0, sympy.oo), meijerg=True)
