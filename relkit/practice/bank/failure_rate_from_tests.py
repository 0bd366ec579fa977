"""Sheet 07."""

import math
from math import exp, log

import sympy
from scipy import special

from relkit import formulas
from relkit._base.notation import tex_number as tex
from relkit.estimation.rate import demonstration_time, failure_rate
from relkit.lifetimes.weibull import Exponential
from relkit.practice.bank import slips
from relkit.practice.bank.wording import HOURS_PER_YEAR, in_words
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Count, Number, Probability
from relkit.practice.other_parts import Algebra, Choice
from relkit.practice.part import Mistake


@define(
    "fleet-of-trucks",
    "A fleet of trucks",
    chapter=7,
    n=[24, 18, 30, 36],
    years=[2, 3, 4],
    f=[13, 9, 17, 21],
)
def fleet_of_trucks(n: int, years: int, f: int) -> Problem:
    estimate = failure_rate(failures=f, units=n, duration=years * HOURS_PER_YEAR)
    return Problem(
        f"The cooling units on {n} trucks run day and night for {years} years of 8760 h. There "
        f"are {f} failures in all, and each is mended at once. Assume a constant rate.",
        Number(
            "Estimate the failure rate of one unit.",
            estimate.rate,
            unit="per h",
            hint=[
                "Find the total hours that all the units ran.",
                f"Each of the {n} units ran for {years} × 8760 h. Divide the failures by "
                "the total.",
            ],
            working=[
                f"Units are mended at once, so all {n} run for {years} × 8760 = "
                f"{years * HOURS_PER_YEAR} h. The rate is the failures per unit-hour.",
                formulas.rate_with_repair.steps(f, n, years * HOURS_PER_YEAR),
            ],
            mistakes=[
                slips.years_for_hours(f / (n * years)),
                Mistake(
                    "whole fleet",
                    estimate.rate * n,
                    "That is the rate for the whole fleet. Divide by the number of units.",
                ),
            ],
        ),
        Probability(
            "What is the probability that a given unit gets through the next year without failing?",
            estimate.distribution.reliability(HOURS_PER_YEAR),
            follows=("a", lambda rate: exp(-rate * HOURS_PER_YEAR)),
            hint=[
                "Use your estimate in the exponential formula.",
                r"Find $e^{-\lambda t}$, with $t = 8760$ h since the rate is per hour.",
            ],
            working=[
                f"The rate is {f} failures in {n * years * HOURS_PER_YEAR} unit-hours. It is "
                "constant, so the unit's age does not matter, and we need $R$ for 8760 h.",
                formulas.exponential_reliability.steps(estimate.rate, HOURS_PER_YEAR),
            ],
            mistakes=[
                slips.years_for_hours(exp(-estimate.rate)),
                slips.linear(1 - estimate.rate * HOURS_PER_YEAR),
            ],
        ),
    )


@define(
    "relay-test",
    "Relays on the bench",
    chapter=7,
    n=[12, 10, 15],
    times=[(70, 190, 260, 410), (40, 150, 330), (90, 120, 280, 350, 460)],
    t=[500, 600, 800],
)
def relay_test(n: int, times: tuple[int, ...], t: int) -> Problem:
    estimate, r = failure_rate(times=times, units=n, duration=t), len(times)
    total, (N, failed, S, end) = estimate.total_time, sympy.symbols("n r S t")
    return Problem(
        f"{n} relays are tested for {t} h. Failures come at {in_words(times)} h, and failed "
        f"relays are not replaced. Assume a constant rate.",
        Number(
            "What is the total time on test?",
            total,
            unit="h",
            hint=[
                "Add how long each of the relays ran.",
                f"The {r} failed relays ran until they failed. The other {n - r} ran for "
                f"{t} h each.",
            ],
            working=[
                f"Each failed relay counts until it fails, and the {n - r} survivors "
                "count in full.",
                rf"$$T = {' + '.join(map(str, times))} + {n - r} \cdot {t} = {tex(total)}$$",
            ],
            mistakes=[
                slips.survivors_left_out(sum(times)),
                slips.as_repaired(n * t),
                Mistake(
                    "failed units left out", (n - r) * t, "The failed relays ran for a while too."
                ),
            ],
        ),
        Number(
            "Estimate the MTTF.",
            estimate.mttf,
            unit="h",
            follows=("a", lambda T: T / r),
            hint=[
                "It is the total time per failure.",
                f"Divide the total time of all {n} relays by the {r} failures.",
            ],
            working=[
                "The rate is the failures over the total time, survivors included. The MTTF is "
                "its reciprocal, which is the total time per failure.",
                formulas.rate_without_repair.steps(times, n, t),
                formulas.exponential_mttf.steps(estimate.rate),
            ],
            mistakes=[
                slips.survivors_left_out(sum(times) / r),
                Mistake(
                    "divided by the units",
                    total / n,
                    "Divide by the failures. The survivors' lives are not over.",
                ),
            ],
        ),
        Algebra(
            "In general, $r$ of $n$ units fail in a test of length $t$, and their failure times "
            "add up to $S$. What is the estimate of the rate?",
            failed / (S + (N - failed) * end),
            symbols={"r": (2, 5), "n": (8, 12), "t": (5, 9), "S": (6, 12)},
            hint=[
                "How many units ran for the whole of $t$?",
                "Add the survivors' time to $S$. The rate is the failures over that total.",
            ],
            working=[
                "The failed units ran for $S$, and the $n - r$ survivors for $t$ each. "
                "The rate is the number of failures over the sum of these."
            ],
            mistakes=[
                slips.survivors_left_out(failed / S),
                slips.as_repaired(failed / (N * end)),
                Mistake(
                    "failed units counted twice",
                    failed / (S + N * end),
                    "Only the survivors ran for the whole test.",
                ),
            ],
        ),
    )


@define(
    "mttf-bounds", "How sure is it?", chapter=7, r=[4, 3, 5, 6], total=[9000, 6000, 12000, 15000]
)
def mttf_bounds(r: int, total: int) -> Problem:
    low, high = failure_rate(failures=r, total_time=total).mttf_interval(0.9)
    chi = {
        (p, v): 2 * special.gammaincinv(v / 2, p) for p in (0.05, 0.95) for v in (2 * r, 2 * r + 2)
    }
    table = in_words(rf"$\chi^2_{{{p}}}({v}) = {value:.4g}$" for (p, v), value in chi.items())
    return Problem(
        f"A test stopped at a set time has {r} failures in {total} unit-hours. Assume a constant "
        f"rate. From a table, {table}.",
        Number(
            "What is the lower end of the two-sided 90 % interval for the MTTF?",
            low,
            unit="h",
            hint=[
                "The lowest MTTF goes with the highest rate.",
                r"The test was stopped by time, so the highest rate is "
                rf"$\chi^2_{{0.95}}(2r + 2)/2T$, "
                f"with $r = {r}$ and $T = {total}$ h.",
                "Turn that fraction upside down.",
            ],
            working=[
                "The lowest MTTF is 1 over the highest rate. The interval leaves 5 % on each side, "
                f"and a test stopped by time takes $2r + 2 = {2 * r + 2}$ degrees of freedom.",
                rf"$$\frac{{2T}}{{\chi^2_{{0.95}}(2r + 2)}} = "
                rf"\frac{{2 \cdot {total}}}{{{chi[0.95, 2 * r + 2]:.4g}}} \approx {tex(low, 3)}$$",
            ],
            mistakes=[
                Mistake(
                    "2r for 2r + 2",
                    2 * total / chi[0.95, 2 * r],
                    "That is for a test stopped at a failure. This one was stopped by time.",
                ),
                Mistake("factor 2 left out", low / 2, "The chi-square value goes with 2T, not T."),
                Mistake("wrong end", high, "That is the upper end."),
            ],
        ),
        Choice(
            "What does the 90 % mean?",
            "About 90 % of such tests give an interval that holds the true MTTF",
            hint=[
                "What is random here: the true MTTF, or the test?",
                "Imagine twenty laboratories that each run this test and work out an interval.",
            ],
            working=[
                "The true MTTF is fixed. The interval varies from test to test, and the method "
                "catches the truth at least 90 % of the time."
            ],
            mistakes=[
                Mistake(
                    "interval for lives",
                    "About 90 % of the units will fail within the interval",
                    "The interval is about the mean. Single lives scatter much more widely.",
                ),
                Mistake(
                    "confidence for reliability",
                    "A unit has a 90 % chance of reaching the lower end",
                    "Confidence describes the evidence. It is not a reliability.",
                ),
            ],
        ),
    )


@define(
    "clean-test",
    "Nothing failed",
    chapter=7,
    n=[25, 16, 20, 40],
    t=[400, 300, 600],
    level=[0.9, 0.8, 0.95, 0.99],
)
def clean_test(n: int, t: int, level: float) -> Problem:
    bound = failure_rate(failures=0, units=n, duration=t).interval(level, "upper")[1]
    return Problem(
        f"{n} sensors run for {t} h each, and none fails. Assume a constant rate.",
        Number(
            f"What is the one-sided {100 * level:g} % upper bound on the failure rate?",
            bound,
            unit="per h",
            hint=[
                "Find the rate at which a clean test would be just as rare as the confidence "
                "allows.",
                rf"A clean test has the chance $e^{{-\lambda T}}$, where $T$ is {n} × {t} h.",
                f"Set that equal to {1 - level:.2g}, and take logarithms.",
            ],
            working=[
                f"We rule out any rate that gives a clean test a chance below 1 − {level}. "
                f"The total time on test is {n} × {t} h.",
                rf"Solve $e^{{-\lambda T}} = {tex(1 - level)}$ with $T = {n * t}$ h:",
                rf"$$\lambda = \frac{{-\ln {tex(1 - level)}}}{{{n * t}}} = {tex(bound)}$$",
            ],
            mistakes=[
                Mistake(
                    "estimate for bound",
                    0,
                    "That is the estimate. The bound is the highest rate that could have given a "
                    "clean test.",
                ),
                Mistake(
                    "C for 1 − C",
                    -log(level) / (n * t),
                    "Set the chance of a clean test to 1 minus the confidence.",
                ),
                Mistake("one unit's time", bound * n, "Use the total time of all the sensors."),
                *[Mistake("rule of three", 3 / (n * t), "3/T is the bound for 95 % only.")]
                * (level != 0.95),
            ],
        ),
    )


@define(
    "plan-a-test",
    "Plan the test",
    chapter=7,
    mttf=[5000, 4000, 8000],
    hours=[720, 500, 1000],
    level=[0.9, 0.8, 0.95],
)
def plan_a_test(mttf: int, hours: int, level: float) -> Problem:
    total = demonstration_time(mttf, level)
    needed, good = math.ceil(total / hours), 3 * mttf
    return Problem(
        f"You must show, with {100 * level:g} % confidence, that an MTTF is at least {mttf} h. "
        f"The rate is constant, no failure is allowed, and the test can last {hours} h.",
        Count(
            "What is the fewest units that you can test?",
            needed,
            hint=[
                "Find the total time on test first.",
                f"With an MTTF of just {mttf} h, a clean test must have a chance of only "
                f"{1 - level:.2g}.",
                f"Solve $e^{{-T/{mttf}}} = {1 - level:.2g}$, and share $T$ among the units.",
            ],
            working=[
                f"A product that only just meets the target must pass with the chance 1 − {level}, "
                f"so $e^{{-T/{mttf}}} = {1 - level:.2g}$. Each unit gives {hours} h, and "
                "we round up.",
                rf"$$T = -{mttf} \ln {tex(1 - level)} = {tex(total)}, \qquad n \ge "
                rf"{tex(total)}/{hours} = {tex(total / hours, 4)}$$",
            ],
            mistakes=[
                slips.rounded_down(needed - 1),
                Mistake(
                    "one MTTF of testing",
                    math.ceil(mttf / hours),
                    "A total time of one MTTF gives only 63 % confidence.",
                ),
            ],
        ),
        Probability(
            f"If the true MTTF is {good} h, what is the probability that a test with that many "
            f"units is passed?",
            Exponential(1 / good).reliability(needed * hours),
            follows=("a", lambda n: exp(-n * hours / good)),
            hint=[
                "Every unit must last the whole test.",
                rf"Find $e^{{-\lambda T}}$, with $\lambda = 1/{good}$ and $T$ the units "
                rf"times {hours} h.",
            ],
            working=[
                f"Passing means no failure in {needed} units × {hours} h = {needed * hours} "
                f"unit-hours, at the true rate of 1/{good} per hour.",
                formulas.exponential_reliability.steps(1 / good, needed * hours),
            ],
            mistakes=[
                slips.one_unit(exp(-hours / good)),
                Mistake(
                    "confidence for passing",
                    level,
                    "The confidence protects the customer. It is not your chance of passing.",
                ),
            ],
        ),
    )
