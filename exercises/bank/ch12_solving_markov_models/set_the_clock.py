"""Set the clock."""

from relkit import MarkovChain, formulas
from relkit.practice import Mistake, Number, Probability, Problem, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


def pair(
    first_failure: float, second_failure: float, repair: float, both_down: float
) -> MarkovChain:
    """Two equal units of which one is enough, with the rate of each of the four arrows."""
    failures = {("both up", "one up"): first_failure, ("one up", "none up"): second_failure}
    return MarkovChain(
        failures | {("one up", "both up"): repair, ("none up", "one up"): both_down},
        up=["both up", "one up"],
    )


@define(
    "set-the-clock",
    _("Set the clock"),
    chapter=12,
    rate=[0.1, 0.05, 0.15],
    repair=[0.4, 0.3, 0.5],
    t=[4, 3, 6],
)
def set_the_clock(rate: float, repair: float, t: int) -> Problem:
    chain = pair(2 * rate, rate, repair, repair)
    clock = -chain.generator().diagonal().min()
    slowest = Mistake(
        _("slowest for fastest"),
        2 * rate,
        _("That is the rate out of the first state. The clock must keep up with the busiest one."),
    )
    return Problem(
        _("The chain in the diagram, with rates per hour, is to be solved by uniformization."),
        Number(
            _(r"What is the smallest clock rate $\Lambda$ that can be used?"),
            clock,
            unit="per h",
            digits=2,
            hint=[
                _("Find the total rate out of each state."),
                _(
                    "Two arrows leave the middle state, at {rate} and {repair}. The clock must "
                    "keep up with the busiest state.",
                    rate=rate,
                    repair=repair,
                ),
            ],
            working=[
                _(
                    "The clock must tick at least as fast as any state is left, so add up the "
                    "arrows out of each state."
                ),
                _(
                    "The totals are {first}, {middle} and {repair}. Take the largest.",
                    first=tex(2 * rate),
                    middle=tex(rate + repair),
                    repair=repair,
                ),
            ],
            mistakes=[
                Mistake(
                    _("largest arrow"),
                    repair,
                    _("That is the largest single rate. The middle state has two arrows out."),
                ),
                Mistake(
                    _("all arrows"),
                    3 * rate + 2 * repair,
                    _("That would work, but is more than is needed. Look at one state at a time."),
                ),
                *([slowest] if 2 * rate < repair else []),
            ],
        ),
        Probability(
            _(
                "With that clock, what is the error bound at $t = {t}$ h if only the terms for 0, "
                "1 and 2 ticks are kept?",
                t=t,
            ),
            chain.solve(t, "uniformization", terms=3).error_bound,
            follows=("a", lambda given: formulas.truncation_error(given, t, 2)),
            hint=[
                _("It is the Poisson probability of more than two ticks."),
                _(r"The mean number of ticks is $\Lambda t$, with $t = {t}$.", t=t),
                _("Add the Poisson probabilities of 0, 1 and 2 ticks, and see what is left of 1."),
            ],
            working=[
                _(
                    "The clock rate is the largest total rate out, {clock:g}, so the number of "
                    r"ticks is Poisson with the mean ${clock:g} \cdot {t}$. The bound is the "
                    "weight that is left out, which is 1 minus that of 0, 1 and 2 ticks:",
                    clock=clock,
                    t=t,
                ),
                formulas.truncation_error.steps(clock, t, 2),
            ],
            mistakes=[
                Mistake(
                    _("next term only"),
                    formulas.poisson_probability(3, clock, t),
                    _("That is the first term left out. Add all the later ones too."),
                ),
                Mistake(
                    _("one term short"),
                    formulas.truncation_error(clock, t, 1),
                    _("The term for two ticks is kept."),
                ),
            ],
        ),
        diagram=chain,
        section="It knows its own error",
    )
