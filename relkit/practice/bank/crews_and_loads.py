"""Sheet 11: modelling a queue for crews, and a shared load."""

from math import isclose

from relkit.practice.bank import slips
from relkit.practice.bank.chain_steps import DRAW, balance, row, share_down, times
from relkit.practice.bank.wording import _
from relkit.practice.exercises import Problem, define, in_order
from relkit.practice.models.matrix import RateMatrix
from relkit.practice.models.states import States
from relkit.practice.number_parts import Number, Probability
from relkit.practice.part import Mistake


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
        _("one crew"), share_down(forth, [repair] * n, spare), _("That has one repair at a time.")
    )
    both_on_one = Mistake(
        _("too many crews"),
        share_down(forth, [2 * repair] * n, spare),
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
            DRAW,
            row(failures, repairs, spare),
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
                    row(failures, [times(i, "μ") for i in out], spare),
                    _("A crane must wait if no crew is free."),
                ),
                Mistake(
                    _("λ for nλ"), row(["λ"] * n, repairs, spare), _("Any working crane can fail.")
                ),
            ],
        ),
        Probability(
            _("What share of the time is the port down, in the long run?"),
            share_down(forth, back, spare),
            follows=("a", lambda chain: chain.steady_unavailability()),
            **balance(forth, back, spare),
            mistakes=[
                Mistake(
                    _("a crew each"),
                    share_down(forth, [i * repair for i in out], spare),
                    _("That treats the cranes as independent, which needs a crew each."),
                ),
                slips.any_enough(share_down(forth, back, n - 1)),
                Mistake(
                    _("no failures while down"),
                    share_down(forth[:-1], back[:-1], spare),
                    _(
                        "That leaves out the states beyond the first down one. Units can still "
                        "fail while the system is down, and those states count too."
                    ),
                ),
                *([one_crew, both_on_one] if crews == 2 else []),
            ],
        ),
    )


@define(
    "tunnel-fans",
    _("Unequal fans, one load"),
    chapter=11,
    a=[0.2, 0.1, 0.3],
    b=[0.5, 0.4],
    added=[50, 80, 150],
)
def tunnel_fans(a: float, b: float, added: int) -> Problem:
    def text(alone_a: float, alone_b: float) -> str:
        return (
            f"none out -> a out: {a}\nnone out -> b out: {b}\n"
            f"a out -> both out: {alone_b:g}\nb out -> both out: {alone_a:g}\ndown: both out"
        )

    def mttf(alone_a: float, alone_b: float) -> float:
        return (1 + a / alone_b + b / alone_a) / (a + b)

    x = added / 100
    alone_a, alone_b = 2 * a, (1 + x) * b
    unweighted = Mistake(
        _("unweighted"),
        1 / (a + b) + 1 / alone_a + 1 / alone_b,
        _("Only one fan is the survivor. Weigh each one's mean life by the chance that it is."),
    )
    return Problem(
        _(
            "Fans a and b ventilate a tunnel, and either is enough. While both run, a fails at "
            "{a} per year and b at {b}. Once a is out, b's rate rises by {added} %. Once b is "
            "out, a's rate doubles. Nothing is repaired.",
            a=a,
            b=b,
            added=added,
        ),
        RateMatrix(
            _(r"Write the rate matrix $\rho$, per year."),
            text(alone_a, alone_b),
            hint=[
                _("A shared load changes only the arrows on which the survivor fails."),
                _(
                    "With a out, it is b that can fail, at {b} raised by {added} %.",
                    b=b,
                    added=added,
                ),
                _(
                    "The first row has {a}, {b} and 0 off the diagonal. Each row adds up to 0.",
                    a=a,
                    b=b,
                ),
            ],
            working=[
                _(
                    "With none out, a fails at {a} and b at {b}, and never both at once. With a "
                    r"out, b fails at ${factor:g} \cdot {b} = {alone_b:g}$. With b out, a fails at "
                    r"$2 \cdot {a} = {alone_a:g}$. Nothing leaves the last state, so its row is "
                    "all zeros. Each diagonal entry is minus the rest of its row.",
                    a=a,
                    b=b,
                    factor=1 + x,
                    alone_b=alone_b,
                    alone_a=alone_a,
                )
            ],
            mistakes=[
                Mistake(_("load ignored"), text(a, b), _("The survivor works harder.")),
                Mistake(
                    _("x for 1 + x"),
                    text(alone_a, x * b),
                    _("The increase comes on top of the original rate."),
                ),
            ],
        ),
        Number(
            _("What is the MTTF?"),
            mttf(alone_a, alone_b),
            unit="years",
            follows=("a", lambda chain: chain.mttf()),
            hint=[
                _("Add the wait for the first failure to the survivor's mean life."),
                _(
                    "The first failure comes at the rate {total:g}. Which fan survives is a race.",
                    total=a + b,
                ),
                _(
                    "Fan a goes first with probability {a}/{total:g}, and b then fails at "
                    "{alone_b:g}.",
                    a=a,
                    total=a + b,
                    alone_b=alone_b,
                ),
            ],
            working=[
                _(
                    "The first failure comes at the sum of the rates, {total:g}, and each fan "
                    "goes first in proportion to its rate. Alone, b fails at the raised rate "
                    "{alone_b:g} and a at {alone_a:g}. Add the first stay to each survivor's mean "
                    "life, weighted by its chance:",
                    total=a + b,
                    alone_b=alone_b,
                    alone_a=alone_a,
                ),
                rf"$$\frac{{1}}{{{a + b:g}}} + \frac{{{a}}}{{{a + b:g}}} \cdot "
                rf"\frac{{1}}{{{alone_b:g}}} + \frac{{{b}}}{{{a + b:g}}} \cdot "
                rf"\frac{{1}}{{{alone_a:g}}}$$",
            ],
            mistakes=[
                Mistake(_("load ignored"), mttf(a, b), _("That is for independent fans.")),
                Mistake(
                    _("first stay left out"),
                    mttf(alone_a, alone_b) - 1 / (a + b),
                    _("Add the time for which both fans run."),
                ),
                *([unweighted] if not isclose(unweighted.value, mttf(a, b)) else []),
            ],
        ),
    )


in_order(
    11,
    "count-the-states",
    "two-cables",
    "tunnel-fans",
    "who-goes-first",
    "port-cranes",
    "warm-transmitter",
    "doubtful-switch",
    "power-surge",
    "how-many-crews",
    "mine-drainage",
)
