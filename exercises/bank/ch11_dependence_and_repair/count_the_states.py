"""How big is the model?"""

from math import comb

from relkit import Exponential, MarkovChain, formulas, k_of_n
from relkit.practice import Count, Mistake, Problem, define, slips
from relkit.practice.wording import _


@define("count-the-states", _("How big is the model?"), chapter=11, n=[5, 6, 7, 8], spare=[1, 2])
def count_the_states(n: int, spare: int) -> Problem:
    k = n - spare
    chain = MarkovChain.from_system(k_of_n(k, [Exponential(1)] * n))
    down_states = Mistake(
        _("up and down mixed up"),
        2**n - len(chain.up_states),
        _("Those are the down states."),
    )
    return Problem(
        _(
            "A station has {n} different pumps, each of which is either working or failed. It "
            "needs at least {k} of them.",
            n=n,
            k=k,
        ),
        Count(
            _("How many states does its Markov model have?"),
            len(chain),
            hint=[
                _("Each pump doubles the possibilities."),
                _(
                    "A state says, for each of the {n} pumps, which of two conditions it is in.",
                    n=n,
                ),
            ],
            working=[
                _(
                    "The pumps differ, so a state must say which are down. Each of the {n} has "
                    "two conditions, and so doubles the count:",
                    n=n,
                ),
                formulas.state_count.steps(n),
            ],
            mistakes=[
                Mistake(
                    _("merged states"),
                    n + 1,
                    _("That only counts how many are down, which is enough just for equal pumps."),
                ),
                Mistake(
                    _("2n for 2ⁿ"),
                    2 * n,
                    _("Each pump doubles the number of states. It does not add two."),
                ),
            ],
        ),
        Count(
            _("How many of them are up states?"),
            len(chain.up_states),
            hint=[
                _("Count the states with no failure, with one, and so on."),
                _(
                    "The station is up with at most {spare} of the {n} pumps down.",
                    spare=spare,
                    n=n,
                ),
                _("One state has no pump down. In how many ways can you choose one that is down?"),
            ],
            working=[
                _(
                    "A state is up if at least {k} pumps work. For each such number, count the "
                    "ways to choose which of the {n} they are, and add:",
                    k=k,
                    n=n,
                ),
                formulas.k_of_n_up_states.steps(k, n),
            ],
            mistakes=[
                Mistake(
                    _("exactly k"),
                    comb(n, k),
                    _(
                        "That counts only the states with exactly {k} working. Add those with "
                        "more.",
                        k=k,
                    ),
                ),
                slips.any_enough(2**n - 1),
                Mistake(
                    _("merged states"),
                    spare + 1,
                    _("That only counts how many are down, which is enough just for equal pumps."),
                ),
                *([down_states] if 2 * len(chain.up_states) != len(chain) else []),
            ],
        ),
        section="From any block diagram to a chain",
    )
