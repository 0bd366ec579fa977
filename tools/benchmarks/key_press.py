"""The time in JupyterLab from a key press on a slider until the new picture has loaded."""

import os
import shutil
import tempfile
from importlib import import_module
from pathlib import Path
from statistics import median
from typing import Any

from tools.benchmarks.measure import duration, header, row

_PRESSES = 20
_WATCH = """(lab) => {
  lab.addEventListener("keydown", (key) => {
    window.delay = new Promise((done) => lab.querySelector("img.widget-image")
      .addEventListener("load", () => done(performance.now() - key.timeStamp), {once: true}));
  }, true);
}"""


def _delays(page: Any) -> list[float]:
    lab = page.locator(".relkit-lab")
    lab.evaluate(_WATCH)
    lab.locator(".noUi-handle").first.focus()
    delays = []
    for press in range(_PRESSES):
        page.wait_for_timeout(150)
        page.keyboard.press("ArrowLeft" if press // 4 % 2 else "ArrowRight")
        delays.append(page.evaluate("window.delay") / 1000)
    return delays


def run() -> None:
    program = os.environ.get("RELKIT_CHROMIUM") or shutil.which("chromium")
    if not program:
        print("\nKey presses are not timed: put chromium on PATH, or set RELKIT_CHROMIUM.")
        return
    from playwright.sync_api import sync_playwright

    driving = import_module("tests.browser.driving")  # by name, as the tests are not typed

    header("Lab", "Key press to picture")
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        arguments = ["lab", f"{scratch}/work", "--LabApp.expose_app_in_browser=True"]
        with driving.Server(arguments, Path(scratch)) as server:
            page = playwright.chromium.launch(executable_path=program).new_page()
            driving.open_notebook(page, server)
            for name in ("Pumps", "TwoUnits"):
                driving.run_code(page, f"import relkit as rk; rk.labs.{name}()")
                page.wait_for_timeout(3000)  # for the page to settle
                row(name, duration(median(_delays(page))))
