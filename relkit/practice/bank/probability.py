"""Sheet 01."""

import math
from math import log

import sympy

from relkit import formulas
from relkit._base.notation import tex_number as tex
from relkit.practice.bank import slips
from relkit.practice.bank.wording import _
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Count, Probability
from relkit.practice.other_parts import Algebra, Choice
from relkit.practice.part import Mistake
from relkit.systems.design import units_needed


def priors_left_out(value: float) -> Mistake:
    return Mistake(
        _("priors left out"),
        value,
        _(
            "That takes the two cases as equally likely beforehand. Weigh each by its "
            "own probability."
        ),
    )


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
    )


@define(
    "two-detectors",
    _("Two detectors"),
    chapter=1,
    p=[0.85, 0.7, 0.8, 0.9],
    q=[0.6, 0.55, 0.65, 0.75],
)
def two_detectors(p: float, q: float) -> Problem:
    x, y = sympy.symbols("p q")
    return Problem(
        _(
            "A smoke detector notices a fire with probability $p = {p}$. Independently, a heat "
            "detector does so with probability $q = {q}$.",
            p=p,
            q=q,
        ),
        Probability(
            _("What is the probability that both notice it?"),
            p * q,
            hint=[
                _("The two events are independent."),
                _(
                    "“Both” asks for {heat:g} % of the {smoke:g} % of fires that the smoke "
                    "detector notices.",
                    heat=100 * q,
                    smoke=100 * p,
                ),
            ],
            working=[
                _(
                    "The detectors are independent, so the chance of both is the product of their "
                    "chances."
                ),
                formulas.independent_intersection.steps([p, q]),
            ],
            mistakes=[
                Mistake(_("added for multiplied"), p + q, _("“Both” means that you multiply.")),
                Mistake(
                    _("or for and"), p + q - p * q, _("That is the chance that at least one does.")
                ),
            ],
        ),
        Probability(
            _("What is the probability that at least one does?"),
            formulas.union_of_two(p, q, p * q),
            follows=("a", lambda both: p + q - both),
            hint=[
                _("Add the two, and take off what you counted twice."),
                _("The sum {p} + {q} counts twice the fires that both notice.", p=p, q=q),
            ],
            working=[
                _(
                    "Adding the two chances counts twice the fires that both notice, which have "
                    "probability {p} × {q}. So take that off once.",
                    p=p,
                    q=q,
                ),
                formulas.union_of_two.steps(p, q, p * q),
            ],
            mistakes=[
                slips.added(p + q),
                Mistake(
                    _("exactly one"),
                    p + q - 2 * p * q,
                    _("That leaves out the fires that both notice."),
                ),
            ],
        ),
        Algebra(
            _("For any $p$ and $q$, what is the probability that exactly one does?"),
            x * (1 - y) + y * (1 - x),
            symbols={"p": (0.1, 0.9), "q": (0.1, 0.9)},
            hint=[
                _(
                    "There are two exclusive ways. In each, one detector works and the other does "
                    "not."
                ),
                _(
                    "Smoke alone means that the smoke detector works, with probability $p$, and "
                    "the heat detector misses, with $1 - q$."
                ),
            ],
            working=[
                _(
                    "Smoke alone has probability $p(1 - q)$, and heat alone $q(1 - p)$. They are "
                    "exclusive, so they add."
                ),
            ],
            mistakes=[
                Mistake(
                    _("at least one"),
                    x + y - x * y,
                    _("That still includes the case in which both notice."),
                ),
                Mistake(
                    _("one way only"),
                    x * (1 - y),
                    _("That is the smoke detector alone. The heat detector could be the one."),
                ),
            ],
        ),
    )


@define(
    "shared-fuel",
    _("Two generators"),
    chapter=1,
    each=[0.04, 0.05, 0.06, 0.08],
    both=[0.012, 0.01, 0.015, 0.018],
)
def shared_fuel(each: float, both: float) -> Problem:
    return Problem(
        _(
            "A hospital has generators A and B. Each fails to start with probability {each}. Both "
            "fail together with probability {both}.",
            each=each,
            both=both,
        ),
        Probability(
            _("B has just failed. What is the probability that A fails too?"),
            both / each,
            hint=[
                _("Among the demands on which B fails, what share has both failing?"),
                _(r"Use $P(A \mid B) = P(A \cap B)/P(B)$, where A and B stand for the failures."),
            ],
            working=[
                _(
                    "Only the demands on which B fails count, a share {each} of all. Both fail on "
                    "a share {both} of all, so divide that by B's share.",
                    each=each,
                    both=both,
                ),
                formulas.conditional_probability.steps(both, each),
            ],
            mistakes=[
                Mistake(
                    _("assumed independence"),
                    each,
                    _("That is A's chance before you knew about B. The news changes it."),
                ),
                Mistake(
                    _("joint for conditional"),
                    both,
                    _("That is the share of all demands. Divide by the share on which B fails."),
                ),
            ],
        ),
        Choice(
            _("What does this say about the two failures?"),
            _("They are dependent: they tend to come together"),
            hint=[
                _("What would the probability of both be, if they were independent?"),
                _("Compare {each} × {each} with the recorded {both}.", each=each, both=both),
            ],
            working=[
                _(
                    "Independent failures would coincide with probability ${each}^2 = {power}$. "
                    "The true figure, {both}, is larger.",
                    each=each,
                    power=tex(each**2),
                    both=both,
                ),
            ],
            mistakes=[
                Mistake(
                    _("equal means independent"),
                    _("They are independent, since their probabilities are equal"),
                    _(
                        "Equal chances say nothing about independence. Compare P(both) with the "
                        "product."
                    ),
                ),
                Mistake(
                    _("exclusive"),
                    _("They are mutually exclusive"),
                    _("Exclusive events never happen together, and these do."),
                ),
            ],
        ),
    )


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
                priors_left_out(bad_y / (bad_x + bad_y)),
            ],
        ),
    )


@define(
    "repeat-inspections",
    _("How many inspections?"),
    chapter=1,
    p=[0.6, 0.55, 0.65, 0.7, 0.75],
    miss=[0.001, 0.002, 0.005, 0.0005],
)
def repeat_inspections(p: float, miss: float) -> Problem:
    x, n = sympy.symbols("p n")
    needed = units_needed(p, 1 - miss)
    return Problem(
        _(
            "Each inspection finds a given crack with probability $p$, independently of the "
            "others. You must design a plan that misses the crack with probability at most {miss}.",
            miss=miss,
        ),
        Algebra(
            _("What is the probability that at least one of $n$ inspections finds it?"),
            1 - (1 - x) ** n,
            symbols={"p": (0.1, 0.6), "n": (2, 5)},
            hint=[
                _("Start from the probability that every inspection misses."),
                _(
                    "One inspection misses with probability $1 - p$, and independent misses "
                    "multiply."
                ),
            ],
            working=[
                _(
                    "One inspection misses with probability $1 - p$. They are independent, so all "
                    "$n$ miss with probability $(1 - p)^n$. Finding it is the complement."
                ),
            ],
            mistakes=[
                slips.added(n * x),
                Mistake(
                    _("all for any"), x**n, _("That is the chance that every inspection finds it.")
                ),
                Mistake(
                    _("complement"), (1 - x) ** n, _("That is the chance that all of them miss.")
                ),
            ],
        ),
        Count(
            _("With $p = {p}$, what is the smallest number of inspections that will do?", p=p),
            needed,
            hint=[
                _("Take logarithms of both sides, or try $n = 1, 2, 3$ and so on."),
                _(
                    "All the inspections miss with probability ${complement}^n$, which must not "
                    "exceed {miss}.",
                    complement=tex(1 - p),
                    miss=miss,
                ),
                _(
                    "The logarithm of {complement:g} is negative, so dividing by it turns the "
                    "inequality round.",
                    complement=1 - p,
                ),
            ],
            working=[
                _(
                    "The crack is missed only if all $n$ inspections miss it. Take logarithms; "
                    "dividing by a negative one turns the inequality round."
                ),
                _(
                    r"We need $(1 - {p})^n \le {miss}$, so $n \ge \ln {miss} / \ln {complement} = "
                    "{ratio}$. Round up.",
                    p=p,
                    miss=miss,
                    complement=tex(1 - p),
                    ratio=tex(log(miss) / log(1 - p), 4),
                ),
            ],
            mistakes=[
                slips.rounded_down(needed - 1),
                Mistake(
                    _("p for 1 − p"),
                    math.ceil(log(miss) / log(p)),
                    _(
                        "You used the chance of finding it. It is the misses that must multiply "
                        "down."
                    ),
                ),
                slips.added(math.ceil((1 - miss) / p)),
            ],
        ),
    )
