"""A file that says what its codes mean is believed, or else the reader says that it could not."""

import pytest

import relkit as rk
from relkit.estimation.time_unit import time_unit
from tests.datafiles.helpers import USUAL, answers, read

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

REVERSED = "10;0\n20;0\n30;1"
PLACES = [
    'Time;"Status ({})"\n' + REVERSED,
    'Time;Status\nh;"{}"\n' + REVERSED,
    'ID;Time;Status\n-;h;"{}"\nA;10;0\nB;20;0\nC;30;1',
    '"{}"\nTime;Status\n' + REVERSED,
    "Time;Status\n" + REVERSED + '\n"Legenda: {}"',
]


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize(
    "legend", ["0=F, 1=S", "0=F 1=C", "0 = f; 1 = s", "0=F/1=S", "F=0, S=1", "0=failed"]
)
def test_a_legend_is_followed_wherever_it_stands(place, legend):
    assert read(place.format(legend)) == USUAL


@pytest.mark.parametrize("legend", ["1=S, 0=N", "1=T, 0=F", "1 = yes, 0 = no"])
def test_yes_and_no_are_not_taken_for_failure_and_suspension(legend):
    assert read(f"Time;Failed ({legend})\n10;1\n20;1\n30;0") == USUAL


@pytest.mark.parametrize(
    "text",
    [
        *(place.format("0 = broke, 1 = OK") for place in PLACES),
        "Failures are coded 0\nTime;Status\n" + REVERSED,
        "Falhas marcadas com 0\nTempo;Status\n" + REVERSED,
    ],
)
def test_a_legend_that_is_not_understood_is_named(text):
    with pytest.warns(UserWarning, match="was not understood") as caught:
        read(text)
    assert read(text, **answers(caught[0].message)[1]) == USUAL


def test_a_scaled_unit_under_the_header_is_no_unit_on_test():
    data = rk.read_life_data("Time,Failed\nx1000 km,0/1\n10,1\n20,1\n30,0")
    assert data.failures.tolist() == [10, 20] and time_unit(data.notes) == "x1000 km"


@pytest.mark.parametrize("names", ["A B C D", "P1 P2 P3 P4"])
def test_the_names_of_a_few_units_are_no_status(names):
    rows = (f"{name},{10 * i}" for i, name in enumerate(names.split(), start=1))
    assert read("\n".join(["Bulb,Hours", *rows])) == ([10, 20, 30, 40], [], [])
