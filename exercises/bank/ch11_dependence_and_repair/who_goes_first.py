"""Who goes first?"""

from relkit import Component, Exponential, MarkovChain, parallel
from relkit.practice import Choice, Mistake, Number, Problem, define
from relkit.practice.wording import _


def repairable(name: str, failure: float, repair: float) -> Component:
    return Component(name, Exponential(failure), Exponential(repair))


@define(
    "who-goes-first",
    _("Who goes first?"),
    chapter=11,
    quick=[0.5, 0.25, 0.4],
    slow=[0.05, 0.04, 0.1],
    rate=[0.01, 0.02],
)
def who_goes_first(quick: float, slow: float, rate: float) -> Problem:
    system = parallel(repairable("a", rate, slow), repairable("b", rate, quick))
    by_order = {order: MarkovChain.from_system(system, 1, list(order)) for order in ("ab", "ba")}
    rho = by_order["ab"].rate_matrix()
    return Problem(
        _(
            "Units a and b are in parallel, and each fails at {rate} per hour. One crew repairs a "
            "at {slow} per hour, or b at {quick}. It always works on a if a is down.",
            rate=rate,
            slow=slow,
            quick=quick,
        ),
        Number(
            _("Both are down. How long is it, on average, until the system is up again?"),
            -1 / rho[3, 3],
            unit="h",
            hint=[
                _("Which arrows leave the state with both down?"),
                _(
                    "There is one crew, and a has the priority. One working unit brings the "
                    "system up."
                ),
            ],
            working=[
                _("The crew works on a first, and the system is up as soon as a is."),
                _("Only the repair of a is under way, so the mean stay is $1/{slow}$.", slow=slow),
            ],
            mistakes=[
                Mistake(
                    _("two crews"), 1 / (slow + quick), _("That has both repairs going on at once.")
                ),
                Mistake(
                    _("both repairs"),
                    1 / slow + 1 / quick,
                    _("The system is up as soon as one unit is."),
                ),
                Mistake(_("priority reversed"), 1 / quick, _("The crew works on a first.")),
            ],
        ),
        Choice(
            _("What would giving b the priority do?"),
            _("Raise the availability, and leave the reliability as it is"),
            hint=[
                _("In which state does the priority make any difference?"),
                _("The crew has a choice only when both are down. Has the system failed by then?"),
            ],
            working=[
                _(
                    "The priority acts only once both are down, and by then the first failure has "
                    "happened. The long-run availability goes from {before:.5f} to "
                    "{after:.5f}.",
                    before=by_order["ab"].steady_availability(),
                    after=by_order["ba"].steady_availability(),
                ),
                _("It rises because b is the quicker repair, so each outage is shorter."),
            ],
            mistakes=[
                Mistake(
                    _("priority helps R"),
                    _("Raise both the availability and the reliability"),
                    _(
                        "Until the system first fails, at most one unit is down, so the crew has "
                        "no choice to make."
                    ),
                ),
                Mistake(
                    _("priority is idle"),
                    _("Change neither"),
                    _("It changes how long each outage lasts."),
                ),
            ],
        ),
        diagram=by_order["ab"],
        section="One crew must choose",
    )
