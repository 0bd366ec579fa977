"""Comparing two state diagrams whose rates are numbers, whatever their states are called."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

Rates = Mapping[int, float]


class Arrows(NamedTuple):
    """``out[i][j]`` is the rate from state i to state j."""

    out: Sequence[Rates]
    up: Sequence[bool]
    start: int

    def reached(self) -> list[int]:
        """Nearest the start first."""
        order = [self.start]
        for state in order:
            order += [target for target in self.out[state] if target not in order]
        return order

    def totals(self, state: int, group: Mapping[int, int] | Sequence[int]) -> Rates:
        """The rate from a state into each group but its own."""
        found: defaultdict[int, float] = defaultdict(float)
        for target, rate in self.out[state].items():
            if group[target] != group[state]:
                found[group[target]] += rate
        return found

    def stopped(self) -> "Arrows":
        """With no way out of a down state."""
        out = [rates if up else {} for rates, up in zip(self.out, self.up, strict=True)]
        return self._replace(out=out)

    def without(self, state: int) -> "Arrows":
        """With no way into a state."""
        out = [{j: rate for j, rate in rates.items() if j != state} for rates in self.out]
        return self._replace(out=out)

    def turned(self, pairs: Iterable[tuple[int, int]]) -> "Arrows":
        return self._moved({(a, b): (b, a) for a, b in pairs})

    def redirected(self, source: int, old: int, new: int) -> "Arrows":
        return self._moved({(source, old): (source, new)})

    def joined(self, kept: int, lost: int, with_its_arrows: bool) -> "Arrows":
        """What led to ``lost`` leads to ``kept``."""
        moves = {(i, lost): (i, kept) for i in range(len(self.up))}
        if with_its_arrows:
            moves |= {(lost, j): (kept, j) for j in self.out[lost]}
        return self._moved(moves)._replace(start=kept if self.start == lost else self.start)

    def _moved(self, moves: Mapping[tuple[int, int], tuple[int, int]]) -> "Arrows":
        out = [dict(rates) for rates in self.out]
        taken = [(new, out[i].pop(j)) for (i, j), new in moves.items() if j in out[i]]
        for (i, j), rate in taken:
            if i != j:
                out[i][j] = out[i].get(j, 0) + rate
        return self._replace(out=out)


def _groups(chain: Arrows, tolerance: float) -> list[int]:
    """The coarsest ordinary lumping (Kemeny and Snell) that keeps up apart from down."""
    group = list(map(int, chain.up))
    while True:
        kinds: list[tuple[int, Rates]] = []
        finer = []
        for state in range(len(group)):
            mine = chain.totals(state, group)
            same = (
                i
                for i, (old, rates) in enumerate(kinds)
                if old == group[state]
                and rates.keys() == mine.keys()
                and all(math.isclose(rates[g], mine[g], rel_tol=tolerance) for g in mine)
            )
            finer.append(next(same, len(kinds)))
            if finer[-1] == len(kinds):
                kinds.append((group[state], mine))
        if len(kinds) == len(set(group)):
            return finer
        group = finer


def like_the_start(given: Arrows, right: Arrows, tolerance: float) -> list[int]:
    """The given states from which all goes on as it does from the right diagram's start."""
    n = len(given.up)
    moved = [{n + j: rate for j, rate in rates.items()} for rates in right.out]
    group = _groups(Arrows([*given.out, *moved], [*given.up, *right.up], 0), tolerance)
    return [state for state in range(n) if group[state] == group[n + right.start]]


def merged(chain: Arrows, tolerance: float) -> tuple[Arrows, list[list[int]]]:
    """With its equal states made one, and the states that went into each."""
    group = _groups(chain, tolerance)
    members = [[i for i, own in enumerate(group) if own == g] for g in range(max(group) + 1)]
    out = [chain.totals(first, group) for first, *_ in members]
    return Arrows(out, [chain.up[first] for first, *_ in members], group[chain.start]), members
