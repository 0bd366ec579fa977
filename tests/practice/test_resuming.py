import json
import math
import time
from itertools import pairwise

import pytest

import relkit as rk
from relkit.practice import bank, record
from relkit.practice.exercises import all_exercises
from relkit.practice.form import Form


@pytest.fixture(autouse=True)
def path(tmp_path, monkeypatch):
    monkeypatch.setenv("RELKIT_PROGRESS", str(tmp_path / "progress.json"))
    return tmp_path / "progress.json"


def answer(form, **texts):
    for label, text in texts.items():
        form.boxes[label].value = text
    form.buttons["Check"].click()


def seen(form):
    boxes = {label: (box.value, form.feedback[label].value) for label, box in form.boxes.items()}
    return form.statement.outputs, boxes


@pytest.mark.parametrize("seed", [None, 7, "ana"])
@pytest.mark.parametrize("texts", [{}, {"a": "1,5×10³ h"}, {"a": "what?", "b": "0,5"}])
def test_a_form_comes_back_as_it_was_left_and_that_is_not_another_try(seed, texts):
    form = Form(rk.exercise("conveyor", seed))
    form.buttons["New numbers"].click()
    if texts:
        answer(form, **texts)
    events = record.load()[0].events
    again = Form(rk.exercise("conveyor", seed))
    assert seen(again) == seen(form) != seen(Form(rk.exercise("conveyor", seed, save=False)))
    answer(again)
    assert record.load()[0].events == events


def test_every_kind_of_part_comes_back():
    for id in all_exercises():
        task = rk.exercise(id)
        for label, part in task.problem.parts.items():
            task.check(part.typed(part.answer), part=label)
        _, boxes = seen(Form(rk.exercise(id)))
        assert all(text and "Right." in verdict for text, verdict in boxes.values()), id


def test_code_keeps_the_numbers_that_it_asks_for():
    Form(rk.exercise("one-pump")).buttons["New numbers"].click()
    assert rk.exercise("one-pump").check(0.0498).correct
    other = rk.exercise("one-pump", seed=7)
    answer(Form(other), a="0.5")
    first = rk.exercise("one-pump")
    form = Form(first)
    assert (first.seed, other.seed) == (1, 7)
    form.buttons["First numbers"].click()
    assert (first.seed, form.boxes["a"].value) == (None, "0.0498")


def test_a_half_typed_answer_is_written_after_a_pause(path):
    Form(rk.exercise("one-pump")).boxes["a"].value = "0,04"
    assert not path.exists()
    time.sleep(3 * record.TYPING_PAUSE)
    assert record.read_record(path).pages["one-pump", None, None].boxes["a"] == ("0,04", "")


@pytest.mark.parametrize("extra", [{}, {"pages": [3]}, {"pages": [{"seed": []}]}])
def test_a_file_without_usable_pages_resumes_from_its_events(path, extra):
    event = {"action": "answer", "exercise": "one-pump", "seed": 3, "part": "a", "answer": "0,5"}
    path.write_text(json.dumps({"version": 1, "events": [event]} | extra))
    rk.exercise("mixed").hint()  # which writes the file again
    task = rk.exercise("one-pump")
    form = Form(task)
    assert (task.seed, form.boxes["a"].value) == (3, "0,5")
    assert "Not yet" in form.feedback["a"].value


def test_an_unchecked_correction_survives_a_look_at_other_numbers():
    form = Form(rk.exercise("one-pump"))
    answer(form, a="0,5")
    form.boxes["a"].value = "0,0498"
    form.buttons["New numbers"].click()
    assert form.boxes["a"].value == ""
    form.buttons["First numbers"].click()
    assert form.boxes["a"].value == "0,0498"


def said(form, label):
    return form.feedback[label].value


def test_a_later_part_is_marked_again_once_the_earlier_one_is_mended():
    form = Form(rk.exercise("conveyor"))
    answer(form, a="2000", b=f"{math.exp(-400 / 2000):.4f}")
    assert "mend that first" in said(form, "b")
    answer(form, a="1250")
    for each in (form, Form(rk.exercise("conveyor"))):
        assert "Right." in said(each, "a")
        assert "Not yet" in said(each, "b") and "mend that" not in said(each, "b")
    assert [event.part for event in record.load()[0].events] == ["a", "b", "a"]


def test_a_tick_goes_when_the_answer_is_edited_and_comes_back_with_it():
    form = Form(rk.exercise("conveyor"))
    answer(form, a="1250")
    form.boxes["a"].value = "12500"
    for each in (form, Form(rk.exercise("conveyor"))):
        assert "✓" not in said(each, "a") and "Press Check" in said(each, "a")
    form.boxes["a"].value = "1250"
    assert "✓" in said(form, "a")


def test_running_the_same_cells_again_adds_nothing_to_the_record():
    for _ in range(3):
        task = rk.exercise("conveyor")
        assert not task.check(2345, part="a") and not task.check(3456, part="a")
        task.hint("a")
    assert [event.action for event in record.load()[0].events] == ["answer", "answer", "hint"]


def test_a_right_answer_that_is_given_again_is_the_one_that_comes_back():
    form = Form(rk.exercise("conveyor"))
    for text in ("1250", "2000", "1250"):
        answer(form, a=text, b=f"{math.exp(-400 / 2000):.4f}")
    again = Form(rk.exercise("conveyor"))
    assert "✓" in said(again, "a") and "mend that" not in said(again, "b")


def test_opened_hints_and_worked_answers_come_back_with_their_numbers():
    form = Form(rk.exercise("conveyor"))
    form.part.value = "b"
    for button in ("Hint", "Hint"):
        form.buttons[button].click()
    form.part.value = "a"
    form.buttons["Worked answer"].click()
    (opened,) = form.help.outputs
    assert all(x in opened["data"]["text/markdown"] for x in ("Hint 2 of 2", "**Answer:** $1250$"))
    assert Form(rk.exercise("conveyor")).help.outputs == (opened,)
    form.buttons["New numbers"].click()
    assert form.help.outputs == ()
    form.buttons["First numbers"].click()
    assert form.help.outputs == (opened,)


def test_a_chapter_and_a_sheet_do_not_lose_one_anothers_work():
    chapter, sheet = Form(rk.exercise("conveyor")), Form(rk.exercise("conveyor"))
    sheet.boxes["b"].value = "0,7"
    for text in ("111", "222"):
        sheet.buttons["New numbers"].click()
        sheet.boxes["a"].value = text
    answer(chapter, a="1250")
    again = Form(rk.exercise("conveyor"))
    assert again.boxes["a"].value == "222"
    again.numbers.label = next(x for x, _ in again.numbers.options if x.startswith("numbers"))
    assert again.boxes["a"].value == "111"
    again.numbers.label = "the original numbers"
    assert (again.boxes["a"].value, again.boxes["b"].value) == ("1250", "0,7")


@pytest.mark.parametrize("id", bank.modules())
def test_new_numbers_change_the_statement_wherever_the_numbers_can(id):
    task = rk.exercise(id, save=False)
    statements = [task.problem.statement]
    for _ in range(3):
        before = task.numbers
        task.new_numbers()
        statements.append(task.problem.statement)
        assert task.numbers != before
    assert len(set(statements)) == 1 or all(a != b for a, b in pairwise(statements))
