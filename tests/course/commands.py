"""Running the ``relkit`` command, and reading the pages that it writes."""

import re

from relkit.course import cli


def relkit(*arguments):
    assert cli.main(list(map(str, arguments))) == 0


def text(path):
    """What a reader sees of a page."""
    html = path.read_text(encoding="utf-8")
    return re.sub(r"(?s)<(style|script|pre)\b.*?</\1>|<[^>]*>", " ", html)


def english_in(words):
    return re.findall(r"(?i)\b(?:the|and|with|that|is|of|hours)\b", words)
