"""TeX as MathML that a browser draws rightly with no script, and the font that it needs."""

import io
import logging
import re
import unicodedata
from functools import cache, lru_cache
from html import escape
from importlib.metadata import distribution

from fontTools import subset
from fontTools.ttLib import TTFont
from latex2mathml.converter import convert

from relkit.pages.embedding import data_url

_LETTERS = [
    (0x20, 0x7E),
    (0xA0, 0xB7),
    (0xD7, 0xD7),
    (0x2C6, 0x2C9),
    (0x300, 0x305),
    (0x391, 0x3F5),
    (0x210E, 0x210E),
    (0x1D400, 0x1D467),
    (0x1D6C2, 0x1D71B),
    (0x1D736, 0x1D74E),
    (0x1D5A0, 0x1D5B9),
]
# The converter gives these a keyboard's ^ and ~, and arrows, none of which stretches.
_WIDE = {
    "widehat": "\u0302",
    "widetilde": "\u02dc",
    "overleftarrow": "\u20d6",
    "overrightarrow": "\u20d7",
}
_HAT = '<mo stretchy="false" style="position:relative;bottom:0.12em">\u02c6</mo>'
_SIGNS = "‾…′″→⇒⟹∂∅∈∏∑−∝√∞∣∩∪∫≈≠≤≥⋅⋯⏞⏟←↔⇄⇌∼‖⌈⌉⌊⌋⟨⟩"


@lru_cache(maxsize=4096)
def mathml(tex: str, block: bool = False) -> str:
    """TeX that cannot be converted is shown as it is, marked as an error."""
    is_steps = r"\begin{aligned}" in tex
    source = _for_the_converter(tex, block, is_steps)
    try:
        markup: str = convert(source, display="block" if block else "inline")
    except Exception:  # the converter's errors share no base class
        return f'<code class="error">{escape(tex)}</code>'
    if is_steps:
        markup = markup.replace("<mtable", '<mtable class="steps" displaystyle="true"', 1)
    # TeX's {,} groups digits, and must not be spaced like the comma between two arguments.
    markup = re.sub(r"<mrow><m([io])>(,|&#x0002C;)</m\1></mrow>", "<mn>,</mn>", markup)
    return _with_named_functions(
        _with_right_glyphs(_with_stretched_marks(_with_long_arrows(markup)))
    )


def _for_the_converter(tex: str, block: bool, is_steps: bool) -> str:
    """The same formula, in commands that come out rightly."""
    source = tex.replace("{aligned}", "{matrix}")
    source = re.sub(r"\\bar\b", r"\\overline", source)  # a browser's bar is easy to miss
    source = re.sub(rf"\\({'|'.join(_WIDE)})\b", lambda m: rf"\overset{{{_WIDE[m[1]]}}}", source)
    for name, bar in (("vmatrix", "|"), ("Vmatrix", r"\|")):  # their own bars do not stretch
        source = source.replace(rf"\begin{{{name}}}", rf"\left{bar}\begin{{matrix}}")
        source = source.replace(rf"\end{{{name}}}", rf"\end{{matrix}}\right{bar}")
    if block:
        source = source.replace(r"\lim_", r"\lim\limits_")
    if is_steps:  # a browser gives no space to a relation that opens a cell
        source = re.sub(r"&\s*(=|\\approx|\\le)", r"& \\;\1\\;", source)
    return source


def _with_long_arrows(markup: str) -> str:
    """A browser reads the padding of an arrow's label as its whole width, and so misplaces it."""
    markup = re.sub(
        r'<mstyle scriptlevel="0"><mo>([^<]*)</mo></mstyle>(?=<mpadded)',
        r'<mo stretchy="true" style="width:100%">\1</mo>',
        markup,
    )
    return re.sub(r'<mpadded width="\+[^>]*>', '<mpadded style="padding-inline:0.5em">', markup)


def _with_stretched_marks(markup: str) -> str:
    """Make bars and braces cover what they mark, and big brackets keep their size under limits."""
    markup = markup.replace("&#x02015;</mo></mover>", "&#x203E;</mo></mover>")  # bars that stretch
    markup = markup.replace("&#x02015;</mo></munder>", "&#x005F;</mo></munder>")
    markup = re.sub(
        rf"<mrow><m[io]>([{''.join(_WIDE.values())}])</m[io]></mrow></mover>",
        r'<mo stretchy="true" style="width:100%;math-depth:0">\1</mo></mover>',
        markup,
    )
    # Chromium paints only the part of a wide mark that lies near its box.
    markup = re.sub(
        r"<mo(?=[^>]*>&#x(23D[EF]|203E|005F);</mo></m(under|over)>)",
        '<mo style="width:100%"',
        markup,
    )
    # An operator stretches only in a row that holds something else.
    return re.sub(
        r"(<msu(?:b|p|bsup)>)<mo [^>]*?(minsize=[^>]*>[^<]*</mo>)",
        r'\1<mrow><mo stretchy="true" symmetric="true" \2<mi></mi></mrow>',
        markup,
    )


def _with_right_glyphs(markup: str) -> str:
    """Browsers ignore mathvariant="bold", and would raise a prime that is raised already.

    The converter gives a keyboard's ^ and ~ for a hat and for \\sim, and makes ∞ an operator.
    """
    markup = re.sub(r'<mi mathvariant="bold">([A-Za-z])</mi>', _bold, markup)
    markup = markup.replace("<mo>&#x0005E;</mo></mover>", f"{_HAT}</mover>")
    markup = markup.replace("<mi>&#x0007E;</mi>", "<mo>∼</mo>")
    markup = markup.replace("<mo>&#x0221E;</mo>", "<mi>&#x0221E;</mi>")
    # A minus that follows a bracket is a sign, and takes no space.
    markup = re.sub(
        r"((?:[(\[{]|&#x000(?:28|5B|7B);)</mo>)<mo>(?=&#x02212;)", r'\1<mo form="prefix">', markup
    )
    return markup.replace("<mi>&#x02032;", '<mi class="prime">&#x02032;')


def _bold(letter: re.Match[str]) -> str:
    case = "CAPITAL" if letter[1].isupper() else "SMALL"
    return f"<mi>{unicodedata.lookup(f'MATHEMATICAL BOLD {case} {letter[1].upper()}')}</mi>"


def _with_named_functions(markup: str) -> str:
    """TeX leaves a thin space around ln and exp, and keeps upright words together."""
    markup = re.sub(
        r"<mi>(ln|log|exp)</mi>(?=<m[in]|<mrow><m[in])",
        r'<mi>\1</mi><mspace width="0.17em"/>',
        markup,
    )
    return re.sub(
        r"(</m[in]>|</msu[bp]>)(?=<mi>(ln|log|exp)</mi>)", r'\1<mspace width="0.17em"/>', markup
    )


@cache
def maths_font() -> str:
    """CSS that embeds STIX Two Math. Without a maths font, brackets and sums do not stretch."""
    logging.getLogger("fontTools.subset").setLevel(logging.ERROR)
    path = distribution("ziamath").locate_file("ziamath/fonts/STIXTwoMath-Regular.ttf")
    options = subset.Options(flavor="woff", hinting=False, layout_features=["ssty"], name_IDs=["*"])
    font = subset.load_font(str(path), options)
    cutter, packed = subset.Subsetter(options), io.BytesIO()
    font.recalcTimestamp = False  # the same page twice is then the same file
    _mend(font)
    letters = [c for low, high in _LETTERS for c in range(low, high + 1)]
    cutter.populate(unicodes=letters, text=_SIGNS + "".join(_WIDE.values()))
    cutter.subset(font)
    subset.save_font(font, packed, options)
    source = data_url("font/woff", packed.getvalue())
    return f'@font-face {{ font-family: "relkit maths"; src: url({source}); }}'


def _mend(font: TTFont) -> None:
    """Let its tilde and its right arrow stretch."""
    for table in font["cmap"].tables:  # a browser stretches one tilde, and the font the other
        if 0x303 in table.cmap:
            table.cmap[0x2DC] = table.cmap[0x303]
    variants = font["MATH"].table.MathVariants
    arrow = variants.HorizGlyphCoverage.glyphs.index(font.getBestCmap()[ord("→")])
    head = variants.HorizGlyphConstruction[arrow].GlyphAssembly.PartRecords[-1]
    head.StartConnectorLength = max(head.StartConnectorLength, head.EndConnectorLength)
