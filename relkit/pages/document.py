"""Whole HTML pages, each with all that it needs inside."""

from functools import cache
from html import escape
from importlib.resources import files

from relkit._base.language import language
from relkit.pages.maths_font import maths_font

# Also holds for an instructor's own notebook, whatever it links to.
_OFFLINE = "default-src data: 'unsafe-inline'"


@cache
def asset(name: str) -> str:
    return files(__package__).joinpath("web", name).read_text(encoding="utf-8")


def assets(*names: str) -> str:
    """Those of the files that exist, one after another."""
    folder = files(__package__).joinpath("web")
    return "\n".join(asset(name) for name in names if folder.joinpath(name).is_file())


def language_tag() -> str:
    """For hyphenation and screen readers, and so that no browser offers to translate."""
    return {"pt": "pt-BR"}.get(language(), language())


def head(title: str, *, deck: bool = False, maths: bool = True) -> str:
    styles = [maths_font() if maths else "", asset("page.css")]
    styles += [assets("deck.css", "widgets.css")] if deck else []
    return (
        '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">'
        '<link rel="icon" href="data:,">'
        f"<title>{escape(title)}</title><style>{''.join(styles)}</style>"
    )


def page(title: str, body: str, kind: str = "reading") -> bytes:
    """``kind`` is the class that styles the body: "reading", "deck" or "report"."""
    policy = f'<meta http-equiv="Content-Security-Policy" content="{_OFFLINE}">'
    top = head(title, deck=kind == "deck", maths="<math" in body)
    html = (
        f'<!DOCTYPE html>\n<html lang="{language_tag()}"><head>{top}{policy}</head>\n<body '
        f'class="{kind}">\n{body}\n</body></html>\n'
    )
    return html.encode(errors="replace")
