"""Uniformization: a clock ticks at a steady rate Λ, and the chain takes one step at each tick.

P(t) is the average of Uᵏ P(0), with U = I + Q/Λ, over the Poisson number of ticks k.
"""

from collections.abc import Iterator
from itertools import islice

import numpy as np
from scipy import sparse, special

from relkit._base.forms import Array, Value
from relkit.markov.process import Process
from relkit.markov.solvers.request import DoesNotApply, Request, Solution

MAX_TERMS = 2_000_000
MAX_WORK = 2e10
"""Terms times moves: about a minute."""

Window = tuple[int, Array]
"""The first number of ticks that counts, and the weights from there on."""


def uniformized(process: Process, margin: float = 1.0) -> tuple[float, sparse.csr_array]:
    """Λ and U."""
    flows = process.flows()
    exits = flows.sum(axis=1)
    clock = margin * float(exits.max()) or 1.0
    return clock, sparse.csr_array((flows.T + sparse.diags_array(clock - exits)) / clock)


def poisson_pmf(k: Value, mean: Value) -> Array:
    return np.asarray(np.exp(special.xlogy(k, mean) - mean - special.gammaln(k + 1)))


def poisson_window(mean: float) -> Window:
    """Every Poisson weight that is not negligible.

    They are built outwards from the largest and scaled to a sum of 1, as exp(−mean) alone
    would underflow for a mean above 745.
    """
    mode, reach = int(mean), int(38 * np.sqrt(mean)) + 200
    above = np.cumprod(mean / np.arange(mode + 1, mode + reach))
    below = np.cumprod(np.arange(mode, max(mode - reach, 0), -1) / mean) if mode else above[:0]
    weights = np.concatenate([below[::-1], [1], above])
    return mode - len(below), weights / weights.sum()


def powers(U: sparse.csr_array, start: Array) -> Iterator[Array]:
    """P(0), U P(0), U² P(0) and so on."""
    matrix = U.toarray() if len(start) < 100 else U  # a small dense product is quicker
    while True:
        yield start
        start = matrix @ start


def weighted_sum(request: Request, vectors: Iterator[Array], windows: list[Window]) -> Array:
    """For each time, the sum of its weights times the vectors, which come one at a time."""
    totals, done = request.blank(), 0
    firsts = np.array([first for first, _ in windows], dtype=int)
    ends = firsts + [len(weights) for _, weights in windows]
    vectors = islice(vectors, ends.max(initial=0))
    while block := [
        request.seen(v) for v in islice(vectors, 256 if request.view is not None else 32)
    ]:
        stack, after = np.array(block), done + len(block)
        for i in np.flatnonzero((firsts < after) & (ends > done)):
            low, high = max(firsts[i], done), min(ends[i], after)
            totals[i] += (
                windows[i][1][low - firsts[i] : high - firsts[i]] @ stack[low - done : high - done]
            )
        done = after
    return totals


def by_uniformization(request: Request) -> Solution:
    """Each time keeps just the terms that its own tolerance needs, or the number asked for."""
    request.require_constant_rates()
    clock, U = uniformized(request.process)
    means = clock * request.times
    most = min(MAX_TERMS, MAX_WORK / U.nnz)
    if means.max(initial=0) > most:
        raise DoesNotApply(
            request.method, f"it would need over {most:,.0f} terms, as the model is stiff"
        )
    windows, terms = [], []
    for first, weights in map(poisson_window, means):
        beyond = np.cumsum(weights[::-1])[::-1]
        terms.append(request.terms or first + int(np.count_nonzero(beyond > request.tolerance)))
        windows.append((min(first, terms[-1]), weights[: max(terms[-1] - first, 0)]))
    P = weighted_sum(request, powers(U, request.process.initial), windows)
    return Solution(request.method, P, np.array(terms), special.gammainc(terms, means))
