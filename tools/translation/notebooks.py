"""The notebooks. Each Portuguese cell has its English cell's id, and a fingerprint of its text."""

import re
from collections.abc import Iterator
from copy import deepcopy
from pathlib import Path
from typing import Any

import nbformat

from relkit import material
from relkit._base.files import COURSE
from relkit._base.language import tr
from relkit._base.typography.commas import MATHS
from relkit.course.refresh import read_notebook
from relkit.course.slides.running import about_cell
from tools.translation.compare import code_faults, fingerprint, point_faults, prose_faults

STAMP = "english"


def pairs() -> list[tuple[Path, Path]]:
    return list(zip(material.notebooks("en"), material.notebooks("pt"), strict=True))


def update(english: Path, local: Path, accept: bool = False) -> None:
    """Follow the English cells and their order. A new cell comes in as it is, with no stamp."""
    notebook = read_notebook(local)
    before, known = deepcopy(notebook), {cell.id: cell for cell in notebook.cells}
    originals, notebook.cells = read_notebook(english).cells, []
    for original in originals:
        cell = known.get(original.id, deepcopy(original))
        stamp = fingerprint(original.source) if accept else cell.metadata.get(STAMP)
        cell.metadata = original.metadata | ({STAMP: stamp} if stamp else {})
        notebook.cells.append(cell)
    # A cell that a teacher added has no stamp. It is kept, and reported, in place of being lost.
    ids = {original.id for original in originals}
    for place, cell in enumerate(before.cells):
        if cell.id not in ids and STAMP not in cell.metadata:
            notebook.cells.insert(place, cell)
    if notebook != before:
        local.write_bytes((nbformat.writes(nbformat.from_dict(notebook)) + "\n").encode())


def faults(english: Path, local: Path) -> Iterator[str]:
    name = local.relative_to(COURSE).as_posix()
    theirs, ours = read_notebook(english).cells, read_notebook(local).cells
    if list(map(_place, theirs)) != list(map(_place, ours)):
        yield tr(
            "{name}: the cells, their order or their slide types differ from the English", name=name
        )
        return
    for number, (original, cell) in enumerate(zip(theirs, ours, strict=True), start=1):
        for fault in cell_faults(original, cell):
            yield f"{name}: {about_cell(cell, number, fault)}"


def _place(cell: Any) -> tuple[Any, ...]:
    return cell.id, cell.cell_type, *map(cell.metadata.get, ("slideshow", "tags", "jupyter"))


def cell_faults(original: Any, cell: Any) -> Iterator[str]:
    is_code = cell.cell_type == "code"
    if STAMP not in cell.metadata or (
        not is_code and _is_left_in_english(original.source, cell.source)
    ):
        yield tr("there is no translation: write it, and then --accept this file")
    elif cell.metadata[STAMP] != fingerprint(original.source):
        yield tr(
            "the English has changed: follow it, and then --accept this file. "
            "It now reads:\n{english}",
            english=original.source,
        )
    else:
        yield from (code_faults if is_code else prose_faults)(original.source, cell.source)
        yield from () if is_code else point_faults(cell.source)


def _is_left_in_english(english: str, local: str) -> bool:
    has_words = re.search(r"[a-z]{4}", re.sub(r"`[^`]*`", "", MATHS.sub("", english)))
    return bool(has_words) and local.strip() in ("", english.strip())
