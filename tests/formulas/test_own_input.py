"""The user's own symbols, curves, chains and unknowns."""

import math

import numpy as np
import pytest
import sympy
from scipy import linalg, stats
from sympy import Lambda, Piecewise, exp

from relkit import formulas as f
from relkit.formulas._machinery.inputs import Input, Listed
from tests.helpers import close

t, lam, mu, a, T, u, x, z = sympy.symbols("t lambda mu a T u x z", positive=True)


def test_time_follows_the_shared_rule():
    assert f.reliability_from_hazard((1 + x) * lam, t).expand() == exp(-(1 + x) * lam * t).expand()
    assert f.density_from_reliability(exp(-lam * T), T) == lam * exp(-lam * T)
    assert f.density_from_reliability(Lambda(z, exp(-t * z)), z) == t * exp(-t * z)
    assert f.hazard_from_unreliability(Lambda(z, 1 - exp(-2 * z)), 3) == close(2)
    assert f.unreliability_from_density(1 / a, t) == t / a
    assert f.density_from_reliability(exp(-sympy.Symbol("t")), t) == exp(-t)


def test_a_doubt_about_time_is_voiced_and_the_advice_works():
    with pytest.warns(UserWarning, match="x was taken as time"):
        assert f.cumulative_hazard(lam * x, 2) == 2 * lam
    with pytest.warns(UserWarning, match="u was taken as a constant"):
        assert f.reliability_from_hazard(u, t) == exp(-u * t)
    with pytest.raises(ValueError, match="Which symbol"):
        f.mttf_from_reliability(exp(-lam * z))
    assert f.mttf_from_reliability(Lambda(z, exp(-lam * z))) == 1 / lam
    assert f.cumulative_hazard(Lambda(t, lam * x), 3) == 3 * lam * x


def test_steps_keep_a_parameter_apart_from_the_variable_of_integration():
    assert r"\,dv" in f.cumulative_hazard.steps(u * t, t).latex


@pytest.mark.parametrize(
    ("formula", "curve", "message"),
    [
        (f.mttf_from_reliability, 1 - t / 1000, "goes negative"),
        (f.mttf_from_reliability, lambda t: 1 - t / 1000, "goes negative"),
        (f.mttf_from_reliability, 1 - t / a, "goes negative"),
        (f.mttf_from_reliability, (1 - t / 1000) ** 2, "above 1"),
        (f.mttf_from_density, 0.001, "area"),
        (f.mttf_from_density, 1 / a, "never dies away"),
        (f.mttf_from_density, 2 / a * (1 - t / a), "goes negative"),
    ],
)
def test_a_curve_that_is_no_life_is_refused(formula, curve, message):
    with pytest.raises(ValueError, match=message):
        formula(curve)


def test_exact_numbers_are_checked_too():
    with pytest.raises(ValueError, match="cannot pass 1"):
        f.unreliability_from_density(sympy.Rational(1, 1000), sympy.Integer(3000))


def test_lives_that_end():
    assert f.mttf_from_reliability(Piecewise((1 - t / 1000, t <= 1000), (0, True))) == close(500)
    assert f.mttf_from_reliability(Piecewise((1 - t / a, t <= a), (0, True))) == a / 2
    narrow = Piecewise((1, (t > 1000) & (t < 1001)), (0, True))
    assert f.mttf_from_density(narrow) == close(1000.5)
    assert f.reliability_from_density(narrow, 1000.25) == close(0.75)
    assert f.reliability_from_tail(narrow, 1000.25) == close(0.75)


def test_a_lognormal_density():
    density = exp(-((sympy.log(t) - mu) ** 2) / (2 * a**2)) / (t * a * sympy.sqrt(2 * sympy.pi))
    R = f.reliability_from_density(density, t).subs({mu: 2, a: 0.5, t: 9})
    assert float(R) == close(stats.lognorm.sf(9, 0.5, scale=math.exp(2)))


PAIR = [[-0.02, 0.08, 0], [0.02, -(0.01 + 0.08), 0.08], [0, 0.01, -0.08]]


@pytest.mark.parametrize(
    "Q",
    [
        PAIR,
        [[-1, 0, 1], [1, -1, 0], [0, 1, -1]],
        [[-0.1, 0, 0, 0.7], [0.1, -0.2, 0, 0], [0, 0.2, -0.3, 0], [0, 0, 0.3, -0.7]],
        [[-0.1 * 3, 0, 0], [0.1 * 3, -0.3, 0], [0, 0.3, 0]],
        [[-lam, 0, 0], [lam, -lam, 0], [0, lam, 0]],
        [[-2 * lam, mu, 0], [2 * lam, -lam - mu, mu], [0, lam, -mu]],
    ],
)
def test_a_chain_with_a_symbolic_time(Q):
    numbers, start = {lam: 0.01, mu: 0.08, t: 3}, [1] + [0] * (len(Q) - 1)
    P = f.matrix_exponential(Q, start, t)
    expected = linalg.expm(3 * np.array(sympy.Matrix(Q).subs(numbers), dtype=float))[:, 0]
    assert not P.has(sympy.I)
    assert [float(p) for p in P.subs(numbers)] == close(list(expected))


def test_the_chain_has_one_term_for_each_eigenvalue():
    assert len(f.matrix_exponential(PAIR, [1, 0, 0], t)[0].args) == 3
    up = f.matrix_exponential([[-lam, mu], [lam, -mu]], [1, 0], t)[0]
    assert {term.as_independent(t)[0] for term in up.args} == {mu / (lam + mu), lam / (lam + mu)}


# A range of values gives each example's result.
UNSETTLED = {"discrete_cdf": ["values", "x"], "parallel_lifetime": ["T"]}


@pytest.mark.filterwarnings("ignore:Several values")
@pytest.mark.parametrize("formula", [getattr(f, n) for n in f.__all__], ids=f.__all__)
def test_solve_for_finds_each_number_of_the_example(formula):
    result = formula(**formula.example)
    if np.ndim(result):
        result = [result.flat[0]] + [None] * (result.size - 1)
    for name, kind in formula.inputs.items():
        if type(kind) not in (Input, Listed) or name in UNSETTLED.get(formula.name, []):
            continue
        known = dict(formula.example)
        value = known.pop(name)
        if type(kind) is Listed:
            value, known[name] = value[0], [None, *value[1:]]
            if formula is f.series_lifetime:
                value, known[name] = 45, [120, None]
        found = formula.solve_for(name, **known, result=result)
        assert pytest.approx(value, rel=1e-6, abs=1e-11) in list(np.atleast_1d(found)), name


def test_counts_are_rounded_to_the_safe_side():
    assert f.k_of_n.solve_for("n", k=2, R=0.9, R_s=0.999) == 5
    assert f.k_of_n.solve_for("k", n=5, R=0.9, R_s=0.99) == 3
    assert f.truncation_error.solve_for("N", Lambda=1, t=2, result=1e-6) == stats.poisson.isf(
        1e-6, 2
    )


def test_unknowns_inside_functions_matrices_and_symbols():
    assert f.reliability_from_hazard.solve_for("h", t=10, R=math.exp(-1)) == close(0.1)
    assert f.reliability_from_hazard.solve_for("h", h=a * t, t=10, R=math.exp(-1)) == close(0.02)
    known = {"Q": [[-a, 0], [a, 0]], "P0": [1, 0], "t": 10, "result": [math.exp(-1), None]}
    assert f.matrix_exponential.solve_for("Q", **known) == close(0.1)
    assert f.exponential_mttf.solve_for("rate", mttf=T) == 1 / T


def test_several_answers_or_none_are_said():
    with pytest.warns(UserWarning, match="Several values"):
        found = f.normal_density.solve_for("x", mean=1e6, sd=1, f=stats.norm.pdf(2))
    assert found == close((1e6 - 2, 1e6 + 2))
    with pytest.raises(ValueError, match=r"No value of R .* from 0 to 0\.9"):
        f.series.solve_for("R", R=[0.9, None], R_s=0.95)
    with pytest.raises(ValueError, match=r"write 0\.95"):
        f.k_of_n.solve_for("n", k=2, R=95, R_s=0.99)
