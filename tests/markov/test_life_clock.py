"""Whether a repair renews a unit: the warning, and each of the two readings."""

import math
import warnings

import numpy as np
import pytest
import sympy
from scipy import integrate

import relkit as rk
from tests.helpers import close

C, E, W = rk.Component, rk.Exponential, rk.Weibull
PUMP = C("u", W(3, 1000), E(0.1))
SPARES = rk.standby(W(2, 1000), W(2, 1000))


def made(system, **options):
    """The chain, and all that it warned of."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        chain = rk.MarkovChain.from_system(system, **options)
    return chain, [str(warning.message) for warning in caught]


def agrees(simulation, value):
    low, high = simulation.interval(0.9999)
    return low <= value <= high


@pytest.mark.parametrize(
    "system",
    [
        PUMP,
        SPARES,
        rk.series(PUMP, C("v", W(2, 500), E(0.1)), SPARES),
        rk.standby(E(0.001), rk.series(W(2, 1000), E(0.001))),
        C("u", rk.PiecewiseHazard({0: E(0.001), 500: E(0.01)}), E(0.1)),
    ],
    ids=repr,
)
def test_the_default_warns_once_where_the_choice_matters(system):
    chain, (warning,) = made(system)
    assert "life_clock='unit'" in warning and "life_clock='system'" in warning
    chosen, silence = made(system, life_clock="system")
    assert silence == [] and chosen.availability(900) == chain.availability(900)


@pytest.mark.parametrize(
    ("system", "options"),
    [
        (rk.parallel(W(2, 1000), W(3, 800)), {}),
        (rk.standby(W(2, 1000), E(0.001)), {}),
        (C("u", W(1, 1000), E(0.1)), {}),
        (PUMP, {"crews": 0}),
        (rk.parallel(PUMP, C("v", E(0.001), E(0.1))), {"priority": ["v"]}),
    ],
    ids=repr,
)
def test_it_is_silent_where_every_unit_is_as_old_as_the_system(system, options):
    assert made(system, **options)[1] == []


def test_the_system_clock_gives_what_it_always_did():
    def slope(t, A):
        return 0.1 * (1 - A) - 3 * t**2 / 1000**3 * A

    by_hand = integrate.solve_ivp(slope, (0, 8760), [1], "LSODA", rtol=1e-10, atol=1e-12).y[0, -1]
    assert made(PUMP)[0].availability(8760) == close(by_hand, 1e-6)
    # The spare carries on with the first unit's hazard, so R = (1 + H) exp(−H).
    assert made(SPARES)[0].mttf() == close(1.5 * 1000 * math.gamma(1.5), 1e-6)


def test_the_unit_clock_uses_the_same_means_and_says_so():
    chain, (notice,) = made(PUMP, life_clock="unit")
    mean = 1000 * math.gamma(4 / 3)
    assert "same mean" in notice and "failure of u" in notice
    assert chain.steady_availability() == close(mean / (mean + 10))
    assert made(SPARES, life_clock="unit")[0].mttf() == close(2000 * math.gamma(1.5))


def test_the_clock_outlives_subs_and_lumping():
    scale = sympy.Symbol("alpha", positive=True)
    chain, _ = made(rk.standby([W(2, scale)] * 2), life_clock="unit")
    assert chain.lumped().subs({"alpha": 1000}).mttf() == close(2000 * math.gamma(1.5))


@pytest.mark.parametrize("t", [600, 950, 2500])
def test_a_simulation_draws_the_true_lives(t):
    unit = C("u", W(6, 1000), rk.Lognormal(5, 0.3))
    chain, _ = made(unit, life_clock="unit")
    assert agrees(chain.simulate(t, 40_000, 1, "availability"), unit.availability(t))
    chain, _ = made(SPARES, life_clock="unit")
    assert agrees(chain.simulate(t, 40_000, 1), SPARES.reliability(t))


def test_duty_and_standby_pumps_that_wear_match_a_plain_simulation():
    """The primary takes over again once repaired, and the spare then waits without ageing."""
    rng, runs, until = np.random.default_rng(5), 6000, 1500

    def is_up_at_the_end():
        now, left, ready = 0.0, list(300 * rng.weibull(3, 2)), [0.0, 0.0]
        while True:
            running = next((i for i in (0, 1) if ready[i] <= now), None)
            ends = [time for time in ready if time > now]
            ends += [] if running is None else [now + left[running]]
            if (then := min(ends)) > until:
                return running is not None
            if running is not None:
                left[running] -= then - now
                if left[running] < 1e-9:
                    left[running], ready[running] = (
                        300 * rng.weibull(3),
                        then + rng.exponential(250),
                    )
            now = then

    plain = np.mean([is_up_at_the_end() for _ in range(runs)])
    pumps = rk.standby([C(name, W(3, 300), E(1 / 250)) for name in "ab"])
    found = made(pumps, life_clock="unit")[0].simulate(until, 60_000, 1, "availability").estimate
    assert found == pytest.approx(plain, abs=4 * math.sqrt(plain * (1 - plain) / runs))


def test_a_shared_load_multiplies_the_hazard_at_the_units_own_age():
    pair, loads = rk.parallel(C("a", W(2, 100)), C("b", W(3, 150))), {("a", "b"): 2, ("b", "a"): 1}
    exact = rk.MarkovChain.from_system(pair, load_sharing=loads).reliability(120)  # none is younger
    chain, _ = made(pair, load_sharing=loads, life_clock="unit")
    assert agrees(chain.simulate(120, 40_000, 1), exact)


def test_what_cannot_be_done_is_refused():
    with pytest.raises(ValueError, match="Did you mean 'unit'"):
        rk.MarkovChain.from_system(PUMP, life_clock="units")
    with pytest.raises(ValueError, match="lump=False"):
        made(SPARES, life_clock="unit", lump=True)[0].simulate(100)


def test_a_life_on_an_arrow_that_is_taken_again_is_pointed_out():
    life = W(3, 1000)
    with pytest.warns(UserWarning, match="as old as it was"):
        warned = rk.MarkovChain({("up", "down"): life, ("down", "up"): 0.1}, up=["up"])
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        hazard = life.hazard(sympy.Symbol("t", positive=True))
        meant = rk.MarkovChain({("up", "down"): hazard, ("down", "up"): 0.1}, up=["up"])
    assert meant.availability(2000) == close(warned.availability(2000), 1e-6)
