import re

import pytest

from relkit import material
from relkit.course import cli
from relkit.practice import record
from relkit.practice.exercises import all_exercises
from tests.browser.slides import FAULTS, each_slide, position


@pytest.fixture(scope="module", params=["en", "pt"])
def site(tmp_path_factory, request):
    folder = tmp_path_factory.mktemp("página do curso")
    assert cli.main(["export", "all", "--out", str(folder), "--language", request.param]) == 0
    return folder


def printed_pages(page):
    return len(re.findall(rb"/Type\s*/Page\b", page.pdf(prefer_css_page_size=True, format="A4")))


def faults_of(page, path):
    page.goto(path.as_uri())
    page.evaluate("document.fonts.ready")
    return page.locator("body").evaluate(FAULTS)


@pytest.mark.parametrize("chapter", [path.stem[:2] for path in material.chapters()])
def test_still_deck_and_handout(page, site, chapter):
    page.goto(next(site.glob(f"{chapter}*.slides.html")).as_uri())
    assert {n: found for n, slide in each_slide(page) if (found := slide.evaluate(FAULTS))} == {}
    assert printed_pages(page) == position(page)[1]
    page.set_viewport_size({"width": 688, "height": 1000})  # the width of a printed page
    page.emulate_media(media="print")
    assert faults_of(page, next(site.glob(f"{chapter}*.handout.html"))) == []


def test_index_and_reference_pages(page, site):
    for name in ("formulas", "glossary", "index"):
        assert faults_of(page, site / f"{name}.html") == []
    for path in site.glob("*.html"):
        for link in re.findall(r'<a href="([^"#]+)"', path.read_text(encoding="utf-8")):
            assert (site / link).is_file(), (path.name, link)


def test_the_fault_finder_finds_faults(page):
    page.set_content('<p style="width:3000px">$x$</p><pre class="error">!</pre>')
    found = page.locator("body").evaluate(FAULTS)
    assert [fault.split(":")[0] for fault in found] == ["overflow", "raw TeX", "error output"]


@pytest.mark.parametrize("language", ["en", "pt"])
def test_worksheets(page, tmp_path, language):
    (tmp_path / "class.txt").write_text("Ana")
    options = ["--students", tmp_path / "class.txt", "--out", tmp_path, "--language", language]
    cli.main(["worksheet", "all", *map(str, options)])
    assert [faults_of(page, path) for path in tmp_path.glob("*.html")] == [[], [], []]


def test_the_report_fits_the_page_and_names_everyone(page, tmp_path, monkeypatch):
    students = 40
    for i in range(students):
        monkeypatch.setenv("RELKIT_PROGRESS", str(tmp_path / f"{i}.json"))
        record.save(
            *(record.Event("answer", id, None, "a", "7") for id in all_exercises()),
            student=f"Student number {i}",
        )
    cli.main(["report", str(tmp_path)])
    assert faults_of(page, tmp_path / "report.html") == []
    chart = page.locator(".chart").first.inner_text()
    assert len(set(re.findall(r"Student number \d+", chart))) == students
