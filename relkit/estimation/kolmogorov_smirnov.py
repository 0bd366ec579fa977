"""The Kolmogorov–Smirnov test, with a p-value from a parametric bootstrap.

A fitted curve has been drawn towards its data, so the usual tables are too lenient. Instead the
life test is simulated from the fit, with the same suspensions and rounding, and fitted again.
"""

import copy
from collections.abc import Callable, Iterator

import numpy as np

from relkit._base.forms import Array
from relkit._base.language import tr
from relkit.estimation.data import LifeData
from relkit.estimation.estimators import Estimate, Estimator

_SEED = 1967
_FEWEST_RUNS, _MOST_RUNS = 199, 999
_ENOUGH_FAILURES = 200


def largest_gap(data: LifeData, life: Estimate) -> float:
    """D: how far the Kaplan–Meier staircase strays from the curve, as far as the data goes."""
    times, R = _staircase(data.failures, data.suspensions)
    curve, after = np.exp(life.log_R(np.append(times, data.longest))), np.append(R, R[-1])
    return float(max(np.abs(after - curve).max(), np.abs(np.append(1, R) - curve).max()))


def _staircase(events: Array, others: Array) -> tuple[Array, Array]:
    """The sorted events, and the product-limit estimate after each. Events come first in a tie."""
    times = np.sort(events)
    at_risk = len(times) + len(others) - np.arange(len(times))
    return times, np.cumprod(1 - 1 / (at_risk - np.searchsorted(np.sort(others), times)))


class Bootstrap:
    """``statistic`` is D for ``data``, which is a random part of a very large set."""

    def __init__(self, data: LifeData, life: Estimate, estimator: Estimator) -> None:
        if data.failed <= estimator.unknowns:
            raise ValueError(
                tr(
                    "A test of fit needs more failures ({failures}) than fitted parameters "
                    "({unknowns}).",
                    failures=data.failed,
                    unknowns=estimator.unknowns,
                )
            )
        self._estimator, self._random = estimator, np.random.default_rng(_SEED)
        self.data = self._at_most(20_000 if estimator.is_direct else 3_000, data)
        self._life = life if len(self.data) == len(data) else estimator(self.data)[0]
        self.statistic = largest_gap(self.data, self._life)
        self.step = _rounding(self.data.failures)
        # Counted in work and not in seconds, so that every machine gives the same p-value.
        work = (len(self.data) + 1500) * (1 if estimator.is_direct else 4)
        runs = 0 if estimator.threshold is None else 1_600_000 // work
        self.runs = int(np.clip(runs, _FEWEST_RUNS, _MOST_RUNS))

    def _at_most(self, units: int, data: LifeData) -> LifeData:
        share = min(max(units / len(data), _ENOUGH_FAILURES / data.failed), 1)
        part = copy.copy(data)
        part.failures, part.suspensions = (
            np.sort(self._random.choice(np.sort(x), round(share * len(x)), replace=False))
            for x in (data.failures, data.suspensions)
        )
        return part

    def as_large(self) -> Iterator[bool]:
        """For each simulated test that can be fitted, whether its D is as large as the data's."""
        censor, done = self._censoring(), 0
        for _ in range(20 * self.runs):
            lives = self._rounded(self._life.sample(len(self.data), self._random))
            try:
                gap = self._refitted_gap(lives, censor(lives))
            except ValueError:  # the data had an estimate, so it is compared with tests that do
                continue
            yield gap >= self.statistic * (1 - 1e-9)
            if (done := done + 1) == self.runs:
                return
        raise ValueError(tr("Too few simulated tests could be fitted to give a p-value."))

    def _refitted_gap(self, lives: Array, ends: Array) -> float:
        failed, test = lives <= ends, copy.copy(self.data)
        if failed.sum() <= self._estimator.unknowns:
            raise ValueError("Too few failures.")
        test.failures, test.suspensions = lives[failed], ends[~failed]
        return largest_gap(test, self._estimator(test, near=self._life)[0])

    def _rounded(self, lives: Array) -> Array:
        if not self.step:
            return lives
        first = self.data.failures[0]
        steps = np.round((lives - first) / self.step)
        if self._life.family.is_log and first > 0:  # no life is rounded to where it cannot end
            lowest = np.ceil(((self._estimator.threshold or 0) - first) / self.step + 1e-6)
            steps = np.maximum(steps, lowest)
        return np.asarray(first + steps * self.step)

    def _censoring(self) -> Callable[[Array], Array]:
        """From simulated lives to the age at which each unit would be suspended.

        A suspended unit keeps its age. One that failed draws a later age from the Kaplan–Meier
        estimate of the suspensions. Suspensions at the last failure mean a test that stopped there.
        """
        failures, suspensions = self.data.failures, self.data.suspensions
        early = suspensions[suspensions < failures[-1]]
        stopped = suspensions.max(initial=-1) == failures[-1] and not self.step
        known = early if stopped else suspensions
        unknown = np.r_[failures, suspensions[len(known) :]]
        ages, G = _staircase(known, np.nextafter(unknown, -np.inf))
        reached = np.r_[1, G][np.searchsorted(ages, unknown)]
        ages = np.r_[ages, np.inf]

        def censor(lives: Array) -> Array:
            drawn = np.searchsorted(-G, -reached * self._random.random(len(unknown)))
            ends = np.concatenate([known, ages[drawn]])
            if stopped and len(seen := np.sort(lives[lives <= ends])):
                return np.asarray(np.minimum(ends, seen[: len(failures)][-1]))
            return ends

        return censor


def _rounding(failures: Array) -> float:
    """The step to which the times were rounded, if equal times show that they were. Else 0."""
    times = np.unique(failures)
    if len(times) == len(failures) or not times[-1]:
        return 0.0
    gaps = np.diff(times if len(times) > 3 else np.union1d(0, times))  # a few show no grid
    for step in gaps.min() / np.arange(1, 101):
        if np.abs(gaps / step - np.round(gaps / step)).max() < 0.01:
            return float(step)
    return float(gaps.min())
