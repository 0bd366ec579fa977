"""A mine in a storm."""

from math import prod

from relkit import fault_tree
from relkit.practice import Diagram, Mistake, Probability, Problem, Sets, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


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
        section="From the cuts to the risk",
    )
