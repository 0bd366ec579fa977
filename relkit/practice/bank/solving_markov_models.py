"""Sheet 12."""

from math import exp

import sympy

from relkit import formulas
from relkit._base.notation import tex_number as tex
from relkit.lifetimes.weibull import Weibull
from relkit.markov.chain import MarkovChain
from relkit.practice.bank.models import one_unit, pair
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Number, Probability
from relkit.practice.other_parts import Algebra, Choice
from relkit.practice.part import Mistake


@define(
    "one-small-step",
    "One small step",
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
        rf"A unit is up at $t = 0$, and has $\lambda = {rate}$ and $\mu = {repair}$ per hour. "
        rf"Approximate $e^{{\mathbf Qt}}$ by the three terms $\mathbf I + \mathbf Qt + (\mathbf "
        rf"Qt)^2/2$.",
        Probability(
            f"What does that give for the probability of being down at $t = {h}$ h?",
            first + second,
            hint=[
                r"Start from $\mathbf P(0) = (1, 0)$, and apply $\mathbf Q$ twice.",
                rf"The columns of $\mathbf Q$ are $(-{rate}, {rate})$ and $({repair}, -{repair})$.",
                r"$\mathbf{QP}(0)$ is the first column. Multiply that by $\mathbf Q$ again.",
            ],
            working=[
                r"Apply each term to the start, $\mathbf P(0) = (1, 0)$, and keep the second "
                r"entry, which is for the down state. The first term gives 0.",
                r"The second entry of $\mathbf{QP}(0)$ is $\lambda$, and that of $\mathbf "
                r"Q^2\mathbf P(0)$ is $-\lambda(\lambda + \mu)$.",
                rf"$$\lambda t - \lambda(\lambda + \mu)t^2/2 = {tex(first)} - {tex(-second)}$$",
                f"The exact value is {chain.unavailability(h):.4f}.",
            ],
            mistakes=[
                Mistake("two terms only", first, "That stops at Qt. Add the term in t²."),
                Mistake(
                    "entries squared",
                    first + first**2 / 2,
                    "Q² is a matrix product, and not the square of each entry.",
                ),
                Mistake("factorial left out", first + 2 * second, "Divide the third term by 2."),
            ],
        ),
        diagram=chain,
    )


@define("back-from-laplace", "Back from Laplace", chapter=12, a=[2, 1, 4], b=[3, 5, 6])
def back_from_laplace(a: int, b: int) -> Problem:
    t = sympy.Symbol("t", positive=True)
    chain = MarkovChain({("new", "damaged"): a, ("damaged", "failed"): b}, up=["new", "damaged"])
    P2 = chain.probabilities(t)[1]
    return Problem(
        rf"A part goes from new to damaged at {a} per year, and from damaged to failed at {b} "
        rf"per year. The probability of being damaged has the transform $P_2(s) = "
        rf"\dfrac{{{a}}}{{(s + {a})(s + {b})}}$. Recall that $1/(s + c)$ comes from $e^{{-ct}}$.",
        Algebra(
            "Find $P_2(t)$.",
            P2,
            symbols={"t": (0.05, 0.8)},
            hint=[
                "Split it into two partial fractions, and check that $P_2(0) = 0$.",
                f"Write $P_2(s) = A/(s + {a}) + B/(s + {b})$.",
                f"To find $A$, multiply through by $s + {a}$, and put $s = -{a}$.",
            ],
            working=[
                f"Split the transform into partial fractions. Multiplying by $s + {a}$ and "
                f"putting $s = -{a}$ gives the first coefficient. The second is its negative, "
                f"since $P_2(0) = 0$.",
                rf"$$P_2(s) = \frac{{{a}}}{{{b} - {a}}}\left(\frac{{1}}{{s + {a}}} - "
                rf"\frac{{1}}{{s + {b}}}\right)$$",
                f"The two fractions turn back into $e^{{-{a}t}}$ and $e^{{-{b}t}}$.",
            ],
            mistakes=[
                Mistake(
                    "signs swapped", -P2, "That is negative. Check the signs of the two fractions."
                ),
                Mistake(
                    "product of transforms",
                    a * sympy.exp(-(a + b) * t),
                    "A product of transforms is not the transform of the product. Use partial "
                    "fractions.",
                ),
            ],
        ),
        Choice(
            "If the two rates were equal, which method would break down?",
            "Eigenvalues",
            hint=[
                "With equal rates, can $P_2(t)$ still be a sum of plain exponentials?",
                f"Put {a} in place of {b}: the transform has $(s + {a})^2$ below the line. Which "
                f"method builds its answer from plain exponentials alone?",
            ],
            working=[
                r"With equal rates the answer has a term $t\,e^{-at}$, and $\mathbf Q$ has too "
                r"few eigenvectors. Laplace just gets a repeated root."
            ],
            mistakes=[
                Mistake(
                    "uniformization doubted",
                    "Uniformization",
                    "It only multiplies by a matrix of probabilities, whatever the rates.",
                ),
                Mistake("Runge–Kutta doubted", "Runge–Kutta", "It only needs a short enough step."),
            ],
        ),
        diagram=chain,
    )


@define(
    "set-the-clock",
    "Set the clock",
    chapter=12,
    rate=[0.1, 0.05, 0.15],
    repair=[0.4, 0.3, 0.5],
    t=[4, 3, 6],
)
def set_the_clock(rate: float, repair: float, t: int) -> Problem:
    chain = pair(2 * rate, rate, repair, repair)
    clock = -chain.generator().diagonal().min()
    return Problem(
        "The chain in the diagram, with rates per hour, is to be solved by uniformization.",
        Number(
            r"What is the smallest clock rate $\Lambda$ that can be used?",
            clock,
            unit="per h",
            digits=2,
            hint=[
                "Find the total rate out of each state.",
                f"Two arrows leave the middle state, at {rate} and {repair}. The clock must keep "
                f"up with the busiest state.",
            ],
            working=[
                "The clock must tick at least as fast as any state is left, so add up the arrows "
                "out of each state.",
                f"The totals are {tex(2 * rate)}, {tex(rate + repair)} and {repair}. Take the "
                f"largest.",
            ],
            mistakes=[
                Mistake(
                    "largest arrow",
                    repair,
                    "That is the largest single rate. The middle state has two arrows out.",
                ),
                Mistake(
                    "all arrows",
                    3 * rate + 2 * repair,
                    "That would work, but is more than is needed. Look at one state at a time.",
                ),
            ],
        ),
        Probability(
            f"With that clock, what is the error bound at $t = {t}$ h if only the terms for 0, 1 "
            f"and 2 ticks are kept?",
            chain.solve(t, "uniformization", terms=3).error_bound,
            follows=("a", lambda given: formulas.truncation_error(given, t, 2)),
            hint=[
                "It is the Poisson probability of more than two ticks.",
                rf"The mean number of ticks is $\Lambda t$, with $t = {t}$.",
                "Add the Poisson probabilities of 0, 1 and 2 ticks, and see what is left of 1.",
            ],
            working=[
                rf"The clock rate is the largest total rate out, {clock:g}, so the number of "
                rf"ticks is Poisson with the mean ${clock:g} \cdot {t}$. The bound is the weight "
                rf"that is left out, which is 1 minus that of 0, 1 and 2 ticks:",
                formulas.truncation_error.steps(clock, t, 2),
            ],
            mistakes=[
                Mistake(
                    "next term only",
                    formulas.poisson_probability(3, clock, t),
                    "That is the first term left out. Add all the later ones too.",
                ),
                Mistake(
                    "one term short",
                    formulas.truncation_error(clock, t, 1),
                    "The term for two ticks is kept.",
                ),
            ],
        ),
        diagram=chain,
    )


@define(
    "end-point-error", "Averaging the ends", chapter=12, scale=[100, 80, 120], step=[50, 40, 60]
)
def end_point_error(scale: int, step: int) -> Problem:
    life = Weibull(3, scale)
    chain, end = MarkovChain.from_system(life), life.hazard(step)
    return Problem(
        f"A unit with no repair has a Weibull life with shape 3 and scale {scale} h. It is "
        f"solved in a single step from 0 to {step} h, with its hazard held at the average of the "
        f"two end values.",
        Probability(
            f"What does that give for $F({step})$?",
            chain.unreliability(step, method="end-point-average", step=step),
            hint=[
                "Find the hazard at both ends, and treat their average as a constant rate.",
                rf"The hazard is $h(t) = (3/{scale})(t/{scale})^2$.",
                f"It is 0 at the start, so the average is half of $h({step})$.",
            ],
            working=[
                "The hazard is 0 at the start. At the end:",
                formulas.weibull_hazard.steps(3, scale, step),
                f"The average is half of that. Hold it constant for {step} h, as for an "
                f"exponential life:",
                rf"$$F \approx 1 - e^{{-{tex(end / 2)} \cdot {step}}}$$",
                f"The exact value is {life.unreliability(step):.4f}.",
            ],
            mistakes=[
                Mistake(
                    "exact for averaged",
                    life.unreliability(step),
                    "That is the exact value. The question asks what the method gives.",
                ),
                Mistake(
                    "end value only",
                    1 - exp(-end * step),
                    "Average that hazard with the one at the start.",
                ),
            ],
        ),
    )


@define(
    "enough-runs", "Enough runs", chapter=12, F=[0.002, 0.001, 0.004, 0.005], share=[0.1, 0.05, 0.2]
)
def enough_runs(F: float, share: float) -> Problem:
    runs = (1 - F) / (F * share**2)
    return Problem(
        rf"You are planning a simulation of a system whose probability of failure is about $F = "
        rf"{F}$. From $n$ runs, the estimate has a standard deviation of $\sqrt{{F(1 - F)/n}}$.",
        Number(
            f"How many runs make that standard deviation {100 * share:g} % of $F$?",
            runs,
            hint=[
                "Set it equal to that share of $F$, and square both sides.",
                rf"You need $\sqrt{{{F}(1 - {F})/n}} = {share} \cdot {F}$.",
            ],
            working=[
                rf"We need $\sqrt{{F(1 - F)/n}} = {share}\,F$. Square both sides, cancel one $F$, "
                rf"and solve for the number of runs:",
                rf"$$n = \frac{{1 - F}}{{F \cdot {share}^2}} = "
                rf"\frac{{{tex(1 - F)}}}{{{tex(F * share**2)}}} = {tex(runs)}$$",
            ],
            mistakes=[
                Mistake(
                    "absolute for relative",
                    F * (1 - F) / share**2,
                    "The error is to be a share of F, and not of 1.",
                ),
                Mistake(
                    "not squared",
                    runs * share,
                    "The error falls with the square root of n, so square the share.",
                ),
            ],
        ),
    )
