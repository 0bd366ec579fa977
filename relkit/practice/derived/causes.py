"""What to ask a student whose number a derived slip gives. It is a guess, so it is a question."""

from typing import NamedTuple

from relkit._base.language import later

# From the likeliest to the least likely: when two give the same number, the first is named.
QUESTIONS = {
    "another part's quantity": later("Is that what part ({part}) asks for? Read this one again."),
    "carried": later("Did a slip creep into the step that part ({part}) also needs? {cause}"),
    "another measure": later("Is that {found}? The question asks for {wanted}."),
    "k off by one": later("Did you count one too many, or one too few, of the units needed?"),
    "series for parallel": later("Did you treat a parallel group as if it were in series?"),
    "parallel for series": later("Did you treat units in series as if they were in parallel?"),
    "parallel for standby": later("Did you treat a waiting spare as if it ran from the start?"),
    "standby for parallel": later("Did you treat units that all run as if some were waiting?"),
    "wrong level": later("Did you swap series and parallel, or put the spares at the wrong level?"),
    "exactly k": later("Did you count exactly k working, and leave out the cases with more?"),
    "shared unit counted twice": later("Did you treat branches that share a unit as independent?"),
    "added probabilities": later("Did you add the chances of events that can happen together?"),
    "added the lives": later("Did you add mean times where it is the rates that add?"),
    "stage left out": later("Did you leave out a unit or a stage?"),
    "one unit only": later("Is that the figure for just one part of the system?"),
    "repair ignored": later("Did you leave out the repairs?"),
    "λ for 2λ": later("Is a rate too low? With several units at work, their rates add."),
    "arrow left out": later("Did you leave out an arrow of the state diagram?"),
    "equal rates": later("Did you give several arrows one rate? It depends on the state."),
    "up and down mixed up": later("Did you count a down state as up, or an up state as down?"),
    "effect ignored": later("Did you leave out one of the ways to fail that the story gives?"),
    "stopped early": later("Did you stop at a value on the way? There is more to do after it."),
    "lost minus sign": later("Did you lose a minus sign, or add where you should subtract?"),
    "inverted ratio": later("Is a ratio upside down, such as a rate in place of a mean time?"),
    "log10 for ln": later("Did you use the base-10 logarithm where ln is needed?"),
    "F for R": later("Did you use a probability where its complement is needed, or lose a “1 −”?"),
    "λt for F": later(
        "Did you use λt, or H, as the probability of failure? That is only a shortcut."
    ),
    "years for hours": later("Are all your times and rates in the same unit?"),
    "lost factor": later("Did you lose a factor or a divisor?"),
    "term left out": later("Did you leave out a term of a sum?"),
    "power left out": later("Did you leave out a power or a root, or multiply by it instead?"),
    "function left out": later("Did you skip a function, such as exp, ln or a table look-up?"),
    "wrong operation": later("Did you mix up two operations, such as adding and multiplying?"),
    "count off by one": later("Is one of your counts off by one?"),
    "unweighted": later("Did you add or average the cases without their weights?"),
    "averaged": later("Did you take an average where the values must be combined otherwise?"),
    "median for mean": later("Did you mix up the median and the mean?"),
    "given copied": later("Is that a number from the statement? There is more to do with it."),
    "earlier value": later("Is that a value from an earlier part? This one asks for another."),
    "rounded down": later("Did you round the wrong way?"),
    "factor of 2": later("Is there a factor of 2 too many, or too few?"),
    "power of ten": later("Has a decimal point or a power of ten slipped?"),
    "rate counted twice": later("Is a rate too high? Count only the units that can make the move."),
    "extra unit": later("Did you count one unit too many?"),
    "wrong given": later("Did you put one of the given numbers in the place of another?"),
    "rounded early": later("Did you round on the way? Keep more digits, and round at the end."),
}
RANKS = {name: rank for rank, name in enumerate(QUESTIONS)}


class Slip(NamedTuple):
    """``fields`` fill its question. They are translated too, when it is asked."""

    cause: str
    value: float
    fields: tuple[tuple[str, str], ...] = ()
    name: str = ""
