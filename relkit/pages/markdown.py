"""Markdown as HTML, with its formulas and pictures in it, so that it needs no network."""

import mimetypes
import re
from collections.abc import Mapping
from html import escape, unescape
from pathlib import Path
from urllib.parse import unquote

from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath

from relkit._base.language import tr
from relkit._base.typography.money import escape_money
from relkit.pages.embedding import data_url
from relkit.pages.mathml import mathml

Attachments = Mapping[str, Mapping[str, str]]
"""A cell's pictures: for each name, its data in base 64 under each media type."""

_DOLLAR = "\ue024"  # a private character, which stands for a price's sign while Markdown is read
_BEFORE_A_STOP = re.compile(r'<math [^>]*display="inline">(?:(?!</math>).)*</math>[.,;:?)]+')


class _Renderer(IPythonRenderer):
    def _embed_image_or_attachment(self, src: str) -> str:
        return src  # done afterwards, for Markdown's pictures and HTML's alike

    def block_math(self, body: str) -> str:
        return mathml(body, block=True)

    def inline_math(self, body: str) -> str:
        return mathml(body)

    def latex_environment(self, name: str, body: str) -> str:
        return mathml(rf"\begin{{{name}}}{body}\end{{{name}}}", block=True)


def markdown_html(
    text: str, folder: Path | None = None, attachments: Attachments | None = None
) -> str:
    """Pictures that are attached, or in the folder, are embedded."""
    renderer = _Renderer(escape=False, exclude_anchor_links=True)
    html = str(MarkdownWithMath(renderer=renderer).render(escape_money(text, _DOLLAR)))

    html = _BEFORE_A_STOP.sub(r'<span style="white-space:nowrap">\g<0></span>', html)

    def embed(found: re.Match[str]) -> str:
        name = unquote(unescape(found[2].strip("\"'")))
        if re.match(r"data:|https?:", name):
            return found[0]
        if source := _picture(name, folder or Path(), attachments or {}):
            return f'{found[1]}"{source}"{found[3]}'
        problem = tr("The picture {name} was not found.", name=name)
        return f'<code class="error missing">{escape(problem)}</code>'

    image = r"""(<img\b[^>]*?\ssrc=)("[^"]*"|'[^']*'|[^\s>]+)([^>]*>)"""
    return re.sub(image, embed, html.replace(_DOLLAR, "$"), flags=re.IGNORECASE)


def _picture(name: str, folder: Path, attachments: Attachments) -> str | None:
    if name.startswith("attachment:"):
        forms = {unquote(key): value for key, value in attachments.items()}
        attached = forms.get(name.removeprefix("attachment:"), {})
        return next((f"data:{kind};base64,{data}" for kind, data in attached.items()), None)
    kind = mimetypes.guess_type(name)[0] or ""
    try:
        return data_url(kind, (folder / name).read_bytes()) if kind.startswith("image/") else None
    except OSError:
        return None
