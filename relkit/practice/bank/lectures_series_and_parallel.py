"""The lectures' worked examples on series and parallel."""

from relkit import formulas
from relkit._base.display import Maths
from relkit._base.notation import tex_number as tex
from relkit.lifetimes.weibull import Exponential
from relkit.practice.bank import slips
from relkit.practice.bank.wording import _, example
from relkit.practice.exercises import Problem
from relkit.practice.number_parts import Probability
from relkit.practice.part import Mistake
from relkit.systems.simple import parallel, series
from relkit.systems.system import System


@example(
    "four-pumps-series",
    _("Four pumps in series (Cancho)"),
    chapter=4,
    rate=[0.00015, 0.0004, 0.0008],
    t=[100, 200, 300],
)
def four_pumps_series(rate: float, t: int) -> Problem:
    pump = Exponential(rate)
    system = series([pump] * 4)
    return Problem(
        _(
            "A water intake needs all four of its pumps. Each fails independently, at a constant "
            "{rate:g} per hour.",
            rate=rate,
        ),
        Probability(
            _("What is the reliability for {t} h?", t=t),
            system.reliability(t),
            digits=2,
            hint=[
                _("In series, constant failure rates add."),
                _(
                    r"Use $e^{{-\lambda t}}$, with $\lambda = 4 \cdot {rate}$ and $t = {t}$.",
                    rate=tex(rate),
                    t=t,
                ),
            ],
            working=[
                _("All four pumps are needed, so their rates add:"),
                formulas.series_exponential.steps([rate] * 4, t),
            ],
            mistakes=[
                slips.one_unit(pump.reliability(t)),
                slips.as_parallel(parallel([pump] * 4).reliability(t)),
            ],
        ),
        diagram=system,
    )


@example(
    "three-pumps-parallel",
    _("Three pumps in parallel (Cancho)"),
    chapter=4,
    rate=[0.02, 0.01, 0.015, 0.025],
    t=[150, 80, 100, 120],
)
def three_pumps_parallel(rate: float, t: int) -> Problem:
    pump = Exponential(rate)
    system, R = parallel([pump] * 3), pump.reliability(t)
    return Problem(
        _(
            "Three pumps all run, and any one is enough. Each fails independently, at a constant "
            r"rate $\lambda = {rate}$ per hour.",
            rate=rate,
        ),
        Probability(
            _("What is the reliability of the three together for {t} h?", t=t),
            system.reliability(t),
            hint=[
                _(
                    r"Find $R = e^{-\lambda t}$ for one pump. The system fails only if all three "
                    "fail."
                ),
                _(
                    r"Here $\lambda t = {rate_t}$. All three fail with probability $(1 - R)^3$.",
                    rate_t=tex(rate * t),
                ),
            ],
            working=[
                _("One pump has a constant rate:"),
                formulas.exponential_reliability.steps(rate, t),
                _("The system fails only if all three do:"),
                formulas.parallel_identical.steps(R, 3),
            ],
            mistakes=[slips.as_series(R**3), slips.one_unit(R), slips.added(3 * R)],
        ),
        diagram=system,
    )


_FIRST, _SECOND = [0.782, 0.65, 0.725, 0.84], [0.956, 0.88, 0.915, 0.93]


@example("two-in-series", _("Two in series"), chapter=4, R1=_FIRST, R2=_SECOND)
def two_in_series(R1: float, R2: float) -> Problem:
    return Problem(
        _("Two independent units, with reliabilities {R1} and {R2}, are in series.", R1=R1, R2=R2),
        Probability(
            _("What is the system's reliability?"),
            series(R1, R2).reliability(),
            hint=[
                _("Both must work, so multiply."),
                _(
                    "You need the chance that the unit of {R1} works and that the unit of {R2} "
                    "does too.",
                    R1=R1,
                    R2=R2,
                ),
            ],
            working=[
                _("Both must work, and they are independent, so multiply:"),
                formulas.series.steps([R1, R2]),
            ],
            mistakes=[
                slips.as_parallel(parallel(R1, R2).reliability()),
                slips.weakest(R1),
                slips.averaged((R1 + R2) / 2),
            ],
        ),
        diagram=series(R1, R2),
    )


@example("two-in-parallel", _("Two in parallel"), chapter=4, R1=_FIRST, R2=_SECOND)
def two_in_parallel(R1: float, R2: float) -> Problem:
    return Problem(
        _(
            "Two independent units, with reliabilities {R1} and {R2}, are in parallel.",
            R1=R1,
            R2=R2,
        ),
        Probability(
            _("What is the system's reliability?"),
            parallel(R1, R2).reliability(),
            hint=[
                _("Find the probability that both fail."),
                _(
                    "They fail with probabilities {F1} and {F2}.",
                    F1=tex(1 - R1),
                    F2=tex(1 - R2),
                ),
            ],
            working=[
                _("The system fails only if both do, so take that chance away from 1:"),
                formulas.parallel.steps([R1, R2]),
            ],
            mistakes=[slips.as_series(R1 * R2), slips.added(R1 + R2)],
        ),
        diagram=parallel(R1, R2),
    )


_UNITS, _TARGETS = [30, 10, 20, 40], [0.92, 0.8, 0.85, 0.9]


def _allocation_statement(n: int, target: float) -> str:
    return _(
        "{n} equal, independent units in series must together reach a reliability of {target}.",
        n=n,
        target=target,
    )


@example("allocation", _("Sharing out a target (Gomes)"), chapter=4, n=_UNITS, target=_TARGETS)
def allocation(n: int, target: float) -> Problem:
    return Problem(
        _allocation_statement(n, target),
        Probability(
            _("What reliability does each need, by the exact rule?"),
            formulas.series_allocation(target, n),
            hint=[
                _("Solve $R^n = R_s$ for $R$."),
                _("Here $R^{{{n}}} = {target}$. Undo the power with a root.", n=n, target=target),
            ],
            working=[
                _("Equal units in series give $R^n$, so each needs the $n$th root of the target:"),
                formulas.series_allocation.steps(target, n),
            ],
            mistakes=[
                Mistake(
                    _("power for root"),
                    target**n,
                    _("You raised the target to the power n. Take the nth root."),
                ),
                Mistake(
                    _("shortcut for exact"),
                    1 - (1 - target) / n,
                    _("That comes from the shortcut 1 − nF. Use the product rule."),
                ),
            ],
        ),
    )


@example(
    "allocation-approximate",
    _("Sharing it out roughly (Gomes)"),
    chapter=4,
    n=_UNITS,
    target=_TARGETS,
)
def allocation_approximate(n: int, target: float) -> Problem:
    F = (1 - target) / n
    return Problem(
        _allocation_statement(n, target),
        Probability(
            _(r"What reliability does each need, by the shortcut $R_s \approx 1 - nF$?"),
            1 - F,
            hint=[
                _("Share the allowed probability of failure equally."),
                _(
                    "The system may fail with probability {complement}, shared among {n} units.",
                    complement=tex(1 - target),
                    n=n,
                ),
            ],
            working=[
                _("Small chances of failure add in series, so each unit gets an equal share:"),
                f"$$F = (1 - {target})/{n} = {tex(F)}$$",
                _("Its reliability is the complement of that share:"),
                formulas.reliability_from_unreliability.steps(F),
            ],
            mistakes=[
                Mistake(
                    _("exact for shortcut"),
                    target ** (1 / n),
                    _("That is the exact rule. This question asks for the shortcut."),
                ),
                Mistake(
                    _("shared R"),
                    target / n,
                    _(
                        "You divided the reliability by n. It is the chance of failure that is "
                        "shared."
                    ),
                ),
            ],
        ),
    )


@example(
    "fifteen-in-series",
    _("Fifteen in series (Gomes)"),
    chapter=4,
    R1=[0.95, 0.92, 0.94, 0.97],
    R2=[0.99, 0.98, 0.995],
)
def fifteen_in_series(R1: float, R2: float) -> Problem:
    system = series([R1] * 11 + [R2] * 4)
    return Problem(
        _(
            "Eleven units of {R1} and four of {R2} are all in series, and independent.",
            R1=R1,
            R2=R2,
        ),
        Probability(
            _("What is the system's reliability?"),
            system.reliability(),
            hint=[
                _("Each unit is one factor of the product."),
                _("There are eleven factors of {R1}, and four of {R2}.", R1=R1, R2=R2),
            ],
            working=[
                _("All fifteen must work, so multiply, with one factor for each unit:"),
                rf"$$R_s = {R1}^{{11}} \cdot {R2}^4 = {tex(R1**11)} \cdot {tex(R2**4)} = "
                rf"{tex(system.reliability())}$$",
            ],
            mistakes=[
                slips.weakest(R1),
                Mistake(
                    _("powers left out"),
                    R1 * R2,
                    _("That has one unit of each kind. Raise each to its number of units."),
                ),
            ],
        ),
        diagram=system,
    )


@example(
    "five-in-parallel", _("Five in parallel (Gomes)"), chapter=4, R=[0.5, 0.3, 0.35, 0.4, 0.45, 0.6]
)
def five_in_parallel(R: float) -> Problem:
    system = parallel([R] * 5)
    return Problem(
        _("Five independent units, each with reliability {R}, are in parallel.", R=R),
        Probability(
            _("What is the system's reliability?"),
            system.reliability(),
            hint=[
                _("Find the probability that all five fail."),
                _(
                    "Each fails with probability {complement}, independently of the others.",
                    complement=tex(1 - R),
                ),
            ],
            working=[
                _("The system fails only if all five do, so take that chance away from 1:"),
                formulas.parallel_identical.steps(R, 5),
            ],
            mistakes=[slips.as_series(R**5), slips.added(5 * R)],
        ),
        diagram=system,
    )


_EACH = [0.75, 0.6, 0.65, 0.7, 0.8, 0.85]


def _levels(R: float) -> tuple[System, System]:
    """High-level and low-level redundancy."""
    return parallel([series(R, R)] * 2), series([parallel(R, R)] * 2)


def _from_diagram(
    R: float, system: System, working: list[str | Maths], *mistakes: Mistake
) -> Problem:
    return Problem(
        _("The units in the diagram are independent, and each has a reliability of {R}.", R=R),
        Probability(
            _("What is the system's reliability?"),
            system.reliability(),
            hint=[
                _("Reduce the innermost groups first."),
                _("Two units in series give ${R}^2$, and two in parallel $1 - (1 - {R})^2$.", R=R),
            ],
            working=working,
            mistakes=[*mistakes, slips.as_series(R ** len(system.unit_names))],
        ),
        diagram=system,
    )


@example("parallel-series", _("Spare chains (Gomes)"), chapter=4, R=_EACH)
def parallel_series(R: float) -> Problem:
    high, low = _levels(R)
    slip = Mistake(
        _("wrong level"),
        low.reliability(),
        _("That lets the flow cross between the chains. Multiply along each chain first."),
    )
    return _from_diagram(
        R,
        high,
        [
            _("Multiply along each chain. The system fails only if both chains do:"),
            formulas.parallel_series_identical.steps(R, 2, 2),
        ],
        slip,
    )


@example("series-parallel", _("Spare parts (Gomes)"), chapter=4, R=_EACH)
def series_parallel(R: float) -> Problem:
    high, low = _levels(R)
    slip = Mistake(
        _("wrong level"),
        high.reliability(),
        _("That is for two separate chains. Combine each parallel pair first."),
    )
    return _from_diagram(
        R,
        low,
        [
            _("A pair fails only if both its units do. Both pairs are needed, so multiply:"),
            formulas.series_parallel_identical.steps(R, 2, 2),
        ],
        slip,
    )


@example("mixed", _("A mixed system (Gomes)"), chapter=4, R=_EACH)
def mixed(R: float) -> Problem:
    groups = _levels(R)[0], parallel(R, R)
    working: list[str | Maths] = [
        _("The first group is two chains of two, in parallel:"),
        formulas.parallel_series_identical.steps(R, 2, 2),
        _("The second is a parallel pair:"),
        formulas.parallel_identical.steps(R, 2),
        _("Both groups are needed, so multiply:"),
        formulas.series.steps([group.reliability() for group in groups]),
    ]
    return _from_diagram(
        R, series(groups), working, slips.as_parallel(parallel(groups).reliability())
    )
