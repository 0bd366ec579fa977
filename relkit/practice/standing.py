"""``rk.progress``: what is solved, with how much help, and what to try next."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache

from relkit._base.display import Table, html_text
from relkit.practice import record
from relkit.practice.exercises import Exercise, Seed, all_exercises
from relkit.practice.record import Event

HELP = ["solved alone", "solved with a hint", "solved after the worked answer"]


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
        return "started" if self.least_help is None else HELP[self.least_help]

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


class Progress:
    """``solved`` lists the ids that are done, and ``next`` is the one to try now."""

    def __init__(self, saved: record.Record, warning: str) -> None:
        known, mine = all_exercises(), standings(saved.events)
        self.student, self.warning = saved.student, warning
        self.solved = [id for id, standing in mine.items() if standing.solved]
        rows = [(known[id].chapter, id, s.state, s.wrong_tries) for id, s in mine.items()]
        self.table = Table(["chapter", "exercise", "state", "wrong tries"], rows)
        # Go on from the chapter last worked on, and only then back to any that were skipped.
        recent = [known[e.exercise].chapter or 0 for e in saved.events if e.exercise in known]
        sheets = [e for e in known.values() if e.on_sheet and e.chapter]
        todo = [e for e in sheets if e.id not in self.solved]
        todo.sort(key=lambda e: (e.chapter or 0) < (recent[-1] if recent else 0))
        self.next = todo[0].id if todo else None
        who = f"{self.student}: " if self.student else ""
        self._lines = [f"{who}{len(self.solved)} solved, and {len(todo)} to go on the sheets."]
        if todo:
            self._lines.append(f'Next, on sheet {todo[0].chapter:02}: rk.exercise("{self.next}").')
        if helped := [id for id, standing in mine.items() if standing.least_help == 2]:
            self._lines.append(
                f'To make it your own, try rk.exercise("{helped[0]}") with New numbers.'
            )
        self._lines += [warning] if warning else []

    def __repr__(self) -> str:
        return "\n".join(self._lines + [repr(self.table)] * bool(self.table))

    def _repr_html_(self) -> str:
        text = "".join(f"<p>{html_text(line)}</p>" for line in self._lines)
        table = self.table._repr_html_() if self.table else ""
        return f'<div class="relkit-progress">{text}{table}</div>'


def progress(name: str | None = None) -> Progress:
    """Your progress so far. Give your ``name`` once, if you are to hand the file in.

    >>> _ = rk.exercise("two-in-series").check(0.7476)
    >>> "two-in-series" in rk.progress().solved
    True
    """
    if name is not None and (not isinstance(name, str) or len(name) > 200):
        raise ValueError('name must be text of up to 200 characters, such as "Ana Souza".')
    unsaved = "" if name is None else record.save(student=name.strip())
    saved, warning = record.load()
    return Progress(saved, warning or unsaved)
