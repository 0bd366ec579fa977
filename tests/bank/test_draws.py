"""Progress files store seeds and option letters, so these must mean what they always did."""

import pytest

from relkit.practice import Number, number_parts
from relkit.practice.exercises import all_exercises, find
from tests.bank import fingerprints
from tests.helpers import reference

DRAWS, ACCEPTED = map(fingerprints.pinned, (fingerprints.DRAWS, fingerprints.ACCEPTED))


def test_every_exercise_is_pinned():
    bank = {id for id, exercise in all_exercises().items() if exercise.is_built_in}
    assert bank == set(DRAWS) == set(ACCEPTED), "Run python -m tests.bank.fingerprints"


@pytest.mark.parametrize("id", DRAWS)
def test_a_released_exercise_keeps_its_numbers_parts_and_letters(id):
    numbers, *parts = DRAWS[id]
    assert fingerprints.numbers(find(id)) == numbers
    assert fingerprints.parts(find(id))[: len(parts)] == parts


@pytest.mark.parametrize("id", ACCEPTED)
def test_a_released_exercise_still_accepts_its_values(id):
    for label, by_seed in ACCEPTED[id].items():
        for seed, values in zip(fingerprints.MARKED_SEEDS, by_seed, strict=True):
            part = find(id).draw(seed)[1].parts[label]
            assert [x for x in values if not part.mark(f"{x:.9e}", {})] == [], (label, seed)


def test_an_instructors_exercise_keeps_its_numbers_whatever_the_marking(monkeypatch):
    monkeypatch.setattr(number_parts, "TOLERANCE", 0.5)
    monkeypatch.delattr(Number, "_mark")
    drawn = {each.id: fingerprints.numbers(each) for each in fingerprints.instructors()}
    assert drawn == reference("released/instructors_draws")
