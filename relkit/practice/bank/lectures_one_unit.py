"""The lectures' worked examples on single units and life tests."""

from math import exp, log

from relkit import formulas
from relkit._base.notation import tex_number as tex
from relkit.lifetimes.normal import Lognormal
from relkit.lifetimes.weibull import Exponential
from relkit.practice.bank import slips
from relkit.practice.bank.wording import example, in_words
from relkit.practice.exercises import Problem
from relkit.practice.number_parts import Number, Probability
from relkit.practice.part import Mistake


@example(
    "microchip",
    "Microchips (Cancho)",
    chapter=3,
    mu=[9.65, 9.7, 9.75, 9.8],
    sigma=[0.1053, 0.15, 0.2],
    t=[20000, 19000, 21000],
)
def microchip(mu: float, sigma: float, t: int) -> Problem:
    z = (log(t) - mu) / sigma
    return Problem(
        rf"A microchip's life $T$, in hours, is lognormal: $\ln T$ has mean {mu} and standard "
        rf"deviation {sigma}.",
        Probability(
            f"What is its reliability at {t} h?",
            Lognormal(mu, sigma).reliability(t),
            digits=1,
            hint=[
                r"Find the standard score $z = (\ln t - \mu)/\sigma$. Then $R = \Phi(-z)$.",
                rf"Here $z = (\ln {t} - {mu})/{sigma}$, with the natural logarithm.",
                rf"Start from $\ln {t} = {log(t):.4f}$, and keep all those decimals.",
            ],
            working=[
                rf"The chip survives if $\ln T$ exceeds $\ln {t}$. As $\ln T$ is normal, turn "
                rf"that into a standard score, $z = {tex(z)}$, and take the area above it.",
                formulas.lognormal_reliability.steps(mu, sigma, t),
            ],
            mistakes=[
                Mistake("z for R", z, "That is the standard score z. Now look up Φ(−z)."),
                Mistake(
                    "σ left out",
                    Lognormal(mu, 1).reliability(t),
                    "You did not divide ln t − μ by σ.",
                ),
            ],
        ),
    )


def _constant_rate_part(rate: float, t: int) -> Probability:
    return Probability(
        f"What is the probability that it survives {t} h?",
        Exponential(rate).reliability(t),
        hint=[
            r"With a constant hazard, $R = e^{-\lambda t}$.",
            rf"Start with the exponent, $\lambda t = {tex(rate)} \times {t}$.",
        ],
        working=[
            f"The hazard is constant, so the area under it is the rate times the {t} h. The "
            "reliability is the exponential of minus that area.",
            formulas.exponential_reliability.steps(rate, t),
        ],
        mistakes=[slips.sign(exp(rate * t)), slips.linear(1 - rate * t)],
    )


@example(
    "one-pump",
    "One pump (Cancho)",
    chapter=3,
    rate=[0.02, 0.01, 0.015, 0.025],
    t=[150, 80, 120, 180],
)
def one_pump(rate: float, t: int) -> Problem:
    return Problem(f"A pump fails at a constant {rate} per hour.", _constant_rate_part(rate, t))


@example(
    "rate-with-repair",
    "A test with repair (board notes)",
    chapter=7,
    n=[40, 25, 30, 60],
    f=[5, 3, 4, 7],
    t=[50, 80, 120],
)
def rate_with_repair(n: int, f: int, t: int) -> Problem:
    rate = formulas.rate_with_repair(f, n, t)
    return Problem(
        f"{n} units are tested for {t} h. There are {f} failures, and each failed unit is "
        f"repaired and put back at once.",
        Number(
            "Estimate the failure rate.",
            rate,
            unit="per h",
            digits=2,
            hint=[
                "Divide the failures by the total hours that all the units ran.",
                f"Failed units go back at once, so each of the {n} runs for the whole {t} h.",
            ],
            working=[
                f"With instant repair all {n} units run for the whole {t} h, which makes {n * t} "
                f"h on test. The rate is the {f} failures divided by that time.",
                formulas.rate_with_repair.steps(f, n, t),
            ],
            mistakes=[
                slips.survivors_left_out(1 / t),
                slips.mean_for_rate(1 / rate),
                Mistake(
                    "share for rate",
                    f / n,
                    "That is failures per unit. A rate also divides by the time.",
                ),
            ],
        ),
    )


@example(
    "rate-without-repair",
    "A test without repair (board notes)",
    chapter=7,
    n=[40, 15, 20, 25],
    times=[(2, 8, 20, 30, 40), (3, 11, 17, 42), (5, 9, 14, 22, 31, 45)],
    t=[50, 60, 80],
)
def rate_without_repair(n: int, times: tuple[int, ...], t: int) -> Problem:
    rate = formulas.rate_without_repair(times, n, t)
    return Problem(
        f"{n} units are tested for {t} h. Failures come at {in_words(times)} h, and "
        f"failed units are not put back.",
        Number(
            "Estimate the failure rate.",
            rate,
            unit="per h",
            digits=2,
            hint=[
                "A failed unit ran until it failed. Each survivor ran for the whole test.",
                f"Add the {len(times)} failure times, and {t} h for each of the {n - len(times)} "
                "survivors.",
                "Divide the number of failures by that total.",
            ],
            working=[
                f"The failed units ran for {sum(times)} h in all, and the {n - len(times)} "
                f"survivors for {t} h each. The rate is the {len(times)} failures divided by the "
                "total time.",
                formulas.rate_without_repair.steps(times, n, t),
            ],
            mistakes=[
                slips.survivors_left_out(len(times) / sum(times)),
                slips.mean_for_rate(1 / rate),
                slips.as_repaired(len(times) / (n * t)),
            ],
        ),
    )


_RATES, _TEST_HOURS = [2.5e-5, 3e-5, 4e-5, 6e-5], [5000, 4000, 6000, 8000]


def _electronic(rate: float) -> str:
    return f"An electronic part has a constant hazard of ${tex(rate)}$ per hour."


@example(
    "electronic-survival",
    "An electronic part (Fogliatto & Ribeiro)",
    chapter=2,
    rate=_RATES,
    t=[10000, 8000, 15000],
)
def electronic_survival(rate: float, t: int) -> Problem:
    return Problem(_electronic(rate), _constant_rate_part(rate, t))


@example(
    "electronic-failure",
    "The part on test (Fogliatto & Ribeiro)",
    chapter=2,
    rate=_RATES,
    t=_TEST_HOURS,
)
def electronic_failure(rate: float, t: int) -> Problem:
    return Problem(
        _electronic(rate),
        Probability(
            f"What is the probability that it fails within {t} h?",
            Exponential(rate).unreliability(t),
            hint=[
                "Find the reliability first.",
                r"With a constant hazard $R = e^{-\lambda t}$, and failing is its complement.",
                rf"The exponent is $\lambda t = {tex(rate)} \times {t}$.",
            ],
            working=[
                f"The area under a constant hazard is the rate times the {t} h. That gives the "
                "reliability, and failing is its complement.",
                formulas.unreliability_from_hazard.steps(rate, t),
            ],
            mistakes=[slips.linear(rate * t), slips.sign(1 - exp(rate * t))],
        ),
    )


@example(
    "electronic-lot",
    "A lot on test (Fogliatto & Ribeiro)",
    chapter=2,
    rate=_RATES,
    t=_TEST_HOURS,
    n=[2000, 1500, 3000],
)
def electronic_lot(rate: float, t: int, n: int) -> Problem:
    F = Exponential(rate).unreliability(t)
    return Problem(
        f"{_electronic(rate)} A lot of {n} is tested for {t} h, without replacement.",
        Number(
            "How many are expected to fail?",
            n * F,
            hint=[
                "Multiply the size of the lot by each part's probability of failure.",
                rf"Each of the {n} parts fails with probability $F = 1 - e^{{-\lambda t}}$.",
                rf"The exponent is $\lambda t = {tex(rate)} \times {t}$.",
            ],
            working=[
                f"First find the chance that one part fails within {t} h, from the area under "
                "its hazard.",
                formulas.unreliability_from_hazard.steps(rate, t),
                f"On average that share of the {n} parts will fail.",
                formulas.expected_failures.steps(n, F),
            ],
            mistakes=[
                slips.linear(n * rate * t),
                Mistake(
                    "survivors for failures", n * (1 - F), "That is the number expected to survive."
                ),
            ],
        ),
    )
