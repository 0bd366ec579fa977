"""Marking a class's progress files again, without trusting the marks in them."""

from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path

from relkit._base import checks
from relkit.practice.exercises import Seed, all_exercises
from relkit.practice.record import FILE_NAME, DamagedRecord, Event, Record, read_record
from relkit.practice.standing import Standing, standings
from relkit.practice.task import Task, exercise

MAX_FILES = 5000


@dataclass
class Student:
    name: str
    file: str
    standings: dict[str, Standing] = field(default_factory=dict)
    mistakes: defaultdict[str, set[str]] = field(default_factory=lambda: defaultdict(set))
    last_answers: dict[str, str] = field(default_factory=dict)


def mark_folder(folder: Path) -> tuple[list[Student], list[str]]:
    """The students in order of name, and a line about each file that gave trouble."""
    if not folder.is_dir():
        raise ValueError(f"There is no folder {folder}.")
    found = (path.relative_to(folder) for path in folder.rglob("*.[jJ][sS][oO][nN]"))
    paths = sorted(p for p in found if not any(part.startswith(".") for part in p.parts))
    if not checks.count("The number of progress files", len(paths), most=MAX_FILES):
        raise ValueError(f"{folder} has no progress files. Each student hands in {FILE_NAME}.")
    students, troubles = [], []
    for path in paths:
        try:
            student, unknown = _mark(read_record(folder / path), path)
        except (DamagedRecord, OSError) as error:
            troubles.append(f"{path.as_posix()} was skipped: {getattr(error, 'strerror', error)}.")
            continue
        students.append(student)
        if unknown:
            listed = ", ".join(sorted(unknown)[:5])[:200]
            troubles.append(
                f"{path.as_posix()} has work that is not known here ({listed}). See --exercises."
            )
    return sorted(students, key=lambda student: student.name.casefold()), troubles


def _mark(record: Record, path: Path) -> tuple[Student, set[str]]:
    unnamed = path.parent.name if path.name == FILE_NAME and path.parent.name else path.stem
    student = Student(record.student.strip()[:200] or unnamed, path.as_posix())
    known = all_exercises()
    tasks: dict[tuple[str, Seed], Task] = {}
    events: list[Event] = []
    unknown = {event.exercise for event in record.events} - known.keys()
    for event in (event for event in record.events if event.exercise in known):
        if event.action != "answer":
            events.append(event)
            continue
        key = event.exercise, event.seed
        task = tasks[key] = tasks.get(key) or exercise(*key, save=False)
        if event.part not in task.parts:
            unknown.add(f"{event.exercise} part {event.part}")
        elif (verdict := task.check(event.answer, part=event.part)).is_attempt:
            events.append(event._replace(correct=verdict.correct))
            student.last_answers[task.id] = event.answer
            if verdict.mistake:
                student.mistakes[task.id].add(verdict.mistake)
    student.standings = standings(events)
    return student, unknown
