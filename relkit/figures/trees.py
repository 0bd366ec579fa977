"""Event trees and fault trees of small systems."""

from collections.abc import Iterable

import numpy as np
from matplotlib.patches import Circle, PathPatch
from matplotlib.path import Path

from relkit._base.notation import short_probability
from relkit.figures.marks import note
from relkit.figures.style import BLUE, FONT, INK, PALE_BLUE, PALE_RED, RED, Axes, Picture
from relkit.systems.system import System

MAX_TREE_UNITS = 6
MAX_BASIC_EVENTS = 30


def event_tree(system: System, t: float | None = None, order: Iterable[str] = ()) -> Picture:
    """A branch for each unit working (up) or failing (down), cut short once the outcome is sure.

    Units named in ``order`` are asked about first. A good order makes a smaller tree.

    >>> rk.figures.event_tree(bridge, t=10, order="acbde")
    <Event tree with 13 outcomes>
    """
    structure = system._structure
    places = dict.fromkeys(map(structure.place, [*order, *system.unit_names]))
    units = [structure.units[place] for place in places]
    if len(units) > MAX_TREE_UNITS:
        raise ValueError(f"An event tree is limited to {MAX_TREE_UNITS} units, got {len(units)}.")
    system._require_numbers("An event tree")
    chances = [(unit.life.reliability(t), unit.life.unreliability(t)) for unit in units]
    names = [unit.name for unit in units]
    outcomes: list[tuple[bool, float]] = []
    branches: list[tuple[int, float, float, bool]] = []
    stops: list[int] = []

    def grow(depth: int, failed: list[str], probability: float) -> float:
        """Add the branches below one fork, and return the row on which it sits."""
        if system.works(failed + names[depth:]) or not system.works(failed):
            outcomes.append((system.works(failed), probability))
            stops.append(depth)
            return len(outcomes) - 1
        up = grow(depth + 1, failed, probability * chances[depth][0])
        down = grow(depth + 1, [*failed, names[depth]], probability * chances[depth][1])
        branches.extend([(depth, (up + down) / 2, up, True), (depth, (up + down) / 2, down, False)])
        return (up + down) / 2

    root = grow(0, [], 1.0)
    figure = Picture(
        f"Event tree with {len(outcomes)} outcomes", height=0.27 * len(outcomes) + 0.75
    )
    axes = figure.sheet()
    end = len(units)
    axes.set(xlim=(-0.4, end * 1.33 + 0.2), ylim=(len(outcomes) + 1, -1.7))
    axes.plot([-0.3, 0], [root, root], color=INK)
    for depth, fork, row, works in branches:
        colour, dash = (BLUE, "-") if works else (RED, "--")
        axes.plot([depth, depth, depth + 1], [fork, row, row], dash, color=colour, linewidth=1.8)
    for depth, name in enumerate(names):
        note(axes, depth + 0.5, -1.05, name[:12], weight="bold")
    for row, ((works, probability), stop) in enumerate(zip(outcomes, stops, strict=True)):
        axes.plot([stop, end], [row, row], ":", color=INK, linewidth=0.8)
        weight = "bold" if works else "normal"
        note(axes, end + 0.1, row, "up" if works else "down", ha="left", weight=weight)
        note(axes, end * 1.14 + 0.1, row, short_probability(probability), ha="left", weight=weight)
    legend = "Solid, upper branch: the unit works. Dashed, lower branch: it fails."
    note(axes, 0, len(outcomes) + 0.4, legend, ha="left", fontsize=FONT - 2)
    return figure


def fault_tree(system: System) -> Picture:
    """System failure as an OR of its minimal cuts, each an AND of unit failures.

    >>> rk.figures.fault_tree(bridge)
    <Fault tree with 4 minimal cuts>
    """
    cuts = [sorted(cut, key=system.unit_names.index) for cut in system.minimal_cuts()]
    events = sum(map(len, cuts))
    if events > MAX_BASIC_EVENTS:
        raise ValueError(
            f"A fault tree is limited to {MAX_BASIC_EVENTS} basic events, got {events}."
        )
    step = max(0.72, 0.11 * min(12, max(map(len, system.unit_names))))
    width = max(step * events + 0.3 * len(cuts), 3)
    figure = Picture(f"Fault tree with {len(cuts)} minimal cuts", width, 3.7)
    axes = figure.sheet()
    frame = {"boxstyle": "square,pad=0.4", "facecolor": PALE_RED, "edgecolor": RED}
    note(axes, width / 2, 3.4, "System fails", bbox=frame, weight="bold")
    axes.plot([width / 2] * 2, [3.4, 2.2], color=INK, zorder=1)
    _gate(axes, width / 2, 2.45, "OR")
    left = (width - step * events - 0.3 * (len(cuts) - 1)) / 2
    for cut in cuts:
        xs = left + step * (np.arange(len(cut)) + 0.5)
        x = float(xs.mean())
        axes.plot([width / 2, x, x], [2.2, 2.2, 1.1], color=INK, zorder=1)
        if len(cut) > 1:
            _gate(axes, x, 1.35, "AND")
        for leaf, name in zip(xs, cut, strict=True):
            axes.plot([x, leaf, leaf], [1.1, 1.1, 0.7], color=INK, zorder=1)
            axes.add_patch(Circle((leaf, 0.7), 0.2, facecolor=PALE_RED, edgecolor=RED, zorder=2))
            note(axes, leaf, 0.26, f"{name[:12]}\nfails", fontsize=FONT - 1.5)
        left += step * len(cut) + 0.3
    return figure


_GATES = {
    "AND": [
        (-1, 0),
        (-1, 0.4),
        (-1, 0.8),
        (-1, 1.8),
        (0, 1.8),
        (1, 1.8),
        (1, 0.8),
        (1, 0.4),
        (1, 0),
        (0, 0),
        (-1, 0),
    ],
    "OR": [(-1, 0), (-1, 1.3), (0, 1.9), (1, 1.3), (1, 0), (0, 0.6), (-1, 0)],
}


def _gate(axes: Axes, x: float, y: float, kind: str) -> None:
    outline = np.array(_GATES[kind]) * 0.33 + (x, y)
    path = Path(outline, [Path.MOVETO] + [Path.CURVE3] * (len(outline) - 1))
    axes.add_patch(PathPatch(path, facecolor=PALE_BLUE, edgecolor=BLUE, linewidth=1.5, zorder=2))
    note(axes, x, y + 0.28, kind, fontsize=FONT - 1.5)
