"""A mark that covers too little changes what a formula says, so these tests measure the ink."""

import io

import pytest
from PIL import Image, ImageOps

from relkit.course.typesetting import mathml, maths_font

SUM = "a + b + c + d + e + f + g + h"


def ink(page, tex, shown):
    """The width and height of what is painted for the elements that ``shown`` selects."""
    style = f'math {{ font: 44px "relkit maths"; color: white }} {shown} {{ color: black }}'
    page.set_content(f"<style>{maths_font()} {style}</style>{mathml(tex, block=True)}")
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
