"""Sheet 03: choosing a family, and finding its parameters."""

from math import exp, log
from typing import Any

from scipy.special import ndtr, ndtri

from relkit._base.language import joined
from relkit._base.notation import tex_number as tex
from relkit.lifetimes.weibull import Weibull
from relkit.practice.bank.life_distributions import area_from_the_mean
from relkit.practice.bank.wording import _
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Number, Probability
from relkit.practice.other_parts import Choice
from relkit.practice.part import Mistake

# For each family: a story, what matters in it, and what the family describes.
LIVES = {
    _("Lognormal"): (
        _(
            "A crack in a crane's hook grows at each lift by a random percentage of its present "
            "length. The hook fails when the crack is too long."
        ),
        _("Each lift multiplies the damage by a random factor."),
        _("damage that multiplies"),
    ),
    _("Exponential"): (
        _(
            "A mast's radio does not age. It fails at the first lightning strike, which is as "
            "likely on any day as on any other."
        ),
        _("An old radio runs the same risk as a new one."),
        _("a single shock that ignores age"),
    ),
    _("Normal"): (
        _(
            "A tram's contact strip loses a thin, similar layer on each of thousands of trips, "
            "however worn it is. It fails when it is worn through."
        ),
        _("The total loss is a sum of many small, similar losses."),
        _("wear that adds up"),
    ),
    _("Weibull"): (
        _(
            "A long cable has thousands of tiny flaws, and each weakens with age. It fails as "
            "soon as the worst flaw gives way."
        ),
        _("The cable's life is the shortest of its flaws' lives."),
        _("the weakest of many flaws"),
    ),
    _("Gamma"): (
        _(
            "A surge arrester absorbs two surges and is destroyed by the third. Surges come at "
            "random, at a constant rate."
        ),
        _("The life is the sum of three waits for a surge."),
        _("the last of several shocks"),
    ),
}
COUNTS = {
    _("Binomial"): (
        _(
            "Twelve new units are installed, and those that fail are not replaced. You count the "
            "failures in the first year."
        ),
        _("Each of twelve units fails once or not at all."),
        _("failures among a fixed number of units"),
    ),
    _("Poisson"): (
        _(
            "A lamp with a constant failure rate is replaced at once whenever it fails. You count "
            "the failures in a year."
        ),
        _("Failures keep coming at one rate, with no upper limit."),
        _("failures at a constant rate over a stretch of time"),
    ),
}


def _family(
    question: str, right: str, families: dict[str, tuple[str, str, str]], idea: str
) -> Choice:
    story, clue, suits = families[right]
    return Choice(
        joined(" ", [story, question]),
        right,
        hint=[idea, _("{clue} Compare that with the summary of chapter 03.", clue=clue)],
        working=[
            _(
                "{clue} That is a case of {suits}, which is what this family describes.",
                clue=clue,
                suits=suits,
            )
        ],
        mistakes=[
            Mistake(
                _("chose {name}", name=name),
                name,
                _("That family suits {use}. Is that the story here?", use=use),
            )
            for name, (*_rest, use) in families.items()
            if name != right
        ],
    )


@define(
    "pick-a-family",
    _("Which distribution?"),
    chapter=3,
    first=[0, 1, 2, 3, 4],
    step=[3, 1, 2, 4],
    count=[0, 1],
)
def pick_a_family(first: int, step: int, count: int) -> Problem:
    names, ask = list(LIVES), _("Which family suits its life best?")
    idea = _("Ask how the damage comes about, and whether age matters.")
    return Problem(
        _(
            "You have no failure data yet. Choose each distribution from the way the failures "
            "arise."
        ),
        _family(ask, names[first], LIVES, idea),
        _family(ask, names[(first + step) % len(names)], LIVES, idea),
        _family(
            _("Which distribution does the count have?"),
            list(COUNTS)[count],
            COUNTS,
            _("Is there a largest possible count?"),
        ),
    )


@define(
    "lognormal-repairs",
    _("How long will the repair take?"),
    chapter=3,
    median=[4, 3, 5],
    sigma=[0.8, 0.6, 0.7],
    limit=[9, 8, 12],
)
def lognormal_repairs(median: int, sigma: float, limit: int) -> Problem:
    mu, z95 = log(median), ndtri(0.95)
    z, promise = (log(limit) - mu) / sigma, median * exp(z95 * sigma)
    return Problem(
        _(
            "The time $T$ to repair a conveyor, in hours, is lognormal. Half of all repairs take "
            r"less than {median} h, and $\ln T$ has the standard deviation $\sigma = {sigma}$. "
            r"Use a table of $\Phi$, or relkit.",
            median=median,
            sigma=sigma,
        ),
        Number(
            _(r"What is $\mu$, the mean of $\ln T$?"),
            mu,
            hint=[
                _(r"$\ln T$ is normal, so its mean is also its median."),
                _(
                    r"Half of the values of $\ln T$ lie below the logarithm of {median}.",
                    median=median,
                ),
            ],
            working=[
                _(
                    r"Half of the values of $\ln T$ lie below $\ln {median}$. A normal's median "
                    r"is its mean, so $\mu = \ln {median} = {mu}$.",
                    median=median,
                    mu=tex(mu),
                )
            ],
            mistakes=[
                Mistake(
                    _("median for μ"), median, _("That is the median of T. μ belongs to ln T.")
                ),
                Mistake(_("log10 for ln"), mu / log(10), _("Use the natural logarithm.")),
            ],
        ),
        Probability(
            _("What share of repairs takes more than {limit} h?", limit=limit),
            ndtr(-z),
            digits=2,
            follows=("a", lambda m: ndtr((m - log(limit)) / sigma)),
            hint=[
                _("Take logarithms, and it becomes a question about a normal."),
                _(
                    r"Find $z = (\ln {limit} - \mu)/{sigma}$. You want the area to its right.",
                    limit=limit,
                    sigma=sigma,
                ),
            ],
            working=[
                _(
                    r"$\ln T$ is normal with mean $\ln {median}$, so the limit has the standard "
                    r"score $z = (\ln {limit} - \ln {median})/{sigma} = {z}$.",
                    median=median,
                    limit=limit,
                    sigma=sigma,
                    z=tex(z),
                ),
                _(
                    r"Longer repairs lie to the right of it, where the area is $\Phi(-z) = "
                    "{area}$.",
                    area=tex(ndtr(-z)),
                ),
            ],
            mistakes=[
                Mistake(
                    _("variance for σ"), ndtr(-z / sigma), _("Divide by σ, and not by its square.")
                ),
                Mistake(
                    _("both tails"),
                    2 * ndtr(-z),
                    _("That counts both tails. Only the long repairs matter."),
                ),
                *[area_from_the_mean(ndtr(z) - 0.5)] * bool(abs(ndtr(-z) - 0.25) > 0.01),
            ],
        ),
        Number(
            _("Within what time are 95 % of repairs finished?"),
            promise,
            unit="h",
            follows=("a", lambda m: exp(m + z95 * sigma)),
            hint=[
                _(r"Find the 95 % point of $\ln T$, and then undo the logarithm."),
                _(r"$\Phi(1.645) = 0.95$, so $\ln t = \mu + 1.645 \cdot {sigma}$.", sigma=sigma),
            ],
            working=[
                _(
                    r"Since $\Phi(1.645) = 0.95$, the point lies 1.645 standard deviations above "
                    r"the mean: $\ln t = \ln {median} + 1.645 \cdot {sigma} = {log}$.",
                    median=median,
                    sigma=sigma,
                    log=tex(log(promise), 4),
                ),
                _(
                    "Undo the logarithm to get hours: $t = e^{{{log}}} = {promise}$.",
                    log=tex(log(promise), 4),
                    promise=tex(promise),
                ),
            ],
            mistakes=[
                Mistake(
                    _("logarithm not undone"),
                    log(promise),
                    _("That is ln t. Turn it back into hours."),
                ),
                Mistake(
                    _("both tails"),
                    median * exp(ndtri(0.975) * sigma),
                    _("z = 1.96 leaves 2.5 % in each tail. Here all 5 % lie in the upper tail."),
                ),
                Mistake(
                    _("assumed normal"),
                    median + z95 * sigma,
                    _("That treats T as normal. It is ln T that is normal, and σ belongs to it."),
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
    _("A Weibull from its curve"),
    chapter=3,
    scale=[6000, 4000, 5000, 7000],
    early=[0.94, 0.9, 0.92],
)
def belt_curve(scale: int, early: float) -> Problem:
    H = -log(early)
    shape = log(H) / log(1500 / scale)
    life = Weibull(shape, scale)
    median, too_high = (float(life.time_to_reliability(R)) for R in (0.5, 1 - exp(-1)))
    on_grid = round(too_high, -3)
    to_the_grid = Mistake(
        _("F for R"),
        on_grid,
        _("Did you read the curve too high up? At the age α, 63 % have failed."),
    )
    return Problem(
        _(
            "A maker gives this reliability curve for a drive belt, whose life is Weibull. The "
            "small print adds that $R(1500) = {early}$.",
            early=early,
        ),
        Number(
            _(r"Read the scale $\alpha$ from the curve, to the nearest 1000 h."),
            scale,
            unit="h",
            digits=2,
            hint=[
                _(r"At $t = \alpha$, every Weibull has the same reliability."),
                _(r"$R(\alpha) = e^{-1}$. Go across from that height to the curve, and then down."),
            ],
            working=[
                _(
                    r"Whatever the shape, $R(\alpha) = e^{{-1}} = 0.368$. The curve falls to that "
                    "height at {scale} h.",
                    scale=scale,
                )
            ],
            mistakes=[
                Mistake(
                    _("median for scale"),
                    median,
                    _("That is the median, where R = 0.5. More have failed by the age α."),
                ),
                Mistake(
                    _("F for R"),
                    too_high,
                    _("There 63 % survive. At the age α, 63 % have failed."),
                ),
                *[to_the_grid] * (min(abs(on_grid - x) for x in (scale, median, too_high)) > 50),
            ],
        ),
        Number(
            _(r"Use the small print to find the shape $\beta$."),
            shape,
            digits=2,
            follows=("a", lambda alpha: log(H) / log(1500 / alpha)),
            hint=[
                _("Put the known point into the Weibull reliability, and take logarithms twice."),
                _(r"The first logarithm gives $(1500/\alpha)^\beta = -\ln {early}$.", early=early),
            ],
            working=[
                _(
                    r"The curve passes $R = 0.368$ at $\alpha = {scale}$ h. The logarithm of "
                    r"$R(1500)$ then gives $(1500/{scale})^\beta = -\ln {early} = {H}$.",
                    scale=scale,
                    early=early,
                    H=tex(H),
                ),
                _(
                    r"A second logarithm brings the power down: $\beta = \ln {H} / "
                    r"\ln(1500/{scale}) = {shape}$.",
                    H=tex(H),
                    scale=scale,
                    shape=tex(shape),
                ),
            ],
            mistakes=[
                Mistake(_("inverted ratio"), 1 / shape, _("That is 1/β. Turn the ratio over.")),
                Mistake(
                    _("multiplied by the shape"),
                    H * scale / 1500,
                    _("β is a power of t/α, and not a factor."),
                ),
                Mistake(
                    _("one logarithm only"),
                    log(early) / log(1500 / scale),
                    _(
                        "One logarithm only removes the exponential. Take a second, of both "
                        "sides, to bring β down."
                    ),
                ),
            ],
        ),
        diagram=lambda: _survival_curve(life),
    )
