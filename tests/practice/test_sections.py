"""An instructor's exercise names the section that teaches it."""

import pytest

import relkit as rk
from relkit._base.language import using
from relkit.practice import Number, Problem, define, exercises
from relkit.practice.sections import find_section


@pytest.fixture(autouse=True)
def own_exercises(monkeypatch):
    monkeypatch.setattr(exercises, "_EXERCISES", {})


def tagged(section, chapter=4):
    define("mine", "Mine", chapter=chapter)(lambda: Problem("", Number("?", 2), section=section))
    return exercises.find("mine")


def test_a_heading_of_either_edition_finds_the_readers_section():
    english = tagged("Parallel: one is enough").section()
    assert english.title == "Parallel: one is enough" and "redundancy" in english.text
    with using("pt"):
        portuguese = find_section(4, english.title).title
    assert portuguese != english.title and tagged(portuguese).section() == english


def test_an_exercise_needs_no_section():
    assert tagged(None).section() is None


@pytest.mark.parametrize(
    ("chapter", "cause"),
    [(4, "Did you mean 'Parallel: one is enough'"), (None, "chapter=None"), (77, "chapter=77")],
)
def test_an_unknown_heading_is_named_and_the_exercise_still_works(chapter, cause):
    with pytest.warns(UserWarning, match=f"mine: .*'Paralel: one is enough'.*{cause}"):
        tagged("Paralel: one is enough", chapter)
    assert rk.exercise("mine", save=False).check(2).correct


def test_a_section_is_not_given_by_number():
    with pytest.raises(TypeError, match="section must be a heading"):
        tagged(3)


def test_section_is_still_free_as_the_name_of_a_list_of_values():
    define("beam", "Beam", section=[20, 30])(lambda section: Problem("", Number("?", section)))
    assert rk.exercise("beam", 1, save=False).numbers == {"section": 30}
