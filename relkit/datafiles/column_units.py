"""The unit of time that a file names, in its cells, its header or a column of its own."""

import re

from relkit._base.language import tr
from relkit.datafiles.column_profile import Field
from relkit.datafiles.durations import singular
from relkit.datafiles.grid.cells import is_in_hours
from relkit.datafiles.header_words import is_unit
from relkit.parsing.words import words_of

_HOURS = {"h", "hr", "hrs", "hour", "hours", "hora", "horas", "horimetro"}
_SCALED_WORD = re.compile(
    r"((?:\b(?:thousands?|millions?|mil(?:hares|hões)?)(?: of| de)? "
    r"|(?:^|(?<=[(\[])|(?<= )(?=[x×]))[x×]? ?10(?:[ .,]?0{2,3})+ ?)?)([^\W\d_]+)"
)


def unit_of(clocks: list[Field], unused: list[Field]) -> str:
    """The unit of these columns of times, if they or a column of units name it."""
    units = list(map(_own_unit, clocks))
    if any(field.unit_in_cells for field in clocks):
        units = [unit or "h" for unit in units]
    if len({singular(unit)[:3] for unit in units if unit}) > 1:
        names = " / ".join(field.name for field in clocks)
        raise ValueError(
            tr("There are several units in {column}. Convert the times to one.", column=names)
        )
    constants = [x for field in unused if len(field.values) == 1 for x in field.values.values()]
    units += [_unit_in(x) for x in constants if len(x) > 1 and is_unit(x) and clocks]
    return next(filter(None, units), "")


def _own_unit(field: Field) -> str:
    """As its cells or else its header spell it."""
    if field.unit_in_cells:
        return _unit_in(field.unit_in_cells)
    unit, cells = _unit_in(field.heading), field.column.cells
    if unit in ("", "h") or not any(map(is_in_hours, cells)):
        return unit
    if not all(is_in_hours(cell) for cell in cells if cell):
        for i in (i for i, cell in enumerate(cells) if is_in_hours(str(cell))):
            cause = tr("it is in hours, but the header says {unit}. Use one unit", unit=unit)
            raise field.column.error(i, cause)
    return "h"


def _unit_in(title: str) -> str:
    """With its scale, as in "thousand km". In "Life test of 30 days", days are not the unit."""
    text = title.lower()[:200]
    units = [
        "h" if words_of(found[0]) in _HOURS else found[0]
        for found in _SCALED_WORD.finditer(text)
        if is_unit(found[2]) and not re.search(r"\d ?$|\w['’]$", text[: found.start()])
    ]
    return units[-1] if units else ""
