"""In a kernel: keeping the reader's variables while relkit's cells run again after a reload."""

from typing import Any

from relkit.practice.task import Task

_kept: dict[str, Any] = {}


def remember(variables: dict[str, Any]) -> None:
    _kept.clear()
    _kept.update({name: value for name, value in variables.items() if not name.startswith("_")})


def restore(variables: dict[str, Any]) -> None:
    """All but the exercises, since ``task1`` must be the one that is now on the page."""
    variables.update({name: value for name, value in _kept.items() if not isinstance(value, Task)})
    _kept.clear()
