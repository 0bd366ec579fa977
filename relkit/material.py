"""Where the chapters and sheets are: inside an installed wheel, or beside a checkout."""

import os
import re
from pathlib import Path
from typing import NamedTuple

from relkit._base.files import CHECKOUT, COURSE
from relkit._base.language import language, tr
from relkit.parsing.units import plain


def means_all(word: str) -> bool:
    return word.lower() in ("all", "todos", "todas")


def kernel_environment() -> dict[str, str]:
    """What a kernel needs to find a checkout, where Python skips the install's .pth file.

    It skips hidden ones, and iCloud hides all that is in a folder such as .venv.
    """
    paths = [str(CHECKOUT), *os.environ.get("PYTHONPATH", "").split(os.pathsep)]
    return {"PYTHONPATH": os.pathsep.join(filter(None, dict.fromkeys(paths)))} if CHECKOUT else {}


class Edition(NamedTuple):
    """The folders of one language. A workspace has them side by side, with no ``home``."""

    home: str
    chapters: str
    sheets: str
    solutions: str
    manual: str

    @property
    def root(self) -> Path:
        return COURSE / self.home


EDITIONS = {
    "en": Edition("", "notebooks", "exercises", "exercises/solutions", "docs"),
    "pt": Edition("pt", "capitulos", "exercicios", "exercicios/solucoes", "manual"),
}


def edition(code: str | None = None) -> Edition:
    """By default, the reader's."""
    return EDITIONS[code or language()]


def notebooks(code: str | None = None) -> list[Path]:
    """Every chapter, sheet and solution. The editions list theirs in the same order."""
    own = edition(code)
    root, folders = own.root, (own.chapters, own.sheets, own.solutions)
    return [path for folder in folders for path in sorted((root / folder).glob("*.ipynb"))]


def linked_pages(code: str) -> list[Path]:
    """The pages of the manual that chapters link to, and that a workspace therefore has."""
    folder = edition(code).root / edition(code).manual
    return [path for name in ("errata.md", "formulas.md") if (path := folder / name).exists()]


def chapters(code: str | None = None) -> list[Path]:
    return sorted((edition(code).root / edition(code).chapters).glob("*.ipynb"))


def matching_chapters(name: str) -> list[Path]:
    """By number, by name, or by words of the name, of which the last may be cut short.

    A name from another edition finds the same chapter in the reader's.
    """
    wanted = "_".join(re.findall(r"[a-z0-9]+", plain(name).removesuffix(".ipynb")))
    for code in dict.fromkeys([language(), *EDITIONS]) if wanted else ():
        if numbers := [stem[:2] for stem in _named(wanted, [p.stem for p in chapters(code)])]:
            return [path for path in chapters() if path.stem[:2] in numbers]
    return []


def _named(wanted: str, stems: list[str]) -> list[str]:
    exact = [stem for stem in stems if wanted.zfill(2) == stem[:2] or wanted in (stem, stem[3:])]
    return exact or [stem for stem in stems if f"_{wanted}" in f"_{stem}" and not wanted.isdigit()]


def find_chapter(name: str) -> Path:
    """The one chapter that this number or name fits."""
    if len(found := matching_chapters(name)) != 1:
        listed = "".join(f"\n  {path.stem}" for path in found or chapters())
        problem = tr("{name!r} is not the number or name of one chapter. Choose from:", name=name)
        raise ValueError(problem + listed)
    return found[0]


def find_notebook(name: str) -> Path:
    """A notebook's path, or else a chapter."""
    path = Path(name)
    if path.suffix.lower() == ".ipynb" and path.is_file():
        return path.resolve()
    if path.suffix.lower() == ".ipynb" and path.name != name:
        raise ValueError(tr("There is no notebook {name}.", name=name))
    return find_chapter(name)
