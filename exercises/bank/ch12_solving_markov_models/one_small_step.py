"""One small step."""

from relkit import MarkovChain
from relkit.practice import Mistake, Probability, Problem, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


def one_unit(failure: float, repair: float) -> MarkovChain:
    return MarkovChain({("up", "down"): failure, ("down", "up"): repair}, up=["up"])


@define(
    "one-small-step",
    _("One small step"),
    chapter=12,
    rate=[0.1, 0.05, 0.08],
    repair=[0.4, 0.3, 0.5],
    h=[1, 0.8, 1.5],
)
def one_small_step(rate: float, repair: float, h: float) -> Problem:
    chain = one_unit(rate, repair)
    Qh = chain.generator() * h
    first, second = Qh[1, 0], (Qh @ Qh)[1, 0] / 2
    return Problem(
        _(
            r"A unit is up at $t = 0$, and has $\lambda = {rate}$ and $\mu = {repair}$ per hour. "
            r"Approximate $e^{{\mathbf Qt}}$ by the three terms $\mathbf I + \mathbf Qt + "
            r"(\mathbf Qt)^2/2$.",
            rate=rate,
            repair=repair,
        ),
        Probability(
            _("What does that give for the probability of being down at $t = {h}$ h?", h=h),
            first + second,
            hint=[
                _(r"Start from $\mathbf P(0) = (1, 0)$, and apply $\mathbf Q$ twice."),
                _(
                    r"The columns of $\mathbf Q$ are $(-{rate}, {rate})$ and $({repair}, "
                    "-{repair})$.",
                    rate=rate,
                    repair=repair,
                ),
                _(r"$\mathbf{QP}(0)$ is the first column. Multiply that by $\mathbf Q$ again."),
            ],
            working=[
                _(
                    r"Apply each term to the start, $\mathbf P(0) = (1, 0)$, and keep the second "
                    "entry, which is for the down state. The first term gives 0."
                ),
                _(
                    r"The second entry of $\mathbf{QP}(0)$ is $\lambda$, and that of $\mathbf "
                    r"Q^2\mathbf P(0)$ is $-\lambda(\lambda + \mu)$."
                ),
                rf"$$\lambda t - \lambda(\lambda + \mu)t^2/2 = {tex(first)} - {tex(-second)}$$",
                _(
                    "The exact value is {unavailability:.4f}.",
                    unavailability=chain.unavailability(h),
                ),
            ],
            mistakes=[
                Mistake(_("two terms only"), first, _("That stops at Qt. Add the term in t².")),
                Mistake(
                    _("entries squared"),
                    first + first**2 / 2,
                    _("Q² is a matrix product, and not the square of each entry."),
                ),
                Mistake(
                    _("factorial left out"), first + 2 * second, _("Divide the third term by 2.")
                ),
                Mistake(
                    _("exact for stepped"),
                    chain.unavailability(h),
                    _("That is the exact value. The question asks what the method gives."),
                ),
            ],
        ),
        diagram=chain,
        section="Method 4: the series",
    )
