"""``rk.draw``: the right diagram for a model."""

from collections.abc import Iterable
from typing import Any

from relkit.figures.block_diagram import block_diagram
from relkit.figures.style import Picture
from relkit.lifetimes.base import Lifetime


def draw(
    model: Any, *, failed: Iterable[str] = (), highlight: Iterable[str] = (), values: bool = True
) -> Picture:
    """The block diagram of a system, as a matplotlib Figure.

    Units named in ``failed`` are crossed out, and those in ``highlight``, such as a path
    or a cut, are lit. ``values=False`` shows the names alone.

    >>> rk.draw(bridge, failed=["e"], highlight=bridge.minimal_paths()[0])
    <Block diagram of 5 units>
    """
    if not isinstance(model, Lifetime):
        raise TypeError(f"rk.draw takes a system, such as rk.series(0.9, 0.8), got {model!r}.")
    return block_diagram(model, failed, highlight, values)
