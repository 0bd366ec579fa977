"""Reading the gettext files, which teachers correct by hand."""

import io
import re
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from babel.messages.catalog import Catalog

_LINE = re.compile(r'|#.*|(?:(?:msgid|msgid_plural|msgctxt|msgstr(?:\[\d\])?) +)?"(?:[^"\\]|\\.)*"')
# In both languages, since no catalogue can be trusted to translate these.
_NOT_UTF8 = "{path}: save it as UTF-8. / Salve o arquivo em UTF-8."
_BAD_LINE = (
    '{path}:{line}: put the line between quotes, and write a quote inside it as \\". / '
    'Ponha a linha entre aspas, e escreva as aspas internas como \\".'
)


def read_catalogue(path: Path) -> "Catalog":
    """Babel alone would drop a line that has no quotes, or its last letter if it has one."""
    from babel.messages.pofile import read_po

    try:
        text = path.read_text(encoding="utf-8-sig")
    except UnicodeError:
        raise ValueError(_NOT_UTF8.format(path=path)) from None
    for number, line in enumerate(text.split("\n"), start=1):
        if not _LINE.fullmatch(line.strip()):
            raise ValueError(_BAD_LINE.format(path=path, line=number))
    return read_po(io.BytesIO(text.encode()))


@cache
def messages_in(folder: Path, pattern: str) -> dict[str, str]:
    """From English to the translation. A fuzzy one was made for other English, and is left out."""
    found: dict[str, str] = {}
    for path in sorted(folder.glob(pattern)):
        for message in filter(lambda m: m.id and not m.fuzzy, read_catalogue(path)):
            english: Any = message.id
            local: Any = message.string
            pairs = zip(english, local, strict=False)
            found.update(pairs if message.pluralizable else [(english, local)])
    return found
