"""A warm spare."""

from relkit import MarkovChain
from relkit.practice import Mistake, Number, Problem, States, define, slips
from relkit.practice.templates import birth_death_text, first_step_help
from relkit.practice.wording import _


def pair(
    first_failure: float, second_failure: float, repair: float, both_down: float
) -> MarkovChain:
    """Two equal units of which one is enough, with the rate of each of the four arrows."""
    failures = {("both up", "one up"): first_failure, ("one up", "none up"): second_failure}
    return MarkovChain(
        failures | {("one up", "both up"): repair, ("none up", "one up"): both_down},
        up=["both up", "one up"],
    )


def times(factor: float, symbol: str) -> str:
    return symbol if factor == 1 else f"{factor:g}{symbol}"


@define(
    "warm-transmitter",
    _("A warm spare"),
    chapter=11,
    n=[1, 2],
    idle=[0.001, 0.0005, 0.002],
    repair=[0.05, 0.04],
)
def warm_transmitter(n: int, idle: float, repair: float) -> Problem:
    rate, live = 0.004, times(n, "λ")
    diagram = States(
        _("Draw the state diagram, as far as the first failure of the system."),
        birth_death_text([f"{live} + w", live], ["μ"], 1),
        values={"λ": rate, "w": idle, "μ": repair},
        until_failure=True,
        hint=[
            _("A warm spare can fail while it waits, at its own lower rate."),
            _(
                "Whichever unit fails first, you are left with {n} on air, no spare and one "
                "repair.",
                n=n,
            ),
            _("Two kinds of failure lead out of the first state. Add their rates."),
        ],
        working=[
            _(
                "At first a unit on air can fail, at {live}, or the spare, at w. Either leaves "
                "{n} on air and one under repair, so they make one arrow at {live} + w. From "
                "there the repair leads back at μ, and a failure on air, at {live}, stops the "
                "station.",
                live=live,
                n=n,
            )
        ],
        mistakes=[
            Mistake(
                _("cold for warm"),
                birth_death_text([live, live], ["μ"], 1),
                _("The spare can fail as it waits."),
            ),
            Mistake(
                _("hot for warm"),
                birth_death_text([f"{n + 1}λ", live], ["μ"], 1),
                _("The waiting spare has a lower rate."),
            ),
        ],
    )
    return Problem(
        _(
            "A radio station needs {transmitters} on air, and keeps one more, of the same kind, "
            r"warm as a spare. Each fails at $\lambda = {rate}$ per hour on air, and at "
            "$w = {idle}$ while it waits. The switch-over is instant and never fails. Any failure "
            r"is seen at once, and repaired at $\mu = {repair}$ per hour. The repaired unit "
            "becomes the spare. All are working now.",
            transmitters=_("one transmitter") if n == 1 else _("two transmitters"),
            rate=rate,
            idle=idle,
            repair=repair,
        ),
        diagram,
        Number(
            _("What is the station's MTTF?"),
            diagram.model.mttf(),
            unit="h",
            follows=("a", lambda chain: chain.mttf()),
            **first_step_help(
                _("the spare ready"),
                _("one unit under repair"),
                onward=n * rate + idle,
                back=repair,
                fatal=n * rate,
                origin=_(
                    "With the spare ready, any unit can fail, at {live} + w in all. During a "
                    "repair there is no spare, so a failure on air, at {live}, stops the station.",
                    live=live,
                ),
            ),
            mistakes=[
                Mistake(
                    _("cold for warm"),
                    pair(n * rate, n * rate, repair, repair).mttf(),
                    _("That is for a spare that cannot fail as it waits."),
                ),
                Mistake(
                    _("hot for warm"),
                    pair((n + 1) * rate, n * rate, repair, repair).mttf(),
                    _("That has the spare failing at the full rate."),
                ),
                slips.repair_ignored(1 / (n * rate + idle) + 1 / (n * rate)),
            ],
        ),
        section="Standby 3 and 4: spare and switch can fail",
    )
