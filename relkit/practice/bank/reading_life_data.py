"""Sheet 08: records to analyse, a worked estimate to check, and a plot to read."""

from math import exp, log, prod, sin
from typing import Any

from relkit._base.notation import tex_number as tex
from relkit.estimation.data import LifeData
from relkit.estimation.product_limit import kaplan_meier
from relkit.practice.bank import slips
from relkit.practice.bank.wording import in_words
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Number, Probability
from relkit.practice.other_parts import Choice
from relkit.practice.part import Mistake


@define(
    "uneven-inspections",
    "Uneven inspections",
    chapter=8,
    n=[200, 250, 300],
    trend=["falls", "rises", "stays level"],
)
def uneven_inspections(n: int, trend: str) -> Problem:
    shares = {"falls": (0.2, 0.25, 0.3), "rises": (0.04, 0.25, 0.8), "stays level": (0.1, 0.2, 0.4)}
    edges, alive = [0, 100, 300, 700], [n]
    for share in shares[trend]:
        alive.append(alive[-1] - round(share * alive[-1]))
    counts, widths = [alive[i] - alive[i + 1] for i in range(3)], [100, 200, 400]
    h = [lost / (start * dt) for lost, start, dt in zip(counts, alive, widths, strict=False)]
    readings = {
        "falls": "It falls, which points to early failures",
        "rises": "It rises, which points to wear",
        "stays level": "It stays about level, which points to chance failures",
    }
    return Problem(
        f"{n} new lamps are switched on together, and inspected at 100, 300 and 700 h. The "
        f"inspections find {in_words(counts)} new failures. Failed lamps are not replaced.",
        Number(
            "Estimate the hazard from 300 to 700 h, using the survivors at the start.",
            h[2],
            unit="per h",
            hint=[
                "Compare the failures with the lamps at risk, and with the interval's length.",
                f"At 300 h, {counts[0]} + {counts[1]} of the {n} had already failed.",
            ],
            working=[
                f"At 300 h, {n} − {counts[0]} − {counts[1]} = {alive[2]} lamps are at risk, and "
                f"{counts[2]} of them fail in the next 400 h.",
                rf"$$h = \frac{{{counts[2]}}}{{{alive[2]} \cdot 400}} = {tex(h[2], 4)}$$",
            ],
            mistakes=[
                slips.density_for_hazard(counts[2] / (n * 400)),
                Mistake("interval left out", h[2] * 400, "Divide by the interval's length too."),
                Mistake("wrong width", h[2] * 4, "The intervals are not all 100 h long."),
            ],
        ),
        Choice(
            "What does the hazard do over the three intervals?",
            readings[trend],
            hint=[
                "The counts mislead, because the intervals and the numbers at risk differ.",
                f"Find all three hazards. The first is {counts[0]}/({n} × 100).",
            ],
            working=[
                f"Divide each count by the lamps at risk ({in_words(alive[:3])}) and by the "
                f"interval's length ({in_words(widths)} h). The hazards are "
                f"{in_words(f'${tex(value, 2)}$' for value in h)} per hour."
            ],
            mistakes=[
                Mistake(f"hazard {key}", text, f"Work out all three hazards, and see if it {key}.")
                for key, text in readings.items()
                if key != trend
            ],
        ),
        data={"edges": edges, "failures": counts, "units": n},
    )


@define(
    "check-the-staircase",
    "Find the error in a field study",
    chapter=8,
    wrong=[2, 1, 3],
    n=[9, 8, 11],
)
def check_the_staircase(wrong: int, n: int) -> Problem:
    data = LifeData([14, 31, 31, 52], [6, 20, 25] + [60] * (n - 7))
    ages, lost, risk = (14, 31, 52), (1, 2, 1), (n - 1, n - 4, n - 6)
    right = [(at - r, at) for at, r in zip(risk, lost, strict=True)]
    shown = list(right)
    shown[wrong - 1] = {1: (n - 1, n), 2: (n - 5, n - 4), 3: (n - 4, n - 3)}[wrong]
    faults = {
        1: "At 14 months it counts the gearbox that was sold at 6, which was no longer watched.",
        2: "At 31 months it counts one failure, but there were two.",
        3: "At 52 months it counts the three sold gearboxes, which were no longer watched.",
    }
    R, claimed = kaplan_meier(data).reliability(55), prod(a / b for a, b in shown)
    factors = [r" \cdot ".join(rf"\frac{{{a}}}{{{b}}}" for a, b in row) for row in (shown, right)]
    counted = (
        f"A gearbox is at risk until it fails or is sold, so {in_words(risk)} are at risk at "
        f"14, 31 and 52 months. Of these, {in_words(lost)} fail."
    )
    options = {k: f"The factor for {age} months" for k, age in enumerate(ages, start=1)}
    return Problem(
        f"{n} gearboxes start work together. Failures come at 14, 31, 31 and 52 months. Three "
        "are sold in working order, at 6, 20 and 25 months, and the rest still run at 60. A "
        "trainee's Kaplan–Meier estimate has a factor for each failure time, in order, and one "
        f"is wrong:\n\n$$R(55) = {factors[0]} = {claimed:.3f}$$",
        Choice(
            "Which factor is wrong?",
            options[wrong],
            hint=[
                "Each factor is the share of those at risk that survive that time.",
                f"Start from {n}, and take off each gearbox as it fails or is sold.",
            ],
            working=[counted, faults[wrong]],
            mistakes=[
                Mistake(f"blamed factor {k}", text, f"Count again at {ages[k - 1]}: it is sound.")
                for k, text in options.items()
                if k != wrong
            ],
        ),
        Probability(
            "What is the right estimate of $R(55)$?",
            R,
            hint=[
                "Multiply the shares that survive each failure time.",
                f"Of the {n}, one was sold before the first failure, and two more before the next.",
            ],
            working=[
                f"{counted} We multiply the shares that survive.",
                f"$$R(55) = {factors[1]} = {tex(R, 4)}$$",
            ],
            mistakes=[
                Mistake("error kept", claimed, "That is the trainee's figure. Mend the factor."),
                Mistake("suspensions as failures", 1 - 7 / n, "A sold gearbox did not fail."),
            ],
        ),
        data=data,
    )


def _weibull_paper(shape: float, scale: int) -> Any:
    """Ruled closely enough to read from, which the library's own paper is not."""
    from relkit.figures import marks, panels

    def height(F: float) -> float:
        return log(-log(1 - F))

    figure, (axes,) = panels(("Time t (h)", "Failed, F (%)"), height=4.4)
    heights = [height((i - 0.3) / 12.4) for i in range(1, 13)]
    times = [scale * exp((y + 0.1 * sin(2.4 * i)) / shape) for i, y in enumerate(heights)]
    ticks = [10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10000, 20000]
    percents = [2, 5, 10, 20, 30, 50, 63.2, 80, 90, 99]
    axes.set_xscale("log")
    marks.curve(axes, [1, 1e5], [shape * log(t / scale) for t in (1, 1e5)], 1)
    marks.dots(axes, times, heights, markersize=7)
    axes.set_xticks(ticks, list(map(str, ticks)))
    axes.set_yticks([height(p / 100) for p in percents], [f"{p:g}" for p in percents])
    axes.tick_params(axis="x", which="minor", labelbottom=False)
    axes.grid(True, which="both", color="0.8")
    axes.set(xlim=(times[0] / 1.6, times[-1] * 1.6), ylim=(height(0.02), height(0.99)))
    return figure


@define(
    "contactors-on-paper",
    "Read a probability plot",
    chapter=8,
    shape=[2, 0.7, 2.5],
    scale=[2000, 1000, 500],
)
def contactors_on_paper(shape: float, scale: int) -> Problem:
    def age(F: float) -> float:
        return float(scale * (-log(1 - F)) ** (1 / shape))

    early = float(f"{age(0.1):.2g}")
    median = Mistake(
        "median for scale",
        age(0.5),
        "That is about the median. The scale is where 63.2 % have failed.",
    )
    return Problem(
        "Twelve contactors were run until they failed. Here are their lives on Weibull paper, "
        "with a fitted line. Both axes are uneven, so read by the grid.",
        Number(
            r"Read the scale $\alpha$ from the line, and round it to one significant digit.",
            scale,
            unit="h",
            digits=1,
            hint=[
                r"Whatever the shape, the same share has failed by $t = \alpha$.",
                "That share is $1 - e^{-1}$. Go across from it to the line, and then down.",
            ],
            working=[
                r"At $t = \alpha$, $F = 1 - e^{-1} = 63.2$ % for any shape. The line reaches "
                f"that height at {scale} h."
            ],
            mistakes=[
                Mistake("F for R", age(0.368), "That is where 63.2 % survive. The axis shows F."),
                Mistake("B10 for scale", age(0.1), "That is the B10 life, where 10 % have failed."),
                *([median] if shape < 1 else []),  # on a steep line both round alike
            ],
        ),
        Choice(
            r"Which is nearest to the shape $\beta$?",
            f"β is about {shape}",
            hint=[
                r"The shape is the slope of $\ln(-\ln R)$ against $\ln t$.",
                r"Read the times at 10 % and 63.2 %. Between them, $\ln(-\ln R)$ rises by 2.25.",
            ],
            working=[
                f"The line passes 10 % near {early:g} h, and 63.2 % at {scale} h. Between them "
                r"$\ln(-\ln R)$ rises from −2.25 to 0, and the shape is the slope.",
                rf"$$\beta = 2.25/\ln({scale}/{early:g}) \approx {2.25 / log(scale / early):.1f}$$",
            ],
            mistakes=[
                Mistake(
                    "slope upside down", f"β is about {1 / shape:.1f}", "That is run over rise."
                ),
                Mistake(
                    "log10 for ln",
                    f"β is about {shape * log(10):.1f}",
                    "Use natural logarithms for the times as well as for the heights.",
                ),
                Mistake(
                    "straight means exponential",
                    "β is about 1",
                    "Every Weibull is straight on this paper. Measure the slope.",
                ),
            ],
        ),
        diagram=lambda: _weibull_paper(shape, scale),
    )
