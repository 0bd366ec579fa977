"""Linear equations in exact fractions and symbols, and the limits that keep them quick."""

from math import comb

from sympy.polys.matrices import DomainMatrix

from relkit._base.forms import Expression, exact
from relkit.markov.process import Process

MAX_STATES = 17
MAX_MONOMIALS = 1500
MAX_OPERATIONS = 3000


def exact_generator(process: Process) -> Expression:
    """Q of constant rates in fractions and symbols, if a closed form is within reach."""
    if process.size > MAX_STATES:
        raise too_large(f"the limit is {MAX_STATES} states")
    Q = process.symbolic_generator(form=exact)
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
    left, right = DomainMatrix.from_Matrix(matrix).unify(DomainMatrix.from_Matrix(column))
    numerators, denominator = left.solve_den(right)
    return numerators.to_Matrix(), left.domain.to_sympy(denominator)
