"""The notebooks. Each Portuguese cell has its English cell's id, and a fingerprint of its text."""

import re
from collections.abc import Iterator
from copy import deepcopy
from pathlib import Path
from typing import Any

import nbformat

from relkit._base.commas import MATHS
from relkit.course import material
from relkit.course.refresh import read_notebook
from translation.compare import code_faults, fingerprint, prose_faults

STAMP = "english"


def pairs() -> list[tuple[Path, Path]]:
    return list(zip(material.notebooks("en"), material.notebooks("pt"), strict=True))


def update(english: Path, local: Path, accept: bool = False) -> None:
    """Follow the English cells and their order. A new cell comes in as it is, with no stamp."""
    notebook = read_notebook(local)
    before, known = deepcopy(notebook), {cell.id: cell for cell in notebook.cells}
    notebook.cells = []
    for original in read_notebook(english).cells:
        cell = known.get(original.id, deepcopy(original))
        stamp = fingerprint(original.source) if accept else cell.metadata.get(STAMP)
        cell.metadata = original.metadata | ({STAMP: stamp} if stamp else {})
        notebook.cells.append(cell)
    if notebook != before:
        local.write_bytes((nbformat.writes(nbformat.from_dict(notebook)) + "\n").encode())


def faults(english: Path, local: Path) -> Iterator[str]:
    name = f"{local.parent.name}/{local.name}"
    theirs, ours = read_notebook(english).cells, read_notebook(local).cells
    if list(map(_place, theirs)) != list(map(_place, ours)):
        yield f"{name}: the cells, their order or their slide types differ from the English"
        return
    for number, (original, cell) in enumerate(zip(theirs, ours, strict=True), start=1):
        for fault in cell_faults(original, cell):
            yield f"{name}, cell {number} ({cell.id}): {fault}"


def _place(cell: Any) -> tuple[Any, ...]:
    return cell.id, cell.cell_type, cell.metadata.get("slideshow"), cell.metadata.get("tags")


def cell_faults(original: Any, cell: Any) -> Iterator[str]:
    is_code = cell.cell_type == "code"
    if STAMP not in cell.metadata or (
        not is_code and _is_left_in_english(original.source, cell.source)
    ):
        yield "there is no translation"
    elif cell.metadata[STAMP] != fingerprint(original.source):
        yield "the English has changed"
    else:
        yield from (code_faults if is_code else prose_faults)(original.source, cell.source)


def _is_left_in_english(english: str, local: str) -> bool:
    has_words = re.search(r"[a-z]{4}", re.sub(r"`[^`]*`", "", MATHS.sub("", english)))
    return bool(has_words) and local.strip() in ("", english.strip())
