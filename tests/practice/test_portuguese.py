"""An exercise is the same exercise in Portuguese: only its words change."""

import pytest

import relkit as rk
from relkit._base.language import using
from relkit.practice import exercises
from relkit.practice.exercises import all_exercises
from relkit.practice.form import Form
from relkit.practice.models.base import ModelPart
from relkit.practice.other_parts import Algebra, Choice, Sets

SAMPLE = [id for id, each in all_exercises().items() if each.is_built_in][::4]
BOTH_WAYS = pytest.mark.parametrize(("first", "second"), [("en", "pt"), ("pt", "en")])


@pytest.fixture(autouse=True)
def progress_file(tmp_path, monkeypatch):
    monkeypatch.setenv("RELKIT_PROGRESS", str(tmp_path / "progress.json"))
    monkeypatch.setattr(exercises, "_EXERCISES", dict(all_exercises()))


def likely_answers(task):
    return [
        (label, part.typed(value))
        for label, part in task.problem.parts.items()
        for value in (part.answer, *(mistake.value for mistake in part.mistakes))
    ]


def marks(task, answers):
    verdicts = (task.problem.parts[label].mark(text, {}) for label, text in answers)
    return [(verdict.status, verdict.mistake) for verdict in verdicts]


def options(task):
    return [part.options for part in task.problem.parts.values() if isinstance(part, Choice)]


@pytest.mark.parametrize(
    ("id", "seed"), [(id, [None, 1, "Ana"][i % 3]) for i, id in enumerate(SAMPLE)]
)
def test_numbers_options_and_verdicts_are_the_same(id, seed):
    english = rk.exercise(id, seed, save=False)
    answers = likely_answers(english)
    expected, statement = marks(english, answers), english.statement()
    with using("pt"):
        task = rk.exercise(id, seed, save=False)
        assert task.statement() != statement
        assert repr(task.numbers) == repr(english.numbers)
        assert options(task) == options(english)
        assert marks(task, answers) == expected
        typed_here = likely_answers(task)
        assert marks(task, typed_here) == expected
    assert marks(english, typed_here) == expected


def test_the_sample_has_every_kind_of_answer():
    parts = [p for id in SAMPLE for p in rk.exercise(id, save=False).problem.parts.values()]
    for kind in (Algebra, Choice, Sets, rk.practice.Diagram, rk.practice.States):
        assert any(isinstance(part, kind) for part in parts), kind


@pytest.mark.parametrize("id", SAMPLE)
def test_a_model_copied_from_the_worked_answer_is_right_in_both_languages(id):
    with using("pt"):
        parts = rk.exercise(id, save=False).problem.parts
        copied = [
            (k, p.shown_answer().strip("`\n")) for k, p in parts.items() if isinstance(p, ModelPart)
        ]
    for code in ("en", "pt"):
        with using(code):
            task = rk.exercise(id, save=False)
            assert all(task.check(text, part=label) for label, text in copied)


@BOTH_WAYS
@pytest.mark.parametrize("typed", ["14,2 %", "0.142", "0,858"])
def test_an_answer_is_restored_in_the_other_language(first, second, typed):
    with using(first):
        form = Form(rk.exercise("three-pumps-parallel"))
        form.boxes["a"].value = typed
        form.buttons["Check"].click()
        before, solved = form.feedback["a"].value, rk.progress().solved
    with using(second):
        again = Form(rk.exercise("three-pumps-parallel"))
        assert again.boxes["a"].value == typed
        assert again.feedback["a"].value != before
        assert ("✓" in again.feedback["a"].value) == ("✓" in before) == (typed != "0,858")
        assert rk.progress().solved == solved


@BOTH_WAYS
def test_a_choice_and_a_diagram_are_restored_in_the_other_language(first, second):
    def has(id, kind):
        return any(isinstance(p, kind) for p in rk.exercise(id, save=False).problem.parts.values())

    for kind in (Choice, rk.practice.Diagram, rk.practice.States):
        id = next(id for id in SAMPLE if has(id, kind))
        with using(first):
            form = Form(task := rk.exercise(id))
            label, part = next((k, p) for k, p in task.problem.parts.items() if isinstance(p, kind))
            typed = part.typed(part.answer) if kind is Choice else part.shown_answer().strip("`\n")
            form.boxes[label].value = typed
            form.buttons["Check"].click()
        with using(second):
            again = Form(rk.exercise(id))
            if kind is rk.practice.Diagram:  # its editor knows only the reader's names
                assert not again.editors[label].problem
            else:
                assert again.boxes[label].value == typed
            assert "✓" in again.feedback[label].value


def test_verdicts_hints_and_progress_are_portuguese():
    with using("pt"):
        task = rk.exercise("three-pumps-parallel")
        assert repr(task.check("0.142")) == "✓ Certo. Lido como 0,142."
        assert repr(task.check("0,1 +")).endswith("Isto não conta como tentativa.")
        assert "Dica" in task.hint().markdown
        assert "resolvido sem ajuda" in repr(rk.progress())
        assert rk.progress().table["state"] == ["solved alone"]


def test_an_instructors_exercise_keeps_its_text():
    @rk.practice.define("own-pair", "Check", R=[0.9, 0.8])
    def pair(R):
        slip = rk.practice.Mistake("one", R, "That is 1.0 unit.")
        number = rk.practice.Probability("What is R?", R**2, hint="Hint", mistakes=[slip])
        down = rk.practice.Mistake("down", "down", "No.")
        choice = rk.practice.Choice("And then?", "up", mistakes=[down])
        return rk.practice.Problem(f"Two units of {R} are in series.", number, choice)

    with using("pt"):
        form = Form(task := rk.exercise("own-pair"))
        assert task.statement() == "**Check.** Two units of 0.9 are in series."
        assert {text[3:] for text, _ in form.boxes["b"].options} == {"up", "down"}
        assert form.buttons["Check"].description == "Verificar"
        assert task.hint("a").markdown == "**Dica para (a).** Hint"
        assert repr(task.check("0,9", "a")) == "✗ Ainda não. Lido como 0,9. That is 1.0 unit."


def test_a_unit_may_be_named_in_portuguese():
    with using("pt"):
        part = rk.practice.Number("Qual é a taxa?", 0.002, unit="por hora")
        assert part.instruction == "Dê o valor por hora, com 3 algarismos significativos."
        assert part.mark("0,048 por dia", {})
        assert "“por h”" in rk.practice.Number("λ?", 0.002, unit="per h").mark("2 h", {}).message


def test_a_diagram_left_in_portuguese_names_opens_in_the_english_editor():
    with using("pt"):
        form = Form(rk.exercise("boiler-house"))
        form.boxes["a"].value = "alimentação e 3 de (B1, B2, B3, B4)"
        form.buttons["Check"].click()
    with using("en"):
        again = Form(rk.exercise("boiler-house"))
    assert again.boxes["a"].value == "feed & 3 of (B1, B2, B3, B4)"
    assert "✓" in again.feedback["a"].value and not again.editors["a"].problem


def test_per_cent_in_words():
    assert rk.exercise("three-pumps-parallel", save=False).check("14,2 por cento").correct
