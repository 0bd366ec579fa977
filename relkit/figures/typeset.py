"""A formula's steps as a picture, for a page that has no kernel and no typesetter."""

import re
from io import BytesIO

from matplotlib.font_manager import FontProperties
from matplotlib.mathtext import MathTextParser
from PIL import Image

from relkit._base.language import shown, shown_tex
from relkit.figures.style import FONT, INK, WIDTH, Picture

_MATRIX = re.compile(r"\\begin\{bmatrix\}(.*?)\\end\{bmatrix\}")
_GAP = 0.14


def lines_of(tex: str) -> list[str]:
    """The lines of an aligned chain of steps. A matrix keeps its own rows."""
    if not tex.startswith(r"\begin{aligned}"):
        return [tex]
    inside = tex.removeprefix(r"\begin{aligned}").removesuffix(r"\end{aligned}")
    first, *rest = re.split(r"\\\\\s*&", inside)
    return [first.replace("&", "", 1).strip(), *map(str.strip, rest)]


def with_steps_above(png: bytes, tex: str, text: str) -> bytes:
    """``text`` stands in where matplotlib, which knows only a part of TeX, cannot set the steps."""
    try:
        steps = _picture([f"${_simplified(line)}$" for line in lines_of(shown_tex(tex))])
    except ValueError:
        steps = _picture([shown(text).replace("$", "")])
    top, bottom = Image.open(BytesIO(steps.png())), Image.open(BytesIO(png))
    whole, buffer = Image.new("RGB", (bottom.width, top.height + bottom.height), "white"), BytesIO()
    whole.paste(top)
    whole.paste(bottom, (0, top.height))
    whole.save(buffer, "PNG")
    return buffer.getvalue()


def _simplified(tex: str) -> str:
    def in_columns(found: re.Match[str]) -> str:
        columns = zip(*(row.split("&") for row in found[1].split(r"\\")), strict=True)
        stacks = (r"\substack{" + r" \\ ".join(map(str.strip, x)) + "}" for x in columns)
        return r"\left[" + r"\;\;".join(stacks) + r"\right]"

    return re.sub(r"\\([lg]e)\b", r"\\\1q", _MATRIX.sub(in_columns, tex))


def _picture(lines: list[str]) -> Picture:
    font = FontProperties(size=FONT + 2)
    boxes = [MathTextParser("path").parse(line, 72, font) for line in lines]
    scale = min(1, (WIDTH - 0.8) * 72 / max(box.width for box in boxes))
    heights = [scale * box.height / 72 + _GAP for box in boxes]
    figure = Picture("Steps", WIDTH, y := sum(heights) + _GAP)
    sheet = figure.sheet()
    for i, (line, height) in enumerate(zip(lines, heights, strict=True)):
        y -= height
        sheet.text(0.6 if i else 0.25, y, line, fontsize=scale * (FONT + 2), va="bottom", color=INK)
    return figure
