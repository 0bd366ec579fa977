import os
import re
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.driving import Server

BROWSERS = ["chromium", "chromium-browser", "google-chrome", "chrome", "msedge"]


@pytest.fixture(scope="module")
def browser():
    program = os.environ.get("RELKIT_CHROMIUM") or next(
        filter(None, map(shutil.which, BROWSERS)), None
    )
    if not program:
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up("No Chromium on PATH. Install one, or set RELKIT_CHROMIUM to its program.")
    expect.set_options(timeout=45_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture
def page(browser):
    """A page on which every request to the outside is blocked, and fails the test."""
    outside = []

    def block(route):
        outside.append(route.request.url)
        route.abort()

    with browser.new_context(viewport={"width": 1280, "height": 720}) as context:
        context.set_default_timeout(45_000)
        context.route(re.compile(r"^(?!http://127\.0\.0\.1:|file:)"), block)
        yield context.new_page()
    assert outside == []


@pytest.fixture
def lab(tmp_path):
    with Server(
        ["lab", str(tmp_path / "área de trabalho"), "--LabApp.expose_app_in_browser=True"], tmp_path
    ) as server:
        yield server
