from playwright.sync_api import expect

from tests.browser.driving import open_notebook, run_all


def test_a_student_goes_from_a_mistake_to_the_answer_and_it_is_remembered(page, lab):
    open_notebook(page, lab, "exercises/04_series_and_parallel.ipynb")
    statement = page.locator(".jp-OutputArea-output", has_text="A conveyor needs").last
    expect(statement.locator("mjx-container").first).to_be_attached()
    form = page.locator(".relkit-exercise").first
    first, second = form.get_by_role("textbox").all()
    verdicts = form.locator(".relkit-verdict")

    first.fill("17 000 h")
    form.get_by_role("button", name="Check").click()
    expect(verdicts.first).to_contain_text("the rates add, not the mean lives")
    form.get_by_role("button", name="Hint").click()
    expect(form).to_contain_text("own failure rate first")
    first.fill("1250")
    second.fill("72,6 %")
    second.press("Enter")
    expect(verdicts).to_contain_text(["Right. Read as 1250 h", "Right. Read as 0.726"])
    form.get_by_role("button", name="Worked answer").click()
    expect(form.get_by_text("Answer:")).to_have_count(1)
    form.get_by_role("button", name="Worked answer").click()
    expect(form.get_by_text("Answer:")).to_have_count(2)
    expect(form.locator("mjx-container[display]").first).to_be_visible()
    expect(form).not_to_contain_text("$")

    page.evaluate("""async () => {
        const panel = jupyterapp.shell.currentWidget, book = panel.content;
        await panel.sessionContext.restartKernel();
        book.widgets.at(-1).model.sharedModel.setSource("rk.progress()");
    }""")
    run_all(page)
    row = page.locator(".relkit-progress details li", has_text="(warm-up) · A conveyor")
    expect(row).to_contain_text("solved with a hint")
