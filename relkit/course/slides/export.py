"""``relkit export``: still decks and handouts that work with no network."""

from collections.abc import Callable
from html import escape
from pathlib import Path

from relkit.course import material, pages, reference
from relkit.course.owned import publish
from relkit.course.refresh import executed, read_notebook
from relkit.course.slides import rendering
from relkit.course.typesetting import markdown_html


def export(chapter: str, folder: Path, say: Callable[[str], None]) -> None:
    """One chapter or notebook, or "all" of the chapters with an index and the reference pages."""
    is_all = chapter.lower() == "all"
    paths = material.chapters() if is_all else [material.find_notebook(chapter)]
    links = {path.name: f"{path.stem}.handout.html" for path in paths}
    files, rows = {}, []
    for i, path in enumerate(paths, start=1):
        say(f"[{i}/{len(paths)}] {path.stem}")
        # A chapter's saved outputs are tested. Anyone else's may be missing or stale.
        notebook = read_notebook(path) if path in material.chapters() else executed(path)
        slides, handout = f"{path.stem}.slides.html", links[path.name]
        files[slides] = rendering.still_deck(notebook, path.parent)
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
