"""The tables of Φ, χ² and Γ that close the formula sheet, in Markdown."""

from collections.abc import Callable, Iterable

from scipy import special, stats

from relkit._base.language import language, tr

_CHANCES = (0.005, 0.01, 0.025, 0.05, 0.1, 0.2, 0.4, 0.5, 0.6, 0.8, 0.9, 0.95, 0.975, 0.99, 0.995)
_FREEDOMS = (*range(1, 31), *range(32, 51, 2), 60, 70, 80, 90, 100)
_HUNDREDTHS = [f".0{digit}" for digit in range(10)]


def tables() -> list[str]:
    """Paragraphs, headings and tables."""
    return [
        tr("## Tables"),
        tr("### The standard normal distribution, Φ(z)"),
        tr(
            "The row gives z to one decimal place, and the column adds the second. "
            "For a negative z, Φ(−z) = 1 − Φ(z)."
        ),
        _table(["z", *_HUNDREDTHS], (_row(special.ndtr, tenths) for tenths in range(36))),
        tr("### The chi-square distribution"),
        tr(
            "Each entry is the value that χ² with ν degrees of freedom stays *below* with the "
            "probability at the head of its column."
        ),
        _chi_square(_CHANCES[:8]),
        _chi_square(_CHANCES[8:]),
        tr("### The gamma function, Γ(x)"),
        tr("Outside 1 to 2, use Γ(x + 1) = x Γ(x). Γ(2) = 1."),
        _table(["x", *_HUNDREDTHS], (_row(special.gamma, tenths) for tenths in range(10, 20))),
    ]


def _row(function: Callable[[float], float], tenths: int) -> list[str]:
    values = (function(tenths / 10 + digit / 100) for digit in range(10))
    return [f"**{tenths / 10:.1f}**", *(f"{value:.4f}" for value in values)]


def _chi_square(chances: tuple[float, ...]) -> str:
    rows = ([f"**{n}**", *(_quantile(chance, n) for chance in chances)] for n in _FREEDOMS)
    return _table(["ν", *map(str, chances)], rows)


def _quantile(chance: float, freedoms: int) -> str:
    value = float(stats.chi2.ppf(chance, freedoms))
    return f"{value:.3f}" if value >= 0.1 else f"{value:#.3g}"


def _table(heads: list[str], rows: Iterable[list[str]]) -> str:
    text = "\n".join(f"| {' | '.join(row)} |" for row in [heads, ["--:"] * len(heads), *rows])
    return text if language() == "en" else text.replace(".", ",")
