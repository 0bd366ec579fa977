"""What seeds give, and which values are accepted.

``python -m tests.bank.fingerprints`` adds new exercises to the files in tests/data/released.
It never changes a line that is there.
"""

import hashlib
import json

from relkit.practice import Algebra, Choice, Count, Mistake, Number, Probability, Problem, Sets
from relkit.practice.exercises import Exercise, all_exercises
from tests.helpers import ROOT

SEEDS = [None, *range(120), -1, 10**12, *(f"aluno {n}" for n in range(30)), "João", "7"]
MARKED_SEEDS = [None, 1, 2, 3, "Ana"]
DRAWS, ACCEPTED = (ROOT / f"tests/data/released/{name}.json" for name in ("draws", "accepted"))


def digest(value):
    return hashlib.sha256(repr(value).encode()).hexdigest()[:12]


def numbers(exercise):
    return digest([exercise.draw(seed)[0] for seed in SEEDS])


def parts(exercise):
    """Each part's kind, and for a choice the right letter and the options in order."""
    drawn = [list(exercise.draw(seed)[1].parts.values()) for seed in SEEDS[:12]]
    return [
        f"Choice {digest([(p.typed(p.answer), p.options) for p in same])}"
        if isinstance(same[0], Choice)
        else type(same[0]).__name__
        for same in zip(*drawn, strict=True)
    ]


def accepted(exercise):
    """For each numeric part and seed, the values that are marked right, the answer among them."""
    found = {}
    for seed in MARKED_SEEDS:
        for label, part in exercise.draw(seed)[1].parts.items():
            if isinstance(part, Number):
                values = {float(f"{x:.10g}") for x in (part.answer, *part.analysis.accepted)}
                right = sorted(x for x in values if part.mark(f"{x:.9e}", {}).correct)
                found.setdefault(label, []).append(right)
    return found


def instructors():
    """Exercises from outside the bank, in which many draws make mistakes collide."""
    import sympy

    t = sympy.Symbol("t")

    def exercise(id, part, answers, shares):
        def build(x, a, b):
            answer, *slips = (part[1](x, share) for share in (0, a, b))
            mistakes = [Mistake(f"slip {i}", slip, "") for i, slip in enumerate(slips)]
            return Problem("", part[0]("", answer, mistakes=mistakes, **part[2]))

        return Exercise(id, "", None, True, build, {"x": answers, "a": shares, "b": shares[::-1]})

    near = [0.3, 0.002, -0.004, 0.006, 0.009, -0.012, 0.019, 0.03, -0.05, 0.305, 999, -0.999]
    sizes, chances = [1234.4, 1.05, 9.96, 2e-11, 100, -3], [0.5, 0.099, 0.49, 0.9, 0.96, 0.9991]
    for digits in (1, 2, 3, 4):
        scaled = (Number, lambda x, s: x * (1 + s), {"digits": digits})
        yield exercise(f"number-{digits}", scaled, sizes, near)
        lacking = (Probability, lambda x, s: x - (1 - x) * s, {"digits": digits})
        yield exercise(f"chance-{digits}", lacking, chances, near)
    yield exercise("count", (Count, lambda x, s: x + s, {}), [3, 10], [1, 0, 2, 0.5, -1])
    formula = (Algebra, lambda x, s: x * t * (1 + s), {"symbols": {"t": (1, 2)}})
    yield exercise("algebra", formula, [1], [0.5, 0, 0.0005, 0.5004, 2])
    yield exercise("choice", (Choice, lambda x, s: f"{x + s} h", {}), [1, 2], [1, 0, 2, 3])
    sets = (Sets, lambda x, s: [{"abcde"[x + s]}], {"names": "abcde"})
    yield exercise("sets", sets, [0, 1], [1, 0, 2, 3])


def pinned(path):
    return json.loads(path.read_text(encoding="utf-8"))


def add_pins(path, pin):
    pins = pinned(path)
    pins |= {id: pin(each) for id, each in all_exercises().items() if id not in pins}
    lines = (f"{json.dumps(id)}: {json.dumps(value)}" for id, value in pins.items())
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


if __name__ == "__main__":
    add_pins(DRAWS, lambda each: [numbers(each), *parts(each)])
    add_pins(ACCEPTED, accepted)
