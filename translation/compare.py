"""What a translation must share with its English: fields, formulas, numbers and code."""

import ast
import re
from collections import Counter
from collections.abc import Iterator
from hashlib import sha256
from string import Formatter

from relkit._base.commas import MATHS

_WORDS_IN_TEX = re.compile(r"\\(?:text|textbf|textit|mathrm)(?:\{[^{}]*\}|\{\{[^{}]*\}\})")
_NO_PROSE = re.compile(r"\]\([^)\s]*\)|<[a-z][^<>$]*>|<!--.*?-->", re.DOTALL)


def fingerprint(english: str) -> str:
    return sha256(english.encode()).hexdigest()[:10]


def message_faults(english: str, local: str) -> Iterator[str]:
    if _fields(english) != _fields(local):
        yield "the fields in braces differ"
    yield from prose_faults(english, local.replace("{{,}}", ","))


def prose_faults(english: str, local: str) -> Iterator[str]:
    theirs, ours = _formulas(english), _formulas(local)
    if theirs != ours:
        yield f"the formulas differ: {list(theirs - ours)} against {list(ours - theirs)}"
    yield from number_faults(english, local)


def number_faults(english: str, local: str) -> Iterator[str]:
    without_thousands = re.sub(r"(?<![\d.])([1-9]\d{0,2})((?:,\d{3})+)\b", _run_together, english)
    if odd := _numbers(without_thousands) ^ _numbers(local):
        yield f"only one of the two has the numbers {sorted(odd)}"


def code_faults(english: str, local: str) -> Iterator[str]:
    """Strings are labels, and may differ in all but their numbers and exercise ids."""
    try:
        (their_shape, their_text), (our_shape, our_text) = _code(english), _code(local)
    except SyntaxError as error:
        yield f"the code does not parse: {error.msg}"
        return
    ids = [re.findall(r"rk\.exercise\([^)]*|(?m:^%.*)", code) for code in (english, local)]
    if their_shape != our_shape or ids[0] != ids[1]:
        yield "the code differs by more than its labels"
    yield from prose_faults(their_text, our_text)


def _fields(template: str) -> set[tuple[str | None, ...]] | None:
    try:
        parsed = list(Formatter().parse(_WORDS_IN_TEX.sub("", template)))
    except ValueError:  # TeX in a sentence that is never filled in
        return None
    return {(name, spec, how) for _, name, spec, how in parsed if name and name.isidentifier()}


def _formulas(text: str) -> Counter[str]:
    """Without their words, their spacing, or the difference between 0.9, 0.8 and 0,9; 0,8."""
    found = (_WORDS_IN_TEX.sub("", tex) for tex in MATHS.findall(text))
    bare = (re.sub(r"\\[,;! ]|\\q?quad|\s", "", tex).replace("{,}", ",") for tex in found)
    return Counter(re.sub("[,;]", ".", tex) for tex in bare)


def _run_together(found: re.Match[str]) -> str:
    return found[1] + found[2].replace(",", "")


def _numbers(text: str) -> set[str]:
    text = _NO_PROSE.sub(" ", text).replace("{,}", ",")
    text = re.sub(
        r"(?<![\d.,])([1-9]\d{0,2})((?:(?:\\,|[ \xa0\u202f])\d{3})+)(?![\d])", _digits, text
    )
    return {number.replace(",", ".") for number in re.findall(r"\d+(?:[.,]\d+)*", text)}


def _digits(found: re.Match[str]) -> str:
    return re.sub(r"\D", "", found[0])


class _Unlabelled(ast.NodeTransformer):
    def __init__(self) -> None:
        self.labels: list[str] = []

    def visit_Constant(self, node: ast.Constant) -> ast.AST:
        if not isinstance(node.value, str):
            return node
        self.labels.append(node.value)
        return ast.Constant("")

    def visit_JoinedStr(self, node: ast.JoinedStr) -> ast.AST:
        """Another language may need the fields in another order."""
        fields = [part for part in node.values if isinstance(part, ast.FormattedValue)]
        self.labels.append(
            "".join(str(getattr(p, "value", "")) if p not in fields else "x" for p in node.values)
        )
        for field in fields:
            field.value = self.visit(field.value)
        return ast.JoinedStr(sorted(fields, key=ast.dump))


def _code(source: str) -> tuple[str, str]:
    """The code without its strings, and the strings."""
    remover = _Unlabelled()
    tree = remover.visit(ast.parse(re.sub(r"(?m)^%.*", "", source)))
    return ast.dump(tree), "\n".join(remover.labels)
