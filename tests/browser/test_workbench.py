from playwright.sync_api import expect

from tests.browser.driving import open_notebook


def test_a_study_is_run_with_controls_alone(page, lab):
    open_notebook(page, lab, "notebooks/13_case_studies.ipynb")
    bench = page.locator(".relkit-lab")
    results, message = bench.locator(".relkit-results"), bench.locator(".relkit-message")

    def control(label):
        return bench.locator(".widget-inline-hbox", has_text=label)

    expect(results).to_contain_text("0.99478")  # Moras, table 6.4, one crew
    control("Repair crews").locator(".noUi-handle").press("ArrowRight")
    expect(results).to_contain_text("0.99777")  # and two
    expect(control("Switch failure")).to_be_hidden()

    control("Start from").locator("select").select_option("standby pair")
    expect(results).to_contain_text("22 000")  # (2λ + μ)/λ²
    expect(control("Switch failure")).to_be_visible()
    loads = control("Shared load").locator("input")
    loads.fill("a>z: 100")
    loads.press("Enter")
    expect(message).to_contain_text("no unit named 'z'")
    loads.fill("a>b: 100")
    loads.press("Enter")
    expect(results).to_contain_text("11 500")  # (3λ + μ)/(2λ²)

    control("Failure rates").locator("select").select_option("bathtub")
    expect(bench.locator(".widget-hprogress")).to_be_visible()
    expect(results).not_to_contain_text("11 500")
    expect(bench.locator(".widget-hprogress")).to_be_hidden()
