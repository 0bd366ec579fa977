"""Progress files store seeds and option letters, so these must mean what they always did."""

import json
from pathlib import Path

import pytest

from relkit.practice import Number, number_parts
from relkit.practice.exercises import find
from tests.practice import fingerprints

RELEASED = json.loads(Path(__file__).with_name("released_draws.json").read_text())


@pytest.mark.parametrize("id", RELEASED["bank"])
def test_a_released_exercise_keeps_its_numbers_parts_and_letters(id):
    numbers, *parts = RELEASED["bank"][id]
    assert fingerprints.numbers(find(id)) == numbers
    assert fingerprints.parts(find(id))[: len(parts)] == parts


def test_an_instructors_exercise_keeps_its_numbers_whatever_the_marking(monkeypatch):
    monkeypatch.setattr(number_parts, "TOLERANCE", 0.5)
    monkeypatch.delattr(Number, "_mark")
    drawn = {each.id: fingerprints.numbers(each) for each in fingerprints.instructors()}
    assert drawn == RELEASED["instructors"]
