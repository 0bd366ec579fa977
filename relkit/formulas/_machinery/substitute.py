"""The symbolic form: put expressions into a written formula and work it out."""

from functools import reduce
from itertools import chain, count
from operator import add, mul

import sympy

from relkit._base.forms import Expression, tidy
from relkit._base.symbolic import integrals
from relkit.formulas._machinery.inputs import Bindings
from relkit.formulas._machinery.matrix_exponential import (
    MAX_SYMBOLIC_STATES,
    as_typed,
    exponential_times,
)
from relkit.formulas._machinery.symbols import IDENTITY, AtMost, Greatest, Least, Phi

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
    if isinstance(node, sympy.Limit) and known:
        return _slope_as_limit(node, known)
    if (
        known
        and node.is_Mul
        and node.args[-2].func == sympy.exp
        and not node.args[-2].args[0].is_commutative
    ):
        return _evolve(node.args, known)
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
        own = spare(index, known)
        return node.func(
            substitute(term, known | {index: own} if known else {}), (own, first, last)
        )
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
    start, end = (substitute(limit, known) for limit in node.limits[0][1:])
    if end != sympy.oo:
        return integrals.area_up_to(body, dummy, end)
    area = integrals.area_to_infinity(body, dummy)
    if start == 0:
        return area
    area -= integrals.area_up_to(body, dummy, start)
    if area.has(sympy.Integral, sympy.oo, sympy.nan):
        return sympy.Integral(body, (dummy, start, end))
    return area


def _slope_as_limit(node: Expression, known: Bindings) -> Expression:
    """The limit of a difference over its step, by l'Hôpital's rule."""
    step = sympy.Dummy(positive=True)
    difference = substitute(node.args[0], known | {node.args[1]: step}) * step
    return difference.diff(step).subs(step, 0)


def _apply(node: Expression, arguments: list[Expression], known: Bindings) -> Expression:
    if node.func in known:
        return known[node.func](*arguments)
    if node.is_Add or node.is_Mul:
        return reduce(add if node.is_Add else mul, arguments)
    if node.is_Pow and node.exp == -1 and getattr(arguments[0], "is_Matrix", False):
        return _inverse(arguments[0])
    if node.is_Pow:
        return arguments[0] ** arguments[1]
    if node.func == Phi:
        return sympy.erfc(-arguments[0] / sympy.sqrt(2)) / 2
    if node.func == AtMost:
        return sympy.Piecewise((1, arguments[0] <= arguments[1]), (0, True))
    if node.func == sympy.transpose and getattr(arguments[0], "is_Matrix", False):
        return arguments[0].T
    return node.func(*arguments)


def _inverse(matrix: Expression) -> Expression:
    if matrix.rows > MAX_SYMBOLIC_STATES:
        raise ValueError(
            f"A symbolic inverse is limited to {MAX_SYMBOLIC_STATES} states, got {matrix.rows}. "
            "Give numbers in place of the symbols, and it is computed numerically."
        )
    return as_typed(matrix).inv().applyfunc(tidy)


def _evolve(factors: tuple[Expression, ...], known: Bindings) -> Expression:
    """A product of matrices with an exponential in it, worked from the right."""
    *before, growth, start = factors
    rates, time = sorted(growth.free_symbols, key=lambda symbol: symbol.is_commutative)
    end = exponential_times(known[rates], known[time], substitute(start, known))
    return reduce(mul, [*(substitute(factor, known) for factor in before), end])


def spare(symbol: Expression, known: Bindings) -> Expression:
    """A formula's own index or variable, under another name if the user's input has that one."""
    taken = {s.name for key, value in known.items() if key != symbol for s in _symbols_in(value)}
    names = chain([symbol.name], "vw", (f"v_{number}" for number in count(1)))
    name = next(name for name in names if name not in taken)
    return symbol if name == symbol.name else sympy.Symbol(name, **symbol.assumptions0)


def _symbols_in(value: Expression) -> set[Expression]:
    if isinstance(value, list):
        return {symbol for item in value for symbol in _symbols_in(item)}
    return set(value.free_symbols)
