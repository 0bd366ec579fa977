"""A service contract."""

import sympy

from relkit import MarkovChain
from relkit.practice import Mistake, Number, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _

lam, mu = sympy.symbols("lambda mu", positive=True)


def pair(
    first_failure: float | sympy.Expr,
    second_failure: float | sympy.Expr,
    repair: float | sympy.Expr,
    both_down: float | sympy.Expr,
) -> MarkovChain:
    """Two equal units of which one is enough, with the rate of each of the four arrows."""
    failures = {("both up", "one up"): first_failure, ("one up", "none up"): second_failure}
    return MarkovChain(
        failures | {("one up", "both up"): repair, ("none up", "one up"): both_down},
        up=["both up", "one up"],
    )


@define(
    "service-contract",
    _("A service contract"),
    chapter=10,
    rate=[0.001, 0.002, 0.0025],
    goal=[20000, 15000, 30000],
)
def service_contract(rate: float, goal: int) -> Problem:
    needed = float(sympy.solve(pair(2 * lam, lam, mu, mu).mttf().subs(lam, rate) - goal)[0])
    return Problem(
        _(
            "Two equal servers run in parallel, and each fails at {rate} per hour. You want a "
            "mean time of {goal} h to the first moment at which both are down. You are choosing "
            "how fast a repair service to buy. Repair times are exponential.",
            rate=rate,
            goal=goal,
        ),
        Number(
            _("What is the longest mean repair time that will do?"),
            1 / needed,
            unit="h",
            hint=[
                _(r"The pair's MTTF is $(3\lambda + \mu)/(2\lambda^2)$."),
                _(r"Set that equal to {goal}, with $\lambda = {rate}$.", goal=goal, rate=rate),
                _(r"Solve for $\mu$, and remember that a time is wanted."),
            ],
            working=[
                _(
                    r"The first-step equations of a pair give $\mathrm{{MTTF}} = (3\lambda + "
                    r"\mu)/(2\lambda^2)$. Set this to {goal} h, with $\lambda = {rate}$, and "
                    "solve for the slowest repair rate that will do:",
                    goal=goal,
                    rate=rate,
                ),
                rf"$$\mu = 2\lambda^2\,\mathrm{{MTTF}} - 3\lambda = {tex(2 * rate**2 * goal)} - "
                rf"{tex(3 * rate)} = {tex(needed)}$$",
                _(r"The mean repair time is $1/\mu$."),
            ],
            mistakes=[
                slips.mean_for_rate(needed),
                slips.one_rate_for_two(1 / (rate**2 * goal - 2 * rate)),
                Mistake(
                    _("3λ dropped"),
                    1 / (2 * rate**2 * goal),
                    _("That drops the 3λ, which is not negligible here."),
                ),
            ],
        ),
        section="Solving the first-step equations",
    )
