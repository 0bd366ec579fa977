"""Sheet 11."""

from math import comb

import sympy

from relkit import formulas
from relkit._base.forms import Answer, Value
from relkit._base.notation import tex_number as tex
from relkit.lifetimes.weibull import Exponential
from relkit.markov.chain import MarkovChain
from relkit.practice.bank import slips
from relkit.practice.bank.chain_steps import balance, first_steps, weights
from relkit.practice.bank.models import repairable
from relkit.practice.bank.wording import _
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Count, Number, Probability
from relkit.practice.other_parts import Algebra, Choice
from relkit.practice.part import Mistake
from relkit.systems.simple import k_of_n, parallel
from relkit.systems.standby import standby

lam, mu, x, q = sympy.symbols("lambda mu x q", positive=True)


@define("count-the-states", _("How big is the model?"), chapter=11, n=[5, 6, 7, 8], spare=[1, 2])
def count_the_states(n: int, spare: int) -> Problem:
    k = n - spare
    chain = MarkovChain.from_system(k_of_n(k, [Exponential(1)] * n))
    down_states = Mistake(
        _("up and down mixed up"),
        2**n - len(chain.up_states),
        _("Those are the down states."),
    )
    return Problem(
        _(
            "A station has {n} different pumps, each of which is either working or failed. It "
            "needs at least {k} of them.",
            n=n,
            k=k,
        ),
        Count(
            _("How many states does its Markov model have?"),
            len(chain),
            hint=[
                _("Each pump doubles the possibilities."),
                _(
                    "A state says, for each of the {n} pumps, which of two conditions it is in.",
                    n=n,
                ),
            ],
            working=[
                _(
                    "The pumps differ, so a state must say which are down. Each of the {n} has "
                    "two conditions, and so doubles the count:",
                    n=n,
                ),
                formulas.state_count.steps(n),
            ],
            mistakes=[
                Mistake(
                    _("merged states"),
                    n + 1,
                    _("That only counts how many are down, which is enough just for equal pumps."),
                ),
                Mistake(
                    _("2n for 2ⁿ"),
                    2 * n,
                    _("Each pump doubles the number of states. It does not add two."),
                ),
            ],
        ),
        Count(
            _("How many of them are up states?"),
            len(chain.up_states),
            hint=[
                _("Count the states with no failure, with one, and so on."),
                _(
                    "The station is up with at most {spare} of the {n} pumps down.",
                    spare=spare,
                    n=n,
                ),
                _("One state has no pump down. In how many ways can you choose one that is down?"),
            ],
            working=[
                _(
                    "A state is up if at least {k} pumps work. For each such number, count the "
                    "ways to choose which of the {n} they are, and add:",
                    k=k,
                    n=n,
                ),
                formulas.k_of_n_up_states.steps(k, n),
            ],
            mistakes=[
                Mistake(
                    _("exactly k"),
                    comb(n, k),
                    _(
                        "That counts only the states with exactly {k} working. Add those with "
                        "more.",
                        k=k,
                    ),
                ),
                slips.any_enough(2**n - 1),
                Mistake(
                    _("merged states"),
                    spare + 1,
                    _("That only counts how many are down, which is enough just for equal pumps."),
                ),
                *([down_states] if 2 * len(chain.up_states) != len(chain) else []),
            ],
        ),
    )


@define(
    "two-cables", _("Two cables"), chapter=11, rate=[0.0004, 0.0002, 0.0005], added=[3, 2, 4, 1.5]
)
def two_cables(rate: float, added: float) -> Problem:
    def mttf(failure: Value, load: Value) -> Answer:
        cables = parallel([Exponential(failure)] * 2)
        return MarkovChain.from_system(cables, load_sharing={(1, 2): load, (2, 1): load}).mttf()

    return Problem(
        _(
            r"Two equal cables share a load, and each breaks at the rate $\lambda$. Once one has "
            "broken, the other's rate is multiplied by $1 + x$. One cable is enough to hold the "
            "load, and neither is repaired."
        ),
        Algebra(
            _("Find the MTTF."),
            mttf(lam, x),
            symbols={"lambda": (0.3, 2), "x": (0.5, 3)},
            hint=[
                _("Add the mean stays in the two up states."),
                _("A mean stay is 1 over the total rate out."),
                _(r"While both hold, a break comes at the rate $2\lambda$."),
            ],
            working=[
                _(
                    r"A mean stay is 1 over the total rate out. That rate is $2\lambda$ while "
                    r"both cables hold, and $(1 + x)\lambda$ for the survivor."
                ),
                _(
                    r"The first break takes $1/(2\lambda)$ on average, and the second $1/((1 + "
                    r"x)\lambda)$."
                ),
                _("The system passes through both states, so add the two."),
            ],
            mistakes=[
                Mistake(_("load ignored"), 3 / (2 * lam), _("That is for independent cables.")),
                slips.one_rate_for_two(1 / lam + 1 / ((1 + x) * lam)),
            ],
        ),
        Number(
            _(
                r"With $\lambda = {rate}$ per hour, the survivor's rate rises *by* {percent:g} %. "
                "What is the MTTF?",
                rate=rate,
                percent=100 * added,
            ),
            mttf(rate, added),
            unit="h",
            hint=[
                _("What is $x$?"),
                _(
                    "A rise of {percent:g} % comes on top of the original {rate} per hour.",
                    percent=100 * added,
                    rate=rate,
                ),
                _(
                    "The first stay ends at the rate {both:g}. Add the survivor's mean life to "
                    "its mean.",
                    both=2 * rate,
                ),
            ],
            working=[
                _(
                    "A rise of {percent:g} % means $x = {added}$, so the survivor breaks at "
                    r"${factor:g} \cdot {rate}$ per hour. The first break comes at $2 \cdot "
                    "{rate}$. Add the two mean stays:",
                    percent=100 * added,
                    added=added,
                    factor=1 + added,
                    rate=rate,
                ),
                rf"$$\frac{{1}}{{{tex(2 * rate)}}} + \frac{{1}}{{{tex((1 + added) * rate)}}} = "
                rf"{tex(mttf(rate, added))}$$",
            ],
            mistakes=[
                Mistake(
                    _("x for 1 + x"),
                    mttf(rate, added - 1),
                    _("The increase comes on top of the original rate."),
                ),
                Mistake(_("load ignored"), mttf(rate, 0), _("That is for independent cables.")),
                slips.one_rate_for_two(1 / rate + 1 / ((1 + added) * rate)),
            ],
        ),
    )


@define(
    "who-goes-first",
    _("Who goes first?"),
    chapter=11,
    quick=[0.5, 0.25, 0.4],
    slow=[0.05, 0.04, 0.1],
    rate=[0.01, 0.02],
)
def who_goes_first(quick: float, slow: float, rate: float) -> Problem:
    system = parallel(repairable("a", rate, slow), repairable("b", rate, quick))
    by_order = {order: MarkovChain.from_system(system, 1, list(order)) for order in ("ab", "ba")}
    rho = by_order["ab"].rate_matrix()
    return Problem(
        _(
            "Units a and b are in parallel, and each fails at {rate} per hour. One crew repairs a "
            "at {slow} per hour, or b at {quick}. It always works on a if a is down.",
            rate=rate,
            slow=slow,
            quick=quick,
        ),
        Number(
            _("Both are down. How long is it, on average, until the system is up again?"),
            -1 / rho[3, 3],
            unit="h",
            hint=[
                _("Which arrows leave the state with both down?"),
                _(
                    "There is one crew, and a has the priority. One working unit brings the "
                    "system up."
                ),
            ],
            working=[
                _("The crew works on a first, and the system is up as soon as a is."),
                _("Only the repair of a is under way, so the mean stay is $1/{slow}$.", slow=slow),
            ],
            mistakes=[
                Mistake(
                    _("two crews"), 1 / (slow + quick), _("That has both repairs going on at once.")
                ),
                Mistake(
                    _("both repairs"),
                    1 / slow + 1 / quick,
                    _("The system is up as soon as one unit is."),
                ),
                Mistake(_("priority reversed"), 1 / quick, _("The crew works on a first.")),
            ],
        ),
        Choice(
            _("What would giving b the priority do?"),
            _("Raise the availability, and leave the reliability as it is"),
            hint=[
                _("In which state does the priority make any difference?"),
                _("The crew has a choice only when both are down. Has the system failed by then?"),
            ],
            working=[
                _(
                    "The priority acts only once both are down, and by then the first failure has "
                    "happened. The long-run availability goes from {before:.5f} to "
                    "{after:.5f}.",
                    before=by_order["ab"].steady_availability(),
                    after=by_order["ba"].steady_availability(),
                ),
                _("It rises because b is the quicker repair, so each outage is shorter."),
            ],
            mistakes=[
                Mistake(
                    _("priority helps R"),
                    _("Raise both the availability and the reliability"),
                    _(
                        "Until the system first fails, at most one unit is down, so the crew has "
                        "no choice to make."
                    ),
                ),
                Mistake(
                    _("priority is idle"),
                    _("Change neither"),
                    _("It changes how long each outage lasts."),
                ),
            ],
        ),
        diagram=by_order["ab"],
    )


@define(
    "doubtful-switch",
    _("A spare behind a switch"),
    chapter=11,
    rate=[0.005, 0.004, 0.01],
    repair=[0.1, 0.05, 0.2],
    stuck=[0.05, 0.1, 0.02],
)
def doubtful_switch(rate: float, repair: float, stuck: float) -> Problem:
    def chain(failure: Value, mending: Value, switch: Value) -> MarkovChain:
        units = [repairable(name, failure, mending) for name in "ab"]
        return MarkovChain.from_system(
            standby(units, switch_failure=switch), crews=1, priority=["b", "a"]
        )

    return Problem(
        _(
            "Unit a runs, and an equal unit b waits as a cold spare. A running unit fails at "
            r"$\lambda = {rate}$ per hour. The switch-over fails with probability $q = {stuck}$. "
            r"While b runs, a is repaired at $\mu = {repair}$ per hour, and then takes over again "
            "without risk.",
            rate=rate,
            stuck=stuck,
            repair=repair,
        ),
        Number(
            _("What is the MTTF?"),
            chain(rate, repair, stuck).mttf(),
            unit="h",
            **first_steps(
                _("unit a running"),
                _("unit b running"),
                onward=(1 - stuck) * rate,
                direct=stuck * rate,
                back=repair,
                fatal=rate,
                origin=_(
                    "The switch splits the failure of a into two arrows. It works at $(1 - "
                    r"q)\lambda = {complement:g} \times {rate} = {onward:g}$, and sticks at "
                    r"$q\lambda = {stuck} \times {rate} = {direct:g}$. While b runs, the repair "
                    r"of a, at $\mu$, races the failure of b, at $\lambda$.",
                    complement=1 - stuck,
                    rate=rate,
                    onward=(1 - stuck) * rate,
                    stuck=stuck,
                    direct=stuck * rate,
                ),
            ),
            mistakes=[
                Mistake(
                    _("switch ignored"),
                    chain(rate, repair, 0).mttf(),
                    _("That is with a perfect switch."),
                ),
                slips.repair_ignored(chain(rate, 0, stuck).mttf()),
                Mistake(
                    _("switch charged once"),
                    (1 - stuck) * chain(rate, repair, 0).mttf(),
                    _("The switch must work again at every failure of a."),
                ),
            ],
        ),
        Algebra(
            _("What value does the MTTF approach as repairs become instant?"),
            1 / (q * lam),
            symbols={"q": (0.1, 0.4), "lambda": (0.3, 2)},
            hint=[
                _("With instant repair, only one arrow can still lead to failure."),
                _(
                    r"Unit a fails at $\lambda$. What share of those failures brings the system "
                    "down?"
                ),
            ],
            working=[
                _(
                    "With instant repair, b runs for no time, and so never fails. The system "
                    "fails only when a fails and the switch does too."
                ),
                _(r"Only the direct arrow is left, and its rate is $q\lambda$."),
                _("The mean time is 1 over that rate."),
            ],
            mistakes=[
                Mistake(
                    _("q for 1 − q"),
                    1 / ((1 - q) * lam),
                    _("The system fails when the switch does, which has probability q."),
                ),
                slips.mean_for_rate(q * lam),
            ],
        ),
        diagram=chain(rate, repair, stuck),
    )


@define(
    "how-many-crews",
    _("How many crews?"),
    chapter=11,
    rate=[0.02, 0.019, 0.021],
    repair=[0.1, 0.095, 0.105],
    allowed=[0.04, 0.035, 0.05],
)
def how_many_crews(rate: float, repair: float, allowed: float) -> Problem:
    r = rate / repair
    ferries = k_of_n(2, [repairable(name, rate, repair) for name in "abcd"])
    down = {
        crews: MarkovChain.from_system(ferries, crews).steady_unavailability()
        for crews in range(1, 5)
    }
    needed = min(crews for crews, share in down.items() if share <= allowed)
    ratios = [1, 4 * r, 12 * r**2, 24 * r**3, 24 * r**4]

    def trial(crews: int) -> str:
        each = weights([4 * r, 3 * r, 2 * r, r], [min(out, crews) for out in range(1, 5)])
        ratio = " : ".join(tex(weight, 4) for weight in each)
        return _(
            "With $c = {crews}$, they are ${ratio}$, and the share down is {down:.4f}.",
            crews=crews,
            ratio=ratio,
            down=down[crews],
        )

    return Problem(
        _(
            "A line has four equal ferries and needs at least two. Every working ferry fails at "
            "{rate} per hour, whatever the others are doing. A crew repairs one ferry at a time, "
            "at {repair} per hour.",
            rate=rate,
            repair=repair,
        ),
        Probability(
            _("With one crew, what share of the time is the line down, in the long run?"),
            down[1],
            **balance([i * rate for i in (4, 3, 2, 1)], [repair] * 4, 2),
            mistakes=[
                Mistake(
                    _("a crew each"),
                    down[4],
                    _("That treats the ferries as independent, which needs a crew each."),
                ),
                Mistake(
                    _("last state left out"),
                    ratios[3] / sum(ratios),
                    _("The line is down with four ferries out as well as with three."),
                ),
                Mistake(
                    _("no failures while down"),
                    ratios[3] / sum(ratios[:4]),
                    _(
                        "That leaves out the states beyond the first down one. Units can still "
                        "fail while the system is down, and those states count too."
                    ),
                ),
                Mistake(
                    _("k off by one"),
                    sum(ratios[2:]) / sum(ratios),
                    _("With two ferries out, two still work, and the line is up."),
                ),
            ],
        ),
        Count(
            _(
                "The line may be down for at most {percent:g} % of the time. What is the fewest "
                "crews that will do?",
                percent=100 * allowed,
            ),
            needed,
            hint=[
                _(
                    r"With $c$ crews, the repair rate is $\mu$ times the smaller of $c$ and the "
                    "number down."
                ),
                _(
                    "With two crews, the four repair rates are {repair}, and then {doubled:g} "
                    "three times.",
                    repair=repair,
                    doubled=2 * repair,
                ),
                _(
                    "Balance the flows for each number of crews in turn, until the share down is "
                    "at most {allowed}.",
                    allowed=allowed,
                ),
            ],
            working=[
                _(
                    r"With $c$ crews, the repair rate is $\mu$ times the smaller of $c$ and the "
                    "number down. Balance the flows across each gap, to get the weights of 0 to 4 "
                    "ferries down. The line is down in the last two states."
                ),
                *map(trial, range(1, needed + 1)),
                _("Stop at the first share that is at most {allowed}.", allowed=allowed),
            ],
            mistakes=[
                Mistake(_("one short"), needed - 1, _("That leaves the line down too often.")),
                Mistake(
                    _("a crew each"),
                    4,
                    _("A crew each is more than is needed. They would seldom all be busy."),
                ),
            ],
        ),
    )
