"""A model's text reads back as the same model, with the digits of both R and F."""

import random

import pytest
import sympy

import relkit as rk
from relkit._base.language import using
from relkit.parsing.model_text import TextError
from tests.helpers import random_system

pytestmark = pytest.mark.filterwarnings("ignore:All . places")


def same(value):
    return pytest.approx(value, rel=1e-12, abs=0)


def random_life(rng):
    size, shape, sign = 10 ** rng.uniform(0, 3), rng.uniform(0.3, 9), rng.choice([-1, 1])
    return rng.choice(
        [
            rk.Exponential(10 ** rng.uniform(-25, 0)),
            rk.Weibull(shape, size),
            rk.Weibull(shape, size, location=rng.uniform(0, 30)),
            rk.Rayleigh(size),
            rk.Normal(20 + shape * 1e-6, 1e-6),
            rk.Lognormal(sign * shape, 1.125),
            rk.Gamma(shape, size),
            rk.Gumbel(sign * size, 10 * size),
            rk.Uniform(20 - shape * 1e-9, 20 + size * 1e-9),
            rk.Beta(shape, 2.5),
            rk.Beta(shape, 2.5, 20 + size),
        ]
    )


def random_unit(rng, name):
    if rng.random() < 0.5:
        return rk.Component(name, random_life(rng), rng.choice([None, random_life(rng)]))
    small = 10 ** -rng.uniform(0, rng.choice([5, 17, 40]))
    chance = rng.choice([small, small, 1 - small, round(small, 6)])
    return rk.Component(name, rng.choice([rk.blocks, rk.fault_tree])("x", {"x": chance}).life)


@pytest.mark.parametrize("language", ["en", "pt"])
@pytest.mark.parametrize("seed", range(40))
def test_r_and_f_each_come_back(seed, language):
    rng = random.Random(seed)
    units = [random_unit(rng, name) for name in ["a", "e", "main pump", "2", "válvula"]]
    for model in [*units, random_system(rng, units, depth=2)[0]]:
        copy = model
        for faults in rng.choice([(True, False, True), (False, True, False)]):
            with using(language):
                text = copy.text(faults=faults)
            copy = (rk.fault_tree if faults else rk.blocks)(text)
            assert copy.reliability(20) == same(model.reliability(20)), text
            assert copy.unreliability(20) == same(model.unreliability(20)), text
            repairs = [{u.name: u.repair for u in x.structure.units} for x in (copy, model)]
            assert repairs[0].items() <= repairs[1].items()


def test_a_tiny_chance_is_written_as_what_is_missing_from_one():
    assert rk.fault_tree("a\na = 1e-18").text(faults=False) == "a\na = 1 - 1e-18"
    assert rk.blocks("a\na = 0.9").text(faults=True) == "a\na = 0.1"
    assert rk.blocks("a\na = 1 - 2*10^-18").unreliability() == same(2e-18)
    assert rk.blocks("a\na = 1 - 0.25 - 0.5").reliability() == 0.25
    assert rk.blocks("a\na = 1 - p").subs({"p": 1e-18}).unreliability() == same(1e-18)


@pytest.mark.parametrize(
    ("text", "life"),
    [
        ("Lognormal(-0,5; 2)", lambda: rk.Lognormal(-0.5, 2)),
        ("Lognormal(-m, 2)", lambda: rk.Lognormal(-sympy.Symbol("m", positive=True), 2)),
        ("Beta(2, 3)", lambda: rk.Beta(2, 3)),
        ("Beta(2; 3; escala = 9)", lambda: rk.Beta(2, 3, 9)),
        ("Weibull(2, 500, location = 50)", lambda: rk.Weibull(2, 500, location=50)),
    ],
)
def test_signs_and_optional_parameters(text, life):
    unit = rk.blocks(f"a\na = {text}")
    assert unit.life == rk.blocks(unit.text()).life == life()


@pytest.mark.parametrize("text", ["Exponential(-1)", "Beta(2)", "Beta(1, 2, 3, 4)", "1 - 2"])
def test_a_value_that_is_not_legal_is_still_refused(text):
    with pytest.raises(TextError, match="Line 2"):
        rk.blocks(f"a\na = {text}")


@pytest.mark.parametrize("language", ["en", "pt"])
@pytest.mark.parametrize("faults", [False, True])
def test_a_standby_keeps_how_many_it_needs(language, faults):
    group = rk.standby([rk.Component(x, rk.Exponential(0.01)) for x in "abc"], needed=2)
    with using(language):
        text = group.text(faults=faults)
    assert ("needed" in text) == (language == "en")
    assert (rk.fault_tree if faults else rk.blocks)(text).mttf() == pytest.approx(2 / 0.02)


@pytest.mark.parametrize("needed", ["0", "4", "1.5", "k"])
def test_a_standby_needs_some_of_its_units(needed):
    with pytest.raises(TextError, match="from 1 to 3"):
        rk.blocks(f"standby(a, b, c, needed = {needed})")


def test_a_standbys_option_may_have_brackets():
    lam, q = sympy.symbols("lambda q", positive=True)
    group = rk.standby(rk.Exponential(lam), rk.Exponential(lam), dormant_rate=lam * (1 - q))
    assert rk.blocks(group.text()).dormant_rate == lam * (1 - q)
