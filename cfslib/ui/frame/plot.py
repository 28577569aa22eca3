"""Plotly figures, drawn in place by `Plotly.react` from one copy of plotly.js a page."""

import json
import os
from collections.abc import Callable, Mapping
from typing import Any

import anywidget
import numpy as np
import traitlets

from cfslib.sections.centreline import Array
from cfslib.server import plotly_js
from cfslib.ui.frame.assets import static

Point = dict[str, float]


def encode(figure: Any) -> str:
    """A figure's dict, which may hold arrays, or a plotly `Figure`, as compact JSON."""
    if hasattr(figure, "to_plotly_json"):
        return str(figure.to_json())
    return json.dumps(_plain(figure), separators=(",", ":"), allow_nan=False)


def _plain(value: Any) -> Any:
    if isinstance(value, float):
        return float(f"{value:.7g}") if value - value == 0 else None  # plotly's gap is null
    if isinstance(value, np.ndarray) and value.dtype == float and value.size > 20:
        return _rounded(value)
    if isinstance(value, np.ndarray | np.generic):
        return _plain(value.tolist())
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return value


def _rounded(values: Array) -> Any:
    """`_plain` for a whole array at once."""
    with np.errstate(all="ignore"):
        digits = np.clip(6 - np.floor(np.log10(np.abs(values))), -200, 200)
        up, down = 10 ** np.maximum(digits, 0), 10 ** np.maximum(-digits, 0)
        rounded = np.rint(values * up / down) * down / up
    return np.where(np.isfinite(rounded), rounded.astype(object), np.array(None)).tolist()


def clicked_point(sent: Any) -> Point | None:
    """The finite numbers of a click that a browser reports, if it has both x and y."""
    if not isinstance(sent, dict):
        return None
    point = {
        key: sent[key]
        for key in ("x", "y", "z", "curve", "index")
        if isinstance(sent.get(key), int | float) and abs(sent[key]) < 1e300
    }
    return point if {"x", "y"} <= point.keys() else None


class PlotlyWidget(anywidget.AnyWidget):
    """A widget whose script can get plotly.js: from the server, or failing that from the kernel."""

    _plotly_url = traitlets.Unicode(read_only=True).tag(sync=True)

    def __init__(self) -> None:
        super().__init__()
        self.set_trait("_plotly_url", os.environ.get(plotly_js.URL_VARIABLE, ""))
        self.on_msg(self._dispatch)

    def _dispatch(self, _widget: object, message: Any, buffers: Any) -> None:
        if not isinstance(message, dict):
            return
        if message.get("type") == "plotly":
            self.send({"type": "plotly"}, [plotly_js.compressed()])
        else:
            self._receive({**message, "data": bytes(buffers[0]) if buffers else b""})

    def _receive(self, message: dict[str, Any]) -> None:
        raise NotImplementedError


class Plot(PlotlyWidget):
    """One plotly `figure` by itself, as a widget. Set `figure` to redraw it in place.

    `on_click(point)` gets the x and y that were clicked.

    >>> plot = ui.Plot(display.lines([1, 2], {"mine": [3, 4]}))
    >>> plot.figure = display.lines([1, 2], {"mine": [5, 6]})
    """

    _esm = static("figure.js", "plot.js")
    _json = traitlets.Unicode(read_only=True).tag(sync=True)

    def __init__(self, figure: Any, on_click: Callable[[Point], object] | None = None) -> None:
        super().__init__()
        self._on_click = on_click
        self.figure = figure

    @property
    def figure(self) -> Any:
        return self._figure

    @figure.setter
    def figure(self, figure: Any) -> None:
        self.set_trait("_json", encode(figure))
        self._figure = figure

    def _receive(self, message: dict[str, Any]) -> None:
        if self._on_click and (point := clicked_point(message.get("point"))):
            self._on_click(point)
