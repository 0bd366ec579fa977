import pytest

from relkit.course.cli import main


def test_workspace_copies_the_workbook_and_keeps_edits(tmp_path):
    assert main(["workspace", str(tmp_path)]) == 0
    chapter = tmp_path / "notebooks" / "01_probability.ipynb"
    assert "Probability" in chapter.read_text(encoding="utf-8")
    chapter.write_text("my edits")
    assert main(["workspace", str(tmp_path)]) == 0
    assert chapter.read_text() == "my edits"


@pytest.mark.parametrize(
    ("name", "code", "message"),
    [
        ("mine.py", "import relkit as rk\nrk.series(95)", "mine.py, line 2: ValueError"),
        ("mine.py", "def (", "SyntaxError"),
        ("mine.ipynb", "{}", "to a .py file"),
    ],
)
def test_a_fault_in_an_instructors_file_is_named(tmp_path, capsys, name, code, message):
    (tmp_path / name).write_text(code)
    own = ["--exercises", str(tmp_path / name)]
    assert main(["moodle", "04", "--out", str(tmp_path / "quiz.xml"), *own]) == 1
    assert message in capsys.readouterr().err
