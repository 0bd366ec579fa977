"""The pumps of a station."""

from math import exp

from relkit import Exponential, MarkovChain
from relkit.practice import Mistake, Number, Probability, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _

HOURS_PER_YEAR = 8760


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
    "lone-pump",
    _("The pumps of a station"),
    chapter=13,
    rate=[2e-5, 1e-5, 3e-5],
    mttr=[50, 25, 100],
    factor=[3, 2, 4],
)
def lone_pump(rate: float, mttr: int, factor: int) -> Problem:
    def mttf(load: int) -> float:
        return float(pair(2 * rate, load * rate, 1 / mttr, 1 / mttr).mttf())

    chain, hours = pair(2 * rate, factor * rate, 1 / mttr, 1 / mttr), 10 * HOURS_PER_YEAR
    return Problem(
        _(
            "Two pumps run in parallel, each failing at ${rate}$ per hour. A pump that is left "
            "alone fails {factor} times as fast. A repair takes {mttr} h on average.",
            rate=tex(rate),
            factor=factor,
            mttr=mttr,
        ),
        Number(
            _("What is the station's MTTF?"),
            mttf(factor),
            unit="h",
            hint=[
                _("Write the two first-step equations, with the higher rate for the lone pump."),
                _(
                    "A first pump fails at ${first}$ per hour. The lone pump then fails at "
                    "${lone}$, unless the repair, at ${repair}$, comes first.",
                    first=tex(2 * rate),
                    lone=tex(factor * rate),
                    repair=tex(1 / mttr),
                ),
                _(
                    "Let $m_2$ and $m_1$ be the mean times to failure with two pumps up and with "
                    r"one. Then $m_2 = 1/(2\lambda) + m_1$."
                ),
            ],
            working=[
                _(
                    "Let $m_2$ and $m_1$ be the mean times to failure with two pumps up and with "
                    r"one. Each pump fails at $\lambda = {rate}$, a lone pump at $\lambda' = "
                    r"{factor}\lambda$, and the repair rate is $\mu = 1/{mttr}$. Each mean time "
                    "is the stay in the state, plus what is left after the next move:",
                    rate=tex(rate),
                    factor=factor,
                    mttr=mttr,
                ),
                r"$$m_2 = \frac{1}{2\lambda} + m_1, \qquad m_1 = \frac{1}{\lambda' + \mu} + "
                r"\frac{\mu}{\lambda' + \mu}\,m_2$$",
                _("Put the second equation into the first, and solve for $m_2$:"),
                rf"$$\frac{{2\lambda + \lambda' + \mu}}{{2\lambda\,\lambda'}} = "
                rf"\frac{{{tex((2 + factor) * rate + 1 / mttr)}}}{{{tex(2 * factor * rate**2)}}} "
                rf"= {tex(mttf(factor))}$$",
            ],
            mistakes=[
                Mistake(_("load ignored"), mttf(1), _("The lone pump fails faster than that.")),
                slips.repair_ignored(1 / (2 * rate) + 1 / (factor * rate)),
            ],
        ),
        Probability(
            _(
                r"With repairs this fast, $R(t) \approx e^{-t/\mathrm{MTTF}}$. What is the "
                "probability of a station failure within ten years of 8760 h?"
            ),
            Exponential(1 / mttf(factor)).unreliability(hours),
            follows=("a", lambda m: 1 - exp(-hours / m)),
            hint=[
                _("Put the time in hours."),
                _("Ten years are {hours} h, and you want $1 - R$.", hours=hours),
                _("Divide {hours} by the MTTF of part (a).", hours=hours),
            ],
            working=[
                _(
                    "Ten years are {hours} h, and the station's MTTF, from (a), is ${mttf}$ h. A "
                    "failure is the opposite of surviving:",
                    hours=hours,
                    mttf=tex(mttf(factor)),
                ),
                rf"$$1 - e^{{-{hours}/{tex(mttf(factor))}}} = "
                rf"{tex(1 - exp(-hours / mttf(factor)), 4)}$$",
                _(
                    "Solving the chain in full gives {unreliability:.4g}.",
                    unreliability=chain.unreliability(hours),
                ),
            ],
            mistakes=[
                slips.years_for_hours(1 - exp(-10 / mttf(factor))),
                Mistake(
                    _("block formula"),
                    (1 - exp(-rate * hours)) ** 2,
                    _("That is two independent pumps with no repair."),
                ),
            ],
        ),
        diagram=chain,
        section="Its MTTF, by hand",
    )
