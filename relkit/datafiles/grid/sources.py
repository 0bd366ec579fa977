"""From a path, bytes, an upload, pasted text or a DataFrame to its content."""

import os
import re
from datetime import timedelta
from numbers import Real
from pathlib import Path
from typing import IO, Any, NamedTuple, Protocol, TypeAlias

from relkit._base.language import tr

MAX_BYTES = 50_000_000


class Frame(Protocol):
    """A pandas DataFrame or Series. pandas itself need not be installed."""

    @property
    def iloc(self) -> object: ...


Source: TypeAlias = (
    str | os.PathLike[str] | bytes | bytearray | memoryview | IO[bytes] | IO[str] | Frame
)
Cell: TypeAlias = str | float


class Row(NamedTuple):
    """A row that is not empty. Its cells are trimmed text, or floats from a worksheet."""

    line: int
    cells: list[Any]

    def cell(self, column: int) -> Any:
        return self.cells[column] if column < len(self.cells) else ""


def content_of(source: Source) -> bytes | str:
    """A string is a file name, unless it has several lines or only numbers."""
    if hasattr(source, "read"):
        content = source.read(MAX_BYTES + 1)
    elif isinstance(source, bytes | bytearray | memoryview):
        content = bytes(source[: MAX_BYTES + 1])
    elif isinstance(source, str) and re.search(r"[\r\n]|^[\d\s.,;+]*$", source):
        content = source
    elif isinstance(source, str | os.PathLike):
        content = _file_content(Path(source))
    else:
        raise TypeError(f"Give a file name, bytes or pasted text, not a {type(source).__name__}.")
    _require_small(len(content))
    assert isinstance(content, bytes | str)
    return content


def _file_content(path: Path) -> bytes:
    if not path.is_file():
        raise FileNotFoundError(
            tr(
                "There is no file {path}. Names are looked up from {folder}.",
                path=path,
                folder=Path.cwd(),
            )
        )
    _require_small(path.stat().st_size)
    return path.read_bytes()


def _require_small(size: int) -> None:
    if size > MAX_BYTES:
        raise ValueError(tr("The file is over the limit of {size} MB.", size=MAX_BYTES // 10**6))


class Hours(float):
    """A duration. Its unit was relkit's choice, so the user must be told."""


def cell_of(value: object) -> Cell:
    """A spreadsheet's or a DataFrame's value as a cell."""
    if isinstance(value, timedelta):
        return Hours(value.total_seconds() / 3600)
    if isinstance(value, Real) and not isinstance(value, bool):
        return float(value)
    return "" if value is None else str(value).strip()


def frame_rows(source: Any) -> tuple[list[Row], list[str]] | None:
    """The header and rows of a pandas DataFrame or Series, with notes. None for anything else."""
    if not hasattr(source, "iloc"):
        return None
    frame = source.to_frame(source.name or "time") if source.ndim == 1 else source
    if any(frame.index.names) or list(frame.columns) == ["count"]:
        frame = frame.reset_index()  # such an index is a column like any other
    if frame.empty:
        raise ValueError(tr("No times were found: the file has no rows of data."))
    notes = [
        tr("The durations under “{title}” are in hours.", title=title)
        for title, kind in frame.dtypes.items()
        if kind.kind == "m"
    ]
    cells = frame.astype(object).where(frame.notna(), None).itertuples(index=False, name=None)
    rows = (Row(i, list(map(cell_of, values))) for i, values in enumerate(cells, start=1))
    return [Row(0, list(map(str, frame.columns))), *rows], notes
