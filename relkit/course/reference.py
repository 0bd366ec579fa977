"""The formula sheet and the glossary, as Markdown, made from the catalogue and the chapters."""

import re
from importlib import import_module

from relkit.course import material
from relkit.course.refresh import read_notebook
from relkit.course.tables import tables
from relkit.formulas._formula import Formula

_TOPICS = {
    "probability": "Probability",
    "functions": "Reliability functions",
    "limits": "Limits and areas",
    "distributions": "Distributions",
    "structures": "Structures",
    "standby": "Standby, and mean lives",
    "maintenance": "Repair and replacement",
    "life_tests": "Test data",
    "markov": "Markov models",
    "solving": "Solving Markov models",
}
_DEFINITION = re.compile(r"\*\*([^*]+)\*\* \((\*[^)]+\*)\)")


def formula_sheet() -> str:
    lines = [
        "# Formula sheet",
        "Generated from the catalogue. Each name is an attribute of `rk.formulas`.",
    ]
    for module, topic in _TOPICS.items():
        lines.append(f"## {topic}")
        for formula in vars(import_module(f"relkit.formulas.{module}")).values():
            if isinstance(formula, Formula):
                lines += [
                    f"### `{formula.name}({', '.join(formula.meanings)})`",
                    formula._repr_markdown_(),
                ]
    return "\n\n".join(lines + tables()) + "\n"


def glossary() -> str:
    """A term is defined where a chapter has it in bold, with the Portuguese in brackets."""
    terms: dict[str, str] = {}
    for path in material.chapters():
        prose = " ".join(c.source for c in read_notebook(path).cells if c.cell_type == "markdown")
        for english, portuguese in _DEFINITION.findall(prose):
            row = (
                f"| {english[0].upper()}{english[1:]} | {portuguese.replace('*', '')} | "
                f"{path.stem[:2]} |"
            )
            terms.setdefault(english.casefold(), row)
    about = (
        "Generated from the chapters. The last column says where each term is explained. Some of "
        "the Portuguese terms come from the course's sources, and the others are our translations."
    )
    top = ["# Glossary", "", about, "", "| English | Portuguese | Chapter |", "|---|---|---|"]
    return "\n".join([*top, *(terms[term] for term in sorted(terms))]) + "\n"


PAGES = {"formulas": formula_sheet, "glossary": glossary}
