"""Standby groups in which several units run."""

import random

import numpy as np
import pytest
import sympy
from scipy import stats

import relkit as rk
from relkit.figures.block_diagram import lay_out
from relkit.figures.routes import live_nodes
from relkit.systems.rebuild import rebuild
from tests.helpers import close

E, W = rk.Exponential, rk.Weibull
t, lam, d, q = sympy.symbols("t lambda d q", positive=True)
OPTIONS = {"dormant_rate": 0.004, "switch_failure": 0.2}
RATES = [0.01, 0.03, 0.02, 0.04, 0.01]


def named(lives, repair=None):
    return [rk.Component(name, life, repair) for name, life in zip("abcdef", lives, strict=False)]


def simulated(weibulls, needed, dormant_rate, switch_failure, runs=20_000):
    rng, lives = random.Random(1), []
    for _ in range(runs):
        draws = [rng.weibullvariate(scale, shape) for shape, scale in weibulls]
        ends, spares = draws[:needed], draws[needed:]
        while len(ends) == needed:
            ends.remove(now := min(ends))
            while spares and len(ends) < needed:
                life = spares.pop(0)
                if rng.expovariate(dormant_rate) > now and rng.random() > switch_failure:
                    ends.append(now + life)
        lives.append(now)
    return np.array(lives)


def test_equal_cold_units_give_an_erlang_life():
    group, erlang = rk.standby([E(0.02)] * 5, needed=3), stats.gamma(3, scale=1 / 0.06)
    x = np.array([1e-7, 1, 150, 5000])
    assert group.reliability(x) == close(erlang.sf(x))
    assert group.unreliability(x) == close(erlang.cdf(x))
    assert group.density(x) == close(erlang.pdf(x))


def test_closed_forms_in_symbols():
    group = rk.standby([E(lam)] * 3, dormant_rate=d, switch_failure=q, needed=2)
    by_hand = sympy.exp(-2 * lam * t) * (1 + (1 - q) * 2 * lam / d * (1 - sympy.exp(-d * t)))
    assert sympy.simplify(group.reliability(t) - by_hand) == 0
    a, b, c = sympy.symbols("a b c", positive=True)
    unequal = rk.standby(E(a), E(b), E(c), dormant_rate=d, switch_failure=q, needed=2)
    mean = 1 / (a + b) + (1 - q) * (a / (b + c) + b / (a + c)) / (a + b + d)
    assert sympy.simplify(unequal.mttf() - mean) == 0
    values = {a: 0.01, b: 0.03, c: 0.02, d: 0.004, q: 0.2}
    number = unequal.subs(values).reliability(50)
    assert float(unequal.reliability(t).subs(values | {t: 50})) == close(number)
    longer = rk.standby(E(a), E(b), E(c), E(a), dormant_rate=d, switch_failure=q, needed=2)
    assert float(longer.mttf().subs(values)) == close(longer.subs(values).mttf())


@pytest.mark.parametrize("lump", [False, True])
@pytest.mark.parametrize("needed", [2, 3, 5])
@pytest.mark.parametrize("rates", [RATES, [0.01] * 5, [0.02, 0.01, 0.01, 0.01, 0.03]])
def test_block_and_chain_agree(rates, needed, lump):
    group = rk.standby(named(map(E, rates)), needed=needed, **OPTIONS)
    chain = rk.MarkovChain.from_system(group, lump=lump)
    assert group.reliability([1, 60]) == close(chain.reliability([1, 60]), 1e-8)
    assert group.mttf() == close(chain.mttf())


@pytest.mark.parametrize("lump", [False, True])
def test_repair_matches_a_birth_and_death_chain(lump):
    group = rk.standby(named([E(0.01)] * 3, E(0.1)), needed=2)
    one_crew = rk.MarkovChain.from_system(group, crews=1, lump=lump)
    weights = np.cumprod([1, 0.02 / 0.1, 0.02 / 0.1, 0.01 / 0.1])
    assert one_crew.steady_availability() == close(weights[:2].sum() / weights.sum())
    weights /= [1, 1, 2, 6]
    assert group.steady_availability() == close(weights[:2].sum() / weights.sum())


def test_a_shared_unit_calls_for_two_spares_at_once():
    bus, never = rk.Component("bus", E(0.01)), E(0)
    running = rk.series(bus, never), rk.series(bus, never)
    group = rk.standby(*running, never, never, switch_failure=0.2, needed=2)
    expected = (1 - 0.8**2) * (1 - np.exp(-1))
    assert rk.MarkovChain.from_system(group).unreliability(100) == close(expected)


def test_probabilities_per_demand():
    group = rk.standby(0.9, 0.8, 0.7, switch_failure=0.1, needed=2)
    assert group.reliability() == close(0.72 + (0.9 * 0.2 + 0.1 * 0.8) * 0.9 * 0.7)


def test_convolution_agrees_with_the_closed_form():
    rates, x = (0.01, 0.03, 0.01, 0.02, 0.02), [0, 1e-3, 90, 900]
    exact = rk.standby(map(E, rates), needed=3, **OPTIONS)
    numeric = rk.standby((rk.Gamma(1, 1 / rate) for rate in rates), needed=3, **OPTIONS)
    for measure in ("reliability", "unreliability", "hazard"):
        assert getattr(numeric, measure)(x) == close(getattr(exact, measure)(x))


def test_wearing_units_match_a_simulation():
    weibulls = [(2, 100), (0.8, 150), (3, 80), (3, 80)]
    group = rk.standby((W(*x) for x in weibulls), needed=2, **OPTIONS)
    lives = simulated(weibulls, 2, **OPTIONS)
    assert group.reliability(110) == pytest.approx(np.mean(lives > 110), abs=0.012)
    assert stats.ks_2samp(group.sample(3000, seed=1), lives).pvalue > 0.01
    trio = rk.standby([W(2, 100)] * 3, needed=2)
    assert float(trio.reliability(t).subs(t, 90).evalf()) == close(trio.reliability(90))


def test_unlike_wearing_spares_are_refused_but_can_be_sampled():
    weibulls = [(2, 100), (2, 100), (3, 40), (1.5, 200)]
    group = rk.standby((W(*x) for x in weibulls), needed=2, **OPTIONS)
    with pytest.raises(ValueError, match=r"group\.sample"):
        group.reliability(100)
    assert (
        stats.ks_2samp(group.sample(3000, seed=1), simulated(weibulls, 2, **OPTIONS)).pvalue > 0.01
    )


def test_structure_is_that_of_a_vote_and_survives_copying():
    units = named(map(E, RATES[:3]))
    group, vote = rk.standby(units, needed=2, switch_failure=0.1), rk.k_of_n(2, units)
    assert group.works(["a"]) and not group.works(["a", "c"])
    assert group.minimal_cuts() == vote.minimal_cuts()
    assert group.minimal_paths() == vote.minimal_paths()
    assert repr(group) == "standby(a, b, c, needed=2, switch_failure=0.1)"
    copies = rk.blocks(group.text()), rk.fault_tree(group.text(faults=True))
    for copy in (*copies, rebuild(group, {unit.name: unit for unit in units})):
        assert copy.reliability(50) == close(group.reliability(50))


def test_the_picture_shows_who_runs():
    group = rk.standby(named(map(E, RATES[:4])), needed=2)
    sketch = lay_out(group)
    assert [box.name for box in sketch.boxes if box.waiting] == ["c", "d"]
    assert "standby 2/4" in [mark.text for mark in sketch.marks]
    assert live_nodes(group.structure, {"a"}) == {1, 2, 4}


def test_marking_a_diagram():
    answer = rk.standby(named(map(E, RATES[:3])), needed=2, **OPTIONS)
    part = rk.practice.Diagram("Draw it.", answer)
    assert "needed=2" in part.instruction
    assert part.mark(part.typed(answer), {}).status == "right"
    assert part.mark("standby(b, a, c, needed=2)", {}).status == "right"
    assert "run from the start?" in part.mark("standby(a, c, b, needed=2)", {}).message
    assert "does one wait" in part.mark("2 of (a, b, c)", {}).message
    single = part.mark("standby(a, b, c)", {})
    assert "keeps running" in single.message
    assert single.value.mttf() == close(rk.standby(answer.parts, **OPTIONS).mttf())


@pytest.mark.parametrize("needed", [0, 1.5, 4])
def test_a_bad_number_needed_is_refused(needed):
    with pytest.raises((ValueError, TypeError), match="needed"):
        rk.standby([E(0.01)] * 3, needed=needed)
