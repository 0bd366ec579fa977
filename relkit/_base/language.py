"""The language of the page. English is the source, and ``RELKIT_LANGUAGE`` picks another.

Page text is a whole sentence with named fields, never pieces glued together, since another
language may need them in another order. Python names and argument errors stay English.
"""

import gettext
import io
import os
from functools import cache
from pathlib import Path

CATALOGUES = Path(__file__).parents[1] / "locale"
"""A gettext file for each language, such as pt.po. It is read as it is, with no build step."""


def tr(template: str, /, **fields: object) -> str:
    """The sentence in the reader's language, with its fields filled in.

    >>> tr("Read as {value}.", value=0.142)
    'Read as 0.142.'
    """
    text = _catalogue(language()).gettext(template)
    return text.format(**fields) if fields else text


def tr_n(one: str, many: str, n: int, /, **fields: object) -> str:
    """The same, for a sentence that depends on the count ``{n}``.

    >>> tr_n("{n} failure", "{n} failures", 3)
    '3 failures'
    """
    return _catalogue(language()).ngettext(one, many, n).format(n=n, **fields)


def later(template: str) -> str:
    """Marks text that is made at import, for ``tr`` to translate when it is shown."""
    return template


def language() -> str:
    """Two letters: pt_BR and pt-br are both "pt"."""
    return (os.environ.get("RELKIT_LANGUAGE", "").strip() or "en")[:2].lower()


@cache
def _catalogue(code: str) -> gettext.NullTranslations:
    if code == "en":
        return gettext.NullTranslations()
    known = {path.stem: path for path in CATALOGUES.glob("*.po")}
    if code not in known:
        raise ValueError(
            f"RELKIT_LANGUAGE asks for {code!r}, but relkit has only: {', '.join(['en', *known])}."
        )
    from babel.messages import mofile, pofile

    compiled = io.BytesIO()
    mofile.write_mo(compiled, pofile.read_po(io.BytesIO(known[code].read_bytes())))
    return gettext.GNUTranslations(io.BytesIO(compiled.getvalue()))
