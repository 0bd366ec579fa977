"""Writing files so that a crash loses nothing, and finding the workspace."""

import os
import uuid
from pathlib import Path

WORKSPACE_RECORD = ".relkit-workspace.json"


def write_atomically(path: Path, content: bytes) -> None:
    """Afterwards the file holds either all of the old content or all of the new."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{uuid.uuid4().hex}.tmp")
    try:
        with draft.open("wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def workspace_around(folder: Path) -> Path:
    """The workspace that holds this folder, or else the folder itself."""
    return next((p for p in [folder, *folder.parents] if (p / WORKSPACE_RECORD).exists()), folder)
