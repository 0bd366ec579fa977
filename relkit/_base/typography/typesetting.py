"""The reader's decimal sign in the SymPy formulas and matrices that a notebook typesets."""

import sys
from collections.abc import Callable
from typing import Any

_ALL_OF_SYMPY = ("sympy.printing.defaults", "Printable")


def typeset_sympy_through(rewrite: Callable[[str], str]) -> None:
    """Nothing is imported for this, and a printer that the user has set up is left in place."""
    shell = getattr(sys.modules.get("IPython"), "get_ipython", lambda: None)()
    if shell is None:
        return

    def latex(formula: Any) -> str | None:
        tex = formula._repr_latex_()
        return None if tex is None else rewrite(tex)

    formatter = shell.display_formatter.formatters["text/latex"]
    if ".".join(_ALL_OF_SYMPY) not in formatter:
        formatter.for_type_by_name(*_ALL_OF_SYMPY, latex)
