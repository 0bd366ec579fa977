"""Results that show themselves well in a notebook and at a plain prompt."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from html import escape
from numbers import Integral, Real
from typing import Any

from relkit._base import checks
from relkit._base.language import Text, numerals, shown, shown_tex, tr
from relkit._base.typography.money import escape_money
from relkit._base.typography.notation import short_probability

MAX_SHOWN_ROWS = 128


class _Row(tuple[Any, ...]):
    """pandas takes its headers from ``_fields``. In all else this is a plain tuple."""

    def __reduce__(self) -> tuple[Any, ...]:
        return tuple, (tuple(self),)


class Table:
    """Rows under named columns. ``table[0]`` is a row and ``table["R"]`` a column.

    >>> table = Table(["units", "R"], [(1, 0.9), (2, 0.99)])
    >>> table["R"]
    [0.9, 0.99]
    >>> table
    units     R
        1   0.9
        2  0.99
    """

    def __init__(
        self, columns: Sequence[str], rows: Iterable[Sequence[Any]], notes: Iterable[str] = ()
    ) -> None:
        self.notes = list(notes)
        self.columns = list(columns)
        self.rows = [tuple(row) for row in rows]

    def to_dict(self) -> dict[str, list[Any]]:
        """The columns by name, which is what ``pandas.DataFrame`` takes.

        >>> rk.Table(["units", "R"], [(1, 0.9), (2, 0.99)]).to_dict()
        {'units': [1, 2], 'R': [0.9, 0.99]}
        """
        return {name: self[name] for name in self.columns}

    def __len__(self) -> int:
        return len(self.rows)

    def __iter__(self) -> Iterator[tuple[Any, ...]]:
        return map(type("Row", (_Row,), {"_fields": tuple(self.columns)}), self.rows)

    def __getitem__(self, key: int | str | slice) -> Any:
        if isinstance(key, slice):
            return Table(self.columns, self.rows[key])
        if not isinstance(key, str):
            return self.rows[key]
        names = self.columns if key in self.columns else self._headers()
        if key not in names:
            raise checks.unknown("column", key, self.columns)
        index = names.index(key)
        return [row[index] for row in self.rows]

    def __repr__(self) -> str:
        lines = [self._headers(), *self._shown()]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        rows = ["  ".join(map(str.rjust, line, widths)).rstrip() for line in lines]
        return "\n".join([*rows, *map(shown, self.notes)])

    def _repr_html_(self) -> str:
        def line(cells: Sequence[str], tag: str) -> str:
            return "<tr>" + "".join(f"<{tag}>{html_text(c)}</{tag}>" for c in cells) + "</tr>"

        body = "".join(line(cells, "td") for cells in self._shown())
        notes = f"<p>{html_text(' '.join(map(shown, self.notes)))}</p>" if self.notes else ""
        head = line(self._headers(), "th")
        return f"<table><thead>{head}</thead><tbody>{body}</tbody></table>{notes}"

    def _headers(self) -> list[str]:
        return list(map(shown, self.columns))

    def _shown(self) -> list[list[str]]:
        rows = [[_cell(value) for value in row] for row in self.rows[:MAX_SHOWN_ROWS]]
        if (rest := len(self) - MAX_SHOWN_ROWS) > 0:
            rows.append([tr("… {n:,} more", n=rest)] + [""] * len(self.columns[1:]))
        return rows


class Maths:
    """Typeset mathematics in a notebook, and plain text elsewhere."""

    def __init__(self, latex: str, text: str) -> None:
        self.latex = latex
        self.text = text

    def __repr__(self) -> str:
        return shown(self.text)

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {shown_tex(self.latex)}$"


class Prose:
    """Markdown with maths, typeset in a notebook."""

    def __init__(self, markdown: str) -> None:
        self.markdown = markdown

    def __repr__(self) -> str:
        return shown(self.markdown)

    def _repr_markdown_(self) -> str:
        return escape_money(repr(self))


class _Typeset(Text):
    def __repr__(self) -> str:
        return shown(self)

    def __format__(self, spec: str) -> str:
        return format(shown(self), spec)

    def _repr_markdown_(self) -> str:
        return escape_money(shown(self))


def text(markdown: str) -> str:
    """A sentence, a table's cell or a label, whose numbers get a decimal comma in Portuguese.

    As the last line of a cell, it is typeset.

    >>> rk.text(f"The pump has $R = {pump.reliability(10):.3f}$.")
    The pump has $R = 0.819$.
    """
    if not isinstance(markdown, str):
        raise TypeError(f'text takes a string, such as f"R is {{R:.3f}}", got {markdown!r}.')
    typeset = _Typeset(markdown)
    typeset.local = partial(shown, numerals(markdown))
    return typeset


def html_text(text: str) -> str:
    """Text for a page, safe from the browser and from the notebook's maths typesetter."""
    # MathJax reads text nodes, so a delimiter is harmless only in an element of its own.
    safe = escape(text)
    return safe.replace("$", "<span>$</span>").replace("\\", "<span>\\</span>")


def _cell(value: Any) -> str:
    if isinstance(value, Real) and not isinstance(value, Integral):
        return tr("undefined") if value != value else shown(short_probability(float(value), 6))
    if hasattr(type(value), "in_a_table"):
        return str(value.in_a_table)
    return "" if value is None else str(shown(value))
