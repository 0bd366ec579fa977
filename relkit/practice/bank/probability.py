"""Sheet 01."""

import math
from math import log

import sympy

from relkit import formulas
from relkit._base.notation import tex_number as tex
from relkit.practice.bank import slips
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Count, Probability
from relkit.practice.other_parts import Algebra, Choice
from relkit.practice.part import Mistake
from relkit.systems.design import units_needed


@define("valve-crate", "A crate of valves", chapter=1, good=[17, 12, 14, 21, 26], bad=[3, 4, 5, 6])
def valve_crate(good: int, bad: int) -> Problem:
    total = good + bad
    first, second = good / total, (good - 1) / (total - 1)
    return Problem(
        f"A crate holds {good} good valves and {bad} bad ones. You take two at random, without "
        f"putting the first back.",
        Probability(
            "What is the probability that the first is good?",
            first,
            hint=[
                "What share of all the valves is good?",
                f"The crate holds {good} + {bad} valves, and each is as likely as any other.",
            ],
            working=[
                f"Every valve is equally likely, so divide the {good} good ones by all {total}.",
                formulas.classical_probability.steps(good, bad),
            ],
            mistakes=[
                Mistake(
                    "odds for probability",
                    good / bad,
                    "You divided by the bad valves. Divide by all the valves.",
                ),
                Mistake(
                    "wrong total",
                    1 - bad / good,
                    "You compared the bad valves with the good ones. Compare them with all.",
                ),
            ],
        ),
        Probability(
            "What is the probability that both are good?",
            first * second,
            follows=("a", lambda p: p * second),
            hint=[
                "After a good valve has gone, how many good ones are left, and out of how many?",
                "Use the chain rule: P(first good) × P(second good, given that the first was).",
                f"For the second draw, {good - 1} good valves are left among {total - 1}.",
            ],
            working=[
                f"The first valve is good with probability {good}/{total}. Given that, "
                f"{good - 1} of the remaining {total - 1} are good. The chain rule multiplies "
                "the two.",
                formulas.chain_rule.steps([first, second]),
            ],
            mistakes=[
                Mistake(
                    "put back",
                    first**2,
                    "That would be right if the first valve were put back. The second draw "
                    "depends on the first.",
                ),
                Mistake(
                    "second only",
                    second,
                    "That is the second draw, given the first. Multiply by the chance of the "
                    "first.",
                ),
            ],
        ),
    )


@define(
    "two-detectors", "Two detectors", chapter=1, p=[0.85, 0.7, 0.8, 0.9], q=[0.6, 0.55, 0.65, 0.75]
)
def two_detectors(p: float, q: float) -> Problem:
    x, y = sympy.symbols("p q")
    return Problem(
        f"A smoke detector notices a fire with probability $p = {p}$. Independently, a heat "
        f"detector does so with probability $q = {q}$.",
        Probability(
            "What is the probability that both notice it?",
            p * q,
            hint=[
                "The two events are independent.",
                f"“Both” asks for {100 * q:g} % of the {100 * p:g} % of fires that the smoke "
                "detector notices.",
            ],
            working=[
                "The detectors are independent, so the chance of both is the product of their "
                "chances.",
                formulas.independent_intersection.steps([p, q]),
            ],
            mistakes=[
                Mistake("added for multiplied", p + q, "“Both” means that you multiply."),
                Mistake("or for and", p + q - p * q, "That is the chance that at least one does."),
            ],
        ),
        Probability(
            "What is the probability that at least one does?",
            formulas.union_of_two(p, q, p * q),
            follows=("a", lambda both: p + q - both),
            hint=[
                "Add the two, and take off what you counted twice.",
                f"The sum {p} + {q} counts twice the fires that both notice.",
            ],
            working=[
                "Adding the two chances counts twice the fires that both notice, which have "
                f"probability {p} × {q}. So take that off once.",
                formulas.union_of_two.steps(p, q, p * q),
            ],
            mistakes=[
                slips.added(p + q),
                Mistake(
                    "exactly one", p + q - 2 * p * q, "That leaves out the fires that both notice."
                ),
            ],
        ),
        Algebra(
            "For any $p$ and $q$, what is the probability that exactly one does?",
            x * (1 - y) + y * (1 - x),
            symbols={"p": (0.1, 0.9), "q": (0.1, 0.9)},
            hint=[
                "There are two exclusive ways. In each, one detector works and the other does not.",
                "Smoke alone means that the smoke detector works, with probability $p$, and the "
                "heat detector misses, with $1 - q$.",
            ],
            working=[
                "Smoke alone has probability $p(1 - q)$, and heat alone $q(1 - p)$. They are "
                "exclusive, so they add.",
            ],
            mistakes=[
                Mistake(
                    "at least one",
                    x + y - x * y,
                    "That still includes the case in which both notice.",
                ),
                Mistake(
                    "one way only",
                    x * (1 - y),
                    "That is the smoke detector alone. The heat detector could be the one.",
                ),
            ],
        ),
    )


@define(
    "shared-fuel",
    "Two generators",
    chapter=1,
    each=[0.04, 0.05, 0.06, 0.08],
    both=[0.012, 0.01, 0.015, 0.018],
)
def shared_fuel(each: float, both: float) -> Problem:
    return Problem(
        f"A hospital has generators A and B. Each fails to start with probability {each}. Both "
        f"fail together with probability {both}.",
        Probability(
            "B has just failed. What is the probability that A fails too?",
            both / each,
            hint=[
                "Among the demands on which B fails, what share has both failing?",
                r"Use $P(A \mid B) = P(A \cap B)/P(B)$, where A and B stand for the failures.",
            ],
            working=[
                f"Only the demands on which B fails count, a share {each} of all. Both fail on a "
                f"share {both} of all, so divide that by B's share.",
                formulas.conditional_probability.steps(both, each),
            ],
            mistakes=[
                Mistake(
                    "assumed independence",
                    each,
                    "That is A's chance before you knew about B. The news changes it.",
                ),
                Mistake(
                    "joint for conditional",
                    both,
                    "That is the share of all demands. Divide by the share on which B fails.",
                ),
            ],
        ),
        Choice(
            "What does this say about the two failures?",
            "They are dependent: they tend to come together",
            hint=[
                "What would the probability of both be, if they were independent?",
                f"Compare {each} × {each} with the recorded {both}.",
            ],
            working=[
                f"Independent failures would coincide with probability ${each}^2 = "
                f"{tex(each**2)}$. The true figure, {both}, is larger.",
            ],
            mistakes=[
                Mistake(
                    "equal means independent",
                    "They are independent, since their probabilities are equal",
                    "Equal chances say nothing about independence. Compare P(both) with the "
                    "product.",
                ),
                Mistake(
                    "exclusive",
                    "They are mutually exclusive",
                    "Exclusive events never happen together, and these do.",
                ),
            ],
        ),
    )


@define(
    "two-suppliers",
    "Whose relay was it?",
    chapter=1,
    share=[0.7, 0.6, 0.75, 0.8],
    bad_x=[0.02, 0.01, 0.03],
    bad_y=[0.09, 0.07, 0.1, 0.12],
)
def two_suppliers(share: float, bad_x: float, bad_y: float) -> Problem:
    priors, likelihoods = [share, 1 - share], [bad_x, bad_y]
    faulty, joint = formulas.total_probability(priors, likelihoods), (1 - share) * bad_y
    return Problem(
        f"Supplier X makes {100 * share:g} % of your relays, and Y makes the rest. Of X's relays "
        f"{100 * bad_x:g} % are faulty, and of Y's {100 * bad_y:g} %.",
        Probability(
            "What is the probability that a relay taken at random is faulty?",
            faulty,
            hint=[
                "Weigh each supplier's fault rate by its share.",
                "A faulty relay is either X's and faulty, or Y's and faulty. Add the two cases.",
                f"X's case has probability {share} × {bad_x}.",
            ],
            working=[
                "Each relay comes from just one supplier. Multiply each supplier's share by its "
                "fault rate, and add the two cases.",
                formulas.total_probability.steps(priors, likelihoods),
            ],
            mistakes=[
                Mistake(
                    "unweighted", (bad_x + bad_y) / 2, "A plain average would need equal shares."
                ),
                Mistake(
                    "shares left out",
                    bad_x + bad_y,
                    "Multiply each fault rate by that supplier's share before adding.",
                ),
            ],
        ),
        Probability(
            "A relay turns out to be faulty. What is the probability that Y made it?",
            formulas.bayes(priors, likelihoods, 2),
            follows=("a", lambda p: joint / p),
            hint=[
                "What part of the answer to (a) came from Y?",
                "By Bayes' rule, divide P(Y and faulty) by P(faulty).",
                f"P(Y and faulty) is {1 - share:g} × {bad_y}.",
            ],
            working=[
                "We want Y's share of the faulty relays. Bayes' rule divides the chance of “Y's "
                "and faulty” by the chance of a faulty relay from either supplier.",
                formulas.bayes.steps(priors, likelihoods, 2),
            ],
            mistakes=[
                Mistake(
                    "condition reversed", bad_y, "That is P(faulty | Y). You want P(Y | faulty)."
                ),
                Mistake(
                    "joint for conditional", joint, "That is P(Y and faulty). Divide by P(faulty)."
                ),
                Mistake(
                    "prior for posterior",
                    1 - share,
                    "That is Y's share before you knew of the fault.",
                ),
            ],
        ),
    )


@define(
    "repeat-inspections",
    "How many inspections?",
    chapter=1,
    p=[0.6, 0.55, 0.65, 0.7, 0.75],
    miss=[0.001, 0.002, 0.005, 0.0005],
)
def repeat_inspections(p: float, miss: float) -> Problem:
    x, n = sympy.symbols("p n")
    needed = units_needed(p, 1 - miss)
    return Problem(
        f"Each inspection finds a given crack with probability $p$, independently of the others. "
        f"You must design a plan that misses the crack with probability at most {miss}.",
        Algebra(
            "What is the probability that at least one of $n$ inspections finds it?",
            1 - (1 - x) ** n,
            symbols={"p": (0.1, 0.6), "n": (2, 5)},
            hint=[
                "Start from the probability that every inspection misses.",
                "One inspection misses with probability $1 - p$, and independent misses multiply.",
            ],
            working=[
                "One inspection misses with probability $1 - p$. They are independent, so all "
                "$n$ miss with probability $(1 - p)^n$. Finding it is the complement.",
            ],
            mistakes=[
                slips.added(n * x),
                Mistake("all for any", x**n, "That is the chance that every inspection finds it."),
                Mistake("complement", (1 - x) ** n, "That is the chance that all of them miss."),
            ],
        ),
        Count(
            f"With $p = {p}$, what is the smallest number of inspections that will do?",
            needed,
            hint=[
                "Take logarithms of both sides, or try $n = 1, 2, 3$ and so on.",
                f"All the inspections miss with probability ${tex(1 - p)}^n$, which must not "
                f"exceed {miss}.",
                f"The logarithm of {1 - p:g} is negative, so dividing by it turns the inequality "
                "round.",
            ],
            working=[
                "The crack is missed only if all $n$ inspections miss it. Take logarithms; "
                "dividing by a negative one turns the inequality round.",
                rf"We need $(1 - {p})^n \le {miss}$, so $n \ge \ln {miss} / \ln {tex(1 - p)} = "
                rf"{tex(log(miss) / log(1 - p), 4)}$. Round up.",
            ],
            mistakes=[
                slips.rounded_down(needed - 1),
                Mistake(
                    "p for 1 − p",
                    math.ceil(log(miss) / log(p)),
                    "You used the chance of finding it. It is the misses that must multiply down.",
                ),
            ],
        ),
    )
