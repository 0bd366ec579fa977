"""An exercise on the page: answer boxes, and buttons for check, hint, working and new numbers."""

from collections.abc import Callable
from functools import partial
from typing import Any
from uuid import uuid4

import ipywidgets as widgets
from IPython.display import display, update_display

from relkit._base.language import later, tr
from relkit._base.typography.money import escape_money
from relkit._base.widgets import view_of
from relkit.labs.editors import BlockEditor, StateEditor
from relkit.practice.attempt import Attempt
from relkit.practice.models.diagram import Diagram
from relkit.practice.models.matrix import RateMatrix
from relkit.practice.models.states import States
from relkit.practice.other_parts import Choice
from relkit.practice.part import Verdict
from relkit.practice.record import Box


class Form:
    """It opens as the student left it, and keeps each change for the next time."""

    def __init__(self, attempt: Attempt) -> None:
        self._attempt, self._display_id = attempt, ""
        self._left: dict[object, dict[str, Box]] = {}
        """What the boxes held with other numbers, checked or not."""
        self.statement, self.help = widgets.Output(), widgets.Output()
        self.diagram = widgets.Image(
            format="png",
            layout={"max_width": "100%", "max_height": "24em", "object_fit": "contain"},
        )
        self._picture = widgets.Box([self.diagram]).add_class("relkit-exercise-diagram")
        self._questions = widgets.VBox()
        actions: dict[str, Callable[[], None]] = {
            later("Check"): self._check,
            later("Hint"): lambda: _typeset(self.help, attempt.hint(self.part.value).markdown),
            later("Worked answer"): lambda: _typeset(
                self.help, attempt.reveal_next(self.part.value)
            ),
            later("New numbers"): self._renew,
            later("First numbers"): partial(self._renew, first=True),
        }
        self.buttons = {label: _button(label, action) for label, action in actions.items()}
        self.buttons["Check"].button_style = "primary"
        self.part = widgets.Dropdown(
            options=[(tr("the next part"), ""), *((f"({p})", p) for p in attempt.parts)],
            description=tr("Help with"),
            layout={"width": "auto", "display": None if len(attempt.parts) > 1 else "none"},
        )
        controls = list(self.buttons.values())
        controls.insert(3, self.part)
        row = widgets.Box(controls, layout={"flex_flow": "row wrap"})
        self._answers = widgets.VBox([self._questions, row, self.help]).add_class("relkit-exercise")
        self._fill(attempt.resume())

    def show(self) -> None:
        self._display_id = uuid4().hex
        for name, output in self._outputs().items():
            display(output, raw=True, display_id=self._display_id + name)

    def _outputs(self) -> dict[str, dict[str, Any]]:
        """Each has a still form too, so that a sheet reads well without a kernel."""
        outputs = {"statement": view_of(self.statement) | _text(self._attempt.statement())}
        if self._attempt.problem.diagram is not None:
            still = {"image/png": bytes(self.diagram.value), "text/plain": tr("<Diagram>")}
            outputs["diagram"] = view_of(self._picture) | still
        return outputs | {"answers": view_of(self._answers) | _text(self._attempt.questions())}

    def _fill(self, left: dict[str, Box]) -> None:
        attempt = self._attempt
        for label, part in attempt.problem.parts.items():
            if isinstance(part, Diagram) and label in left:
                left = left | {label: Box(*map(part.in_readers_names, left[label]))}
        _typeset(self.statement, attempt.statement())
        self.help.outputs = ()
        self.buttons["First numbers"].layout.display = None if attempt.has_moved_on else "none"
        if attempt.problem.diagram is not None:
            self.diagram.value = attempt.problem.picture().png()
        self.editors: dict[str, Any] = {}
        self.boxes = {p: self._box(p, left.get(p, Box()).text) for p in attempt.parts}
        self.feedback = {label: widgets.HTML() for label in attempt.parts}
        self._marked = {label: box.checked for label, box in left.items() if box.checked}
        for label, text in self._marked.items():
            self._tell(label, attempt.verdict_on(text, label))
        rows = []
        for label in attempt.parts:
            question = widgets.Output()
            _typeset(question, attempt.question(label, options=False))
            box = self.editors[label].widget if label in self.editors else self.boxes[label]
            rows += [question, box, self.feedback[label]]
        self._questions.children = rows

    def _box(self, label: str, text: str) -> Any:
        part = self._attempt.problem.parts[label]
        if isinstance(part, Choice):
            options = [
                (f"{letter}. {option}", letter) for letter, option in part.shown_options.items()
            ]
            chosen = part.letter_of(text)
            box = widgets.RadioButtons(options=options, value=chosen, layout={"width": "auto"})
        elif isinstance(part, Diagram | States):
            editor = self.editors[label] = (
                BlockEditor(text, part.shown_names, part.faults)
                if isinstance(part, Diagram)
                else StateEditor(text, part.symbols)
            )
            box = editor.box
        elif isinstance(part, RateMatrix):
            layout = {"width": "28em", "max_width": "95%"}
            box = widgets.Textarea(text, rows=len(part.answer), layout=layout)
            box.placeholder = tr("Your answer to ({part})", part=label)
        else:
            layout = {"width": "28em", "max_width": "95%"}
            box = widgets.Text(
                text, placeholder=tr("Your answer to ({part})", part=label), layout=layout
            )
            box.on_msg(self._on_message)
        box.observe(lambda _: self._keep(soon=True), "value")
        return box

    def _on_message(self, _box: Any, content: dict[str, Any], _buffers: Any) -> None:
        if content.get("event") == "submit":  # the Enter key
            self._check()

    def _check(self) -> None:
        filled = {label: box.value for label, box in self.boxes.items() if box.value}
        for label in self.boxes.keys() - filled.keys():
            self.feedback[label].value = ""
            self._marked.pop(label, None)
        for label, text in (filled or {self._attempt.parts[0]: ""}).items():
            if self._marked.get(label) != text:  # an unchanged answer is not another try
                self._tell(label, self._attempt.check(text, part=label))
                self._marked[label] = text
        self._keep()

    def _tell(self, label: str, verdict: Verdict) -> None:
        self.feedback[label].value = verdict._repr_html_()
        editor = self.editors.get(label)
        if editor and not editor.problem and (verdict.failed or verdict.highlight):
            drawn = editor.drawn_names  # a unit that was left out cannot be lit
            editor.light(drawn & set(verdict.failed), drawn & set(verdict.highlight))

    def _renew(self, first: bool = False) -> None:
        self._left[self._attempt.seed] = self._filled()
        answered = self._attempt.move_on(to_first=first)
        self._fill(self._left.get(self._attempt.seed, answered))
        self._keep()
        if self._display_id:  # or else the notebook would be saved with the old numbers
            for name, output in self._outputs().items():
                update_display(output, raw=True, display_id=self._display_id + name)

    def _keep(self, soon: bool = False) -> None:
        self._attempt.leave(self._filled(), soon)

    def _filled(self) -> dict[str, Box]:
        boxes = {p: Box(box.value or "", self._marked.get(p, "")) for p, box in self.boxes.items()}
        return {p: box for p, box in boxes.items() if any(box)}


def _button(label: str, action: Callable[[], None]) -> Any:
    button = widgets.Button(description=tr(label), layout={"width": "auto"})
    button.on_click(lambda _: action())
    return button


def _text(markdown: str) -> dict[str, str]:
    return {"text/markdown": escape_money(markdown), "text/plain": markdown}


def _typeset(output: Any, markdown: str) -> None:
    output.outputs = ({"output_type": "display_data", "data": _text(markdown), "metadata": {}},)
