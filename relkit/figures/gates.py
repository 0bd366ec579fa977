"""Fault trees, drawn gate by gate."""

import textwrap

import numpy as np
from matplotlib.patches import Circle, PathPatch
from matplotlib.path import Path

from relkit._base.language import later, tr
from relkit.figures.marks import note
from relkit.figures.style import BLUE, FONT, INK, PALE_BLUE, PALE_RED, RED, Axes, Picture
from relkit.parsing.block_text import Term
from relkit.systems.as_text import term_of
from relkit.systems.system import System

MAX_BASIC_EVENTS = 30
_LEVEL = 1.1
_LINE = 0.17

_AND = [(-1, 0), (-1, 0.4), (-1, 0.8), (-1, 1.8), (0, 1.8), (1, 1.8), (1, 0.8)]
_AND += [(1, 0.4), (1, 0), (0, 0), (-1, 0)]
_OR = [(-1, 0), (-1, 1.3), (0, 1.9), (1, 1.3), (1, 0), (0, 0.6), (-1, 0)]
_LABELS = {"and": later("AND"), "or": later("OR"), "standby": later("spare")}


def fault_tree(system: System, cuts: bool | None = None) -> Picture:
    """The gates that were written, for a system from ``rk.fault_tree``.

    Any other is drawn as an OR of its minimal cuts, each an AND of unit failures. ``cuts=``
    chooses either view.

    >>> rk.figures.fault_tree(bridge)
    <Fault tree with 4 minimal cuts>
    """
    if cuts or (cuts is None and not system.has_gates):
        ordered = [sorted(cut, key=system.unit_names.index) for cut in system.minimal_cuts()]
        events = [tuple(Term("unit", name) for name in cut) for cut in ordered]
        top = Term("or", parts=tuple(Term("and", parts=e) if len(e) > 1 else e[0] for e in events))
        about = tr("Fault tree with {n} minimal cuts", n=len(events))
    else:
        top = term_of(system.structure, faults=True)
        about = tr("Fault tree of {n} units", n=len(system.unit_names))
    if (leaves := len(list(top.units()))) > MAX_BASIC_EVENTS:
        raise ValueError(
            tr(
                "A fault tree is limited to {most} basic events, got {n}.",
                most=MAX_BASIC_EVENTS,
                n=leaves,
            )
        )
    step = max(0.8, 0.11 * min(12, max(map(len, system.unit_names))))
    more_lines = max(_wrapped(name).count("\n") for name in system.unit_names)
    width, height = max(step * leaves + 0.3, 3), _LEVEL * _depth(top) + 1.5 + _LINE * more_lines
    figure = Picture(about, width, height)
    axes = figure.sheet()
    x = _paint(axes, top, (width - step * leaves) / 2, height - 0.6, step)
    frame = {"boxstyle": "square,pad=0.4", "facecolor": PALE_RED, "edgecolor": RED}
    note(axes, x, height - 0.3, tr("System fails"), bbox=frame, weight="bold")
    axes.plot([x, x], [height - 0.3, height - 0.6], "-", color=INK, zorder=1)
    return figure


def _wrapped(name: str) -> str:
    lines = textwrap.wrap(name, 12)
    return "\n".join(lines if len(lines) <= 4 else [*lines[:2], "…", lines[-1]])


def _depth(term: Term) -> int:
    return 1 + max(map(_depth, term.parts)) if term.parts else 0


def _paint(axes: Axes, term: Term, left: float, top: float, step: float) -> float:
    """Draw a branch that hangs from this height, and return where along the page it hangs."""
    if term.kind == "unit":
        x = left + step / 2
        axes.plot([x, x], [top, top - 0.2], "-", color=INK, zorder=1)
        axes.add_patch(Circle((x, top - 0.27), 0.16, facecolor=PALE_RED, edgecolor=RED, zorder=2))
        label = tr("{name}\nfails", name=_wrapped(term.name))
        note(axes, x, top - 0.66 - _LINE / 2 * (label.count("\n") - 1), label, fontsize=FONT - 1.5)
        return x
    inputs, below = [], top - _LEVEL
    for part in term.parts:
        inputs.append(_paint(axes, part, left, below, step))
        left += step * len(list(part.units()))
    x = (inputs[0] + inputs[-1]) / 2
    axes.plot([inputs[0], inputs[-1], np.nan, x, x], [below] * 4 + [top], "-", color=INK, zorder=1)
    outline = np.array(_AND if term.kind in ("and", "standby") else _OR) * 0.33 + (x, below + 0.25)
    path = Path(outline, [Path.MOVETO] + [Path.CURVE3] * (len(outline) - 1))
    axes.add_patch(PathPatch(path, facecolor=PALE_BLUE, edgecolor=BLUE, linewidth=1.5, zorder=2))
    label = f"{term.k}/{len(inputs)}" if term.kind == "vote" else tr(_LABELS[term.kind])
    note(axes, x, below + 0.53, label, fontsize=FONT - 1.5)
    return x
