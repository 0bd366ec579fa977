"""Times such as 120:30 or 5 days: never dropped from the data, and never taken from a title."""

from datetime import time as clock
from datetime import timedelta

import pytest

import relkit as rk
from tests.datafiles.helpers import workbook

HOURS = [12, 19, 10, 23, 15, 11, 21, 14, 18, 22, 13, 17]
WRITTEN_TIMES = ["{}:30:00", "{}h30", "{} dias 2 h", "1900-01-05 {}:30:00"]
IN_ONE_UNIT = ["{} dias", "{} min"]


def rows_with(time, row, n):
    cells = (
        {"t": time.format(HOURS[i]), "i": 101 + i, "f": i % 2, "x": 500 + 37 * i} for i in range(n)
    )
    return "\n".join(row.format(**each) for each in cells)


@pytest.mark.parametrize("time", WRITTEN_TIMES)
@pytest.mark.parametrize("n", [3, 12])
@pytest.mark.parametrize(
    ("header", "row"), [("", "{t};{f}"), ("", "{i};{t}"), ("motor;funcionamento\n", "{i};{t}")]
)
def test_flags_and_serials_do_not_stand_in_for_times_that_are_not_numbers(time, n, header, row):
    with pytest.raises(ValueError, match="The times may be in column"):
        rk.read_life_data(header + rows_with(time, row, n))
    mended = rk.read_life_data(header + rows_with("{}", row, n))
    assert sorted([*mended.failures, *mended.suspensions]) == sorted(HOURS[:n])


@pytest.mark.parametrize("time", WRITTEN_TIMES)
def test_a_second_time_that_is_not_numbers_is_named(time):
    text = "time,cycles\n" + rows_with(time, "{t},{x}", 12)
    with pytest.warns(UserWarning, match=r'(?s)may be in column 1 .*ignore=\["time"\]'):
        assert rk.read_life_data(text).failures[0] == 500
    assert rk.read_life_data(text, ignore=["time"]).failures[0] == 500


@pytest.mark.parametrize("time", [*WRITTEN_TIMES, *IN_ONE_UNIT, "{} days 2 hours"])
@pytest.mark.parametrize("rows", ["{}\n20\n30", "{};F\n20;F\n30;S", "A;{};F\nB;20;F\nC;30;S"])
def test_a_first_time_that_is_not_a_number_does_not_pass_for_a_header(time, rows):
    with pytest.raises(ValueError, match="Line 1"):
        rk.read_life_data(rows.format(time.format(12)))


@pytest.mark.parametrize("text", ["12 dias;F\n20 min;F\n30 dias;S", "12:30 1\n14:00 0\n22:00 1"])
def test_a_file_of_written_times_is_not_called_empty(text):
    with pytest.raises(ValueError, match="The times may be in column 1"):
        rk.read_life_data(text)


@pytest.mark.parametrize(
    "top",
    [
        "1000 h\ntime;status",
        "Test length;30 days",
        "Test length;500 h\n",
        "# 14:35",
        "500 h test\ntime;status",
        "Test duration;30 days\ntime;status",
        "Printed;12:30\ntime;status",
    ],
)
def test_an_amount_in_a_title_is_not_data(top):
    data = rk.read_life_data(top + "\n10;F\n20;F\n30;S")
    assert (list(data.failures), list(data.suspensions)) == ([10, 20], [30])


def test_a_workbook_says_that_its_durations_became_hours():
    data = rk.read_life_data(workbook(test=[["time"], [timedelta(days=2)], [timedelta(hours=60)]]))
    assert list(data.failures) == [48, 60] and "in hours" in repr(data)
    assert "in hours" not in repr(rk.read_life_data(workbook(test=[["time"], [2], [2.5]])))


LENGTH = timedelta(hours=500)


@pytest.mark.parametrize(
    "top",
    [
        [[LENGTH], []],
        [["1000 h"], []],
        [["Test length", LENGTH]],
        [["Test length", LENGTH], []],
        [["Hours", None, LENGTH]],
        [["Lamp test", None, clock(14, 35)]],
    ],
)
def test_the_length_of_a_test_is_not_a_failure(top):
    data = rk.read_life_data(workbook(test=[*top, [120], [150], [200]]))
    assert list(data.failures) == [120, 150, 200]


@pytest.mark.parametrize("text", ["12 h\n\n20\n\n30", "12 h;F\n\n20;F\n30;F", "12 h\n\n20 h\n30 h"])
def test_an_empty_line_does_not_make_a_title_of_a_life(text):
    assert list(rk.read_life_data(text).failures) == [12, 20, 30]


@pytest.mark.parametrize("cells", [[LENGTH, 3, 5], [LENGTH, LENGTH, 5], [3, LENGTH]])
def test_durations_and_plain_numbers_do_not_mix(cells):
    with pytest.raises(ValueError, match=r"Line \d.*duration"):
        rk.read_life_data(workbook(test=[["Time (days)"], *([cell] for cell in cells)]))


@pytest.mark.parametrize("title", ["1000 km", "10 mil km"])
def test_a_header_that_could_be_a_life_is_named(title):
    text = title + ";status\n10;F\n20;F\n30;S"
    with pytest.warns(UserWarning, match=f'(?s)was read as a header.*time="{title}"'):
        assert list(rk.read_life_data(text).failures) == [10, 20]
    assert list(rk.read_life_data(text, time=title).failures) == [10, 20]


@pytest.mark.parametrize(
    "text", ["Tempo\n3 dias\n5 meses", "3 days\n12 hours\n2 weeks", "2 h 30 min\n5 h 10 min"]
)
def test_a_time_is_not_split_from_its_units(text):
    with pytest.raises(ValueError, match=r"“\d \w+.*” is not a number"):
        rk.read_life_data(text)


def test_serials_with_gaps_do_not_stand_in_for_written_times():
    with pytest.raises(ValueError, match="The times may be in column 2"):
        rk.read_life_data("Rig,Elapsed\n7,0 days 05:30:00\n9,1 days 02:00:00\n12,3 days 00:15:00")


@pytest.mark.parametrize("time", IN_ONE_UNIT)
@pytest.mark.parametrize("n", [3, 12])
@pytest.mark.parametrize(
    ("header", "row"), [("", "{t};{f}"), ("", "{i};{t}"), ("motor;funcionamento\n", "{i};{t}")]
)
def test_times_that_share_a_unit_are_read(time, n, header, row):
    data = rk.read_life_data(header + rows_with(time, row, n))
    assert sorted([*data.failures, *data.suspensions]) == sorted(HOURS[:n])


@pytest.mark.parametrize("time", IN_ONE_UNIT)
def test_a_second_time_with_a_unit_is_named(time):
    text = "time,cycles\n" + rows_with(time, "{t},{x}", 12)
    with pytest.raises(ValueError, match='add time="time"'):
        rk.read_life_data(text)
    assert list(rk.read_life_data(text, time="time", ignore=["cycles"]).failures) == HOURS


def test_vehicle_numbers_do_not_stand_in_for_distances():
    text = "Veículo;Rodagem\n231;412 km\n245;655 km\n318;1200 km"
    with pytest.raises(ValueError, match=r'add time="Rodagem", ignore=\["Veículo"'):
        rk.read_life_data(text)
    data = rk.read_life_data(text, time="Rodagem", ignore=["Veículo"])
    assert list(data.failures) == [412, 655, 1200]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Time (days),Status\n3,F\n12 h,F\n5,S", "Line 3.*in hours, but the header says days"),
        ("Tempo;Status\n(min);\n2 h;F\n30;F", "Line 3.*in hours, but the header says min"),
        ("Failures,Suspensions\n412 h,50 days\n655 h,60 days", "several units"),
        ("Falhas (h);Suspensões (dias)\n412;30\n610;40\n745;", "several units"),
        ("Distance\n412 km\n530 miles", "every cell of the column"),
        ("lower,upper\n1 days,2 weeks\n3 days,4 weeks", "several units"),
        ("1000 km;F\n2000 km;F\n3000 km;S", "“1000 km” was read as a header"),
    ],
)
def test_units_do_not_mix(text, cause):
    with pytest.raises(ValueError, match=cause):
        rk.read_life_data(text)


@pytest.mark.parametrize(
    ("source", "unit"),
    [
        ("Tempo (dias)\n3\n8\n12", "dias"),
        ("Vida;Estado\n(dias);\n3;F\n8;F\n12;S", "dias"),
        ("Tempo\n1 mês\n8 meses\n12 meses", "meses"),
        ("Time (h)\n30 min\n45 min\n90 min", "min"),
        ("Time (days)\n3 h\n8 h\n12 h", "h"),
        ("Time (thousand km)\n3\n8\n12", "thousand km"),
        ("Tempo (1000 h)\n3\n8\n12", "1000 h"),
        ("Distance\n412 km\n530 km\n610 km", "km"),
        ("Life,Status\n412\xa0km,F\n530 km,F\n610 km,S", "km"),
        ("3 dias\n8 dias\n12 dias", "dias"),
        ("412 km, 530 km, 610 km\n", "km"),
        ("Time,Unit,Status\n3,days,F\n8,days,F\n12,days,S", "days"),
        ("Pump's life\n3\n8\n12", "h"),
        ("Kilocycles\n3\n8\n12", "kilocycles"),
        ("Life test of 30 days\n3\n8\n12", "h"),
        ("Tempo (dias)\n3;1\n8;1\n12;0", "dias"),
        ([["Duration (min)"], [LENGTH], [2 * LENGTH], [3 * LENGTH]], "h"),
    ],
)
def test_the_axes_have_the_unit_that_the_numbers_are_in(source, unit):
    data = rk.read_life_data(source if isinstance(source, str) else workbook(test=source))
    fit = rk.fit(data)
    for figure in (rk.draw(data), rk.plot(fit), rk.plot({"ours": fit, "theirs": rk.Weibull(2, 9)})):
        assert f"({unit})" in figure.axes[0].get_xlabel()


def test_a_first_line_that_alone_has_a_unit_is_named():
    with pytest.warns(UserWarning, match="Line 2 was read as a life"):
        assert len(rk.read_life_data("Ensaio\n2000 horas\n412\n655").failures) == 3
