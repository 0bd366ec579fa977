"""The gettext catalogues: one for each package, and one for each chapter's exercises."""

from collections.abc import Iterator
from io import BytesIO
from pathlib import Path

from babel.messages.catalog import Catalog, Message
from babel.messages.extract import extract_from_file
from babel.messages.pofile import write_po

from relkit._base.catalogues import read_catalogue
from relkit._base.files import BANK
from relkit._base.language import CATALOGUES, tr
from tools.translation.compare import message_faults

ROOT = Path(__file__).parents[2]
FOLDER = CATALOGUES / "pt"
KEYWORDS = {"tr": None, "tr_n": (1, 2), "later": None, "_": None}
_HEADER = """msgid ""
msgstr ""
"Language: pt_BR\\n"
"Content-Type: text/plain; charset=utf-8\\n"
"Plural-Forms: nplurals=2; plural=(n != 1);\\n"

"""


def catalogue_for(source: Path) -> Path:
    if source.is_relative_to(BANK):
        return source.with_name("pt.po")
    parts = source.relative_to(ROOT).with_suffix("").parts
    return FOLDER / f"{parts[:2][-1].strip('_')}.po"


def catalogues() -> list[Path]:
    return [*FOLDER.rglob("*.po"), *BANK.glob("*/pt.po")]


def templates() -> dict[Path, Catalog]:
    """What each catalogue must hold. A message that several use goes to the first of them."""
    found: dict[Path, Catalog] = {}
    homes: dict[object, Path] = {}
    folders = [ROOT / "relkit", BANK, Path(__file__).parent]
    for source in [ROOT / "run.py", *(path for x in folders for path in sorted(x.rglob("*.py")))]:
        for _, message, *_ in extract_from_file("python", source, KEYWORDS):
            id = message if isinstance(message, str) else tuple(filter(None, message))
            home = homes.setdefault(id, catalogue_for(source))
            place = source.relative_to(ROOT).as_posix()  # a line number would change too often
            found.setdefault(home, Catalog()).add(id, locations=[(place, 0)])
    return found


def write(path: Path, catalogue: Catalog) -> None:
    body = BytesIO()
    for message in catalogue:
        message.flags &= {"fuzzy"}  # Babel takes TeX's braces and a per cent sign for fields
    write_po(
        body, catalogue, width=100, omit_header=True, ignore_obsolete=True, include_lineno=False
    )
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(_HEADER.encode() + body.getvalue().rstrip() + b"\n")


def update() -> None:
    """New messages come in empty. One whose English has changed keeps its text, marked fuzzy."""
    wanted, old = templates(), {path: read_catalogue(path) for path in catalogues()}
    anywhere = {m.id: m for catalogue in old.values() for m in catalogue if m.id and m.string}
    for path, template in wanted.items():
        catalogue = old.get(path, Catalog())
        for moved in (anywhere[m.id] for m in template if m.id in anywhere):
            catalogue[moved.id] = moved.clone()
        catalogue.update(template)
        write(path, catalogue)
    for path in old.keys() - wanted.keys():
        path.unlink()


def faults() -> Iterator[str]:
    wanted = templates()
    for path in sorted({*wanted, *catalogues()}):
        has = read_catalogue(path) if path.exists() else Catalog()
        needs = wanted.get(path, Catalog())
        gone = tr("its English is gone or has changed: run python -m tools.translation")
        found = [(m, gone) for m in has if m.id and m.id not in needs]
        found += [
            (has.get(m.id) or m, fault) for m in needs if m.id for fault in faults_in(has.get(m.id))
        ]
        for message, fault in found:
            text = _forms(message.string)[0] or _forms(message.id)[0]
            place = f"{path.relative_to(ROOT).as_posix()}:{message.lineno or 1}"
            yield f"{place}: {text[:50]!r}: {fault}"


def faults_in(message: Message | None) -> Iterator[str]:
    if message is None or not all(local := _forms(message.string)):
        yield tr("there is no translation")
    elif message.fuzzy:
        yield tr("the English has changed: correct the translation, and remove the mark 'fuzzy'")
    else:
        for pair in zip(_forms(message.id), local, strict=True):
            yield from message_faults(*pair)


def _forms(text: object) -> list[str]:
    return list(text) if isinstance(text, list | tuple) else [str(text or "")]
