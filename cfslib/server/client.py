"""A kernel client for Voilà that cannot miss a reply, and a socket that does not hold one back.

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


def without_delay(settings: dict[str, Any]) -> None:
    """Given a web application's `settings`, turn off Nagle's rule on its kernels' sockets.

    A reply follows a small "busy" message, and would wait 40 ms for the browser to acknowledge it.
    """
    usual: Any = settings["kernel_websocket_connection_class"]

    def connect(self: Any) -> Any:
        self.websocket_handler.set_nodelay(True)
        return usual.connect(self)

    settings["kernel_websocket_connection_class"] = type(
        usual.__name__, (usual,), {"connect": connect}
    )


def use_in(config: Config) -> None:
    """For every kernel started under `config`, unless it names a client of its own."""
    config.AsyncKernelManager.setdefault("client_class", f"{__name__}.WakefulClient")
