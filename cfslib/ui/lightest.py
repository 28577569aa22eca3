"""The panels "Find the lightest". Each trial is the page itself, with another section."""

from collections.abc import Callable, Iterator
from itertools import product
from typing import Any

import numpy as np

from cfslib.design.case import available, utilisation
from cfslib.design.lightest import Trial, adequate
from cfslib.errors import InputError
from cfslib.sections.catalogue import stud_designators
from cfslib.ui.charts import axis, chart, line, markers
from cfslib.ui.fields import Choice, Field, Number, State
from cfslib.ui.form import Form, units_of
from cfslib.ui.markup import Html, join, note, table, tag
from cfslib.ui.panel import Button, Panel
from cfslib.ui.plot import Figure, Point
from cfslib.ui.subjects import Reader
from cfslib.ui.theme import INK, MUTED, SERIES, STEEL
from cfslib.ui.waiting import progress
from cfslib.units import UNITS, System, number

_MASS = {"SI": ("kg/m", 1.0), "US": ("lb/ft", 0.45359237 / 0.3048)}
_RANGES = {
    "": {"depth": ("Depth", 100, 300), "width": ("Flange", 50, 90), "t": ("Thickness", 1, 3)},
    "ehs": {"D": ("Depth", 150, 300), "B": ("Width", 80, 140), "t": ("Thickness", 2, 5)},
    "chs": {"D": ("Diameter", 60, 180), "t": ("Thickness", 2, 6)},
}
_FORMATS = {"": "LRFD, or the method's own", "ASD": "ASD", "LSD": "LSD"}


class Search:
    """`state()` gives the page's inputs, and `form` is set once the page has made it."""

    form: Form

    def __init__(
        self,
        reader: Reader,
        compute: Callable[[State], Any],
        state: Callable[[], State],
        studs: bool,
    ) -> None:
        self._reader, self._compute, self._state = reader, compute, state
        self._ranges, self._studs = _RANGES[reader.tube], studs
        self._question, self._skipped = "", 0
        self._found: dict[Trial, dict[str, Any]] = {}
        self.panels = [
            Panel(
                "Find the lightest",
                self._table,
                controls=self._fields(),
                buttons=[Button("Search", self._search)],
                reported=False,
            ),
            Panel(
                "Weight against strength",
                self._figure,
                on_pick=self._adopt,
                caption="Click a section to take it.",
                reported=False,
            ),
        ]

    def _fields(self) -> list[Field]:
        studs = self._studs

        def ranged(state: State) -> bool:
            return not studs or state["lightest.among"] == "ranges"

        among = {"ranges": "Ranges of size"} | ({"studs": "SFIA studs"} if studs else {})
        fields: list[Field] = [
            Choice("lightest.among", "Among", "ranges", among, when=lambda _: studs),
            Choice("lightest.format", "Format", "", _FORMATS),
        ]
        if quantity := self._reader.unit_load:
            usual = {"": 50e3, "ehs": 25e6, "chs": 200e3}[self._reader.tube]
            fields.append(
                Number("lightest.load", "Load to carry", usual, quantity, limits=(1, 1e11))
            )
        fields.append(
            Number(
                "lightest.steps", "Sizes in each range", 5, limits=(2, 7), integer=True, when=ranged
            )
        )
        for name, (label, *ends) in self._ranges.items():
            fields += [
                Number(
                    f"lightest.{name}_{end}",
                    f"{label} {end}",
                    float(size),
                    "length",
                    limits=(0.1, 5000),
                    when=ranged,
                )
                for end, size in zip(("from", "to"), ends, strict=True)
            ]
        return fields

    def _candidates(self, state: State) -> Iterator[tuple[str, dict[str, Any]]]:
        if self._studs and state["lightest.among"] == "studs":
            for name in stud_designators():
                yield name, {"section.source": "stud", "stud.designator": name}
            return
        shape, unit = self._reader.tube or state["section.shape"], UNITS[units_of(state)]["length"]
        source = {} if self._reader.tube else {"section.source": "shape"}
        spans = [
            [state[f"lightest.{name}_{end}"] for end in ("from", "to")] for name in self._ranges
        ]
        spaced = (np.linspace(a, b, round(state["lightest.steps"])) / unit.size for a, b in spans)
        for sizes in product(*(sorted({float(f"{x:.3g}") for x in each}) for each in spaced)):
            changes = {
                f"{shape}.{n}": x * unit.size for n, x in zip(self._ranges, sizes, strict=True)
            }
            yield f"{' × '.join(map(number, sizes))} {unit.label}", source | changes

    def _asked(self, state: State) -> str:
        """All that the search depends on, so that taking one of its sections keeps it in view."""
        _, varied = next(self._candidates(state))
        return repr([(k, v) for k, v in state.items() if k not in varied and k[:5] != "view."])

    def _search(self, result: Any, units: System) -> None:
        state, subject = self._state(), self._reader.read(result)
        if subject.member is None or any(subject.options.get(n) for n in ("Pn", "Mnx", "Mny")):
            raise InputError("search", "typed buckling loads or strengths belong to one section")
        if state.get("section.source") == "points" and state["lightest.among"] == "ranges":
            raise InputError("search", "ranges need a section that is defined by its dimensions")
        form, demand = state["lightest.format"], state.get("lightest.load", 1.0)
        available(subject, form)
        candidates, found = list(self._candidates(state)), {}
        for done, (name, changes) in enumerate(candidates):
            progress(done / len(candidates), f"Section {done + 1} of {len(candidates)}")
            if self.form.problems({**state, **changes}):
                continue
            try:
                tried = self._reader.read(self._compute({**state, **changes}))
                assert tried.member is not None
                found[Trial.of(name, tried.member.section, tried, form, demand)] = changes
            except InputError:  # It cannot be made, or the method does not cover it.
                continue
        self._question, self._found = self._asked(state), found
        self._skipped = len(candidates) - len(found)

    def _table(self, result: Any, units: System) -> Html | str:
        if self._question != self._asked(self._state()):
            return "Search tries other sections under this page's steel, length, load and method."
        best, (unit, size) = adequate(self._found), _MASS[units]
        tried = f"{len(self._found)} sections were tried"
        tried += f"; {self._skipped} more cannot be made or checked." if self._skipped else "."
        if not best:
            return join(tag("p", tag("b", "None of them carries the load.")), note(tried))
        clear = [trial for trial in best if not trial.warnings][:1]
        rows = [
            (t.name, number(t.mass / size, 3), f"{utilisation(t.reserve):.3f}", t.governs, _flag(t))
            for t in dict.fromkeys([*best[:5], *clear])
        ]
        return join(
            tag("p", "The lightest that carries the load is ", tag("b", best[0].name), "."),
            table(
                ["Section", f"Weight ({unit})", "Utilisation", "Governs", "Warnings"],
                rows,
                numeric=(1, 2),
            ),
            *(note(f"⚠ {best[0].name}: {warning}") for warning in best[0].warnings),
            note(tried),
        )

    def _series(self) -> dict[str, list[Trial]]:
        best = adequate(self._found)
        weak = [trial for trial in self._found if trial.reserve < 1]
        return {"Too weak": weak, "Adequate": best[1:], "Lightest": best[:1]}

    def _figure(self, result: Any, units: System) -> Figure | None:
        if not self._found or self._question != self._asked(self._state()):
            return None
        unit, size = _MASS[units]
        styles = ((STEEL, 7), (INK, 7), (SERIES[1], 15))
        traces = [
            markers(
                [trial.mass / size for trial in trials],
                [trial.reserve for trial in trials],
                name,
                *style,
                text=[trial.name for trial in trials],
                hovertemplate="%{text}: %{x}, %{y}<extra></extra>",
            )
            for (name, trials), style in zip(self._series().items(), styles, strict=True)
        ]
        heaviest = max(trial.mass for trial in self._found) / size
        traces.append(
            line([0, heaviest], [1, 1], "", MUTED, "dash", hoverinfo="skip", hovertemplate=None)
        )
        return chart(traces, axis(f"Weight ({unit})"), axis("Design strength over the load"), 420)

    def _adopt(self, result: Any, point: Point) -> dict[str, Any]:
        for curve, trials in enumerate(self._series().values()):
            if point.get("curve") == curve and point.get("index") in range(len(trials)):
                return self._found[trials[int(point["index"])]]
        return {}


def _flag(trial: Trial) -> Html | str:
    text = " ".join(trial.warnings)
    return tag("span", f"⚠ {len(trial.warnings)}", title=text) if text else ""
