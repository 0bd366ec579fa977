"""Sheet 04."""

from math import exp, log

from relkit import formulas
from relkit._base.notation import tex_number as tex
from relkit.lifetimes.weibull import Exponential
from relkit.practice.bank import slips
from relkit.practice.bank.wording import _
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Count, Number, Probability
from relkit.practice.other_parts import Choice
from relkit.practice.part import Mistake
from relkit.systems.component import Component
from relkit.systems.design import units_needed
from relkit.systems.simple import parallel, series


@define(
    "conveyor",
    _("A conveyor"),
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
        _(
            "A conveyor needs its motor, belt and sensor. They fail independently, at constant "
            "rates of ${motor}$, ${belt}$ and ${sensor}$ per hour.",
            motor=tex(motor),
            belt=tex(belt),
            sensor=tex(sensor),
        ),
        Number(
            _("What is the conveyor's MTTF?"),
            system.mttf(),
            unit="h",
            hint=[
                _("Find the conveyor's own failure rate first."),
                _(
                    "In series the rates add: ${terms}$ per hour.",
                    terms=" + ".join(map(tex, rates.values())),
                ),
            ],
            working=[
                _(
                    "Any failure stops the conveyor, so the three rates add, to ${total}$ per "
                    "hour. With a constant rate, the mean life is 1 over the rate:",
                    total=tex(total),
                ),
                formulas.exponential_mttf.steps(total),
            ],
            mistakes=[
                Mistake(
                    _("added the lives"),
                    sum(1 / r for r in rates.values()),
                    _("In series the rates add, not the mean lives."),
                ),
                slips.weakest(1 / belt),
                slips.mean_for_rate(total),
                Mistake(
                    _("averaged"),
                    3 / total,
                    _(
                        "That uses the average of the rates. Each unit in series adds its whole "
                        "rate."
                    ),
                ),
            ],
        ),
        Probability(
            _("What is its reliability for {hours} h?", hours=hours),
            system.reliability(hours),
            follows=("a", lambda mttf: exp(-hours / mttf)),
            hint=[
                _("The conveyor behaves as one exponential unit."),
                _(
                    r"Use $e^{{-\lambda t}}$, with the sum of the three rates and $t = {hours}$.",
                    hours=hours,
                ),
            ],
            working=[
                _("All three must last. Multiplying their exponentials adds their rates:"),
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
    _("Where does the spare go?"),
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
        _(
            "A server ({server}) needs its power supply ({power}) and at least one of two fans "
            "({fan} each). These are reliabilities for a year, and all units are independent.",
            server=server,
            power=power,
            fan=fan,
        ),
        Probability(
            _("What is the reliability of the pair of fans?"),
            pair,
            hint=[
                _("The pair fails only if both fans do."),
                _(
                    "Each fan fails with probability {complement}. Find the chance that both do.",
                    complement=tex(1 - fan),
                ),
            ],
            working=[
                _("The pair fails only if both fans do, so take that chance away from 1:"),
                formulas.parallel_identical.steps(fan, 2),
            ],
            mistakes=[slips.as_series(fan**2), slips.added(2 * fan)],
        ),
        Probability(
            _("What is the reliability of the whole system?"),
            system.reliability(),
            follows=("a", lambda R: power * R * server),
            hint=[
                _("Treat the pair as one block."),
                _(
                    "The supply ({power}), the pair and the server ({server}) are all needed.",
                    power=power,
                    server=server,
                ),
            ],
            working=[
                _(
                    "The pair of fans is one block, of $1 - (1 - {fan})^2 = {pair}$. It is in "
                    "series with the supply and the server, so multiply:",
                    fan=fan,
                    pair=tex(pair),
                ),
                formulas.series.steps([power, pair, server]),
            ],
            mistakes=[slips.as_series(power * fan**2 * server), slips.weakest(min(power, pair))],
        ),
        Choice(
            _("You can add one unit in parallel. Which raises the system's reliability most?"),
            _("A second power supply"),
            hint=[
                _("Which of the three stages fails most often?"),
                _(
                    "Compare the supply's {power} and the server's {server} with the pair, not "
                    "one fan.",
                    power=power,
                    server=server,
                ),
            ],
            working=[
                _(
                    "The stages have {power} (supply), {pair} (fans) and {server} (server). Put "
                    "one more unit in parallel in each stage in turn, and multiply the three "
                    "again.",
                    power=power,
                    pair=tex(pair),
                    server=server,
                ),
                _(
                    "With another supply, fan or server, the system reaches {gains} respectively.",
                    gains=", ".join(f"{R:.4f}" for R in gains),
                ),
            ],
            mistakes=[
                Mistake(
                    _("weakest unit for weakest stage"),
                    _("A third fan"),
                    _(
                        "A fan is the worst unit, but the fans already back each other up. "
                        "Compare the stages."
                    ),
                ),
                Mistake(
                    _("best stage"),
                    _("A second server"),
                    _("The server seldom fails, so there is little to gain there."),
                ),
            ],
        ),
        diagram=system,
    )


@define(
    "relay-chain",
    _("A chain of radio relays"),
    chapter=4,
    n=[6, 5, 8, 10],
    target=[0.9, 0.85, 0.8],
    R=[0.6, 0.55, 0.65, 0.7],
)
def relay_chain(n: int, target: float, R: float) -> Problem:
    each = formulas.series_allocation(target, n)
    needed, swapped = units_needed(R, each), units_needed(1 - R, each)
    return Problem(
        _(
            "A message must pass through {n} equal, independent relay stations. The whole chain "
            "must have a reliability of at least {target}.",
            n=n,
            target=target,
        ),
        Probability(
            _("What reliability does each station need? Use the exact rule."),
            each,
            digits=4,
            hint=[
                _("The stations are in series."),
                _("Solve $R^{{{n}}} = {target}$ for $R$.", n=n, target=target),
            ],
            working=[
                _(
                    "Equal stations in series give $R^n$, so each needs the $n$th root of the "
                    "target:"
                ),
                formulas.series_allocation.steps(target, n),
            ],
            mistakes=[
                Mistake(
                    _("shortcut for exact"),
                    1 - (1 - target) / n,
                    _("That is the shortcut, which shares out the risk. Take the nth root."),
                ),
                Mistake(
                    _("power for root"),
                    target**n,
                    _("You raised the target to the power n. Take the nth root."),
                ),
                Mistake(
                    _("target for each"),
                    target,
                    _("If each station only meets the target, the chain falls far short of it."),
                ),
                slips.as_parallel(1 - (1 - target) ** (1 / n)),
            ],
        ),
        Count(
            _(
                "A station is made of independent radios in parallel, each with reliability {R}. "
                "What is the fewest radios per station that will do?",
                R=R,
            ),
            needed,
            follows=("a", lambda goal: units_needed(R, goal)),
            hint=[
                _("Make the chance that all of a station's radios fail small enough."),
                _(
                    "With $m$ radios that chance is ${complement}^m$. It must not exceed 1 minus "
                    "(a).",
                    complement=tex(1 - R),
                ),
            ],
            working=[
                _(
                    "Each station needs ${target}^{{1/{n}}} = {each}$. It fails only if all its "
                    "$m$ radios do, so $(1 - {R})^m$ must not exceed $1 - {each}$. Take "
                    "logarithms:",
                    target=target,
                    n=n,
                    each=tex(each),
                    R=R,
                ),
                rf"$$m \ge \frac{{\ln(1 - {tex(each)})}}{{\ln(1 - {R})}} = "
                rf"{tex(log(1 - each) / log(1 - R), 4)}$$",
                _("Round up, since fewer radios would miss the target."),
            ],
            mistakes=[
                slips.rounded_down(needed - 1),
                Mistake(
                    _("chain's target for the station"),
                    units_needed(R, target),
                    _(
                        "That meets the chain's target at one station. Each must reach the answer "
                        "to (a)."
                    ),
                ),
                Mistake(
                    _("p for 1 − p"),
                    swapped,
                    _(
                        "Did you use the chance that a radio works? It is the failures that must "
                        "multiply down."
                    ),
                ),
            ],
        ),
    )
