from playwright.sync_api import expect

import relkit as rk
from tests.browser.driving import open_notebook, run_all


def test_a_file_from_a_brazilian_spreadsheet_is_fitted(page, lab, tmp_path):
    rows = [
        f"{life:.2f};falha".replace(".", ",") for life in rk.example_data("ball-bearings").failures
    ]
    path = tmp_path / "rolamentos.csv"
    path.write_bytes("\r\n".join(["Tempo (h);Situação", *rows]).encode("cp1252"))
    open_notebook(page, lab, "notebooks/08_life_tables_and_fitting.ipynb")
    run_all(page)
    own = page.locator(".relkit-lab", has_text="Upload a file")
    with page.expect_file_chooser() as chooser:
        own.get_by_role("button", name="Upload a file").click()
    chooser.value.set_files(path)
    expect(own.locator(".relkit-results")).to_contain_text("2.102")  # the published shape
    expect(own.locator(".relkit-message")).to_contain_text("Windows-1252 text: semicolons")
