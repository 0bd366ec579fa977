"""What a page calls the families of lives, and their parameters."""

from relkit._base.language import later

_WORDS = [
    *(later("Exponential"), later("Lognormal"), later("Gamma"), later("Uniform")),
    *(later("shape"), later("scale"), later("rate"), later("mean"), later("sd")),
    later("location"),
]
_BY_NAME = {str(word): word for word in _WORDS}


def in_words(name: str) -> str:
    """A class's or a parameter's name, to be ``shown``. Most are the same in every language."""
    return _BY_NAME.get(name, name)
