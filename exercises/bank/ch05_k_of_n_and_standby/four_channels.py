"""Three channels of four."""

import sympy

from relkit import Exponential, formulas, k_of_n
from relkit.practice import Algebra, Choice, Mistake, Number, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "four-channels",
    _("Three channels of four"),
    chapter=5,
    rate=[0.002, 0.001, 0.0025, 0.004, 0.0005, 0.005, 0.0008],
)
def four_channels(rate: float) -> Problem:
    R = sympy.Symbol("R")
    system = k_of_n(3, [Exponential(rate)] * 4)
    return Problem(
        _(
            "A link needs at least three of its four independent channels. Each fails at a "
            "constant {rate} per hour, and is not repaired.",
            rate=rate,
        ),
        Algebra(
            _("If each channel has reliability $R$ at some time, what is the link's?"),
            formulas.k_of_n(3, 4, R),
            symbols={"R": (0.3, 0.9)},
            hint=[
                _("All four work, or exactly three do."),
                _("Exactly three can happen in four ways, each with probability $R^3(1 - R)$."),
            ],
            working=[
                _(
                    "Either one of the four channels has failed, or none has. Add the two "
                    "binomial terms:"
                ),
                formulas.k_of_n.steps(3, 4, R),
            ],
            mistakes=[
                slips.exactly_k(4 * R**3 * (1 - R)),
                slips.no_coefficient(R**3),
                slips.any_enough(1 - (1 - R) ** 4),
            ],
        ),
        Number(
            _("What is the link's MTTF?"),
            system.mttf(),
            unit="h",
            hint=[
                _(
                    "Add the mean wait for the first failure, with four running, to the mean wait "
                    "for the second."
                ),
                _(
                    "With four running, failures come at ${total}$ per hour. How many run after "
                    "the first?",
                    total=tex(4 * rate),
                ),
            ],
            working=[
                _(
                    "The link stops at the second failure. The first comes at the rate "
                    r"$4\lambda$. The three survivors are as good as new, so the next comes at "
                    r"$3\lambda$. Add the two mean waits:"
                ),
                rf"$$\frac{{1}}{{4\lambda}} + \frac{{1}}{{3\lambda}} = {tex(1 / (4 * rate))} + "
                rf"{tex(1 / (3 * rate))} = {tex(system.mttf())}$$",
            ],
            mistakes=[
                slips.all_needed(1 / (4 * rate)),
                slips.one_unit(1 / rate),
                Mistake(
                    _("rate not reduced"),
                    1 / (2 * rate),
                    _("After the first failure only three channels are left to fail."),
                ),
                slips.any_enough(formulas.k_of_n_mttf(k=1, n=4, rate=rate)),
            ],
        ),
        Choice(
            _("On which missions is the link more reliable than a single channel?"),
            _("On short ones only"),
            hint=[
                _("Compare (a) with $R$ when $R$ is near 1, and when it is small."),
                _("Try $R = 0.99$, for a short mission, and $R = 0.3$, for a long one."),
            ],
            working=[
                _(
                    "Near $R = 1$ two failures are much rarer than one. For small $R$ the link "
                    "has about $4R^3$, which is far below $R$."
                )
            ],
            mistakes=[
                Mistake(
                    _("redundancy always wins"),
                    _("On all of them"),
                    _("After one failure, three channels are in series."),
                ),
                Mistake(
                    _("judged by the MTTF"),
                    _("On none, since its MTTF is shorter"),
                    _("The MTTF says little about a short mission."),
                ),
            ],
        ),
        diagram=system,
        section="The mean life (MTTF) of k out of n",
    )
