"""What the bank's exercises say is true, and is said in the reader's language."""

import re
from decimal import Decimal
from itertools import product

import pytest

import relkit as rk
from relkit._base.language import in_each_language, shown, using
from relkit.practice import Choice, Number, Probability
from relkit.practice.exercises import all_exercises
from relkit.practice.form import Form
from relkit.practice.models.base import ModelPart
from relkit.practice.translated_names import NAMES

BANK = {id: exercise for id, exercise in all_exercises().items() if exercise.is_built_in}


def parts(id, kind):
    return [part for part in BANK[id].draw(None)[1].parts.values() if isinstance(part, kind)]


@pytest.mark.parametrize("id", BANK)
def test_a_round_number_that_is_well_off_is_a_wrong_try(id):
    for part in parts(id, Number):
        for text in (f"{part.answer:.0e}", f"{part.answer:.1e}"):
            verdict = part.mark(text, {})
            assert verdict.is_attempt
            if abs(float(text) - part.answer) > 0.07 * abs(part.answer):
                assert verdict.status == "wrong" or part.digits == 1


@pytest.mark.parametrize("id", BANK)
def test_following_the_advice_on_a_complement_or_a_percentage_is_right(id):
    for part in parts(id, Probability):
        others = [x.answer for x in parts(id, Probability)]
        carried = [part.follows[1](1 - x) for x in others if part.follows and follows_one(id, part)]
        slips = [1 - part.answer, 100 * part.answer, *carried]
        for value, share, digits in product(slips, (1, 0.996), (1, 2, 5)):
            text = f"{value * share:.{digits}e}"
            message = part.mark(text, {}).message
            if "Subtract it from 1" in message:
                assert part.mark(f"{1 - Decimal(text):e}", {}).correct, text
            if "Add the % sign" in message:
                assert part.mark(f"{text} %", {}).correct, text


def follows_one(id, part):
    return isinstance(BANK[id].draw(None)[1].parts[part.follows[0]], Probability)


def test_a_complement_carried_from_another_part_gets_no_instruction():
    task = rk.exercise("gearbox-fleet", 718, save=False)
    assert "Subtract" not in task.check("0.000402", part="d").message


@pytest.mark.parametrize(("part", "text"), [("a", "0.736"), ("b", "2000")])
def test_the_cold_spare_formula_is_named_for_a_warm_spare(part, text):
    verdict = rk.exercise("radio-beacon-spare", save=False).check(text, part=part)
    assert (verdict.status, verdict.mistake) == ("wrong", "cold for warm")


@pytest.mark.parametrize("id", BANK)
def test_an_option_is_known_by_its_own_words_in_any_case_and_language(id):
    for part in parts(id, Choice):
        for letter, option in part.options.items():
            for words in in_each_language(option):
                for text in (words.lower(), words.upper()):
                    assert part.letter_of(part.text_of(text)) == letter


@pytest.mark.parametrize("id", ["sump-report", "compressor-report"])
def test_numbered_options_keep_their_order_and_stored_letters_their_meaning(id):
    task = rk.exercise(id, save=False)
    part = task.problem.parts["a"]
    assert re.findall(r"(?m)^- Line (\d)", task.question("a")) == ["1", "2", "3"]
    buttons = [(text[:6], letter) for text, letter in Form(task).boxes["a"].options]
    assert buttons == [("Line 1", "C"), ("Line 2", "B"), ("Line 3", "A")]
    assert part.shown_answer() == part.answer
    for text in ("A", "line 3", "LINHA 3", "3"):
        assert task.check(text, part="a").read_as == "Line 3"
    assert "Line 1, Line 2, Line 3" in task.check("line 4", part="a").message


def names_in(problem):
    asked = [
        getattr(x, "model", x.answer) for x in problem.parts.values() if isinstance(x, ModelPart)
    ]
    for model in [problem.diagram, *asked]:
        yield from map(str, getattr(model, "states", None) or getattr(model, "unit_names", ()))


@pytest.mark.parametrize("id", BANK)
def test_every_word_that_names_a_state_or_a_unit_is_translated(id):
    exercise = BANK[id]
    if any(names_in(exercise.draw(None)[1])):
        names = {name for seed in range(30) for name in names_in(exercise.draw(seed)[1])}
        assert {name for name in names if re.search("[a-z]{3}", name)} <= set(NAMES)


def test_the_last_state_of_four_chillers_is_in_portuguese():
    with using("pt"):
        assert shown(NAMES["4 out"]) == "4 fora"
