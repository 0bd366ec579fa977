"""``relkit present``: a notebook as live slides, on Voilà."""

import os
import tempfile
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from jupyter_core.paths import jupyter_data_dir
from tornado.ioloop import IOLoop
from traitlets.config import Config
from voila.app import Voila

from relkit.course.refresh import read_notebook
from relkit.course.rendering import Deck
from relkit.course.server import announce, has_display
from relkit.course.typesetting import maths_font


def present(notebook: Path, options: Sequence[str]) -> None:
    """Serve the deck until stopped. The user's options override these defaults."""
    read_notebook(notebook)  # a damaged one is better refused here than in the browser
    maths_font()
    # On a computer that has never run Jupyter, signing the notebook needs this folder.
    Path(jupyter_data_dir()).mkdir(mode=0o700, parents=True, exist_ok=True)
    templates = [str(Path(__file__).parent / "jupyter"), os.environ.get("JUPYTER_PATH", "")]
    defaults = Config(
        Voila=Config(ip="127.0.0.1", auto_token=True, open_browser=has_display(), log_level="WARN"),
        VoilaConfiguration=Config(template="relkit", show_tracebacks=True, strip_sources=False),
        VoilaExporter=Config(filters={"relkit_deck": partial(Deck, live=True)}),
    )
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["JUPYTER_PATH"] = os.pathsep.join(filter(None, templates))
        os.environ["RELKIT_PROGRESS"] = str(Path(scratch) / "progress.json")  # a demo is nobody's
        server = Voila(config=defaults)
        server.initialize([str(notebook.resolve()), *options])
        IOLoop.current().add_callback(lambda: announce("The deck", server.display_url))
        server.start()
