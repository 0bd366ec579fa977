"""A pair with one crew."""

import sympy

from relkit import MarkovChain
from relkit.practice import Algebra, Mistake, Number, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _

HOURS_PER_YEAR = 8760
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
    "pair-with-one-crew",
    _("A pair with one crew"),
    chapter=10,
    rate=[0.02, 0.01, 0.025, 0.04],
    repair=[0.1, 0.08, 0.125],
)
def pair_with_one_crew(rate: float, repair: float) -> Problem:
    chain, r = pair(2 * rate, rate, repair, repair), rate / repair
    return Problem(
        _(
            r"Two equal compressors run in parallel. Each fails at the rate $\lambda$. One crew "
            r"repairs them, one at a time, at the rate $\mu$."
        ),
        Algebra(
            _("Find the long-run probability that both are down."),
            pair(2 * lam, lam, mu, mu).steady_unavailability(),
            symbols={"lambda": (0.3, 1), "mu": (1, 2)},
            hint=[
                _("Draw the three states, and balance the flows across each gap."),
                _(
                    r"The failure rates are $2\lambda$ and then $\lambda$. Both repair rates are "
                    r"$\mu$."
                ),
                _(
                    r"The first gap gives $2\lambda P_1 = \mu P_2$. Write all three in terms of "
                    "$P_1$."
                ),
            ],
            working=[
                _(
                    r"Two running units fail at $2\lambda$ and one at $\lambda$, while the single "
                    r"crew always repairs at $\mu$. In the long run the flows balance across each "
                    "gap."
                ),
                _(
                    r"Number the states both up, one up and none up as 1, 2 and 3. Then $2\lambda "
                    r"P_1 = \mu P_2$ and $\lambda P_2 = \mu P_3$, so they are in the ratio $\mu^2 "
                    r": 2\lambda\mu : 2\lambda^2$. Divide by the sum."
                ),
            ],
            mistakes=[
                Mistake(
                    _("two crews"),
                    (lam / (lam + mu)) ** 2,
                    _("That needs a crew each. With both down, only one is being repaired."),
                ),
                slips.one_rate_for_two(pair(lam, lam, mu, mu).steady_unavailability()),
                Mistake(
                    _("not normalised"),
                    2 * lam**2 / mu**2,
                    _("That is relative to the all-up state. Make the probabilities add up to 1."),
                ),
            ],
        ),
        Number(
            _(
                r"With $\lambda = {rate}$ and $\mu = {repair}$ per hour, for how many hours of an "
                "8760 h year are both down, on average?",
                rate=rate,
                repair=repair,
            ),
            HOURS_PER_YEAR * chain.steady_unavailability(),
            unit="h",
            hint=[
                _("Multiply the probability by the hours."),
                _(
                    r"The probability depends only on $\lambda/\mu = {r}$. Put that into your "
                    "formula.",
                    r=tex(r),
                ),
            ],
            working=[
                _(
                    "Balancing the flows puts both up, one up and none up in the ratio $1 : 2r : "
                    r"2r^2$, where $r = \lambda/\mu = {r}$. Multiply the last state's share by "
                    "the hours in a year:",
                    r=tex(r),
                ),
                rf"$$8760 \cdot "
                rf"\frac{{2 \cdot {tex(r)}^2}}{{1 + 2 \cdot {tex(r)} + 2 \cdot {tex(r)}^2}} = "
                rf"8760 \cdot {tex(chain.steady_unavailability())}$$",
            ],
            mistakes=[
                Mistake(
                    _("two crews"),
                    HOURS_PER_YEAR * (r / (1 + r)) ** 2,
                    _("That needs a crew each."),
                ),
                Mistake(
                    _("share for hours"),
                    chain.steady_unavailability(),
                    _("That is the share of the time. Turn it into hours."),
                ),
                slips.one_rate_for_two(HOURS_PER_YEAR * r**2 / (1 + r + r**2)),
                Mistake(
                    _("not normalised"),
                    HOURS_PER_YEAR * 2 * r**2,
                    _("That is relative to the all-up state. Make the probabilities add up to 1."),
                ),
            ],
        ),
        section="Balance each gap",
    )
