"""Searching for the right diagram's state that each of a student's states stands for."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from relkit.practice.models.arrows import Arrows

MOST_WORK = 400_000
"""The arrows that may be looked at for one answer. A count, so that every machine agrees."""
_MOST_IN_ONE_SEARCH = 8_000

Roles = dict[int, int]


@dataclass
class Search:
    """With ``until_failure``, the arrows that leave a down state play no part."""

    tolerance: float
    until_failure: bool
    work: int = 0

    def close(self, a: float, b: float) -> bool:
        return math.isclose(a, b, rel_tol=self.tolerance)

    def is_marked(self, chain: Arrows, state: int) -> bool:
        return chain.up[state] or not self.until_failure

    def fits(self, given: Arrows, right: Arrows) -> bool:
        return any(self.lumpings(given, right))

    def lumpings(
        self, given: Arrows, right: Arrows, excused: int | None = None, any_marks: bool = False
    ) -> Iterator[Roles]:
        """Each way in which the given states lump into the right ones, from start to start.

        The arrows that leave ``excused`` are not compared, nor with ``any_marks`` up and down.
        """
        limit, roles = min(self.work + _MOST_IN_ONE_SEARCH, MOST_WORK), right.reached()

        def cast(role: Roles, done: int, state: int, own: int) -> Iterator[Roles]:
            if any_marks or given.up[state] == right.up[own]:
                yield from extend(role | {state: own}, done)

        def extend(role: Roles, done: int) -> Iterator[Roles]:
            """The first ``done`` states in ``role`` are known to have the right arrows."""
            self.work += 1
            if self.work > limit:
                return
            if done == len(role):
                yield from finish(role)
                return
            state, own = list(role.items())[done]
            if state == excused or not self.is_marked(right, own):
                yield from extend(role, done + 1)
            elif self._may_fit(given, right, role, state):
                new = next((j for j in given.out[state] if j not in role), None)
                if new is None:
                    yield from extend(role, done + 1)
                    return
                for option in [*right.out[own], own]:
                    yield from cast(role, done, new, option)

        def finish(role: Roles) -> Iterator[Roles]:
            """Place the states that only the excused one leads to, or ought to lead to."""
            if excused is None:
                yield role
            elif excused in role:
                ends = [j for j in given.out[excused] if j not in role]
                unplayed = [own for own in roles if own not in role.values()]
                if not ends and not unplayed:
                    yield role
                others = [j for j in range(len(given.up)) if j not in role]
                for state in ends[:1] or others:
                    for own in roles if ends else unplayed[:1]:
                        yield from cast(role, len(role), state, own)

        return cast({}, 0, given.start, right.start)

    def _may_fit(self, given: Arrows, right: Arrows, role: Roles, state: int) -> bool:
        """Can the arrows to states that have no role yet still make up the right totals?"""
        self.work += len(given.out[state])
        wanted, spare = right.out[role[state]], []
        mine = dict.fromkeys(wanted, 0.0)
        for target, rate in given.out[state].items():
            if target not in role:
                spare.append(rate)
            elif role[target] in wanted:
                mine[role[target]] += rate
            elif role[target] != role[state]:
                return False
        off = [own for own in wanted if not self.close(mine[own], wanted[own])]
        short = sum(wanted[own] * (1 - self.tolerance) - mine[own] for own in off)
        is_enough = len(off) <= len(spare) and short <= sum(spare)
        return is_enough and all(mine[own] < wanted[own] for own in off)

    def matchings(
        self, given: Arrows, right: Arrows, agree: Callable[[float, float], bool]
    ) -> Iterator[Roles]:
        """Each one-to-one pairing in which every two rates ``agree``. No arrow is a rate of 0."""
        limit, roles = min(self.work + 4 * _MOST_IN_ONE_SEARCH, MOST_WORK), right.reached()
        order = list(dict.fromkeys([*given.reached(), *range(len(given.up))]))

        def agrees(i: int, j: int, role: Roles) -> bool:
            self.work += 1
            rates = given.out[i].get(j, 0), right.out[role[i]].get(role[j], 0)
            return not self.is_marked(given, i) or agree(*rates)

        def extend(role: Roles) -> Iterator[Roles]:
            if len(role) == len(order):
                yield role
                return
            state = order[len(role)]
            for own in roles if role else [right.start]:
                if self.work > limit or own in role.values() or given.up[state] != right.up[own]:
                    continue
                more = role | {state: own}
                if all(agrees(state, j, more) and agrees(j, state, more) for j in reversed(role)):
                    yield from extend(more)

        if len(order) == len(roles):
            yield from extend({})
