import io
import itertools
import random

import numpy as np
import pytest
from PIL import Image

import relkit as rk
from relkit.figures import marks
from relkit.figures.block_diagram import lay_out
from relkit.figures.live import LiveFigure
from relkit.figures.raster import PngWriter
from relkit.figures.routes import live_nodes
from relkit.figures.style import Picture


def pixels(png):
    return np.asarray(Image.open(io.BytesIO(png)).convert("RGBA"))


def live_units(system, failed):
    structure = lay_out(system).structure
    nodes = [structure.nodes[i] for i in live_nodes(structure, failed)]
    return {structure.units[node.unit].name for node in nodes if node.gate is None}


def test_a_click_fails_a_block_and_another_mends_it():
    lab = rk.labs.LiveDiagram()
    for name in "56":
        lab.image.press(name)
    assert lab.results["System"] == "DOWN" and "DOWN" in lab.image.alt
    lab.image.press("5")
    assert lab.results["System"] == "UP"
    assert [spot["name"] for spot in lab.image.spots if spot["pressed"]] == ["6"]
    with pytest.raises(ValueError, match="spot"):
        lab.image.press("7")


def test_a_spot_lies_over_its_block():
    lab = rk.labs.LiveDiagram(**{"3": True})
    picture = pixels(lab.image.value)
    for spot in lab.image.spots:
        left, top, width, height = spot["box"]
        y, x = (top + height / 2) * picture.shape[0], (left + width / 8) * picture.shape[1]
        is_pale_red = tuple(picture[int(y), int(x), :3]) == (0xF9, 0xDC, 0xC8)
        assert is_pale_red == (spot["name"] == "3")


def test_live_links_are_those_on_a_working_minimal_path():
    rng = random.Random(3)
    for _ in range(25):
        pairs = {(0, 1), (1, 5), *rng.sample(list(itertools.combinations(range(6), 2)), 7)}
        links = [(a, b, rk.Component(f"u{a}{b}", 0.9)) for a, b in sorted(pairs)]
        system = rk.network(links, 0, 5)
        failed = set(rng.sample(list(system.unit_names), 3))
        paths = [path for path in system.minimal_paths() if not path & failed]
        assert live_units(system, failed) == set().union(*paths)


def test_too_few_voters_and_waiting_spares_carry_no_route():
    a, b, c = (rk.Component(name, rk.Exponential(0.01)) for name in "abc")
    assert live_units(rk.k_of_n(2, a, b, c), {"a"}) == {"b", "c"}
    assert live_units(rk.parallel(rk.k_of_n(2, a, b), c), {"a"}) == {"c"}
    assert live_units(rk.standby(a, b, c), {"a"}) == {"b"}


def test_pillow_reads_back_each_frame_exactly():
    write, rng = PngWriter(), np.random.default_rng(1)
    frame = rng.integers(0, 256, (41, 17, 4), dtype=np.uint8)
    for row in (0, 20, 40):
        frame[row] //= 2
        np.testing.assert_array_equal(pixels(write(frame)), frame)


@pytest.mark.parametrize("angle", [0, 90, -30])
@pytest.mark.parametrize("text", ["Pump gj 0.25", r"$2\lambda_a+\mu^2$"])
def test_stamped_text_has_the_ink_of_matplotlibs_own(text, angle):
    plain, stamped = Picture("", 3, 2), Picture("", 3, 2)
    plain.sheet().text(1.5, 1, text, rotation=angle, ha="center", va="center", fontsize=12.5)
    sheet, live = stamped.sheet(), LiveFigure(stamped)
    for _ in range(2):
        with live.frame():
            marks.note(sheet, 1.5, 1, text, rotation=angle, parse_math=True, color="black")
    inks = [255.0 - pixels(png)[:, :, 0] for png in (plain.png(), live.png())]
    assert inks[1].sum() == pytest.approx(inks[0].sum(), rel=0.05)
    centres = [np.argwhere(ink >= 0).T @ ink.ravel() / ink.sum() for ink in inks]
    assert centres[1] == pytest.approx(centres[0], abs=1)


def test_a_sharper_frame_is_the_same_picture_and_leaves_no_trace():
    lab = rk.labs.TwoUnits()
    before = lab.image.value
    sharp = Image.open(io.BytesIO(lab.image.sharper(2)))
    assert sharp.size == (1980, 726)
    assert np.abs(np.asarray(sharp.reduce(2), float) - pixels(before)).mean() < 4
    lab.refresh()
    assert lab.image.value == before


def test_the_plain_picture_follows_until_a_browser_runs_the_script():
    lab = rk.labs.Pumps()
    lab.set(pumps=5)
    assert bytes(lab._plain.value) == lab.image.value
    lab.image._receive(None, {"event": "shown"}, [])
    lab.set(pumps=6)
    assert bytes(lab._plain.value) != lab.image.value
