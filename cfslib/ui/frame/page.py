"""The widget that shows a dashboard, and answers its browser.

The browser keeps one request in flight. It sends the inputs changed since the last one and names
the panels that it wants: first those in view, then the rest while the inputs lie still. So a
dragged slider never builds a queue, and the kernel needs no threads.
"""

import logging
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from cfslib.errors import InputError
from cfslib.files.designs import Design
from cfslib.ui.frame import takeaway, waiting
from cfslib.ui.frame.assets import static
from cfslib.ui.frame.dashboard import FAULT, Dashboard, sentence
from cfslib.ui.frame.fields import Group, State
from cfslib.ui.frame.navigation import header
from cfslib.ui.frame.panel import Panel
from cfslib.ui.frame.plot import PlotlyWidget, clicked_point
from cfslib.units import System

_log = logging.getLogger(__name__)


class Page(PlotlyWidget):
    """A dashboard. `compute(state)` must depend on nothing but the state.

    `topic` is a notebook's name in `TOPICS`, or the title of a page of your own.
    `answer(result, units)` draws the card at the top. `state` overrides the fields' defaults.
    """

    def __init__(
        self,
        topic: str | Dashboard,
        *,
        inputs: Sequence[Group] = (),
        compute: Callable[[State], Any] = dict,
        answer: Callable[[Any, System], object] = lambda result, units: "",
        panels: Sequence[Panel] = (),
        state: Mapping[str, Any] | None = None,
    ) -> None:
        if isinstance(topic, str):
            topic = Dashboard(
                topic, inputs=inputs, compute=compute, answer=answer, panels=panels, state=state
            )
        self.dashboard = topic
        self._esm = static("page.js", *(name for name in topic.assets if name.endswith(".js")))
        styles = (name for name in topic.assets if name.endswith(".css"))
        self._css = static("lesson.css", "content.css", "navigation.css", "page.css", *styles)
        super().__init__()
        topic.view(range(len(topic.panels)))  # A warm kernel then has it ready before anyone asks.

    @property
    def state(self) -> dict[str, Any]:
        """A copy of every input, in N, mm and MPa. Setting it resets the keys left out."""
        return self.dashboard.state

    @state.setter
    def state(self, state: Mapping[str, Any]) -> None:
        self.dashboard.state = dict(state)
        self.send(self.dashboard.view(()))

    @property
    def design(self) -> Design:
        """All that Save and Link keep: the state, the report's title and notes, and the pin."""
        return self.dashboard.design

    @design.setter
    def design(self, design: Design) -> None:
        self.dashboard.design = design
        self.send(self.dashboard.view(()))

    @property
    def result(self) -> Any:
        """What `compute` gives for the present state. Raises `InputError` if that is unusable."""
        return self.dashboard.result

    def close(self) -> None:
        if hasattr(self, "dashboard"):  # A widget that failed to build is closed too.
            self.dashboard.close()
        super().close()

    def _receive(self, message: dict[str, Any]) -> None:
        board = self.dashboard
        board.hear(message)
        # The browser names the units that it showed, which a change in flight may have replaced.
        units: System = "US" if message.get("units") == "US" else "SI"
        typed, wanted = message.get("typed"), message.get("want")
        changes = board.form.parsed(typed, units) if isinstance(typed, dict) else {}
        before = board.opening if message.get("reset") else board.state
        clicked = self._clicked(message.get("click"), units)
        board.adopt({**before, **({} if isinstance(clicked, Design) else clicked), **changes})

        indices = [i for i in range(len(board.panels)) if isinstance(wanted, list) and i in wanted]
        token = waiting.listener.set(self.send)
        try:
            outcome = self._act(message, clicked)
            view = board.view(indices)
        finally:
            waiting.listener.reset(token)
        if message.get("first"):
            view["frame"] = self._frame()
        file = outcome.pop("file", None) if outcome else None
        if outcome is not None:
            view["outcome"] = outcome | ({"name": file.name} if file else {})
        self.send(
            {**view, "client": str(message.get("client"))[:40]}, [file.data] if file else None
        )

    def _act(self, message: dict[str, Any], clicked: object) -> takeaway.Reply | None:
        """Do what a button asks. Whatever happens, the browser must get its reply."""
        action = message.get("action")
        action = action if isinstance(action, dict) else {}
        name = str(action.get("file", "The file"))[:100]
        try:
            if isinstance(clicked, Design):
                return takeaway.elsewhere(clicked, clicked.title) | {"leave": True}
            if act := takeaway.ACTIONS.get(str(action.get("name"))):
                return act(
                    self.dashboard, {**action, "file": name, "data": message.get("data", b"")}
                )
        except InputError as error:
            field = self.dashboard.form.fields.get(error.field)
            about = {"file": name, "link": "The link"}.get(error.field)
            text = f"{field.label if field else error.field}: {error.cause}"
            text = f"{about} {error.cause}" if about else sentence(text)
            if "file" in action or action.get("name") == "follow":
                text = f"{text.rstrip('.')}. Nothing on the page has changed."
            return {"notice": text, "refused": True}
        except Exception:
            _log.exception("%.40s failed", action.get("name"))
            return {"notice": FAULT, "refused": True}
        return None

    def _clicked(self, click: Any, units: System) -> dict[str, Any] | Design:
        point = clicked_point(click)
        for index, panel in enumerate(self.dashboard.panels):
            if point and click.get("panel") == index:
                try:
                    if panel.on_pick:
                        picked = panel.on_pick(self.result, point)
                        return (
                            picked
                            if isinstance(picked, Design)
                            else self.dashboard.form.checked(picked)
                        )
                    if panel.on_click:
                        return self.dashboard.form.checked(panel.on_click(point, units))
                except Exception:  # The browser must still get its reply.
                    _log.exception("A click on %s failed", panel.title)
        return {}

    def _frame(self) -> dict[str, Any]:
        return {
            "header": header(self.dashboard.topic),
            "tools": dict.fromkeys(("exports", "searches"), bool(self.dashboard.topic.checks)),
            "heading": {"title": self.design.title, "notes": self.design.notes},
            "groups": [group.title for group in self.dashboard.groups],
            "panels": [
                {
                    "title": panel.title,
                    "caption": panel.caption,
                    "width": panel.width,
                    "slow": panel.slow,
                    "clickable": bool(panel.on_click or panel.on_pick),
                    "buttons": [button.label for button in panel.buttons],
                }
                for panel in self.dashboard.panels
            ],
        }
