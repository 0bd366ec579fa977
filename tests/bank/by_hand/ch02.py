"""Sheet 02's answers from the statements, by numerical integration."""

from math import exp

import numpy as np
from scipy import integrate

from tests.bank.by_hand.common import area


def hose(floor, top, knee):
    times = np.arange(knee + 801)
    hazard = np.interp(times, [knee, knee + 800], [floor, top]) / 10_000
    return [10 * hazard[-1], exp(-integrate.trapezoid(hazard, times))]


def bits(left, step):
    shares = -np.diff(left) / left[0]
    return [shares[2] / step, shares @ (np.arange(5) + 0.5) * step]


def liner(n, limit, age, mttr):
    def f(t):
        return n * t ** (n - 1) / limit**n

    mean = area(lambda t: t * f(t), limit)
    return [
        f"(b^{n} - t^{n})/b^{n}",
        f"({n}/t)/((b/t)^{n} - 1)",
        integrate.quad(f, age, age + 300)[0] / integrate.quad(f, age, limit)[0],
        mean,
        1 - mean / (mean + mttr),
    ]


def filters(end, power):
    def density(t):
        return power * t ** (power - 1) / end**power

    mean = area(lambda t: t * density(t), end)
    return [mean, area(lambda t: (t - mean) ** 2 * density(t), end) ** 0.5]


BY_HAND = {
    "filter-spread": filters,
    "brush-curve": lambda heights, age: [1 - heights[0], heights[1] / heights[0]],
    "hose-hazard": hose,
    "drill-bits": bits,
    "fan-forecast": lambda wrong, years, fleet: [
        f"Line {wrong}",
        fleet * area(lambda t: 0.02 * t * exp(-area(lambda u: 0.02 * u, t)), years),
    ],
    "crusher-liner": liner,
}
