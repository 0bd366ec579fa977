"""The notation for block diagrams and fault trees: ``power & (fan1 | fan2) & 2 of (a, b, c)``.

This module knows only its shape. ``systems.from_text`` gives it a meaning.
"""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import count
from typing import NamedTuple

from relkit._base.language import later, tr
from relkit.parsing.model_text import (
    MAX_CHARACTERS,
    QUOTED,
    Piece,
    TextError,
    lines_of,
    quoted,
    unquoted,
)

MAX_DEPTH = 30

_NAME = r"\w+(?:[-.]\w+)*"
_CHANCE = r"0[.,]\d+(?![-.]?\w)"
_BRACKETED = r"\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)"
_SETTING = rf"(?<==)\s*(?:[^,;()]|(?<=\d),(?=\d)|{_BRACKETED})+"
_TOKEN = re.compile(rf"{_SETTING}|{QUOTED}|{_CHANCE}|{_NAME}|&&|\|\||\S")
# The bars of an absolute value: after a sign, or tight as in 2|x| with no name to follow.
_BARS = re.compile(r'(?:^|(?<=[-+*/^(]))\s*\|[^|&]+\||\|(?![\s|])[^|&]+(?<!\s)\|(?!\s*[\w("|])')
_GATE_SIGN = re.compile(
    r'[&|∧∨]|[\s)"](?:and|or|ou)\b|\d\s+(?:out\s+)?(?:of|de)\b|\b(?:standby|reserva|espera)\s*\(',
    re.IGNORECASE,
)
_JOINS = {"or": ("|", "||", "or", "ou", "∨"), "and": ("&", "&&", "and", "e", "∧")}
_GROUPS = {"standby": "standby", "reserva": "standby", "espera": "standby"}
_OPTIONS = {
    **dict.fromkeys(["dormant", "dormant_rate", "dormente"], "dormant_rate"),
    **dict.fromkeys(["switch", "switch_failure", "chave"], "switch_failure"),
    **dict.fromkeys(["needed", "necessárias", "necessarias", "necessários", "necessarios"], "k"),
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
    How many it needs is part of its structure: that is ``k``, or 0 for the usual one.
    A gate may have a ``name`` too, and stands in full wherever it is used.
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

    def named_gates(self) -> Iterator["Term"]:
        """Each appearance of a gate that has a name, from the top down."""
        if self.parts and self.name:
            yield self
        for part in self.parts:
            yield from part.named_gates()


class BlockText(NamedTuple):
    """``values`` has what stands after "name =" on a line of its own."""

    tree: Term
    values: Mapping[str, Piece] = {}


def read_blocks(text: str) -> BlockText:
    tokens, values, names = list[Piece](), dict[str, Piece](), list[Piece]()
    gates = dict[str, Term]()
    for line in lines_of(text):
        left, *right = line.split("=")
        listed = left.split("[,;]")
        is_option = any(x.text in _OPTIONS for x in listed) and 0 < sum(
            (t.text == "(") - (t.text == ")") for t in tokens
        )
        if (
            is_option
            or not right
            or not all(re.fullmatch(f"{QUOTED}|{_NAME}", x.text) for x in listed)
        ):
            tokens += _tokens(line)
        elif gate := _gate(meaning := line.part(right[0].start - line.start)):
            _define(listed, gate, gates)
        else:
            for name in listed:
                if unquoted(name.text) in values:
                    raise name.error(tr("“{name}” has a value already.", name=name.text))
                values[unquoted(name.text)] = meaning
            names += listed
    if not tokens and not gates:
        raise TextError(tr("Write the structure on a line of its own, as in: a & (b | c)"))
    for name in (name for name in names if unquoted(name.text) in gates):
        raise value_for_a_gate(unquoted(name.text), name)
    tree = _Expansion(gates).whole(_Parser(tokens).whole() if tokens else None)
    _check_values(tree, names, values)
    return BlockText(tree, values)


def _tokens(line: Piece) -> list[Piece]:
    return [line.part(*found.span()) for found in _TOKEN.finditer(line.text)]


def _gate(meaning: Piece) -> Term | None:
    """What follows "name =" is a gate if it joins names. Otherwise it is a value."""
    if _GATE_SIGN.search(_BARS.sub("x", meaning.text)):
        term = _Parser(_tokens(meaning)).whole()
        return term if term.parts else None
    if meaning.text:
        with suppress(TextError):  # e joins names in "a e b", but is a number in "a e^-t"
            term = _Parser(_tokens(meaning)).whole()
            return term if term.parts else None
    return None


def _define(names: list[Piece], gate: Term, gates: dict[str, Term]) -> None:
    if names[1:]:
        raise names[1].error(tr("A gate has just one name. Give each gate a line of its own."))
    if (name := unquoted(names[0].text)) in gates:
        cause = tr("“{name}” is defined already, on line {n}.", name=name, n=gates[name].at.line)
        raise names[0].error(cause)
    gates[name] = replace(gate, name=name, at=names[0])


def value_for_a_gate(name: str, at: Piece) -> TextError:
    return at.error(
        tr("“{name}” is a gate, so it takes no value. Give values to its inputs.", name=name)
    )


class _Expanded(NamedTuple):
    term: Term
    size: int
    levels: int


class _Expansion:
    """Puts each gate in place of its name. Each is measured once, so a huge tree is never built."""

    def __init__(self, gates: Mapping[str, Term]) -> None:
        self._gates, self._done = gates, dict[str, _Expanded]()

    def whole(self, unnamed: Term | None) -> Term:
        if unnamed and not self._gates:
            return unnamed
        written = [*filter(None, [unnamed]), *self._gates.values()]
        expanded = [self._expand(term, (), 0).term for term in written]
        used = {unit.name for term in written for unit in term.units()}
        top, *others = (
            whole
            for term, whole in zip(written, expanded, strict=True)
            if term is unnamed or term.name not in used
        )
        for other in others:
            raise other.at.error(
                tr(
                    "There are two tops: nothing uses “{name}”, nor what is on line {n}. "
                    "Join them in one gate, or check the spelling.",
                    name=other.name,
                    n=(unnamed or top).at.line,
                )
            )
        return top

    def _expand(self, term: Term, above: tuple[str, ...], depth: int) -> _Expanded:
        if term.name in above:
            circle = " → ".join([*above[above.index(term.name) :], term.name])
            raise term.at.error(tr("A gate cannot depend on itself: {circle}.", circle=circle))
        gate = self._gates.get(term.name, term)
        if not gate.parts:
            return _Expanded(gate, 1, 0)
        if gate.name in self._done:
            return self._done[gate.name]
        if depth < MAX_DEPTH:
            inside = (*above, gate.name) if gate.name else above
            parts, sizes, levels = zip(
                *(self._expand(part, inside, depth + 1) for part in gate.parts), strict=True
            )
        if depth >= MAX_DEPTH or max(levels) >= MAX_DEPTH or sum(sizes) >= MAX_CHARACTERS:
            raise gate.at.error(
                tr(
                    "With each gate written out, a model is limited to {levels} levels, and to "
                    "{n:,} units and gates.",
                    levels=MAX_DEPTH,
                    n=MAX_CHARACTERS,
                )
            )
        result = _Expanded(replace(gate, parts=parts), 1 + sum(sizes), 1 + max(levels))
        if gate.name:
            self._done[gate.name] = result
        return result


def _check_values(tree: Term, names: list[Piece], values: Mapping[str, Piece]) -> None:
    used = {unit.name for unit in tree.units()}
    # A unit may be called e or t, which in a value mean something else.
    users = {
        word: value
        for value in values.values()
        for word in re.findall(r"(?![et]\b)(?<![^\W\d])[^\W\d]\w*\b(?! ?[(=])", value.text)
    }
    for gate in (gate for gate in tree.named_gates() if gate.name in users):
        raise users[gate.name].error(
            tr("“{name}” is a gate, so a value cannot use it.", name=gate.name)
        )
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
            return token.error(tr("Give each gate or value a line of its own, as in: a = 0.9"))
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
            return self._standby(at, depth)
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

    def _standby(self, at: Piece, depth: int) -> Term:
        parts, options = self._list(depth, has_options=True)
        k = 1
        if needed := options.pop("k", None):
            k = int(needed.text[:9]) if needed.text.isdecimal() else 0
            if not 0 < k <= len(parts):
                raise needed.error(
                    tr("This must be from 1 to {n}, the number in the brackets.", n=len(parts))
                )
        settings = tuple((name, value.text) for name, value in options.items())
        return Term("standby", parts=parts, k=k if k > 1 else 0, options=settings, at=at)

    def _list(self, depth: int, has_options: bool) -> tuple[tuple[Term, ...], dict[str, Piece]]:
        opening, parts, options = self._tokens[-1], list[Term](), dict[str, Piece]()
        if not self._take("("):
            raise opening.error(tr("List the units in brackets here, as in (a, b, c)."))
        while not parts or self._take(",", ";"):
            if has_options and parts and self._peek(1) == "=":
                name = self._tokens.pop()
                option = _OPTIONS.get(name.text.lower())
                self._take("=")
                if not option or option in options or self._peek() in ("", ")", ",", ";"):
                    raise name.error(
                        tr(
                            "A standby takes dormant = a rate, switch = a probability and "
                            "needed = a number of units, each once."
                        )
                    )
                options[option] = self._tokens.pop()
            else:
                parts.append(self._joined("or", depth + 1))
        self._close(opening)
        return tuple(parts), options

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
    names = _gate_names(model.tree, used)
    top = [] if model.tree in names else [_written(model.tree, names)]
    gates = [f"{_name(name)} = {_written(gate, names)}" for gate, name in names.items()]
    return "\n".join([*top, *gates, *values])


def _gate_names(tree: Term, units: set[str]) -> dict[Term, str]:
    """A name is numbered if it is taken, as it may be when two models have been joined."""
    names, taken = dict[Term, str](), set(units)
    for gate in tree.named_gates():
        if gate not in names:
            choices = (f"{gate.name}_{n}" if n > 1 else gate.name for n in count(1))
            names[gate] = next(name for name in choices if name not in taken)
            taken.add(names[gate])
    return names


def _written(term: Term, names: Mapping[Term, str]) -> str:
    if term.kind == "unit":
        return _name(term.name)
    listed = [_name(names.get(p, p.name)) if p.name else _written(p, names) for p in term.parts]
    if term.kind in _JOINS:
        parts = (
            f"({text})" if p.kind in _JOINS and len(p.parts) > 1 and not p.name else text
            for p, text in zip(term.parts, listed, strict=True)
        )
        return f" {_JOINS[term.kind][0]} ".join(parts)
    if term.kind == "vote":
        return tr("{k} of ({units})", k=term.k, units=", ".join(listed))
    listed += [tr("needed = {k}", k=term.k)] if term.k > 1 else []
    listed += [tr(_WRITTEN_OPTIONS[option], value=value) for option, value in term.options]
    return f"standby({', '.join(listed)})"


def _name(name: str) -> str:
    is_plain = re.fullmatch(_NAME, name) and name.lower() not in _RESERVED
    return name if is_plain and not re.fullmatch(_CHANCE, name) else quoted(name)
