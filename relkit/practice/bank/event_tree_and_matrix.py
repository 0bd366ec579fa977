"""Sheet 06: an event tree, and a connection matrix."""

from math import prod

from relkit._base.language import joined, numerals
from relkit._base.notation import tex_number as tex
from relkit.practice.bank import slips
from relkit.practice.bank.wording import _, in_words
from relkit.practice.exercises import Problem, define, in_order
from relkit.practice.models.diagram import Diagram
from relkit.practice.number_parts import Count, Probability
from relkit.practice.other_parts import Sets
from relkit.practice.part import Mistake
from relkit.systems.from_text import blocks
from relkit.systems.system import System

Branch = dict[str, bool]


def _branches(system: System, order: str, known: Branch) -> list[tuple[Branch, bool]]:
    """Each branch of the event tree, and whether it ends up."""
    failed = [name for name, works in known.items() if not works]
    if system.works([*failed, *order]) or not system.works(failed):
        return [(known, bool(system.works(failed)))]
    forks = (known | {order[0]: works} for works in (True, False))
    return [end for fork in forks for end in _branches(system, order[1:], fork)]


def _told(branch: Branch) -> str:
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
    ends, risk = _branches(system, order, {}), system.unreliability()
    lost = {
        _told(branch): [R[n] if works else 1 - R[n] for n, works in branch.items()]
        for branch, is_up in ends
        if not is_up
    }
    outcomes = [
        _("- {branch}: put out", branch=_told(branch))
        if is_up
        else _("- {branch}: spreads", branch=_told(branch))
        for branch, is_up in ends
    ]
    products = ["- " + told + numerals(f": ${_product(row)}$") for told, row in lost.items()]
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
    )


def _product(factors: list[float]) -> str:
    written = r" \cdot ".join(map(tex, factors))
    return f"{written} = {tex(prod(factors))}" if len(factors) > 1 else written


@define(
    "radio-links",
    _("From a matrix to a diagram"),
    chapter=6,
    names=["abcde", "cadeb", "ebacd", "dceba"],
    R=[0.8, 0.7, 0.75],
)
def radio_links(names: str, R: float) -> Problem:
    a, b, c, d, e = list(names)
    system = blocks(f"{e} | (({a} | ({b} & {c})) & {d})", dict.fromkeys(names, R))
    reached = 1 - (1 - R) * (1 - R**2)
    routes = _("{e} alone, {a} then {d}, and {b}, {c} then {d}", e=e, a=a, d=d, b=b, c=c)
    return Problem(
        _(
            "A dam (node 1) sends its flood warning to a town (node 4), directly or through two "
            "relays. The five one-way radio links are independent, each with reliability {R}. The "
            "nodes do not fail. Row $i$, column $j$ of the connection matrix $M$ has the link "
            "from node $i$ to node $j$."
            "\n\n"
            r"$$M = \begin{{pmatrix}} 1 & {a} & {b} & {e} \\ 0 & 1 & 0 & {d} \\ 0 & {c} & 1 & 0 "
            r"\\ 0 & 0 & 0 & 1 \end{{pmatrix}}$$",
            R=R,
            a=a,
            b=b,
            e=e,
            d=d,
            c=c,
        ),
        Sets(
            _("Which routes are in row 1, column 4 of $M^2$? Give each as a set of links."),
            [{e}, {a, d}],
            names="abcde",
            noun=_("route of up to two links"),
            hint=[
                _("Multiply row 1 by column 4. Read a product as “and”, and a sum as “or”."),
                _(
                    "The row is $(1, {a}, {b}, {e})$, and the column is $({e}, {d}, 0, 1)$.",
                    a=a,
                    b=b,
                    e=e,
                    d=d,
                ),
                _("Multiply term by term, and drop zeros and repeats."),
            ],
            working=[
                _(
                    r"Row 1 times column 4 is $1 \cdot {e} + {a} \cdot {d} + {b} \cdot 0 + {e} "
                    r"\cdot 1$. Drop the zero and the repeat. Each term that is left is a route "
                    "of up to two links.",
                    e=e,
                    a=a,
                    d=d,
                    b=b,
                )
            ],
            mistakes=[
                Mistake(
                    _("power too high"),
                    system.minimal_paths(),
                    _("The square has only the routes of up to two links."),
                )
            ],
        ),
        Diagram(
            _("Find the minimal paths from $M^3$, and draw a block diagram for the warning."),
            system,
            subject=_("The warning system"),
            hint=[
                _("Any system is its minimal paths in parallel. A link may appear twice."),
                _("Row 1, column 4 of $M^3$ is row 1 of $M^2$ times column 4 of $M$."),
                _("Row 1 of $M^2$ starts with $1$ and ${a} + {b}{c}$.", a=a, b=b, c=c),
            ],
            working=[
                _(
                    "Row 1 of $M^2$ is $(1, {a} + {b}{c}, {b}, {e} + {a}{d})$. Multiply it by "
                    "column 4 of $M$, which is $({e}, {d}, 0, 1)$, and drop repeats to get ${e} + "
                    "{a}{d} + {b}{c}{d}$. With four nodes no route is longer.",
                    a=a,
                    b=b,
                    c=c,
                    e=e,
                    d=d,
                ),
                _(
                    "Put these three paths in parallel. Two of them end with {d}, which can be "
                    "drawn once.",
                    d=d,
                ),
            ],
            mistakes=[
                Mistake(
                    _("power too low"),
                    f"{e} | ({a} & {d})",
                    _("There is a route of three links as well."),
                )
            ],
        ),
        Probability(
            _("What is the probability that the warning does not arrive?"),
            system.unreliability(),
            follows=("b", lambda model: model.unreliability()),
            hint=[
                _("Two paths share a link. Count it once."),
                _("Draw {d} once, after the two ways of reaching node 2.", d=d),
                _(
                    "Node 2 is reached by {a}, with {R}, or by {b} and {c}, with ${R}^2$.",
                    a=a,
                    R=R,
                    b=b,
                    c=c,
                ),
            ],
            working=[
                _(
                    "The routes are {routes}. Two share {d}, so first find the chance of reaching "
                    "node 2: $1 - (1 - {R})(1 - {R}^2) = {reached}$.",
                    routes=routes,
                    d=d,
                    R=R,
                    reached=tex(reached),
                ),
                _(
                    "The relays deliver if {d} works too. The warning is lost if they do not, and "
                    r"{e} fails: $(1 - {reached} \cdot {R})(1 - {R}) = {unreliability}$.",
                    d=d,
                    e=e,
                    reached=tex(reached),
                    R=R,
                    unreliability=tex(system.unreliability(), 4),
                ),
            ],
            mistakes=[
                slips.as_independent((1 - R) * (1 - R**2) * (1 - R**3)),
                Mistake(
                    _("power too low"),
                    (1 - R) * (1 - R**2),
                    _("There is a route of three links as well."),
                ),
            ],
        ),
    )


in_order(
    6,
    "paths-and-cuts",
    "shared-controller",
    "fire-event-tree",
    "tank-overflow",
    "unequal-bridge",
    "one-way-bridge",
    "radio-links",
    "check-the-cuts",
    "one-upgrade",
    "mine-in-a-storm",
)
