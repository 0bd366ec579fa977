import random

import matplotlib
import pytest
from matplotlib.figure import Figure

import relkit as rk
from relkit.figures.block_diagram import lay_out
from relkit.figures.network_layout import has_overlap
from relkit.figures.sketch import Sketch, unit_box
from tests.helpers import bridge_of, grid, random_system


def test_the_overlap_check_sees_overlaps():
    boxes = Sketch()
    boxes.place(unit_box("a", ["a"]), 0)
    assert not has_overlap(boxes)
    assert has_overlap(Sketch(boxes=boxes.boxes, wires=[(0.3 - 1j, 0.3 + 1j)]))
    assert has_overlap(Sketch(boxes=boxes.boxes * 2))


@pytest.mark.parametrize("seed", range(60))
def test_random_diagrams_have_no_overlap(seed):
    units = [rk.Component(name, 0.9) for name in ("a", "pump", "a long name")]
    system, _ = random_system(random.Random(seed), units, depth=2)
    assert not has_overlap(lay_out(system))


@pytest.mark.parametrize(
    "system",
    [
        bridge_of(*[0.9] * 5),
        grid(4, 0.9),
        rk.series([0.9] * 30),
        rk.standby([rk.Exponential(2.5e-5)] * 3),
        rk.k_of_n(2, rk.Component("$\\x_$ <b>", 0.9), rk.Component("w" * 99, 0.9), 0.9),
    ],
    ids=lambda system: system.kind,
)
def test_text_stays_inside_the_figure_and_clear_of_other_text(system):
    figure = rk.draw(system)
    assert isinstance(figure, Figure)
    figure.canvas.draw()
    texts = [text.get_window_extent() for text in figure.axes[0].texts]
    assert all(figure.bbox.contains(*corner) for box in texts for corner in box.corners())
    assert all(box.count_overlaps(texts) == 1 for box in texts)


def test_failed_and_lit_units_change_the_picture():
    bridge = bridge_of(*[0.9] * 5)
    options = [{}, {"failed": ["a"]}, {"highlight": ["a"]}, {"highlight": bridge.minimal_cuts()[0]}]
    assert len({rk.draw(bridge, **each).png() for each in options}) == 4
    with pytest.raises(ValueError, match="no unit named 'z'"):
        rk.draw(bridge, failed=["z"])


def test_event_tree_branches_add_up_to_the_reliability():
    texts = [x.get_text() for x in rk.figures.event_tree(bridge_of(*[0.9] * 5)).axes[0].texts]
    ups = [float(texts[i + 1]) for i, text in enumerate(texts) if text == "up"]
    assert sum(ups) == pytest.approx(0.97848)


def test_plot_draws_the_model_and_leaves_global_settings_alone():
    before = dict(matplotlib.rcParams)
    (axes,) = rk.plot(rk.Weibull(2, 10), "hazard", until=5, unit="day").axes
    assert axes.lines[0].get_xydata()[-1] == pytest.approx([5, 0.1])
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("Time t (day)", "Hazard h(t) (per day)")
    assert dict(matplotlib.rcParams) == before


@pytest.mark.parametrize("name", ["cooling", "W" * 16, "no cooling water reaches the furnace"])
def test_a_fault_tree_shows_each_gates_name_clear_of_the_rest(name):
    text = f'top = "{name}" & "{name} 2" & x\n"{name}" = a | b\n"{name} 2" = 1 of (x)\nx = c | d'
    figure = rk.figures.fault_tree(rk.fault_tree(text))
    figure.draw_without_rendering()
    labels = figure.axes[0].texts
    assert {"top", name, f"{name} 2", "x"} <= {" ".join(x.get_text().split()) for x in labels}
    boxes = [label.get_window_extent() for label in labels]
    assert all(box.count_overlaps(boxes) == 1 for box in boxes)
    assert all(figure.bbox.contains(*corner) for box in boxes for corner in box.corners())
