"""``relkit worksheet``: a printable sheet for each student, and one answer key."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from functools import lru_cache
from html import escape
from pathlib import Path

from relkit.course import material, pages
from relkit.course.owned import publish
from relkit.course.typesetting import data_url, markdown_html
from relkit.practice.exercises import Problem, sheet
from relkit.practice.task import Task, exercise
from relkit.reading.splitting import words_of

_html = lru_cache(maxsize=4096)(markdown_html)


def seed_of(name: str) -> str:
    """Letter case makes no difference, so a retyped list gives the same numbers."""
    return name.casefold()


def write_worksheets(
    chapter: str, names: list[str], folder: Path, say: Callable[[str], None]
) -> None:
    number = int(material.find_chapter(chapter).stem[:2])
    if not (exercises := sheet(number)):
        raise ValueError(f"Chapter {number:02} has no exercise sheet. Choose one from 01 to 13.")
    files, key = {}, []
    for i, (name, file) in enumerate(zip(names, _file_names(number, names), strict=True), start=1):
        tasks = [exercise(each.id, seed_of(name), save=False) for each in exercises]
        title = f"Worksheet {number:02}: {name}"
        body = "".join(_exercise(n, task) for n, task in enumerate(tasks, start=1))
        files[file] = pages.page(title, f"<h1>{escape(title)}</h1>{body}")
        heading = f"<h2>{escape(name)}</h2><p><code>{file}</code></p>"
        key.append(f'<div class="output">{heading}{_answers(tasks)}</div>')
        if i % 50 == 0:
            say(f"[{i}/{len(names)}]")
    title = f"Answer key for worksheet {number:02}"
    files[f"answer-key-{number:02}.html"] = pages.page(title, f"<h1>{title}</h1>{''.join(key)}")
    publish(folder, files)
    for seed, times in Counter(map(seed_of, names)).items():
        if times > 1:
            say(f"“{seed}” is listed {times} times. Each has a sheet, with the same numbers.")
    say(
        f"Wrote {len(names)} sheets, from {names[0]} to {names[-1]}, and the answer key to {folder}"
    )


def _file_names(number: int, names: list[str]) -> Iterator[str]:
    """Only letters, digits and hyphens, so that no name can lead out of the folder."""
    seen: Counter[str] = Counter()
    for name in names:
        slug = "-".join(re.findall("[a-z0-9]+", words_of(name)))[:60] or "student"
        seen[slug] += 1
        yield f"sheet-{number:02}-{slug}{f'_{seen[slug]}' * (seen[slug] > 1)}.html"


@lru_cache(maxsize=512)
def _diagram(problem: Problem) -> str:
    if problem.diagram is None:
        return ""
    figure = problem.picture()
    return f'<img alt="{figure.description}" src="{data_url("image/png", figure.png())}">'


def _exercise(number: int, task: Task) -> str:
    questions = "".join(
        f'<div class="question">{_html(task.question(p))}</div>' for p in task.parts
    )
    statement = _html(task.statement()) + _diagram(task.problem)
    return f'<div class="exercise"><h2>Exercise {number}</h2>{statement}{questions}</div>'


def _answers(tasks: list[Task]) -> str:
    return "<ol>" + "".join(f"<li>{_html(_answer_line(task))}</li>" for task in tasks) + "</ol>"


def _answer_line(task: Task) -> str:
    parts = [task.prefix(name) + part.shown_answer() for name, part in task.problem.parts.items()]
    return ("<br>" if sum(map(len, parts)) > 100 else " &emsp; ").join(parts)
