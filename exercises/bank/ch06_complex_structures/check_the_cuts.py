"""Find the wrong step."""

from math import prod

from relkit.practice import Choice, Mistake, Probability, Problem, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _, in_a_list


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
            terms=in_a_list(f"${tex(p)}$" for p in listed),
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
        section="From the cuts to the risk",
    )
