"""When will the seal leak?"""

from math import exp

from relkit.practice import Mistake, Probability, Problem, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "seal-warranty",
    _("When will the seal leak?"),
    chapter=1,
    mean=[40, 50, 60],
    first=[12, 6, 9],
    last=[36, 24, 30],
)
def seal_warranty(mean: int, first: int, last: int) -> Problem:
    early, late = 1 - exp(-first / mean), 1 - exp(-last / mean)
    return Problem(
        _(
            "The time until a seal leaks, in months, has the distribution function $F(t) = 1 - "
            "e^{{-t/{mean}}}$. The maker pays for a leak in the first {first} months. An insurer "
            "pays for one after that, up to an age of {last} months.",
            mean=mean,
            first=first,
            last=last,
        ),
        Probability(
            _("What is the probability that the insurer pays for a given new seal?"),
            late - early,
            hint=[
                _("$F(t)$ is the chance of a leak at any time up to $t$."),
                _(
                    "From the leaks up to {last} months, take off those that the maker pays for.",
                    last=last,
                ),
                _("Start with $F({last}) = 1 - e^{{-{last}/{mean}}}$.", last=last, mean=mean),
            ],
            working=[
                _(
                    "The seal leaks by {last} months with probability $F({last}) = {late}$. That "
                    "includes the maker's leaks, $F({first}) = {early}$. The insurer pays for the "
                    "difference, ${difference}$.",
                    last=last,
                    late=tex(late, 4),
                    first=first,
                    early=tex(early, 4),
                    difference=tex(late - early, 4),
                )
            ],
            mistakes=[
                Mistake(
                    _("start left out"), late, _("That includes the leaks that the maker pays for.")
                ),
                Mistake(
                    _("length for ends"),
                    1 - exp((first - last) / mean),
                    _("That is F of the interval's length. Take F at each end, and subtract."),
                ),
                Mistake(
                    _("assumed independence"),
                    (1 - early) * late,
                    _(
                        "“No leak by the first age” and “a leak by the second” are not "
                        "independent, so their chances do not multiply."
                    ),
                ),
            ],
        ),
        section="For a time, probability is area",
    )
