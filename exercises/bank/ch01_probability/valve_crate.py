"""A crate of valves."""

from relkit import formulas
from relkit.practice import Mistake, Probability, Problem, define
from relkit.practice.wording import _


@define(
    "valve-crate", _("A crate of valves"), chapter=1, good=[17, 12, 14, 21, 26], bad=[3, 4, 5, 6]
)
def valve_crate(good: int, bad: int) -> Problem:
    total = good + bad
    first, second = good / total, (good - 1) / (total - 1)
    return Problem(
        _(
            "A crate holds {good} good valves and {bad} bad ones. You take two at random, without "
            "putting the first back.",
            good=good,
            bad=bad,
        ),
        Probability(
            _("What is the probability that the first is good?"),
            first,
            hint=[
                _("What share of all the valves is good?"),
                _(
                    "The crate holds {good} + {bad} valves, and each is as likely as any other.",
                    good=good,
                    bad=bad,
                ),
            ],
            working=[
                _(
                    "Every valve is equally likely, so divide the {good} good ones by all {total}.",
                    good=good,
                    total=total,
                ),
                formulas.classical_probability.steps(good, bad),
            ],
            mistakes=[
                Mistake(
                    _("odds for probability"),
                    good / bad,
                    _("You divided by the bad valves. Divide by all the valves."),
                ),
                Mistake(
                    _("wrong total"),
                    1 - bad / good,
                    _("You compared the bad valves with the good ones. Compare them with all."),
                ),
            ],
        ),
        Probability(
            _("What is the probability that both are good?"),
            first * second,
            follows=("a", lambda p: p * second),
            hint=[
                _("After a good valve has gone, how many good ones are left, and out of how many?"),
                _("Use the chain rule: P(first good) × P(second good, given that the first was)."),
                _(
                    "For the second draw, {good_left} good valves are left among {left}.",
                    good_left=good - 1,
                    left=total - 1,
                ),
            ],
            working=[
                _(
                    "The first valve is good with probability {good}/{total}. Given that, "
                    "{good_left} of the remaining {left} are good. The chain rule "
                    "multiplies the two.",
                    good=good,
                    total=total,
                    good_left=good - 1,
                    left=total - 1,
                ),
                formulas.chain_rule.steps([first, second]),
            ],
            mistakes=[
                Mistake(
                    _("put back"),
                    first**2,
                    _(
                        "That would be right if the first valve were put back. The second draw "
                        "depends on the first."
                    ),
                ),
                Mistake(
                    _("second only"),
                    second,
                    _(
                        "That is the second draw, given the first. Multiply by the chance of the "
                        "first."
                    ),
                ),
                Mistake(
                    _("wrong total"),
                    first * (good - 1) / total,
                    _("One valve has gone, so the total is smaller for the second draw too."),
                ),
            ],
        ),
        section="Both, when one affects the other",
    )
