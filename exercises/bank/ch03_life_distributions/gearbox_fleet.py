"""Gearboxes for a wind farm."""

from math import exp, gamma, log

from relkit import Weibull, formulas
from relkit.practice import Mistake, Number, Probability, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "gearbox-fleet",
    _("Gearboxes for a wind farm"),
    chapter=3,
    shape=[2, 2.5, 1.6],
    b10=[6, 5, 7],
    years=[8, 9],
    n=[6, 5, 8],
)
def gearbox_fleet(shape: float, b10: int, years: int, n: int) -> Problem:
    H10, factor = -log(0.9), gamma(1 + 1 / shape)
    scale = b10 / H10 ** (1 / shape)
    life = Weibull(shape, scale)
    F = life.unreliability(years)
    none, one = formulas.binomial_probability([0, 1], n, F)
    known = _(
        r"The B10 life gives the scale, $\alpha = {b10}/(-\ln 0.9)^{{1/{shape}}} = {scale}$ years.",
        b10=b10,
        shape=shape,
        scale=tex(scale, 4),
    )
    return Problem(
        _(
            r"A wind turbine's gearbox has a Weibull life with shape $\beta = {shape}$ and a B10 "
            "life of {b10} years. A farm starts with {n} new gearboxes, which fail independently, "
            "under a contract of {years} years.",
            shape=shape,
            b10=b10,
            n=n,
            years=years,
        ),
        Number(
            _(r"What is the scale $\alpha$?"),
            scale,
            unit="years",
            hint=[
                _("At the B10 life, 90 % survive."),
                _(
                    r"Solve $e^{{-({b10}/\alpha)^{{{shape}}}}} = 0.9$, starting with a logarithm.",
                    b10=b10,
                    shape=shape,
                ),
            ],
            working=[
                _(
                    "At the B10 life $R = 0.9$, and a logarithm turns that into "
                    r"$({b10}/\alpha)^{{{shape}}} = -\ln 0.9$.",
                    b10=b10,
                    shape=shape,
                ),
                known,
            ],
            mistakes=[
                Mistake(
                    _("shape ignored"),
                    b10 / H10,
                    _("That is for β = 1. Take the βth root of −ln 0.9."),
                ),
                Mistake(
                    _("B90 for B10"),
                    b10 / log(10) ** (1 / shape),
                    _("At the B10 life 90 % survive, and not 10 %."),
                ),
            ],
        ),
        Number(
            _(
                r"What is a gearbox's MTTF? Take $\Gamma({argument:g}) = {factor:.4f}$.",
                argument=1 + 1 / shape,
                factor=factor,
            ),
            life.mttf(),
            unit="years",
            follows=("a", lambda alpha: alpha * factor),
            hint=[
                _("The scale is not the mean life."),
                _(
                    r"The mean is $\alpha\,\Gamma(1 + 1/\beta)$, with $\beta = {shape}$.",
                    shape=shape,
                ),
            ],
            working=[
                known,
                _(
                    r"The mean is the scale times $\Gamma(1 + 1/\beta)$: ${scale} \cdot "
                    "{factor:.4f} = {mttf}$.",
                    scale=tex(scale, 4),
                    factor=factor,
                    mttf=tex(life.mttf()),
                ),
            ],
            mistakes=[
                Mistake(
                    _("scale for mean"), scale, _("That is the scale, by which 63 % have failed.")
                ),
                Mistake(
                    _("inverted ratio"), scale / factor, _("Multiply by Γ, and do not divide.")
                ),
            ],
        ),
        Probability(
            _("What is the probability that a given gearbox fails during the contract?"),
            F,
            follows=("a", lambda alpha: 1 - exp(-((years / alpha) ** shape))),
            hint=[
                _("Find the reliability at the end of the contract, and take it from 1."),
                _(r"Start with $({years}/\alpha)^{{{shape}}}$.", years=years, shape=shape),
            ],
            working=[
                known,
                _(
                    "It fails if it does not survive, so $F = 1 - "
                    "e^{{-({years}/{scale})^{{{shape}}}}} = {F}$.",
                    years=years,
                    scale=tex(scale, 4),
                    shape=shape,
                    F=tex(F),
                ),
            ],
            mistakes=[
                Mistake(
                    _("shape ignored"),
                    1 - exp(-years / scale),
                    _("That is an exponential life. Raise t/α to the power β."),
                ),
                Mistake(
                    _("H for F"),
                    (years / scale) ** shape,
                    _("That is the cumulative hazard H. Go on to F."),
                ),
                Mistake(
                    _("assumed exponential"),
                    1 - exp(-years / life.mttf()),
                    _("That is an exponential life with this mean. These gearboxes wear out."),
                ),
            ],
        ),
        Probability(
            _(
                "What is the probability that at most one of the {n} original gearboxes fails "
                "during the contract?",
                n=n,
            ),
            none + one,
            follows=("c", lambda p: (1 - p) ** n + n * p * (1 - p) ** (n - 1)),
            hint=[
                _("The count of failures among a fixed number of units is binomial."),
                _("Add the terms for 0 and 1 failures, with $n = {n}$ and $p$ from part (c).", n=n),
            ],
            working=[
                _(
                    "Each gearbox fails with probability $p = F({years}) = {F}$, independently, "
                    "so the count is binomial. Add the chances of none and of one.",
                    years=years,
                    F=tex(F, 4),
                ),
                rf"$$(1 - p)^{n} + {n}\,p\,(1 - p)^{n - 1} = {tex(none)} + {tex(one)} = "
                rf"{tex(none + one)}$$",
            ],
            mistakes=[
                Mistake(
                    _("exactly for at most"), one, _("That is exactly one. No failure counts too.")
                ),
                slips.no_coefficient(none + one / n),
            ],
        ),
        section="The B10 life: solve $R$ for $t$",
    )
