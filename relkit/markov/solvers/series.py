"""The power series of the matrix exponential."""

import numpy as np

from relkit.markov.solvers.request import (
    MAX_DENSE_STATES,
    ROUNDING,
    DoesNotApply,
    Request,
    Solution,
)


def by_series(request: Request) -> Solution:
    """exp(Qt) P(0) = P(0) + Qt P(0) + (Qt)² P(0)/2! + …"""
    request.require_constant_rates()
    request.require_at_most(MAX_DENSE_STATES)
    Q, P, terms = request.process.generator(), [], []
    for t in request.times:
        term = total = request.process.initial
        k, peak = 0, t * np.abs(Q).sum(axis=0).max()
        while k < peak or np.abs(term).sum() > request.tolerance / 100:
            k += 1
            term = Q @ term * (t / k)
            total = total + term
            if np.abs(term).sum() * ROUNDING > request.tolerance or k > 5000:
                raise DoesNotApply(
                    request.method,
                    f"at t = {t:g} its terms grow huge and cancel, which loses the answer",
                )
        P.append(total)
        terms.append(k + 1)
    return Solution(request.method, request.seen(np.array(P)), np.array(terms))
