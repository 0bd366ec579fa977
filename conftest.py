"""Set-up shared by the tests, the docstring examples and the notebooks."""

import os
import tempfile

import pytest
import sympy
from hypothesis import settings

import relkit as rk

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

# Set before any kernel starts, so that no test or notebook touches a student's progress.
_SCRATCH = tempfile.TemporaryDirectory()
os.environ["RELKIT_PROGRESS"] = f"{_SCRATCH.name}/progress.json"
os.environ["RELKIT_LANGUAGE"] = "en"

_SLOW_FOLDERS = ("notebooks", "exercises", "pt", "tests/browser", "tests/course", "tests/tools")


def pytest_addoption(parser):
    parser.addoption(
        "--quick",
        action="store_true",
        help="the first case of each test, and nothing that starts a kernel, a server or a browser",
    )


def pytest_ignore_collect(collection_path, config):
    is_slow = collection_path in [config.rootpath / folder for folder in _SLOW_FOLDERS]
    return True if is_slow and config.getoption("quick") else None


def pytest_collection_modifyitems(config, items):
    if config.getoption("quick"):
        firsts = {}
        for item in items:
            if not item.nodeid.startswith(_SLOW_FOLDERS):
                firsts.setdefault(item.nodeid.partition("[")[0], item)
        items[:] = firsts.values()


@pytest.fixture(autouse=True)
def _names_for_examples(doctest_namespace):
    """What the docstring examples may use without defining it (see docs/library.md)."""
    t, lam, mu = sympy.symbols("t lambda mu", positive=True)
    pump = rk.Exponential(0.02)
    a, b, c, d, e = (rk.Component(name, pump, repair=rk.Exponential(0.5)) for name in "abcde")
    bridge = rk.network([(1, 2, a), (1, 3, b), (2, 3, e), (2, 4, c), (3, 4, d)], source=1, sink=4)
    doctest_namespace.update(rk=rk, sympy=sympy, t=t, lam=lam, mu=mu, pump=pump, bridge=bridge)
    doctest_namespace.update(a=a, b=b, c=c, d=d, e=e)
