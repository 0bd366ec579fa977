import random

import pytest

import relkit as rk
from relkit.labs.editors import BlockEditor, StateEditor, editor_for


def use(editor, *steps):
    """A step is "@spot", a button's name, or a control's name and what to put in it."""
    for step in steps:
        if isinstance(step, tuple):
            control = editor.tools[step[0]]
            setattr(control, "label" if hasattr(control, "options") else "value", step[1])
        elif step.startswith("@"):
            editor.picture.press(step[1:])
        else:
            editor.tools[step].click()
    return editor


def message(editor):
    return editor._message.value


@pytest.mark.parametrize(
    ("text", "steps", "expected"),
    [
        ("", ["series", "parallel", "parallel", ("group", "2 out of 3")], "2 of (a, b, c)"),
        ("a & b", ["@a", "series"], "a & c & b"),
        ("a & b", ["@a", "wider", "parallel"], "(a & b) | c"),
        ("2 of (a, b, c)", ["@c", "parallel"], "2 of (a, b, c, d)"),
        ("3 of (a, b, c)", ["@c", "remove"], "2 of (a, b)"),
        ("a & (b | c)\nc = 0,9", ["@c", "remove"], "a & b"),
        ("a", ["remove"], ""),
        ("(a & b) | c", ["@c", ("unit", "a"), "series"], "(a & b) | (c & a)"),
        ("(a & b) | (a & c)", ['@a"2', "remove"], "(a & b) | c"),
        ("a | (a & c)\na = 0.9", ["@a", ("name", "x y")], '"x y" | ("x y" & c)\n"x y" = 0.9'),
        ("a  # mine", ["series"], "# mine\na & b"),
        ("a | b", [("value", "0.9"), "series"], "(a | b) & c\na = 0.9\nb = 0.9\nc = 0.9"),
    ],
)
def test_blocks_are_edited_by_clicks_and_undone(text, steps, expected):
    editor = use(BlockEditor(text), *steps)
    assert (editor.text, editor.problem) == (expected, "")
    assert use(editor, *["undo"] * len(steps)).text == text
    assert use(editor, *["redo"] * len(steps)).text == expected


def test_a_standby_gets_lives():
    editor = use(BlockEditor("a | b"), ("group", "standby"))
    assert editor.model.subs({"lambda": 0.01}).mttf() == pytest.approx(200)


def test_a_fault_tree_is_built_with_gates():
    editor = use(BlockEditor(faults=True), "series", ("value", "0.1"), "series", "parallel")
    assert editor.text.startswith("a | (b & c)\n")
    assert editor.model.unreliability() == pytest.approx(1 - 0.9 * 0.99)
    assert [spot["name"] for spot in editor.picture.spots] == ["a", "b", "c"]


def test_only_the_given_units_are_taken():
    editor = use(BlockEditor(names=["pump", "fan", "belt"]), "series", "parallel")
    assert editor.text == "pump | fan"
    assert use(editor, ("name", "belt")).text == "pump | belt"
    editor.box.value = "pump | fun"
    assert "column 8" in editor.problem
    assert "pump, fan, belt" in editor.problem


def test_a_repairable_pair_is_built_from_nothing():
    editor = use(StateEditor(), "add", "add", "add", "down")
    use(editor, "@A", ("to", "B"), ("times", "2 ×"), ("rate", "λ"), "join")
    use(editor, "@B", ("to", "C"), "join", ("to", "A"), ("rate", "μ"), "join")
    lam, mu = 0.01, 0.1
    mttf = editor.model.subs({"lambda": lam, "mu": mu}).mttf()
    assert mttf == pytest.approx((3 * lam + mu) / (2 * lam**2))


PAIR = "A -> B: λ\nB -> C: μ\ndown: C\nμ = 0,1"


@pytest.mark.parametrize(
    ("steps", "expected"),
    [
        (["@C", "remove"], "A -> B: λ"),
        (["@B", ("to", "C"), "part"], "states: A, B, C\nA -> B: λ\ndown: C"),
        (["@C", ("name", "a: b")], PAIR.replace("C", '"a: b"')),
        ([("rate", "μ"), "sum"], PAIR.replace("λ", "λ + μ")),
        (["@B", "start"], PAIR.replace("C\nμ", "C\nstart: B\nμ")),
    ],
)
def test_states_are_edited_by_clicks(steps, expected):
    assert use(StateEditor(PAIR), *steps).text == expected


@pytest.mark.parametrize(
    ("text", "steps", "cause"),
    [
        ("a & b", ["@a", ("name", "b")], "no other has"),
        ("a & b", ["@a", ("name", 'x"')], "quotation marks"),
        ("", ["remove"], "Add a unit first"),
        ("states: A", ["down"], "must be up"),
        ("states: A", ["join"], "two states"),
        (PAIR, ["@C", "part"], "no arrow from C to B"),
    ],
)
def test_a_step_that_cannot_be_taken_says_why(text, steps, cause):
    editor = use(editor_for(text), *steps)
    assert editor.text == text
    assert cause in message(editor)


def test_a_half_typed_line_keeps_the_picture_and_shows_the_place():
    editor, problems = BlockEditor("a & b"), []
    editor.on_change(lambda e: problems.append(bool(e.problem)))
    model, picture = editor.model, editor.picture.value
    editor.box.value = "a & b & (c"
    assert editor.model is model
    assert editor.picture.value == picture
    assert "column 9: This bracket is never closed" in message(editor)
    assert "<mark>(</mark>" in message(editor)
    editor.box.value += ")"
    assert editor.model.unit_names == rk.blocks("a & b & c").unit_names
    assert use(editor, "undo").text == "a & b"
    assert problems == [True, False, False]


def test_typed_text_stays_text():
    assert "<img" not in message(BlockEditor('"<img src=x>"')) + message(BlockEditor("<img src=x>"))


@pytest.mark.parametrize(("text", "name"), [("a & b", "a"), (PAIR, "A")])
def test_lights_last_until_the_next_change(text, name):
    editor = editor_for(text)
    pictures = [editor.png()]
    for marks in ({"failed": [name]}, {"highlight": [name]}):
        editor.light(**marks)
        pictures.append(editor.png())
    assert len(set(pictures)) == 3
    editor.text += " "
    assert editor.png() == pictures[0]
    with pytest.raises(ValueError, match="nobody"):
        editor.light(["nobody"])


def test_a_model_too_large_to_draw_is_still_a_model():
    editor = StateEditor("\n".join(f"{i} -> {i + 1}: 1" for i in range(20)) + "\ndown: 20")
    assert editor.model.mttf() == pytest.approx(20)
    assert "limited to 16" in editor.picture.alt


@pytest.mark.parametrize("make", [BlockEditor, lambda: BlockEditor(faults=True), StateEditor])
def test_any_clicks_leave_a_text_that_is_read_and_drawn(make):
    editor, chance = make(), random.Random(1)
    for _ in range(40):
        control = chance.choice(list(editor.tools.values()))
        if editor.picture.spots and chance.random() < 0.3:
            editor.picture.press(chance.choice(editor.picture.spots)["name"])
        if hasattr(control, "click"):
            control.click()
        elif getattr(control, "options", None):
            control.index = chance.randrange(len(control.options))
        assert not editor.problem
        assert bool(editor.picture.spots) == bool(editor.text)


def test_a_button_keeps_a_value_that_only_another_value_uses():
    editor = use(StateEditor("A -> B: λ\ndown: B\nλ = 1/MTTF\nMTTF = 5000"), "@A", "start")
    assert editor.model.mttf() == pytest.approx(5000)


GATES = "top = (c & a) | (c & b)\nc = x | y"


@pytest.mark.parametrize(
    ("steps", "expected"),
    [
        (['@x"2', "parallel"], "top = (c & a) | (c & b)\nc = x | d | y"),
        (["@x", "series"], "top = (c & a) | (c & b)\nc = (x & d) | y"),
        (["@x", "remove"], "top = (y & a) | (y & b)"),
        (["@x", "wider", "remove"], "top = a | (c & b)\nc = x | y"),
        (["@x", ("group", "series")], "top = (c & a) | (c & b)\nc = x & y"),
        (["@x", "wider", ("name", "feed")], "top = (feed & a) | (feed & b)\nfeed = x | y"),
        (["@x", ("name", "c")], GATES),
    ],
)
def test_a_named_group_is_edited_wherever_it_is_used(steps, expected):
    assert use(rk.explore(GATES).editor, *steps).text == expected


def test_an_edit_keeps_optional_parameters():
    life = "Weibull(2, 500, location = 50)"
    editor = BlockEditor(f"standby(a, b, c, needed = 2)\na, b, c = {life}")
    assert editor.tools["group"].label == "standby"
    use(editor, "@c", "parallel")
    assert editor.text.startswith("standby(a, b, c, d, needed = 2)")
    assert editor.text.count(life) == 4
