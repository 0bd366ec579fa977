"""Record what tables and rounded steps give in the bank's exercises.

``python -m tools.accepted_values`` reads the working of each numeric part that has no entry in
its chapter's accepted.json, for every set of numbers, and adds one. It never changes an entry,
since students have been marked by it.
"""

import json
from itertools import product
from pathlib import Path

from relkit.parsing.answers import Reading
from relkit.practice import Number, bank
from relkit.practice.exercises import Exercise, all_exercises


def beyond_tolerance(part: Number) -> list[float]:
    """The derived values that let through an answer which the tolerance alone would not."""
    answer, tolerance = part.answer, part.tolerance(part.answer)
    values = sorted({*part.analysis.accepted} - {*part.also, float(f"{answer:.8g}")})
    inside = [x for x in values if abs(x - answer) <= tolerance]

    def reach(value: float) -> float:
        """A value stands for its roundings too, which may lie further out."""
        return abs(value - answer) + part.analysis.room(Reading(value, float("inf")), value)

    return [x for x in values if x not in inside[1:-1] and reach(x) > tolerance]


def derive(exercise: Exercise) -> bank.Accepted:
    found: bank.Accepted = {}
    for place, values in enumerate(product(*exercise.choices.values())):
        problem = exercise.build(**dict(zip(exercise.choices, values, strict=True)))
        for label, part in problem.parts.items():
            if isinstance(part, Number):
                by_place = found.setdefault(label, {})
                if further := beyond_tolerance(part):
                    by_place[str(place)] = further
    return found


def add_missing(exercise: Exercise, path: Path) -> None:
    table = json.loads(path.read_text(encoding="utf-8")) if path.exists() else {}
    known = table.get(exercise.id, {})
    original = exercise.build(**{name: values[0] for name, values in exercise.choices.items()})
    if any(isinstance(x, Number) and label not in known for label, x in original.parts.items()):
        table[exercise.id] = derive(exercise) | known
        lines = (f"{json.dumps(id)}: {json.dumps(x, sort_keys=True)}" for id, x in table.items())
        path.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


if __name__ == "__main__":
    for each in all_exercises().values():
        add_missing(each, bank.accepted_file(each.id))
