"""Paths and cuts."""

from itertools import permutations

from relkit import Component, parallel, series
from relkit.practice import Problem, Sets, define, slips
from relkit.practice.wording import _

LETTERINGS = ["".join(order) for order in permutations("abcde")][::7]


@define("paths-and-cuts", _("Paths and cuts"), chapter=6, names=LETTERINGS)
def paths_and_cuts(names: str) -> Problem:
    a, b, c, d, e = (Component(name, 0.9) for name in names)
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
        section="Finding every minimal cut",
    )
