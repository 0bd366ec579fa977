"""The standby plant's weak point."""

from relkit.practice import Choice, Mistake, Probability, Problem, States, define
from relkit.practice import tex_number as tex
from relkit.practice.wording import _

SOURCE = (
    "C. F. Moras, *Metodologia para Implementação do Modelo Markoviano em Análise Confiabilística "
    "de Sistemas* (2002)"
)


@define(
    "switch-or-unit",
    _("The standby plant's weak point"),
    chapter=13,
    q=[0.25, 0.2, 0.3],
    t=[100, 50],
    kept=[0.2, 0.8],
)
def switch_or_unit(q: float, t: int, kept: float) -> Problem:
    rate, dormant = 12e-5, 2e-5
    spare_lost = "ready -> alone: λ(1 - q) + ν; ready -> down: λq; alone -> down: λ; down: down"
    risk, better = q * rate * t, round(q * kept, 3)
    options = [_("Buy the better switch"), _("Buy the better units"), _("Hire the repair crew")]
    best, other = options[:2] if kept < 0.5 else options[1::-1]
    return Problem(
        _(
            r"The plant in {source} has a standby pair. The running unit fails at $\lambda = "
            r"{rate}$ per hour. The spare fails at $\nu = {dormant}$ while it waits, and at "
            r"$\lambda$ once it runs. A switch-over fails with probability $q$, and then the "
            "plant stops. Take $q = {q}$, and a mission of {t} h with no repair.",
            source=SOURCE,
            rate=tex(rate),
            dormant=tex(dormant),
            q=q,
            t=t,
        ),
        States(
            _("Draw the state diagram of the pair."),
            spare_lost,
            values={"λ": rate, "ν": dormant, "q": q},
            until_failure=True,
            hint=[
                _("A state says what is running, and whether a spare is left."),
                _(
                    "At the start, three things can happen: a good switch-over, a bad one, or the "
                    "loss of the waiting spare."
                ),
                _(r"The running unit's rate $\lambda$ splits into the shares $1 - q$ and $q$."),
            ],
            working=[
                _(
                    r"At the start one unit runs and one waits. A good switch-over, at $\lambda(1 "
                    "- q)$, leaves one unit running alone. So does the loss of the waiting spare, "
                    r"at $\nu$, so these two rates add. A bad switch-over, at $\lambda q$, stops "
                    r"the plant at once. A unit that is alone fails at $\lambda$."
                )
            ],
            mistakes=[
                Mistake(
                    _("switch assumed perfect"),
                    "ready -> alone: λ + ν; alone -> down: λ; down: down",
                    _("The switch-over can fail."),
                ),
                Mistake(
                    _("spare assumed cold"),
                    spare_lost.replace(" + ν", ""),
                    _("The spare can fail while it waits."),
                ),
            ],
        ),
        Probability(
            _(
                "Estimate the risk from the one-step route to failure alone, with $1 - "
                r"e^{-\lambda t} \approx \lambda t$."
            ),
            risk,
            digits=2,
            hint=[
                _("Which single event can stop the plant from its first state?"),
                _("The running unit must fail within {t} h, and the switch must then stick.", t=t),
                _(r"Start with $\lambda t = {rate} \cdot {t}$.", rate=tex(rate), t=t),
            ],
            working=[
                _(
                    r"The running unit fails with probability about $\lambda t = {product}$, and "
                    "the switch then sticks with probability {q}. Both must happen, so the risk "
                    r"is about ${q} \cdot {product} = {risk}$. The other routes need two "
                    "failures, and are far rarer.",
                    product=tex(rate * t),
                    q=q,
                    risk=tex(risk),
                )
            ],
            mistakes=[
                Mistake(_("spare left out"), rate * t, _("Most switch-overs succeed.")),
                Mistake(
                    _("good switch-overs counted"),
                    (1 - q) * rate * t,
                    _("That is the chance of a good switch-over."),
                ),
                Mistake(
                    _("dormant rate counted"),
                    q * (rate + dormant) * t,
                    _(
                        "The loss of the waiting spare calls for no switch-over, and does not "
                        "stop the plant."
                    ),
                ),
            ],
        ),
        Choice(
            _(
                "For the same price you can have a switch with $q = {better}$, units with half "
                "the failure rate, or a repair crew. Which lowers the risk most?",
                better=better,
            ),
            best,
            hint=[
                _(r"Nearly all the risk is $q\lambda t$."),
                _(
                    "The switch takes $q$ from {q} to {better}. What does each other offer do to "
                    "the product?",
                    q=q,
                    better=better,
                ),
                _("Can a repair get in between the unit's failure and the switch's?"),
            ],
            working=[
                _(
                    r"The risk is about $q\lambda t$. The better switch multiplies it by "
                    "${better}/{q} = {kept}$, and the better units by 0.5. A crew hardly changes "
                    "it, as no repair can come between the failure and the switch-over. The "
                    "smallest factor wins.",
                    better=better,
                    q=q,
                    kept=kept,
                )
            ],
            mistakes=[
                Mistake(
                    _("smaller gain chosen"),
                    other,
                    _("That helps, but compare the factors by which the two offers cut the risk."),
                ),
                Mistake(
                    _("repair overrated"),
                    options[2],
                    _("A stuck switch stops the plant before any repair can help."),
                ),
            ],
        ),
        section="The model, by hand",
    )
