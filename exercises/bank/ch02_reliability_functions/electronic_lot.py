"""A lot on test (Fogliatto & Ribeiro)."""

from relkit import Exponential, formulas
from relkit.practice import Mistake, Number, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "electronic-lot",
    _("A lot on test (Fogliatto & Ribeiro)"),
    chapter=2,
    on_sheet=False,
    rate=[2.5e-5, 3e-5, 4e-5, 6e-5],
    t=[5000, 4000, 6000, 8000],
    n=[2000, 1500, 3000],
)
def electronic_lot(rate: float, t: int, n: int) -> Problem:
    F = Exponential(rate).unreliability(t)
    return Problem(
        _(
            "{electronic} A lot of {n} is tested for {t} h, without replacement.",
            electronic=_(
                "An electronic part has a constant hazard of ${rate}$ per hour.", rate=tex(rate)
            ),
            n=n,
            t=t,
        ),
        Number(
            _("How many are expected to fail?"),
            n * F,
            hint=[
                _("Multiply the size of the lot by each part's probability of failure."),
                _(r"Each of the {n} parts fails with probability $F = 1 - e^{{-\lambda t}}$.", n=n),
                _(r"The exponent is $\lambda t = {rate} \times {t}$.", rate=tex(rate), t=t),
            ],
            working=[
                _(
                    "First find the chance that one part fails within {t} h, from the area under "
                    "its hazard.",
                    t=t,
                ),
                formulas.unreliability_from_hazard.steps(rate, t),
                _("On average that share of the {n} parts will fail.", n=n),
                formulas.expected_failures.steps(n, F),
            ],
            mistakes=[
                slips.linear(n * rate * t),
                Mistake(
                    _("survivors for failures"),
                    n * (1 - F),
                    _("That is the number expected to survive."),
                ),
            ],
        ),
        section="A worked example: constant hazard",
    )
