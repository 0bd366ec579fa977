"""Rewriting numbers with a decimal comma, in plain text, Markdown and TeX."""

import re

# A point in a name or a version, as in P1.2 or 3.11.7, is no decimal point.
_DECIMAL = re.compile(r"(\\[a-zA-Z]+|(?<![^\W_])(?<!\d\.))(\d+)\.(\d+)(?!\.?\d)")
_NUMBER = r"[-−]?\d+(?:\.\d+)?(?:e[-+]?\d+| ?\\times ?10\^\{-?\d+\})?"
_LIST = re.compile(rf"{_NUMBER}(?:,(?:\s|\\[,; ])*{_NUMBER})+")
_KEPT = re.compile(
    r"(```.*?```|`[^`]*`|\]\([^)\s]*\)"  # code and links
    r"|(?<![\d.])[1-9]\d{0,2}(?:\.\d{3})+,\d+(?!\.?\d)"  # 1.500,00 is Brazilian already
    r"|\b(?i:seção|tabela|figura|equação|eq\.|capítulo|exercício)\s\d+\.\d+)",
    re.DOTALL,
)
MATHS = re.compile(r"\$\$.+?\$\$|(?<![R\\])\$(?:\\.|[^$\\])+\$", re.DOTALL)


def with_commas(text: str) -> str:
    """Numbers in a list are then parted by semicolons. Code is left as it is.

    >>> with_commas("0.9, 0.8 and `x = 1.5`")
    '0,9; 0,8 and `x = 1.5`'
    """
    pieces = _KEPT.split(text)
    pieces[::2] = (_DECIMAL.sub(r"\1\2,\3", _LIST.sub(_parted, piece)) for piece in pieces[::2])
    return "".join(pieces)


def _parted(found: re.Match[str]) -> str:
    return re.sub(r"(?<!\\),", ";", found[0]) if "." in found[0] else found[0]


def tight(tex: str) -> str:
    """TeX puts a space after a comma, unless it is in braces."""
    return re.sub(r"(?<=\d),(?=\d)", "{,}", tex)


def tight_in_maths(markdown: str) -> str:
    """
    >>> tight_in_maths("0,5 is $R = 0,5$")
    '0,5 is $R = 0{,}5$'
    """
    return MATHS.sub(lambda found: tight(found[0]), markdown)
