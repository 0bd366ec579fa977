"""Sheet 13: rates from a plant's log, and the worth of a second crew."""

from relkit._base.notation import tex_number as tex
from relkit.practice.bank import slips
from relkit.practice.bank.wording import in_words
from relkit.practice.exercises import Problem, define, in_order
from relkit.practice.models.matrix import RateMatrix
from relkit.practice.number_parts import Number, Probability
from relkit.practice.other_parts import Choice
from relkit.practice.part import Mistake


@define(
    "compressor-log",
    "Rates from a logbook",
    chapter=13,
    hours=[4000, 5000, 3000],
    repairs=[(30, 75, 20, 95, 40), (60, 25, 110, 45), (50, 15, 80, 120, 35, 60)],
)
def compressor_log(hours: int, repairs: tuple[int, ...]) -> Problem:
    r, down = len(repairs), sum(repairs)
    starts = [hours * (i + 1) // (r + 1) + (-1) ** i * 17 * (i + 3) for i in range(r)]
    log = [(start, start + length) for start, length in zip(starts, repairs, strict=True)]
    rows = "\n".join(f"| {start} | {end} |" for start, end in log)
    stopped = (
        f"Subtract in each row: the {r} repairs took {in_words(repairs)} h, or {down} h in all."
    )
    halved = down / 2 / (hours - down / 2)
    return Problem(
        f"You need rates for a Markov model of a compressor. Its log covers {hours} h, and it ran "
        f"whenever it was not under repair. Assume constant rates.\n\n| Failed at (h) | Running "
        f"again at (h) |\n|---|---|\n{rows}",
        Number(
            r"Estimate the failure rate $\lambda$.",
            r / (hours - down),
            unit="per h",
            hint=[
                "Divide the number of failures by the time in which it could fail.",
                f"It cannot fail under repair, so take the repairs out of the {hours} h.",
                f"The first repair took ${log[0][1]} - {log[0][0]}$ hours.",
            ],
            working=[
                stopped,
                rf"It can fail only while it runs, so $\lambda = {r}/({hours} - {down}) = "
                rf"{tex(r / (hours - down), 4)}$.",
            ],
            mistakes=[
                Mistake(
                    "repair time counted", r / hours, "It cannot fail while it is under repair."
                ),
                slips.mean_for_rate((hours - down) / r),
            ],
        ),
        Number(
            r"Estimate the repair rate $\mu$.",
            r / down,
            unit="per h",
            hint=[
                "A rate is a count of moves, divided by the time spent in the state that they "
                "leave.",
                f"There were {r} repairs. Add up the time spent down.",
            ],
            working=[
                stopped,
                rf"Repairs can end only in that time, so $\mu = {r}/{down} = {tex(r / down, 4)}$.",
            ],
            mistakes=[
                Mistake(
                    "MTTR for μ", down / r, "That is the mean repair time. The rate is 1 over it."
                ),
                Mistake("running time counted", r / hours, "Count only the time under repair."),
            ],
        ),
        Probability(
            "Keeping spare parts on site would halve the mean repair time. What would the "
            "long-run unavailability then be?",
            halved,
            follows=("a", lambda rate: rate / (rate + 2 * r / down)),
            hint=[
                r"One repairable unit is down for a share $\lambda/(\lambda + \mu)$ of the time.",
                r"Half the repair time means twice the $\mu$ of part (b), with the same $\lambda$.",
            ],
            working=[
                rf"The log has {r} failures in {hours - down} h of running, and {r} repairs in "
                rf"{down} h. So $\lambda = {tex(r / (hours - down))}$, and halving the repair "
                rf"time doubles $\mu$ to ${tex(2 * r / down)}$.",
                rf"The share of time spent down is then $\lambda/(\lambda + \mu) = "
                rf"{tex(halved, 4)}$.",
            ],
            mistakes=[
                Mistake("change left out", down / hours, "That is with the present repair time."),
                Mistake(
                    "rate halved",
                    2 * down / (hours + down),
                    "A shorter repair means a higher repair rate.",
                ),
            ],
        ),
        data=log,
    )


@define(
    "second-crew",
    "Is a second crew worth it?",
    chapter=13,
    factor=[3, 4, 5],
    rate=[0.002, 0.0025],
    wage=[30000, 200000],
)
def second_crew(factor: int, rate: float, wage: int) -> Problem:
    repair, hourly = 0.04, 1500

    def chain(first: str = "2λ", last: str = "μ") -> str:
        return (
            f"two -> one: {first}; one -> two: μ; one -> none: {factor}λ; none -> one: {last}; "
            f"down: none"
        )

    def weights(crews: int, load: int = factor) -> tuple[float, float]:
        one = 2 * rate / repair
        return one, one * load * rate / (crews * repair)

    def down(crews: int, load: int = factor) -> float:
        one, none = weights(crews, load)
        return none / (1 + one + none)

    def balance(crews: int) -> str:
        one, none = map(tex, weights(crews))
        back = r"\mu" if crews == 1 else r"2\mu"
        return (
            rf"Balance the flows between neighbouring states, and give “two” the weight 1. Then "
            rf"“one” has $2\lambda/\mu = {one}$, and “none” has ${one} \cdot "
            rf"{factor}\lambda/({back}) = {none}$. The share of “none” is ${none}/(1 + {one} + "
            rf"{none}) = {tex(down(crews), 4)}$."
        )

    saving = 8760 * hourly * (down(1) - down(2))
    options = ["Hire the second crew", "Keep one crew"]
    best, other = options if saving > wage else options[::-1]
    return Problem(
        rf"A cold store has two chillers. Both run, and one is enough. Each fails at $\lambda = "
        rf"{rate}$ per hour, but a chiller that is left alone fails {factor} times as fast. The "
        rf"one crew mends one chiller at a time, at $\mu = {repair}$ per hour, and goes on when "
        rf"both are down. The states “two”, “one” and “none” count the chillers that work.",
        RateMatrix(
            r"Write the rate matrix $\rho$.",
            chain(),
            values={"λ": rate, "μ": repair},
            hint=[
                "Draw the state diagram first. Each arrow is an entry off the diagonal.",
                f"From “one” there is a repair, and a failure at {factor} times the usual rate.",
                "Set each diagonal entry so that its row adds up to 0.",
            ],
            working=[
                rf"From “two”, either chiller can fail, at $2\lambda$ in all. From “one”, a "
                rf"repair at $\mu$ leads back, and a failure at ${factor}\lambda$ leads to "
                rf"“none”. There the single crew repairs at $\mu$. Each diagonal entry is minus "
                rf"the rest of its row."
            ],
            mistakes=[
                slips.one_rate_for_two(chain(first="λ")),
                Mistake(
                    "too many crews", chain(last="2μ"), "One crew mends one chiller at a time."
                ),
            ],
        ),
        Probability(
            "What is the long-run unavailability?",
            down(1),
            hint=[
                "In the long run, the flows between neighbouring states balance.",
                rf"So ${tex(2 * rate)}\,P_2 = {repair}\,P_1$, and ${tex(factor * rate)}\,P_1 = "
                rf"{repair}\,P_0$.",
                "Give “two” the weight 1, find the other weights, and divide by their sum.",
            ],
            working=[balance(1)],
            mistakes=[
                Mistake("load ignored", down(1, 1), "The lone chiller fails faster."),
                Mistake("not normalised", weights(1)[1], "Divide by the sum of all three weights."),
            ],
        ),
        Probability(
            "What would it be with a second crew, so that each chiller has its own?",
            down(2),
            hint=[
                "A second crew has work only when both chillers are down.",
                rf"The rate out of “none” becomes ${tex(2 * repair)}$. Balance the flows again.",
            ],
            working=[r"Only the rate out of “none” changes, to $2\mu$.", balance(2)],
            mistakes=[
                Mistake("second crew idle", down(1), "With both down, two repairs go on at once."),
                Mistake("not normalised", weights(2)[1], "Divide by the sum of all three weights."),
            ],
        ),
        Choice(
            rf"An hour without cooling costs R\$ {hourly}. The second crew costs R\$ {wage} for a "
            rf"year of 8760 h. Which is cheaper?",
            best,
            hint=[
                "Turn the fall in unavailability into hours a year, and then into money.",
                rf"Multiply the difference between (b) and (c) by ${8760} \cdot {hourly}$.",
            ],
            working=[
                rf"The crew lowers the unavailability from ${tex(down(1), 4)}$ to "
                rf"${tex(down(2), 4)}$. Multiply the difference by 8760 h and by R\$ {hourly}: it "
                rf"saves about R\$ {round(saving, -2):.0f} a year, which is "
                rf"{'more' if saving > wage else 'less'} than its cost."
            ],
            mistakes=[
                Mistake(
                    "costs not compared",
                    other,
                    "Set the downtime saved in a year against the crew's cost.",
                )
            ],
        ),
    )


in_order(
    13,
    "rate-from-a-target",
    "use-a-sensitivity",
    "compressor-log",
    "audit-a-report",
    "capsule-oxygen",
    "lone-pump",
    "second-crew",
    "switch-or-unit",
    "switch-specification",
    "which-pumps",
)
