"""What a chain is: its states, its matrices and its equations."""

from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from typing import Any, Self

import numpy as np
from scipy import sparse

from relkit._base import checks
from relkit._base.display import Maths, Table
from relkit._base.forms import Answer, Indices, Value, is_symbolic
from relkit.lifetimes.base import Lifetime
from relkit.markov.from_labels import Transitions, labelled_process, matrix_transitions
from relkit.markov.from_system import Dynamics, LoadSharing, system_process
from relkit.markov.measures import checked_time
from relkit.markov.repairs import approximation_notice
from relkit.markov.solvers.request import MAX_DENSE_STATES
from relkit.markov.timed_rates import with_time_read
from relkit.systems.structure import Structure

MAX_SYMBOLIC_MATRIX = 128


class StateModel:
    """The half of ``MarkovChain`` that describes the model, and solves nothing."""

    def __init__(
        self,
        transitions: Transitions,
        up: Iterable[Hashable],
        start: Hashable = None,
        states: Sequence[Hashable] | None = None,
    ) -> None:
        self._set_labelled(transitions, up, start, states)

    def _set_labelled(
        self,
        transitions: Transitions,
        up: Iterable[Hashable],
        start: Hashable,
        states: Sequence[Hashable] | None,
    ) -> None:
        process, self._labels = labelled_process(transitions, up, start, states)
        self._process = with_time_read(process)
        self._unit_names: list[str] = []
        if start is None and not process.up[0]:
            first, working = self._labels[0], self._labels[int(process.up.argmax())]
            checks.warn(
                f"The chain starts in its first state, {first!r}, which is down, so its "
                f"reliability and MTTF are 0. Name the start, as in start={working!r}, or give "
                f"start={first!r} if that is meant."
            )

    _codes: Indices
    """For a chain made from a system, the failed units of each state, as bits."""

    @classmethod
    def from_matrix(
        cls,
        rho: Value,
        up: Iterable[Hashable],
        start: Hashable = None,
        states: Sequence[Hashable] | None = None,
    ) -> Self:
        """From ρ, whose entry (i, j) is the rate from state i to state j, counting from 1.

        >>> rk.MarkovChain.from_matrix([[-lam, lam], [mu, -mu]], up=[1]).steady_availability()
        mu/(lambda + mu)
        """
        transitions, labels = matrix_transitions(rho, states)
        chain = cls.__new__(cls)
        chain._set_labelled(transitions, up, start, labels)
        return chain

    @classmethod
    def from_system(
        cls,
        system: Lifetime,
        crews: int | None = None,
        priority: Iterable[Any] | None = None,
        load_sharing: LoadSharing | None = None,
        *,
        repair_clock: str = "repair",
    ) -> Self:
        """From a block diagram. A state is named by the tuple of its failed units.

        The first ``crews`` failed units in ``priority`` are under repair; by default, all that
        have a repair distribution. A unit left out of ``priority`` is never repaired.
        ``load_sharing={("a", "b"): 0.5}`` adds 50 % to b's rate while a is down.

        A repair time that is not exponential is replaced, with a warning, by the constant rate
        of the same mean; ``simulate`` draws the true durations. ``repair_clock="system"`` reads
        its hazard at the system's age instead, as is always done for phases of constant rate.

        >>> rk.MarkovChain.from_system(rk.parallel(a, b), crews=1).states
        [(), ('a',), ('b',), ('a', 'b')]
        """
        if not isinstance(system, Lifetime):
            raise TypeError(
                f"from_system takes a system, such as rk.parallel(a, b), got {system!r}."
            )
        chain, structure = cls.__new__(cls), Structure(system)
        dynamics = Dynamics(structure, crews, priority, load_sharing, repair_clock)
        process, chain._codes = system_process(dynamics)
        chain._process = with_time_read(process)
        if notice := approximation_notice(dynamics.rates):
            checks.warn(notice)
        chain._unit_names = list(structure.places)
        return chain

    def __len__(self) -> int:
        return self._process.size

    def __repr__(self) -> str:
        return f"<MarkovChain with {len(self):,} states, {self._process.up.sum():,} of them up>"

    @cached_property
    def states(self) -> list[Any]:
        """The states' names. The first is state 1.

        >>> rk.MarkovChain({("up", "down"): lam}, up=["up"]).states
        ['up', 'down']
        """
        if not self._unit_names:
            return self._labels
        names = list(enumerate(self._unit_names))
        return [tuple(n for i, n in names if code >> i & 1) for code in self._codes.tolist()]

    @property
    def up_states(self) -> list[int]:
        """The numbers of the up states, counting from 1.

        >>> rk.MarkovChain.from_system(rk.parallel(a, b)).up_states
        [1, 2, 3]
        """
        return [int(i) + 1 for i in np.flatnonzero(self._process.up)]

    @property
    def _levels(self) -> Indices:
        """Each state's number of failed units, or else its distance from the start."""
        if self._unit_names:
            return np.bitwise_count(self._codes).astype(np.intp)
        moves = self._process.distances
        return np.nan_to_num(moves, posinf=moves[np.isfinite(moves)].max() + 1).astype(np.intp)

    def state_table(self) -> Table:
        """Each state's number, its units (1 works, 0 failed) or its name, and whether it is up.

        >>> rk.MarkovChain.from_system(rk.series(a, b)).state_table()[1]
        (2, 0, 1, 'down')
        """
        units = self._unit_names
        cells = ([int(u not in state) for u in units] or [state] for state in self.states)
        verdicts = np.where(self._process.up, "up", "down").tolist()
        rows = [(i + 1, *row, verdicts[i]) for i, row in enumerate(cells)]
        return Table(["state", *(units or ["name"]), "system"], rows)

    def generator(self, t: Value = None) -> Answer:
        """Q = ρᵀ, for P′ = QP. Lifetimes whose rates vary need a time t.

        It is a SymPy matrix with symbols, and otherwise an array, sparse past 2048 states.

        >>> rk.MarkovChain({("up", "down"): lam}, up=["up"]).generator().tolist()
        [[-lambda, 0], [lambda, 0]]
        """
        process = with_time_read(self._process, t)
        if process.lives and t is None:
            t = process.time
        t = checked_time(t) if process.lives else 0.0
        if process.is_symbolic or is_symbolic(t):
            if len(self) > MAX_SYMBOLIC_MATRIX:
                raise ValueError(f"A symbolic matrix is limited to {MAX_SYMBOLIC_MATRIX} states.")
            return process.symbolic_generator(t)
        with np.errstate(all="ignore"):
            flows = process.flows(process.rates_at(t))
        Q = sparse.csr_array(flows.T - sparse.diags_array(flows.sum(axis=1)))
        return Q if len(self) > MAX_DENSE_STATES else Q.toarray()

    def rate_matrix(self, t: Value = None) -> Answer:
        """ρ: entry (i, j) is the rate from state i to state j, and each row adds up to 0.

        >>> rk.MarkovChain({("up", "down"): lam}, up=["up"]).rate_matrix().tolist()
        [[-lambda, lambda], [0, 0]]
        """
        return self.generator(t).T

    def equations(self) -> Maths:
        """The Kolmogorov equations, typeset.

        >>> rk.MarkovChain({("up", "down"): lam, ("down", "up"): mu}, up=["up"]).equations()
        P1' = mu P2 - lambda P1
        P2' = lambda P1 - mu P2
        """
        from relkit.markov.symbolic.closed_forms import equations

        return equations(self._process)
