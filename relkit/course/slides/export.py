"""``relkit export``: still decks and handouts that work with no network."""

from collections.abc import Callable
from functools import partial
from html import escape
from pathlib import Path
from typing import Any

from relkit._base.language import tr_n
from relkit.course import material, pages, reference
from relkit.course.owned import publish
from relkit.course.refresh import read_notebook, run
from relkit.course.slides import rendering
from relkit.course.slides.running import LectureClient
from relkit.course.slides.still_widgets import freeze
from relkit.course.typesetting import markdown_html


def export(chapter: str, folder: Path, say: Callable[[str], None]) -> None:
    """One chapter or notebook, or "all" of the chapters with an index and the reference pages."""
    is_all = chapter.lower() == "all"
    paths = material.chapters() if is_all else [material.find_notebook(chapter)]
    links = {path.name: f"{path.stem}.handout.html" for path in paths}
    links |= {f"../docs/{name}.md": f"{name}.html" for name in reference.PAGES if is_all}
    files, rows, failed = {}, [], 0
    for i, path in enumerate(paths, start=1):
        say(f"[{i}/{len(paths)}] {path.stem}")
        # A chapter's saved outputs are tested. Anyone else's may be missing or stale.
        notebook, errors = (
            (read_notebook(path), 0) if path in material.chapters() else _run(path, say)
        )
        failed += errors
        slides, handout = f"{path.stem}.slides.html", links[path.name]
        files[slides] = rendering.still_deck(notebook, path.parent, say)
        files[handout] = rendering.handout(notebook, path.parent, links)
        rows.append(
            f"<tr><td>{escape(rendering.title_of(notebook))}</td>"
            f'<td><a href="{handout}">handout</a></td><td><a href="{slides}">slides</a></td></tr>'
        )
    if is_all:
        for name, write in reference.PAGES.items():
            files[f"{name}.html"] = pages.page(name.capitalize(), markdown_html(write()))
        extras = (
            '<p><a href="formulas.html">Formula sheet</a> · '
            '<a href="glossary.html">English–Portuguese glossary</a></p>'
        )
        files["index.html"] = pages.page(
            "relkit", f"<h1>Reliability engineering</h1><table>{''.join(rows)}</table>{extras}"
        )
    publish(folder, files)
    say(f"Wrote {len(files)} files to {folder}")
    if failed:
        say(
            tr_n(
                "{n} cell failed, and the files show its error. Mend it and export again.",
                "{n} cells failed, and the files show their errors. Mend them and export again.",
                failed,
            )
        )


def _run(path: Path, say: Callable[[str], None]) -> tuple[Any, int]:
    """The notebook with fresh, still outputs, and how many of its cells failed."""
    client = run(path, partial(LectureClient, say=say))
    freeze(client.nb, client.widget_state, client.widget_buffers)
    return client.nb, len(client.failed)
