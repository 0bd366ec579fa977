"""A chain of radio relays."""

from math import log

from relkit import formulas, units_needed
from relkit.practice import Count, Mistake, Probability, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "relay-chain",
    _("A chain of radio relays"),
    chapter=4,
    n=[6, 5, 8, 10],
    target=[0.9, 0.85, 0.8],
    R=[0.6, 0.55, 0.65, 0.7],
)
def relay_chain(n: int, target: float, R: float) -> Problem:
    each = formulas.series_allocation(target, n)
    needed, swapped = units_needed(R, each), units_needed(1 - R, each)
    return Problem(
        _(
            "A message must pass through {n} equal, independent relay stations. The whole chain "
            "must have a reliability of at least {target}.",
            n=n,
            target=target,
        ),
        Probability(
            _("What reliability does each station need? Use the exact rule."),
            each,
            digits=4,
            hint=[
                _("The stations are in series."),
                _("Solve $R^{{{n}}} = {target}$ for $R$.", n=n, target=target),
            ],
            working=[
                _(
                    "Equal stations in series give $R^n$, so each needs the $n$th root of the "
                    "target:"
                ),
                formulas.series_allocation.steps(target, n),
            ],
            mistakes=[
                Mistake(
                    _("shortcut for exact"),
                    1 - (1 - target) / n,
                    _("That is the shortcut, which shares out the risk. Take the nth root."),
                ),
                Mistake(
                    _("power for root"),
                    target**n,
                    _("You raised the target to the power n. Take the nth root."),
                ),
                Mistake(
                    _("target for each"),
                    target,
                    _("If each station only meets the target, the chain falls far short of it."),
                ),
                slips.as_parallel(1 - (1 - target) ** (1 / n)),
            ],
        ),
        Count(
            _(
                "A station is made of independent radios in parallel, each with reliability {R}. "
                "What is the fewest radios per station that will do?",
                R=R,
            ),
            needed,
            follows=("a", lambda goal: units_needed(R, goal)),
            hint=[
                _("Make the chance that all of a station's radios fail small enough."),
                _(
                    "With $m$ radios that chance is ${complement}^m$. It must not exceed 1 minus "
                    "(a).",
                    complement=tex(1 - R),
                ),
            ],
            working=[
                _(
                    "Each station needs ${target}^{{1/{n}}} = {each}$. It fails only if all its "
                    "$m$ radios do, so $(1 - {R})^m$ must not exceed $1 - {each}$. Take "
                    "logarithms:",
                    target=target,
                    n=n,
                    each=tex(each),
                    R=R,
                ),
                rf"$$m \ge \frac{{\ln(1 - {tex(each)})}}{{\ln(1 - {R})}} = "
                rf"{tex(log(1 - each) / log(1 - R), 4)}$$",
                _("Round up, since fewer radios would miss the target."),
            ],
            mistakes=[
                slips.rounded_down(needed - 1),
                Mistake(
                    _("chain's target for the station"),
                    units_needed(R, target),
                    _(
                        "That meets the chain's target at one station. Each must reach the answer "
                        "to (a)."
                    ),
                ),
                Mistake(
                    _("p for 1 − p"),
                    swapped,
                    _(
                        "Did you use the chance that a radio works? It is the failures that must "
                        "multiply down."
                    ),
                ),
            ],
        ),
        section="Sharing out a target",
    )
