"""A student builds a model, meets its counterexample, mends it, and hands the work in."""

import json

import nbformat
from playwright.sync_api import expect

from tests.browser.driving import Person, open_notebook, run_all

RACK = """
import relkit as rk
from relkit.practice import Diagram, Probability, Problem, define

@define("own-rack", "A rack")
def rack():
    model = rk.blocks("power & (f1 | f2)", {"power": 0.99, "f1": 0.9, "f2": 0.9})
    words = {"power": "the supply", "f1": "fan 1", "f2": "fan 2"}
    return Problem(
        "A rack needs its supply (0.99), and either of two fans (0.9 each).",
        Diagram("Draw the block diagram.", model, labels=words, subject="The rack"),
        Probability("What is R?", model.reliability(), follows=("a", lambda m: m.reliability())),
    )

rk.exercise("own-rack")
"""


def test_a_model_is_marked_and_the_file_downloaded(page, lab, tmp_path):
    cells = [nbformat.v4.new_code_cell(code) for code in (RACK, "rk.progress()")]
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    book = nbformat.v4.new_notebook(cells=cells, metadata=kernel)
    nbformat.write(book, tmp_path / "área de trabalho" / "own.ipynb")
    open_notebook(page, lab, "own.ipynb")
    run_all(page)
    form = page.locator(".relkit-exercise")
    student, check = Person(form), form.get_by_role("button", name="Check")
    for unit in ("f1", "f2", "power"):
        student.choose(**{"Unit to add": unit})
        student.click("Add in series")
        expect(student.button(f"Select {unit}")).to_be_visible()
    form.get_by_placeholder("Your answer to (b)").fill("0,802")
    check.click()
    expect(form).to_contain_text("With only fan 1 failed, your diagram stops. The rack keeps")
    expect(form).to_contain_text("Right method")
    form.screenshot(path=tmp_path / "counterexample.png")
    student.text.fill("(f2 | f1) & power")
    check.click()
    expect(form).to_contain_text("✓ Right.")

    page.get_by_label("Your name").fill("João")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download the file").click()
    page.screenshot(path=tmp_path / "progress.png")
    content = json.loads(download.value.path().read_bytes())
    assert content["student"] == "João"
    assert [event["correct"] for event in content["events"]] == [False, False, True]
