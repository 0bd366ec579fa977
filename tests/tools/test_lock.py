"""The lock and the lower bounds, without a network. .ci/run resolves and installs them too."""

import importlib.util
import tomllib

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.helpers import ROOT

_spec = importlib.util.spec_from_file_location("lock", ROOT / ".ci" / "lock.py")
lock = importlib.util.module_from_spec(_spec)
_spec.loader.exec_module(lock)

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
LOCK = lock.LOCK.read_text(encoding="utf-8")


def test_every_requirement_has_a_pin_that_meets_it_everywhere():
    needs = [
        Requirement(n) for n in PROJECT["dependencies"] + PROJECT["optional-dependencies"]["dev"]
    ]
    for target in lock.TARGETS:
        pins = lock.pins_for(target, LOCK)
        for need in needs:
            assert pins[canonicalize_name(need.name)] in need.specifier, (target, need)


def test_merged_markers_give_each_target_its_own_versions_and_only_those():
    solutions = {
        target: {"same": "1", "odd": str(index % 3)} for index, target in enumerate(lock.TARGETS)
    }
    merged = lock.merge(solutions)
    assert "\nsame==1\n" in merged
    for target, pins in solutions.items():
        applying = [lock.pins_for(target, line) for line in merged.splitlines()]
        assert [found for found in applying if found] == [{"odd": pins["odd"]}, {"same": "1"}]


def test_a_release_candidate_gets_the_pins_of_its_release():
    final, early = (lock.Target(lock.LINUX, python) for python in ("3.15.0", "3.15.0rc1"))
    assert lock.pins_for(early, LOCK) == lock.pins_for(final, LOCK)


def test_the_check_names_a_package_that_is_not_pinned(monkeypatch):
    monkeypatch.setattr(lock, "solve", lambda *_: {"old": "1", "new": "2"})
    with pytest.raises(lock.Unresolved, match="new not pinned"):
        lock.check(lock.TARGETS[0], "old==1")


def test_no_lower_bound_is_above_colabs_version():
    lines = (ROOT / ".ci" / "colab.txt").read_text(encoding="utf-8").splitlines()
    colab = lock.pins_for(
        lock.TARGETS[0], "\n".join(line.split(" ")[0] for line in lines if "==" in line)
    )
    shared = [n for n in map(Requirement, PROJECT["dependencies"]) if n.name in colab]
    assert shared
    assert [str(need) for need in shared if colab[need.name] not in need.specifier] == []


@pytest.mark.parametrize("package", ["numpy", "scipy", "sympy", "matplotlib"])
def test_every_locked_version_of_the_mathematics_is_run(package):
    run = [lock.Target(lock.LINUX, python) for python in lock.RUN]
    locked, tried = ({lock.pins_for(t, LOCK)[package] for t in ts} for ts in (lock.TARGETS, run))
    assert locked == tried
