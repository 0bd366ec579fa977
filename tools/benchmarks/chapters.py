"""Each chapter, run once from top to bottom in a new kernel."""

from functools import partial

from relkit import material
from relkit.course.refresh import executed
from tools.benchmarks.measure import header, row, timed


def run() -> None:
    chapters = material.chapters()
    header("Chapter", *(path.stem[:2] for path in chapters))
    row("Seconds", *(f"{timed(partial(executed, path))[1]:.1f}" for path in chapters))
