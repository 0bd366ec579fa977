"""Sheet 07's later exercises again, from their statements, with nothing from relkit."""

from math import exp

from scipy import optimize, stats

from tests.bank.by_hand.common import at_least


def poisson_mean(r, chance):
    """The mean at which r failures or fewer have this chance. It needs no chi-square."""
    return optimize.brentq(lambda mean: stats.poisson.cdf(r, mean) - chance, 0, 50)


def inverter_log(now, r):
    last_seen = {
        2: [now, 2600, 5500, 6100, now, now, now],
        3: [now, 2600, 5500, 6100, 4300, now, now],
        4: [7400, 2600, 5500, 6100, 4300, now, now],
    }[r]
    total = sum(last_seen) - (500 + 1200 + 2000 + 3500 + 5000)
    return [total, r / total]


def allow_a_failure(mttf, r, better):
    mean = poisson_mean(r, 0.1)
    return [mean * mttf, stats.poisson.cdf(r, mean / better)]


def dosing_station(times, n, needed):
    r, total = len(times), 2000 * n - sum(2000 - t for t in times)
    return [
        r / total,
        poisson_mean(r, 0.1) / total,
        {1: "p3 & c | c & (p2 | p1)", 2: "(p1 | p2) & (p2 | p3) & (p1 | p3) & c"}[needed],
        0.98 * at_least(needed, 3, exp(-1500 * r / total)),
    ]


def airbag_inflators(R, C, fired):
    return [
        next(n for n in range(1000) if 1 - C >= R**n),
        stats.binomtest(fired, fired, alternative="greater").proportion_ci(C).low,
    ]


BY_HAND = {
    "inverter-log": inverter_log,
    "check-the-report": lambda wrong, n, t: [f"Line {wrong}", exp(-3000 / (900 + (n - 3) * t))],
    "big-short-test": lambda n, t, scale: [
        n * t / poisson_mean(0, 0.1),
        "Almost nothing",
        stats.weibull_min.sf(3000, 3, scale=scale),
    ],
    "allow-a-failure": allow_a_failure,
    "dosing-station": dosing_station,
    "airbag-inflators": airbag_inflators,
}
