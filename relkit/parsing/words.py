"""Comparing typed words, whatever their case and accents."""

import re
import unicodedata


def words_of(cell: object) -> str:
    """A header or label in plain lower case, without accents, punctuation or a unit in brackets."""
    text = unicodedata.normalize("NFKD", str(cell)[:200].casefold())
    text = "".join(character for character in text if not unicodedata.combining(character))
    return " ".join(re.findall(r"[^\W_]+", re.sub(r"[(\[].*[)\]]", " ", text)))
