"""Loading relkit's own exercises, which are content and live in exercises/bank."""

import json
import sys
from functools import cache
from importlib import import_module
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from pkgutil import iter_modules

from relkit._base.files import BANK

PACKAGE = "relkit_bank"
"""The name that the folder is imported under, wherever it is installed."""

Accepted = dict[str, dict[str, list[float]]]
"""By part, and then by the place of a set of numbers in ``itertools.product`` of the lists."""


@cache
def modules() -> dict[str, str]:
    """The module of each id, in the order of the chapters and of their sheets."""
    spec = spec_from_file_location(PACKAGE, BANK / "__init__.py")
    assert spec is not None
    sys.modules[PACKAGE] = module_from_spec(spec)
    chapters = [f"{PACKAGE}.{each.name}" for each in iter_modules([str(BANK)]) if each.ispkg]
    return {
        id: f"{chapter}.{id.replace('-', '_')}"
        for chapter in chapters
        for id in import_module(chapter).ORDER
    }


def load(*ids: str) -> None:
    """Define those of these exercises that are relkit's own."""
    for id in ids:
        if id in modules():
            import_module(modules()[id])


def accepted_file(id: str) -> Path:
    return BANK / modules()[id].split(".")[1] / "accepted.json"


@cache
def accepted(id: str) -> Accepted:
    """What tables and rounded steps give. It is data, so that rewording cannot change a mark."""
    table: dict[str, Accepted] = json.loads(accepted_file(id).read_text(encoding="utf-8"))
    return table.get(id, {})
