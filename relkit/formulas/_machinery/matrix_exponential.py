"""exp(Qt) in symbols, as a sum with one decaying term for each eigenvalue.

This is the resolvent method: split (sI − Q)⁻¹ into partial fractions, and turn each back.
"""

import sympy

from relkit._base.forms import Expression, exact, tidy
from relkit.formulas._machinery.inputs import require_constant

MAX_STATES = 12
MAX_SYMBOLIC_STATES = 6
_USE_NUMBERS = "Give numbers in place of the symbols, and it is computed numerically."

s = sympy.Dummy("s")


def exponential_times(Q: Expression, t: Expression, start: Expression) -> Expression:
    """exp(Qt) times a column or a matrix."""
    for rate in Q:
        require_constant("matrix", rate)
    if Q.is_diagonal():
        return sympy.diag(*(sympy.exp(rate * t) for rate in Q.diagonal())) * start
    if Q.rows > (MAX_SYMBOLIC_STATES if Q.free_symbols else MAX_STATES):
        raise ValueError(
            f"A symbolic matrix exponential is limited to {MAX_STATES} states, or "
            f"{MAX_SYMBOLIC_STATES} if the rates are symbols too, got {Q.rows}. {_USE_NUMBERS}"
        )
    decimals = Q.has(sympy.Float) and not Q.free_symbols
    Q, start = as_typed(Q), start.applyfunc(exact)
    polynomial = Q.charpoly(s).all_coeffs()
    roots = _eigenvalues(sympy.Poly(polynomial, s).as_expr(), decimals)
    column, numerator = start, start  # the adjugate of sI − Q, times the start
    for coefficient in polynomial[1:-1]:
        column = (Q * column + coefficient * start).expand()
        numerator = numerator * s + column
    return numerator.applyfunc(lambda top: sympy.Add(*(_term(top, r, roots, t) for r in roots)))


def as_typed(Q: Expression) -> Expression:
    """Exact rates. Rounding must not make a column leak, nor two equal rates differ."""
    typed = Q.xreplace({x: _short_fraction(x) for x in Q.atoms(sympy.Float)})
    leaks: list[Expression] = [sum(typed.col(j)) for j in range(Q.cols)]
    for j, leak in enumerate(leaks):
        if not (leak.is_number and Q[j, j].is_number and abs(leak) <= 1e-9 * abs(Q[j, j])):
            leaks[j] = 0
    return typed - sympy.diag(*leaks)


def _short_fraction(number: Expression) -> Expression:
    fraction = exact(float(number))
    is_short = min(abs(fraction.p), fraction.q) <= 10**6
    return fraction if is_short else sympy.Rational(f"{float(number):.14g}")


def _eigenvalues(polynomial: Expression, decimals: bool) -> dict[Expression, int]:
    """Each root, and how often it is repeated."""
    roots: dict[Expression, int] = {}
    for factor, repeats in sympy.factor_list(sympy.together(polynomial).as_numer_denom()[0])[1]:
        part = sympy.Poly(factor, s)
        if part.degree() > 2 and factor.free_symbols != {s}:
            raise ValueError(
                "This chain's eigenvalues solve an equation of degree 3 or more, and have no "
                "readable closed form. Give numbers for the rates; t may stay a symbol."
            )
        numerically = part.degree() > (1 if decimals else 2)
        found = part.nroots(n=30, maxsteps=500) if numerically else sympy.roots(part)
        roots |= dict.fromkeys(found, repeats)
    return roots


def _term(
    top: Expression, root: Expression, roots: dict[Expression, int], t: Expression
) -> Expression:
    """The residue of top·exp(st) over the characteristic polynomial, at one root."""
    fraction = top / sympy.Mul(*((s - r) ** repeats for r, repeats in roots.items() if r != root))
    order, size = roots[root] - 1, sympy.S.Zero
    for k in range(order + 1):
        slope = fraction.diff(s, order - k).xreplace({s: root})
        size += _neat(slope / (sympy.factorial(k) * sympy.factorial(order - k))) * t**k
    if root.is_number and root.has(sympy.I):  # with its conjugate, a damped wave
        decay, turn = root.as_real_imag()
        if turn < 0:
            return sympy.S.Zero
        real, imaginary = (size.expand().coeff(sympy.I, power) for power in (0, 1))
        wave = 2 * real * sympy.cos(turn * t) - 2 * imaginary * sympy.sin(turn * t)
        return _rounded(wave * sympy.exp(decay * t))
    return _rounded(
        size * sympy.exp(sympy.factor_terms(root) * t if root.free_symbols else root * t)
    )


def _neat(size: Expression) -> Expression:
    if size.is_number:
        return size.evalf(30).expand() if size.has(sympy.Float) else sympy.radsimp(size).expand()
    if any(not power.exp.is_Integer for power in size.atoms(sympy.Pow)):
        top, bottom = size.as_numer_denom()
        if bottom.expand().is_polynomial():  # the roots cancel in pairs
            bottom = bottom.expand()
        return sympy.factor_terms(top.expand()) / sympy.factor_terms(bottom)
    return tidy(size.cancel() if size.count_ops() > 120 else size)


def _rounded(term: Expression) -> Expression:
    return term.xreplace({x: sympy.Float(x, 15) for x in term.atoms(sympy.Float)})
