import math
import random

import ipywidgets
import numpy as np
import pytest

import relkit as rk
from relkit.labs.controls import ends

NAMES = [name for name in rk.labs.__all__ if name[0].isupper() and name != "Lab"]
every = pytest.mark.parametrize("make", [getattr(rk.labs, name) for name in NAMES], ids=NAMES)
MOVABLE = (
    ipywidgets.IntSlider,
    ipywidgets.FloatSlider,
    ipywidgets.SelectionSlider,
    ipywidgets.Dropdown,
    ipywidgets.Checkbox,
)


def movable(lab):
    return {
        name: c
        for name, c in lab.controls.items()
        if isinstance(c, MOVABLE) and c.layout.display != "none"
    }


def assert_sound(lab):
    """There are numbers, and every graph has some of its data in view."""
    assert lab.results
    assert not any(isinstance(x, float) and math.isnan(x) for x in lab.results.values())
    for axes in lab.figure.axes:
        if axes.axison and axes.get_visible():
            shapes = [
                line.get_xydata() for line in axes.lines if line.get_transform() is axes.transData
            ]
            shapes += [path.vertices for group in axes.collections for path in group.get_paths()]
            x, y = np.concatenate(shapes).T
            (left, right), (low, high) = sorted(axes.get_xlim()), sorted(axes.get_ylim())
            assert ((left <= x) & (x <= right) & (low <= y) & (y <= high)).any(), lab.settings


@every
def test_every_control_changes_the_picture_between_its_ends(make):
    lab = make()
    start = {name: control.value for name, control in movable(lab).items()}
    for name, control in movable(lab).items():
        pictures = set()
        for end in ends(control):
            control.value = end  # as the browser does, through the widget's own callback
            assert_sound(lab)
            pictures.add(bytes(lab.image.value))
        # The decimal mark matters only to a file that is ambiguous: see the test of that.
        assert len(pictures) == 2 or name == "decimal", name
        lab.set(**start)


@every
def test_extreme_combinations_draw_something(make):
    lab, rng = make(), random.Random(1)
    for _ in range(20):
        with lab.paused():
            for control in movable(lab).values():
                control.value = rng.choice(
                    getattr(control, "_options_values", None) or ends(control)
                )
        lab.refresh()
        assert_sound(lab)


@every
def test_a_lab_holds_its_own_state_and_leaves_no_trace_of_old_frames(make):
    moved, untouched = make(), make()
    start = {name: control.value for name, control in movable(moved).items()}
    moved.set(**{name: ends(control)[1] for name, control in list(movable(moved).items())[:1]})
    untouched.refresh()
    moved.set(**start)
    assert moved.image.value == untouched.image.value


@every
def test_a_lab_is_also_a_still_picture(make):
    data, _ = make()._repr_mimebundle_()
    assert data["image/png"].startswith(b"\x89PNG")
    assert "application/vnd.jupyter.widget-view+json" in data


def test_bad_settings_name_the_cause():
    with pytest.raises(ValueError, match="runs from 1 to 8"):
        rk.labs.Pumps(pumps=9)
    with pytest.raises(ValueError, match="Did you mean 'pumps'"):
        rk.labs.Pumps(pump=2)


def test_unit_names_stay_text():
    lab = rk.labs.LiveDiagram(rk.series(rk.Component("<b>$x$", 0.9), 0.9))
    assert "&lt;b&gt;" in lab._readout.value


def test_own_data_explains_trouble_and_recovers():
    lab = rk.labs.OwnData(pasted="1,500\n2,250\n4,125")
    assert "Line 1" in lab._message.value and lab.results == {"Result": "no fit"}
    pictures = set()
    for mark, scale in [(",", 1), (".", 1000)]:
        lab.set(decimal=mark)
        assert 2 * scale < lab.results["scale"] < 4 * scale
        pictures.add(bytes(lab.image.value))
    assert len(pictures) == 2
    lab.set(pasted="from;to;count\n0;10;4\n10;30;6")
    assert lab.results["Mean life"] == 14
    lab.set(pasted="time\n5\n<img src=x>")
    assert "&lt;img" in lab._message.value


def test_the_workbench_follows_a_rate_after_a_move_that_kept_its_chain():
    lab = rk.labs.Workbench(plant="three in series", t=100)
    lab.set(t=200)
    assert lab.results["R(t)"] == pytest.approx(math.exp(-3 * 0.001 * 200))
    lab.set(unit="a", failure=0.004)
    assert lab.results["R(t)"] == pytest.approx(math.exp(-0.006 * 200))
