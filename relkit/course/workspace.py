"""The student's own copy of the chapters and sheets."""

from pathlib import Path

from relkit._base.files import WORKSPACE_RECORD
from relkit.course import material
from relkit.course.owned import OwnedFiles

FIRST_CHAPTER = "notebooks/00_start_here.ipynb"


def default_folder() -> Path:
    return (material.CHECKOUT or Path.cwd()) / "relkit-workspace"


def prepare(folder: Path) -> list[str]:
    """Copy in what is missing and refresh what is untouched.

    Returns the files that the student changed and that have a newer version.
    """
    folder = folder.resolve()
    if folder == material.ROOT.resolve():
        raise ValueError(f"{folder} holds the originals. Give a new folder for your own copy.")
    is_new = not folder.exists() or (folder.is_dir() and not any(folder.iterdir()))
    files = OwnedFiles(folder, WORKSPACE_RECORD)
    outdated = []
    try:
        for source in material.notebooks():
            name, content = source.relative_to(material.ROOT).as_posix(), source.read_bytes()
            if files.may_write(name, content):
                files.write(name, content)
            elif not files.is_as_written(name, content):
                outdated.append(name)
        if is_new and material.CHECKOUT and folder.is_relative_to(material.CHECKOUT.resolve()):
            files.write(".gitignore", b"*\n")
    finally:
        files.save()
    return outdated
