"""Solving a formula for one of its symbols, the way it is done by hand."""

import sympy

from relkit._base.forms import Expression
from relkit.formulas._machinery.substitute import substitute
from relkit.formulas._machinery.symbols import Phi


def solutions(left: Expression, written: Expression, unknown: Expression) -> list[Expression]:
    """The real values of the unknown that make left = written; none if there is no closed form."""
    if written.count(unknown) == 1:
        return _undo(written, left, unknown)
    right = substitute(written, {})
    parts = right.atoms(sympy.Sum, sympy.Product, sympy.Function, sympy.Limit)
    if any(part.has(unknown) for part in parts):
        return []
    numerator = sympy.together(right - left).as_numer_denom()[0]
    if not numerator.is_polynomial(unknown) or sympy.degree(numerator, unknown) != 1:
        return []
    slope, intercept = sympy.Poly(numerator, unknown).all_coeffs()
    return [sympy.factor(-intercept / slope)]


def last_item(
    left: Expression, written: Expression, base: Expression, length: Expression
) -> tuple[Expression, list[Expression]]:
    """The last item of a list, and its values in terms of the others.

    The equation is ``left`` = ``written``. The list's symbol is ``base``, and it has ``length``
    items.
    """
    item, unknown = base[length], sympy.Dummy(positive=True)
    repeats = [node for node in written.atoms(sympy.Sum, sympy.Product) if node.has(base)]
    if len(repeats) != 1 or written.count(base) != 1:
        return item, []
    (node,) = repeats
    term, (index, first, _) = substitute(node.function, {}), node.limits[-1]
    others = sympy.Dummy()
    last = term.subs(index, length).xreplace({item: unknown})
    split = others + last if isinstance(node, sympy.Sum) else others * last
    with sympy.evaluate(False):
        rewritten = written.xreplace({node: split})
    rest = node.func(term, (index, first, length - 1))
    found = solutions(left, rewritten, unknown) if not last.has(sympy.Piecewise) else []
    return item, [value.xreplace({others: rest}) for value in found]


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
