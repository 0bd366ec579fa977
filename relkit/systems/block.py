"""What all blocks share: checked parts, and one component to a name."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from relkit._base.forms import Value
from relkit.lifetimes.base import Lifetime
from relkit.lifetimes.fixed import as_lifetime
from relkit.systems.component import Component
from relkit.systems.structure import Gate, Unit
from relkit.systems.system import System

MAX_UNITS = 200_000
_MAX_SPELLED_OUT = 30


class Block(System, Gate):
    """A system made of parts, each a probability, lifetime, component or block."""

    kind: str
    """The name of the function that makes it."""

    def __init__(self, parts: Sequence[Value]) -> None:
        if len(parts) == 1 and isinstance(parts[0], list | tuple | Iterator | np.ndarray):
            parts = list(parts[0])
        if not parts:
            raise ValueError(f"{self.kind} is empty: it needs at least one unit.")
        self.parts = tuple(map(as_lifetime, parts))
        self._size: int = 1 + sum(p._size if isinstance(p, Block) else 1 for p in self.parts)
        if self._size > MAX_UNITS:
            raise ValueError(f"A system is limited to {MAX_UNITS:,} units and blocks in all.")
        self._has_symbols = any(part._is_symbolic for part in self.parts)
        self._has_lives = any(part._needs_time for part in self.parts)
        self._named: dict[str, Unit] | None = _gather_names(self.parts)
        self._has_names = bool(self._named)

    @property
    def _is_symbolic(self) -> bool:
        return self._has_symbols

    @property
    def _needs_time(self) -> bool:
        return self._has_lives

    def __repr__(self) -> str:
        if self._size > _MAX_SPELLED_OUT:
            return f"<{self.kind} of {len(self.unit_names):,} units>"
        return f"{self.kind}({', '.join(self._arguments())})"

    def _arguments(self) -> list[str]:
        return [part.name if isinstance(part, Component) else repr(part) for part in self.parts]


def _gather_names(parts: Iterable[Lifetime]) -> dict[str, Unit]:
    """The named units among the parts. Two different ones under one name are an error."""
    groups = sorted((_take_names(part) for part in parts if isinstance(part, System)), key=len)
    named = groups.pop() if groups else {}
    for unit in (unit for group in groups for unit in group.values()):
        if named.setdefault(unit.name, unit) != unit:
            raise ValueError(
                f"Two different components are both named {unit.name!r}. "
                "A name means one physical unit, so give each its own."
            )
    return named


def _take_names(part: System) -> dict[str, Unit]:
    if isinstance(part, Component):
        return {part.name: part.unit}
    if not (isinstance(part, Block) and part._has_names):
        return {}
    # The parent takes its part's dictionary over, as a copy per level would be quadratic.
    named, part._named = part._named, None
    if named is None:
        gates = (node.gate for node in part._structure.nodes if node.gate)
        named = {p.name: p.unit for gate in gates for p in gate.parts if isinstance(p, Component)}
    return named
