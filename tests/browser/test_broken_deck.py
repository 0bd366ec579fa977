"""A live deck with a mistake in it, whose kernel and then server go away."""

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from PIL import Image
from playwright.sync_api import expect

from tests.browser.driving import Server

BUTTON = """import os, ipywidgets
button = ipywidgets.Button(description="Crash")
button.on_click(lambda _: os._exit(1))
button"""


def test_a_live_deck_says_what_went_wrong(page, tmp_path):
    typo = new_code_cell("pritn(1)", metadata={"slideshow": {"slide_type": "notes"}})
    cells = [new_markdown_cell("# First"), typo, new_code_cell(BUTTON), new_markdown_cell("# Last")]
    nbformat.write(new_notebook(cells=cells), tmp_path / "own.ipynb")
    page = page.context.browser.new_page()  # the lost connection is no fault here
    with Server(["present", "own.ipynb"], tmp_path) as server:
        page.goto(server.url)
        expect(page.locator(".current pre.error")).to_contain_text("NameError")
        expect(page.locator(".slide h1", has_text="Last")).to_have_count(1)
        assert "Cell 2 (pritn(1)): NameError" in server.log.read_text(encoding="utf-8")
        page.get_by_role("button", name="Crash").click()
        expect(page.locator(".deck-gone")).to_contain_text("The kernel has stopped")
        page.reload()
        page.get_by_role("button", name="Crash").wait_for()
        expect(page.locator(".deck-gone")).to_have_count(0)
    expect(page.locator(".deck-gone")).to_contain_text("The connection is lost")
    page.close()


def test_a_deck_in_another_folder_finds_its_own_files(page, tmp_path):
    (folder := tmp_path / "aula 3").mkdir()
    Image.new("RGB", (40, 30)).save(folder / "plant.png")
    (folder / "rate.txt").write_text("one in 4321")
    cells = [new_markdown_cell("![plant](plant.png)"), new_code_cell("open('rate.txt').read()")]
    nbformat.write(new_notebook(cells=cells), folder / "own.ipynb")
    with Server(["present", "aula 3/own.ipynb"], tmp_path) as server:
        page.goto(server.url)
        expect(page.get_by_alt_text("plant")).to_have_js_property("naturalWidth", 40)
        expect(page.locator(".current")).to_contain_text("one in 4321")
