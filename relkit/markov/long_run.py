"""Time spent in each state before failure, and the steady state, for constant rates.

Each is first tried in plain floats. Where states differ in probability by more than those can
hold, as with a hundred units, it is done again in logarithms.
"""

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from relkit._base.forms import Array
from relkit.markov.elimination import Band, sojourn_matrix
from relkit.markov.process import Mask, Process
from relkit.markov.solvers.request import MAX_DENSE_STATES
from relkit.markov.solvers.uniformization import MAX_WORK

QUICK_WORK = 5e7
"""Elimination in logarithms takes about a second for this much."""
_MOST_WORK = 3e9
_MOST_HUBS = 64
_SAFE_SPREAD = 1e150
"""While no mean time is more than this many of the shortest stays, underflow does no harm."""


def sojourns(flows: sparse.csr_array, inside: Mask, initial: Array, weights: Array) -> Array:
    """The mean time in each state before leaving those marked ``inside``, times its weight."""
    found = np.zeros(len(inside))
    if not initial[inside].any():
        return found
    states = np.flatnonzero(inside)
    among, exits = flows[states][:, states], flows[states] @ (1.0 - inside)
    entries = initial[states]
    times = None
    if len(states) <= MAX_DENSE_STATES:
        times = _in_floats(among.toarray(), exits, entries)
    elif not _is_narrow(among):
        times = _by_hubs(among, exits, entries)
    if times is None:
        found[states] = np.exp(_in_logarithms(among, exits, entries) + np.log(weights[states]))
    else:
        found[states] = times * weights[states]
    return found


def _in_floats(flows: Array, exits: Array, entries: Array) -> Array | None:
    times = sojourn_matrix(flows, exits)
    fastest = max(flows.max(), exits.max(), entries.max())
    return entries @ times if times.max() * fastest < _SAFE_SPREAD else None


def _in_logarithms(flows: sparse.csr_array, exits: Array, entries: Array) -> Array:
    band = Band(flows)
    if band.work > _MOST_WORK and len(exits) > MAX_DENSE_STATES:
        raise ValueError(
            f"This chain is too slow to settle for the method used past the limit of "
            f"{MAX_DENSE_STATES:,} states. Ask for a time t, or model fewer units."
        )
    return band.log_sojourns(exits, entries)


def _is_narrow(flows: sparse.csr_array) -> bool:
    """Is it long and thin, like a birth–death chain? Iteration would crawl along it."""
    return flows.nnz <= 8 * flows.shape[0] and Band(flows).work <= QUICK_WORK


def _by_hubs(flows: sparse.csr_array, exits: Array, entries: Array) -> Array | None:
    """For a large chain: follow the short trips between a few much-visited states.

    The rare events then lie in the small chain of those hubs, which is solved exactly.
    """
    label = csgraph.connected_components(flows, connection="strong")[1]
    _, firsts, sizes = np.unique(label, return_index=True, return_counts=True)
    totals = flows.sum(axis=1) + exits
    if len(starts := np.flatnonzero(entries)) > _MOST_HUBS:
        return None
    likely = [*starts, totals.argmin(), *np.sort(firsts[sizes > 1])]
    hubs = np.array(list(dict.fromkeys(likely))[:_MOST_HUBS])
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
            in_hubs = entries[hubs] @ sojourn_matrix((onward[hubs] @ trips).T, exits @ trips)
            times = trips @ in_hubs
            return np.asarray(times) if np.isfinite(times).all() else None
    return None


@np.errstate(all="ignore")
def steady_state(process: Process) -> Array:
    """The limit of P(t). Each closed class gets the chance of ending up in it."""
    flows, (label, closed) = process.flows(), process.classes()
    # A time may overflow, but the chance of leaving from a state cannot.
    exits = flows @ closed.astype(float)
    leaving = sojourns(flows, ~closed, process.initial, exits)
    last = process.keeping(~closed[process.source] & closed[process.target])
    chances = last.factor * last.constants[last.kind] / exits[last.source] * leaving[last.source]
    arrivals = np.bincount(last.target, chances, process.size)
    shares = np.bincount(label, closed * (process.initial + arrivals))
    limit = shares[label].astype(float)
    for each in np.flatnonzero((shares > 0) & (np.bincount(label) > 1)):
        states = np.flatnonzero(label == each)
        limit[states] *= _stationary(flows[states][:, states])
    return np.asarray(limit / limit.sum())


def _stationary(flows: sparse.csr_array) -> Array:
    """From the time in each state between two visits to one of them, the home."""
    size = flows.shape[0]
    # The others form a narrower band without the state that most moves lead to.
    home = int(np.bincount(flows.indices, minlength=size).argmax()) if size > 64 else 0
    is_home = (np.arange(size) == home).astype(float)
    away = np.flatnonzero(is_home == 0)
    among, exits, entries = flows[away][:, away], (flows @ is_home)[away], (is_home @ flows)[away]
    weights = None
    if size <= MAX_DENSE_STATES:
        times = _in_floats(among.toarray(), exits, entries)
        weights = None if times is None else np.insert(times, home, 1)
    elif not _is_narrow(among):
        weights = _by_iteration(flows)
    if weights is None:
        logs = np.insert(_in_logarithms(among, exits, entries), home, 0)
        weights = np.exp(logs - logs.max())
    return np.asarray(weights / weights.sum())


def _by_iteration(flows: sparse.csr_array) -> Array | None:
    exits, onward = flows.sum(axis=1), sparse.csr_array(flows.T)
    weights = np.eye(1, len(exits), int(exits.argmin())).ravel()
    for _ in range(_most_steps(flows.nnz)):
        before, weights = weights, 0.25 * weights + 0.75 * (onward @ weights) / exits
        if np.allclose(weights, before, 1e-14, 1e-250):
            return weights
    return None


def _most_steps(cost: int) -> int:
    return int(min(100_000, MAX_WORK / max(cost, 1)))


@np.errstate(all="ignore")
def times_until_failure(process: Process) -> Array:
    """The mean time in each state of ``until_failure``; infinite where it may stay up for ever."""
    flows, (_, closed) = process.flows(), process.classes()
    times = sojourns(flows, ~closed, process.initial, np.ones(process.size))
    times[closed & process.up] = np.inf
    return times


@np.errstate(all="ignore")
def variance(process: Process) -> float:
    """Of the time to failure. Entering as the time was spent gives half its mean square."""
    times = times_until_failure(process) * process.up
    if not 0 < (mean := times.sum()) < np.inf:
        return 0.0 if mean == 0 else np.inf
    again = sojourns(process.flows(), process.up, times / mean, np.ones(process.size))
    return float(mean * (2 * again.sum() - mean))
