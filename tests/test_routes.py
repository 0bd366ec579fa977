"""Every route to one quantity gives one answer: block, chain, simulation and closed form."""

import random
import warnings
from itertools import count

import pytest
import sympy
from scipy import integrate

import relkit as rk
from tests.helpers import close

t = sympy.Symbol("t", positive=True)
SEEDS = range(12)
RUNS = 20_000


def random_plant(seed, life, repair=lambda rng: None, spares=True):
    """Two or three blocks of two or three units. Outside standby, a unit may be shared."""
    rng, names, shared = random.Random(seed), (f"u{i}" for i in count()), []

    def unit():
        return rk.Component(next(names), life(rng), repair(rng))

    def block():
        kind = rng.choice(["series", "parallel", "vote", *["standby"] * 2 * spares])
        units = [unit() for _ in range(3 if kind == "vote" else 2)]
        if kind == "standby":
            options = {
                "dormant_rate": rng.choice([0, 0.002]),
                "switch_failure": rng.choice([0, 0.1]),
            }
            return rk.standby(units, **options)
        units[0] = rng.choice([units[0], *shared[:1]])
        shared.extend(units)
        return rk.k_of_n(2, units) if kind == "vote" else getattr(rk, kind)(units)

    return rng.choice([rk.series, rk.parallel])(block(), block())


def constant(rng):
    return rk.Exponential(rng.choice([0.005, 0.01, 0.02]))


def wearing(rng):
    return rng.choice(
        [rk.Weibull(3, 120), rk.Gamma(4, 20), rk.Normal(100, 60), rk.Uniform(20, 150)]
    )


def mending(rng):
    return rk.Exponential(rng.choice([0.05, 0.1]))


def slow_mending(rng):
    return rng.choice([rk.Lognormal(3, 0.5), rk.Normal(20, 16), rk.Exponential(0.05)])


def chain_of(plant, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)  # which says that the means are used
        return rk.MarkovChain.from_system(plant, **options)


def assert_within(simulation, value):
    low, high = simulation.interval(0.99999)
    assert low <= value <= high


def assert_lives_agree(plant, chain, at):
    lives, R = plant.sample(RUNS, seed=1), plant.reliability(at)
    assert (lives > at).mean() == pytest.approx(R, abs=4.5 * (R * (1 - R) / RUNS) ** 0.5)
    assert lives.mean() == pytest.approx(plant.mttf(), abs=4.5 * (plant.variance() / RUNS) ** 0.5)
    assert_within(chain.simulate(at, RUNS, seed=1), R)


@pytest.mark.parametrize("seed", SEEDS)
def test_constant_rates_without_repair(seed):
    plant = random_plant(seed, constant)
    chain = chain_of(plant)
    for measure in ("reliability", "unreliability", "density", "hazard"):
        by_blocks = getattr(plant, measure)(80)
        assert getattr(chain, measure)(80) == close(by_blocks), measure
        assert getattr(chain.lumped(), measure)(80) == close(by_blocks), measure
        assert float(getattr(plant, measure)(t).subs(t, 80)) == close(by_blocks, 1e-8), measure
    assert chain.mttf() == close(plant.mttf())
    assert chain.variance() == close(plant.variance(), 1e-8)
    assert_lives_agree(plant, chain, 80)


@pytest.mark.parametrize("seed", SEEDS)
def test_constant_rates_with_repair(seed):
    plant = random_plant(seed, constant, mending)
    chain = chain_of(plant)
    assert chain.unavailability(30) == close(plant.unavailability(30))
    for measure in ("steady_unavailability", "failure_frequency", "mean_down_time"):
        assert getattr(chain, measure)() == close(getattr(plant, measure)()), measure
    mean = integrate.quad(chain.availability, 0, 50)[0] / 50
    assert plant.mean_availability(50) == close(mean, 1e-8)
    assert chain.mean_availability(50) == close(mean, 1e-8)
    assert_within(chain.simulate(30, RUNS, 1, "availability"), plant.availability(30))


@pytest.mark.parametrize("seed", SEEDS)
def test_closed_forms_with_repair(seed):
    plant = random_plant(seed, constant, mending, spares=False)
    chain = chain_of(plant)
    assert float(plant.availability(t).subs(t, 30)) == close(chain.availability(30))
    assert float(plant.mean_availability(t).subs(t, 30)) == close(chain.mean_availability(30), 1e-8)


@pytest.mark.parametrize("seed", SEEDS)
def test_units_that_wear_without_repair(seed):
    plant = random_plant(seed, wearing)
    assert_lives_agree(plant, chain_of(plant, life_clock="unit"), 90)


@pytest.mark.parametrize("seed", SEEDS)
def test_units_that_wear_and_are_all_running(seed):
    plant = random_plant(
        seed, lambda rng: rng.choice([rk.Weibull(3, 120), rk.Gamma(4, 20)]), spares=False
    )
    chain = chain_of(plant)
    assert chain.reliability(90) == close(plant.reliability(90), 1e-6)
    assert float(plant.reliability(t).subs(t, 90)) == close(plant.reliability(90))
    assert_lives_agree(plant, chain, 90)


@pytest.mark.parametrize("seed", SEEDS)
def test_units_that_wear_and_are_renewed(seed):
    plant = random_plant(seed, wearing, slow_mending, spares=False)
    chain = chain_of(plant, life_clock="unit")
    for measure in ("steady_unavailability", "failure_frequency", "mean_down_time"):
        assert getattr(chain, measure)() == close(getattr(plant, measure)()), measure
    assert plant.unavailability(5000) == close(plant.steady_unavailability(), 1e-3)
    assert_within(chain.simulate(150, RUNS, 1, "availability"), plant.availability(150))


@pytest.mark.parametrize("life", [rk.Normal(100, 60), rk.Gumbel(100, 60)], ids=repr)
def test_a_chain_counts_what_fails_at_the_start(life):
    pair = rk.parallel(life, rk.Exponential(0.01))
    assert chain_of(pair).reliability(50) == close(pair.reliability(50), 1e-6)
    assert_within(chain_of(pair).simulate(50, RUNS, seed=1), pair.reliability(50))
