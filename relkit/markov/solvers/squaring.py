"""The default for small chains: exp(Qt) by repeated squaring, with no subtraction.

The matrix for one short step comes from uniformization. Squaring doubles the step, so
even t = 1e20 takes under a hundred products. All entries are positive, so a tiny
probability keeps its digits, however stiff the chain.
"""

import numpy as np

from relkit.markov.solvers.request import MAX_DENSE_STATES, Request, Solution
from relkit.markov.solvers.uniformization import poisson_pmf, uniformized


def by_squaring(request: Request) -> Solution:
    request.require_constant_rates()
    request.require_at_most(MAX_DENSE_STATES)
    process = request.process
    clock, sparse_U = uniformized(process)
    U = sparse_U.toarray() if process.size < 100 else sparse_U
    # Enough terms to reach the farthest state, and then to settle its digits.
    terms = np.arange(20 + min(int(process.distances[np.isfinite(process.distances)].max()), 200))
    remainder, whole = np.modf(request.times * clock)

    paths = [process.initial]
    for _ in terms[1:]:
        paths.append(U @ paths[-1])
    P = poisson_pmf(terms, remainder[:, None]) @ np.array(paths)

    leap = np.eye(process.size)
    for k in terms[:0:-1]:  # Horner's rule for the sum of Uᵏ/k!
        leap = np.eye(process.size) + U @ leap / k
    while whole.any():
        # Each column must add up to 1, or squaring would double its error every time.
        leap /= leap.sum(axis=0)
        whole, odd = np.divmod(whole, 2)
        P[odd == 1] = P[odd == 1] @ leap.T
        leap = leap @ leap
    return Solution(request.method, request.seen(P))
