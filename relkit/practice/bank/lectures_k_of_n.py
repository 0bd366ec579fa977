"""The lectures' worked examples on k out of n."""

from relkit import formulas
from relkit.practice.bank import slips
from relkit.practice.bank.wording import _, example
from relkit.practice.exercises import Problem
from relkit.practice.number_parts import Probability
from relkit.systems.simple import k_of_n, parallel, series


def _k_of_n_problem(statement: str, k: int, n: int, R: float, digits: int = 3) -> Problem:
    system = k_of_n(k, [R] * n)
    return Problem(
        _(
            "{statement} They fail independently, and each has a reliability of {R}.",
            statement=statement,
            R=R,
        ),
        Probability(
            _("What is the reliability of the group?"),
            system.reliability(),
            digits=digits,
            hint=[
                _("Add the binomial probabilities of {k} working, and of more than {k}.", k=k),
                _(
                    r"Exactly $i$ work with probability $\binom{{{n}}}{{i}} \cdot {R}^i (1 - "
                    "{R})^{{{n} - i}}$.",
                    n=n,
                    R=R,
                ),
            ],
            working=[
                _(
                    "Any number from {k} to {n} working will do. These cases exclude each other, "
                    "so add their binomial probabilities:",
                    k=k,
                    n=n,
                ),
                formulas.k_of_n.steps(k, n, R),
            ],
            mistakes=[
                slips.exactly_k(formulas.binomial_probability(k, n, R)),
                slips.all_needed(R**n),
                slips.any_enough(1 - (1 - R) ** n),
            ],
        ),
        diagram=system,
    )


@example(
    "reactor-cooling",
    _("Reactor cooling (Cancho)"),
    chapter=5,
    R=[0.95, 0.8, 0.85, 0.9, 0.92, 0.97],
)
def reactor_cooling(R: float) -> Problem:
    return _k_of_n_problem(
        _("A reactor needs at least two of its three cooling pumps."), 2, 3, R, digits=2
    )


@example(
    "module-1", _("Three out of five (Cancho)"), chapter=5, R=[0.8, 0.65, 0.7, 0.75, 0.85, 0.9]
)
def module_1(R: float) -> Problem:
    return _k_of_n_problem(_("A module needs at least three of its five units."), 3, 5, R)


@example(
    "module-2", _("Four out of eight (Cancho)"), chapter=5, R=[0.6, 0.45, 0.55, 0.65, 0.7, 0.75]
)
def module_2(R: float) -> Problem:
    return _k_of_n_problem(_("A module needs at least four of its eight units."), 4, 8, R)


@example("aircraft", _("Four engines (Gomes)"), chapter=5, R=[0.99, 0.9, 0.95, 0.96, 0.97, 0.98])
def aircraft(R: float) -> Problem:
    return _k_of_n_problem(
        _("An aircraft needs at least three of its four engines."), 3, 4, R, digits=2
    )


@example(
    "two-modules", _("Two modules (Cancho)"), chapter=5, R1=[0.8, 0.7, 0.75], R2=[0.6, 0.55, 0.65]
)
def two_modules(R1: float, R2: float) -> Problem:
    modules = k_of_n(3, [R1] * 5), k_of_n(4, [R2] * 8)
    return Problem(
        _(
            "A 3-out-of-5 module, with units of {R1}, is in series with a 4-out-of-8 module, with "
            "units of {R2}. All units are independent.",
            R1=R1,
            R2=R2,
        ),
        Probability(
            _("What is the reliability of the system?"),
            series(modules).reliability(),
            hint=[
                _("Find each module's reliability first, and then multiply."),
                _(
                    "For the first, add the binomial terms for 3, 4 and 5 working, with $R = "
                    "{R1}$.",
                    R1=R1,
                ),
            ],
            working=[
                _("The first module needs at least three of five:"),
                formulas.k_of_n.steps(3, 5, R1),
                _("The second needs at least four of eight:"),
                formulas.k_of_n.steps(4, 8, R2),
                _("Both modules are needed, so multiply:"),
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
