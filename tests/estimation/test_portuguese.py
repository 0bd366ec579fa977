"""Results, in Portuguese."""

import sympy
from IPython.core.interactiveshell import InteractiveShell

import relkit as rk
from relkit._base.language import using


def test_results_are_portuguese_and_their_keys_english():
    data = rk.example_data("nist")
    with using("pt"):
        assert "forma = 1,7208 (limites de 90 %: 1,015 a 2,673)" in repr(rk.fit(data))
        assert "encerrado por tempo: 20 graus" in repr(estimate := rk.failure_rate(data))
        assert estimate.method.startswith("chi-square")
        assert "Exponencial" in repr(fits := rk.compare_fits(data))
        assert "Exponential" in fits["family"]
        assert "em risco" in repr(steps := rk.kaplan_meier(data))
        assert steps["at risk"][0] == 20
        chain = rk.MarkovChain.from_system(rk.blocks("a\na = Exponential(0.5)"))
        assert repr(chain.equations()).endswith("0,5 P1")
        assert "em falha" in repr(chain.state_table())
        assert chain.state_table()["system"] == ["up", "down"]
        assert "falha de a" in repr(effects := chain.sensitivity("mttf"))
        assert list(effects.effects) == ["failure of a"]


def test_a_notebook_typesets_sympy_with_the_readers_decimal_sign():
    def typeset():
        return shell.display_formatter.format(sympy.Matrix([1.5]))[0]["text/latex"]

    shell = InteractiveShell.instance()
    try:
        english = typeset()
        with using("pt"):
            assert typeset() == english.replace("1.5", "1{,}5") != english
        assert typeset() == english
    finally:
        InteractiveShell.clear_instance()
