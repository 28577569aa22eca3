"""A topic's page with no browser, so that the command line gives exactly what the page gives."""

import ast
import html
import json
import re
from dataclasses import replace
from typing import Any

from cfslib.errors import InputError, one_of
from cfslib.files import schedule
from cfslib.files.designs import Design
from cfslib.server import notebook_folder
from cfslib.ui.page import Page, preheating
from cfslib.ui.subjects import READERS
from cfslib.ui.topics import TOPICS
from cfslib.units import System


def page_of(topic: str) -> Page:
    """Run the imports and the dashboard cell of one of the workbook's own notebooks."""
    one_of("topic", topic, [known.notebook for known in TOPICS])
    path = notebook_folder() / f"{topic}.ipynb"
    names: dict[str, Any] = {}
    token = preheating.set(False)
    try:
        for cell in json.loads(path.read_text(encoding="utf-8"))["cells"]:
            if cell["cell_type"] == "code":
                code = ast.parse("".join(cell["source"]))
                if "dashboard" not in cell["metadata"].get("tags", ()):
                    code.body = [s for s in code.body if isinstance(s, ast.Import | ast.ImportFrom)]
                exec(compile(code, str(path), "exec"), names)
    finally:
        preheating.reset(token)
    for value in names.values():
        if isinstance(value, Page):
            return value
    raise InputError("topic", f"{topic} has no page that saves designs")


class Opened:
    """A saved design on its page."""

    def __init__(self, design: Design, units: System | None = None) -> None:
        self._page = page = page_of(design.topic)
        page.design = replace(
            design, inputs={**design.inputs, **({"units": units} if units else {})}
        )
        result, self._outcomes = page.result, []
        self._unit_load = design.topic in READERS and bool(READERS[design.topic].unit_load)
        if s := page._subject(result):
            name = design.title or design.topic
            self._outcomes = [schedule.Outcome.of(1, name, s)]
        elif design.topic == "schedules":
            self._outcomes = result.outcomes

    @property
    def text(self) -> str:
        """The answer's card, in plain words."""
        return _plain(self._page._full_answer(self._page.result))

    def lightest(self) -> str:
        """The result of the search that the design's own settings describe."""
        page = self._page
        for panel in page._panels:
            if panel.title == "Find the lightest":
                panel.buttons[0].press(page.result, page._units)
                return _plain(panel.draw(page.result, page._units))
        raise InputError("--lightest", "this design's page has no such search")

    @property
    def failed(self) -> bool:
        return not self._unit_load and any(o.status != "ok" for o in self._outcomes)

    def rows(self) -> list[list[Any]]:
        if not self._outcomes:
            raise InputError("output", "this page checks no member: ask for a report, as .html")
        header, *rows = schedule.results(self._outcomes, self._page._units)
        if self._unit_load:  # The page takes no load, so nothing is used.
            rows[0][header.index("status")] = rows[0][header.index("utilisation")] = ""
        return [header, *rows]

    def report(self) -> bytes:
        """Without the charts, which a browser draws."""
        return self._page._report(charts=False)[0].encode()


def _plain(markup: str) -> str:
    warned, _, assumed = markup.partition("<b>Assumptions</b>")
    markup = warned.replace("<li>", "Warning: ") + assumed.replace("<li>", "Assumption: ")
    for old, new in (("</dt>", ": "), ("<small", " <small")):
        markup = markup.replace(old, new)
    lines = re.sub("</t[hd]>", "\t", re.sub("(</t[hd]>)?</(p|dd|li|tr)>", "\n", markup))
    return html.unescape(re.sub("<[^>]*>", "", lines)).strip()
