"""TeX as MathML that a browser draws rightly with no script."""

import re
import unicodedata
from functools import lru_cache
from html import escape

from latex2mathml.converter import convert

# The converter gives these a keyboard's ^ and ~, and arrows, none of which stretches.
WIDE_MARKS = {
    "widehat": "\u0302",
    "widetilde": "\u02dc",
    "overleftarrow": "\u20d6",
    "overrightarrow": "\u20d7",
}
_HAT = '<mo stretchy="false" style="position:relative;bottom:0.12em">\u02c6</mo>'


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
    markup = re.sub(r"(?<=\d)</mn><mn>,</mn><mn>(?=\d)", ",", markup)  # 0,02 is one number
    return _with_named_functions(
        _with_right_glyphs(_with_stretched_marks(_with_long_arrows(markup)))
    )


def _for_the_converter(tex: str, block: bool, is_steps: bool) -> str:
    """The same formula, in commands that come out rightly."""
    source = tex.replace("{aligned}", "{matrix}")
    source = re.sub(r"\\bar\b", r"\\overline", source)  # a browser's bar is easy to miss
    source = re.sub(
        rf"\\({'|'.join(WIDE_MARKS)})\b", lambda m: rf"\overset{{{WIDE_MARKS[m[1]]}}}", source
    )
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
        rf"<mrow><m[io]>([{''.join(WIDE_MARKS.values())}])</m[io]></mrow></mover>",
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
