"""Starting JupyterLab for one person on this computer."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from relkit.course.workspace import FIRST_CHAPTER


def is_root() -> bool:
    return hasattr(os, "geteuid") and os.geteuid() == 0


def has_display() -> bool:
    """Without one, Python would open a text browser in the terminal and block it."""
    is_linux = os.name == "posix" and os.uname().sysname != "Darwin"
    return not is_linux or any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER")))


def open_lab(workspace: Path, options: Sequence[str]) -> None:
    """Run JupyterLab until it is stopped. The user's options override these defaults."""
    from jupyterlab import NeverCheckForUpdate
    from jupyterlab.labapp import LabApp
    from traitlets.config import Config

    start = f"/lab/tree/{FIRST_CHAPTER}"
    defaults = Config(
        ServerApp=Config(
            ip="127.0.0.1",
            root_dir=str(workspace.resolve()),
            allow_root=is_root(),
            default_url=start,
            tornado_settings={"page_config_hook": _without_news_prompt},
        ),
        # Nothing is fetched, so a room with no network sees no warnings.
        LabApp=Config(
            default_url=start,
            open_browser=has_display(),
            news_url=None,
            extension_manager="readonly",
            check_for_updates_class=NeverCheckForUpdate,
        ),
    )
    server = LabApp.initialize_server(argv=list(options), config=defaults)
    # From inside the loop, so that the address works by the time that it is shown.
    server.io_loop.add_callback(announce, "The workbook", server.display_url.split()[0])
    server.start()


def _without_news_prompt(_handler: object, page: dict[str, Any]) -> dict[str, Any]:
    disabled = [*page.get("disabledExtensions", []), "@jupyterlab/apputils-extension:announcements"]
    return page | {"disabledExtensions": disabled}


def announce(what: str, url: str) -> None:
    print(f"\n{what} is at {url}", flush=True)
    print("Leave this window open while you work. Press Ctrl+C here to stop.\n", flush=True)
