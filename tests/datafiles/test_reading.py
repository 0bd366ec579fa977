import io
import warnings

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import relkit as rk
from relkit.datafiles.grid import sources, workbooks
from tests.datafiles.helpers import workbook

EXPECTED = ([12.5, 1230.25], [40, 40])
BRAZILIAN = "Tempo (h);Situação\n12,5;falha\n40;suspensão\n1.230,25;Falha\n40;CENSURA\n"


def read(source, **options):
    data = rk.read_life_data(source, **options)
    return data.failures.tolist(), data.suspensions.tolist()


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"], ids=repr)
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]
)
def test_encodings_and_line_ends(tmp_path, encoding, ending):
    path = tmp_path / "ensaio nº 1.csv"
    path.write_bytes(BRAZILIAN.replace("\n", ending).encode(encoding))
    assert read(path) == read(str(path)) == EXPECTED


@pytest.mark.parametrize(
    "text",
    [
        "time,status\n12.5,F\n40,S\n1230.25,F\n40,S",
        'hours,event\n"12.5",1\n40,0\n"1,230.25",1\n40,0',
        'tempo,failed\n"12,5",1\n40,0\n"1230,25",1\n40,0',
        "HORAS\tCensura\n12,5\t0\n40\t1\n1 230,25\t0\n40\t1",
        "time;censored\n12.5;no\n40;yes\n1.23025E+03;no\n40;yes",
        "tempo;falhou\n12,5;S\n40;N\n1230,25;S\n40;N",
        "sep=;\nTime to failure;Status;Count\n12,5;failed;1\n40;suspended;2\n1230,25;failed;1",
        "Life test, time in hours;;\nLot;12;\n;;\n  time ; status ;\n\n 12,5 ; F "
        ";\n;;\n40;S;\n1230,25;F;\n40;S;\n\n",
        'id,notes,time,status\n1,"bent, then\nbroke",12.5,F\n2,,40,S\n3,"",1230.25,F\n4,x,40,S',
        "unidade;tempo;resultado\nA;12,5;falha\nB;40;censura\nC;1230,25;falha\nD;40;censura",
        "12.5,F\n40,S\n1230.25,F\n40,S",
        "12,5;1;1\n40;0;2\n1230,25;1;1",
        "Tempo (h)  Status\n12,5   F\n40  S\n1230,25 F\n40 S",
        "12,5 F\n40 S\n1230,25 F\n40 S",
    ],
)
def test_layouts(text):
    assert read(text) == EXPECTED


@pytest.mark.parametrize(
    "text",
    [
        "12,5\n30,25",
        "tempo\n12,5\n30,25\n",
        "12.5\n\n30.25",
        "My test, lot 7\n12,5\n30,25",
        "12,5; 30,25",
        "12.5, 30.25",
        "12,5;\n30,25;",
        'Time, in hours\ntime\n"12,5"\n"30,25"',
    ],
)
def test_a_bare_column_of_times(text):
    assert read(text) == ([12.5, 30.25], [])


@pytest.mark.parametrize(
    "text",
    [
        "from,to,failures\n0,10,4\n10,30,6",
        "Início (h);Fim (h);Falhas\n10;30;6\n0;10;4",
        "Intervalo de tempo;Nº de falhas\n0 a 10;4\n10 a 30;6",
        "time,failed\n0-10,4\n10–30,6",
        "0\t10\t4\n10\t30\t6",
        "0-10,4\n10-30,6",
    ],
)
def test_intervals_give_a_life_table(text):
    table = rk.read_life_data(text)
    assert (table.edges.tolist(), table.counts.tolist()) == ([0, 10, 30], [4, 6])


def test_a_stray_byte_spoils_nothing_else():
    content = "tempo;situação;obs\n5;suspensão;ação ".encode() + b"\xff"
    assert read(content) == ([], [5])


def test_workbooks():
    rows = [
        ["Ensaio"],
        [],
        [None, "Tempo", "Censura"],
        [None, 12.5, 0],
        [None, 40, True],
        [None, "1.230,25", 0],
        [None, 40, 1],
    ]
    content = workbook(notes=[["Read me"]], data=rows, other=[[1.234]])
    assert read(io.BytesIO(content)) == EXPECTED
    assert read(content, sheet="other") == ([1.234], [])


def test_says_how_the_file_was_read():
    notes = " ".join(rk.read_life_data("Título\nlote;tempo\n7;12,5\n".encode("cp1252")).notes)
    for fact in (
        "Windows-1252",
        "semicolons",
        "column 2 (tempo)",
        "comma",
        "line 1",
        "Ignored: lote",
        "every time is a failure",
    ):
        assert fact in notes


def test_arguments_override_each_guess():
    assert read("1,500\n2,250", decimal=",") == ([1.5, 2.25], [])
    assert read("1,500\n2,250", decimal=".") == ([1500, 2250], [])
    assert read("12,1\n30,0", delimiter=",") == ([12], [30])
    assert read("12,1\n30,0", decimal=",") == ([12.1, 30], [])
    assert read("x;y;z\n1;12;1\n2;30;0", time="y", censored=3) == ([30], [12])
    assert read("n;time\n1;5\n2;6\n3;7", count=0) == ([5, 6, 7], [])
    assert read(BRAZILIAN.encode("mac_roman"), encoding="mac_roman") == EXPECTED


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("time;status\n1;F\n\nabc;S", r"Line 4, column 1 \(time\): “abc”"),
        ("time;status\n1;F\n;S", r"Line 3, column 1 \(time\): the cell is empty"),
        ("time;status\n1;F\n2", r"Line 3, column 2 \(status\): the cell is empty"),
        ("time,status\n1,F\n2,maybe", "Line 3, column 2.*not a status"),
        ("time,status\n1,1\n2,-1", "Line 3, column 2.*not a status"),
        ("time\n5\n-2", "Line 3.*negative"),
        ("time\n5\nnan", "Line 3"),
        ("12x\n30\n45", "Line 1"),
        ("12\n30\ntime\n45", "Line 3"),
        ("tempo\n1.500\n2.250", "Line 2.*1.5 or 1500"),
        ("12,1\n30,0", "Line 1.*decimal comma, or a time and a status"),
        ("time\n1,5\n2.5", "Line 3.*decimal mark"),
        ("time,status\n12,5,F\n30,S", "Line 2.*more cells than"),
        ('time,status,note\n1,F,"oops\n2,F,x\n3,F,y\n', "Line 2.*never closed"),
        ("time;count\n5;1,5", "Line 2, column 2.*whole number"),
        ("time;count\n5;99999999999", "limited to 10,000,000"),
        ("n;time\n1;5\n2;6\n3;7", "count or a row number"),
        ("tempo;falhas\n5;1\n6;0", "count or a status"),
        ("time;hours\n1;2", "could each be the time"),
        ("x;y\n1;2\n3;4", "could each be the time"),
        ("from,to,count\n0,10,4\n20,30,6", "Line 3.*before ends at 10"),
        ("time,status\n", "no rows of data"),
        (b"", "no rows of data"),
        (b"\xd0\xcf\x11\xe0....", "damaged"),
        (b"PK\x03\x04 broken", "damaged"),
        (workbook(data=[["time"], [5], ["=2*3"], [7]]), "Line 3.*=2"),
    ],
    ids=lambda x: repr(x)[:30] if isinstance(x, str) else "bytes",
)
def test_trouble_is_named_and_no_row_is_dropped(source, message):
    with pytest.raises(ValueError, match=message):
        rk.read_life_data(source)


def test_large_and_missing_files(tmp_path, monkeypatch):
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(sources.MAX_BYTES + 1)
    with pytest.raises(ValueError, match="limit of 50 MB"):
        rk.read_life_data(tmp_path / "big.csv")
    monkeypatch.setattr(workbooks, "MAX_UNPACKED_BYTES", 100)
    with pytest.raises(ValueError, match="unpacks"):
        rk.read_life_data(workbook(data=[[1]]))
    with pytest.raises(FileNotFoundError, match="no file"):
        rk.read_life_data("missing.csv")


@settings(max_examples=600)
@given(
    st.binary(max_size=60)
    | st.lists(
        st.sampled_from([*'015,.;\t\n\n "-FS', "time", "status", "count", "from", "to"]),
        max_size=30,
    ).map(lambda x: "".join(x).encode())
)
def test_any_file_gives_data_or_a_message(content):
    warnings.simplefilter("ignore", UserWarning)
    try:
        assert len(rk.read_life_data(content)) > 0
    except ValueError as error:
        assert type(error) is ValueError and str(error).endswith(".")


@pytest.mark.parametrize("cell", ["120:30:00", "12:30", "0:45:10,5"])
def test_a_time_with_colons_is_refused_with_advice(cell):
    with pytest.raises(ValueError, match="Give durations as plain numbers of hours"):
        read(f"horas;estado\n{cell};F\n80:15:00;S\n")
