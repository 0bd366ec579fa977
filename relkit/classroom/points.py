"""The points of an exam, from the text of --points."""

import re
from decimal import Decimal

from relkit._base.language import language, numerals, tr, tr_n


def points_of(text: str, count: int) -> list[Decimal]:
    """One for each of ``count`` exercises. A single number is a total, shared out evenly."""
    if count == 2 and re.fullmatch(r"\d+,\d+", text := text.strip()):
        raise ValueError(
            tr(
                "--points {text} could be a total or two numbers. Write {total} or {each}.",
                text=text,
                total=text.replace(",", "."),
                each=text.replace(",", " "),
            )
        )
    words = re.split(r",?\s+|;", text) if text.count(",") < 2 or re.search(r"[\s;]", text) else []
    values = [_number(word) for word in words or text.split(",") if word]
    if len(values) not in (1, count):
        raise ValueError(
            tr(
                "--points has {given} numbers, but the count of exercises is {count}. Give one "
                "number for the total, or one for each exercise, with spaces between them.",
                given=len(values),
                count=count,
            )
        )
    if not any(values):
        raise ValueError(tr("The points add up to 0. Give more, or leave out --points."))
    if len(values) == count:
        return values
    share, left = divmod(int(100 * values[0]), count)  # in hundredths, to add up to the total
    return [Decimal(share + (i < left)) / 100 for i in range(count)]


def _number(word: str) -> Decimal:
    if not re.fullmatch(r"\d{1,6}([.,]\d{1,2})?", word):
        raise ValueError(
            tr(
                "“{word}” is not a number of points. Give 0 or more, with at most two decimals, "
                "as in --points 2 3 2.5.",
                word=word[:40],
            )
        )
    return Decimal(word.replace(",", "."))


def shown_points(points: Decimal) -> str:
    text = numerals(f"{points.normalize():f}")
    is_singular = 0 < points < 2 if language() == "pt" else points == 1  # 1,5 ponto
    return tr_n("{points} point", "{points} points", 1 if is_singular else 2, points=text)
