"""The two editions are in step, and the checks that say so can fail."""

import ast
import string
from copy import deepcopy

import nbformat
import pytest
from babel.messages.catalog import Message
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

import relkit as rk
from relkit._base.language import later, shown, tr, using
from relkit._base.typography.commas import with_commas
from tests.helpers import ROOT
from tools.translation import messages, notebooks, pages
from tools.translation.compare import fingerprint


def calls():
    for path in [ROOT / "run.py", *(ROOT / "relkit").rglob("*.py")]:
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") in messages.KEYWORDS:
                yield f"{path.name}:{node.lineno}", node


def fields(template):
    return {name for _, name, *_ in string.Formatter().parse(template)} - {"n", None}


def test_each_template_is_whole_is_extracted_and_is_given_just_its_named_fields():
    ids = [m.id for catalogue in messages.templates().values() for m in catalogue]
    extracted = {id if isinstance(id, str) else id[1] for id in ids}
    for where, call in calls():
        template = call.args[call.func.id == "tr_n"]
        assert not isinstance(template, ast.JoinedStr | ast.BinOp | ast.IfExp), where
        if isinstance(template, ast.Constant):
            assert template.value in extracted, where  # Babel can miss a call inside another
            if (given := {keyword.arg for keyword in call.keywords}) and None not in given:
                with using("pt"):
                    local = tr(template.value)
                assert fields(template.value) == fields(local) == given - {"n"}, where


def test_every_message_is_translated():
    assert list(messages.faults()) == []


def test_every_notebook_and_page_is_in_step():
    assert [fault for pair in notebooks.pairs() for fault in notebooks.faults(*pair)] == []
    assert [fault for pair in pages.PAIRS for fault in pages.faults(*pair)] == []


@pytest.mark.parametrize(
    ("local", "flags", "fault"),
    [
        ("Com {n} bombas, $R = 0{{,}}9^n$ por 20 h.", [], ""),
        ("", [], "no translation"),
        ("Com {n} bombas, $R = 0{{,}}9^n$ por 20 h.", ["fuzzy"], "English has changed"),
        ("Com {k} bombas, $R = 0{{,}}9^n$ por 20 h.", [], "fields"),
        ("Com {n} bombas, $F = 0{{,}}9^n$ por 20 h.", [], "formulas"),
        ("Com {n} bombas, $R = 0{{,}}9^n$ por 30 h.", [], "numbers"),
    ],
)
def test_a_wrong_message_is_caught(local, flags, fault):
    message = Message("With {n} pumps, $R = 0.9^n$ for 20 h.", local, flags=flags)
    found = " ".join(messages.faults_in(message))
    assert fault in found and bool(found) == bool(fault)


PROSE = new_markdown_cell("One pump has $R = 0.95$.")
CODE = new_code_cell('rk.exercise("one-pump"), rk.Component("pump", 0.95)')


@pytest.mark.parametrize(
    ("original", "local", "fault"),
    [
        (PROSE, "Uma bomba tem $R = 0{,}95$.", ""),
        (PROSE, "Uma bomba tem $R = 0.95$.", "decimal point"),
        (PROSE, PROSE.source, "no translation"),
        (PROSE, "Uma bomba tem $R = 0{,}59$.", "formulas"),
        (CODE, 'rk.exercise("one-pump"), rk.Component("bomba", 0.95)  # nova', ""),
        (CODE, 'rk.exercise("one-pump"), rk.Component("bomba", 0.9)', "more than its labels"),
        (CODE, 'rk.exercise("aircraft"), rk.Component("bomba", 0.95)', "more than its labels"),
    ],
)
def test_a_wrong_cell_is_caught(original, local, fault):
    cell = deepcopy(original)
    cell.source, cell.metadata["english"] = local, fingerprint(original.source)
    found = " ".join(notebooks.cell_faults(original, cell))
    assert fault in found and bool(found) == bool(fault)


def test_a_cell_whose_english_has_changed_is_caught():
    cell = new_markdown_cell("Uma bomba tem $R = 0{,}95$.")
    cell.metadata["english"] = fingerprint("One valve has $R = 0.95$.")
    (fault,) = notebooks.cell_faults(PROSE, cell)
    assert "the English has changed" in fault and PROSE.source in fault


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (b'msgstr "Di\nca"', "a.po:2: put"),
        (b'msgstr "Dica', "a.po:2: put"),
        (b'msgstr "\xe9"', "UTF-8"),
    ],
)
def test_a_damaged_catalogue_is_refused_and_left_as_it_is(line, cause, tmp_path, monkeypatch):
    (path := tmp_path / "a.po").write_bytes(content := b'msgid "Hint"\n' + line)
    monkeypatch.setattr(messages, "FOLDER", tmp_path)
    monkeypatch.setattr(messages, "templates", dict)
    with pytest.raises(ValueError, match=cause):
        messages.update()
    assert path.read_bytes() == content


def test_a_translation_with_a_wrong_field_falls_back_to_english(tmp_path, monkeypatch):
    (tmp_path / "pt").mkdir()
    (tmp_path / "pt/a.po").write_bytes(b'\xef\xbb\xbfmsgid "Belt {belt}"\r\nmsgstr "{correia}"\r\n')
    monkeypatch.setattr("relkit._base.language.CATALOGUES", tmp_path)
    with using("pt"), pytest.warns(UserWarning, match="correia"):
        assert tr("Belt {belt}", belt=0.5) == "Belt 0,5"


def test_a_cell_that_a_teacher_added_is_kept(tmp_path):
    added = new_markdown_cell("Uma nota minha.")
    for name, cells in [("en", [PROSE]), ("pt", [added])]:
        nbformat.write(new_notebook(cells=cells), tmp_path / name)
    notebooks.update(tmp_path / "en", tmp_path / "pt")
    assert [c.source for c in nbformat.read(tmp_path / "pt", 4).cells] == [
        added.source,
        PROSE.source,
    ]


@pytest.mark.parametrize(
    ("english", "local"),
    [
        ("R = 0.95, and 1.5e-3.", "R = 0,95, and 1,5e-3."),
        ("(0.9, 0.8) and (1, 2)", "(0,9; 0,8) and (1, 2)"),
        ("R$ 1.500,00 na seção 3.2: 0.5", "R$ 1.500,00 na seção 3.2: 0,5"),
        ("P1.2 in 3.11.7, `x = 0.5`", "P1.2 in 3.11.7, `x = 0.5`"),
    ],
)
def test_decimal_commas(english, local):
    assert with_commas(english) == local


def test_a_key_stays_english_and_a_users_text_stays_as_typed():
    with using("pt"):
        key = later("Read as {value}.", value=0.5)
        assert key == "Read as 0.5." and "0,5" in shown(key) and "Read" not in shown(key)
        assert "v1.5" in tr("Read as {value}.", value="v1.5") and shown("Hint") == "Hint"
    with pytest.raises(ValueError, match="English"):
        rk.set_language("xx")


def test_own_text_keeps_its_comma_inside_an_f_string():
    with using("pt"):
        assert f"R = {rk.text('0.8')}" == "R = 0,8"
