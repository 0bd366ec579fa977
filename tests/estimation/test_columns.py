"""No column is passed over in silence, and each answer that the reader offers works."""

import io
import re
import warnings
import zipfile
from datetime import date, timedelta

import numpy as np
import pytest
import xlwt

import relkit as rk
from relkit.course.classroom.class_list import read_names
from tests.estimation.test_reading import workbook

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def seen(data):
    return data.failures.tolist(), data.suspensions.tolist(), data.intervals.tolist()


def read(source, **options):
    return seen(rk.read_life_data(source, **options))


def answers(message):
    return [eval(f"dict({found})") for found in re.findall(r": add (.*?)\.?$", str(message), re.M)]


USUAL = ([10, 20], [30], [])
NINE = ([10, 20], [30] * 9, [])
INSPECTED = ([15], [30], [[0, 10], [10, 20]])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("time,status,freq\n10,F,1\n20,F,1\n30,S,9", NINE),
        ("Miles,Event,Count\n10,F,1\n20,F,1\n30,S,9", NINE),
        ("time,event,n_events,sample\n10,1,1,A\n20,1,1,A\n30,0,9,A", NINE),
        ("Number in State,State F or S,State End Time\n1,F,10\n1,F,20\n9,S,30", NINE),
        ("tempo;falhas;suspensões\n10;1;0\n20;1;0\n30;0;9", NINE),
        ("time,n.event,n.censor\n10,1,0\n20,1,0\n30,0,9", NINE),
        ("x,n\n10,1\n20,2", ([10, 20, 20], [], [])),
        (
            "\tKm\tMode\t\tEvent\n\t10\tWear\t\tFailure\n\t20\tShock\t\tFailure\n\t30\tCensored\tCensored",
            USUAL,
        ),
        (
            "Time to failure   Unit status\n     10     failed\n  20\t failed\n30  still running",
            USUAL,
        ),
        ("Kilocycles\tMode\n10\tWear\n20\tSurge\n30\tSuspended", USUAL),
        ('"time" "event"\n"1" 10 1\n"2" 20 1\n"3" 30 0', USUAL),
        ('"","time","event"\n"1",10,TRUE\n"2",20,TRUE\n"3",30,FALSE', USUAL),
        ("id time dead\na1 10 1\na2 20 1\na3 30 0", USUAL),
        ("time;status\n(h);(F or S)\n10;F\n20;F\n30;S", USUAL),
        ("tempo;status\nhoras;\n10;F\n20;F\n30;S", USUAL),
        ("unit,time,status\nA,10,F\nB,20,F\nC,30,S\nTotal,60,\nSource: our own test", USUAL),
        ("```csv\ntime,status\n10,F\n20,F\n30,S\n```", USUAL),
        ("| time | status |\n|---:|:--|\n| 10 | F |\n| 20 | F |\n| 30 | S |", USUAL),
        ("tempo\n10\n20\n30+", USUAL),
        ("Falhas;Suspensões\n10;30\n20;", USUAL),
        ("i;Tempo;Status\n1;10;F\n2;20;F\n3;30;S\nMTTF;30;", USUAL),
        ("Horas de operação;Status\n10;F\n20;F\n30;S", USUAL),
        (
            "Classe;Ponto médio;fi\n0 |-- 10;5;1\n10 |-- 20;15;1\nacima de 20;;1",
            ([], [20], [[0, 10], [10, 20]]),
        ),
        ("months,survived\n10,no\n20,no\n30,yes", USUAL),
        ("Lower Upper Event\n10 10 Left\n10 20 Interval\n15 15 Failed\n30 30 Right", INSPECTED),
        ("left,right\nNA,10\n10,20\n15,15\n30,Inf", INSPECTED),
        ("from;to;failures\n0;10;1\n10;20;1\n15;15;1\n30;;1", INSPECTED),
        ("Hours\tEvent\t\tCount\n10\tLeft\t2\n10\tRight\t1", ([], [10], [[0, 10]] * 2)),
        (
            "unit,installed,removed\nA,25/01/2024,04/02/2024\nB,01/02/2024,21/02/2024",
            ([10, 20], [], []),
        ),
    ],
    ids=lambda x: repr(x)[:30] if isinstance(x, str) else "",
)
def test_read_at_once(text, expected):
    assert read(text) == expected


@pytest.mark.parametrize(
    ("text", "one_answer"),
    [
        ("time,cens\n10,1\n20,1\n30,0", USUAL),
        ("x,c,n\n10,0,1\n20,0,1\n30,1,9", NINE),
        ("Tempo;Falhou\n10;S\n20;S", ([10, 20], [], [])),
        ("time,mode\n10,Wear\n20,Crack\n30,None", USUAL),
        ("tempo;modo\n10;Desgaste\n20;Suspenso\n30;Preventiva", ([10], [20, 30], [])),
        ("time,delta\n10,1\n20,1\n30,0", USUAL),
        ("time,result\n10,bad\n20,bad\n30,ok", USUAL),
        ("time,status\n10,wear\n20,shock\n30,ok", USUAL),
        ("time,status\n10,1\n20,2\n30,0", USUAL),
        ("time,mode\n10,wear\n20,shock\n30,", USUAL),
        ("time,status,units\n10,F,1\n20,F,1\n30,S,9", NINE),
        ("a;b;status\n7,5;10;F\n8,5;20;F\n1,5;30;S", USUAL),
        ("start,stop,event\n5,15,1\n5,25,1\n0,30,0", USUAL),
        ("installed,removed\n01/02/2024,11/02/2024", ([10], [], [])),
        ("installed,removed\n2024-01-01,2024-01-11\n2024-01-06,", ([10], [5], [])),
    ],
    ids=lambda x: repr(x)[:30] if isinstance(x, str) else "",
)
def test_a_question_and_each_of_its_answers(text, one_answer):
    with pytest.raises(ValueError) as asked:
        read(text)
    assert one_answer in [read(text, **answer) for answer in answers(asked.value)]


@pytest.mark.parametrize(
    ("text", "plain", "other"),
    [
        ("time,batch\n10,1\n20,1\n30,0", ([10, 20, 30], [], []), USUAL),
        ("tempo;censura\n10;1\n20;1\n30;0", ([30], [10, 20], []), USUAL),
        ("time,status\n10,2\n20,2\n30,1", USUAL, ([30], [10, 20], [])),
        ("weeks,dead,age\n5,1,40\n9,0,60", ([5], [9], []), ([40], [60], [])),
        ("time,status,k\n10,F,1\n20,F,1\n30,S,9", USUAL, NINE),
        ("time,zustand\n10,defekt\n20,defekt\n30,intakt", ([10, 20, 30], [], []), USUAL),
    ],
    ids=lambda x: repr(x)[:30] if isinstance(x, str) else "",
)
def test_a_warning_and_each_of_its_answers(text, plain, other):
    with pytest.warns(UserWarning) as warned:
        assert read(text) == plain
    readings = [read(text, **answer) for answer in answers(warned[0].message)]
    assert plain in readings and other in readings


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Mês;Em operação;Falhas\n1;100;3\n2;97;5", "units on test"),
        ("time n.risk n.event\n10 10 1\n20 8 2", "units on test"),
        ("Tempo;Falhas acumuladas\n100;2\n200;5", "running total"),
        ("Tempo;Unidade\n120;h\n15;dias", "several units"),
        ("120 340 410\n500 610 720", "one time or several"),
    ],
)
def test_a_layout_that_cannot_be_used_says_why(text, cause):
    with pytest.raises(ValueError, match=cause):
        read(text)


def test_naming_one_column_leaves_the_others_on():
    assert read("Miles,Event,Count\n10,F,1\n20,F,1\n30,S,9", time=1) == NINE
    assert read("10,F,1\n20,F,1\n30,S,9", time=1) == NINE
    assert read("tempo;censura\n10;1\n20;1\n30;0", meanings={1: "failure"}) == USUAL


@pytest.mark.parametrize("name", ["units", "until", "sheet", "dates"])
def test_an_argument_that_is_not_used_is_named(name):
    with pytest.warns(UserWarning, match=f"{name}= was not used"):
        read("10\n20", **{name: 5})


def test_every_result_says_how_the_file_was_read():
    data = rk.read_life_data("Miles,Event\n10,1\n20,1\n30,0")
    for result in (
        data,
        rk.fit(data),
        rk.kaplan_meier(data),
        rk.failure_rate(data),
        rk.compare_fits(data),
        rk.life_table(data, width=10),
    ):
        assert "(Miles) as the time" in repr(result) and "“0” is a suspension" in repr(result)


def test_dates_in_a_workbook():
    rows = [
        ["unit", "installed", "removed"],
        ["A", date(2024, 1, 1), date(2024, 1, 11)],
        ["B", date(2024, 1, 2)],
    ]
    data = rk.read_life_data(workbook(log=rows), until=date(2024, 2, 1))
    assert seen(data) == ([10], [30], []) and "in days" in repr(data)


def test_a_formula_that_gives_nothing_is_empty():
    source, saved = (
        zipfile.ZipFile(io.BytesIO(workbook(data=[["time"], [5], ['=""'], [7]]))),
        io.BytesIO(),
    )
    with zipfile.ZipFile(saved, "w") as copy:
        for name in source.namelist():  # as Excel saves it, with the type of the result
            copy.writestr(
                name, source.read(name).replace(b'<c r="A3"><f>', b'<c r="A3" t="str"><f>')
            )
    assert read(saved.getvalue()) == ([5, 7], [], [])


ROWS = [["time", "status"], [10, "F"], [20, "F"], [30, "S"]]


def test_xls():
    book, content = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("test")
    for (row, column), value in np.ndenumerate(np.array(ROWS, dtype=object)):
        sheet.write(row, column, value)
    book.save(content)
    assert read(content.getvalue()) == USUAL


def test_ods():
    def cell(x):
        kind = f'"float" office:value="{x}"' if isinstance(x, int) else '"string"'
        return f"<table:table-cell office:value-type={kind}><text:p>{x}</text:p></table:table-cell>"

    rows = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in ROWS)
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr("content.xml", f'<table:table table:name="test">{rows}</table:table>')
    assert read(content.getvalue()) == USUAL


def test_pandas():
    pd = pytest.importorskip("pandas")
    frame = pd.DataFrame(
        {"life": pd.to_timedelta([10, 20, 30], "h"), "failed": [True, True, False]}
    )
    assert read(frame) == USUAL and "in hours" in repr(rk.fit(frame))
    assert rk.fit(pd.Series([10, 20, 40])).distribution == rk.fit([10, 20, 40]).distribution
    with pytest.raises(TypeError, match="divide"):
        rk.fit(frame["life"])
    assert seen(rk.LifeData(frame["life"] / timedelta(hours=1)))[0] == [10, 20, 30]
    assert list(pd.DataFrame(rk.life_table([0, 10], [4]))["F at end"]) == [1]


@pytest.mark.parametrize(
    "times", [np.array([5], "m8[h]"), [timedelta(5)], np.array(["2024"], "M8[D]")]
)
def test_durations_need_a_unit(times):
    for use in (
        rk.LifeData,
        rk.Exponential(1).reliability,
        lambda x: rk.Exponential(1).reliability(x[0]),
    ):
        with pytest.raises(TypeError, match="Choose a unit"):
            use(times)


def test_flags_in_place_of_suspensions():
    with pytest.warns(UserWarning, match="looks like flags"):
        rk.LifeData([10, 20, 30], [1, 0, 1])


@pytest.mark.parametrize(
    ("encoding", "names", "may_ask"),
    [
        ("cp1252", "João Conceição;Inês D’Ávila;Günter Muñoz;ANTÔNIO", False),
        ("cp1252", "Hélène Lefèvre;François", False),
        ("cp1252", "João;Søren", False),
        ("cp850", "João Conceição;José;Márcia", False),
        ("cp850", "Márcia;Ana", True),
        ("mac_roman", "João Conceição;José;Luís", False),
        ("cp1250", "Łukasz Wałęsa", False),
        ("cp1250", "Jiří Dvořák;Karel Čapek", False),
        ("cp1250", "Ana Kovač;Ivo Marić", False),
        ("cp1251", "Иван Петров;Анна", True),
        ("gbk", "张伟;王芳;李娜", True),
    ],
)
def test_names_are_right_or_asked_about(tmp_path, encoding, names, may_ask):
    path, names = tmp_path / "class.csv", names.split(";")
    path.write_bytes("\n".join(["name", *names]).encode(encoding))
    try:
        assert read_names(path) == names
    except ValueError as error:
        assert may_ask and re.search(f"“{names[0].split()[0]}.*--encoding {encoding}", str(error))
        assert read_names(path, encoding=encoding) == names


@pytest.mark.parametrize(
    "text",
    [
        "```\nname\nAna Souza\nRui Lima\n```",
        "| id | name |\n|--|---|\n| 1 | Ana Souza |\n| 2 | Rui Lima |",
        "Nº   Nome        Curso\n1    Ana Souza   Civil\n22   Rui Lima    Minas",
        "Nome\t\tRA\nAna Souza\t1\nRui Lima\t\t2",
        "RA;Nome\n1;Ana Souza\n2;Rui Lima\nTotal;2",
        '"name"\t"id"\n"1"\t"Ana Souza"\t7\n"2"\t"Rui Lima"\t8',
    ],
)
def test_class_lists_share_the_shapes(tmp_path, text):
    (tmp_path / "class.txt").write_text(text, encoding="utf-8")
    with warnings.catch_warnings(record=True, action="always") as said:
        assert read_names(tmp_path / "class.txt") == ["Ana Souza", "Rui Lima"]
    assert bool(said) == ("Total" in text)


def test_the_lab_is_answered_by_its_choosers():
    lab = rk.labs.OwnData(pasted="x,cens,k\n10,1,1\n20,1,4\n30,0,9")
    assert lab.results == {"Result": "no fit"}
    lab.choosers.named["Time"].value = 1
    lab.choosers.named["It is the status, and “0” marks a suspension"].click()
    lab.choosers.named["Count"].value = 3
    assert (lab.results["Failures"], lab.results["Suspensions"]) == (5, 9)
    lab.choosers.named["“0” is"].value = "failure"
    assert lab.results["Failures"] == 14
    lab.set(pasted="10,1\n20,0\n30,1")
    lab.choosers.named["Columns by"].value = ","
    assert lab.results["Suspensions"] == 1
    lab.set(pasted="from;to;count\n0;10;4\n10;20;3\n20;30;3")
    assert not lab.choosers.options
    lab.choosers.named["Units on test"].value = 20
    assert lab.results["Units"] == 20 and lab.results["scale"] > 30
