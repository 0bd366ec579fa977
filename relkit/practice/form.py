"""An exercise on the page: answer boxes, and buttons for check, hint, working and new numbers."""

from collections.abc import Callable
from typing import Any

import ipywidgets as widgets
from IPython.display import display

from relkit.figures.drawing import draw
from relkit.practice.other_parts import Choice
from relkit.practice.task import Task


class Form:
    def __init__(self, task: Task) -> None:
        self._task = task
        self.statement, self.help = widgets.Output(), widgets.Output()
        self.diagram = widgets.Image(
            format="png",
            layout={"max_width": "100%", "max_height": "24em", "object_fit": "contain"},
        )
        self._questions = widgets.VBox()
        self.buttons = {
            "Check": _button("Check", self._check, button_style="primary"),
            "Hint": _button("Hint", lambda: _typeset(self.help, task.hint().markdown)),
            "Worked answer": _button("Worked answer", lambda: _typeset(self.help, task._reveal())),
            "New numbers": _button("New numbers", self._renew),
        }
        row = widgets.Box(list(self.buttons.values()), layout={"flex_flow": "row wrap"})
        self._answers = widgets.VBox([self._questions, row, self.help]).add_class("relkit-exercise")
        self._fill()

    def show(self) -> None:
        """Three outputs, each with a still form, so that a sheet reads well without a kernel."""
        task = self._task
        _show(self.statement, task.title, {"text/markdown": task._statement()})
        if task._problem.diagram is not None:
            _show(widgets.Box([self.diagram]), "Diagram", {"image/png": bytes(self.diagram.value)})
        _show(self._answers, "Questions", {"text/markdown": task._questions()})

    def _fill(self) -> None:
        task = self._task
        _typeset(self.statement, task._statement())
        self.help.outputs = ()
        if task._problem.diagram is not None:
            self.diagram.value = draw(task._problem.diagram).png()
        self.boxes = {label: self._box(label) for label in task.parts}
        self.feedback = {label: widgets.HTML() for label in task.parts}
        self._marked: dict[str, str] = {}
        rows = []
        for label in task.parts:
            question = widgets.Output()
            _typeset(question, task._question(label, options=False))
            rows += [question, self.boxes[label], self.feedback[label]]
        self._questions.children = rows

    def _box(self, label: str) -> Any:
        part = self._task._problem.parts[label]
        if isinstance(part, Choice):
            options = [(f"{letter}. {text}", letter) for letter, text in part.options.items()]
            return widgets.RadioButtons(options=options, value=None, layout={"width": "auto"})
        box = widgets.Text(
            placeholder=f"Your answer to ({label})", layout={"width": "28em", "max_width": "95%"}
        )
        box.on_msg(self._on_message)
        return box

    def _on_message(self, _box: Any, content: dict[str, Any], _buffers: Any) -> None:
        if content.get("event") == "submit":  # the Enter key
            self._check()

    def _check(self) -> None:
        filled = {label: box.value for label, box in self.boxes.items() if box.value}
        for label in self.boxes.keys() - filled.keys():
            self.feedback[label].value = ""
            self._marked.pop(label, None)
        for label, text in (filled or {self._task.parts[0]: ""}).items():
            if self._marked.get(label) != text:  # an unchanged answer is not another try
                self.feedback[label].value = self._task.check(text, part=label)._repr_html_()
                self._marked[label] = text

    def _renew(self) -> None:
        self._task.new_numbers()
        self._fill()


def _button(label: str, action: Callable[[], None], **look: str) -> Any:
    button = widgets.Button(description=label, layout={"width": "auto"}, **look)
    button.on_click(lambda _: action())
    return button


def _typeset(output: Any, markdown: str) -> None:
    data = {"text/markdown": markdown, "text/plain": markdown}
    output.outputs = ({"output_type": "display_data", "data": data, "metadata": {}},)


def _show(widget: Any, name: str, still: dict[str, Any]) -> None:
    display(widget._repr_mimebundle_() | still | {"text/plain": f"<{name}>"}, raw=True)
