"""The 23 numeric examples of the four lectures, by the models and by the catalogue."""

import pytest

import relkit as rk
from relkit import formulas as f
from tests.helpers import close, reference

pump, part = rk.Exponential(0.02), rk.Exponential(2.5e-5)
chain, pair = rk.series(0.75, 0.75), rk.parallel(0.75, 0.75)
first, second = rk.k_of_n(3, [0.8] * 5), rk.k_of_n(4, [0.6] * 8)

ROUTES = {
    "microchip": [
        rk.Lognormal(9.65, 0.1053).reliability(2e4),
        f.lognormal_reliability(9.65, 0.1053, 2e4),
    ],
    "four-pumps-series": [
        rk.series([rk.Exponential(0.00015)] * 4).reliability(100),
        f.series_exponential([0.00015] * 4, 100),
    ],
    "three-pumps-parallel": [
        rk.parallel(pump, pump, pump).reliability(150),
        f.parallel_identical(pump.reliability(150), 3),
    ],
    "one-pump": [pump.reliability(150), f.exponential_reliability(0.02, 150)],
    "reactor-cooling": [rk.k_of_n(2, [0.95] * 3).reliability(), f.k_of_n(2, 3, 0.95)],
    "module-1": [first.reliability(), f.k_of_n(3, 5, 0.8)],
    "module-2": [second.reliability(), f.k_of_n(4, 8, 0.6)],
    "two-modules": [rk.series(first, second).reliability()],
    "rate-with-repair": [f.rate_with_repair(5, 40, 50)],
    "rate-without-repair": [f.rate_without_repair([2, 8, 20, 30, 40], 40, 50)],
    "two-in-series": [rk.series(0.782, 0.956).reliability(), f.series([0.782, 0.956])],
    "two-in-parallel": [rk.parallel(0.782, 0.956).reliability(), f.parallel([0.782, 0.956])],
    "electronic-survival": [part.reliability(1e4), f.reliability_from_hazard(2.5e-5, 1e4)],
    "electronic-failure": [part.unreliability(5000), f.unreliability_from_hazard(2.5e-5, 5000)],
    "electronic-lot": [f.expected_failures(2000, part.unreliability(5000))],
    "allocation": [
        f.series_allocation(0.92, 30),
        rk.reliability_needed(lambda R: rk.series([R] * 30), 0.92),
    ],
    "allocation-approximate": [
        1
        - float(
            f.series_approximation_identical.solve_for("F")
            .rhs.subs({f.series.equation.lhs: 0.92})
            .replace(lambda s: s.is_Symbol, lambda s: 30)
        )
    ],
    "fifteen-in-series": [rk.series([0.95] * 11 + [0.99] * 4).reliability()],
    "five-in-parallel": [rk.parallel([0.5] * 5).reliability(), f.parallel_identical(0.5, 5)],
    "parallel-series": [
        rk.parallel(chain, chain).reliability(),
        f.parallel_series_identical(0.75, 2, 2),
        f.parallel_series([[0.75] * 2] * 2),
    ],
    "series-parallel": [
        rk.series(pair, pair).reliability(),
        f.series_parallel_identical(0.75, 2, 2),
        f.series_parallel([[0.75] * 2] * 2),
    ],
    "mixed": [rk.series(rk.parallel(chain, chain), pair).reliability()],
    "aircraft": [rk.k_of_n(3, [0.99] * 4).reliability(), f.k_of_n(3, 4, 0.99)],
}


@pytest.mark.parametrize("example", reference("worked_examples"), ids=lambda e: e["id"])
def test_lecture_example(example):
    for value in ROUTES[example["id"]]:
        assert value == close(example["exact"], 1e-12)
