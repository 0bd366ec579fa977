"""Linear equations in exact fractions and symbols, and the limits that keep them quick."""

from math import comb

from sympy.polys.matrices import DomainMatrix

from relkit._base.forms import Expression, exact
from relkit._base.symbolic.substitution import one_per_name
from relkit.markov.process import Process

MAX_STATES = 17
MAX_MONOMIALS = 1500
MAX_OPERATIONS = 3000


def exact_generator(process: Process) -> Expression:
    """Q of constant rates in fractions and symbols, if a closed form is within reach."""
    if process.size > MAX_STATES:
        raise too_large(f"the limit is {MAX_STATES} states")
    Q = process.symbolic_generator(form=exact)
    Q = Q.xreplace(one_per_name(Q.free_symbols))
    symbols = len(Q.free_symbols)
    if comb(process.size + symbols, symbols) > MAX_MONOMIALS:
        raise too_large(
            f"with {process.size} states and {symbols} symbols it could pass the limit of "
            f"{MAX_MONOMIALS:,} terms"
        )
    return Q


def require_short(formula: Expression) -> Expression:
    if formula.count_ops() > MAX_OPERATIONS:
        raise too_large(f"it would pass the limit of {MAX_OPERATIONS:,} operations")
    return formula


def too_large(reason: str) -> ValueError:
    return ValueError(
        f"This closed form is too large to find: {reason}. Give numbers for t and the rates, "
        "and it is computed numerically."
    )


def solve_exactly(matrix: Expression, column: Expression) -> tuple[Expression, Expression]:
    """The numerators, and the common denominator, of matrix⁻¹ × column."""
    numerators, denominator = solve_shifted(-matrix, column, terms=1)
    return numerators[0], denominator[0]


def solve_shifted(
    Q: Expression, column: Expression, terms: int | None = None
) -> tuple[list[Expression], list[Expression]]:
    """The same for (sI − Q)⁻¹ × column, each as its first coefficients of 1, s, s², …

    It is Horner's rule on the characteristic polynomial. That needs no division, which is slow
    in several symbols.
    """
    Q, column = DomainMatrix.from_Matrix(Q).unify(DomainMatrix.from_Matrix(column))
    coefficients, numerators = Q.charpoly(), [column]
    for coefficient in coefficients[1:-1]:
        numerators.append(Q * numerators[-1] + column.scalarmul(coefficient))
    return (
        [numerator.to_Matrix() for numerator in numerators[::-1][:terms]],
        [Q.domain.to_sympy(coefficient) for coefficient in coefficients[::-1][:terms]],
    )
