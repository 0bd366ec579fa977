"""Sheet 04: from a story to its block diagram."""

from math import exp, log
from typing import Any

from relkit import formulas
from relkit._base.notation import tex_number as tex
from relkit.lifetimes.weibull import Exponential
from relkit.practice.bank import slips
from relkit.practice.exercises import Problem, define, in_order
from relkit.practice.models.diagram import Diagram
from relkit.practice.number_parts import Number, Probability
from relkit.practice.part import Mistake
from relkit.systems.from_text import blocks


@define(
    "equipment-rack",
    "A rack and its fans",
    chapter=4,
    supply=[0.97, 0.95, 0.93],
    fan=[0.8, 0.7, 0.75],
)
def equipment_rack(supply: float, fan: float) -> Problem:
    rack = blocks("supply & (fan1 | fan2)", {"supply": supply, "fan1": fan, "fan2": fan})
    pair = 1 - (1 - fan) ** 2
    return Problem(
        "A rack of network equipment has one power supply and two fans. Both fans run all the "
        "time, but either can cool the rack alone. The rack stops if it loses its power or its "
        f"cooling. The supply lasts a year with probability {supply}, and each fan with "
        f"probability {fan}. They fail independently, and are not repaired.",
        Diagram(
            "Draw the rack's block diagram.",
            rack,
            labels={"supply": "the supply", "fan1": "fan 1", "fan2": "fan 2"},
            subject="The rack",
            hint=[
                "Ask of each unit: if only this one fails, does the rack stop?",
                "The rack needs two things, power and cooling. Which units can give each?",
            ],
            working=[
                "The supply has no substitute, so it is in series. Cooling is lost only if both "
                "fans fail, so they are in parallel with each other."
            ],
            mistakes=[
                slips.as_series("supply & fan1 & fan2"),
                slips.as_parallel("supply | fan1 | fan2"),
            ],
        ),
        Probability(
            "What is the rack's reliability for the year?",
            rack.reliability(),
            follows=("a", lambda model: model.reliability()),
            hint=[
                "Work from the inside out.",
                f"First find the chance of cooling. Each fan fails with probability "
                f"{tex(1 - fan)}.",
            ],
            working=[
                "Cooling is lost only if both fans fail:",
                formulas.parallel_identical.steps(fan, 2),
                "The rack needs both power and cooling, so multiply:",
                formulas.series.steps([supply, pair]),
            ],
            mistakes=[
                slips.as_series(supply * fan**2),
                Mistake(
                    "stage left out", pair, "That is the cooling alone. The rack needs power too."
                ),
            ],
        ),
    )


@define(
    "bypass-valves",
    "The same valves, two jobs",
    chapter=4,
    bypassed=["both A and B", "B only"],
    R=[0.9, 0.8, 0.85, 0.75],
)
def bypass_valves(bypassed: str, R: float) -> Problem:
    labels, values = {name: f"valve {name}" for name in "ABC"}, dict.fromkeys("ABC", R)
    if bypassed == "B only":
        through, shut = "A & (B | C)", "A | (B & C)"
        routes = "through A and then B, or through A and then C"
        blocked = "Closing A blocks both routes. Otherwise B and C must both close."
        sums = f"1 - (1 - {R})(1 - {R}^2)"
    else:
        through, shut = "(A & B) | C", "(A | B) & C"
        routes = "through A and then B, or through C alone"
        blocked = "Either A or B can block the main pipe, and C must close as well."
        sums = rf"\bigl(1 - (1 - {R})^2\bigr) \cdot {R}"
    stopping = blocks(shut, values)
    plumbing = "That follows the pipes. A block diagram shows what the job needs."
    return Problem(
        "Water runs along a pipe through valve A and then valve B. A bypass pipe, with valve C in "
        f"it, goes round {bypassed}. A working valve opens or closes when told to. A failed one "
        "stays as it was. The valves fail independently.",
        Diagram(
            "All three are closed, and are told to open. Draw the block diagram for letting water "
            "through.",
            blocks(through, values),
            labels=labels,
            subject="The real flow",
            hint=[
                "Sketch the pipes, and list the routes that the water can take.",
                f"One open route is enough, but every valve on it must open. The bypass avoids "
                f"{bypassed}.",
            ],
            working=[
                f"The water can go {routes}. The valves on one route are in series, and the "
                f"alternatives are in parallel."
            ],
            mistakes=[slips.as_series("A & B & C"), slips.as_parallel("A | B | C")],
        ),
        Diagram(
            "All three are open, and are told to close. Draw the block diagram for shutting the "
            "water off.",
            stopping,
            labels=labels,
            subject="The real shut-off system",
            hint=[
                "Success now means that no route is left open.",
                "One closed valve blocks a route. Which sets of valves block every route?",
            ],
            working=[f"The water can go {routes}, and every route must be blocked. {blocked}"],
            mistakes=[Mistake("plumbing for logic", through, plumbing)],
        ),
        Probability(
            f"Each valve closes with probability {R}. What is the probability that the water is "
            f"shut off?",
            stopping.reliability(),
            follows=("b", lambda model: model.reliability()),
            hint=[
                "Reduce your diagram for (b), from the inside out.",
                f"Start with the group of two valves, each of {R}. Does it need one or both?",
            ],
            working=[
                f"{blocked} Multiply reliabilities where both are needed, and chances of failure "
                f"where one is enough:",
                f"$$R_s = {sums} = {tex(stopping.reliability())}$$",
            ],
            mistakes=[
                Mistake("plumbing for logic", blocks(through, values).reliability(), plumbing),
                slips.all_needed(R**3),
            ],
        ),
    )


@define(
    "water-works",
    "A water works",
    chapter=4,
    crossover=[False, True],
    pump=[0.0002, 0.0003],
    sand=[0.00015, 0.00025],
    hours=[2000, 1500],
    target=[0.45, 0.4],
)
def water_works(crossover: bool, pump: float, sand: float, hours: int, target: float) -> Problem:
    panel = 0.00005
    rates = {"panel": panel, "P1": pump, "P2": pump, "F1": sand, "F2": sand}
    lives = {name: Exponential(rate) for name, rate in rates.items()}
    chains, stages = "panel & ((P1 & F1) | (P2 & F2))", "panel & (P1 | P2) & (F1 | F2)"
    text, other_text = (stages, chains) if crossover else (chains, stages)
    works, other = blocks(text, lives), blocks(other_text, lives)
    P, F, C = (exp(-rate * hours) for rate in (pump, sand, panel))
    rest = works.reliability(hours) / C
    units = (
        rf"Over {hours} h, $e^{{-\lambda t}}$ gives {tex(P)} for a pump, {tex(F)} for a filter "
        f"and {tex(C)} for the panel."
    )

    def reduced(crossed: bool) -> list[Any]:
        if crossed:
            return [
                units,
                "With a shared main, combine each parallel pair and then multiply:",
                formulas.series_parallel.steps([[P, P], [F, F]]),
            ]
        return [
            units,
            "With separate pipes, multiply along each chain and then combine the chains:",
            formulas.parallel_series.steps([[P, F], [P, F]]),
        ]

    def with_panel(R: float) -> str:
        return (
            rf"The panel is in series with that, so $R_s = {tex(C)} \cdot {tex(R / C)} = {tex(R)}$."
        )

    pipes = {
        True: "both pumps feed a shared main, which feeds both filters",
        False: "pump 1 feeds only filter 1, and pump 2 only filter 2",
    }
    level = "Look again at which pump can feed which filter."
    return Problem(
        f"A water works has two pumps and two sand filters, all running. As built, "
        f"{pipes[crossover]}. "
        "One pump feeding one filter meets the demand. A single control panel runs both pumps, "
        f"which stop without it. The constant failure rates per hour are ${tex(pump)}$ for a pump, "
        f"${tex(sand)}$ for a filter and ${tex(panel)}$ for the panel. Failures are independent, "
        f"pipes do not fail, and nothing is repaired.",
        Diagram(
            "Draw the block diagram.",
            works,
            subject="The works",
            labels={
                "panel": "the panel",
                "P1": "pump 1",
                "P2": "pump 2",
                "F1": "filter 1",
                "F2": "filter 2",
            },
            hint=[
                "Find any unit that stops the works by itself. Then list the routes for the water.",
                "Suppose that pump 1 and filter 2 have failed. Is there still a route?",
            ],
            working=[
                "The panel is always needed, so it is in series with the rest. "
                + (
                    "Either pump can feed either filter, so a parallel pair of pumps is in series "
                    "with a parallel pair of filters."
                    if crossover
                    else "A pump is useless without its own filter, so each pump and its filter "
                    "form a chain. The two chains are in parallel."
                )
            ],
            mistakes=[Mistake("wrong level", other_text, level)],
        ),
        Probability(
            f"What is the reliability for {hours} h?",
            works.reliability(hours),
            follows=("a", lambda model: model.reliability(hours)),
            hint=[
                "Find each unit's reliability, and then reduce the diagram from the inside out.",
                units,
            ],
            working=[*reduced(crossover), with_panel(works.reliability(hours))],
            mistakes=[
                Mistake("wrong level", other.reliability(hours), level),
                slips.as_series(C * (P * F) ** 2),
            ],
        ),
        Probability(
            f"What would it be if instead {pipes[not crossover]}?",
            other.reliability(hours),
            hint=[
                "Draw the new diagram. One layout has spare chains, and the other spare parts.",
                units,
            ],
            working=[*reduced(not crossover), with_panel(other.reliability(hours))],
            mistakes=[
                Mistake("wrong level", works.reliability(hours), level),
                slips.as_series(C * (P * F) ** 2),
            ],
        ),
        Number(
            f"The pipes stay as built, and a cheaper panel is proposed. What is the highest "
            f"failure rate it may have, if the works must reach {target} for {hours} h?",
            -log(target / rest) / hours,
            unit="per hour",
            digits=2,
            follows=("b", lambda R: -log(target * C / R) / hours),
            hint=[
                "Work backwards: what reliability must the panel have?",
                f"The panel's $R$ times that of the pumps and filters must be {target}.",
                f"Divide (b) by the present panel's {tex(C)}, to get the pumps and filters alone.",
            ],
            working=[
                *reduced(crossover),
                rf"The panel is in series with that, so it needs $R = {target}/{tex(rest)} = "
                rf"{tex(target / rest)}$. Solve $e^{{-\lambda t}} = R$ for the rate:",
                rf"$$\lambda = -\ln({tex(target / rest)})/{hours} = "
                rf"{tex(-log(target / rest) / hours)}$$",
            ],
            mistakes=[
                Mistake(
                    "target for each",
                    -log(target) / hours,
                    "That lets the panel use up the whole target. The other units can fail too.",
                ),
                Mistake(
                    "old panel kept",
                    -log(target / rest / C) / hours,
                    "The new panel replaces the old one, so take the old one out of (b).",
                ),
            ],
        ),
    )


in_order(
    4,
    "conveyor",
    "equipment-rack",
    "server-room",
    "compressor-report",
    "bypass-valves",
    "sealed-box",
    "relay-chain",
    "cancho-exercise-1",
    "cancho-exercise-2",
    "water-works",
)
