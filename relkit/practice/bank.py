"""Loading relkit's own exercises, which are content and live in exercises/bank."""

import sys
from functools import cache
from importlib import import_module
from importlib.util import module_from_spec, spec_from_file_location
from pkgutil import iter_modules

from relkit._base.files import BANK

PACKAGE = "relkit_bank"
"""The name that the folder is imported under, wherever it is installed."""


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
