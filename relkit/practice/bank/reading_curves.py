"""Sheet 02: reading R and h from a graph."""

from collections.abc import Sequence
from functools import partial
from math import exp, log
from typing import Any

import numpy as np

from relkit import formulas
from relkit._base.notation import tex_number as tex
from relkit.practice.bank import slips
from relkit.practice.bank.reliability_functions import difference_for_ratio
from relkit.practice.bank.wording import _
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Number, Probability
from relkit.practice.part import Mistake


def _graph(label: str, times: Any, heights: Any, step: int, levels: Sequence[float]) -> Any:
    """On a grid through every point to be read, so that a fair reading is exact."""
    from relkit import figures

    figure, (axes,) = figures.panels((_("Time t (h)"), label))
    figures.curve(axes, times, heights, 0)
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
                difference_for_ratio(now - then),
            ],
        ),
        diagram=partial(
            _graph, _("Reliability R(t)"), times, curve, 200, [i / 10 for i in range(11)]
        ),
    )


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
            _graph, _("Hazard h(t) (per h)"), times, heights, 200, [i * 1e-4 for i in range(12)]
        ),
    )
