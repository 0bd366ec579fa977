"""Who sent each file, as far as its folders and its own name tell."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import combinations

from relkit.classroom.hand_ins import File
from relkit.practice.record import MAX_NAME

_MOODLE = re.compile(r"(.+?)_(\d+)_assignsubmission_[a-z]+_?(.*)")
_NO_NAME = re.compile(
    r"relkit|progress|progresso|workspace|json|copy|copia|of|final|old|new|my|meu|your|name|here"
    r"|seu|nome|aqui|student|aluno|downloads?|archive|arquivo|files?|untitled|backup|handed|in"
    r"|notebooks|exercises|solutions|submissions|entregas|capitulos|exercicios|solucoes|v?\d{1,2}"
)


@dataclass
class Sender:
    """Whoever sent these ``files``.

    ``label`` is from the path, and ``has_folder`` says that it is a folder's name. ``participant``
    is Moodle's own id, and no student number.
    """

    label: str
    files: list[File]
    has_folder: bool = False
    participant: str = ""

    @property
    def signed(self) -> str:
        """The name typed into the file, unless it is the example's."""
        return next(filter(None, map(signature, self.files)), "")

    @property
    def name(self) -> str:
        is_fuller = not self.participant and words(self.label) < words(self.signed)
        first = self.label if self.has_folder and not is_fuller else self.signed
        return (first or self.label or self.files[0].path)[:MAX_NAME]

    @property
    def clues(self) -> str:
        """Text that may hold a student number or an address."""
        paths = [_MOODLE.sub(r"\1 \3", part) for file in self.files for part in file.place]
        return " ".join([*paths, self.signed])


def words(name: str) -> frozenset[str]:
    """Without case, accents or order, so that "SOUZA, Joao" is "João Souza"."""
    letters = unicodedata.normalize("NFKD", name.casefold())
    plain = "".join(c for c in letters if not unicodedata.combining(c) and c not in "'’")
    return frozenset("junior" if x == "jr" else x for x in re.findall(r"[^\W_]+", plain))


def signature(file: File) -> str:
    name = " ".join(file.record.student.split()) if file.record else ""
    is_example = any(map(str.isalpha, name)) and not _telling(name)
    return "" if is_example or name == "None" else name


def senders(files: list[File], is_listed: Callable[[str], bool]) -> list[Sender]:
    moodle: dict[tuple[str, str], Sender] = {}
    others = []
    for file in files:
        if found := next(filter(None, map(_MOODLE.fullmatch, file.place)), None):
            name = " ".join(found[1].replace("_", " ").split())
            moodle.setdefault((name, found[2]), Sender(name, [], True, found[2])).files.append(file)
        else:
            others.append(file)
    return [*moodle.values(), *_by_folder(others, 0, is_listed)]


def _by_folder(files: list[File], depth: int, is_listed: Callable[[str], bool]) -> Iterator[Sender]:
    folders = defaultdict(list)
    for file in files:
        if len(file.place) == depth + 1:
            yield Sender(_label(file.place[depth]), [file])
        else:
            folders[file.place[depth]].append(file)
    for folder, inside in folders.items():
        is_zip = folder.lower().endswith(".zip")
        label = _label(folder if is_zip else f"{folder}.dir")
        if label and (is_listed(label) or not _holds_several(inside, depth)):
            # A zip is named as freely as a file is.
            yield Sender(label, inside, has_folder=not is_zip)
        elif is_zip and not _holds_several(inside, depth):
            inner = next(_by_folder(inside, depth + 1, is_listed))
            yield Sender(inner.label, inside, inner.has_folder)
        else:
            yield from _by_folder(inside, depth + 1, is_listed)


def _holds_several(files: list[File], depth: int) -> bool:
    """Is this the folder of a class or a group, and not of one student?"""
    people = {
        (words(signature(file) or " ".join(map(_label, file.place[depth + 1 :]))), start)
        for file in files
        if file.record
        for start in [tuple(file.record.events[:1]) if signature(file) else ()]
    }
    return any(
        not (a[0] <= b[0] or b[0] <= a[0] or (a[1] and a[1] == b[1]))
        for a, b in combinations(people, 2)
    )


def _label(file_name: str) -> str:
    """What is left of "relkit-progress (1) Ana_Souza.json" when the usual words are gone."""
    stem = re.sub(r"\.\w{1,5}$", "", re.sub(r"(?i)\.json(?=\.)", "", file_name))
    if not _telling(stem):
        return stem if stem.isdigit() else ""
    stem = re.sub(r"(?i)relkit[-_ ]?(progress|workspace)?|\(\d+\)", " ", stem)
    return " ".join(stem.replace("_", " ").split()).strip(" -")


def _telling(name: str) -> bool:
    return not all(map(_NO_NAME.fullmatch, words(name)))
