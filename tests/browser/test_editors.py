"""Someone who knows neither Python nor the notation builds a model, and reads its numbers."""

import re

import nbformat
from playwright.sync_api import expect

from tests.browser.driving import Person, Server, open_notebook, run_all
from tests.browser.slides import FAULTS

STARTS = {"Blocks": "a", "States": "states: A"}


def cells():
    text, code = nbformat.v4.new_markdown_cell, nbformat.v4.new_code_cell
    for title, start in STARTS.items():
        yield text(f"## {title}", metadata={"slideshow": {"slide_type": "slide"}})
        yield code(f"import relkit as rk\nrk.explore({start!r})")


def write_notebook(path):
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(nbformat.v4.new_notebook(cells=list(cells()), metadata=kernel), path)


def build_two_out_of_three(person):
    person.choose(Value="0.8")
    person.click("Add in parallel", "Add in parallel")
    person.choose(Group="2 out of 3")
    expect(person.text).to_have_value("2 of (a, b, c)\na = 0.8\nb = 0.8\nc = 0.8")
    expect(person.results).to_contain_text("R0.896")  # 3R² − 2R³


def build_a_repairable_pair(person):
    person.click("Add a state", "Add a state", "Mark as down")
    for a, b, times, rate in [
        ("A", "B", "2 ×", "0.01"),
        ("B", "C", "1 ×", "0.01"),
        ("C", "B", "1 ×", "0.1"),
        ("B", "A", "1 ×", "0.1"),
    ]:
        person.select(a)
        person.choose(To=b, Times=times, Rate=rate)
        person.click("Join")
        expect(person.editor.locator("img")).to_have_attribute("alt", re.compile(f"{a} -> {b}"))
    expect(person.results).to_contain_text("650")  # MTTF = (3λ + μ) / 2λ²
    expect(person.results).to_contain_text("0.9836")  # A = 1 − 2λ² / (μ² + 2λμ + 2λ²)


def test_models_are_built_by_clicking_and_changed_by_keyboard(page, lab, tmp_path):
    write_notebook(tmp_path / "área de trabalho" / "own.ipynb")
    open_notebook(page, lab, "own.ipynb")
    run_all(page)
    blocks, states = (Person(page.locator(".jp-OutputArea-output").nth(i)) for i in (0, 1))
    build_a_repairable_pair(states)
    page.screenshot(path=tmp_path / "states.png")
    build_two_out_of_three(blocks)

    blocks.text.press("Tab")
    expect(blocks.button("Select a")).to_be_focused()
    page.keyboard.press("Enter")
    expect(blocks.editor).to_contain_text("Selected: a.")
    blocks.button("Remove").press("Enter")
    expect(blocks.results).to_contain_text("R0.64")
    page.keyboard.press("Control+z")
    expect(blocks.results).to_contain_text("R0.896")
    blocks.editor.get_by_label("Name").fill("pump")
    page.keyboard.press("Enter")
    expect(blocks.button("Select pump")).to_be_visible()
    blocks.editor.get_by_label("Group").press("ArrowUp")
    expect(blocks.results).to_contain_text("R0.992")  # now a parallel

    blocks.text.press("Control+Home")
    page.keyboard.type("(")
    expect(blocks.editor.get_by_role("alert")).to_contain_text("column 1: This bracket is never")
    expect(blocks.button("Select pump")).to_be_visible()
    expect(blocks.results).to_contain_text("R0.992")
    page.screenshot(path=tmp_path / "blocks.png")


def test_they_are_built_on_a_slide_too_and_fit(page, tmp_path):
    write_notebook(tmp_path / "own.ipynb")
    faults = []
    with Server(["present", "own.ipynb"], tmp_path) as server:
        page.goto(server.url, timeout=180_000)
        slide = page.locator(".slide.current")
        for title, build in zip(
            STARTS, (build_two_out_of_three, build_a_repairable_pair), strict=True
        ):
            expect(slide).to_be_visible()
            while slide.locator("h2", has_text=title).count() == 0:
                page.keyboard.press("PageDown")
            build(Person(slide))
            page.screenshot(path=tmp_path / f"{title}.png")
            faults += slide.evaluate(FAULTS)
    assert faults == []
