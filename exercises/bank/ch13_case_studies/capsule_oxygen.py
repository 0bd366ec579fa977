"""The capsule's oxygen."""

from relkit import blocks
from relkit.practice import Diagram, Mistake, Probability, Problem, define, slips
from relkit.practice import tex_number as tex
from relkit.practice.wording import _

SOURCE = (
    "C. F. Moras, *Metodologia para Implementação do Modelo Markoviano em Análise Confiabilística "
    "de Sistemas* (2002)"
)


@define(
    "capsule-oxygen",
    _("The capsule's oxygen"),
    chapter=13,
    valves=["123", "213", "312"],
    R=[0.7, 0.6, 0.75],
)
def capsule_oxygen(valves: str, R: float) -> Problem:
    common, a, b = (f"v{i}" for i in valves)
    labels = {f"v{i}": _("valve {i}", i=i) for i in (1, 2, 3)} | {
        f"r{i}": _("regulator {i}", i=i) for i in (4, 5, 6, 7)
    }
    system = blocks(
        f"(({common} | {a}) & (r4 | r5)) | (({common} | {b}) & (r6 | r7))", dict.fromkeys(labels, R)
    )
    pair, risk = 1 - (1 - R) ** 2, system.unreliability()
    fed, unfed = (1 - pair) ** 2, (1 - R * pair) ** 2
    return Problem(
        _(
            "This is adapted from the oxygen supply in {source}. Either of two lines can feed "
            "the crew. Line A gets oxygen through valve {a} or valve {common}, and then needs "
            "regulator r4 or r5. Line B gets it through valve {b} or that same valve {common}, "
            "and then needs r6 or r7. Before building a Markov model, you want a simple case to "
            "check it against: no repair, no shared load, and reliability {R} for each unit.",
            source=SOURCE,
            a=a,
            common=common,
            b=b,
            R=R,
        ),
        Diagram(
            _("Draw the block diagram."),
            system,
            labels=labels,
            subject=_("The oxygen supply"),
            hint=[
                _("Draw each line by itself, and then join them."),
                _(
                    "A line is two parallel pairs in series. Valve {common} may appear twice.",
                    common=common,
                ),
                _("Line A starts with {a} and {common} in parallel.", a=a, common=common),
            ],
            working=[
                _(
                    "Each line needs one of its valves and one of its regulators, so it is two "
                    "parallel pairs in series. Either line is enough, so the lines are in "
                    "parallel. Valve {common} is drawn in both, but it is one unit.",
                    common=common,
                )
            ],
            mistakes=[
                Mistake(
                    _("lines joined"),
                    "(v1 | v2 | v3) & (r4 | r5 | r6 | r7)",
                    _("A line's own valve cannot feed the other line."),
                )
            ],
        ),
        Probability(
            _("What probability of failure must the Markov model give in this case?"),
            risk,
            follows=("a", lambda model: model.unreliability()),
            hint=[
                _("Decompose on the valve that appears twice."),
                _(
                    "If {common} works, only the regulators matter. If not, each line needs its "
                    "own valve.",
                    common=common,
                ),
                _("A pair of regulators works with probability $1 - (1 - {R})^2$.", R=R),
            ],
            working=[
                _(
                    "Split on the shared valve. If {common} works, all four regulators must fail: "
                    "$(1 - {R})^4 = {fed}$.",
                    common=common,
                    R=R,
                    fed=tex(fed),
                ),
                _(
                    "If it has failed, a line needs its own valve and its pair of regulators, "
                    r"which has $1 - (1 - {R})^2 = {pair}$. Both lines fail with $(1 - {R} \cdot "
                    "{pair})^2 = {unfed}$.",
                    R=R,
                    pair=tex(pair),
                    unfed=tex(unfed),
                ),
                _(
                    r"Weigh the two cases: ${R} \cdot {fed} + {complement:g} \cdot {unfed} = "
                    "{risk}$.",
                    R=R,
                    fed=tex(fed),
                    complement=1 - R,
                    unfed=tex(unfed),
                    risk=tex(risk, 4),
                ),
            ],
            mistakes=[
                slips.as_independent((1 - pair**2) ** 2),
                Mistake(
                    _("one case only"),
                    (1 - R) * unfed,
                    _("The supply can also fail while the shared valve works."),
                ),
            ],
        ),
        section="Check the simplest version by hand",
    )
