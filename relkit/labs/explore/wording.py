"""Words for the sliders that relkit names itself. A name that the user chose is never changed."""

from relkit._base.language import later

_WORDS = {
    "R_failed": later("R if it has failed"),
    "R_works": later("R if it works"),
    "age": later("age"),
    "at_risk": later("units at risk"),
    "confidence": later("confidence"),
    "dormant_rate": later("dormant rate"),
    "duration": later("duration"),
    "failure_cost": later("cost of a failure"),
    "high": later("upper end"),
    "likelihoods": later("likelihood"),
    "load": later("added load"),
    "loc": later("location"),
    "location": later("location"),
    "low": later("lower end"),
    "mean": later("mean"),
    "planned_cost": later("planned cost"),
    "priors": later("prior probability"),
    "rate": later("rate"),
    "rate_out": later("rate out"),
    "rates": later("rate"),
    "rates_in": later("rate in"),
    "repair_rate": later("repair rate"),
    "scale": later("scale"),
    "sd": later("standard deviation"),
    "shape": later("shape"),
    "start": later("starting time"),
    "switch_failure": later("switch failure"),
    "times": later("time"),
    "values": later("value"),
}


def of_parameter(parameter: str, owner: str = "", of_repair: bool = False) -> str | None:
    """``owner`` is the unit or the arrow that has it, or its place in a list."""
    words = _WORDS.get(parameter)
    if of_repair and parameter == "rate":
        words = _WORDS["repair_rate"]
    elif of_repair:
        words = later("{parameter} of the repair", parameter=words or parameter)
    if words is None or not owner:
        return words
    return words + (f" {owner}" if owner.replace(" ", "").isdigit() else f" ({owner})")
