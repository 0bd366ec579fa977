"""Two points on Weibull paper."""

from math import log

from relkit.practice import Mistake, Number, Problem, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "read-the-plot",
    _("Two points on Weibull paper"),
    chapter=8,
    early=[200, 150, 250],
    late=[900, 600, 750],
)
def read_the_plot(early: int, late: int) -> Problem:
    rise, run = log(-log(0.5)) - log(-log(0.95)), log(late / early)
    shape = rise / run
    scale = late / log(2) ** (1 / shape)
    return Problem(
        _(
            "On Weibull paper, some data lies along a line that passes $F = 5$ % at {early} h and "
            "$F = 50$ % at {late} h.",
            early=early,
            late=late,
        ),
        Number(
            _(r"What is the shape $\beta$?"),
            shape,
            hint=[
                _(r"It is the slope of $\ln(-\ln R)$ against $\ln t$."),
                _(
                    "The points have $R = 0.95$ at {early} h and $R = 0.5$ at {late} h.",
                    early=early,
                    late=late,
                ),
                _(
                    r"The run is $\ln {late} - \ln {early}$. Now find the rise.",
                    late=late,
                    early=early,
                ),
            ],
            working=[
                _(
                    r"Weibull paper plots $\ln(-\ln R)$ against $\ln t$, and the slope is the "
                    "shape. The two points have $R = 0.95$ and $R = 0.5$."
                ),
                rf"$$\beta = \frac{{\ln(-\ln 0.5) - \ln(-\ln 0.95)}}{{\ln {late} - \ln {early}}} "
                rf"= \frac{{{tex(rise, 4)}}}{{{tex(run, 4)}}} = {tex(shape, 4)}$$",
            ],
            mistakes=[
                Mistake(_("slope upside down"), 1 / shape, _("That is run over rise.")),
                Mistake(
                    _("one logarithm only"),
                    log(10) / run,
                    _("The height is ln(−ln R), and not ln F."),
                ),
                Mistake(
                    _("log10 for ln"),
                    shape * log(10),
                    _("Use natural logarithms for the times as well as for the heights."),
                ),
            ],
        ),
        Number(
            _(r"What is the scale $\alpha$?"),
            scale,
            unit="h",
            follows=("a", lambda beta: late / log(2) ** (1 / beta)),
            hint=[
                _(r"Put one of the points into $R = e^{-(t/\alpha)^\beta}$."),
                _(
                    r"The later point gives $({late}/\alpha)^\beta = -\ln 0.5$. Take the "
                    r"$\beta$th root.",
                    late=late,
                ),
            ],
            working=[
                _(
                    r"Half survive at {late} h, so $({late}/\alpha)^\beta = \ln 2$. The slope of "
                    r"the line gives $\beta = {shape}$, and we solve for the scale.",
                    late=late,
                    shape=tex(shape, 4),
                ),
                rf"$$\alpha = \frac{{{late}}}{{(\ln 2)^{{1/{tex(shape, 4)}}}}} = {tex(scale, 4)}$$",
            ],
            mistakes=[
                Mistake(
                    _("median for scale"),
                    late,
                    _("That is the median. The scale is where 63.2 % have failed."),
                ),
                Mistake(_("shape ignored"), late / log(2), _("That is for β = 1.")),
            ],
        ),
        section="β and α from two points",
    )
