import math

import pytest
import sympy
from scipy import stats

import relkit as rk
from tests.helpers import close

Chain, E = rk.MarkovChain, rk.Exponential
t, lam, d = sympy.symbols("t lambda d", positive=True)


def stages(*rates):
    return Chain({(i, i + 1): rate for i, rate in enumerate(rates)}, up=range(len(rates)))


@pytest.mark.parametrize("n", [2, 5, 9])
def test_warm_standby_mttf_is_a_sum(n):
    chain = Chain.from_system(rk.standby([E(lam)] * n, dormant_rate=d))
    assert chain.mttf() == sum(1 / (lam + i * d) for i in range(n))


def test_fractions_are_short():
    R = Chain.from_system(rk.parallel(E(1 / 300), E(1 / 300))).reliability(t)
    assert 2 * sympy.exp(-t / 300) - sympy.exp(-t / 150) == R
    assert all(x.q < 1000 for x in stages(math.exp(-2), 1).reliability(t).atoms(sympy.Rational))


@pytest.mark.parametrize("gap", [2e-16, 1e-12, 1e-9, 1e-6, 1e-4])
@pytest.mark.parametrize("n", [2, 4])
def test_nearly_equal_rates_keep_their_digits(n, gap):
    rates = [0.3 * (1 + i * gap) for i in range(n)]
    erlang = stats.gamma.sf(5 * sum(rates) / n, n)
    assert float(stages(*rates).reliability(t).subs(t, 5.0)) == close(erlang, 1e-7)


def test_a_series_of_exponentials_is_one_constant_rate():
    unit = rk.Component("a", rk.series(E(lam), E(d)), repair=E(1))
    assert Chain.from_system(unit).steady_availability() == 1 / (lam + d + 1)


def test_warm_standby_reliability_comes_in_factors():
    R = Chain.from_system(rk.standby([E(lam)] * 8, dormant_rate=d)).reliability(t)
    product = sympy.prod((lam + i * d) / (i * d) for i in range(1, 8))
    assert R.coeff(sympy.exp(-lam * t)) == product
