"""Sheet 05's stories again, with nothing from relkit."""

from itertools import combinations
from math import exp

from scipy import optimize

from tests.bank.by_hand.common import area, at_least, first


def any_of_four(k, letter):
    sets = combinations([f"{letter}{i}" for i in range(1, 5)], k)
    return f"({' | '.join(map(' & '.join, sets))})"


def warm(rate, dormant, q, t):
    """By the time s at which the first unit fails."""
    rescued = area(lambda s: rate * exp(-rate * s - dormant * s - rate * (t - s)), t)
    return exp(-rate * t) + (1 - q) * rescued


def boilers(demand, R, feed):
    k = first(lambda n: 5 * n >= demand)
    return [f"{any_of_four(k, 'B')} & feed", feed * at_least(k, 4, R)]


def transmitter(rate, dormant, hours, q):
    def mttf(stuck):
        return area(lambda t: warm(rate, dormant, stuck, t), 40 / rate)

    both = area(lambda t: at_least(1, 2, exp(-rate * t)), 40 / rate)
    return [warm(rate, dormant, q, hours), mttf(q), optimize.brentq(lambda x: mttf(x) - both, 0, 1)]


def mine(k, pump, rate, q):
    pumps, power = at_least(k, 4, exp(-720 * pump)), warm(rate, 0.0004, q, 720)
    mttf = area(lambda t: at_least(k, 4, exp(-pump * t)), 40 / pump)
    return [f"{any_of_four(k, 'P')} & standby(G1, G2)", pumps, power, pumps * power, mttf]


def tower(k, rate):
    def R(t):  # one of the k fails at s, the others last, and the spare runs from s on
        rescued = area(lambda s: rate * exp(-rate * s) * exp(-rate * (t - s)), t)
        return exp(-k * rate * t) + k * exp(-(k - 1) * rate * t) * rescued

    return [R(1000), area(R, 40 / rate)]


BY_HAND = {
    "cooling-tower": tower,
    "boiler-house": boilers,
    "fire-pumps": lambda electric, diesel, q: [
        "standby(electric, diesel) & valve",
        0.02 + 0.98 * electric * (q + (1 - q) * diesel),
    ],
    "gas-detectors": lambda k, false: [
        any_of_four(k, "D"),
        any_of_four(4 - (k - 1), "D"),
        at_least(k, 4, false),
    ],
    "radio-beacon-spare": transmitter,
    "storm-at-the-mine": mine,
}
