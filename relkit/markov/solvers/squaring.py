"""The default for small chains: exp(Qt) by repeated squaring, with no subtraction.

The matrix for one short step comes from uniformization. Squaring doubles the step, so
even t = 1e20 takes under a hundred products. All entries are positive, so a tiny
probability keeps its digits, however stiff the chain.
"""

import numpy as np

from relkit._base.forms import Array, Value
from relkit.markov.process import Process
from relkit.markov.solvers.request import MAX_DENSE_STATES, Request, Solution
from relkit.markov.solvers.uniformization import poisson_pmf, uniformized


def by_squaring(request: Request) -> Solution:
    request.require_constant_rates()
    request.require_at_most(MAX_DENSE_STATES)
    whole, P, leap = first_step(request.process, request.times)
    while whole.any():
        # Each column must add up to 1, or squaring would double its error every time.
        leap /= leap.sum(axis=0)
        whole, odd = np.divmod(whole, 2)
        P[odd == 1] = P[odd == 1] @ leap.T
        leap = leap @ leap
    return Solution(request.method, request.seen(P))


def first_step(process: Process, times: Array) -> tuple[Array, Array, Array]:
    """The whole steps of 1/Λ in each time, P after the rest, and a multiple of exp(Q/Λ)."""
    clock, U = _uniformized(process)
    # Enough terms to reach the farthest state, and then to settle its digits.
    farthest = int(process.distances[np.isfinite(process.distances)].max())
    terms = np.arange(20 + min(farthest, 200))
    remainder, whole = np.modf(times * clock)

    paths = [process.initial]
    for _ in terms[1:]:
        paths.append(U @ paths[-1])
    P = poisson_pmf(terms, remainder[:, None]) @ np.array(paths)

    leap = identity = np.eye(process.size)
    for k in terms[:0:-1]:  # Horner's rule for the sum of Uᵏ/k!
        leap = identity + U @ leap / k
    return whole, P, leap


def _uniformized(process: Process) -> tuple[float, Value]:
    if process.size >= 100:
        return uniformized(process)
    Q = process.generator()  # setting up a sparse matrix would cost more than all the rest
    clock = float(-Q.diagonal().min()) or 1.0
    return clock, (Q + clock * np.eye(process.size)) / clock
