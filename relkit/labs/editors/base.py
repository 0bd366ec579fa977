"""What both editors share. The text is the only record: a button just writes a new text."""

import warnings
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Any, NamedTuple, Self

import ipywidgets as widgets

from relkit._base import checks
from relkit._base.display import html_text
from relkit._base.language import tr
from relkit._base.widgets import loading_notes, view_of
from relkit.figures.editing import Drawing, message_drawing, outline
from relkit.figures.live import LiveFigure
from relkit.labs.controls import Control
from relkit.labs.editors.tools import Keys, Tools, row
from relkit.labs.picture import LivePicture, spots_on
from relkit.parsing.model_text import Piece, lines_of

_KEPT_STEPS = 200


class _Step(NamedTuple):
    text: str
    good_text: str
    selected: Any


class Editor(ABC):
    """``model`` is the last good model, or None. ``problem`` says why the text is not that model.

    So whoever marks an answer must see that ``problem`` is empty. ``good_text`` is the text
    from which ``model`` was read.
    """

    def __init__(self, text: str, example: str) -> None:
        self.model: Any = None
        self.problem = self.good_text = self._warnings = ""
        self._selected: Any = None
        self._lit: tuple[Collection[str], Collection[str]] = ((), ())
        self._past: list[_Step] = []
        self._future: list[_Step] = []
        self._is_typing = False
        self._listeners: list[Callable[[Any], object]] = []
        self.tools = Tools(self._refused)
        self.box = widgets.Textarea(description=tr("The model as text"), placeholder=example)
        self.tools.watch(self.box, self._typed)
        self.picture = LivePicture(sharper=lambda n: LiveFigure(self._shown.figure).sharper(n))
        self.picture.on_spot(self._pressed)
        self._message = widgets.HTML().add_class("relkit-editor-message")
        first, second = self._make_tools()
        history = [
            self.tools.button("undo", tr("Undo"), self.undo),
            self.tools.button("redo", tr("Redo"), self.redo),
        ]
        panes = widgets.Box([self.box, self.picture]).add_class("relkit-editor-panes")
        rows = [panes, row(*first, *history), row(*second), self._message, Keys()]
        self.widget = widgets.VBox(rows).add_class("relkit-editor")
        self.text = text
        self._past.clear()

    @abstractmethod
    def _make_tools(self) -> tuple[list[Control], list[Control]]:
        """Two rows of controls."""

    @abstractmethod
    def _read(self, text: str) -> Any:
        """The model of a text that is not empty."""

    @abstractmethod
    def _follow(self) -> None:
        """Make the selection and the controls fit the last good text."""

    @abstractmethod
    def _draw(self, failed: Collection[str], highlight: Collection[str]) -> Drawing:
        """The model, with a different name for each place."""

    @abstractmethod
    def _select(self, spot: str) -> None: ...

    @abstractmethod
    def _selected_spots(self) -> list[str]: ...

    @abstractmethod
    def _names(self) -> Sequence[str]:
        """The model's units or states."""

    @abstractmethod
    def _hint(self) -> str:
        """What to do next."""

    @property
    def text(self) -> str:
        return str(self.box.value)

    @text.setter
    def text(self, text: str) -> None:
        if not isinstance(text, str):
            raise TypeError(f"Give the model as text, not as a {type(text).__name__}.")
        self._remember(self.text)
        self._load(text)

    @property
    def drawn_names(self) -> set[str]:
        return set(self._names())

    def on_change(self, callback: Callable[[Self], object]) -> None:
        """Call this with the editor after each change of the text, even to a half-typed one."""
        self._listeners.append(callback)

    def light(self, failed: Iterable[str] = (), highlight: Iterable[str] = ()) -> None:
        """Mark some units or states on the picture, until the next change."""
        down, lit = ([g] if isinstance(g, str) else list(g) for g in (failed, highlight))
        for name in (name for name in down + lit if name not in self._names()):
            raise checks.unknown("name", name, self._names())
        self._lit = down, lit
        self._redraw()

    def png(self) -> bytes:
        """The picture, with nothing selected."""
        return self._drawing().figure.png()

    def undo(self) -> None:
        self._travel(self._past, self._future, tr("There is nothing to undo."))

    def redo(self) -> None:
        self._travel(self._future, self._past, tr("There is nothing to redo."))

    def _travel(self, source: list[_Step], target: list[_Step], otherwise: str) -> None:
        if not source:
            return self._say(otherwise)
        target.append(_Step(self.text, self.good_text, self._selected))
        step, self._is_typing = source.pop(), False
        self._accept(step.good_text)
        self._selected = step.selected
        return self._load(step.text)

    def _remember(self, text: str) -> None:
        self._past = [*self._past[1 - _KEPT_STEPS :], _Step(text, self.good_text, self._selected)]
        self._future.clear()
        self._is_typing = False

    def _typed(self, text: str, before: str) -> None:
        if not self._is_typing or text.count("\n") != before.count("\n") or not text:
            self._remember(before)  # one step for a line, and not for each letter
        self._is_typing = True
        self._load(text)

    def _edit(self, text: str, selected: Any) -> None:
        """Take the text that a button wrote. One that is no model is refused, with the cause."""
        lines = (Piece(line).split("#") for line in self.text.splitlines())
        comments = ["# " + " # ".join(p.text for p in parts[1:]) for parts in lines if parts[1:]]
        text = "\n".join([*comments, text])
        self._model_of(text)
        if text != self.text:
            self._remember(self.text)
        self._selected = selected
        self._load(text)

    def _model_of(self, text: str) -> tuple[Any, str]:
        """The model, and any warnings about it."""
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", UserWarning)
            model = self._read(text) if any(lines_of(text)) else None
        return model, " ".join(
            str(w.message) for w in caught if issubclass(w.category, UserWarning)
        )

    def _accept(self, text: str) -> None:
        self.model, self._warnings = self._model_of(text)
        self.good_text = text

    def _load(self, text: str) -> None:
        was_lit, self._lit, self.problem = any(self._lit), ((), ()), ""
        with self.tools.quiet():
            self.box.value = text
        try:
            self._accept(text)
        except (ValueError, TypeError) as error:
            self.problem = str(error)
        self._refresh(redraw=was_lit or not self.problem or not self._is_typing)
        for callback in self._listeners:
            callback(self)

    def _pressed(self, spot: str) -> None:
        self._select(spot)
        self._is_typing = False
        self._refresh()

    def _refresh(self, redraw: bool = True) -> None:
        with self.tools.quiet():
            self._follow()
        if redraw:
            self._redraw()
        if self.problem:
            self._say(self.problem)
        else:
            self._say(" ".join([self._hint(), self._warnings]), role="status")

    def _refused(self, cause: str) -> None:
        with self.tools.quiet():
            self._follow()  # a list goes back to what is true
        self._say(cause)

    def _say(self, text: str, role: str = "alert") -> None:
        self._message.value = f'<div role="{role}">{_with_place(text)}</div>'

    def _drawing(self) -> Drawing:
        if self.model is None:
            return message_drawing(tr("Nothing is drawn yet."))
        try:
            return self._draw(*self._lit)
        except ValueError as error:  # too large to draw, but still a model
            return message_drawing(str(error))

    def _redraw(self) -> None:
        self._shown = self._drawing()
        figure, sheet, places = self._shown
        selected = self._selected_spots()
        outline(sheet, [place for place in places if place.name in selected])
        with self.picture.hold_sync():
            self.picture.value = figure.png()
            self.picture.alt = f"{figure.description}: {self.good_text}".removesuffix(": ")
            self.picture.spots = spots_on(
                sheet,
                places,
                selected,
                lambda name: tr("Select {name}", name=name.replace('"', " ")),
            )

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {'; '.join(self.text.splitlines())}>"

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        data = view_of(self.widget) | {"text/plain": repr(self), "image/png": self.png()}
        return data, loading_notes(self.picture) | {"image/png": {"alt": self.picture.alt}}


def _with_place(message: str) -> str:
    """A TextError's three lines as one, with a mark where its caret points."""
    match message.split("\n"):
        case [cause, line, caret] if caret.strip() == "^":
            at = len(caret) - 1
            before, here, after = map(
                html_text, (line[2:at], line[at : at + 1] or " ", line[at + 1 :])
            )
            return f"{html_text(cause)} <code>{before}<mark>{here}</mark>{after}</code>"
    return html_text(message)
