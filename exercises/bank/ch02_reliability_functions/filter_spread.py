"""How much do filter lives vary?"""

from math import sqrt

from relkit.practice import Mistake, Number, Problem, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "filter-spread",
    _("How much do filter lives vary?"),
    chapter=2,
    on_sheet=False,
    end=[1300, 500, 700, 1100],
    power=[2, 3, 4],
)
def filter_spread(end: int, power: int) -> Problem:
    mean = end * (1 - 1 / (power + 1))
    mean_square = end**2 * (1 - 2 / (power + 2))
    variance = mean_square - mean**2
    R = rf"\left[1 - \left(\frac{{t}}{{{end}}}\right)^{power}\right]"
    return Problem(
        _(
            "A filter has $R(t) = 1 - (t/{end})^{power}$ up to {end} h. None lasts longer.",
            end=end,
            power=power,
        ),
        Number(
            _("What is its MTTF?"),
            mean,
            unit="h",
            hint=[
                _("The mean life is an area. Under which curve?"),
                _("Integrate $R(t)$ from 0 to {end}.", end=end),
            ],
            working=[
                _("The MTTF is the area under $R$, which ends when the last filter has failed."),
                rf"$$\mathrm{{MTTF}} = \int_0^{{{end}}} {R} dt = {end} - "
                rf"\frac{{{end}}}{{{power + 1}}} = {tex(mean)}$$",
            ],
            mistakes=[
                Mistake(
                    _("area under F"),
                    end - mean,
                    _("That is the area under F. The mean life is the area under R."),
                ),
                Mistake(
                    _("median for the mean life"),
                    end * 0.5 ** (1 / power),
                    _("That is the age by which half have failed. The mean is an area."),
                ),
            ],
        ),
        Number(
            _("What is the standard deviation of its life?"),
            sqrt(variance),
            unit="h",
            hint=[
                _("Find the mean of $T^2$ first, and from it the variance."),
                _(
                    r"Integrate $2t\,R(t)$ from 0 to {end}, and subtract the square of the MTTF.",
                    end=end,
                ),
            ],
            working=[
                _("The mean of $T^2$ is twice the area under $t$ times $R$."),
                rf"$$E[T^2] = 2\int_0^{{{end}}} t {R} dt = {end}^2 "
                rf"\left(1 - \frac{{2}}{{{power + 2}}}\right) = {tex(mean_square)}$$",
                _("Subtract the square of the mean to get the variance, and take its root."),
                rf"$$\sigma = \sqrt{{{tex(mean_square)} - {tex(mean)}^2}} = "
                rf"{tex(sqrt(variance))}$$",
            ],
            mistakes=[
                Mistake(
                    _("variance for standard deviation"),
                    variance,
                    _("That is the variance, in hours squared. Take its square root."),
                ),
                Mistake(
                    _("mean not subtracted"),
                    sqrt(mean_square),
                    _("Subtract the square of the MTTF before you take the root."),
                ),
            ],
        ),
        section="How far lives scatter: the variance",
    )
