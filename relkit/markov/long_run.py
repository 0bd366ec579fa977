"""Time spent in each state before failure, and the steady state, for constant rates.

Ordinary elimination subtracts, and with λ/μ = 1e-6 that loses every digit of an MTTF.
Following Grassmann, Taksar and Heyman, a state's rate out is here always found by adding.
"""

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from relkit._base.forms import Array
from relkit.markov.process import Mask, Process
from relkit.markov.solvers.request import MAX_DENSE_STATES
from relkit.markov.solvers.uniformization import MAX_WORK

_MOST_HUBS = 64


def sojourn_matrix(flows: Array, exits: Array) -> Array:
    """Entry (i, j) is the mean time in j, starting from i, before leaving by ``exits``.

    The first half of the states is folded into the rates of the second. The diagonal of
    ``flows`` is never read.
    """
    if len(exits) == 1:
        return 1 / exits[:, None]
    a, b = slice(0, len(exits) // 2), slice(len(exits) // 2, None)
    within_a = sojourn_matrix(flows[a, a], exits[a] + flows[a, b].sum(axis=1))
    onward, back = within_a @ flows[a, b], flows[b, a] @ within_a
    within_b = sojourn_matrix(flows[b, b] + flows[b, a] @ onward, exits[b] + back @ exits[a])
    a_to_b = onward @ within_b
    return np.block([[within_a + a_to_b @ back, a_to_b], [within_b @ back, within_b]])


def sojourns(flows: sparse.csr_array, inside: Mask, start: int) -> Array:
    """The mean time in each state before the chain first leaves those marked ``inside``."""
    times = np.zeros(len(inside))
    if inside[start]:
        states = np.flatnonzero(inside)
        among, exits = flows[states][:, states], flows[states] @ (1.0 - inside)
        first = int(np.searchsorted(states, start))
        is_small = len(states) <= MAX_DENSE_STATES
        times[states] = (
            sojourn_matrix(among.toarray(), exits)[first]
            if is_small
            else _by_hubs(among, exits, first)
        )
    return times


def _by_hubs(flows: sparse.csr_array, exits: Array, start: int) -> Array:
    """For a large chain: follow the short trips between a few much-visited states.

    The rare events then lie in the small chain of those hubs, which is solved exactly.
    """
    label = csgraph.connected_components(flows, connection="strong")[1]
    _, firsts, sizes = np.unique(label, return_index=True, return_counts=True)
    hubs = np.array(list(dict.fromkeys([start, *np.sort(firsts[sizes > 1])]))[:_MOST_HUBS])
    totals = flows.sum(axis=1) + exits
    stay = 1 / totals[:, None]
    stay[hubs] = 0
    onward = sparse.csr_array(flows.T)
    # Column h: the time in each other state, per unit of time in hub h.
    latest = trips = stay * onward[:, hubs].toarray()
    for _ in range(_most_steps(flows.nnz * len(hubs))):
        latest = stay * (onward @ latest)
        trips = trips + latest
        if (latest <= 1e-15 * trips + 1e-300).all():
            trips[hubs, np.arange(len(hubs))] = 1
            return np.asarray(trips @ sojourn_matrix((onward[hubs] @ trips).T, exits @ trips)[0])
    raise _unsettled()


def steady_state(process: Process) -> Array:
    """The limit of P(t). Each closed class gets the chance of ending up in it."""
    flows, (label, closed) = process.flows(), process.classes()
    arrivals = sojourns(flows, ~closed, process.start) @ flows
    shares = np.bincount(label, closed * (process.initial if closed[process.start] else arrivals))
    limit = shares[label].astype(float)
    for each in np.flatnonzero((shares > 0) & (np.bincount(label) > 1)):
        states = np.flatnonzero(label == each)
        limit[states] *= _stationary(flows[states][:, states])
    return np.asarray(limit / limit.sum())


def _stationary(flows: sparse.csr_array) -> Array:
    if flows.shape[0] <= MAX_DENSE_STATES:
        # The time in each state between two visits to the first, per unit of time in the first.
        dense = flows.toarray()
        weights = np.r_[1, dense[0, 1:] @ sojourn_matrix(dense[1:, 1:], dense[1:, 0])]
        return np.asarray(weights / weights.sum())
    exits, onward = flows.sum(axis=1), sparse.csr_array(flows.T)
    weights = np.r_[1.0, np.zeros(len(exits) - 1)]
    for _ in range(_most_steps(flows.nnz)):
        before, weights = weights, 0.25 * weights + 0.75 * (onward @ weights) / exits
        if np.allclose(weights, before, 1e-14, 1e-250):
            return np.asarray(weights / weights.sum())
    raise _unsettled()


def _most_steps(cost: int) -> int:
    return int(min(100_000, MAX_WORK / max(cost, 1)))


def _unsettled() -> ValueError:
    return ValueError(
        f"This chain is too slow to settle for the method used past the limit of "
        f"{MAX_DENSE_STATES:,} states. Ask for a time t, or model fewer units."
    )


def times_until_failure(process: Process) -> Array:
    """The mean time in each state of ``until_failure``; infinite where it may stay up for ever."""
    flows, (_, closed) = process.flows(), process.classes()
    times = sojourns(flows, ~closed, process.start)
    times[closed & process.up] = np.inf
    return times
