"""The roll call: each hand-in beside its student, with all that the instructor should know."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches

from relkit._base.language import tr
from relkit.classroom.class_list import Enrolled
from relkit.classroom.hand_ins import File
from relkit.classroom.senders import Sender, senders, signature, words
from relkit.practice.record import Event

SHARED_STEPS = 3
"""So many first steps, alike to the second, are no coincidence."""
_MOODLE_PREFIX = re.compile(r".*_assignsubmission_[a-z]+_")


@dataclass(eq=False)
class Student:
    """A student's ``name``, ``number`` and ``email``, with the ``files`` handed in.

    ``notes`` is what the instructor should know about them. ``is_in_doubt`` means that a hand-in
    which could not be matched may be this student's.
    """

    name: str
    number: str = ""
    email: str = ""
    files: list[File] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    is_in_doubt: bool = False

    @property
    def progress_files(self) -> list[File]:
        return [file for file in self.files if file.record]

    def events(self) -> list[Event]:
        """What several files have in common counts once."""
        merged: list[Event] = []
        for file in self.progress_files:
            seen = Counter(merged)
            for event in _history(file):
                seen[event] -= 1
                merged += [event] * (seen[event] < 0)
        return sorted(merged, key=lambda e: e.time) if self.progress_files[1:] else merged


def call_roll(files: list[File], enrolled: Sequence[Enrolled]) -> tuple[list[Student], list[str]]:
    """The students in order of name, and a line about each file that is nobody's."""
    roll = _Roll(enrolled)
    found = senders(files, lambda label: bool(roll.named(label) or roll.numbered(label)))
    unlisted = roll.place(found)
    strays = [s for s in unlisted if not s.has_folder and not any(f.record for f in s.files)]
    others = _without_list([sender for sender in unlisted if sender not in strays])
    students = roll.with_others(others) if enrolled else others
    roll.look_inside(students)
    students.sort(key=lambda student: student.name.casefold())
    for student in students:
        student.notes = list(dict.fromkeys(student.notes + _about_files(student)))
    _note_copies(students)
    return students, [_skipped(file) for sender in strays for file in sender.files]


class _Roll:
    def __init__(self, enrolled: Sequence[Enrolled]) -> None:
        self.students = [Student(e.name, e.number or "", e.email or "") for e in enrolled]
        self._names, self._ids = defaultdict(list), defaultdict(list)
        for student in self.students:
            self._names[words(student.name)].append(student)
            for id in {student.number, student.email, student.email.partition("@")[0]} - {""}:
                self._ids[id.casefold().lstrip("0")].append(student)

    def named(self, name: str) -> list[Student]:
        """By the whole name, or else by one with more or fewer of the same words."""
        given = words(name)
        if given in self._names:
            return self._names[given]
        shared = [n for n in self._names if len(n & given) > 1]
        near = [n for n in shared if _shortens(n, given) or _shortens(given, n)]
        return [student for n in near for student in self._names[n]]

    def _absent_like(self, name: str) -> list[Student]:
        """A misspelt or lone name is too little to give a grade on, but enough to withhold a 0."""
        given = words(name)
        absent = [(s, " ".join(sorted(words(s.name)))) for s in self.students if not s.files]
        close = get_close_matches(" ".join(sorted(given)), [n for _, n in absent], cutoff=0.85)
        return [s for s, n in absent if n in close or (given and _shortens(given, words(s.name)))]

    def numbered(self, text: str) -> list[Student]:
        ids = [text.casefold(), *re.findall(r"[\w.+-]+@[\w.-]+|[a-z]*\d{4,}", text.casefold())]
        return list(dict.fromkeys(s for id in ids for s in self._ids.get(id.lstrip("0"), [])))

    def _candidates(self, sender: Sender) -> tuple[int, list[Student]]:
        """Who it may be, after the rank of the evidence. Moodle's name outweighs any file."""
        named, numbered = self.named(sender.label), self.numbered(sender.clues)
        rank = 0 if words(sender.label) in self._names else 1
        if named or sender.participant:
            return rank, [s for s in named if s in numbered] or named
        if by_label := self.numbered(sender.label):
            return 0, by_label
        return 2, numbered or self.named(sender.signed)

    def place(self, found: list[Sender]) -> list[Sender]:
        """Give each student their files, and return the senders that are left."""
        claims, left = defaultdict(list), []
        for sender in found:
            rank, candidates = self._candidates(sender)
            if len(candidates) == 1:
                claims[candidates[0]].append((rank, sender))
            else:
                left.append(sender)
        for student, claimed in claims.items():
            best = min(rank for rank, _ in claimed)
            has_work = any(f.record for r, s in claimed if r == best for f in s.files)
            accounts = {s.participant for rank, s in claimed if rank == best} - {""}
            for rank, sender in claimed:
                is_another = sender.participant or (has_work and _is_foreign(sender, student.name))
                if len(accounts) > 1 or (rank > best and is_another):
                    left.append(sender)
                    continue
                student.files += sender.files
                if rank == 1:
                    student.notes.append(tr("Handed in as “{name}”.", name=sender.label))
        return left

    def look_inside(self, students: list[Student]) -> None:
        """A 0 is withheld from someone whose name or number is in another student's file."""
        for holder in students:
            for name in dict.fromkeys(filter(None, map(signature, holder.progress_files))):
                letters = frozenset(word for word in words(name) if word.isalpha())
                meant = self.numbered(name) or self._names.get(letters, [])
                for absent in [] if holder in meant else meant:
                    if not absent.files and absent in students:
                        absent.is_in_doubt = True
                        absent.notes.append(
                            tr(
                                "A file from {name} has this student's name or number.",
                                name=holder.name,
                            )
                        )
                        holder.notes.append(
                            tr("The name inside the file is “{name}”.", name=name[:200])
                        )

    def with_others(self, others: list[Student]) -> list[Student]:
        """A number is never guessed, so namesakes that cannot be told apart go without."""
        doubtful: list[Student] = []
        for other in others:
            named = [s for s in self.named(other.name) if not s.files]
            if free := named or self._absent_like(other.name):
                listed = "; ".join(f"{s.name} {s.number or s.email}".strip() for s in free)
                other.notes.append(
                    tr("Fill in the number by hand. This may be: {students}.", students=listed)
                )
                doubtful += free
            else:
                other.notes.append(tr("Not on the class list."))
        students = [s for s in self.students if s not in doubtful]
        for name in dict.fromkeys(words(s.name) for s in doubtful):
            free = [s for s in self._names[name] if not s.files]
            if sum(words(other.name) == name for other in others) < len(free):
                for student in free:
                    student.is_in_doubt = True
                    student.notes.append(tr("A hand-in with a like name may be this student's."))
                students += free
        return students + others


def _shortens(short: frozenset[str], full: frozenset[str]) -> bool:
    """With words left out, or cut to their initials, as in "Pedro H. Souza"."""
    return short - full <= {word[0] for word in full - short}


def _is_foreign(sender: Sender, name: str) -> bool:
    return bool(sender.label) and not words(sender.label) & words(name)


def _without_list(found: list[Sender]) -> list[Student]:
    """Loose files with one name in them are one student's, unless they are labelled otherwise."""
    signed = Counter(words(sender.signed) for sender in found)
    students: dict[object, Student] = {}
    for sender in found:
        name = sender.name
        if signed[words(sender.signed)] > 1 and _is_foreign(sender, sender.signed):
            name = sender.label
        folder = sender.has_folder and (sender.participant or sender.files[0].path)
        key = words(name) or name, folder or (not sender.signed and sender.files[0].path)
        students.setdefault(key, Student(name)).files += sender.files
    names = Counter(words(student.name) for student in students.values())
    for student in students.values():
        if names[words(student.name)] > 1:
            student.notes.append(
                tr("Another hand-in has this name. This is {file}.", file=student.files[0].path)
            )
    return list(students.values())


def _about_files(student: Student) -> list[str]:
    if not student.files:
        return [] if student.notes else [tr("Sent nothing.")]
    notes = [_skipped(file) for file in student.files if file.fault][:5]
    good = student.progress_files
    others = [file for file in student.files if not file.fault]
    if others and not good:
        listed = _some([_MOODLE_PREFIX.sub("", file.place[-1]) for file in others])
        if any(file.is_notebook for file in others):
            notes.append(tr("Sent a notebook, but no progress file: {files}.", files=listed))
        else:
            notes.append(tr("Sent no progress file, only {files}.", files=listed))
    if len(good) > 1:
        notes.append(tr("Sent {n} progress files, which were merged.", n=len(good)))
    if good and not any(map(_history, good)):
        notes.append(tr("The progress file has no work in it."))
    for name in dict.fromkeys(filter(None, map(signature, good))):
        mine, theirs = words(student.name), words(name)
        if not (mine <= theirs or theirs <= mine):
            notes.append(tr("The name inside the file is “{name}”.", name=name[:200]))
    return notes


def _skipped(file: File) -> str:
    fault = file.fault or (
        tr("it is a notebook, not a progress file")
        if file.is_notebook
        else tr("it is not a progress file")
    )
    return tr("{file} was skipped: {fault}.", file=file.path, fault=fault)


def _history(file: File) -> list[Event]:
    return [event._replace(correct=False) for event in file.record.events] if file.record else []


def _note_copies(students: list[Student]) -> None:
    """Both are told, since the files cannot show who copied from whom."""
    starts = defaultdict(list)
    for student in students:
        for file in student.progress_files:
            if history := _history(file):
                # A shorter history is a copy only with the same name in it.
                name = signature(file) if len(history) < SHARED_STEPS else ""
                starts[name, *history[:SHARED_STEPS]].append((student, history))
    for alike in starts.values():
        for student, mine in alike:
            others = [(other.name, theirs) for other, theirs in alike if other is not student]
            if same := [name for name, theirs in others if theirs == mine]:
                note = tr("The file is a copy of, or was copied by: {names}.", names=_some(same))
            elif others:
                note = tr(
                    "The first {n} steps are a copy, to the second, of those of: {names}.",
                    n=min(_in_common(mine, theirs) for _, theirs in others[:5]),
                    names=_some([name for name, _ in others]),
                )
            else:
                continue
            student.notes += [note] * (note not in student.notes)


def _in_common(mine: list[Event], theirs: list[Event]) -> int:
    pairs = enumerate(zip(mine, theirs, strict=False))
    return next((i for i, (a, b) in pairs if a != b), min(len(mine), len(theirs)))


def _some(names: list[str]) -> str:
    names = list(dict.fromkeys(names))
    return ", ".join(names[:5] + ["…"] * (len(names) > 5))
