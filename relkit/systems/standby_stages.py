"""A large standby group with unequal constant rates, whose closed form would be very long.

A stage says which rates are running and how many spares have not been called. Every spare is
as likely as another to be good, so a state need only add how many of those are good, and not
which. A spare whose switch-over will fail is counted as lost from the start. That makes a small
Markov chain, which is solved by uniformization. It adds only positive terms, so it keeps the
digits of a tiny probability.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from scipy import sparse, special
from scipy.sparse.linalg import spsolve_triangular

from relkit._base.forms import Array, Scalar
from relkit.systems.standby_constant import ConstantRateStandby, Curves, failures_in, stages_of

_MOST_WORK = 3e9
"""Jumps times transitions. Past it, the closed form is the quicker."""
_MOST_JUMPS = 200_000
_UNDERFLOW = -800


class StagedStandby(ConstantRateStandby):
    def __init__(
        self, rates: Sequence[Scalar], dormant_rate: Scalar, switch_failure: Scalar, needed: int
    ) -> None:
        super().__init__(rates, dormant_rate, switch_failure, needed)
        self._given = [float(rate) for rate in rates]
        self._history: list[tuple[float, float]] = []
        """After each jump, ln of the chance of being up, and of failing at the next."""

    @cached_property
    def _curves(self) -> Curves:
        try:
            return super()._curves
        except ValueError as error:
            raise ValueError(
                "This standby group has too many different rates for a closed form, which a "
                "symbolic t needs, and so does a time very long against its fastest rate. Give an "
                "earlier time as a number, or give like units the same rate."
            ) from error

    @cached_property
    def _chain(self) -> tuple[sparse.csr_array, Array, Array]:
        """The rates between states, each state's total rate, and its rate of ending the group.

        A stage's states are in order of the good spares, and every move is to an earlier state.
        """
        rates, d = self._given, float(self._dormant)
        stages = stages_of(rates, self._needed)[::-1]
        sizes = [left + 1 for _, left in stages]
        start = dict(zip(stages, np.cumsum([0, *sizes]).tolist(), strict=False))
        counts = np.arange(len(rates))
        ways = special.comb(counts[:, None], counts)
        moves = []
        for (running, left), first in start.items():
            good = counts[1 : left + 1]
            moves.append((first + good, first + good - 1, d * good))
            for rate, n, others in failures_in(running):
                for after in range(left):  # the first good spare has this many behind it
                    target = start[tuple(sorted([*others, rates[-after - 1]])), after]
                    good = counts[1 : after + 2]
                    chance = ways[after, good - 1] / ways[left, good]
                    moves.append((first + good, target + good - 1, n * rate * chance))
        source, target, rate = map(np.concatenate, zip(*moves, strict=True))
        total = np.concatenate([sum(x) + d * counts[: left + 1] for x, left in stages])
        ending = np.zeros(len(total))
        ending[list(start.values())] = total[list(start.values())]
        return sparse.csr_array((rate, (source, target)), shape=(len(total),) * 2), total, ending

    def _start(self) -> Array:
        n, q = len(self._given) - self._needed, float(self._switch)
        good = np.arange(n + 1)
        chances = special.comb(n, good) * (1 - q) ** good * q ** (n - good)
        return np.pad(chances, (len(self._chain[1]) - n - 1, 0))

    def _mttf(self) -> float:
        moves, total, _ = self._chain
        system = sparse.csr_array(sparse.diags_array(total) - moves)
        return float(self._start() @ spsolve_triangular(system, np.ones(len(total))))

    @cached_property
    def _pace(self) -> float:
        """Jumps per unit of time. With some to spare, no state is ever quite empty."""
        return float(1.01 * self._chain[1].max())

    @cached_property
    def _jump(self) -> sparse.csr_array:
        moves, total, _ = self._chain
        return sparse.csr_array((moves.T + sparse.diags_array(self._pace - total)) / self._pace)

    def _follow(self, jumps: int, floor: float) -> Array:
        """The history up to so many jumps, or until ln of the chance of being up is ``floor``."""
        if not self._history:
            self._now, self._log_up = self._start(), 0.0
        while len(self._history) <= jumps and self._log_up > floor:
            ending = np.log((self._now * self._chain[2]).sum() / self._pace)
            self._history.append((self._log_up, self._log_up + ending))
            after = self._jump @ self._now
            after[after < 1e-300] = 0  # since arithmetic on denormal numbers is very slow
            self._now, self._log_up = after / after.sum(), self._log_up + np.log(after.sum())
        return np.array(self._history).T

    def _logs(self, t: Array, floor: float = -np.inf) -> Array | None:
        """ln R, ln F and ln f, or None if they lie too many jumps away."""
        means = self._pace * t
        enough = means + 12 * np.sqrt(means) + 2 * len(self._given) + 40
        most, wanted = min(_MOST_JUMPS, _MOST_WORK / self._jump.nnz), enough.max(initial=0)
        if wanted > most and floor == -np.inf:
            return None
        up, ending = self._follow(int(min(wanted, most)), floor)
        if wanted > most and self._log_up > floor:
            return None
        ended = np.r_[-np.inf, np.logaddexp.accumulate(ending)[:-1]]
        curves, jumps = np.array([up, ended, ending + np.log(self._pace)]), np.arange(len(up))
        factorials, result = special.gammaln(jumps + 1), np.empty((3, len(t)))
        for i, mean in enumerate(means):
            terms = curves + special.xlogy(jumps, mean) - mean - factorials
            peak = np.nan_to_num(terms.max(axis=1), neginf=0)
            result[:, i] = peak + np.log(np.exp(terms - peak[:, None]).sum(axis=1))
        return result

    def _hazard_so_far(self, t: Array, floor: float) -> Array:
        if (logs := self._logs(t, floor)) is None:
            return super()._cumulative_hazard(t)
        return np.asarray(np.where(logs[0] < -0.5, -logs[0], -np.log1p(-np.exp(logs[1]))))

    def _cumulative_hazard(self, t: Array) -> Array:
        return self._hazard_so_far(t, -np.inf)

    def _near_hazard(self, t: Array) -> Array:
        return self._hazard_so_far(t, _UNDERFLOW)

    def _chances(self, t: Array) -> tuple[Array, Array]:
        exponent = -self._near_hazard(t)
        return np.exp(exponent), 0.0 - np.expm1(exponent)

    def _hazard(self, t: Array) -> Array:
        logs = self._logs(t)
        return super()._hazard(t) if logs is None else np.exp(logs[2] - logs[0])
