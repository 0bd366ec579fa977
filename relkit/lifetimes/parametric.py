"""What the named families share: checked parameters, equality and a readable form."""

from collections.abc import Callable
from typing import Any

from relkit._base.forms import Answer, Expression, Value, as_expression, is_symbolic
from relkit._base.language import language, shown
from relkit._base.typography.notation import short
from relkit.lifetimes.base import Call, Change, Lifetime
from relkit.lifetimes.family_labels import in_words


class Parametric(Lifetime):
    """A lifetime that is fixed by a few named numbers or symbols."""

    def __init__(self, **parameters: tuple[Callable[[str, Any], Value], Value]) -> None:
        checked = {
            name: check(in_words(name), value) for name, (check, value) in parameters.items()
        }
        symbolic = is_symbolic(*checked.values())
        if symbolic:
            checked = {name: as_expression(value) for name, value in checked.items()}
        vars(self).update(checked, _parameters=checked, _has_symbols=symbolic)

    _parameters: dict[str, Value]
    _has_symbols: bool

    @property
    def parameters(self) -> dict[str, Answer]:
        """The parameters by name.

        >>> rk.Weibull(2, 1000).parameters
        {'shape': 2.0, 'scale': 1000.0}
        """
        return dict(self._parameters)

    @property
    def call(self) -> Call | None:
        return Call(type(self).__name__, named=self.parameters)

    def with_parameters(self, change: Change, unit: str = "") -> Lifetime:
        values = {name: change(name, value, unit) for name, value in self._parameters.items()}
        if all(values[name] is value for name, value in self._parameters.items()):
            return self
        family: Any = type(self)
        return family(**values)  # type: ignore[no-any-return]

    @property
    def _is_symbolic(self) -> bool:
        return self._has_symbols

    @property
    def _expressions(self) -> list[Expression]:
        return [as_expression(value) for value in self._parameters.values()]

    def __setattr__(self, name: str, value: object) -> None:
        # Systems keep what they have worked out, so a changed life would give stale answers.
        raise AttributeError(f"A lifetime cannot be changed. Make a new one with this {name}.")

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and other._parameters == self._parameters

    def __hash__(self) -> int:
        return hash((type(self), *self._parameters.values()))

    @property
    def in_a_table(self) -> str:
        """The repr is Python, and so cannot have a decimal comma."""
        family = shown(in_words(type(self).__name__))
        words = (shown(in_words(k) + " = " + short(v)) for k, v in self._parameters.items())
        return repr(self) if language() == "en" else f"{family}({'; '.join(words)})"

    def __repr__(self) -> str:
        listed = ", ".join(f"{name}={short(value)}" for name, value in self._parameters.items())
        return f"{type(self).__name__}({listed})"
