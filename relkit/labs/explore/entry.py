"""``rk.explore``: the right lab for whatever it is given."""

from collections.abc import Mapping
from typing import Any

from relkit._base import checks
from relkit.labs.explore.model_lab import ModelExplorer
from relkit.labs.explore.subjects import FunctionSubject, ModelSubject, as_model


def explore(
    model: Any,
    /,
    ranges: Mapping[Any, Any] | None = None,
    *,
    until: float | None = None,
    unit: str = "h",
    **start: Any,
) -> Any:
    """A lab with a slider for each symbol and number of a model.

    The model is a lifetime, a system, a chain, a catalogue formula, a function that returns a
    model, or a model's text. ``ranges`` gives some sliders their ``(low, high)``, and keyword
    arguments say where they start. ``until`` ends the time axis, and ``unit`` labels it.

    >>> lab = rk.explore(rk.parallel([rk.Exponential(lam)] * 2), {lam: (0.001, 0.1)})
    >>> lab.set(lam=0.02)
    >>> round(lab.model.mttf())
    75
    """
    ranges = {} if ranges is None else ranges
    if not isinstance(ranges, Mapping):
        raise TypeError(f'Give the ranges by name, as in {{"rate": (0.001, 0.1)}}, got {ranges!r}.')
    until = None if until is None else checks.positive_float("until", until)
    if isinstance(model, str):
        from relkit.labs.explore.text_lab import TextExplorer

        return TextExplorer(model, ranges, start, until, unit)
    if hasattr(model, "solve_for"):
        from relkit.labs.explore.formula_lab import FormulaExplorer

        if unit != "h":
            raise ValueError("A formula works in any unit, and shows none. Leave out unit=.")
        return FormulaExplorer(model, {**({"t": (0, until)} if until else {}), **ranges}, start)
    if (found := as_model(model)) is not None:
        return ModelExplorer(ModelSubject(found), ranges, start, until, unit)
    if callable(model) and not hasattr(model, "free_symbols"):
        return ModelExplorer(FunctionSubject(model), ranges, start, until, unit)
    raise TypeError(
        "rk.explore takes a lifetime, a system, a chain, a formula, a function that returns a "
        f"model, or a model's text, got {model!r}. For an expression in t, use rk.lifetime."
    )
