"""Editors in which a model's text and its picture follow each other. They compute no results."""

from relkit.labs.editors.base import Editor
from relkit.labs.editors.blocks import BlockEditor
from relkit.labs.editors.states import StateEditor
from relkit.parsing.model_text import lines_of

__all__ = ["BlockEditor", "Editor", "StateEditor", "editor_for"]


def editor_for(text: str) -> Editor:
    """The editor for this notation. Only a state diagram has arrows or colons.

    >>> editor_for("a & (b | c)"), editor_for("up -> down: λ")
    (<BlockEditor: a & (b | c)>, <StateEditor: up -> down: λ>)
    """
    has_states = any(len(line.split("->|=>|[→⟶:]")) > 1 for line in lines_of(text))
    return StateEditor(text) if has_states else BlockEditor(text)
