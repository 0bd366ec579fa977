"""What a file itself says about its status: "0 = failed" in a header, a title or a footer."""

import re
from collections.abc import Collection

from relkit.datafiles.header_words import SURVIVORS, counts_failures
from relkit.datafiles.status_words import FAILURE, WORDS, are_flags, key_of
from relkit.parsing.words import words_of

_PHRASE = r"([^\W\d]{3,}(?: [^\W\d]{2,})?)"
_MEANS = r"=|\b(?:if|means|marks|for|is|se|indica|significa|para)\b(?: an?\b| uma?\b)?"
_CODE_FIRST = re.compile(rf"(?<![\w.])(\w) ?(?:[:–-]|{_MEANS}) ?{_PHRASE}")
_CODE_LAST = re.compile(rf"{_PHRASE} ?= ?(\w)\b(?![.,]\d)")
_LETTER_LAST = re.compile(r"(?<![\w.])(\d) ?[=:–-] ?([^\W\d])\b")
_LETTER_FIRST = re.compile(r"\b([^\W\d]) ?[=:] ?(\d)\b(?![.,]\d)")
_DEFINED = re.compile(r"(?<![\w.])[01] ?= ?([^\W\d]+)")
_CODED = re.compile(r"\b(?:coded|marked|are|as|by|with|são|como|com|por) [01]\b(?![.,]\d)")
_ALSO = dict.fromkeys(["event", "evento", "failures", "falhas"], FAILURE)


def legend_in(text: str, keys: Collection[str]) -> dict[str, str]:
    """The meaning that the text gives to each of these values, where it gives just one."""
    pairs = _CODE_FIRST.findall(text) or [pair[::-1] for pair in _CODE_LAST.findall(text)]
    pairs += _lettered(text)
    found = {(key_of(code), _meaning(words)) for code, words in pairs}
    said = [(key, meaning) for key, meaning in found if meaning and key in keys]
    is_a_legend = len(said) > 1 or re.search(_MEANS, text)  # not "Test 1 - failures"
    return dict(said) if is_a_legend and len(dict(said)) == len(said) else {}


def _lettered(text: str) -> list[tuple[str, str]]:
    """As in "0=F, 1=S". Each letter needs the other, as F may be false and S may be "sim"."""
    pairs = _LETTER_LAST.findall(text) or [pair[::-1] for pair in _LETTER_FIRST.findall(text)]
    letters = {letter.lower() for _, letter in pairs}
    return pairs if letters in ({"f", "s"}, {"f", "c"}) else []


def defines_codes(text: str) -> bool:
    """As "0 = broke" does. To say "1 = yes" changes nothing."""
    defined = {words_of(word) for word in _DEFINED.findall(text)}
    return bool(defined) and not are_flags(defined)


def could_be_a_legend(text: str) -> bool:
    return defines_codes(text) or any(
        (re.search(r"(?<![\w.,])[01](?![.,]?\d)", piece) and speaks_of_suspensions(piece))
        or (_CODED.search(piece) and counts_failures(piece))
        for piece in text.split("; ")
    )


def _meaning(words: str) -> str:
    known, phrase = WORDS | _ALSO, words_of(words)
    return known.get(phrase) or known.get(phrase.partition(" ")[0], "")


def speaks_of_suspensions(text: str) -> bool:
    """Also inside brackets, as in "Status (censored)"."""
    words = words_of(re.sub(r"[()\[\]]", " ", text)).split()
    return any(word in SURVIVORS.split() or word.startswith(("censor", "censur")) for word in words)
