"""Sheet 04."""

from math import exp, log

import sympy

from relkit import formulas
from relkit._base.notation import tex_number as tex
from relkit.lifetimes.weibull import Exponential
from relkit.practice.bank import slips
from relkit.practice.bank.wording import HOURS_PER_YEAR
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Count, Number, Probability
from relkit.practice.other_parts import Algebra, Choice
from relkit.practice.part import Mistake
from relkit.systems.component import Component
from relkit.systems.design import units_needed
from relkit.systems.simple import parallel, series

t = sympy.Symbol("t", positive=True)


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
            hint="Find the conveyor's own failure rate first.",
            working=[
                f"In series the rates add, to {tex(total)} per hour.",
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
            hint="The conveyor behaves as one exponential unit.",
            working=[formulas.series_exponential.steps(list(rates.values()), hours)],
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
            hint="The pair fails only if both fans do.",
            working=[formulas.parallel_identical.steps(fan, 2)],
            mistakes=[slips.as_series(fan**2), slips.added(2 * fan)],
        ),
        Probability(
            "What is the reliability of the whole system?",
            system.reliability(),
            follows=("a", lambda R: power * R * server),
            hint="Treat the pair as one block.",
            working=[formulas.series.steps([power, pair, server])],
            mistakes=[slips.as_series(power * fan**2 * server), slips.weakest(min(power, pair))],
        ),
        Choice(
            "You can add one unit in parallel. Which raises the system's reliability most?",
            "A second power supply",
            hint="Which of the three stages fails most often?",
            working=[
                "With another supply, fan or server, the system reaches "
                + ", ".join(f"{R:.4f}" for R in gains)
                + " respectively."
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
    "cancho-exercise-1",
    "Three units (Cancho's exercise 1)",
    chapter=4,
    rate=[0.03, 0.01, 0.02, 0.04, 0.05],
    hours=[20, 15, 25, 30],
)
def cancho_exercise_1(rate: float, hours: int) -> Problem:
    unit = Exponential(rate)
    system, R = series(parallel(unit, unit), unit), unit.reliability(t)
    whole, ranges = system.reliability(t).expand(), {"t": (0.2 / rate, 2 / rate)}
    return Problem(
        f"Three independent units each have $R(t) = e^{{-{rate}t}}$. Units 1 and 2 are in "
        f"parallel, and that pair is in series with unit 3. (The layout is ours; the original "
        f"figure is not available.)",
        Algebra(
            "Find the density $f(t)$ of the time to system failure. You may do (b) first.",
            -whole.diff(t),
            symbols=ranges,
            hint="Find the system's $R(t)$ first, as in (b), multiply it out, and differentiate.",
            working=[
                f"With $R$ for one unit, the system has $(2R - R^2)R = {sympy.latex(whole)}$. "
                f"The density is minus its derivative."
            ],
            mistakes=[
                slips.sign(whole.diff(t)),
                slips.hazard_for_density(-whole.diff(t) / whole),
                slips.as_series(3 * rate * R**3),
            ],
        ),
        Algebra(
            "Find the system's reliability $R_s(t)$.",
            whole,
            symbols=ranges,
            hint="Reduce the parallel pair, and multiply by unit 3.",
            working=[
                "The pair has $1 - (1 - R)^2 = 2R - R^2$. Multiply by $R$, and put the "
                "exponential in."
            ],
            mistakes=[
                slips.as_series(R**3),
                slips.as_parallel(1 - (1 - R) ** 3),
                slips.failure_for_survival(1 - whole),
            ],
        ),
        Choice(
            "How does the system compare with a single unit, for $t > 0$?",
            "It is always less reliable",
            hint="Unit 3 alone is a single unit.",
            working=[
                "The system is unit 3 multiplied by the pair's reliability, which is below 1."
            ],
            mistakes=[
                Mistake(
                    "redundancy always wins",
                    "It is always more reliable",
                    "The pair is, but the system still needs unit 3 as well.",
                ),
                Mistake(
                    "as for voting",
                    "It is better at first, and worse later",
                    "That happens with voting. Here one unit is always needed.",
                ),
            ],
        ),
        Probability(
            f"What is $R_s({hours})$?",
            system.reliability(hours),
            hint="Put the time into (b).",
            working=[
                formulas.exponential_reliability.steps(rate, hours),
                formulas.series_parallel.steps(
                    [[unit.reliability(hours)] * 2, [unit.reliability(hours)]]
                ),
            ],
            mistakes=[
                slips.one_unit(unit.reliability(hours)),
                slips.as_series(unit.reliability(hours) ** 3),
            ],
        ),
        diagram=system,
    )


@define(
    "cancho-exercise-2",
    "A laser printer (Cancho's exercise 2)",
    chapter=4,
    power=[4, 5, 6],
    years=[2, 1, 3],
)
def cancho_exercise_2(power: int, years: int) -> Problem:
    a, b, c = sympy.symbols("a b c", positive=True)
    units = [Component(i, Exponential(i / 10**power)) for i in range(1, 17)]
    printer = series(*units[:2], parallel(series(units[2:9]), series(units[9:])))
    R = series(Exponential(a), parallel(Exponential(b), Exponential(c))).reliability(t)
    terms = [(1, a + b), (1, a + c), (-1, a + b + c)]
    f = sum(sign * rate * sympy.exp(-rate * t) for sign, rate in terms)
    ranges, in_series = dict.fromkeys("abct", (0.3, 1.5)), sympy.exp(-(a + b + c) * t)
    hours, sums = (
        years * HOURS_PER_YEAR,
        [sum(group) / 10**power for group in (range(1, 3), range(3, 10), range(10, 17))],
    )
    return Problem(
        r"A printer has 16 independent units with constant rates $\lambda_1, \dots, "
        r"\lambda_{16}$ per hour. It needs units 1 and 2, and one of two paper paths: all of "
        r"units 3 to 9, or all of units 10 to 16. (The layout is ours; the original figure is "
        r"not available.) Write $a = \lambda_1 + \lambda_2$, $b = \lambda_3 + \dots + \lambda_9$ "
        r"and $c = \lambda_{10} + \dots + \lambda_{16}$.",
        Algebra(
            "Find the printer's reliability $R(t)$.",
            R,
            symbols=ranges,
            hint="Each run of units in series acts as one unit with the summed rate.",
            working=[
                "The paths have reliabilities $e^{-bt}$ and $e^{-ct}$, and are in parallel. "
                "Multiply the result by $e^{-at}$."
            ],
            mistakes=[
                slips.as_series(in_series),
                slips.added(sympy.exp(-a * t) * (sympy.exp(-b * t) + sympy.exp(-c * t))),
            ],
        ),
        Algebra(
            "Find its density $f(t)$.",
            f,
            symbols=ranges,
            hint="Multiply $R$ out into three exponentials, and then differentiate.",
            working=[
                "Multiplied out, $R = e^{-(a + b)t} + e^{-(a + c)t} - e^{-(a + b + c)t}$. Minus "
                "the derivative brings each rate down in front."
            ],
            mistakes=[slips.sign(-f), slips.as_series((a + b + c) * in_series)],
        ),
        Algebra(
            "Find its hazard $h(t)$.",
            f / R,
            symbols=ranges,
            hint="Divide (b) by (a). You need not simplify.",
            working=["$h = f/R$. It starts at $a$, and is not constant."],
            mistakes=[
                slips.density_for_hazard(f),
                Mistake(
                    "rates added",
                    a + b + c,
                    "Rates add only in series, and the paths are in parallel.",
                ),
            ],
        ),
        Probability(
            rf"With $\lambda_i = i/10^{power}$, what is the reliability for {years} "
            rf"year{'s' * (years > 1)} of 8760 h?",
            printer.reliability(hours),
            digits=2,
            hint="Add up $a$, $b$ and $c$, and put the time in hours. Do not be alarmed if the "
            "result is tiny.",
            working=[
                f"Here $a = {tex(sums[0])}$, $b = {tex(sums[1])}$, $c = {tex(sums[2])}$ and $t = "
                f"{hours}$ h. Then",
                "$$R = "
                + " + ".join(f"e^{{-{tex((sums[0] + x) * hours)}}}" for x in sums[1:])
                + f" - e^{{-{tex(sum(sums) * hours)}}}$$",
            ],
            mistakes=[
                slips.years_for_hours(printer.reliability(years)),
                slips.as_series(series(units).reliability(hours)),
            ],
        ),
        diagram=printer,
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
            hint="The stations are in series.",
            working=[formulas.series_allocation.steps(target, n)],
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
            hint="Make the chance that all of a station's radios fail small enough.",
            working=[
                rf"$$m \ge \frac{{\ln(1 - {tex(each)})}}{{\ln(1 - {R})}} = "
                rf"{tex(log(1 - each) / log(1 - R), 4)}$$",
                "Round up.",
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
