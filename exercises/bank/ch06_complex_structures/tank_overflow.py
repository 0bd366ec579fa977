"""A tank overflows."""

from relkit import fault_tree
from relkit.practice import Diagram, Mistake, Probability, Problem, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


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
        section="Building a fault tree from the top",
    )
