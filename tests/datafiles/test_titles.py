"""A line of prose above the data is not split into headers, whatever marks it holds."""

import warnings

import pytest

import relkit as rk


def quietly(text, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        data = rk.read_life_data(text, **options)
    return list(data.failures), list(data.suspensions)


@pytest.mark.parametrize("title", ["Failure times", "Failures time", "Lamp test 2024", "Times"])
@pytest.mark.parametrize(
    "rows", ["412 1\n655 1\n1200 0", "412 F\n655 F\n1200 S", "412;1\n655;1\n1200;0"]
)
def test_a_title_above_times_and_statuses(title, rows):
    assert quietly(f"{title}\n{rows}") == ([412, 655], [1200])


def test_the_same_words_are_headers_where_the_cells_fit_them():
    assert quietly("failure time\n1 412\n1 655\n0 1200") == ([412, 655], [1200])


@pytest.mark.parametrize("top", ["", "Problem 2: times to failure in hours\n"])
@pytest.mark.parametrize("line", ["412.5, 655, 1200+", "412,5; 655; 1200+", "412,5, 655, 1200+"])
def test_times_along_one_line(top, line):
    assert quietly(top + line) == ([412.5, 655], [1200])


def test_a_time_and_its_status_are_not_a_list():
    with pytest.raises(ValueError, match="Line 2"):
        rk.read_life_data("Tempo\n412;1")


@pytest.mark.parametrize(
    ("header", "stops"),
    [
        ("Tempo até a falha, lote A", False),
        ("Ensaio de lâmpadas, tempos em horas", True),
        ("Tempos de falha, em horas", True),
        ("Tempo, h", True),
    ],
)
def test_a_comma_in_a_header_does_not_split_decimals_in_silence(header, stops):
    text = header + "\n412,5\n655,2\n980,1"
    with pytest.raises(ValueError) if stops else pytest.warns(UserWarning) as said:
        rk.read_life_data(text)
    assert 'decimal mark: add delimiter=""' in str(said.value if stops else said[0].message)
    assert quietly(text, delimiter="") == ([412.5, 655.2, 980.1], [])


@pytest.mark.parametrize(
    "text", ["time, status\n412,1\n655,1\n980,1", "unit, time\n1,412\n2,655\n3,980"]
)
def test_two_plain_columns_raise_no_question_about_the_comma(text):
    assert quietly(text) == ([412, 655, 980], [])


@pytest.mark.parametrize("title", ["Lamp lives in hours\n", "Tempos de falha\nLote A"])
@pytest.mark.parametrize("mark", ",;\t")
def test_a_title_that_speaks_of_time_is_not_taken_for_the_header_under_it(title, mark):
    table = "ID,Measured\nA,412\nB,655\nC,980".replace(",", mark)
    assert quietly(f"{title}\n{table}") == ([412, 655, 980], [])


def test_a_mistyped_first_time_under_a_title_is_not_taken_for_a_header():
    with pytest.raises(ValueError, match="Line 2"):
        rk.read_life_data("Times\nabc;F\n655;F\n1200;S")
