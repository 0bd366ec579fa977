"""Reading a typed formula. The text is never run: it is parsed here, and worked out in floats."""

import math
import operator
import re
from collections.abc import Callable, Collection, Mapping
from typing import NamedTuple

from relkit._base.forms import Scalar
from relkit._base.language import numerals, tr
from relkit.parsing.numbers import AmbiguousNumber, read_number

MAX_DEPTH = 25

Point = Mapping[str, Scalar]
Maths = Mapping[str, Callable[..., Scalar]]
"""How each function and sign is worked out."""

_FUNCTIONS: dict[str, Callable[[float], float]] = {
    "exp": math.exp,
    "ln": math.log,
    "log": math.log,
    "sqrt": math.sqrt,
    "abs": abs,
}
_CONSTANTS = {"e": math.e, "pi": math.pi}
_OPERATIONS: Maths = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
}
IN_FLOATS: Maths = {**_FUNCTIONS, **_OPERATIONS}
GREEK = {
    "lambda": "λ",
    "mu": "μ",
    "alpha": "α",
    "beta": "β",
    "eta": "η",
    "sigma": "σ",
    "tau": "τ",
    "rho": "ρ",
    "Lambda": "Λ",
    "Delta": "Δ",
    "pi": "π",
}
ALIASES = {
    **dict.fromkeys(["lam", "lamda", "lambida"], "lambda"),
    **dict.fromkeys(["ro", "rô"], "rho"),
    "mi": "mu",
    "alfa": "alpha",
    "raiz": "sqrt",
}
_BINOMIAL = re.compile(
    r"(?<![^\W\d])(C|(?i:comb|combin|binom|binomial|nCr))"
    r" ?\( ?(\d{1,3}) ?(?:[,;]|\)\() ?(\d{1,3}) ?\)"
)
_SPELLED = str.maketrans(
    {letter: name for name, letter in GREEK.items()}
    | {"√": "sqrt", "[": "(", "{": "(", "]": ")", "}": ")", "_": "", "$": ""}
)
_TOKEN = re.compile(r"([0-9.,]+(?:[eE][+-]?[0-9]+)?)|([^\W\d]\w*)|(\S)")


class Unreadable(ValueError):
    """The answer could not be understood. That is not the same as being wrong."""


class Term(NamedTuple):
    """A piece of a formula: its value at a point, and how it was understood."""

    value: Callable[[Point], Scalar]
    text: str


class _Token(NamedTuple):
    kind: str
    text: str
    spaced: bool


def read_formula(text: str, symbols: Collection[str], maths: Maths = IN_FLOATS) -> Term:
    """The formula in normalised text. Where undefined, it raises as ``math`` does.

    >>> read_formula("2e^-λt", ["lambda", "t"]).text
    '2·e^(−λ·t)'
    """
    parser = _Parser(_tokens(text, symbols), maths)
    term = parser.sum(0)
    if parser.next.kind != "end":
        raise Unreadable(
            tr("“{text}” is out of place. Check the brackets and signs.", text=parser.next.text)
        )
    return term


def pretty(name: str) -> str:
    stem = name.rstrip("0123456789").split("_")[0]
    return GREEK.get(stem, stem) + name[len(stem) :]


def plain_products(text: str, symbols: Collection[str] = ()) -> str:
    """With C(4,3) worked out, and with * for "vezes" and for the point in 2,25.10^-4."""

    def ways(found: re.Match[str]) -> str:
        n, k = int(found[2]), int(found[3])
        return found[0] if found[1] in symbols or k > n else f"({math.comb(n, k)})"

    text = re.sub(r"(?i)\b(?:vezes|times)\b", "*", _BINOMIAL.sub(ways, text))
    text = re.sub(r"(\d[.,]\d+) ?[.xX] ?10-(\d{1,2})(?![\d.,])", r"\1*10^-\2", text)
    return re.sub(r"(\d[.,]\d+)\.(?=10 ?(?:\^|\*\*))", r"\1*", text)


def _tokens(text: str, symbols: Collection[str]) -> list[_Token]:
    text = re.sub(r"\\(?:left|right|,)|\\(?=[a-zA-Z])", "", text.replace(r"\cdot", "*"))
    text = (
        re.sub(r"\b(?:sympy|sp|math|numpy|np)\.", "", text).replace("**", "^").translate(_SPELLED)
    )
    text = re.sub(r"\|([^|]+)\|", r" (abs(\1))", text)
    text = plain_products(text, symbols).removesuffix(".")
    if not {"x", "X"} & set(symbols):
        text = re.sub(r"(?<=[\d)]) ?[xX] ?(?=[\w(])| [xX] ", "*", text)
    if "t" not in symbols:
        text = re.sub(r"(?<=\w)\(t\)", "", text)  # P1(t) is just P1
    names = {n: _Token("constant", n, False) for n in _CONSTANTS}
    names |= {n: _Token("function", n, False) for n in _FUNCTIONS}
    names |= {n.replace("_", ""): _Token("symbol", n, False) for n in symbols}
    if "eta" in names:  # many books call the Weibull scale α
        names.setdefault("alpha", names["eta"])
    if "alpha" in names:
        names.setdefault("eta", names["alpha"])
    if {"r", "n"} <= set(names):  # the board notes count f failures among n units
        names.setdefault("f", names["r"])
    for alias, name in ALIASES.items():
        if name in names and not set(alias) <= set(names):
            names.setdefault(alias, names[name])
    tokens: list[_Token] = []
    place = 0
    while found := _TOKEN.search(text, place):
        spaced, place = found.start() > place, found.end()
        if found[2]:
            known = _known_start(found[2], names, symbols)
            place = found.start() + len(known)
            tokens.append(names[known]._replace(spaced=spaced))
        elif found[0] == "." or (found[0][0] == "." and not spaced and _ends_a_factor(tokens)):
            place = found.start() + 1
            tokens.append(_Token(".", ".", spaced))
        elif found[1] and found[1].endswith(".") and re.match(r" ?[^\W\d]| ?\(", text[place:]):
            place -= 1
            tokens.append(_Token("number", found[1][:-1], spaced))
        else:
            tokens.append(_Token("number" if found[1] else found[3], found[0], spaced))
    return [*tokens, _Token("end", tr("the end"), False)]


def _ends_a_factor(tokens: list[_Token]) -> bool:
    return bool(tokens) and tokens[-1].kind in ("symbol", "constant", ")")


def _known_start(word: str, names: Collection[str], symbols: Collection[str]) -> str:
    """The first name in a word such as "lambdat", if the whole word is made of known names."""
    ordered = sorted(names, key=len, reverse=True)
    for flags in (re.NOFLAG, re.IGNORECASE):
        pieces = re.findall("|".join(map(re.escape, ordered)) + "|.", word, flags)
        spelled = [
            next((n for n in ordered if re.fullmatch(re.escape(n), p, flags)), "") for p in pieces
        ]
        # Digits may follow a function, as in ln2. After a symbol they would be a subscript.
        if all(spelled) or (spelled[0] in _FUNCTIONS and pieces[1].isdigit()):
            return spelled[0]
    if not symbols:
        raise Unreadable(tr("“{word}” is not known here. This answer is a number.", word=word[:30]))
    allowed = ", ".join(map(pretty, symbols))
    raise Unreadable(
        tr(
            "The symbol “{word}” is not known here. Use only {names}.",
            word=word[:30],
            names=allowed,
        )
    )


class _Parser:
    """Recursive descent: a sum of products of powers of atoms."""

    def __init__(self, tokens: list[_Token], maths: Maths) -> None:
        self._tokens, self._maths = tokens[::-1], maths

    @property
    def next(self) -> _Token:
        return self._tokens[-1]

    def _take(self, *kinds: str) -> str:
        return self._tokens.pop().text if self.next.kind in kinds else ""

    def _join(self, left: Term, sign: str, right: Term) -> Term:
        shown, work = {"+": " + ", "-": " − ", "*": "·"}.get(sign, sign), self._maths[sign]
        return Term(
            lambda at: work(left.value(at), right.value(at)), left.text + shown + right.text
        )

    def _starts_a_factor(self) -> bool:
        return self.next.kind in ("symbol", "constant", "function", "(")

    def _skip_tight_point(self) -> None:
        """λ.t binds as λt does, which matters in e^-λ.t and in 1/λ.t."""
        if self.next.kind == "." and not self.next.spaced:
            after = self._tokens[-2]
            if after.kind == "symbol" and not after.spaced:
                self._take(".")

    def sum(self, depth: int) -> Term:
        term = self._product(depth)
        while sign := self._take("+", "-"):
            term = self._join(term, sign, self._product(depth))
        return term

    def _product(self, depth: int) -> Term:
        term, sign = self._signed(depth), ""
        while self.next.kind in ("*", "/", ".") or self._starts_a_factor():
            self._skip_tight_point()
            if sign == "/" and self.next.kind in ("symbol", "constant") and not self.next.spaced:
                raise Unreadable(
                    tr(
                        "Is “{name}” above or below the line? "
                        "Add brackets, as in 1/(2t) or (1/2)t.",
                        name=pretty(self.next.text),
                    )
                )
            sign = "/" if self._take("*", "/", ".") == "/" else "*"
            term = self._join(term, sign, self._signed(depth))
        return term

    def _signed(self, depth: int) -> Term:
        if depth > MAX_DEPTH:
            raise Unreadable(
                tr("That is nested more than {n} deep, which is the limit.", n=MAX_DEPTH)
            )
        if sign := self._take("+", "-"):
            inner = self._signed(depth + 1)
            return inner if sign == "+" else Term(lambda at: -inner.value(at), "−" + inner.text)
        base = self._atom(depth)
        return self._join(base, "^", self._exponent(depth + 1)) if self._take("^") else base

    def _exponent(self, depth: int) -> Term:
        is_decay = self.next.kind == "-"
        power = self._signed(depth)
        # Whoever types e^-λt means all of λt to be up there.
        while is_decay:
            self._skip_tight_point()
            if self.next.kind != "symbol" or self.next.spaced:
                break
            power = self._join(power, "*", self._signed(depth))
        simple = power.text.isalnum() or (
            power.text[0] == "(" and not is_decay and "^" not in power.text
        )
        return power if simple else Term(power.value, f"({power.text})")

    def _atom(self, depth: int) -> Term:
        if digits := self._take("number"):
            value = _number(digits)
            return Term(lambda _: value, f"{value:.12g}")
        if symbol := self._take("symbol"):
            return Term(lambda at: at[symbol], pretty(symbol))
        if constant := self._take("constant"):
            return Term(lambda _: _CONSTANTS[constant], pretty(constant))
        if name := self._take("function"):
            inner = self._atom(depth + 1) if self.next.kind == "(" else self._signed(depth + 1)
            shown = inner.text if inner.text[0] == "(" else f"({inner.text})"
            return Term(
                lambda at: self._maths[name](inner.value(at)), name.replace("log", "ln") + shown
            )
        if self.next.kind == "end":
            raise Unreadable(tr("It ends where a number, symbol or bracket should come."))
        if not self._take("("):
            raise Unreadable(
                tr("A number, symbol or bracket should come before “{text}”.", text=self.next.text)
            )
        inside = self.sum(depth + 1)
        if self.next.kind == "end":
            raise Unreadable(tr("A closing bracket is missing at the end."))
        if not self._take(")"):
            raise Unreadable(
                tr("A closing bracket is missing before “{text}”.", text=self.next.text)
            )
        return Term(inside.value, f"({inside.text})")


def _number(digits: str) -> float:
    try:
        return read_number(digits, decimal=None if "," in digits else ".").value
    except AmbiguousNumber as error:
        raise either(error.digits, error.small, error.large) from None
    except ValueError:
        raise Unreadable(
            tr(
                "“{text}” cannot be read: it is too large, or its digits are oddly grouped.",
                text=digits[:30],
            )
        ) from None


def either(digits: str, small: str, large: str) -> Unreadable:
    return Unreadable(
        tr(
            "{digits} could be {small} or {large}. Write the one that you mean.",
            digits=digits,
            small=numerals(small),
            large=numerals(large),
        )
    )
