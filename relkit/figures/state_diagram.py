"""State diagrams. Down states are squares, and repairs are dashed, so colour is never needed."""

import numpy as np
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_rgb

from relkit._base.forms import Array, is_symbolic
from relkit._base.language import later, tr
from relkit.figures import state_layout
from relkit.figures.chain_plots import matrix_figure
from relkit.figures.lettering import size_to_fit
from relkit.figures.marks import note
from relkit.figures.sketch import Place
from relkit.figures.state_labels import Pair, label_width, rate_labels, state_lines
from relkit.figures.state_layout import RADIUS, Points
from relkit.figures.style import BLUE, FONT, GREY, INK, RED, SKY, Axes, Picture
from relkit.markov.chain import MarkovChain

MAX_DRAWN_STATES = 16
LEGEND = later("Circle: up.  Square: down.")


def chain_figure(chain: MarkovChain, t: float | None, values: bool) -> Picture:
    if len(chain) > MAX_DRAWN_STATES:
        return matrix_figure(chain)
    counts = np.unique(chain.levels, return_counts=True)[1]
    process, roomy = chain.process, len(chain) > 8
    width = max(len(counts) - 1, 0.6) * (3.2 if counts.max() > 2 else 2.7) + 1.6
    height = max(
        (1.9 if counts.max() <= 3 else 1.55) * (counts.max() - 1) + 1.1,
        2.9 if counts.max() > 1 or skips_a_column(chain) else 1.5,
    )
    figure = Picture(tr("State diagram with {n} states", n=len(chain)), width, height + 0.3)
    sheet = figure.sheet(bottom=0.3)
    has_repair = chain.pool_names and (process.target < process.source).any()
    legend = tr("Circle: up.  Square: down.  Dashed: repair.") if has_repair else LEGEND
    note(sheet, width / 2, -0.14, legend, fontsize=FONT - 2.5, color=GREY)
    if t is not None and (process.is_symbolic or is_symbolic(t) or np.ndim(t)):
        raise TypeError("Shading needs one time t, and numbers for the rates.")
    paint(sheet, chain, None if t is None else chain.probabilities(t), values and not roomy)
    return figure


def skips_a_column(chain: MarkovChain) -> bool:
    """Whether an arrow passes over a column of states, and so needs room to bend."""
    levels = chain.levels
    return bool((np.abs(levels[chain.process.source] - levels[chain.process.target]) > 1).any())


def paint(
    axes: Axes,
    chain: MarkovChain,
    probabilities: Array | None = None,
    values: bool = True,
    scale: float = 1,
    labelled: bool = True,
) -> list[Place]:
    """Draw a chain so that it fills a sheet, and say where each state is, in the chain's order.

    ``chain`` is drawn on ``axes``, with its states shaded by their ``probabilities``, if given. The
    arrows carry their rates if ``labelled``: as numbers with ``values``, and otherwise as symbols.
    ``scale`` shrinks the states and the text. A place's name is ``str(state)``.
    """
    at = state_layout.places(chain.levels, axes.get_xlim()[1], axes.get_ylim()[1])
    _paint_arrows(axes, chain, at, rate_labels(chain, values), scale, labelled)
    up, radius = chain.process.up, RADIUS * scale
    circle = radius * np.exp(2j * np.pi * np.linspace(0, 1, 48))
    square = 0.9 * radius * np.array([1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j])
    depth = np.zeros(len(chain)) if probabilities is None else np.sqrt(probabilities)
    shapes = PolyCollection(
        [_xy(centre + (circle if is_up else square)) for centre, is_up in zip(at, up, strict=True)],
        facecolors=1 - depth[:, None] * (1 - np.array(to_rgb(SKY))),
        edgecolors=[INK if is_up else RED for is_up in up],
        linewidths=np.where(up, 1.5, 2.6),
        zorder=3,
    )
    axes.add_collection(shapes, autolim=False)
    for i, centre in enumerate(at):
        lines = state_lines(chain, i, None if probabilities is None else probabilities[i])
        text, room = "\n".join(lines), (1.65 if up[i] else 1.5) * RADIUS
        size = scale * size_to_fit(text, room, min(FONT - 0.5, 36 / len(lines)))
        note(
            axes,
            centre.real,
            centre.imag,
            text,
            fontsize=size,
            zorder=4,
            linespacing=1.05,
        )
    corner = radius * (1 + 1j)
    centres = zip(chain.states, at.tolist(), strict=True)
    return [Place(str(state), centre - corner, centre + corner) for state, centre in centres]


def _paint_arrows(
    axes: Axes,
    chain: MarkovChain,
    at: Points,
    labels: dict[Pair, str],
    scale: float,
    labelled: bool,
) -> None:
    widths = {pair: scale * label_width(text) for pair, text in labels.items()}
    arrows, levels = state_layout.arrows(at, widths, RADIUS * scale), chain.levels
    is_repair = [bool(chain.pool_names) and levels[j] < levels[i] for i, j in arrows]
    colours = [BLUE if repair else INK for repair in is_repair]
    curves = [arrow.curve for arrow in arrows.values()]
    if not curves:
        return
    dashes = ["--" if repair else "-" for repair in is_repair]
    axes.add_collection(
        LineCollection(
            [_xy(c[:-1]) for c in curves], colors=colours, linestyles=dashes, linewidths=1.2
        ),
        autolim=False,
    )
    tip = scale * np.array([0, -0.16 + 0.055j, -0.16 - 0.055j])
    heads = [_xy(c[-1] + tip * (c[-1] - c[-3]) / abs(c[-1] - c[-3])) for c in curves]
    axes.add_collection(PolyCollection(heads, facecolors=colours), autolim=False)
    if not labelled:
        return
    across, up_and_down = np.array([1, -1, -1, 1]) / 2, scale * 0.12j * np.array([1, 1, -1, -1])
    backs = [_xy(a.label_at + across * widths[pair] + up_and_down) for pair, a in arrows.items()]
    axes.add_collection(PolyCollection(backs, facecolors="white", zorder=2.5), autolim=False)
    for (pair, arrow), colour in zip(arrows.items(), colours, strict=True):
        x, y = arrow.label_at.real, arrow.label_at.imag
        note(
            axes, x, y, labels[pair], color=colour, fontsize=FONT * scale, parse_math=True, zorder=3
        )


def _xy(points: Points) -> Array:
    return np.column_stack([points.real, points.imag])
