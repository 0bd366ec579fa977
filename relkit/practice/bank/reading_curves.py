"""Sheet 02: reading R and h from a graph."""

from collections.abc import Sequence
from functools import partial
from math import exp, log
from typing import Any

import numpy as np

from relkit import formulas
from relkit._base.notation import tex_number as tex
from relkit.practice.bank import slips
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Number, Probability
from relkit.practice.part import Mistake


def _graph(label: str, times: Any, heights: Any, step: int, levels: Sequence[float]) -> Any:
    """On a grid through every point to be read, so that a fair reading is exact."""
    from relkit import figures

    figure, (axes,) = figures.panels(("Time t (h)", label))
    figures.curve(axes, times, heights, 0)
    axes.set(xticks=np.arange(0, times[-1] + 1, step), yticks=levels)
    axes.set(xlim=(0, times[-1]), ylim=(0, levels[-1]))
    axes.grid(True, axis="both")
    return figure


@define(
    "brush-curve",
    "Reading a reliability curve",
    chapter=2,
    heights=[(0.8, 0.3), (0.9, 0.4), (0.7, 0.2), (0.9, 0.2)],
    age=[400, 600, 800],
)
def brush_curve(heights: tuple[float, float], age: int) -> Problem:
    now, then = heights
    times = np.linspace(0, 2400, 241)
    curve = now ** ((times / age) ** (log(log(then) / log(now)) / log(2)))
    return Problem(
        "The graph shows the reliability of a motor's brushes. Read it to the nearest grid line.",
        Probability(
            f"What is the probability that a new brush fails within {age} h?",
            1 - now,
            digits=1,
            hint=[
                "The curve's height is the share that still works.",
                f"Go up from {age} h to the curve, and across to the axis. Then use $F = 1 - R$.",
            ],
            working=[
                f"Above {age} h the curve stands at {now}. The rest have failed.",
                formulas.unreliability_from_reliability.steps(now),
            ],
            mistakes=[
                Mistake("R for F", now, "That is the share that survives. How many have failed?"),
                Mistake(
                    "rate for share", (1 - now) / age, "A probability is not divided by the time."
                ),
            ],
        ),
        Probability(
            f"A brush has worked for {age} h. What is the probability that it lasts {age} h more?",
            then / now,
            digits=2,
            hint=[
                "Of the brushes that reach its age, what share reach the later one?",
                f"Read the curve at {age} h and at {2 * age} h.",
            ],
            working=[
                f"The curve gives $R({age}) = {now}$ and $R({2 * age}) = {then}$. The brush is "
                f"known to be among the first group, so divide: ${then}/{now} = {tex(then / now)}$."
            ],
            mistakes=[
                slips.unconditional(then),
                Mistake("as good as new", now, "That treats the brush as new, but it has aged."),
            ],
        ),
        diagram=partial(_graph, "Reliability R(t)", times, curve, 200, [i / 10 for i in range(11)]),
    )


@define(
    "hose-hazard",
    "Reading a hazard curve",
    chapter=2,
    floor=[2, 1, 3],
    top=[8, 9],
    knee=[600, 800],
)
def hose_hazard(floor: int, top: int, knee: int) -> Problem:
    end, low, high = knee + 800, floor * 1e-4, top * 1e-4
    flat, wear = low * end, (high - low) * 800 / 2
    H = flat + wear
    area = (
        f"The area under the hazard is a rectangle, ${tex(low)} \\times {end} = {tex(flat)}$, "
        f"and a triangle on top of it from {knee} h, ${tex(high - low)} \\times 800/2 = "
        f"{tex(wear)}$."
    )
    times = [0, knee, end, end + 200]
    heights = [low, low, high, high + (high - low) / 4]
    return Problem(
        "The graph shows the hazard of a hydraulic hose. Read it to the nearest grid line.",
        Number(
            f"About what is the probability that a hose still working at {end} h fails in the "
            "next 10 h?",
            high * 10,
            digits=1,
            hint=[
                "The hazard is a survivor's risk per hour.",
                f"Read $h({end})$. It hardly changes in 10 h.",
            ],
            working=[
                f"The graph gives $h({end}) = {tex(high)}$ per hour. Over so short a time the "
                f"risk to a survivor is the hazard times the 10 h, or ${tex(high * 10)}$."
            ],
            mistakes=[
                Mistake("interval left out", high, "That is the risk per hour. There are 10 h."),
                Mistake("wrong time", low * 10, "That uses the hazard of a young hose."),
            ],
        ),
        Probability(
            f"What is the reliability of a new hose at {end} h?",
            exp(-H),
            digits=2,
            hint=[
                "Find the area $H$ under the hazard. Then $R = e^{-H}$.",
                f"Split the area up to {end} h into a rectangle and a triangle.",
                f"The triangle's base runs from {knee} h to {end} h.",
            ],
            working=[
                area,
                f"Together they make $H = {tex(H)}$, so $R = e^{{-H}} = {tex(exp(-H))}$.",
            ],
            mistakes=[
                Mistake(
                    "hazard not integrated",
                    exp(-high * end),
                    "The hazard was lower earlier on, so its area is not h × t.",
                ),
                Mistake("wear left out", exp(-flat), "Add the triangle where the hazard rises."),
            ],
        ),
        diagram=partial(
            _graph, "Hazard h(t) (per h)", times, heights, 200, [i * 1e-4 for i in range(12)]
        ),
    )
