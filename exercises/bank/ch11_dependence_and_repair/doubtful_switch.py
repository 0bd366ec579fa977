"""A spare behind a switch."""

import sympy

from relkit import Component, Exponential, MarkovChain, standby
from relkit.practice import Algebra, Mistake, Number, Problem, define, slips
from relkit.practice.templates import first_step_help
from relkit.practice.wording import _

lam, mu, x, q = sympy.symbols("lambda mu x q", positive=True)


def repairable(name: str, failure: float | sympy.Expr, repair: float | sympy.Expr) -> Component:
    return Component(name, Exponential(failure), Exponential(repair))


@define(
    "doubtful-switch",
    _("A spare behind a switch"),
    chapter=11,
    rate=[0.005, 0.004, 0.01],
    repair=[0.1, 0.05, 0.2],
    stuck=[0.05, 0.1, 0.02],
)
def doubtful_switch(rate: float, repair: float, stuck: float) -> Problem:
    def chain(
        failure: float | sympy.Expr, mending: float | sympy.Expr, switch: float | sympy.Expr
    ) -> MarkovChain:
        units = [repairable(name, failure, mending) for name in "ab"]
        return MarkovChain.from_system(
            standby(units, switch_failure=switch), crews=1, priority=["b", "a"]
        )

    return Problem(
        _(
            "Unit a runs, and an equal unit b waits as a cold spare. A running unit fails at "
            r"$\lambda = {rate}$ per hour. The switch-over fails with probability $q = {stuck}$. "
            r"While b runs, a is repaired at $\mu = {repair}$ per hour, and then takes over again "
            "without risk.",
            rate=rate,
            stuck=stuck,
            repair=repair,
        ),
        Number(
            _("What is the MTTF?"),
            chain(rate, repair, stuck).mttf(),
            unit="h",
            **first_step_help(
                _("unit a running"),
                _("unit b running"),
                onward=(1 - stuck) * rate,
                direct=stuck * rate,
                back=repair,
                fatal=rate,
                origin=_(
                    "The switch splits the failure of a into two arrows. It works at $(1 - "
                    r"q)\lambda = {complement:g} \times {rate} = {onward:g}$, and sticks at "
                    r"$q\lambda = {stuck} \times {rate} = {direct:g}$. While b runs, the repair "
                    r"of a, at $\mu$, races the failure of b, at $\lambda$.",
                    complement=1 - stuck,
                    rate=rate,
                    onward=(1 - stuck) * rate,
                    stuck=stuck,
                    direct=stuck * rate,
                ),
            ),
            mistakes=[
                Mistake(
                    _("switch ignored"),
                    chain(rate, repair, 0).mttf(),
                    _("That is with a perfect switch."),
                ),
                slips.repair_ignored(chain(rate, 0, stuck).mttf()),
                Mistake(
                    _("switch charged once"),
                    (1 - stuck) * chain(rate, repair, 0).mttf(),
                    _("The switch must work again at every failure of a."),
                ),
            ],
        ),
        Algebra(
            _("What value does the MTTF approach as repairs become instant?"),
            1 / (q * lam),
            symbols={"q": (0.1, 0.4), "lambda": (0.3, 2)},
            hint=[
                _("With instant repair, only one arrow can still lead to failure."),
                _(
                    r"Unit a fails at $\lambda$. What share of those failures brings the system "
                    "down?"
                ),
            ],
            working=[
                _(
                    "With instant repair, b runs for no time, and so never fails. The system "
                    "fails only when a fails and the switch does too."
                ),
                _(r"Only the direct arrow is left, and its rate is $q\lambda$."),
                _("The mean time is 1 over that rate."),
            ],
            mistakes=[
                Mistake(
                    _("q for 1 − q"),
                    1 / ((1 - q) * lam),
                    _("The system fails when the switch does, which has probability q."),
                ),
                slips.mean_for_rate(q * lam),
            ],
        ),
        diagram=chain(rate, repair, stuck),
        section="A doubtful switch, by hand",
    )
