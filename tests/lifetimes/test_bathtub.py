import math

import numpy as np
import pytest
import sympy
from scipy import integrate, optimize

import relkit as rk
from tests.helpers import close

t = sympy.Symbol("t", positive=True)
PUMP = rk.PiecewiseHazard(
    {
        0: rk.Weibull(0.5, 1275510.20408),
        1000: rk.Weibull(1, 71428.5714),
        45000: rk.Weibull(4, 71431.9283),
    }
)
CAUSES = rk.CompetingHazards(rk.Weibull(0.4, 2e6), rk.Exponential(1e-5), rk.Weibull(4, 9e4))
TIMES = [1e-9, 10, 1000, 2e4, 45000, 87600]


def test_bathtub_rebuilds_moras_table_6_11():
    assert rk.bathtub(1.4e-5, 1000, 45000).hazard(TIMES) == close(PUMP.hazard(TIMES), 1e-8)


@pytest.mark.parametrize(
    "life", [PUMP, CAUSES, rk.burn_in(CAUSES, 300)], ids=["phases", "causes", "burnt in"]
)
def test_against_quadrature_and_the_symbolic_form(life):
    for x in TIMES:
        area = integrate.quad(
            lambda u: 10 * u**9 * life.hazard(u**10),
            0,
            x**0.1,
            points=[b**0.1 for b in (1e3, 45e3) if b < x],
            epsabs=0,
            epsrel=1e-12,
        )[0]
        assert life.cumulative_hazard(x) == close(area)
    for measure in ("reliability", "unreliability", "density", "hazard"):
        formula = getattr(life, measure)(t)
        assert [float(formula.subs(t, x)) for x in TIMES[1:]] == close(
            getattr(life, measure)(TIMES[1:])
        )
    assert life.mttf() == close(
        integrate.quad(life.reliability, 0, 4e5, points=[1, 1e3, 45e3], limit=200)[0], 1e-8
    )
    assert life.reliability(0) == 1


def test_symbolic_phases():
    a, b, switch = sympy.symbols("a b s", positive=True)
    life = rk.PiecewiseHazard({0: rk.Exponential(a), switch: rk.Exponential(b)})
    assert life.cumulative_hazard(t).subs({a: 2, b: 3, switch: 5, t: 6}) == 13


def test_best_age_meets_the_first_order_condition():
    life = rk.Weibull(3, 1000)

    def condition(age):  # Barlow and Proschan's: h ∫R − F = planned / (failure − planned)
        return (
            life.hazard(age) * integrate.quad(life.reliability, 0, age)[0]
            - life.unreliability(age)
            - 1 / 9
        )

    age = optimize.brentq(condition, 10, 2000)
    assert rk.best_replacement_age(life, 100, 1000) == close((age, 900 * life.hazard(age)), 1e-6)


def test_replacement_cost_matches_a_simulation():
    lives = 1000 * np.random.default_rng(0).weibull(2, 400_000)
    simulated = np.where(lives < 500, 9, 1).sum() / np.minimum(lives, 500).sum()
    assert rk.replacement_cost(rk.Weibull(2, 1000), 500, 1, 9) == close(simulated, 0.01)


@pytest.mark.parametrize(("shape", "planned"), [(1, 1), (0.5, 1), (3, 10)])
def test_replacement_does_not_always_pay(shape, planned):
    assert rk.best_replacement_age(rk.Weibull(shape, 100), planned, 10).age == math.inf


def test_bad_phases():
    with pytest.raises(ValueError, match="must start at 0"):
        rk.PiecewiseHazard({5: rk.Exponential(1)})
    with pytest.raises(TypeError, match="use rk"):
        rk.PiecewiseHazard({0: 0.02})
    with pytest.raises(ValueError, match="after early_until"):
        rk.bathtub(1e-4, 500, 100)
