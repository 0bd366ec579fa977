"""Sheet 12."""

from math import exp

import sympy

from relkit import formulas
from relkit._base.notation import tex_number as tex
from relkit.lifetimes.weibull import Weibull
from relkit.markov.chain import MarkovChain
from relkit.practice.bank.models import one_unit, pair
from relkit.practice.bank.wording import _
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Number, Probability
from relkit.practice.other_parts import Algebra, Choice
from relkit.practice.part import Mistake


@define(
    "one-small-step",
    _("One small step"),
    chapter=12,
    rate=[0.1, 0.05, 0.08],
    repair=[0.4, 0.3, 0.5],
    h=[1, 0.8, 1.5],
)
def one_small_step(rate: float, repair: float, h: float) -> Problem:
    chain = one_unit(rate, repair)
    Qh = chain.generator() * h
    first, second = Qh[1, 0], (Qh @ Qh)[1, 0] / 2
    return Problem(
        _(
            r"A unit is up at $t = 0$, and has $\lambda = {rate}$ and $\mu = {repair}$ per hour. "
            r"Approximate $e^{{\mathbf Qt}}$ by the three terms $\mathbf I + \mathbf Qt + "
            r"(\mathbf Qt)^2/2$.",
            rate=rate,
            repair=repair,
        ),
        Probability(
            _("What does that give for the probability of being down at $t = {h}$ h?", h=h),
            first + second,
            hint=[
                _(r"Start from $\mathbf P(0) = (1, 0)$, and apply $\mathbf Q$ twice."),
                _(
                    r"The columns of $\mathbf Q$ are $(-{rate}, {rate})$ and $({repair}, "
                    "-{repair})$.",
                    rate=rate,
                    repair=repair,
                ),
                _(r"$\mathbf{QP}(0)$ is the first column. Multiply that by $\mathbf Q$ again."),
            ],
            working=[
                _(
                    r"Apply each term to the start, $\mathbf P(0) = (1, 0)$, and keep the second "
                    "entry, which is for the down state. The first term gives 0."
                ),
                _(
                    r"The second entry of $\mathbf{QP}(0)$ is $\lambda$, and that of $\mathbf "
                    r"Q^2\mathbf P(0)$ is $-\lambda(\lambda + \mu)$."
                ),
                rf"$$\lambda t - \lambda(\lambda + \mu)t^2/2 = {tex(first)} - {tex(-second)}$$",
                _(
                    "The exact value is {unavailability:.4f}.",
                    unavailability=chain.unavailability(h),
                ),
            ],
            mistakes=[
                Mistake(_("two terms only"), first, _("That stops at Qt. Add the term in t².")),
                Mistake(
                    _("entries squared"),
                    first + first**2 / 2,
                    _("Q² is a matrix product, and not the square of each entry."),
                ),
                Mistake(
                    _("factorial left out"), first + 2 * second, _("Divide the third term by 2.")
                ),
                Mistake(
                    _("exact for stepped"),
                    chain.unavailability(h),
                    _("That is the exact value. The question asks what the method gives."),
                ),
            ],
        ),
        diagram=chain,
    )


@define("back-from-laplace", _("Back from Laplace"), chapter=12, a=[2, 1, 4], b=[3, 5, 6])
def back_from_laplace(a: int, b: int) -> Problem:
    t = sympy.Symbol("t", positive=True)
    chain = MarkovChain({("new", "damaged"): a, ("damaged", "failed"): b}, up=["new", "damaged"])
    P2 = chain.probabilities(t)[1]
    return Problem(
        _(
            "A part goes from new to damaged at {a} per year, and from damaged to failed at {b} "
            "per year. The probability of being damaged has the transform $P_2(s) = "
            r"\dfrac{{{a}}}{{(s + {a})(s + {b})}}$. Recall that $1/(s + c)$ comes from "
            "$e^{{-ct}}$.",
            a=a,
            b=b,
        ),
        Algebra(
            _("Find $P_2(t)$."),
            P2,
            symbols={"t": (0.05, 0.8)},
            hint=[
                _("Split it into two partial fractions, and check that $P_2(0) = 0$."),
                _("Write $P_2(s) = A/(s + {a}) + B/(s + {b})$.", a=a, b=b),
                _("To find $A$, multiply through by $s + {a}$, and put $s = -{a}$.", a=a),
            ],
            working=[
                _(
                    "Split the transform into partial fractions. Multiplying by $s + {a}$ and "
                    "putting $s = -{a}$ gives the first coefficient. The second is its negative, "
                    "since $P_2(0) = 0$.",
                    a=a,
                ),
                rf"$$P_2(s) = \frac{{{a}}}{{{b} - {a}}}\left(\frac{{1}}{{s + {a}}} - "
                rf"\frac{{1}}{{s + {b}}}\right)$$",
                _("The two fractions turn back into $e^{{-{a}t}}$ and $e^{{-{b}t}}$.", a=a, b=b),
            ],
            mistakes=[
                Mistake(
                    _("signs swapped"),
                    -P2,
                    _("That is negative. Check the signs of the two fractions."),
                ),
                Mistake(
                    _("product of transforms"),
                    a * sympy.exp(-(a + b) * t),
                    _(
                        "A product of transforms is not the transform of the product. Use partial "
                        "fractions."
                    ),
                ),
            ],
        ),
        Choice(
            _("If the two rates were equal, which method would break down?"),
            _("Eigenvalues"),
            hint=[
                _("With equal rates, can $P_2(t)$ still be a sum of plain exponentials?"),
                _(
                    "Put {a} in place of {b}: the transform has $(s + {a})^2$ below the line. "
                    "Which method builds its answer from plain exponentials alone?",
                    a=a,
                    b=b,
                ),
            ],
            working=[
                _(
                    r"With equal rates the answer has a term $t\,e^{-at}$, and $\mathbf Q$ has "
                    "too few eigenvectors. Laplace just gets a repeated root."
                )
            ],
            mistakes=[
                Mistake(
                    _("uniformization doubted"),
                    _("Uniformization"),
                    _("It only multiplies by a matrix of probabilities, whatever the rates."),
                ),
                Mistake(
                    _("Runge–Kutta doubted"),
                    _("Runge–Kutta"),
                    _("It only needs a short enough step."),
                ),
            ],
        ),
        diagram=chain,
    )


@define(
    "set-the-clock",
    _("Set the clock"),
    chapter=12,
    rate=[0.1, 0.05, 0.15],
    repair=[0.4, 0.3, 0.5],
    t=[4, 3, 6],
)
def set_the_clock(rate: float, repair: float, t: int) -> Problem:
    chain = pair(2 * rate, rate, repair, repair)
    clock = -chain.generator().diagonal().min()
    slowest = Mistake(
        _("slowest for fastest"),
        2 * rate,
        _("That is the rate out of the first state. The clock must keep up with the busiest one."),
    )
    return Problem(
        _("The chain in the diagram, with rates per hour, is to be solved by uniformization."),
        Number(
            _(r"What is the smallest clock rate $\Lambda$ that can be used?"),
            clock,
            unit="per h",
            digits=2,
            hint=[
                _("Find the total rate out of each state."),
                _(
                    "Two arrows leave the middle state, at {rate} and {repair}. The clock must "
                    "keep up with the busiest state.",
                    rate=rate,
                    repair=repair,
                ),
            ],
            working=[
                _(
                    "The clock must tick at least as fast as any state is left, so add up the "
                    "arrows out of each state."
                ),
                _(
                    "The totals are {first}, {middle} and {repair}. Take the largest.",
                    first=tex(2 * rate),
                    middle=tex(rate + repair),
                    repair=repair,
                ),
            ],
            mistakes=[
                Mistake(
                    _("largest arrow"),
                    repair,
                    _("That is the largest single rate. The middle state has two arrows out."),
                ),
                Mistake(
                    _("all arrows"),
                    3 * rate + 2 * repair,
                    _("That would work, but is more than is needed. Look at one state at a time."),
                ),
                *([slowest] if 2 * rate < repair else []),
            ],
        ),
        Probability(
            _(
                "With that clock, what is the error bound at $t = {t}$ h if only the terms for 0, "
                "1 and 2 ticks are kept?",
                t=t,
            ),
            chain.solve(t, "uniformization", terms=3).error_bound,
            follows=("a", lambda given: formulas.truncation_error(given, t, 2)),
            hint=[
                _("It is the Poisson probability of more than two ticks."),
                _(r"The mean number of ticks is $\Lambda t$, with $t = {t}$.", t=t),
                _("Add the Poisson probabilities of 0, 1 and 2 ticks, and see what is left of 1."),
            ],
            working=[
                _(
                    "The clock rate is the largest total rate out, {clock:g}, so the number of "
                    r"ticks is Poisson with the mean ${clock:g} \cdot {t}$. The bound is the "
                    "weight that is left out, which is 1 minus that of 0, 1 and 2 ticks:",
                    clock=clock,
                    t=t,
                ),
                formulas.truncation_error.steps(clock, t, 2),
            ],
            mistakes=[
                Mistake(
                    _("next term only"),
                    formulas.poisson_probability(3, clock, t),
                    _("That is the first term left out. Add all the later ones too."),
                ),
                Mistake(
                    _("one term short"),
                    formulas.truncation_error(clock, t, 1),
                    _("The term for two ticks is kept."),
                ),
            ],
        ),
        diagram=chain,
    )


@define(
    "end-point-error", _("Averaging the ends"), chapter=12, scale=[100, 80, 120], step=[50, 40, 60]
)
def end_point_error(scale: int, step: int) -> Problem:
    life = Weibull(3, scale)
    chain, end = MarkovChain.from_system(life), life.hazard(step)
    return Problem(
        _(
            "A unit with no repair has a Weibull life with shape 3 and scale {scale} h. It is "
            "solved in a single step from 0 to {step} h, with its hazard held at the average of "
            "the two end values.",
            scale=scale,
            step=step,
        ),
        Probability(
            _("What does that give for $F({step})$?", step=step),
            chain.unreliability(step, method="end-point-average", step=step),
            hint=[
                _("Find the hazard at both ends, and treat their average as a constant rate."),
                _("The hazard is $h(t) = (3/{scale})(t/{scale})^2$.", scale=scale),
                _("It is 0 at the start, so the average is half of $h({step})$.", step=step),
            ],
            working=[
                _("The hazard is 0 at the start. At the end:"),
                formulas.weibull_hazard.steps(3, scale, step),
                _(
                    "The average is half of that. Hold it constant for {step} h, as for an "
                    "exponential life:",
                    step=step,
                ),
                rf"$$F \approx 1 - e^{{-{tex(end / 2)} \cdot {step}}}$$",
                _(
                    "The exact value is {unreliability:.4f}.",
                    unreliability=life.unreliability(step),
                ),
            ],
            mistakes=[
                Mistake(
                    _("exact for averaged"),
                    life.unreliability(step),
                    _("That is the exact value. The question asks what the method gives."),
                ),
                Mistake(
                    _("end value only"),
                    1 - exp(-end * step),
                    _("Average that hazard with the one at the start."),
                ),
            ],
        ),
    )


@define(
    "enough-runs",
    _("Enough runs"),
    chapter=12,
    F=[0.002, 0.001, 0.004, 0.005],
    share=[0.1, 0.05, 0.2],
)
def enough_runs(F: float, share: float) -> Problem:
    runs = (1 - F) / (F * share**2)
    return Problem(
        _(
            "You are planning a simulation of a system whose probability of failure is about $F = "
            r"{F}$. From $n$ runs, the estimate has a standard deviation of $\sqrt{{F(1 - F)/n}}$.",
            F=F,
        ),
        Number(
            _(
                "How many runs make that standard deviation {percent:g} % of $F$?",
                percent=100 * share,
            ),
            runs,
            hint=[
                _("Set it equal to that share of $F$, and square both sides."),
                _(r"You need $\sqrt{{{F}(1 - {F})/n}} = {share} \cdot {F}$.", F=F, share=share),
            ],
            working=[
                _(
                    r"We need $\sqrt{{F(1 - F)/n}} = {share}\,F$. Square both sides, cancel one "
                    "$F$, and solve for the number of runs:",
                    share=share,
                ),
                rf"$$n = \frac{{1 - F}}{{F \cdot {share}^2}} = "
                rf"\frac{{{tex(1 - F)}}}{{{tex(F * share**2)}}} = {tex(runs)}$$",
            ],
            mistakes=[
                Mistake(
                    _("absolute for relative"),
                    F * (1 - F) / share**2,
                    _("The error is to be a share of F, and not of 1."),
                ),
                Mistake(
                    _("not squared"),
                    runs * share,
                    _("The error falls with the square root of n, so square the share."),
                ),
                Mistake(
                    _("not squared"),
                    runs * share * F,
                    _("That sets the variance equal to the target. Square the target too."),
                ),
            ],
        ),
    )
