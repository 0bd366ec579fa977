"""Front ends differ in which form of an output they pick, so each form must be complete."""

import pytest
from IPython.core.formatters import DisplayFormatter

import relkit as rk
from relkit._base.widgets import WIDGET_VIEW
from relkit.formulas._machinery.formula import Formula
from relkit.practice.form import Form

FORMULAS = [x for x in vars(rk.formulas).values() if isinstance(x, Formula)]


@pytest.mark.parametrize("formula", FORMULAS, ids=lambda formula: formula.name)
def test_every_form_of_a_formula_has_its_legend_and_assumptions(formula):
    for text in DisplayFormatter().format(formula)[0].values():
        assert all(words in text for words in [formula.assumptions, *formula.meanings.values()])


def test_the_text_of_a_lab_has_its_numbers():
    text = DisplayFormatter().format(rk.labs.Pumps())[0]["text/plain"]
    assert "0.142" in text and ": 3" in text


def test_every_form_of_an_exercise_has_its_words():
    outputs = Form(rk.exercise("conveyor", save=False))._outputs()
    for name, words in [("statement", "A conveyor needs"), ("answers", "MTTF")]:
        assert all(words in text for kind, text in outputs[name].items() if kind != WIDGET_VIEW)
