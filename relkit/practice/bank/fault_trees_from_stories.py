"""Sheet 06: fault trees to build, and to check."""

from math import prod

from relkit._base.notation import tex_number as tex
from relkit.practice.bank import slips
from relkit.practice.exercises import Problem, define
from relkit.practice.models.diagram import Diagram
from relkit.practice.number_parts import Probability
from relkit.practice.other_parts import Choice, Sets
from relkit.practice.part import Mistake
from relkit.systems.from_text import fault_tree


@define(
    "tank-overflow",
    "A tank overflows",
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
        f"A fuel tank is being filled. It overflows unless the inlet valve v closes. The valve is "
        f"told to close if at least {votes} of the three level switches s1, s2 and s3 sense the "
        f"high level. The operator, op, watches the tank and can also tell it to close. On one "
        f"filling, each switch fails with probability {switch}, the operator misses the level "
        f"with {operator}, and the valve sticks open with {valve}. All are independent.",
        Diagram(
            "Build the fault tree for the top event “the tank overflows”.",
            tree,
            faults=True,
            labels={"v": "the valve", "op": "the operator"}
            | {f"s{i}": f"switch {i}" for i in (1, 2, 3)},
            subject="The protection",
            hint=[
                "Start from the overflow, and ask what is enough to cause it.",
                "Either the valve sticks, or nobody tells it to close.",
                f"The switches need {votes} working out of 3. How many must fail to silence them?",
            ],
            working=[
                f"A stuck valve is enough by itself, so the top gate is an OR. Its other input is "
                f"that no order comes. That needs the switches and the operator to fail, so it is "
                f"an AND. The switches need {votes} working out of 3, so {lost} failures silence "
                f"them."
            ],
            mistakes=[
                Mistake(
                    "successes counted for failures",
                    f"v | ({lost - 1} of (s1, s2, s3) & op)",
                    "A fault tree's vote counts the failures that defeat the group.",
                ),
                Mistake(
                    "gates swapped",
                    f"v & ({vote} | op)",
                    "Here OR means that any one failure is enough.",
                ),
            ],
        ),
        Probability(
            "What is the probability of an overflow on one filling?",
            tree.unreliability(),
            follows=("a", lambda model: model.unreliability()),
            hint=[
                "No event appears twice, so work up through the gates.",
                f"An AND multiplies. An OR gives $1 - (1 - p_1)(1 - p_2)$, and one input is "
                f"{valve}.",
                f"Start with the chance that at least {lost} of the 3 switches fail.",
            ],
            working=[
                f"The switches give no order if at least {lost} fail: ${terms} = {tex(blind)}$.",
                rf"No order comes at all if the operator fails too: ${tex(blind)} \cdot "
                rf"{operator} = {tex(blind * operator)}$.",
                f"The tank is safe only if an order comes and the valve closes, so the risk is $1 "
                f"- (1 - {valve})(1 - {tex(blind * operator)}) = {tex(tree.unreliability(), 4)}$.",
            ],
            mistakes=[
                Mistake(
                    "series part left out",
                    blind * operator,
                    "The valve can stick even when it is told to close.",
                ),
                Mistake(
                    "back-up left out",
                    1 - (1 - valve) * (1 - blind),
                    "The operator can still give the order.",
                ),
            ],
        ),
    )


@define(
    "check-the-cuts",
    "Find the wrong step",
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
    cuts = "{p} and {a, b}" if wrong == 1 else "{p}, {a, b} and {a, k}"
    total = prod(listed) if wrong == 3 else sum(listed)
    verdicts = {
        1: ("The list of cuts", "It misses {a, k}: with a failed, b is useless without k."),
        2: (
            "The probability of each cut",
            "All the units of a cut must fail, so their probabilities multiply. They were added.",
        ),
        3: (
            "The way the cuts are combined",
            "Any one cut is enough, so their probabilities add. They were multiplied.",
        ),
    }
    options = {step: f"Step {step}: {name.lower()}" for step, (name, _) in verdicts.items()}
    return Problem(
        f"A web shop needs its power supply p. It also needs either server a, or the remote "
        f"server b together with its link k. During a sale, p fails with probability {supply}, "
        f"each server with {server}, and k with {link}, all independently. A trainee estimates "
        f"the risk from the minimal cuts. One step is wrong, and the others follow correctly from "
        f"what is before them.\n\n"
        f"1. The minimal cuts are {cuts}.\n"
        f"2. Their probabilities are {', '.join(f'${tex(p)}$' for p in listed)}.\n"
        f"3. So the risk is about ${tex(total)}$.",
        Choice(
            "Which step is wrong?",
            options[wrong],
            hint=[
                "Do each step yourself, and compare.",
                "A cut stops the shop when all its units fail, and any one cut is enough.",
                "The paths are {p, a} and {p, b, k}. Which smallest sets break both?",
            ],
            working=[
                "The cuts must break both paths, {p, a} and {p, b, k}. They are {p}, {a, b} and "
                "{a, k}. Multiply within a cut, and add over the cuts.",
                f"Step {wrong} is the wrong one. {verdicts[wrong][1]}",
            ],
            mistakes=[
                Mistake(
                    f"sound step {step} blamed",
                    text,
                    f"Step {step} is sound, given what comes before it.",
                )
                for step, text in options.items()
                if step != wrong
            ],
        ),
        Probability(
            "What estimate should the trainee's method have given?",
            sum(right),
            digits=2,
            hint=[
                "When failures are rare, add the probabilities of the minimal cuts.",
                f"A cut's probability is the product over its units, such as {server} for a "
                f"server.",
                "One cut has a single unit. The others pair a with a unit of the remote branch.",
            ],
            working=[
                "The minimal cuts are {p}, {a, b} and {a, k}. All the units of a cut must fail, "
                "so multiply within each. Any cut is enough, so add them:",
                rf"$${supply} + {server}^2 + {server} \cdot {link} = {tex(sum(right))}$$",
            ],
            mistakes=[
                Mistake("cut left out", sum(right[:2]), "The link is in a cut too."),
                Mistake(
                    "added within a cut",
                    supply + 3 * server + link,
                    "All the units of a cut must fail, so multiply.",
                ),
            ],
        ),
    )


@define(
    "mine-in-a-storm",
    "A mine in a storm",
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
    cuts = f"{{m}}, {{b, {diesel}}} and {{p1, p2, p3}}"
    risk, estimate = tree.unreliability(), pipe + board * pump + pump**3
    dead, live = (1 - (1 - pipe) * (1 - pump**n) for n in (1, 3))
    cases = [
        f"With b failed, only {diesel} can pump, and the main must hold. The risk is $1 - (1 - "
        f"{pipe})(1 - {pump}) = {tex(dead)}$.",
        f"With b working, any of three pumps will do. The risk is $1 - (1 - {pipe})(1 - {pump}^3) "
        f"= {tex(live)}$.",
    ]
    twice = 1 - (1 - pipe) * (1 - pump * (1 - (1 - board) * (1 - pump)) ** 2)
    return Problem(
        f"In a storm, a mine floods unless at least one of the pumps p1, p2 and p3 lifts water "
        f"through the one rising main m. Pumps {first} and {second} are electric, and both need "
        f"the switchboard b. Pump {diesel} has its own diesel engine. In a storm, each pump fails "
        f"with probability {pump}, the switchboard with {board}, and the main bursts with {pipe}. "
        f"All five events are independent.",
        Diagram(
            "Build the fault tree for the top event “the mine floods”.",
            tree,
            faults=True,
            labels={"b": "the switchboard", "m": "the main"}
            | {f"p{i}": f"pump {i}" for i in (1, 2, 3)},
            subject="The drainage",
            hint=[
                "Start from the flood, and work down to its causes.",
                "Either the main bursts, or no pump delivers. An event may appear twice.",
                f"Pump {first} delivers nothing if it fails, or if it has no power.",
            ],
            working=[
                f"A burst main is enough, so the top gate is an OR. Its other input is an AND of "
                f"the three pumps not delivering. For {first} and for {second}, that is an OR of "
                f"the pump's own failure and b. For {diesel} it is only its own failure."
            ],
            mistakes=[
                Mistake(
                    "shared unit in series",
                    "m | b | (p1 & p2 & p3)",
                    "The diesel pump needs no switchboard.",
                ),
                Mistake(
                    "shared unit left out", "m | (p1 & p2 & p3)", "The electric pumps need power."
                ),
            ],
        ),
        Sets(
            "List all the minimal cuts.",
            tree.minimal_cuts(),
            names=sorted(chances),
            noun="cut",
            hint=[
                "A minimal cut is just enough to cause the flood.",
                "Look for cuts of one event, then of two, then of three.",
                "Suppose that b has failed. What else must fail?",
            ],
            working=[
                f"The main is a cut alone. With b failed, both electric pumps stop, and only "
                f"{diesel} must fail too. With b working, all three pumps must fail. Any other "
                f"cut contains one of these."
            ],
            mistakes=[slips.paths_for_cuts(tree.minimal_paths())],
        ),
        Probability(
            "Estimate the risk of a flood by adding the probabilities of the minimal cuts.",
            estimate,
            follows=(
                "a",
                lambda model: sum(prod(chances[n] for n in cut) for cut in model.minimal_cuts()),
            ),
            hint=[
                "A cut happens if all its events do.",
                f"Multiply within each cut, with {pump} for a pump and {board} for b. Then add.",
                f"The smallest cut gives {pipe}.",
            ],
            working=[
                f"The minimal cuts are {cuts}. Multiply within each, as its events are "
                f"independent, and add:",
                rf"$${pipe} + {board} \cdot {pump} + {pump}^3 = {tex(estimate)}$$",
            ],
            mistakes=[
                Mistake(
                    "cut left out",
                    pipe + board * pump,
                    "The cut of three events is not small enough to drop.",
                ),
                Mistake(
                    "shared unit in series",
                    pipe + board + pump**3,
                    "The switchboard is not a cut by itself.",
                ),
            ],
        ),
        Probability(
            "What is the exact risk of a flood?",
            risk,
            follows=("a", lambda model: model.unreliability()),
            hint=[
                "The switchboard serves two branches, so decompose on it.",
                f"Weigh the risk with b failed by {board}, and with b working by {1 - board:g}.",
                f"With b failed, what is left is {diesel} and m in series.",
            ],
            working=[
                "The switchboard serves two branches, so split on it.",
                *cases,
                rf"Weigh the two cases: ${board} \cdot {tex(dead)} + {1 - board:g} \cdot "
                rf"{tex(live)} = {tex(risk, 4)}$.",
            ],
            mistakes=[
                slips.as_independent(twice),
                Mistake(
                    "one case only",
                    (1 - board) * live,
                    "Add the case in which the switchboard has failed.",
                ),
            ],
        ),
        Probability(
            "What is the Birnbaum importance of the switchboard?",
            dead - live,
            hint=[
                "Take the reliability with b working, minus that with b failed.",
                "That is also the risk with b failed, minus the risk with b working.",
                "Both are the cases of the decomposition on b, before they are weighed.",
            ],
            working=[
                *cases,
                f"The importance is the difference that b makes: ${tex(dead)} - {tex(live)} = "
                f"{tex(dead - live, 4)}$.",
            ],
            mistakes=[
                Mistake(
                    "one case only", dead, "Subtract the risk that is there even when b works."
                ),
                Mistake(
                    "own unreliability used",
                    board * (dead - live),
                    "A unit's importance depends on the other units, and not on itself.",
                ),
            ],
        ),
    )
