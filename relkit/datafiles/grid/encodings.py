"""Bytes into text. Most files do not say how, and a wrong guess garbles names in silence."""

import codecs
import re
from itertools import islice

from relkit._base import checks
from relkit._base.language import tr

MAX_LINES = 2_000_000

PASTED = "pasted"
"""Stands for the encoding of text that came from no file."""

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]

_WESTERN = ["cp1252", "cp850", "mac_roman"]
_LATIN = [*_WESTERN, "cp1250", "cp1254"]
_OTHER_SCRIPTS = ["cp1251", "gbk", "cp1253", "big5", "shift_jis", "cp949", "cp1255", "cp1256"]
_CODE_PAGES = [*_LATIN, *_OTHER_SCRIPTS]
KNOWN = ["utf-8", *_CODE_PAGES]

# chardet's names for them, in lower case, where they are not ours with "windows-" for "cp".
_ALIASES = {"iso-8859-1": "cp1252", "macroman": "mac_roman", "gb18030": "gbk", "gb2312": "gbk"}
# On a few names chardet's scores lie close, and Portuguese often passes for Central European.
_WESTERN_WEIGHT = 1.5
_SYMBOL_IN_A_WORD = re.compile(r"[^\x00-\x7f\w][a-z]|[a-z][^\x00-\x7f\w’”\xa0]|\ufffd")


class WhichEncoding(ValueError):
    """``readings`` has a few words of the file as each likely encoding reads them."""

    def __init__(self, readings: dict[str, str]) -> None:
        self.readings = readings
        super().__init__(tr("It is not clear how the file's letters are encoded."))


def decode(content: bytes | str, encoding: str | None, *, sure: bool = False) -> tuple[str, str]:
    """The text with plain line ends, and the name of its encoding.

    With ``sure``, as names need, a doubt raises ``WhichEncoding`` in place of a guess.
    """
    if isinstance(content, bytes):
        # Where the encoding is guessed, a stray byte shows as � and spoils only its own cell.
        errors = "strict" if encoding else "replace"
        encoding = encoding or _unicode_form(content, sure) or _code_page(content, sure)
        try:
            content = content.decode(encoding, errors)
        except (LookupError, UnicodeError) as error:
            raise ValueError(
                tr(
                    "The file cannot be read as {encoding}: {cause}.",
                    encoding=encoding,
                    cause=error,
                )
            ) from None
    text = re.sub("\r+\n|[\r\x85\u2028]", "\n", re.sub("[\ufeff\u200b\x1a]", "", content))
    if "\0" in text:
        raise ValueError(tr("This is not a text file. Save it as CSV or .xlsx."))
    checks.count("The number of lines", text.count("\n"), most=MAX_LINES)
    return text, re.sub("^CP125", "Windows-125", (encoding or "").upper()) or PASTED


def _unicode_form(content: bytes, sure: bool) -> str | None:
    """Unicode shows itself, and chardet can miss it in a short file."""
    for mark, name in _MARKS:
        if content.startswith(mark):
            return name
    if b"\0" in content:  # UTF-16 with no mark has a zero beside each digit and plain letter
        return "utf_16_le" if content[1::2].count(0) >= content[::2].count(0) else "utf_16_be"
    unusual = re.sub("[\0-\x7f]+", "", content.decode("utf-8", "replace"))
    return "utf-8" if unusual.count("\ufffd") * (10 if sure else 2) <= len(unusual) else None


def _code_page(content: bytes, sure: bool) -> str:
    import chardet  # slow to load, and most files are UTF-8

    lines = (line for line in content.splitlines() if not line.isascii())
    sample = b"\n".join(islice(lines, 200))[:50_000]
    scores = dict.fromkeys(_CODE_PAGES, 0.0)
    # Colab has chardet 5.2, which cannot be told which encodings to choose from.
    for guess in chardet.detect_all(sample, ignore_threshold=True):
        name = str(guess["encoding"]).lower().replace("windows-", "cp")
        if (name := _ALIASES.get(name, name)) in scores:
            weight = _WESTERN_WEIGHT if name in _WESTERN else 1
            scores[name] = max(scores[name], weight * guess["confidence"])
    ranked = sorted(scores, key=lambda name: -scores[name])
    if sample.decode(ranked[0], "replace") == sample.decode("cp1252", "replace"):
        ranked.sort(key=lambda name: name != "cp1252")
    if sure:
        _require_plain_names(sample, ranked)
    return ranked[0]


def _require_plain_names(sample: bytes, ranked: list[str]) -> None:
    """Ask if the best reading has a symbol in a word, like "J£lia", or is a surprise."""
    words = b" ".join(word for word in sample.split() if not word.isascii())
    readings = {name: words.decode(name, "replace") for name in ranked}
    likely = [name for name in ranked if not _SYMBOL_IN_A_WORD.search(readings[name])]
    expected = _WESTERN if "cp1252" in likely else _LATIN
    if likely and not (ranked[0] in likely and ranked[0] in expected):
        raise WhichEncoding({name: " ".join(readings[name].split()[:3])[:40] for name in likely})
