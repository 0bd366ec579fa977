"""Three different sensors."""

from relkit import formulas, k_of_n
from relkit.practice import Mistake, Probability, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _


@define(
    "unequal-sensors",
    _("Three different sensors"),
    chapter=5,
    R1=[0.95, 0.97, 0.98],
    R2=[0.85, 0.8, 0.9],
    R3=[0.6, 0.55, 0.65],
)
def unequal_sensors(R1: float, R2: float, R3: float) -> Problem:
    system, all_three = k_of_n(2, R1, R2, R3), R1 * R2 * R3
    terms = [all_three, *(all_three * (1 - R) / R for R in (R1, R2, R3))]
    return Problem(
        _(
            "A trip system needs at least two of three independent sensors, with reliabilities "
            "{R1}, {R2} and {R3}.",
            R1=R1,
            R2=R2,
            R3=R3,
        ),
        Probability(
            _("What is its reliability?"),
            system.reliability(),
            hint=[
                _("The binomial does not apply. List the four up states."),
                _(
                    r"All three work, or just one has failed. The first of these has ${R1} \cdot "
                    r"{R2} \cdot {R3}$.",
                    R1=R1,
                    R2=R2,
                    R3=R3,
                ),
            ],
            working=[
                _(
                    "The system is up if all three work, or if just one has failed. These four "
                    "states exclude each other, so add them, with $F_i = 1 - R_i$:"
                ),
                "$$R_1 R_2 R_3 + F_1 R_2 R_3 + R_1 F_2 R_3 + R_1 R_2 F_3$$",
                f"$$= {' + '.join(map(tex, terms))}$$",
            ],
            mistakes=[
                slips.exactly_k(sum(terms[1:])),
                slips.added(R1 * R2 + R1 * R3 + R2 * R3),
                Mistake(
                    _("averaged the units"),
                    formulas.k_of_n(2, 3, (R1 + R2 + R3) / 3),
                    _("The binomial needs equal units, and their average will not do."),
                ),
                slips.as_independent(formulas.parallel([R1 * R2, R1 * R3, R2 * R3])),
            ],
        ),
        diagram=system,
        section="Unequal units",
    )
