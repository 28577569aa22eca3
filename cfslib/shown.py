"""How an object draws itself in a notebook. `display/rich.py` does the drawing, once asked."""

from importlib import import_module
from typing import Any

from cfslib.units import System


class Shown:
    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, Any]:
        bundle: dict[str, Any] = import_module("cfslib.display.rich").bundle(self)
        return bundle

    def __html__(self) -> str:
        """So that it can stand in a table, a row or a page's panel."""
        return str(import_module("cfslib.display.rich").html(self, "chosen"))


class Plotted(Shown):
    def plot(self, units: System = "chosen") -> Any:
        """This as an ordinary plotly `Figure`, to zoom, restyle or save. It needs plotly."""
        return import_module("cfslib.display.rich").plotly_figure(self, units)
