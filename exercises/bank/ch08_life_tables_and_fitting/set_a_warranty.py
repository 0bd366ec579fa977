"""Set the warranty."""

from math import log, log10

from relkit import Weibull
from relkit.practice import Choice, Mistake, Number, Problem, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "set-a-warranty",
    _("Set the warranty"),
    chapter=8,
    shape=[2.4, 1.8, 2.1, 3],
    scale=[7000, 6000, 9000],
    share=[0.02, 0.01, 0.05],
)
def set_a_warranty(shape: float, scale: int, share: float) -> Problem:
    life = Weibull(shape, scale)
    hours = life.time_to_reliability(1 - share)
    return Problem(
        _(
            "Motors were tested for 4000 h, when most were still running. A Weibull fit gives "
            r"$\beta = {shape}$ and $\alpha = {scale}$ h. A lognormal fit has an AIC that is 0.4 "
            "higher.",
            shape=shape,
            scale=scale,
        ),
        Number(
            _(
                "By the Weibull fit, what is the longest warranty under which no more than "
                "{percent:g} % fail?",
                percent=100 * share,
            ),
            hours,
            unit="h",
            hint=[
                _("Solve $F(t)$ for the time."),
                _(
                    "Set $e^{{-(t/{scale})^{{{shape}}}}} = {complement:g}$, and take logarithms.",
                    scale=scale,
                    shape=shape,
                    complement=1 - share,
                ),
            ],
            working=[
                _(
                    r"The warranty ends when $R = e^{{-(t/\alpha)^\beta}}$ has fallen to "
                    r"{complement:g}. Take the logarithm, and then the $\beta$th root.",
                    complement=1 - share,
                ),
                rf"$$t = \alpha\,(-\ln {tex(1 - share)})^{{1/\beta}} = {scale} \cdot "
                rf"{tex(-log(1 - share))}^{{1/{shape}}} = {tex(hours)}$$",
            ],
            mistakes=[
                Mistake(
                    _("F for R"),
                    life.time_to_reliability(share),
                    _("By then nearly all have failed. Put 1 − F into the formula for R."),
                ),
                Mistake(
                    _("shape ignored"),
                    -scale * log(1 - share),
                    _("That is for β = 1. Take the βth root."),
                ),
                Mistake(
                    _("log10 for ln"),
                    scale * (-log10(1 - share)) ** (1 / shape),
                    _("Use the natural logarithm, and not base 10."),
                ),
            ],
        ),
        Choice(
            _("A customer asks what share will reach 15,000 h. What should you say?"),
            _("The test cannot tell: the families fit alike, and may differ there"),
            hint=[
                _("How far does the data reach, and how large is the gap in AIC?"),
                _(
                    "Compare 15,000 h with the 4000 h tested, and 0.4 with the gap of 2 that "
                    "matters."
                ),
            ],
            working=[
                _(
                    "A gap of 0.4 does not separate the families, and 15,000 h is far past the "
                    "data. Any figure would come from the choice of family."
                )
            ],
            mistakes=[
                Mistake(
                    _("trusted the AIC"),
                    _("The Weibull figure, since its AIC is lower"),
                    _(
                        "A gap below about 2 is no real preference, and the AIC judges only the "
                        "ages tested."
                    ),
                ),
                Mistake(
                    _("averaged the models"),
                    _("The average of the two figures"),
                    _("Both could be wrong in the same direction."),
                ),
            ],
        ),
        section="Where fitting fails: beyond the data",
    )
