"""Sheet 08."""

from math import log, log10

import sympy

from relkit import formulas
from relkit._base.notation import tex_number as tex
from relkit.estimation.data import LifeData
from relkit.estimation.life_tables import life_table
from relkit.estimation.product_limit import kaplan_meier
from relkit.estimation.rate import failure_rate
from relkit.practice.bank import slips
from relkit.practice.bank.wording import _, in_words
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Number, Probability
from relkit.practice.other_parts import Algebra
from relkit.practice.part import Mistake

_COILS = [(24, 15, 18, 51, 42), (30, 18, 21, 45, 36), (21, 12, 27, 54, 36), (27, 21, 15, 48, 39)]


@define(
    "motor-coils",
    _("Motor coils (Fogliatto & Ribeiro's exercise 1)"),
    chapter=8,
    counts=_COILS,
    width=[500, 400, 800],
)
def motor_coils(counts: tuple[int, ...], width: int) -> Problem:
    table = life_table([i * width for i in range(6)], counts)
    lost, alive, gone, end = counts[2], int(table.survivors[2]), sum(counts[:3]), 3 * width
    f, h = table.density[2], table.hazard[2]
    per_interval = _("That is a share of the coils. Divide by the length of the interval too.")
    one_interval = _("That looks at one interval alone. F and R count from the start.")
    at_start = _("That is the value at the start of the third interval, not at its end.")
    return Problem(
        _(
            "150 coils are tested until all have failed. In five successive intervals of {width} "
            "h, the failures number {counts}. (The counts are ours; the original table is not "
            "available.)",
            width=width,
            counts=in_words(counts),
        ),
        Number(
            _("Estimate the density $f$ in the third interval."),
            f,
            unit="per h",
            hint=[
                _("Compare the interval's failures with all the coils."),
                _(
                    "Take the share of the 150 that fail in it, and divide by its {width} h.",
                    width=width,
                ),
            ],
            working=[
                _(
                    "The density is the share of all 150 coils that fail per hour. Here {lost} "
                    "fail.",
                    lost=lost,
                ),
                formulas.empirical_density.steps(lost, 150, width),
            ],
            mistakes=[
                slips.hazard_for_density(h),
                Mistake(_("interval left out"), lost / 150, per_interval),
                Mistake(
                    _("wrong width"),
                    lost / (150 * end),
                    _(
                        "Divide by the length of this interval alone, and not by the time since "
                        "the start."
                    ),
                ),
            ],
        ),
        Number(
            _("Estimate the hazard $h$ in it, using the survivors at its start."),
            h,
            unit="per h",
            hint=[
                _("How many coils were still working when the interval began?"),
                _(
                    "Take the first {count1} + {count2} failures from 150. Then find the share of "
                    "the rest that fail per hour.",
                    count1=counts[0],
                    count2=counts[1],
                ),
            ],
            working=[
                _(
                    "The hazard counts only the coils at risk: 150 − {count1} − {count2} = "
                    "{alive}. Of these, {lost} fail in {width} h.",
                    count1=counts[0],
                    count2=counts[1],
                    alive=alive,
                    lost=lost,
                    width=width,
                ),
                formulas.empirical_hazard.steps(lost, alive, width),
            ],
            mistakes=[
                slips.density_for_hazard(f),
                Mistake(
                    _("survivors at the end"),
                    lost / ((alive - lost) * width),
                    _("Divide by the survivors at the start of the interval."),
                ),
                Mistake(_("interval left out"), lost / alive, per_interval),
                Mistake(
                    _("wrong width"),
                    lost / (alive * end),
                    _(
                        "Divide by the length of this interval alone, and not by the time since "
                        "the start."
                    ),
                ),
            ],
        ),
        Probability(
            _("Estimate $F({end})$.", end=end),
            table.unreliability[2],
            hint=[
                _("Count all the failures up to then."),
                _(
                    "{end} h is the end of the third interval. Compare the failures so far with "
                    "150.",
                    end=end,
                ),
            ],
            working=[
                _(
                    "The first three intervals hold {counts} failures, or {gone} in all.",
                    counts=in_words(counts[:3]),
                    gone=gone,
                ),
                formulas.relative_frequency.steps(gone, 150),
            ],
            mistakes=[
                Mistake(_("one interval only"), lost / 150, one_interval),
                Mistake(_("start for end"), table.unreliability[1], at_start),
            ],
        ),
        Probability(
            _("Estimate $R({end})$.", end=end),
            table.reliability[2],
            follows=("c", lambda F: 1 - F),
            hint=[
                _("Count the coils that are left."),
                _("Take the failures of the first three intervals from 150, and find the share."),
            ],
            working=[
                _(
                    "The first three intervals hold {gone} failures, so {left} coils are left.",
                    gone=gone,
                    left=150 - gone,
                ),
                formulas.survivor_fraction.steps(150 - gone, 150),
            ],
            mistakes=[
                Mistake(_("one interval only"), 1 - lost / 150, one_interval),
                Mistake(_("start for end"), table.reliability[1], at_start),
            ],
        ),
        Number(
            _("Estimate the mean life, placing each failure in the middle of its interval."),
            table.mttf(),
            unit="h",
            hint=[
                _("Weigh each midpoint by its count."),
                _(
                    "The midpoints are {first} h, {second} h, and so on. Divide by 150.",
                    first=width // 2,
                    second=3 * width // 2,
                ),
            ],
            working=[
                _(
                    "Every coil failed, so we can average the lives. Each midpoint counts once "
                    "for every failure in its interval."
                ),
                r"$$\frac{"
                + " + ".join(rf"{n} \cdot {(i + 0.5) * width:g}" for i, n in enumerate(counts))
                + f"}}{{150}} = {tex(table.mttf())}$$",
            ],
            mistakes=[
                Mistake(
                    _("ends for midpoints"),
                    table.mttf() + width / 2,
                    _("That puts each failure at the end of its interval."),
                ),
                Mistake(
                    _("unweighted"),
                    2.5 * width,
                    _("Weigh each midpoint by the number of failures there."),
                ),
                Mistake(
                    _("starts for midpoints"),
                    table.mttf() - width / 2,
                    _("That puts each failure at the start of its interval."),
                ),
            ],
        ),
    )


@define(
    "pumps-in-the-field", _("Pumps that left early"), chapter=8, n=[10, 8, 9, 12], gone=[2, 1, 3]
)
def pumps_in_the_field(n: int, gone: int) -> Problem:
    estimate = kaplan_meier(LifeData([300, 800, 1100], [500] * gone + [1500] * (n - 3 - gone)))
    left = n - 1 - gone
    return Problem(
        _(
            "{n} pumps start work together. One fails at 300 h. {sale} One fails at 800 h, and "
            "one at 1100 h. The others are still running at 1500 h.",
            n=n,
            sale=_("At 500 h, 1 of the rest is sold in working order.")
            if gone == 1
            else _("At 500 h, {gone} of the rest are sold in working order.", gone=gone),
        ),
        Probability(
            _("What is the Kaplan–Meier estimate of $R(1200)$?"),
            estimate.reliability(1200),
            hint=[
                _("At each failure, count the pumps that were still being watched."),
                _(
                    "All {n} are at risk at 300 h. By 800 h, one has failed and {gone} left by "
                    "sale.",
                    n=n,
                    gone=gone,
                ),
                _("Multiply the shares that survive each of the three failure times."),
            ],
            working=[
                _(
                    "To reach 1200 h, a pump must survive each failure time in turn, so we "
                    "multiply the shares that do. A sold pump is at risk only until 500 h."
                ),
                _(
                    "The pumps at risk number {n}, {left} and {last} at the three failures.",
                    n=n,
                    left=left,
                    last=left - 1,
                ),
                rf"$$\frac{{{n - 1}}}{{{n}}} \cdot \frac{{{left - 1}}}{{{left}}} \cdot "
                rf"\frac{{{left - 2}}}{{{left - 1}}} = {tex(estimate.reliability(1200))}$$",
            ],
            mistakes=[
                Mistake(
                    _("suspensions as survivors"),
                    1 - 3 / n,
                    _(
                        "That assumes that no sold pump failed. After 500 h they are not at risk "
                        "in our count."
                    ),
                ),
                Mistake(
                    _("suspensions as failures"), 1 - (3 + gone) / n, _("A sold pump did not fail.")
                ),
                Mistake(
                    _("suspensions dropped"),
                    1 - 3 / (n - gone),
                    _(
                        "A sold pump did survive the first failure time, so it counts until it "
                        "leaves."
                    ),
                ),
            ],
        ),
    )


@define(
    "read-the-plot",
    _("Two points on Weibull paper"),
    chapter=8,
    early=[200, 150, 250],
    late=[900, 600, 750],
)
def read_the_plot(early: int, late: int) -> Problem:
    rise, run = log(-log(0.5)) - log(-log(0.95)), log(late / early)
    shape = rise / run
    scale = late / log(2) ** (1 / shape)
    return Problem(
        _(
            "On Weibull paper, some data lies along a line that passes $F = 5$ % at {early} h and "
            "$F = 50$ % at {late} h.",
            early=early,
            late=late,
        ),
        Number(
            _(r"What is the shape $\beta$?"),
            shape,
            hint=[
                _(r"It is the slope of $\ln(-\ln R)$ against $\ln t$."),
                _(
                    "The points have $R = 0.95$ at {early} h and $R = 0.5$ at {late} h.",
                    early=early,
                    late=late,
                ),
                _(
                    r"The run is $\ln {late} - \ln {early}$. Now find the rise.",
                    late=late,
                    early=early,
                ),
            ],
            working=[
                _(
                    r"Weibull paper plots $\ln(-\ln R)$ against $\ln t$, and the slope is the "
                    "shape. The two points have $R = 0.95$ and $R = 0.5$."
                ),
                rf"$$\beta = \frac{{\ln(-\ln 0.5) - \ln(-\ln 0.95)}}{{\ln {late} - \ln {early}}} "
                rf"= \frac{{{tex(rise, 4)}}}{{{tex(run, 4)}}} = {tex(shape, 4)}$$",
            ],
            mistakes=[
                Mistake(_("slope upside down"), 1 / shape, _("That is run over rise.")),
                Mistake(
                    _("one logarithm only"),
                    log(10) / run,
                    _("The height is ln(−ln R), and not ln F."),
                ),
                Mistake(
                    _("log10 for ln"),
                    shape * log(10),
                    _("Use natural logarithms for the times as well as for the heights."),
                ),
            ],
        ),
        Number(
            _(r"What is the scale $\alpha$?"),
            scale,
            unit="h",
            follows=("a", lambda beta: late / log(2) ** (1 / beta)),
            hint=[
                _(r"Put one of the points into $R = e^{-(t/\alpha)^\beta}$."),
                _(
                    r"The later point gives $({late}/\alpha)^\beta = -\ln 0.5$. Take the "
                    r"$\beta$th root.",
                    late=late,
                ),
            ],
            working=[
                _(
                    r"Half survive at {late} h, so $({late}/\alpha)^\beta = \ln 2$. The slope of "
                    r"the line gives $\beta = {shape}$, and we solve for the scale.",
                    late=late,
                    shape=tex(shape, 4),
                ),
                rf"$$\alpha = \frac{{{late}}}{{(\ln 2)^{{1/{tex(shape, 4)}}}}} = {tex(scale, 4)}$$",
            ],
            mistakes=[
                Mistake(
                    _("median for scale"),
                    late,
                    _("That is the median. The scale is where 63.2 % have failed."),
                ),
                Mistake(_("shape ignored"), late / log(2), _("That is for β = 1.")),
            ],
        ),
    )


@define(
    "likelihood",
    _("A likelihood by hand"),
    chapter=8,
    r=[3, 2, 4, 5],
    total=[1200, 900, 1500, 2400],
)
def likelihood(r: int, total: int) -> Problem:
    lam, f, T = sympy.symbols("lambda r T", positive=True)
    rate = failure_rate(failures=r, total_time=total).rate
    height = r * log(rate) - r
    return Problem(
        _(
            "A test of exponential units has $r$ failures. The times of all the units, failed and "
            "suspended, add up to $T$."
        ),
        Algebra(
            _(r"Find the log-likelihood $\ln L$."),
            f * sympy.log(lam) - lam * T,
            symbols={"lambda": (0.2, 0.8), "r": (2, 5), "T": (3, 9)},
            hint=[
                _(r"A failure contributes $\ln f(t)$, and a suspension $\ln R(t)$."),
                _(
                    r"Here $\ln f(t) = \ln\lambda - \lambda t$ and $\ln R(t) = -\lambda t$. Add "
                    "them up."
                ),
            ],
            working=[
                _(
                    r"Every unit contributes $-\lambda t$, and these add up to $-\lambda T$. Each "
                    r"failure adds $\ln\lambda$ as well."
                )
            ],
            mistakes=[
                Mistake(
                    _("no logarithm"),
                    lam**f * sympy.exp(-lam * T),
                    _("That is L itself. Take its logarithm."),
                ),
                slips.sign(f * sympy.log(lam) + lam * T),
            ],
        ),
        Number(
            _(
                "With $r = {r}$ and $T = {total}$ h, what is the AIC of the best exponential fit?",
                r=r,
                total=total,
            ),
            2 - 2 * height,
            hint=[
                _("The best rate is $r/T$, and there is one parameter."),
                _(
                    r"Put $\lambda = {r}/{total}$ into $\ln L$. The AIC is 2 per parameter, less "
                    r"$2 \ln L$.",
                    r=r,
                    total=total,
                ),
            ],
            working=[
                _(
                    r"The log-likelihood $r \ln\lambda - \lambda T$ peaks at $\lambda = "
                    r"{r}/{total}$, where $\lambda T = r$. The AIC charges 2 for the one "
                    "parameter.",
                    r=r,
                    total=total,
                ),
                rf"$$\ln L = {r} \ln {tex(rate)} - {r} = {tex(height)}, \qquad \mathrm{{AIC}} = "
                rf"2 \cdot 1 - 2 \ln L = {tex(2 - 2 * height)}$$",
            ],
            mistakes=[
                Mistake(_("penalty left out"), -2 * height, _("Add 2 for each parameter.")),
                Mistake(_("ln L for AIC"), height, _("That is the log-likelihood.")),
                Mistake(
                    _("log10 for ln"),
                    2 - 2 * (r * log10(rate) - r),
                    _("Use the natural logarithm, and not base 10."),
                ),
            ],
        ),
    )
