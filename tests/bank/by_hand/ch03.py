"""Sheet 03's answers again, from the statements, with nothing from relkit."""

from math import exp, log

from scipy import optimize, stats

FAMILIES = ["Lognormal", "Exponential", "Normal", "Weibull", "Gamma"]


def root(function, low, high):
    return optimize.brentq(function, low, high, xtol=1e-12)


def repairs(median, sigma, limit):
    time = stats.lognorm(sigma, scale=median)
    return [log(time.median()), time.sf(limit), time.ppf(0.95)]


def belt(scale, early):
    return [scale, root(lambda shape: exp(-((1500 / scale) ** shape)) - early, 0.1, 10)]


def bearing(line, age, more):
    life = stats.weibull_min(2, scale=5000)
    return [f"Line {line}", life.sf(age + more) / life.sf(age)]


def gearboxes(shape, b10, years, n):
    scale = root(lambda scale: stats.weibull_min.cdf(b10, shape, scale=scale) - 0.1, 1, 100)
    life = stats.weibull_min(shape, scale=scale)
    return [scale, life.mean(), life.cdf(years), stats.binom.cdf(1, n, life.cdf(years))]


def spring(shape, scale, location, t):
    life = stats.weibull_min(shape, location, scale)
    return [life.sf(t), life.mean(), life.std()]


BY_HAND = {
    "valve-spring": spring,
    "pick-a-family": lambda first, step, count: [
        FAMILIES[first],
        FAMILIES[(first + step) % 5],
        "Poisson" if count else "Binomial",
    ],
    "lognormal-repairs": repairs,
    "belt-curve": belt,
    "used-bearing-audit": bearing,
    "gearbox-fleet": gearboxes,
}
