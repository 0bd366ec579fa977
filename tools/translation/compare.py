"""What a translation must share with its English: fields, formulas, numbers and code."""

import ast
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from hashlib import sha256
from string import Formatter

from relkit._base.language import tr
from relkit._base.typography.commas import MATHS

_WORDS_IN_TEX = re.compile(r"\\(?:text|textbf|textit|mathrm)(?:\{[^{}]*\}|\{\{[^{}]*\}\})")
_NO_PROSE = re.compile(r"\]\([^)\s]*\)|<[a-z][^<>$]*>|<!--.*?-->", re.DOTALL)


def fingerprint(english: str) -> str:
    return sha256(english.encode()).hexdigest()[:10]


def message_faults(english: str, local: str) -> Iterator[str]:
    yield from _differences(tr("the fields in braces differ"), _fields(english), _fields(local))
    yield from prose_faults(english, local.replace("{{,}}", ","))
    yield from point_faults(local)


def prose_faults(english: str, local: str) -> Iterator[str]:
    theirs, ours = _formulas(english), _formulas(local)
    yield from _differences(tr("the formulas differ"), theirs, ours)
    without_thousands = re.sub(r"(?<![\d.])([1-9]\d{0,2})((?:,\d{3})+)\b", _run_together, english)
    yield from _differences(tr("the numbers differ"), _numbers(without_thousands), _numbers(local))


def point_faults(local: str) -> Iterator[str]:
    for tex in MATHS.findall(local):
        if re.search(r"\d\.\d", tex):
            yield tr("{formula} has a decimal point, and needs a comma", formula=tex)


def _differences(what: str, english: Iterable[str], local: Iterable[str]) -> Iterator[str]:
    theirs, ours = Counter(english), Counter(local)
    if theirs != ours:
        yield tr(
            "{what}: only the English has [{english}], and only the Portuguese [{local}]",
            what=what,
            english="  ".join(sorted(theirs - ours)),
            local="  ".join(sorted(ours - theirs)),
        )


def code_faults(english: str, local: str) -> Iterator[str]:
    """Strings are labels, and may differ in all but their numbers and exercise ids."""
    try:
        (their_shape, their_text), (our_shape, our_text) = _code(english), _code(local)
    except SyntaxError as error:
        yield tr("the code does not parse: {error}", error=error.msg)
        return
    ids = [re.findall(r"rk\.exercise\([^)]*|(?m:^%.*)", code) for code in (english, local)]
    if their_shape != our_shape or ids[0] != ids[1]:
        yield tr("the code differs by more than its labels")
    yield from prose_faults(their_text, our_text)


def _fields(template: str) -> set[str]:
    try:
        parsed = list(Formatter().parse(_WORDS_IN_TEX.sub("", template)))
    except ValueError:  # TeX in a sentence that is never filled in
        return {"{"}
    return {
        "{" + name + f"!{how}" * bool(how) + f":{spec}" * bool(spec) + "}"
        for _, name, spec, how in parsed
        if name and name.isidentifier()
    }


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
