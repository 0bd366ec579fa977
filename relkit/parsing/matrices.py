"""A square matrix as people type it: in lines, with semicolons, or as Python's lists."""

import re

from relkit._base.language import tr

_SEPARATORS = (r"\t+", "[;&|]", r",\s", r"\s{2,}", r"(?<![-−+*/·^\s])\s+(?![-−+]\s|[*/·^\s])", ",")


def read_matrix(text: str, size: int) -> list[list[str]]:
    """The text of each entry.

    >>> read_matrix("[[-(a + b), a + b], [0,5, -0,5]]", 2)
    [['-(a + b)', 'a + b'], ['0,5', '-0,5']]
    """
    text = re.sub(r"^\s*Matrix\((.*)\)\s*$", r"\1", text.rpartition("=")[2], flags=re.S)
    text = re.sub(r"[\[\]]", "", re.sub(r"\]\s*[,;]?\s*\[|\\\\", "\n", text))
    rows = [row.strip(" ,;|\t") for row in text.splitlines() if row.strip(" ,;|\t")]
    if len(rows) == 1:
        rows = [row.strip() for row in rows[0].split(";")]
    if len(rows) != size:
        raise ValueError(
            tr("The matrix needs {size} rows, one to a line. This has {n}.", size=size, n=len(rows))
        )
    return [_entries(row, size, number) for number, row in enumerate(rows, 1)]


def _entries(row: str, size: int, number: int) -> list[str]:
    for separator in _SEPARATORS:
        cuts = [
            found.span()
            for found in re.finditer(separator, row)
            if row.count("(", 0, found.start()) == row.count(")", 0, found.start())
        ]
        if len(cuts) == size - 1:
            edges = [0, *(edge for cut in cuts for edge in cut), len(row)]
            return [row[a:b].strip() for a, b in zip(edges[::2], edges[1::2], strict=True)]
    raise ValueError(
        tr(
            "Row {number} needs {size} entries. Put spaces between them, and none inside one.",
            number=number,
            size=size,
        )
    )
