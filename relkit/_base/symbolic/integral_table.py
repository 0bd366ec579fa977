"""The integrals that a reliability textbook has in its table, in the shape that it prints them.

SymPy finds some of these too, but slowly, and as Γ(1/β)/β where a student expects Γ(1 + 1/β).
Every symbol here is positive.
"""

import sympy

from relkit._base.forms import Expression

_ZERO = sympy.S.Zero


def tabled_area(integrand: Expression, t: Expression, end: Expression) -> Expression:
    """The integral from 0 to ``end``, or None if a term is not in the table."""
    areas = []
    for term in sympy.Add.make_args(_multiplied_out(integrand)):
        factors = sympy.Mul.make_args(term)
        exponent = sympy.Add(*(f.exp for f in factors if isinstance(f, sympy.exp)))
        rest = sympy.Mul(*(f for f in factors if not isinstance(f, sympy.exp)))
        area = None
        if front := as_power(rest, t):
            area = _gamma_area(*front, exponent, t, end) or _bell_area(*front, exponent, t, end)
        if area is None:
            return None
        areas.append(area)
    return sympy.Add(*areas)


def _multiplied_out(integrand: Expression) -> Expression:
    """Such as 1 − (1 − R)², with each exponential left whole."""
    names = {x: sympy.Dummy(positive=True) for x in integrand.atoms(sympy.exp)}
    whole = sympy.expand_mul(sympy.expand_multinomial(integrand.xreplace(names)))
    return whole.xreplace({name: x for x, name in names.items()})


def as_power(expression: Expression, t: Expression) -> tuple[Expression, Expression] | None:
    """The c and a of c·tᵃ."""
    coefficients, powers = [], set()
    for term in sympy.Add.make_args(sympy.expand_mul(sympy.expand_power_base(expression))):
        c, rest = term.as_independent(t, as_Add=False)
        factors = [f.as_base_exp() for f in sympy.Mul.make_args(rest) if f != 1]
        if any(base != t or power.has(t) for base, power in factors):
            return None
        coefficients.append(c)
        powers.add(sympy.Add(*(power for _, power in factors)))
    return (sympy.Add(*coefficients), powers.pop()) if len(powers) == 1 else None


def _gamma_area(
    c: Expression, a: Expression, exponent: Expression, t: Expression, end: Expression
) -> Expression:
    """c·tᵃ·exp(−k·tᵇ): the exponential, Weibull, Rayleigh and gamma lives."""
    minus_k, b = as_power(exponent, t) or (_ZERO, _ZERO)
    if not (minus_k.is_negative and b.is_positive and (a + 1).is_positive):
        return None
    s = sympy.expand((a + 1) / b)
    factors = (f.as_base_exp() for f in sympy.Mul.make_args(sympy.factor_terms(-minus_k)))
    scale = sympy.Mul(*(base ** sympy.expand(-power * s) for base, power in factors))
    if end == sympy.oo:
        gamma = sympy.gamma(1 + s) if a == 0 else sympy.gamma(s) / b
    else:
        gamma = sympy.lowergamma(s, -exponent.subs(t, end)) / b
    front, gamma = (c * scale * gamma).as_independent(sympy.gamma, end, as_Add=False)
    return sympy.powsimp(front, combine="exp") * gamma


def _bell_area(
    c: Expression, a: Expression, exponent: Expression, t: Expression, end: Expression
) -> Expression:
    """A bell curve in t or in ln t: the normal and lognormal lives."""
    v, low, high = sympy.Dummy("v", real=True), _ZERO, end
    if exponent.has(sympy.log):
        in_logs = sympy.expand_log(exponent).subs(sympy.log(t), v)
        exponent, low, high = in_logs + (a + 1) * v, -sympy.oo, sympy.log(end)
    elif a == 0:
        exponent = exponent.subs(t, v)
    if exponent.has(t) or not exponent.is_polynomial(v) or sympy.degree(exponent, v) != 2:
        return None
    square, linear, _ = sympy.Poly(exponent, v).all_coeffs()
    if not square.is_negative:
        return None
    centre, steepness = sympy.cancel(-linear / (2 * square)), sympy.sqrt(-square)
    height = c * sympy.exp(sympy.expand(exponent.subs(v, centre)))
    before, after = (
        sympy.sign(x) if x.is_infinite else sympy.erf(steepness * (x - centre)) for x in (low, high)
    )
    return height * sympy.sqrt(sympy.pi) / steepness * (after - before) / 2
