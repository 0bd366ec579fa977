"""A model's text, in Portuguese."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import relkit as rk
from relkit._base.language import using
from relkit.parsing.model_text import Piece
from relkit.parsing.rates import read_rate, write_rate
from relkit.systems.text_names import FAMILIES

PARAMETERS = {"Exponential": "1.125", "Rayleigh": "1.125", "Beta": "1.5, 2, 30"}
MODELS = [
    *((rk.blocks, f"a\na = {name}({PARAMETERS.get(name, '1.125, 20.5')})") for name in FAMILIES),
    (rk.blocks, "2 of (a, b, c) & d\na, b = 0.95\nc = 0.9"),
    (rk.blocks, "a | b\na, b = Weibull(2, 1000), repair Exponential(0.5)"),
    (rk.blocks, "standby(a, b, dormant = 0.001, switch = 0.1)\na, b = Exponential(2.5e-5)"),
    (rk.fault_tree, "a | 2 of (b, c, d)\na = 0.01"),
    (rk.states, "states: c, a, b; a -> b: 1.5λ; b -> c: 0.25; c -> a: 12.375; down: c; start: a"),
]


@pytest.mark.parametrize(("read", "text"), MODELS)
def test_a_models_text_is_portuguese_and_reads_back(read, text):
    model = read(text)
    with using("pt"):
        written = model.text()
        again = read(written)
    english = (".", " of ", "repair", "dormant", "switch", "down", "start", "states", "Exponential")
    assert not any(word in written for word in english)
    assert again.text() == read(written).text() == model.text()


def test_the_text_of_a_chain_from_a_system():
    pair = rk.blocks("a | b\na, b = Exponential(0.01), repair Exponential(0.5)")
    chain = rk.MarkovChain.from_system(pair, lump=True)
    with using("pt"):
        assert "1 de " in (written := chain.text())
    assert "down" not in written
    assert rk.states(written).mttf() == pytest.approx(chain.mttf())


@given(st.integers(1, 10**7), st.integers(-12, 6))
def test_any_rate_reads_back(digits, power):
    rate = float(f"{digits}e{power}")
    with using("pt"):
        assert read_rate(Piece(write_rate(rate))) == rate


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("a & (b", "Linha 1, coluna 5: Este parêntese não foi fechado."),
        ("a\na = 1,5", "deve ficar entre 0 e 1, mas é 1,5. Para 1,5 %, escreva 0,015."),
        ("a\na = Weibull(0; 10)", "“forma” deve ser positivo"),
        ("a\na = Weibull(2)", "Escreva Weibull(forma, escala)"),
    ],
)
def test_an_error_in_a_models_text(text, words):
    with using("pt"), pytest.raises(ValueError, match="Linha") as caught:
        rk.blocks(text)
    assert words in str(caught.value)


def test_an_error_in_an_argument_stays_english():
    with using("pt"), pytest.raises(ValueError, match=r"must be between 0 and 1, got 1\.5"):
        rk.series(1.5, 0.9)
