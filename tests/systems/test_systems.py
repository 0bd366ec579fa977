import math
import random
from itertools import product

import mpmath
import numpy as np
import pytest
import sympy
from scipy import stats

import relkit as rk
from relkit.systems.frontier import Arc, connection_diagram
from relkit.systems.rules import Chances
from tests.helpers import bridge_of, brute_force, close, grid, random_system, subsets

t = sympy.Symbol("t", positive=True)
pytestmark = pytest.mark.filterwarnings("ignore:All . places")  # random systems repeat names


def minimal(sets):
    return {s for s in sets if not any(other < s for other in sets)}


@pytest.mark.parametrize("seed", range(150))
def test_random_systems_match_brute_force(seed):
    rng = random.Random(seed)
    chances = {name: rng.uniform(0.05, 0.95) for name in "abcdefgh"[: rng.randint(2, 8)]}
    system, is_up = random_system(rng, [rk.Component(n, R) for n, R in chances.items()])
    R = {name: chances[name] for name in system.unit_names}
    assert system.reliability() == close(brute_force(is_up, R))
    assert system.unreliability() == close(brute_force(lambda up: not is_up(up), R))
    states = subsets(list(R))
    assert set(system.minimal_paths()) == minimal([s for s in states if is_up(s)])
    assert set(system.minimal_cuts()) == minimal([s for s in states if not is_up(set(R) - s)])
    for _, *bits, verdict in system.state_table():
        assert (verdict == "up") == is_up({n for n, bit in zip(R, bits, strict=True) if bit})
    for name, importance in system.importance().items():
        gain = brute_force(is_up, R | {name: 1}) - brute_force(is_up, R | {name: 0})
        assert importance == pytest.approx(gain, abs=1e-13)


@pytest.mark.parametrize("seed", range(40))
def test_random_systems_over_time_match_mpmath(seed):
    rng = random.Random(seed)
    lives = {name: (rng.choice([0.5, 1, 2, 3]), rng.randint(50, 500)) for name in "abcde"}
    units = [rk.Component(name, rk.Weibull(*life)) for name, life in lives.items()]
    system, is_up = random_system(rng, units, depth=2)

    def exact(x):
        return brute_force(is_up, {n: mpmath.exp(-((x / s) ** b)) for n, (b, s) in lives.items()})

    with mpmath.workdps(80):
        for x in map(mpmath.mpf, (1e-3, 100, 20_000)):
            assert system.unreliability(float(x)) == close(float(1 - exact(x)))
            assert system.cumulative_hazard(float(x)) == close(float(-mpmath.log(exact(x))))
            assert system.hazard(float(x)) == close(float(-mpmath.diff(exact, x) / exact(x)))
    assert float(system.reliability(t).subs(t, 100)) == close(system.reliability(100))


def test_figures_that_defeat_plain_arithmetic():
    assert rk.parallel([1 - 1e-6] * 4).unreliability() == close(1e-24)
    assert rk.parallel([rk.Exponential(1e-20)] * 4).unreliability(1) == close(1e-80)
    assert rk.series([rk.Weibull(3, 1000)] * 2).hazard(10_000) == close(0.6)
    assert rk.k_of_n(2, [rk.Weibull(3, 1000)] * 3).hazard(1e8) == close(6e7)
    assert grid(6, 0.9).reliability() == close(0.975644995285)


@pytest.mark.parametrize(("n", "limit"), [(1, math.inf), (2, 0.1), (3, 0)])
def test_hazard_at_zero_is_its_limit(n, limit):
    assert rk.parallel([rk.Weibull(0.5, 10)] * n).hazard(0) == close(limit)


def test_symbolic_bridge_equals_numeric_bridge():
    symbols, rates = sympy.symbols("lambda_1:6", positive=True), [i * 1e-4 for i in range(1, 6)]
    general, numeric = (bridge_of(*map(rk.Exponential, given)) for given in (symbols, rates))
    values = dict(zip(symbols, rates, strict=True))
    assert float(general.mttf().subs(values)) == close(numeric.mttf())
    assert float(general.reliability(t).subs(values | {t: 900})) == close(numeric.reliability(900))
    assert float(general.importance(900)["e"].subs(values)) == close(numeric.importance(900)["e"])
    assert bridge_of(*[rk.Exponential(t)] * 5).mttf() == sympy.Rational(49, 60) / t


def test_cancho_drivetrain():
    rates = sympy.symbols("lambda_1:5", positive=True)
    assert rk.series(map(rk.Exponential, rates)).reliability(t) == sympy.exp(
        -t * sum(rates)
    ).expand(power_exp=False)


def test_connection_matrix_powers_match_moras_3_71_to_3_74():
    a, b, c, d, e = sympy.symbols("a b c d e")
    first = sympy.Matrix([[1, a, b, 0], [0, 1, e, c], [0, e, 1, d], [0, 0, 0, 1]])
    second = sympy.Matrix(
        [
            [1, a + b * e, b + a * e, a * c + b * d],
            [0, 1, e, c + e * d],
            [0, e, 1, e * c + d],
            [0, 0, 0, 1],
        ]
    )
    third = second.copy()
    third[0, 3] += b * e * c + a * e * d
    for bridge in (bridge_of(*[0.9] * 5), rk.network_from_matrix(first)):
        assert [bridge.connection_matrix(p) for p in (1, 2, 3, 4)] == [first, second, third, third]


def test_bridge_up_states_match_moras_4_56():
    up = [row[0] for row in bridge_of(*[0.9] * 5).state_table() if row[-1] == "up"]
    assert up == [1, 2, 3, 4, 5, 6, 8, 9, 10, 11, 12, 13, 14, 15, 20, 24]


def test_only_names_are_shared():
    block, named = rk.series(0.9, 0.8), rk.Component("x", rk.series(0.9, 0.8))
    assert rk.series(block, block).reliability() == close(0.72**2)
    assert rk.series(named, named).reliability() == close(0.72)
    assert rk.series(rk.Component("y", 0.9), rk.Component("y", 0.9)).reliability() == close(0.9)


def test_a_block_that_was_already_used_still_knows_its_names():
    block = rk.series(rk.Component("a", 0.9), 0.5)
    rk.parallel(block, 0.5)
    with pytest.raises(ValueError, match="both named 'a'"):
        rk.parallel(block, rk.Component("a", 0.8))


@pytest.mark.parametrize("k", range(1, 8))
def test_a_vote_of_unequal_units_keeps_the_digits_of_both_tails(k):
    rates, times = np.linspace(1, 2, 7), np.array([1e-9, 0.5, 30])
    sides = [(-np.expm1(-rate * times), np.exp(-rate * times)) for rate in rates]
    totals = np.zeros((2, len(times)))
    for state in product((0, 1), repeat=7):
        chance = np.prod([side[up] for side, up in zip(sides, state, strict=True)], axis=0)
        totals[int(sum(state) >= k)] += chance
    vote = rk.k_of_n(k, [rk.Exponential(rate) for rate in rates])
    np.testing.assert_allclose([vote.unreliability(times), vote.reliability(times)], totals, 1e-12)


def test_a_wide_block_counts_every_unit_once():
    rates = np.linspace(1e-6, 2e-6, 501)
    line = rk.series([rk.Exponential(rate) for rate in rates])
    assert line.reliability(100) == close(math.exp(-100 * rates.sum()))
    assert line.hazard(100) == close(rates.sum())
    assert line.importance(100)["501"] == close(math.exp(-100 * rates[:-1].sum()))
    pairs = rk.parallel([rk.series(0.5, 1000 * rate) for rate in rates])
    assert pairs.unreliability() == close(np.prod(1 - 500 * rates))
    R = sympy.Symbol("R")
    assert rk.parallel([R] * 501).reliability() == 1 - (1 - R) ** 501


def test_large_and_deep_systems():
    assert rk.series([rk.Exponential(1e-6)] * 5000).mttf() == close(200)
    assert rk.k_of_n(150, [0.5] * 300).reliability() == close(stats.binom.sf(149, 300, 0.5))
    shared = system = rk.Component("shared", 0.5)
    for i in range(3000):
        system = rk.series(rk.Component(i, 0.9999), system)
    system = rk.parallel(system, rk.series(shared, 0.5))
    assert system.reliability() == close(0.5 * (1 - 0.5 * (1 - 0.9999**3000)))
    assert len(system.minimal_paths()) == 2
    assert "3,002 units" in repr(system)
    side_by_side = [link for i in range(200) for link in (("in", i, 0.1), (i, "out", 0.1))]
    assert rk.network(side_by_side, "in", "out").unreliability() == close(0.99**200)


def test_fixed_probabilities_mix_with_lives():
    pump = rk.Exponential(0.02)
    assert rk.series(0.9, pump).mttf() == close(45)
    assert rk.parallel(0.9, pump).mttf() == math.inf
    assert np.mean(rk.series(0.9, pump).sample(4000, seed=1) == 0) == pytest.approx(0.1, abs=0.02)


def test_design_questions():
    assert [rk.units_needed(0.9, target) for target in (0.9, 0.99, 0.999, 0.9991)] == [1, 2, 3, 4]
    n = rk.units_needed(0.8, 0.999, k=5)
    assert stats.binom.sf(4, n - 1, 0.8) < 0.999 <= stats.binom.sf(4, n, 0.8)
    assert rk.reliability_needed(lambda R: rk.parallel(R, R), 0.99) == close(0.9)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (
            lambda: rk.series(95),
            "reliability must be between 0 and 1, got 95. For 95 %, write 0.95.",
        ),
        (lambda: rk.series(math.nan), "NaN"),
        (lambda: rk.parallel(), "empty"),
        (lambda: rk.k_of_n(3, 0.9, 0.9), "k cannot be above n"),
        (lambda: rk.k_of_n(0, 0.9), "whole number, 1 or more"),
        (lambda: rk.network([(1, 2, 0.9), (3, 4, 0.9)], 1, 4), "no route"),
        (lambda: rk.network([(2, 1, 0.9, "->")], 1, 2), "no route"),
        (lambda: rk.network([(1, 2, 0.9)], 1, 7), "no route"),
        (lambda: rk.network([(1, 2)], 1, 2), "A link is"),
        (lambda: rk.series(rk.Exponential(1), 0.9).reliability(), "time t is needed"),
        (lambda: rk.series(0.9).mttf(), "Give the units lifetimes"),
        (lambda: rk.series(0.9).works(["z"]), "no unit named 'z'"),
        (lambda: rk.Component("a", 0.9, repair=0.5), "rk.Exponential"),
        (lambda: grid(6, rk.Exponential(1)).reliability(t), "limit is 2,000.*numerically"),
        (lambda: rk.k_of_n(15, sympy.symbols("R:30")).reliability(), "limit is 2,000"),
        (lambda: rk.parallel(map(rk.Exponential, sympy.symbols("l:30"))).mttf(), "2,000 terms"),
        (lambda: grid(7, 0.9).minimal_paths(), "too many minimal paths"),
        (lambda: rk.series([0.9] * 17).state_table(), "limited to 16"),
        (lambda: rk.units_needed(0, 0.9), "cannot reach"),
        (lambda: rk.reliability_needed(lambda R: rk.series(R, 0.5), 0.9), "perfect unit"),
    ],
)
def test_bad_input_names_the_cause(call, message):
    with pytest.raises((ValueError, TypeError), match=message):
        call()


def test_a_block_does_not_learn_the_names_of_blocks_built_on_it():
    pair = rk.parallel(rk.Component("a", 0.9), rk.Component("b", 0.8))
    first = rk.series(pair, rk.Component("c", 0.5))
    with pytest.raises(ValueError, match="both named 'a'"):
        rk.series(first, rk.Component("d", 0.1), rk.Component("a", 0.1))
    assert rk.series(pair, rk.Component("c", 0.25)).reliability() == close(0.98 * 0.25)
    assert rk.series(first, rk.Component("d", 0.2)).reliability() == close(0.98 * 0.1)


@pytest.mark.parametrize(
    "block",
    [
        lambda a: rk.parallel(a, a),
        lambda a: rk.series(a, rk.Component("pump", 0.9)),
        lambda a: rk.k_of_n(2, [a] * 3),
        lambda a: rk.standby(a, a),
        lambda a: rk.network([(1, 2, a), (2, 3, a)], source=1, sink=3),
        lambda a: rk.parallel([rk.series(a, rk.Component("valve", 0.8))] * 2),
    ],
)
def test_one_named_part_in_every_place_warns_at_the_users_line(block):
    with pytest.warns(UserWarning, match="'pump'.*For separate units") as caught:
        block(rk.Component("pump", 0.9))
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.filterwarnings("error")
def test_separate_and_partly_shared_units_do_not_warn():
    a, b = rk.Component("pump1", 0.9), rk.Component("pump2", 0.9)
    assert rk.parallel(a, b).reliability() == rk.parallel(a.life, a.life).reliability() == 0.99
    assert rk.k_of_n(2, a, a, b).reliability() == close(0.9)
    assert rk.parallel([rk.series(a, 0.5)] * 2).reliability() == close(0.9 * 0.75)
    assert rk.series(a).reliability() == 0.9


@pytest.mark.parametrize("idle", [4, 5, 12, 13, 28, 29, 60])
def test_a_bridge_in_the_last_slots_of_a_wide_frontier(idle):
    # Links out of the sink are never needed, but here they hold the first slots throughout.
    holding = [(1, 4 + n, True) for n in range(idle)]
    bridge = [(a, b, False) for a, b in [(0, 2), (0, 3), (2, 3), (2, 1), (3, 1)]]
    arcs = [Arc(i, *link) for i, link in enumerate(holding + bridge + holding)]
    units = [Chances(np.array([0.9]), np.array([0.1]))] * len(arcs)
    assert connection_diagram(arcs).chances(units).R[0] == close(0.97848)
