"""Sheet 07: field records, other people's claims, and planning a test."""

from math import exp, log

from scipy import special

from relkit._base.language import joined
from relkit._base.notation import tex_number as tex
from relkit.estimation.rate import demonstration_time, failure_rate
from relkit.lifetimes.weibull import Weibull
from relkit.practice.bank import slips
from relkit.practice.bank.wording import _, in_words
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Number, Probability
from relkit.practice.other_parts import Choice
from relkit.practice.part import Mistake

_PER_UNIT = _("Divide the failures, and not the number of units, by the total time.")


def chi_square(p: float, freedom: int) -> float:
    return float(2 * special.gammaincinv(freedom / 2, p))


def chi_table(shares: tuple[float, ...], r: int) -> str:
    return in_words(
        rf"$\chi^2_{{{p}}}({v}) = {chi_square(p, v):.4g}$"
        for p in shares
        for v in (2 * r, 2 * r + 2)
    )


@define("inverter-log", _("A log of inverters"), chapter=7, now=[9000, 8000, 12000], r=[3, 2, 4])
def inverter_log(now: int, r: int) -> Problem:
    fitted, ends = [0, 0, 500, 1200, 2000, 3500, 5000], [now] * 7
    for unit, end in [(1, 2600), (3, 6100), (4, 4300), (0, 7400)][:r]:
        ends[unit] = end
    ends[2] = 5500
    states = [_("running") if end == now else _("failed") for end in ends]
    states[2] = _("moved away, working")
    rows = list(zip(fitted, ends, states, strict=True))
    ages = [end - start for start, end, _status in rows]
    failed = sum(end - start for start, end, state in rows if state == "failed")
    total = sum(ages)
    return Problem(
        _(
            "A solar farm logs its inverters by the site's running-hour clock. Failed ones are "
            "not mended. Assume a constant rate.\n\n"
            "| Fitted at (h) | Last seen at (h) | State |\n"
            "|---|---|---|\n"
        )
        + joined("\n", (f"| {a} | {b} | " + state + " |" for a, b, state in rows)),
        Number(
            _("What is the total time on test?"),
            total,
            unit="h",
            hint=[
                _("An inverter counts for as long as it was watched, whatever happened to it."),
                _("Subtract in each row, and add. The last row gives {now} − 5000 h.", now=now),
            ],
            working=[
                _("Each inverter counts from its fitting until it was last seen, failed or not."),
                f"$$T = {' + '.join(map(str, ages))} = {total}$$",
            ],
            mistakes=[
                slips.survivors_left_out(failed),
                Mistake(
                    _("clock for age"), sum(ends), _("Most were fitted after the clock began.")
                ),
                Mistake(
                    _("suspensions dropped"), total - ages[2], _("The moved one ran here too.")
                ),
            ],
        ),
        Number(
            _("Estimate the failure rate."),
            failure_rate(failures=r, total_time=total).rate,
            unit="per h",
            follows=("a", lambda T: r / T),
            hint=[
                _("Which rows are failures?"),
                _("Divide their number by the total time on test."),
            ],
            working=[
                _(
                    "The seven inverters ran for {total} h in all, and {r} failed. The one that "
                    "was moved is a suspension, so it adds hours but no failure.",
                    total=total,
                    r=r,
                ),
                rf"$$\hat\lambda = {r}/{total} = {tex(r / total, 4)}$$",
            ],
            mistakes=[
                Mistake(
                    _("suspensions as failures"), (r + 1) / total, _("The moved one did not fail.")
                ),
                slips.survivors_left_out(r / failed),
                slips.mean_for_rate(total / r),
            ],
        ),
        data=[(start, end, str(state)) for start, end, state in rows],
    )


@define(
    "check-the-report",
    _("Find the error in a test report"),
    chapter=7,
    wrong=[1, 2, 3],
    n=[14, 11, 18],
    t=[900, 700, 1200],
)
def check_the_report(wrong: int, n: int, t: int) -> Problem:
    times, mission = (120, 310, 470), 1000
    total = sum(times) + (n - 3) * t
    T = n * t if wrong == 1 else total
    rate = (n if wrong == 2 else 3) / T
    R = 1 - rate * mission if wrong == 3 else exp(-rate * mission)
    formula = rf"1 - \lambda \cdot {mission}" if wrong == 3 else rf"e^{{-\lambda \cdot {mission}}}"
    sum_shown = rf"{n} \cdot {t}" if wrong == 1 else rf"120 + 310 + 470 + {n - 3} \cdot {t}"
    lines = {
        1: _("Line 1, the total time"),
        2: _("Line 2, the rate"),
        3: _("Line 3, the reliability"),
    }
    faults = {
        1: _("Line 1 counts the whole test for every valve, but the failed ones stopped early."),
        2: _("Line 2 divides the number of valves by the time, but only the 3 failures count."),
        3: _(
            r"Line 3 uses $1 - \lambda t$, which is near $e^{-\lambda t}$ only if that is near 1."
        ),
    }
    sound = {
        1: _("That line counts each valve for just as long as it ran."),
        2: _("That line divides the failures by the time from the line above, as it should."),
        3: _("That line uses the rate from the line above in the right formula."),
    }
    right = failure_rate(times=times, units=n, duration=t).distribution.reliability(mission)
    return Problem(
        _(
            "{n} valves are tested for {t} h. Three fail, at {times} h, and are not replaced. The "
            "rate is constant. A report estimates $R({mission})$ as follows, and the method in "
            "one line is wrong."
            "\n\n"
            "1. $T = {sum_shown} = {T}$ h"
            "\n"
            r"2. $\lambda = {count}/{T} = {rate}$ per h"
            "\n"
            "3. $R = {formula} = {R:.3f}$",
            n=n,
            t=t,
            times=in_words(times),
            mission=mission,
            sum_shown=sum_shown,
            T=T,
            count=n if wrong == 2 else 3,
            rate=tex(rate, 4),
            formula=formula,
            R=R,
        ),
        Choice(
            _("Which line is it?"),
            lines[wrong],
            hint=[
                _("Judge each line's method, taking the lines above it as given."),
                _("Ask how long each valve ran, what a rate counts, and how R depends on it."),
            ],
            working=[faults[wrong], _("The other two lines use the right method.")],
            mistakes=[
                Mistake(_("blamed line {k}", k=k), lines[k], sound[k]) for k in lines if k != wrong
            ],
        ),
        Probability(
            _("What is the right estimate of $R({mission})$?", mission=mission),
            right,
            hint=[
                _("Work the three lines again yourself."),
                _(
                    "Three valves stopped early, and {survivors} ran for {t} h each.",
                    survivors=n - 3,
                    t=t,
                ),
            ],
            working=[
                _(
                    "The failed valves ran for {sum} h in all, and {survivors} survivors for {t} "
                    "h each, so $T = {total}$ h. With 3 failures the rate is $3/T$.",
                    sum=sum(times),
                    survivors=n - 3,
                    t=t,
                    total=total,
                ),
                rf"$$R = e^{{-3 \cdot {mission}/{total}}} = {tex(right, 4)}$$",
            ],
            mistakes=[
                slips.as_repaired(exp(-3 * mission / (n * t))),
                Mistake(_("units for failures"), exp(-n * mission / total), _PER_UNIT),
                slips.survivors_left_out(exp(-3 * mission / sum(times))),
                *[slips.linear(R)] * (wrong == 3),
                Mistake(
                    _("failed units left out"),
                    exp(-3 * mission / ((n - 3) * t)),
                    _("The units that failed ran for a while too. Add their hours to the total."),
                ),
            ],
        ),
    )


@define(
    "big-short-test",
    _("A big, short test"),
    chapter=7,
    n=[600, 500, 800],
    t=[20, 30, 25],
    scale=[2500, 2200, 2800],
)
def big_short_test(n: int, t: int, scale: int) -> Problem:
    bound = failure_rate(failures=0, units=n, duration=t).mttf_interval(0.9, "lower")[0]
    R = Weibull(3, scale).reliability(3000)
    return Problem(
        _(
            "A supplier runs {n} new drive belts for {t} h each, and none fails. Assuming a "
            "constant rate, it claims a lower bound on the MTTF. You want to use the belts for "
            "3000 h.",
            n=n,
            t=t,
        ),
        Number(
            _("What is the supplier's one-sided 90 % lower bound on the MTTF?"),
            bound,
            unit="h",
            hint=[
                _("Find the MTTF that gives a clean test a chance of only 10 %."),
                _("Solve $e^{{-T/m}} = 0.1$ for $m$, where $T$ is {n} × {t} h.", n=n, t=t),
            ],
            working=[
                _(
                    "The total time is {n} × {t} h. Any MTTF below the bound would give a clean "
                    "test a chance under 10 %, so we solve $e^{{-T/m}} = 0.1$.",
                    n=n,
                    t=t,
                ),
                rf"$$m = {n * t}/(-\ln 0.1) = {tex(bound, 4)}$$",
            ],
            mistakes=[
                Mistake(_("C for 1 − C"), -n * t / log(0.9), _("Use 1 minus the confidence.")),
                Mistake(_("rule of three"), n * t / 3, _("T/3 is the bound for 95 % only.")),
                Mistake(_("one unit's time"), bound / n, _("Use the total time of all the belts.")),
            ],
        ),
        Choice(
            _("Belts wear. What does the test show about your use?"),
            _("Almost nothing, since no belt was seen past the age of {t} h", t=t),
            hint=[
                _("When can units be traded for hours?"),
                _("Compare the {t} h with your 3000 h.", t=t),
            ],
            working=[
                _(
                    "Adding the hours of many belts assumes that a young hour is as risky as an "
                    "old one. With wear it is not, so the test speaks only for the ages that it "
                    "covered."
                )
            ],
            mistakes=[
                Mistake(
                    _("units traded for hours"),
                    _("As much as one belt that ran for {total} h", total=n * t),
                    _("That trade holds only if the hazard is constant."),
                ),
                Mistake(
                    _("confidence for reliability"),
                    _("That 90 % of the {n} belts would reach 3000 h", n=n),
                    _("Confidence describes the evidence. It is not a reliability."),
                ),
            ],
        ),
        Probability(
            _(
                r"The life is really Weibull, with shape $\beta = 3$ and scale $\alpha = {scale}$ "
                "h. What share of the belts reach 3000 h?",
                scale=scale,
            ),
            R,
            hint=[
                _("Use the true distribution, and leave the test aside."),
                _(
                    r"Put $t = 3000$ and $\alpha = {scale}$ into $R = e^{{-(t/\alpha)^\beta}}$.",
                    scale=scale,
                ),
            ],
            working=[
                _("The share that survive is the Weibull reliability at that age."),
                f"$$R = e^{{-(3000/{scale})^3}} = {tex(R, 4)}$$",
                _("The supplier's bound suggests at least {R:.2f}.", R=exp(-3000 / bound)),
            ],
            mistakes=[
                Mistake(_("shape ignored"), exp(-3000 / scale), _("That is for β = 1.")),
                Mistake(
                    _("shape as a factor"), exp(-9000 / scale), _("The shape is a power of t/α.")
                ),
            ],
        ),
    )


@define(
    "allow-a-failure",
    _("A kinder test"),
    chapter=7,
    mttf=[2000, 1500, 3000],
    r=[1, 2],
    better=[3, 2, 4],
)
def allow_a_failure(mttf: int, r: int, better: int) -> Problem:
    total, good = demonstration_time(mttf, 0.9, failures=r), better * mttf
    mean, chi = total / good, chi_square(0.9, 2 * r + 2)
    terms = [exp(-mean) * mean**k / special.factorial(k) for k in range(r + 1)]
    return Problem(
        _(
            "A buyer wants 90 % confidence that a radio's MTTF is at least {mttf} h. The rate is "
            "constant, and failed radios are replaced at once. The test runs for a set time, and "
            "is passed if the failures number at most {r}. From a table, {chi_table}.",
            mttf=mttf,
            r=r,
            chi_table=chi_table((0.9, 0.95), r),
        ),
        Number(
            _("How many unit-hours must the test have?"),
            total,
            unit="h",
            hint=[
                _(
                    "Even with the most failures allowed, the one-sided bound must reach the "
                    "target."
                ),
                _(
                    r"Use $T = m\,\chi^2_C(2r + 2)/2$, with $m = {mttf}$ and $r = {r}$.",
                    mttf=mttf,
                    r=r,
                ),
            ],
            working=[
                _(
                    "The claim is one-sided, so we take the 0.9 point. A test stopped by time "
                    "takes $2r + 2 = {freedom}$ degrees of freedom.",
                    freedom=2 * r + 2,
                ),
                rf"$$T = {mttf} \cdot {chi:.4g}/2 \approx {tex(total, 3)}$$",
            ],
            mistakes=[
                Mistake(
                    _("2r for 2r + 2"),
                    mttf * chi_square(0.9, 2 * r) / 2,
                    _("That takes 2r degrees of freedom. A test stopped by time takes 2r + 2."),
                ),
                Mistake(_("factor 2 left out"), 2 * total, _("The chi-square value goes with 2T.")),
                Mistake(
                    _("two-sided"),
                    mttf * chi_square(0.95, 2 * r + 2) / 2,
                    _("The claim is one-sided."),
                ),
            ],
        ),
        Probability(
            _("The true MTTF is {good} h. What is the probability of passing?", good=good),
            sum(terms),
            follows=("a", lambda T: special.pdtr(r, T / good)),
            hint=[
                _("The number of failures is a Poisson count."),
                _(
                    "Its mean is $T/{good}$. Add the chances of each count from 0 to {r}.",
                    good=good,
                    r=r,
                ),
            ],
            working=[
                _(
                    "In the test's {total:.0f} unit-hours, the failures are a Poisson count with "
                    "mean $a = {total:.0f}/{good} = {mean:.4g}$. Add $e^{{-a}} a^k/k!$ for $k$ up "
                    "to {r}.",
                    total=total,
                    good=good,
                    mean=mean,
                    r=r,
                ),
                f"$${' + '.join(f'{p:.4f}' for p in terms)} = {sum(terms):.4f}$$",
            ],
            mistakes=[
                Mistake(
                    _("no failure allowed"), terms[0], _("The test can be passed with a failure.")
                ),
                Mistake(_("exactly r"), terms[-1], _("Fewer failures than the limit also pass.")),
            ],
        ),
    )
