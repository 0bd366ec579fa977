"""Sheet 03: choosing a family, and finding its parameters."""

from math import exp, log
from typing import Any

from scipy.special import ndtr, ndtri

from relkit._base.notation import tex_number as tex
from relkit.lifetimes.weibull import Weibull
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Number, Probability
from relkit.practice.other_parts import Choice
from relkit.practice.part import Mistake

# For each family: a story, what matters in it, and what the family describes.
LIVES = {
    "Lognormal": (
        "A crack in a crane's hook grows at each lift by a random percentage of its present "
        "length. The hook fails when the crack is too long.",
        "Each lift multiplies the damage by a random factor.",
        "damage that multiplies",
    ),
    "Exponential": (
        "A mast's radio does not age. It fails at the first lightning strike, which is as likely "
        "on any day as on any other.",
        "An old radio runs the same risk as a new one.",
        "a single shock that ignores age",
    ),
    "Normal": (
        "A tram's contact strip loses a thin, similar layer on each of thousands of trips, "
        "however worn it is. It fails when it is worn through.",
        "The total loss is a sum of many small, similar losses.",
        "wear that adds up",
    ),
    "Weibull": (
        "A long cable has thousands of tiny flaws, and each weakens with age. It fails as soon "
        "as the worst flaw gives way.",
        "The cable's life is the shortest of its flaws' lives.",
        "the weakest of many flaws",
    ),
    "Gamma": (
        "A surge arrester absorbs two surges and is destroyed by the third. Surges come at "
        "random, at a constant rate.",
        "The life is the sum of three waits for a surge.",
        "the last of several shocks",
    ),
}
COUNTS = {
    "Binomial": (
        "Twelve new units are installed, and those that fail are not replaced. You count the "
        "failures in the first year.",
        "Each of twelve units fails once or not at all.",
        "failures among a fixed number of units",
    ),
    "Poisson": (
        "A lamp with a constant failure rate is replaced at once whenever it fails. You count "
        "the failures in a year.",
        "Failures keep coming at one rate, with no upper limit.",
        "failures at a constant rate over a stretch of time",
    ),
}


def _family(
    question: str, right: str, families: dict[str, tuple[str, str, str]], idea: str
) -> Choice:
    story, clue, suits = families[right]
    return Choice(
        f"{story} {question}",
        right,
        hint=[idea, f"{clue} Compare that with the summary of chapter 03."],
        working=[f"{clue} That is a case of {suits}, which is what this family describes."],
        mistakes=[
            Mistake(f"chose {name}", name, f"That family suits {use}. Is that the story here?")
            for name, (_, _, use) in families.items()
            if name != right
        ],
    )


@define(
    "pick-a-family",
    "Which distribution?",
    chapter=3,
    first=[0, 1, 2, 3, 4],
    step=[3, 1, 2, 4],
    count=[0, 1],
)
def pick_a_family(first: int, step: int, count: int) -> Problem:
    names, ask = list(LIVES), "Which family suits its life best?"
    idea = "Ask how the damage comes about, and whether age matters."
    return Problem(
        "You have no failure data yet. Choose each distribution from the way the failures arise.",
        _family(ask, names[first], LIVES, idea),
        _family(ask, names[(first + step) % len(names)], LIVES, idea),
        _family(
            "Which distribution does the count have?",
            list(COUNTS)[count],
            COUNTS,
            "Is there a largest possible count?",
        ),
    )


@define(
    "lognormal-repairs",
    "How long will the repair take?",
    chapter=3,
    median=[4, 3, 5],
    sigma=[0.8, 0.6, 0.7],
    limit=[9, 8, 12],
)
def lognormal_repairs(median: int, sigma: float, limit: int) -> Problem:
    mu, z95 = log(median), ndtri(0.95)
    z, promise = (log(limit) - mu) / sigma, median * exp(z95 * sigma)
    return Problem(
        rf"The time $T$ to repair a conveyor, in hours, is lognormal. Half of all repairs take "
        rf"less than {median} h, and $\ln T$ has the standard deviation $\sigma = {sigma}$. Use "
        rf"a table of $\Phi$, or relkit.",
        Number(
            r"What is $\mu$, the mean of $\ln T$?",
            mu,
            hint=[
                r"$\ln T$ is normal, so its mean is also its median.",
                rf"Half of the values of $\ln T$ lie below the logarithm of {median}.",
            ],
            working=[
                rf"Half of the values of $\ln T$ lie below $\ln {median}$. A normal's median is "
                rf"its mean, so $\mu = \ln {median} = {tex(mu)}$."
            ],
            mistakes=[
                Mistake("median for μ", median, "That is the median of T. μ belongs to ln T."),
                Mistake("log10 for ln", mu / log(10), "Use the natural logarithm."),
            ],
        ),
        Probability(
            f"What share of repairs takes more than {limit} h?",
            ndtr(-z),
            digits=2,
            follows=("a", lambda m: ndtr((m - log(limit)) / sigma)),
            hint=[
                "Take logarithms, and it becomes a question about a normal.",
                rf"Find $z = (\ln {limit} - \mu)/{sigma}$. You want the area to its right.",
            ],
            working=[
                rf"$\ln T$ is normal with mean $\ln {median}$, so the limit has the standard "
                rf"score $z = (\ln {limit} - \ln {median})/{sigma} = {tex(z)}$.",
                rf"Longer repairs lie to the right of it, where the area is $\Phi(-z) = "
                rf"{tex(ndtr(-z))}$.",
            ],
            mistakes=[
                Mistake("variance for σ", ndtr(-z / sigma), "Divide by σ, and not by its square."),
                Mistake(
                    "both tails",
                    2 * ndtr(-z),
                    "That counts both tails. Only the long repairs matter.",
                ),
            ],
        ),
        Number(
            "Within what time are 95 % of repairs finished?",
            promise,
            unit="h",
            follows=("a", lambda m: exp(m + z95 * sigma)),
            hint=[
                r"Find the 95 % point of $\ln T$, and then undo the logarithm.",
                rf"$\Phi(1.645) = 0.95$, so $\ln t = \mu + 1.645 \cdot {sigma}$.",
            ],
            working=[
                rf"Since $\Phi(1.645) = 0.95$, the point lies 1.645 standard deviations above "
                rf"the mean: $\ln t = \ln {median} + 1.645 \cdot {sigma} = "
                rf"{tex(log(promise), 4)}$.",
                rf"Undo the logarithm to get hours: $t = e^{{{tex(log(promise), 4)}}} = "
                rf"{tex(promise)}$.",
            ],
            mistakes=[
                Mistake(
                    "logarithm not undone", log(promise), "That is ln t. Turn it back into hours."
                ),
                Mistake(
                    "both tails",
                    median * exp(ndtri(0.975) * sigma),
                    "z = 1.96 leaves 2.5 % in each tail. Here all 5 % lie in the upper tail.",
                ),
            ],
        ),
    )


def _survival_curve(life: Weibull) -> Any:
    from relkit.figures.curves import plot

    picture = plot(life, "reliability", until=10_000)
    picture.axes[0].set(xticks=range(0, 10_001, 1000), yticks=[i / 10 for i in range(11)])
    picture.axes[0].grid(True)
    return picture


@define(
    "belt-curve",
    "A Weibull from its curve",
    chapter=3,
    scale=[6000, 4000, 5000, 7000],
    early=[0.94, 0.9, 0.92],
)
def belt_curve(scale: int, early: float) -> Problem:
    H = -log(early)
    shape = log(H) / log(1500 / scale)
    life = Weibull(shape, scale)
    return Problem(
        f"A maker gives this reliability curve for a drive belt, whose life is Weibull. The "
        f"small print adds that $R(1500) = {early}$.",
        Number(
            r"Read the scale $\alpha$ from the curve, to the nearest 1000 h.",
            scale,
            unit="h",
            digits=2,
            hint=[
                r"At $t = \alpha$, every Weibull has the same reliability.",
                r"$R(\alpha) = e^{-1}$. Go across from that height to the curve, and then down.",
            ],
            working=[
                rf"Whatever the shape, $R(\alpha) = e^{{-1}} = 0.368$. The curve falls to that "
                rf"height at {scale} h."
            ],
            mistakes=[
                Mistake(
                    "median for scale",
                    life.time_to_reliability(0.5),
                    "That is the median, where R = 0.5. More have failed by the age α.",
                ),
                Mistake(
                    "F for R",
                    life.time_to_reliability(1 - exp(-1)),
                    "There 63 % survive. At the age α, 63 % have failed.",
                ),
            ],
        ),
        Number(
            r"Use the small print to find the shape $\beta$.",
            shape,
            digits=2,
            follows=("a", lambda alpha: log(H) / log(1500 / alpha)),
            hint=[
                "Put the known point into the Weibull reliability, and take logarithms twice.",
                rf"The first logarithm gives $(1500/\alpha)^\beta = -\ln {early}$.",
            ],
            working=[
                rf"The curve passes $R = 0.368$ at $\alpha = {scale}$ h. The logarithm of "
                rf"$R(1500)$ then gives $(1500/{scale})^\beta = -\ln {early} = {tex(H)}$.",
                rf"A second logarithm brings the power down: $\beta = \ln {tex(H)} / "
                rf"\ln(1500/{scale}) = {tex(shape)}$.",
            ],
            mistakes=[
                Mistake("inverted ratio", 1 / shape, "That is 1/β. Turn the ratio over."),
                Mistake(
                    "multiplied by the shape",
                    H * scale / 1500,
                    "β is a power of t/α, and not a factor.",
                ),
            ],
        ),
        diagram=lambda: _survival_curve(life),
    )
