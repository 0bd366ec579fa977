"""What is wrong with a state diagram. A cause is named only if undoing it makes it right."""

from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import chain, combinations
from typing import NamedTuple

from relkit.practice.models.arrows import Arrows, like_the_start, merged
from relkit.practice.models.pairing import Roles, Search


class Fault(NamedTuple):
    """What is wrong, and at which ``states``: one, or an arrow's two ends, or none in particular.

    For a wrong rate, ``wanted`` has the right diagram's arrows that add up to the right one.
    """

    kind: str
    states: tuple[int, ...] = ()
    wanted: tuple[tuple[int, int], ...] = ()


class _Form(NamedTuple):
    """A diagram, with the states of the original that each of its own stands for."""

    chain: Arrows
    members: list[list[int]]


class Inquiry:
    """``written`` has all the student's arrows, even those that follow a failure."""

    def __init__(self, written: Arrows, right: Arrows, search: Search) -> None:
        self.written, self.search = written, search
        self.given = written.stopped() if search.until_failure else written
        self.whole = _Form(right, [[state] for state in range(len(right.up))])
        self.least = _Form(*merged(right, 1e-12))

    @cached_property
    def _own(self) -> _Form:
        return _Form(*merged(self.given, self.search.tolerance))

    def fault(self) -> Fault | None:
        """None if the two are equivalent. Otherwise the simplest cause that is proved."""
        if alike := like_the_start(self.given, self.whole.chain, self.search.tolerance):
            return None if self.given.start in alike else Fault("start", (self.given.start,))
        return next(self._causes(), None) or self._what_is_certain()

    def _causes(self) -> Iterator[Fault]:
        """Several may be proved, so the likeliest comes first."""
        marks, extra = self._wrong_marks(), list(self._extra_states())
        if len(marks) == 1 and marks[0] not in extra:
            yield Fault("up or down", marks)
        local = list(self._at_one_state())
        # A state that can play a part in the story, once another is mended, is not extra.
        for state in extra:
            if all(fault.states[0] == state for fault in local):
                yield Fault("extra state", (state,))
        yield from (fault for fault in local if fault.kind not in ("missing", "arrows"))
        # An arrow that is reversed to leave a down state may not be marked, and so seem missing.
        missing = [fault for fault in local if fault.kind == "missing"]
        if self.search.until_failure or not missing:
            yield from self._reversals()
        yield from missing
        if marks:
            yield Fault("up or down", marks[:1])
        yield from chain(self._missing_states(), self._repeated(), local, self._split_states())

    def _is_right(self, mended: Arrows) -> bool:
        return self.search.fits(mended, self.least.chain)

    def _wrong_marks(self) -> tuple[int, ...]:
        """The fewest states that must change between up and down, if that is all it takes."""
        written, right = self.written, self.least.chain
        options = (
            tuple(state for state, own in role.items() if written.up[state] != right.up[own])
            for role in self.search.lumpings(written, right, any_marks=True)
        )
        return min(options, key=len, default=())

    def _unmatched(self) -> list[int]:
        """One of two equal states is not extra: it is the rates into them that are wrong."""
        alone = [group[0] for group in self._own.members if len(group) == 1]
        return [state for state in self.given.reached() if state in alone]

    def _extra_states(self) -> Iterator[int]:
        for state in self._unmatched():
            rest = self.given.without(state)
            starts = self.given.out[state] if state == rest.start else [rest.start]
            if any(self._is_right(rest._replace(start=start)) for start in starts):
                yield state

    def _split_states(self) -> Iterator[Fault]:
        """Two neighbours where the story has one state."""
        given = self.given
        for a, b in combinations(self._unmatched(), 2):
            are_neighbours = b in given.out[a] or a in given.out[b]
            if are_neighbours and given.up[a] == given.up[b]:
                ways = (a, b, True), (a, b, False), (b, a, False)
                if any(self._is_right(given.joined(*way)) for way in ways):
                    yield Fault("split state", (a, b))

    def _missing_states(self) -> Iterator[Fault]:
        for right, _ in (self.least, self.whole):
            roles = right.reached()
            for lost in roles[1:] if len(self.given.up) < len(roles) else ():
                for role in self.search.lumpings(self.given, right.without(lost)):
                    sources = [state for state, own in role.items() if lost in right.out[own]]
                    if sources and len(role) == len(self.given.up):
                        yield Fault("missing state", (sources[0],))

    def _reversals(self) -> Iterator[Fault]:
        """The start is by default the first state written, so a reversal may have moved it."""
        written, states = self.written, range(len(self.written.up))
        pairs = [(a, b) for a in states for b in written.out[a]]
        turned = written.turned(pairs)
        if len(pairs) > 1 and any(self._is_right(turned._replace(start=s)) for s in states):
            yield Fault("all reversed")
        for a, b in pairs:
            is_two_way = a in written.out[b]
            if is_two_way and a > b:
                continue
            turned = written.turned([(a, b), (b, a)] if is_two_way else [(a, b)])
            starts = (a, b) if written.start in (a, b) else (written.start,)
            if any(self._is_right(turned._replace(start=start)) for start in starts):
                yield Fault("exchanged" if is_two_way else "reversed", (a, b))

    def _at_one_state(self) -> Iterator[Fault]:
        """Where all is right but the arrows that leave one state."""
        for state in self.given.reached():
            faults = list(self._leaving(state, self.least))
            yield from faults
            if faults:  # merging equal states may have hidden which arrow it is
                yield from self._leaving(state, self.whole)

    def _leaving(self, state: int, form: _Form) -> Iterator[Fault]:
        if self.search.is_marked(self.given, state):
            for role in self.search.lumpings(self.given, form.chain, excused=state):
                yield self._in_arrows(state, role, form)

    def _differing(self, given: Arrows, state: int, role: Roles, right: Arrows) -> list[int]:
        mine, theirs = given.totals(state, role), right.out[role[state]]
        return [
            own
            for own in {**mine, **theirs}
            if not self.search.close(mine.get(own, 0), theirs.get(own, 0))
        ]

    def _in_arrows(self, state: int, role: Roles, form: _Form) -> Fault:
        given, right = self.given, form.chain
        off = self._differing(given, state, role, right)
        if len(off) == 1:
            return self._in_one_move(state, off[0], role, form)
        for end in given.out[state] if len(off) == 2 else ():
            for other in (j for j in role if role[j] in off and j != end):
                if not self._differing(given.redirected(state, end, other), state, role, right):
                    return Fault("misdirected", (state, end))
        return Fault("arrows", (state,))

    def _in_one_move(self, state: int, own: int, role: Roles, form: _Form) -> Fault:
        out, wanted = self.given.out[state], form.chain.out[role[state]].get(own, 0)
        ends = [j for j in out if role[j] == own]
        if not ends:
            return Fault("missing", (state,))
        if len(ends) == 1 and not wanted:
            return Fault("extra", (state, ends[0]))
        # Too low a rate may be an arrow left out, to a state that is like this one.
        alike = [j for j in range(len(self.given.up)) if role.get(j, own) == own]
        if len(ends) == 1 and (out[ends[0]] > wanted or alike == ends):
            source = form.members[role[state]][0]
            return Fault("rate", (state, ends[0]), tuple((source, j) for j in form.members[own]))
        return Fault("arrows", (state,))

    def _repeated(self) -> Iterator[Fault]:
        """The right states with faults of just one kind: in rates, or missing or extra arrows."""
        close = self.search.close
        kinds: list[Callable[[float, float], bool]] = [
            lambda mine, theirs: bool(mine) == bool(theirs),
            lambda mine, theirs: not mine or close(mine, theirs),
            lambda mine, theirs: not theirs or close(mine, theirs),
        ]
        for agree in kinds:
            for form in (self.least, self.whole):
                options = [
                    [
                        self._in_one_move(state, own, role, form)
                        for state in role
                        for own in self._differing(self.given, state, role, form.chain)
                    ]
                    for role in self.search.matchings(self.given, form.chain, agree)
                ]
                yield from min(options, key=len, default=[])

    def _what_is_certain(self) -> Fault:
        """Equivalent diagrams have equally many states, once the equal ones are merged."""
        needed = len(self.least.chain.reached())
        if len(self.given.up) < needed:
            return Fault("too few")
        distinct = len(self._own.chain.reached())
        too_many = distinct > needed and len(self.given.up) > len(self.whole.chain.up)
        return Fault("too many" if too_many else "unlike")
