"""The words around a typed number: its unit, a currency, what is counted, "mil" or "million"."""

import re
import unicodedata

from relkit._base.language import later, tr
from relkit.parsing.formulas import Unreadable

_HOURS = {
    "h|hs|hrs?|hours?|horas?": 1.0,
    "mins?|minutes?|minutos?": 1 / 60,
    "s|segs?|secs?|seconds?|segundos?": 1 / 3600,
    "d|days?|dias?": 24.0,
    "weeks?|semanas?": 168.0,
    "months?|mes|meses": 730.0,
    "yrs?|years?|anos?": 8760.0,
}
_MULTIPLES = {
    "mil|thousands?": 1e3,
    "milhao|milhoes|millions?": 1e6,
    "bilhao|bilhoes|billions?": 1e9,
}
_UNITS = {str(x): x for x in (later("per h"), later("per hour"), later("per day"), later("years"))}
_MONEY = r"cost|price|pay|sav|spen[dt]|loss|worth|money|cust[ao]s?\b|preco|pagar|gast|perda"
_CURRENCIES = (r"r\\?\$|reais|brl", r"us\\?\$|usd|dollars?|dolar(?:es)?", "€|euros?", "£|pounds?")
_ANY_THING = "units?|unidades?|unid|un|items?|itens|components?|componentes?|pecas?"
_THINGS = (
    "failures?|fails?|falhas?|f",
    "spares?|sobressalentes?|reservas?|pecas? (?:de reposicao|sobressalentes?|de reserva)",
    "states?|estados?",
    "crews?|equipes?|equipas?",
    "inspections?|inspecao|inspecoes",
    "repairs?|reparos?|consertos?",
    "tests?|testes?|ensaios?",
    "runs?|simulations?|rodadas?|simulac(?:ao|oes)|execuc(?:ao|oes)",
    "cycles?|ciclos?",
    "km|kilometres?|kilometers?|quilometros?",
    "times|vezes",
    "radios?",
    "rotors?|rotores",
    "pumps?|bombas?",
    "engines?|motors?|motores",
    "fans?|ventiladores|ventilador",
    "valves?|valvulas?",
    "sensors?|sensores",
    "generators?|geradores|gerador",
    "machines?|maquinas?",
    "lamps?|bulbs?|lampadas?",
    "paths?|caminhos?",
    "cuts?|cortes?",
    "steps?|passos?",
    "arrows?|setas?|transitions?|transicoes",
)
_TIME, _HOUR = "|".join(_HOURS), next(iter(_HOURS))
_COUNTS = {
    word: str(n)
    for words in (
        "one two three four five six seven eight nine ten eleven twelve",
        "um dois tres quatro cinco seis sete oito nove dez onze doze",
        "uma duas",
    )
    for n, word in enumerate(words.split(), start=1)
}
_START = r"(?<![^\W\d])"  # of a word, which may touch a digit, as in 23h


def plain(text: str) -> str:
    """In lower case and without accents, which students often leave out."""
    return re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text.lower()))


def unit_in_words(unit: str) -> str:
    """A question's unit, to be ``shown``."""
    return _UNITS.get(unit, unit)


def with_things_counted(question: str, story: str) -> str:
    """A number of failures is also a number of the fans, say, that the story counts."""
    if not re.search(r"(?:how many|number of)\b[^.?]*\bfail", plain(question)):
        return question
    found = re.findall(r"\d\$? (?:(?:new|equal|identical) )?([a-z]{3,})s\b", plain(story))
    return " ".join([question, *(f"{word}s" for word in found if _is_noun(word))])


def split_unit(text: str, unit: str, question: str) -> tuple[str, float]:
    """The bare number, and the factor that brings it to the question's unit.

    Words that do not fit the question are left in the text, or refused.

    >>> split_unit("2 mil dias", "h", "")
    ('2', 24000.0)
    """
    wanted, unit = unit_in_words(unit), re.sub(r"\bpor ", "per ", plain(unit))
    text, unit = _in_usual_words(plain(text).removesuffix(".")), _in_usual_words(unit)
    about = f"{plain(question)} {unit}"
    text, factor = _without_currency(text, about), 1.0
    top, per, bottom = (piece.strip() for piece in unit.replace("/", "per ").rpartition("per "))
    if hours := _size(bottom, _HOURS):
        text, factor = _rate(text, hours, about) if per else _time(text, hours)
    else:
        text = _without_the_period(text, about)
    own = top if per and hours else unit
    if own:
        text = _cut(text, re.escape(own.removesuffix("s")) + "s?", touching=own == "%")[0]
    text = _without_noun(text, about)
    text, multiple = _multiple(text)
    if found := re.search(rf"{_START}(?:{_TIME})\b", text):
        if not unit:
            raise Unreadable(tr("This answer has no unit. Leave out “{word}”.", word=found[0]))
        raise Unreadable(
            tr("The unit does not fit the question. Give the answer in “{unit}”.", unit=wanted)
        )
    if found := re.fullmatch(rf"[\d.,]+ ?(?:{'|'.join(_MULTIPLES)}) (?:de |of )?([a-z ]+)", text):
        raise Unreadable(tr("“{word}” is not known here. Leave it out.", word=found[1][:30]))
    return text, factor * multiple


def _in_usual_words(text: str) -> str:
    text = re.sub(rf"\b(?:{_ANY_THING})[-* ]({_HOUR})\b|\b({_HOUR})-(?:{_ANY_THING})\b", "h", text)
    text = re.sub(rf"\b(?:ao|a|an) (?=(?:{_TIME})$)", "por ", text)
    text = re.sub(r"^(\d{1,3}) mil e (\d{1,3})\b", lambda m: f"{m[1]}{m[2]:0>3}", text)
    return re.sub(r"^[a-z]+\b", lambda m: _COUNTS.get(m[0], m[0]), text)


def _without_the_period(text: str, about: str) -> str:
    """Drops "por ano" where the question asks for a year's amount."""
    found = re.fullmatch(rf"(.+?) ?(?:/|\b(?:per|por) )({_TIME})", text)
    periods = re.findall(rf"\b(?:a|an|per|each|one|\d+ h) ({_TIME})\b", about)
    is_asked = found and {_size(word, _HOURS) for word in periods} == {_size(found[2], _HOURS)}
    return found[1] if found and is_asked else text


def duration(text: str, unit: str) -> tuple[float, float] | None:
    """A time in several units, such as 23 h 41 min, and the smallest of them, in ``unit``."""
    hours, text = _size(plain(unit), _HOURS), plain(text).removesuffix(".")
    text = re.sub(r"(?<![\d.,])(\d+) ?[h:] ?([0-5]\d) ?m?$", r"\1 h \2 min", text)
    piece = rf"(\d+) ?({_TIME})(?![a-z])(?:, | e | and | )?"
    if not hours or not re.fullmatch(f"(?:{piece}){{2,}}", text):
        return None
    pieces = [(int(n), _size(word, _HOURS) / hours) for n, word in re.findall(piece, text)]
    sizes = [size for _, size in pieces]
    if sizes != sorted(set(sizes), reverse=True):
        return None
    return sum(float(f"{n}e0") * size for n, size in pieces), sizes[-1]


def _size(word: str, table: dict[str, float]) -> float:
    return next((size for words, size in table.items() if re.fullmatch(words, word)), 0)


def _cut(text: str, words: str, touching: bool = False) -> tuple[str, str]:
    """The text without these last words, and the words."""
    found = re.fullmatch(rf"(.+?) ?{'' if touching else _START}(?:de |of )?({words})", text)
    return (found[1], found[2]) if found else (text, "")


def _multiple(text: str) -> tuple[str, float]:
    text, word = _cut(text, "|".join(_MULTIPLES))
    if word and re.search(r"[\d)] ?[+-]", text):  # in 1 + 2 mil, how much is in thousands?
        raise Unreadable(tr("Work out the sum before you write “{word}”.", word=word))
    return text, _size(word, _MULTIPLES) or 1


def _time(text: str, hours: float) -> tuple[str, float]:
    rest, word = _cut(text, _TIME)
    if not word or re.search(r"(?:/|\bper|\bpor)$", rest):
        return text, 1
    return rest, _size(word, _HOURS) / hours


def _rate(text: str, hours: float, about: str) -> tuple[str, float]:
    if (fit := _cut(text, "fits?"))[1]:
        return fit[0], 1e-9 * hours
    text = re.sub(rf"{_START}({_TIME}) ?\^? ?[({{]?-1[)}}]?$", r"/\1", text)
    rest, word = _cut(text, _TIME)
    found = re.fullmatch(r"(.+?)(?:(?<=\d) 1(?=/$))? ?(?:/|\b(?:per|por|a cada) ?)([^/]*)", rest)
    if not word or not found:
        return text, 1
    above, below = _without_noun(found[1], about), found[2].strip()
    factor = hours / _size(word, _HOURS)
    if size := _size(below, _MULTIPLES):
        return above, factor / size
    if not below:
        return above, factor
    below, size = _multiple(below)
    above, multiple = _multiple(above)
    if above.endswith("%"):
        above, multiple = above[:-1], multiple / 100
    if re.search(r"[\d)] ?[+-]", f"{above};{below}"):
        return text, 1
    return f"({above})/({below})", factor * multiple / size


def _without_currency(text: str, about: str) -> str:
    def named(where: str) -> list[str]:
        return [c for c in _CURRENCIES if re.search(rf"{_START}(?:{c})(?![a-z])", where)]

    typed, asked = named(text), named(about)
    if not typed:
        return text
    is_money = asked or re.search(rf"\b(?:{_MONEY})", about)
    if not is_money or len(typed) > 1 or (asked and typed[0] not in asked):
        raise Unreadable(tr("That currency does not fit the question. Check what is asked for."))
    return re.sub(rf"(?:de )?(?:{typed[0]})", "", text, count=1).strip()


def _without_noun(text: str, about: str) -> str:
    """Drops "bombas" only if the question is about pumps."""
    nouns = [words for words in _THINGS if re.search(rf"\b(?:{words})\b", about)]
    if re.search(r"\bper\b|/", about):
        nouns.append(_THINGS[0])
    if re.search("how many|fewest|number of", about):
        asked = re.findall(r"(?:how many|fewest|number of) ([a-z]{3,}?)s?\b", about)
        nouns += [_ANY_THING, *(f"{n}s?" for n in asked if not _size(n, _MULTIPLES))]
        nouns += [f"{n}s?" for n in re.findall(r"\b([a-z]{3,})s\b", about) if _is_noun(n)]
    return _cut(text, "|".join(nouns))[0] if nouns else text


def _is_noun(word: str) -> bool:
    return not (_size(word, _HOURS | _MULTIPLES) or word in ("hundred", "dozen", "ten"))
