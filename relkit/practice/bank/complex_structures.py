"""Sheet 06."""

from itertools import permutations

import sympy

from relkit import formulas
from relkit.practice.bank import slips
from relkit.practice.exercises import Problem, define
from relkit.practice.number_parts import Probability
from relkit.practice.other_parts import Algebra, Choice, Sets
from relkit.practice.part import Mistake
from relkit.systems.component import Component
from relkit.systems.networks import network
from relkit.systems.simple import parallel, series
from relkit.systems.system import System

_LETTERINGS = ["".join(order) for order in permutations("abcde")][::7]


def _bridge(units: list[Component], *tie_marks: str) -> System:
    a, b, c, d, e = units
    return network([(1, 2, a), (1, 3, b), (2, 3, e, *tie_marks), (2, 4, c), (3, 4, d)], 1, 4)


def _named(names: str, *reliabilities: float) -> list[Component]:
    return [Component(name, R) for name, R in zip(names, reliabilities, strict=True)]


def _listed(sets: list[frozenset[str]]) -> str:
    return ", ".join("".join(sorted(members)) for members in sets)


@define("paths-and-cuts", "Paths and cuts", chapter=6, names=_LETTERINGS)
def paths_and_cuts(names: str) -> Problem:
    a, b, c, d, e = _named(names, *[0.9] * 5)
    system = series(a, parallel(series(b, c), series(d, e)))
    paths, cuts = system.minimal_paths(), system.minimal_cuts()
    return Problem(
        f"Unit {a.name} feeds two lines, and either line is enough. One line needs {b.name} and "
        f"{c.name}, and the other needs {d.name} and {e.name}.",
        Sets(
            "List all the minimal paths.",
            paths,
            names="abcde",
            noun="path",
            hint=[
                "Trace each route from left to right.",
                f"Every route starts with {a.name}, and then has a choice of two lines.",
                f"Start with the line of {b.name}. Which units must work for the flow to get "
                f"through?",
            ],
            working=[
                f"Each route goes through {a.name} and then along one whole line: {b.name} and "
                f"{c.name}, or {d.name} and {e.name}. Neither route has a unit to spare, so both "
                f"are minimal."
            ],
            mistakes=[slips.cuts_for_paths(cuts)],
        ),
        Sets(
            "List all the minimal cuts.",
            cuts,
            names="abcde",
            noun="cut",
            hint=[
                "A cut must break both paths. One unit can do that alone.",
                f"Without failing {a.name}, you must break both lines.",
                f"Let {b.name} fail. Which further failure stops the flow? There is more than one.",
            ],
            working=[
                f"Unit {a.name} is on both paths, so it is a cut by itself. Any other cut takes "
                f"one unit from each line."
            ],
            mistakes=[slips.paths_for_cuts(paths)],
        ),
        diagram=system,
    )


@define(
    "shared-controller",
    "A shared controller",
    chapter=6,
    control=[0.9, 0.8, 0.85],
    drive=[0.75, 0.7, 0.8],
    manual=[0.5, 0.4, 0.6],
)
def shared_controller(control: float, drive: float, manual: float) -> Problem:
    c, x, y, m = _named("cxym", control, drive, drive, manual)
    system = parallel(series(c, x), series(c, y), m)
    with_it = parallel(x, y, m).reliability()
    return Problem(
        f"A gate can be opened by drive x or drive y ({drive} each), but both need the one "
        f"controller c ({control}). It can also be opened by hand, m ({manual}). All four are "
        f"independent.",
        Probability(
            "What is the probability that the gate can be opened?",
            system.reliability(),
            hint=[
                "Split into two cases: the controller works, or it has failed.",
                f"Weigh the case in which c works by {control}, and the other by {1 - control:g}.",
                "With c working, x, y and m are simply in parallel. Start with that case.",
            ],
            working=[
                "Both drives need c, so split on c. If it works, x, y and m are in parallel:",
                formulas.parallel.steps([drive, drive, manual]),
                f"If c has failed, only m is left, with {manual}. Weigh each case by its "
                f"probability:",
                formulas.total_probability.steps([control, 1 - control], [with_it, manual]),
            ],
            mistakes=[
                slips.as_independent(
                    parallel(control * drive, control * drive, manual).reliability()
                ),
                Mistake(
                    "one case only",
                    control * with_it,
                    "The gate can still be opened by hand when the controller has failed.",
                ),
            ],
        ),
        diagram=system,
    )


@define(
    "unequal-bridge",
    "An unequal bridge",
    chapter=6,
    strong=[0.9, 0.85, 0.95],
    weak=[0.6, 0.5, 0.55],
    tie=[0.7, 0.6, 0.8],
)
def unequal_bridge(strong: float, weak: float, tie: float) -> Problem:
    a, b, c, d, _ = units = _named("abcde", strong, weak, weak, strong, tie)
    closed, broken = (
        series(parallel(a, b), parallel(c, d)).reliability(),
        parallel(series(a, c), series(b, d)).reliability(),
    )
    system = _bridge(units)
    return Problem(
        f"In this bridge, a and d have reliability {strong}, b and c have {weak}, and the "
        f"two-way tie e has {tie}. All are independent. Solve it by decomposition on e.",
        Probability(
            "What is the reliability, given that e works?",
            closed,
            hint=[
                "Nodes 2 and 3 become one node.",
                "Then a and b are in parallel, and so are c and d. The two groups are in series.",
                f"The first group fails with probability $(1 - {strong})(1 - {weak})$.",
            ],
            working=[
                "A working tie joins nodes 2 and 3. The flow then needs a or b, and after that c "
                "or d. That is two parallel groups in series:",
                formulas.series_parallel.steps([[strong, weak], [weak, strong]]),
            ],
            mistakes=[
                Mistake(
                    "cases swapped",
                    broken,
                    "That is with e failed. When it works, the flow can cross over.",
                ),
                Mistake(
                    "weighted too soon",
                    closed * tie,
                    "You are told that e works, so do not multiply by its reliability yet.",
                ),
            ],
        ),
        Probability(
            "What is the reliability of the bridge?",
            system.reliability(),
            follows=("a", lambda R: tie * R + (1 - tie) * broken),
            hint=[
                "Find the reliability with e failed too, and weigh the two cases.",
                f"The weights are {tie} for e working, and {1 - tie:g} for e failed.",
                rf"With e failed, two lines are in parallel, each with ${strong} \cdot {weak}$.",
            ],
            working=[
                "With e working, the groups a, b and c, d are in series:",
                formulas.series_parallel.steps([[strong, weak], [weak, strong]]),
                "With e failed, the lines a, c and b, d are in parallel:",
                formulas.parallel_series.steps([[strong, weak], [weak, strong]]),
                "Weigh each case by its probability:",
                formulas.total_probability.steps([tie, 1 - tie], [closed, broken]),
            ],
            mistakes=[
                Mistake(
                    "one case only",
                    tie * closed,
                    "The bridge can also work with e failed. Add that case.",
                ),
                Mistake(
                    "weights swapped",
                    (1 - tie) * closed + tie * broken,
                    "Each case must be weighed by its own probability.",
                ),
                Mistake("tie left out", broken, "That is only the case with e failed. Weigh both."),
                slips.as_independent(
                    formulas.parallel([strong * weak] * 2 + [strong**2 * tie, weak**2 * tie])
                ),
            ],
        ),
        diagram=system,
    )


@define("one-way-bridge", "A one-way tie", chapter=6, names=_LETTERINGS)
def one_way_bridge(names: str) -> Problem:
    units, R = _named(names, *[0.9] * 5), sympy.Symbol("R")
    system, two_way = _bridge(units, "->"), _bridge(units)
    general = [Component(name, R) for name in names]
    return Problem(
        f"In this bridge, the tie {names[4]} has a check valve: flow can go from node 2 to node "
        f"3, but not back. All units are independent.",
        Sets(
            "List all the minimal paths.",
            system.minimal_paths(),
            names="abcde",
            noun="path",
            hint=[
                "One of the usual four routes crosses the tie the wrong way.",
                f"List the routes from node 1 to node 4. Use {names[4]} only from node 2 to node "
                f"3.",
                f"Take {names[0]} to node 2. There are two ways on from there.",
            ],
            working=[
                f"Two routes go straight through: {names[0]} then {names[2]}, and {names[1]} then "
                f"{names[3]}. A third takes {names[0]} to node 2, the tie to node 3, and then "
                f"{names[3]}. The valve forbids the route that crosses from node 3 to node 2."
            ],
            mistakes=[
                Mistake(
                    "direction ignored",
                    two_way.minimal_paths(),
                    "One of those crosses the tie against the valve.",
                ),
                slips.cuts_for_paths(system.minimal_cuts()),
            ],
        ),
        Algebra(
            "If every unit has reliability $R$, what is the system's?",
            _bridge(general, "->").reliability().expand(),
            symbols={"R": (0.3, 0.8)},
            hint=[
                "Use inclusion–exclusion on the paths, and count a shared unit once.",
                "With three paths you need $S_1 - S_2 + S_3$: the singles, the pairs, and all "
                "three.",
                "A group of paths that covers $n$ different units works with probability $R^n$.",
            ],
            working=[
                "The paths overlap, so use inclusion–exclusion. A group of paths that covers $n$ "
                "different units works with probability $R^n$.",
                f"The paths are {_listed(system.minimal_paths())}, so $S_1 = 2R^2 + R^3$. Each "
                f"pair covers four units, so $S_2 = 3R^4$. All three cover five, so $S_3 = R^5$. "
                f"Take $S_1 - S_2 + S_3$.",
            ],
            mistakes=[
                slips.as_independent(1 - (1 - R**2) ** 2 * (1 - R**3)),
                slips.added(2 * R**2 + R**3),
                Mistake(
                    "direction ignored",
                    _bridge(general).reliability().expand(),
                    "That is the bridge with a two-way tie.",
                ),
            ],
        ),
        diagram=system,
    )


@define(
    "one-upgrade",
    "One upgrade",
    chapter=6,
    valve=[0.97, 0.96, 0.98],
    old=[0.8, 0.75, 0.85],
    new=[0.9, 0.92, 0.94],
)
def one_upgrade(valve: float, old: float, new: float) -> Problem:
    v, p, q = _named("vpq", valve, old, new)
    system = series(v, parallel(p, q))
    importance = system.importance()
    return Problem(
        f"A valve v ({valve}) feeds two pumps in parallel: an old one, p ({old}), and a newer "
        f"one, q ({new}). They are independent. Your budget will raise the reliability of one "
        f"unit by 0.01.",
        Probability(
            "What is the Birnbaum importance of pump p?",
            importance["p"],
            hint=[
                "Take the system's reliability with p working, minus that with p failed.",
                f"With p working, only the valve ({valve}) can stop the flow.",
                f"With p failed, the valve is in series with q ({new}).",
            ],
            working=[
                "The importance is what the system gains when p goes from failed to working.",
                rf"With p working, only the valve matters, so the system has {valve}. With p "
                rf"failed it needs q too, and has ${valve} \cdot {new}$. The difference is "
                rf"${valve} \cdot (1 - {new}) = {importance['p']:.4g}$.",
            ],
            mistakes=[
                Mistake(
                    "own unreliability used",
                    importance["q"],
                    "A unit's importance depends on the other units, and not on itself.",
                ),
                Mistake(
                    "series part left out",
                    1 - new,
                    "Pump p decides only if the valve works as well.",
                ),
            ],
        ),
        Choice(
            "Which unit should get the money?",
            "The valve",
            hint=[
                "The gain is 0.01 times the unit's importance.",
                "For each unit, take the reliability with it working, minus that with it failed.",
                f"For q, that is {valve} minus the reliability of v and p in series.",
            ],
            working=[
                "The gain is 0.01 times the importance, which is the system's reliability with "
                "the unit working, minus that with it failed.",
                rf"For v that is $1 - (1 - {old})(1 - {new}) - 0 = {importance['v']:.4g}$. For p "
                rf"it is ${valve}(1 - {new}) = {importance['p']:.4g}$, and for q it is ${valve}(1 "
                rf"- {old}) = {importance['q']:.4g}$. The valve's is by far the largest, as "
                rf"nothing covers for it.",
            ],
            mistakes=[
                Mistake(
                    "worst unit first",
                    "The old pump",
                    "It is the worst unit, but the other pump usually covers for it.",
                ),
                Mistake(
                    "series unit overlooked",
                    "The newer pump",
                    "It matters only when the old pump has failed.",
                ),
            ],
        ),
        diagram=system,
    )
