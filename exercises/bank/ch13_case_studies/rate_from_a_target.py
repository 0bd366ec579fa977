"""From a reliability to a rate."""

import math
from math import log

from relkit.practice import Mistake, Number, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "rate-from-a-target",
    _("From a reliability to a rate"),
    chapter=13,
    R=[0.8, 0.75, 0.85, 0.65],
    t=[2000, 1500, 500],
)
def rate_from_a_target(R: float, t: int) -> Problem:
    rate = -log(R) / t
    return Problem(
        _(
            "A report gives a valve's reliability as {R} for a mission of {t} h. Your Markov "
            "model needs a constant failure rate.",
            R=R,
            t=t,
        ),
        Number(
            _("What rate should you use?"),
            rate,
            unit="per h",
            hint=[
                _(r"Solve $R = e^{-\lambda t}$ for $\lambda$."),
                _(r"Here ${R} = e^{{-{t}\lambda}}$.", R=R, t=t),
                _("Take the natural logarithm of both sides."),
            ],
            working=[
                _(
                    r"A constant rate gives $R = e^{-\lambda t}$. Take the natural logarithm of "
                    "both sides, and divide by the mission time:"
                ),
                rf"$$\lambda = \frac{{-\ln {R}}}{{{t}}} = {tex(rate)}$$",
            ],
            mistakes=[
                slips.linear((1 - R) / t),
                slips.mean_for_rate(1 / rate),
                Mistake(
                    _("wrong logarithm"),
                    -math.log10(R) / t,
                    _("Use the natural logarithm, and not base 10."),
                ),
            ],
        ),
        section="The model needs rates",
    )
