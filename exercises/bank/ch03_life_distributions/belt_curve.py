"""A Weibull from its curve."""

from math import exp, log

import relkit as rk
from relkit import Weibull
from relkit.practice import Mistake, Number, Problem, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


def survival_curve(life: Weibull) -> "rk.figures.Picture":
    picture = rk.plot(life, "reliability", until=10_000)
    picture.axes[0].set(xticks=range(0, 10_001, 1000), yticks=[i / 10 for i in range(11)])
    picture.axes[0].grid(True)
    return picture


@define(
    "belt-curve",
    _("A Weibull from its curve"),
    chapter=3,
    scale=[6000, 4000, 5000, 7000],
    early=[0.94, 0.9, 0.92],
)
def belt_curve(scale: int, early: float) -> Problem:
    H = -log(early)
    shape = log(H) / log(1500 / scale)
    life = Weibull(shape, scale)
    median, too_high = (float(life.time_to_reliability(R)) for R in (0.5, 1 - exp(-1)))
    on_grid = round(too_high, -3)
    to_the_grid = Mistake(
        _("F for R"),
        on_grid,
        _("Did you read the curve too high up? At the age α, 63 % have failed."),
    )
    return Problem(
        _(
            "A maker gives this reliability curve for a drive belt, whose life is Weibull. The "
            "small print adds that $R(1500) = {early}$.",
            early=early,
        ),
        Number(
            _(r"Read the scale $\alpha$ from the curve, to the nearest 1000 h."),
            scale,
            unit="h",
            digits=2,
            hint=[
                _(r"At $t = \alpha$, every Weibull has the same reliability."),
                _(r"$R(\alpha) = e^{-1}$. Go across from that height to the curve, and then down."),
            ],
            working=[
                _(
                    r"Whatever the shape, $R(\alpha) = e^{{-1}} = 0.368$. The curve falls to that "
                    "height at {scale} h.",
                    scale=scale,
                )
            ],
            mistakes=[
                Mistake(
                    _("median for scale"),
                    median,
                    _("That is the median, where R = 0.5. More have failed by the age α."),
                ),
                Mistake(
                    _("F for R"),
                    too_high,
                    _("There 63 % survive. At the age α, 63 % have failed."),
                ),
                *[to_the_grid] * (min(abs(on_grid - x) for x in (scale, median, too_high)) > 50),
            ],
        ),
        Number(
            _(r"Use the small print to find the shape $\beta$."),
            shape,
            digits=2,
            follows=("a", lambda alpha: log(H) / log(1500 / alpha)),
            hint=[
                _("Put the known point into the Weibull reliability, and take logarithms twice."),
                _(r"The first logarithm gives $(1500/\alpha)^\beta = -\ln {early}$.", early=early),
            ],
            working=[
                _(
                    r"The curve passes $R = 0.368$ at $\alpha = {scale}$ h. The logarithm of "
                    r"$R(1500)$ then gives $(1500/{scale})^\beta = -\ln {early} = {H}$.",
                    scale=scale,
                    early=early,
                    H=tex(H),
                ),
                _(
                    r"A second logarithm brings the power down: $\beta = \ln {H} / "
                    r"\ln(1500/{scale}) = {shape}$.",
                    H=tex(H),
                    scale=scale,
                    shape=tex(shape),
                ),
            ],
            mistakes=[
                Mistake(_("inverted ratio"), 1 / shape, _("That is 1/β. Turn the ratio over.")),
                Mistake(
                    _("multiplied by the shape"),
                    H * scale / 1500,
                    _("β is a power of t/α, and not a factor."),
                ),
                Mistake(
                    _("one logarithm only"),
                    log(early) / log(1500 / scale),
                    _(
                        "One logarithm only removes the exponential. Take a second, of both "
                        "sides, to bring β down."
                    ),
                ),
            ],
        ),
        diagram=lambda: survival_curve(life),
        section="The shape from one point",
    )
