"""The Weibull with a location, against SciPy's."""

import numpy as np
import pytest
import sympy
from pytest import approx
from scipy import stats

import relkit as rk

t, gamma = sympy.symbols("t gamma", positive=True)
SHAPES = pytest.mark.parametrize("shape", [0.5, 1, 2])


def test_a_location_of_zero_leaves_no_trace():
    life = rk.Weibull(2, 500, location=0)
    assert life == rk.Weibull(2, 500) == rk.Weibull(2, 500, gamma).subs({gamma: 0})
    assert life.parameters == {"shape": 2, "scale": 500}
    assert repr(life) == "Weibull(shape=2, scale=500)"
    assert rk.explore(rk.Weibull).model.location == 0


def test_a_location_has_a_slider():
    for lab in (rk.explore(rk.Weibull(2, 500, 50)), rk.explore(rk.Weibull, location=50)):
        lab.set(location=80)
        assert lab.model.location == 80


def test_a_negative_location_is_refused():
    with pytest.raises(ValueError, match="location"):
        rk.Weibull(2, 500, location=-1)


@SHAPES
def test_curves_and_samples(shape):
    life, law = rk.Weibull(shape, 500, 50), stats.weibull_min(shape, 50, 500)
    times = np.array([0, 49, 51, 700])
    expected = {"reliability": law.sf(times), "hazard": law.pdf(times) / law.sf(times)}
    for measure, values in (expected | {"density": law.pdf(times)}).items():
        assert getattr(life, measure)(times) == approx(values)
        written = getattr(rk.Weibull(shape, 500, gamma), measure)(t)
        assert [float(written.subs({gamma: 50, t: x})) for x in times] == approx(values)
    assert life.time_to_reliability(0.9) == approx(law.isf(0.9))
    assert stats.kstest(life.sample(2000, seed=1), law.cdf).pvalue > 0.01


@SHAPES
def test_in_a_chain_and_in_standby(shape):
    life, law = rk.Weibull(shape, 500, 50), stats.weibull_min(shape, 50, 500)
    chain = rk.MarkovChain.from_system(rk.parallel(life, life))
    assert chain.reliability(400) == approx(1 - law.cdf(400) ** 2, rel=1e-8)
    both_fail = law.expect(lambda first: law.cdf(400 - first), ub=350)
    assert rk.standby(life, life).reliability(400) == approx(1 - both_fail, rel=1e-7)
