import math

import mpmath
import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import relkit as rk
from tests.helpers import close

t = sympy.Symbol("t", positive=True)
MEASURES = ["reliability", "unreliability", "density", "hazard", "cumulative_hazard"]
PAIRS = [
    (rk.Exponential(0.02), stats.expon(scale=50)),
    (rk.Weibull(0.5, 80), stats.weibull_min(0.5, scale=80)),
    (rk.Weibull(3, 80), stats.weibull_min(3, scale=80)),
    (rk.Rayleigh(60), stats.rayleigh(scale=60)),
    (rk.Gumbel(900, 20), stats.gumbel_l(900, 20)),
    (rk.Normal(100, 10), stats.norm(100, 10)),
    (rk.Lognormal(-1, 0.8), stats.lognorm(0.8, scale=math.exp(-1))),
    (rk.Gamma(2.5, 30), stats.gamma(2.5, scale=30)),
    (rk.Uniform(20, 120), stats.uniform(20, 100)),
    (rk.Beta(2.5, 3, 200), stats.beta(2.5, 3, scale=200)),
    (rk.Beta(2, 3), stats.beta(2, 3)),
]
every = pytest.mark.parametrize(("life", "peer"), PAIRS, ids=[repr(life) for life, _ in PAIRS])


@every
def test_matches_scipy(life, peer):
    shares = np.array([1e-4, 0.1, 0.5, 0.9, 0.9999])
    x = peer.ppf(shares)
    expected = [peer.sf(x), peer.cdf(x), peer.pdf(x), peer.pdf(x) / peer.sf(x), -peer.logsf(x)]
    for measure, values in zip(MEASURES, expected, strict=True):
        assert getattr(life, measure)(x) == close(values)
    assert life.mttf() == close(peer.mean())
    assert rk.series(life).mttf() == close(peer.mean())
    assert life.time_to_reliability(1 - shares) == close(x)
    assert rk.series(life).time_to_reliability(1 - shares) == close(x)
    assert life.conditional_reliability(x[3] - x[1], age=x[1]) == close(0.1 / 0.9)


@every
def test_samples_are_seeded_and_follow_the_distribution(life, peer):
    sample = life.sample(4000, seed=3)
    assert (sample == life.sample(4000, seed=3)).all()
    assert stats.kstest(sample, peer.cdf).pvalue > 0.01


@every
def test_numbers_equal_the_expression_through_mpmath(life, peer):
    rational = type(life)(*map(sympy.nsimplify, life.parameters.values()))
    exact = {
        m: sympy.lambdify(
            t,
            getattr(rational, m)(t),
            [{"betainc_regularized": lambda *a: mpmath.betainc(*a, regularized=True)}, "mpmath"],
        )
        for m in MEASURES
    }

    @given(st.floats(-14, -0.01), st.booleans())
    def check(exponent, late):
        bounded = np.isfinite(peer.support()[1])
        x = float(
            peer.isf(10 ** max(exponent, -5 if bounded else -99))
            if late
            else peer.ppf(10**exponent)
        )
        with mpmath.workdps(60):
            for measure in MEASURES:
                assert getattr(life, measure)(x) == close(float(exact[measure](mpmath.mpf(x))))

    check()


@every
def test_symbolic_parameters_give_the_same_mean_and_reliability(life, peer):
    symbols = {name: sympy.Symbol(name, positive=True) for name in life.parameters}
    numbers = {symbols[name]: value for name, value in life.parameters.items()}
    general = type(life)(**symbols)
    assert float(general.mttf().subs(numbers)) == close(peer.mean())
    assert float(general.reliability(peer.median()).subs(numbers)) == close(0.5)
    if not isinstance(life, rk.Gamma | rk.Beta):
        assert float(general.time_to_reliability(0.9).subs(numbers)) == close(peer.isf(0.9))


def test_hazards_outlive_the_underflow_of_reliability():
    with mpmath.workdps(50):
        assert rk.Normal(100, 10).hazard(500) == close(
            float(mpmath.npdf(40) / mpmath.ncdf(-40)) / 10
        )
        tail = mpmath.gammainc(2.5, 5000)
        assert rk.Gamma(2.5, 1).hazard(5000) == close(float(5000**1.5 * mpmath.exp(-5000) / tail))
        assert rk.Gamma(2.5, 1).cumulative_hazard(5000) == close(
            float(-mpmath.log(tail / mpmath.gamma(2.5)))
        )
    assert rk.Beta(1, 2000).hazard(0.5) == close(4000)
    assert rk.Weibull(3, 1).conditional_reliability(1e-4, age=100) == close(
        math.exp(100**3 - 100.0001**3), 1e-8
    )


def test_the_answer_has_the_form_of_the_question():
    life = rk.Exponential(0.02)
    assert type(life.reliability(1)) is float
    assert life.hazard(np.ones((2, 3))).shape == (2, 3)
    assert life.reliability([]).shape == (0,)
    assert life.reliability(sympy.Symbol("x")).free_symbols == {sympy.Symbol("x")}


@pytest.mark.parametrize("measure", MEASURES[:4])
def test_any_one_function_defines_a_life(measure):
    peer, x = stats.weibull_min(2, scale=100), np.array([1e-6, 30, 200, 900])
    life = rk.lifetime(**{measure: getattr(rk.Weibull(2, 100), measure)(t)})
    assert life.reliability(x) == close(peer.sf(x))
    assert life.unreliability(x) == close(peer.cdf(x))
    assert life.density(x) == close(peer.pdf(x))
    assert life.hazard([0, 10_000]) == close([0, 2])
    assert life.mttf() == close(peer.mean())
    assert life.time_to_reliability(0.9) == close(peer.isf(0.9))
    assert sympy.simplify(life.reliability(t) - sympy.exp(-((t / 100) ** 2))) == 0


def test_piecewise_and_heavy_tailed_formulas():
    triangle = rk.lifetime(density=sympy.Piecewise((t / 50, t < 10), (0, True)))
    assert triangle.reliability([5, 11]) == close([0.75, 0])
    assert triangle.mttf() == close(20 / 3)
    assert rk.lifetime(reliability=(1 + t) ** -1.5).mttf() == close(2)
    assert rk.lifetime(reliability=1 / (1 + t)).mttf() == math.inf
    assert rk.lifetime(hazard=1 / (2 * sympy.sqrt(t))).reliability(4) == close(math.exp(-2))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: rk.Exponential(-1), "rate cannot be negative"),
        (lambda: rk.Exponential("0,02"), "decimal point"),
        (lambda: rk.Exponential((0, 2)), "not a comma"),
        (lambda: rk.Weibull(0, 1), "shape must be positive"),
        (lambda: rk.Weibull(1, math.nan), "NaN"),
        (lambda: rk.Uniform(5, 5), "high must be above low"),
        (lambda: rk.Exponential(1).reliability(), "time t is needed"),
        (lambda: rk.Exponential(1).reliability([1, -1]), "negative"),
        (lambda: rk.Exponential(1).time_to_reliability(90), "write 0.9"),
        (lambda: rk.Exponential(t).sample(3), "needs numbers"),
        (lambda: rk.Uniform(0, 1).conditional_reliability(1, age=2), "No unit survives"),
        (lambda: rk.lifetime(), "exactly one"),
        (lambda: rk.lifetime(reliability=1 - sympy.exp(-t)), "R\\(0\\) = 0"),
        (lambda: rk.lifetime(reliability=1 - t), "below 0"),
        (lambda: rk.lifetime(hazard=1 - t), "negative"),
        (lambda: rk.lifetime(hazard=1 / t), "infinite area"),
        (lambda: rk.lifetime(density=2 * sympy.exp(-t)), "area of 1"),
    ],
)
def test_bad_input_names_the_cause(call, message):
    with pytest.raises((ValueError, TypeError), match=message):
        call()
