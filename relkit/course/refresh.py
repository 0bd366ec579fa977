"""Running notebooks afresh, and cleaning them for the repository."""

import os
import tempfile
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError

from relkit._base.files import write_atomically
from relkit._base.widgets import WIDGET_VIEW
from relkit.course import material

KERNEL = {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"}


def read_notebook(path: Path) -> Any:
    try:
        return nbformat.reads(path.read_text(encoding="utf-8-sig"), as_version=4)
    except (ValueError, AttributeError, nbformat.ValidationError):
        raise ValueError(f"{path} is not a Jupyter notebook, or it is damaged.") from None


def executed(path: Path) -> Any:
    """The notebook run from top to bottom, with still pictures in place of its widgets."""
    notebook = read_notebook(path)
    client = NotebookClient(
        notebook,
        kernel_name="python3",
        record_timing=False,
        extra_arguments=["--log-level=ERROR"],
        store_widget_state=False,
        resources={"metadata": {"path": str(path.parent)}},
    )
    with tempfile.TemporaryDirectory() as scratch:
        # Answers checked along the way are nobody's progress.
        env = os.environ | material.kernel_environment()
        env["RELKIT_PROGRESS"] = str(Path(scratch) / "progress.json")
        try:
            client.execute(env=env)
        except CellExecutionError as error:
            raise ValueError(f"{path.name} stopped with {error.ename}: {error.evalue}") from None
    notebook.metadata.pop("widgets", None)
    notebook.metadata.update(kernelspec=KERNEL, language_info={"name": "python"})
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            # A fresh kernel knows no old widget, and would show "model not found".
            output.get("data", {}).pop(WIDGET_VIEW, None)
    return notebook


def refresh(path: Path) -> None:
    write_atomically(path, (nbformat.writes(executed(path)) + "\n").encode())
