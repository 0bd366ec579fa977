"""The sliders and labels of a formula's explorer, and the Python that an explorer writes."""

import numpy as np
import pytest

import relkit as rk
from relkit.labs.controls import ends
from relkit.labs.explore.as_python import Script

F = rk.formulas


def test_priors_stay_normalised():
    lab = rk.explore(F.bayes)
    p, y = lab.figure.axes[0].lines[0].get_data()
    assert len(p) > 20
    assert y == pytest.approx(0.95 * p / (0.95 * p + 0.1 * (1 - p)))
    assert ends(lab.controls["k"]) == (1, 2)
    lab.controls["priors_1"].value = 0.5
    assert list(lab.results.values()) == pytest.approx([0.95 / 1.05])
    lab = rk.explore(F.total_probability, priors=[0.2, 0.2, 0.6], likelihoods=[1, 0.5, 0])
    lab.set(priors_1=0.6)
    assert list(lab.results.values()) == pytest.approx([0.65])


def test_sliders_end_where_the_formula_does():
    lab = rk.explore(F.rate_upper_bound)
    lab.controls["T"].index = 0
    lab.controls["r"].value = 0
    # With no failures, the upper end of a two-sided 90 % interval has exp(-λT) = 0.05.
    assert list(lab.results.values()) == pytest.approx([np.log(20) / lab.controls["T"].value])
    assert lab.figure.axes[0].get_ylabel() == r"$\lambda_{U}$"
    assert lab.figure.axes[0].yaxis.label.get_parse_math()
    assert rk.explore(rk.Lognormal).controls["mu"].options[0][0] == "0"


def test_time_reaches_the_end_of_life():
    lab = rk.explore(F.weibull_reliability, shape=3, scale=50000)
    assert 70000 < ends(lab.controls["t"])[1] <= 200000


TREE = rk.fault_tree("a & b", {"a": 1e-6, "b": 1e-17})


@pytest.mark.parametrize("model", [TREE, rk.parallel(TREE, 0.0)])
def test_python_keeps_a_tiny_risk(model):
    script, made = Script(), {}
    exec(script.ending(f"model = {script.of(model)}"), made)
    assert made["model"].unreliability() == pytest.approx(1e-23, rel=1e-9, abs=0)


def test_python_drops_rounding_noise_only():
    assert Script().of([0.036000000000000004, 1 / 3, 1 - 2e-16]) == str([0.036, 1 / 3, 1 - 2e-16])
