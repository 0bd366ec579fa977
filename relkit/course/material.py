"""Where the chapters and sheets are: inside an installed wheel, or beside a checkout."""

from pathlib import Path

_PACKED = Path(__file__).parent / "packed"
CHECKOUT = None if _PACKED.is_dir() else Path(__file__).parents[2]
ROOT = CHECKOUT or _PACKED


def notebooks() -> list[Path]:
    """Every chapter, sheet and solution."""
    folders = ["notebooks", "exercises", "exercises/solutions"]
    return [path for folder in folders for path in sorted((ROOT / folder).glob("*.ipynb"))]
