import json
import time

import pytest

import relkit as rk
from relkit.practice import record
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
    assert record.read_record(path).pages["one-pump", None].boxes["a"] == ("0,04", "")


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
