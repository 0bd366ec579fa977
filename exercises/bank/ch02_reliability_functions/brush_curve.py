"""Reading a reliability curve."""

from collections.abc import Sequence
from functools import partial
from math import log

import numpy as np
from numpy.typing import ArrayLike, NDArray

import relkit as rk
from relkit import formulas
from relkit.practice import Mistake, Probability, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


def graph(
    label: str, times: NDArray[np.float64], heights: ArrayLike, step: int, levels: Sequence[float]
) -> "rk.figures.Picture":
    """On a grid through every point to be read, so that a fair reading is exact."""
    figure, (axes,) = rk.figures.panels((_("Time t (h)"), label))
    rk.figures.curve(axes, times, heights, 0)
    axes.set(xticks=np.arange(0, times[-1] + 1, step), yticks=levels)
    axes.set(xlim=(0, times[-1]), ylim=(0, levels[-1]))
    axes.grid(True, axis="both")
    return figure


@define(
    "brush-curve",
    _("Reading a reliability curve"),
    chapter=2,
    heights=[(0.8, 0.3), (0.9, 0.4), (0.7, 0.2), (0.9, 0.2)],
    age=[400, 600, 800],
)
def brush_curve(heights: tuple[float, float], age: int) -> Problem:
    now, then = heights
    times = np.linspace(0, 2400, 241)
    curve = now ** ((times / age) ** (log(log(then) / log(now)) / log(2)))
    return Problem(
        _(
            "The graph shows the reliability of a motor's brushes. Read it to the nearest grid "
            "line."
        ),
        Probability(
            _("What is the probability that a new brush fails within {age} h?", age=age),
            1 - now,
            digits=1,
            hint=[
                _("The curve's height is the share that still works."),
                _(
                    "Go up from {age} h to the curve, and across to the axis. Then use $F = 1 - "
                    "R$.",
                    age=age,
                ),
            ],
            working=[
                _(
                    "Above {age} h the curve stands at {now}. The rest have failed.",
                    age=age,
                    now=now,
                ),
                formulas.unreliability_from_reliability.steps(now),
            ],
            mistakes=[
                Mistake(
                    _("R for F"), now, _("That is the share that survives. How many have failed?")
                ),
                Mistake(
                    _("rate for share"),
                    (1 - now) / age,
                    _("A probability is not divided by the time."),
                ),
            ],
        ),
        Probability(
            _(
                "A brush has worked for {age} h. What is the probability that it lasts {age} h "
                "more?",
                age=age,
            ),
            then / now,
            digits=2,
            hint=[
                _("Of the brushes that reach its age, what share reach the later one?"),
                _("Read the curve at {age} h and at {twice} h.", age=age, twice=2 * age),
            ],
            working=[
                _(
                    "The curve gives $R({age}) = {now}$ and $R({twice}) = {then}$. The brush is "
                    "known to be among the first group, so divide: ${then}/{now} = {ratio}$.",
                    age=age,
                    now=now,
                    twice=2 * age,
                    then=then,
                    ratio=tex(then / now),
                )
            ],
            mistakes=[
                slips.unconditional(then),
                Mistake(
                    _("as good as new"), now, _("That treats the brush as new, but it has aged.")
                ),
                slips.difference_for_ratio(now - then),
            ],
        ),
        diagram=partial(
            graph, _("Reliability R(t)"), times, curve, 200, [i / 10 for i in range(11)]
        ),
        section="But our bearing is not new",
    )
