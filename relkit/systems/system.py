"""What every system can tell, besides all that a lifetime can."""

from collections.abc import Iterable
from functools import cached_property
from itertools import combinations
from typing import Any

import numpy as np

from relkit._base import checks
from relkit._base.display import Table
from relkit._base.forms import Answer, Array, Expression, Value, is_symbolic, plain
from relkit._base.language import later
from relkit.lifetimes.base import (
    NEAR_UNDERFLOW,
    Change,
    Lifetime,
    cumulative_hazard_from,
    evaluate_symbolic,
)
from relkit.lifetimes.from_hazard import total_rate
from relkit.systems import outages
from relkit.systems.availability import Plant
from relkit.systems.evaluation import Evaluation
from relkit.systems.importance import importance
from relkit.systems.mean_availability import mean_availability
from relkit.systems.minimal_sets import minimal_sets
from relkit.systems.structure import Structure

MAX_TABLE_UNITS = 16


class System(Lifetime):
    """Units joined so that they work or fail together. A system is itself a lifetime.

    >>> pump = rk.Exponential(0.02)
    >>> rk.series(rk.parallel(pump, pump), 0.99).reliability(10)
    0.95747...
    """

    has_names: bool
    """True if it holds a ``Component``."""
    has_gates = False
    """True if it was written as a fault tree."""

    @cached_property
    def structure(self) -> Structure:
        """Its units and blocks, laid out flat."""
        return Structure(self)

    @cached_property
    def evaluation(self) -> Evaluation:
        """Its independent inputs, and the steps that combine them."""
        return Evaluation(self.structure)

    @property
    def unit_names(self) -> list[str]:
        """The units in the order written. Those without a name are numbered from "1".

        >>> rk.series(rk.Component("valve", 0.9), 0.8, 0.7).unit_names
        ['valve', '1', '2']
        """
        return list(self.structure.places)

    def text(self, *, faults: bool | None = None, values: bool = True) -> str:
        """What ``rk.blocks`` reads back, or with ``faults`` what ``rk.fault_tree`` does.

        Unless told, a system that was written as a fault tree stays one.

        >>> rk.series(a, rk.parallel(b, c)).text(values=False)
        'a & (b | c)'
        """
        from relkit.systems.as_text import system_text  # which loads SymPy

        return system_text(self.structure, self.has_gates if faults is None else faults, values)

    def works(self, failed: Iterable[str] = ()) -> bool:
        """Is the system up while these units are down?

        >>> bridge.works(failed=["a", "d"]), bridge.works(failed=["a", "b"])
        (True, False)
        """
        working = np.ones((len(self.structure.units), 1), dtype=bool)
        for name in [failed] if isinstance(failed, str) else failed:
            working[self.structure.place(name)] = False
        return bool(self.structure.works(working)[0])

    def minimal_paths(self) -> list[frozenset[str]]:
        """The smallest sets of units that keep the system up by themselves.

        >>> [sorted(path) for path in bridge.minimal_paths()]
        [['a', 'c'], ['b', 'd'], ['a', 'd', 'e'], ['b', 'c', 'e']]
        """
        return minimal_sets(self.structure, cuts=False)

    def minimal_cuts(self) -> list[frozenset[str]]:
        """The smallest sets of units whose failure brings the system down.

        >>> [sorted(cut) for cut in bridge.minimal_cuts()]
        [['a', 'b'], ['c', 'd'], ['a', 'd', 'e'], ['b', 'c', 'e']]
        """
        return minimal_sets(self.structure, cuts=True)

    def state_table(self) -> Table:
        """Every state (1 works, 0 failed), by number of failures and then in unit order.

        >>> rk.parallel(0.9, 0.8).state_table()
        state  1  2  system
            1  1  1      up
            2  0  1      up
            3  1  0      up
            4  0  0    down
        """
        n = len(self.unit_names)
        if n > MAX_TABLE_UNITS:
            raise ValueError(
                f"A state table is limited to {MAX_TABLE_UNITS} units, and this system has {n}. "
                ".reliability() does not need one, and still works."
            )
        failures = [down for size in range(n + 1) for down in combinations(range(n), size)]
        states = [[int(i not in down) for i in range(n)] for down in failures]
        up = self.structure.works(np.array(states, dtype=bool).T)
        rows = [
            (i + 1, *state, later("up") if up[i] else later("down"))
            for i, state in enumerate(states)
        ]
        return Table([later("state"), *self.unit_names, later("system")], rows)

    def importance(self, t: Value = None, kind: str = "birnbaum") -> dict[str, Answer]:
        """How much each unit matters. A standby group counts as one unit, named like "a+b".

        With F the system's unreliability at t, and Fᵢ the unit's, ``kind`` is one of:

        - "birnbaum": ∂F/∂Fᵢ, the probability that the unit decides whether the system is up.
        - "criticality": that times Fᵢ/F, the share of F that a perfect unit would remove.
        - "fussell-vesely": the probability that a minimal cut that holds the unit has failed,
          given that the system has.
        - "achievement": F with the unit failed, over F. It is the risk achievement worth.
        - "reduction": F over F with the unit perfect. It is the risk reduction worth.
        - "downtime": the long-run unavailability that a perfect unit would remove. It takes no t.

        Only "downtime" counts repair. The others ask which unit matters to a mission of length
        t in which no failed unit is repaired, even if the units have ``repair=``.

        >>> rk.series(0.9, 0.5).importance()
        {'1': 0.5, '2': 0.9}
        """
        system = self._timed_by(t)
        return importance(system, system.structure, system.evaluation, t, kind)

    def availability(self, t: Value) -> Answer:
        """A(t), the probability of being up at t. Each unit with ``repair=`` has its own crew.

        A repair makes a unit as good as new, and the others run on while the system is down.

        >>> rk.parallel(a, b).availability(100)
        0.99852...
        """
        return self._timed_by(t)._availability(checks.non_negative("time t", t, many=True), 0)

    def unavailability(self, t: Value) -> Answer:
        """1 − A(t), with all its digits.

        >>> rk.parallel(a, b).unavailability(100)
        0.001479...
        """
        return self._timed_by(t)._availability(checks.non_negative("time t", t, many=True), 1)

    def steady_availability(self) -> Answer:
        """The share of time spent up, in the long run.

        >>> rk.series(a, b).steady_availability()
        0.92455...
        """
        return self._availability(None, 0)

    def steady_unavailability(self) -> Answer:
        """The share of time spent down, in the long run, with all its digits.

        >>> rk.parallel(a, b).steady_unavailability()
        0.001479...
        """
        return self._availability(None, 1)

    def mean_availability(self, until: Value) -> Answer:
        """The expected share of the time from 0 to ``until`` that is spent up: the mean of A(t).

        >>> a.mean_availability(10)
        0.96889...
        """
        until = checks.non_negative("until", until, many=True)
        return mean_availability(self._timed_by(until)._plant(), until)

    def failure_frequency(self) -> Answer:
        """How often the system goes down, per unit of time, in the long run.

        >>> rk.parallel(a, b).failure_frequency()
        0.001479...
        """
        return outages.failure_frequency(self._plant())

    def mean_down_time(self) -> Answer:
        """The mean length of an outage in the long run; infinite if one may never end.

        >>> round(rk.parallel(a, b).mean_down_time(), 9)
        1.0
        """
        return outages.mean_down_time(self._plant())

    def _plant(self) -> Plant:
        return Plant(self.structure, self.evaluation)

    def _availability(self, t: Value, side: int) -> Answer:
        plant = self._plant()

        def at(time: Value) -> Answer:
            return plant.chances(time)[side]

        if is_symbolic(t) or plant.is_symbolic:
            return at(None) if t is None else evaluate_symbolic(at, t)
        with np.errstate(all="ignore"):
            return plain(at(None)[0] if t is None else at(np.ravel(t)).reshape(np.shape(t)))

    def with_parameters(self, change: Change, unit: str = "") -> Lifetime:
        structure, made = self.structure, list[Lifetime]()
        lives: dict[object, Lifetime] = {}  # equal units with no name change together
        groups = 0
        for node in structure.nodes:
            if node.gate:
                groups += hasattr(node.gate, "dormant_rate")
                group = f"{unit} {groups if groups > 1 else ''}".strip()
                made.append(node.gate.with_parts([made[i] for i in node.children], change, group))
                continue
            name, life, _ = structure.units[node.unit]
            named = structure.named.get(name)
            if (key := name if named else life) not in lives:
                lives[key] = (named or life).with_parameters(change, f"{unit} {name}".strip())
            made.append(lives[key])
        if self.has_gates:
            made[-1].has_gates = True  # type: ignore[attr-defined]
        return made[-1]

    def _chances(self, t: Array) -> tuple[Array, Array]:
        reliability, unreliability = self.evaluation.chances(t)
        return reliability, unreliability

    def _cumulative_hazard(self, t: Array) -> Array:
        reliability, unreliability = self._chances(t)
        result = cumulative_hazard_from(reliability, unreliability)
        if (far := reliability < NEAR_UNDERFLOW).any():
            result[far] = self.evaluation.hazards(t[far])[0]
        return result

    def _hazard(self, t: Array) -> Array:
        result = self.evaluation.hazards(t)[2]
        lives = (source.life for source in self.evaluation.sources.values())
        if (t == 0).any() and any(np.isinf(life._hazard(np.zeros(1))[0]) for life in lives):
            result[t == 0] = self._hazard_just_after_zero()
        return result

    def _hazard_just_after_zero(self) -> float:
        """A unit's infinite h(0) may meet its partner's F(0) = 0, so only the limit has a meaning.

        This early, the hazard is c·tᵖ. Two instants tell the sign of p, and so the limit.
        """
        later, earlier = self.evaluation.hazards(np.array([1e-80, 1e-100]))[2]
        if np.isclose(later, earlier, rtol=1e-6, atol=0):
            return float(earlier)
        return np.inf if earlier > later else 0.0

    def _near_hazard(self, t: Array) -> Array:
        return cumulative_hazard_from(*self._chances(t))

    def _breakpoints(self) -> tuple[float, ...]:
        sources = self.evaluation.sources.values()
        return tuple({time for source in sources for time in source.life._breakpoints()})

    def _reliability_of(self, t: Expression) -> Expression:
        return self.evaluation.formula(t)

    @cached_property
    def _in_series(self) -> list[Lifetime]:
        """Independent lives, the first of which to fail ends the system. Empty if it has none."""
        structure, lives = self.structure, dict[tuple[int, int], Any]()
        pending = [len(structure.nodes) - 1]
        while pending:
            node = structure.nodes[index := pending.pop()]
            if node.gate is None:
                lives[0, node.unit] = structure.units[node.unit].life
            elif len(node.children) == getattr(node.gate, "_needed", 0):
                pending += reversed(node.children)
            elif node.is_module and node.gate is not self:  # type: ignore[comparison-overlap]
                lives[1, index] = node.gate
            else:
                return []
        return list(lives.values())

    @property
    def constant_rate(self) -> Answer:
        return total_rate(self._in_series) if self._in_series else None

    def _hazard_of(self, t: Expression) -> Expression:
        if not self._in_series:
            return super()._hazard_of(t)
        self._reliability_of(t)  # which refuses a formula that is too large
        return sum(life._hazard_of(t) for life in self._in_series)

    def _density_of(self, t: Expression) -> Expression:
        if self.constant_rate is None:
            return super()._density_of(t)
        return self._hazard_of(t) * self._reliability_of(t)
