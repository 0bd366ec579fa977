"""Sheet 11: modelling a warm spare, a common cause and a start that may fail."""

from relkit._base.notation import tex_number as tex
from relkit.practice.bank import slips
from relkit.practice.bank.chain_steps import first_steps, row, times
from relkit.practice.bank.models import pair
from relkit.practice.exercises import Problem, define
from relkit.practice.models.states import States
from relkit.practice.number_parts import Number, Probability
from relkit.practice.other_parts import Choice
from relkit.practice.part import Mistake

UNTIL_FAILURE = "Draw the state diagram, as far as the first failure of the system."


@define(
    "warm-transmitter",
    "A warm spare",
    chapter=11,
    n=[1, 2],
    idle=[0.001, 0.0005, 0.002],
    repair=[0.05, 0.04],
)
def warm_transmitter(n: int, idle: float, repair: float) -> Problem:
    rate, live = 0.004, times(n, "λ")
    diagram = States(
        UNTIL_FAILURE,
        row([f"{live} + w", live], ["μ"], 1),
        values={"λ": rate, "w": idle, "μ": repair},
        until_failure=True,
        hint=[
            "A warm spare can fail while it waits, at its own lower rate.",
            f"Whichever unit fails first, you are left with {n} on air, no spare and one repair.",
            "Two kinds of failure lead out of the first state. Add their rates.",
        ],
        working=[
            f"At first a unit on air can fail, at {live}, or the spare, at w. Either leaves {n} "
            f"on air and one under repair, so they make one arrow at {live} + w. From there the "
            f"repair leads back at μ, and a failure on air, at {live}, stops the station."
        ],
        mistakes=[
            Mistake(
                "cold for warm", row([live, live], ["μ"], 1), "The spare can fail as it waits."
            ),
            Mistake(
                "hot for warm",
                row([f"{n + 1}λ", live], ["μ"], 1),
                "The waiting spare has a lower rate.",
            ),
        ],
    )
    return Problem(
        rf"A radio station needs {'one transmitter' if n == 1 else 'two transmitters'} on air, "
        rf"and keeps one more, of the same kind, warm as a spare. Each fails at $\lambda = "
        rf"{rate}$ per hour on air, and at $w = {idle}$ while it waits. The switch-over is "
        rf"instant and never fails. Any failure is seen at once, and repaired at $\mu = {repair}$ "
        rf"per hour. The repaired unit becomes the spare. All are working now.",
        diagram,
        Number(
            "What is the station's MTTF?",
            diagram.model.mttf(),
            unit="h",
            follows=("a", lambda chain: chain.mttf()),
            **first_steps(
                "the spare ready",
                "one unit under repair",
                onward=n * rate + idle,
                back=repair,
                fatal=n * rate,
                origin=rf"With the spare ready, any unit can fail, at {times(n, 'λ')} + w in "
                rf"all. During a repair there is no spare, so a failure on air, at "
                rf"{times(n, 'λ')}, stops the station.",
            ),
            mistakes=[
                Mistake(
                    "cold for warm",
                    pair(n * rate, n * rate, repair, repair).mttf(),
                    "That is for a spare that cannot fail as it waits.",
                ),
                Mistake(
                    "hot for warm",
                    pair((n + 1) * rate, n * rate, repair, repair).mttf(),
                    "That has the spare failing at the full rate.",
                ),
                slips.repair_ignored(1 / (n * rate + idle) + 1 / (n * rate)),
            ],
        ),
    )


@define(
    "power-surge",
    "A common cause",
    chapter=11,
    n=[2, 3],
    surge=[0.0001, 0.0002, 0.00005],
    repair=[0.1, 0.05],
)
def power_surge(n: int, surge: float, repair: float) -> Problem:
    rate, left = 0.002, times(n - 1, "λ")
    direct = "\n0 out -> 2 out: c"
    diagram = States(
        UNTIL_FAILURE,
        row([f"{n}λ", f"{left} + c"], ["μ"], 1) + direct,
        values={"λ": rate, "c": surge, "μ": repair},
        until_failure=True,
        hint=[
            "A surge is a single event, so one arrow may take out several controllers.",
            "Use three states: none out, one out, and down. In which can a surge strike?",
            f"Two arrows leave the first state, and one of them is at {n}λ.",
        ],
        working=[
            f"With none out, one controller fails at {n}λ, or a surge takes the system straight "
            f"down at c. With one out, the repair leads back at μ. The system then goes down by "
            f"another failure, at {left}, or by a surge, so those two rates add."
        ],
        mistakes=[
            Mistake("common cause ignored", row([f"{n}λ", left], ["μ"], 1), "Surges are missing."),
            Mistake(
                "common cause in one state only",
                row([f"{n}λ", left], ["μ"], 1) + direct,
                "A surge can also come during a repair.",
            ),
        ],
    )
    independent = pair(n * rate, (n - 1) * rate, repair, repair).mttf()
    return Problem(
        rf"A furnace has {n} equal controllers, all working now, and needs at least {n - 1}. Each "
        rf"working one fails by itself at $\lambda = {rate}$ per hour, and a failed one is "
        rf"repaired at $\mu = {repair}$. Besides that, power surges come at $c = {tex(surge)}$ "
        rf"per hour, at any time. A surge destroys every controller that is working.",
        diagram,
        Number(
            "What is the system's MTTF?",
            diagram.model.mttf(),
            unit="h",
            follows=("a", lambda chain: chain.mttf()),
            **first_steps(
                "no controller out",
                "one out",
                onward=n * rate,
                direct=surge,
                back=repair,
                fatal=(n - 1) * rate + surge,
                origin=f"With none out, a controller fails at {times(n, 'λ')}, and a surge comes "
                f"at c. With one out, either ends the system, at {times(n - 1, 'λ')} + c in all.",
            ),
            mistakes=[
                Mistake("common cause ignored", independent, "That is with no surges."),
                Mistake(
                    "common cause only",
                    1 / surge,
                    "That is the mean time to a surge. The controllers also fail by themselves.",
                ),
            ],
        ),
    )


@define(
    "mine-drainage",
    "Draining a mine",
    chapter=11,
    main=[0.002, 0.004],
    spare=[0.01, 0.008],
    repair=[0.1, 0.08],
    q=[0.15, 0.02],
)
def mine_drainage(main: float, spare: float, repair: float, q: float) -> Problem:
    def lost(q: float, repair: float) -> float:
        return q + (1 - q) * spare / (spare + repair)

    def mttf(q: float, repair: float) -> float:
        return (1 / main + (1 - q) / (spare + repair)) / lost(q, repair)

    rest = f"diesel -> electric: {repair}\ndiesel -> flooded: {spare}\ndown: flooded"
    onward, direct = (1 - q) * main, q * main
    offers = {
        "A diesel pump that always starts": mttf(0, repair),
        "Repairs in half the time": mttf(q, 2 * repair),
    }
    worse, better = sorted(offers, key=offers.__getitem__)
    return Problem(
        f"A mine is drained by an electric pump, which is running now and fails at {main} per "
        f"hour. A diesel pump waits as a cold spare. Each time it is called on, it fails to start "
        f"with probability {q}. Once running, it fails at {spare} per hour. Meanwhile the "
        f"electric pump is repaired at {repair} per hour, and then takes over again without risk. "
        f"The mine floods as soon as neither pump runs.",
        States(
            UNTIL_FAILURE,
            f"electric -> diesel: {onward:g}\nelectric -> flooded: {direct:g}\n{rest}",
            until_failure=True,
            hint=[
                "A start that may fail splits one arrow into two.",
                f"The states are electric running, diesel running, and flooded. The rate {main} "
                f"is shared between two arrows.",
                f"The share {q} of the electric pump's failures leads straight to a flood.",
            ],
            working=[
                rf"When the electric pump fails, the diesel starts or it does not. So that arrow "
                rf"splits into ${1 - q:g} \cdot {main} = {tex(onward)}$, to the diesel running, "
                rf"and ${q} \cdot {main} = {tex(direct)}$, to a flood. While the diesel runs, the "
                rf"repair leads back at {repair}, and its own failure floods the mine at {spare}."
            ],
            mistakes=[
                Mistake(
                    "switch ignored",
                    f"electric -> diesel: {main}\n{rest}",
                    "The diesel may not start.",
                ),
                Mistake(
                    "arrow not split",
                    f"electric -> diesel: {main}\nelectric -> flooded: {direct:g}\n{rest}",
                    "The two arrows must add up to the electric pump's failure rate.",
                ),
            ],
        ),
        Probability(
            "The electric pump fails. What is the probability of a flood before it is repaired?",
            lost(q, repair),
            hint=[
                "Either the diesel does not start, or it starts and then loses a race with the "
                "repair.",
                f"It starts with probability {1 - q:g}. The race is between the rates {spare} and "
                f"{repair}.",
            ],
            working=[
                f"The diesel fails to start with probability {q}. Otherwise its failure races the "
                f"repair, and wins in proportion to its rate. The two cases exclude each other, "
                f"so add them:",
                rf"$${q} + {1 - q:g} \cdot \frac{{{spare}}}{{{spare} + {repair}}}$$",
            ],
            mistakes=[
                Mistake("switch ignored", lost(0, repair), "The diesel may not start at all."),
                Mistake("switch only", q, "The diesel may also start, and then fail."),
            ],
        ),
        Number(
            "What is the mean time to the first flood?",
            mttf(q, repair),
            unit="h",
            follows=("a", lambda chain: chain.mttf()),
            **first_steps(
                "the electric pump running",
                "the diesel running",
                onward=onward,
                direct=direct,
                back=repair,
                fatal=spare,
                origin=f"The electric pump's failure rate splits into two arrows: the share "
                f"{1 - q:g} in which the diesel starts, and the share {q:g} in which it does not.",
            ),
            mistakes=[
                Mistake("switch ignored", mttf(0, repair), "That is with a sure start."),
                slips.repair_ignored(mttf(q, 0)),
            ],
        ),
        Choice(
            "You can pay for one improvement. Which gives the longer mean time to a flood?",
            better,
            hint=[
                "Which causes more floods: a failed start, or a failure during the repair?",
                f"Find the mean time twice: with 0 in place of {q}, and with {2 * repair:g} in "
                f"place of {repair}.",
            ],
            working=[
                f"Solve the first-step equations of part (c) again for each offer. With no failed "
                f"starts, the mean time is {mttf(0, repair):.0f} h. With the repair rate doubled "
                f"to {2 * repair:g}, it is {mttf(q, 2 * repair):.0f} h. Take the larger."
            ],
            mistakes=[
                Mistake(
                    "smaller cause treated", worse, "That helps, but it prevents fewer floods."
                ),
                Mistake(
                    "no difference",
                    "They give the same",
                    "They act on different causes of a flood, and by different amounts.",
                ),
            ],
        ),
    )
