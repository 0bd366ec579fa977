"""Sheet 09: several causes of failure in one plant, and the exam problem."""

from math import exp

from relkit._base.notation import tex_number as tex
from relkit.lifetimes.bathtub import CompetingHazards
from relkit.lifetimes.weibull import Exponential, Weibull
from relkit.practice.bank import slips
from relkit.practice.exercises import Problem, define, in_order
from relkit.practice.models.diagram import Diagram
from relkit.practice.number_parts import Number, Probability
from relkit.practice.part import Mistake
from relkit.systems.from_text import blocks


@define(
    "tunnel-ventilation",
    "Three phases in one plant",
    chapter=9,
    paired=[True, False],
    hours=[6000, 5000, 7000],
    scale=[8000, 9000],
)
def tunnel_ventilation(paired: bool, hours: int, scale: int) -> Problem:
    lives = Weibull(0.5, 400_000), Exponential(1e-4), Weibull(3, scale)
    c, d, f = (life.reliability(hours) for life in lives)
    values = {"c": c, "d1": d, "d2": d, "f1": f, "f2": f}
    texts = {True: "c & ((d1 & f1) | (d2 & f2))", False: "c & (d1 | d2) & (f1 | f2)"}
    model, other = blocks(texts[paired], values), blocks(texts[not paired], values)
    wiring = (
        "Drive 1 can power only fan 1, and drive 2 only fan 2."
        if paired
        else "Either drive can power either fan."
    )
    layout = (
        "Each drive is in series with its own fan, and the two lines are in parallel."
        if paired
        else "The drives form one parallel pair and the fans another, and both pairs are needed."
    )
    formula = (
        r"R_c\,[1 - (1 - R_d R_f)^2]" if paired else r"R_c\,[1 - (1 - R_d)^2]\,[1 - (1 - R_f)^2]"
    )
    labels = {"c": "the controller", "d1": "drive 1", "d2": "drive 2", "f1": "fan 1", "f2": "fan 2"}
    return Problem(
        rf"A tunnel's ventilation has a controller, two drives and two fans. It works while the "
        rf"controller works and at least one working fan has power from a working drive. "
        rf"{wiring} All five start new, age all the time and fail independently, with no repair."
        "\n\n"
        rf"The controller suffers from defects (Weibull, $\beta = 0.5$, $\alpha = 400000$ h), "
        rf"each drive from surges (0.0001 per hour), and each fan from wear (Weibull, $\beta = "
        rf"3$, $\alpha = {scale}$ h).",
        Diagram(
            "Draw the block diagram.",
            model,
            labels=labels,
            subject="The ventilation",
            hint=[
                "A unit whose failure alone stops everything is in series with the rest.",
                "Suppose that drive 1 and fan 2 have failed. Does any air move?",
            ],
            working=[
                f"Nothing runs without the controller, so it is in series with the rest. {layout}"
            ],
            mistakes=[
                Mistake(
                    "level of redundancy",
                    texts[not paired],
                    "Read again which drive can power which fan.",
                ),
                slips.as_series("c & d1 & d2 & f1 & f2"),
            ],
        ),
        Probability(
            f"What is the ventilation's reliability at {hours} h?",
            model.reliability(),
            follows=("a", lambda own: own.reliability()),
            hint=[
                "Find each unit's reliability at that age, and then reduce the diagram.",
                f"Start with a fan: $R_f = e^{{-({hours}/{scale})^3}}$.",
            ],
            working=[
                rf"At that age the controller has $R_c = e^{{-({hours}/400000)^{{0.5}}}} = "
                rf"{tex(c)}$, a drive $R_d = e^{{-0.0001 \cdot {hours}}} = {tex(d)}$, and a fan "
                rf"$R_f = e^{{-({hours}/{scale})^3}} = {tex(f)}$.",
                f"{layout} With the controller in series, $R = {formula} = "
                f"{tex(model.reliability())}$.",
            ],
            mistakes=[
                Mistake(
                    "level of redundancy",
                    other.reliability(),
                    "Read again which drive can power which fan.",
                ),
                slips.as_series(c * d**2 * f**2),
            ],
        ),
    )


@define(
    "inverter-warranty",
    "An inverter's warranty",
    chapter=9,
    defects=[100000, 60000, 150000],
    wear=[16000, 12000],
    trial=[200, 100, 300],
    claim=[900, 1500],
)
def inverter_warranty(defects: int, wear: int, trial: int, claim: int) -> Problem:
    causes = Weibull(0.5, defects), Exponential(2e-5), Weibull(3, wear)
    life = CompetingHazards(*causes)
    hazards = [cause.hazard(4000) for cause in causes]
    H, H_start, H_end = life.cumulative_hazard([4000, trial, trial + 4000])
    new, burnt = 1 - exp(-H), 1 - exp(H_start - H_end)
    total = rf"Competing causes add, so $H(t) = (t/{defects})^{{0.5}} + 0.00002\,t + (t/{wear})^3$."
    return Problem(
        rf"An inverter fails from the first of three independent causes: defects (Weibull, "
        rf"$\beta = 0.5$, $\alpha = {defects}$ h), surges (0.00002 per hour) and wear (Weibull, "
        rf"$\beta = 3$, $\alpha = {wear}$ h). The warranty covers its first 4000 h with the "
        rf"customer. An inverter that fails in that time costs the maker R\$ {claim}, once.",
        Number(
            "What is an inverter's hazard at the age of 4000 h?",
            sum(hazards),
            unit="per h",
            hint=[
                "The hazards of competing causes add.",
                r"A Weibull's hazard is $(\beta/\alpha)(t/\alpha)^{\beta - 1}$. Put $t = 4000$ "
                r"into each.",
            ],
            working=[
                rf"A Weibull's hazard is $(\beta/\alpha)(t/\alpha)^{{\beta - 1}}$, which at 4000 "
                rf"h gives ${tex(hazards[0])}$ for defects and ${tex(hazards[2])}$ for wear.",
                f"Competing hazards add, so with 0.00002 for surges the total is "
                f"${tex(sum(hazards))}$.",
            ],
            mistakes=[
                Mistake("H for h", H, "That is the cumulative hazard, the area under h."),
                Mistake(
                    "averaged", sum(hazards) / 3, "Every cause acts in full, so add the hazards."
                ),
            ],
        ),
        Probability(
            "With no burn-in, what share fails under warranty?",
            new,
            hint=[
                "Add the cumulative hazards of the causes, and use $F = 1 - e^{-H}$.",
                f"Defects add $(4000/{defects})^{{0.5}}$. Find the other two terms.",
            ],
            working=[
                total,
                f"At the end of the warranty $H(4000) = {tex(H, 4)}$, and $F = 1 - e^{{-H}} = "
                f"{tex(new)}$.",
            ],
            mistakes=[
                Mistake("H for F", H, "That is the cumulative hazard H. Go on to F."),
                Mistake(
                    "one cause only",
                    causes[0].unreliability(4000),
                    "That is defects alone. There are three causes.",
                ),
            ],
        ),
        Probability(
            f"With a burn-in of {trial} h at normal load, what share of those sold fails under "
            f"warranty?",
            burnt,
            hint=[
                "Burn-in slides the warranty to later ages, and only survivors are sold.",
                f"The area that counts is $H({trial + 4000}) - H({trial})$.",
            ],
            working=[
                total,
                f"The customer has the unit from {trial} h to {trial + 4000} h, so only the area "
                f"between counts: $F = 1 - e^{{-({tex(H_end, 4)} - {tex(H_start, 4)})}} = "
                f"{tex(burnt)}$.",
            ],
            mistakes=[
                slips.unconditional(1 - exp(-H_end)),
                Mistake(
                    "warranty not moved",
                    1 - exp(H_start - H),
                    "The warranty starts at the sale, so it also ends at a later age.",
                ),
            ],
        ),
        Number(
            "What is the most that this burn-in may cost for each inverter sold, scrap included, "
            "and still pay?",
            claim * (new - burnt),
            unit="reais",
            digits=2,
            follows=("c", lambda share: claim * (new - share)),
            hint=[
                "Burn-in pays while it costs less than the claims that it prevents.",
                f"Each claim costs {claim}. Compare the shares in (b) and (c), keeping four "
                f"digits.",
            ],
            working=[
                rf"Burn-in cuts the share of claims from ${tex(new)}$ to ${tex(burnt)}$. "
                rf"It may cost as much as it saves, which is ${claim} \cdot ({tex(new)} - "
                rf"{tex(burnt)}) = {tex(claim * (new - burnt), 4)}$ for each one sold."
            ],
            mistakes=[
                Mistake(
                    "all claims saved", claim * new, "Burn-in prevents only some of the claims."
                ),
                Mistake(
                    "claims left for claims saved",
                    claim * burnt,
                    "That is what claims still cost after the burn-in.",
                ),
            ],
        ),
    )


in_order(
    9,
    "three-steps",
    "read-the-tub",
    "field-returns",
    "two-causes",
    "wear-out-audit",
    "burn-in-gain",
    "tunnel-ventilation",
    "bottom-of-the-tub",
    "replace-or-wait",
    "inverter-warranty",
)
