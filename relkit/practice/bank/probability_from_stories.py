"""Sheet 01: records, a faulty solution and the exam problem."""

from math import exp

from relkit import formulas
from relkit._base.notation import tex_number as tex
from relkit.practice.bank.wrong_lines import first_wrong_line, numbered
from relkit.practice.exercises import Problem, define, in_order
from relkit.practice.number_parts import Probability
from relkit.practice.part import Mistake


def _joint(value: float) -> Mistake:
    return Mistake(
        "joint for conditional",
        value,
        "That is the chance of both. Divide by the chance of what you were told.",
    )


@define(
    "conveyor-log",
    "A conveyor's log",
    chapter=1,
    days=[(112, 51, 24, 9, 4), (131, 68, 33, 12, 6), (74, 53, 21, 15, 7), (158, 77, 41, 16, 8)],
    most=[1, 2],
)
def conveyor_log(days: tuple[int, ...], most: int) -> Problem:
    total, few = sum(days), sum(days[: most + 1])
    bad, jammed = total - few, total - days[0]
    return Problem(
        "A mine logs the number of times $X$ that its conveyor jams each day. Take the relative "
        "frequencies as probabilities.\n\n"
        "| Jams | 0 | 1 | 2 | 3 | 4 |\n|---|---|---|---|---|---|\n"
        f"| Days | {' | '.join(map(str, days))} |",
        Probability(
            f"Find the distribution function $F({most})$.",
            few / total,
            hint=[
                r"$F(x) = P(X \le x)$ is a running total.",
                f"Add the days with 0 to {most} jams, and compare them with all the days.",
            ],
            working=[
                f"The log covers {total} days. On {few} of them $X$ was at most {most}, and "
                f"$F({most})$ is their share.",
                formulas.relative_frequency.steps(few, total),
            ],
            mistakes=[
                Mistake("f for F", days[most] / total, "That is one value of X. Add those below."),
                Mistake("end left out", sum(days[:most]) / total, "F(x) includes x itself."),
            ],
        ),
        Probability(
            f"On a day with at least one jam, what is the probability that $X > {most}$?",
            bad / jammed,
            hint=[
                "Only the days with a jam count now.",
                f"Leave out the {days[0]} days with none. What share of the rest has $X > {most}$?",
            ],
            working=[
                f"The condition leaves {total} − {days[0]} = {jammed} days. On {bad} of those "
                f"$X$ was above {most}, so take their share.",
                formulas.relative_frequency.steps(bad, jammed),
            ],
            mistakes=[
                _joint(bad / total),
                Mistake(
                    "end included",
                    (bad + days[most]) / jammed,
                    "The inequality is strict: leave its end out.",
                ),
            ],
        ),
        data=list(days),
    )


@define(
    "seal-warranty",
    "When will the seal leak?",
    chapter=1,
    mean=[40, 50, 60],
    first=[12, 6, 9],
    last=[36, 24, 30],
)
def seal_warranty(mean: int, first: int, last: int) -> Problem:
    early, late = 1 - exp(-first / mean), 1 - exp(-last / mean)
    return Problem(
        "The time until a seal leaks, in months, has the distribution function $F(t) = 1 - "
        f"e^{{-t/{mean}}}$. The maker pays for a leak in the first {first} months. An insurer "
        f"pays for one after that, up to an age of {last} months.",
        Probability(
            "What is the probability that the insurer pays for a given new seal?",
            late - early,
            hint=[
                "$F(t)$ is the chance of a leak at any time up to $t$.",
                f"From the leaks up to {last} months, take off those that the maker pays for.",
                f"Start with $F({last}) = 1 - e^{{-{last}/{mean}}}$.",
            ],
            working=[
                f"The seal leaks by {last} months with probability $F({last}) = {tex(late, 4)}$. "
                f"That includes the maker's leaks, $F({first}) = {tex(early, 4)}$. The insurer "
                f"pays for the difference, ${tex(late - early, 4)}$."
            ],
            mistakes=[
                Mistake("start left out", late, "That includes the leaks that the maker pays for."),
                Mistake(
                    "length for ends",
                    1 - exp((first - last) / mean),
                    "That is F of the interval's length. Take F at each end, and subtract.",
                ),
            ],
        ),
    )


@define(
    "sump-report",
    "Check a colleague's report",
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
    lines = [
        f"P(neither pump starts) = {q} {'+' if wrong == 1 else '×'} {q} = {neither:g}",
        f"P(at least one starts) = {f'{p} × {p}' if wrong == 2 else f'1 − {neither:g}'} = {some:g}",
        f"P(drained) = {last}",
    ]
    rules = [
        "“Neither” means that one fails and the other fails, so the chances multiply.",
        "“At least one” is the complement of “neither”.",
        "A pump and the valve are both needed, so their chances multiply.",
    ]
    return Problem(
        "A sump is drained if at least one of two pumps starts and the outlet valve opens. Each "
        f"pump starts with probability {p}, and the valve opens with probability {valve}, all "
        f"independently. A colleague writes:\n\n{numbered(lines)}",
        first_wrong_line(wrong, rules, "Say each event with the words “and”, “or” and “not”."),
        Probability(
            "What is the true probability that the sump is drained?",
            (1 - q * q) * valve,
            hint=[
                "Deal with the two pumps first, and then with the valve.",
                f"Each pump fails with probability {q}. Find the chance that both do.",
            ],
            working=[
                f"The pumps are independent, so neither starts with probability {q} × {q} = "
                f"{q * q:g}. At least one starts with the complement, {1 - q * q:g}. The valve "
                "must open as well, so multiply.",
                formulas.independent_intersection.steps([1 - q * q, valve]),
            ],
            mistakes=[
                Mistake("all for any", p * p * valve, "That needs both pumps, but one is enough."),
                Mistake("valve left out", 1 - q * q, "The valve must open too."),
                Mistake(
                    "added for both",
                    (1 - 2 * q) * valve,
                    "That adds the chances that the pumps fail. For both to fail, multiply them.",
                ),
            ],
        ),
    )


@define(
    "axle-screening",
    "Screening railway axles",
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
        f"Of the axles that reach a depot, {100 * cracked:g} % are cracked. A scan raises an "
        f"alarm for {100 * hit:g} % of cracked axles, and for {100 * false:g} % of sound ones. "
        "An axle that raises an alarm is scanned again, and is scrapped if it raises a second. "
        "All others go back into service. Given an axle's true state, its scans are independent.",
        Probability(
            "What is the probability that the first scan raises an alarm?",
            alarm,
            hint=[
                "Split into two cases: cracked and sound.",
                f"The cracked case gives {cracked} × {hit}. Add the sound one.",
            ],
            working=[
                "An alarm comes from a cracked axle or a sound one. Weigh the chance of an alarm "
                "in each case by how common that case is.",
                formulas.total_probability.steps(priors, [hit, false]),
            ],
            mistakes=[
                Mistake("one way only", real, "Sound axles raise alarms too."),
                Mistake("unweighted", (hit + false) / 2, "A plain average needs equal shares."),
            ],
        ),
        Probability(
            "An axle raises an alarm on its first scan. What is the probability that it is "
            "cracked?",
            real / alarm,
            follows=("a", lambda p: real / p),
            hint=[
                "What share of all the alarms is real?",
                f"Real alarms have probability {cracked} × {hit}. Use Bayes' rule.",
            ],
            working=[
                "Bayes' rule divides the chance of a real alarm by that of any alarm.",
                formulas.bayes.steps(priors, [hit, false], 1),
            ],
            mistakes=[
                _joint(real),
                Mistake("condition reversed", hit, "That is P(alarm | cracked). Turn it round."),
            ],
        ),
        Probability(
            "What is the probability that a scrapped axle was in fact sound?",
            sound * false**2 / twice,
            hint=[
                "Treat two alarms as one piece of evidence, and use Bayes' rule.",
                f"A sound axle raises two alarms with probability {false} × {false}. What about "
                "a cracked one?",
            ],
            working=[
                f"Given the axle's state the scans multiply: two alarms have probability {hit}² "
                f"= {hit**2:g} if it is cracked, and {false}² = {false**2:g} if it is sound. "
                "Bayes' rule gives the sound axles' share of the scrap.",
                formulas.bayes.steps(priors, [hit**2, false**2], 2),
            ],
            mistakes=[
                _joint(sound * false**2),
                Mistake(
                    "one scan only", sound * false / alarm, "A scrapped axle raised two alarms."
                ),
            ],
        ),
        Probability(
            "What is the probability that an axle sent back into service is cracked?",
            cracked * (1 - hit**2) / (1 - twice),
            hint=[
                "Going back into service is the complement of raising two alarms.",
                f"A cracked axle goes back with probability 1 − {hit}². Find the same for a "
                "sound one, and use Bayes' rule.",
            ],
            working=[
                f"An axle goes back unless it raises two alarms. That has probability 1 − {hit}² "
                f"= {1 - hit**2:g} if it is cracked, and 1 − {false}² = {1 - false**2:g} if it "
                "is sound. Bayes' rule gives the cracked axles' share of those that go back.",
                formulas.bayes.steps(priors, [1 - hit**2, 1 - false**2], 1),
            ],
            mistakes=[
                Mistake(
                    "one scan only",
                    missed / (1 - alarm),
                    "A cracked axle also goes back if only the second scan misses it.",
                ),
                Mistake(
                    "condition reversed",
                    1 - hit**2,
                    "That is P(goes back | cracked). Turn it round.",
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
