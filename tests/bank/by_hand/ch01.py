"""Sheet 01's answers from the statements, by listing the outcomes."""

from itertools import product
from math import exp, prod

from scipy import integrate


def outcomes(*chances):
    for happened in product([True, False], repeat=len(chances)):
        yield happened, prod(p if yes else 1 - p for p, yes in zip(chances, happened, strict=True))


def conveyor(days, most):
    log = [jams for jams, count in enumerate(days) for _ in range(count)]
    jammed = [x for x in log if x]
    return [sum(x <= most for x in log) / len(log), sum(x > most for x in jammed) / len(jammed)]


def leak(detect, shut, ignite):
    cases = list(outcomes(detect, shut, 0.06, ignite))
    seen = sum(p for (d, s, spark, _), p in cases if d and not s and spark)
    unseen = sum(p for (d, _, _, lit), p in cases if not d and lit)
    return [seen, seen + unseen, unseen / (seen + unseen)]


def axles(cracked, hit, false):
    cases = [
        (bad, first, first and second, share * p)
        for bad, share, alarm in [(True, cracked, hit), (False, 1 - cracked, false)]
        for (first, second), p in outcomes(alarm, alarm)
    ]
    alarms = [(bad, p) for bad, first, _, p in cases if first]
    scrap = [(not bad, p) for bad, _, scrapped, p in cases if scrapped]
    kept = [(bad, p) for bad, _, scrapped, p in cases if not scrapped]
    shares = [sum(p for yes, p in g if yes) / sum(p for _, p in g) for g in (alarms, scrap, kept)]
    return [sum(p for _, p in alarms), *shares]


BY_HAND = {
    "conveyor-log": conveyor,
    "seal-warranty": lambda mean, first, last: [
        integrate.quad(lambda t: exp(-t / mean) / mean, first, last)[0]
    ],
    "sump-report": lambda wrong, p, valve: [
        f"Line {wrong}",
        sum(chance for (a, b, v), chance in outcomes(p, p, valve) if (a or b) and v),
    ],
    "gas-leak-tree": leak,
    "axle-screening": axles,
}
