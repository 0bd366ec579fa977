"""From a path, bytes, upload or pasted text to lines of text or rows of a worksheet."""

import codecs
import io
import os
import re
import warnings
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from relkit._base import checks

MAX_BYTES = 50_000_000
MAX_ROWS = 2_000_000
MAX_UNPACKED_BYTES = 200_000_000

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]


class Row(NamedTuple):
    """A row that is not empty. Its cells are trimmed text, or floats from a worksheet."""

    line: int
    cells: list[Any]

    def cell(self, column: int) -> Any:
        return self.cells[column] if column < len(self.cells) else ""


def content_of(source: Any) -> bytes | str:
    """A string is a file name, unless it has several lines or only numbers."""
    if hasattr(source, "read"):
        content = source.read(MAX_BYTES + 1)
    elif isinstance(source, bytes | bytearray | memoryview):
        content = bytes(source[: MAX_BYTES + 1])
    elif isinstance(source, str) and re.search(r"[\r\n]|^[\d\s.,;]*$", source):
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
        raise FileNotFoundError(f"There is no file {path}. Names are looked up from {Path.cwd()}.")
    _require_small(path.stat().st_size)
    return path.read_bytes()


def _require_small(size: int) -> None:
    if size > MAX_BYTES:
        raise ValueError(f"The file is over the limit of {MAX_BYTES // 10**6} MB.")


def is_workbook(content: bytes | str) -> bool:
    if content[:4] == b"\xd0\xcf\x11\xe0":
        raise ValueError("This is an old .xls file, or has a password. Save it as .xlsx or CSV.")
    return content[:4] == b"PK\x03\x04"


def decode(content: bytes | str, encoding: str | None) -> tuple[str, str]:
    """The text with plain line ends, and the name of its encoding."""
    if isinstance(content, bytes):
        # Where the encoding is guessed, a stray byte shows as � and spoils only its own cell.
        errors, encoding = "strict" if encoding else "replace", encoding or _encoding_of(content)
        try:
            content = content.decode(encoding, errors)
        except (LookupError, UnicodeError) as error:
            raise ValueError(f"The file cannot be read as {encoding}: {error}.") from None
    text = re.sub("\r+\n|[\r\x85\u2028]", "\n", re.sub("[\ufeff\u200b\x1a]", "", content))
    if "\0" in text:
        raise ValueError("This is not a text file. Save it as CSV or .xlsx.")
    checks.count("The number of lines", text.count("\n"), most=MAX_ROWS)
    return text, (encoding or "").upper().replace("CP1252", "Windows-1252") or "pasted"


def _encoding_of(content: bytes) -> str:
    for mark, name in _MARKS:
        if content.startswith(mark):
            return name
    # Statistical detection is unsure on a short file, so the usual two are tried first.
    if b"\0" not in content:
        unusual = re.sub("[\0-\x7f]+", "", content.decode("utf-8", "replace"))
        if 2 * unusual.count("\ufffd") <= len(unusual):
            return "utf-8"
        if "\ufffd" not in content.decode("cp1252", "replace"):
            return "cp1252"
    from charset_normalizer import from_bytes

    unmarked = ["utf_16_le", "utf_16_be", "cp850", "mac_roman"]
    found = from_bytes(content[:100_000], cp_isolation=unmarked, threshold=1)
    if not (plausible := [match for match in found if re.search(r"[\r\n]|^[\d.,]+$", str(match))]):
        raise ValueError("This is not a text file, or its encoding is unusual. Give encoding=.")
    return plausible[0].encoding


def worksheets(content: bytes) -> dict[str, list[Row]]:
    """The visible sheets that are not empty, by name."""
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise OverflowError
        with warnings.catch_warnings(action="ignore"):  # about styles, which do not matter here
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=only)
                for only in (True, False)
            )
            visible = [sheet.title for sheet in values.worksheets if sheet.sheet_state == "visible"]
            sheets = {name: list(_rows(values[name], formulas[name])) for name in visible}
    except OverflowError:
        raise ValueError(
            f"The workbook unpacks to over {MAX_UNPACKED_BYTES // 10**6} MB, the limit."
        ) from None
    except (zipfile.BadZipFile, KeyError, OSError, SyntaxError, ValueError, TypeError):
        raise ValueError(
            "This is not an .xlsx workbook, or it is damaged. Save it again."
        ) from None
    return {name: rows for name, rows in sheets.items() if rows}


def _rows(values: Any, formulas: Any) -> Iterator[Row]:
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # some programs record the wrong size
    for line, pair in enumerate(zip(values.values, formulas.values, strict=True), start=1):
        # A formula that was never calculated has no value, and must not pass for an empty row.
        cells = [
            _cell(formula if value is None else value) for value, formula in zip(*pair, strict=True)
        ]
        if any(cell != "" for cell in cells):
            yield Row(line, cells)


def _cell(value: Any) -> Any:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return "" if value is None else str(value).strip()
