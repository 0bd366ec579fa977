"""A fit stands for its distribution."""

import pytest

import relkit as rk

USES = {
    "series": lambda x: rk.series(x, x).mttf(),
    "k_of_n": lambda x: rk.k_of_n(2, [x] * 3).mttf(),
    "standby": lambda x: rk.standby(x, x).mttf(),
    "component": lambda x: rk.Component("a", x, x).steady_availability(),
    "blocks": lambda x: rk.blocks("a | b", {"a": x, "b": x}).mttf(),
    "fault_tree": lambda x: rk.fault_tree("a & b", {"a": x, "b": x}).mttf(),
    "arrow": lambda x: rk.MarkovChain({(0, 1): x}, up=[0]).reliability(20),
    "from_system": lambda x: rk.MarkovChain.from_system(x).reliability(20),
    "phases": lambda x: rk.PiecewiseHazard({0: rk.Exponential(0.1), 5: x}).mttf(),
    "causes": lambda x: rk.CompetingHazards(x, x).mttf(),
    "burn_in": lambda x: rk.burn_in(x, 5).mttf(),
    "replacement": lambda x: rk.best_replacement_age(x, 1, 10),
    "units_needed": lambda x: rk.units_needed(x, 0.99, t=20),
    "plot": lambda x: rk.plot(x).axes[0].lines[0].get_ydata().tolist(),
    "explore": lambda x: rk.explore(x).model,
}


@pytest.mark.parametrize("use", USES.values(), ids=USES)
def test_a_fit_is_accepted_wherever_a_life_is(use):
    fit = rk.fit([10, 20, 30, 45, 50])
    assert use(fit) == use(fit.distribution)
