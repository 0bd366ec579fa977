"""Every answer in the bank again, from its statement, with nothing from relkit.

Each entry takes an exercise's numbers and gives one item per part: a number, a formula
as text, a word from the right option, or a list of sets.
"""

from itertools import count
from math import exp, inf, log, sqrt

import numpy as np
from scipy import integrate, linalg, optimize, stats

from tests.helpers import brute_force


def first(is_enough, start=0):
    return next(n for n in count(start) if is_enough(n))


def area(curve, end=inf):
    return integrate.quad(curve, 0, end, epsrel=1e-11, epsabs=0, limit=200)[0]


def at_least(k, n, R):
    return stats.binom.sf(k - 1, n, R)


def states(paths, **reliabilities):
    return brute_force(lambda up: any(set(path) <= up for path in paths), reliabilities)


def lettered(names, *sets):
    return [{names["abcde".index(letter)] for letter in members} for members in sets]


def in_a_row(forwards, backwards):
    """The steady state of a birth-and-death chain."""
    weights = np.cumprod([1, *np.divide(forwards, backwards)])
    return weights / weights.sum()


def ferries_down(rate, repair, crews):
    return in_a_row(rate * np.arange(4, 0, -1), repair * np.minimum([1, 2, 3, 4], crews))[3:].sum()


BRIDGE = ["ac", "bd", "aed", "bec"]
PRINTER_R = "(exp(-(a+b)t) + exp(-(a+c)t) - exp(-(a+b+c)t))"
PRINTER_F = "((a+b)exp(-(a+b)t) + (a+c)exp(-(a+c)t) - (a+b+c)exp(-(a+b+c)t))"

BY_HAND = {
    "microchip": lambda mu, sigma, t: [stats.lognorm.sf(t, sigma, scale=exp(mu))],
    "four-pumps-series": lambda rate, t: [exp(-4 * rate * t)],
    "three-pumps-parallel": lambda rate, t: [at_least(1, 3, exp(-rate * t))],
    "one-pump": lambda rate, t: [exp(-rate * t)],
    "reactor-cooling": lambda R: [at_least(2, 3, R)],
    "module-1": lambda R: [at_least(3, 5, R)],
    "module-2": lambda R: [at_least(4, 8, R)],
    "aircraft": lambda R: [at_least(3, 4, R)],
    "two-modules": lambda R1, R2: [at_least(3, 5, R1) * at_least(4, 8, R2)],
    "rate-with-repair": lambda n, f, t: [f / n / t],
    "rate-without-repair": lambda n, times, t: [len(times) / (n * t - sum(t - x for x in times))],
    "two-in-series": lambda R1, R2: [R1 * R2],
    "two-in-parallel": lambda R1, R2: [R1 + R2 - R1 * R2],
    "electronic-survival": lambda rate, t: [exp(-rate * t)],
    "electronic-failure": lambda rate, t: [1 - exp(-rate * t)],
    "electronic-lot": lambda rate, t, n: [n - n * exp(-rate * t)],
    "allocation": lambda n, target: [exp(log(target) / n)],
    "allocation-approximate": lambda n, target: [(n - 1 + target) / n],
    "fifteen-in-series": lambda R1, R2: [R1**11 * R2**4],
    "five-in-parallel": lambda R: [at_least(1, 5, R)],
    "parallel-series": lambda R: [2 * R**2 - R**4],
    "series-parallel": lambda R: [(2 * R - R**2) ** 2],
    "mixed": lambda R: [(2 * R**2 - R**4) * (2 * R - R**2)],
    "valve-crate": lambda good, bad: [stats.hypergeom.pmf(k, good + bad, good, k) for k in (1, 2)],
    "two-detectors": lambda p, q: [p * q, 1 - (1 - p) * (1 - q), "p + q - 2pq"],
    "shared-fuel": lambda each, both: [both / each, "come together" if both > each**2 else None],
    "two-suppliers": lambda share, bad_x, bad_y: [
        bad_y + share * (bad_x - bad_y),
        1 / (1 + share * bad_x / ((1 - share) * bad_y)),
    ],
    "repeat-inspections": lambda p, miss: ["1-(1-p)^n", first(lambda n: (1 - p) ** n <= miss)],
    "lamp-test": lambda start, early, late: [late / start, (1 - late / early) / 200],
    "linear-hazard": lambda k, hours: ["e^(-kt^2/2)", stats.rayleigh.cdf(hours, scale=k**-0.5)],
    "used-or-new": lambda scale, age, job: [exp(-(2 * age * job + job**2) / scale**2)],
    "falling-hazard": lambda a: ["2a/(1+at)", "already run", stats.lomax.mean(2, scale=1 / a)],
    "repair-budget": lambda mttf, mttr, target: [1 / (1 + mttr / mttf), mttf / target - mttf],
    "router-years": lambda mttf, years: [exp(-years * 365 * 24 / mttf), "ln(2)/λ"],
    "weibull-seal": lambda shape, scale, t: [
        stats.weibull_min.sf(t, shape, scale=scale),
        stats.weibull_min.ppf(0.1, shape, scale=scale),
        "Yes" if shape > 1 else None,
    ],
    "brake-pads": lambda mean, sd, km: [
        stats.norm.cdf(km, mean, sd),
        stats.norm.sf(km, mean, sd) ** 4,
    ],
    "faulty-boards": lambda n, p: [stats.binom.pmf(2, n, p), at_least(2, n, p)],
    "spare-stock": lambda rate, t, target: [
        stats.poisson.pmf(1, rate * t),
        stats.poisson.ppf(target, rate * t),
    ],
    "conveyor": lambda motor, belt, sensor, hours: [
        1 / (motor + belt + sensor),
        exp(-hours * (motor + belt + sensor)),
    ],
    "server-room": lambda fan, power, server: [
        at_least(1, 2, fan),
        states(["pfs", "pgs"], p=power, f=fan, g=fan, s=server),
        max(
            (2 - power, "power"),
            (2 - server, "server"),
            (at_least(1, 3, fan) / at_least(1, 2, fan), "fan"),
        )[1],
    ],
    "cancho-exercise-1": lambda rate, hours: [
        f"{rate}(4e^(-2*{rate}t) - 3e^(-3*{rate}t))",
        f"2e^(-2*{rate}t) - e^(-3*{rate}t)",
        "always less",
        2 * exp(-2 * rate * hours) - exp(-3 * rate * hours),
    ],
    "cancho-exercise-2": lambda power, years: [
        PRINTER_R,
        PRINTER_F,
        f"{PRINTER_F}/{PRINTER_R}",
        sum(
            sign * exp(-total * years * 8760 / 10**power)
            for sign, total in [(1, 45), (1, 94), (-1, 136)]
        ),
    ],
    "relay-chain": lambda n, target, R: [
        exp(log(target) / n),
        first(lambda m: (1 - (1 - R) ** m) ** n >= target),
    ],
    "disk-array": lambda n, R: [stats.binom.cdf(1, n, 1 - R)],
    "four-channels": lambda rate: [
        "4R^3 - 3R^4",
        area(lambda t: at_least(3, 4, exp(-rate * t))),
        "short ones",
    ],
    "unequal-sensors": lambda R1, R2, R3: [states(["ab", "ac", "bc"], a=R1, b=R2, c=R3)],
    "backup-generator": lambda rate, hours, q: [
        stats.poisson.cdf(1, rate * hours),
        q * exp(-rate * hours) + (1 - q) * stats.poisson.cdf(1, rate * hours),
    ],
    "drone-rotors": lambda k, R, target: [first(lambda n: at_least(k, n, R) >= target)],
    "paths-and-cuts": lambda names: [
        lettered(names, "abc", "ade"),
        lettered(names, "a", "bd", "be", "cd", "ce"),
    ],
    "shared-controller": lambda control, drive, manual: [
        states(["cx", "cy", "m"], c=control, x=drive, y=drive, m=manual)
    ],
    "unequal-bridge": lambda strong, weak, tie: [
        states(BRIDGE, a=strong, b=weak, c=weak, d=strong, e=e) for e in (1, tie)
    ],
    "one-way-bridge": lambda names: [
        lettered(names, "ac", "bd", "aed"),
        "1 - (1-R^2)^2 + R^3 (1-R)^2",
    ],
    "one-upgrade": lambda valve, old, new: [valve * (1 - new), "valve"],
    "fleet-of-trucks": lambda n, years, f: [f / (n * years * 365 * 24), exp(-f / (n * years))],
    "relay-test": lambda n, times, t: [
        n * t - sum(t - x for x in times),
        (n * t - sum(t - x for x in times)) / len(times),
        "f/(S + nt - ft)",
    ],
    "mttf-bounds": lambda r, total: [
        optimize.brentq(lambda m: stats.poisson.cdf(r, total / m) - 0.05, 1, 1e6),
        "such tests",
    ],
    "clean-test": lambda n, t, level: [stats.chi2.ppf(level, 2) / (2 * n * t)],
    "plan-a-test": lambda mttf, hours, level: [
        (n := first(lambda k: exp(-k * hours / mttf) <= 1 - level)),
        exp(-hours / (3 * mttf)) ** n,
    ],
    "motor-coils": lambda counts, width: [
        counts[2] / 150 / width,
        counts[2] / sum(counts[2:]) / width,
        sum(counts[:3]) / 150,
        sum(counts[3:]) / 150,
        np.repeat(np.arange(0.5, 5), counts).mean() * width,
    ],
    "pumps-in-the-field": lambda n, gone: [(n - 1) / n * (n - gone - 3) / (n - gone - 1)],
    "read-the-plot": lambda early, late: [
        (shape := log(log(0.5) / log(0.95)) / log(late / early)),
        early / stats.weibull_min.ppf(0.05, shape),
    ],
    "likelihood": lambda r, total: [
        "r ln(λ) - λT",
        2 - 2 * r * stats.expon.logpdf(total / r, scale=total / r),
    ],
    "set-a-warranty": lambda shape, scale, share: [
        stats.weibull_min.ppf(share, shape, scale=scale),
        "cannot tell",
    ],
    "three-steps": lambda early, useful, hours: [
        exp(-100 * early) * exp(-2900 * useful) * exp(-0.0008 * (hours - 3000))
    ],
    "two-causes": lambda rate, scale, hours: [
        "λ + 2t/η^2",
        exp(-rate * hours - (hours / scale) ** 2),
    ],
    "burn-in-gain": lambda scale, trial, warranty: [
        1 - exp(sqrt(trial / scale) - sqrt((trial + warranty) / scale)),
        "Nothing",
    ],
    "bottom-of-the-tub": lambda a, b: [
        optimize.brentq(lambda t: b - a / (t + 100) ** 2, 0, 1e6),
        "a ln(t+100) - a ln(100) + 0.5bt^2",
    ],
    "replace-or-wait": lambda longest, age, failure: [
        2 * failure / longest,
        (100 + (failure - 100) * age / longest) / area(lambda t: 1 - t / longest, age),
    ],
    "lift": lambda mttf, mttr, t: [
        linalg.expm(t * np.array([[-1 / mttf, 1 / mttf], [1 / mttr, -1 / mttr]]))[0, 0],
        exp(-t / mttf),
    ],
    "read-the-arrows": lambda a, b, c, d: [
        f"{a}P1 - {b}P2 - {c}P2",
        1 / (1 + c / b),
        (a + b + c) / (a * b),
    ],
    "repair-and-restart": lambda up, repair, restart: [up / (up + repair + restart), "same"],
    "pair-with-one-crew": lambda rate, repair: [
        "2λ^2/(μ^2 + 2λμ + 2λ^2)",
        8760 * in_a_row([2 * rate, rate], [repair] * 2)[2],
    ],
    "service-contract": lambda rate, goal: [1 / (2 * rate**2 * goal - 3 * rate)],
    "count-the-states": lambda n, spare: [2**n, sum(i.bit_count() <= spare for i in range(2**n))],
    "two-cables": lambda rate, added: ["(3+x)/(2λ(1+x))", (3 + added) / (2 * rate * (1 + added))],
    "who-goes-first": lambda quick, slow, rate: [
        1 / slow,
        "leave the reliability" if quick > slow else None,
    ],
    "doubtful-switch": lambda rate, repair, stuck: [
        (rate * (2 - stuck) + repair) / (rate * (rate + stuck * repair)),
        "1/q/λ",
    ],
    "how-many-crews": lambda rate, repair, allowed: [
        ferries_down(rate, repair, 1),
        first(lambda crews: ferries_down(rate, repair, crews) <= allowed, 1),
    ],
    "one-small-step": lambda rate, repair, h: [rate * h * (1 - (rate + repair) * h / 2)],
    "back-from-laplace": lambda a, b: [f"{a}(e^(-{a}t) - e^(-{b}t))/({b}-{a})", "Eigen"],
    "set-the-clock": lambda rate, repair, t: [
        rate + repair,
        stats.poisson.sf(2, (rate + repair) * t),
    ],
    "end-point-error": lambda scale, step: [1 - exp(-1.5 * (step / scale) ** 3)],
    "enough-runs": lambda F, share: [(stats.bernoulli.std(F) / (share * F)) ** 2],
    "rate-from-a-target": lambda R, t: [
        optimize.brentq(lambda x: exp(-x * t) - R, 0, 1, xtol=1e-16)
    ],
    "audit-a-report": lambda mttf, horizon: [
        "(1-e^(-λT))/λ",
        area(lambda t: exp(-t / mttf), horizon),
        "R = 0.9990",
    ],
    "lone-pump": lambda rate, mttr, factor: [
        (
            m := np.linalg.solve(
                [[2 * rate, -2 * rate], [-1 / mttr, 1 / mttr + factor * rate]], [1, 1]
            )[0]
        ),
        1 - exp(-87600 / m),
    ],
    "use-a-sensitivity": lambda rate, repair, cut: [2 * cut * round(repair / (rate + repair), 2)],
    "switch-specification": lambda rate, t, ratio: [
        stats.poisson.pmf(1, rate * t) ** -1
        * (float(f"{ratio * stats.poisson.sf(1, rate * t):.2g}") - stats.poisson.sf(1, rate * t))
    ],
}
