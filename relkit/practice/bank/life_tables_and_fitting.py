"""Sheet 08."""

from math import log

import sympy

from relkit import formulas
from relkit._base.notation import tex_number as tex
from relkit.estimation.data import LifeData
from relkit.estimation.life_tables import life_table
from relkit.estimation.product_limit import kaplan_meier
from relkit.estimation.rate import failure_rate
from relkit.practice.bank import slips
from relkit.practice.bank.wording import in_words
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Number, Probability
from relkit.practice.other_parts import Algebra
from relkit.practice.part import Mistake

_COILS = [(24, 15, 18, 51, 42), (30, 18, 21, 45, 36), (21, 12, 27, 54, 36), (27, 21, 15, 48, 39)]


@define(
    "motor-coils",
    "Motor coils (Fogliatto & Ribeiro's exercise 1)",
    chapter=8,
    counts=_COILS,
    width=[500, 400, 800],
)
def motor_coils(counts: tuple[int, ...], width: int) -> Problem:
    table = life_table([i * width for i in range(6)], counts)
    lost, alive, gone, end = counts[2], int(table.survivors[2]), sum(counts[:3]), 3 * width
    f, h = table.density[2], table.hazard[2]
    per_interval = "That is a share of the coils. Divide by the length of the interval too."
    one_interval = "That looks at one interval alone. F and R count from the start."
    at_start = "That is the value at the start of the third interval, not at its end."
    return Problem(
        f"150 coils are tested until all have failed. In five successive intervals of {width} h, "
        f"the failures number {in_words(counts)}. (The counts are ours; the original table is "
        f"not available.)",
        Number(
            "Estimate the density $f$ in the third interval.",
            f,
            unit="per h",
            hint=[
                "Compare the interval's failures with all the coils.",
                f"Take the share of the 150 that fail in it, and divide by its {width} h.",
            ],
            working=[
                f"The density is the share of all 150 coils that fail per hour. Here {lost} fail.",
                formulas.empirical_density.steps(lost, 150, width),
            ],
            mistakes=[
                slips.hazard_for_density(h),
                Mistake("interval left out", lost / 150, per_interval),
            ],
        ),
        Number(
            "Estimate the hazard $h$ in it, using the survivors at its start.",
            h,
            unit="per h",
            hint=[
                "How many coils were still working when the interval began?",
                f"Take the first {counts[0]} + {counts[1]} failures from 150. Then find the share "
                "of the rest that fail per hour.",
            ],
            working=[
                f"The hazard counts only the coils at risk: 150 − {counts[0]} − {counts[1]} = "
                f"{alive}. Of these, {lost} fail in {width} h.",
                formulas.empirical_hazard.steps(lost, alive, width),
            ],
            mistakes=[
                slips.density_for_hazard(f),
                Mistake(
                    "survivors at the end",
                    lost / ((alive - lost) * width),
                    "Divide by the survivors at the start of the interval.",
                ),
                Mistake("interval left out", lost / alive, per_interval),
            ],
        ),
        Probability(
            f"Estimate $F({end})$.",
            table.unreliability[2],
            hint=[
                "Count all the failures up to then.",
                f"{end} h is the end of the third interval. Compare the failures so far with 150.",
            ],
            working=[
                f"The first three intervals hold {in_words(counts[:3])} failures, or "
                f"{gone} in all.",
                formulas.relative_frequency.steps(gone, 150),
            ],
            mistakes=[
                Mistake("one interval only", lost / 150, one_interval),
                Mistake("start for end", table.unreliability[1], at_start),
            ],
        ),
        Probability(
            f"Estimate $R({end})$.",
            table.reliability[2],
            follows=("c", lambda F: 1 - F),
            hint=[
                "Count the coils that are left.",
                "Take the failures of the first three intervals from 150, and find the share.",
            ],
            working=[
                f"The first three intervals hold {gone} failures, so {150 - gone} coils are left.",
                formulas.survivor_fraction.steps(150 - gone, 150),
            ],
            mistakes=[
                Mistake("one interval only", 1 - lost / 150, one_interval),
                Mistake("start for end", table.reliability[1], at_start),
            ],
        ),
        Number(
            "Estimate the mean life, placing each failure in the middle of its interval.",
            table.mttf(),
            unit="h",
            hint=[
                "Weigh each midpoint by its count.",
                f"The midpoints are {width // 2} h, {3 * width // 2} h, and so on. Divide by 150.",
            ],
            working=[
                "Every coil failed, so we can average the lives. Each midpoint counts once for "
                "every failure in its interval.",
                r"$$\frac{"
                + " + ".join(rf"{n} \cdot {(i + 0.5) * width:g}" for i, n in enumerate(counts))
                + f"}}{{150}} = {tex(table.mttf())}$$",
            ],
            mistakes=[
                Mistake(
                    "ends for midpoints",
                    table.mttf() + width / 2,
                    "That puts each failure at the end of its interval.",
                ),
                Mistake(
                    "unweighted",
                    2.5 * width,
                    "Weigh each midpoint by the number of failures there.",
                ),
            ],
        ),
    )


@define("pumps-in-the-field", "Pumps that left early", chapter=8, n=[10, 8, 9, 12], gone=[2, 1, 3])
def pumps_in_the_field(n: int, gone: int) -> Problem:
    estimate = kaplan_meier(LifeData([300, 800, 1100], [500] * gone + [1500] * (n - 3 - gone)))
    left = n - 1 - gone
    return Problem(
        f"{n} pumps start work together. One fails at 300 h. At 500 h, {gone} of the rest "
        f"{'is' if gone == 1 else 'are'} sold in working order. One fails at 800 h, and one at "
        f"1100 h. The others are still running at 1500 h.",
        Probability(
            "What is the Kaplan–Meier estimate of $R(1200)$?",
            estimate.reliability(1200),
            hint=[
                "At each failure, count the pumps that were still being watched.",
                f"All {n} are at risk at 300 h. By 800 h, one has failed and {gone} left by sale.",
                "Multiply the shares that survive each of the three failure times.",
            ],
            working=[
                "To reach 1200 h, a pump must survive each failure time in turn, so we "
                "multiply the "
                "shares that do. A sold pump is at risk only until 500 h.",
                f"The pumps at risk number {n}, {left} and {left - 1} at the three failures.",
                rf"$$\frac{{{n - 1}}}{{{n}}} \cdot \frac{{{left - 1}}}{{{left}}} \cdot "
                rf"\frac{{{left - 2}}}{{{left - 1}}} = {tex(estimate.reliability(1200))}$$",
            ],
            mistakes=[
                Mistake(
                    "suspensions as survivors",
                    1 - 3 / n,
                    "That assumes that no sold pump failed. After 500 h they are not at risk in "
                    "our count.",
                ),
                Mistake("suspensions as failures", 1 - (3 + gone) / n, "A sold pump did not fail."),
                Mistake(
                    "suspensions dropped",
                    1 - 3 / (n - gone),
                    "A sold pump did survive the first failure time, so it counts until it leaves.",
                ),
            ],
        ),
    )


@define(
    "read-the-plot",
    "Two points on Weibull paper",
    chapter=8,
    early=[200, 150, 250],
    late=[900, 600, 750],
)
def read_the_plot(early: int, late: int) -> Problem:
    rise, run = log(-log(0.5)) - log(-log(0.95)), log(late / early)
    shape = rise / run
    scale = late / log(2) ** (1 / shape)
    return Problem(
        f"On Weibull paper, some data lies along a line that passes $F = 5$ % at {early} h and "
        f"$F = 50$ % at {late} h.",
        Number(
            r"What is the shape $\beta$?",
            shape,
            hint=[
                r"It is the slope of $\ln(-\ln R)$ against $\ln t$.",
                f"The points have $R = 0.95$ at {early} h and $R = 0.5$ at {late} h.",
                rf"The run is $\ln {late} - \ln {early}$. Now find the rise.",
            ],
            working=[
                r"Weibull paper plots $\ln(-\ln R)$ against $\ln t$, and the slope is the shape. "
                "The two points have $R = 0.95$ and $R = 0.5$.",
                rf"$$\beta = \frac{{\ln(-\ln 0.5) - \ln(-\ln 0.95)}}{{\ln {late} - \ln {early}}} "
                rf"= \frac{{{tex(rise, 4)}}}{{{tex(run, 4)}}} = {tex(shape, 4)}$$",
            ],
            mistakes=[
                Mistake("slope upside down", 1 / shape, "That is run over rise."),
                Mistake(
                    "one logarithm only", log(10) / run, "The height is ln(−ln R), and not ln F."
                ),
            ],
        ),
        Number(
            r"What is the scale $\alpha$?",
            scale,
            unit="h",
            follows=("a", lambda beta: late / log(2) ** (1 / beta)),
            hint=[
                r"Put one of the points into $R = e^{-(t/\alpha)^\beta}$.",
                rf"The later point gives $({late}/\alpha)^\beta = -\ln 0.5$. Take the "
                r"$\beta$th root.",
            ],
            working=[
                rf"Half survive at {late} h, so $({late}/\alpha)^\beta = \ln 2$. The slope of the "
                rf"line gives $\beta = {tex(shape, 4)}$, and we solve for the scale.",
                rf"$$\alpha = \frac{{{late}}}{{(\ln 2)^{{1/{tex(shape, 4)}}}}} = {tex(scale, 4)}$$",
            ],
            mistakes=[
                Mistake(
                    "median for scale",
                    late,
                    "That is the median. The scale is where 63.2 % have failed.",
                ),
                Mistake("shape ignored", late / log(2), "That is for β = 1."),
            ],
        ),
    )


@define(
    "likelihood", "A likelihood by hand", chapter=8, r=[3, 2, 4, 5], total=[1200, 900, 1500, 2400]
)
def likelihood(r: int, total: int) -> Problem:
    lam, f, T = sympy.symbols("lambda r T", positive=True)
    rate = failure_rate(failures=r, total_time=total).rate
    height = r * log(rate) - r
    return Problem(
        r"A test of exponential units has $r$ failures. The times of all the units, failed and "
        r"suspended, add up to $T$.",
        Algebra(
            r"Find the log-likelihood $\ln L$.",
            f * sympy.log(lam) - lam * T,
            symbols={"lambda": (0.2, 0.8), "r": (2, 5), "T": (3, 9)},
            hint=[
                r"A failure contributes $\ln f(t)$, and a suspension $\ln R(t)$.",
                r"Here $\ln f(t) = \ln\lambda - \lambda t$ and $\ln R(t) = -\lambda t$. "
                r"Add them up.",
            ],
            working=[
                r"Every unit contributes $-\lambda t$, and these add up to $-\lambda T$. Each "
                r"failure adds $\ln\lambda$ as well."
            ],
            mistakes=[
                Mistake(
                    "no logarithm",
                    lam**f * sympy.exp(-lam * T),
                    "That is L itself. Take its logarithm.",
                ),
                slips.sign(f * sympy.log(lam) + lam * T),
            ],
        ),
        Number(
            f"With $r = {r}$ and $T = {total}$ h, what is the AIC of the best exponential fit?",
            2 - 2 * height,
            hint=[
                r"The best rate is $r/T$, and there is one parameter.",
                rf"Put $\lambda = {r}/{total}$ into $\ln L$. The AIC is 2 per parameter, "
                r"less $2 \ln L$.",
            ],
            working=[
                rf"The log-likelihood $r \ln\lambda - \lambda T$ peaks at $\lambda = {r}/{total}$, "
                r"where $\lambda T = r$. The AIC charges 2 for the one parameter.",
                rf"$$\ln L = {r} \ln {tex(rate)} - {r} = {tex(height)}, \qquad \mathrm{{AIC}} = "
                rf"2 \cdot 1 - 2 \ln L = {tex(2 - 2 * height)}$$",
            ],
            mistakes=[
                Mistake("penalty left out", -2 * height, "Add 2 for each parameter."),
                Mistake("ln L for AIC", height, "That is the log-likelihood."),
            ],
        ),
    )
