"""Reading a status column: the usual meaning of each value, unless the user gives another."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from relkit._base import checks
from relkit._base.forms import Array
from relkit._base.language import tr
from relkit.datafiles.column_profile import MAX_STATUS_VALUES, Field
from relkit.datafiles.header_words import counts_failures
from relkit.datafiles.legends import (
    could_be_a_legend,
    defines_codes,
    legend_in,
    speaks_of_suspensions,
)
from relkit.datafiles.questions import Question
from relkit.datafiles.status_words import (
    FAILURE,
    MEANINGS,
    SUSPENSION,
    key_of,
    names_a_mode,
    usual_meanings,
)


class Status:
    """``meanings`` is by each value's key, and has "" where only the user can say."""

    def __init__(
        self, field: Field, role: str, is_chosen: bool, given: Mapping[object, str], remarks: str
    ) -> None:
        if not field.values:
            raise ValueError(
                tr(
                    "{column} has over {n} different values, so it is not a status. Give status=0.",
                    column=field.name,
                    n=MAX_STATUS_VALUES,
                )
            )
        self.field, self.questions = field, list[Question]()
        own = {key_of(value): _checked(meaning) for value, meaning in given.items()}
        own = own or legend_in(field.heading, field.values) or legend_in(remarks, field.values)
        self._is_explained = bool(own)
        self.meanings = self._usual(role) | {k: m for k, m in own.items() if k in field.values}
        if unknown := [key for key, meaning in self.meanings.items() if not meaning]:
            self._ask_about(unknown)
        elif own:
            self._check(own)
        elif field.values.keys() == {"1", "2"}:
            self._confirm(
                tr(
                    "In {column}, 1 was read as a suspension and 2 as a failure, as in R.",
                    column=field.name,
                )
            )
        elif field.hint.role == "censoring" and not is_chosen and field.is_numeric:
            self._confirm(
                tr(
                    "In {column}, 1 was read as a suspension, but in many courses it is a failure.",
                    column=field.name,
                )
            )
        elif (
            role == "status"
            and field.is_flags
            and not is_chosen
            and speaks_of_suspensions(field.heading)
        ):
            self._confirm(
                tr(
                    "In {column}, 1 or yes was read as a failure, though its header speaks of "
                    "suspensions.",
                    column=field.name,
                )
            )
        elif field.is_coded and (could_be_a_legend(remarks) or defines_codes(field.heading)):
            self._confirm(
                tr(
                    "A remark that may explain {column} was not understood. {reading}",
                    column=field.name,
                    reading=self.note(),
                )
            )

    def _usual(self, role: str) -> dict[str, str]:
        keys = self.field.values.keys()
        if keys == {"1", "2"}:
            return {"1": SUSPENSION, "2": FAILURE}
        if keys == {"s"} and counts_failures(self.field.title):  # "sim", or a suspension?
            return {"s": ""}
        usual = usual_meanings(keys, FAILURE if role == "status" else SUSPENSION)
        if self.field.hint.role == "mode" and SUSPENSION in usual.values():
            return {key: meaning or FAILURE * names_a_mode(key) for key, meaning in usual.items()}
        return usual

    def _spelled(self, meanings: Mapping[str, str]) -> dict[str, dict[str, str]]:
        return {"meanings": {self.field.values[key]: meanings[key] for key in sorted(meanings)}}

    def _confirm(self, question: str) -> None:
        self.questions.append(self._either_way(question))

    def _either_way(self, question: str) -> Question:
        other = {k: FAILURE if m == SUSPENSION else SUSPENSION for k, m in self.meanings.items()}
        answers = {tr("That is right"): self.meanings, tr("It is the other way round"): other}
        return Question(question, {k: self._spelled(m) for k, m in answers.items()}, False)

    def questions_given(self, failures: Array, suspensions: Array) -> list[Question]:
        """Units that leave together at the very end are far more often a test's survivors."""
        if self._is_explained or self.questions or not self.field.is_flags or len(suspensions) < 2:
            return []
        end = max(failures.max(initial=0), suspensions.max())
        failed, survived = ((times == end).sum() for times in (failures, suspensions))
        if failed <= max(1, survived, len(failures) / 2) or survived == len(suspensions):
            return []
        question = tr(
            "As {column} was read, most failures are at the last time, which is where a test's "
            "survivors stand. {reading}",
            column=self.field.name,
            reading=self.note(),
        )
        return [self._either_way(question)]

    def _check(self, own: Mapping[str, str]) -> None:
        """Giving only {1: "failure"} under "censura" must not make 0 a failure too."""
        left = self.field.values.keys() - own.keys()
        if self.field.is_coded and len(self.meanings) == 2 and len(left) == 1:
            (said,) = own.keys() & self.meanings.keys()
            self.meanings[left.pop()] = FAILURE if own[said] == SUSPENSION else SUSPENSION
        if not own.keys() & self.meanings.keys():
            question = tr(
                "meanings= was not used: {column} has none of its values.", column=self.field.name
            )
            self.questions.append(Question(question, {}, False))

    def _ask_about(self, unknown: list[str]) -> None:
        column, value = self.field.column, self.field.values[unknown[0]]
        cause = (
            tr("“{value}” is not a status that is known", value=value)
            if value
            else tr("the cell is empty")
        )
        place = next(i for i, cell in enumerate(column.cells) if key_of(cell) == unknown[0])
        listed = ", ".join(f"“{self.field.values[key]}”" for key in unknown)
        options = {
            tr("A failure is meant by {values}", values=listed): dict.fromkeys(unknown, FAILURE),
            tr("A suspension is meant by {values}", values=listed): dict.fromkeys(
                unknown, SUSPENSION
            ),
        }
        for key in unknown[:6] if len(unknown) > 1 else ():
            answer = tr("Of these, only “{value}” is a suspension", value=self.field.values[key])
            options[answer] = dict.fromkeys(unknown, FAILURE) | {key: SUSPENSION}
        for key in unknown if self.field.is_coded and len(self.meanings) > 2 else ():
            answer = tr("Only “{value}” is a failure", value=self.field.values[key])
            options[answer] = dict.fromkeys(self.meanings, SUSPENSION) | {key: FAILURE}
        answers = {answer: self._spelled(self.meanings | m) for answer, m in options.items()}
        self.questions.append(
            Question(
                str(column.error(place, cause)), answers | {tr("Ignore the column"): {"status": 0}}
            )
        )

    def of_each_row(self) -> NDArray[np.str_]:
        cells = self.field.column.cells
        by_cell = {cell: self.meanings[key_of(cell)] for cell in set(cells)}
        return np.array([by_cell[cell] for cell in cells])

    def note(self) -> str:
        return " ".join(
            tr(MEANINGS[m], value=self.field.values[k]) for k, m in sorted(self.meanings.items())
        )


def _checked(meaning: str) -> str:
    if meaning not in MEANINGS:
        raise checks.unknown("meaning", meaning, MEANINGS)
    return meaning
