"""Sheet 10."""

from math import exp

import sympy

from relkit import formulas
from relkit._base.notation import tex_number as tex
from relkit.markov.chain import MarkovChain
from relkit.practice.bank import slips
from relkit.practice.bank.chain_steps import first_steps
from relkit.practice.bank.models import one_unit, pair
from relkit.practice.bank.wording import HOURS_PER_YEAR, _
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Number, Probability
from relkit.practice.other_parts import Algebra, Choice
from relkit.practice.part import Mistake

lam, mu = sympy.symbols("lambda mu", positive=True)


@define(
    "lift", _("A lift"), chapter=10, mttf=[200, 125, 250, 160], mttr=[50, 40, 80], t=[30, 20, 45]
)
def lift(mttf: int, mttr: int, t: int) -> Problem:
    chain, total = one_unit(1 / mttf, 1 / mttr), 1 / mttf + 1 / mttr
    steady = chain.steady_availability()
    return Problem(
        _(
            "A lift has an MTTF of {mttf} h and a mean repair time of {mttr} h, both exponential. "
            "It is working now.",
            mttf=mttf,
            mttr=mttr,
        ),
        Probability(
            _("What is the probability that it is working {t} h from now?", t=t),
            chain.availability(t),
            hint=[
                _(
                    r"Use $A(t)$ for one unit, with $\lambda = 1/\mathrm{MTTF}$ and $\mu = "
                    r"1/\mathrm{MTTR}$."
                ),
                _(
                    r"Here $\lambda = 1/{mttf}$ and $\mu = 1/{mttr}$ per hour.",
                    mttf=mttf,
                    mttr=mttr,
                ),
                _(
                    r"Find the long-run level $\mu/(\lambda + \mu)$. The gap between 1 and that "
                    r"level fades like $e^{-(\lambda + \mu)t}$."
                ),
            ],
            working=[
                _(
                    r"The rates are $\lambda = 1/{mttf}$ and $\mu = 1/{mttr}$. The availability "
                    r"starts at 1, and its gap from the long-run level $\mu/(\lambda + \mu)$ "
                    r"fades at the rate $\lambda + \mu$.",
                    mttf=mttf,
                    mttr=mttr,
                ),
                _(
                    r"Here $\lambda + \mu = {total}$ and $\mu/(\lambda + \mu) = {steady}$.",
                    total=tex(total),
                    steady=tex(steady),
                ),
                rf"$$A({t}) = {tex(steady)} + {tex(1 - steady)}\,e^{{-{tex(total * t)}}} = "
                rf"{tex(chain.availability(t))}$$",
            ],
            mistakes=[
                slips.reliability_for_availability(chain.reliability(t)),
                Mistake(
                    _("steady for transient"),
                    steady,
                    _(
                        "That is the long-run value. We know that it was working a short time "
                        "before."
                    ),
                ),
                Mistake(
                    _("λ left out of the exponent"),
                    steady + (1 - steady) * exp(-t / mttr),
                    _(
                        "The gap from the long-run level fades at the sum of both rates, and not "
                        "at μ alone."
                    ),
                ),
            ],
        ),
        Probability(
            _("What is the probability that it works without a break for those {t} h?", t=t),
            chain.reliability(t),
            hint=[
                _("Does the repair rate matter here?"),
                _(
                    "The first failure ends the run, so only the rate 1/{mttf} acts for those {t} "
                    "h.",
                    mttf=mttf,
                    t=t,
                ),
            ],
            working=[
                _(
                    "A repair comes too late to prevent a break. So this is the reliability of an "
                    "exponential life with the rate 1/{mttf}:",
                    mttf=mttf,
                ),
                formulas.exponential_reliability.steps(1 / mttf, t),
            ],
            mistakes=[
                slips.availability_for_reliability(chain.availability(t)),
                Mistake(
                    _("μ in the exponent"),
                    exp(-total * t),
                    _("Only the failure rate takes the lift out of the up state."),
                ),
            ],
        ),
    )


@define(
    "read-the-arrows",
    _("From arrows to equations"),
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
        _(
            "A tool goes from good (state 1) to worn (2) at {a} per hour. A worn tool is "
            "sharpened back to good at {c}, or fails (3) at {b}. A failed tool is replaced by a "
            "good one at {d}.",
            a=a,
            c=c,
            b=b,
            d=d,
        ),
        Algebra(
            _("Write the right side of the equation for $P_2'$."),
            formulas.kolmogorov(chain.generator(), P)[1],
            symbols=dict.fromkeys(["P1", "P2", "P3"], (0.1, 0.6)),
            hint=[
                _(
                    "One arrow comes in to state 2, and two go out. Multiply each rate by the "
                    "probability of the state that it leaves."
                ),
                _(
                    "The arrow in comes from state 1, at {a}. Those out are at {c} and {b}.",
                    a=a,
                    c=c,
                    b=b,
                ),
            ],
            working=[
                _(
                    "A state gains what flows in and loses what flows out. Each flow is a rate "
                    "times the probability of the state that it leaves."
                ),
                _(
                    "In from state 1: ${a} P_1$. Out to states 1 and 3: $({c} + {b}) P_2$.",
                    a=a,
                    c=c,
                    b=b,
                ),
                _("Subtract the flow out from the flow in."),
            ],
            mistakes=[
                Mistake(
                    _("row for column"),
                    (chain.rate_matrix() * P)[1],
                    _(
                        "That uses ρ in place of Q. Each flow is a rate times the probability of "
                        "the state that it leaves."
                    ),
                ),
                Mistake(
                    _("one exit missed"),
                    a * P[0] - b * P[1],
                    _("Sharpening also takes the tool out of state 2."),
                ),
            ],
        ),
        Probability(
            _("A tool is worn. What is the probability that its next move is to fail?"),
            b / (b + c),
            hint=[
                _("The two arrows out of state 2 are in a race."),
                _("Their rates are {b} and {c}. Each wins in proportion to its rate.", b=b, c=c),
            ],
            working=[
                _(
                    "Failure, at {b}, races sharpening, at {c}. Each wins in proportion to its "
                    "rate, so divide by the total:",
                    b=b,
                    c=c,
                ),
                rf"$$\frac{{{b}}}{{{b} + {c}}} = {tex(b / (b + c))}$$",
            ],
            mistakes=[
                Mistake(
                    _("rate for probability"),
                    b,
                    _("That is a rate per hour. Compare it with the total rate out."),
                ),
                Mistake(_("odds for probability"), b / c, _("Divide by the sum of both rates.")),
            ],
        ),
        Number(
            _("What is the mean time from good to the first failure?"),
            chain.mttf(),
            unit="h",
            **first_steps(_("a good tool"), _("a worn one"), onward=a, back=c, fatal=b),
            mistakes=[
                slips.repair_ignored(1 / a + 1 / b),
                Mistake(
                    _("one pass only"),
                    1 / a + 1 / (b + c),
                    _("After a sharpening the tool starts again, and that time counts too."),
                ),
            ],
        ),
        diagram=chain,
    )


@define(
    "repair-and-restart",
    _("Three states in a ring"),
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
        _(
            "A kiln runs for {up} h on average before it fails. The repair takes {repair} h on "
            "average, and heating up again takes {restart} h, during which it makes nothing. All "
            "three times are exponential.",
            up=up,
            repair=repair,
            restart=restart,
        ),
        Probability(
            _("What share of the time does it run, in the long run?"),
            chain.steady_availability(),
            hint=[
                _("In the steady state the same flow passes along each arrow of the ring."),
                _(
                    "The rates round the ring are 1/{up}, 1/{repair} and 1/{restart}.",
                    up=up,
                    repair=repair,
                    restart=restart,
                ),
                _("Equal flows make each state's probability proportional to its mean time."),
            ],
            working=[
                _("In the long run the same flow passes along each arrow of the ring."),
                _(
                    "Balance gives $P_1/{up} = P_2/{repair} = P_3/{restart}$, so each share is in "
                    "proportion to its mean time.",
                    up=up,
                    repair=repair,
                    restart=restart,
                ),
                _(
                    "The kiln is down for ${repair} + {restart}$ h of each cycle:",
                    repair=repair,
                    restart=restart,
                ),
                formulas.steady_availability.steps(up, repair + restart),
            ],
            mistakes=[
                Mistake(
                    _("restart left out"),
                    up / (up + repair),
                    _("The kiln is also down while it heats up."),
                ),
                Mistake(
                    _("rates for times"),
                    (1 / up) / (1 / up + 1 / repair + 1 / restart),
                    _("A high rate out means a small share of the time."),
                ),
            ],
        ),
        Choice(
            _("If the repair always took exactly its mean time, what would that share be?"),
            _("The same"),
            hint=[
                _("Think of many whole cycles."),
                _(
                    "In 1000 cycles, about how many hours go on repairs of mean {repair} h, fixed "
                    "or not?",
                    repair=repair,
                ),
            ],
            working=[
                _(
                    "Over many cycles, the share of time depends only on the mean length of each "
                    "stage."
                )
            ],
            mistakes=[
                Mistake(
                    _("variance matters"),
                    _("Higher"),
                    _("There would be no very long repairs, but no very short ones either."),
                ),
                Mistake(
                    _("needs Markov"),
                    _("Impossible to say"),
                    _("A(t) would change, but the long-run share needs only the means."),
                ),
            ],
        ),
        diagram=chain,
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
    )


@define(
    "service-contract",
    _("A service contract"),
    chapter=10,
    rate=[0.001, 0.002, 0.0025],
    goal=[20000, 15000, 30000],
)
def service_contract(rate: float, goal: int) -> Problem:
    needed = float(sympy.solve(pair(2 * lam, lam, mu, mu).mttf().subs(lam, rate) - goal)[0])
    return Problem(
        _(
            "Two equal servers run in parallel, and each fails at {rate} per hour. You want a "
            "mean time of {goal} h to the first moment at which both are down. You are choosing "
            "how fast a repair service to buy. Repair times are exponential.",
            rate=rate,
            goal=goal,
        ),
        Number(
            _("What is the longest mean repair time that will do?"),
            1 / needed,
            unit="h",
            hint=[
                _(r"The pair's MTTF is $(3\lambda + \mu)/(2\lambda^2)$."),
                _(r"Set that equal to {goal}, with $\lambda = {rate}$.", goal=goal, rate=rate),
                _(r"Solve for $\mu$, and remember that a time is wanted."),
            ],
            working=[
                _(
                    r"The first-step equations of a pair give $\mathrm{{MTTF}} = (3\lambda + "
                    r"\mu)/(2\lambda^2)$. Set this to {goal} h, with $\lambda = {rate}$, and "
                    "solve for the slowest repair rate that will do:",
                    goal=goal,
                    rate=rate,
                ),
                rf"$$\mu = 2\lambda^2\,\mathrm{{MTTF}} - 3\lambda = {tex(2 * rate**2 * goal)} - "
                rf"{tex(3 * rate)} = {tex(needed)}$$",
                _(r"The mean repair time is $1/\mu$."),
            ],
            mistakes=[
                slips.mean_for_rate(needed),
                slips.one_rate_for_two(1 / (rate**2 * goal - 2 * rate)),
                Mistake(
                    _("3λ dropped"),
                    1 / (2 * rate**2 * goal),
                    _("That drops the 3λ, which is not negligible here."),
                ),
            ],
        ),
    )
