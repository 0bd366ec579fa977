"""Published data sets."""

from relkit._base import checks
from relkit._base.language import later
from relkit.estimation.data import LifeData

_BALL_BEARINGS = """17.88 28.92 33.00 41.52 42.12 45.60 48.48 51.84 51.96 54.12 55.56 67.80 68.64
68.64 68.88 84.12 93.12 98.64 105.12 105.84 127.92 128.04 173.40"""

_SETS: dict[str, tuple[list[float], list[float], str]] = {
    "ball-bearings": (
        [float(life) for life in _BALL_BEARINGS.split()],
        [],
        later("Millions of revolutions. Lieblein & Zelen (1956), as given in the R package conf."),
    ),
    "nist": (
        [54, 187, 216, 240, 244, 335, 361, 373, 375, 386],
        [500] * 10,
        later("Hours. NIST/SEMATECH e-Handbook of Statistical Methods, section 8.4.1.3."),
    ),
}


def example_data(name: str) -> LifeData:
    """The published data "ball-bearings" or "nist", with its source in ``notes``.

    >>> len(rk.example_data("ball-bearings"))
    23
    """
    if name not in _SETS:
        raise checks.unknown("data set", name, _SETS)
    failures, suspensions, credit = _SETS[name]
    return LifeData(failures, suspensions, [credit])
