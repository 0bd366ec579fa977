"""A Runge–Kutta step."""

from math import exp

from relkit.practice import Mistake, Number, Probability, Problem, RateMatrix, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


def times(factor: float, symbol: str) -> str:
    return symbol if factor == 1 else f"{factor:g}{symbol}"


@define(
    "runge-kutta-by-hand",
    _("A Runge–Kutta step"),
    chapter=12,
    rate=[0.2, 0.1, 0.3],
    repair=[0.8, 0.7],
    h=[1.5, 1.6],
)
def runge_kutta_by_hand(rate: float, repair: float, h: float) -> Problem:
    total, slopes, lines = rate + repair, [rate], []
    for i, ahead in enumerate((h / 2, h / 2, h), 2):
        slopes.append(rate - total * ahead * slopes[-1])
        lines.append(
            rf"$$k_{i} = {rate} - {total:g} \cdot {ahead:g} \cdot {tex(slopes[-2], 5)} = "
            rf"{tex(slopes[-1], 5)}$$"
        )
    k1, k2, k3, k4 = slopes
    slope = _(
        "Call the probability of being down $p$. The up state has $1 - p$, so the slope of $p$ is "
        "${rate}(1 - p) - {repair}p = {rate} - {loss}$.",
        rate=rate,
        repair=repair,
        loss=times(total, "p"),
    )
    return Problem(
        _(
            "A harvester is up at $t = 0$. It fails at {rate} per day, and is repaired at "
            r"{repair} per day. Take one Runge–Kutta step of $\Delta t = {h}$ days. Its four "
            "slopes are"
            "\n\n"
            r"$$\mathbf k_1 = \mathbf{{QP}}, \quad \mathbf k_2 = \mathbf Q(\mathbf P + "
            r"\tfrac{{\Delta t}}{{2}}\mathbf k_1), \quad \mathbf k_3 = \mathbf Q(\mathbf P + "
            r"\tfrac{{\Delta t}}{{2}}\mathbf k_2), \quad \mathbf k_4 = \mathbf Q(\mathbf P + "
            r"\Delta t\,\mathbf k_3)$$"
            "\n\n"
            r"and it adds $\Delta t\,(\mathbf k_1 + 2\mathbf k_2 + 2\mathbf k_3 + \mathbf k_4)/6$ "
            r"to $\mathbf P$.",
            rate=rate,
            repair=repair,
            h=h,
        ),
        RateMatrix(
            _(r"Write the generator $\mathbf Q$, per day."),
            f"up -> down: {rate}\ndown -> up: {repair}\ndown: down",
            columns=True,
            hint=[
                _(r"$\mathbf Q$ is the transpose of $\rho$, so each column adds up to 0."),
                _(
                    "The first column is for the up state, which is left at {rate} per day.",
                    rate=rate,
                ),
            ],
            working=[
                _(
                    "Each column holds the rates out of one state. The up state loses {rate}, "
                    "which the down state gains. The down state loses {repair}, which the up "
                    "state gains. The losses go on the diagonal, with a minus sign.",
                    rate=rate,
                    repair=repair,
                )
            ],
            mistakes=[
                Mistake(
                    _("rates swapped"),
                    f"up -> down: {repair}\ndown -> up: {rate}\ndown: down",
                    _("It is a failure that leaves the up state."),
                )
            ],
        ),
        Number(
            _(r"What is the down state's entry of $\mathbf k_2$?"),
            k2,
            unit="per day",
            hint=[
                _("Go half a step along the first slope, and find the slope there."),
                slope,
                _(
                    "At $p = 0$ the slope is {rate}. Follow it for {half:g} days.",
                    rate=rate,
                    half=h / 2,
                ),
            ],
            working=[
                slope,
                _(
                    "At the start $p = 0$, so $k_1 = {rate}$. Follow that for half a step, "
                    "{half:g} days, and find the slope there:",
                    rate=rate,
                    half=h / 2,
                ),
                lines[0],
            ],
            mistakes=[
                Mistake(_("first slope"), k1, _("That is the slope at the start.")),
                Mistake(
                    _("whole step"),
                    rate - total * h * k1,
                    _("The second slope is taken only half a step ahead."),
                ),
            ],
        ),
        Probability(
            _("What does the step give for the probability of being down at {h} days?", h=h),
            h * (k1 + 2 * k2 + 2 * k3 + k4) / 6,
            hint=[
                _(
                    "Find all four slopes, each from the one before, and take their weighted "
                    "average."
                ),
                slope,
                _(
                    "Each trial starts again from $p = 0$. The third slope is at $p = "
                    r"{half:g}\,k_2$.",
                    half=h / 2,
                ),
            ],
            working=[
                slope,
                _(
                    "At the start $p = 0$, so $k_1 = {rate}$. Each later slope is found by "
                    "following the one before from the start, for half a step, half a step and a "
                    "whole step:",
                    rate=rate,
                ),
                *lines,
                _("Move along their average, in which the middle two count double:"),
                rf"$$p = 0 + \frac{{{h}}}{{6}}(k_1 + 2k_2 + 2k_3 + k_4) = \frac{{{h}}}{{6}} \cdot "
                rf"{tex(k1 + 2 * k2 + 2 * k3 + k4, 5)}$$",
            ],
            mistakes=[
                Mistake(
                    _("first slope only"), h * k1, _("That follows the first slope all the way.")
                ),
                Mistake(
                    _("exact for stepped"),
                    rate / total * (1 - exp(-total * h)),
                    _("That is the exact value. The question asks what the method gives."),
                ),
            ],
        ),
        section="One step, in full",
    )
