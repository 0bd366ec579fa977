"""The lectures' worked examples on single units and life tests."""

from math import exp, log

from relkit import formulas
from relkit._base.notation import tex_number as tex
from relkit.lifetimes.normal import Lognormal
from relkit.lifetimes.weibull import Exponential
from relkit.practice.bank import slips
from relkit.practice.bank.wording import _, example, in_words
from relkit.practice.exercises import Problem
from relkit.practice.number_parts import Number, Probability
from relkit.practice.part import Mistake


@example(
    "microchip",
    _("Microchips (Cancho)"),
    chapter=3,
    mu=[9.65, 9.7, 9.75, 9.8],
    sigma=[0.1053, 0.15, 0.2],
    t=[20000, 19000, 21000],
)
def microchip(mu: float, sigma: float, t: int) -> Problem:
    z = (log(t) - mu) / sigma
    return Problem(
        _(
            r"A microchip's life $T$, in hours, is lognormal: $\ln T$ has mean {mu} and standard "
            "deviation {sigma}.",
            mu=mu,
            sigma=sigma,
        ),
        Probability(
            _("What is its reliability at {t} h?", t=t),
            Lognormal(mu, sigma).reliability(t),
            digits=1,
            hint=[
                _(r"Find the standard score $z = (\ln t - \mu)/\sigma$. Then $R = \Phi(-z)$."),
                _(
                    r"Here $z = (\ln {t} - {mu})/{sigma}$, with the natural logarithm.",
                    t=t,
                    mu=mu,
                    sigma=sigma,
                ),
                _(
                    r"Start from $\ln {t} = {log:.4f}$, and keep all those decimals.",
                    t=t,
                    log=log(t),
                ),
            ],
            working=[
                _(
                    r"The chip survives if $\ln T$ exceeds $\ln {t}$. As $\ln T$ is normal, turn "
                    "that into a standard score, $z = {z}$, and take the area above it.",
                    t=t,
                    z=tex(z),
                ),
                formulas.lognormal_reliability.steps(mu, sigma, t),
            ],
            mistakes=[
                Mistake(_("z for R"), z, _("That is the standard score z. Now look up Φ(−z).")),
                Mistake(
                    _("σ left out"),
                    Lognormal(mu, 1).reliability(t),
                    _("You did not divide ln t − μ by σ."),
                ),
            ],
        ),
    )


def _constant_rate_part(rate: float, t: int) -> Probability:
    return Probability(
        _("What is the probability that it survives {t} h?", t=t),
        Exponential(rate).reliability(t),
        hint=[
            _(r"With a constant hazard, $R = e^{-\lambda t}$."),
            _(r"Start with the exponent, $\lambda t = {rate} \times {t}$.", rate=tex(rate), t=t),
        ],
        working=[
            _(
                "The hazard is constant, so the area under it is the rate times the {t} h. The "
                "reliability is the exponential of minus that area.",
                t=t,
            ),
            formulas.exponential_reliability.steps(rate, t),
        ],
        mistakes=[slips.sign(exp(rate * t)), slips.linear(1 - rate * t)],
    )


@example(
    "one-pump",
    _("One pump (Cancho)"),
    chapter=3,
    rate=[0.02, 0.01, 0.015, 0.025],
    t=[150, 80, 120, 180],
)
def one_pump(rate: float, t: int) -> Problem:
    return Problem(
        _("A pump fails at a constant {rate} per hour.", rate=rate), _constant_rate_part(rate, t)
    )


@example(
    "rate-with-repair",
    _("A test with repair"),
    chapter=7,
    n=[40, 25, 30, 60],
    f=[5, 3, 4, 7],
    t=[50, 80, 120],
)
def rate_with_repair(n: int, f: int, t: int) -> Problem:
    rate = formulas.rate_with_repair(f, n, t)
    return Problem(
        _(
            "{n} units are tested for {t} h. There are {f} failures, and each failed unit is "
            "repaired and put back at once.",
            n=n,
            t=t,
            f=f,
        ),
        Number(
            _("Estimate the failure rate."),
            rate,
            unit="per h",
            digits=2,
            hint=[
                _("Divide the failures by the total hours that all the units ran."),
                _(
                    "Failed units go back at once, so each of the {n} runs for the whole {t} h.",
                    n=n,
                    t=t,
                ),
            ],
            working=[
                _(
                    "With instant repair all {n} units run for the whole {t} h, which makes "
                    "{hours} h on test. The rate is the {f} failures divided by that time.",
                    n=n,
                    t=t,
                    hours=n * t,
                    f=f,
                ),
                formulas.rate_with_repair.steps(f, n, t),
            ],
            mistakes=[
                slips.survivors_left_out(1 / t),
                slips.mean_for_rate(1 / rate),
                Mistake(
                    _("share for rate"),
                    f / n,
                    _("That is failures per unit. A rate also divides by the time."),
                ),
            ],
        ),
    )


@example(
    "rate-without-repair",
    _("A test without repair"),
    chapter=7,
    n=[40, 15, 20, 25],
    times=[(2, 8, 20, 30, 40), (3, 11, 17, 42), (5, 9, 14, 22, 31, 45)],
    t=[50, 60, 80],
)
def rate_without_repair(n: int, times: tuple[int, ...], t: int) -> Problem:
    rate = formulas.rate_without_repair(times, n, t)
    return Problem(
        _(
            "{n} units are tested for {t} h. Failures come at {times} h, and failed units are not "
            "put back.",
            n=n,
            t=t,
            times=in_words(times),
        ),
        Number(
            _("Estimate the failure rate."),
            rate,
            unit="per h",
            digits=2,
            hint=[
                _("A failed unit ran until it failed. Each survivor ran for the whole test."),
                _(
                    "Add the {failures} failure times, and {t} h for each of the {survivors} "
                    "survivors.",
                    failures=len(times),
                    t=t,
                    survivors=n - len(times),
                ),
                _("Divide the number of failures by that total."),
            ],
            working=[
                _(
                    "The failed units ran for {hours} h in all, and the {survivors} survivors for "
                    "{t} h each. The rate is the {failures} failures divided by the total time.",
                    hours=sum(times),
                    survivors=n - len(times),
                    t=t,
                    failures=len(times),
                ),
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
    return _("An electronic part has a constant hazard of ${rate}$ per hour.", rate=tex(rate))


@example(
    "electronic-survival",
    _("An electronic part (Fogliatto & Ribeiro)"),
    chapter=2,
    rate=_RATES,
    t=[10000, 8000, 15000],
)
def electronic_survival(rate: float, t: int) -> Problem:
    return Problem(_electronic(rate), _constant_rate_part(rate, t))


@example(
    "electronic-failure",
    _("The part on test (Fogliatto & Ribeiro)"),
    chapter=2,
    rate=_RATES,
    t=_TEST_HOURS,
)
def electronic_failure(rate: float, t: int) -> Problem:
    return Problem(
        _electronic(rate),
        Probability(
            _("What is the probability that it fails within {t} h?", t=t),
            Exponential(rate).unreliability(t),
            hint=[
                _("Find the reliability first."),
                _(r"With a constant hazard $R = e^{-\lambda t}$, and failing is its complement."),
                _(r"The exponent is $\lambda t = {rate} \times {t}$.", rate=tex(rate), t=t),
            ],
            working=[
                _(
                    "The area under a constant hazard is the rate times the {t} h. That gives the "
                    "reliability, and failing is its complement.",
                    t=t,
                ),
                formulas.unreliability_from_hazard.steps(rate, t),
            ],
            mistakes=[slips.linear(rate * t), slips.sign(1 - exp(rate * t))],
        ),
    )


@example(
    "electronic-lot",
    _("A lot on test (Fogliatto & Ribeiro)"),
    chapter=2,
    rate=_RATES,
    t=_TEST_HOURS,
    n=[2000, 1500, 3000],
)
def electronic_lot(rate: float, t: int, n: int) -> Problem:
    F = Exponential(rate).unreliability(t)
    return Problem(
        _(
            "{electronic} A lot of {n} is tested for {t} h, without replacement.",
            electronic=_electronic(rate),
            n=n,
            t=t,
        ),
        Number(
            _("How many are expected to fail?"),
            n * F,
            hint=[
                _("Multiply the size of the lot by each part's probability of failure."),
                _(r"Each of the {n} parts fails with probability $F = 1 - e^{{-\lambda t}}$.", n=n),
                _(r"The exponent is $\lambda t = {rate} \times {t}$.", rate=tex(rate), t=t),
            ],
            working=[
                _(
                    "First find the chance that one part fails within {t} h, from the area under "
                    "its hazard.",
                    t=t,
                ),
                formulas.unreliability_from_hazard.steps(rate, t),
                _("On average that share of the {n} parts will fail.", n=n),
                formulas.expected_failures.steps(n, F),
            ],
            mistakes=[
                slips.linear(n * rate * t),
                Mistake(
                    _("survivors for failures"),
                    n * (1 - F),
                    _("That is the number expected to survive."),
                ),
            ],
        ),
    )
