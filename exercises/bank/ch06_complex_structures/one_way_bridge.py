"""A one-way tie."""

from itertools import permutations
from typing import Any

import sympy

from relkit import Component, network
from relkit.practice import Algebra, Mistake, Problem, Sets, define, slips
from relkit.practice.wording import _

LETTERINGS = ["".join(order) for order in permutations("abcde")][::7]


def bridge(units: list[Component], *tie_marks: str) -> Any:
    a, b, c, d, e = units
    return network([(1, 2, a), (1, 3, b), (2, 3, e, *tie_marks), (2, 4, c), (3, 4, d)], 1, 4)


def listed(sets: list[frozenset[str]]) -> str:
    return ", ".join("".join(sorted(members)) for members in sets)


def named(names: str, *reliabilities: float) -> list[Component]:
    return [Component(name, R) for name, R in zip(names, reliabilities, strict=True)]


@define("one-way-bridge", _("A one-way tie"), chapter=6, names=LETTERINGS)
def one_way_bridge(names: str) -> Problem:
    units, R = named(names, *[0.9] * 5), sympy.Symbol("R")
    system, two_way = bridge(units, "->"), bridge(units)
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
            bridge(general, "->").reliability().expand(),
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
                    listed=listed(system.minimal_paths()),
                ),
            ],
            mistakes=[
                slips.as_independent(1 - (1 - R**2) ** 2 * (1 - R**3)),
                slips.added(2 * R**2 + R**3),
                Mistake(
                    _("direction ignored"),
                    bridge(general).reliability().expand(),
                    _("That is the bridge with a two-way tie."),
                ),
            ],
        ),
        diagram=system,
        section="Inclusion–exclusion, term by term",
    )
