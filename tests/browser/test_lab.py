from playwright.sync_api import expect

from tests.browser.driving import drag_changes_picture, open_notebook, run_all


def test_a_student_opens_the_workbook_and_moves_a_slider(page, lab):
    open_notebook(page, lab)
    expect(page.locator(".jp-Notebook h1")).to_contain_text("Start here")
    expect(page.get_by_text("model not found")).to_have_count(0)
    run_all(page)
    pumps = page.locator(".relkit-lab")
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
