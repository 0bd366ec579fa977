"""The progress file: a list of what the student did, which only ever grows."""

import json
import os
from collections import defaultdict
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, NamedTuple

from filelock import FileLock

from relkit._files import workspace_around, write_atomically

FILE_NAME = "relkit-progress.json"
FORMAT = 1
MAX_BYTES = 20_000_000


class Event(NamedTuple):
    """``action`` is "answer", "hint" or "working"."""

    action: str
    exercise: str
    seed: int | str | None
    part: str = ""
    answer: str = ""
    correct: bool = False
    time: str = ""


class Record(NamedTuple):
    student: str
    events: list[Event]


class DamagedRecord(ValueError):
    pass


_ACTIONS = ("answer", "hint", "working")
_FIELD_TYPES = (str, str, int | str | None, str, str, bool, str)

_unsaved: defaultdict[Path, list[Event]] = defaultdict(list)
"""What could not be written yet. It is shown in this session, and tried again."""


def location() -> Path:
    chosen = os.environ.get("RELKIT_PROGRESS")
    return Path(chosen) if chosen else workspace_around(Path.cwd()) / FILE_NAME


def read_record(path: Path) -> Record:
    if path.stat().st_size > MAX_BYTES:
        raise DamagedRecord(f"it is over the limit of {MAX_BYTES // 10**6} MB")
    try:
        content = json.loads(path.read_bytes())  # from bytes, JSON finds the encoding itself
        version, student = content["version"], content.get("student", "")
        events = [] if version != FORMAT else [_event(fields) for fields in content["events"]]
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise DamagedRecord("it is damaged, or is not a progress file") from None
    if version != FORMAT:
        raise DamagedRecord("it is in a format that this version of relkit does not know")
    return Record(str(student), events)


def _event(fields: dict[str, Any]) -> Event:
    event = Event(**fields)
    if not all(map(isinstance, event, _FIELD_TYPES)) or event.action not in _ACTIONS:
        raise TypeError(event)
    return event


def save(*events: Event, student: str | None = None) -> str:
    """Add to the file. Returns a warning if that could not be done, and otherwise ""."""
    path = location()
    now = datetime.now(UTC).isoformat(timespec="seconds")
    _unsaved[path] += [event._replace(time=now) for event in events]
    try:
        # The lock is the operating system's, so it goes when a killed kernel does.
        with FileLock(path.with_name(f".{path.name}.lock"), timeout=20):
            old = read_record(path) if path.exists() else Record("", [])
            content = {
                "version": FORMAT,
                "student": old.student if student is None else student,
                "events": [event._asdict() for event in old.events + _unsaved[path]],
            }
            write_atomically(path, json.dumps(content).encode())
    except (DamagedRecord, OSError) as error:
        return _warning(path, error)
    del _unsaved[path]
    return ""


def load() -> tuple[Record, str]:
    """All that was done, saved or not, and a warning if something is amiss."""
    path = location()
    warning = save() if _unsaved[path] else ""
    try:
        record = read_record(path) if path.exists() else Record("", [])
    except (DamagedRecord, OSError) as error:
        record, warning = Record("", []), _warning(path, error)
    return Record(record.student, record.events + _unsaved[path]), warning


def _warning(path: Path, error: Exception) -> str:
    if isinstance(error, DamagedRecord):
        return (
            f"Progress is not being saved: {path} cannot be used, as {error}. "
            "It has been left as it is. Rename it to start a new one."
        )
    cause = getattr(error, "strerror", None) or "another notebook is holding it"
    return f"Progress is not being saved: {path} cannot be written ({cause})."
