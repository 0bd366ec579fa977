"""A likelihood by hand."""

from math import log, log10

import sympy

from relkit import failure_rate
from relkit.practice import Algebra, Mistake, Number, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "likelihood",
    _("A likelihood by hand"),
    chapter=8,
    r=[3, 2, 4, 5],
    total=[1200, 900, 1500, 2400],
)
def likelihood(r: int, total: int) -> Problem:
    lam, f, T = sympy.symbols("lambda r T", positive=True)
    rate = failure_rate(failures=r, total_time=total).rate
    height = r * log(rate) - r
    return Problem(
        _(
            "A test of exponential units has $r$ failures. The times of all the units, failed and "
            "suspended, add up to $T$."
        ),
        Algebra(
            _(r"Find the log-likelihood $\ln L$."),
            f * sympy.log(lam) - lam * T,
            symbols={"lambda": (0.2, 0.8), "r": (2, 5), "T": (3, 9)},
            hint=[
                _(r"A failure contributes $\ln f(t)$, and a suspension $\ln R(t)$."),
                _(
                    r"Here $\ln f(t) = \ln\lambda - \lambda t$ and $\ln R(t) = -\lambda t$. Add "
                    "them up."
                ),
            ],
            working=[
                _(
                    r"Every unit contributes $-\lambda t$, and these add up to $-\lambda T$. Each "
                    r"failure adds $\ln\lambda$ as well."
                )
            ],
            mistakes=[
                Mistake(
                    _("no logarithm"),
                    lam**f * sympy.exp(-lam * T),
                    _("That is L itself. Take its logarithm."),
                ),
                slips.sign(f * sympy.log(lam) + lam * T),
            ],
        ),
        Number(
            _(
                "With $r = {r}$ and $T = {total}$ h, what is the AIC of the best exponential fit?",
                r=r,
                total=total,
            ),
            2 - 2 * height,
            hint=[
                _("The best rate is $r/T$, and there is one parameter."),
                _(
                    r"Put $\lambda = {r}/{total}$ into $\ln L$. The AIC is 2 per parameter, less "
                    r"$2 \ln L$.",
                    r=r,
                    total=total,
                ),
            ],
            working=[
                _(
                    r"The log-likelihood $r \ln\lambda - \lambda T$ peaks at $\lambda = "
                    r"{r}/{total}$, where $\lambda T = r$. The AIC charges 2 for the one "
                    "parameter.",
                    r=r,
                    total=total,
                ),
                rf"$$\ln L = {r} \ln {tex(rate)} - {r} = {tex(height)}, \qquad \mathrm{{AIC}} = "
                rf"2 \cdot 1 - 2 \ln L = {tex(2 - 2 * height)}$$",
            ],
            mistakes=[
                Mistake(_("penalty left out"), -2 * height, _("Add 2 for each parameter.")),
                Mistake(_("ln L for AIC"), height, _("That is the log-likelihood.")),
                Mistake(
                    _("log10 for ln"),
                    2 - 2 * (r * log10(rate) - r),
                    _("Use the natural logarithm, and not base 10."),
                ),
            ],
        ),
        section="A likelihood by hand",
    )
