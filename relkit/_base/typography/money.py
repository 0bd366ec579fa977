"""Telling the dollar sign of a price from the one that opens a formula."""

import re

# A notebook's typesetter reads text nodes, so the sign is safe only in an element of its own.
_IN_A_NOTEBOOK = "<span>&#36;</span>"
_SIGN = re.compile(
    r"(?P<kept>~~~.*?~~~|(?P<ticks>`+).+?(?P=ticks)|\]\([^)\s]*\)|https?://\S+|</?[a-z]+ [^<>$]*>"
    r"|\$\$.+?\$\$|\\begin\{(?P<name>[a-z]+\*?)\}.*?\\end\{(?P=name)\})|\\{0,2}\$",
    re.DOTALL,
)
_FORMULA = re.compile(r"((?:\\.|(?!\n\s*\n)[^$\\])+)\$", re.DOTALL)
_CURRENCY = re.compile(r"(?<![\w\\])(R|US?|AU?|CA?|NZ|HK|SG?|MX|AR|CLP?|COL?|NT|Cr|Cz)$")


def escape_money(markdown: str, dollar: str = _IN_A_NOTEBOOK) -> str:
    """The text with ``dollar`` for each sign that is no part of a formula, a link or code."""
    pieces, at = [], 0
    while found := _SIGN.search(markdown, at):
        before, end = markdown[max(0, found.start() - 4) : found.start()], found.end()
        formula = _FORMULA.match(markdown, end) if found[0] == "$" else None
        if found["kept"]:
            pieces.append(markdown[at:end])
        elif formula and not _is_price(before, formula[1], markdown[formula.end() :][:2]):
            end = formula.end()
            pieces.append(markdown[at:end])
        else:
            pieces.append(markdown[at : found.start()] + dollar)
        at = end
    return "".join(pieces) + markdown[at:]


def _is_price(before: str, body: str, after: str) -> bool:
    """Whether the first sign of ``before $ body $ after`` is a price's."""
    if _CURRENCY.search(before):
        return not re.match(r"[_^\\{(']", body)  # R$^2$ is a formula
    if before[-1:].isdigit() and re.match(r"[\s.,;)]", body):
        return True
    if not re.match(r"\s?-?\.?\d", body):
        return False
    has_words = re.search(r"\s[^\W\d_]+[\s,.]", body) and not re.search(r"[\\^_=]", body)
    opens_another = re.search(r"\s[(*]*$", body) and re.match(r"[\w\\]|\s\d", after)
    is_another_price = has_words and _CURRENCY.search(body) and re.match(r"\s\d", after)
    return bool(after[:1].isdigit() or opens_another or is_another_price)
