"""Fifteen in series (Gomes)."""

from relkit import series
from relkit.practice import Mistake, Probability, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "fifteen-in-series",
    _("Fifteen in series (Gomes)"),
    chapter=4,
    on_sheet=False,
    R1=[0.95, 0.92, 0.94, 0.97],
    R2=[0.99, 0.98, 0.995],
)
def fifteen_in_series(R1: float, R2: float) -> Problem:
    system = series([R1] * 11 + [R2] * 4)
    return Problem(
        _(
            "Eleven units of {R1} and four of {R2} are all in series, and independent.",
            R1=R1,
            R2=R2,
        ),
        Probability(
            _("What is the system's reliability?"),
            system.reliability(),
            hint=[
                _("Each unit is one factor of the product."),
                _("There are eleven factors of {R1}, and four of {R2}.", R1=R1, R2=R2),
            ],
            working=[
                _("All fifteen must work, so multiply, with one factor for each unit:"),
                rf"$$R_s = {R1}^{{11}} \cdot {R2}^4 = {tex(R1**11)} \cdot {tex(R2**4)} = "
                rf"{tex(system.reliability())}$$",
            ],
            mistakes=[
                slips.weakest(R1),
                Mistake(
                    _("powers left out"),
                    R1 * R2,
                    _("That has one unit of each kind. Raise each to its number of units."),
                ),
            ],
        ),
        diagram=system,
        section="Series: everything must work",
    )
