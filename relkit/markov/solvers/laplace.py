"""Solves (sI − Q) P(s) = P(0) in exact fractions, and turns P(s) back into P(t)."""

from relkit.markov.solvers.request import Request, Solution


def by_laplace(request: Request) -> Solution:
    import sympy

    from relkit.markov.symbolic.algebra import MAX_STATES
    from relkit.markov.symbolic.laplace import s, transform
    from relkit.markov.symbolic.precise import inverse_at

    request.require_constant_rates()
    request.require_at_most(MAX_STATES)
    numerators, denominator = transform(request.process)
    tops = [sympy.Poly(top, s) for top in numerators]
    columns = [
        sympy.Matrix([top.nth(k) for top in tops]) for k in range(sympy.degree(denominator, s))
    ]
    P = inverse_at(columns, denominator, request.times)[..., 0]
    return Solution(request.method, request.seen(P))
