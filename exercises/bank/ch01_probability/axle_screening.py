"""Screening railway axles."""

from relkit import formulas
from relkit.practice import Mistake, Probability, Problem, define, slips
from relkit.practice.wording import _


def joint(value: float) -> Mistake:
    return Mistake(
        _("joint for conditional"),
        value,
        _("That is the chance of both. Divide by the chance of what you were told."),
    )


@define(
    "axle-screening",
    _("Screening railway axles"),
    chapter=1,
    cracked=[0.03, 0.02, 0.04],
    hit=[0.9, 0.85, 0.8],
    false=[0.08, 0.06, 0.12],
)
def axle_screening(cracked: float, hit: float, false: float) -> Problem:
    priors, sound = [cracked, 1 - cracked], 1 - cracked
    real, missed = cracked * hit, cracked * (1 - hit)
    alarm, twice = real + sound * false, real * hit + sound * false**2
    return Problem(
        _(
            "Of the axles that reach a depot, {cracked:g} % are cracked. A scan raises an alarm "
            "for {hit:g} % of cracked axles, and for {false:g} % of sound ones. An axle "
            "that raises an alarm is scanned again, and is scrapped if it raises a second. All "
            "others go back into service. Given an axle's true state, its scans are independent.",
            cracked=100 * cracked,
            hit=100 * hit,
            false=100 * false,
        ),
        Probability(
            _("What is the probability that the first scan raises an alarm?"),
            alarm,
            hint=[
                _("Split into two cases: cracked and sound."),
                _(
                    "The cracked case gives {cracked} × {hit}. Add the sound one.",
                    cracked=cracked,
                    hit=hit,
                ),
            ],
            working=[
                _(
                    "An alarm comes from a cracked axle or a sound one. Weigh the chance of an "
                    "alarm in each case by how common that case is."
                ),
                formulas.total_probability.steps(priors, [hit, false]),
            ],
            mistakes=[
                Mistake(_("one way only"), real, _("Sound axles raise alarms too.")),
                Mistake(
                    _("unweighted"), (hit + false) / 2, _("A plain average needs equal shares.")
                ),
                Mistake(
                    _("shares left out"),
                    hit + false,
                    _("Weigh each chance of an alarm by the share of such axles before adding."),
                ),
            ],
        ),
        Probability(
            _(
                "An axle raises an alarm on its first scan. What is the probability that it is "
                "cracked?"
            ),
            real / alarm,
            follows=("a", lambda p: real / p),
            hint=[
                _("What share of all the alarms is real?"),
                _(
                    "Real alarms have probability {cracked} × {hit}. Use Bayes' rule.",
                    cracked=cracked,
                    hit=hit,
                ),
            ],
            working=[
                _("Bayes' rule divides the chance of a real alarm by that of any alarm."),
                formulas.bayes.steps(priors, [hit, false], 1),
            ],
            mistakes=[
                joint(real),
                Mistake(
                    _("condition reversed"), hit, _("That is P(alarm | cracked). Turn it round.")
                ),
                slips.priors_left_out(hit / (hit + false)),
            ],
        ),
        Probability(
            _("What is the probability that a scrapped axle was in fact sound?"),
            sound * false**2 / twice,
            hint=[
                _("Treat two alarms as one piece of evidence, and use Bayes' rule."),
                _(
                    "A sound axle raises two alarms with probability {false} × {false}. What "
                    "about a cracked one?",
                    false=false,
                ),
            ],
            working=[
                _(
                    "Given the axle's state the scans multiply: two alarms have probability "
                    "{hit}² = {if_cracked:g} if it is cracked, and {false}² = {if_sound:g} if it "
                    "is sound. Bayes' rule gives the sound axles' share of the scrap.",
                    hit=hit,
                    if_cracked=hit**2,
                    false=false,
                    if_sound=false**2,
                ),
                formulas.bayes.steps(priors, [hit**2, false**2], 2),
            ],
            mistakes=[
                joint(sound * false**2),
                Mistake(
                    _("one scan only"),
                    sound * false / alarm,
                    _("A scrapped axle raised two alarms."),
                ),
                slips.priors_left_out(false**2 / (hit**2 + false**2)),
                Mistake(
                    _("assumed independence"),
                    sound * false**2 / alarm**2,
                    _(
                        "Two alarms do not have the square of (a) as their chance. The scans are "
                        "independent only given the axle's state."
                    ),
                ),
            ],
        ),
        Probability(
            _("What is the probability that an axle sent back into service is cracked?"),
            cracked * (1 - hit**2) / (1 - twice),
            hint=[
                _("Going back into service is the complement of raising two alarms."),
                _(
                    "A cracked axle goes back with probability 1 − {hit}². Find the same for a "
                    "sound one, and use Bayes' rule.",
                    hit=hit,
                ),
            ],
            working=[
                _(
                    "An axle goes back unless it raises two alarms. That has probability 1 − "
                    "{hit}² = {if_cracked:g} if it is cracked, and 1 − {false}² = {if_sound:g} "
                    "if it is sound. Bayes' rule gives the cracked axles' share of those that go "
                    "back.",
                    hit=hit,
                    if_cracked=1 - hit**2,
                    false=false,
                    if_sound=1 - false**2,
                ),
                formulas.bayes.steps(priors, [1 - hit**2, 1 - false**2], 1),
            ],
            mistakes=[
                Mistake(
                    _("one scan only"),
                    missed / (1 - alarm),
                    _("A cracked axle also goes back if only the second scan misses it."),
                ),
                Mistake(
                    _("condition reversed"),
                    1 - hit**2,
                    _("That is P(goes back | cracked). Turn it round."),
                ),
                slips.priors_left_out((1 - hit**2) / (2 - hit**2 - false**2)),
                Mistake(
                    _("all for any"),
                    missed * (1 - hit) / (missed * (1 - hit) + sound * (1 - false) ** 2),
                    _(
                        "That needs both scans to raise no alarm, but one quiet scan is enough to "
                        "send an axle back."
                    ),
                ),
            ],
        ),
        section="Bayes' rule",
    )
