"""A conveyor."""

from math import exp

from relkit import Component, Exponential, formulas, parallel, series
from relkit.practice import Mistake, Number, Probability, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "conveyor",
    _("A conveyor"),
    chapter=4,
    motor=[0.0002, 0.0001, 0.0003],
    belt=[0.0005, 0.0004, 0.0007],
    sensor=[0.0001, 0.00005, 0.00015],
    hours=[400, 300, 600],
)
def conveyor(motor: float, belt: float, sensor: float, hours: int) -> Problem:
    rates = {"motor": motor, "belt": belt, "sensor": sensor}
    units = [Component(name, Exponential(rate)) for name, rate in rates.items()]
    system, total = series(units), sum(rates.values())
    return Problem(
        _(
            "A conveyor needs its motor, belt and sensor. They fail independently, at constant "
            "rates of ${motor}$, ${belt}$ and ${sensor}$ per hour.",
            motor=tex(motor),
            belt=tex(belt),
            sensor=tex(sensor),
        ),
        Number(
            _("What is the conveyor's MTTF?"),
            system.mttf(),
            unit="h",
            hint=[
                _("Find the conveyor's own failure rate first."),
                _(
                    "In series the rates add: ${terms}$ per hour.",
                    terms=" + ".join(map(tex, rates.values())),
                ),
            ],
            working=[
                _(
                    "Any failure stops the conveyor, so the three rates add, to ${total}$ per "
                    "hour. With a constant rate, the mean life is 1 over the rate:",
                    total=tex(total),
                ),
                formulas.exponential_mttf.steps(total),
            ],
            mistakes=[
                Mistake(
                    _("added the lives"),
                    sum(1 / r for r in rates.values()),
                    _("In series the rates add, not the mean lives."),
                ),
                slips.weakest(1 / belt),
                slips.mean_for_rate(total),
                Mistake(
                    _("averaged"),
                    3 / total,
                    _(
                        "That uses the average of the rates. Each unit in series adds its whole "
                        "rate."
                    ),
                ),
            ],
        ),
        Probability(
            _("What is its reliability for {hours} h?", hours=hours),
            system.reliability(hours),
            follows=("a", lambda mttf: exp(-hours / mttf)),
            hint=[
                _("The conveyor behaves as one exponential unit."),
                _(
                    r"Use $e^{{-\lambda t}}$, with the sum of the three rates and $t = {hours}$.",
                    hours=hours,
                ),
            ],
            working=[
                _("All three must last. Multiplying their exponentials adds their rates:"),
                formulas.series_exponential.steps(list(rates.values()), hours),
            ],
            mistakes=[
                slips.as_parallel(parallel(units).reliability(hours)),
                slips.linear(1 - total * hours),
            ],
        ),
        diagram=system,
        section="In series, failure rates add",
    )
