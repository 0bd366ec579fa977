"""``rk.progress``: what is solved, with how much help, and what to try next."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache

from relkit._base.display import Table, html_text
from relkit._base.language import later, shown, text_of, tr
from relkit.practice import record
from relkit.practice.exercises import Exercise, Seed, all_exercises
from relkit.practice.habits import habits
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


class Progress:
    """``solved`` lists the ids that are done, and ``next`` is the one to try now.

    ``habits`` has the mistakes that recur, and ``examples`` the lectures' examples left to try.
    """

    def __init__(self, saved: record.Record, warning: str) -> None:
        known, mine = all_exercises(), standings(saved.events)
        self.student, self.warning = saved.student, warning
        self.solved = [id for id, standing in mine.items() if standing.solved]
        self.habits = habits(saved.events, self.solved)
        rows = [
            (known[id].chapter, _named(known[id]), s.state, s.wrong_tries) for id, s in mine.items()
        ]
        self.table = Table(
            [later("chapter"), later("exercise"), later("state"), later("wrong tries")], rows
        )
        # Go on from the chapter last worked on, and only then back to any that were skipped.
        recent = [known[e.exercise].chapter or 0 for e in saved.events if e.exercise in known]
        left = [e for e in known.values() if e.chapter and e.id not in self.solved]
        left.sort(key=lambda e: (e.chapter or 0) < (recent[-1] if recent else 0))
        self._todo = [e for e in left if e.on_sheet]
        self.next = self._todo[0].id if self._todo else None
        self.examples = [e.id for e in left if not e.on_sheet and e.is_built_in]
        self._helped = [id for id, standing in mine.items() if standing.least_help == 2]

    def _lines(self) -> Iterator[str]:
        count = tr(
            "{solved} solved, and {left} to go on the sheets.",
            solved=len(self.solved),
            left=len(self._todo),
        )
        yield f"{self.student}: {count}" if self.student else count
        if self.next:
            sheet = f"{self._todo[0].chapter:02}"
            yield tr("Next, on sheet {sheet}: {code}.", sheet=sheet, code=_call(self.next))
        if self.examples:
            yield tr(
                "Examples from the lectures still to try: {n}. The next is {code}.",
                n=len(self.examples),
                code=_call(self.examples[0]),
            )
        if self._helped:
            yield tr(
                "To make it your own, try {code} with New numbers.", code=_call(self._helped[0])
            )
        for habit in self.habits:
            yield tr(
                "A mistake that came back in {n} questions: {mistake}. The last time, you were "
                "told: “{explanation}” Practise with {code}.",
                n=habit.places,
                mistake=habit.mistake,
                explanation=habit.explanation,
                code=_call(habit.exercise, habit.seed),
            )
        if self.warning:
            yield self.warning

    def __repr__(self) -> str:
        return "\n".join([*self._lines()] + [repr(self.table)] * bool(self.table))

    def _repr_html_(self) -> str:
        text = "".join(f"<p>{html_text(line)}</p>" for line in self._lines())
        table = self.table._repr_html_() if self.table else ""
        return f'<div class="relkit-progress">{text}{table}</div>'

    def _ipython_display_(self) -> None:
        from IPython.display import display

        from relkit._base.widgets import view_of
        from relkit.practice.hand_in import HandIn

        display({"text/plain": repr(self), "text/html": self._repr_html_()}, raw=True)
        still = {"text/plain": tr("Run this cell for a button that downloads the file to hand in.")}
        display(view_of(HandIn(self.student).widget) | still, raw=True)


def _named(exercise: Exercise) -> str:
    """Its id, which is English, and in another language its title too."""
    return text_of(exercise.id, lambda: f"{shown(exercise.title)} ({exercise.id})")


def _call(id: str, seed: Seed = None) -> str:
    return f'rk.exercise("{id}")' if seed is None else f'rk.exercise("{id}", seed={seed})'


def progress(name: str | None = None) -> Progress:
    """Your progress so far, with a box for your ``name`` and a button for the file to hand in.

    >>> _ = rk.exercise("two-in-series").check(0.7476)
    >>> "two-in-series" in rk.progress().solved
    True
    """
    if name is not None and (not isinstance(name, str) or len(name) > record.MAX_NAME):
        raise ValueError('name must be text of up to 200 characters, such as "Ana Souza".')
    unsaved = "" if name is None else record.save(student=name.strip())
    saved, warning = record.load()
    return Progress(saved, warning or unsaved)
