"""Sheet 08's later exercises again, from their statements, with nothing from relkit."""

import numpy as np
from scipy import stats

LAMP_FAILURES = {
    "falls": {200: (40, 40, 36), 250: (50, 50, 45), 300: (60, 60, 54)},
    "rises": {200: (8, 48, 115), 250: (10, 60, 144), 300: (12, 72, 173)},
    "stays level": {200: (20, 36, 58), 250: (25, 45, 72), 300: (30, 54, 86)},
}


def uneven_inspections(n, trend):
    a, b, c = LAMP_FAILURES[trend][n]
    first, last = a / n / 100, c / (n - a - b) / 400
    return [last, "rises" if last > 1.2 * first else "falls" if last < first / 1.2 else "level"]


def check_the_staircase(wrong, n):
    data = stats.CensoredData([14, 31, 31, 52], right=[6, 20, 25] + [60] * (n - 7))
    return [str([14, 31, 52][wrong - 1]), float(stats.ecdf(data).sf.evaluate(55))]


def which_family(best, base):
    gains = {"Weibull": (6.2, 3.4), "lognormal": (2.7, 5.9), "none": (1.3, 1.1)}[best]
    aic = 2 * np.array([1, 2, 2]) - 2 * (base + np.array([0, *gains]))
    winner = ["exponential", "Weibull", "lognormal"][aic.argmin()]
    return [aic[0] - aic[1], winner if np.ptp(aic) > 2 else "cannot tell"]


def seal_test(times, n):
    F = (np.array([1, 5]) - 0.3) / (n + 0.4)
    slope, height = np.polyfit(np.log([times[0], times[4]]), np.log(-np.log(1 - F)), 1)
    scale = np.exp(-height / slope)
    life = stats.weibull_min(slope, scale=scale)
    return [F[1], slope, scale, life.ppf(0.1), life.sf(1100) / life.sf(800)]


def does_it_fit(observed, location):
    test = stats.chisquare(observed, [10, 20, 25, 20, 15, 10], ddof=3)
    verdict = "test rejects" if test.pvalue < 0.05 else "does not reject"
    return [test.statistic, 6 - 1 - 3, verdict, stats.weibull_min.sf(600, 2, location, 500)]


BY_HAND = {
    "does-it-fit": does_it_fit,
    "uneven-inspections": uneven_inspections,
    "check-the-staircase": check_the_staircase,
    "contactors-on-paper": lambda shape, scale: [scale, f"about {shape}"],
    "which-family": which_family,
    "seal-test": seal_test,
}
