"""Sheet 10: reading an availability curve, and correcting a diagram."""

from typing import Any

import numpy as np

from relkit._base.notation import tex_number as tex
from relkit.practice.bank import slips
from relkit.practice.bank.chain_steps import first_steps, row
from relkit.practice.bank.models import one_unit, pair
from relkit.practice.exercises import Problem, define
from relkit.practice.models.states import States
from relkit.practice.number_parts import Number, Probability
from relkit.practice.other_parts import Choice
from relkit.practice.part import Mistake


@define(
    "dredger-curve", "Read the availability", chapter=10, level=[0.8, 0.6, 0.7], mttf=[60, 90, 130]
)
def dredger_curve(level: float, mttf: int) -> Problem:
    def mttr(A: float) -> float:
        return mttf * (1 - A) / A

    def picture() -> Any:
        from relkit import figures

        hours = np.linspace(0, 8 * mttf * (1 - level), 200)
        figure, (axes,) = figures.panels(("Time t (h)", "Availability A(t)"), height=3)
        figures.curve(axes, hours, one_unit(1 / mttf, 1 / mttr(level)).availability(hours), 0)
        axes.set(ylim=(0, 1.02), yticks=np.linspace(0, 1, 11))
        axes.grid(True)
        return figure

    return Problem(
        f"The curve shows the availability of a dredger that is working at $t = 0$. Its MTTF is "
        f"{mttf} h. Its life and its repair time are both exponential.",
        Probability(
            "Read off the share of the time that it works, in the long run.",
            level,
            digits=1,
            hint=[
                "In the long run, the start is forgotten.",
                "Follow the curve to the right until it is flat, and read its height.",
            ],
            working=[
                f"The curve starts at 1 because the dredger is known to be working. As that is "
                f"forgotten, it settles at the long-run availability, on the grid line at {level}."
            ],
            mistakes=[
                Mistake(
                    "drop for level",
                    1 - level,
                    "That is how far the curve falls, which is the share of time down.",
                ),
                Mistake("start for long run", 1, "That is the value at the start."),
            ],
        ),
        Number(
            "What is its mean repair time?",
            mttr(level),
            unit="h",
            digits=2,
            follows=("a", mttr),
            hint=[
                "The long-run availability depends only on the two mean times.",
                rf"Solve $A = {mttf}/({mttf} + \mathrm{{MTTR}})$, with $A$ from the curve.",
            ],
            working=[
                rf"The curve settles at $A = {level}$, which is the MTTF over the length of a "
                rf"whole cycle, $\mathrm{{MTTF}} + \mathrm{{MTTR}}$. Solve for the repair time:",
                rf"$$\mathrm{{MTTR}} = \mathrm{{MTTF}}\,\frac{{1 - A}}{{A}} = {mttf} \cdot "
                rf"\frac{{{tex(1 - level)}}}{{{level}}}$$",
            ],
            mistakes=[
                Mistake(
                    "MTTF for cycle",
                    mttf * (1 - level),
                    "The share down is of the whole cycle, which is longer than the MTTF.",
                ),
                Mistake(
                    "cycle for repair",
                    mttf / level,
                    "That is a whole cycle. Take the time up away from it.",
                ),
            ],
        ),
        diagram=picture,
    )


@define(
    "wrong-arrow",
    "Find the wrong arrow",
    chapter=10,
    n=[3, 4, 5],
    line=[2, 1, 3],
    repair=[0.05, 0.08],
)
def wrong_arrow(n: int, line: int, repair: float) -> Problem:
    rate = 0.004
    right = [f"{n}λ", f"{n - 1}λ", "μ"]
    shown = [*right[: line - 1], ["λ", f"{n}λ", "2μ"][line - 1], *right[line:]]
    reasons = [
        f"With none out, any of {n} running mills can fail.",
        f"With one out, only {n - 1} mills are running and can fail.",
        "With one out, just one mechanic has a mill to work on.",
    ]
    copied = [
        [rate, (n - 1) * rate, repair],
        [n * rate, n * rate, repair],
        [n * rate, (n - 1) * rate, 2 * repair],
    ][line - 1]
    diagram = States(
        "Draw the right diagram, as far as the first stop.",
        row(right[:2], right[2:], 1),
        values={"λ": rate, "μ": repair},
        until_failure=True,
        hint=[
            "The three states are right, and so are two of the rates.",
            "A rate is that of one mill or one mechanic, times the number that can make the move.",
        ],
        working=[
            f"Count the mills that are out. {' '.join(reasons)} So the rates are {right[0]}, "
            f"{right[1]} and μ, and the plant is down with two out."
        ],
        mistakes=[
            Mistake(
                "error copied", row(shown[:2], shown[2:], 1), "That is the colleague's diagram."
            )
        ],
    )
    return Problem(
        rf"A cement plant has {n} equal mills, all running, and stops if two are out at once. "
        rf"Each running mill fails at $\lambda = {rate}$ per hour. There are two mechanics, but "
        rf"only one can work on a mill, which is then repaired at $\mu = {repair}$ per hour. To "
        rf"find the MTTF, a colleague lists these arrows:"
        f"\n\n1. From none out to one out, at {shown[0]}.\n2. From one out to two out, at "
        f"{shown[1]}.\n3. From one out to none out, at {shown[2]}.",
        Choice(
            "Which line is wrong?",
            f"Line {line}",
            hint=[
                "For each arrow, ask how many mills or mechanics can cause that move.",
                f"With one of the {n} mills out, how many are running, and how many are under "
                f"repair?",
            ],
            working=[
                f"{reasons[line - 1]} So line {line} should have {right[line - 1]}, and not "
                f"{shown[line - 1]}."
            ],
            mistakes=[
                Mistake(f"line {i} doubted", f"Line {i}", reasons[i - 1])
                for i in (1, 2, 3)
                if i != line
            ],
        ),
        diagram,
        Number(
            "What is the plant's MTTF?",
            diagram.model.mttf(),
            unit="h",
            follows=("b", lambda chain: chain.mttf()),
            **first_steps(
                "no mill out", "one out", onward=n * rate, back=repair, fatal=(n - 1) * rate
            ),
            mistakes=[
                Mistake(
                    "error copied",
                    pair(copied[0], copied[1], copied[2], repair).mttf(),
                    "That uses the colleague's rates.",
                ),
                slips.repair_ignored(1 / (n * rate) + 1 / ((n - 1) * rate)),
            ],
        ),
    )
