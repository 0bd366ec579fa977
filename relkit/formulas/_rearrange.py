"""Solving a formula for one of its symbols, the way it is done by hand."""

import sympy

from relkit._base.forms import Expression
from relkit.formulas._substitute import substitute
from relkit.formulas._symbols import Phi


def solutions(left: Expression, written: Expression, unknown: Expression) -> list[Expression]:
    """The real values of the unknown that make left = written; none if there is no closed form."""
    if written.count(unknown) == 1:
        return _undo(written, left, unknown)
    right = substitute(written, {})
    if any(s.has(unknown) for s in right.atoms(sympy.Sum, sympy.Product, sympy.Function)):
        return []
    numerator = sympy.together(right - left).as_numer_denom()[0]
    if not numerator.is_polynomial(unknown) or sympy.degree(numerator, unknown) != 1:
        return []
    slope, intercept = sympy.Poly(numerator, unknown).all_coeffs()
    return [sympy.factor(-intercept / slope)]


def _undo(node: Expression, value: Expression, unknown: Expression) -> list[Expression]:
    """Peel the operations off the unknown's one appearance, outermost first."""
    if node == unknown:
        return [value]
    inner = next(argument for argument in node.args if argument.has(unknown))
    others = [substitute(argument, {}) for argument in node.args if argument is not inner]
    if node.is_Add:
        values = [value - sympy.Add(*others)]
    elif node.is_Mul:
        values = [value / sympy.Mul(*others)]
    elif node.is_Pow and inner is node.exp:
        values = [sympy.log(value) / sympy.log(others[0])]
    elif node.is_Pow:
        root = value ** (1 / others[0])
        values = [root, -root] if others[0] == 2 and inner.is_Add else [root]
    elif node.func in _INVERSES:
        values = [_INVERSES[node.func](value)]
    else:
        return []
    return [found for each in values for found in _undo(inner, each, unknown)]


_INVERSES = {
    sympy.exp: sympy.log,
    sympy.log: sympy.exp,
    Phi: lambda p: sympy.sqrt(2) * sympy.erfinv(2 * p - 1),
}
