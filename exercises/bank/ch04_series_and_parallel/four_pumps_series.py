"""Four pumps in series (Cancho)."""

from relkit import Exponential, formulas, parallel, series
from relkit.practice import Probability, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "four-pumps-series",
    _("Four pumps in series (Cancho)"),
    chapter=4,
    on_sheet=False,
    rate=[0.00015, 0.0004, 0.0008],
    t=[100, 200, 300],
)
def four_pumps_series(rate: float, t: int) -> Problem:
    pump = Exponential(rate)
    system = series([pump] * 4)
    return Problem(
        _(
            "A water intake needs all four of its pumps. Each fails independently, at a constant "
            "{rate:g} per hour.",
            rate=rate,
        ),
        Probability(
            _("What is the reliability for {t} h?", t=t),
            system.reliability(t),
            digits=2,
            hint=[
                _("In series, constant failure rates add."),
                _(
                    r"Use $e^{{-\lambda t}}$, with $\lambda = 4 \cdot {rate}$ and $t = {t}$.",
                    rate=tex(rate),
                    t=t,
                ),
            ],
            working=[
                _("All four pumps are needed, so their rates add:"),
                formulas.series_exponential.steps([rate] * 4, t),
            ],
            mistakes=[
                slips.one_unit(pump.reliability(t)),
                slips.as_parallel(parallel([pump] * 4).reliability(t)),
            ],
        ),
        diagram=system,
        section="Four pumps, all needed",
    )
