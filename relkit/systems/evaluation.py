"""Working out a system from the inside out.

A block of independent parts uses its own rule. Where parts share a unit, the smallest
block around them gets a decision diagram, which counts that unit once.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeVar

import numpy as np

from relkit._base.forms import Array, Expression
from relkit.lifetimes.base import Lifetime
from relkit.systems import scaled
from relkit.systems.diagram import Builder, Diagram
from relkit.systems.rules import Chances
from relkit.systems.structure import Gate, Node, Structure

MAX_WRITTEN_LENGTH = 2000
MAX_SYMBOLIC_DEPTH = 30
_VALUES_AT_ONCE = 4_000_000
_GROUP = 250
"""A wider series or parallel block is worked out this many parts at a time, to save memory."""

T = TypeVar("T")


class DiagramGate(Gate):
    """A rule that is given as a decision diagram."""

    def __init__(self, diagram: Diagram, inputs: int) -> None:
        self._diagram, self._inputs = diagram, inputs

    def _asking_order(self) -> Sequence[int]:
        return range(self._inputs)

    def combine(self, parts: Sequence[Chances]) -> Chances:
        return self._diagram.chances(parts)

    def _decide(self, builder: Builder, parts: Sequence[int]) -> int:
        return builder.substitute(self._diagram, parts)

    def _formula(self, parts: Sequence[Expression]) -> Expression:
        return super()._formula(parts) + 0 * parts[0]  # SymPy even when it is always up

    def _written_length(self, parts: Sequence[float]) -> float:
        return self._diagram.written_length() * sum(parts) / len(parts)

    @property
    def _diagram_size(self) -> int:
        return self._diagram.size


class Source(NamedTuple):
    """An independent input: a unit, or a standby group taken as one."""

    name: str
    life: Lifetime


class Evaluation:
    """The independent inputs of a system, and the steps that combine them."""

    def __init__(self, structure: Structure) -> None:
        self.sources: dict[int, Source] = {}
        self._steps: list[tuple[int, Gate, list[int]]] = []
        self._nodes = list(structure.nodes)  # and then the groups that wide blocks are cut into
        self._top = len(structure.nodes) - 1
        pending = [self._top]
        while pending:
            pending += self._plan(structure, pending.pop())
        self._steps.reverse()
        self.sources = {index: self.sources[index] for index in sorted(self.sources)}
        lives = [source.life for source in self.sources.values()]
        uses = Counter(map(id, lives))
        self._repeated_lives = {id(life): life for life in lives if uses[id(life)] > 1}
        self._held = len(self._repeated_lives) + self._most_held()

    def _plan(self, structure: Structure, index: int) -> list[int]:
        """Record how one node is worked out, and return the nodes that this needs."""
        node = self._nodes[index]
        if not node.gate:
            unit = structure.units[node.unit]
            self.sources[index] = Source(unit.name, unit.life)
            return []
        independent = not structure.shares_units or all(
            structure.nodes[child].is_module for child in node.children
        )
        if independent and (life := node.gate._as_one_life):
            self.sources[index] = Source("+".join(structure.names(structure.below(index))), life)
            return []
        gate, inputs = node.gate, node.children
        if not independent:
            _refuse_shared_standby(structure, index)
            diagram, inputs = structure.diagram(index, down_to_units=False)
            gate = DiagramGate(diagram, len(inputs))
        elif gate._is_associative and len(inputs) > _GROUP:
            first = len(self._nodes)
            starts = range(0, len(inputs), _GROUP)
            self._nodes += [Node(gate, inputs[start : start + _GROUP]) for start in starts]
            inputs = list(range(first, len(self._nodes)))
        self._steps.append((index, gate, inputs))
        return inputs

    def _most_held(self) -> int:
        """The most values in memory at once, for each time, while the steps are run."""
        most, waiting = 1, 0
        blocks = {index for index, _, _ in self._steps}
        for _, gate, needed in self._steps:
            working = len(needed) if gate._is_associative else gate._diagram_size
            most = max(most, waiting + working)
            waiting += 1 - len(blocks.intersection(needed))
        return most

    def fold(self, of_life: Callable[[Lifetime], T], combine: Callable[[Gate, list[T]], T]) -> T:
        """Give each input a value, and combine the values up to the whole system."""
        known = {key: of_life(life) for key, life in self._repeated_lives.items()}

        def value_of(index: int) -> T:
            life = self.sources[index].life
            return known[id(life)] if id(life) in known else of_life(life)

        return self.combine_up(value_of, combine)

    def run(self, inputs: Sequence[T], combine: Callable[[Gate, list[T]], T]) -> T:
        return self.combine_up(dict(zip(self.sources, inputs, strict=True)).__getitem__, combine)

    def combine_up(self, value_of: Callable[[int], T], combine: Callable[[Gate, list[T]], T]) -> T:
        # Each input is worked out only when it is needed, so few arrays are held at once.
        values: dict[int, T] = {}
        for index, gate, needed in self._steps:
            parts = [values.pop(i) if i in values else value_of(i) for i in needed]
            values[index] = combine(gate, parts)
        return values[self._top] if self._steps else value_of(self._top)

    def chances(self, t: Array) -> list[Array]:
        """R and F."""

        def work(x: Array) -> Sequence[Array]:
            R, F, _ = self.fold(lambda life: Chances(*life._chances(x)), _combine)
            return np.minimum(R, 1.0), np.minimum(F, 1.0)

        return _in_chunks(work, t, self._held)

    def hazards(self, t: Array) -> list[Array]:
        """H, F and h, right even where R has underflowed."""

        def work(x: Array) -> Sequence[Array]:
            return self.fold(
                lambda life: (life._cumulative_hazard(x), life._chances(x)[1], life._hazard(x)),
                lambda gate, parts: scaled.to_hazards(
                    gate.combine([scaled.from_hazards(*part) for part in parts])
                ),
            )

        return _in_chunks(work, t, self._held)

    def importances(self, inputs: Sequence[Chances]) -> Array:
        """∂R/∂Rᵢ, a row per input, from the chances of each.

        The density is Σ fᵢ ∂R/∂Rᵢ, so it is the importance of input i when fᵢ = 1 and
        all the others are 0. That avoids subtracting two reliabilities.
        """
        return self._for_each_input(
            inputs,
            lambda R, F, is_it: Chances(*map(scaled.Scaled, (R, F, 1.0 * is_it))),
            lambda system: system.f.value(),
        )

    def risks_if(self, inputs: Sequence[Chances], *, works: bool) -> Array:
        """The system's F if one input surely works, or has surely failed: a row per input."""
        return self._for_each_input(
            inputs,
            lambda R, F, is_it: Chances(np.where(is_it, works, R), np.where(is_it, not works, F)),
            lambda system: system.F,
        )

    def _for_each_input(
        self,
        inputs: Sequence[Chances],
        altered: Callable[..., Chances],
        read: Callable[[Chances], Array],
    ) -> Array:
        """Work the system out once for each input and time, with that input singled out."""
        count, times = len(inputs), len(inputs[0].R)

        def work(cases: Array) -> Sequence[Array]:
            wanted, time = np.divmod(cases.astype(int), times)
            values = [altered(x.R[time], x.F[time], wanted == i) for i, x in enumerate(inputs)]
            return [read(self.run(values, _combine))]

        cases = np.arange(count * times, dtype=float)
        return _in_chunks(work, cases, count + self._held)[0].reshape(count, times)

    def importance_formulas(self, reliabilities: Sequence[Expression]) -> list[Expression]:
        """∂R/∂Rᵢ of each input, from the symbolic R of each."""
        import sympy

        self.require_short_formula()

        def pinned(i: int, value: int) -> Expression:
            inputs = [*reliabilities[:i], sympy.Integer(value), *reliabilities[i + 1 :]]
            return self.run(inputs, lambda gate, parts: gate._formula(parts))

        return [pinned(i, 1) - pinned(i, 0) for i in range(len(reliabilities))]

    def require_short_formula(self) -> None:
        length = self.fold(lambda _: 1.0, lambda gate, parts: gate._written_length(parts))
        depth = self.fold(lambda _: 0, lambda _, parts: 1 + max(parts))
        if length > MAX_WRITTEN_LENGTH or depth > MAX_SYMBOLIC_DEPTH:
            raise ValueError(
                f"This formula is too large to write out: the limit is {MAX_WRITTEN_LENGTH:,} "
                f"terms and {MAX_SYMBOLIC_DEPTH} levels of nesting. Give numbers for t and the "
                "parameters, as in .reliability(100), and it is computed numerically."
            )

    def formula(self, t: Expression) -> Expression:
        """The symbolic R."""
        self.require_short_formula()
        inputs = [source.life._reliability_of(t) for source in self.sources.values()]
        return self.run(inputs, lambda gate, parts: gate._formula(parts))


def _in_chunks(work: Callable[[Array], Sequence[Array]], t: Array, held: int) -> list[Array]:
    """A few times at once, so that memory stays bounded when each needs ``held`` values."""
    chunk = max(1, _VALUES_AT_ONCE // held)
    pieces = [work(t[i : i + chunk]) for i in range(0, len(t) or 1, chunk)]
    return [np.concatenate(column) for column in zip(*pieces, strict=True)]


def _combine(gate: Gate, parts: list[Chances]) -> Chances:
    return gate.combine(parts)


def _refuse_shared_standby(structure: Structure, top: int) -> None:
    for node in structure.below(top):
        shared = [c for c in node.children if not structure.nodes[c].is_module]
        if shared and node.gate and node.gate._as_one_life:
            names = ", ".join(structure.names(structure.below(shared[0])))
            raise ValueError(
                f"Unit {names} is in a standby group and is also used elsewhere, which block "
                "formulas cannot describe. Use rk.MarkovChain.from_system, or share the whole "
                "group by naming it: "
                "rk.Component('pair', rk.standby(pump, pump))."
            )
