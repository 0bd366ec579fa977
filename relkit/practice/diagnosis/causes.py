"""What to ask a student whose number a derived slip gives. It is a guess, so it is a question."""

from typing import NamedTuple

from relkit._base.language import later

# From the likeliest to the least likely: when two give the same number, the first is named.
QUESTIONS = {
    later("another part's quantity"): later(
        "Is that what part ({part}) asks for? Read this one again."
    ),
    later("carried"): later(
        "Did a slip creep into the step that part ({part}) also needs? {cause}"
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
    later("equal rates"): later("Did you give several arrows one rate? It depends on the state."),
    later("up and down mixed up"): later(
        "Did you count a down state as up, or an up state as down?"
    ),
    later("effect ignored"): later(
        "Did you leave out one of the ways to fail that the story gives?"
    ),
    later("stopped early"): later(
        "Did you stop at a value on the way? There is more to do after it."
    ),
    later("lost minus sign"): later("Did you lose a minus sign, or add where you should subtract?"),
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
    later("lost factor"): later("Did you lose a factor or a divisor?"),
    later("term left out"): later("Did you leave out a term of a sum?"),
    later("power left out"): later(
        "Did you leave out a power or a root, or multiply by it instead?"
    ),
    later("function left out"): later(
        "Did you skip a function, such as exp, ln or a table look-up?"
    ),
    later("wrong operation"): later(
        "Did you mix up two operations, such as adding and multiplying?"
    ),
    later("count off by one"): later("Is one of your counts off by one?"),
    later("unweighted"): later("Did you add or average the cases without their weights?"),
    later("averaged"): later(
        "Did you take an average where the values must be combined otherwise?"
    ),
    later("median for mean"): later("Did you mix up the median and the mean?"),
    later("given copied"): later(
        "Is that a number from the statement? There is more to do with it."
    ),
    later("earlier value"): later(
        "Is that a value from an earlier part? This one asks for another."
    ),
    later("rounded down"): later("Did you round the wrong way?"),
    later("factor of 2"): later("Is there a factor of 2 too many, or too few?"),
    later("power of ten"): later("Has a decimal point or a power of ten slipped?"),
    later("rate counted twice"): later(
        "Is a rate too high? Count only the units that can make the move."
    ),
    later("extra unit"): later("Did you count one unit too many?"),
    later("wrong given"): later("Did you put one of the given numbers in the place of another?"),
    later("rounded early"): later(
        "Did you round on the way? Keep more digits, and round at the end."
    ),
}
RANKS = {name: rank for rank, name in enumerate(QUESTIONS)}
NAMES = {str(name): name for name in QUESTIONS}


class Slip(NamedTuple):
    """The ``value`` that a ``cause`` leads to.

    ``fields`` fill the cause's question, and ``name`` replaces its usual name.
    """

    cause: str
    value: float
    fields: tuple[tuple[str, str], ...] = ()
    name: str = ""
