"""A water works."""

from math import exp, log
from typing import Any

from relkit import Exponential, blocks, formulas
from relkit.practice import Diagram, Mistake, Number, Probability, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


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
        section="The same units, two results",
    )
