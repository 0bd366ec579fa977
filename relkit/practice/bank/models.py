"""Small Markov models that several sheets use."""

from relkit._base.forms import Value
from relkit.lifetimes.weibull import Exponential
from relkit.markov.chain import MarkovChain
from relkit.systems.component import Component


def repairable(name: str, failure: Value, repair: Value) -> Component:
    return Component(name, Exponential(failure), Exponential(repair))


def one_unit(failure: Value, repair: Value) -> MarkovChain:
    return MarkovChain({("up", "down"): failure, ("down", "up"): repair}, up=["up"])


def pair(
    first_failure: Value, second_failure: Value, repair: Value, both_down: Value
) -> MarkovChain:
    """Two equal units of which one is enough, with the rate of each of the four arrows."""
    failures = {("both up", "one up"): first_failure, ("one up", "none up"): second_failure}
    return MarkovChain(
        failures | {("one up", "both up"): repair, ("none up", "one up"): both_down},
        up=["both up", "one up"],
    )
