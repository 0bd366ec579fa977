"""Opening a server's page in the user's browser."""

import atexit
import os
import tempfile
import threading
import time
import webbrowser
from html import escape
from pathlib import Path
from typing import Any

from tornado.httputil import url_concat

from relkit._base.language import tr

SECONDS_TO_START = 120
"""How long the launch file waits for a slow browser."""


def has_display() -> bool:
    """Without one, Python would open a text browser in the terminal and block it."""
    is_linux = os.name == "posix" and os.uname().sysname != "Darwin"
    return not is_linux or any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER")))


def open_page(server: Any, address: str) -> None:
    """Open an address of a Jupyter or Voilà server, signed in, without blocking the server."""
    token = server.identity_provider.token
    try:
        browser = webbrowser.get(server.browser or None)
        page = _launch_file(url_concat(address, {"token": token} if token else None))
    except (webbrowser.Error, OSError):
        server.log.warning(tr("No web browser could be opened. Open the address yourself."))
        return

    def open_and_tidy() -> None:
        browser.open(page.as_uri(), new=server.webbrowser_open_new)
        time.sleep(SECONDS_TO_START)
        page.unlink(missing_ok=True)

    atexit.register(page.unlink, missing_ok=True)
    threading.Thread(target=open_and_tidy, daemon=True).start()


def _launch_file(url: str) -> Path:
    """A private page that leads to the address, since other users can read a command line.

    It is in plain view in the home folder: a snap browser, as Ubuntu's are, can read neither
    hidden folders nor temporary ones.
    """
    handle, name = tempfile.mkstemp(prefix="relkit-open-", suffix=".html", dir=Path.home())
    link = escape(url)
    with os.fdopen(handle, "w", encoding="utf-8") as page:
        page.write(f'<meta http-equiv="refresh" content="0;url={link}"><a href="{link}">{link}</a>')
    return Path(name)
