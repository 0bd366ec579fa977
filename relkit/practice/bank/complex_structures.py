"""Sheet 06."""

from itertools import permutations

import sympy

from relkit import formulas
from relkit.practice.bank import slips
from relkit.practice.bank.wording import _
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


@define("paths-and-cuts", _("Paths and cuts"), chapter=6, names=_LETTERINGS)
def paths_and_cuts(names: str) -> Problem:
    a, b, c, d, e = _named(names, *[0.9] * 5)
    system = series(a, parallel(series(b, c), series(d, e)))
    paths, cuts = system.minimal_paths(), system.minimal_cuts()
    return Problem(
        _(
            "Unit {a} feeds two lines, and either line is enough. One line needs {b} and "
            "{c}, and the other needs {d} and {e}.",
            a=a.name,
            b=b.name,
            c=c.name,
            d=d.name,
            e=e.name,
        ),
        Sets(
            _("List all the minimal paths."),
            paths,
            names="abcde",
            noun="path",
            hint=[
                _("Trace each route from left to right."),
                _(
                    "Every route starts with {a}, and then has a choice of two lines.",
                    a=a.name,
                ),
                _(
                    "Start with the line of {b}. Which units must work for the flow to get "
                    "through?",
                    b=b.name,
                ),
            ],
            working=[
                _(
                    "Each route goes through {a} and then along one whole line: {b} and "
                    "{c}, or {d} and {e}. Neither route has a unit to spare, so both "
                    "are minimal.",
                    a=a.name,
                    b=b.name,
                    c=c.name,
                    d=d.name,
                    e=e.name,
                )
            ],
            mistakes=[slips.cuts_for_paths(cuts)],
        ),
        Sets(
            _("List all the minimal cuts."),
            cuts,
            names="abcde",
            noun="cut",
            hint=[
                _("A cut must break both paths. One unit can do that alone."),
                _("Without failing {a}, you must break both lines.", a=a.name),
                _(
                    "Let {b} fail. Which further failure stops the flow? There is more than one.",
                    b=b.name,
                ),
            ],
            working=[
                _(
                    "Unit {a} is on both paths, so it is a cut by itself. Any other cut takes "
                    "one unit from each line.",
                    a=a.name,
                )
            ],
            mistakes=[slips.paths_for_cuts(paths)],
        ),
        diagram=system,
    )


@define(
    "shared-controller",
    _("A shared controller"),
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
        _(
            "A gate can be opened by drive x or drive y ({drive} each), but both need the one "
            "controller c ({control}). It can also be opened by hand, m ({manual}). All four are "
            "independent.",
            drive=drive,
            control=control,
            manual=manual,
        ),
        Probability(
            _("What is the probability that the gate can be opened?"),
            system.reliability(),
            hint=[
                _("Split into two cases: the controller works, or it has failed."),
                _(
                    "Weigh the case in which c works by {control}, and the other by "
                    "{complement:g}.",
                    control=control,
                    complement=1 - control,
                ),
                _("With c working, x, y and m are simply in parallel. Start with that case."),
            ],
            working=[
                _("Both drives need c, so split on c. If it works, x, y and m are in parallel:"),
                formulas.parallel.steps([drive, drive, manual]),
                _(
                    "If c has failed, only m is left, with {manual}. Weigh each case by its "
                    "probability:",
                    manual=manual,
                ),
                formulas.total_probability.steps([control, 1 - control], [with_it, manual]),
            ],
            mistakes=[
                slips.as_independent(
                    parallel(control * drive, control * drive, manual).reliability()
                ),
                Mistake(
                    _("one case only"),
                    control * with_it,
                    _("The gate can still be opened by hand when the controller has failed."),
                ),
            ],
        ),
        diagram=system,
    )


@define(
    "unequal-bridge",
    _("An unequal bridge"),
    chapter=6,
    strong=[0.9, 0.85, 0.95],
    weak=[0.6, 0.5, 0.55],
    tie=[0.7, 0.6, 0.8],
)
def unequal_bridge(strong: float, weak: float, tie: float) -> Problem:
    a, b, c, d, _e = units = _named("abcde", strong, weak, weak, strong, tie)
    closed, broken = (
        series(parallel(a, b), parallel(c, d)).reliability(),
        parallel(series(a, c), series(b, d)).reliability(),
    )
    system = _bridge(units)
    return Problem(
        _(
            "In this bridge, a and d have reliability {strong}, b and c have {weak}, and the "
            "two-way tie e has {tie}. All are independent. Solve it by decomposition on e.",
            strong=strong,
            weak=weak,
            tie=tie,
        ),
        Probability(
            _("What is the reliability, given that e works?"),
            closed,
            hint=[
                _("Nodes 2 and 3 become one node."),
                _(
                    "Then a and b are in parallel, and so are c and d. The two groups are in "
                    "series."
                ),
                _(
                    "The first group fails with probability $(1 - {strong})(1 - {weak})$.",
                    strong=strong,
                    weak=weak,
                ),
            ],
            working=[
                _(
                    "A working tie joins nodes 2 and 3. The flow then needs a or b, and after "
                    "that c or d. That is two parallel groups in series:"
                ),
                formulas.series_parallel.steps([[strong, weak], [weak, strong]]),
            ],
            mistakes=[
                Mistake(
                    _("cases swapped"),
                    broken,
                    _("That is with e failed. When it works, the flow can cross over."),
                ),
                Mistake(
                    _("weighted too soon"),
                    closed * tie,
                    _("You are told that e works, so do not multiply by its reliability yet."),
                ),
            ],
        ),
        Probability(
            _("What is the reliability of the bridge?"),
            system.reliability(),
            follows=("a", lambda R: tie * R + (1 - tie) * broken),
            hint=[
                _("Find the reliability with e failed too, and weigh the two cases."),
                _(
                    "The weights are {tie} for e working, and {complement:g} for e failed.",
                    tie=tie,
                    complement=1 - tie,
                ),
                _(
                    r"With e failed, two lines are in parallel, each with ${strong} \cdot {weak}$.",
                    strong=strong,
                    weak=weak,
                ),
            ],
            working=[
                _("With e working, the groups a, b and c, d are in series:"),
                formulas.series_parallel.steps([[strong, weak], [weak, strong]]),
                _("With e failed, the lines a, c and b, d are in parallel:"),
                formulas.parallel_series.steps([[strong, weak], [weak, strong]]),
                _("Weigh each case by its probability:"),
                formulas.total_probability.steps([tie, 1 - tie], [closed, broken]),
            ],
            mistakes=[
                Mistake(
                    _("one case only"),
                    tie * closed,
                    _("The bridge can also work with e failed. Add that case."),
                ),
                Mistake(
                    _("weights swapped"),
                    (1 - tie) * closed + tie * broken,
                    _("Each case must be weighed by its own probability."),
                ),
                Mistake(
                    _("tie left out"), broken, _("That is only the case with e failed. Weigh both.")
                ),
                slips.as_independent(
                    formulas.parallel([strong * weak] * 2 + [strong**2 * tie, weak**2 * tie])
                ),
            ],
        ),
        diagram=system,
    )


@define("one-way-bridge", _("A one-way tie"), chapter=6, names=_LETTERINGS)
def one_way_bridge(names: str) -> Problem:
    units, R = _named(names, *[0.9] * 5), sympy.Symbol("R")
    system, two_way = _bridge(units, "->"), _bridge(units)
    general = [Component(name, R) for name in names]
    return Problem(
        _(
            "In this bridge, the tie {e} has a check valve: flow can go from node 2 to node "
            "3, but not back. All units are independent.",
            e=names[4],
        ),
        Sets(
            _("List all the minimal paths."),
            system.minimal_paths(),
            names="abcde",
            noun="path",
            hint=[
                _("One of the usual four routes crosses the tie the wrong way."),
                _(
                    "List the routes from node 1 to node 4. Use {e} only from node 2 to node 3.",
                    e=names[4],
                ),
                _("Take {a} to node 2. There are two ways on from there.", a=names[0]),
            ],
            working=[
                _(
                    "Two routes go straight through: {a} then {c}, and {b} then "
                    "{d}. A third takes {a} to node 2, the tie to node 3, and then "
                    "{d}. The valve forbids the route that crosses from node 3 to node 2.",
                    a=names[0],
                    c=names[2],
                    b=names[1],
                    d=names[3],
                )
            ],
            mistakes=[
                Mistake(
                    _("direction ignored"),
                    two_way.minimal_paths(),
                    _("One of those crosses the tie against the valve."),
                ),
                slips.cuts_for_paths(system.minimal_cuts()),
            ],
        ),
        Algebra(
            _("If every unit has reliability $R$, what is the system's?"),
            _bridge(general, "->").reliability().expand(),
            symbols={"R": (0.3, 0.8)},
            hint=[
                _("Use inclusion–exclusion on the paths, and count a shared unit once."),
                _(
                    "With three paths you need $S_1 - S_2 + S_3$: the singles, the pairs, and all "
                    "three."
                ),
                _("A group of paths that covers $n$ different units works with probability $R^n$."),
            ],
            working=[
                _(
                    "The paths overlap, so use inclusion–exclusion. A group of paths that covers "
                    "$n$ different units works with probability $R^n$."
                ),
                _(
                    "The paths are {listed}, so $S_1 = 2R^2 + R^3$. Each pair covers four units, "
                    "so $S_2 = 3R^4$. All three cover five, so $S_3 = R^5$. Take $S_1 - S_2 + "
                    "S_3$.",
                    listed=_listed(system.minimal_paths()),
                ),
            ],
            mistakes=[
                slips.as_independent(1 - (1 - R**2) ** 2 * (1 - R**3)),
                slips.added(2 * R**2 + R**3),
                Mistake(
                    _("direction ignored"),
                    _bridge(general).reliability().expand(),
                    _("That is the bridge with a two-way tie."),
                ),
            ],
        ),
        diagram=system,
    )


@define(
    "one-upgrade",
    _("One upgrade"),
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
        _(
            "A valve v ({valve}) feeds two pumps in parallel: an old one, p ({old}), and a newer "
            "one, q ({new}). They are independent. Your budget will raise the reliability of one "
            "unit by 0.01.",
            valve=valve,
            old=old,
            new=new,
        ),
        Probability(
            _("What is the Birnbaum importance of pump p?"),
            importance["p"],
            hint=[
                _("Take the system's reliability with p working, minus that with p failed."),
                _("With p working, only the valve ({valve}) can stop the flow.", valve=valve),
                _("With p failed, the valve is in series with q ({new}).", new=new),
            ],
            working=[
                _("The importance is what the system gains when p goes from failed to working."),
                _(
                    "With p working, only the valve matters, so the system has {valve}. With p "
                    r"failed it needs q too, and has ${valve} \cdot {new}$. The difference is "
                    r"${valve} \cdot (1 - {new}) = {p:.4g}$.",
                    valve=valve,
                    new=new,
                    p=importance["p"],
                ),
            ],
            mistakes=[
                Mistake(
                    _("own unreliability used"),
                    importance["q"],
                    _("A unit's importance depends on the other units, and not on itself."),
                ),
                Mistake(
                    _("series part left out"),
                    1 - new,
                    _("Pump p decides only if the valve works as well."),
                ),
                Mistake(
                    _("gain for importance"),
                    0.01 * importance["p"],
                    _(
                        "That is what the upgrade would gain. The importance does not depend on "
                        "the size of the upgrade."
                    ),
                ),
            ],
        ),
        Choice(
            _("Which unit should get the money?"),
            _("The valve"),
            hint=[
                _("The gain is 0.01 times the unit's importance."),
                _(
                    "For each unit, take the reliability with it working, minus that with it "
                    "failed."
                ),
                _(
                    "For q, that is {valve} minus the reliability of v and p in series.",
                    valve=valve,
                ),
            ],
            working=[
                _(
                    "The gain is 0.01 times the importance, which is the system's reliability "
                    "with the unit working, minus that with it failed."
                ),
                _(
                    "For v that is $1 - (1 - {old})(1 - {new}) - 0 = {v:.4g}$. For p it is "
                    "${valve}(1 - {new}) = {p:.4g}$, and for q it is ${valve}(1 - {old}) = "
                    "{q:.4g}$. The valve's is by far the largest, as nothing covers for it.",
                    old=old,
                    new=new,
                    v=importance["v"],
                    valve=valve,
                    p=importance["p"],
                    q=importance["q"],
                ),
            ],
            mistakes=[
                Mistake(
                    _("worst unit first"),
                    _("The old pump"),
                    _("It is the worst unit, but the other pump usually covers for it."),
                ),
                Mistake(
                    _("series unit overlooked"),
                    _("The newer pump"),
                    _("It matters only when the old pump has failed."),
                ),
            ],
        ),
        diagram=system,
    )
