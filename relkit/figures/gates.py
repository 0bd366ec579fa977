"""Fault trees, drawn gate by gate."""

import textwrap

import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.patches import Circle, PathPatch, Rectangle
from matplotlib.path import Path
from matplotlib.textpath import text_to_path

from relkit._base.language import later, tr
from relkit.figures.marks import note
from relkit.figures.style import BLUE, FONT, INK, PALE_BLUE, PALE_RED, RED, Axes, Picture
from relkit.parsing.block_text import Term
from relkit.systems.as_text import term_of
from relkit.systems.system import System

MAX_BASIC_EVENTS = 30
_LEVEL = 1.1
_LINE = 0.17
_NAME_LINE = 0.19
_NAME_LETTERS = 16
_STEM = 0.15

_AND = [(-1, 0), (-1, 0.4), (-1, 0.8), (-1, 1.8), (0, 1.8), (1, 1.8), (1, 0.8)]
_AND += [(1, 0.4), (1, 0), (0, 0), (-1, 0)]
_OR = [(-1, 0), (-1, 1.3), (0, 1.9), (1, 1.3), (1, 0), (0, 0.6), (-1, 0)]
_LABELS = {"and": later("AND"), "or": later("OR"), "standby": later("spare")}


def fault_tree(system: System, cuts: bool | None = None) -> Picture:
    """The gates that were written, with any names, for a system from ``rk.fault_tree``.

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
    for gate in top.named_gates():  # which is a step from each edge, unless it has one input
        step = max(step, (_box(gate)[0] + 0.15) / min(2, len(gate.parts)))
    is_named = bool(top.parts and top.name)
    heading = 0.05 if is_named else 0.6
    more_lines = max(_wrapped(name).count("\n") for name in system.unit_names)
    width, height = max(step * leaves + 0.3, 3), heading + _height(top) + 0.9 + _LINE * more_lines
    figure = Picture(about, width, height)
    axes = figure.sheet()
    x = _paint(axes, top, (width - step * leaves) / 2, height - heading, step, is_top=True)
    if is_named:
        return figure
    frame = {"boxstyle": "square,pad=0.4", "facecolor": PALE_RED, "edgecolor": RED}
    note(axes, x, height - 0.3, tr("System fails"), bbox=frame, weight="bold")
    axes.plot([x, x], [height - 0.3, height - 0.6], "-", color=INK, zorder=1)
    return figure


def _wrapped(name: str, letters: int = 12) -> str:
    lines = textwrap.wrap(name, letters)
    return "\n".join(lines if len(lines) <= 4 else [*lines[:2], "…", lines[-1]])


def _box(gate: Term) -> tuple[float, float]:
    """The width and height of the box that holds a gate's name."""
    lines = _wrapped(gate.name, _NAME_LETTERS).split("\n")
    font = FontProperties(size=FONT - 1.5, weight="bold")
    points = max(text_to_path.get_text_width_height_descent(x, font, False)[0] for x in lines)
    return points / 72 + 0.2, _NAME_LINE * len(lines) + 0.16


def _room_for_name(gate: Term) -> float:
    return _STEM + _box(gate)[1] if gate.name else 0


def _height(term: Term) -> float:
    return _room_for_name(term) + _LEVEL + max(map(_height, term.parts)) if term.parts else 0


def _paint_name(axes: Axes, gate: Term, x: float, top: float, is_top: bool) -> None:
    width, height = _box(gate)
    face, edge, weight = (PALE_RED, RED, "bold") if is_top else ("white", INK, "normal")
    corner = (x - width / 2, top - height)
    axes.add_patch(Rectangle(corner, width, height, facecolor=face, edgecolor=edge, zorder=2))
    name = _wrapped(gate.name, _NAME_LETTERS)
    note(axes, x, top - height / 2, name, fontsize=FONT - 1.5, weight=weight)


def _paint(
    axes: Axes, term: Term, left: float, top: float, step: float, is_top: bool = False
) -> float:
    """Draw a branch that hangs from this height, and return where along the page it hangs."""
    if term.kind == "unit":
        x = left + step / 2
        axes.plot([x, x], [top, top - 0.2], "-", color=INK, zorder=1)
        axes.add_patch(Circle((x, top - 0.27), 0.16, facecolor=PALE_RED, edgecolor=RED, zorder=2))
        label = tr("{name}\nfails", name=_wrapped(term.name))
        note(axes, x, top - 0.66 - _LINE / 2 * (label.count("\n") - 1), label, fontsize=FONT - 1.5)
        return x
    inputs, below = [], top - _room_for_name(term) - _LEVEL
    for part in term.parts:
        inputs.append(_paint(axes, part, left, below, step))
        left += step * len(list(part.units()))
    x = (inputs[0] + inputs[-1]) / 2
    if term.name:
        _paint_name(axes, term, x, top - _STEM, is_top)
    end = top - 2 * _STEM if term.name and is_top else top
    axes.plot([inputs[0], inputs[-1], np.nan, x, x], [below] * 4 + [end], "-", color=INK, zorder=1)
    outline = np.array(_AND if term.kind in ("and", "standby") else _OR) * 0.33 + (x, below + 0.25)
    path = Path(outline, [Path.MOVETO] + [Path.CURVE3] * (len(outline) - 1))
    axes.add_patch(PathPatch(path, facecolor=PALE_BLUE, edgecolor=BLUE, linewidth=1.5, zorder=2))
    label = f"{term.k}/{len(inputs)}" if term.kind == "vote" else tr(_LABELS[term.kind])
    if term.kind == "standby" and term.k:  # the failures that stop it, as in a vote
        label += f"\n{len(inputs) - term.k + 1}/{len(inputs)}"
    note(axes, x, below + 0.53, label, fontsize=FONT - 1.5)
    return x
