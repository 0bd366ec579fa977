"""The bare bones of a chain: numbered states, and the moves between them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from graphlib import CycleError, TopologicalSorter
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse import csgraph

from relkit._base import checks
from relkit._base.forms import (
    Answer,
    Array,
    Expression,
    Indices,
    Scalar,
    Value,
    as_expression,
    exact,
    is_symbolic,
)
from relkit._base.language import tr
from relkit.lifetimes.base import Lifetime
from relkit.lifetimes.from_hazard import checked_life

MAX_STATES = 2**18
_FEW_STATES = 20

Mask = NDArray[np.bool_]


class Rate(NamedTuple):
    """``value`` is a number, an expression, or a lifetime whose hazard is the rate."""

    name: str
    value: Any
    symbol: str = ""
    """How a diagram writes it, in TeX."""
    duration: Lifetime | None = None
    """The true law of a repair, where ``value`` is only the constant rate of the same mean."""
    life: Lifetime | None = None
    """The same for a unit's life, which is counted from the end of its last repair."""
    renewed_by: int | None = None
    """The number of that repair's rate."""

    @property
    def is_a_stand_in(self) -> bool:
        return self.duration is not None or self.life is not None


def checked_rate(name: str, value: Value) -> Answer:
    if not isinstance(value, Lifetime):
        return checks.non_negative(name, value)
    constant = checked_life(value).constant_rate
    if constant is None and not value.is_symbolic and (drops := value._drops()):
        checks.warn(
            tr(
                "The R of {life} falls at once at t = {time:g}. No rate can describe that, so the "
                "chain is right only before then. Block formulas take it into account.",
                life=repr(value),
                time=drops[0][0],
            )
        )
    return value if constant is None else constant


@dataclass(frozen=True)
class Process:
    """Move m leads from ``source[m]`` to ``target[m]``, at ``factor[m]`` times rate ``kind[m]``."""

    source: Indices
    target: Indices
    kind: Indices
    factor: NDArray[Any]
    rates: list[Rate]
    up: Mask
    starts: Mapping[int, Scalar]
    """The states that it may begin in, each with its probability."""
    time: Expression = None
    """The user's symbol for time, if a rate was written with one."""

    @property
    def size(self) -> int:
        return len(self.up)

    @cached_property
    def lives(self) -> dict[Lifetime, list[int]]:
        """The lifetimes behind the rates that vary, each with the rates that use it."""
        found: dict[Lifetime, list[int]] = {}
        for k, rate in enumerate(self.rates):
            if isinstance(rate.value, Lifetime) and self._is_used[k]:
                found.setdefault(rate.value, []).append(k)
        return found

    @cached_property
    def _is_used(self) -> Mask:
        return np.bincount(self.kind, minlength=len(self.rates)) > 0

    @cached_property
    def is_symbolic(self) -> bool:
        values = [*(rate.value for rate in self.rates), *self.starts.values()]
        return self.factor.dtype == object or any(
            x.is_symbolic if isinstance(x, Lifetime) else is_symbolic(x) for x in values
        )

    @cached_property
    def constants(self) -> Array:
        """Each rate's value, with 0 for those that vary."""
        return np.array([0.0 if isinstance(r.value, Lifetime) else r.value for r in self.rates])

    def rates_at(self, t: float) -> Array:
        values = self.constants.copy()
        for life, kinds in self.lives.items():
            values[kinds] = life._hazard(np.array([t]))[0]
        return values

    def _move_rates(self, rates: Array | None) -> Array:
        return np.asarray(self.factor * (self.constants if rates is None else rates)[self.kind])

    def flows(self, rates: Array | None = None) -> sparse.csr_array:
        """ρ without its diagonal, for these values of the rates."""
        values = self._move_rates(rates)
        return sparse.csr_array((values, (self.source, self.target)), shape=(self.size,) * 2)

    def generator(self, rates: Array | None = None) -> Array:
        """Q, as a dense matrix."""
        values, n = self._move_rates(rates), self.size
        flows = np.bincount(self.target * n + self.source, values, n * n).reshape(n, n)
        return np.asarray(flows - np.diag(flows.sum(axis=0)), dtype=float)

    def rate_expressions(
        self, t: Value = None, form: Callable[[Any], Expression] = as_expression
    ) -> dict[tuple[int, int], Expression]:
        """The total rate between each pair of states. ``form`` turns each number into SymPy."""
        used = {k: self.rates[k].value for k in np.flatnonzero(self._is_used).tolist()}
        values = {k: form(x.hazard(t) if isinstance(x, Lifetime) else x) for k, x in used.items()}
        totals: dict[tuple[int, int], Expression] = {}
        for i, j, k, factor in self.moves():
            totals[i, j] = totals.get((i, j), 0) + form(factor) * values[k]
        return totals

    def moves(self) -> list[tuple[int, int, int, Any]]:
        """Each move's source, target, kind and factor."""
        columns = (self.source, self.target, self.kind, self.factor)
        return list(zip(*(column.tolist() for column in columns), strict=True))

    def symbolic_generator(
        self, t: Value = None, form: Callable[[Any], Expression] = as_expression
    ) -> Expression:
        import sympy

        Q = sympy.zeros(self.size)
        for (i, j), rate in self.rate_expressions(t, form).items():
            Q[j, i] += rate
            Q[i, i] -= rate
        return Q

    @cached_property
    def links(self) -> sparse.csr_array:
        """Which moves exist, whatever their rates."""
        ones = np.ones(len(self.source))
        return sparse.csr_array((ones, (self.source, self.target)), shape=(self.size,) * 2)

    @cached_property
    def distances(self) -> Array:
        """The fewest moves from the start to each state; infinite if it cannot be reached."""
        if self.size <= _FEW_STATES:  # setting up a sparse search would cost more than this one
            found = np.full(self.size, np.inf)
            found[list(self.starts)], moves = 0, 0
            while len(
                new := self.target[(found[self.source] == moves) & np.isinf(found[self.target])]
            ):
                found[new] = moves = moves + 1
            return found
        return np.asarray(
            csgraph.dijkstra(self.links, indices=list(self.starts), unweighted=True, min_only=True)
        )

    @property
    def initial(self) -> Array:
        """P(0)."""
        found = np.zeros(self.size)
        found[list(self.starts)] = list(self.starts.values())
        return found

    @property
    def exact_initial(self) -> Expression:
        """P(0), as a column of fractions and symbols."""
        import sympy

        return sympy.Matrix([exact(self.starts.get(i, 0)) for i in range(self.size)])

    def starts_by(self, group: Sequence[int] | Indices) -> dict[int, Scalar]:
        """The starts, once each state i has become ``group[i]``."""
        merged: dict[int, Scalar] = {}
        for state, share in self.starts.items():
            merged[int(group[state])] = merged.get(int(group[state]), 0) + share
        return merged

    @property
    def breakpoints(self) -> Array:
        times = np.array([t for life in self.lives for t in life._breakpoints()], dtype=float)
        return np.unique(times[times > 0])

    def sum_of(self, *, up: bool) -> Array:
        """A column that adds up the up states, or the down states."""
        return np.asarray(self.up == up, dtype=float)[:, None]

    def during(self, t: float) -> "Process":
        """The same between the breakpoints around t, and quicker to evaluate there."""
        phase = {life: checked_rate("A rate", life._phase_at(t)) for life in self.lives}
        return replace(
            self, rates=[r._replace(value=phase.get(r.value, r.value)) for r in self.rates]
        )

    def keeping(self, moves: Mask) -> "Process":
        names = ("source", "target", "kind", "factor")
        return replace(self, **{name: getattr(self, name)[moves] for name in names})

    @cached_property
    def stopped(self) -> "Process":
        """The same states, but a down state is never left."""
        return self.keeping(self.up[self.source])

    @cached_property
    def live(self) -> Indices:
        """The up states that can be reached before the first failure."""
        return np.flatnonzero(self.up & np.isfinite(self.stopped.distances))

    @cached_property
    def until_failure(self) -> "Process":
        """All that reliability needs: the ``live`` states, and then one state for "failed"."""
        n = len(self.live)
        place = np.full(self.size, n)
        place[self.live] = np.arange(n)
        kept = self.keeping(place[self.source] < n)
        moved = replace(kept, source=place[kept.source], target=place[kept.target])
        return replace(moved, up=np.arange(n + 1) < n, starts=self.starts_by(place))

    def forward_order(self) -> list[int] | None:
        """The states so that every move leads forward, or None if the chain can come back."""
        earlier: dict[int, list[int]] = {state: [] for state in range(self.size)}
        for i, j, _, _ in self.moves():
            earlier[j].append(i)
        try:
            return list(TopologicalSorter(earlier).static_order())
        except CycleError:
            return None

    def classes(self) -> tuple[Indices, Mask]:
        """Each state's communicating class, and whether that class is closed: never left."""
        _, label = csgraph.connected_components(self.links, connection="strong")
        leaky = label[self.source[label[self.source] != label[self.target]]]
        return label.astype(np.intp), ~np.isin(label, leaky)


def without_idle_moves(process: Process) -> Process:
    """A move at rate 0 would make a state look reachable."""
    is_zero = np.array([rate.value in (0, 0.0) for rate in process.rates], dtype=bool)
    return process.keeping(~is_zero[process.kind] & (process.factor != 0))


class TooManyStates(ValueError):
    """The chain would pass the limit."""


def require_few_states(count: float) -> None:
    if count > MAX_STATES:
        raise TooManyStates(
            f"This model passes the limit of {MAX_STATES:,} states (18 independent units). "
            "Equal units of one block are counted instead, unless lump=False is given or their "
            "crews or loads differ. Model parts that share no crew or load as separate chains."
        )
