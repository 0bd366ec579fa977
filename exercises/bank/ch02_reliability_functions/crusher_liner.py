"""A crusher's liner."""

import sympy

from relkit.practice import Algebra, Mistake, Number, Probability, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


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
        section="By hand: from a density to the rest",
    )
