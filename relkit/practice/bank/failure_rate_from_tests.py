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
from relkit.practice.bank.wording import HOURS_PER_YEAR, _, in_words
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Count, Number, Probability
from relkit.practice.other_parts import Algebra, Choice
from relkit.practice.part import Mistake


@define(
    "fleet-of-trucks",
    _("A fleet of trucks"),
    chapter=7,
    n=[24, 18, 30, 36],
    years=[2, 3, 4],
    f=[13, 9, 17, 21],
)
def fleet_of_trucks(n: int, years: int, f: int) -> Problem:
    estimate = failure_rate(failures=f, units=n, duration=years * HOURS_PER_YEAR)
    return Problem(
        _(
            "The cooling units on {n} trucks run day and night for {years} years of 8760 h. There "
            "are {f} failures in all, and each is mended at once. Assume a constant rate.",
            n=n,
            years=years,
            f=f,
        ),
        Number(
            _("Estimate the failure rate of one unit."),
            estimate.rate,
            unit="per h",
            hint=[
                _("Find the total hours that all the units ran."),
                _(
                    "Each of the {n} units ran for {years} × 8760 h. Divide the failures by the "
                    "total.",
                    n=n,
                    years=years,
                ),
            ],
            working=[
                _(
                    "Units are mended at once, so all {n} run for {years} × 8760 = {total_hours} "
                    "h. The rate is the failures per unit-hour.",
                    n=n,
                    years=years,
                    total_hours=years * HOURS_PER_YEAR,
                ),
                formulas.rate_with_repair.steps(f, n, years * HOURS_PER_YEAR),
            ],
            mistakes=[
                slips.years_for_hours(f / (n * years)),
                Mistake(
                    _("whole fleet"),
                    estimate.rate * n,
                    _("That is the rate for the whole fleet. Divide by the number of units."),
                ),
            ],
        ),
        Probability(
            _(
                "What is the probability that a given unit gets through the next year without "
                "failing?"
            ),
            estimate.distribution.reliability(HOURS_PER_YEAR),
            follows=("a", lambda rate: exp(-rate * HOURS_PER_YEAR)),
            hint=[
                _("Use your estimate in the exponential formula."),
                _(r"Find $e^{-\lambda t}$, with $t = 8760$ h since the rate is per hour."),
            ],
            working=[
                _(
                    "The rate is {f} failures in {total_hours} unit-hours. It is constant, so the "
                    "unit's age does not matter, and we need $R$ for 8760 h.",
                    f=f,
                    total_hours=n * years * HOURS_PER_YEAR,
                ),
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
    _("Relays on the bench"),
    chapter=7,
    n=[12, 10, 15],
    times=[(70, 190, 260, 410), (40, 150, 330), (90, 120, 280, 350, 460)],
    t=[500, 600, 800],
)
def relay_test(n: int, times: tuple[int, ...], t: int) -> Problem:
    estimate, r = failure_rate(times=times, units=n, duration=t), len(times)
    total, (N, failed, S, end) = estimate.total_time, sympy.symbols("n r S t")
    return Problem(
        _(
            "{n} relays are tested for {t} h. Failures come at {times} h, and failed relays are "
            "not replaced. Assume a constant rate.",
            n=n,
            t=t,
            times=in_words(times),
        ),
        Number(
            _("What is the total time on test?"),
            total,
            unit="h",
            hint=[
                _("Add how long each of the relays ran."),
                _(
                    "The {r} failed relays ran until they failed. The other {survivors} ran for "
                    "{t} h each.",
                    r=r,
                    survivors=n - r,
                    t=t,
                ),
            ],
            working=[
                _(
                    "Each failed relay counts until it fails, and the {survivors} survivors "
                    "count in full.",
                    survivors=n - r,
                ),
                rf"$$T = {' + '.join(map(str, times))} + {n - r} \cdot {t} = {tex(total)}$$",
            ],
            mistakes=[
                slips.survivors_left_out(sum(times)),
                slips.as_repaired(n * t),
                Mistake(
                    _("failed units left out"),
                    (n - r) * t,
                    _("The failed relays ran for a while too."),
                ),
            ],
        ),
        Number(
            _("Estimate the MTTF."),
            estimate.mttf,
            unit="h",
            follows=("a", lambda T: T / r),
            hint=[
                _("It is the total time per failure."),
                _("Divide the total time of all {n} relays by the {r} failures.", n=n, r=r),
            ],
            working=[
                _(
                    "The rate is the failures over the total time, survivors included. The MTTF "
                    "is its reciprocal, which is the total time per failure."
                ),
                formulas.rate_without_repair.steps(times, n, t),
                formulas.exponential_mttf.steps(estimate.rate),
            ],
            mistakes=[
                slips.survivors_left_out(sum(times) / r),
                Mistake(
                    _("divided by the units"),
                    total / n,
                    _("Divide by the failures. The survivors' lives are not over."),
                ),
            ],
        ),
        Algebra(
            _(
                "In general, $r$ of $n$ units fail in a test of length $t$, and their failure "
                "times add up to $S$. What is the estimate of the rate?"
            ),
            failed / (S + (N - failed) * end),
            symbols={"r": (2, 5), "n": (8, 12), "t": (5, 9), "S": (6, 12)},
            hint=[
                _("How many units ran for the whole of $t$?"),
                _("Add the survivors' time to $S$. The rate is the failures over that total."),
            ],
            working=[
                _(
                    "The failed units ran for $S$, and the $n - r$ survivors for $t$ each. The "
                    "rate is the number of failures over the sum of these."
                )
            ],
            mistakes=[
                slips.survivors_left_out(failed / S),
                slips.as_repaired(failed / (N * end)),
                Mistake(
                    _("failed units counted twice"),
                    failed / (S + N * end),
                    _("Only the survivors ran for the whole test."),
                ),
            ],
        ),
    )


@define(
    "mttf-bounds", _("How sure is it?"), chapter=7, r=[4, 3, 5, 6], total=[9000, 6000, 12000, 15000]
)
def mttf_bounds(r: int, total: int) -> Problem:
    low, high = failure_rate(failures=r, total_time=total).mttf_interval(0.9)
    chi = {
        (p, v): 2 * special.gammaincinv(v / 2, p) for p in (0.05, 0.95) for v in (2 * r, 2 * r + 2)
    }
    table = in_words(rf"$\chi^2_{{{p}}}({v}) = {value:.4g}$" for (p, v), value in chi.items())
    return Problem(
        _(
            "A test stopped at a set time has {r} failures in {total} unit-hours. Assume a "
            "constant rate. From a table, {table}.",
            r=r,
            total=total,
            table=table,
        ),
        Number(
            _("What is the lower end of the two-sided 90 % interval for the MTTF?"),
            low,
            unit="h",
            hint=[
                _("The lowest MTTF goes with the highest rate."),
                _(
                    r"The test was stopped by time, so the highest rate is $\chi^2_{{0.95}}(2r + "
                    "2)/2T$, with $r = {r}$ and $T = {total}$ h.",
                    r=r,
                    total=total,
                ),
                _("Turn that fraction upside down."),
            ],
            working=[
                _(
                    "The lowest MTTF is 1 over the highest rate. The interval leaves 5 % on each "
                    "side, and a test stopped by time takes $2r + 2 = {freedom}$ degrees of "
                    "freedom.",
                    freedom=2 * r + 2,
                ),
                rf"$$\frac{{2T}}{{\chi^2_{{0.95}}(2r + 2)}} = "
                rf"\frac{{2 \cdot {total}}}{{{chi[0.95, 2 * r + 2]:.4g}}} \approx {tex(low, 3)}$$",
            ],
            mistakes=[
                Mistake(
                    _("2r for 2r + 2"),
                    2 * total / chi[0.95, 2 * r],
                    _("That is for a test stopped at a failure. This one was stopped by time."),
                ),
                Mistake(
                    _("factor 2 left out"), low / 2, _("The chi-square value goes with 2T, not T.")
                ),
                Mistake(_("wrong end"), high, _("That is the upper end.")),
            ],
        ),
        Choice(
            _("What does the 90 % mean?"),
            _("About 90 % of such tests give an interval that holds the true MTTF"),
            hint=[
                _("What is random here: the true MTTF, or the test?"),
                _("Imagine twenty laboratories that each run this test and work out an interval."),
            ],
            working=[
                _(
                    "The true MTTF is fixed. The interval varies from test to test, and the "
                    "method catches the truth at least 90 % of the time."
                )
            ],
            mistakes=[
                Mistake(
                    _("interval for lives"),
                    _("About 90 % of the units will fail within the interval"),
                    _("The interval is about the mean. Single lives scatter much more widely."),
                ),
                Mistake(
                    _("confidence for reliability"),
                    _("A unit has a 90 % chance of reaching the lower end"),
                    _("Confidence describes the evidence. It is not a reliability."),
                ),
            ],
        ),
    )


@define(
    "clean-test",
    _("Nothing failed"),
    chapter=7,
    n=[25, 16, 20, 40],
    t=[400, 300, 600],
    level=[0.9, 0.8, 0.95, 0.99],
)
def clean_test(n: int, t: int, level: float) -> Problem:
    bound = failure_rate(failures=0, units=n, duration=t).interval(level, "upper")[1]
    return Problem(
        _("{n} sensors run for {t} h each, and none fails. Assume a constant rate.", n=n, t=t),
        Number(
            _(
                "What is the one-sided {percent:g} % upper bound on the failure rate?",
                percent=100 * level,
            ),
            bound,
            unit="per h",
            hint=[
                _(
                    "Find the rate at which a clean test would be just as rare as the confidence "
                    "allows."
                ),
                _(
                    r"A clean test has the chance $e^{{-\lambda T}}$, where $T$ is {n} × {t} h.",
                    n=n,
                    t=t,
                ),
                _("Set that equal to {complement:.2g}, and take logarithms.", complement=1 - level),
            ],
            working=[
                _(
                    "We rule out any rate that gives a clean test a chance below 1 − {level}. The "
                    "total time on test is {n} × {t} h.",
                    level=level,
                    n=n,
                    t=t,
                ),
                _(
                    r"Solve $e^{{-\lambda T}} = {complement}$ with $T = {total_hours}$ h:",
                    complement=tex(1 - level),
                    total_hours=n * t,
                ),
                rf"$$\lambda = \frac{{-\ln {tex(1 - level)}}}{{{n * t}}} = {tex(bound)}$$",
            ],
            mistakes=[
                Mistake(
                    _("estimate for bound"),
                    0,
                    _(
                        "That is the estimate. The bound is the highest rate that could have "
                        "given a clean test."
                    ),
                ),
                Mistake(
                    _("C for 1 − C"),
                    -log(level) / (n * t),
                    _("Set the chance of a clean test to 1 minus the confidence."),
                ),
                Mistake(
                    _("one unit's time"), bound * n, _("Use the total time of all the sensors.")
                ),
                *[Mistake(_("rule of three"), 3 / (n * t), _("3/T is the bound for 95 % only."))]
                * (level != 0.95),
            ],
        ),
    )


@define(
    "plan-a-test",
    _("Plan the test"),
    chapter=7,
    mttf=[5000, 4000, 8000],
    hours=[720, 500, 1000],
    level=[0.9, 0.8, 0.95],
)
def plan_a_test(mttf: int, hours: int, level: float) -> Problem:
    total = demonstration_time(mttf, level)
    needed, good = math.ceil(total / hours), 3 * mttf
    return Problem(
        _(
            "You must show, with {percent:g} % confidence, that an MTTF is at least {mttf} h. The "
            "rate is constant, no failure is allowed, and the test can last {hours} h.",
            percent=100 * level,
            mttf=mttf,
            hours=hours,
        ),
        Count(
            _("What is the fewest units that you can test?"),
            needed,
            hint=[
                _("Find the total time on test first."),
                _(
                    "With an MTTF of just {mttf} h, a clean test must have a chance of only "
                    "{complement:.2g}.",
                    mttf=mttf,
                    complement=1 - level,
                ),
                _(
                    "Solve $e^{{-T/{mttf}}} = {complement:.2g}$, and share $T$ among the units.",
                    mttf=mttf,
                    complement=1 - level,
                ),
            ],
            working=[
                _(
                    "A product that only just meets the target must pass with the chance 1 − "
                    "{level}, so $e^{{-T/{mttf}}} = {complement:.2g}$. Each unit gives {hours} h, "
                    "and we round up.",
                    level=level,
                    mttf=mttf,
                    complement=1 - level,
                    hours=hours,
                ),
                rf"$$T = -{mttf} \ln {tex(1 - level)} = {tex(total)}, \qquad n \ge "
                rf"{tex(total)}/{hours} = {tex(total / hours, 4)}$$",
            ],
            mistakes=[
                slips.rounded_down(needed - 1),
                Mistake(
                    _("one MTTF of testing"),
                    math.ceil(mttf / hours),
                    _("A total time of one MTTF gives only 63 % confidence."),
                ),
                Mistake(
                    _("factor 2 left out"),
                    math.ceil(2 * total / hours),
                    _("The chi-square value goes with 2T, not T."),
                ),
            ],
        ),
        Probability(
            _(
                "If the true MTTF is {good} h, what is the probability that a test with that many "
                "units is passed?",
                good=good,
            ),
            Exponential(1 / good).reliability(needed * hours),
            follows=("a", lambda n: exp(-n * hours / good)),
            hint=[
                _("Every unit must last the whole test."),
                _(
                    r"Find $e^{{-\lambda T}}$, with $\lambda = 1/{good}$ and $T$ the units times "
                    "{hours} h.",
                    good=good,
                    hours=hours,
                ),
            ],
            working=[
                _(
                    "Passing means no failure in {needed} units × {hours} h = {total_hours} "
                    "unit-hours, at the true rate of 1/{good} per hour.",
                    needed=needed,
                    hours=hours,
                    total_hours=needed * hours,
                    good=good,
                ),
                formulas.exponential_reliability.steps(1 / good, needed * hours),
            ],
            mistakes=[
                slips.one_unit(exp(-hours / good)),
                Mistake(
                    _("confidence for passing"),
                    level,
                    _("The confidence protects the customer. It is not your chance of passing."),
                ),
            ],
        ),
    )
