"""Where the chapters and sheets are: inside an installed wheel, or beside a checkout."""

import os
import re
from pathlib import Path

_PACKED = Path(__file__).resolve().parent / "packed"
CHECKOUT = None if _PACKED.is_dir() else Path(__file__).resolve().parents[2]
ROOT = CHECKOUT or _PACKED


def kernel_environment() -> dict[str, str]:
    """What a kernel needs to find a checkout, where Python skips the install's .pth file.

    It skips hidden ones, and iCloud hides all that is in a folder such as .venv.
    """
    paths = [str(CHECKOUT), *os.environ.get("PYTHONPATH", "").split(os.pathsep)]
    return {"PYTHONPATH": os.pathsep.join(filter(None, dict.fromkeys(paths)))} if CHECKOUT else {}


def notebooks() -> list[Path]:
    """Every chapter, sheet and solution."""
    folders = ["notebooks", "exercises", "exercises/solutions"]
    return [path for folder in folders for path in sorted((ROOT / folder).glob("*.ipynb"))]


def chapters() -> list[Path]:
    return sorted((ROOT / "notebooks").glob("*.ipynb"))


def matching_chapters(name: str) -> list[Path]:
    """By number, by name, or by words of the name, of which the last may be cut short."""
    wanted = "_".join(re.findall(r"[a-z0-9]+", name.lower().removesuffix(".ipynb")))
    if not wanted:
        return []
    exact = [
        p for p in chapters() if wanted.zfill(2) == p.stem[:2] or wanted in (p.stem, p.stem[3:])
    ]
    return exact or [p for p in chapters() if f"_{wanted}" in f"_{p.stem}" and not wanted.isdigit()]


def find_chapter(name: str) -> Path:
    """The one chapter that this number or name fits."""
    if len(found := matching_chapters(name)) != 1:
        listed = "".join(f"\n  {path.stem}" for path in found or chapters())
        raise ValueError(f"{name!r} is not the number or name of one chapter. Choose from:{listed}")
    return found[0]


def find_notebook(name: str) -> Path:
    """A notebook's path, or else a chapter."""
    path = Path(name)
    if path.suffix.lower() == ".ipynb" and path.is_file():
        return path.resolve()
    if path.suffix.lower() == ".ipynb" and path.name != name:
        raise ValueError(f"There is no notebook {name}.")
    return find_chapter(name)
