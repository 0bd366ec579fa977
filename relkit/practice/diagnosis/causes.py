"""What to ask a student whose number a derived slip gives. It is likely, but never certain."""

from typing import NamedTuple

from relkit._base.language import later

QUESTIONS = {
    later("another part's quantity"): later(
        "Is that what part ({part}) asks for? Read this one again."
    ),
    later("carried"): later(
        "Did you start from a wrong result for part ({part})? The mistake “{mistake}” there "
        "leads to this number."
    ),
    later("another measure"): later("Is that {found}? The question asks for {wanted}."),
    later("k off by one"): later(
        "Did you count one too many, or one too few, of the units needed?"
    ),
    later("series for parallel"): later("Did you treat a parallel group as if it were in series?"),
    later("parallel for series"): later(
        "Did you treat units in series as if they were in parallel?"
    ),
    later("parallel for standby"): later(
        "Did you treat a waiting spare as if it ran from the start?"
    ),
    later("standby for parallel"): later(
        "Did you treat units that all run as if some were waiting?"
    ),
    later("wrong level"): later(
        "Did you swap series and parallel, or put the spares at the wrong level?"
    ),
    later("exactly k"): later(
        "Did you count exactly k working, and leave out the cases with more?"
    ),
    later("shared unit counted twice"): later(
        "Did you treat branches that share a unit as independent?"
    ),
    later("added probabilities"): later(
        "Did you add the chances of events that can happen together?"
    ),
    later("added the lives"): later("Did you add mean times where it is the rates that add?"),
    later("stage left out"): later("Did you leave out a unit or a stage?"),
    later("one unit only"): later("Is that the figure for just one part of the system?"),
    later("repair ignored"): later("Did you leave out the repairs?"),
    later("λ for 2λ"): later("Is a rate too low? With several units at work, their rates add."),
    later("arrow left out"): later("Did you leave out an arrow of the state diagram?"),
    later("up and down mixed up"): later(
        "Did you count a down state as up, or an up state as down?"
    ),
    later("cold for warm"): later("Did you take the spare as cold? It can fail while it waits."),
    later("switch ignored"): later("Did you take the switch-over as perfect? It can fail."),
    later("ideal standby"): later(
        "Did you take the spare as cold, and the switch-over as perfect?"
    ),
    later("stopped early"): later(
        "Did you stop at a value on the way? There is more to do after it."
    ),
    later("lost minus sign"): later("Did you lose a minus sign?"),
    later("inverted ratio"): later(
        "Is a ratio upside down, such as a rate in place of a mean time?"
    ),
    later("log10 for ln"): later("Did you use the base-10 logarithm where ln is needed?"),
    later("F for R"): later(
        "Did you use a probability where its complement is needed, or lose a “1 −”?"
    ),
    later("λt for F"): later(
        "Did you use λt, or H, as the probability of failure? That is only a shortcut."
    ),
    later("years for hours"): later("Are all your times and rates in the same unit?"),
    later("difference for ratio"): later(
        "Did you subtract two probabilities where one must be divided by the other?"
    ),
    later("unweighted"): later("Did you add or average the cases without their weights?"),
    later("rounded down"): later("Did you round the wrong way?"),
    later("rate counted twice"): later(
        "Is a rate too high? Count only the units that can make the move."
    ),
}
NAMES = {str(name): name for name in QUESTIONS}


class Slip(NamedTuple):
    """The ``value`` that a ``cause`` leads to.

    ``fields`` fill the cause's question, and ``name`` replaces its usual name.
    """

    cause: str
    value: float
    fields: tuple[tuple[str, str], ...] = ()
    name: str = ""
