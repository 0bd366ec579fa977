"""A hospital's chillers."""

from relkit.practice import Mistake, Number, Probability, Problem, States, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.templates import (
    birth_death_help,
    birth_death_text,
    birth_death_unavailability,
    first_step_help,
)
from relkit.practice.wording import _

HOURS_PER_YEAR = 8760


def times(factor: float, symbol: str) -> str:
    return symbol if factor == 1 else f"{factor:g}{symbol}"


@define(
    "hospital-chillers",
    _("A hospital's chillers"),
    chapter=10,
    n=[3, 4],
    rate=[0.002, 0.0025, 0.004],
    repair=[0.04, 0.05],
)
def hospital_chillers(n: int, rate: float, repair: float) -> Problem:
    running, busy = range(n, 0, -1), range(1, n + 1)
    failures, repairs = [times(i, "λ") for i in running], [times(i, "μ") for i in busy]
    forth, back = [i * rate for i in running], [i * repair for i in busy]
    down, one_crew = (
        birth_death_unavailability(forth, back, 1),
        birth_death_unavailability(forth, [repair] * n, 1),
    )
    diagram = States(
        _("Draw the state diagram."),
        birth_death_text(failures, repairs, 1),
        values={"λ": rate, "μ": repair},
        hint=[
            _("The chillers are equal, so a state need only say how many are out."),
            _(
                "There are {states} states in a row. In each, count those running and those under "
                "repair.",
                states=n + 1,
            ),
            _("From none out to one out, the rate is {n}λ.", n=n),
        ],
        working=[
            _(
                "Count the chillers that are out, from 0 to {n}. Each running one can fail, so "
                "the failure rates are {failures}. Each failed one has its own crew, so the repair "
                "rates are {repairs}. The cooling is down with two or more out.",
                n=n,
                failures=", ".join(failures),
                repairs=", ".join(repairs),
            )
        ],
        mistakes=[
            Mistake(
                _("λ for nλ"),
                birth_death_text(["λ"] * n, repairs, 1),
                _("Any of the running chillers can fail."),
            ),
            Mistake(
                _("one crew"),
                birth_death_text(failures, ["μ"] * n, 1),
                _("Each chiller has its own crew."),
            ),
        ],
    )
    return Problem(
        _(
            "A hospital has {n} equal chillers, all working now. Its cooling is up while at least "
            r"{needed} work. Each working chiller fails at $\lambda = {rate}$ per hour, even "
            r"while the cooling is down. Each has its own crew, which repairs it at $\mu = "
            "{repair}$ per hour.",
            n=n,
            needed=n - 1,
            rate=rate,
            repair=repair,
        ),
        diagram,
        Probability(
            _("What share of the time is the cooling down, in the long run?"),
            down,
            follows=("a", lambda chain: chain.steady_unavailability()),
            **birth_death_help(forth, back, 1),
            mistakes=[
                Mistake(_("one crew"), one_crew, _("That has one repair at a time.")),
                slips.any_enough(birth_death_unavailability(forth, back, n - 1)),
                Mistake(
                    _("no failures while down"),
                    birth_death_unavailability(forth[:2], back[:2], 1),
                    _(
                        "That leaves out the states beyond the first down one. Units can still "
                        "fail while the system is down, and those states count too."
                    ),
                ),
            ],
        ),
        Number(
            _(
                r"Each hour without cooling costs R\$ 500. What is the mean cost of an 8760 h "
                "year, in reais?"
            ),
            500 * HOURS_PER_YEAR * down,
            follows=("b", lambda share: 500 * HOURS_PER_YEAR * share),
            hint=[
                _("Find the hours down in a year first."),
                _(
                    "Multiply the long-run share of time down by 8760, and then by the cost of an "
                    "hour."
                ),
            ],
            working=[
                _(
                    "The cooling is down for the long-run share ${down}$ of the time, from part "
                    "(b). Multiply by the hours in a year, and by the cost of each:",
                    down=tex(down),
                ),
                rf"$${tex(down)} \cdot 8760 \cdot 500$$",
            ],
            mistakes=[
                Mistake(
                    _("hours for cost"),
                    HOURS_PER_YEAR * down,
                    _("Those are the hours down. Now price them."),
                ),
                Mistake(
                    _("share for hours"),
                    500 * down,
                    _("That is the mean cost of one hour of the year."),
                ),
                Mistake(
                    _("one crew"),
                    500 * HOURS_PER_YEAR * one_crew,
                    _("That has one repair at a time."),
                ),
            ],
        ),
        Number(
            _("What is the mean time to the first loss of cooling?"),
            diagram.model.mttf(),
            unit="h",
            follows=("a", lambda chain: chain.mttf()),
            **first_step_help(
                _("no chiller out"), _("one out"), onward=forth[0], back=repair, fatal=forth[1]
            ),
            mistakes=[
                slips.repair_ignored(1 / forth[0] + 1 / forth[1]),
                Mistake(
                    _("one pass only"),
                    1 / forth[0] + 1 / (forth[1] + repair),
                    _("After a repair it all starts again, and that time counts too."),
                ),
            ],
        ),
        section="Balance each gap",
    )
