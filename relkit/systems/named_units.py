"""The named units of a block: one physical unit to a name."""

from collections.abc import Iterator, Sequence
from itertools import islice

from relkit.systems.structure import Unit


class Names:
    """A set of named units that never changes.

    A copy at each level of nesting would take quadratic time. So a block shares one
    dictionary with its largest part: it only grows, and each sees its own first entries.
    """

    def __init__(self, units: dict[str, Unit]) -> None:
        self._shared, self._count = units, len(units)

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> Iterator[Unit]:
        return islice(self._shared.values(), self._count)

    @staticmethod
    def union(groups: Sequence["Names"]) -> "Names":
        """All the units of these groups. Two different ones under one name are an error."""
        if not groups:
            return NO_NAMES
        largest, *smaller = sorted(groups, key=len, reverse=True)
        added = [unit for group in smaller for unit in group]
        units = largest._extendable()
        for unit in added:
            if units.setdefault(unit.name, unit) != unit:
                raise ValueError(
                    f"Two different components are both named {unit.name!r}. "
                    "A name means one physical unit, so give each its own."
                )
        return Names(units)

    def _extendable(self) -> dict[str, Unit]:
        """The shared dictionary, or a copy of our entries if another block has added to it."""
        if len(self._shared) == self._count:
            return self._shared
        return {unit.name: unit for unit in self}


NO_NAMES = Names({})
