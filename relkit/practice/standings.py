"""How a student stands on each exercise: begun or solved, and with how much help."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache

from relkit._base.language import later
from relkit.practice.exercises import Exercise, Seed, all_exercises
from relkit.practice.record import Event

HELP = [later("solved alone"), later("solved with a hint"), later("solved after the worked answer")]


@dataclass
class Standing:
    """One student on one exercise. Solved means every part right, with one set of numbers."""

    wrong_tries: int = 0
    least_help: int | None = None
    _right: defaultdict[Seed, set[str]] = field(default_factory=lambda: defaultdict(set))
    _help: defaultdict[Seed, int] = field(default_factory=lambda: defaultdict(int))

    @property
    def solved(self) -> bool:
        return self.least_help is not None

    @property
    def state(self) -> str:
        return later("started") if self.least_help is None else HELP[self.least_help]

    def add(self, event: Event, parts: frozenset[str]) -> None:
        seed = event.seed
        if event.action != "answer":
            self._help[seed] = max(self._help[seed], 1 if event.action == "hint" else 2)
        elif not event.correct:
            self.wrong_tries += 1
        else:
            self._right[seed].add(event.part)
            if self._right[seed] >= parts and (
                self.least_help is None or self._help[seed] < self.least_help
            ):
                self.least_help = self._help[seed]


@cache
def _parts(exercise: Exercise) -> frozenset[str]:
    return frozenset(exercise.draw(None)[1].parts)


def standings(events: Iterable[Event]) -> dict[str, Standing]:
    """By exercise id. An instructor's exercise counts once its definition has been run."""
    known = all_exercises()
    found: defaultdict[str, Standing] = defaultdict(Standing)
    for event in events:
        if event.exercise in known:
            found[event.exercise].add(event, _parts(known[event.exercise]))
    return {id: found[id] for id in known if id in found}
