import itertools
import math

import pytest

import relkit as rk
from relkit._base.language import using
from relkit.parsing.model_text import TextError
from tests.helpers import close

LINES = ["overheats = cooling & alarm", "cooling = pump | valve", "alarm = sensor | horn"]
TEXT = "\n".join(LINES)
RISKS = {"pump": 0.1, "valve": 0.2, "sensor": 0.3, "horn": 0.4}


@pytest.mark.parametrize("lines", list(itertools.permutations(LINES)))
def test_lines_come_in_any_order(lines):
    tree = rk.fault_tree("\n   ".join(["pump = 0.1", *lines]), RISKS)
    assert tree.unreliability() == close(0.28 * 0.58)
    assert tree.text(values=False) == TEXT


def test_names_outlast_new_values_and_the_other_notation():
    tree = rk.fault_tree(TEXT).subs(RISKS)
    assert tree.text(values=False) == TEXT
    assert rk.blocks(tree.text(faults=False)).text(faults=True, values=False) == TEXT


@pytest.mark.parametrize("language", ["en", "pt"])
def test_a_group_used_twice_is_one_group(language):
    text = '("the supply" & a) | ("the supply" & b)\n"the supply" = 2 of (x, y, z)'
    system = rk.blocks(text, dict.fromkeys("abxyz", 0.9))
    with using(language):
        copy = rk.blocks(system.text())
    assert copy.reliability() == close(0.972 * 0.99)
    assert copy.text(values=False) == text


@pytest.mark.parametrize(
    "gate", ["b e c", "b ou c", "b|c|d", "(b) AND c", "2 de (b; c; d)", "reserva(b, c, chave=0,1)"]
)
def test_what_joins_names_is_a_gate(gate):
    assert rk.blocks(f"a & g\ng = {gate}").reliability() == rk.blocks(f"a & ({gate})").reliability()


@pytest.mark.parametrize(
    ("value", "expected"),
    [("e^(-t)", 1 / math.e), ("1 e^-t", 1 / math.e), ("|-0.5|", 0.5), ("2|0.1-0.3|", 0.4)],
)
def test_anything_else_is_a_value(value, expected):
    assert rk.blocks(f"a\na = {value}").reliability(1) == close(expected)


def test_joined_models_may_use_a_name_differently():
    parts = [rk.blocks(text) for text in ("g = a | b", "g = c | d", "g")]
    whole = rk.series(parts)
    assert rk.blocks(whole.text()).reliability() == whole.reliability()


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("x = a | y\ny = b & x", 2, "itself: x → y → x"),
        ("top = a | b\nx = x & c", 2, "itself: x → x"),
        ("x = a | b\ny = c & d", 2, "two tops"),
        ("a & colling\ncooling = c | d", 2, "two tops"),
        ("x = a | b\n\nx = c & d", 3, "defined already, on line 1"),
        ("x = a | y\ny = 0.1\ny = b & c", 2, "takes no value"),
        ("x = a | y\ny = b & c\na = y", 3, "a value cannot use it"),
        ("x, y = a | b", 1, "just one name"),
        ("x = a & y\ny = b | c |", 2, "ends where"),
        ("x = a & y\ny = main pump | b | c", 2, "quotation marks"),
    ],
)
def test_an_error_gives_its_line(text, line, cause):
    with pytest.raises(TextError, match=cause) as caught:
        rk.fault_tree(text)
    assert caught.value.line == line


def test_a_gate_takes_no_value_from_the_second_argument():
    with pytest.raises(TextError, match=r"Line 2.*takes no value"):
        rk.fault_tree(TEXT, {"cooling": 0.1})


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(("n", "line"), [(1000, "g{0}=a|g{1}"), (28, "g{0}=g{1}&g{1}&g{1}")])
def test_deep_or_multiplying_gates_are_refused(n, line, order):
    with pytest.raises(TextError, match="written out"):
        rk.fault_tree("\n".join(line.format(i, i + 1) for i in range(n)[::order]))


def test_an_exercise_marks_named_gates_by_their_structure():
    part = rk.practice.Diagram("Draw it.", "(pump | valve) & (sensor | horn)", faults=True)
    assert part.mark(TEXT, {}).status == "right"
    assert part.mark(TEXT.replace("&", "|"), {}).status == "wrong"
    assert part.mark("pump = Pump | valve\nx = pump & (sensor | horn)", {}).status == "right"


def test_an_exercise_marks_how_many_a_standby_needs():
    part = rk.practice.Diagram("Draw it.", "standby(a, b, c, needed=2)\na, b, c = Exponential(1)")
    assert part.mark("standby(a, b, c, needed = 2)", {}).status == "right"
    assert part.mark("standby(a, b, c)", {}).status == "wrong"
