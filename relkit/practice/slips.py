"""The mistakes that many exercises share. Call one with the value that it leads to.

>>> rk.practice.slips.as_series(0.9 * 0.8).name
'series for parallel'
"""

from collections.abc import Callable
from math import exp

from relkit.practice.part import Mistake
from relkit.practice.wording import _

__all__ = [
    "added",
    "all_needed",
    "any_enough",
    "area_from_the_mean",
    "as_active",
    "as_independent",
    "as_parallel",
    "as_repaired",
    "as_series",
    "availability_for_reliability",
    "averaged",
    "cuts_for_paths",
    "density_for_hazard",
    "difference_for_ratio",
    "exactly_k",
    "failure_for_survival",
    "hazard_for_density",
    "linear",
    "mean_for_rate",
    "no_coefficient",
    "of_burn_in",
    "one_rate_for_two",
    "one_unit",
    "paths_for_cuts",
    "priors_left_out",
    "reliability_for_availability",
    "repair_ignored",
    "rounded_down",
    "sign",
    "survivors_left_out",
    "unconditional",
    "weakest",
    "years_for_hours",
]


def _slip(name: str, explanation: str) -> Callable[[object], Mistake]:
    def slip(value: object) -> Mistake:
        return Mistake(name, value, explanation)

    slip.__doc__ = f"The mistake “{name}”, which leads to ``value``.\n\n{explanation}"
    return slip


as_series = _slip(
    _("series for parallel"),
    _("That treats a parallel group as series. It fails only if all its units fail."),
)
as_parallel = _slip(
    _("parallel for series"), _("That treats units in series as parallel. Here they must all work.")
)
added = _slip(
    _("added probabilities"),
    _(
        "You added probabilities of events that can happen together, which counts the overlap "
        "twice."
    ),
)
averaged = _slip(
    _("averaged"),
    _("That is an average. A system's reliability depends on how its units are joined."),
)
one_unit = _slip(
    _("one unit only"), _("That is the figure for a single unit. Now combine the units.")
)
weakest = _slip(
    _("weakest link"), _("The weakest unit gives only an upper bound. The others can fail too.")
)
exactly_k = _slip(
    _("exactly k"),
    _("That is the chance of exactly k working. Add the cases in which more than k work."),
)
all_needed = _slip(
    _("all needed"), _("That needs every unit to work, but the system can lose some.")
)
any_enough = _slip(
    _("one is enough"), _("That is plain parallel, where one unit is enough. More are needed here.")
)
no_coefficient = _slip(
    _("no binomial coefficient"),
    _("You counted only one arrangement. Multiply by the number of ways to choose the units."),
)
years_for_hours = _slip(
    _("years for hours"),
    _("The rate is per hour, so turn the years into hours first (8760 h each)."),
)
linear = _slip(
    _("λt for F"),
    _("That uses λt as the probability of failure, which is only a rough shortcut for small λt."),
)
sign = _slip(
    _("lost minus sign"),
    _("A minus sign has gone missing. R falls with time, and f and h are never negative."),
)
failure_for_survival = _slip(
    _("F for R"), _("That is the unreliability F. The question asks for R = 1 − F.")
)
density_for_hazard = _slip(_("f for h"), _("That is the density f. The hazard is f divided by R."))
hazard_for_density = _slip(_("h for f"), _("That is the hazard h. The density is h times R."))
mean_for_rate = _slip(
    _("MTTF for λ"), _("You have swapped the rate and the mean life. Each is 1 over the other.")
)
unconditional = _slip(
    _("age ignored"),
    _(
        "That is the chance for a new unit. This one is known to have survived, so divide by R at "
        "its age."
    ),
)
rounded_down = _slip(_("rounded down"), _("That falls just short of the target. Round up."))
survivors_left_out = _slip(
    _("survivors' time left out"),
    _("The units that did not fail were on test too. Add their hours to the total."),
)
as_repaired = _slip(
    _("as if repaired"),
    _("That counts the whole test for every unit, but the failed ones stopped early."),
)
as_active = _slip(
    _("parallel for standby"),
    _("That is active parallel, where all run from the start. A spare waits until it is called."),
)
as_independent = _slip(
    _("shared unit counted twice"),
    _("You treated the branches as independent, but they share a unit. Count it once."),
)
paths_for_cuts = _slip(
    _("paths for cuts"),
    _("Those are the paths, which keep it up. A cut is a set whose failure stops it."),
)
cuts_for_paths = _slip(
    _("cuts for paths"), _("Those are the cuts, which stop it. A path is a set that keeps it up.")
)
availability_for_reliability = _slip(
    _("A for R"),
    _(
        "That is the availability, which lets the system fail and come back. For R, down states "
        "absorb."
    ),
)
reliability_for_availability = _slip(
    _("R for A"),
    _(
        "That is the chance of no failure at all. The system may also have failed and been "
        "repaired."
    ),
)
one_rate_for_two = _slip(
    _("λ for 2λ"), _("While two units are running, the rate of a failure is 2λ.")
)
repair_ignored = _slip(_("repair ignored"), _("That is the figure with no repair."))
area_from_the_mean = _slip(
    _("area from the mean"),
    _(
        "That is the area between the mean and z, which some tables list. You "
        "need the tail beyond z."
    ),
)
priors_left_out = _slip(
    _("priors left out"),
    _("That takes the two cases as equally likely beforehand. Weigh each by its own probability."),
)
difference_for_ratio = _slip(
    _("difference for ratio"),
    _(
        "That is the chance that a new unit fails between the two ages. A "
        "conditional probability is a ratio, and not a difference."
    ),
)


def of_burn_in(at_sale: float, unmoved: float, at_end: float) -> list[Mistake]:
    """The usual mistakes in the share that fails under warranty, after a burn-in.

    Each argument is the cumulative hazard H at an age: ``at_sale`` at the end of the burn-in,
    ``unmoved`` at the warranty's length taken as an age, and ``at_end`` at the warranty's end.

    >>> [mistake.name for mistake in rk.practice.slips.of_burn_in(0.05, 0.3, 0.35)]
    ['age ignored', 'share of those made', 'warranty not moved']
    """
    as_new = Mistake(
        _("age ignored"),
        1 - exp(-at_end),
        _(
            "That counts the failures in the burn-in too, but only survivors are "
            "sold. Divide R at the end of the warranty by R at the sale, and then go "
            "back to F."
        ),
    )
    of_made = Mistake(
        _("share of those made"),
        exp(-at_sale) - exp(-at_end),
        _("That is a share of all the units made. Divide by the share that is sold."),
    )
    early_end = Mistake(
        _("warranty not moved"),
        1 - exp(at_sale - unmoved),
        _("The warranty starts at the sale, so it also ends at a later age."),
    )
    if abs(of_made.value - early_end.value) > 0.001:
        return [as_new, of_made, early_end]
    either = _(
        "Check two things. The warranty starts at the sale, so it ends at a later "
        "age. And the share is of the units sold, not of all those made."
    )
    return [as_new, Mistake(of_made.name, (of_made.value + early_end.value) / 2, either)]
