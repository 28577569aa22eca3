"""A module or a folder for each topic. Each gives `dashboard()`, and only wires things together."""

from collections.abc import Sequence
from importlib import import_module

from cfslib.errors import one_of
from cfslib.topics import BY_NAME
from cfslib.ui.frame.dashboard import Dashboard
from cfslib.ui.frame.page import Page
from cfslib.ui.frame.panel import Panel


def dashboard_of(topic: str, panels: Sequence[Panel] = ()) -> Dashboard:
    name = one_of("topic", topic, BY_NAME).replace("-", "_")
    board: Dashboard = import_module(f"{__name__}.{name}").dashboard(panels)
    return board


def dashboard(topic: str, panels: Sequence[Panel] = ()) -> Page:
    """The page of one of the workbook's topics, with any `panels` of your own after its own.

    `topic` is its notebook's name.

    >>> ui.dashboard("first-lesson").state["depth"]
    200
    """
    return Page(dashboard_of(topic, panels))
