"""Sheet 04: from a story to its block diagram."""

from math import exp, log
from typing import Any

from relkit import formulas
from relkit._base.notation import tex_number as tex
from relkit.lifetimes.weibull import Exponential
from relkit.practice.bank import slips
from relkit.practice.bank.wording import _
from relkit.practice.exercises import Problem, define, in_order
from relkit.practice.models.diagram import Diagram
from relkit.practice.number_parts import Number, Probability
from relkit.practice.part import Mistake
from relkit.systems.from_text import blocks


@define(
    "equipment-rack",
    _("A rack and its fans"),
    chapter=4,
    supply=[0.97, 0.95, 0.93],
    fan=[0.8, 0.7, 0.75],
)
def equipment_rack(supply: float, fan: float) -> Problem:
    rack = blocks("supply & (fan1 | fan2)", {"supply": supply, "fan1": fan, "fan2": fan})
    pair = 1 - (1 - fan) ** 2
    return Problem(
        _(
            "A rack of network equipment has one power supply and two fans. Both fans run all the "
            "time, but either can cool the rack alone. The rack stops if it loses its power or "
            "its cooling. The supply lasts a year with probability {supply}, and each fan with "
            "probability {fan}. They fail independently, and are not repaired.",
            supply=supply,
            fan=fan,
        ),
        Diagram(
            _("Draw the rack's block diagram."),
            rack,
            labels={"supply": _("the supply"), "fan1": _("fan 1"), "fan2": _("fan 2")},
            subject=_("The rack"),
            hint=[
                _("Ask of each unit: if only this one fails, does the rack stop?"),
                _("The rack needs two things, power and cooling. Which units can give each?"),
            ],
            working=[
                _(
                    "The supply has no substitute, so it is in series. Cooling is lost only if "
                    "both fans fail, so they are in parallel with each other."
                )
            ],
            mistakes=[
                slips.as_series("supply & fan1 & fan2"),
                slips.as_parallel("supply | fan1 | fan2"),
            ],
        ),
        Probability(
            _("What is the rack's reliability for the year?"),
            rack.reliability(),
            follows=("a", lambda model: model.reliability()),
            hint=[
                _("Work from the inside out."),
                _(
                    "First find the chance of cooling. Each fan fails with probability "
                    "{complement}.",
                    complement=tex(1 - fan),
                ),
            ],
            working=[
                _("Cooling is lost only if both fans fail:"),
                formulas.parallel_identical.steps(fan, 2),
                _("The rack needs both power and cooling, so multiply:"),
                formulas.series.steps([supply, pair]),
            ],
            mistakes=[
                slips.as_series(supply * fan**2),
                Mistake(
                    _("stage left out"),
                    pair,
                    _("That is the cooling alone. The rack needs power too."),
                ),
                slips.as_parallel(1 - (1 - supply) * (1 - pair)),
            ],
        ),
    )


@define(
    "bypass-valves",
    _("The same valves, two jobs"),
    chapter=4,
    bypassed=["both A and B", "B only"],
    R=[0.9, 0.8, 0.85, 0.75],
)
def bypass_valves(bypassed: str, R: float) -> Problem:
    labels, values = {name: _("valve {name}", name=name) for name in "ABC"}, dict.fromkeys("ABC", R)
    if bypassed == "B only":
        through, shut = "A & (B | C)", "A | (B & C)"
        avoided = _("B only")
        routes = _("through A and then B, or through A and then C")
        blocked = _("Closing A blocks both routes. Otherwise B and C must both close.")
        sums = f"1 - (1 - {R})(1 - {R}^2)"
    else:
        through, shut = "(A & B) | C", "(A | B) & C"
        avoided = _("both A and B")
        routes = _("through A and then B, or through C alone")
        blocked = _("Either A or B can block the main pipe, and C must close as well.")
        sums = rf"\bigl(1 - (1 - {R})^2\bigr) \cdot {R}"
    stopping = blocks(shut, values)
    plumbing = _("That follows the pipes. A block diagram shows what the job needs.")
    return Problem(
        _(
            "Water runs along a pipe through valve A and then valve B. A bypass pipe, with valve "
            "C in it, goes round {bypassed}. A working valve opens or closes when told to. A "
            "failed one stays as it was. The valves fail independently.",
            bypassed=avoided,
        ),
        Diagram(
            _(
                "All three are closed, and are told to open. Draw the block diagram for letting "
                "water through."
            ),
            blocks(through, values),
            labels=labels,
            subject=_("The real flow"),
            hint=[
                _("Sketch the pipes, and list the routes that the water can take."),
                _(
                    "One open route is enough, but every valve on it must open. The bypass avoids "
                    "{bypassed}.",
                    bypassed=avoided,
                ),
            ],
            working=[
                _(
                    "The water can go {routes}. The valves on one route are in series, and the "
                    "alternatives are in parallel.",
                    routes=routes,
                )
            ],
            mistakes=[slips.as_series("A & B & C"), slips.as_parallel("A | B | C")],
        ),
        Diagram(
            _(
                "All three are open, and are told to close. Draw the block diagram for shutting "
                "the water off."
            ),
            stopping,
            labels=labels,
            subject=_("The real shut-off system"),
            hint=[
                _("Success now means that no route is left open."),
                _("One closed valve blocks a route. Which sets of valves block every route?"),
            ],
            working=[
                _(
                    "The water can go {routes}, and every route must be blocked. {blocked}",
                    routes=routes,
                    blocked=blocked,
                )
            ],
            mistakes=[Mistake(_("plumbing for logic"), through, plumbing)],
        ),
        Probability(
            _(
                "Each valve closes with probability {R}. What is the probability that the water "
                "is shut off?",
                R=R,
            ),
            stopping.reliability(),
            follows=("b", lambda model: model.reliability()),
            hint=[
                _("Reduce your diagram for (b), from the inside out."),
                _(
                    "Start with the group of two valves, each of {R}. Does it need one or both?",
                    R=R,
                ),
            ],
            working=[
                _(
                    "{blocked} Multiply reliabilities where both are needed, and chances of "
                    "failure where one is enough:",
                    blocked=blocked,
                ),
                f"$$R_s = {sums} = {tex(stopping.reliability())}$$",
            ],
            mistakes=[
                Mistake(_("plumbing for logic"), blocks(through, values).reliability(), plumbing),
                slips.all_needed(R**3),
            ],
        ),
    )


@define(
    "water-works",
    _("A water works"),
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
    both_panels, shortcut = -log(target / rest / C) / hours, (1 - target / rest) / hours
    units = _(
        r"Over {hours} h, $e^{{-\lambda t}}$ gives {P} for a pump, {F} for a filter and {C} for "
        "the panel.",
        hours=hours,
        P=tex(P),
        F=tex(F),
        C=tex(C),
    )

    def reduced(crossed: bool) -> list[Any]:
        if crossed:
            return [
                units,
                _("With a shared main, combine each parallel pair and then multiply:"),
                formulas.series_parallel.steps([[P, P], [F, F]]),
            ]
        return [
            units,
            _("With separate pipes, multiply along each chain and then combine the chains:"),
            formulas.parallel_series.steps([[P, F], [P, F]]),
        ]

    def panel_twice(crossed: bool) -> Mistake:
        if crossed:
            return slips.as_independent(formulas.series_parallel([[C * P] * 2, [F, F]]))
        return slips.as_independent(formulas.parallel_series([[C, P, F]] * 2))

    def with_panel(R: float) -> str:
        return _(
            r"The panel is in series with that, so $R_s = {C} \cdot {ratio} = {R}$.",
            C=tex(C),
            ratio=tex(R / C),
            R=tex(R),
        )

    pipes = {
        True: _("both pumps feed a shared main, which feeds both filters"),
        False: _("pump 1 feeds only filter 1, and pump 2 only filter 2"),
    }
    level = _("Look again at which pump can feed which filter.")
    return Problem(
        _(
            "A water works has two pumps and two sand filters, all running. As built, {pipes}. "
            "One pump feeding one filter meets the demand. A single control panel runs both "
            "pumps, which stop without it. The constant failure rates per hour are ${pump}$ for a "
            "pump, ${sand}$ for a filter and ${panel}$ for the panel. Failures are independent, "
            "pipes do not fail, and nothing is repaired.",
            pipes=pipes[crossover],
            pump=tex(pump),
            sand=tex(sand),
            panel=tex(panel),
        ),
        Diagram(
            _("Draw the block diagram."),
            works,
            subject=_("The works"),
            labels={
                "panel": _("the panel"),
                "P1": _("pump 1"),
                "P2": _("pump 2"),
                "F1": _("filter 1"),
                "F2": _("filter 2"),
            },
            hint=[
                _(
                    "Find any unit that stops the works by itself. Then list the routes for the "
                    "water."
                ),
                _("Suppose that pump 1 and filter 2 have failed. Is there still a route?"),
            ],
            working=[
                _("The panel is always needed, so it is in series with the rest. ")
                + (
                    _(
                        "Either pump can feed either filter, so a parallel pair of pumps is in "
                        "series with a parallel pair of filters."
                    )
                    if crossover
                    else _(
                        "A pump is useless without its own filter, so each pump and its filter "
                        "form a chain. The two chains are in parallel."
                    )
                )
            ],
            mistakes=[Mistake(_("wrong level"), other_text, level)],
        ),
        Probability(
            _("What is the reliability for {hours} h?", hours=hours),
            works.reliability(hours),
            follows=("a", lambda model: model.reliability(hours)),
            hint=[
                _("Find each unit's reliability, and then reduce the diagram from the inside out."),
                units,
            ],
            working=[*reduced(crossover), with_panel(works.reliability(hours))],
            mistakes=[
                Mistake(_("wrong level"), other.reliability(hours), level),
                slips.as_series(C * (P * F) ** 2),
                panel_twice(crossover),
            ],
        ),
        Probability(
            _("What would it be if instead {pipes}?", pipes=pipes[not crossover]),
            other.reliability(hours),
            hint=[
                _("Draw the new diagram. One layout has spare chains, and the other spare parts."),
                units,
            ],
            working=[*reduced(not crossover), with_panel(other.reliability(hours))],
            mistakes=[
                Mistake(_("wrong level"), works.reliability(hours), level),
                slips.as_series(C * (P * F) ** 2),
                panel_twice(not crossover),
            ],
        ),
        Number(
            _(
                "The pipes stay as built, and a cheaper panel is proposed. What is the highest "
                "failure rate it may have, if the works must reach {target} for {hours} h?",
                target=target,
                hours=hours,
            ),
            -log(target / rest) / hours,
            unit="per hour",
            digits=2,
            follows=("b", lambda R: -log(target * C / R) / hours),
            hint=[
                _("Work backwards: what reliability must the panel have?"),
                _(
                    "The panel's $R$ times that of the pumps and filters must be {target}.",
                    target=target,
                ),
                _(
                    "Divide (b) by the present panel's {C}, to get the pumps and filters alone.",
                    C=tex(C),
                ),
            ],
            working=[
                *reduced(crossover),
                _(
                    "The panel is in series with that, so it needs $R = {target}/{rest} = "
                    r"{ratio}$. Solve $e^{{-\lambda t}} = R$ for the rate:",
                    target=target,
                    rest=tex(rest),
                    ratio=tex(target / rest),
                ),
                rf"$$\lambda = -\ln({tex(target / rest)})/{hours} = "
                rf"{tex(-log(target / rest) / hours)}$$",
            ],
            mistakes=[
                Mistake(
                    _("target for each"),
                    -log(target) / hours,
                    _("That lets the panel use up the whole target. The other units can fail too."),
                ),
                Mistake(
                    _("old panel kept"),
                    both_panels,
                    _(
                        "Did you leave the old panel in (b), or use 1 − λt for R? The new panel "
                        "replaces the old one, and that shortcut needs a small λt."
                    ),
                ),
                *[slips.linear(shortcut)] * (abs(shortcut - both_panels) > 1e-5),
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
