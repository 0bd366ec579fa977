"""The mistakes that a student makes again and again, and where to practise each."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from relkit.practice.exercises import Exercise, Seed, all_exercises
from relkit.practice.part import Verdict
from relkit.practice.record import Event

RECENT = 150
"""Only so many of the last wrong answers count, so an old habit is forgotten."""
MOST_SHOWN = 3


class Habit(NamedTuple):
    """A ``mistake`` with its ``explanation``, and the number of ``places`` where it was made.

    ``exercise`` and ``seed`` say where to practise it.
    """

    mistake: str
    places: int
    explanation: str
    exercise: str
    seed: Seed


def habits(events: Sequence[Event], solved: Iterable[str]) -> list[Habit]:
    """Mistakes made in two questions or more, the commonest first."""
    made: defaultdict[str, dict[tuple[str, Seed, str], str]] = defaultdict(dict)
    for event, verdict in _wrong_answers(events):
        if verdict.mistake:
            made[verdict.mistake][event.exercise, event.seed, event.part] = verdict.message
    recurring = sorted((m for m in made if len(made[m]) > 1), key=lambda m: -len(made[m]))
    taken, found = set(solved), []
    for name in recurring[:MOST_SHOWN]:
        ids = [id for id, _, _ in made[name]]
        id, seed = _practice_for(name, ids, taken, events)
        taken.add(id)
        found.append(Habit(name, len(ids), list(made[name].values())[-1], id, seed))
    return found


def _wrong_answers(events: Sequence[Event]) -> Iterator[tuple[Event, Verdict]]:
    """The file holds answers and not verdicts, so that better marking reaches old work too."""
    known = all_exercises()
    wrong = [e for e in events if e.action == "answer" and not e.correct and e.exercise in known]
    earlier: defaultdict[tuple[str, Seed], dict[str, Verdict]] = defaultdict(dict)
    for event in wrong[-RECENT:]:
        if part := known[event.exercise].draw(event.seed)[1].parts.get(event.part):
            verdicts = earlier[event.exercise, event.seed]
            verdicts[event.part] = part.mark(event.answer, verdicts)
            yield event, verdicts[event.part]


def _practice_for(
    mistake: str, made_in: list[str], taken: set[str], events: Sequence[Event]
) -> tuple[str, Seed]:
    """Another exercise of those chapters with the same trap, or else new numbers for the last."""
    known = all_exercises()
    chapters = {known[id].chapter for id in made_in}
    for each in known.values():
        is_fresh = each.id not in taken and each.id not in made_in
        if is_fresh and each.chapter in chapters and _invites(each, mistake):
            return each.id, None
    seeds = [e.seed for e in events if e.exercise == made_in[-1] and isinstance(e.seed, int)]
    return made_in[-1], max(seeds, default=0) + 1


def _invites(exercise: Exercise, mistake: str) -> bool:
    parts = exercise.draw(None)[1].parts.values()
    return any(m.name == mistake for part in parts for m in part.mistakes)
