"""``relkit export``: still decks and handouts that work with no network."""

from collections.abc import Callable
from functools import partial
from html import escape
from pathlib import Path

from nbformat import NotebookNode

from relkit import material
from relkit._base.language import tr, tr_n
from relkit.course import reference
from relkit.course.refresh import read_notebook, run
from relkit.course.slides import rendering
from relkit.course.slides.running import LectureClient
from relkit.course.slides.still_widgets import freeze
from relkit.pages import document
from relkit.pages.markdown import markdown_html
from relkit.pages.output_folder import publish


def export(chapter: str, folder: Path, say: Callable[[str], None]) -> None:
    """One chapter or notebook, or "all" of the chapters with an index and the reference pages."""
    is_all = chapter.lower() == "all"
    paths = material.chapters() if is_all else [material.find_notebook(chapter)]
    links = {path.name: f"{path.stem}.handout.html" for path in paths}
    manual = material.edition().manual
    links |= {f"../{manual}/{name}.md": f"{name}.html" for name in reference.PAGES if is_all}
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
        cells = [_link(handout, tr("handout")), _link(slides, tr("slides"))]
        rows.append([escape(rendering.title_of(notebook)), *cells])
    if is_all:
        for name, write in reference.PAGES.items():
            title = (text := write()).partition("\n")[0].removeprefix("# ")
            files[f"{name}.html"] = document.page(title, markdown_html(text))
        files["index.html"] = _index(rows)
    publish(folder, files)
    say(tr("Wrote {n} files to {folder}", n=len(files), folder=folder))
    if failed:
        say(
            tr_n(
                "{n} cell failed, and the files show its error. Mend it and export again.",
                "{n} cells failed, and the files show their errors. Mend them and export again.",
                failed,
            )
        )


def _index(rows: list[list[str]]) -> bytes:
    title = tr("Reliability engineering")
    table = "".join(f"<tr><td>{'</td><td>'.join(row)}</td></tr>" for row in rows)
    formulas = _link("formulas.html", tr("Formula sheet"))
    glossary = _link("glossary.html", tr("English–Portuguese glossary"))
    body = f"<h1>{title}</h1><table>{table}</table><p>{formulas} · {glossary}</p>"
    return document.page("relkit", body)


def _link(target: str, text: str) -> str:
    return f'<a href="{target}">{text}</a>'


def _run(path: Path, say: Callable[[str], None]) -> tuple[NotebookNode, int]:
    """The notebook with fresh, still outputs, and how many of its cells failed."""
    client = run(path, partial(LectureClient, say=say))
    freeze(client.nb, client.widget_state, client.widget_buffers)
    return client.nb, len(client.failed)
