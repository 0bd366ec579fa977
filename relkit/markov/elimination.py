"""Mean times in states, found by folding states one by one into the rates of the others.

Ordinary elimination subtracts, and with λ/μ = 1e-6 that loses every digit of an MTTF.
Following Grassmann, Taksar and Heyman, a state's rate out is here always found by adding.
``flows`` holds the rates among the states, and ``exits`` each one's rate of leaving them all.
"""

import numpy as np
from numpy.lib.stride_tricks import as_strided
from scipy import sparse
from scipy.sparse import csgraph

from relkit._base.forms import Array


def sojourn_matrix(flows: Array, exits: Array) -> Array:
    """Entry (i, j) is the mean time in j, starting from i, before leaving by ``exits``.

    The first half of the states is folded into the rates of the second. The diagonal of
    ``flows`` is never read.
    """
    if len(exits) == 1:
        return 1 / exits[:, None]
    if len(exits) == 2:
        return _of_two_states(flows[0, 1], flows[1, 0], *exits)
    a, b = slice(0, len(exits) // 2), slice(len(exits) // 2, None)
    within_a = sojourn_matrix(flows[a, a], exits[a] + flows[a, b].sum(axis=1))
    onward, back = within_a @ flows[a, b], flows[b, a] @ within_a
    within_b = sojourn_matrix(flows[b, b] + flows[b, a] @ onward, exits[b] + back @ exits[a])
    times = np.empty(flows.shape)
    times[a, b], times[b, a], times[b, b] = onward @ within_b, within_b @ back, within_b
    times[a, a] = within_a + times[a, b] @ back
    return times


def _of_two_states(a_to_b: float, b_to_a: float, a_out: float, b_out: float) -> Array:
    """The same steps on single numbers, which are much quicker than matrices of one entry."""
    within_a = 1 / (a_out + a_to_b)
    onward, back = within_a * a_to_b, b_to_a * within_a
    within_b = 1 / (b_out + back * a_out)
    in_b = onward * within_b
    return np.array([[within_a + in_b * back, in_b], [within_b * back, within_b]])


class Band:
    """The same in logarithms, which cannot overflow. It is quick if each state has few neighbours.

    The states are lined up so that no move spans more than ``width`` places.
    """

    def __init__(self, flows: sparse.csr_array) -> None:
        self._order = csgraph.reverse_cuthill_mckee(flows)
        self._moves = flows[self._order][:, self._order].tocoo()
        self.width = int(np.abs(self._moves.row - self._moves.col).max(initial=1))
        self.work = float(len(self._order)) * self.width**2

    def log_sojourns(self, exits: Array, entries: Array) -> Array:
        """ln of the mean time in each state, when the chain comes in as ``entries`` says."""
        add, rates, size = np.logaddexp, self._log_rates(), len(exits)
        exits, entries = np.log(exits[self._order]), np.log(entries[self._order])
        totals, times = np.empty(size), np.empty(size)
        for k in reversed(range(size)):
            near = slice(max(k - self.width, 0), k)
            totals[k] = add.reduce(rates[k, near], initial=exits[k])
            inward, onward = rates[near, k], rates[k, near] - totals[k]
            rates[near, near] = add(rates[near, near], inward[:, None] + onward)
            exits[near] = add(exits[near], inward + (exits[k] - totals[k]))
            entries[near] = add(entries[near], entries[k] + onward)
        for k in range(size):
            near = slice(max(k - self.width, 0), k)
            times[k] = add.reduce(times[near] + rates[near, k], initial=entries[k]) - totals[k]
        return times[np.argsort(self._order)]

    def _log_rates(self) -> Array:
        """A square matrix of which only the band is stored, and may be used."""
        size = len(self._order)
        band = np.full(size * (2 * self.width + 1), -np.inf)
        rates = as_strided(band, (size, size), (2 * self.width * band.itemsize, band.itemsize))
        rates[self._moves.row, self._moves.col] = np.log(self._moves.data)
        return rates
