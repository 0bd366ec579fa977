"""Bytes into text. Most files do not say how, and a wrong guess garbles names in silence."""

import codecs
import re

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

# The accented letters of a language, each where that language allows it.
_IBERIAN = "[áàâçéêíóôúüºª]|ã(?![b-df-hjkmpqrtv-z])|õe|ñ[aeiouáéíóú]"
_FRENCH = "[àâçéêëîïôûüœ]|è(?=[b-df-hj-np-tv-zç]{1,3}e|s)"
_NORTHERN = ["[äöüßåé]", "[æøåé]", "[àèéìòù](?!\\w)"]
_WESTERN = [_IBERIAN, _FRENCH, *_NORTHERN]
_CENTRAL = ["[ąćęłńóśźż]", "[áäčďéěíĺľňóôŕřšťúůýž]", "[áéíóöőúüű]", "[čćđšž]", "[ăâîşţ]"]
_LATIN = {
    "cp1252": _WESTERN,
    "cp850": _WESTERN,
    "mac_roman": _WESTERN,
    "cp1250": _CENTRAL,
    "cp1254": ["[çğıöşüi̇]"],
}
_OTHER_SCRIPTS = ["cp1251", "gbk", "cp1253", "big5", "shift_jis", "cp949", "cp1255", "cp1256"]
KNOWN = ["utf-8", *_LATIN, *_OTHER_SCRIPTS]
_STRAY = re.compile(r"[^\x00-\x7f\w’°“”\xa0]|[ˆƒ³²¹¼½¾]|[’“”\xa0][a-z]")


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
        encoding = encoding or _encoding_of(content, sure)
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


def _encoding_of(content: bytes, sure: bool) -> str:
    for mark, name in _MARKS:
        if content.startswith(mark):
            return name
    if b"\0" in content:  # UTF-16 with no mark has a zero beside each digit and plain letter
        return "utf_16_le" if content[1::2].count(0) >= content[::2].count(0) else "utf_16_be"
    unusual = re.sub("[\0-\x7f]+", "", content.decode("utf-8", "replace"))
    if unusual.count("\ufffd") * (10 if sure else 2) <= len(unusual):
        return "utf-8"
    words = b" ".join(re.findall(rb"[A-Za-z]*[\x80-\xff][@-z\x80-\xff]*", content[:200_000])[:500])
    readings = {name: words.decode(name, "replace") for name in [*_LATIN, *_OTHER_SCRIPTS]}
    fitting = {readings[name]: name for name in reversed(_LATIN) if _fits(readings[name], name)}
    western = readings["cp1252"]
    if western in fitting or (not fitting and _is_tidy(western)):
        return "cp1252"
    if len(fitting) == 1 or not sure:
        return [*fitting.values()][-1] if fitting else "cp1252"
    likely = [*fitting.values()] or [n for n, text in readings.items() if "\ufffd" not in text]
    raise WhichEncoding({name: " ".join(readings[name].split()[:3])[:40] for name in likely})


def _is_tidy(text: str) -> bool:
    """No symbol inside a word, no capital after a small letter, and no word of accents alone."""
    pairs = re.findall(r"(?=(\w[^\x00-\x7f]|[^\x00-\x7f]\w))", text)
    is_jumbled = any(a.islower() and b.isupper() for a, b in pairs if a not in "ºª")
    in_words = " ".join(word for word in text.split(" ") if len(word) > 1)
    is_foreign = re.search(r"[^\x00-\x7f]{4}|(?<!\S)[^\x00-\x7f]{3}(?!\S)", text)
    return not (is_jumbled or is_foreign or _STRAY.search(in_words) or "\ufffd" in text)


def _fits(text: str, encoding: str) -> bool:
    """Could these words all be of one language that is written in this encoding?"""
    small = re.sub(r"(?<!\S)\W(?!\S)|[’°“”\xa0]", " ", text.lower())
    return _is_tidy(text) and any(
        re.sub(letters, "", small).isascii() for letters in _LATIN[encoding]
    )
