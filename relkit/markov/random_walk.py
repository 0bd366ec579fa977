"""Monte Carlo: follow many histories of the same chain, move by move."""

from abc import ABC, abstractmethod
from collections.abc import Iterator

import numpy as np

from relkit._base.forms import Array, Indices
from relkit.lifetimes.base import Lifetime
from relkit.lifetimes.exponential import Exponential
from relkit.markov.process import Process, Rate

MAX_RUNS = 2_000_000
MAX_MOVES = 100_000_000
MAX_MOVES_PER_RUN = 100_000

Seed = int | np.random.Generator | None


class _Choices:
    """Some of the moves, from which one is drawn in proportion to its weight."""

    def __init__(self, moves: Process, weights: Array) -> None:
        order = np.argsort(moves.source, kind="stable")
        source = moves.source[order]
        self._target, self._kind = moves.target[order], moves.kind[order]
        self.speed = np.bincount(moves.source, weights, moves.size)
        # Each state's moves share one unit of this scale, in proportion to their rates.
        self._scale = np.cumsum(weights[order] / self.speed[source])
        self._firsts = np.searchsorted(source, np.arange(moves.size + 1))

    def draw(self, states: Indices, rng: np.random.Generator) -> tuple[Indices, Indices]:
        """The next state of each, and the number of the rate that led there."""
        first, last = self._firsts[states], self._firsts[states + 1] - 1
        chosen = np.searchsorted(self._scale, self._scale[last] - rng.random(len(states)))
        chosen = np.clip(chosen, first, last)
        return self._target[chosen], self._kind[chosen]


class _Clock(ABC):
    """Something that can end a run's stay in its state. Each method takes the runs concerned."""

    @abstractmethod
    def next_time(self, runs: Indices, states: Indices, now: Array) -> Array:
        """When it would ring, if nothing else happened first."""

    @abstractmethod
    def ring(self, runs: Indices, states: Indices) -> tuple[Indices, Indices]:
        """The next states, and the numbers of the rates that led there."""

    def run_on(self, runs: Indices, states: Indices, spans: Array, kinds: Indices) -> None:  # noqa: B027
        """Note that the runs stayed this long in these states, and left by these rates."""


class _SystemAge(_Clock):
    """The moves whose rates are all multiples of one life's hazard, at the system's age."""

    def __init__(
        self, life: Lifetime, moves: Process, weights: Array, rng: np.random.Generator
    ) -> None:
        self._life, self._choices, self._rng = life, _Choices(moves, weights), rng

    def next_time(self, runs: Indices, states: Indices, now: Array) -> Array:
        speed = self._choices.speed[states]
        times, on = np.full(len(states), np.inf), speed > 0
        spent = np.where(now[on] > 0, self._life._cumulative_hazard(now[on]), 0)
        level = spent + self._rng.standard_exponential(len(spent)) / speed[on]
        times[on] = np.maximum(self._life._time_at(level), now[on])
        return times

    def ring(self, runs: Indices, states: Indices) -> tuple[Indices, Indices]:
        return self._choices.draw(states, self._rng)


class _UnitAge(_Clock):
    """One unit's failure, at its own age. It ages only while it runs, and a repair renews it.

    It fails when its hazard, times any added load, has used up an exponential allowance.
    """

    def __init__(self, rate: Rate, moves: Process, runs: int, rng: np.random.Generator) -> None:
        assert rate.life is not None
        self._life, self._renewed_by, self._rng = rate.life, rate.renewed_by, rng
        self._choices = _Choices(moves, moves.factor)
        self._age, self._H = np.zeros(runs), np.zeros(runs)
        self._allowance = rng.standard_exponential(runs)

    def next_time(self, runs: Indices, states: Indices, now: Array) -> Array:
        load = self._choices.speed[states]
        times, on = np.full(len(states), np.inf), load > 0
        at_failure = self._life._time_at(self._H[runs[on]] + self._allowance[runs[on]] / load[on])
        times[on] = now[on] + np.maximum(at_failure - self._age[runs[on]], 0)
        return times

    def ring(self, runs: Indices, states: Indices) -> tuple[Indices, Indices]:
        return self._choices.draw(states, self._rng)

    def run_on(self, runs: Indices, states: Indices, spans: Array, kinds: Indices) -> None:
        load = self._choices.speed[states]
        aged = runs[has_run := (load > 0) & (spans > 0)]
        self._age[aged] += spans[has_run]
        H = self._life._cumulative_hazard(self._age[aged])
        used = load[has_run] * (H - self._H[aged])
        self._allowance[aged], self._H[aged] = np.fmax(self._allowance[aged] - used, 0), H
        new = runs[kinds == self._renewed_by]
        self._age[new], self._H[new] = 0, 0
        self._allowance[new] = self._rng.standard_exponential(len(new))


class _Repair(_Clock):
    """One unit's repair, with its true duration. Work that is interrupted is later resumed."""

    def __init__(self, kind: int, process: Process, runs: int, rng: np.random.Generator) -> None:
        law, moves = process.rates[kind].duration, process.keeping(process.kind == kind)
        assert law is not None
        self._law, self._kind, self._rng = law, kind, rng
        self._target = np.full(moves.size, -1)  # −1 where no crew is at work on this unit
        self._target[moves.source] = moves.target
        self._work_left = self._durations(runs)

    def _durations(self, count: int) -> Array:
        return np.maximum(self._law._sample(count, self._rng), 0) if count else np.zeros(0)

    def next_time(self, runs: Indices, states: Indices, now: Array) -> Array:
        return np.where(self._target[states] >= 0, now + self._work_left[runs], np.inf)

    def ring(self, runs: Indices, states: Indices) -> tuple[Indices, Indices]:
        return self._target[states], np.full(len(runs), self._kind)

    def run_on(self, runs: Indices, states: Indices, spans: Array, kinds: Indices) -> None:
        done = np.where(self._target[states] >= 0, spans, 0)
        self._work_left[runs] = np.maximum(self._work_left[runs] - done, 0)
        finished = runs[kinds == self._kind]
        self._work_left[finished] = self._durations(len(finished))  # for the unit's next failure


@np.errstate(all="ignore")
def _clocks(process: Process, runs: int, rng: np.random.Generator) -> list[_Clock]:
    stand_ins = [k for k, rate in enumerate(process.rates) if rate.is_a_stand_in]
    exact = process.keeping(~np.isin(process.kind, stand_ins))
    steady = exact.keeping(exact.constants[exact.kind] > 0)
    weights = steady.factor * exact.constants[steady.kind]
    clocks: list[_Clock] = [_SystemAge(Exponential(1), steady, weights, rng)]
    for life, kinds in exact.lives.items():
        moves = exact.keeping(np.isin(exact.kind, kinds))
        clocks.append(_SystemAge(life, moves, moves.factor, rng))
    for k in stand_ins:
        if process.rates[k].life is None:
            clocks.append(_Repair(k, process, runs, rng))
        else:
            clocks.append(_UnitAge(process.rates[k], process.keeping(process.kind == k), runs, rng))
    return clocks


def _first_states(process: Process, runs: int, rng: np.random.Generator) -> Indices:
    if len(process.starts) == 1:
        return np.full(runs, next(iter(process.starts)))
    return rng.choice(process.size, runs, p=process.initial / process.initial.sum())


@np.errstate(all="ignore")
def _move(
    clocks: list[_Clock], going: Indices, states: Indices, now: Array, until: float
) -> Indices:
    """Take each run to its next state. Those that get there in time go on."""
    times = np.array([clock.next_time(going, states[going], now[going]) for clock in clocks])
    moved = times.min(axis=0) <= until
    going, times = going[moved], times[:, moved]
    here, spans, first = states[going], times.min(axis=0) - now[going], times.argmin(axis=0)
    now[going], kinds = times.min(axis=0), np.zeros_like(going)
    for i, clock in enumerate(clocks):
        rung = first == i
        states[going[rung]], kinds[rung] = clock.ring(going[rung], here[rung])
    for clock in clocks:
        clock.run_on(going, here, spans, kinds)
    return np.asarray(going)


def walk(process: Process, until: float, runs: int, seed: Seed) -> Iterator[tuple[Indices, Array]]:
    """Every run's state and time, at the start and after each round of moves."""
    rng = np.random.default_rng(seed)
    clocks = _clocks(process, runs, rng)
    states, now, going = _first_states(process, runs, rng), np.zeros(runs), np.arange(runs)
    for rounds in range(1, MAX_MOVES_PER_RUN + 1):
        yield states, now
        going = _move(clocks, going, states, now, until)
        if not len(going):
            return
        # The pace so far tells early whether the end is out of reach.
        if rounds % 100 == 0 and len(going) > runs / 2:
            needed = rounds * until / now[going].mean()
            if needed > 10 * min(MAX_MOVES_PER_RUN, MAX_MOVES / runs) or rounds * runs > MAX_MOVES:
                break
    raise ValueError(
        f"This simulation would pass the limit of {MAX_MOVES:,} moves, or {MAX_MOVES_PER_RUN:,} "
        "in one run. Use fewer runs or a shorter time."
    )
