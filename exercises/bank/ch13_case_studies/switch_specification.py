"""Buy a better switch."""

from relkit import Exponential, standby
from relkit.practice import Mistake, Probability, Problem, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "switch-specification",
    _("Buy a better switch"),
    chapter=13,
    rate=[0.0002, 0.0001, 0.0003],
    t=[200, 150, 250],
    ratio=[2, 2.5, 3, 4],
)
def switch_specification(rate: float, t: int, ratio: float) -> Problem:
    unit = Exponential(rate)
    ideal, alone = standby(unit, unit).unreliability(t), unit.unreliability(t)
    allowed = float(f"{ratio * ideal:.2g}")
    q = (allowed - ideal) / (alone - ideal)
    return Problem(
        _(
            "A unit fails at {rate} per hour, and has an equal cold spare. Nothing is repaired "
            "during the mission of {t} h. The probability of mission failure may be at most "
            "${allowed}$. You are writing the specification for the switch.",
            rate=rate,
            t=t,
            allowed=tex(allowed),
        ),
        Probability(
            _(
                "What is the highest probability of switch failure that you can accept? Keep six "
                "digits along the way, as you will subtract numbers that are close."
            ),
            q,
            hint=[
                r"$R = e^{-\lambda t}(1 + (1 - q)\lambda t)$.",
                _(
                    r"Here $\lambda t = {product}$, and $1 - R$ may be ${allowed}$. The risk $1 - "
                    "R$ is a straight line in $q$.",
                    product=tex(rate * t),
                    allowed=tex(allowed),
                ),
                _("Find the risk at both ends of that line, $q = 0$ and $q = 1$."),
            ],
            working=[
                _(
                    "Let $q$ be the probability that the switch fails. The risk is $1 - "
                    r"e^{{-\lambda t}}(1 + (1 - q)\lambda t)$, with $\lambda t = {product}$.",
                    product=tex(rate * t),
                ),
                _(
                    "With a perfect switch ($q = 0$) that is ${ideal}$, and with a useless one "
                    "($q = 1$) it is ${alone}$. In between it is a straight line, so find how far "
                    "along it the allowed risk lies:",
                    ideal=tex(ideal),
                    alone=tex(alone),
                ),
                rf"$$q = \frac{{{tex(allowed)} - {tex(ideal)}}}{{{tex(alone)} - {tex(ideal)}}} = "
                rf"{tex(q)}$$",
            ],
            mistakes=[
                Mistake(
                    _("spare assumed perfect"),
                    allowed / alone,
                    _("Part of the allowance is used up by the spare failing too."),
                ),
                Mistake(
                    _("switch in series"),
                    allowed - ideal,
                    _("The switch is needed only on the missions in which the first unit fails."),
                ),
                Mistake(
                    _("spare assumed perfect"),
                    allowed / (rate * t),
                    _(
                        "That counts only the route through a failed switch. The spare can also "
                        "start, and then fail."
                    ),
                ),
            ],
        ),
        diagram=standby(unit, unit),
        section="Turn the target into a specification",
    )
