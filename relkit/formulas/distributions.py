"""Life distributions, and counts of failures."""

import numpy as np
import sympy
from scipy import special
from sympy import binomial, exp, factorial, log, pi, sqrt

from relkit._base.language import later
from relkit._base.numerics import moments
from relkit.formulas._machinery.formula import Formula
from relkit.formulas._machinery.inputs import (
    TIME,
    Input,
    amount,
    chance,
    sample_size,
    size,
    tally,
)
from relkit.formulas._machinery.symbols import (
    Phi,
    R,
    alpha,
    beta,
    i,
    lam,
    mu,
    n,
    named,
    p,
    sigma,
    t,
    x,
)
from relkit.formulas.functions import VARIANCE

f, h, gamma = named("f"), named("h"), named("gamma")

_RATE = amount(lam, later("failure rate"), 0.02)
_SHAPE = size(beta, later("shape"), 2)
_SCALE = size(alpha, later("scale"), 1000)

CONSTANT = later("The failure rate does not change with age.")
POWER_LAW = later("The hazard is a power of age.")
STREAM = later("A constant rate, and each failed unit is replaced at once.")

exponential_density = Formula(
    later("Exponential density"),
    f,
    lambda: lam * exp(-lam * t),
    lambda rate, t: rate * np.exp(-rate * t),
    rate=_RATE,
    t=TIME,
    assumes=CONSTANT,
    source="Moras, eq. 3.48",
)

exponential_hazard = Formula(
    later("Exponential hazard"),
    h,
    lambda: lam,
    lambda rate: rate,
    rate=_RATE,
    assumes=CONSTANT,
    source="Moras, eq. 3.49",
)

exponential_reliability = Formula(
    later("Exponential reliability"),
    R,
    lambda: exp(-lam * t),
    lambda rate, t: np.exp(-rate * t),
    rate=_RATE,
    t=TIME,
    assumes=CONSTANT,
    source=later("Moras, eq. 3.50; board notes"),
)

exponential_mttf = Formula(
    later("Exponential mean life"),
    named(r"\mathrm{MTTF}"),
    lambda: 1 / lam,
    lambda rate: 1 / rate,
    rate=size(lam, later("failure rate"), 0.02),
    assumes=CONSTANT,
    source=later("Moras, eq. 3.47 applied to eq. 3.50"),
)

exponential_variance = Formula(
    later("Exponential variance"),
    VARIANCE,
    lambda: 1 / lam**2,
    lambda rate: 1 / np.square(rate),
    rate=size(lam, later("failure rate"), 0.02),
    assumes=CONSTANT,
    source=later("The variance from R, applied to Moras, eq. 3.50"),
)

weibull_hazard = Formula(
    later("Weibull hazard"),
    h,
    lambda: beta * t ** (beta - 1) / alpha**beta,
    lambda shape, scale, t: shape / scale * np.power(t / scale, shape - 1),
    shape=_SHAPE,
    scale=_SCALE,
    t=TIME,
    assumes=POWER_LAW,
    source="Moras, eq. 3.56",
)

weibull_reliability = Formula(
    later("Weibull reliability"),
    R,
    lambda: exp(-((t / alpha) ** beta)),
    lambda shape, scale, t: np.exp(-np.power(t / scale, shape)),
    shape=_SHAPE,
    scale=_SCALE,
    t=TIME,
    assumes=POWER_LAW,
    source="Moras, eq. 3.57",
)

weibull_density = Formula(
    later("Weibull density"),
    f,
    lambda: beta * t ** (beta - 1) / alpha**beta * exp(-((t / alpha) ** beta)),
    lambda shape, scale, t: weibull_hazard(shape, scale, t) * weibull_reliability(shape, scale, t),
    shape=_SHAPE,
    scale=_SCALE,
    t=TIME,
    assumes=POWER_LAW,
    source="Moras, eq. 3.55",
)

weibull_mttf = Formula(
    later("Weibull mean life"),
    named(r"\mathrm{MTTF}"),
    lambda: alpha * sympy.gamma(1 + 1 / beta),
    lambda shape, scale: scale * special.gamma(1 + 1 / shape),
    shape=_SHAPE,
    scale=_SCALE,
    assumes=later("Γ is the gamma function, which extends the factorial: Γ(n + 1) = n!."),
    source=later("Moras, eq. 3.47 applied to eq. 3.57"),
)

weibull_variance = Formula(
    later("Weibull variance"),
    VARIANCE,
    lambda: alpha**2 * (sympy.gamma(1 + 2 / beta) - sympy.gamma(1 + 1 / beta) ** 2),
    lambda shape, scale: moments.weibull_variance(shape, scale),
    shape=_SHAPE,
    scale=_SCALE,
    assumes=later("A location moves every life by the same amount, and so plays no part."),
    source=later("The variance from R, applied to Moras, eq. 3.57"),
)

weibull_reliability_with_location = Formula(
    later("Weibull reliability, with a location"),
    R,
    lambda: exp(-(((t - gamma) / alpha) ** beta)),
    lambda shape, scale, location, t: np.exp(-np.power((t - location) / scale, shape)),
    shape=_SHAPE,
    scale=_SCALE,
    location=amount(gamma, later("location: the age before which no unit fails"), 200),
    t=amount(t, later("time"), 700),
    requires={
        later("t cannot be before the location. Until then, R is 1"): lambda location, t: (
            t >= location
        )
    },
    assumes=later("No unit fails before the location. After it, the hazard is a power of t − γ."),
    source=later("Moras, eq. 3.57, with t − γ in place of t"),
)

weibull_b10 = Formula(
    later("Weibull B10 life: the age by which 10 % have failed"),
    named("B_10"),
    lambda: alpha * (-1 * log(sympy.Float(0.9))) ** (1 / beta),
    lambda shape, scale: scale * np.power(-np.log(0.9), 1 / shape),
    shape=_SHAPE,
    scale=_SCALE,
    assumes=POWER_LAW,
    source=later("Moras, eq. 3.57, solved for t"),
)

normal_density = Formula(
    later("Normal density"),
    f,
    lambda: exp(-1 * (x - mu) ** 2 / (2 * sigma**2)) / (sigma * sqrt(2 * pi)),
    lambda mean, sd, x: np.exp(-np.square((x - mean) / sd) / 2) / (sd * np.sqrt(2 * np.pi)),
    mean=Input(mu, later("mean"), 1000),
    sd=size(sigma, later("standard deviation"), 100),
    x=Input(x, later("the value, such as a time"), 1100),
    assumes=later("As a life, the mean should be several standard deviations above 0."),
    source="Moras, eq. 3.53",
)

normal_reliability = Formula(
    later("Normal reliability"),
    R,
    lambda: Phi(-1 * (t - mu) / sigma),
    lambda mean, sd, t: special.ndtr((mean - t) / sd),
    mean=Input(mu, later("mean"), 1000),
    sd=size(sigma, later("standard deviation"), 200),
    t=amount(t, later("time"), 1200),
    assumes=later("As a life, the mean should be several standard deviations above 0."),
    source=later("Moras, eq. 3.53, integrated"),
)

lognormal_reliability = Formula(
    later("Lognormal reliability"),
    R,
    lambda: Phi(-1 * (log(t) - mu) / sigma),
    lambda mu, sigma, t: special.ndtr(-(np.log(t) - mu) / sigma),
    mu=Input(mu, later("mean of ln T"), 9.65),
    sigma=size(sigma, later("standard deviation of ln T"), 0.1053),
    t=amount(t, later("time"), 20000),
    assumes=later("ln T is normal. Φ is the standard normal distribution function."),
    source="Cancho",
)

binomial_probability = Formula(
    later("Binomial probability"),
    named("P(X = i)"),
    lambda: binomial(n, i) * p**i * (1 - p) ** (n - i),
    lambda i, n, p: (
        np.exp(special.xlogy(i, p) + special.xlog1py(n - i, -p) - special.betaln(i + 1, n - i + 1))
        / (n + 1)
    ),
    i=tally(i, later("number of times that the event happens"), 2),
    n=sample_size(n, later("number of trials"), 10),
    p=chance(p, later("probability of the event in each trial"), 0.1),
    requires={later("i cannot be above n"): lambda i, n: i <= n},
    assumes=later("Independent trials with the same probability."),
    source="Cancho",
)

binomial_cdf = Formula(
    later("Binomial distribution function"),
    named("F_B"),
    lambda: sympy.Sum(binomial(n, i) * p**i * (1 - p) ** (n - i), (i, 0, x)),
    lambda x, n, p: np.where(x < n, special.betaincc(x + 1, n - x, p), 1),
    x=tally(x, later("the most times that the event may happen"), 2),
    n=sample_size(n, later("number of trials"), 10),
    p=chance(p, later("probability of the event in each trial"), 0.1),
    requires={later("x cannot be above n"): lambda x, n: x <= n},
    assumes=later("Independent trials with the same probability."),
    source="Cancho",
)

poisson_probability = Formula(
    later("Poisson probability"),
    named("P(X = x)"),
    lambda: (lam * t) ** x * exp(-lam * t) / factorial(x),
    lambda x, rate, t: np.exp(special.xlogy(x, rate * t) - rate * t - special.gammaln(x + 1)),
    x=tally(x, later("number of failures"), 2),
    rate=_RATE,
    t=TIME,
    assumes=STREAM,
    source="Moras, eq. 3.51",
)

poisson_mean = Formula(
    later("Mean of a Poisson count"),
    mu,
    lambda: lam * t,
    lambda rate, t: rate * t,
    rate=_RATE,
    t=TIME,
    assumes=STREAM,
    source=later("Moras, eqs. 3.52 and 3.54, the latter corrected"),
)

poisson_sd = Formula(
    later("Standard deviation of a Poisson count"),
    sigma,
    lambda: sqrt(lam * t),
    lambda rate, t: np.sqrt(rate * t),
    rate=_RATE,
    t=TIME,
    assumes=STREAM,
    source=later("Moras, eqs. 3.52 and 3.54, the latter corrected"),
)

poisson_normal_approximation = Formula(
    later("Normal approximation to a Poisson count"),
    named(r"P(X \le x)"),
    lambda: Phi((x + sympy.S.Half - lam * t) / sqrt(lam * t)),
    lambda x, rate, t: special.ndtr((x + 0.5 - rate * t) / np.sqrt(rate * t)),
    relation=r"\approx",
    x=tally(x, later("number of failures"), 35),
    rate=_RATE,
    t=amount(t, later("time"), 1500),
    assumes=later("λt is about 10 or more. The half is added because a count is whole."),
    source=later("Moras, eq. 3.54, corrected, and with the half added"),
)
