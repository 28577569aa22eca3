"""Progress of slow work, shown on whichever page is waiting for it."""

from collections.abc import Callable
from contextvars import ContextVar
from typing import Any

# Sends a message to the browser whose request is being answered.
listener: ContextVar[Callable[[dict[str, Any]], None] | None] = ContextVar("listener", default=None)


def progress(fraction: float, text: str = "") -> None:
    """Report that `fraction` (0 to 1) of the work named `text` is done. Outside a page it does
    nothing.

    >>> ui.progress(0.5, "Sweeping")
    """
    if send := listener.get():
        send({"type": "progress", "fraction": float(fraction), "text": text})
