"""Years of the calendar are numbers too, and would pass for very long lives."""

from relkit._base.language import tr
from relkit.datafiles.column_profile import Field
from relkit.datafiles.column_roles import Roles
from relkit.datafiles.questions import Arguments, Question


def ask_about_years(roles: Roles, are_subtracted: bool) -> None:
    """``are_subtracted``: a life is the end minus the start, for which years serve well."""
    clocks = {role: roles.used[role] for role in ("time", "start", "end") if role in roles.used}
    if not clocks:
        offered = [answer.get("time") for q in roles.questions for answer in q.answers.values()]
        options = [f for f in roles.free if f.argument in offered]
        if options and all(map(_is_doubtful, options)):
            roles.questions.insert(0, _question(options[0], {"time": options[0].argument}, True))
        return
    first = next(iter(clocks.values()))
    if are_subtracted or clocks.keys() & roles.chosen.keys() or not _is_doubtful(first):
        return
    as_ages: Arguments = {role: field.argument for role, field in clocks.items()}
    roles.questions.append(_question(first, as_ages, "time" in clocks and first.is_calendar_years))


def _is_doubtful(field: Field) -> bool:
    """Under "hours", lives of about 2000 are only lives, unless they go up one by one."""
    if field.is_calendar_years:
        return True
    is_a_life = bool(field.title) and field.hint.role == "time"
    return field.could_be_years and (field.numbers_the_rows or not is_a_life)


def _question(field: Field, as_ages: Arguments, stops: bool) -> Question:
    question = tr(
        "The numbers in {column} look like calendar years, but a life is an age. Give "
        "each unit's age, or the dates on which it started and failed.",
        column=field.name,
    )
    return Question(question, {tr("They are ages"): as_ages}, stops)
