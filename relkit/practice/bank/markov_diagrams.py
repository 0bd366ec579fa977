"""Sheet 10."""

from math import exp

import sympy

from relkit import formulas
from relkit._base.notation import tex_number as tex
from relkit.markov.chain import MarkovChain
from relkit.practice.bank import slips
from relkit.practice.bank.chain_steps import first_steps
from relkit.practice.bank.models import one_unit, pair
from relkit.practice.bank.wording import HOURS_PER_YEAR
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Number, Probability
from relkit.practice.other_parts import Algebra, Choice
from relkit.practice.part import Mistake

lam, mu = sympy.symbols("lambda mu", positive=True)


@define("lift", "A lift", chapter=10, mttf=[200, 125, 250, 160], mttr=[50, 40, 80], t=[30, 20, 45])
def lift(mttf: int, mttr: int, t: int) -> Problem:
    chain, total = one_unit(1 / mttf, 1 / mttr), 1 / mttf + 1 / mttr
    steady = chain.steady_availability()
    return Problem(
        f"A lift has an MTTF of {mttf} h and a mean repair time of {mttr} h, both exponential. "
        f"It is working now.",
        Probability(
            f"What is the probability that it is working {t} h from now?",
            chain.availability(t),
            hint=[
                r"Use $A(t)$ for one unit, with $\lambda = 1/\mathrm{MTTF}$ and $\mu = "
                r"1/\mathrm{MTTR}$.",
                rf"Here $\lambda = 1/{mttf}$ and $\mu = 1/{mttr}$ per hour.",
                r"Find the long-run level $\mu/(\lambda + \mu)$. The gap between 1 and that level "
                r"fades like $e^{-(\lambda + \mu)t}$.",
            ],
            working=[
                rf"The rates are $\lambda = 1/{mttf}$ and $\mu = 1/{mttr}$. The availability "
                rf"starts at 1, and its gap from the long-run level $\mu/(\lambda + \mu)$ fades "
                rf"at the rate $\lambda + \mu$.",
                rf"Here $\lambda + \mu = {tex(total)}$ and $\mu/(\lambda + \mu) = {tex(steady)}$.",
                rf"$$A({t}) = {tex(steady)} + {tex(1 - steady)}\,e^{{-{tex(total * t)}}} = "
                rf"{tex(chain.availability(t))}$$",
            ],
            mistakes=[
                slips.reliability_for_availability(chain.reliability(t)),
                Mistake(
                    "steady for transient",
                    steady,
                    "That is the long-run value. We know that it was working a short time before.",
                ),
            ],
        ),
        Probability(
            f"What is the probability that it works without a break for those {t} h?",
            chain.reliability(t),
            hint=[
                "Does the repair rate matter here?",
                f"The first failure ends the run, so only the rate 1/{mttf} acts for those {t} h.",
            ],
            working=[
                f"A repair comes too late to prevent a break. So this is the reliability of an "
                f"exponential life with the rate 1/{mttf}:",
                formulas.exponential_reliability.steps(1 / mttf, t),
            ],
            mistakes=[
                slips.availability_for_reliability(chain.availability(t)),
                Mistake(
                    "μ in the exponent",
                    exp(-total * t),
                    "Only the failure rate takes the lift out of the up state.",
                ),
            ],
        ),
    )


@define(
    "read-the-arrows",
    "From arrows to equations",
    chapter=10,
    a=[0.02, 0.01, 0.03],
    b=[0.05, 0.04, 0.06],
    c=[0.2, 0.1, 0.25],
    d=[0.08, 0.07, 0.09],
)
def read_the_arrows(a: float, b: float, c: float, d: float) -> Problem:
    chain = MarkovChain(
        {("good", "worn"): a, ("worn", "failed"): b, ("worn", "good"): c, ("failed", "good"): d},
        up=["good", "worn"],
    )
    P = sympy.Matrix(sympy.symbols("P1:4"))
    return Problem(
        f"A tool goes from good (state 1) to worn (2) at {a} per hour. A worn tool is sharpened "
        f"back to good at {c}, or fails (3) at {b}. A failed tool is replaced by a good one at "
        f"{d}.",
        Algebra(
            "Write the right side of the equation for $P_2'$.",
            formulas.kolmogorov(chain.generator(), P)[1],
            symbols=dict.fromkeys(["P1", "P2", "P3"], (0.1, 0.6)),
            hint=[
                "One arrow comes in to state 2, and two go out. Multiply each rate by the "
                "probability of the state that it leaves.",
                f"The arrow in comes from state 1, at {a}. Those out are at {c} and {b}.",
            ],
            working=[
                "A state gains what flows in and loses what flows out. Each flow is a rate times "
                "the probability of the state that it leaves.",
                f"In from state 1: ${a} P_1$. Out to states 1 and 3: $({c} + {b}) P_2$.",
                "Subtract the flow out from the flow in.",
            ],
            mistakes=[
                Mistake(
                    "row for column",
                    (chain.rate_matrix() * P)[1],
                    "That uses ρ in place of Q. Each flow is a rate times the probability of the "
                    "state that it leaves.",
                ),
                Mistake(
                    "one exit missed",
                    a * P[0] - b * P[1],
                    "Sharpening also takes the tool out of state 2.",
                ),
            ],
        ),
        Probability(
            "A tool is worn. What is the probability that its next move is to fail?",
            b / (b + c),
            hint=[
                "The two arrows out of state 2 are in a race.",
                f"Their rates are {b} and {c}. Each wins in proportion to its rate.",
            ],
            working=[
                f"Failure, at {b}, races sharpening, at {c}. Each wins in proportion to its rate, "
                f"so divide by the total:",
                rf"$$\frac{{{b}}}{{{b} + {c}}} = {tex(b / (b + c))}$$",
            ],
            mistakes=[
                Mistake(
                    "rate for probability",
                    b,
                    "That is a rate per hour. Compare it with the total rate out.",
                ),
                Mistake("odds for probability", b / c, "Divide by the sum of both rates."),
            ],
        ),
        Number(
            "What is the mean time from good to the first failure?",
            chain.mttf(),
            unit="h",
            **first_steps("a good tool", "a worn one", onward=a, back=c, fatal=b),
            mistakes=[
                slips.repair_ignored(1 / a + 1 / b),
                Mistake(
                    "one pass only",
                    1 / a + 1 / (b + c),
                    "After a sharpening the tool starts again, and that time counts too.",
                ),
            ],
        ),
        diagram=chain,
    )


@define(
    "repair-and-restart",
    "Three states in a ring",
    chapter=10,
    up=[120, 100, 150],
    repair=[24, 30, 36],
    restart=[12, 8, 16],
)
def repair_and_restart(up: int, repair: int, restart: int) -> Problem:
    chain = MarkovChain(
        {
            ("running", "repair"): 1 / up,
            ("repair", "restart"): 1 / repair,
            ("restart", "running"): 1 / restart,
        },
        up=["running"],
    )
    return Problem(
        f"A kiln runs for {up} h on average before it fails. The repair takes {repair} h on "
        f"average, and heating up again takes {restart} h, during which it makes nothing. All "
        f"three times are exponential.",
        Probability(
            "What share of the time does it run, in the long run?",
            chain.steady_availability(),
            hint=[
                "In the steady state the same flow passes along each arrow of the ring.",
                f"The rates round the ring are 1/{up}, 1/{repair} and 1/{restart}.",
                "Equal flows make each state's probability proportional to its mean time.",
            ],
            working=[
                "In the long run the same flow passes along each arrow of the ring.",
                rf"Balance gives $P_1/{up} = P_2/{repair} = P_3/{restart}$, so each share is in "
                rf"proportion to its mean time.",
                f"The kiln is down for ${repair} + {restart}$ h of each cycle:",
                formulas.steady_availability.steps(up, repair + restart),
            ],
            mistakes=[
                Mistake(
                    "restart left out",
                    up / (up + repair),
                    "The kiln is also down while it heats up.",
                ),
                Mistake(
                    "rates for times",
                    (1 / up) / (1 / up + 1 / repair + 1 / restart),
                    "A high rate out means a small share of the time.",
                ),
            ],
        ),
        Choice(
            "If the repair always took exactly its mean time, what would that share be?",
            "The same",
            hint=[
                "Think of many whole cycles.",
                f"In 1000 cycles, about how many hours go on repairs of mean {repair} h, fixed or "
                f"not?",
            ],
            working=[
                "Over many cycles, the share of time depends only on the mean length of each stage."
            ],
            mistakes=[
                Mistake(
                    "variance matters",
                    "Higher",
                    "There would be no very long repairs, but no very short ones either.",
                ),
                Mistake(
                    "needs Markov",
                    "Impossible to say",
                    "A(t) would change, but the long-run share needs only the means.",
                ),
            ],
        ),
        diagram=chain,
    )


@define(
    "pair-with-one-crew",
    "A pair with one crew",
    chapter=10,
    rate=[0.02, 0.01, 0.025, 0.04],
    repair=[0.1, 0.08, 0.125],
)
def pair_with_one_crew(rate: float, repair: float) -> Problem:
    chain, r = pair(2 * rate, rate, repair, repair), rate / repair
    return Problem(
        r"Two equal compressors run in parallel. Each fails at the rate $\lambda$. One crew "
        r"repairs them, one at a time, at the rate $\mu$.",
        Algebra(
            "Find the long-run probability that both are down.",
            pair(2 * lam, lam, mu, mu).steady_unavailability(),
            symbols={"lambda": (0.3, 1), "mu": (1, 2)},
            hint=[
                "Draw the three states, and balance the flows across each gap.",
                r"The failure rates are $2\lambda$ and then $\lambda$. Both repair rates are "
                r"$\mu$.",
                r"The first gap gives $2\lambda P_1 = \mu P_2$. Write all three in terms of $P_1$.",
            ],
            working=[
                r"Two running units fail at $2\lambda$ and one at $\lambda$, while the single "
                r"crew always repairs at $\mu$. In the long run the flows balance across each gap.",
                r"Number the states both up, one up and none up as 1, 2 and 3. Then $2\lambda "
                r"P_1 = \mu "
                r"P_2$ and $\lambda P_2 = \mu P_3$, so they are in the ratio $\mu^2 : "
                r"2\lambda\mu : 2\lambda^2$. Divide by the sum.",
            ],
            mistakes=[
                Mistake(
                    "two crews",
                    (lam / (lam + mu)) ** 2,
                    "That needs a crew each. With both down, only one is being repaired.",
                ),
                slips.one_rate_for_two(pair(lam, lam, mu, mu).steady_unavailability()),
                Mistake(
                    "not normalised",
                    2 * lam**2 / mu**2,
                    "That is relative to the all-up state. Make the probabilities add up to 1.",
                ),
            ],
        ),
        Number(
            rf"With $\lambda = {rate}$ and $\mu = {repair}$ per hour, for how many hours of an "
            rf"8760 h year are both down, on average?",
            HOURS_PER_YEAR * chain.steady_unavailability(),
            unit="h",
            hint=[
                "Multiply the probability by the hours.",
                rf"The probability depends only on $\lambda/\mu = {tex(r)}$. Put that into your "
                rf"formula.",
            ],
            working=[
                rf"Balancing the flows puts both up, one up and none up in the ratio $1 : 2r : "
                rf"2r^2$, where $r = \lambda/\mu = {tex(r)}$. Multiply the last state's share by "
                rf"the hours in a year:",
                rf"$$8760 \cdot "
                rf"\frac{{2 \cdot {tex(r)}^2}}{{1 + 2 \cdot {tex(r)} + 2 \cdot {tex(r)}^2}} = "
                rf"8760 \cdot {tex(chain.steady_unavailability())}$$",
            ],
            mistakes=[
                Mistake(
                    "two crews", HOURS_PER_YEAR * (r / (1 + r)) ** 2, "That needs a crew each."
                ),
                Mistake(
                    "share for hours",
                    chain.steady_unavailability(),
                    "That is the share of the time. Turn it into hours.",
                ),
            ],
        ),
    )


@define(
    "service-contract",
    "A service contract",
    chapter=10,
    rate=[0.001, 0.002, 0.0025],
    goal=[20000, 15000, 30000],
)
def service_contract(rate: float, goal: int) -> Problem:
    needed = float(sympy.solve(pair(2 * lam, lam, mu, mu).mttf().subs(lam, rate) - goal)[0])
    return Problem(
        f"Two equal servers run in parallel, and each fails at {rate} per hour. You want a mean "
        f"time of {goal} h to the first moment at which both are down. You are choosing how fast "
        f"a repair service to buy.",
        Number(
            "What is the longest mean repair time that will do?",
            1 / needed,
            unit="h",
            hint=[
                r"The pair's MTTF is $(3\lambda + \mu)/(2\lambda^2)$.",
                rf"Set that equal to {goal}, with $\lambda = {rate}$.",
                r"Solve for $\mu$, and remember that a time is wanted.",
            ],
            working=[
                rf"The first-step equations of a pair give $\mathrm{{MTTF}} = (3\lambda + "
                rf"\mu)/(2\lambda^2)$. Set this to {goal} h, with $\lambda = {rate}$, and solve "
                rf"for the slowest repair rate that will do:",
                rf"$$\mu = 2\lambda^2\,\mathrm{{MTTF}} - 3\lambda = {tex(2 * rate**2 * goal)} - "
                rf"{tex(3 * rate)} = {tex(needed)}$$",
                r"The mean repair time is $1/\mu$.",
            ],
            mistakes=[
                slips.mean_for_rate(needed),
                slips.one_rate_for_two(1 / (rate**2 * goal - 2 * rate)),
                Mistake(
                    "3λ dropped",
                    1 / (2 * rate**2 * goal),
                    "That drops the 3λ, which is not negligible here.",
                ),
            ],
        ),
    )
