"""An event tree for a fire."""

from math import prod
from typing import Any

from relkit import blocks
from relkit.practice import Count, Mistake, Probability, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _, in_words, joined, numerals

Branch = dict[str, bool]


def branches(system: Any, order: str, known: Branch) -> list[tuple[Branch, bool]]:
    """Each branch of the event tree, and whether it ends up."""
    failed = [name for name, works in known.items() if not works]
    if system.works([*failed, *order]) or not system.works(failed):
        return [(known, bool(system.works(failed)))]
    forks = (known | {order[0]: works} for works in (True, False))
    return [end for fork in forks for end in branches(system, order[1:], fork)]


def product(factors: list[float]) -> str:
    written = r" \cdot ".join(map(tex, factors))
    return f"{written} = {tex(prod(factors))}" if len(factors) > 1 else written


def branch_in_words(branch: Branch) -> str:
    steps = (
        _("{unit} works", unit=name) if works else _("{unit} fails", unit=name)
        for name, works in branch.items()
    )
    return joined(", ", steps)


@define(
    "fire-event-tree",
    _("An event tree for a fire"),
    chapter=6,
    order=["dgps", "psdg", "pdgs"],
    detector=[0.9, 0.8],
    guard=[0.6, 0.7],
    pump=[0.95, 0.92],
)
def fire_event_tree(order: str, detector: float, guard: float, pump: float) -> Problem:
    R = {"d": detector, "g": guard, "p": pump, "s": 0.97}
    system = blocks("(d | g) & p & s", R)
    ends, risk = branches(system, order, {}), system.unreliability()
    lost = {
        branch_in_words(branch): [R[n] if works else 1 - R[n] for n, works in branch.items()]
        for branch, is_up in ends
        if not is_up
    }
    outcomes = [
        _("- {branch}: put out", branch=branch_in_words(branch))
        if is_up
        else _("- {branch}: spreads", branch=branch_in_words(branch))
        for branch, is_up in ends
    ]
    products = ["- " + told + numerals(f": ${product(row)}$") for told, row in lost.items()]
    rescue = (1 - detector) * guard * pump * R["s"]
    needless = sum(branch.get("d") is True and branch.get("g") is False for branch, _up in ends)
    skipped = Mistake(
        _("unit skipped"),
        len(ends) - needless,
        _("Did you skip g where d works? Until the outcome is sure, every unit gets its fork."),
    )
    return Problem(
        _(
            "A fire starts in a warehouse. It is put out if it is noticed, by the detector d or "
            "the guard g, and then both the pump p and the sprinkler valve s work. They succeed "
            "independently: d with probability {detector}, g with {guard}, p with {pump} and s "
            "with {s}. Draw the event tree on paper, in the order {order}. End a branch as soon "
            "as it is sure whether the fire is put out or spreads. Until then, skip no unit: ask "
            "about g even if d has already noticed the fire.",
            detector=detector,
            guard=guard,
            pump=pump,
            s=R["s"],
            order=in_words(order),
        ),
        Count(
            _("How many ends does the tree have?"),
            len(ends),
            hint=[
                _(
                    "Each question forks into “works” and “fails”. Stop as soon as the outcome is "
                    "sure."
                ),
                _(
                    "It is sure once p or s has failed, both d and g have failed, or the fire is "
                    "out."
                ),
                _(
                    "Fork on {first} first, and follow its “works” side to every end.",
                    first=order[0],
                ),
            ],
            working=[
                _(
                    "A branch ends once p or s has failed, both d and g have failed, or the fire "
                    "is out. That leaves these ends:"
                ),
                joined("\n", outcomes),
            ],
            mistakes=[
                Mistake(
                    _("tree not pruned"),
                    16,
                    _("That is the whole event space. Stop once the outcome is sure."),
                ),
                Mistake(
                    _("successes only"),
                    len(ends) - len(lost),
                    _("Count the ends at which the fire spreads, too."),
                ),
                *[skipped] * (needless > 0),
            ],
        ),
        Probability(
            _(
                "What is the probability of the branch on which the detector fails, and yet the "
                "fire is put out?"
            ),
            rescue,
            hint=[
                _("Multiply along the branch."),
                _("The detector's fork gives $1 - {detector}$.", detector=detector),
                _("Which of the other three must then work?"),
            ],
            working=[
                _(
                    "The detector fails, so the guard must notice the fire, and the pump and the "
                    "valve must work. Multiply along that branch:"
                ),
                rf"$$(1 - {detector}) \cdot {guard} \cdot {pump} \cdot {R['s']} = {tex(rescue)}$$",
            ],
            mistakes=[
                Mistake(
                    _("failed unit left out"),
                    rescue / (1 - detector),
                    _("The detector's failure is on the branch too."),
                ),
                Mistake(
                    _("branch cut short"),
                    (1 - detector) * guard,
                    _("Noticing the fire does not put it out."),
                ),
            ],
        ),
        Probability(
            _("What is the probability that the fire spreads?"),
            risk,
            hint=[
                _("The branches exclude one another, so their probabilities add."),
                _("Add those on which p fails, s fails, or both d and g fail."),
                _("Multiply along each, with $1 - R$ wherever a unit fails."),
            ],
            working=[
                _("Multiply along each branch on which the fire spreads:"),
                joined("\n", products),
                _(
                    "The branches exclude one another, so add them to get ${risk}$.",
                    risk=tex(risk, 4),
                ),
            ],
            mistakes=[
                Mistake(
                    _("back-up left out"),
                    1 - detector * pump * R["s"],
                    _("The guard can notice a fire that the detector misses."),
                ),
                Mistake(
                    _("series part left out"),
                    (1 - detector) * (1 - guard),
                    _("A fire that is noticed can still spread."),
                ),
                slips.added((1 - detector) * (1 - guard) + (1 - pump) + (1 - R["s"])),
                slips.as_series(1 - prod(R.values())),
            ],
        ),
        section="Method 8: the event tree",
    )
