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


def find_chapter(name: str) -> Path:
    """By number, or by its name or a part of it that fits only one."""
    wanted = "_".join(re.findall(r"[a-z0-9]+", name.lower().removesuffix(".ipynb")))
    exact = [
        p for p in chapters() if wanted.zfill(2) == p.stem[:2] or wanted in (p.stem, p.stem[3:])
    ]
    found = exact or [
        path for path in chapters() if wanted in path.stem[3:] and not wanted.isdigit()
    ]
    if not wanted or len(found) != 1:
        listed = "".join(f"\n  {path.stem}" for path in (wanted and found) or chapters())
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
