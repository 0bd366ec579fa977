import pytest
import sympy

import relkit as rk

UNITS = [rk.Component(name, rk.Exponential(0.01), rk.Exponential(0.1)) for name in "abcde"]
CHAINS = {
    "pair": rk.MarkovChain.from_system(rk.parallel(UNITS[:2])),
    "switch": rk.MarkovChain.from_system(
        rk.standby(UNITS[:3], dormant_rate=0.001, switch_failure=0.1)
    ),
    "eight": rk.MarkovChain.from_system(rk.k_of_n(2, UNITS[:3])),
    "sixteen": rk.MarkovChain.from_system(rk.k_of_n(2, UNITS[:4])),
    "odd names": rk.MarkovChain(
        {("$\\x_$", "a very long name indeed"): sympy.Symbol("lambda") / 2}, up=["$\\x_$"]
    ),
    "varying": rk.MarkovChain.from_system(
        rk.parallel([rk.Weibull(2, 5)] * 2), load_sharing={(1, 2): 1}
    ),
}


@pytest.mark.parametrize("name", CHAINS)
def test_every_state_and_move_has_a_label_that_touches_no_other(name):
    chain = CHAINS[name]
    figure = rk.draw(chain)
    figure.canvas.draw()
    texts = [text.get_window_extent() for text in figure.axes[0].texts]
    assert len(texts) == len(chain) + len(chain.process.rate_expressions(1)) + 1
    assert all(box.count_overlaps(texts) == 1 for box in texts)
    assert all(figure.bbox.contains(*corner) for box in texts for corner in box.corners())


def test_shading_shows_the_probabilities():
    texts = [text.get_text() for text in rk.draw(CHAINS["pair"], t=1e4).axes[0].texts]
    assert f"1\nall up\n{(10 / 11) ** 2:.3f}" in texts


def test_a_larger_chain_gets_its_matrix():
    figure = rk.draw(rk.MarkovChain.from_system(rk.parallel(UNITS), crews=1))
    assert [len(squares.get_paths()) for squares in figure.axes[0].collections] == [5 * 16, 31]
