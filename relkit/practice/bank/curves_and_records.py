"""Sheet 02: a table, a faulty solution and the exam problem."""

from math import exp

import sympy

from relkit import formulas
from relkit._base.notation import tex_number as tex
from relkit.practice.bank import slips
from relkit.practice.bank.wording import _
from relkit.practice.bank.wrong_lines import first_wrong_line, numbered
from relkit.practice.exercises import Problem, define, in_order
from relkit.practice.number_parts import Number, Probability
from relkit.practice.other_parts import Algebra
from relkit.practice.part import Mistake


@define(
    "drill-bits",
    _("Mean life from a table"),
    chapter=2,
    left=[(50, 46, 35, 14, 4, 0), (40, 37, 29, 11, 2, 0), (80, 71, 52, 23, 6, 0)],
    step=[20, 25, 40],
)
def drill_bits(left: tuple[int, ...], step: int) -> Problem:
    times, R = [step * i for i in range(6)], [n / left[0] for n in left]
    lost, mttf = left[2] - left[3], step * (sum(R) - 0.5)
    return Problem(
        _(
            "A quarry runs {start} drill bits until all have failed.\n\n"
            "| Time (h) | {times} |\n"
            "|---|---|---|---|---|---|---|\n"
            "| Still working | {working} |",
            start=left[0],
            times=" | ".join(map(str, times)),
            working=" | ".join(map(str, left)),
        ),
        Number(
            _(
                "Estimate the density $f$ between {begin} h and {end} h.",
                begin=times[2],
                end=times[3],
            ),
            lost / left[0] / step,
            unit="per h",
            hint=[
                _("The density is the speed at which $R$ falls."),
                _(
                    "Find the share of all {start} bits that fail in those {step} h.",
                    start=left[0],
                    step=step,
                ),
            ],
            working=[
                _(
                    "In this interval {before} − {after} = {lost} bits fail. The density is their "
                    r"share of all the starters, per hour: ${lost}/({start} \times {step}) = "
                    "{ratio}$.",
                    before=left[2],
                    after=left[3],
                    lost=lost,
                    start=left[0],
                    step=step,
                    ratio=tex(lost / left[0] / step),
                )
            ],
            mistakes=[
                slips.hazard_for_density(lost / left[2] / step),
                Mistake(
                    _("interval left out"),
                    lost / left[0],
                    _("That is a probability. Divide by the interval's length."),
                ),
            ],
        ),
        Number(
            _("Estimate the MTTF by trapezoids."),
            mttf,
            unit="h",
            hint=[
                _("The mean life is the area under $R$."),
                _("Divide each count by {start} to get $R$.", start=left[0]),
                _("The first trapezoid has area {step} × (1 + {R2:g})/2.", step=step, R2=R[1]),
            ],
            working=[
                _(
                    "Dividing the counts by {start} gives $R$. The MTTF is the area under it, and "
                    "each strip is {step} h times the average of its two heights.",
                    start=left[0],
                    step=step,
                ),
                formulas.mttf_by_trapezoids.steps(times, R),
            ],
            mistakes=[
                Mistake(
                    _("left ends"),
                    mttf + step / 2,
                    _("That uses each strip's starting height. Average its two ends."),
                ),
                Mistake(
                    _("right ends"),
                    mttf - step / 2,
                    _("That uses each strip's final height. Average its two ends."),
                ),
            ],
        ),
        data={"times": times, "working": list(left)},
    )


@define(
    "fan-forecast",
    _("Check a forecast of failures"),
    chapter=2,
    wrong=[2, 1, 3],
    years=[4, 3, 5],
    fleet=[300, 250, 400],
)
def fan_forecast(wrong: int, years: int, fleet: int) -> Problem:
    H = 0.01 * years**2
    area = 2 * H if wrong == 1 else H
    R = 1 - area if wrong == 2 else exp(-area)
    share, written = (R, f"{R:.4f}") if wrong == 3 else (1 - R, f"(1 - {R:.4f})")
    lines = [
        rf"$H({years}) = 0.02 \times {years}^2{'' if wrong == 1 else '/2'} = {area:g}$",
        f"$R({years}) = {f'1 - {area:g}' if wrong == 2 else f'e^{{-{area:g}}}'} = {R:.4f}$",
        _(
            r"Expected failures: ${fleet} \times {written} = {expected:.1f}$",
            fleet=fleet,
            written=written,
            expected=fleet * share,
        ),
    ]
    rules = [
        _("H is the area under the hazard, which here is a triangle: half of base times height."),
        _("The reliability is exp(−H)."),
        _("The expected failures are the number of fans times F = 1 − R."),
    ]
    return Problem(
        _(
            "A data centre installs {fleet} fans, and does not replace those that fail. Each has "
            "the hazard $h(t) = 0.02t$ per year, with $t$ in years. A planner forecasts the "
            "failures in the first {years} years:\n\n"
            "{numbered}",
            fleet=fleet,
            years=years,
            numbered=numbered(lines),
        ),
        first_wrong_line(
            wrong, rules, _("Recall how $h$ gives $H$, how $H$ gives $R$, and what $R$ counts.")
        ),
        Number(
            _("How many failures should be expected? Do not round to a whole number."),
            fleet * (1 - exp(-H)),
            hint=[
                _("Go from $h$ to $H$, then to $F$, and then to the fleet."),
                _("Integrate $0.02t$ from 0 to {years}.", years=years),
            ],
            working=[
                _(
                    r"The area under the hazard is $H = 0.02 \times {years}^2/2 = {H:g}$, so a "
                    "fan fails with probability $F = 1 - e^{{-H}}$. On average that share of the "
                    "fleet fails.",
                    years=years,
                    H=H,
                ),
                formulas.expected_failures.steps(fleet, 1 - exp(-H)),
            ],
            mistakes=[
                Mistake(
                    _("hazard not integrated"),
                    fleet * (1 - exp(-2 * H)),
                    _("The hazard changes, so its area is not h × t."),
                ),
                Mistake(
                    _("H for F"), fleet * H, _("That uses H as a probability. F is 1 − exp(−H).")
                ),
                Mistake(
                    _("survivors for failures"),
                    fleet * exp(-H),
                    _("That is the number expected to survive."),
                ),
                Mistake(
                    _("rate for probability"),
                    fleet * 0.02 * years,
                    _(
                        "That uses the hazard at the end as a probability. It is a rate, so start "
                        "from the area under it."
                    ),
                ),
            ],
        ),
    )


@define(
    "crusher-liner",
    _("A crusher's liner"),
    chapter=2,
    n=[2, 3, 4],
    limit=[1200, 1500, 1800],
    age=[600, 800, 700],
    mttr=[48, 72],
)
def crusher_liner(n: int, limit: int, age: int, mttr: int) -> Problem:
    t, b = sympy.symbols("t b", positive=True)
    ranges = {"t": (0.2, 0.9), "b": (1.2, 2.0)}
    F, f = (t / b) ** n, n * t ** (n - 1) / b**n
    now, then = 1 - (age / limit) ** n, 1 - ((age + 300) / limit) ** n
    mttf = limit * n / (n + 1)
    known = _("Integrating the density gives $R = 1 - (t/b)^{n}$.", n=n)
    mean = _(
        "{known} The MTTF is the area under it from 0 to $b$, which is $b - b/{total} = {mttf:g}$ "
        "h.",
        known=known,
        total=n + 1,
        mttf=mttf,
    )
    flat_hazard = Mistake(
        _("hazard not integrated"),
        300 * n * age ** (n - 1) / (limit**n - age**n),
        _(
            "Hazard times time is a probability only over a very short interval. "
            "Here, work with R at both ends."
        ),
    )
    return Problem(
        _(
            r"The life of a crusher's liner has the density $f(t) = {latex}$ for $0 \le t \le b$, "
            "and no liner lasts beyond $b$. Where a number is wanted, take $b = {limit}$ h. "
            "Replacing a failed liner stops the crusher for {mttr} h on average.",
            latex=sympy.latex(f),
            limit=limit,
            mttr=mttr,
        ),
        Algebra(
            _("Find $R(t)$ for $t < b$."),
            1 - F,
            symbols=ranges,
            hint=[
                _("The area under the density so far is $F$."),
                _("Integrate $f$ from 0 to $t$, with $b$ as a constant. Then take the complement."),
            ],
            working=[
                _(
                    "The area under the density from 0 to $t$ is $F = (t/b)^{n}$, the share that "
                    "has failed. The reliability is the rest, $1 - F$.",
                    n=n,
                )
            ],
            mistakes=[
                slips.failure_for_survival(F),
                Mistake(
                    _("density not integrated"), 1 - f, _("R is 1 − F, and F is the integral of f.")
                ),
            ],
        ),
        Algebra(
            _("Find the hazard $h(t)$ for $t < b$."),
            n * t ** (n - 1) / (b**n - t**n),
            symbols=ranges,
            hint=[
                _("The hazard is the risk to a survivor."),
                _("Divide the given density by $R(t)$."),
            ],
            working=[
                _(
                    "{known} The hazard is $f/R$. Multiply above and below by $b^{n}$ to tidy it.",
                    known=known,
                    n=n,
                )
            ],
            mistakes=[
                slips.density_for_hazard(f),
                Mistake(
                    _("F for R"),
                    f / F,
                    _("Divide by the share that survives, not the share that failed."),
                ),
            ],
        ),
        Probability(
            _(
                "A liner still works at {age} h. What is the probability that it fails in the "
                "next 300 h?",
                age=age,
            ),
            1 - then / now,
            hint=[
                _("Compare the failures in the interval with the survivors at its start."),
                _("You need $R({age})$ and $R({total})$.", age=age, total=age + 300),
            ],
            working=[
                _(
                    "{known} So $R({age}) = {now}$ and $R({total}) = {then}$. Their difference "
                    "fails in the interval. Divide it by the share alive at the start: "
                    "${difference}/{now} = {complement}$.",
                    known=known,
                    age=age,
                    now=tex(now, 4),
                    total=age + 300,
                    then=tex(then, 4),
                    difference=tex(now - then, 4),
                    complement=tex(1 - then / now, 4),
                )
            ],
            mistakes=[
                Mistake(
                    _("failed by the end"),
                    1 - then,
                    _("That includes the liners that failed before this age."),
                ),
                Mistake(
                    _("as good as new"),
                    (300 / limit) ** n,
                    _("That treats the liner as new, but it has aged."),
                ),
                Mistake(
                    _("joint for conditional"),
                    now - then,
                    _("That is for a new liner. This one has survived, so divide by R at its age."),
                ),
                Mistake(
                    _("survivors at the end"),
                    (now - then) / then,
                    _("Divide by the survivors at the start of the interval."),
                ),
                *[flat_hazard] * (abs(flat_hazard.value - (now - then)) > 0.005),
            ],
        ),
        Number(
            _("What is the MTTF?"),
            mttf,
            unit="h",
            hint=[
                _("The mean life is the area under $R$."),
                _("$R$ is 0 beyond $b$, so integrate from 0 to {limit} h.", limit=limit),
            ],
            working=[mean],
            mistakes=[
                Mistake(
                    _("area under F"), limit / (n + 1), _("That is the area under F, not under R.")
                ),
                Mistake(
                    _("median for mean"),
                    limit * 0.5 ** (1 / n),
                    _("That is the median, where R = 0.5. The mean is the area under R."),
                ),
            ],
        ),
        Probability(
            _("In the long run, what share of the time is the crusher stopped for its liner?"),
            mttr / (mttf + mttr),
            follows=("d", lambda life: mttr / (life + mttr)),
            hint=[
                _("This is the complement of the availability."),
                _("A cycle is one mean life followed by {mttr} h of replacement.", mttr=mttr),
            ],
            working=[
                mean,
                _(
                    "The crusher is stopped for {mttr} h of each cycle, a share of "
                    "${mttr}/({mttf:g} + {mttr}) = {ratio}$.",
                    mttr=mttr,
                    mttf=mttf,
                    ratio=tex(mttr / (mttf + mttr)),
                ),
            ],
            mistakes=[
                Mistake(_("cycle too short"), mttr / mttf, _("A cycle lasts MTTF + MTTR.")),
                Mistake(
                    _("longest for mean"),
                    mttr / (limit + mttr),
                    _("b is the longest life. Use the mean."),
                ),
            ],
        ),
    )


in_order(
    2,
    "lamp-test",
    "brush-curve",
    "drill-bits",
    "linear-hazard",
    "hose-hazard",
    "fan-forecast",
    "used-or-new",
    "falling-hazard",
    "repair-budget",
    "crusher-liner",
)
