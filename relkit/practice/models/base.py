"""What the parts that ask for a model share: an answer is the model's text."""

import warnings
from abc import abstractmethod
from collections.abc import Mapping

from relkit._base.language import shown, tr
from relkit.parsing.formulas import Unreadable
from relkit.practice.part import Part, Verdict
from relkit.practice.translated_names import NAMES

MAX_LENGTH = 3000


class ModelPart(Part):
    def text_of(self, answer: object) -> str:
        try:
            text = answer if isinstance(answer, str) else self.typed(answer)
        except (ValueError, TypeError) as error:
            raise Unreadable(str(error)) from None
        if len(text) > MAX_LENGTH:
            raise Unreadable(tr("An answer is limited to {n} characters.", n=MAX_LENGTH))
        if not text.strip():
            raise Unreadable(tr("The answer is empty."))
        return text.strip().encode(errors="replace").decode()

    def shown_answer(self) -> str:
        return f"\n\n```\n{self._shown_text()}\n```"

    @abstractmethod
    def _shown_text(self) -> str:
        """The answer's text, with the reader's names and decimal sign."""

    def _name(self, name: str) -> str:
        return NAMES.get(name, name) if self.is_built_in else name

    def _local(self, name: str) -> str:
        return shown(self._name(name))

    def _mark(self, text: str, earlier: Mapping[str, Verdict]) -> Verdict:
        try:
            with warnings.catch_warnings(action="ignore", category=UserWarning):
                return self._compare(text)
        except (ValueError, TypeError) as error:  # it is no model, and the reader says why
            cause, *place = str(error).split("\n")
            raise Unreadable(f"{cause} ({place[0].strip()})" if place else cause) from None

    @abstractmethod
    def _compare(self, text: str) -> Verdict: ...
