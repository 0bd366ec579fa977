"""How often and how long a block diagram is down, against chains and hand formulas."""

import random
from math import inf

import mpmath
import numpy as np
import pytest
import sympy
from scipy import integrate, stats

import relkit as rk
from tests.helpers import close, random_system

t, lam, mu = sympy.symbols("t lambda mu", positive=True)
pytestmark = pytest.mark.filterwarnings("ignore:All .* places")


def unit(name, rate, repair):
    return rk.Component(name, rk.Exponential(rate), repair=rk.Exponential(repair))


def two_states(rate, repair):
    return rk.MarkovChain({("up", "down"): rate, ("down", "up"): repair}, up=["up"])


a, b, c, d = unit("a", 0.02, 0.5), unit("b", 0.05, 0.2), unit("c", 0.01, 0.1), unit("d", 0.1, 1)


def assert_same_outages(system, chain):
    assert system.failure_frequency() == pytest.approx(chain.failure_frequency(), rel=1e-9)
    assert system.mean_down_time() == close(chain.mean_down_time())
    assert system.steady_availability() == pytest.approx(chain.steady_availability(), rel=1e-9)
    assert system.availability(40) == close(chain.availability(40), 1e-8)
    assert system.mean_availability(40) == close(chain.mean_availability(40), 1e-8)


@pytest.mark.parametrize("seed", range(15))
def test_random_systems_agree_with_their_chains(seed):
    units = [a, b, c, d, rk.Component("e", rk.Exponential(0.03))]
    system, _ = random_system(random.Random(seed), units)
    assert_same_outages(rk.series(system, a), rk.MarkovChain.from_system(rk.series(system, a)))


def test_a_repaired_standby_group():
    system = rk.series(d, rk.standby(a, b, dormant_rate=0.01, switch_failure=0.1))
    assert_same_outages(system, rk.MarkovChain.from_system(system))


def test_a_chain_keeps_its_repairs_wherever_it_is_held():
    first, second = two_states(0.02, 0.5), two_states(0.05, 0.2)
    whole = rk.MarkovChain.from_system(rk.series(rk.parallel(a, b), c))
    for pair in (
        rk.parallel(first, second),
        rk.parallel(rk.Component("x", first), b),
        rk.Component("x", rk.parallel(first, second)),
        rk.MarkovChain.from_system(rk.parallel(a, b)),
    ):
        assert_same_outages(rk.series(pair, c), whole)
    held = rk.Component("x", rk.series(two_states(0.02, mu), 1.0))
    assert float(held.steady_availability().subs(mu, 0.5)) == close(0.5 / 0.52)


@pytest.mark.parametrize(
    "member",
    [
        lambda chain: chain,
        lambda chain: rk.series(chain, rk.Exponential(0.01)),
        lambda chain: rk.Component("x", rk.parallel(chain, chain)),
        lambda chain: rk.burn_in(rk.series(chain), 5),
    ],
)
@pytest.mark.parametrize("partner", [rk.Exponential(0.01), b])
def test_repairs_inside_a_standby_member_are_refused(member, partner):
    group = rk.standby(member(two_states(0.02, 0.5)), partner)
    for ask in (group.steady_availability, lambda: group.availability(10), group.mean_down_time):
        with pytest.raises(ValueError, match="has repairs inside it"):
            ask()


def test_a_chain_without_repair_may_be_a_spare():
    chain = rk.MarkovChain({("up", "down"): 0.1}, up=["up"])
    assert rk.standby(chain, chain).availability(10) == close(2 / np.e)


def test_other_repairs_that_would_be_lost_are_pointed_out():
    with pytest.raises(ValueError, match="loses the repairs"):
        rk.series(rk.burn_in(a, 50), b).steady_availability()
    advised = rk.Component("a", rk.burn_in(a.life, 50), repair=a.repair)
    assert advised.steady_availability() == close(0.5 / 0.52)
    with pytest.warns(UserWarning, match="in place of the repairs inside"):
        value = rk.Component("x", two_states(0.02, 0.5), rk.Exponential(0.08)).steady_availability()
    assert value == close(0.8)


def test_the_long_run_needs_only_the_means():
    pump = rk.Component("pump", rk.Gamma(4, 250), repair=stats.uniform(30, 20))
    filter_ = rk.Component("filter", stats.uniform(100, 200), repair=rk.Gamma(2, 0.5))
    line = rk.series(pump, filter_)
    up = 1000 / 1040 * 200 / 201
    assert pump.failure_frequency() == close(1 / 1040)
    assert pump.mean_down_time() == close(40)
    assert line.failure_frequency() == close(up * (1 / 1000 + 1 / 200))
    assert line.mean_down_time() == close((1 - up) / line.failure_frequency())
    assert rk.parallel(pump, filter_).mean_down_time() == close(1 / (1 / 40 + 1))
    expected = {"pump": 200 / 201 - up, "filter": 1000 / 1040 - up}
    assert line.importance(kind="downtime") == close(expected)


def test_symbols_give_the_textbook_forms():
    one, other = unit("a", lam, mu), unit("b", lam, mu)
    assert one.failure_frequency() == lam * mu / (lam + mu)
    assert one.mean_down_time() == 1 / mu
    assert rk.parallel(one, other).mean_down_time() == 1 / (2 * mu)
    assert rk.series(one, other).importance(kind="downtime")["a"] == lam * mu / (lam + mu) ** 2
    mean = mu / (lam + mu) + lam * (1 - sympy.exp(-(lam + mu) * t)) / ((lam + mu) ** 2 * t)
    assert sympy.simplify(one.mean_availability(t) - mean) == 0


@pytest.mark.parametrize(
    "other", [b, rk.standby(rk.Exponential(0.1), rk.Exponential(0.1)), rk.Weibull(2, 30)]
)
def test_a_symbolic_mean_availability_agrees_with_the_numbers(other):
    formula = rk.series(unit("a", lam, mu), other).mean_availability(t)
    system = rk.series(a, other)
    expected = integrate.quad(system.availability, 0, 20)[0] / 20
    assert float(formula.subs({lam: 0.02, mu: 0.5, t: 20}).evalf()) == close(expected)
    assert system.mean_availability([0, 20]) == close([1, expected])


def test_the_mean_availability_of_other_distributions():
    def transform(s):
        f, g = (1 + 100 * s) ** -2.5, (1 + 20 * s) ** -2
        return f * (1 - g) / (s**2 * (1 - f * g))

    pump = rk.Component("pump", rk.Gamma(2.5, 100), repair=rk.Gamma(2, 20))
    expected = [float(mpmath.invertlaplace(transform, end)) / end for end in (80, 5000)]
    assert 1 - pump.mean_availability([80, 5000]) == close(expected, 3e-5)


def test_short_regular_outages_are_all_counted():
    pump = rk.Component("pump", rk.Normal(168, 0.2), repair=rk.Normal(0.5, 0.05))
    assert 1 - pump.mean_availability(1750) == close(10 * 0.5 / 1750, 3e-5)


def test_what_has_no_meaning_is_refused():
    with pytest.raises(ValueError, match="only a probability"):
        rk.series(a, 0.99).failure_frequency()
    with pytest.raises(ValueError, match="never down"):
        rk.parallel(a, 1.0).mean_down_time()
    with pytest.raises(ValueError, match="until"):
        a.mean_availability(-1)
    assert rk.series(a, rk.Weibull(2, 100)).mean_down_time() == inf


def test_the_advice_for_spares_that_wear_works():
    pumps = [rk.Component(name, rk.Gamma(3, 10), rk.Exponential(0.05)) for name in "ab"]
    system = rk.standby(pumps)
    with pytest.raises(ValueError, match='life_clock="unit"'):
        system.availability(200)
    with pytest.warns(UserWarning, match="simulate"):
        chain = rk.MarkovChain.from_system(system, life_clock="unit")
    estimate = chain.simulate(200, seed=1, measure="availability").estimate
    assert rk.parallel(pumps).availability(200) < estimate < 1  # a spare at rest does not fail
