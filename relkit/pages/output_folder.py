"""A folder in which relkit replaces only its own files, and only while they are untouched."""

import hashlib
import json
from collections.abc import Mapping
from pathlib import Path

from relkit._base.files import write_atomically
from relkit._base.language import LANGUAGES, tr

FORMAT = 1
OUTPUT_RECORD = ".relkit-files.json"


class OwnedFiles:
    """The record is a JSON file of the SHA-256 of each file as it was written.

    A workspace's also has its ``language``.
    """

    def __init__(self, folder: Path, record_name: str) -> None:
        if folder.exists() and not folder.is_dir():
            raise ValueError(
                tr("{folder} is a file, not a folder. Give another name.", folder=folder)
            )
        self.folder = folder
        self._record = folder / record_name
        self._written, self.language = self._load()

    def has_written(self, folder: str) -> bool:
        return any(name.startswith(f"{folder}/") for name in self._written)

    def may_write(self, name: str, content: bytes) -> bool:
        """Would writing this lose nothing?"""
        path = self.folder / name
        if path.is_symlink() or path.is_dir():
            return False
        known = (self._written.get(name), _digest(content))
        return not path.exists() or _digest(path.read_bytes()) in known

    def is_as_written(self, name: str, content: bytes) -> bool:
        """Is this the content that was last written, whatever became of the file since?"""
        return self._written.get(name) == _digest(content)

    def write(self, name: str, content: bytes) -> None:
        write_atomically(self.folder / name, content)
        self._written[name] = _digest(content)

    def save(self) -> None:
        record = {"version": FORMAT, "files": self._written}
        record |= {"language": self.language} if self.language else {}
        write_atomically(self._record, json.dumps(record, indent=1).encode())

    def _load(self) -> tuple[dict[str, str], str | None]:
        try:
            record = json.loads(self._record.read_bytes())
            version, files = record["version"], dict(record["files"])
        except (FileNotFoundError, ValueError, KeyError, TypeError):
            return {}, None  # without a record, every file that differs counts as the user's
        if version != FORMAT:
            raise ValueError(
                tr(
                    "{folder} was made by a newer relkit. Update relkit to use it.",
                    folder=self.folder,
                )
            )
        return files, record["language"] if record.get("language") in LANGUAGES else None


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def publish(folder: Path, files: Mapping[str, bytes]) -> None:
    """Write all of the files, or none if that would overwrite somebody's work."""
    owned = OwnedFiles(folder, OUTPUT_RECORD)
    if foreign := [name for name, content in files.items() if not owned.may_write(name, content)]:
        raise ValueError(
            tr(
                "{file} was not written by relkit, or has been changed since. "
                "Nothing was written. Move it away, or choose another --out.",
                file=folder / foreign[0],
            )
        )
    try:
        for name, content in files.items():
            owned.write(name, content)
    finally:
        owned.save()
