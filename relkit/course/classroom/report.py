"""``relkit report``: who solved what, and the commonest mistakes, as a CSV and one page."""

import csv
import io
from collections import Counter
from collections.abc import Callable
from html import escape
from pathlib import Path

from relkit.course import pages
from relkit.course.classroom.marking import Student, mark_folder
from relkit.course.owned import publish
from relkit.practice.exercises import Exercise, all_exercises
from relkit.practice.standing import HELP

MAX_NAMED_STUDENTS = 30
_STATES = [*HELP, "started"]
_SIGNS = "●◐○×"


def write_report(folder: Path, out: Path, delimiter: str, say: Callable[[str], None]) -> None:
    students, troubles = mark_folder(folder)
    for trouble in troubles:
        say(trouble)
    if not students:
        raise ValueError(f"None of the files in {folder} could be read.")
    tried = [e for e in all_exercises().values() if any(e.id in s.standings for s in students)]
    publish(
        out,
        {
            "report.csv": _table(students, tried, delimiter),
            "report.html": _chart(students, tried, troubles),
        },
    )
    say(f"Marked {len(students)} files. Wrote report.csv and report.html to {out}")


def _as_text(cell: str) -> str:
    """A spreadsheet would run a cell that starts like a formula, also after a semicolon."""
    cell = " ".join(cell.split())
    for delimiter in ";,":  # whichever of the two the spreadsheet splits on
        pieces = cell.split(delimiter)
        cell = delimiter.join("'" * p.lstrip(' "').startswith(tuple("=+-@")) + p for p in pieces)
    return cell


def _table(students: list[Student], tried: list[Exercise], delimiter: str) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter)
    writer.writerow(
        [
            "student",
            "file",
            "chapter",
            "exercise",
            "state",
            "wrong tries",
            "mistakes",
            "last answer",
        ]
    )
    for student in students:
        who = [_as_text(student.name), _as_text(student.file)]
        for each in tried:
            standing = student.standings.get(each.id)
            state = [standing.state, standing.wrong_tries] if standing else ["not tried", 0]
            mistakes = " | ".join(sorted(student.mistakes[each.id]))
            writer.writerow(
                [
                    *who,
                    each.chapter,
                    each.id,
                    *state,
                    _as_text(mistakes),
                    _as_text(student.last_answers.get(each.id, "")),
                ]
            )
        if not tried:
            writer.writerow(who)
    return text.getvalue().encode("utf-8-sig", errors="replace")  # the mark is for Excel


def _chart(students: list[Student], tried: list[Exercise], troubles: list[str]) -> bytes:
    named = students if len(students) <= MAX_NAMED_STUDENTS else []
    names = "".join(f'<th><div class="student">{escape(s.name)}</div></th>' for s in named)
    rows = "".join(_row(each, students, bool(named)) for each in tried)
    legend = " &emsp; ".join(
        f'<span class="level-{i}">&nbsp;{_SIGNS[i]}&nbsp;</span> {state}'
        for i, state in enumerate(_STATES)
    )
    notes = [
        *troubles[:5],
        *[f"{len(troubles) - 5} more files gave trouble."] * (len(troubles) > 5),
    ]
    notes += [] if named else ["For a class of this size, the names are in report.csv."]
    body = (
        f"<style>body {{ --rows: {len(tried) * (2 if named else 1.2) + len(notes) + 16} }}</style>"
        f"<h1>Class report: {len(students)} students</h1><p>{legend}</p>"
        f'<table><tr><th>Exercise</th><th colspan="2">Solved</th>{names}<th>Commonest mistakes '
        f"(students)</th></tr>{rows}</table>" + "".join(f"<p>{escape(note)}</p>" for note in notes)
    )
    return pages.page("Class report", body, "report")


def _row(exercise: Exercise, students: list[Student], with_marks: bool) -> str:
    states = [
        s.standings[exercise.id].state if exercise.id in s.standings else "" for s in students
    ]
    bar = "".join(
        f'<span class="level-{i}" '
        f'style="width:{100 * states.count(state) / len(states):.1f}%"></span>'
        for i, state in enumerate(_STATES)
    )
    marks = (
        f'<td class="mark level-{_STATES.index(s)}">{_SIGNS[_STATES.index(s)]}</td>'
        if s
        else "<td></td>"
        for s in states
    )
    common = Counter(
        name for s in students for name in sorted(s.mistakes[exercise.id])
    ).most_common(2)
    chapter = f"{exercise.chapter:02} " if exercise.chapter else ""
    return (
        f'<tr><td class="id">{chapter}{escape(exercise.id)}</td>'
        f"<td>{sum(s in HELP for s in states)}</td>"
        f'<td><div class="bar">{bar}</div></td>{"".join(marks) * with_marks}'
        f"<td>{escape('; '.join(f'{name} ({count})' for name, count in common))}</td></tr>"
    )
