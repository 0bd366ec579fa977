"""An instructor's own file of exercises, with a mistake in it."""

import pytest

from relkit.course.cli import main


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
