"""Read the availability."""

import numpy as np

import relkit as rk
from relkit import MarkovChain
from relkit.practice import Mistake, Number, Probability, Problem, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


def one_unit(failure: float, repair: float) -> MarkovChain:
    return MarkovChain({("up", "down"): failure, ("down", "up"): repair}, up=["up"])


@define(
    "dredger-curve",
    _("Read the availability"),
    chapter=10,
    level=[0.8, 0.6, 0.7],
    mttf=[60, 90, 130],
)
def dredger_curve(level: float, mttf: int) -> Problem:
    def mttr(A: float) -> float:
        return mttf * (1 - A) / A

    def picture() -> "rk.figures.Picture":
        hours = np.linspace(0, 8 * mttf * (1 - level), 200)
        figure, (axes,) = rk.figures.panels((_("Time t (h)"), _("Availability A(t)")), height=3)
        rk.figures.curve(axes, hours, one_unit(1 / mttf, 1 / mttr(level)).availability(hours), 0)
        axes.set(ylim=(0, 1.02), yticks=np.linspace(0, 1, 11))
        axes.grid(True)
        return figure

    return Problem(
        _(
            "The curve shows the availability of a dredger that is working at $t = 0$. Its MTTF "
            "is {mttf} h. Its life and its repair time are both exponential.",
            mttf=mttf,
        ),
        Probability(
            _("Read off the share of the time that it works, in the long run."),
            level,
            digits=1,
            hint=[
                _("In the long run, the start is forgotten."),
                _("Follow the curve to the right until it is flat, and read its height."),
            ],
            working=[
                _(
                    "The curve starts at 1 because the dredger is known to be working. As that is "
                    "forgotten, it settles at the long-run availability, on the grid line at "
                    "{level}.",
                    level=level,
                )
            ],
            mistakes=[
                Mistake(
                    _("drop for level"),
                    1 - level,
                    _("That is how far the curve falls, which is the share of time down."),
                ),
                Mistake(_("start for long run"), 1, _("That is the value at the start.")),
            ],
        ),
        Number(
            _("What is its mean repair time?"),
            mttr(level),
            unit="h",
            digits=2,
            follows=("a", mttr),
            hint=[
                _("The long-run availability depends only on the two mean times."),
                _(
                    r"Solve $A = {mttf}/({mttf} + \mathrm{{MTTR}})$, with $A$ from the curve.",
                    mttf=mttf,
                ),
            ],
            working=[
                _(
                    "The curve settles at $A = {level}$, which is the MTTF over the length of a "
                    r"whole cycle, $\mathrm{{MTTF}} + \mathrm{{MTTR}}$. Solve for the repair time:",
                    level=level,
                ),
                rf"$$\mathrm{{MTTR}} = \mathrm{{MTTF}}\,\frac{{1 - A}}{{A}} = {mttf} \cdot "
                rf"\frac{{{tex(1 - level)}}}{{{level}}}$$",
            ],
            mistakes=[
                Mistake(
                    _("MTTF for cycle"),
                    mttf * (1 - level),
                    _("The share down is of the whole cycle, which is longer than the MTTF."),
                ),
                Mistake(
                    _("cycle for repair"),
                    mttf / level,
                    _("That is a whole cycle. Take the time up away from it."),
                ),
                Mistake(
                    _("inverted ratio"),
                    mttr(1 - level),
                    _("The ratio is upside down. The dredger is up for longer than it is down."),
                ),
            ],
        ),
        diagram=picture,
        section="Will it be running next Tuesday?",
    )
