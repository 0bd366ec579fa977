"""Sheet 13: decisions about Moras's three plants."""

from math import exp

from relkit._base.notation import tex_number as tex
from relkit.practice.bank import slips
from relkit.practice.bank.wording import HOURS_PER_YEAR
from relkit.practice.exercises import Problem, define
from relkit.practice.models.diagram import Diagram
from relkit.practice.models.states import States
from relkit.practice.number_parts import Number, Probability
from relkit.practice.other_parts import Choice
from relkit.practice.part import Mistake
from relkit.systems.from_text import blocks

_SOURCE = (
    "C. F. Moras, *Metodologia para Implementação do Modelo Markoviano em Análise Confiabilística "
    "de Sistemas* (2002)"
)


@define(
    "capsule-oxygen",
    "The capsule's oxygen",
    chapter=13,
    valves=["123", "213", "312"],
    R=[0.7, 0.6, 0.75],
)
def capsule_oxygen(valves: str, R: float) -> Problem:
    common, a, b = (f"v{i}" for i in valves)
    labels = {f"v{i}": f"valve {i}" for i in (1, 2, 3)} | {
        f"r{i}": f"regulator {i}" for i in (4, 5, 6, 7)
    }
    system = blocks(
        f"(({common} | {a}) & (r4 | r5)) | (({common} | {b}) & (r6 | r7))", dict.fromkeys(labels, R)
    )
    pair, risk = 1 - (1 - R) ** 2, system.unreliability()
    fed, unfed = (1 - pair) ** 2, (1 - R * pair) ** 2
    return Problem(
        f"This is adapted from the oxygen supply in {_SOURCE}. Either of two lines can feed the "
        f"crew. Line A gets oxygen through valve {a} or valve {common}, and then needs regulator "
        f"r4 or r5. Line B gets it through valve {b} or that same valve {common}, and then needs "
        f"r6 or r7. Before building a Markov model, you want a simple case to check it against: "
        f"no repair, no shared load, and reliability {R} for each unit.",
        Diagram(
            "Draw the block diagram.",
            system,
            labels=labels,
            subject="The oxygen supply",
            hint=[
                "Draw each line by itself, and then join them.",
                f"A line is two parallel pairs in series. Valve {common} may appear twice.",
                f"Line A starts with {a} and {common} in parallel.",
            ],
            working=[
                f"Each line needs one of its valves and one of its regulators, so it is two "
                f"parallel pairs in series. Either line is enough, so the lines are in parallel. "
                f"Valve {common} is drawn in both, but it is one unit."
            ],
            mistakes=[
                Mistake(
                    "lines joined",
                    "(v1 | v2 | v3) & (r4 | r5 | r6 | r7)",
                    "A line's own valve cannot feed the other line.",
                )
            ],
        ),
        Probability(
            "What probability of failure must the Markov model give in this case?",
            risk,
            follows=("a", lambda model: model.unreliability()),
            hint=[
                "Decompose on the valve that appears twice.",
                f"If {common} works, only the regulators matter. If not, each line needs its own "
                f"valve.",
                f"A pair of regulators works with probability $1 - (1 - {R})^2$.",
            ],
            working=[
                f"Split on the shared valve. If {common} works, all four regulators must fail: "
                f"$(1 - {R})^4 = {tex(fed)}$.",
                rf"If it has failed, a line needs its own valve and its pair of regulators, which "
                rf"has $1 - (1 - {R})^2 = {tex(pair)}$. Both lines fail with $(1 - {R} \cdot "
                rf"{tex(pair)})^2 = {tex(unfed)}$.",
                rf"Weigh the two cases: ${R} \cdot {tex(fed)} + {1 - R:g} \cdot {tex(unfed)} = "
                rf"{tex(risk, 4)}$.",
            ],
            mistakes=[
                slips.as_independent((1 - pair**2) ** 2),
                Mistake(
                    "one case only",
                    (1 - R) * unfed,
                    "The supply can also fail while the shared valve works.",
                ),
            ],
        ),
    )


@define(
    "switch-or-unit",
    "The standby plant's weak point",
    chapter=13,
    q=[0.25, 0.2, 0.3],
    t=[100, 50],
    kept=[0.2, 0.8],
)
def switch_or_unit(q: float, t: int, kept: float) -> Problem:
    rate, dormant = 12e-5, 2e-5
    spare_lost = "ready -> alone: λ(1 - q) + ν; ready -> down: λq; alone -> down: λ; down: down"
    risk, better = q * rate * t, round(q * kept, 3)
    options = ["Buy the better switch", "Buy the better units", "Hire the repair crew"]
    best, other = options[:2] if kept < 0.5 else options[1::-1]
    return Problem(
        rf"The plant in {_SOURCE} has a standby pair. The running unit fails at $\lambda = "
        rf"{tex(rate)}$ per hour. The spare fails at $\nu = {tex(dormant)}$ while it waits, and "
        rf"at $\lambda$ once it runs. A switch-over fails with probability $q$, and then the "
        rf"plant stops. Take $q = {q}$, and a mission of {t} h with no repair.",
        States(
            "Draw the state diagram of the pair.",
            spare_lost,
            values={"λ": rate, "ν": dormant, "q": q},
            until_failure=True,
            hint=[
                "A state says what is running, and whether a spare is left.",
                "At the start, three things can happen: a good switch-over, a bad one, or the "
                "loss of the waiting spare.",
                r"The running unit's rate $\lambda$ splits into the shares $1 - q$ and $q$.",
            ],
            working=[
                r"At the start one unit runs and one waits. A good switch-over, at $\lambda(1 - "
                r"q)$, leaves one unit running alone. So does the loss of the waiting spare, at "
                r"$\nu$, so these two rates add. A bad switch-over, at $\lambda q$, stops the "
                r"plant at once. A unit that is alone fails at $\lambda$."
            ],
            mistakes=[
                Mistake(
                    "switch assumed perfect",
                    "ready -> alone: λ + ν; alone -> down: λ; down: down",
                    "The switch-over can fail.",
                ),
                Mistake(
                    "spare assumed cold",
                    spare_lost.replace(" + ν", ""),
                    "The spare can fail while it waits.",
                ),
            ],
        ),
        Probability(
            r"Estimate the risk from the one-step route to failure alone, with $1 - "
            r"e^{-\lambda t} \approx \lambda t$.",
            risk,
            digits=2,
            hint=[
                "Which single event can stop the plant from its first state?",
                f"The running unit must fail within {t} h, and the switch must then stick.",
                rf"Start with $\lambda t = {tex(rate)} \cdot {t}$.",
            ],
            working=[
                rf"The running unit fails with probability about $\lambda t = {tex(rate * t)}$, "
                rf"and the switch then sticks with probability {q}. Both must happen, so the risk "
                rf"is about ${q} \cdot {tex(rate * t)} = {tex(risk)}$. The other routes need two "
                rf"failures, and are far rarer."
            ],
            mistakes=[
                Mistake("spare left out", rate * t, "Most switch-overs succeed."),
                Mistake(
                    "good switch-overs counted",
                    (1 - q) * rate * t,
                    "That is the chance of a good switch-over.",
                ),
            ],
        ),
        Choice(
            f"For the same price you can have a switch with $q = {better}$, units with half the "
            f"failure rate, or a repair crew. Which lowers the risk most?",
            best,
            hint=[
                r"Nearly all the risk is $q\lambda t$.",
                f"The switch takes $q$ from {q} to {better}. What does each other offer do to the "
                f"product?",
                "Can a repair get in between the unit's failure and the switch's?",
            ],
            working=[
                rf"The risk is about $q\lambda t$. The better switch multiplies it by "
                rf"${better}/{q} = {kept}$, and the better units by 0.5. A crew hardly changes "
                rf"it, as no repair can come between the failure and the switch-over. The "
                rf"smallest factor wins."
            ],
            mistakes=[
                Mistake(
                    "smaller gain chosen",
                    other,
                    "That helps, but compare the factors by which the two offers cut the risk.",
                ),
                Mistake(
                    "repair overrated",
                    options[2],
                    "A stuck switch stops the plant before any repair can help.",
                ),
            ],
        ),
    )


@define(
    "which-pumps",
    "Which pumps for the station?",
    chapter=13,
    rate=[1.4e-5, 2e-5, 1e-5],
    factor=[3, 4, 5],
    loss=[80000, 20000],
)
def which_pumps(rate: float, factor: int, loss: int) -> Problem:
    repair, hours, price = 0.05, 10 * HOURS_PER_YEAR, 100000

    def chain(first: str = "2λ", alone: str = f"{factor}λ") -> str:
        return f"two -> one: {first}; one -> two: μ; one -> none: {alone}; down: none"

    def mean_life(first: float, alone: float) -> float:
        return (first + alone + repair) / (first * alone)

    mttf, stops = mean_life(2 * rate, factor * rate), 2 * rate * hours
    saving = loss * (stops - hours / mttf)
    options = ["Buy the large pumps", "Buy the small pumps"]
    best, other = options if saving > price else options[::-1]
    return Problem(
        f"The pumping station in {_SOURCE} has two pumps, to serve for ten years of 8760 h. With "
        f"*small* pumps, both are needed. With *large* pumps, both run but one is enough. "
        rf"Take $\lambda = {tex(rate)}$ per hour for a pump of either size, and let a large pump "
        rf"that is left alone fail {factor} times as fast. One crew repairs at $\mu = {repair}$ "
        rf"per hour. Leave out the filters, which almost never stop the station. The prices are "
        rf"our own: the large pumps cost R\$ {price} more in all, and each stop of the station "
        rf"costs R\$ {loss}. Ignore interest and the cost of repairs.",
        States(
            "Draw the state diagram for the large pumps, up to the station's first stop.",
            chain(),
            values={"λ": rate, "μ": repair},
            until_failure=True,
            hint=[
                "Let a state be the number of pumps that work.",
                f"With one pump left, a repair races against a failure that is {factor} times as "
                f"fast as before.",
                "While both run, either of them can be the first to fail.",
            ],
            working=[
                rf"Count the pumps that work. With two, either can fail, so the rate to one is "
                rf"$2\lambda$. With one, the crew brings back the other at $\mu$, or the lone "
                rf"pump fails at ${factor}\lambda$. Only the state with none is down."
            ],
            mistakes=[
                slips.one_rate_for_two(chain(first="λ")),
                Mistake("load ignored", chain(alone="λ"), "The lone pump fails faster."),
            ],
        ),
        Number(
            "What is the station's MTTF with the large pumps?",
            mttf,
            unit="h",
            follows=("a", lambda model: model.mttf()),
            hint=[
                "Write a first-step equation for each up state.",
                rf"The rates are ${tex(2 * rate)}$ for a first failure, ${tex(factor * rate)}$ "
                rf"for a second, and {repair} for a repair.",
                r"With $m_2$ and $m_1$ as the mean times from two pumps and from one, $m_2 = "
                r"1/(2\lambda) + m_1$.",
            ],
            working=[
                "Let $m_2$ and $m_1$ be the mean times to a stop from two pumps and from one. "
                "Each is the stay in the state, plus what is left after the next move:",
                rf"$$m_2 = \frac{{1}}{{2\lambda}} + m_1, \qquad m_1 = "
                rf"\frac{{1 + \mu\,m_2}}{{{factor}\lambda + \mu}}$$",
                "Put the second equation into the first, and solve:",
                rf"$$m_2 = \frac{{{2 + factor}\lambda + \mu}}{{{2 * factor}\lambda^2}} = "
                rf"{tex(mttf, 4)}$$",
            ],
            mistakes=[
                Mistake("load ignored", mean_life(2 * rate, rate), "The lone pump fails faster."),
                slips.one_rate_for_two(mean_life(rate, factor * rate)),
                slips.repair_ignored(1 / (2 * rate) + 1 / (factor * rate)),
            ],
        ),
        Probability(
            "With the small pumps, what is the probability of ten years without a stop?",
            exp(-stops),
            hint=[
                "The first failure stops the station, so repair cannot help.",
                f"Two pumps are in series for {hours} h.",
                "In series, the rates add.",
            ],
            working=[
                rf"Either failure stops the station, so its rate is $2\lambda = {tex(2 * rate)}$, "
                rf"whatever the crew does. Over {hours} h, $R = e^{{-{tex(stops)}}} = "
                rf"{tex(exp(-stops), 4)}$."
            ],
            mistakes=[
                slips.one_rate_for_two(exp(-stops / 2)),
                slips.as_parallel(1 - (1 - exp(-stops / 2)) ** 2),
            ],
        ),
        Number(
            "Repairs are short, so a design has about $t/\\mathrm{MTTF}$ stops in a time $t$. How "
            "much do the large pumps save in stops over the ten years, on average?",
            saving,
            unit="reais",
            follows=("b", lambda m: loss * (stops - hours / m)),
            hint=[
                "Find the mean number of stops for each design, and price the difference.",
                rf"The time is {hours} h, and a stop costs R\$ {loss}.",
                r"The small pumps have an MTTF of $1/(2\lambda)$.",
            ],
            working=[
                rf"The small pumps have an MTTF of $1/(2\lambda)$, so they stop about "
                rf"${tex(2 * rate)} \cdot {hours} = {tex(stops)}$ times. The large ones, with the "
                rf"MTTF from (b), stop about ${hours}/({tex(mttf, 4)}) = {tex(hours / mttf, 3)}$ "
                rf"times.",
                rf"Price the difference: ${loss} \cdot ({tex(stops)} - {tex(hours / mttf, 3)}) = "
                rf"{tex(saving, 4)}$.",
            ],
            mistakes=[
                Mistake(
                    "one stop at most",
                    loss * (exp(-hours / mttf) - exp(-stops)),
                    "The station is repaired, and can stop more than once.",
                ),
                slips.one_rate_for_two(loss * (stops / 2 - hours / mttf)),
                Mistake(
                    "price taken off",
                    saving - price,
                    "Give the saving in stops alone. The extra price comes in part (e).",
                ),
            ],
        ),
        Choice(
            "Which design has the lower expected cost?",
            best,
            hint=[
                "Reliability is worth buying only if it saves more than it costs.",
                rf"Compare the saving in (d) with the extra R\$ {price}.",
            ],
            working=[
                rf"The large pumps save about R\$ {round(saving, -2):.0f} in stops, and cost R\$ "
                rf"{price} "
                rf"more. So they {'pay' if saving > price else 'do not pay'} for themselves."
            ],
            mistakes=[
                Mistake(
                    "costs not compared", other, "Set the saving in stops against the extra price."
                )
            ],
        ),
    )
