"""The words on a figure for things that Python names in English."""

from relkit._base.language import later

_WORDS = {
    str(word): word
    for word in (
        later("Exponential"),
        later("Lognormal"),
        later("Gamma"),
        later("Uniform"),
        later("Bathtub"),
        later("CompetingHazards"),
        later("MarkovChain"),
        later("series"),
        later("parallel"),
        later("k_of_n"),
        later("network"),
        later("reliability"),
        later("unreliability"),
        later("density"),
        later("hazard"),
        later("cumulative hazard"),
        later("availability"),
        later("unavailability"),
        later("shape"),
        later("scale"),
        later("rate"),
        later("mean"),
        later("sd"),
    )
}


def word_for(name: str) -> str:
    """A family, a kind of system, a measure or a parameter, ready to be ``shown``."""
    return _WORDS.get(name, name)
