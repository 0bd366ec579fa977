"""Running a notebook gives no warning, and never waits for a reply that has already come."""

import asyncio
import subprocess
import sys
import time

import nbformat
from nbformat.v4 import new_code_cell, new_notebook

from relkit.course.client import Client


class Slow(Client):
    """Sends on the shell channel just after the reply has arrived, as an Output widget may."""

    def process_message(self, msg, cell, cell_index):
        if msg["msg_type"] == "stream":
            time.sleep(1)
            self.kc.shell_channel.send(self.kc.session.msg("comm_msg", {"comm_id": "", "data": {}}))
        return super().process_message(msg, cell, cell_index)


def test_a_send_does_not_hide_the_reply():
    cells = [
        new_code_cell("import time; print(1, flush=True); time.sleep(0.3)"),
        new_code_cell("6 * 7"),
    ]
    client = Slow(new_notebook(cells=cells), kernel_name="python3")
    notebook = asyncio.run(asyncio.wait_for(client.async_execute(), 60))
    assert notebook.cells[1].outputs[0].data["text/plain"] == "42"


WINDOWS = """
import asyncio, sys, types, jupyter_core.utils
jupyter_core.utils.sys = types.SimpleNamespace(platform="win32", version_info=sys.version_info)
selector = types.SimpleNamespace(new_event_loop=asyncio.SelectorEventLoop)
asyncio.WindowsSelectorEventLoopPolicy = lambda: selector
asyncio.new_event_loop = lambda: sys.exit("This is the loop that ZeroMQ warns of.")
from relkit.course.cli import main
sys.exit(main(["refresh", sys.argv[1]]))
"""


def test_on_windows_a_notebook_runs_in_a_selector_loop(tmp_path):
    path = tmp_path / "mine.ipynb"
    nbformat.write(new_notebook(cells=[new_code_cell("6 * 7")]), path)
    subprocess.run([sys.executable, "-c", WINDOWS, path], check=True)
    assert nbformat.read(path, 4).cells[0].outputs[0].data["text/plain"] == "42"
