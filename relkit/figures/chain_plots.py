"""Graphs about a chain: its matrix, a simulated history, and a ranking of its rates."""

from typing import Any

import numpy as np
from matplotlib.collections import PolyCollection

from relkit._base.language import later, shown, tr
from relkit.figures import marks
from relkit.figures.captions import word_for
from relkit.figures.style import BLUE, PALE_RED, RED, Axes, Picture
from relkit.markov.chain import MarkovChain
from relkit.markov.sensitivity import Sensitivity
from relkit.markov.simulation import History

_CELLS = 128
_MOST_BARS = 14
MATRIX_LABELS = (later("To state"), later("From state"))


def paint_matrix(axes: Axes, chain: MarkovChain) -> None:
    """A square for each entry of ρ. In a large chain, one square stands for a block of states."""
    process, n = chain.process, len(chain)
    cell = -(-n // _CELLS)
    for forwards, colour in ((True, RED), (False, BLUE)):
        moves = (process.target > process.source) == forwards
        rows, columns = np.divmod(
            np.unique(process.source[moves] // cell * _CELLS + process.target[moves] // cell),
            _CELLS,
        )
        corners = np.c_[columns, rows][:, None] + np.array([(0, 0), (1, 0), (1, 1), (0, 1)])
        squares: Any = corners * cell + 0.5
        axes.add_collection(PolyCollection(squares, facecolors=colour, linewidths=0), autolim=False)
    axes.set(xlim=(0.5, n + 0.5), ylim=(n + 0.5, 0.5))
    axes.locator_params(integer=True, nbins=4)
    if (numbers := chain.numbers) != list(range(1, n + 1)):
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter(lambda x, _: str(numbers[int(np.clip(x, 1, n)) - 1]))
    axes.grid(False)
    marks.curve(axes, [0.5, n + 0.5], [0.5, n + 0.5], color="grey", linewidth=0.6)


def matrix_figure(chain: MarkovChain) -> Picture:
    figure = Picture(tr("Rate matrix of {n:,} states", n=len(chain)), 5.6, 5.2)
    (axes,) = figure.graphs(MATRIX_LABELS)
    paint_matrix(axes, chain)
    sides = tr("Failures lie above the diagonal, repairs below")
    title = sides if chain.pool_names else tr("Entries of ρ that are not zero")
    axes.set_title(title, fontsize=11.5)
    return figure


def history_figure(history: History, unit: str) -> Picture:
    figure = Picture(tr("Simulated history"), height=3.0)
    (axes,) = figure.graphs(
        (
            tr("Time t ({unit}), simulated. Hatched: the system is down", unit=unit),
            tr("State") if history.level_names else tr("Units down"),
        ),
        top=0.2,
        left=0.4 * bool(history.level_names),
    )
    top = max(len(history.level_names) - 1, history.levels.max(), 1)
    spans = np.c_[history.times[:-1], np.diff(history.times)][~history.up]
    axes.broken_barh(
        [tuple(s) for s in spans],
        (-0.3, top + 0.6),
        facecolor=PALE_RED,
        hatch="//",
        edgecolor=RED,
        linewidth=0,
    )
    marks.curve(
        axes, np.repeat(history.times, 2)[1:-1], np.repeat(history.levels, 2), linewidth=1.8
    )
    axes.set(xlim=(0, history.times[-1] or 1), ylim=(top + 0.3, -0.3))  # up is above down
    axes.locator_params(axis="y", integer=True)
    if 0 < len(history.level_names) <= 12:
        axes.set_yticks(
            range(top + 1), [shown(name)[:12] for name in history.level_names], parse_math=False
        )
    return figure


def sensitivity_figure(sensitivity: Sensitivity) -> Picture:
    ranked = list(sensitivity.effects.items())[:_MOST_BARS]
    more = len(sensitivity) - len(ranked)
    measure = word_for(sensitivity.measure)
    figure = Picture(
        tr("Sensitivity of {measure} to each rate", measure=measure),
        height=0.25 * len(ranked) + 1.1,
    )
    about = tr("% change in {measure} for +1 % in the rate", measure=measure)
    if more:
        about = tr("{label} ({n} smaller not shown)", label=about, n=more)
    (axes,) = figure.graphs((about, ""), left=1.3, top=0.15)
    effects = [effect for _, effect in ranked]
    axes.barh(
        range(len(ranked)), effects, color=[RED if effect > 0 else BLUE for effect in effects]
    )
    axes.set_yticks(range(len(ranked)), [shown(name)[:26] for name, _ in ranked], parse_math=False)
    axes.set_ylim(len(ranked) - 0.4, -0.6)
    marks.cursor(axes, 0)
    return figure
