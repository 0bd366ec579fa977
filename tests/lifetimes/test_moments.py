"""Means and variances, against SciPy's distributions and its quadrature."""

import numpy as np
import pytest
import sympy
from pytest import approx
from scipy import integrate, stats
from sympy import Piecewise, exp, log, pi, sqrt

import relkit as rk

t, a, b = sympy.symbols("t a b", positive=True)


def moments(life):
    return life.mttf(), life.variance()


def by_quadrature(R, end, points=None):
    def area(power):
        return integrate.quad(lambda x: x**power * R(x), 0, end, points=points, limit=2000)[0]

    return area(0), 2 * area(1) - area(0) ** 2


@pytest.mark.parametrize(
    ("family", "values", "law"),
    [
        (rk.Exponential, [0.02], stats.expon(scale=50)),
        (rk.Weibull, [0.7, 50], stats.weibull_min(0.7, scale=50)),
        (rk.Weibull, [30, 50, 20], stats.weibull_min(30, 20, 50)),
        (rk.Rayleigh, [50], stats.rayleigh(scale=50)),
        (rk.Gamma, [2.5, 50], stats.gamma(2.5, scale=50)),
        (rk.Lognormal, [2, 1.5], stats.lognorm(1.5, scale=np.exp(2))),
        (rk.Normal, [1000, 50], stats.norm(1000, 50)),
        (rk.Uniform, [20, 50], stats.uniform(20, 30)),
        (rk.Beta, [2, 3.5, 50], stats.beta(2, 3.5, scale=50)),
    ],
)
def test_a_family_alone_in_a_system_and_in_symbols(family, values, law):
    symbols = sympy.symbols(f"x:{len(values)}", positive=True)
    written = family(*symbols).variance().subs(dict(zip(symbols, values, strict=True)))
    assert float(written) == approx(law.var(), rel=1e-10)
    assert family(*values).standard_deviation() == approx(law.std(), rel=1e-10)
    in_series = rk.series(family(*values), rk.Exponential(0))
    assert moments(in_series) == approx(law.stats(), rel=1e-9)


def test_a_narrow_life_keeps_its_digits():
    assert rk.series(rk.Normal(1e6, 1), rk.Exponential(0)).variance() == approx(1, rel=1e-9)
    assert rk.series([rk.Normal(1e9, 1)] * 2).variance() == approx(1 - 1 / np.pi, rel=1e-6)
    assert rk.Weibull(1e9, 1e9).variance() == approx(np.pi**2 / 6, rel=1e-8)


@pytest.mark.parametrize(
    ("life", "law"),
    [
        (rk.Normal(100, 60), stats.norm(100, 60)),
        (rk.Gumbel(100, 60), stats.gumbel_l(100, 60)),
        (rk.Gumbel(-20, 60), stats.gumbel_l(-20, 60)),
    ],
)
def test_what_lies_before_zero_counts_as_failed_at_zero(life, law):
    expected = by_quadrature(law.sf, 800)
    assert moments(life) == approx(expected, rel=1e-9)
    assert life.time_to_reliability(0.99) == life.sample(500, seed=1).min() == 0
    x = sympy.Symbol("x", real=True)
    written, values = type(life)(x, b), dict(zip((x, b), law.args, strict=True))
    assert [float(m.subs(values)) for m in moments(written)] == approx(expected, rel=1e-9)
    assert written.time_to_reliability(0.99).subs(values) == 0


def test_a_scipy_life_is_cut_at_zero_too():
    law = stats.logistic(100, 40)
    with pytest.warns(UserWarning, match="before t = 0"):
        life = rk.Component("a", law).life
    assert moments(life) == approx(by_quadrature(law.sf, 2000), rel=1e-9)


def test_a_negligible_early_tail_leaves_the_plain_moments():
    assert moments(rk.Normal(1000, 100)) == (1000, 10_000)
    assert rk.Gumbel(1000, 10).mttf() == stats.gumbel_l(1000, 10).mean()


def test_the_long_run_uses_the_mean_of_the_cut_life():
    unit = rk.Component("a", rk.Normal(100, 60), rk.Normal(10, 8))
    assert unit.steady_unavailability() == approx(0.0932, abs=5e-5)


@pytest.mark.parametrize(
    ("measure", "formula", "law"),
    [
        ("density", t**2 * exp(-t) / 2, stats.gamma(3)),
        ("density", t**20 * exp(-t) / sympy.factorial(20), stats.gamma(21)),
        ("density", t * exp(-t / 1e6) / 1e12, stats.gamma(2, scale=1e6)),
        ("density", exp(-sqrt(t)) / (2 * sqrt(t)), stats.weibull_min(0.5)),
        ("density", 10 * t**9 * exp(-(t**10)), stats.weibull_min(10)),
        ("density", exp(-(log(t) ** 2) / 8) / (2 * t * sqrt(2 * pi)), stats.lognorm(2)),
        ("density", Piecewise((0, t < 5), (375 / t**4, True)), stats.pareto(3, scale=5)),
        ("density", 2.1 / (1 + t) ** 3.1, stats.lomax(2.1)),
        ("density", 2 / (1 + t) ** 3, stats.lomax(2)),
        ("density", 0.1 / (1 + t) ** 1.1, stats.lomax(0.1)),
        ("density", 2 / (pi * (1 + t**2)), stats.halfcauchy()),
        ("hazard", t / (1 + t), stats.gamma(2)),
        ("hazard", 2 / (1 + t), stats.lomax(2)),
        ("reliability", (1 + t) ** -3, stats.lomax(3)),
    ],
)
def test_a_life_from_a_formula(measure, formula, law):
    life, times = rk.lifetime(**{measure: formula}), law.isf([0.9, 0.1, 1e-5])
    assert moments(life) == approx(law.stats(), rel=1e-9)
    assert life.reliability(times) == approx(law.sf(times), rel=1e-9)


def test_a_gamma_density_serves_in_a_system():
    pair = rk.parallel([rk.lifetime(density=t**2 * exp(-t) / 2)] * 2)
    expected = by_quadrature(lambda x: 1 - stats.gamma.cdf(x, 3) ** 2, 60)
    assert moments(pair) == approx(expected, rel=1e-9)


def test_a_moment_that_does_not_exist_is_infinite():
    assert moments(rk.parallel(rk.Exponential(0), rk.Exponential(1))) == (np.inf, np.inf)
    assert rk.Component("a", stats.invweibull(0.4)).mttf() == np.inf
    assert moments(rk.Component("a", stats.fisk(2))) == approx((np.pi / 2, np.inf))


def test_a_rational_hazard_has_its_textbook_density():
    assert rk.lifetime(hazard=t / (1 + t)).density(t) == t * exp(-t)
    assert rk.lifetime(hazard=t**2 / (2 + 2 * t + t**2)).density(t) == t**2 * exp(-t) / 2
    assert rk.lifetime(hazard=a / (b + t)).reliability(t) == (1 + t / b) ** -a


@pytest.mark.parametrize("shape", [0.5, 2, 3.5])
@pytest.mark.parametrize(
    ("density", "family"),
    [
        (a * b**a / (t + b) ** (a + 1), stats.lomax),
        (Piecewise((0, t < b), (a * b**a / t ** (a + 1), True)), stats.pareto),
        (t ** (a - 1) * exp(-t / b) / (sympy.gamma(a) * b**a), stats.gamma),
    ],
    ids=["Lomax", "Pareto", "gamma"],
)
def test_moments_in_symbols(density, family, shape):
    found = [float(x.subs({a: shape, b: 7})) for x in moments(rk.lifetime(density=density))]
    assert found == approx(family(shape, scale=7).stats(), rel=1e-12)


def test_lives_made_of_other_lives():
    wear = rk.Weibull(2, 100)
    assert rk.standby(wear, wear).variance() == approx(2 * stats.weibull_min(2, 0, 100).var())
    shifts = rk.lifetime(hazard=Piecewise((0.2, sympy.Mod(t, 24) < 8), (0.01, True)))
    corners = np.sort(np.r_[24:500:24, 8:500:24])
    for life in (rk.bathtub(0.01, 8, 48), rk.burn_in(wear, 50), shifts):
        assert moments(life) == approx(by_quadrature(life.reliability, 504, corners), rel=1e-7)


def test_a_fixed_probability_has_no_variance():
    with pytest.raises(ValueError, match="no such thing as a variance"):
        rk.series(0.9, 0.8).variance()
