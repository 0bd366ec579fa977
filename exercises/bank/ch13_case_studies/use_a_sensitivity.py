"""Use a sensitivity."""

from relkit import Component, Exponential, MarkovChain, parallel
from relkit.practice import Mistake, Number, Problem, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


def repairable(name: str, failure: float, repair: float) -> Component:
    return Component(name, Exponential(failure), Exponential(repair))


@define(
    "use-a-sensitivity",
    _("Use a sensitivity"),
    chapter=13,
    rate=[0.001, 0.002, 0.0005],
    repair=[0.1, 0.2, 0.05],
    cut=[5, 2, 4],
)
def use_a_sensitivity(rate: float, repair: float, cut: int) -> Problem:
    chain = MarkovChain.from_system(parallel([repairable(name, rate, repair) for name in "ab"]))
    each = round(chain.sensitivity("unavailability").effects["failure of a"], 2)
    return Problem(
        _(
            "For a parallel pair, a 1 % rise in the failure rate of unit a raises the long-run "
            "unavailability by {each} %. The same holds for unit b. A better lubricant lowers "
            "*both* failure rates by {cut} %.",
            each=each,
            cut=cut,
        ),
        Number(
            _(
                "According to these sensitivities, by how many per cent does the unavailability "
                "fall?"
            ),
            2 * each * cut,
            unit="%",
            digits=2,
            also=[100 * (1 - (1 - each * cut / 100) ** 2)],  # one cut after the other
            hint=[
                _("Small effects add."),
                _("Each 1 % off one rate takes {each} % off the unavailability.", each=each),
                _("Find the effect of {cut} % off the rate of unit a alone.", cut=cut),
            ],
            working=[
                _(
                    "Each 1 % off either rate takes {each} % off the unavailability. Small "
                    "effects add, so add the two sensitivities and multiply by the cut of {cut} %:",
                    each=each,
                    cut=cut,
                ),
                rf"$$({each} + {each}) \cdot {cut} = {tex(2 * each * cut)}$$",
            ],
            mistakes=[
                Mistake(
                    _("one rate only"),
                    each * cut,
                    _("Both units improve, and each has its own effect."),
                ),
                Mistake(_("per cent of the change"), 2 * each, _("That is for a change of 1 %.")),
            ],
        ),
        section="Small effects add",
    )
