"""Whose relay was it?"""

from relkit import formulas
from relkit.practice import Mistake, Probability, Problem, define, slips
from relkit.practice.wording import _


@define(
    "two-suppliers",
    _("Whose relay was it?"),
    chapter=1,
    share=[0.7, 0.6, 0.75, 0.8],
    bad_x=[0.02, 0.01, 0.03],
    bad_y=[0.09, 0.07, 0.1, 0.12],
)
def two_suppliers(share: float, bad_x: float, bad_y: float) -> Problem:
    priors, likelihoods = [share, 1 - share], [bad_x, bad_y]
    faulty, joint = formulas.total_probability(priors, likelihoods), (1 - share) * bad_y
    return Problem(
        _(
            "Supplier X makes {share:g} % of your relays, and Y makes the rest. Of X's relays "
            "{bad_x:g} % are faulty, and of Y's {bad_y:g} %.",
            share=100 * share,
            bad_x=100 * bad_x,
            bad_y=100 * bad_y,
        ),
        Probability(
            _("What is the probability that a relay taken at random is faulty?"),
            faulty,
            hint=[
                _("Weigh each supplier's fault rate by its share."),
                _("A faulty relay is either X's and faulty, or Y's and faulty. Add the two cases."),
                _("X's case has probability {share} × {bad_x}.", share=share, bad_x=bad_x),
            ],
            working=[
                _(
                    "Each relay comes from just one supplier. Multiply each supplier's share by "
                    "its fault rate, and add the two cases."
                ),
                formulas.total_probability.steps(priors, likelihoods),
            ],
            mistakes=[
                Mistake(
                    _("unweighted"),
                    (bad_x + bad_y) / 2,
                    _("A plain average would need equal shares."),
                ),
                Mistake(
                    _("shares left out"),
                    bad_x + bad_y,
                    _("Multiply each fault rate by that supplier's share before adding."),
                ),
            ],
        ),
        Probability(
            _("A relay turns out to be faulty. What is the probability that Y made it?"),
            formulas.bayes(priors, likelihoods, 2),
            follows=("a", lambda p: joint / p),
            hint=[
                _("What part of the answer to (a) came from Y?"),
                _("By Bayes' rule, divide P(Y and faulty) by P(faulty)."),
                _(
                    "P(Y and faulty) is {complement:g} × {bad_y}.",
                    complement=1 - share,
                    bad_y=bad_y,
                ),
            ],
            working=[
                _(
                    "We want Y's share of the faulty relays. Bayes' rule divides the chance of "
                    "“Y's and faulty” by the chance of a faulty relay from either supplier."
                ),
                formulas.bayes.steps(priors, likelihoods, 2),
            ],
            mistakes=[
                Mistake(
                    _("condition reversed"),
                    bad_y,
                    _("That is P(faulty | Y). You want P(Y | faulty)."),
                ),
                Mistake(
                    _("joint for conditional"),
                    joint,
                    _("That is P(Y and faulty). Divide by P(faulty)."),
                ),
                Mistake(
                    _("prior for posterior"),
                    1 - share,
                    _("That is Y's share before you knew of the fault."),
                ),
                slips.priors_left_out(bad_y / (bad_x + bad_y)),
            ],
        ),
        section="Bayes' rule",
    )
