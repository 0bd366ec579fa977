"""Sheet 02: a table, a faulty solution and the exam problem."""

from math import exp

import sympy

from relkit import formulas
from relkit._base.notation import tex_number as tex
from relkit.practice.bank import slips
from relkit.practice.bank.wrong_lines import first_wrong_line, numbered
from relkit.practice.exercises import Problem, define, in_order
from relkit.practice.number_parts import Number, Probability
from relkit.practice.other_parts import Algebra
from relkit.practice.part import Mistake


@define(
    "drill-bits",
    "Mean life from a table",
    chapter=2,
    left=[(50, 46, 35, 14, 4, 0), (40, 37, 29, 11, 2, 0), (80, 71, 52, 23, 6, 0)],
    step=[20, 25, 40],
)
def drill_bits(left: tuple[int, ...], step: int) -> Problem:
    times, R = [step * i for i in range(6)], [n / left[0] for n in left]
    lost, mttf = left[2] - left[3], step * (sum(R) - 0.5)
    return Problem(
        f"A quarry runs {left[0]} drill bits until all have failed.\n\n"
        f"| Time (h) | {' | '.join(map(str, times))} |\n{'|---' * 7}|\n"
        f"| Still working | {' | '.join(map(str, left))} |",
        Number(
            f"Estimate the density $f$ between {times[2]} h and {times[3]} h.",
            lost / left[0] / step,
            unit="per h",
            hint=[
                "The density is the speed at which $R$ falls.",
                f"Find the share of all {left[0]} bits that fail in those {step} h.",
            ],
            working=[
                f"In this interval {left[2]} − {left[3]} = {lost} bits fail. The density is "
                f"their share of all the starters, per hour: ${lost}/({left[0]} \\times {step}) "
                f"= {tex(lost / left[0] / step)}$."
            ],
            mistakes=[
                slips.hazard_for_density(lost / left[2] / step),
                Mistake(
                    "interval left out",
                    lost / left[0],
                    "That is a probability. Divide by the interval's length.",
                ),
            ],
        ),
        Number(
            "Estimate the MTTF by trapezoids.",
            mttf,
            unit="h",
            hint=[
                "The mean life is the area under $R$.",
                f"Divide each count by {left[0]} to get $R$.",
                f"The first trapezoid has area {step} × (1 + {R[1]:g})/2.",
            ],
            working=[
                f"Dividing the counts by {left[0]} gives $R$. The MTTF is the area under it, and "
                f"each strip is {step} h times the average of its two heights.",
                formulas.mttf_by_trapezoids.steps(times, R),
            ],
            mistakes=[
                Mistake(
                    "left ends",
                    mttf + step / 2,
                    "That uses each strip's starting height. Average its two ends.",
                ),
                Mistake(
                    "right ends",
                    mttf - step / 2,
                    "That uses each strip's final height. Average its two ends.",
                ),
            ],
        ),
        data={"times": times, "working": list(left)},
    )


@define(
    "fan-forecast",
    "Check a forecast of failures",
    chapter=2,
    wrong=[2, 1, 3],
    years=[4, 3, 5],
    fleet=[300, 250, 400],
)
def fan_forecast(wrong: int, years: int, fleet: int) -> Problem:
    H = 0.01 * years**2
    area = 2 * H if wrong == 1 else H
    R = 1 - area if wrong == 2 else exp(-area)
    share, written = (R, f"{R:.4f}") if wrong == 3 else (1 - R, f"(1 - {R:.4f})")
    lines = [
        rf"$H({years}) = 0.02 \times {years}^2{'' if wrong == 1 else '/2'} = {area:g}$",
        f"$R({years}) = {f'1 - {area:g}' if wrong == 2 else f'e^{{-{area:g}}}'} = {R:.4f}$",
        rf"Expected failures: ${fleet} \times {written} = {fleet * share:.1f}$",
    ]
    rules = [
        "H is the area under the hazard, which here is a triangle: half of base times height.",
        "The reliability is exp(−H).",
        "The expected failures are the number of fans times F = 1 − R.",
    ]
    return Problem(
        f"A data centre installs {fleet} fans, and does not replace those that fail. Each has "
        "the hazard $h(t) = 0.02t$ per year, with $t$ in years. A planner forecasts the "
        f"failures in the first {years} years:\n\n{numbered(lines)}",
        first_wrong_line(
            wrong, rules, "Recall how $h$ gives $H$, how $H$ gives $R$, and what $R$ counts."
        ),
        Number(
            "How many failures should be expected? Do not round to a whole number.",
            fleet * (1 - exp(-H)),
            hint=[
                "Go from $h$ to $H$, then to $F$, and then to the fleet.",
                f"Integrate $0.02t$ from 0 to {years}.",
            ],
            working=[
                f"The area under the hazard is $H = 0.02 \\times {years}^2/2 = {H:g}$, so a fan "
                f"fails with probability $F = 1 - e^{{-H}}$. On average that share of the fleet "
                "fails.",
                formulas.expected_failures.steps(fleet, 1 - exp(-H)),
            ],
            mistakes=[
                Mistake(
                    "hazard not integrated",
                    fleet * (1 - exp(-2 * H)),
                    "The hazard changes, so its area is not h × t.",
                ),
                Mistake("H for F", fleet * H, "That uses H as a probability. F is 1 − exp(−H)."),
                Mistake(
                    "survivors for failures",
                    fleet * exp(-H),
                    "That is the number expected to survive.",
                ),
            ],
        ),
    )


@define(
    "crusher-liner",
    "A crusher's liner",
    chapter=2,
    n=[2, 3, 4],
    limit=[1200, 1500, 1800],
    age=[600, 800, 700],
    mttr=[48, 72],
)
def crusher_liner(n: int, limit: int, age: int, mttr: int) -> Problem:
    t, b = sympy.symbols("t b", positive=True)
    ranges = {"t": (0.2, 0.9), "b": (1.2, 2.0)}
    F, f = (t / b) ** n, n * t ** (n - 1) / b**n
    now, then = 1 - (age / limit) ** n, 1 - ((age + 300) / limit) ** n
    mttf = limit * n / (n + 1)
    known = f"Integrating the density gives $R = 1 - (t/b)^{n}$."
    mean = (
        f"{known} The MTTF is the area under it from 0 to $b$, which is $b - b/{n + 1} = "
        f"{mttf:g}$ h."
    )
    return Problem(
        rf"The life of a crusher's liner has the density $f(t) = {sympy.latex(f)}$ for $0 \le t "
        rf"\le b$, and no liner lasts beyond $b$. Where a number is wanted, take $b = {limit}$ "
        rf"h. Replacing a failed liner stops the crusher for {mttr} h on average.",
        Algebra(
            "Find $R(t)$ for $t < b$.",
            1 - F,
            symbols=ranges,
            hint=[
                "The area under the density so far is $F$.",
                "Integrate $f$ from 0 to $t$, with $b$ as a constant. Then take the complement.",
            ],
            working=[
                f"The area under the density from 0 to $t$ is $F = (t/b)^{n}$, the share that "
                "has failed. The reliability is the rest, $1 - F$."
            ],
            mistakes=[
                slips.failure_for_survival(F),
                Mistake("density not integrated", 1 - f, "R is 1 − F, and F is the integral of f."),
            ],
        ),
        Algebra(
            "Find the hazard $h(t)$ for $t < b$.",
            n * t ** (n - 1) / (b**n - t**n),
            symbols=ranges,
            hint=["The hazard is the risk to a survivor.", "Divide the given density by $R(t)$."],
            working=[
                f"{known} The hazard is $f/R$. Multiply above and below by $b^{n}$ to tidy it."
            ],
            mistakes=[
                slips.density_for_hazard(f),
                Mistake(
                    "F for R",
                    f / F,
                    "Divide by the share that survives, not the share that failed.",
                ),
            ],
        ),
        Probability(
            f"A liner still works at {age} h. What is the probability that it fails in the next "
            "300 h?",
            1 - then / now,
            hint=[
                "Compare the failures in the interval with the survivors at its start.",
                f"You need $R({age})$ and $R({age + 300})$.",
            ],
            working=[
                f"{known} So $R({age}) = {tex(now, 4)}$ and $R({age + 300}) = {tex(then, 4)}$. "
                "Their difference fails in the interval. Divide it by the share alive at the "
                f"start: ${tex(now - then, 4)}/{tex(now, 4)} = {tex(1 - then / now, 4)}$."
            ],
            mistakes=[
                Mistake(
                    "failed by the end",
                    1 - then,
                    "That includes the liners that failed before this age.",
                ),
                Mistake(
                    "as good as new",
                    (300 / limit) ** n,
                    "That treats the liner as new, but it has aged.",
                ),
                Mistake(
                    "joint for conditional",
                    now - then,
                    "That is for a new liner. This one has survived, so divide by R at its age.",
                ),
            ],
        ),
        Number(
            "What is the MTTF?",
            mttf,
            unit="h",
            hint=[
                "The mean life is the area under $R$.",
                f"$R$ is 0 beyond $b$, so integrate from 0 to {limit} h.",
            ],
            working=[mean],
            mistakes=[
                Mistake("area under F", limit / (n + 1), "That is the area under F, not under R."),
                Mistake(
                    "median for mean",
                    limit * 0.5 ** (1 / n),
                    "That is the median, where R = 0.5. The mean is the area under R.",
                ),
            ],
        ),
        Probability(
            "In the long run, what share of the time is the crusher stopped for its liner?",
            mttr / (mttf + mttr),
            follows=("d", lambda life: mttr / (life + mttr)),
            hint=[
                "This is the complement of the availability.",
                f"A cycle is one mean life followed by {mttr} h of replacement.",
            ],
            working=[
                mean,
                f"The crusher is stopped for {mttr} h of each cycle, a share of "
                f"${mttr}/({mttf:g} + {mttr}) = {tex(mttr / (mttf + mttr))}$.",
            ],
            mistakes=[
                Mistake("cycle too short", mttr / mttf, "A cycle lasts MTTF + MTTR."),
                Mistake(
                    "longest for mean",
                    mttr / (limit + mttr),
                    "b is the longest life. Use the mean.",
                ),
            ],
        ),
    )


in_order(
    2,
    "lamp-test",
    "brush-curve",
    "drill-bits",
    "linear-hazard",
    "hose-hazard",
    "fan-forecast",
    "used-or-new",
    "falling-hazard",
    "repair-budget",
    "crusher-liner",
)
