"""A column with no role is either plainly beside the point, or is asked about."""

from relkit._base.language import tr
from relkit.estimation.doubts import Arguments
from relkit.estimation.fields import Field
from relkit.estimation.headers import is_unit
from relkit.estimation.roles import Roles
from relkit.estimation.statuses import key_of, names_a_mode
from relkit.reading.cells import is_blank

_STATUS_HINTS = ("status", "censored", "censoring", "mode", "maybe status")


def ask_about_leftovers(roles: Roles) -> None:
    time = roles.used.get("time")
    is_guess = time is not None and "time" not in roles.chosen
    for field in (f for f in roles.free if not f.is_empty):
        if trouble := _cannot_be_used(roles, field):
            roles.ask(
                field,
                trouble,
                {},
                roles.is_open("status", "censored", "suspended") and not field.is_dates,
            )
            continue
        role, answers = field.hint.role, dict[str, Arguments]()
        if _could_be_status(roles, field):
            answers |= roles.as_status(field)
        if _could_be_count(roles, field):
            answers[tr("It counts units")] = {"count": field.argument}
        elif _could_count_survivors(roles, field):
            answers[tr("It counts suspensions")] = {"suspended": field.argument}
        if (
            is_guess
            and roles.could_rival_the_time(field)
            and field.is_numeric
            and not (field.is_coded or field.numbers_the_rows)
        ):
            assert time
            answers[tr("It is the time")] = {"time": field.argument} | roles.ignoring(time)
        if time and role in ("start", "lower") and field.is_numeric:
            question = tr(
                "No use was made of {column}: each unit counts from age 0.",
                column=field.name,
            )
            ends = {"start": field.argument, "end": time.argument}
            roles.ask(field, question, {tr("It starts an interval"): ends}, False)
        elif answers:
            stops = _is_probably_needed(roles, field)
            question = (
                tr("What does {column} hold?", column=field.name)
                if stops
                else tr("No use was made of {column}, but it may matter.", column=field.name)
            )
            roles.ask(field, question, answers, stops)


def _cannot_be_used(roles: Roles, field: Field) -> str:
    """Why a column that changes the meaning of the others is of no use as it stands."""
    if field.hint.role == "cumulative" and field.is_whole and "count" not in roles.used:
        return tr(
            "There is a running total in {column}. Give each row's own count.",
            column=field.name,
        )
    if field.hint.role == "at risk" and field.is_whole and "suspended" not in roles.used:
        return tr(
            "The units on test, in {column}, do not say when each left. Add a column that "
            "counts the suspensions, or for a life table give units=.",
            column=field.name,
        )
    if len(field.values) > 1 and all(map(is_unit, field.values)):
        return tr(
            "There are several units in {column}. Convert the times to one.", column=field.name
        )
    if (
        field.is_dates
        and "start" in roles.used
        and any(map(is_blank, roles.used["end"].column.cells))
    ):
        return tr(
            "The dates in {column} were not used, even where a unit has no end.",
            column=field.name,
        )
    return ""


def _could_count_survivors(roles: Roles, field: Field) -> bool:
    is_open = "count" in roles.used and roles.is_open("status", "censored", "suspended")
    return (
        is_open
        and field.hint.role == ""
        and bool(field.title)
        and field.is_whole
        and not field.numbers_the_rows
    )


def _could_be_status(roles: Roles, field: Field) -> bool:
    if roles.chosen.get("status") == 0 and field.hint.role in _STATUS_HINTS:
        return False
    if roles.used.keys() & {"status", "censored", "suspended"}:
        is_second = field.hint.role in _STATUS_HINTS and field.hint.role != "mode"
        return (
            is_second
            and roles.chosen.keys().isdisjoint({"status", "censored"})
            and (field.is_coded or field.has_status_words)
        )
    if field.hint.role in _STATUS_HINTS or field.has_status_words:
        return bool(field.values)
    if field.values.keys() == {"1"} or field.numbers_the_rows:
        return False
    is_labels = not (field.is_numeric or field.is_dates) and 1 < len(field.values) <= 6
    return field.is_flags or (field.hint.role != "aside" and (field.is_coded or is_labels))


def _could_be_count(roles: Roles, field: Field) -> bool:
    is_open = roles.is_open("count") and field.hint.role in ("", "maybe count", "count")
    is_row_names = (
        field.title == ""
        and field.number == 1
        and len(roles.fields) > 1
        and bool(roles.fields[1].title)
    )
    is_idle = field.values.keys() <= {"0", "1"} and bool(field.values)
    return is_open and field.is_whole and not (is_idle or field.numbers_the_rows or is_row_names)


def _is_probably_needed(roles: Roles, field: Field) -> bool:
    if field.hint.role == "maybe count":
        return "1" in map(key_of, field.column.cells[:200])
    lacks_status = roles.is_open("status", "censored", "suspended")
    is_status = field.hint.role in _STATUS_HINTS and (
        field.hint.role != "mode" or not all(map(names_a_mode, field.values))
    )
    return (
        lacks_status
        and is_status
        and len(field.values) <= 6
        and (field.is_coded or not field.is_numeric)
    )
