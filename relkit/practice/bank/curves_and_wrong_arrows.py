"""Sheet 10: reading an availability curve, and correcting a diagram."""

from typing import Any

import numpy as np

from relkit._base.language import joined
from relkit._base.notation import tex_number as tex
from relkit.practice.bank import slips
from relkit.practice.bank.chain_steps import first_steps, row
from relkit.practice.bank.models import one_unit, pair
from relkit.practice.bank.wording import _
from relkit.practice.exercises import Problem, define
from relkit.practice.models.states import States
from relkit.practice.number_parts import Number, Probability
from relkit.practice.other_parts import Choice
from relkit.practice.part import Mistake


@define(
    "dredger-curve",
    _("Read the availability"),
    chapter=10,
    level=[0.8, 0.6, 0.7],
    mttf=[60, 90, 130],
)
def dredger_curve(level: float, mttf: int) -> Problem:
    def mttr(A: float) -> float:
        return mttf * (1 - A) / A

    def picture() -> Any:
        from relkit import figures

        hours = np.linspace(0, 8 * mttf * (1 - level), 200)
        figure, (axes,) = figures.panels((_("Time t (h)"), _("Availability A(t)")), height=3)
        figures.curve(axes, hours, one_unit(1 / mttf, 1 / mttr(level)).availability(hours), 0)
        axes.set(ylim=(0, 1.02), yticks=np.linspace(0, 1, 11))
        axes.grid(True)
        return figure

    return Problem(
        _(
            "The curve shows the availability of a dredger that is working at $t = 0$. Its MTTF "
            "is {mttf} h. Its life and its repair time are both exponential.",
            mttf=mttf,
        ),
        Probability(
            _("Read off the share of the time that it works, in the long run."),
            level,
            digits=1,
            hint=[
                _("In the long run, the start is forgotten."),
                _("Follow the curve to the right until it is flat, and read its height."),
            ],
            working=[
                _(
                    "The curve starts at 1 because the dredger is known to be working. As that is "
                    "forgotten, it settles at the long-run availability, on the grid line at "
                    "{level}.",
                    level=level,
                )
            ],
            mistakes=[
                Mistake(
                    _("drop for level"),
                    1 - level,
                    _("That is how far the curve falls, which is the share of time down."),
                ),
                Mistake(_("start for long run"), 1, _("That is the value at the start.")),
            ],
        ),
        Number(
            _("What is its mean repair time?"),
            mttr(level),
            unit="h",
            digits=2,
            follows=("a", mttr),
            hint=[
                _("The long-run availability depends only on the two mean times."),
                _(
                    r"Solve $A = {mttf}/({mttf} + \mathrm{{MTTR}})$, with $A$ from the curve.",
                    mttf=mttf,
                ),
            ],
            working=[
                _(
                    "The curve settles at $A = {level}$, which is the MTTF over the length of a "
                    r"whole cycle, $\mathrm{{MTTF}} + \mathrm{{MTTR}}$. Solve for the repair time:",
                    level=level,
                ),
                rf"$$\mathrm{{MTTR}} = \mathrm{{MTTF}}\,\frac{{1 - A}}{{A}} = {mttf} \cdot "
                rf"\frac{{{tex(1 - level)}}}{{{level}}}$$",
            ],
            mistakes=[
                Mistake(
                    _("MTTF for cycle"),
                    mttf * (1 - level),
                    _("The share down is of the whole cycle, which is longer than the MTTF."),
                ),
                Mistake(
                    _("cycle for repair"),
                    mttf / level,
                    _("That is a whole cycle. Take the time up away from it."),
                ),
                Mistake(
                    _("inverted ratio"),
                    mttr(1 - level),
                    _("The ratio is upside down. The dredger is up for longer than it is down."),
                ),
            ],
        ),
        diagram=picture,
    )


@define(
    "wrong-arrow",
    _("Find the wrong arrow"),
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
        _("With none out, any of {n} running mills can fail.", n=n),
        _("With one out, only {running} mills are running and can fail.", running=n - 1),
        _("With one out, just one mechanic has a mill to work on."),
    ]
    copied = [
        [rate, (n - 1) * rate, repair],
        [n * rate, n * rate, repair],
        [n * rate, (n - 1) * rate, 2 * repair],
    ][line - 1]
    diagram = States(
        _("Draw the right diagram, as far as the first stop."),
        row(right[:2], right[2:], 1),
        values={"λ": rate, "μ": repair},
        until_failure=True,
        hint=[
            _("The three states are right, and so are two of the rates."),
            _(
                "A rate is that of one mill or one mechanic, times the number that can make the "
                "move."
            ),
        ],
        working=[
            _(
                "Count the mills that are out. {reasons} So the rates are {right1}, {right2} and "
                "μ, and the plant is down with two out.",
                reasons=joined(" ", reasons),
                right1=right[0],
                right2=right[1],
            )
        ],
        mistakes=[
            Mistake(
                _("error copied"),
                row(shown[:2], shown[2:], 1),
                _("That is the colleague's diagram."),
            )
        ],
    )
    return Problem(
        _(
            "A cement plant has {n} equal mills, all running, and stops if two are out at once. "
            r"Each running mill fails at $\lambda = {rate}$ per hour. There are two mechanics, "
            r"but only one can work on a mill, which is then repaired at $\mu = {repair}$ per "
            "hour. To find the MTTF, a colleague lists these arrows:"
            "\n\n"
            "1. From none out to one out, at {shown1}."
            "\n"
            "2. From one out to two out, at {shown2}."
            "\n"
            "3. From one out to none out, at {shown3}.",
            n=n,
            rate=rate,
            repair=repair,
            shown1=shown[0],
            shown2=shown[1],
            shown3=shown[2],
        ),
        Choice(
            _("Which line is wrong?"),
            _("Line {line}", line=line),
            hint=[
                _("For each arrow, ask how many mills or mechanics can cause that move."),
                _(
                    "With one of the {n} mills out, how many are running, and how many are under "
                    "repair?",
                    n=n,
                ),
            ],
            working=[
                _(
                    "{reason} So line {line} should have {right}, and not {shown}.",
                    reason=reasons[line - 1],
                    line=line,
                    right=right[line - 1],
                    shown=shown[line - 1],
                )
            ],
            mistakes=[
                Mistake(_("line {i} doubted", i=i), _("Line {i}", i=i), reasons[i - 1])
                for i in (1, 2, 3)
                if i != line
            ],
        ),
        diagram,
        Number(
            _("What is the plant's MTTF?"),
            diagram.model.mttf(),
            unit="h",
            follows=("b", lambda chain: chain.mttf()),
            **first_steps(
                _("no mill out"), _("one out"), onward=n * rate, back=repair, fatal=(n - 1) * rate
            ),
            mistakes=[
                Mistake(
                    _("error copied"),
                    pair(copied[0], copied[1], copied[2], repair).mttf(),
                    _("That uses the colleague's rates."),
                ),
                slips.repair_ignored(1 / (n * rate) + 1 / ((n - 1) * rate)),
            ],
        ),
    )
