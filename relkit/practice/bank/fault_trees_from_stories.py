"""Sheet 06: fault trees to build, and to check."""

from math import prod

from relkit._base.language import joined, numerals, text_of
from relkit._base.notation import tex_number as tex
from relkit.practice.bank import slips
from relkit.practice.bank.wording import _
from relkit.practice.exercises import Problem, define
from relkit.practice.models.diagram import Diagram
from relkit.practice.number_parts import Probability
from relkit.practice.other_parts import Choice, Sets
from relkit.practice.part import Mistake
from relkit.systems.from_text import fault_tree

_LIST_SIGN = text_of(", ", lambda: "; ")
"""Between numbers that have a decimal comma, a semicolon."""


@define(
    "tank-overflow",
    _("A tank overflows"),
    chapter=6,
    votes=[2, 1],
    switch=[0.2, 0.15, 0.25],
    valve=[0.02, 0.03],
    operator=[0.3, 0.4],
)
def tank_overflow(votes: int, switch: float, valve: float, operator: float) -> Problem:
    lost = 4 - votes
    vote = f"{lost} of (s1, s2, s3)"
    chances = dict.fromkeys(["s1", "s2", "s3"], switch) | {"v": valve, "op": operator}
    tree = fault_tree(f"v | ({vote} & op)", chances)
    blind = switch**3 + (lost == 2) * 3 * switch**2 * (1 - switch)
    terms = f"{switch}^3" + (lost == 2) * rf" + 3 \cdot {switch}^2 (1 - {switch})"
    return Problem(
        _(
            "A fuel tank is being filled. It overflows unless the inlet valve v closes. The valve "
            "is told to close if at least {votes} of the three level switches s1, s2 and s3 sense "
            "the high level. The operator, op, watches the tank and can also tell it to close. On "
            "one filling, each switch fails with probability {switch}, the operator misses the "
            "level with {operator}, and the valve sticks open with {valve}. All are independent.",
            votes=votes,
            switch=switch,
            operator=operator,
            valve=valve,
        ),
        Diagram(
            _("Build the fault tree for the top event “the tank overflows”."),
            tree,
            faults=True,
            labels={"v": _("the valve"), "op": _("the operator")}
            | {f"s{i}": _("switch {i}", i=i) for i in (1, 2, 3)},
            subject=_("The protection"),
            hint=[
                _("Start from the overflow, and ask what is enough to cause it."),
                _("Either the valve sticks, or nobody tells it to close."),
                _(
                    "The switches need {votes} working out of 3. How many must fail to silence "
                    "them?",
                    votes=votes,
                ),
            ],
            working=[
                _(
                    "A stuck valve is enough by itself, so the top gate is an OR. Its other input "
                    "is that no order comes. That needs the switches and the operator to fail, so "
                    "it is an AND. The switches need {votes} working out of 3, so {lost} failures "
                    "silence them.",
                    votes=votes,
                    lost=lost,
                )
            ],
            mistakes=[
                Mistake(
                    _("successes counted for failures"),
                    f"v | ({lost - 1} of (s1, s2, s3) & op)",
                    _("A fault tree's vote counts the failures that defeat the group."),
                ),
                Mistake(
                    _("gates swapped"),
                    f"v & ({vote} | op)",
                    _("Here OR means that any one failure is enough."),
                ),
            ],
        ),
        Probability(
            _("What is the probability of an overflow on one filling?"),
            tree.unreliability(),
            follows=("a", lambda model: model.unreliability()),
            hint=[
                _("No event appears twice, so work up through the gates."),
                _(
                    "An AND multiplies. An OR gives $1 - (1 - p_1)(1 - p_2)$, and one input is "
                    "{valve}.",
                    valve=valve,
                ),
                _("Start with the chance that at least {lost} of the 3 switches fail.", lost=lost),
            ],
            working=[
                _(
                    "The switches give no order if at least {lost} fail: ${terms} = {blind}$.",
                    lost=lost,
                    terms=terms,
                    blind=tex(blind),
                ),
                _(
                    r"No order comes at all if the operator fails too: ${blind} \cdot {operator} "
                    "= {no_order}$.",
                    blind=tex(blind),
                    operator=operator,
                    no_order=tex(blind * operator),
                ),
                _(
                    "The tank is safe only if an order comes and the valve closes, so the risk is "
                    "$1 - (1 - {valve})(1 - {no_order}) = {unreliability}$.",
                    valve=valve,
                    no_order=tex(blind * operator),
                    unreliability=tex(tree.unreliability(), 4),
                ),
            ],
            mistakes=[
                Mistake(
                    _("series part left out"),
                    blind * operator,
                    _("The valve can stick even when it is told to close."),
                ),
                Mistake(
                    _("back-up left out"),
                    1 - (1 - valve) * (1 - blind),
                    _("The operator can still give the order."),
                ),
                Mistake(
                    _("gates swapped"),
                    valve * blind * operator,
                    _(
                        "That has an AND gate at the top. A stuck valve is enough by itself, and "
                        "so is the lack of an order."
                    ),
                ),
            ],
        ),
    )


@define(
    "check-the-cuts",
    _("Find the wrong step"),
    chapter=6,
    wrong=[2, 1, 3],
    supply=[0.002, 0.003],
    server=[0.05, 0.06],
    link=[0.02, 0.03],
)
def check_the_cuts(wrong: int, supply: float, server: float, link: float) -> Problem:
    right = [supply, server**2, server * link]
    # Each step follows from the one before, so that just one of them is wrong.
    listed = {1: right[:2], 2: [supply, 2 * server, server + link], 3: right}[wrong]
    cuts = _("{p} and {a, b}") if wrong == 1 else _("{p}, {a, b} and {a, k}")
    total = prod(listed) if wrong == 3 else sum(listed)
    verdicts = {
        1: _("It misses {a, k}: with a failed, b is useless without k."),
        2: _("All the units of a cut must fail, so their probabilities multiply. They were added."),
        3: _("Any one cut is enough, so their probabilities add. They were multiplied."),
    }
    options = {
        1: _("Step 1: the list of cuts"),
        2: _("Step 2: the probability of each cut"),
        3: _("Step 3: the way the cuts are combined"),
    }
    return Problem(
        _(
            "A web shop needs its power supply p. It also needs either server a, or the remote "
            "server b together with its link k. During a sale, p fails with probability {supply}, "
            "each server with {server}, and k with {link}, all independently. A trainee estimates "
            "the risk from the minimal cuts. One step is wrong, and the others follow correctly "
            "from what is before them.\n\n"
            "1. The minimal cuts are {cuts}.\n"
            "2. Their probabilities are {terms}.\n"
            "3. So the risk is about ${total}$.",
            supply=supply,
            server=server,
            link=link,
            cuts=cuts,
            terms=joined(_LIST_SIGN, (numerals(f"${tex(p)}$") for p in listed)),
            total=tex(total),
        ),
        Choice(
            _("Which step is wrong?"),
            options[wrong],
            hint=[
                _("Do each step yourself, and compare."),
                _("A cut stops the shop when all its units fail, and any one cut is enough."),
                _("The paths are {p, a} and {p, b, k}. Which smallest sets break both?"),
            ],
            working=[
                _(
                    "The cuts must break both paths, {p, a} and {p, b, k}. They are {p}, {a, b} "
                    "and {a, k}. Multiply within a cut, and add over the cuts."
                ),
                _(
                    "Step {wrong} is the wrong one. {why}",
                    wrong=wrong,
                    why=verdicts[wrong],
                ),
            ],
            mistakes=[
                Mistake(
                    _("sound step {step} blamed", step=step),
                    text,
                    _("Step {step} is sound, given what comes before it.", step=step),
                )
                for step, text in options.items()
                if step != wrong
            ],
        ),
        Probability(
            _("What estimate should the trainee's method have given?"),
            sum(right),
            digits=2,
            hint=[
                _("When failures are rare, add the probabilities of the minimal cuts."),
                _(
                    "A cut's probability is the product over its units, such as {server} for a "
                    "server.",
                    server=server,
                ),
                _("One cut has a single unit. The others pair a with a unit of the remote branch."),
            ],
            working=[
                _(
                    "The minimal cuts are {p}, {a, b} and {a, k}. All the units of a cut must "
                    "fail, so multiply within each. Any cut is enough, so add them:"
                ),
                rf"$${supply} + {server}^2 + {server} \cdot {link} = {tex(sum(right))}$$",
            ],
            mistakes=[
                Mistake(_("cut left out"), sum(right[:2]), _("The link is in a cut too.")),
                Mistake(
                    _("added within a cut"),
                    supply + 3 * server + link,
                    _("All the units of a cut must fail, so multiply."),
                ),
            ],
        ),
    )


@define(
    "mine-in-a-storm",
    _("A mine in a storm"),
    chapter=6,
    shared=["12", "23", "13"],
    board=[0.05, 0.08],
    pump=[0.2, 0.25],
    pipe=[0.004, 0.006],
)
def mine_in_a_storm(shared: str, board: float, pump: float, pipe: float) -> Problem:
    first, second = (f"p{i}" for i in shared)
    (diesel,) = {"p1", "p2", "p3"} - {first, second}
    chances = dict.fromkeys(["p1", "p2", "p3"], pump) | {"b": board, "m": pipe}
    text = f"m | ((b | {first}) & (b | {second}) & {diesel})"
    tree = fault_tree(text, chances)
    cuts = _("{{m}}, {{b, {diesel}}} and {{p1, p2, p3}}", diesel=diesel)
    risk, estimate = tree.unreliability(), pipe + board * pump + pump**3
    dead, live = (1 - (1 - pipe) * (1 - pump**n) for n in (1, 3))
    cases = [
        _(
            "With b failed, only {diesel} can pump, and the main must hold. The risk is $1 - (1 - "
            "{pipe})(1 - {pump}) = {dead}$.",
            diesel=diesel,
            pipe=pipe,
            pump=pump,
            dead=tex(dead),
        ),
        _(
            "With b working, any of three pumps will do. The risk is $1 - (1 - {pipe})(1 - "
            "{pump}^3) = {live}$.",
            pipe=pipe,
            pump=pump,
            live=tex(live),
        ),
    ]
    twice = 1 - (1 - pipe) * (1 - pump * (1 - (1 - board) * (1 - pump)) ** 2)
    return Problem(
        _(
            "In a storm, a mine floods unless at least one of the pumps p1, p2 and p3 lifts water "
            "through the one rising main m. Pumps {first} and {second} are electric, and both "
            "need the switchboard b. Pump {diesel} has its own diesel engine. In a storm, each "
            "pump fails with probability {pump}, the switchboard with {board}, and the main "
            "bursts with {pipe}. All five events are independent.",
            first=first,
            second=second,
            diesel=diesel,
            pump=pump,
            board=board,
            pipe=pipe,
        ),
        Diagram(
            _("Build the fault tree for the top event “the mine floods”."),
            tree,
            faults=True,
            labels={"b": _("the switchboard"), "m": _("the main")}
            | {f"p{i}": _("pump {i}", i=i) for i in (1, 2, 3)},
            subject=_("The drainage"),
            hint=[
                _("Start from the flood, and work down to its causes."),
                _("Either the main bursts, or no pump delivers. An event may appear twice."),
                _("Pump {first} delivers nothing if it fails, or if it has no power.", first=first),
            ],
            working=[
                _(
                    "A burst main is enough, so the top gate is an OR. Its other input is an AND "
                    "of the three pumps not delivering. For {first} and for {second}, that is an "
                    "OR of the pump's own failure and b. For {diesel} it is only its own failure.",
                    first=first,
                    second=second,
                    diesel=diesel,
                )
            ],
            mistakes=[
                Mistake(
                    _("shared unit in series"),
                    "m | b | (p1 & p2 & p3)",
                    _("The diesel pump needs no switchboard."),
                ),
                Mistake(
                    _("shared unit left out"),
                    "m | (p1 & p2 & p3)",
                    _("The electric pumps need power."),
                ),
            ],
        ),
        Sets(
            _("List all the minimal cuts."),
            tree.minimal_cuts(),
            names=sorted(chances),
            noun="cut",
            hint=[
                _("A minimal cut is just enough to cause the flood."),
                _("Look for cuts of one event, then of two, then of three."),
                _("Suppose that b has failed. What else must fail?"),
            ],
            working=[
                _(
                    "The main is a cut alone. With b failed, both electric pumps stop, and only "
                    "{diesel} must fail too. With b working, all three pumps must fail. Any other "
                    "cut contains one of these.",
                    diesel=diesel,
                )
            ],
            mistakes=[slips.paths_for_cuts(tree.minimal_paths())],
        ),
        Probability(
            _("Estimate the risk of a flood by adding the probabilities of the minimal cuts."),
            estimate,
            follows=(
                "a",
                lambda model: sum(prod(chances[n] for n in cut) for cut in model.minimal_cuts()),
            ),
            hint=[
                _("A cut happens if all its events do."),
                _(
                    "Multiply within each cut, with {pump} for a pump and {board} for b. Then add.",
                    pump=pump,
                    board=board,
                ),
                _("The smallest cut gives {pipe}.", pipe=pipe),
            ],
            working=[
                _(
                    "The minimal cuts are {cuts}. Multiply within each, as its events are "
                    "independent, and add:",
                    cuts=cuts,
                ),
                rf"$${pipe} + {board} \cdot {pump} + {pump}^3 = {tex(estimate)}$$",
            ],
            mistakes=[
                Mistake(
                    _("cut left out"),
                    pipe + board * pump,
                    _("The cut of three events is not small enough to drop."),
                ),
                Mistake(
                    _("shared unit in series"),
                    pipe + board + pump**3,
                    _("The switchboard is not a cut by itself."),
                ),
            ],
        ),
        Probability(
            _("What is the exact risk of a flood?"),
            risk,
            follows=("a", lambda model: model.unreliability()),
            hint=[
                _("The switchboard serves two branches, so decompose on it."),
                _(
                    "Weigh the risk with b failed by {board}, and with b working by "
                    "{complement:g}.",
                    board=board,
                    complement=1 - board,
                ),
                _("With b failed, what is left is {diesel} and m in series.", diesel=diesel),
            ],
            working=[
                _("The switchboard serves two branches, so split on it."),
                *cases,
                _(
                    r"Weigh the two cases: ${board} \cdot {dead} + {complement:g} \cdot {live} = "
                    "{risk}$.",
                    board=board,
                    dead=tex(dead),
                    complement=1 - board,
                    live=tex(live),
                    risk=tex(risk, 4),
                ),
            ],
            mistakes=[
                slips.as_independent(twice),
                Mistake(
                    _("one case only"),
                    (1 - board) * live,
                    _("Add the case in which the switchboard has failed."),
                ),
            ],
        ),
        Probability(
            _("What is the Birnbaum importance of the switchboard?"),
            dead - live,
            hint=[
                _("Take the reliability with b working, minus that with b failed."),
                _("That is also the risk with b failed, minus the risk with b working."),
                _("Both are the cases of the decomposition on b, before they are weighed."),
            ],
            working=[
                *cases,
                _(
                    "The importance is the difference that b makes: ${dead} - {live} = "
                    "{difference}$.",
                    dead=tex(dead),
                    live=tex(live),
                    difference=tex(dead - live, 4),
                ),
            ],
            mistakes=[
                Mistake(
                    _("one case only"),
                    dead,
                    _("Subtract the risk that is there even when b works."),
                ),
                Mistake(
                    _("own unreliability used"),
                    board * (dead - live),
                    _("A unit's importance depends on the other units, and not on itself."),
                ),
            ],
        ),
    )
