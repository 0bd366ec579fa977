import ast
import string

import pytest
from babel.messages.extract import extract_from_dir

import relkit as rk
from relkit._base import language
from tests.helpers import ROOT

KEYWORDS = {"tr": None, "tr_n": (1, 2), "later": None}


def templates():
    for _, _, message, *_ in extract_from_dir(ROOT / "relkit", keywords=KEYWORDS):
        yield from [message] if isinstance(message, str) else filter(None, message)


def calls():
    for path in (ROOT / "relkit").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("tr", "tr_n"):
                yield f"{path.name}:{node.lineno}", node


def test_babel_finds_the_page_text():
    assert "Read as {value}." in set(templates())


def test_each_template_is_whole_and_is_given_just_its_named_fields():
    for where, call in calls():
        assert not isinstance(call.args[0], ast.JoinedStr | ast.BinOp), where
        given = {keyword.arg for keyword in call.keywords}
        if isinstance(call.args[0], ast.Constant) and given and None not in given:
            text = call.args[call.func.id == "tr_n"].value
            fields = {name for _, name, *_ in string.Formatter().parse(text) if name is not None}
            assert fields - {"n"} == given - {"n"}, where


@pytest.fixture
def pig_latin(tmp_path, monkeypatch):
    (tmp_path / "la.po").write_text('msgid "Read as {value}."\nmsgstr "{value} eadray."\n')
    monkeypatch.setattr(language, "CATALOGUES", tmp_path)
    yield
    language._catalogue.cache_clear()


def test_a_catalogue_is_used_and_what_it_lacks_stays_english(pig_latin, monkeypatch):
    monkeypatch.setenv("RELKIT_LANGUAGE", "la_VA")
    verdict = rk.exercise("one-pump", save=False).check(0.0498)
    assert repr(verdict) == "✓ Right. 0.0498 eadray."
    monkeypatch.setenv("RELKIT_LANGUAGE", "xx")
    with pytest.raises(ValueError, match="only: en, la"):
        repr(verdict)
