"""An editor's buttons and lists. None is ever disabled, which would drop the keyboard focus."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import anywidget
import ipywidgets as widgets

from relkit._base.language import shown
from relkit.labs.controls import Control
from relkit.parsing.model_text import TextError

_HERE = Path(__file__).parent


class Keys(anywidget.AnyWidget):  # type: ignore[misc]
    """Unseen. It brings the editor's styles, and keeps its keys from the notebook or the deck."""

    _esm = (_HERE / "editor.js").read_text(encoding="utf-8")
    _css = (_HERE / "editor.css").read_text(encoding="utf-8")


class Tools(dict[str, Control]):
    """Controls by name. What an action refuses with a ValueError is passed to ``refused``."""

    def __init__(self, refused: Callable[[str], None]) -> None:
        self._refused = refused
        self._is_quiet = False

    @contextmanager
    def quiet(self) -> Iterator[None]:
        """Controls that are set inside this block cause no action."""
        was_quiet, self._is_quiet = self._is_quiet, True
        try:
            yield
        finally:
            self._is_quiet = was_quiet

    def watch(self, control: Control, action: Callable[[Any, Any], None]) -> None:
        """The action is given the new value and the old."""
        control.observe(lambda change: self._run(action, change.new, change.old), "value")

    def button(self, name: str, label: str, action: Callable[[], None]) -> Control:
        self[name] = widgets.Button(description=label).add_class(f"relkit-editor-{name}")
        self[name].on_click(lambda _: self._run(action))
        return self[name]

    def choice(self, name: str, label: str, action: Callable[[Any], None] | None = None) -> Control:
        return self._add(name, widgets.Dropdown(description=label), action)

    def field(self, name: str, label: str, action: Callable[[str], None]) -> Control:
        return self._add(name, widgets.Text(description=label, continuous_update=False), action)

    def offer(self, name: str, options: Iterable[tuple[str, object]], value: object = None) -> None:
        """Fill a list with labels and values. It shows this value, or else its first."""
        control, pairs = self[name], tuple(options)
        values = [v for _, v in pairs]
        with self.quiet():
            if tuple(control.options) != pairs:
                control.options = pairs
            if values:
                control.value = value if value in values else values[0]

    def _add(self, name: str, control: Control, action: Callable[[Any], None] | None) -> Control:
        self[name] = control
        if action:
            self.watch(control, lambda new, _: action(new))
        return control

    def _run(self, action: Callable[..., None], *arguments: object) -> None:
        if self._is_quiet:
            return
        try:
            action(*arguments)
        except (ValueError, TypeError) as error:
            self._refused(error.cause if isinstance(error, TextError) else str(error))


def row(*controls: Control) -> Control:
    return widgets.Box(list(controls)).add_class("relkit-editor-tools")


def as_options(names: Iterable[str]) -> list[tuple[str, str]]:
    """A value is the same in every language, though its label may not be."""
    return [(shown(name), str(name)) for name in dict.fromkeys(names)]


def unused(letters: str, taken: Iterable[str]) -> str:
    """The first of a, b, …, a2, b2, … that is free."""
    used = set(taken)
    names = (f"{x}{n if n > 1 else ''}" for n in range(1, len(used) + 2) for x in letters)
    return next(name for name in names if name not in used)
