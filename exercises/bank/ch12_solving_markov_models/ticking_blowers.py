"""Blowers, tick by tick."""

from itertools import count

from relkit import MarkovChain, formulas
from relkit.practice import Count, Mistake, Number, Probability, Problem, States, define
from relkit.practice import tex_number as tex
from relkit.practice.templates import birth_death_text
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
    "ticking-blowers",
    _("Blowers, tick by tick"),
    chapter=12,
    rate=[0.05, 0.04],
    load=[3, 4],
    repair=[0.25, 0.35],
    t=[4, 2],
)
def ticking_blowers(rate: float, load: int, repair: float, t: int) -> Problem:
    first, second = 2 * rate, load * rate
    clock = second + repair
    two = first * second / clock**2
    three = two * (2 - (first + repair) / clock)
    w2, w3 = (float(formulas.poisson_probability(i, clock, t)) for i in (2, 3))

    def left_out(N: int) -> float:
        return float(formulas.truncation_error(clock, t, N))

    N = next(i for i in count(1) if left_out(i) <= 0.001)
    mean = _(
        r"The number of ticks is Poisson, with the mean $\Lambda t = {clock:g} \cdot {t} = "
        "{ticks:g}$.",
        clock=clock,
        t=t,
        ticks=clock * t,
    )
    return Problem(
        _(
            "Two equal blowers share a load, and one is enough. Both run now, and each fails at "
            r"$\lambda = {rate}$ per hour. A blower that runs alone fails at {load} times that "
            r"rate. One crew repairs them, one at a time, at $\mu = {repair}$ per hour, also when "
            "both are out. You want the unavailability at {t} h, by uniformization.",
            rate=rate,
            load=load,
            repair=repair,
            t=t,
        ),
        States(
            _("Draw the state diagram."),
            birth_death_text(["2λ", f"{load}λ"], ["μ", "μ"], 1),
            values={"λ": rate, "μ": repair},
            hint=[
                _("The blowers are equal, so count how many are out."),
                _(
                    "There are three states and four arrows. The load changes one arrow, and the "
                    "single crew another."
                ),
            ],
            working=[
                _(
                    "Either of two running blowers can fail, at 2λ in all. The survivor then "
                    "fails at {load}λ. The one crew repairs at μ, whether one is out or two. Only "
                    "the state with both out is down.",
                    load=load,
                )
            ],
            mistakes=[
                Mistake(
                    _("load ignored"),
                    birth_death_text(["2λ", "λ"], ["μ", "μ"], 1),
                    _("The survivor works harder."),
                ),
                Mistake(
                    _("two crews"),
                    birth_death_text(["2λ", f"{load}λ"], ["μ", "2μ"], 1),
                    _("There is only one crew."),
                ),
            ],
        ),
        Number(
            _(r"What is the smallest clock rate $\Lambda$? Use it from here on."),
            clock,
            unit="per h",
            digits=2,
            follows=("a", lambda chain: -chain.generator().diagonal().min()),
            hint=[
                _("The clock must keep up with the total rate out of every state."),
                _(
                    "With one out, both a failure, at {second:g}, and a repair can happen.",
                    second=second,
                ),
            ],
            working=[
                _(
                    "The total rate out is {first:g} with none out, ${second:g} + {repair}$ with "
                    "one out, and {repair} with both out. The clock must match the largest.",
                    first=first,
                    second=second,
                    repair=repair,
                )
            ],
            mistakes=[
                Mistake(_("largest arrow"), repair, _("The middle state has two arrows out.")),
                Mistake(
                    _("all arrows"), first + second + 2 * repair, _("Look at one state at a time.")
                ),
                Mistake(_("load ignored"), rate + repair, _("The survivor works harder.")),
            ],
        ),
        Probability(
            _("What unavailability do the terms for 0 to 3 ticks give?"),
            w2 * two + w3 * three,
            hint=[
                _(
                    "Weight the chance of being down after each number of ticks by its Poisson "
                    "probability."
                ),
                _(
                    "{mean} At a tick, each arrow is taken with the probability rate/{clock:g}.",
                    mean=mean,
                    clock=clock,
                ),
                _(
                    "It takes two ticks to get down. With three, one of them must leave the state "
                    "as it is."
                ),
            ],
            working=[
                _(
                    "At a tick, each arrow is taken with the probability rate/{clock:g}, so the "
                    "two failures have ${first}$ and ${second}$. Getting down needs both, so 0 or "
                    "1 tick gives nothing, and 2 ticks give their product, ${two}$.",
                    clock=clock,
                    first=tex(first / clock),
                    second=tex(second / clock),
                    two=tex(two),
                ),
                _(
                    "With 3 ticks, one is spent staying put: in the first state, with $1 - "
                    "{first:g}/{clock:g}$, or in the last, with $1 - {repair}/{clock:g}$. The "
                    r"middle state is always left. That gives ${two} \cdot ({stay1} + "
                    "{stay3}) = {three}$.",
                    first=first,
                    clock=clock,
                    repair=repair,
                    two=tex(two),
                    stay1=tex(1 - first / clock),
                    stay3=tex(1 - repair / clock),
                    three=tex(three),
                ),
                _(
                    "{mean} So 2 and 3 ticks have the weights ${w2}$ and ${w3}$:",
                    mean=mean,
                    w2=tex(w2),
                    w3=tex(w3),
                ),
                rf"$${tex(w2)} \cdot {tex(two)} + {tex(w3)} \cdot {tex(three)}$$",
            ],
            mistakes=[
                Mistake(_("one term short"), w2 * two, _("Keep the term for three ticks too.")),
                Mistake(
                    _("weights left out"),
                    two + three,
                    _("Weight each by the chance of that many ticks."),
                ),
                Mistake(
                    _("exact for stepped"),
                    pair(first, second, repair, repair).unavailability(t),
                    _("That is the exact value. The question asks what the method gives."),
                ),
            ],
        ),
        Count(
            _(
                "Terms are kept for 0 to $N$ ticks. What is the smallest $N$ with an error bound "
                "of at most 0.001?"
            ),
            N,
            hint=[
                _("The bound is the Poisson probability of more than $N$ ticks."),
                mean,
                _(
                    "Start from $e^{{-{ticks:g}}}$, and add weights until they reach 0.999.",
                    ticks=clock * t,
                ),
            ],
            working=[
                _(
                    "{mean} The bound is 1 minus the weights that are kept. Keeping 0 to "
                    "{fewer} ticks leaves ${left_out}$, which is too much. One more leaves "
                    "${left_out2}$.",
                    mean=mean,
                    fewer=N - 1,
                    left_out=tex(left_out(N - 1), 3),
                    left_out2=tex(left_out(N), 3),
                )
            ],
            mistakes=[
                Mistake(_("one short"), N - 1, _("That leaves out too much weight.")),
                Mistake(
                    _("terms for ticks"),
                    N + 1,
                    _("That is the number of terms. The first is for 0 ticks."),
                ),
            ],
        ),
        section="Average over the number of ticks",
    )
