"""Values in place of symbols give the model that would have been built from those values."""

import pytest
import sympy

import relkit as rk

t, lam, mu, q = sympy.symbols("t lambda mu q", positive=True)

MODELS = [
    lambda a, b: rk.Weibull(1 + b, 1 / a),
    lambda a, b: rk.lifetime(hazard=a * t + b / 100),
    lambda a, b: rk.burn_in(rk.CompetingHazards(rk.Exponential(a), rk.Rayleigh(90)), 10 * b),
    lambda a, b: rk.PiecewiseHazard({0: rk.Exponential(a), 10 * b: rk.Weibull(2, 50)}),
    lambda a, b: rk.standby(*[rk.Exponential(0.03)] * 2, dormant_rate=a, switch_failure=b),
    lambda a, b: rk.k_of_n(2, b, rk.Component("x", rk.parallel(b, 0.5)), rk.Exponential(a)),
    lambda a, b: rk.network([(1, 2, b), (2, 3, rk.Exponential(a)), (1, 3, b, "->")], 1, 3),
]


@pytest.mark.parametrize("make", MODELS)
def test_subs_equals_building_with_numbers(make):
    model = make(lam, q)
    assert model.symbols == {lam, q}
    numeric = model.subs({"λ": 0.02}).subs({sympy.Symbol("q"): 0.3})
    assert not numeric._is_symbolic
    assert numeric.reliability([3, 20]) == pytest.approx(make(0.02, 0.3).reliability([3, 20]))


def test_repairs_and_shared_names_are_kept():
    pump = rk.Component("pump", rk.Exponential(lam), repair=rk.Exponential(mu))
    system = rk.parallel(rk.series(pump, 0.5), pump).subs({"lam": 0.1, "μ": 2})
    assert system.unit_names == ["pump", "1"]
    assert system.parts[1].repair == rk.Exponential(2)


@pytest.mark.parametrize(
    ("values", "message"),
    [({"mu": 1}, "no symbol 'mu'"), ({"lam": -1}, "negative"), ({"lam": 1, "λ": 2}, "twice")],
)
def test_bad_values_are_refused(values, message):
    with pytest.raises(ValueError, match=message):
        rk.Exponential(lam).subs(values)
