"""Sheet 10: from a story to a state diagram or a rate matrix."""

from relkit._base.notation import tex_number as tex
from relkit.practice.bank import slips
from relkit.practice.bank.chain_steps import DRAW, balance, first_steps, row, share_down, times
from relkit.practice.bank.wording import HOURS_PER_YEAR
from relkit.practice.exercises import Problem, define, in_order
from relkit.practice.models.matrix import RateMatrix
from relkit.practice.models.states import States
from relkit.practice.number_parts import Number, Probability
from relkit.practice.part import Mistake


@define(
    "ore-conveyor", "Two ways to stop", chapter=10, jam=[40, 50, 25], clear=[2, 3], mend=[10, 24]
)
def ore_conveyor(jam: int, clear: int, mend: int) -> Problem:
    text = (
        "running -> jammed: {}\njammed -> running: {}\nrunning -> torn: {}\ntorn -> running: "
        "{}\ndown: jammed, torn"
    )
    means, jams, tears = (jam, clear, 400, mend), clear / jam, mend / 400
    right = text.format(*(f"1/{mean}" for mean in means))
    diagram = States(
        DRAW,
        right,
        hint=[
            "The two kinds of stop take different times to end, so each needs its own state.",
            "The states are running, jammed and torn. Each rate is 1 over a mean time.",
            f"The arrow from running to jammed has the rate 1/{jam}. How does a jam end?",
        ],
        working=[
            f"A running belt jams at 1/{jam} per hour and tears at 1/400, since a rate is 1 over "
            f"a mean time. The stops end at different rates, 1/{clear} and 1/{mend}, so they are "
            f"two down states. No arrow joins them, because nothing happens to a stopped belt."
        ],
        mistakes=[
            Mistake("times for rates", text.format(*means), "A rate is 1 over a mean time."),
            Mistake(
                "fails while stopped",
                f"{right}\njammed -> torn: 1/400",
                "A stopped belt cannot tear.",
            ),
        ],
    )
    return Problem(
        f"An ore conveyor is running. On average it jams once in {jam} h of running, and its belt "
        f"tears once in 400 h of running. A jam takes {clear} h to clear on average, and a tear "
        f"{mend} h to mend. Either one stops the conveyor, and nothing else goes wrong while it "
        f"is stopped. All the times are exponential.",
        diagram,
        Probability(
            "What share of the time is it stopped, in the long run?",
            diagram.model.steady_unavailability(),
            follows=("a", lambda chain: chain.steady_unavailability()),
            hint=[
                "For each down state, the flow in equals the flow out.",
                rf"For jams, $P_\text{{running}}/{jam} = P_\text{{jammed}}/{clear}$.",
                "Give running the weight 1, find the other two weights, and divide by the total.",
            ],
            working=[
                f"The flow into each down state equals the flow out. So if running has the weight "
                f"1, jammed has {clear}/{jam} and torn has {mend}/400. Divide the down weights by "
                f"the total:",
                rf"$$\frac{{{tex(jams)} + {tex(tears)}}}{{1 + {tex(jams)} + {tex(tears)}}}$$",
            ],
            mistakes=[
                Mistake(
                    "not normalised",
                    jams + tears,
                    "That is relative to the running time. Make the probabilities add up to 1.",
                ),
                Mistake("state left out", jams / (1 + jams), "Tears stop the conveyor too."),
            ],
        ),
    )


@define(
    "transformer-matrix",
    "A transformer's matrix",
    chapter=10,
    wear=[0.3, 0.2, 0.4],
    fail=[1.5, 2, 2.5],
    treat=[4, 6],
)
def transformer_matrix(wear: float, fail: float, treat: int) -> Problem:
    text = (
        f"dry -> damp: {wear}\ndamp -> dry: {treat}\ndamp -> failed: {fail}\nfailed -> dry: "
        f"12\ndown: failed"
    )
    return Problem(
        f"The oil of a transformer goes from dry to damp at {wear} per year. Damp oil is treated, "
        f"and so made dry, at {treat} per year. Lightning makes a dry transformer fail at 0.05 "
        f"per year. A damp one fails at {fail} per year, from all causes together. A failed one "
        f"is replaced by a dry one at 12 per year.",
        RateMatrix(
            r"Write the rate matrix $\rho$, per year.",
            f"{text}\ndry -> failed: 0.05",
            hint=[
                "Row $i$ and column $j$ hold the rate from state $i$ to state $j$.",
                "The story has five arrows. Put them in first, and then make each row add up to 0.",
                f"The first row has {wear} and 0.05 off the diagonal.",
            ],
            working=[
                f"Each row lists the arrows that leave one state. Dry goes to damp at {wear} and "
                f"to failed at 0.05. Damp goes to dry at {treat} and to failed at {fail}. Failed "
                f"goes only to dry, at 12. Each diagonal entry is minus the sum of the rest of "
                f"its row."
            ],
            mistakes=[Mistake("arrow left out", text, "Lightning can strike a dry transformer.")],
        ),
        Number(
            "The oil has just become damp. How long does the transformer stay in that state, on "
            "average?",
            1 / (fail + treat),
            unit="years",
            follows=("a", lambda chain: -1 / chain.rate_matrix()[1, 1]),
            hint=[
                "The stay ends with whichever move comes first.",
                f"Two arrows leave the damp state, at {treat} and {fail} per year. Rates in a "
                f"race add.",
            ],
            working=[
                "The stay ends with a treatment or a failure, so their rates add. The mean stay "
                "is 1 over that total, which is on the diagonal with a minus sign:",
                rf"$$\frac{{1}}{{{treat} + {fail}}}$$",
            ],
            mistakes=[
                Mistake("one exit missed", 1 / fail, "A treatment also ends the stay."),
                Mistake(
                    "times added",
                    1 / fail + 1 / treat,
                    "The two moves race, so add their rates, and not their times.",
                ),
                slips.mean_for_rate(fail + treat),
            ],
        ),
    )


@define(
    "hospital-chillers",
    "A hospital's chillers",
    chapter=10,
    n=[3, 4],
    rate=[0.002, 0.0025, 0.004],
    repair=[0.04, 0.05],
)
def hospital_chillers(n: int, rate: float, repair: float) -> Problem:
    running, busy = range(n, 0, -1), range(1, n + 1)
    failures, repairs = [times(i, "λ") for i in running], [times(i, "μ") for i in busy]
    forth, back = [i * rate for i in running], [i * repair for i in busy]
    down, one_crew = share_down(forth, back, 1), share_down(forth, [repair] * n, 1)
    diagram = States(
        DRAW,
        row(failures, repairs, 1),
        values={"λ": rate, "μ": repair},
        hint=[
            "The chillers are equal, so a state need only say how many are out.",
            f"There are {n + 1} states in a row. In each, count those running and those under "
            f"repair.",
            f"From none out to one out, the rate is {n}λ.",
        ],
        working=[
            f"Count the chillers that are out, from 0 to {n}. Each running one can fail, so the "
            f"failure rates are {', '.join(failures)}. Each failed one has its own crew, so the "
            f"repair rates are {', '.join(repairs)}. The cooling is down with two or more out."
        ],
        mistakes=[
            Mistake(
                "λ for nλ", row(["λ"] * n, repairs, 1), "Any of the running chillers can fail."
            ),
            Mistake("one crew", row(failures, ["μ"] * n, 1), "Each chiller has its own crew."),
        ],
    )
    return Problem(
        rf"A hospital has {n} equal chillers, all working now. Its cooling is up while at least "
        rf"{n - 1} work. Each working chiller fails at $\lambda = {rate}$ per hour, even while "
        rf"the cooling is down. Each has its own crew, which repairs it at $\mu = {repair}$ per "
        rf"hour.",
        diagram,
        Probability(
            "What share of the time is the cooling down, in the long run?",
            down,
            follows=("a", lambda chain: chain.steady_unavailability()),
            **balance(forth, back, 1),
            mistakes=[
                Mistake("one crew", one_crew, "That has one repair at a time."),
                slips.any_enough(share_down(forth, back, n - 1)),
            ],
        ),
        Number(
            r"Each hour without cooling costs R\$ 500. What is the mean cost of an 8760 h year, "
            r"in reais?",
            500 * HOURS_PER_YEAR * down,
            follows=("b", lambda share: 500 * HOURS_PER_YEAR * share),
            hint=[
                "Find the hours down in a year first.",
                "Multiply the long-run share of time down by 8760, and then by the cost of an "
                "hour.",
            ],
            working=[
                f"The cooling is down for the long-run share ${tex(down)}$ of the time, from part "
                f"(b). Multiply by the hours in a year, and by the cost of each:",
                rf"$${tex(down)} \cdot 8760 \cdot 500$$",
            ],
            mistakes=[
                Mistake(
                    "hours for cost",
                    HOURS_PER_YEAR * down,
                    "Those are the hours down. Now price them.",
                ),
                Mistake(
                    "share for hours", 500 * down, "That is the mean cost of one hour of the year."
                ),
            ],
        ),
        Number(
            "What is the mean time to the first loss of cooling?",
            diagram.model.mttf(),
            unit="h",
            follows=("a", lambda chain: chain.mttf()),
            **first_steps(
                "no chiller out", "one out", onward=forth[0], back=repair, fatal=forth[1]
            ),
            mistakes=[
                slips.repair_ignored(1 / forth[0] + 1 / forth[1]),
                Mistake(
                    "one pass only",
                    1 / forth[0] + 1 / (forth[1] + repair),
                    "After a repair it all starts again, and that time counts too.",
                ),
            ],
        ),
    )


in_order(
    10,
    "lift",
    "dredger-curve",
    "read-the-arrows",
    "transformer-matrix",
    "ore-conveyor",
    "repair-and-restart",
    "pair-with-one-crew",
    "wrong-arrow",
    "service-contract",
    "hospital-chillers",
)
