"""Monte Carlo: follow many histories of the same chain, move by move."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy import special

from relkit._base import checks
from relkit._base.forms import Array, Indices
from relkit._base.language import tr
from relkit._base.typography.notation import short_probability
from relkit.lifetimes.base import Lifetime
from relkit.lifetimes.exponential import Exponential
from relkit.markov.measure_labels import measure_name
from relkit.markov.process import Mask, Process

MAX_RUNS = 2_000_000
MAX_MOVES = 100_000_000
MAX_MOVES_PER_RUN = 100_000

Seed = int | np.random.Generator | None


@dataclass(frozen=True)
class Simulation:
    """The share of simulated histories that were up.

    >>> chain = rk.MarkovChain({("up", "down"): 0.01}, up=["up"])
    >>> low, high = chain.simulate(100, runs=1000, seed=1).interval(0.95)
    >>> low < chain.reliability(100) < high
    True
    """

    measure: str
    successes: int
    runs: int

    @property
    def estimate(self) -> float:
        return self.successes / self.runs

    def interval(self, confidence: float = 0.9) -> tuple[float, float]:
        """Clopper and Pearson's bounds, which stay honest when no run failed.

        >>> rk.MarkovChain({("up", "down"): 1e-9}, up=["up"]).simulate(1, runs=100).interval()
        (0.97048..., 1.0)
        """
        tail = (1 - checks.inner_probability("confidence", confidence)) / 2
        up, down = self.successes, self.runs - self.successes
        low = special.betaincinv(up, down + 1, tail) if up else 0
        return float(low), float(special.betainccinv(up + 1, down, tail) if down else 1)

    def __repr__(self) -> str:
        estimate, low, high = map(short_probability, (self.estimate, *self.interval()))
        return tr(
            "Simulated {measure}: {estimate} from {runs:,} runs (90 % bounds {low} to {high})",
            measure=measure_name(self.measure),
            estimate=estimate,
            runs=self.runs,
            low=low,
            high=high,
        )


@dataclass(frozen=True)
class History:
    """One simulated run: it is in ``states[i]`` from ``times[i]`` to ``times[i + 1]``.

    >>> rk.MarkovChain({("up", "down"): 1.0}, up=["up"]).history(100, seed=1).states
    ['up', 'down']
    """

    times: Array
    states: list[object]
    up: Mask
    levels: Indices
    level_names: list[str]

    def __repr__(self) -> str:
        return tr(
            "<Simulated history with {n} moves up to t = {time:g}>",
            n=len(self.states) - 1,
            time=self.times[-1],
        )


class _Clock:
    """The moves whose rates are all multiples of one life's hazard."""

    def __init__(self, life: Lifetime, moves: Process, weights: Array) -> None:
        order = np.argsort(moves.source, kind="stable")
        source, self._target = moves.source[order], moves.target[order]
        self._life, self._speed = life, np.bincount(moves.source, weights, moves.size)
        # Each state's moves share one unit of this scale, in proportion to their rates.
        self._scale = np.cumsum(weights[order] / self._speed[source])
        self._firsts = np.searchsorted(source, np.arange(moves.size + 1))

    def next_time(self, states: Indices, now: Array, rng: np.random.Generator) -> Array:
        times, on = np.full(len(states), np.inf), self._speed[states] > 0
        spent = np.where(now[on] > 0, self._life._cumulative_hazard(now[on]), 0)
        level = spent + rng.standard_exponential(len(spent)) / self._speed[states[on]]
        times[on] = np.maximum(self._life._time_at(level), now[on])
        return times

    def next_state(self, states: Indices, rng: np.random.Generator) -> Indices:
        first, last = self._firsts[states], self._firsts[states + 1] - 1
        chosen = np.searchsorted(self._scale, self._scale[last] - rng.random(len(states)))
        return self._target[np.clip(chosen, first, last)]


class _Repair:
    """One unit's repair, with its true duration. Work that is interrupted is later resumed."""

    def __init__(self, law: Lifetime, moves: Process, runs: int, rng: np.random.Generator) -> None:
        self._law, self._rng = law, rng
        self._target = np.full(moves.size, -1)  # −1 where no crew is at work on this unit
        self._target[moves.source] = moves.target
        self._work_left = self._durations(runs)

    @np.errstate(all="ignore")
    def _durations(self, count: int) -> Array:
        return np.maximum(self._law._sample(count, self._rng), 0) if count else np.zeros(0)

    def next_time(self, runs: Indices, states: Indices, now: Array) -> Array:
        return np.where(self._target[states] >= 0, now + self._work_left[runs], np.inf)

    def work(self, runs: Indices, states: Indices, spans: Array) -> None:
        done = np.where(self._target[states] >= 0, spans, 0)
        self._work_left[runs] = np.maximum(self._work_left[runs] - done, 0)

    def finish(self, runs: Indices, states: Indices) -> Indices:
        self._work_left[runs] = self._durations(len(runs))  # for the unit's next failure
        return self._target[states]


def _clocks(process: Process) -> list[_Clock]:
    steady = process.keeping(process.constants[process.kind] > 0)
    clocks = [_Clock(Exponential(1), steady, steady.factor * process.constants[steady.kind])]
    for life, kinds in process.lives.items():
        moves = process.keeping(np.isin(process.kind, kinds))
        clocks.append(_Clock(life, moves, moves.factor))
    return clocks


def walk(process: Process, until: float, runs: int, seed: Seed) -> Iterator[tuple[Indices, Array]]:
    """Every run's state and time, at the start and after each round of moves."""
    rng = np.random.default_rng(seed)
    laws = {k: rate.duration for k, rate in enumerate(process.rates) if rate.duration is not None}
    clocks = _clocks(process.keeping(~np.isin(process.kind, list(laws))))
    repairs = [_Repair(x, process.keeping(process.kind == k), runs, rng) for k, x in laws.items()]
    states, now, going = np.full(runs, process.start), np.zeros(runs), np.arange(runs)
    for rounds in range(1, MAX_MOVES_PER_RUN + 1):
        yield states, now
        here, then = states[going], now[going]
        with np.errstate(all="ignore"):
            times = np.array(
                [clock.next_time(here, then, rng) for clock in clocks]
                + [repair.next_time(going, here, then) for repair in repairs]
            )
        moved = times.min(axis=0) <= until
        going, times = going[moved], times[:, moved]
        if not len(going):
            return
        now[going], first = times.min(axis=0), times.argmin(axis=0)
        for i, clock in enumerate(clocks):
            rung = going[first == i]
            states[rung] = clock.next_state(states[rung], rng)
        for i, repair in enumerate(repairs, start=len(clocks)):
            repair.work(going, here[moved], now[going] - then[moved])
            rung = going[first == i]
            states[rung] = repair.finish(rung, states[rung])
        # The pace so far tells early whether the end is out of reach.
        if rounds % 100 == 0 and len(going) > runs / 2:
            needed = rounds * until / now[going].mean()
            if needed > 10 * min(MAX_MOVES_PER_RUN, MAX_MOVES / runs) or rounds * runs > MAX_MOVES:
                break
    raise ValueError(
        f"This simulation would pass the limit of {MAX_MOVES:,} moves, or {MAX_MOVES_PER_RUN:,} "
        "in one run. Use fewer runs or a shorter time."
    )
