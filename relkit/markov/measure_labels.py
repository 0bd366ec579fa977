"""What a page calls a chain's measures and states."""

from relkit._base.language import Text, later

_MEASURES = [
    *(later("reliability"), later("unreliability"), later("availability"), later("unavailability")),
]
_BY_NAME = {str(measure): measure for measure in _MEASURES}


def measure_name(measure: str) -> str:
    """To be ``shown``. The name of a method, such as steady_availability, stays as it is."""
    return _BY_NAME.get(measure, measure)


def as_label(state: object) -> str:
    """Like ``str``, but a name that follows the language goes on doing so."""
    return state if isinstance(state, Text) else str(state)
