"""Inverts the whole matrix (sI − Q)⁻¹, which gives exp(Qt) for any start."""

from relkit.markov.solvers.request import Request, Solution


def by_resolvent(request: Request) -> Solution:
    """The Faddeev–LeVerrier recursion gives it as Σ Bₖ sᵏ over the characteristic polynomial."""
    import sympy

    from relkit.markov.symbolic.algebra import MAX_STATES, exact_generator
    from relkit.markov.symbolic.laplace import s
    from relkit.markov.symbolic.precise import inverse_at

    request.require_constant_rates()
    request.require_at_most(MAX_STATES)
    Q = exact_generator(request.process)
    n = Q.rows
    B, characteristic = [sympy.eye(n)], s**n
    for k in range(1, n + 1):
        product = Q * B[0]
        c = -product.trace() / k
        characteristic += c * s ** (n - k)
        B.insert(0, product + c * sympy.eye(n))
    exponentials = inverse_at(B[1:], characteristic, request.times)
    return Solution(request.method, request.seen(exponentials @ request.process.initial))
