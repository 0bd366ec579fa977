"""The limit on SymPy's work holds, in silence, wherever the stop lands."""

import gc
import sys
import weakref

import mpmath
import pytest
import sympy

from relkit._base.symbolic import integrals
from relkit._base.symbolic.effort import within_budget

ROUNDS = 5000


def nothing(*_):
    pass


class Finalized:
    def __del__(self):
        nothing()


def drop_an_object():
    Finalized()


def drop_a_generator():
    any(x for x in (1, 2))


def drop_a_watched_object():
    weakref.finalize(type("Watched", (), {})(), nothing)


def swallow_everything():
    try:  # noqa: SIM105
        nothing()
    except BaseException:
        pass


@pytest.fixture
def reports(monkeypatch):
    """What Python would print as "Exception ignored", with a busy collector."""
    found, thresholds = [], gc.get_threshold()
    monkeypatch.setattr(sys, "unraisablehook", lambda report: found.append(report.exc_type))
    gc.callbacks.append(nothing)
    gc.set_threshold(20)
    yield found
    gc.set_threshold(*thresholds)
    gc.callbacks.remove(nothing)


@pytest.mark.parametrize(
    "step",
    [
        drop_an_object,
        drop_a_generator,
        drop_a_watched_object,
        swallow_everything,
        lambda: gc.collect(0),
    ],
)
@pytest.mark.parametrize("limit", range(40, 47))  # so that it lands on each call in turn
def test_the_work_stops_wherever_the_limit_lands(reports, step, limit):
    done = []

    def work():
        for number in range(ROUNDS):
            step()
            done.append(number)
        return "finished"

    tracer = sys.gettrace()
    assert within_budget(work, limit) is None
    assert len(done) <= limit and reports == []
    assert sys.gettrace() is tracer and gc.isenabled()


def test_the_collector_uses_none_of_the_budget(reports):
    assert within_budget(lambda: len([[] for _ in range(ROUNDS)]), 5) == ROUNDS


def test_other_faults_in_finalizers_are_still_reported(reports):
    class Faulty:
        def __del__(self):
            raise KeyError

    assert within_budget(lambda: bool(Faulty()))
    assert reports == [KeyError]


def test_a_stop_leaves_the_precision_as_it_was():
    def work():
        mpmath.mp.prec = 500
        while True:
            nothing()

    before = mpmath.mp.prec
    assert within_budget(work, 1000) is None
    assert mpmath.mp.prec == before


def test_sympy_is_stopped_when_it_would_take_long(reports):
    t = sympy.Symbol("t", positive=True)
    hard = sympy.exp(-t) * sympy.erf(t) * sympy.log(1 + t**3)
    assert integrals.area_up_to(hard, t, t).has(sympy.Integral)
    assert reports == []
