from relkit.course.cli import main


def test_workspace_copies_the_workbook_and_keeps_edits(tmp_path):
    assert main(["workspace", str(tmp_path)]) == 0
    chapter = tmp_path / "notebooks" / "01_probability.ipynb"
    assert "Probability" in chapter.read_text(encoding="utf-8")
    chapter.write_text("my edits")
    assert main(["workspace", str(tmp_path)]) == 0
    assert chapter.read_text() == "my edits"
