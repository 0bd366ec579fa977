"""Entries as printed in the NIST/SEMATECH handbook (1.3.6.7), and Abramowitz and Stegun (6.1)."""

import pytest

from relkit.course.tables import tables


@pytest.mark.parametrize(
    ("corner", "row", "column", "printed"),
    [
        ("z", "1.9", ".06", "0.9750"),
        ("z", "0.5", ".03", "0.7019"),
        ("ν", "10", "0.95", "18.307"),
        ("ν", "10", "0.05", "3.940"),
        ("x", "1.5", ".00", "0.8862"),
        ("x", "1.2", ".05", "0.9064"),
    ],
)
def test_entries_are_those_of_published_tables(corner, row, column, printed):
    found = []
    for table in (text for text in tables() if text.startswith(f"| {corner} |")):
        heads, *rows = (line.strip("| ").split(" | ") for line in table.splitlines())
        if column in heads:
            found += [cells[heads.index(column)] for cells in rows if cells[0] == f"**{row}**"]
    assert found == [printed]
