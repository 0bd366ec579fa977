"""The worked examples of the four lectures. The first numbers of each are the lecturer's."""

from functools import partial
from math import exp, log

from relkit import formulas
from relkit._display import Maths
from relkit._tex import tex_number as tex
from relkit.lifetimes.normal import Lognormal
from relkit.lifetimes.weibull import Exponential
from relkit.practice.bank import slips
from relkit.practice.bank.wording import in_words
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Number, Probability
from relkit.practice.part import Mistake
from relkit.systems.simple import k_of_n, parallel, series
from relkit.systems.system import System

example = partial(define, on_sheet=False)

# Where fewer digits are asked for, it is because the lecture prints fewer.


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
            hint=r"Find the standard score $z = (\ln t - \mu)/\sigma$. Then $R = \Phi(-z)$.",
            working=[formulas.lognormal_reliability.steps(mu, sigma, t)],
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


@example(
    "four-pumps-series",
    "Four pumps in series (Cancho)",
    chapter=4,
    rate=[0.00015, 0.0004, 0.0008],
    t=[100, 200, 300],
)
def four_pumps_series(rate: float, t: int) -> Problem:
    pump = Exponential(rate)
    system = series([pump] * 4)
    return Problem(
        f"A water intake needs all four of its pumps. Each fails independently, at a constant "
        f"{rate:g} per hour.",
        Probability(
            f"What is the reliability for {t} h?",
            system.reliability(t),
            digits=2,
            hint="In series, constant failure rates add.",
            working=[formulas.series_exponential.steps([rate] * 4, t)],
            mistakes=[
                slips.one_unit(pump.reliability(t)),
                slips.as_parallel(parallel([pump] * 4).reliability(t)),
            ],
        ),
        diagram=system,
    )


@example(
    "three-pumps-parallel",
    "Three pumps in parallel (Cancho)",
    chapter=4,
    rate=[0.02, 0.01, 0.015, 0.025],
    t=[150, 80, 100, 120],
)
def three_pumps_parallel(rate: float, t: int) -> Problem:
    pump = Exponential(rate)
    system, R = parallel([pump] * 3), pump.reliability(t)
    return Problem(
        rf"Three pumps all run, and any one is enough. Each fails independently, at a constant "
        rf"rate $\lambda = {rate}$ per hour.",
        Probability(
            f"What is the reliability of the three together for {t} h?",
            system.reliability(t),
            hint=r"Find $R = e^{-\lambda t}$ for one pump. The system fails only if all three "
            r"fail.",
            working=[
                "One pump:",
                formulas.exponential_reliability.steps(rate, t),
                "All three:",
                formulas.parallel_identical.steps(R, 3),
            ],
            mistakes=[slips.as_series(R**3), slips.one_unit(R), slips.added(3 * R)],
        ),
        diagram=system,
    )


def _constant_rate_part(rate: float, t: int) -> Probability:
    return Probability(
        f"What is the probability that it survives {t} h?",
        Exponential(rate).reliability(t),
        hint=r"With a constant hazard, $R = e^{-\lambda t}$.",
        working=[formulas.exponential_reliability.steps(rate, t)],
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


def _k_of_n_problem(statement: str, k: int, n: int, R: float, digits: int = 3) -> Problem:
    system = k_of_n(k, [R] * n)
    return Problem(
        f"{statement} They fail independently, and each has a reliability of {R}.",
        Probability(
            "What is the reliability of the group?",
            system.reliability(),
            digits=digits,
            hint=f"Add the binomial probabilities of {k} working, and of more than {k}.",
            working=[formulas.k_of_n.steps(k, n, R)],
            mistakes=[
                slips.exactly_k(formulas.binomial_probability(k, n, R)),
                slips.all_needed(R**n),
                slips.any_enough(1 - (1 - R) ** n),
            ],
        ),
        diagram=system,
    )


@example(
    "reactor-cooling", "Reactor cooling (Cancho)", chapter=5, R=[0.95, 0.8, 0.85, 0.9, 0.92, 0.97]
)
def reactor_cooling(R: float) -> Problem:
    return _k_of_n_problem(
        "A reactor needs at least two of its three cooling pumps.", 2, 3, R, digits=2
    )


@example("module-1", "Three out of five (Cancho)", chapter=5, R=[0.8, 0.65, 0.7, 0.75, 0.85, 0.9])
def module_1(R: float) -> Problem:
    return _k_of_n_problem("A module needs at least three of its five units.", 3, 5, R)


@example("module-2", "Four out of eight (Cancho)", chapter=5, R=[0.6, 0.45, 0.55, 0.65, 0.7, 0.75])
def module_2(R: float) -> Problem:
    return _k_of_n_problem("A module needs at least four of its eight units.", 4, 8, R)


@example("aircraft", "Four engines (Gomes)", chapter=5, R=[0.99, 0.9, 0.95, 0.96, 0.97, 0.98])
def aircraft(R: float) -> Problem:
    return _k_of_n_problem(
        "An aircraft needs at least three of its four engines.", 3, 4, R, digits=2
    )


@example(
    "two-modules", "Two modules (Cancho)", chapter=5, R1=[0.8, 0.7, 0.75], R2=[0.6, 0.55, 0.65]
)
def two_modules(R1: float, R2: float) -> Problem:
    modules = k_of_n(3, [R1] * 5), k_of_n(4, [R2] * 8)
    return Problem(
        f"A 3-out-of-5 module, with units of {R1}, is in series with a 4-out-of-8 module, with "
        f"units of {R2}. All units are independent.",
        Probability(
            "What is the reliability of the system?",
            series(modules).reliability(),
            hint="Find each module's reliability first, and then multiply.",
            working=[
                formulas.k_of_n.steps(3, 5, R1),
                formulas.k_of_n.steps(4, 8, R2),
                formulas.series.steps([m.reliability() for m in modules]),
            ],
            mistakes=[
                slips.as_parallel(parallel(modules).reliability()),
                slips.exactly_k(
                    formulas.binomial_probability(3, 5, R1)
                    * formulas.binomial_probability(4, 8, R2)
                ),
            ],
        ),
        diagram=series(modules),
    )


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
            hint="Divide the failures by the total hours that all the units ran.",
            working=[formulas.rate_with_repair.steps(f, n, t)],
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
            hint="A failed unit ran until it failed. Each survivor ran for the whole test.",
            working=[formulas.rate_without_repair.steps(times, n, t)],
            mistakes=[
                slips.survivors_left_out(len(times) / sum(times)),
                slips.mean_for_rate(1 / rate),
                slips.as_repaired(len(times) / (n * t)),
            ],
        ),
    )


_FIRST, _SECOND = [0.782, 0.65, 0.725, 0.84], [0.956, 0.88, 0.915, 0.93]


@example("two-in-series", "Two in series (board notes)", chapter=4, R1=_FIRST, R2=_SECOND)
def two_in_series(R1: float, R2: float) -> Problem:
    return Problem(
        f"Two independent units, with reliabilities {R1} and {R2}, are in series.",
        Probability(
            "What is the system's reliability?",
            series(R1, R2).reliability(),
            hint="Both must work, so multiply.",
            working=[formulas.series.steps([R1, R2])],
            mistakes=[
                slips.as_parallel(parallel(R1, R2).reliability()),
                slips.weakest(R1),
                slips.averaged((R1 + R2) / 2),
            ],
        ),
        diagram=series(R1, R2),
    )


@example("two-in-parallel", "Two in parallel (board notes)", chapter=4, R1=_FIRST, R2=_SECOND)
def two_in_parallel(R1: float, R2: float) -> Problem:
    return Problem(
        f"Two independent units, with reliabilities {R1} and {R2}, are in parallel.",
        Probability(
            "What is the system's reliability?",
            parallel(R1, R2).reliability(),
            hint="Find the probability that both fail.",
            working=[formulas.parallel.steps([R1, R2])],
            mistakes=[slips.as_series(R1 * R2), slips.added(R1 + R2)],
        ),
        diagram=parallel(R1, R2),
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
            hint="Find the reliability first.",
            working=[formulas.unreliability_from_hazard.steps(rate, t)],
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
            hint="Multiply the size of the lot by each part's probability of failure.",
            working=[
                formulas.unreliability_from_hazard.steps(rate, t),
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


_UNITS, _TARGETS = [30, 10, 20, 40], [0.92, 0.8, 0.85, 0.9]


def _allocation_statement(n: int, target: float) -> str:
    return f"{n} equal, independent units in series must together reach a reliability of {target}."


@example("allocation", "Sharing out a target (Gomes)", chapter=4, n=_UNITS, target=_TARGETS)
def allocation(n: int, target: float) -> Problem:
    return Problem(
        _allocation_statement(n, target),
        Probability(
            "What reliability does each need, by the exact rule?",
            formulas.series_allocation(target, n),
            hint="Solve $R^n = R_s$ for $R$.",
            working=[formulas.series_allocation.steps(target, n)],
            mistakes=[
                Mistake(
                    "power for root",
                    target**n,
                    "You raised the target to the power n. Take the nth root.",
                ),
                Mistake(
                    "shortcut for exact",
                    1 - (1 - target) / n,
                    "That comes from the shortcut 1 − nF. Use the product rule.",
                ),
            ],
        ),
    )


@example(
    "allocation-approximate", "Sharing it out roughly (Gomes)", chapter=4, n=_UNITS, target=_TARGETS
)
def allocation_approximate(n: int, target: float) -> Problem:
    F = (1 - target) / n
    return Problem(
        _allocation_statement(n, target),
        Probability(
            r"What reliability does each need, by the shortcut $R_s \approx 1 - nF$?",
            1 - F,
            hint="Share the allowed probability of failure equally.",
            working=[
                f"$$F = (1 - {target})/{n} = {tex(F)}$$",
                formulas.reliability_from_unreliability.steps(F),
            ],
            mistakes=[
                Mistake(
                    "exact for shortcut",
                    target ** (1 / n),
                    "That is the exact rule. This question asks for the shortcut.",
                ),
                Mistake(
                    "shared R",
                    target / n,
                    "You divided the reliability by n. It is the chance of failure that is shared.",
                ),
            ],
        ),
    )


@example(
    "fifteen-in-series",
    "Fifteen in series (Gomes)",
    chapter=4,
    R1=[0.95, 0.92, 0.94, 0.97],
    R2=[0.99, 0.98, 0.995],
)
def fifteen_in_series(R1: float, R2: float) -> Problem:
    system = series([R1] * 11 + [R2] * 4)
    return Problem(
        f"Eleven units of {R1} and four of {R2} are all in series, and independent.",
        Probability(
            "What is the system's reliability?",
            system.reliability(),
            hint="Each unit is one factor of the product.",
            working=[
                rf"$$R_s = {R1}^{{11}} \cdot {R2}^4 = {tex(R1**11)} \cdot {tex(R2**4)} = "
                rf"{tex(system.reliability())}$$"
            ],
            mistakes=[
                slips.weakest(R1),
                Mistake(
                    "powers left out",
                    R1 * R2,
                    "That has one unit of each kind. Raise each to its number of units.",
                ),
            ],
        ),
        diagram=system,
    )


@example(
    "five-in-parallel", "Five in parallel (Gomes)", chapter=4, R=[0.5, 0.3, 0.35, 0.4, 0.45, 0.6]
)
def five_in_parallel(R: float) -> Problem:
    system = parallel([R] * 5)
    return Problem(
        f"Five independent units, each with reliability {R}, are in parallel.",
        Probability(
            "What is the system's reliability?",
            system.reliability(),
            hint="Find the probability that all five fail.",
            working=[formulas.parallel_identical.steps(R, 5)],
            mistakes=[slips.as_series(R**5), slips.added(5 * R)],
        ),
        diagram=system,
    )


_EACH = [0.75, 0.6, 0.65, 0.7, 0.8, 0.85]


def _levels(R: float) -> tuple[System, System]:
    """High-level and low-level redundancy."""
    return parallel([series(R, R)] * 2), series([parallel(R, R)] * 2)


def _from_diagram(R: float, system: System, working: list[Maths], *mistakes: Mistake) -> Problem:
    return Problem(
        f"The units in the diagram are independent, and each has a reliability of {R}.",
        Probability(
            "What is the system's reliability?",
            system.reliability(),
            hint="Reduce the innermost groups first.",
            working=working,
            mistakes=[*mistakes, slips.as_series(R ** len(system.unit_names))],
        ),
        diagram=system,
    )


@example("parallel-series", "Spare chains (Gomes)", chapter=4, R=_EACH)
def parallel_series(R: float) -> Problem:
    high, low = _levels(R)
    slip = Mistake(
        "wrong level",
        low.reliability(),
        "That lets the flow cross between the chains. Multiply along each chain first.",
    )
    return _from_diagram(R, high, [formulas.parallel_series_identical.steps(R, 2, 2)], slip)


@example("series-parallel", "Spare parts (Gomes)", chapter=4, R=_EACH)
def series_parallel(R: float) -> Problem:
    high, low = _levels(R)
    slip = Mistake(
        "wrong level",
        high.reliability(),
        "That is for two separate chains. Combine each parallel pair first.",
    )
    return _from_diagram(R, low, [formulas.series_parallel_identical.steps(R, 2, 2)], slip)


@example("mixed", "A mixed system (Gomes)", chapter=4, R=_EACH)
def mixed(R: float) -> Problem:
    groups = _levels(R)[0], parallel(R, R)
    working = [
        formulas.parallel_series_identical.steps(R, 2, 2),
        formulas.parallel_identical.steps(R, 2),
        formulas.series.steps([group.reliability() for group in groups]),
    ]
    return _from_diagram(
        R, series(groups), working, slips.as_parallel(parallel(groups).reliability())
    )
