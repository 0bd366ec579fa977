"""Results, the reader's questions and a model's text, in Portuguese."""

import ast
import warnings

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from IPython.core.interactiveshell import InteractiveShell

import relkit as rk
from relkit._base.language import using
from relkit.parsing.model_text import Piece
from relkit.parsing.rates import read_rate, write_rate
from relkit.systems.from_text import FAMILIES

DOUBTFUL = {
    "Várias colunas podem ser o tempo": "tempo;tempo\n10;12\n25;31\n47;58",
    "não é uma situação conhecida": "tempo;situação\n10;falha\n25;trincado\n47;suspensão",
    "1 foi lido como suspensão e 2 como falha": "time,status\n10,1\n25,2\n47,2",
    "O que há entre a coluna 1 (início) e a coluna 2 (fim)?": "início;fim\n1;10\n2;25\n3;47",
    "O que vem primeiro nestas datas?": "início;fim\n01/02/2020;03/04/2021\n02/02/2020;05/06/2021",
    "Até que data?": "início;fim\n2020-01-15;2021-03-20\n2020-02-15;",
    "pode conter uma contagem ou o número da linha": "n;tempo\n1;10\n2;25\n3;47",
}


def outcome(text, **options):
    """The data, or None, and the question that was asked, or ""."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        try:
            data = rk.read_life_data(text, **options)
        except ValueError as error:
            return None, str(error)
    return data, str(caught[0].message) if caught else ""


def advice(question, verb):
    calls = [f"f({line.partition(verb)[2].rstrip('.')})" for line in question.split("\n- ")[1:]]
    keywords = (ast.parse(call, mode="eval").body.keywords for call in calls)
    return [{k.arg: ast.literal_eval(k.value) for k in each} for each in keywords]


@pytest.mark.parametrize(("words", "text"), DOUBTFUL.items())
def test_a_question_is_portuguese_and_its_advice_works(words, text):
    english = advice(outcome(text)[1], ": add ")
    with using("pt"):
        question = outcome(text)[1]
        assert words in question
        assert advice(question, ": acrescente ") == english != []
        read = [outcome(text, **options) for options in english]
    for options, (data, again) in zip(english, read, strict=True):
        same = outcome(text, **options)[0]
        assert not again
        assert data.failures.tolist() == same.failures.tolist()
        assert data.suspensions.tolist() == same.suspensions.tolist()


def test_notes_and_errors_about_a_file():
    with using("pt"):
        lines = repr(rk.read_life_data("Tempo;Situação\n12,5;falha\n48;suspensão")).splitlines()
        assert lines[0] == "LifeData: 1 falha e 1 suspensão, de 12,5 a 48."
        assert "A coluna 1 (Tempo) foi usada como o tempo." in lines
        assert "Lido como texto colado. Separador: ponto e vírgula." in lines
        assert outcome("tempo\n10\n-2,5")[1] == "Linha 3, coluna 1 (tempo): -2,5 é negativo."


def test_results_are_portuguese_and_their_keys_english():
    data = rk.example_data("nist")
    with using("pt"):
        assert "forma = 1,7208 (limites de 90 %: 1,015 a 2,673)" in repr(rk.fit(data))
        assert "encerrado por tempo: 20 graus" in repr(estimate := rk.failure_rate(data))
        assert estimate.method.startswith("chi-square")
        assert "Exponencial" in repr(fits := rk.compare_fits(data))
        assert "Exponential" in fits["family"]
        assert "em risco" in repr(steps := rk.kaplan_meier(data))
        assert steps["at risk"][0] == 20
        chain = rk.MarkovChain.from_system(rk.blocks("a\na = Exponential(0.5)"))
        assert repr(chain.equations()).endswith("0,5 P1")
        assert "em falha" in repr(chain.state_table())
        assert chain.state_table()["system"] == ["up", "down"]
        assert "falha de a" in repr(effects := chain.sensitivity("mttf"))
        assert list(effects.effects) == ["failure of a"]


def test_a_notebook_typesets_sympy_with_the_readers_decimal_sign():
    def typeset():
        return shell.display_formatter.format(sympy.Matrix([1.5]))[0]["text/latex"]

    shell = InteractiveShell.instance()
    try:
        english = typeset()
        with using("pt"):
            assert typeset() == english.replace("1.5", "1{,}5") != english
        assert typeset() == english
    finally:
        InteractiveShell.clear_instance()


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
