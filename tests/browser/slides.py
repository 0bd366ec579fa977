"""What every slide and page must pass, live or exported."""

import re
from pathlib import Path

from playwright.sync_api import expect

FAULTS = (Path(__file__).parent / "faults.js").read_text(encoding="utf-8")
LOADED = """() => [...document.querySelectorAll(".current img")].every((img) => img.naturalWidth)
  && !/\\$[^$]+\\$/.test(document.querySelector(".current .relkit-exercise")?.innerText ?? "")"""


def position(page):
    """The present slide's number, and the number of slides."""
    return tuple(map(int, re.findall(r"\d+", page.locator(".deck-count").inner_text())))


def each_slide(page):
    """Step through a deck with the clicker, stopping at each slide with its answers shown."""
    page.evaluate("document.fonts.ready")
    _, total = position(page)
    for number in range(1, total + 1):
        assert position(page) == (number, total)
        slide = page.locator(".slide.current")
        while slide.locator(".fragment:not(.shown)").count():
            expect(slide.locator(".fragment:not(.shown)").first).to_be_hidden()
            page.keyboard.press("PageDown")
        if slide.locator(".live").count():
            expect(slide.locator("img.widget-image, .relkit-exercise").last).to_be_visible()
            page.wait_for_function(LOADED)
        yield number, slide
        while page.locator(".deck-more").is_visible():
            page.keyboard.press("PageDown")
        page.keyboard.press("PageDown")
