import re

import pytest
from IPython.lib.pretty import pretty

from relkit import formulas as f
from relkit._base.language import shown, using

every = pytest.mark.parametrize("formula", [getattr(f, n) for n in f.__all__], ids=f.__all__)
ENGLISH = re.compile(r"\b(the|of|and|with|is|from|table|chapter|sold|out|up|works|failed|all)\b")


def numbers(text, point):
    found = re.findall(rf"\d+(?:[{point}]\d+)?", text.replace("{,}", ","))
    return [number.replace(",", ".") for number in found]


def page_of(formula, steps):
    """The legend, its source, whose equation numbers keep their points, and the steps."""
    legend, source = re.split("Source:|Fonte:", formula._repr_markdown_())
    return legend, source, steps._repr_latex_(), repr(steps)


@every
def test_a_formula_shows_the_same_numbers_in_portuguese_words(formula):
    steps = formula.steps(**formula.example)
    english = page_of(formula, steps)
    with using("pt"):
        legend, source, tex, plain = page_of(formula, steps)
    assert not re.search(r"\d\.\d", legend + tex + plain)
    assert not re.search(r"\d,\d", tex + "".join(re.findall(r"\$[^$]+\$", legend)))
    assert not ENGLISH.search(" ".join([legend, source, tex, plain]))
    assert set(numbers(legend, ",")) == set(numbers(english[0], "."))
    assert numbers(source, ".") == numbers(english[1], ".")
    assert [numbers(tex, ","), numbers(plain, ",")] == [numbers(x, ".") for x in english[2:]]


def test_lists_of_decimals_are_parted_by_semicolons():
    with using("pt"):
        steps = f.series_upper_bound.steps([0.9, 0.85])
        assert r"\min\left(0{,}9; 0{,}85\right)" in steps._repr_latex_()
        assert repr(steps).endswith(", com R = [0,9; 0,85], dá 0,85")
        assert "com R = 0,5; n = 5, dá" in repr(f.parallel_identical.steps(R=0.5, n=5))


def test_what_a_program_reads_stays_english():
    def read():
        formula, steps = f.birnbaum_importance, f.birnbaum_importance.steps(0.9, 0.5)
        return formula.title, formula.meanings, formula.latex, steps.latex, steps.text

    english = read()
    with using("pt"):
        assert read() == english
        assert r"\mathrm{funciona}" in pretty(f.birnbaum_importance)
        with pytest.raises(ValueError, match="k cannot be above n, got k = 4, n = 3") as refusal:
            f.k_of_n(k=4, n=3, R=0.9)
        assert shown(refusal.value.args[0]).startswith("k não pode")


def test_solve_for_explains_itself_in_portuguese():
    with using("pt"):
        count = f.parallel_identical.solve_for("n", R=0.75, R_s=0.999)
        assert "n = 4 dá 0,99609375" in pretty(count)
        with pytest.warns(UserWarning, match="Vários valores de p servem: 0,2; 0,8"):
            f.binomial_probability.solve_for("p", i=1, n=2, result=0.32)
