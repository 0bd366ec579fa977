"""The notation for block diagrams and fault trees: ``power & (fan1 | fan2) & 2 of (a, b, c)``.

This module knows only its shape. ``systems.from_text`` gives it a meaning.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from relkit._base.language import later, tr
from relkit.parsing.model_text import QUOTED, Piece, TextError, lines_of, quoted, unquoted

MAX_DEPTH = 30

_NAME = r"\w+(?:[-.]\w+)*"
_CHANCE = r"0[.,]\d+(?![-.]?\w)"
_TOKEN = re.compile(rf"(?<==)\s*(?:[^,;()]|(?<=\d),(?=\d))+|{QUOTED}|{_CHANCE}|{_NAME}|&&|\|\||\S")
_JOINS = {"or": ("|", "||", "or", "ou", "∨"), "and": ("&", "&&", "and", "e", "∧")}
_GROUPS = {"standby": "standby", "reserva": "standby", "espera": "standby"}
_OPTIONS = {
    **dict.fromkeys(["dormant", "dormant_rate", "dormente"], "dormant_rate"),
    **dict.fromkeys(["switch", "switch_failure", "chave"], "switch_failure"),
}
_WRITTEN_OPTIONS = {
    "dormant_rate": later("dormant = {value}"),
    "switch_failure": later("switch = {value}"),
}
_RESERVED = {"and", "or", "ou", "of", "de", "not", "não", *_GROUPS}


@dataclass(frozen=True)
class Term:
    """A "unit" with a ``name``; or an "and", "or", "vote" (of ``k``) or "standby" of ``parts``.

    A standby's ``options`` are pairs of an argument of ``rk.standby`` and its value as text.
    """

    kind: str
    name: str = ""
    parts: tuple["Term", ...] = ()
    k: int = 0
    options: tuple[tuple[str, str], ...] = ()
    at: Piece = field(default=Piece(""), compare=False, repr=False)

    def units(self) -> Iterator["Term"]:
        """Each appearance of a unit, in the order written."""
        if self.kind == "unit":
            yield self
        for part in self.parts:
            yield from part.units()


class BlockText(NamedTuple):
    """``values`` has what stands after "name =" on a line of its own."""

    tree: Term
    values: Mapping[str, Piece] = {}


def read_blocks(text: str) -> BlockText:
    tokens, values, names = list[Piece](), dict[str, Piece](), list[Piece]()
    for line in lines_of(text):
        left, *right = line.split("=")
        listed = left.split("[,;]")
        is_option = any(x.text in _OPTIONS for x in listed) and 0 < sum(
            (t.text == "(") - (t.text == ")") for t in tokens
        )
        if (
            right
            and not is_option
            and all(re.fullmatch(f"{QUOTED}|{_NAME}", x.text) for x in listed)
        ):
            for name in listed:
                if unquoted(name.text) in values:
                    raise name.error(tr("“{name}” has a value already.", name=name.text))
                values[unquoted(name.text)] = line.part(right[0].start - line.start)
            names += listed
        else:
            tokens += [line.part(*found.span()) for found in _TOKEN.finditer(line.text)]
    if not tokens:
        raise TextError(tr("Write the structure on a line of its own, as in: a & (b | c)"))
    tree = _Parser(tokens).whole()
    _check_values(tree, names, values)
    return BlockText(tree, values)


def _check_values(tree: Term, names: list[Piece], values: Mapping[str, Piece]) -> None:
    used = {unit.name for unit in tree.units()}
    # A unit may be called e or t, which in a value mean something else.
    users = {
        word: value
        for value in values.values()
        for word in re.findall(r"(?![et]\b)(?<![^\W\d])[^\W\d]\w*\b(?! ?[(=])", value.text)
    }
    for name in names:
        if (user := users.get(name.text)) and name.text not in values[name.text].text:
            raise user.error(
                tr(
                    "One value cannot use another here. Write the value in place of “{name}”.",
                    name=name.text,
                )
            )
        if unquoted(name.text) not in used:
            raise name.error(
                tr("“{name}” has a value, but is not in the structure.", name=name.text)
            )


class _Parser:
    """Recursive descent: an "or" of "and"s of atoms."""

    def __init__(self, tokens: list[Piece]) -> None:
        last = tokens[-1]
        self._tokens = [
            last._replace(text="", start=last.start + len(last.text)),
            *reversed(tokens),
        ]

    def _peek(self, ahead: int = 0) -> str:
        return self._tokens[max(len(self._tokens) - 1 - ahead, 0)].text.lower()

    def _take(self, *words: str) -> bool:
        return self._peek() in words and bool(self._tokens.pop())

    def whole(self) -> Term:
        term = self._joined("or", 0)
        if self._peek():
            raise self._unexpected()
        return term

    def _unexpected(self) -> TextError:
        token = self._tokens[-1]
        if token.text == ")":
            return token.error(tr("This bracket was never opened."))
        if token.text in (";", "="):
            return token.error(tr("Give each value a line of its own, as in: a = 0.9"))
        if token.whole[token.start :].startswith(("->", "→")):
            return token.error(tr("Arrows belong in a state diagram. Here, join units by & or |."))
        return token.error(
            tr(
                "Put & or | before “{token}”. A name with spaces goes in quotation marks.",
                token=token.text[:30],
            )
        )

    def _joined(self, kind: str, depth: int) -> Term:
        at, parts = self._tokens[-1], list[Term]()
        while not parts or self._take(*_JOINS[kind]):
            parts.append(self._joined("and", depth) if kind == "or" else self._atom(depth))
        return parts[0] if len(parts) == 1 else Term(kind, parts=tuple(parts), at=at)

    def _atom(self, depth: int) -> Term:
        at, word = self._tokens[-1], self._peek()
        if depth > MAX_DEPTH:
            raise at.error(tr("Brackets are limited to {n} levels.", n=MAX_DEPTH))
        if self._take("("):
            term = self._joined("or", depth + 1)
            self._close(at)
            return term
        if word.isdecimal() and self._peek(1) in ("of", "de", "out"):
            return self._vote(depth)
        if self._take(*_GROUPS):
            parts, options = self._list(depth, has_options=True)
            return Term("standby", parts=parts, options=options, at=at)
        if word in ("not", "não", "~", "!", "¬"):
            raise at.error(tr("There is no “not”: a unit that works never makes things worse."))
        if re.fullmatch(_CHANCE, word):
            raise at.error(
                tr(
                    "Name the unit here, and give its value on a line of its own: a = {value}",
                    value=word[:30],
                )
            )
        if not word:
            raise at.error(tr("The text ends where a unit's name should come."))
        if (
            word in _RESERVED
            or not re.fullmatch(f"{QUOTED}|{_NAME}", at.text)
            or not unquoted(word).strip()
        ):
            raise at.error(tr("A unit's name should come before “{token}”.", token=at.text[:30]))
        self._tokens.pop()
        return Term("unit", unquoted(at.text), at=at)

    def _vote(self, depth: int) -> Term:
        at = self._tokens.pop()
        self._take("out")
        self._take("of", "de")
        n = self._tokens.pop() if self._peek().isdecimal() else None
        parts, _ = self._list(depth, has_options=False)
        k = int(at.text[:9])
        if n and int(n.text[:9]) != len(parts):
            raise n.error(
                tr("The brackets list {listed}, not {n}.", listed=len(parts), n=n.text[:9])
            )
        if not 0 < k <= len(parts):
            raise at.error(
                tr("This must be from 1 to {n}, the number in the brackets.", n=len(parts))
            )
        return Term("vote", parts=parts, k=k, at=at)

    def _list(
        self, depth: int, has_options: bool
    ) -> tuple[tuple[Term, ...], tuple[tuple[str, str], ...]]:
        opening, parts, options = self._tokens[-1], list[Term](), dict[str, str]()
        if not self._take("("):
            raise opening.error(tr("List the units in brackets here, as in (a, b, c)."))
        while not parts or self._take(",", ";"):
            if has_options and parts and self._peek(1) == "=":
                name = self._tokens.pop()
                option = _OPTIONS.get(name.text.lower())
                self._take("=")
                if not option or option in options or self._peek() in ("", ")", ",", ";"):
                    raise name.error(
                        tr("A standby takes dormant = a rate and switch = a probability, once.")
                    )
                options[option] = self._tokens.pop().text
            else:
                parts.append(self._joined("or", depth + 1))
        self._close(opening)
        return tuple(parts), tuple(options.items())

    def _close(self, opening: Piece) -> None:
        if not self._take(")"):
            raise (
                self._unexpected()
                if self._peek()
                else opening.error(tr("This bracket is never closed."))
            )


def write_blocks(model: BlockText) -> str:
    used = {unit.name for unit in model.tree.units()}
    values = [
        f"{_name(name)} = {value.text}" for name, value in model.values.items() if name in used
    ]
    return "\n".join([_written(model.tree), *values])


def _written(term: Term) -> str:
    if term.kind == "unit":
        return _name(term.name)
    if term.kind in _JOINS:
        parts = (
            f"({_written(p)})" if p.kind in _JOINS and len(p.parts) > 1 else _written(p)
            for p in term.parts
        )
        return f" {_JOINS[term.kind][0]} ".join(parts)
    options = (tr(_WRITTEN_OPTIONS[option], value=value) for option, value in term.options)
    listed = [*map(_written, term.parts), *options]
    if term.kind == "vote":
        return tr("{k} of ({units})", k=term.k, units=", ".join(listed))
    return f"standby({', '.join(listed)})"


def _name(name: str) -> str:
    is_plain = re.fullmatch(_NAME, name) and name.lower() not in _RESERVED
    return name if is_plain and not re.fullmatch(_CHANCE, name) else quoted(name)
