"""Answers as students type them, in Portuguese and in English."""

import pytest
import sympy

from relkit.parsing.model_text import Piece
from relkit.parsing.rates import read_rate
from relkit.practice import Algebra, Count, Mistake, Number, Probability, Sets
from relkit.practice.exercises import all_exercises

lam, mu, eta, t = sympy.symbols("lambda mu eta t", positive=True)
RANGES = dict.fromkeys(["lambda", "mu", "eta", "t"], (0.5, 2))
CUTS = Sets("", ["abc", "ade"], names="abcde")


def mark(part, answer):
    return part.mark(part.text_of(answer), {})


def hours(value):
    return Number("", value, unit="h")


@pytest.mark.parametrize(
    ("part", "spellings"),
    [
        (hours(4930), "4.930|4,930 h|4,93 mil horas|205,4 dias|0,563 anos|4,93.10^3"),
        (hours(2.721), "2,721|2.721 h|163,3 min"),
        (hours(8.37e6), "8,37 milhões de horas|8.370.000 h|8.370 mil"),
        (hours(23.68), "23 h 41 min|23h41|23 horas e 41 minutos"),
        (
            Number("", 2.25e-4, unit="per h"),
            "2,25.10^-4|2,25x10-4|2,25×10-4 h^-1|2,25 vezes 10^-4 falhas/hora|1,971 por ano"
            "|225 falhas por milhão de horas|0,225/1000 h|2,25e-4 1/h|1/4.444",
        ),
        (Number("The cost?", 1.8, unit="per h"), "R$ 1,80/h|1,80 reais por hora"),
        (Count("How many pumps?", 16), "16 unidades|16 bombas|16 pumps|16 unid.|no mínimo 16"),
        (Count("How many pumps?", 8), "oito|Oito bombas|eight"),
        (hours(7080), "7.080 unidades-hora|7080 unit-hours|7 mil e 80 horas|aprox. 7080 h|~7080"),
        (Number("", 0.05, unit="per day"), "0,05 ao dia|0.05 a day"),
        (Number("How many runs?", 49_900), "49,9 mil rodadas|49.900 simulações"),
        (Number("The cost of a year?", 28_900), "R$ 28,9 mil por ano|R$ 28.900/ano"),
        (Number("The cost?", 25.46, digits=2), "R$ 25,00|R$25"),
        (Probability("", 0.2916), "C(4,3).0,9^3.(0,1)|binom(4;3)*0,9^3*0,1"),
        (Algebra("", sympy.exp(-2 * lam * t), symbols=RANGES), "e^(-2.λ.t)|e^-2.lamda.t"),
        (Algebra("", 4 / (mu * eta), symbols=RANGES), "C(4,3)/(mi.α)|4/(alfa vezes mi)"),
        (CUTS, "{a,b,c} e {a,d,e}|abc ou ade|abc e ade|a,b,c ou a,d,e"),
    ],
)
def test_right_answers_are_read(part, spellings):
    assert [text for text in spellings.split("|") if not mark(part, text)] == []


@pytest.mark.parametrize(
    ("part", "text"),
    [
        (hours(50), "50/h"),
        (hours(50), "50 km"),
        (hours(50), "50 ao dia"),
        (hours(5000), "5 mil voltas"),
        (Number("The cost of a year?", 50), "R$ 50 por mês"),
        (Probability("", 0.05), "0,05 (5%)"),
        (hours(50), "R$ 50"),
        (Number("", 0.02, unit="per h"), "0,02 h"),
        (Probability("", 0.5), "0,5 h"),
        (Count("How many pumps last 100 hours?", 16), "16 hours"),
        (Count("How many pumps?", 16), "16 equipes"),
        (Algebra("", t / lam, symbols=RANGES), "1/λ.t"),
    ],
)
def test_a_word_that_does_not_fit_is_not_dropped(part, text):
    assert mark(part, text).status == "unreadable"


def test_the_reply_does_not_tell_right_from_wrong_before_it_counts():
    assert mark(hours(4930), "5.930").read_as == "5930 h"
    assert mark(hours(4930), "5.930").is_attempt
    doubtful = Number("", 4930, mistakes=[Mistake("in thousands", 4.93, "")])
    assert {mark(doubtful, text).status for text in ("4.930", "5.930")} == {"unreadable"}


def test_a_python_float_has_one_reading():
    assert mark(hours(4931), 4.931).status == "wrong"


def test_rates_take_the_same_spellings():
    def rate(text):
        return read_rate(Piece(text, whole=text))

    assert rate("2,25.10^-4") == rate("2,25x10-4") == pytest.approx(2.25e-4)
    assert rate("2.λ.mi") == rate("2 vezes lambda*μ")


def spellings(part, value):
    digits, power = f"{value:.7e}".replace(".", ",").split("e")
    yield from (f"{digits}.10^{int(power)}", f"{digits} vezes 10^({int(power)})")
    if part.unit == "h":
        yield from (f"{value / 24:.7e} dias", f"{value / 1000:.7e} mil horas")
    if part.unit == "per h":
        yield from (f"{value * 8760:.7e} por ano", f"{value:.7e} h⁻¹")


@pytest.mark.parametrize("id", all_exercises())
def test_a_spelling_never_changes_the_verdict(id):
    for part in all_exercises()[id].draw(None)[1].parts.values():
        if isinstance(part, Number) and part.answer:
            assert all(mark(part, text) for text in spellings(part, part.answer))
            assert not any(mark(part, text) for text in spellings(part, 1.37 * part.answer))
