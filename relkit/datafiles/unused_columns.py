"""A column with no role is either plainly beside the point, or is asked about."""

import re

from relkit._base.language import tr
from relkit.datafiles.column_profile import Field
from relkit.datafiles.column_roles import Roles
from relkit.datafiles.grid.decorations import LOOK_AHEAD
from relkit.datafiles.header_words import is_unit
from relkit.datafiles.legends import speaks_of_suspensions
from relkit.datafiles.questions import Arguments
from relkit.datafiles.status_words import key_of, names_a_mode

_STATUS_HINTS = ("status", "censored", "censoring", "mode", "maybe status")


def ask_about_unused_columns(roles: Roles) -> None:
    time = roles.used.get("time")
    is_guess = time is not None and "time" not in roles.chosen
    if time:
        _ask_about_dates(roles, time)
    for field in (f for f in roles.free if not f.is_empty):
        if trouble := _cannot_be_used(roles, field):
            roles.ask(
                field,
                trouble,
                _as_units_on_test(roles, field),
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
        elif label := _label_of_a_suspension(roles, field):
            question = tr(
                "“{label}” in {column} was not read as a status. If it is one, give it a column "
                "of its own, with F or S in each row.",
                label=label[:40],
                column=field.name,
            )
            roles.ask(field, question, {}, False)


def _ask_about_dates(roles: Roles, time: Field) -> None:
    """Two dates could bound the life, and a missing one could mark a unit that still runs."""
    dates = [f for f in roles.free if f.is_dates]
    if not dates:
        return
    last, answers = dates[-1], dict[str, Arguments]()
    could_be_status = last.has_blanks and roles.is_open("status", "censored", "suspended")
    if could_be_status:
        answers[tr("A unit with no date there is a suspension")] = {"status": last.argument}
    is_settled = time.hint.rank == 0 and not roles.is_open("status", "censored")
    if len(dates) > 1 and "time" not in roles.chosen and not is_settled:
        ends = {"start": dates[0].argument, "end": last.argument}
        life = tr("A life is {second} minus {first}", first=dates[0].name, second=last.name)
        answers[life] = ends | roles.ignoring(time)
    if answers:
        question = tr("No use was made of {column}, but it may matter.", column=last.name)
        is_an_end = len(dates) > 1 or last.hint.role in ("end", *_STATUS_HINTS)
        if could_be_status and len(dates) > 1:  # so that this answer settles the time too
            answers[next(iter(answers))] |= {"time": time.argument}
        roles.ask(last, question, answers, could_be_status and is_an_end)


def _cannot_be_used(roles: Roles, field: Field) -> str:
    """Why a column that changes the meaning of the others is of no use as it stands."""
    if field.hint.role == "cumulative" and field.is_whole and "count" not in roles.used:
        return tr(
            "There is a running total in {column}. Give each row's own count.",
            column=field.name,
        )
    if field.hint.role == "at risk" and field.is_whole and "suspended" not in roles.used:
        return tr(
            "The units on test, in {column}, do not say what became of each. Put in their place "
            "a column that counts each row's failures, and one that counts its suspensions.",
            column=field.name,
        )
    if len(field.values) > 1 and all(map(is_unit, field.values)):
        return tr(
            "There are several units in {column}. Convert the times to one.", column=field.name
        )
    if field.is_dates and "start" in roles.used and roles.used["end"].has_blanks:
        return tr(
            "The dates in {column} were not used, even where a unit has no end.",
            column=field.name,
        )
    return ""


def _as_units_on_test(roles: Roles, field: Field) -> dict[str, Arguments]:
    time, first = roles.used.get("time"), key_of(field.column.cells[0])
    is_a_table = "count" in roles.used and (time is None or time.is_intervals)
    if not (field.hint.role == "at risk" and is_a_table and first.isdecimal()):
        return {}
    answer = tr("The test began with {n} units, and none left before it failed", n=first)
    return {answer: {"units": int(first)} | roles.ignoring(field)}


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
    is_like_a_status = field.hint.role in _STATUS_HINTS or field.has_status_words
    if field.is_dates or (roles.chosen.get("status") == 0 and is_like_a_status):
        return False
    if roles.used.keys() & {"status", "censored", "suspended"}:
        is_second = field.hint.role in _STATUS_HINTS and field.hint.role != "mode"
        return (
            is_second
            and roles.chosen.keys().isdisjoint({"status", "censored"})
            and (field.is_coded or field.has_status_words)
        )
    if is_like_a_status and not (field.numbers_the_rows and len(field.column.cells) > 3):
        return bool(field.values)
    if field.values.keys() == {"1"} or field.numbers_the_rows:
        return False
    are_names = len(field.values) == len(field.column.cells) > 3 and all(
        re.fullmatch(r"[^\W\d]|.*\d", key)
        for key in field.values  # A, B, C or P1, P2, P3
    )
    is_labels = not field.is_numeric and 1 < len(field.values) <= 6 and not are_names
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


def _label_of_a_suspension(roles: Roles, field: Field) -> str:
    """Such as "A3 (suspended)" among the units' names."""
    if not roles.is_open("status", "censored", "suspended"):
        return ""
    labels = map(str, dict.fromkeys(field.column.cells[-LOOK_AHEAD:]))
    return next(filter(speaks_of_suspensions, labels), "")
