"""``relkit worksheet``: a sheet for each student, one file that prints them all, and a key."""

import re
import sys
import zlib
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from html import escape
from pathlib import Path

from relkit._base.language import tr, tr_n
from relkit.classroom import paper
from relkit.classroom.class_list import Enrolled
from relkit.classroom.points import points_of, shown_points
from relkit.classroom.selection import chosen, only_chapter
from relkit.pages import document
from relkit.pages.output_folder import publish
from relkit.parsing.words import words_of
from relkit.practice.exercises import Exercise, Problem
from relkit.practice.task import Task

_MOST_REDRAWS = 30


def seed_of(name: str) -> str:
    """Letter case makes no difference, so a retyped list gives the same numbers."""
    return name.casefold()


def write_worksheets(
    words: str | Sequence[str],
    students: Sequence[Enrolled | str],
    folder: Path,
    say: Callable[[str], None],
    title: str | None = None,
    date: str | None = None,
    points: str | None = None,
) -> None:
    """Write to ``folder`` a sheet for each of the ``students``, one file with them all, and a key.

    ``words`` are chapters and ids. ``title`` and ``date`` head each sheet, and ``points`` is a
    total, or a number for each exercise. ``say`` is given each line for the instructor.
    """
    words = [words] if isinstance(words, str) else words
    exercises, label = chosen(words, say), _label(words)
    if not (roll := [Enrolled(each) if isinstance(each, str) else each for each in students]):
        raise ValueError(tr("The list has no students."))
    if not title:
        title = tr("Worksheet {number}", number=label if label.isdigit() else "").strip()
    exam = _Exam(title, date or "", [] if points is None else points_of(points, len(exercises)))
    dealt, files = _deal(exercises, roll), {}
    for done, (student, file) in enumerate(zip(roll, _file_names(label, roll), strict=True), 1):
        files[file] = exam.add(student, dealt[_identity(student)], file)
        _show_progress(done, len(roll), say)
    whole, key = f"class-{label}.html", f"answer-key-{label}.html"
    publish(folder, files | {whole: exam.whole_class(), key: exam.key()})
    for (seed, _), times in Counter(map(_identity, roll)).items():
        if times > 1:
            note = tr(
                "“{name}” is listed {n} times. Each has a sheet, with the same numbers. "
                "If they are different people, give the list a column headed “student number”.",
                name=seed,
                n=times,
            )
            say(note)
    say(
        tr_n(
            "Wrote {n} sheet, for {first}, and the answer key to {folder}",
            "Wrote {n} sheets, from {first} to {last}, and the answer key to {folder}",
            len(roll),
            first=roll[0].name,
            last=roll[-1].name,
            folder=folder,
        )
    )
    say(tr("To print the whole class, open {whole}. The key is {key}.", whole=whole, key=key))


def _identity(student: Enrolled) -> tuple[str, str]:
    return seed_of(student.name), student.number


def _deal(exercises: list[Exercise], roll: list[Enrolled]) -> dict[tuple[str, str], list[Task]]:
    """The values come from the name. Only namesakes need their student numbers too."""
    numbers: defaultdict[str, set[str]] = defaultdict(set)
    for name, number in map(_identity, roll):
        numbers[name].add(number)
    dealt = defaultdict(list)
    for name, theirs in numbers.items():
        for exercise in exercises:
            taken: list[Problem] = []
            for number in sorted(theirs):  # so that the order of the list makes no difference
                seed = f"{name} {number}" if number and len(theirs) > 1 else name
                dealt[name, number].append(task := _unlike(taken, exercise, seed))
                taken.append(task.problem)
    return dealt


def _unlike(taken: list[Problem], exercise: Exercise, seed: str) -> Task:
    """Two seeds often draw the same values from a short list."""
    for redraw in range(_MOST_REDRAWS):
        task = Task(exercise, f"{seed} {redraw}" if redraw else seed, save=False)
        if task.problem not in taken:
            break
    return task


@dataclass
class _Version:
    """An exercise with one set of values, which is typeset once for all who drew it."""

    number: int
    statement: str
    questions: str
    answers: str
    working: str


class _Exam:
    def __init__(self, title: str, date: str, points: list[Decimal]) -> None:
        self._title, self._date, self._points = title, date, points
        self._figures, self._key_figures = paper.Figures(), paper.Figures()
        self._versions: defaultdict[int, dict[Problem, _Version]] = defaultdict(dict)
        self._sheets: list[str] = []
        self._answers: list[str] = []

    def add(self, student: Enrolled, tasks: list[Task], file: str) -> bytes:
        """Returns the student's own page."""
        body, lines = [self._header(student)], []
        who = escape(" · ".join(filter(None, [student.name, student.number])))
        owner = f'<small class="owner">{who}</small>'  # so that a loose page can be traced
        for place, task in enumerate(tasks, start=1):
            version = self._version(place, task)
            body.append(
                f'<div class="exercise"><div class="statement">{owner * (place > 1)}'
                f"<h2>{self._heading(place)}</h2>{version.statement}</div>{version.questions}</div>"
            )
            link = escape(tr("Working {place}.{n}", place=place, n=version.number))
            lines.append(
                f'<li><a href="#working-{place}-{version.number}">{link}</a>{version.answers}</li>'
            )
        self._sheets.append(sheet := f'<section class="sheet">{"".join(body)}</section>')
        self._answers.append(
            f'<div class="answers"><h2>{who}</h2><p><code>{file}</code></p>'
            f"<ol>{''.join(lines)}</ol></div>"
        )
        return _page(f"{self._title}: {student.name}", self._figures.embedded(sheet))

    def whole_class(self) -> bytes:
        return _page(self._title, self._figures.definitions() + "".join(self._sheets))

    def key(self) -> bytes:
        title = tr("Answer key: {title}", title=self._title)
        guide = tr("Each student's answers come first, then the working for each set of values.")
        body = [f"<h1>{escape(title)}</h1><p>{self._particulars()}</p><p>{escape(guide)}</p>"]
        body += self._answers
        for place, versions in self._versions.items():
            body.append(f'<section class="sheet"><h2>{self._heading(place)}</h2>')
            for version in versions.values():
                heading = escape(tr("Working {place}.{n}", place=place, n=version.number))
                body.append(f'<h3 id="working-{place}-{version.number}">{heading}</h3>')
                body.append(version.working)
            body.append("</section>")
        return _page(title, self._key_figures.definitions() + "".join(body))

    def _version(self, place: int, task: Task) -> _Version:
        if task.problem not in (known := self._versions[place]):
            known[task.problem] = _Version(
                len(known) + 1,
                *paper.questions(task, self._figures),
                paper.answers(task),
                paper.working(task, self._key_figures),
            )
        return known[task.problem]

    def _heading(self, place: int) -> str:
        worth = f" <small>({shown_points(self._points[place - 1])})</small>" if self._points else ""
        return tr("Exercise {number}", number=place) + worth

    def _particulars(self) -> str:
        total = shown_points(sum(self._points, Decimal())) if self._points else ""
        return escape(" · ".join(filter(None, [self._date, total])))

    def _header(self, student: Enrolled) -> str:
        fields = "".join(
            f'<p class="field">{label}: <b>{escape(value)}</b></p>'
            for label, value in [(tr("Name"), student.name), (tr("Student number"), student.number)]
        )
        title = escape(self._title)
        return f"<header><h1>{title}</h1><p>{self._particulars()}</p>{fields}</header>"


def _page(title: str, body: str) -> bytes:
    return document.page(title, f"<style>{document.asset('worksheet.css')}</style>{body}")


def _slug(text: str) -> str:
    """Only letters, digits and hyphens, so that no name can lead out of the folder."""
    return "-".join(re.findall("[a-z0-9]+", words_of(text)))


def _label(words: Sequence[str]) -> str:
    """What tells this set of files from another in the same folder."""
    if (number := only_chapter(words)) is not None:
        return f"{number:02}"
    slug = "-".join(_slug(word).zfill(2 * word.isdigit()) for word in words).strip("-")
    return slug if 0 < len(slug) <= 40 else f"{slug[:30]}-{zlib.crc32(ascii(words).encode()):x}"


def _file_names(label: str, roll: list[Enrolled]) -> Iterator[str]:
    seen: Counter[str] = Counter()
    for student in roll:
        slug = _slug(student.name)[:60] or "student"
        seen[slug] += 1
        yield f"sheet-{label}-{slug}{f'_{seen[slug]}' * (seen[slug] > 1)}.html"


def _show_progress(done: int, total: int, say: Callable[[str], None]) -> None:
    """A terminal's bar is redrawn in place. A log gets a line for each tenth."""
    bar = f"[{'#' * (20 * done // total):-<20}] {done}/{total}"
    if sys.stderr.isatty():
        print(f"\r{bar}", end="\n" * (done == total), file=sys.stderr, flush=True)
    elif total >= 20 and 10 * done // total > 10 * (done - 1) // total:
        say(bar)
