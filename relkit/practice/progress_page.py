"""``rk.progress``: what is solved, with how much help, and what to try next."""

from collections.abc import Iterator

from relkit._base.display import Table
from relkit._base.language import later, shown, text_of, tr
from relkit.practice import record
from relkit.practice.exercises import Exercise, Seed, all_exercises
from relkit.practice.habits import habits
from relkit.practice.home_page import HomePage
from relkit.practice.standings import standings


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
        self._events, self._standings = saved.events, mine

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
        page = HomePage(self._events, self._standings)
        return page.html(self.next, self.habits, self.warning)

    def _ipython_display_(self) -> None:
        from IPython.display import display

        from relkit._base.widgets import view_of
        from relkit.practice.hand_in import HandIn

        still = {"text/plain": tr("Run this cell for a button that downloads the file to hand in.")}
        display(view_of(HandIn(self.student).widget) | still, raw=True)
        display({"text/plain": repr(self), "text/html": self._repr_html_()}, raw=True)


def _named(exercise: Exercise) -> str:
    """Its id, which is English, and in another language its title too."""
    return text_of(exercise.id, lambda: f"{shown(exercise.title)} ({exercise.id})")


def _call(id: str, seed: Seed = None) -> str:
    return f'rk.exercise("{id}")' if seed is None else f'rk.exercise("{id}", seed={seed})'


def progress(name: str | None = None) -> Progress:
    """Your home page: progress so far, a box for your ``name``, and the file to hand in.

    >>> _ = rk.exercise("two-in-series").check(0.7476)
    >>> "two-in-series" in rk.progress().solved
    True
    """
    if name is not None and (not isinstance(name, str) or len(name) > record.MAX_NAME):
        raise ValueError('name must be text of up to 200 characters, such as "Ana Souza".')
    unsaved = "" if name is None else record.save(student=name.strip())
    saved, warning = record.load()
    return Progress(saved, warning or unsaved)
