"""Event trees of small systems."""

from collections.abc import Iterable

from relkit._base.language import tr
from relkit._base.typography.notation import short_probability
from relkit.figures.lettering import size_to_fit, width_of
from relkit.figures.marks import note
from relkit.figures.style import BLUE, FONT, INK, RED, WIDTH, Picture
from relkit.systems.system import System

MAX_TREE_UNITS = 6


def event_tree(system: System, t: float | None = None, order: Iterable[str] = ()) -> Picture:
    """A branch for each unit working (up) or failing (down), cut short once the outcome is sure.

    Units named in ``order`` are asked about first. A good order makes a smaller tree.

    >>> rk.figures.event_tree(bridge, t=10, order="acbde")
    <Event tree with 13 outcomes>
    """
    structure = system.structure
    places = dict.fromkeys(map(structure.place, [*order, *system.unit_names]))
    units = [structure.units[place] for place in places]
    if len(units) > MAX_TREE_UNITS:
        raise ValueError(f"An event tree is limited to {MAX_TREE_UNITS} units, got {len(units)}.")
    system.require_numbers("An event tree")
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
        tr("Event tree with {n} outcomes", n=len(outcomes)), height=0.27 * len(outcomes) + 0.75
    )
    axes = figure.sheet()
    end, verdicts = len(units), {True: tr("up"), False: tr("down")}
    # Right of the branches are two columns, of verdicts and of probabilities. These are inches.
    to_numbers = 0.5 + max(width_of(word, FONT, is_bold=True) for word in verdicts.values())
    to_edge = to_numbers + 1.3
    inch = (end + 0.4) / (WIDTH - to_edge)
    axes.set(xlim=(-0.4, end + to_edge * inch), ylim=(len(outcomes) + 1, -1.7))
    axes.plot([-0.3, 0], [root, root], color=INK)
    for depth, fork, row, works in branches:
        colour, dash = (BLUE, "-") if works else (RED, "--")
        axes.plot([depth, depth, depth + 1], [fork, row, row], dash, color=colour, linewidth=1.8)
    for depth, name in enumerate(names):
        size = size_to_fit(name[:18], 0.8 / inch, FONT)
        note(axes, depth + 0.5, -1.05, name[:18], weight="bold", fontsize=size)
    for row, ((works, probability), stop) in enumerate(zip(outcomes, stops, strict=True)):
        axes.plot([stop, end], [row, row], ":", color=INK, linewidth=0.8)
        weight = "bold" if works else "normal"
        note(axes, end + 0.2 * inch, row, verdicts[works], ha="left", weight=weight)
        chance = short_probability(probability)
        note(axes, end + to_numbers * inch, row, chance, ha="left", weight=weight)
    legend = tr("Solid, upper branch: the unit works. Dashed, lower branch: it fails.")
    note(axes, 0, len(outcomes) + 0.4, legend, ha="left", fontsize=FONT - 2)
    return figure
