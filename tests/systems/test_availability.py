"""Block diagrams with repair, against chains, closed forms and Laplace transforms."""

import mpmath
import numpy as np
import pytest
import sympy
from scipy import stats

import relkit as rk

t, lam, mu = sympy.symbols("t lambda mu", positive=True)


def unit(name, rate, repair):
    return rk.Component(name, rk.Exponential(rate), repair=rk.Exponential(repair))


a, b, c, d = unit("a", 0.02, 0.5), unit("b", 0.05, 0.2), unit("c", 0.01, 0.1), unit("d", 0.1, 1)


@pytest.mark.parametrize(
    "system",
    [
        a,
        rk.k_of_n(2, a, b, c, d),
        rk.parallel(rk.series(a, b), rk.series(a, c), rk.Exponential(0.03)),
        rk.series(d, rk.standby(a, b, dormant_rate=0.01, switch_failure=0.1)),
        rk.network([(1, 2, a), (2, 3, b), (1, 3, c), (2, 3, d)], 1, 3),
    ],
)
def test_it_agrees_with_the_whole_chain(system):
    chain, times = rk.MarkovChain.from_system(system), [0, 1, 30, 500]
    assert system.availability(times) == pytest.approx(chain.availability(times), rel=1e-8)
    assert system.unavailability(30) == pytest.approx(chain.unavailability(30), rel=1e-7)
    assert system.steady_availability() == pytest.approx(chain.steady_availability())


def test_size_is_no_limit():
    fleet = rk.k_of_n(480, [unit(i, 0.01, 0.24) for i in range(500)])
    assert fleet.steady_availability() == pytest.approx(stats.binom.sf(479, 500, 0.96))


def test_symbols_give_the_textbook_forms():
    pair = rk.parallel(unit("a", lam, mu), unit("b", lam, mu))
    assert sympy.simplify(pair.steady_unavailability() - (lam / (lam + mu)) ** 2) == 0
    value = unit("a", 0.02, mu).availability(7).subs(mu, 0.5)
    assert value == pytest.approx(a.availability(7))


@pytest.mark.parametrize("repair_scale", [0.5, 20])
def test_other_distributions_agree_with_the_laplace_transform(repair_scale):
    def transform(s):
        f, g = (1 + 100 * s) ** -2.5, (1 + repair_scale * s) ** -2
        return f * (1 - g) / (s * (1 - f * g))

    pump = rk.Component("pump", rk.Gamma(2.5, 100), repair=rk.Gamma(2, repair_scale))
    times = [3, 80, 400, 5000]
    expected = [float(mpmath.invertlaplace(transform, time)) for time in times]
    assert pump.unavailability(times) == pytest.approx(expected, rel=3e-5)
    assert pump.steady_availability() == pytest.approx(250 / (250 + 2 * repair_scale))


def test_no_repair_is_pointed_out():
    with pytest.warns(UserWarning, match="No unit has a repair"):
        assert rk.series(rk.Exponential(1), 0.9).steady_availability() == 0


@pytest.mark.parametrize(
    "law",
    [
        stats.expon(scale=50),
        stats.weibull_min(2, 5, 80),
        stats.lognorm(0.5, scale=40),
        stats.fisk(3, scale=60),
        stats.gamma(a=2, scale=30),
        stats.uniform(10, 90),
    ],
)
def test_a_scipy_distribution_is_a_life(law):
    system, times = rk.series(law, 1.0), np.array([2.0, 20, 70])
    assert system.reliability(times) == pytest.approx(law.sf(times))
    assert system.hazard(times) == pytest.approx(law.pdf(times) / law.sf(times))
    assert system.mttf() == pytest.approx(law.mean())
    assert rk.standby(law, law).mttf() == pytest.approx(2 * law.mean())
    assert rk.burn_in(law, 20).reliability(50) == pytest.approx(law.sf(70) / law.sf(20))
    assert rk.Component("x", law, repair=law).steady_availability() == pytest.approx(0.5)


@pytest.mark.parametrize("law", [stats.poisson(3), stats.expon])
def test_other_scipy_objects_are_refused(law):
    with pytest.raises(TypeError, match="continuous distribution"):
        rk.series(law)


def test_plot_takes_a_list_and_finds_the_end_for_a_chain():
    chain = rk.MarkovChain.from_system(rk.parallel(a, b))
    (axes,) = rk.plot([a, stats.fisk(3, scale=60), chain]).axes
    assert axes.get_legend().get_texts()[0].get_text() == "a"
    assert 1e-3 < chain.reliability(axes.get_xlim()[1]) < 0.01
    for model in (chain, rk.parallel(a, b)):
        assert 10 < rk.plot(model, "availability").axes[0].get_xlim()[1] < 40


@pytest.mark.parametrize(
    ("life", "repair", "time"),
    [((168, 1), (4, 0.5), 43800), ((168, 1), (4, 0.5), 8770), ((24, 0.5), (1, 0.1), 8760)],
)
def test_regular_cycles_agree_with_sums_of_normals(life, repair, time):
    n = np.arange(1, 2000)

    def by_then(repairs):
        spread = np.sqrt(n * life[1] ** 2 + repairs * repair[1] ** 2)
        return stats.norm.cdf(time, n * life[0] + repairs * repair[0], spread)

    found = rk.Component("a", rk.Normal(*life), rk.Normal(*repair)).unavailability(time)
    assert found == pytest.approx((by_then(n - 1) - by_then(n)).sum(), rel=3e-5)


@pytest.mark.parametrize(
    ("law", "accidents"),
    [
        (stats.uniform(166, 4), 0),
        (stats.weibull_min(150, scale=168.6), 0),
        (stats.gamma(20_000, scale=0.0084), 0),
        (stats.norm(168, 1), 5e-5),  # a large variance, and yet a ripple
    ],
)
def test_other_regular_cycles_agree_with_simulation(law, accidents):
    repair, time, runs = stats.uniform(3, 2), 17_200, 20_000
    rng = np.random.default_rng(1)
    repairs = repair.rvs((runs, 110), random_state=rng)
    life, lives = law, law.rvs(repairs.shape, random_state=rng)
    if accidents:
        life = rk.series(law, rk.Exponential(accidents))
        lives = np.minimum(lives, rng.exponential(1 / accidents, lives.shape))
    ends = np.cumsum(lives + repairs, axis=1)
    share = ((ends - repairs <= time) & (time < ends)).sum() / runs
    found = rk.Component("a", life, repair).unavailability(time)
    assert found == pytest.approx(share, abs=4 * np.sqrt(share / runs))


def test_a_ripple_that_is_out_of_reach_is_refused_and_one_that_has_died_is_not():
    clock = rk.Component("a", rk.Normal(168, 0.01), rk.Normal(4, 0.01))
    with pytest.raises(ValueError, match="so regular"):
        clock.unavailability(1e7)
    assert clock.steady_unavailability() == pytest.approx(4 / 172)
    pump = rk.Component("a", rk.Normal(168, 10), rk.Normal(4, 0.5))
    assert pump.unavailability(1e7) == pytest.approx(4 / 172, rel=3e-5)
