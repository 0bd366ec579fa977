"""The language that a computer or a notebook asks for."""

import ctypes
import locale
import os
import re
import sys
from collections.abc import Mapping
from typing import Any

from relkit._base.language import code_of

_SET_LANGUAGE = re.compile(r"""(?m)^(?:\w+\.)?set_language\(\s*(?:code\s*=\s*)?["']([^"']+)""")


def of_computer() -> str:
    """English, unless it is a language that relkit has."""
    settings = map(os.environ.get, ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"))
    name = next(filter(None, settings), "")
    if not name and sys.platform == "win32":
        name = locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
    return _known(name.partition(":")[0]) or "en"


def of_notebook(notebook: Mapping[str, Any]) -> str | None:
    """What its first call of ``rk.set_language`` gives, if it has one."""
    for cell in notebook.get("cells", []):
        source = "".join(cell.get("source", "")) if cell.get("cell_type") == "code" else ""
        if found := _SET_LANGUAGE.search(source):
            return _known(found[1])
    return None


def _known(name: str) -> str | None:
    try:
        return code_of(name)
    except ValueError:
        return None
