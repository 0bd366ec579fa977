"""Comparing two state diagrams whose rates are numbers, whatever their states are called."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

_MOST_TRIED = 1100
"""Up to this many ways of pairing the states, every one is tried."""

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


class Fault(NamedTuple):
    """What is wrong at a state, and with its arrow to ``target`` if that is known."""

    kind: str
    state: int
    target: int | None = None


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


def first_fault(given: Arrows, right: Arrows, tolerance: float) -> Fault | None:
    """None if they are equivalent. Otherwise the fault nearest the start, in the best pairing."""
    if alike := like_the_start(given, right, tolerance):
        return None if given.start in alike else Fault("start", given.start)
    # A student may have merged the equal states, or not, or only some.
    forms, order = (_merged(right), right), given.reached()
    pairings = (_best_pairing(given, order, form, tolerance) for form in forms)
    return next(iter(min(pairings, key=_cost)), Fault("rate", given.start))


def _merged(chain: Arrows) -> Arrows:
    group = _groups(chain, 1e-12)
    firsts = [group.index(g) for g in range(max(group) + 1)]
    out = [chain.totals(state, group) for state in firsts]
    return Arrows(out, [chain.up[state] for state in firsts], group[chain.start])


def _cost(faults: list[Fault]) -> float:
    return sum({"rate": 0.9, "up or down": 1.2, "extra": 1.1}.get(f.kind, 1) for f in faults)


def _best_pairing(given: Arrows, order: list[int], right: Arrows, tolerance: float) -> list[Fault]:
    def faults(roles: Sequence[int]) -> list[Fault]:
        return list(_faults(given, right, dict(zip(order, roles, strict=True)), tolerance))

    roles = right.reached()
    if len(roles) ** (len(order) - 1) <= _MOST_TRIED:
        every = product([right.start], *[roles] * (len(order) - 1))
        return min(map(faults, every), key=_cost)
    return faults(_improved(_guess(given, order, right), roles, lambda r: _cost(faults(r))))


def _guess(given: Arrows, order: list[int], right: Arrows) -> list[int]:
    """Follow each arrow, and take the right diagram's most similar one."""
    role = {given.start: right.start}
    for state in order:
        for target, rate in given.out[state].items():
            options = [
                (
                    right.up[j] != given.up[target],
                    round(abs(math.log(other / rate)), 2),
                    j in role.values(),
                    j,
                )
                for j, other in right.out[role[state]].items()
            ]
            role.setdefault(target, min(options)[-1] if options else role[state])
    return [role[state] for state in order]


def _improved(
    pairing: list[int], roles: list[int], cost: Callable[[list[int]], float]
) -> list[int]:
    least, tried = cost(pairing), 0
    while tried < _MOST_TRIED // 2:
        before = least
        for i, role in product(range(1, len(pairing)), roles):
            other, tried = [*pairing[:i], role, *pairing[i + 1 :]], tried + 1
            if tried < _MOST_TRIED // 2 and (its_cost := cost(other)) < least:
                pairing, least = other, its_cost
        if least == before:
            break
    return pairing


def _faults(
    given: Arrows, right: Arrows, role: Mapping[int, int], tolerance: float
) -> Iterator[Fault]:
    played = set(role.values())
    for state, own in role.items():
        if given.up[state] != right.up[own]:
            yield Fault("up or down", state)
        mine, theirs = given.totals(state, role), right.out[own]
        lacking, spare = theirs.keys() - mine.keys(), mine.keys() - theirs.keys()
        if len(lacking) == len(spare) == 1:
            (wanted,), (taken,) = lacking, spare
            if wanted in played and math.isclose(mine[taken], theirs[wanted], rel_tol=tolerance):
                end = next(j for j in given.out[state] if role[j] == taken)
                yield Fault("misdirected", state, end)
                mine, lacking = {g: rate for g, rate in mine.items() if g != taken}, set()
        for target in lacking:
            yield Fault("missing" if target in played else "missing state", state)
        for target, rate in mine.items():
            if not math.isclose(rate, theirs.get(target, 0), rel_tol=tolerance):
                ends = [j for j in given.out[state] if role[j] == target]
                kind = "rate" if target in theirs else "extra"
                yield Fault(kind, state, ends[0] if len(ends) == 1 or kind == "extra" else None)
