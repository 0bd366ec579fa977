"""Sheet 01: records, a faulty solution and the exam problem."""

from math import exp

from relkit import formulas
from relkit._base.notation import tex_number as tex
from relkit.practice.bank.probability import priors_left_out
from relkit.practice.bank.wording import _
from relkit.practice.bank.wrong_lines import first_wrong_line, numbered
from relkit.practice.exercises import Problem, define, in_order
from relkit.practice.number_parts import Probability
from relkit.practice.part import Mistake


def _joint(value: float) -> Mistake:
    return Mistake(
        _("joint for conditional"),
        value,
        _("That is the chance of both. Divide by the chance of what you were told."),
    )


@define(
    "conveyor-log",
    _("A conveyor's log"),
    chapter=1,
    days=[(112, 51, 24, 9, 4), (131, 68, 33, 12, 6), (74, 53, 21, 15, 7), (158, 77, 41, 16, 8)],
    most=[1, 2],
)
def conveyor_log(days: tuple[int, ...], most: int) -> Problem:
    total, few = sum(days), sum(days[: most + 1])
    bad, jammed = total - few, total - days[0]
    return Problem(
        _(
            "A mine logs the number of times $X$ that its conveyor jams each day. Take the "
            "relative frequencies as probabilities.\n\n"
            "| Jams | 0 | 1 | 2 | 3 | 4 |\n"
            "|---|---|---|---|---|---|\n"
            "| Days | {days} |",
            days=" | ".join(map(str, days)),
        ),
        Probability(
            _("Find the distribution function $F({most})$.", most=most),
            few / total,
            hint=[
                _(r"$F(x) = P(X \le x)$ is a running total."),
                _(
                    "Add the days with 0 to {most} jams, and compare them with all the days.",
                    most=most,
                ),
            ],
            working=[
                _(
                    "The log covers {total} days. On {few} of them $X$ was at most {most}, and "
                    "$F({most})$ is their share.",
                    total=total,
                    few=few,
                    most=most,
                ),
                formulas.relative_frequency.steps(few, total),
            ],
            mistakes=[
                Mistake(
                    _("f for F"), days[most] / total, _("That is one value of X. Add those below.")
                ),
                Mistake(_("end left out"), sum(days[:most]) / total, _("F(x) includes x itself.")),
                Mistake(
                    _("wrong tail"),
                    sum(days[most:]) / total,
                    _("That counts from x upwards. F(x) counts the values up to x."),
                ),
            ],
        ),
        Probability(
            _(
                "On a day with at least one jam, what is the probability that $X > {most}$?",
                most=most,
            ),
            bad / jammed,
            hint=[
                _("Only the days with a jam count now."),
                _(
                    "Leave out the {clear} days with none. What share of the rest has "
                    "$X > {most}$?",
                    clear=days[0],
                    most=most,
                ),
            ],
            working=[
                _(
                    "The condition leaves {total} − {clear} = {jammed} days. On {bad} of those $X$ "
                    "was above {most}, so take their share.",
                    total=total,
                    clear=days[0],
                    jammed=jammed,
                    bad=bad,
                    most=most,
                ),
                formulas.relative_frequency.steps(bad, jammed),
            ],
            mistakes=[
                _joint(bad / total),
                Mistake(
                    _("end included"),
                    (bad + days[most]) / jammed,
                    _("The inequality is strict: leave its end out."),
                ),
            ],
        ),
        data=list(days),
    )


@define(
    "seal-warranty",
    _("When will the seal leak?"),
    chapter=1,
    mean=[40, 50, 60],
    first=[12, 6, 9],
    last=[36, 24, 30],
)
def seal_warranty(mean: int, first: int, last: int) -> Problem:
    early, late = 1 - exp(-first / mean), 1 - exp(-last / mean)
    return Problem(
        _(
            "The time until a seal leaks, in months, has the distribution function $F(t) = 1 - "
            "e^{{-t/{mean}}}$. The maker pays for a leak in the first {first} months. An insurer "
            "pays for one after that, up to an age of {last} months.",
            mean=mean,
            first=first,
            last=last,
        ),
        Probability(
            _("What is the probability that the insurer pays for a given new seal?"),
            late - early,
            hint=[
                _("$F(t)$ is the chance of a leak at any time up to $t$."),
                _(
                    "From the leaks up to {last} months, take off those that the maker pays for.",
                    last=last,
                ),
                _("Start with $F({last}) = 1 - e^{{-{last}/{mean}}}$.", last=last, mean=mean),
            ],
            working=[
                _(
                    "The seal leaks by {last} months with probability $F({last}) = {late}$. That "
                    "includes the maker's leaks, $F({first}) = {early}$. The insurer pays for the "
                    "difference, ${difference}$.",
                    last=last,
                    late=tex(late, 4),
                    first=first,
                    early=tex(early, 4),
                    difference=tex(late - early, 4),
                )
            ],
            mistakes=[
                Mistake(
                    _("start left out"), late, _("That includes the leaks that the maker pays for.")
                ),
                Mistake(
                    _("length for ends"),
                    1 - exp((first - last) / mean),
                    _("That is F of the interval's length. Take F at each end, and subtract."),
                ),
                Mistake(
                    _("assumed independence"),
                    (1 - early) * late,
                    _(
                        "“No leak by the first age” and “a leak by the second” are not "
                        "independent, so their chances do not multiply."
                    ),
                ),
            ],
        ),
    )


@define(
    "sump-report",
    _("Check a colleague's report"),
    chapter=1,
    wrong=[1, 2, 3],
    p=[0.8, 0.7, 0.75],
    valve=[0.92, 0.9, 0.94],
)
def sump_report(wrong: int, p: float, valve: float) -> Problem:
    q = round(1 - p, 2)
    neither = 2 * q if wrong == 1 else q * q
    some = p * p if wrong == 2 else 1 - neither
    last = (
        f"{some:g} + {valve} − {some:g} × {valve} = {some + valve - some * valve:g}"
        if wrong == 3
        else f"{some:g} × {valve} = {some * valve:g}"
    )
    either = f"{p} × {p}" if wrong == 2 else f"1 − {neither:g}"
    lines = [
        _(
            "P(neither pump starts) = {q} {sign} {q} = {neither:g}",
            q=q,
            sign="+" if wrong == 1 else "×",
            neither=neither,
        ),
        _("P(at least one starts) = {either} = {some:g}", either=either, some=some),
        _("P(drained) = {last}", last=last),
    ]
    rules = [
        _("“Neither” means that one fails and the other fails, so the chances multiply."),
        _("“At least one” is the complement of “neither”."),
        _("A pump and the valve are both needed, so their chances multiply."),
    ]
    return Problem(
        _(
            "A sump is drained if at least one of two pumps starts and the outlet valve opens. "
            "Each pump starts with probability {p}, and the valve opens with probability {valve}, "
            "all independently. A colleague writes:\n\n"
            "{numbered}",
            p=p,
            valve=valve,
            numbered=numbered(lines),
        ),
        first_wrong_line(wrong, rules, _("Say each event with the words “and”, “or” and “not”.")),
        Probability(
            _("What is the true probability that the sump is drained?"),
            (1 - q * q) * valve,
            hint=[
                _("Deal with the two pumps first, and then with the valve."),
                _("Each pump fails with probability {q}. Find the chance that both do.", q=q),
            ],
            working=[
                _(
                    "The pumps are independent, so neither starts with probability {q} × {q} = "
                    "{product:g}. At least one starts with the complement, {complement:g}. The "
                    "valve must open as well, so multiply.",
                    q=q,
                    product=q * q,
                    complement=1 - q * q,
                ),
                formulas.independent_intersection.steps([1 - q * q, valve]),
            ],
            mistakes=[
                Mistake(
                    _("all for any"), p * p * valve, _("That needs both pumps, but one is enough.")
                ),
                Mistake(_("valve left out"), 1 - q * q, _("The valve must open too.")),
                Mistake(
                    _("added for both"),
                    (1 - 2 * q) * valve,
                    _(
                        "That adds the chances that the pumps fail. For both to fail, multiply "
                        "them."
                    ),
                ),
            ],
        ),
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
                _joint(real),
                Mistake(
                    _("condition reversed"), hit, _("That is P(alarm | cracked). Turn it round.")
                ),
                priors_left_out(hit / (hit + false)),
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
                _joint(sound * false**2),
                Mistake(
                    _("one scan only"),
                    sound * false / alarm,
                    _("A scrapped axle raised two alarms."),
                ),
                priors_left_out(false**2 / (hit**2 + false**2)),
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
                priors_left_out((1 - hit**2) / (2 - hit**2 - false**2)),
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
    )


in_order(
    1,
    "valve-crate",
    "two-detectors",
    "conveyor-log",
    "seal-warranty",
    "shared-fuel",
    "sump-report",
    "two-suppliers",
    "gas-leak-tree",
    "repeat-inspections",
    "axle-screening",
)
