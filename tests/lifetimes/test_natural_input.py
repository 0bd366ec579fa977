"""Natural input that the chapters never use: other symbols, other shapes, larger sizes."""

import copy
import math
import pickle

import numpy as np
import pytest
import sympy
from scipy import integrate, stats
from sympy import Piecewise, exp, gamma

import relkit as rk
from relkit._base.numerics import quadrature
from relkit._base.symbolic import integrals
from tests.helpers import close

t, T, x, lam, d, q, alpha, beta = sympy.symbols("t T x lambda d q alpha beta", positive=True)
E, W = rk.Exponential, rk.Weibull


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ({"hazard": lam}, exp(-lam * t)),
        ({"hazard": 2 * d}, exp(-2 * d * t)),
        ({"hazard": lam + d}, exp(-t * (lam + d))),
        ({"hazard": 1 / T}, exp(-t / T)),
        ({"hazard": x / 50}, exp(-(t**2) / 100)),
        ({"hazard": (1 + x) * lam, "t": "t"}, exp(-t * lam * (1 + x))),
        ({"hazard": lam * T, "t": "T"}, exp(-lam * t**2 / 2)),
        ({"hazard": lam * sympy.Symbol("t"), "t": t}, exp(-lam * t**2 / 2)),
        ({"reliability": exp(-x)}, exp(-t)),
        ({"reliability": exp(-d)}, exp(-t)),
        ({"reliability": exp(-lam * T)}, exp(-lam * t)),
        ({"reliability": exp(-t / T)}, exp(-t / T)),
    ],
    ids=str,
)
def test_which_symbol_is_time(given, expected):
    assert rk.lifetime(**given).reliability(t).expand() == expected.expand()


def test_a_doubt_about_time_is_a_question():
    with pytest.warns(UserWarning, match='x was taken as time.*t="t"'):
        rk.lifetime(hazard=x)
    with pytest.raises(ValueError, match=r'Is x time.*t="x".*t="t"'):
        rk.lifetime(hazard=(1 + x) * lam)
    with pytest.raises(ValueError, match="Which symbol"):
        rk.lifetime(reliability=exp(-lam * d))
    with pytest.raises(ValueError, match="must change with time"):
        rk.lifetime(reliability=exp(-lam * T), t=t)


def test_an_exponential_whose_rate_holds_time_is_that_hazard():
    assert E(lam * t).reliability(t) == exp(-lam * t**2 / 2)
    assert E(d / t).reliability(t) == exp(-d)
    assert pickle.loads(pickle.dumps(E(lam))) == copy.deepcopy(E(lam)) == E(lam)


@pytest.mark.parametrize("gap", [0, 1e-15, 1e-12, 1e-9])
@pytest.mark.parametrize("n", [2, 3])
def test_a_formula_with_close_rates_keeps_its_digits(gap, n):
    group = rk.standby(E(0.1 * 3), *(E(0.3 + i * gap) for i in range(1, n)))
    assert float(group.reliability(t).subs(t, 5.0)) == close(stats.poisson.cdf(n - 1, 1.5), 1e-8)


@pytest.mark.parametrize(
    "given",
    [
        {"reliability": Piecewise((1 - t / 100, t <= 100), (0, True))},
        {"reliability": sympy.Max(0, 1 - t / 100)},
        {"unreliability": sympy.Min(t / 100, 1)},
        {"density": sympy.Heaviside(100 - t) / 100},
    ],
    ids=str,
)
def test_a_life_that_ends(given):
    life = rk.lifetime(**given)
    assert [life.hazard(50), life.cumulative_hazard(50), life.mttf()] == close(
        [0.02, math.log(2), 50]
    )
    assert (life.reliability(150), life.density(150)) == (0, 0)
    assert life.hazard(t).subs(t, 50) == sympy.Rational(1, 50)
    assert rk.parallel(life, life).hazard(t).subs(t, 150) == sympy.oo


@pytest.mark.parametrize("power", [1.001, 1.05, 1.2])
def test_heavy_tails(power):
    assert rk.lifetime(reliability=(1 + t) ** -power).mttf() == close(1 / (power - 1), 1e-8)


def test_a_tail_that_cannot_be_summed_says_so():
    with pytest.raises(ValueError, match="did not converge"):
        quadrature.area_beyond(lambda t: 1 / (t * np.log(t) ** 2), 10)


def test_a_hazard_in_daily_shifts():
    life = rk.lifetime(hazard=Piecewise((1e-3, sympy.Mod(t, 24) < 8), (1e-5, True)))
    assert life.cumulative_hazard([4, 30, 87_600]) == close([0.004, 0.01416, 29.784])
    shift, day = math.exp(-0.008), math.exp(-0.00816)
    assert life.mttf() == close(((1 - shift) / 1e-3 + (shift - day) / 1e-5) / (1 - day))


@pytest.mark.parametrize("hours", [1, 8])
def test_unannounced_jumps_are_found_or_refused(hours):
    def hazard(t):
        return np.where(t % 24 < hours, 1e-3, 1e-5)

    day = hours * 1e-3 + (24 - hours) * 1e-5
    assert quadrature.areas_from_zero(hazard, np.array([240.0])) == close([10 * day])
    with pytest.raises(ValueError, match="did not converge"):
        quadrature.areas_from_zero(hazard, np.array([87_600.0]))


def test_a_smooth_daily_swing_is_followed():
    life = rk.lifetime(hazard=(1 + sympy.sin(sympy.pi * t / 12)) / 10_000)
    assert life.cumulative_hazard(87_600) == close(8.76)


def test_closed_forms_have_the_textbook_shape():
    pair = rk.series(E(lam), E(d))
    assert (pair.hazard(t), pair.mttf(), pair.cumulative_hazard(t).factor()) == (
        lam + d,
        1 / (lam + d),
        t * (lam + d),
    )
    assert rk.series(W(2, alpha), rk.series(E(d), E(lam))).hazard(t) == 2 * t / alpha**2 + d + lam
    shared = rk.Component("a", E(lam))
    assert rk.series(shared, rk.series(shared, E(d))).hazard(t) == lam + d
    weibull = alpha * gamma(1 + 1 / beta)
    assert rk.lifetime(reliability=exp(-((t / alpha) ** beta))).mttf() == weibull
    assert integrals.area_to_infinity(t * W(beta, alpha).density(t), t) == weibull
    assert rk.series([W(beta, alpha)] * 2).mttf() == 2 ** (-1 / beta) * weibull
    assert (rk.parallel([W(1.23, alpha)] * 2).mttf() / alpha).is_number
    assert rk.series(E(1 / 300), E(lam)).mttf() == 1 / (lam + sympy.Rational(1, 300))
    assert rk.standby([E(1 / 300)] * 2).reliability(t) == (t / 300 + 1) * exp(-t / 300)
    assert not rk.parallel(E(math.log(2) / 77), E(lam)).mttf().atoms(sympy.Rational) - {1, -1}


@pytest.mark.parametrize("n", [2, 6, 8, 40])
def test_warm_standby_in_symbols(n):
    assert rk.standby([E(lam)] * n, dormant_rate=d).mttf() == sum(
        1 / (lam + i * d) for i in range(n)
    )


@pytest.mark.parametrize("rates", [[lam] * 5, [lam, alpha, alpha, beta]], ids=str)
@pytest.mark.parametrize("dormant", [0, d])
def test_standby_formulas_agree_with_a_markov_chain(rates, dormant):
    at = {lam: 0.02, alpha: 0.03, beta: 0.05, d: 0.004, q: 0.2, t: 90}
    group = rk.standby(map(E, rates), dormant_rate=dormant, switch_failure=q)
    numbers = rk.standby(
        [E(at[x]) for x in rates], dormant_rate=at.get(dormant, 0), switch_failure=0.2
    )
    chain = rk.MarkovChain.from_system(numbers)
    assert float(group.mttf().subs(at)) == close(chain.mttf())
    if len(set(rates)) == 1:
        assert float(group.reliability(t).subs(at)) == close(chain.reliability(90))


def test_a_series_of_exponentials_is_a_constant_rate():
    line = rk.series(E(lam), E(d))
    assert rk.standby(line, line).reliability(t) == (t * (lam + d) + 1) * exp(-t * (lam + d))
    assert line.time_to_reliability(exp(-1)) == 1 / (lam + d)
    assert rk.MarkovChain({(1, 2): line}, up=[1]).mttf() == 1 / (lam + d)
    assert rk.series(E(lam), 0.9).constant_rate is rk.parallel(line, line).constant_rate is None


def test_eleven_wearing_spares():
    total = 100 * np.random.default_rng(1).weibull(2, (11, 400_000)).sum(axis=0)
    assert rk.standby([W(2, 100)] * 11).reliability(900) == pytest.approx(
        np.mean(total > 900), abs=0.003
    )


def test_eleven_gamma_spares_add_their_shapes():
    times = [50, 250, 900]
    group = rk.standby([rk.Gamma(2.5, 10)] * 11)
    assert group.unreliability(times) == close(stats.gamma.cdf(times, 27.5, scale=10), 1e-8)


@pytest.mark.parametrize("shape", [1.23, 1.5, 2.5])
def test_an_integral_with_no_closed_form_comes_back(shape):
    found = rk.series(W(shape, alpha), E(0.001)).mttf().subs(alpha, 500).evalf()
    area = integrate.quad(lambda t: math.exp(-((t / 500) ** shape) - t / 1000), 0, 2e4)[0]
    assert float(found) == close(area, 1e-8)


@pytest.mark.parametrize("rate", [0.01, lam])
def test_500_out_of_1000(rate):
    found = sympy.sympify(rk.k_of_n(500, [E(rate)] * 1000).mttf()).subs(lam, 0.01)
    assert float(found) == close(sum(100 / i for i in range(500, 1001)))


@pytest.mark.parametrize("unit", [E(0.01), W(2, 100)], ids=repr)
def test_samples_of_a_system_with_spares(unit):
    system = rk.series(rk.standby(unit, unit), E(0.001))
    sample = system.sample(10_000, seed=1)
    levels = np.random.default_rng(1).standard_exponential(10_000)
    assert system.cumulative_hazard(sample[:20]) == close(levels[:20], 1e-8)


def test_a_lognormal_density_is_integrated():
    area = integrals.area_up_to(rk.Lognormal(d, q).density(t), t, t)
    assert not area.has(sympy.Integral)
    assert float(area.subs({d: 2, q: 0.5, t: 9})) == close(
        stats.lognorm.cdf(9, 0.5, scale=math.exp(2))
    )


def test_the_hazard_of_500_out_of_1000():
    failed = stats.beta(501, 500)  # the share that has failed, at the 501st failure
    F = -math.expm1(-0.7)
    expected = failed.pdf(F) * 0.01 * (1 - F) / failed.sf(F)
    assert rk.k_of_n(500, [E(0.01)] * 1000).hazard(70) == close(expected)


def test_a_hazard_asked_for_at_its_own_symbol():
    plain = sympy.Symbol("z")
    assert rk.lifetime(hazard=d * plain).reliability(plain) == exp(-d * plain**2 / 2)
    assert rk.lifetime(hazard=2 * q).density(q) == 2 * q * exp(-(q**2))
    assert rk.lifetime(reliability=exp(-q / T)).mttf() == T


@pytest.mark.parametrize(
    ("rate", "until", "area"),
    [
        (Piecewise((0.01, sympy.Mod(t, 24) < 8), (0.001, True)), 720, 2.88),
        (1e-4 + exp(-((t - 500) ** 2)), 1000, 0.1 + math.sqrt(math.pi)),
        (Piecewise((1, (t > 500) & (t < 501)), (0, True)), 1000, 1),
    ],
    ids=["shifts", "peak", "pulse"],
)
def test_a_chain_steps_over_no_part_of_a_rate(rate, until, area):
    assert rk.MarkovChain({(1, 2): rate}, up=[1]).reliability(until) == close(math.exp(-area), 1e-6)


def test_a_chains_mttf_with_shifts():
    life = rk.lifetime(hazard=Piecewise((0.01, sympy.Mod(t, 24) < 8), (0.001, True)))
    shift, day = math.exp(-0.08), math.exp(-0.096)
    by_hand = ((1 - shift) / 0.01 + (shift - day) / 0.001) / (1 - day)
    assert rk.MarkovChain({(1, 2): life}, up=[1]).mttf() == close(by_hand, 1e-7)


def test_a_hazard_that_fades_too_fast_has_no_mean():
    assert rk.lifetime(hazard=1 / (1 + t)).mttf() == math.inf


RETIRED = Piecewise((exp(-t / 100), t < 50), (0, True))


def test_standby_takes_over_from_a_unit_that_is_retired():
    unit, pump = rk.lifetime(reliability=RETIRED), E(0.01)
    # Chance failures are a Poisson process of rate 0.01, so each case is a count of those.
    assert rk.standby(unit, pump).reliability(75) == close(1.5 * math.exp(-0.75), 1e-8)
    assert rk.standby(unit, unit).reliability(75) == close(1.25 * math.exp(-0.75), 1e-8)
    assert rk.standby(pump, unit).density(75) == close(0.015 * math.exp(-0.75), 1e-7)
    written = rk.standby(unit, pump).reliability(t).subs(t, 75).doit()
    assert float(written) == close(1.5 * math.exp(-0.75), 1e-8)
    lives = np.minimum(np.random.default_rng(1).exponential(100, (3, 400_000)), 50).sum(axis=0)
    assert rk.standby([unit] * 3).reliability(120) == pytest.approx((lives > 120).mean(), abs=3e-3)


def test_a_chain_says_what_its_rates_cannot_hold():
    with pytest.warns(UserWarning, match="falls at once at t = 50"):
        rk.MarkovChain.from_system(rk.series(rk.lifetime(reliability=RETIRED)))
    with pytest.warns(UserWarning, match="at the system's age"):
        rk.MarkovChain({("up", "down"): 0.001, ("down", "up"): rk.Lognormal(2, 0.5)}, up=["up"])


def test_a_spare_that_varies_is_sent_to_the_chain():
    pair = rk.standby([E(0.01)] * 2, dormant_rate=t / 10_000)
    with pytest.raises(ValueError, match="from_system"):
        pair.reliability(100)
    ready = integrate.quad(lambda s: 0.01 * math.exp(-(s**2) / 20_000), 0, 100)[0]
    assert rk.MarkovChain.from_system(pair).reliability(100) == close((1 + ready) / math.e, 1e-7)


def test_a_formula_for_constant_rates_refuses_one_that_varies():
    F = rk.formulas
    for call in (
        lambda: F.exponential_reliability(lam * t, t),
        lambda: F.series_exponential(rates=[d, lam * t], t=t),
        lambda: F.matrix_exponential([[-lam * t, 0], [lam * t, 0]], [1, 0], t),
    ):
        with pytest.raises(ValueError, match="varies with time"):
            call()


def test_lives_that_end():
    ends = rk.lifetime(hazard=Piecewise((1 / (100 - t), t < 100), (0, True)))
    assert ends.mttf() == close(50, 1e-7)
    flat = rk.lifetime(density=Piecewise((0.01, t < 100)))
    assert (flat.mttf(), flat.reliability(150)) == (close(50), 0)
    with pytest.raises(ValueError, match="all later times"):
        rk.lifetime(hazard=Piecewise((0.01, t < 100))).reliability(150)


def test_a_closed_form_keeps_its_digits_when_a_float_is_put_in():
    chain = rk.MarkovChain.from_system(rk.k_of_n(85, [E(0.001)] * 100))
    expected = stats.binom.sf(84, 100, math.exp(-0.1))
    assert float(chain.reliability(t).subs(t, 100.0)) == close(expected, 1e-9)


def test_symbols_of_one_name_are_one_rate():
    pair = rk.standby(E(sympy.Symbol("lambda")), E(lam))
    for model in (pair, rk.MarkovChain.from_system(pair)):
        assert model.reliability(t).factor() == (lam * t + 1) * exp(-lam * t)


def test_more_closed_forms_have_their_textbook_shape():
    mean = rk.parallel([W(beta, alpha)] * 2).mttf()
    single = alpha * gamma(1 + 1 / beta)
    assert mean == 2 * single - single / 2 ** (1 / beta)
    decay = rk.formulas.matrix_exponential([[-1 / 300, 0], [1 / 300, 0]], [1, 0], t)
    assert decay[0] == exp(-t / 300)


@pytest.mark.parametrize(("start", "share"), [(10, 1), (5000, 0.5), (9000, 0)])
def test_a_narrow_peak_is_found_from_any_start(start, share):
    density = exp(-((t - 5000) ** 2) / 2) / sympy.sqrt(2 * sympy.pi)
    assert rk.formulas.reliability_from_tail(density, start) == pytest.approx(share, abs=1e-9)


def test_solve_for_gives_only_counts_that_reach_the_target():
    with pytest.raises(ValueError, match="only draws near"):
        rk.formulas.parallel_identical.solve_for("n", R=0.9, R_s=1)
    assert rk.formulas.series_allocation.solve_for("n", R_s=0.9, R=0.99) == 10  # 0.99¹¹ is 0.895
