"""How far a fitted life lies from its data."""

import numpy as np
from sympy import Max, Rational, Sum

from relkit._base import checks
from relkit._base.forms import Array, Value
from relkit._base.language import later
from relkit.formulas._machinery.formula import Formula
from relkit.formulas._machinery.inputs import Bindings, Listed, amounts
from relkit.formulas._machinery.symbols import F_i, Greatest, i, k, listed, named

O_i, E_i = listed("O"), listed("E")

chi_square_statistic = Formula(
    later("Chi-square statistic"),
    named(r"\chi^2"),
    lambda: Sum((O_i[i] - E_i[i]) ** 2 / E_i[i], (i, 1, k)),
    lambda observed, expected: sum(
        (a - b) ** 2 / b for a, b in zip(observed, expected, strict=True)
    ),
    observed=amounts(O_i, later("units observed in class i"), [18, 22, 10], length=k),
    expected=Listed(
        E_i, later("units that the fit expects in it"), [20, 20, 10], checks.positive, k
    ),
    assumes=later(
        "Every unit is in one class, and each class expects at least 5. The degrees of freedom "
        "are k − 1, less one for each fitted parameter."
    ),
    source=later("chapter 08"),
)


_ABOVE = listed(r"\left(\frac{#}{n} - F_#\right)")
_BELOW = listed(r"\left(F_# - \frac{# - 1}{n}\right)")


class _AtFailures(Listed):
    """The fitted F at each failure, which sets the gaps to the top and the foot of each step."""

    def bind(self, value: list[Value]) -> Bindings:
        known = super().bind(value)
        steps = [(Rational(j, len(value)), x) for j, x in enumerate(known[self.symbol])]
        return known | {
            _ABOVE: [foot + Rational(1, len(value)) - x for foot, x in steps],
            _BELOW: [x - foot for foot, x in steps],
        }


def _largest_gap(F: Array) -> Array:
    gaps = [np.maximum((j + 1) / len(F) - x, x - j / len(F)) for j, x in enumerate(F)]
    return np.asarray(np.max(gaps, axis=0))


kolmogorov_smirnov_statistic = Formula(
    later("Kolmogorov–Smirnov statistic"),
    named("D"),
    lambda: Max(Greatest(_ABOVE[i]), Greatest(_BELOW[i])),
    _largest_gap,
    F=_AtFailures(
        F_i,
        later("fitted F at the ith of the n failures"),
        [0.1, 0.3, 0.4, 0.9],
        checks.probability,
    ),
    requires={
        later("F must be listed from the earliest failure to the latest"): lambda F: bool(
            np.all(np.diff(F, axis=0) >= 0)
        )
    },
    assumes=later(
        "No unit is suspended. The usual tables of D do not hold if the parameters were fitted "
        "to the same data."
    ),
    source=later("chapter 08"),
)
