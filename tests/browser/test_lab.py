import re

from playwright.sync_api import expect

from tests.browser.driving import drag_changes_picture, open_notebook, run_code


def test_a_student_opens_the_workbook_and_moves_a_slider(page, lab):
    open_notebook(page, lab)
    expect(page.locator(".jp-Notebook h1")).to_contain_text("Start here")
    expect(page.get_by_text("model not found")).to_have_count(0)
    pumps = page.locator(".relkit-lab").first
    expect(pumps.locator(".relkit-results")).to_contain_text("0.142")
    pumps.locator(".noUi-handle").press("ArrowRight")
    expect(pumps.locator(".relkit-results")).to_contain_text("0.1848")  # 1 − (1 − e⁻³)⁴
    drag_changes_picture(page, pumps)
    expect(page.get_by_text("Jupyter news")).to_have_count(0)
    expect(page.locator(".jp-OutputArea mjx-container").first).to_be_attached()


def test_the_server_wants_its_token(page, lab):
    page.goto(lab.url)
    stranger = page.context.browser.new_context()
    assert stranger.request.get(f"{lab.origin}/api/contents").status == 403
    stranger.close()


def test_blocks_answer_to_mouse_and_keyboard_on_a_dense_screen(browser, lab):
    with browser.new_context(device_scale_factor=2) as context:
        page = context.new_page()
        open_notebook(page, lab)
        run_code(page, "import relkit as rk; display(rk.labs.LiveDiagram(), rk.labs.Voting())")
        diagram, voting = page.locator(".relkit-lab").first, page.locator(".relkit-lab").last
        diagram.get_by_role("button", name="5 failed").click()
        expect(diagram.get_by_role("button", pressed=True)).to_have_count(1)
        expect(diagram.get_by_role("checkbox")).to_have_count(0)
        page.keyboard.press("Tab")
        page.keyboard.press("Enter")
        expect(diagram.get_by_role("status")).to_contain_text("DOWN")
        expect(diagram.get_by_role("img")).to_have_attribute("alt", re.compile("System: DOWN"))
        expect(diagram.get_by_role("button", name="6 failed")).to_be_focused()
        page.keyboard.press("Space")
        expect(diagram.get_by_role("status")).to_contain_text("UP")
        expect(diagram.get_by_role("img")).to_have_js_property("naturalWidth", 1980)
        expect(voting.get_by_role("slider").first).to_have_accessible_name(re.compile(r"\w"))
