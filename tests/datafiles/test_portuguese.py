"""The reader's questions, notes and errors, in Portuguese."""

import ast
import warnings

import pytest

import relkit as rk
from relkit._base.language import using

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
