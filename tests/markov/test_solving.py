import math
import random

import mpmath
import numpy as np
import pytest
import sympy
from scipy import integrate, linalg, stats

import relkit as rk
from relkit.markov import long_run
from relkit.markov.solvers import choosing
from tests.helpers import close, reference

Chain = rk.MarkovChain
t, lam, mu = sympy.symbols("t lambda mu", positive=True)
SIX = ["laplace", "series", "resolvent", "eigenvalues", "runge-kutta", "uniformization"]
EXACT = reference("case_studies_exact")


def units(rates, repair):
    return [
        rk.Component(i, rk.Exponential(x), rk.Exponential(repair)) for i, x in enumerate(rates, 1)
    ]


def trio(crews=1):
    return Chain.from_system(
        rk.k_of_n(2, units([0.01, 0.02, 0.035], 0.1)), crews, load_sharing={(1, 2): 0.5}
    )


@pytest.mark.parametrize("name", EXACT)
def test_case_studies(name):
    study = rk.case_study(name)
    for measure, sharing, crews, exact in EXACT[name]:
        chain = study.chain(crews, sharing)
        if measure in ("R", "A"):
            found = (chain.unreliability if measure == "R" else chain.unavailability)(study.time)
            # Eleven digits are stored, and a complement has fewer.
            assert found == pytest.approx(1 - exact, rel=1e-7, abs=6e-12), (measure, crews)
        else:
            assert (chain.mttf() if measure == "MTTF" else chain.restricted_mttf(4e5)) == close(
                exact, 1e-7
            )


@pytest.mark.parametrize(
    ("dormant", "switch", "repair", "exact"),
    [(0, 0, 0, 0.99992857342), (2e-5, 0.25, 0, 0.99695547156), (2e-5, 0.25, 0.01, 0.99696838848)],
)
def test_the_standby_pair(dormant, switch, repair, exact):
    pair = rk.standby(units([12e-5] * 2, repair), dormant_rate=dormant, switch_failure=switch)
    assert Chain.from_system(pair).reliability(100) == close(exact, 1e-11)


def test_end_point_averages_reproduce_the_dissertations_error():
    chain = rk.case_study("pumps-in-parallel-bathtub").chain(crews=0, load_sharing=False)
    assert round(100 * chain.reliability(87_600, method="end-point-average", step=50), 3) == 12.393


@pytest.mark.parametrize("method", ["auto", *SIX])
def test_every_method_matches_scipys_expm_whatever_other_times_are_asked(method):
    chain, times = trio(), [30, 0, 2.5, 30, 11]
    expected = np.array([linalg.expm(chain.generator() * x)[:, 0] for x in times])
    found = chain.probabilities(times, method=method)
    assert found == pytest.approx(expected, abs=1e-9)
    assert chain.probabilities(11, method=method) == pytest.approx(found[-1], abs=1e-15)
    assert chain.reliability(30, method=method) == pytest.approx(
        chain.probabilities(30, absorbing=True)[:4].sum(), abs=1e-9
    )


def test_methods_say_when_they_do_not_apply():
    cold = Chain.from_system(rk.standby([rk.Exponential(0.02)] * 3))
    stiff = Chain.from_system(rk.parallel(units([1e-8] * 2, 1)))
    aging, big = (
        Chain.from_system(rk.Weibull(0.5, 9)),
        Chain.from_system(rk.parallel(units([1] * 5, 1))),
    )
    refusals = [
        (cold, 100, "eigenvalues"),
        (trio(), 1000, "series"),
        (big, 1, "laplace"),
        (big, 1, "resolvent"),
    ]
    refusals += [
        (stiff, 1e9, m) for m in ("series", "eigenvalues", "runge-kutta", "uniformization")
    ]
    for chain, time, method in refusals + [(aging, 1, method) for method in SIX]:
        with pytest.raises(ValueError, match="does not apply"):
            chain.availability(time, method=method)
    with pytest.raises(ValueError, match="unstable"):
        trio().availability(500, method="runge-kutta", step=40)
    assert cold.reliability(100, method="laplace") == close(stats.poisson.cdf(2, 2))


@pytest.mark.parametrize(("time", "tolerance"), [(5, 1e-3), (50, 1e-8), (50_000, 1e-6)])
def test_uniformization_keeps_its_promise_with_the_fewest_terms(time, tolerance):
    chain = trio()
    solution = chain.solve(time, "uniformization", tolerance=tolerance)
    error = np.abs(solution.probabilities - chain.probabilities(time)).sum()
    assert error == pytest.approx(solution.error_bound, abs=1e-11)
    mean = np.abs(chain.generator().diagonal()).max() * time
    assert (
        stats.poisson.sf(solution.terms - 1, mean)
        <= tolerance
        < stats.poisson.sf(solution.terms - 2, mean)
    )


def test_stiff_models():
    assert Chain.from_system(rk.parallel(units([1e-6] * 4, 1)), crews=1).mttf() == close(
        4.166687500075e22
    )
    pair = Chain.from_system(rk.parallel(units([1e-8] * 2, 1)), crews=1)
    assert pair.unreliability(1e9) == close(1.999999738e-7)
    assert pair.unreliability(1e9, method="laplace") == close(1.999999738e-7)


@pytest.mark.parametrize("seed", range(8))
def test_random_stiff_chains_match_mpmath(seed):
    rng = random.Random(seed)
    pairs = [(i, (i + 1) % 5) for i in range(5)] + [
        tuple(rng.sample(range(5), 2)) for _ in range(5)
    ]
    rates = {pair: 10 ** rng.uniform(-9, 1) for pair in pairs}
    chain = Chain(rates, up=[0, 1, 2, 3])
    with mpmath.workdps(80):
        Q = mpmath.zeros(5)
        for (i, j), rate in rates.items():
            Q[j, i] += rate
            Q[i, i] -= rate
        for time in (0.3, 1e5, 1e12):
            assert chain.probabilities(time) == close(
                [float(x) for x in mpmath.expm(Q * time)[:, 0]]
            )
        times = mpmath.lu_solve(-Q[:4, :4], mpmath.eye(4)[:, 0])
        assert list(chain.expected_times().values()) == close([*map(float, times), 0])
        assert list(chain.steady_state().values()) == close(
            [float(x) for x in mpmath.expm(Q * 1e30)[:, 0]]
        )


def test_sixteen_units():
    chain = Chain.from_system(rk.k_of_n(14, units([i * 1e-4 for i in range(1, 17)], 0.05)), crews=2)
    assert chain.availability([50, 87_600]) == close([0.997641149489, 0.996706063289], 1e-12)
    assert chain.steady_availability() == close(0.996706063289, 1e-12)


@pytest.mark.parametrize("priority", [None, [1, 2, 3, 4], []], ids=["all", "some", "none"])
@pytest.mark.parametrize("rate", [1e-2, 1e-6])
def test_methods_for_large_chains_match_those_for_small_ones(monkeypatch, rate, priority):
    chain = Chain.from_system(
        rk.k_of_n(2, units([rate * i for i in range(1, 7)], 0.5)), 2, priority
    )
    times = [0, 3, 400, 2000] + [1e7, 1e13] * (priority is None)

    def answers():
        late = [chain.mttf(), chain.steady_unavailability()]
        return np.r_[
            chain.unreliability(times), chain.unavailability(times), chain.probabilities(400), late
        ]

    expected = answers()
    monkeypatch.setattr(choosing, "SMALL", 0)
    monkeypatch.setattr(choosing, "MAX_DENSE_STATES", 0)
    monkeypatch.setattr(long_run, "MAX_DENSE_STATES", 1)
    assert answers() == pytest.approx(expected, rel=1e-9, abs=1e-250)
    monkeypatch.setattr(long_run, "QUICK_WORK", 0)
    monkeypatch.setattr(long_run, "_MOST_WORK", 0)
    assert answers() == pytest.approx(expected, rel=1e-9, abs=1e-250)


def test_closed_forms_match_the_textbook():
    unit = Chain({("up", "down"): lam, ("down", "up"): mu}, up=["up"])
    assert (
        sympy.simplify(unit.availability(t) - (mu + lam * sympy.exp(-(lam + mu) * t)) / (lam + mu))
        == 0
    )
    assert unit.reliability(t) == sympy.exp(-lam * t)
    pair = Chain.from_system(rk.parallel(units([lam] * 2, mu)), crews=1)
    assert sympy.simplify(pair.mttf() - (3 * lam + mu) / (2 * lam**2)) == 0
    assert (
        sympy.simplify(
            pair.steady_unavailability() - 2 * lam**2 / (mu**2 + 2 * lam * mu + 2 * lam**2)
        )
        == 0
    )
    cold = Chain.from_system(rk.standby(units([lam] * 2, mu)), crews=0)
    assert sympy.simplify(cold.reliability(t) - (1 + lam * t) * sympy.exp(-lam * t)) == 0
    assert list(cold.steady_state().values()) == [0, 0, 1]
    numeric = Chain.from_system(rk.parallel(units([0.01] * 2, 0.1)), crews=1)
    at = {lam: 0.01, mu: 0.1, t: 40}
    assert float(pair.reliability(t).subs(at)) == close(numeric.reliability(40))
    assert [float(x) for x in pair.probabilities(t).subs(at)] == close(numeric.probabilities(40))
    assert complex(trio().reliability(t).subs(t, 40)) == close(trio().reliability(40))


@pytest.mark.parametrize(
    "life",
    [
        rk.Weibull(0.3, 500),
        rk.Normal(100, 8),
        rk.Lognormal(4, 1),
        rk.Uniform(20, 150),
        rk.bathtub(0.002, 20, 90),
    ],
    ids=lambda x: type(x).__name__,
)
def test_rates_that_vary_match_block_formulas(life):
    system, times = rk.k_of_n(2, life, life, rk.Exponential(0.01)), [0, 1e-9, 30, 95, 160]
    chain = Chain.from_system(system)
    assert chain.unreliability(times) == pytest.approx(
        system.unreliability(times), rel=1e-7, abs=1e-16
    )
    assert chain.unreliability(30) == close(chain.unreliability(times)[2], 1e-14)
    assert chain.mttf() == close(system.mttf(), 1e-7)
    assert sum(chain.expected_times().values()) == close(system.mttf(), 1e-7)


def test_a_repair_rate_that_varies_matches_quadrature():
    life, repair = rk.Weibull(2, 50), rk.Weibull(0.5, 2)

    def both(x):
        return life.cumulative_hazard(x) + repair.cumulative_hazard(x)

    down = integrate.quad(lambda s: life.hazard(s) * math.exp(both(s) - both(80)), 0, 80)[0]
    chain = Chain.from_system(rk.Component("a", life, repair), repair_clock="system")
    errors = [
        abs(chain.unavailability(80, tolerance=tolerance) / down - 1) for tolerance in (1e-3, 1e-8)
    ]
    assert errors[1] < 1e-8 < errors[0] < 1e-3


def test_expected_times_up_to_a_horizon():
    down = 0.01 / 0.11 * (30 - (1 - math.exp(-3.3)) / 0.11)
    unit = Chain({("up", "down"): 0.01, ("down", "up"): 0.1}, up=["up"])
    assert unit.expected_times(until=30) == close({"up": 30 - down, "down": down})
    assert unit.restricted_mttf(30) == close(100 * (1 - math.exp(-0.3)))
    assert unit.restricted_mttf(0) == 0


@pytest.mark.parametrize("measure", ["reliability", "availability"])
@pytest.mark.parametrize(
    "life", [rk.Exponential(0.02), rk.bathtub(0.02, 10, 50)], ids=["constant", "bathtub"]
)
def test_simulation_is_seeded_and_covers_the_exact_value(life, measure):
    parts = [rk.Component(name, life, rk.Exponential(0.05)) for name in "abc"]
    chain = Chain.from_system(
        rk.series(rk.standby(parts[:2], switch_failure=0.2), rk.parallel(parts[2], life)), crews=1
    )
    runs = [chain.simulate(70, 1000, seed, measure) for seed in range(100)]
    exact = getattr(chain, measure)(70)
    assert 82 <= sum(low < exact < high for low, high in (run.interval(0.9) for run in runs)) <= 98
    assert np.mean([run.estimate for run in runs]) == pytest.approx(exact, abs=0.005)
    assert runs[3] == chain.simulate(70, 1000, 3, measure)


def test_an_endless_simulation_is_refused():
    with pytest.raises(ValueError, match="limit"):
        trio().simulate(1e12, runs=100, measure="availability")


def test_sensitivity_matches_the_derivative_of_the_closed_form():
    chain = Chain({(2, 1): 2e-5, (1, 2): 0.5, (1, 0): 1e-5}, up=[2, 1])
    x, y, z = symbols = sympy.symbols("x y z")
    mttf, at = (x + y + z) / (x * z), {x: 2e-5, y: 0.5, z: 1e-5}
    effects = chain.sensitivity("mttf").effects
    assert [effects[k] for k in ("2 → 1", "1 → 2", "1 → 0")] == close(
        [float((s * mttf.diff(s) / mttf).subs(at)) for s in symbols], 1e-5
    )
    unit = Chain({("up", "down"): 1e-12, ("down", "up"): 1}, up=["up"])
    assert unit.sensitivity("reliability", 10).effects["up → down"] == close(-1e-11, 1e-5)
    assert unit.sensitivity("availability").effects["down → up"] == close(1e-12, 1e-5)
