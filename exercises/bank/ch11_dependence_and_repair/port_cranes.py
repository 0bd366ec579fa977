"""Cranes in a queue."""

from relkit.practice import Mistake, Probability, Problem, States, define, slips
from relkit.practice.templates import birth_death_help, birth_death_text, birth_death_unavailability
from relkit.practice.wording import _


def times(factor: float, symbol: str) -> str:
    return symbol if factor == 1 else f"{factor:g}{symbol}"


@define(
    "port-cranes",
    _("Cranes in a queue"),
    chapter=11,
    n=[3, 4],
    crews=[2, 1],
    rate=[0.01, 0.02, 0.015],
)
def port_cranes(n: int, crews: int, rate: float) -> Problem:
    repair, spare = 0.08, n - 2
    running, out = range(n, 0, -1), range(1, n + 1)
    failures, repairs = [times(i, "λ") for i in running], [times(min(i, crews), "μ") for i in out]
    forth, back = [i * rate for i in running], [min(i, crews) * repair for i in out]
    one_crew = Mistake(
        _("one crew"),
        birth_death_unavailability(forth, [repair] * n, spare),
        _("That has one repair at a time."),
    )
    both_on_one = Mistake(
        _("too many crews"),
        birth_death_unavailability(forth, [2 * repair] * n, spare),
        _("With one unit down, only one crew has work, so that repair rate is μ."),
    )
    return Problem(
        _(
            "A port has {n} equal cranes, all working now, and is up while at least two work. "
            r"Each working crane fails at $\lambda = {rate}$ per hour, even while the port is "
            r"down. {staff} A crew repairs one crane at a time, at $\mu = {repair}$ per "
            "hour, and a crane has room for only one crew.",
            n=n,
            rate=rate,
            staff=_("There is one crew.") if crews == 1 else _("There are two crews."),
            repair=repair,
        ),
        States(
            _("Draw the state diagram."),
            birth_death_text(failures, repairs, spare),
            values={"λ": rate, "μ": repair},
            hint=[
                _("The cranes are equal, so a state need only say how many are out."),
                _(
                    "In each of the {states} states, count the working cranes and the busy crews.",
                    states=n + 1,
                ),
                _("The first two states are joined by {n}λ one way and μ the other.", n=n),
            ],
            working=[
                _(
                    "Count the cranes that are out, from 0 to {n}. Any working crane can fail, so "
                    "the failure rates are {failures}. No more than {crews} can be under repair at "
                    "once, so the repair rates are {repairs}. The port is down with {fatal} or "
                    "more out.",
                    n=n,
                    failures=", ".join(failures),
                    crews=crews,
                    repairs=", ".join(repairs),
                    fatal=spare + 1,
                )
            ],
            mistakes=[
                Mistake(
                    _("a crew each"),
                    birth_death_text(failures, [times(i, "μ") for i in out], spare),
                    _("A crane must wait if no crew is free."),
                ),
                Mistake(
                    _("λ for nλ"),
                    birth_death_text(["λ"] * n, repairs, spare),
                    _("Any working crane can fail."),
                ),
            ],
        ),
        Probability(
            _("What share of the time is the port down, in the long run?"),
            birth_death_unavailability(forth, back, spare),
            follows=("a", lambda chain: chain.steady_unavailability()),
            **birth_death_help(forth, back, spare),
            mistakes=[
                Mistake(
                    _("a crew each"),
                    birth_death_unavailability(forth, [i * repair for i in out], spare),
                    _("That treats the cranes as independent, which needs a crew each."),
                ),
                slips.any_enough(birth_death_unavailability(forth, back, n - 1)),
                Mistake(
                    _("no failures while down"),
                    birth_death_unavailability(forth[:-1], back[:-1], spare),
                    _(
                        "That leaves out the states beyond the first down one. Units can still "
                        "fail while the system is down, and those states count too."
                    ),
                ),
                *([one_crew, both_on_one] if crews == 2 else []),
            ],
        ),
        section="The lumped chain, by hand",
    )
