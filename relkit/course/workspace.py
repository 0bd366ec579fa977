"""The student's own copy of the chapters and sheets."""

from pathlib import Path

from relkit import material
from relkit._base.files import CHECKOUT, WORKSPACE_RECORD
from relkit._base.language import LANGUAGES, code_of, tr
from relkit._base.language import language as page_language
from relkit.course import home
from relkit.pages.output_folder import OwnedFiles


def default_folder() -> Path:
    return (CHECKOUT or Path.cwd()) / "relkit-workspace"


def first_page(folder: Path) -> str:
    return home.NAME if home.is_wanted(folder) else _name(material.chapters()[0], page_language())


def language_of(folder: Path) -> str | None:
    """The one that it was last given, or else that of its chapters. None if it is no workspace."""
    if not folder.is_dir():
        return None
    files = OwnedFiles(folder, WORKSPACE_RECORD)
    return files.language or next(iter(_editions_in(files)), None)


def _editions_in(files: OwnedFiles) -> list[str]:
    return [
        code
        for code in LANGUAGES
        if files.has_written(material.edition(code).chapters)
        or any((files.folder / _name(path, code)).exists() for path in material.chapters(code))
    ]


def _name(original: Path, code: str) -> str:
    return original.relative_to(material.edition(code).root).as_posix()


def prepare(folder: Path, language: str | None = None) -> list[str]:
    """Copy in what is missing and refresh what is untouched.

    A new ``language`` adds its edition beside the one that is there, and is remembered.
    Returns the files that the student changed and that have a newer version.
    """
    folder = folder.resolve()
    if folder in (edition.root.resolve() for edition in material.EDITIONS.values()):
        raise ValueError(
            tr("{folder} holds the originals. Give a new folder for your own copy.", folder=folder)
        )
    is_new = not folder.exists() or (folder.is_dir() and not any(folder.iterdir()))
    files = OwnedFiles(folder, WORKSPACE_RECORD)
    files.language = code_of(language or language_of(folder) or page_language())
    try:
        codes = dict.fromkeys([*_editions_in(files), files.language])
        originals = {name: data for code in codes for name, data in _edition(code).items()}
        outdated = _copy(originals | {home.NAME: home.content(files.language)}, files)
        if is_new and CHECKOUT and folder.is_relative_to(CHECKOUT.resolve()):
            files.write(".gitignore", b"*\n")
    finally:
        files.save()
    return outdated


def _edition(code: str) -> dict[str, bytes]:
    sources = material.notebooks(code) + material.linked_pages(code)
    return {_name(source, code): source.read_bytes() for source in sources}


def _copy(originals: dict[str, bytes], files: OwnedFiles) -> list[str]:
    outdated = []
    for name, content in originals.items():
        if files.may_write(name, content):
            files.write(name, content)
        elif not files.is_as_written(name, content):
            outdated.append(name)
    return outdated
