"""Unequal fans, one load."""

from math import isclose

from relkit.practice import Mistake, Number, Problem, RateMatrix, define
from relkit.practice.wording import _


@define(
    "tunnel-fans",
    _("Unequal fans, one load"),
    chapter=11,
    a=[0.2, 0.1, 0.3],
    b=[0.5, 0.4],
    added=[50, 80, 150],
)
def tunnel_fans(a: float, b: float, added: int) -> Problem:
    def text(alone_a: float, alone_b: float) -> str:
        return (
            f"none out -> a out: {a}\nnone out -> b out: {b}\n"
            f"a out -> both out: {alone_b:g}\nb out -> both out: {alone_a:g}\ndown: both out"
        )

    def mttf(alone_a: float, alone_b: float) -> float:
        return (1 + a / alone_b + b / alone_a) / (a + b)

    x = added / 100
    alone_a, alone_b = 2 * a, (1 + x) * b
    unweighted = Mistake(
        _("unweighted"),
        1 / (a + b) + 1 / alone_a + 1 / alone_b,
        _("Only one fan is the survivor. Weigh each one's mean life by the chance that it is."),
    )
    return Problem(
        _(
            "Fans a and b ventilate a tunnel, and either is enough. While both run, a fails at "
            "{a} per year and b at {b}. Once a is out, b's rate rises by {added} %. Once b is "
            "out, a's rate doubles. Nothing is repaired.",
            a=a,
            b=b,
            added=added,
        ),
        RateMatrix(
            _(r"Write the rate matrix $\rho$, per year."),
            text(alone_a, alone_b),
            hint=[
                _("A shared load changes only the arrows on which the survivor fails."),
                _(
                    "With a out, it is b that can fail, at {b} raised by {added} %.",
                    b=b,
                    added=added,
                ),
                _(
                    "The first row has {a}, {b} and 0 off the diagonal. Each row adds up to 0.",
                    a=a,
                    b=b,
                ),
            ],
            working=[
                _(
                    "With none out, a fails at {a} and b at {b}, and never both at once. With a "
                    r"out, b fails at ${factor:g} \cdot {b} = {alone_b:g}$. With b out, a fails at "
                    r"$2 \cdot {a} = {alone_a:g}$. Nothing leaves the last state, so its row is "
                    "all zeros. Each diagonal entry is minus the rest of its row.",
                    a=a,
                    b=b,
                    factor=1 + x,
                    alone_b=alone_b,
                    alone_a=alone_a,
                )
            ],
            mistakes=[
                Mistake(_("load ignored"), text(a, b), _("The survivor works harder.")),
                Mistake(
                    _("x for 1 + x"),
                    text(alone_a, x * b),
                    _("The increase comes on top of the original rate."),
                ),
            ],
        ),
        Number(
            _("What is the MTTF?"),
            mttf(alone_a, alone_b),
            unit="years",
            follows=("a", lambda chain: chain.mttf()),
            hint=[
                _("Add the wait for the first failure to the survivor's mean life."),
                _(
                    "The first failure comes at the rate {total:g}. Which fan survives is a race.",
                    total=a + b,
                ),
                _(
                    "Fan a goes first with probability {a}/{total:g}, and b then fails at "
                    "{alone_b:g}.",
                    a=a,
                    total=a + b,
                    alone_b=alone_b,
                ),
            ],
            working=[
                _(
                    "The first failure comes at the sum of the rates, {total:g}, and each fan "
                    "goes first in proportion to its rate. Alone, b fails at the raised rate "
                    "{alone_b:g} and a at {alone_a:g}. Add the first stay to each survivor's mean "
                    "life, weighted by its chance:",
                    total=a + b,
                    alone_b=alone_b,
                    alone_a=alone_a,
                ),
                rf"$$\frac{{1}}{{{a + b:g}}} + \frac{{{a}}}{{{a + b:g}}} \cdot "
                rf"\frac{{1}}{{{alone_b:g}}} + \frac{{{b}}}{{{a + b:g}}} \cdot "
                rf"\frac{{1}}{{{alone_a:g}}}$$",
            ],
            mistakes=[
                Mistake(_("load ignored"), mttf(a, b), _("That is for independent fans.")),
                Mistake(
                    _("first stay left out"),
                    mttf(alone_a, alone_b) - 1 / (a + b),
                    _("Add the time for which both fans run."),
                ),
                *([unweighted] if not isclose(unweighted.value, mttf(a, b)) else []),
            ],
        ),
        section="The MTTF of that pair, by hand",
    )
