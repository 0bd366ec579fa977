"""Check a forecast of failures."""

from math import exp

from relkit import formulas
from relkit.practice import Mistake, Number, Problem, define
from relkit.practice.templates import first_wrong_line, numbered
from relkit.practice.wording import _


@define(
    "fan-forecast",
    _("Check a forecast of failures"),
    chapter=2,
    wrong=[2, 1, 3],
    years=[4, 3, 5],
    fleet=[300, 250, 400],
)
def fan_forecast(wrong: int, years: int, fleet: int) -> Problem:
    H = 0.01 * years**2
    area = 2 * H if wrong == 1 else H
    R = 1 - area if wrong == 2 else exp(-area)
    share, written = (R, f"{R:.4f}") if wrong == 3 else (1 - R, f"(1 - {R:.4f})")
    lines = [
        rf"$H({years}) = 0.02 \times {years}^2{'' if wrong == 1 else '/2'} = {area:g}$",
        f"$R({years}) = {f'1 - {area:g}' if wrong == 2 else f'e^{{-{area:g}}}'} = {R:.4f}$",
        _(
            r"Expected failures: ${fleet} \times {written} = {expected:.1f}$",
            fleet=fleet,
            written=written,
            expected=fleet * share,
        ),
    ]
    rules = [
        _("H is the area under the hazard, which here is a triangle: half of base times height."),
        _("The reliability is exp(−H)."),
        _("The expected failures are the number of fans times F = 1 − R."),
    ]
    return Problem(
        _(
            "A data centre installs {fleet} fans, and does not replace those that fail. Each has "
            "the hazard $h(t) = 0.02t$ per year, with $t$ in years. A planner forecasts the "
            "failures in the first {years} years:\n\n"
            "{numbered}",
            fleet=fleet,
            years=years,
            numbered=numbered(lines),
        ),
        first_wrong_line(
            wrong, rules, _("Recall how $h$ gives $H$, how $H$ gives $R$, and what $R$ counts.")
        ),
        Number(
            _("How many failures should be expected? Do not round to a whole number."),
            fleet * (1 - exp(-H)),
            hint=[
                _("Go from $h$ to $H$, then to $F$, and then to the fleet."),
                _("Integrate $0.02t$ from 0 to {years}.", years=years),
            ],
            working=[
                _(
                    r"The area under the hazard is $H = 0.02 \times {years}^2/2 = {H:g}$, so a "
                    "fan fails with probability $F = 1 - e^{{-H}}$. On average that share of the "
                    "fleet fails.",
                    years=years,
                    H=H,
                ),
                formulas.expected_failures.steps(fleet, 1 - exp(-H)),
            ],
            mistakes=[
                Mistake(
                    _("hazard not integrated"),
                    fleet * (1 - exp(-2 * H)),
                    _("The hazard changes, so its area is not h × t."),
                ),
                Mistake(
                    _("H for F"), fleet * H, _("That uses H as a probability. F is 1 − exp(−H).")
                ),
                Mistake(
                    _("survivors for failures"),
                    fleet * exp(-H),
                    _("That is the number expected to survive."),
                ),
                Mistake(
                    _("rate for probability"),
                    fleet * 0.02 * years,
                    _(
                        "That uses the hazard at the end as a probability. It is a rate, so start "
                        "from the area under it."
                    ),
                ),
            ],
        ),
        section="H is the area under the hazard",
    )
