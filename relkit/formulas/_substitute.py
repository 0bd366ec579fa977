"""The symbolic form: put expressions into a written formula and work it out."""

from functools import reduce
from operator import add, mul

import sympy

from relkit._base import calculus
from relkit._base.forms import Expression, exact
from relkit.formulas._inputs import Bindings
from relkit.formulas._symbols import IDENTITY, AtMost, Greatest, Least, Phi

MAX_TERMS = 500


def substitute(node: Expression, known: Bindings) -> Expression:
    """``node`` with the known values put in. With none, its ordinary SymPy form."""
    if isinstance(node, sympy.Indexed) and node.base in known:
        places = [substitute(index, known) for index in node.indices]
        if not all(place.is_Integer for place in places):
            raise TypeError("A place in a list must be a whole number, not a symbol.")
        return reduce(lambda items, place: items[place - 1], places, known[node.base])
    if node == IDENTITY and known:
        return sympy.eye(next(v.rows for v in known.values() if getattr(v, "is_Matrix", False)))
    if node.is_Atom or isinstance(node, sympy.Indexed):
        return known.get(node, node)
    if isinstance(node, sympy.Sum | sympy.Product):
        return _repeat(node, known)
    if isinstance(node, sympy.Integral | sympy.Derivative) and known:
        return _calculus_step(node, known)
    if node.func in (Least, Greatest) and known:
        return (sympy.Min if node.func == Least else sympy.Max)(*known[node.args[0].base])
    return _apply(node, [substitute(argument, known) for argument in node.args], known)


def span(
    node: Expression, known: Bindings
) -> tuple[Expression, Expression, Expression, Expression]:
    """The term, index and limits of a sum or product, the outermost if it is nested."""
    *inner, (index, first, last) = node.limits
    term = node.func(node.function, *inner) if inner else node.function
    return term, index, substitute(first, known), substitute(last, known)


def _repeat(node: Expression, known: Bindings) -> Expression:
    term, index, first, last = span(node, known)
    if not (first.is_Integer and last.is_Integer):
        return node.func(substitute(term, known), (index, first, last))
    if last - first >= MAX_TERMS:
        raise ValueError(
            f"A symbolic formula is limited to {MAX_TERMS} terms. "
            "Give numbers in place of the symbols, and it is computed numerically."
        )
    terms = [substitute(term, known | {index: sympy.Integer(i)}) for i in range(first, last + 1)]
    if isinstance(node, sympy.Product):
        return sympy.Mul(*terms)
    return reduce(add, terms) if terms else sympy.S.Zero


def _calculus_step(node: Expression, known: Bindings) -> Expression:
    dummy = sympy.Dummy("u", positive=True)
    variable = node.variables[0]
    body = substitute(node.args[0], known | {variable: dummy})
    if isinstance(node, sympy.Derivative):
        return body.diff(dummy).subs(dummy, known[variable])
    end = substitute(node.limits[0][2], known)
    if end == sympy.oo:
        return calculus.area_to_infinity(body, dummy)
    return calculus.area_up_to(body, dummy, end)


def _apply(node: Expression, arguments: list[Expression], known: Bindings) -> Expression:
    if node.func in known:
        return known[node.func](*arguments)
    if node.is_Add or node.is_Mul:
        return reduce(add if node.is_Add else mul, arguments)
    if node.is_Pow:
        return arguments[0] ** arguments[1]
    if node.func == Phi:
        return sympy.erfc(-arguments[0] / sympy.sqrt(2)) / 2
    if node.func == AtMost:
        return sympy.Piecewise((1, arguments[0] <= arguments[1]), (0, True))
    if arguments and getattr(arguments[0], "is_Matrix", False):
        return arguments[0].T if node.func == sympy.transpose else _exponential(arguments[0])
    return node.func(*arguments)


def _exponential(matrix: Expression) -> Expression:
    if matrix.rows > (4 if matrix.is_lower or matrix.is_upper else 2):
        raise ValueError(
            "A symbolic matrix exponential is limited to 2 states, or 4 without repair. "
            "Give numbers in place of the symbols, and it is computed numerically."
        )
    return matrix.applyfunc(exact).exp().applyfunc(sympy.simplify)
