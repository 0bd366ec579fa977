"""The client that runs a notebook's cells."""

from typing import Any

import zmq
from nbclient import NotebookClient
from nbformat import NotebookNode


class Client(NotebookClient):
    """nbclient's own can wait for ever after a cell with an Output widget, such as ``@interact``.

    It answers the widget on the socket that awaits the cell's reply, and ZeroMQ signals a reply
    only once: a send at that moment swallows the signal.
    """

    def process_message(self, msg: dict[str, Any], cell: NotebookNode, cell_index: int) -> Any:
        try:
            return super().process_message(msg, cell, cell_index)
        finally:
            channels: Any = self.kc
            channels.shell_channel.socket.get(zmq.EVENTS)  # wakes whoever awaits a reply
