"""A mark that covers too little changes what a formula says, so these tests measure the ink."""

import io
from importlib.resources import files

import pytest
from PIL import Image, ImageOps

from relkit.pages.mathml import mathml
from relkit.pages.maths_font import maths_font

CSS = files("relkit.pages").joinpath("web/page.css").read_text(encoding="utf-8")
SUM = "a + b + c + d + e + f + g + h"


def ink(page, tex, shown):
    """The width and height of what is painted for the elements that ``shown`` selects."""
    style = f'math {{ font: 44px "relkit maths"; color: white }} {shown} {{ color: black }}'
    page.set_content(f"<style>{maths_font()} {CSS} {style}</style>{mathml(tex, block=True)}")
    page.evaluate("document.fonts.ready")
    picture = Image.open(io.BytesIO(page.screenshot())).convert("L")
    left, top, right, bottom = ImageOps.invert(picture).getbbox()
    return right - left, bottom - top


@pytest.mark.parametrize("mark", ["overline", "underline", "overbrace", "underbrace"])
def test_a_mark_covers_all_that_it_marks(page, mark):
    marked, _ = ink(page, rf"\{mark}{{{SUM}}}", ":is(mover, munder) > mo")
    assert marked == pytest.approx(ink(page, SUM, "math")[0], rel=0.02)


@pytest.mark.parametrize("bracket", [r"\Bigr]", r"\Bigr)", r"\Big|"])
def test_a_big_bracket_keeps_its_size_under_limits(page, bracket):
    _, height = ink(page, rf"x {bracket}_0^1", "mo")
    assert height >= 1.6 * 44  # TeX's \Big


@pytest.mark.parametrize("mark", ["widehat", "widetilde", "overrightarrow", "overleftarrow"])
def test_a_wide_accent_covers_a_name(page, mark):
    marked, _ = ink(page, rf"\{mark}{{MTTF}}", "mover > mo")
    # The font has these in a few sizes, so the fit is to within a letter.
    assert marked == pytest.approx(ink(page, "MTTF", "math")[0], rel=0.25)


@pytest.mark.parametrize("letter", ["R", "F", r"\lambda", "p"])
def test_a_hat_stands_clear_of_its_letter(page, letter):
    whole, hat, under = (ink(page, rf"\hat{{{letter}}}", x)[1] for x in ("math", "mo", "mi"))
    assert whole > hat + under


@pytest.mark.parametrize("arrow", [r"\xrightarrow", r"\xleftarrow", r"\xrightarrow[b]"])
def test_an_arrow_is_longer_than_its_label_and_lies_under_it(page, arrow):
    tex = rf"{arrow}{{{SUM}}}"
    label, _ = ink(page, tex, "mpadded")
    length, _ = ink(page, tex, ":is(mover, munderover) > mo")
    assert label < length == pytest.approx(ink(page, tex, "math")[0], abs=1)


@pytest.mark.parametrize(
    "tex",
    [
        r"\begin{vmatrix} a \\ b \\ d \end{vmatrix}",
        r"\begin{Vmatrix} a \\ b \\ d \end{Vmatrix}",
        r"\left\lceil \frac{b}{d} \right\rceil",
        r"\left\lfloor \frac{b}{d} \right\rfloor",
    ],
)
def test_fences_are_as_tall_as_what_they_hold(page, tex):
    assert ink(page, tex, "mo")[1] >= ink(page, tex, "mi")[1]


def test_a_box_is_drawn(page):
    boxed, plain = (ink(page, tex, "math") for tex in (r"\boxed{R = 1}", "R = 1"))
    assert boxed[0] > plain[0] + 10 and boxed[1] > plain[1] + 10
