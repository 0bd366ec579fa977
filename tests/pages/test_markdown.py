"""Markdown as HTML."""

import pytest

from relkit._base.typography.money import escape_money
from relkit.pages.markdown import markdown_html


@pytest.mark.parametrize(
    ("text", "signs", "formulas"),
    [
        ("de R$ 50 mil a R$ 200 mil", 2, 0),
        ("US$ 5, R$50 e $x$", 2, 1),
        ("$5 and $10, or $5-$10", 4, 0),
        ("$ 5 and $ 10", 2, 0),
        ("$5 or R$ 20", 2, 0),
        ("It costs $5 when $t = 2$.", 1, 1),
        (r"R\$ 5 e R\\$ 6", 2, 0),
        ("custo (R$) e ganho (R$/h)", 2, 0),
        (r"$R$, $2\lambda$ and $R$ 50, $1 - R$ 50, $ x $, R$^2$", 0, 6),
        ("`$a$` and $$2 x$$", 2, 1),
    ],
)
def test_money_is_not_maths(text, signs, formulas):
    for html in (markdown_html(text), markdown_html(escape_money(text)).replace("&#36;", "$")):
        assert (html.count("$"), html.count("<math")) == (signs, formulas)
        assert "\\" not in html
