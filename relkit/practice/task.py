"""``rk.exercise``: one exercise with one set of numbers, ready to be answered."""

from dataclasses import replace
from numbers import Integral
from typing import Any

from relkit import _checks
from relkit._display import Prose
from relkit.practice import record
from relkit.practice.exercises import Exercise, Seed, find
from relkit.practice.other_parts import Choice
from relkit.practice.part import Verdict
from relkit.practice.record import Event
from relkit.practice.typed_answer import DECIMAL_COMMA, as_text
from relkit.practice.typed_formula import Unreadable


def exercise(id: str, seed: Seed = None, *, save: bool = True) -> "Task":
    """An exercise. Display it for answer boxes, or call ``check``.

    A ``seed`` gives other numbers, the same on any machine. ``save=False`` leaves your
    progress as it is.

    >>> rk.exercise("three-pumps-parallel", save=False).check("14,2 %")
    ✓ Right. Read as 0.142.
    """
    return Task(find(id), seed, save)


class Task:
    """See ``exercise``. ``numbers`` holds the values in its statement."""

    def __init__(self, exercise: Exercise, seed: Seed, save: bool) -> None:
        if seed is not None and not isinstance(seed, Integral | str):
            raise TypeError(f"seed must be a whole number or text, got {seed!r}.")
        self._exercise, self._saves = exercise, save
        self.id, self.title = exercise.id, exercise.title
        self._deal(seed if seed is None or isinstance(seed, str) else int(seed))

    def _deal(self, seed: Seed) -> None:
        self.seed = seed
        self.numbers, self._problem = self._exercise.draw(seed)
        self.parts = list(self._problem.parts)
        self._verdicts: dict[str, Verdict] = {}

    def check(self, answer: Any, *more: Any, part: str | None = None) -> Verdict:
        """Mark a number, text, SymPy expression, option letter or list of sets.

        >>> rk.exercise("reactor-cooling", save=False).check(0.135).mistake
        'exactly k'
        """
        if len(more) == 1 and more[0] in self.parts:
            part, more = more[0], ()
        try:
            if more:
                raise Unreadable(DECIMAL_COMMA)
            label, text = self._label(part), as_text(answer)
        except Unreadable as error:
            return Verdict("unreadable", str(error))
        verdict = self._problem.parts[label].mark(text, self._verdicts)
        if not verdict.is_attempt:
            return verdict
        self._verdicts[label] = verdict
        return replace(verdict, warning=self._log("answer", label, text, verdict.correct))

    def hint(self, part: str | None = None) -> Prose:
        """A hint for one part: by default, the first that is not yet right.

        >>> rk.exercise("two-in-series", save=False).hint()
        **Hint.** Both must work...
        """
        unsolved = [label for label in self.parts if not self._verdicts.get(label)]
        label = self._label(part or (unsolved or self.parts)[0])
        self._log("hint", label)
        heading = "Hint" if len(self.parts) == 1 else f"Hint for ({label})"
        return Prose(f"**{heading}.** {self._problem.parts[label].hint or 'There is none.'}")

    def solution(self) -> Prose:
        """The statement and the worked answer.

        >>> "0.7476" in rk.exercise("two-in-series", save=False).solution().markdown
        True
        """
        return Prose(f"{self._problem.statement}\n\n{self._reveal()}")

    def new_numbers(self) -> None:
        """Go on to another set of numbers.

        >>> task = rk.exercise("two-in-series", save=False)
        >>> task.new_numbers()
        >>> task.seed
        1
        """
        before, events = self.numbers, record.load()[0].events if self._saves else []
        seeds = [self.seed, *(event.seed for event in events if event.exercise == self.id)]
        last = max((seed for seed in seeds if isinstance(seed, int)), default=0)
        for seed in range(last + 1, last + 20):
            self._deal(seed)
            if self.numbers != before:
                break

    def _reveal(self) -> str:
        self._log("working")
        return "\n\n".join(
            f"{self._prefix(label)}*{part.question}*\n\n{part.working_markdown()}"
            for label, part in self._problem.parts.items()
        )

    def _label(self, part: str | None) -> str:
        if part is None and len(self.parts) > 1:
            raise ValueError(
                f"This exercise has parts {', '.join(self.parts)}. "
                'Say which you are answering, as in check(0.5, part="a").'
            )
        label = "a" if part is None else str(part).strip("() ").lower()
        if label not in self.parts:
            raise _checks.unknown("part", part, self.parts)
        return label

    def _log(self, action: str, part: str = "", answer: str = "", correct: bool = False) -> str:
        event = Event(action, self.id, self.seed, part, answer, correct)
        return record.save(event) if self._saves else ""

    def _prefix(self, label: str) -> str:
        return f"**({label})** " if len(self.parts) > 1 else ""

    def _statement(self) -> str:
        seed = f" (numbers {self.seed})" if isinstance(self.seed, int) else ""
        stop = "" if self.title.endswith("?") and not seed else "."
        return f"**{self.title}{seed}{stop}** {self._problem.statement}"

    def _question(self, label: str, options: bool = True) -> str:
        part = self._problem.parts[label]
        text = f"{self._prefix(label)}{part.question} *{part.instruction}*"
        if options and isinstance(part, Choice):
            text += "\n\n" + "\n".join(f"- {k}. {option}" for k, option in part.options.items())
        return text

    def _questions(self) -> str:
        return "\n\n".join(map(self._question, self.parts))

    def _repr_markdown_(self) -> str:
        return f"{self._statement()}\n\n{self._questions()}"

    def __repr__(self) -> str:
        return self._repr_markdown_()

    def _ipython_display_(self) -> None:
        from relkit.practice.form import Form

        Form(self).show()
