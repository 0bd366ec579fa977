"""A notebook's links, made to work on the pages that come from it."""

import re
from collections.abc import Mapping
from html import unescape
from urllib.parse import unquote

_ANCHOR = re.compile(r"""\s(?:id|name)=["']([^"']+)""")
_LINK_WITHIN = re.compile(r"""<a\b[^>]*?\shref=["']#([^"<>]+?)["'][\s>]""")


def relink(html: str, targets: Mapping[str, str]) -> str:
    """Point links to notebooks and docs at the pages made from them, or leave just their text."""

    def link(found: re.Match[str]) -> str:
        target = targets.get(found[1])
        return f'<a href="{target}">{found[2]}</a>' if target else found[2]

    return re.sub(
        r'<a href="(?!https?:)([^"]*\.ipynb|\.\./(?:docs|manual)/[^"]*)">(.*?)</a>', link, html
    )


def names_in(html: str) -> set[str]:
    """What a link can lead to: the headings and anchors."""
    headings = re.findall(r"<h[1-6]\b[^>]*>(.*?)</h[1-6]>", html, flags=re.DOTALL)
    return {_slug(re.sub("<[^>]*>", "", name)) for name in headings + _ANCHOR.findall(html)}


def dead_links(html: str, names: set[str]) -> list[str]:
    """The links to a heading or anchor that has none of these names. A number is a slide's."""
    linked = map(unquote, _LINK_WITHIN.findall(html))
    return [unescape(x) for x in linked if not x.isdecimal() and _slug(x) not in names]


def with_anchors(html: str) -> str:
    """Jupyter names each heading by its words. Give that name to the ones that are linked to."""
    named = set(_ANCHOR.findall(html))
    linked = _LINK_WITHIN.findall(html)
    waiting = [name for name in dict.fromkeys(linked) if unquote(name) not in named]

    def anchored(heading: re.Match[str]) -> str:
        words = _slug(re.sub("<[^>]*>", "", heading[2]))
        names = [name for name in waiting if _slug(unquote(name)) == words]
        waiting[:] = [name for name in waiting if name not in names]
        return heading[1] + "".join(f'<a id="{name}"></a>' for name in names) + heading[2]

    return re.sub(r"(<h[1-6]\b[^>]*>)(.*?)(?=</h[1-6]>)", anchored, html, flags=re.DOTALL)


def _slug(text: str) -> str:
    return re.sub(r"[\W_]", "", unescape(text).lower())
