"""Reading a hazard curve."""

from collections.abc import Sequence
from functools import partial
from math import exp

import numpy as np

import relkit as rk
from relkit.practice import Mistake, Number, Probability, Problem, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


def graph(
    label: str, times: Sequence[float], heights: Sequence[float], step: int, levels: Sequence[float]
) -> "rk.figures.Picture":
    """On a grid through every point to be read, so that a fair reading is exact."""
    figure, (axes,) = rk.figures.panels((_("Time t (h)"), label))
    rk.figures.curve(axes, times, heights, 0)
    axes.set(xticks=np.arange(0, times[-1] + 1, step), yticks=levels)
    axes.set(xlim=(0, times[-1]), ylim=(0, levels[-1]))
    axes.grid(True, axis="both")
    return figure


@define(
    "hose-hazard",
    _("Reading a hazard curve"),
    chapter=2,
    floor=[2, 1, 3],
    top=[8, 9],
    knee=[600, 800],
)
def hose_hazard(floor: int, top: int, knee: int) -> Problem:
    end, low, high = knee + 800, floor * 1e-4, top * 1e-4
    flat, wear = low * end, (high - low) * 800 / 2
    H = flat + wear
    area = _(
        r"The area under the hazard is a rectangle, ${low} \times {end} = {flat}$, and a triangle "
        r"on top of it from {knee} h, ${difference} \times 800/2 = {wear}$.",
        low=tex(low),
        end=end,
        flat=tex(flat),
        knee=knee,
        difference=tex(high - low),
        wear=tex(wear),
    )
    times = [0, knee, end, end + 200]
    heights = [low, low, high, high + (high - low) / 4]
    return Problem(
        _("The graph shows the hazard of a hydraulic hose. Read it to the nearest grid line."),
        Number(
            _(
                "About what is the probability that a hose still working at {end} h fails in the "
                "next 10 h?",
                end=end,
            ),
            high * 10,
            digits=1,
            hint=[
                _("The hazard is a survivor's risk per hour."),
                _("Read $h({end})$. It hardly changes in 10 h.", end=end),
            ],
            working=[
                _(
                    "The graph gives $h({end}) = {high}$ per hour. Over so short a time the risk "
                    "to a survivor is the hazard times the 10 h, or ${product}$.",
                    end=end,
                    high=tex(high),
                    product=tex(high * 10),
                )
            ],
            mistakes=[
                Mistake(
                    _("interval left out"), high, _("That is the risk per hour. There are 10 h.")
                ),
                Mistake(_("wrong time"), low * 10, _("That uses the hazard of a young hose.")),
            ],
        ),
        Probability(
            _("What is the reliability of a new hose at {end} h?", end=end),
            exp(-H),
            digits=2,
            hint=[
                _("Find the area $H$ under the hazard. Then $R = e^{-H}$."),
                _("Split the area up to {end} h into a rectangle and a triangle.", end=end),
                _("The triangle's base runs from {knee} h to {end} h.", knee=knee, end=end),
            ],
            working=[
                area,
                _(
                    "Together they make $H = {H}$, so $R = e^{{-H}} = {exp}$.",
                    H=tex(H),
                    exp=tex(exp(-H)),
                ),
            ],
            mistakes=[
                Mistake(
                    _("hazard not integrated"),
                    exp(-high * end),
                    _("The hazard was lower earlier on, so its area is not h × t."),
                ),
                Mistake(
                    _("wear left out"), exp(-flat), _("Add the triangle where the hazard rises.")
                ),
                Mistake(_("H for F"), 1 - H, _("That uses H as a probability. F is 1 − exp(−H).")),
            ],
        ),
        diagram=partial(
            graph, _("Hazard h(t) (per h)"), times, heights, 200, [i * 1e-4 for i in range(12)]
        ),
        section="H is the area under the hazard",
    )
