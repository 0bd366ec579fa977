"""Sheet 04."""

from math import exp, log

from relkit import formulas
from relkit._base.notation import tex_number as tex
from relkit.lifetimes.weibull import Exponential
from relkit.practice.bank import slips
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Count, Number, Probability
from relkit.practice.other_parts import Choice
from relkit.practice.part import Mistake
from relkit.systems.component import Component
from relkit.systems.design import units_needed
from relkit.systems.simple import parallel, series


@define(
    "conveyor",
    "A conveyor",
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
        f"A conveyor needs its motor, belt and sensor. They fail independently, at constant "
        f"rates of ${tex(motor)}$, ${tex(belt)}$ and ${tex(sensor)}$ per hour.",
        Number(
            "What is the conveyor's MTTF?",
            system.mttf(),
            unit="h",
            hint=[
                "Find the conveyor's own failure rate first.",
                f"In series the rates add: ${' + '.join(map(tex, rates.values()))}$ per hour.",
            ],
            working=[
                f"Any failure stops the conveyor, so the three rates add, to ${tex(total)}$ per "
                f"hour. With a constant rate, the mean life is 1 over the rate:",
                formulas.exponential_mttf.steps(total),
            ],
            mistakes=[
                Mistake(
                    "added the lives",
                    sum(1 / r for r in rates.values()),
                    "In series the rates add, not the mean lives.",
                ),
                slips.weakest(1 / belt),
                slips.mean_for_rate(total),
            ],
        ),
        Probability(
            f"What is its reliability for {hours} h?",
            system.reliability(hours),
            follows=("a", lambda mttf: exp(-hours / mttf)),
            hint=[
                "The conveyor behaves as one exponential unit.",
                rf"Use $e^{{-\lambda t}}$, with the sum of the three rates and $t = {hours}$.",
            ],
            working=[
                "All three must last. Multiplying their exponentials adds their rates:",
                formulas.series_exponential.steps(list(rates.values()), hours),
            ],
            mistakes=[
                slips.as_parallel(parallel(units).reliability(hours)),
                slips.linear(1 - total * hours),
            ],
        ),
        diagram=system,
    )


@define(
    "server-room",
    "Where does the spare go?",
    chapter=4,
    fan=[0.7, 0.65, 0.75],
    power=[0.85, 0.8, 0.88],
    server=[0.96, 0.95, 0.98],
)
def server_room(fan: float, power: float, server: float) -> Problem:
    fans = parallel(Component("fan 1", fan), Component("fan 2", fan))
    system, pair = (
        series(Component("power", power), fans, Component("server", server)),
        fans.reliability(),
    )
    gains = [
        system.reliability() * factor
        for factor in (2 - power, (1 - (1 - fan) ** 3) / pair, 2 - server)
    ]
    return Problem(
        f"A server ({server}) needs its power supply ({power}) and at least one of two fans "
        f"({fan} each). These are reliabilities for a year, and all units are independent.",
        Probability(
            "What is the reliability of the pair of fans?",
            pair,
            hint=[
                "The pair fails only if both fans do.",
                f"Each fan fails with probability {tex(1 - fan)}. Find the chance that both do.",
            ],
            working=[
                "The pair fails only if both fans do, so take that chance away from 1:",
                formulas.parallel_identical.steps(fan, 2),
            ],
            mistakes=[slips.as_series(fan**2), slips.added(2 * fan)],
        ),
        Probability(
            "What is the reliability of the whole system?",
            system.reliability(),
            follows=("a", lambda R: power * R * server),
            hint=[
                "Treat the pair as one block.",
                f"The supply ({power}), the pair and the server ({server}) are all needed.",
            ],
            working=[
                f"The pair of fans is one block, of $1 - (1 - {fan})^2 = {tex(pair)}$. It is in "
                f"series with the supply and the server, so multiply:",
                formulas.series.steps([power, pair, server]),
            ],
            mistakes=[slips.as_series(power * fan**2 * server), slips.weakest(min(power, pair))],
        ),
        Choice(
            "You can add one unit in parallel. Which raises the system's reliability most?",
            "A second power supply",
            hint=[
                "Which of the three stages fails most often?",
                f"Compare the supply's {power} and the server's {server} with the pair, not one "
                f"fan.",
            ],
            working=[
                f"The stages have {power} (supply), {tex(pair)} (fans) and {server} (server). Put "
                f"one more unit in parallel in each stage in turn, and multiply the three again.",
                "With another supply, fan or server, the system reaches "
                + ", ".join(f"{R:.4f}" for R in gains)
                + " respectively.",
            ],
            mistakes=[
                Mistake(
                    "weakest unit for weakest stage",
                    "A third fan",
                    "A fan is the worst unit, but the fans already back each other up. Compare "
                    "the stages.",
                ),
                Mistake(
                    "best stage",
                    "A second server",
                    "The server seldom fails, so there is little to gain there.",
                ),
            ],
        ),
        diagram=system,
    )


@define(
    "relay-chain",
    "A chain of radio relays",
    chapter=4,
    n=[6, 5, 8, 10],
    target=[0.9, 0.85, 0.8],
    R=[0.6, 0.55, 0.65, 0.7],
)
def relay_chain(n: int, target: float, R: float) -> Problem:
    each = formulas.series_allocation(target, n)
    needed = units_needed(R, each)
    return Problem(
        f"A message must pass through {n} equal, independent relay stations. The whole chain "
        f"must have a reliability of at least {target}.",
        Probability(
            "What reliability does each station need? Use the exact rule.",
            each,
            digits=4,
            hint=["The stations are in series.", f"Solve $R^{{{n}}} = {target}$ for $R$."],
            working=[
                "Equal stations in series give $R^n$, so each needs the $n$th root of the target:",
                formulas.series_allocation.steps(target, n),
            ],
            mistakes=[
                Mistake(
                    "shortcut for exact",
                    1 - (1 - target) / n,
                    "That is the shortcut, which shares out the risk. Take the nth root.",
                ),
                Mistake(
                    "power for root",
                    target**n,
                    "You raised the target to the power n. Take the nth root.",
                ),
                Mistake(
                    "target for each",
                    target,
                    "If each station only meets the target, the chain falls far short of it.",
                ),
            ],
        ),
        Count(
            f"A station is made of independent radios in parallel, each with reliability {R}. "
            f"What is the fewest radios per station that will do?",
            needed,
            follows=("a", lambda goal: units_needed(R, goal)),
            hint=[
                "Make the chance that all of a station's radios fail small enough.",
                f"With $m$ radios that chance is ${tex(1 - R)}^m$. It must not exceed 1 minus (a).",
            ],
            working=[
                f"Each station needs ${target}^{{1/{n}}} = {tex(each)}$. It fails only if all its "
                f"$m$ radios do, so $(1 - {R})^m$ must not exceed $1 - {tex(each)}$. Take "
                f"logarithms:",
                rf"$$m \ge \frac{{\ln(1 - {tex(each)})}}{{\ln(1 - {R})}} = "
                rf"{tex(log(1 - each) / log(1 - R), 4)}$$",
                "Round up, since fewer radios would miss the target.",
            ],
            mistakes=[
                slips.rounded_down(needed - 1),
                Mistake(
                    "chain's target for the station",
                    units_needed(R, target),
                    "That meets the chain's target at one station. Each must reach the answer to "
                    "(a).",
                ),
            ],
        ),
    )
