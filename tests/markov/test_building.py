import math
import random

import numpy as np
import pytest
import sympy

import relkit as rk
from tests.helpers import bridge_of, brute_force, close, random_system

Chain = rk.MarkovChain
la, lb, ma, mb, q, d = sympy.symbols("lambda_a lambda_b mu_a mu_b q d", positive=True)
a, b = (
    rk.Component("a", rk.Exponential(la), rk.Exponential(ma)),
    rk.Component("b", rk.Exponential(lb), rk.Exponential(mb)),
)
pump = rk.Exponential(0.02)
TOP = [-la - lb, la, lb, 0]

MORAS = {
    "4.23": ({"crews": 0}, [TOP, [0, -lb, 0, lb], [0, 0, -la, la], [0, 0, 0, 0]]),
    "4.24": (
        {"crews": 0, "load_sharing": {("a", "b"): 0.5}},
        [TOP, [0, -1.5 * lb, 0, 1.5 * lb], [0, 0, -la, la], [0, 0, 0, 0]],
    ),
    "4.25": (
        {"crews": 2},
        [TOP, [ma, -lb - ma, 0, lb], [mb, 0, -la - mb, la], [0, mb, ma, -ma - mb]],
    ),
    "4.26": (
        {"crews": 1, "priority": ["a"]},
        [TOP, [ma, -lb - ma, 0, lb], [0, 0, -la, la], [0, 0, ma, -ma]],
    ),
    "4.27": (
        {"crews": 1, "priority": ["b"]},
        [TOP, [0, -lb, 0, lb], [mb, 0, -la - mb, la], [0, mb, 0, -mb]],
    ),
    "4.28": (
        {"crews": 1, "priority": ["a", "b"]},
        [TOP, [ma, -lb - ma, 0, lb], [mb, 0, -la - mb, la], [0, 0, ma, -ma]],
    ),
}


@pytest.mark.parametrize("equation", MORAS)
def test_rate_matrices_match_moras(equation):
    options, rows = MORAS[equation]
    chain = Chain.from_system(rk.parallel(a, b), **options)
    assert chain.rate_matrix() == sympy.Matrix(rows) == chain.generator().T
    assert Chain.from_matrix(sympy.Matrix(rows), up=[1, 2, 3]).rate_matrix() == sympy.Matrix(rows)


def test_bridge_up_states_match_moras_4_56():
    assert Chain.from_system(bridge_of(*[pump] * 5)).up_states == [
        1,
        2,
        3,
        4,
        5,
        6,
        8,
        9,
        10,
        11,
        12,
        13,
        14,
        15,
        20,
        24,
    ]


def test_standby_follows_the_conventions():
    rho = Chain.from_system(
        rk.standby(a, b, dormant_rate=d, switch_failure=q), crews=1
    ).rate_matrix()
    expected = [
        [-la - d, (1 - q) * la, d, q * la],
        [ma, -ma - lb, 0, lb],
        [mb, 0, -mb - la, la],
        [0, 0, ma, -ma],
    ]
    assert (rho - sympy.Matrix(expected)).expand().is_zero_matrix


def test_only_reachable_states_are_built():
    assert Chain.from_system(rk.standby(a, b), crews=0).states == [(), ("a",), ("a", "b")]
    assert len(Chain.from_system(rk.standby([pump] * 40))) == 41


def test_several_added_loads_add():
    loads = {(1, 3): 0.5, (2, 3): q}
    chain = Chain.from_system(rk.parallel([rk.Exponential(la)] * 3), load_sharing=loads)
    assert chain.rate_matrix()[chain.states.index(("1", "2")), -1] == la * (q + 1.5)


@pytest.mark.parametrize("seed", range(40))
def test_random_systems_match_block_formulas_and_independent_availabilities(seed):
    rng = random.Random(seed)
    rates = {name: (rng.uniform(0.001, 0.02), rng.uniform(0.01, 1)) for name in "abcdef"}
    units = [rk.Component(name, *map(rk.Exponential, pair)) for name, pair in rates.items()]
    system, is_up = random_system(rng, units)
    alone = Chain.from_system(system, crews=0)
    assert alone.unreliability([1e-3, 50, 900]) == close(system.unreliability([1e-3, 50, 900]))
    assert alone.mttf() == close(system.mttf())
    mended = Chain.from_system(system)
    for t, found in [(7, mended.availability(7)), (math.inf, mended.steady_availability())]:
        each = {n: (m + f * math.exp(-(f + m) * t)) / (f + m) for n, (f, m) in rates.items()}
        assert found == close(brute_force(is_up, each))


@pytest.mark.parametrize("seed", range(12))
def test_standby_groups_inside_systems_match_block_formulas(seed):
    rng = random.Random(seed)

    def unit():
        return rk.Exponential(rng.uniform(0.005, 0.03))

    def group(*members):
        return rk.standby(
            *members, dormant_rate=rng.choice([0, 0.004]), switch_failure=rng.choice([0, 0.3, 0.1])
        )

    spare = [unit(), rk.parallel(unit(), unit()), group(unit(), unit())][seed % 3]
    system = rk.k_of_n(
        2, group(unit(), unit(), unit()), group(rk.series(unit(), unit()), spare), unit()
    )
    assert Chain.from_system(system).reliability([10, 150]) == close(system.reliability([10, 150]))


def test_a_primary_may_also_serve_elsewhere():
    shared = rk.Component("shared", pump)
    system = rk.series(shared, rk.standby(shared, pump, switch_failure=0.5))
    assert Chain.from_system(system).mttf() == close(50)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Chain({("a", "b"): -1}, up=["a"]), "from 'a' to 'b' cannot be negative"),
        (lambda: Chain({("a", "b"): 1}, up=[]), "no up state"),
        (lambda: Chain({("a", "b"): 1}, up=["c"]), "no state 'c'"),
        (lambda: Chain({("a", "a"): 1}, up=["a"]), "to itself"),
        (lambda: Chain.from_matrix([[-1, 2], [1, -2]], up=[1]), "Row 1.*transposed"),
        (lambda: Chain.from_matrix([[0, 1]], up=[1]), "square"),
        (lambda: Chain.from_system(a, priority=["z"]), "no unit named 'z'"),
        (lambda: Chain.from_system(a, priority=["a", "a"]), "twice"),
        (lambda: Chain.from_system(a, load_sharing={("a", "z"): 1}), "no unit named 'z'"),
        (lambda: Chain.from_system(a, crews=-1), "crews"),
        (lambda: Chain.from_system(rk.series(a, 0.9)), "only a probability"),
        (
            lambda: Chain.from_system(rk.parallel([pump] * 19), lump=False),
            "limit of 262,144 states",
        ),
        (lambda: Chain.from_system(rk.series([pump] * 5000)), "limited to 2,000"),
        (
            lambda: Chain.from_system(rk.standby([pump, b.life] * 20, dormant_rate=0.1)),
            "limit of 262,144",
        ),
        (
            lambda: Chain.from_system(
                bridge_of(*map(rk.Exponential, range(1, 6)), repair=a.repair)
            ).availability(d),
            "too large",
        ),
        (lambda: Chain.from_system(rk.parallel(a, b), crews=1).reliability(d), "degree 3"),
        (lambda: Chain.from_system(pump).availability(), "time t is needed"),
        (lambda: Chain.from_system(pump).reliability(1, method="magic"), "no method 'magic'"),
        (lambda: Chain.from_system(rk.Weibull(2, 1)).steady_availability(), "constant rates"),
    ],
)
def test_bad_input_names_the_cause(call, message):
    with pytest.raises((ValueError, TypeError), match=message):
        call()


def test_chains_that_cannot_fail_or_start_down():
    for rate in (1, la, rk.Weibull(2, 1)):
        assert float(Chain({("a", "b"): rate, ("a", "c"): 1}, up=["a", "b"]).mttf()) == math.inf
    assert Chain({("a", "b"): 0}, up=["a"]).mttf() == math.inf
    assert Chain({("a", "b"): 0}, up=["a"]).reliability(np.array([0, 5])).tolist() == [1, 1]
    broken = Chain({("up", "down"): 1, ("down", "up"): 3}, up=["up"], start="down")
    assert (broken.mttf(), broken.reliability(1), broken.availability(0)) == (0, 0, 0)
    assert broken.steady_availability() == close(0.75)


@pytest.mark.filterwarnings("error")
def test_starting_down_by_default_brings_a_warning():
    rates = {("down", "up"): 3, ("up", "down"): 1}
    with pytest.warns(UserWarning, match="start='up'"):
        Chain(rates, up=["up"])
    with pytest.warns(UserWarning, match="start=2"):
        Chain.from_matrix([[-3, 3], [1, -1]], up=[2])
    assert Chain(rates, up=["up"], start="up").mttf() == 1
    assert Chain(rates, up=["up"], start="down").mttf() == 0


@pytest.mark.parametrize("line", ["row", "column"])
def test_one_step_probabilities_are_told_from_rates(line):
    P = np.array([[0.9, 0.1], [0.5, 0.5]])
    P = P if line == "row" else P.T
    with pytest.raises(ValueError, match=f"{line}s .* sum to 1.*one step") as refusal:
        Chain.from_matrix(P, up=[1])
    advice = str(refusal.value).split("pass ")[1].split(". Those")[0]
    rates = eval(advice, {"P": P, "np": np, "dt": 2})
    assert Chain.from_matrix(rates, up=[1]).steady_availability() == close(5 / 6)


@pytest.mark.parametrize(
    ("right", "typed", "named"),
    [
        ("-> bad", "-> bda", "bad"),
        ("worn -> ok", "wron -> ok", "wron"),
        ("-> ok: 5", "-> ko: 5", "ko"),
    ],
)
def test_a_mistyped_state_is_named(right, typed, named, recwarn):
    text = "ok -> worn: 2\nworn -> ok: 5\nworn -> bad: 1\nbad -> ok: 9\ndown: bad"
    rk.states(text)
    assert not recwarn.list
    with pytest.warns(UserWarning, match=f"“{named}”.*mistyped"):
        rk.states(text.replace(right, typed))
