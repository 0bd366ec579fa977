"""The page that ``rk.progress()`` shows in a notebook. It needs no script and no kernel."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from relkit._base.display import html_text
from relkit._base.language import shown, tr, tr_n
from relkit.practice.exercises import Exercise, all_exercises
from relkit.practice.habits import Habit
from relkit.practice.places import chapter_places, exercise_places
from relkit.practice.record import Event
from relkit.practice.standings import Standing

_STYLE = Path(__file__).with_name("home_page.css")


class HomePage:
    """Its methods return HTML. Text that is not our own sentence goes through ``html_text``."""

    def __init__(self, events: Sequence[Event], standings: dict[str, Standing]) -> None:
        self._known, self._standings = all_exercises(), standings
        self._chapters, self._places = chapter_places(), exercise_places()
        self._last = next((e.exercise for e in reversed(events) if e.exercise in standings), None)
        self._unknown = {e.exercise for e in events} - self._known.keys()

    def html(self, next_id: str | None, habits: Sequence[Habit], warning: str) -> str:
        alert = f'<div class="rk-warning" role="alert">⚠ {html_text(warning)}</div>'
        onward = "".join(f"<div>{line}</div>" for line in self._onward(next_id))
        return (
            f'<div class="relkit-progress"><style>{_STYLE.read_text(encoding="utf-8")}</style>'
            f'{alert if warning else ""}<div class="rk-onward">{onward}</div>'
            f'<div class="rk-columns">{self._overview()}{self._advice(habits)}</div></div>'
        )

    def _onward(self, next_id: str | None) -> Iterator[str]:
        if self._last:
            yield tr("You stopped at {exercise}.", exercise=self._full_link(self._last))
            if not self._standings[self._last].solved:
                return
        elif not self._unknown:
            first = self._chapters[0]
            chapter = _link(first.heading, first.href)
            yield tr("Welcome. If you are new here, read {chapter} first.", chapter=chapter)
        if next_id:
            yield tr("The next one to solve is {exercise}.", exercise=self._full_link(next_id))
        else:
            yield tr("You have solved every exercise on the sheets. Well done!")

    def _overview(self) -> str:
        groups: defaultdict[int | None, list[Exercise]] = defaultdict(list)
        for each in self._known.values():
            groups[each.chapter if each.chapter in self._chapters else None].append(each)
        on_sheets = [e for e in self._known.values() if e.on_sheet and e.chapter]
        total = tr(
            "{solved} of {total} exercises solved",
            solved=self._solved(on_sheets),
            total=len(on_sheets),
        )
        heading = _heading(tr("Your chapters"), total)
        chapters = "".join(self._chapter(number, group) for number, group in groups.items())
        return (
            f'<section class="rk-chapters">{heading}{chapters}'
            f'<div class="rk-key">{self._key()}</div>{self._elsewhere()}</section>'
        )

    def _chapter(self, number: int | None, group: list[Exercise]) -> str:
        title, link = tr("Other exercises"), ""
        if number is not None:
            place = self._chapters[number]
            title = f"{number:02} · {place.heading}"
            link = _link(tr("Read the chapter"), place.href) if place.href else ""
        main = [e for e in group if e.on_sheet or number is None]
        count = tr("{solved} of {total}", solved=self._solved(main), total=len(main))
        marks = "".join(_mark(self._stage(e.id)) for e in main)
        return (
            f'<details><summary><span class="rk-title">{html_text(title)}</span> '
            f'<span class="rk-marks">{marks}</span> <span class="rk-count">{count}</span> '
            f'<span class="rk-read">{link}</span></summary>'
            f"{self._rows(main)}{self._extras([e for e in group if e not in main])}</details>"
        )

    def _extras(self, extras: list[Exercise]) -> str:
        if not extras:
            return ""
        caption = tr(
            "For more practice ({solved} of {total} solved)",
            solved=self._solved(extras),
            total=len(extras),
        )
        return f'<div class="rk-more">{caption}</div>{self._rows(extras)}'

    def _rows(self, group: list[Exercise]) -> str:
        rows = "".join(
            f"<li>{_mark(self._stage(e.id))}<span>{_link(*self._named(e.id))}</span> "
            f'<span class="rk-state">{self._state(e.id)}</span></li>'
            for e in group
        )
        return f"<ul>{rows}</ul>"

    def _key(self) -> str:
        words = {"solved": tr("solved"), "begun": tr("started"), "new": tr("not started")}
        key = "".join(f"<span>{_mark(stage)} {word}</span> " for stage, word in words.items())
        return key + tr("Click a row to see its exercises.")

    def _elsewhere(self) -> str:
        if not self._unknown:
            return ""
        note = tr_n(
            "You have also worked on {n} exercise that is not listed here, such as one from your "
            "instructor. That work is in the file that you hand in.",
            "You have also worked on {n} exercises that are not listed here, such as those from "
            "your instructor. That work is in the file that you hand in.",
            len(self._unknown),
        )
        return f'<div class="rk-key">{note}</div>'

    def _advice(self, habits: Sequence[Habit]) -> str:
        advice = ""
        if habits:
            advice = _heading(tr("Mistakes that come back")) + "".join(map(self._habit, habits))
        if helped := [id for id, each in self._standings.items() if each.least_help == 2]:
            again = tr(
                "You solved {exercise} after the worked answer. To make it your own, press "
                "New numbers there and try again.",
                exercise=self._full_link(helped[0]),
            )
            heading = _heading(tr("Worth another try"))
            advice += f'{heading}<div class="rk-note">{again}</div>'
        return f'<section class="rk-advice">{advice}</section>' if advice else ""

    def _habit(self, habit: Habit) -> str:
        bold = f"<b>{html_text(shown(habit.mistake))}</b>"
        name = tr("{mistake}, in {n} questions", mistake=bold, n=habit.places)
        told = tr("The last time: “{explanation}”", explanation=html_text(shown(habit.explanation)))
        link = self._full_link(habit.exercise)
        if habit.seed is None:
            practise = tr("Practise with {exercise}.", exercise=link)
        else:
            practise = tr("Practise with {exercise}, after pressing New numbers.", exercise=link)
        return (
            f'<div class="rk-note"><div>{name}</div><div class="rk-told">{told}</div>'
            f"<div>{practise}</div></div>"
        )

    def _named(self, id: str) -> tuple[str, str]:
        """Its name and its link. An instructor's exercise is on no sheet, and has only a title."""
        title = shown(self._known[id].title)
        if place := self._places.get(id):
            return f"{place.heading} · {title}", place.href
        return title, ""

    def _full_link(self, id: str) -> str:
        name, href = self._named(id)
        if id in self._places:
            name = tr("Sheet {sheet:02}, {exercise}", sheet=self._known[id].chapter, exercise=name)
        return _link(name, href)

    def _stage(self, id: str) -> str:
        if id not in self._standings:
            return "new"
        return "solved" if self._standings[id].solved else "begun"

    def _state(self, id: str) -> str:
        return shown(self._standings[id].state) if id in self._standings else tr("not started")

    def _solved(self, group: list[Exercise]) -> int:
        return sum(self._stage(each.id) == "solved" for each in group)


def _link(text: str, href: str) -> str:
    return f'<a href="{href}">{html_text(text)}</a>' if href else f"<em>{html_text(text)}</em>"


def _mark(stage: str) -> str:
    """Full, half full or empty. The words beside it say the same to a screen reader."""
    return f'<span class="rk-mark rk-{stage}" aria-hidden="true"></span>'


def _heading(title: str, note: str = "") -> str:
    """Not an h2, which JupyterLab would put in the notebook's table of contents."""
    return f'<div class="rk-heading"><b role="heading" aria-level="2">{title}</b> {note}</div>'
