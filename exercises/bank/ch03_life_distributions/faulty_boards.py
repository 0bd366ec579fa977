"""A sample of boards."""

from math import comb, exp

from relkit import formulas
from relkit.practice import Mistake, Probability, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "faulty-boards",
    _("A sample of boards"),
    chapter=3,
    n=[12, 8, 10, 15],
    p=[0.15, 0.08, 0.12, 0.2],
)
def faulty_boards(n: int, p: float) -> Problem:
    none, one, two = formulas.binomial_probability([0, 1, 2], n, p)
    poisson = Mistake(
        _("Poisson for binomial"),
        (n * p) ** 2 * exp(-n * p) / 2,
        _(
            "Did you use a Poisson count? It is only an approximation here, since the "
            "number of boards is fixed."
        ),
    )
    return Problem(
        _(
            "Each of {n} circuit boards fails a heat test with probability {p}, independently.",
            n=n,
            p=p,
        ),
        Probability(
            _("What is the probability that exactly two fail?"),
            two,
            hint=[
                _("Take one particular pair, and then count the possible pairs."),
                _(
                    "One pair fails, and the rest pass, with probability ${p}^2 (1 - "
                    "{p})^{{{others}}}$.",
                    p=p,
                    others=n - 2,
                ),
                _(r"There are $\binom{{{n}}}{{2}}$ pairs.", n=n),
            ],
            working=[
                _(
                    "Two boards must fail and the other {others} pass. Any of the {pairs} "
                    "pairs will do, so multiply by that number.",
                    others=n - 2,
                    pairs=comb(n, 2),
                ),
                formulas.binomial_probability.steps(2, n, p),
            ],
            mistakes=[
                slips.no_coefficient(two / comb(n, 2)),
                Mistake(
                    _("survivors left out"),
                    comb(n, 2) * p**2,
                    _("The other boards must also pass. Include their probability."),
                ),
                *[poisson] * bool(abs(poisson.value - two) > 0.002),
            ],
        ),
        Probability(
            _("What is the probability that at least two fail?"),
            1 - none - one,
            hint=[
                _("It is quicker to find the chance of none or one."),
                _(
                    "Find the binomial terms for 0 and 1, with $n = {n}$ and $p = {p}$. Take both "
                    "from 1.",
                    n=n,
                    p=p,
                ),
            ],
            working=[
                _("The opposite of at least two is none or one, so find those two binomial terms."),
                formulas.binomial_probability.steps(0, n, p),
                formulas.binomial_probability.steps(1, n, p),
                _(
                    "Take both away from 1: $1 - {none} - {one} = {answer}$.",
                    none=tex(none),
                    one=tex(one),
                    answer=tex(1 - none - one),
                ),
            ],
            mistakes=[
                Mistake(
                    _("exactly for at least"),
                    two,
                    _("That is exactly two. Three or more count as well."),
                ),
                Mistake(
                    _("at least one"),
                    1 - none,
                    _("That is at least one. Take off the chance of exactly one too."),
                ),
                Mistake(
                    _("more than for at least"),
                    1 - none - one - two,
                    _("That is more than two. Exactly two counts as well."),
                ),
                Mistake(
                    _("term left out"),
                    1 - one,
                    _("That still includes the case in which no board fails. Take it off too."),
                ),
            ],
        ),
        section="Counting failures in a lot",
    )
