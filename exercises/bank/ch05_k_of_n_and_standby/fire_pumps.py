"""Pumps for a fire."""

from relkit import blocks, formulas
from relkit.practice import Diagram, Mistake, Probability, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "fire-pumps",
    _("Pumps for a fire"),
    chapter=5,
    electric=[0.1, 0.15],
    diesel=[0.2, 0.12],
    q=[0.1, 0.2, 0.25],
)
def fire_pumps(electric: float, diesel: float, q: float) -> Problem:
    valve = 0.02
    values = {"valve": 1 - valve, "electric": 1 - electric, "diesel": 1 - diesel}
    system = blocks(f"valve & standby(electric, diesel, switch = {q})", values)
    Q = formulas.standby_with_switch(Q_o=electric, Q_r=diesel, P_ch=1 - q)
    return Problem(
        _(
            "When a fire breaks out in a warehouse, an electric pump starts. Only if it fails is "
            "a diesel pump switched in. Either can supply the sprinklers, through one main valve "
            "that must open. On a demand, the chances of failure are {electric} for the electric "
            "pump, {diesel} for the diesel, {q} for the switch-over and {valve} for the valve. "
            "All are independent.",
            electric=electric,
            diesel=diesel,
            q=q,
            valve=valve,
        ),
        Diagram(
            _("Draw the block diagram. The switch-over is not a block of its own."),
            system,
            subject=_("The sprinkler system"),
            labels={
                "valve": _("the valve"),
                "electric": _("the electric pump"),
                "diesel": _("the diesel pump"),
            },
            hint=[
                _("Which unit has no substitute?"),
                _("Do both pumps run from the start, or does one wait?"),
            ],
            working=[
                _(
                    "The diesel waits until the electric pump fails, so the two are a standby "
                    "group. All the water passes the valve, which is in series with them."
                )
            ],
            mistakes=[slips.as_active("valve & (electric | diesel)")],
        ),
        Probability(
            _("What is the probability that the sprinklers get no water?"),
            1 - system.reliability(),
            hint=[
                _("Find the chance that the pumps fail as a group. Then bring in the valve."),
                _(
                    "The electric pump fails with probability {electric}. That is rescued only if "
                    "the switch-over and the diesel both work.",
                    electric=electric,
                ),
            ],
            working=[
                _(
                    "The pumps fail if the electric one does, and is not rescued by both the "
                    "switch-over and the diesel:"
                ),
                formulas.standby_with_switch.steps(Q_o=electric, Q_r=diesel, P_ch=1 - q),
                _("Water needs the pumps and the valve, so take the complement of both working:"),
                f"$$1 - (1 - {tex(Q)})(1 - {valve}) = {tex(1 - system.reliability())}$$",
            ],
            mistakes=[
                Mistake(
                    _("switch ignored"),
                    1 - (1 - electric * diesel) * (1 - valve),
                    _("That is with a perfect switch."),
                ),
                Mistake(
                    _("switch in series"),
                    1 - (1 - electric * diesel) * (1 - q) * (1 - valve),
                    _("That charges the switch even on demands that never use it."),
                ),
            ],
        ),
        section="The switch can fail too",
    )
