"""A Jupyter server extension: plotly.js, compressed and cached for good, and our kernel client.

Kernels learn its address from the environment, so figures find it under any base URL. Where the
extension is absent, the kernel sends the script itself (see `cfslib.ui.plot`).
"""

import gzip
import os
from importlib.metadata import PackageNotFoundError, version
from typing import Any

from tornado.web import RequestHandler

from cfslib.server import client
from cfslib.server.plotly_js import URL_VARIABLE, compressed

CACHE_FOR_GOOD = "public, max-age=31536000, immutable"


class PlotlyHandler(RequestHandler):
    def get(self) -> None:
        self.set_header("Content-Type", "text/javascript; charset=utf-8")
        self.set_header("Cache-Control", CACHE_FOR_GOOD)
        self.set_header("Vary", "Accept-Encoding")
        if "gzip" in self.request.headers.get("Accept-Encoding", ""):
            self.set_header("Content-Encoding", "gzip")
            self.write(compressed())
        else:
            self.write(gzip.decompress(compressed()))


def publish_plotly(base_url: str) -> tuple[str, type[RequestHandler]]:
    """The route to plotly.js, announced to every kernel that starts from now on."""
    url = f"{base_url}cfslib/plotly-{version('plotly')}.min.js"
    os.environ[URL_VARIABLE] = url
    return url, PlotlyHandler


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(app: Any) -> None:
    try:
        route = publish_plotly(app.base_url)
    except PackageNotFoundError:
        return  # The library is installed without its dashboards.
    client.use_in(app.config)
    client.without_delay(app.web_app.settings)
    app.web_app.add_handlers(".*$", [route])
