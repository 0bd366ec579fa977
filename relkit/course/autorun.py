"""Which cells JupyterLab may run unasked. ``extensions/relkit-live`` runs them.

A cell runs only in the file that relkit copied it to, and only if its text is still relkit's.
"""

import ast
import json
from collections.abc import Iterable
from pathlib import Path
from symtable import symtable
from typing import Any

from relkit import material
from relkit._base.language import LANGUAGES
from relkit.course import home

EXTENSIONS = Path(__file__).parent / "extensions"
_CALL = '__import__("importlib").import_module("relkit.course.variables").{}(globals())'


def page_settings(is_on: bool) -> dict[str, Any]:
    return {
        "notebooks": own_cells() if is_on else {},
        "home": home.NAME,
        "before": _CALL.format("remember"),
        "after": _CALL.format("restore"),
    }


def own_cells() -> dict[str, list[dict[str, Any]]]:
    """By each notebook's path in a workspace."""
    found = {home.NAME: [{"source": home.source(code), "needs": []} for code in LANGUAGES]}
    for code in LANGUAGES:
        edition = material.edition(code)
        for folder in (edition.chapters, edition.sheets):
            for path in (edition.root / folder).glob("*.ipynb"):
                cells = json.loads(path.read_bytes())["cells"]
                sources = ("".join(c["source"]) for c in cells if c["cell_type"] == "code")
                found[f"{folder}/{path.name}"] = with_needs(filter(None, sources))
    return found


def with_needs(sources: Iterable[str]) -> list[dict[str, Any]]:
    """Each cell, and the earlier ones that made the variables that it reads.

    Without one of those it would fail, or worse, compute with an older value of the same name.
    """
    made_by: dict[str, int] = {}
    cells = []
    for place, source in enumerate(sources):
        read, made = _names(source)
        needs = {made_by[name] for name in read & made_by.keys()}
        cells.append({"source": source, "needs": sorted(needs)})
        made_by |= dict.fromkeys(made, place)
    return cells


def _names(source: str) -> tuple[set[str], set[str]]:
    """The variables that a cell takes from earlier ones, and those that it makes."""
    code = "\n".join(line for line in source.splitlines() if not line.startswith("%"))
    read: set[str] = set()
    made: set[str] = set()
    for statement in ast.parse(code).body:
        names = [node for node in ast.walk(statement) if isinstance(node, ast.Name)]
        is_update = isinstance(statement, ast.AugAssign)
        read |= {n.id for n in names if is_update or isinstance(n.ctx, ast.Load)} - made
        symbols = symtable(ast.unparse(statement), "cell", "exec").get_symbols()
        made |= {symbol.get_name() for symbol in symbols if symbol.is_local()}
    return read, made
