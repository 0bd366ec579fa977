"""Sheet 08."""

from math import log

import sympy

from relkit import formulas
from relkit._base.notation import tex_number as tex
from relkit.estimation.data import LifeData
from relkit.estimation.life_tables import life_table
from relkit.estimation.product_limit import kaplan_meier
from relkit.estimation.rate import failure_rate
from relkit.lifetimes.weibull import Weibull
from relkit.practice.bank import slips
from relkit.practice.bank.wording import in_words
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Number, Probability
from relkit.practice.other_parts import Algebra, Choice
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
            hint="Compare the interval's failures with all the coils.",
            working=[formulas.empirical_density.steps(lost, 150, width)],
            mistakes=[
                slips.hazard_for_density(h),
                Mistake("interval left out", lost / 150, per_interval),
            ],
        ),
        Number(
            "Estimate the hazard $h$ in it, using the survivors at its start.",
            h,
            unit="per h",
            hint="How many coils were still working when the interval began?",
            working=[formulas.empirical_hazard.steps(lost, alive, width)],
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
            hint="Count all the failures up to then.",
            working=[formulas.relative_frequency.steps(gone, 150)],
            mistakes=[
                Mistake("one interval only", lost / 150, one_interval),
                Mistake("start for end", table.unreliability[1], at_start),
            ],
        ),
        Probability(
            f"Estimate $R({end})$.",
            table.reliability[2],
            follows=("c", lambda F: 1 - F),
            hint="Count the coils that are left.",
            working=[formulas.survivor_fraction.steps(150 - gone, 150)],
            mistakes=[
                Mistake("one interval only", 1 - lost / 150, one_interval),
                Mistake("start for end", table.reliability[1], at_start),
            ],
        ),
        Number(
            "Estimate the mean life, placing each failure in the middle of its interval.",
            table.mttf(),
            unit="h",
            hint="Weigh each midpoint by its count.",
            working=[
                r"$$\frac{"
                + " + ".join(rf"{n} \cdot {(i + 0.5) * width:g}" for i, n in enumerate(counts))
                + f"}}{{150}} = {tex(table.mttf())}$$"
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
            hint="At each failure, count the pumps that were still being watched.",
            working=[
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
            hint=r"It is the slope of $\ln(-\ln R)$ against $\ln t$.",
            working=[
                rf"$$\beta = \frac{{\ln(-\ln 0.5) - \ln(-\ln 0.95)}}{{\ln {late} - \ln {early}}} "
                rf"= \frac{{{tex(rise, 4)}}}{{{tex(run, 4)}}} = {tex(shape, 4)}$$"
            ],
            mistakes=[
                Mistake("slope upside down", 1 / shape, "That is run over rise."),
                Mistake(
                    "one logarithm only", log(10) / run, "The height is ln(−ln R), and not ln F."
                ),
            ],
        ),
        Number(
            r"What is the scale $\eta$?",
            scale,
            unit="h",
            follows=("a", lambda beta: late / log(2) ** (1 / beta)),
            hint=r"Put one of the points into $R = e^{-(t/\eta)^\beta}$.",
            working=[
                rf"$$\eta = \frac{{{late}}}{{(\ln 2)^{{1/{tex(shape, 4)}}}}} = {tex(scale, 4)}$$"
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
            hint=r"A failure contributes $\ln f(t)$, and a suspension $\ln R(t)$.",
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
            hint=r"The best rate is $r/T$, and there is one parameter.",
            working=[
                rf"$$\ln L = {r} \ln {tex(rate)} - {r} = {tex(height)}, \qquad \mathrm{{AIC}} = "
                rf"2 \cdot 1 - 2 \ln L = {tex(2 - 2 * height)}$$"
            ],
            mistakes=[
                Mistake("penalty left out", -2 * height, "Add 2 for each parameter."),
                Mistake("ln L for AIC", height, "That is the log-likelihood."),
            ],
        ),
    )


@define(
    "set-a-warranty",
    "Set the warranty",
    chapter=8,
    shape=[2.4, 1.8, 2.1, 3],
    scale=[7000, 6000, 9000],
    share=[0.02, 0.01, 0.05],
)
def set_a_warranty(shape: float, scale: int, share: float) -> Problem:
    life = Weibull(shape, scale)
    hours = life.time_to_reliability(1 - share)
    return Problem(
        rf"Motors were tested for 4000 h, when most were still running. A Weibull fit gives "
        rf"$\beta = {shape}$ and $\eta = {scale}$ h. A lognormal fit has an AIC that is 0.4 "
        rf"higher.",
        Number(
            f"By the Weibull fit, what is the longest warranty under which no more than "
            f"{100 * share:g} % fail?",
            hours,
            unit="h",
            hint="Solve $F(t)$ for the time.",
            working=[
                rf"$$t = \eta\,(-\ln {tex(1 - share)})^{{1/\beta}} = {scale} \cdot "
                rf"{tex(-log(1 - share))}^{{1/{shape}}} = {tex(hours)}$$"
            ],
            mistakes=[
                Mistake(
                    "F for R",
                    life.time_to_reliability(share),
                    "By then nearly all have failed. Put 1 − F into the formula for R.",
                ),
                Mistake(
                    "shape ignored",
                    -scale * log(1 - share),
                    "That is for β = 1. Take the βth root.",
                ),
            ],
        ),
        Choice(
            "A customer asks what share will reach 15,000 h. What should you say?",
            "The test cannot tell: the families fit alike, and may differ there",
            hint="How far does the data reach, and how large is the gap in AIC?",
            working=[
                "A gap of 0.4 does not separate the families, and 15,000 h is far past the data. "
                "Any figure would come from the choice of family."
            ],
            mistakes=[
                Mistake(
                    "trusted the AIC",
                    "The Weibull figure, since its AIC is lower",
                    "A gap below about 2 is no real preference, and the AIC judges only the ages "
                    "tested.",
                ),
                Mistake(
                    "averaged the models",
                    "The average of the two figures",
                    "Both could be wrong in the same direction.",
                ),
            ],
        ),
    )
