"""A kernel client for Voilà that cannot miss a reply.

While Voilà runs a cell with an `interact` in it, it sends the widget's output back on the socket
on which it awaits the cell's reply. jupyter_client sends through a second, blocking view of that
socket, which swallows the signal that a reply has come, and the page then waits for ever.
"""

from typing import Any

import zmq
from jupyter_client.asynchronous.client import AsyncKernelClient
from jupyter_client.channels import AsyncZMQSocketChannel
from traitlets import Type
from traitlets.config import Config


class _WakefulChannel(AsyncZMQSocketChannel):
    def send(self, msg: dict[str, Any]) -> None:
        super().send(msg)
        self.socket.get(zmq.EVENTS)  # Asking makes pyzmq wake whatever awaits a message.


class WakefulClient(AsyncKernelClient):
    shell_channel_class = Type(_WakefulChannel)


def use_in(config: Config) -> None:
    """For every kernel started under `config`, unless it names a client of its own."""
    config.AsyncKernelManager.setdefault("client_class", f"{__name__}.WakefulClient")
