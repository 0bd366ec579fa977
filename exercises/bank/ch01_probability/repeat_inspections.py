"""How many inspections?"""

import math
from math import log

import sympy

from relkit import units_needed
from relkit.practice import Algebra, Count, Mistake, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "repeat-inspections",
    _("How many inspections?"),
    chapter=1,
    p=[0.6, 0.55, 0.65, 0.7, 0.75],
    miss=[0.001, 0.002, 0.005, 0.0005],
)
def repeat_inspections(p: float, miss: float) -> Problem:
    x, n = sympy.symbols("p n")
    needed = units_needed(p, 1 - miss)
    return Problem(
        _(
            "Each inspection finds a given crack with probability $p$, independently of the "
            "others. You must design a plan that misses the crack with probability at most {miss}.",
            miss=miss,
        ),
        Algebra(
            _("What is the probability that at least one of $n$ inspections finds it?"),
            1 - (1 - x) ** n,
            symbols={"p": (0.1, 0.6), "n": (2, 5)},
            hint=[
                _("Start from the probability that every inspection misses."),
                _(
                    "One inspection misses with probability $1 - p$, and independent misses "
                    "multiply."
                ),
            ],
            working=[
                _(
                    "One inspection misses with probability $1 - p$. They are independent, so all "
                    "$n$ miss with probability $(1 - p)^n$. Finding it is the complement."
                ),
            ],
            mistakes=[
                slips.added(n * x),
                Mistake(
                    _("all for any"), x**n, _("That is the chance that every inspection finds it.")
                ),
                Mistake(
                    _("complement"), (1 - x) ** n, _("That is the chance that all of them miss.")
                ),
            ],
        ),
        Count(
            _("With $p = {p}$, what is the smallest number of inspections that will do?", p=p),
            needed,
            hint=[
                _("Take logarithms of both sides, or try $n = 1, 2, 3$ and so on."),
                _(
                    "All the inspections miss with probability ${complement}^n$, which must not "
                    "exceed {miss}.",
                    complement=tex(1 - p),
                    miss=miss,
                ),
                _(
                    "The logarithm of {complement:g} is negative, so dividing by it turns the "
                    "inequality round.",
                    complement=1 - p,
                ),
            ],
            working=[
                _(
                    "The crack is missed only if all $n$ inspections miss it. Take logarithms; "
                    "dividing by a negative one turns the inequality round."
                ),
                _(
                    r"We need $(1 - {p})^n \le {miss}$, so $n \ge \ln {miss} / \ln {complement} = "
                    "{ratio}$. Round up.",
                    p=p,
                    miss=miss,
                    complement=tex(1 - p),
                    ratio=tex(log(miss) / log(1 - p), 4),
                ),
            ],
            mistakes=[
                slips.rounded_down(needed - 1),
                Mistake(
                    _("p for 1 − p"),
                    math.ceil(log(miss) / log(p)),
                    _(
                        "You used the chance of finding it. It is the misses that must multiply "
                        "down."
                    ),
                ),
                slips.added(math.ceil((1 - miss) / p)),
            ],
        ),
        section="At least one: go by the complement",
    )
