"""What each column is for. ``unused_columns`` looks at those that get no role."""

from collections.abc import Mapping, Sequence

from relkit._base.language import tr
from relkit.datafiles.column_profile import Field, field_named
from relkit.datafiles.durations import could_be_an_amount
from relkit.datafiles.grid.cells import is_blank
from relkit.datafiles.header_words import counts_failures
from relkit.datafiles.legends import speaks_of_suspensions
from relkit.datafiles.questions import Arguments, Question
from relkit.datafiles.status_words import FAILURE, SUSPENSION, WORDS
from relkit.parsing.words import words_of

Chosen = Mapping[str, str | int]
"""The columns that the user named, by role: a header, a position from 1, or 0 for none."""

_SIDES = ({"left"}, {"right"}, {"left", "right"})
_KINDS = ("type", "tipo", "code", "codigo", "condition", "condicao")


class Roles:
    """``used`` has the column for each role, and ``questions`` what the user should settle."""

    def __init__(self, fields: list[Field], chosen: Chosen, ignore: Sequence[str | int]) -> None:
        self.chosen, self._ignore = chosen, list(ignore)
        self.used = {role: field_named(name, fields) for role, name in chosen.items() if name}
        self.questions: list[Question] = []
        self._asked: list[Field] = [field_named(name, fields) for name in ignore]
        self.fields = fields
        if len(set(self.used.values()) | set(self._asked)) < len(self.used) + len(set(self._asked)):
            raise ValueError(tr("One column was given two roles. Give each column just one."))
        self._find_times()
        self._check_unread_times()
        self._check_the_header()
        self._find_counts()
        self._find_status()

    @property
    def free(self) -> list[Field]:
        return [f for f in self.fields if f not in self.used.values() and f not in self._asked]

    def _hinted(self, *roles: str) -> list[Field]:
        return sorted((f for f in self.free if f.hint.role in roles), key=lambda f: f.hint.rank)

    def is_open(self, *roles: str) -> bool:
        return not any(role in self.chosen or role in self.used for role in roles)

    def ignoring(self, *fields: Field) -> Arguments:
        return {"ignore": [*self._ignore, *(field.argument for field in fields)]}

    def ask(self, field: Field, question: str, answers: dict[str, Arguments], stops: bool) -> None:
        self._asked.append(field)
        self.questions.append(
            Question(question, answers | {tr("Ignore it"): self.ignoring(field)}, stops)
        )

    def _choose(self, role: str, options: list[Field], question: str) -> None:
        """The likeliest of these columns, or a question if several are as likely."""
        best = [field for field in options if field.hint.rank == options[0].hint.rank]
        if len(best) == 1:
            self.used[role] = best[0]
        elif best:
            self._asked += best
            answers = {
                f.name: {role: f.argument} | self.ignoring(*(o for o in best if o is not f))
                for f in best[:12]
            }
            if role == "time" and len(best) == 2:
                answers |= self._as_a_pair(*best)
            self.questions.append(Question(question, answers))

    def _as_a_pair(self, first: Field, second: Field) -> dict[str, Arguments]:
        """What else two columns of numbers can be, when neither is to be ignored."""
        if first.hint.role:
            ends: Arguments = {"start": first.argument, "end": second.argument}
            life = tr("A life is {second} minus {first}", first=first.name, second=second.name)
            return {life: ends | {"between": "duration"}}
        if not (second.is_whole and self.is_open("count")):
            return {}
        both = tr("{first}, and {second} counts units", first=first.name, second=second.name)
        return {both: {"time": first.argument, "count": second.argument}}

    def _find_times(self) -> None:
        times = [f for f in self._hinted("time") if not f.is_dates]
        lives = [f for f in times if not f.is_calendar_years]
        if lives or sum(f.is_dates for f in self.fields) > 1:
            times = lives
        times = [f for f in times if f.is_numeric or f.is_intervals] or times
        wants_ends = self.used.keys() & {"start", "end"} or not (times and times[0].hint.rank < 3)
        if "time" in self.used or (wants_ends and self._find_ends()):
            return
        if self._find_two_lists():
            return
        if not times:
            times = [f for f in self._hinted("interval", "end") if f.is_intervals or f.is_numeric]
        if not times:
            times = [f for f in self._hinted("") if f.is_intervals or f.is_numeric]
            times = [f for f in times if not f.is_flags and not f.numbers_the_rows] or times
        if not times:
            question = tr("The file needs a column of times, or the starts and ends of intervals.")
            self.questions.append(
                Question(
                    question, {f.name: {"time": f.argument} for f in self.free if f.is_numeric}
                )
            )
        self._choose("time", times, tr("Several columns could each be the time. Which is it?"))

    def could_rival_the_time(self, field: Field) -> bool:
        time = self.used.get("time")
        is_unsure = time is None or time.hint.rank > 0
        is_headed = field.hint.role == "time" and not field.is_calendar_years
        return is_headed or (field.hint.role == "" and is_unsure)

    def _check_unread_times(self) -> None:
        """Only numbers compete to be the time, so the real one may have been left out."""
        if "time" in self.chosen or not self.is_open("start", "failed at"):
            return
        time = self.used.get("time")
        stops = time is None or (
            time.hint.role == "" and bool(time.title or time.is_flags or time.numbers_the_rows)
        )
        for field in self.free:
            if self.could_rival_the_time(field) and field.is_unread_times:
                question = tr(
                    "The times may be in {column}, which is not plain numbers. To use it, write "
                    "each as a number in one unit, such as 1.5 for an hour and a half.",
                    column=field.name,
                )
                has_another = any(f.is_numeric for f in self.fields)
                answers = {tr("Ignore it"): self.ignoring(field)} if has_another else {}
                self._asked.append(field)
                # It is asked first, as its answer may settle the others.
                self.questions.insert(0, Question(question, answers, stops))

    def _check_the_header(self) -> None:
        time = self.used.get("time")
        if time and "time" not in self.chosen and could_be_an_amount(time.title):
            question = tr(
                "“{title}” was read as a header. If it is a time, write it as a plain number.",
                title=time.title[:40],
            )
            answers = {tr("It is a header"): {"time": time.argument}}
            is_like_the_cells = bool(time.unit_in_cells) and time.title.endswith(time.unit_in_cells)
            self.questions.append(Question(question, answers, is_like_the_cells))

    def _find_two_lists(self) -> bool:
        """The times of the failures under one header, and of the suspensions under another."""
        lists = [f for f in self.free if f.is_numeric or f.hint.role not in ("", "aside")]
        if len(lists) != 2 or not all(f.is_numeric for f in lists):
            return False
        if any(f.has_status_words for f in self.free):
            return False
        # Under "failure time" and "censoring time", only gaps show that each is a list.
        timed = self._hinted("time") if any(f.has_blanks for f in lists) else []
        failed = [f for f in (*self._hinted("count", "status"), *timed) if counts_failures(f.title)]
        survivors = self._hinted("censored") + [f for f in timed if speaks_of_suspensions(f.title)]
        rows = zip(*(f.column.cells for f in lists), strict=True)
        if len(timed) == 2 and all(is_blank(a) != is_blank(b) for a, b in rows):
            survivors = [f for f in timed if f not in failed]  # each unit has one or the other
        if failed and survivors and failed[0] is not survivors[0] and len(timed) != 1:
            self.used |= {"failed at": failed[0], "suspended at": survivors[0]}
        return "failed at" in self.used

    def _find_ends(self) -> bool:
        dates = [f for f in self.free if f.is_dates]
        starts, ends = self._hinted("lower", "start"), self._hinted("upper", "end")
        if len(dates) == 2 and not (starts and ends) and self.is_open("start", "end"):
            starts, ends = dates[:1], dates[1:]
        found = {
            role: self.used.get(role) or next(iter(options), None)
            for role, options in (("start", starts), ("end", ends))
        }
        if len(dates) > 2 and self.is_open("start", "end"):
            pairs = [(a, b) for i, a in enumerate(dates[:5]) for b in dates[i + 1 : 5]]
            answers = {
                f"{a.name} → {b.name}": {"start": a.argument, "end": b.argument} for a, b in pairs
            }
            self.questions.append(Question(tr("Between which two dates does a life run?"), answers))
            return True
        if None in found.values() and self.used.keys() & {"start", "end"}:
            raise ValueError(tr("An interval needs both start= and end=."))
        self.used |= {role: f for role, f in found.items() if f and None not in found.values()}
        return "start" in self.used

    def _find_counts(self) -> None:
        if self.is_open("count"):
            counts = [f for f in self._hinted("count") if f.is_numeric or f.is_empty]
            # Under "failed" or "events", numbers past 2 count units, as they do beside intervals.
            counts += [
                f
                for f in self._hinted("status")
                if counts_failures(f.title) and f.is_whole and not counts and self._counts_units(f)
            ]
            if (
                len(counts) == 1
                and counts[0].numbers_the_rows
                and words_of(counts[0].title) in ("n", "no")
            ):
                question = tr(
                    "What is in {column} could be a count or a row number.", column=counts[0].name
                )
                self.ask(
                    counts[0],
                    question,
                    {tr("It counts units"): {"count": counts[0].argument}},
                    True,
                )
            else:
                self._choose(
                    "count", counts, tr("Several columns could each be the count. Which is it?")
                )
        count = self.used.get("count")
        if count and counts_failures(count.title) and self.is_open("suspended"):
            survivors = [f for f in self._hinted("censored", "censoring") if f.is_whole]
            self._choose("suspended", survivors, tr("Which column counts the suspensions?"))

    def _counts_units(self, field: Field) -> bool:
        time, start = self.used.get("time"), self.used.get("start")
        is_grouped = (time and time.is_intervals) or (start and start.hint.role == "lower")
        beside_survivors = any(f.is_whole and not f.is_flags for f in self._hinted("censored"))
        is_many = not field.values.keys() <= {"0", "1", "2"} and not field.title.lower().endswith(
            ("event", "evento")
        )
        return bool(is_many or beside_survivors or (is_grouped and not field.is_flags))

    def _find_status(self) -> None:
        if not self.is_open("status", "censored", "suspended"):
            return
        for role, hints in (("status", ["status"]), ("censored", ["censored", "censoring"])):
            undated = [f for f in self._hinted(*hints) if not f.is_dates]
            self._choose(role, undated, tr("Which column is the status?"))
        if self.is_open("status", "censored") and (
            worded := [f for f in self.free if f.has_status_words and not _could_be_sides(f)]
        ):
            self.used["status"] = min(worded, key=lambda f: f.hint.role == "mode")
            self._check_the_letters(self.used["status"])
        count = self.used.get("count")
        is_plain = self.is_open("status", "censored") and "count" not in self.chosen
        if count and is_plain and "time" in self.used and count.values.keys() == {"0", "1"}:
            del self.used["count"]
            answers = self.as_status(count) | {tr("It counts units"): {"count": count.argument}}
            self.ask(
                count,
                tr("What is in {column} could be a count or a status.", column=count.name),
                answers,
                True,
            )

    def _check_the_letters(self, field: Field) -> None:
        """F and C under "supplier" may be initials."""
        title = set(words_of(field.title).split())
        is_plain = bool(title) and field.hint.role in ("", "aside")
        is_explained = title & {*WORDS, *_KINDS} or "".join(title) in ("fs", "sf", "fc", "cf")
        if is_plain and not is_explained and all(len(key) < 2 for key in field.values):
            question = tr(
                "The letters in {column} were read as a status, though its header does not say so.",
                column=field.name,
            )
            self.ask(field, question, {tr("That is right"): {"status": field.argument}}, False)

    def as_status(self, field: Field) -> dict[str, Arguments]:
        """An answer for each value that could be the one that marks a suspension."""
        values = sorted(field.values.values())[:30]
        others = [
            self.used[r] for r in ("status", "censored") if r in self.used and r not in self.chosen
        ]
        readings = {
            tr("It is the status, and “{value}” marks a suspension", value=survivor): {
                v: SUSPENSION if v == survivor else FAILURE for v in values
            }
            for survivor in values[:6]
        }
        for failed in values if 2 < len(values) < 5 else ():
            answer = tr("It is the status, and only “{value}” marks a failure", value=failed)
            readings[answer] = {v: FAILURE if v == failed else SUSPENSION for v in values}
        if _could_be_sides(field):
            readings = {tr("It says on which side each time is censored"): {}}
        return {
            answer: {"status": field.argument}
            | ({"meanings": meanings} if meanings else {})
            | (self.ignoring(*others) if others else {})
            for answer, meanings in readings.items()
        }


def _could_be_sides(field: Field) -> bool:
    """Left and right, under a header that says nothing of censoring, are more often places."""
    is_plain = bool(field.title) and field.hint.role in ("", "aside")
    return is_plain and {key for key in field.values if key in WORDS} in _SIDES
