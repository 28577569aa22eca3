"""The panels "Map" and "What buys most". Each point is the page itself, with two inputs changed."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from functools import partial
from typing import Any

from cfslib.design.case import available
from cfslib.design.method import Result
from cfslib.display.actions import measure
from cfslib.display.charts import Figure, axis, markers
from cfslib.display.design_map import boundary, kind_of, map_figure, values_of
from cfslib.display.lightest import MASS_UNITS
from cfslib.display.markup import Html, join, note, table
from cfslib.display.tables import warning_flag
from cfslib.display.theme import INK
from cfslib.errors import InputError
from cfslib.explore.design_space import STEP, Grid, best_changes, round_values, steps_about
from cfslib.explore.sweeps import Row, columns_of, outputs
from cfslib.parallel import cores
from cfslib.ui.frame.fields import Choice, Field, Number, State
from cfslib.ui.frame.form import units_of
from cfslib.ui.frame.panel import Panel, Unfinished
from cfslib.ui.frame.plot import Point
from cfslib.units import UNITS, Quantity, System, number, show

_SHOW = {"": "Off", "strength": "Strength", "weight": "For its weight"}
_USUAL = ("width", "D", "lip", "t", "1", "length", "fy")  # the first two that a page has
_DEMANDS = ("load", "e", "axial", "point", "check", "span.count")  # no way to buy strength
_NO_BREAK = "\u00a0"
_SLICE = 0.15  # seconds of work between two looks at the browser's messages
_WORKERS = 2  # each needs 100 MB of a shared server


@dataclass(frozen=True)
class _Inputs:
    """A page's numbers, of which the map may take any that is in view."""

    numbers: Sequence[Number]

    def shown(self, state: State) -> dict[str, Number]:
        return {field.key: field for field in self.numbers if field.shown(state)}

    def axes(self, state: State) -> list[Number]:
        """Those chosen; or, if one has gone from view, its namesake or a usual one."""
        shown, found = self.shown(state), list[Number]()
        named = {key.rpartition(".")[2]: field for key, field in reversed(shown.items())}
        usual = [*filter(None, map(named.get, _USUAL)), *shown.values()]
        keys = [str(state[f"map.{side}"]) for side in "xy"]
        wanted = [shown.get(key) or named.get(key.rpartition(".")[2]) for key in keys]
        for own in wanted:
            spare = (field for field in usual if field not in (*wanted, *found))
            found.append(own if own and own not in found else next(spare))
        return found


@dataclass(frozen=True)
class _Axis(Choice):
    _: KW_ONLY
    inputs: _Inputs

    def problem(self, value: Any, units: System) -> str | None:
        return None

    def brings(self, typed: str | bool, state: State) -> dict[str, Any]:
        """The other axis stays as it is, or the two change places."""
        sides = dict(zip(("map.x", "map.y"), self.inputs.axes(state), strict=True))
        own = sides.pop(self.key)
        ((other, field),) = sides.items()
        changes = {other: own.key if field.key == typed else field.key}
        moved = [self.key, *(key for key in changes if changes[key] != state[key])]
        return changes | {f"{key}_{end}": None for key in moved for end in ("from", "to")}

    def describe_in(self, state: State, units: System) -> dict[str, Any]:
        options = {key: field.label for key, field in self.inputs.shown(state).items()}
        chosen = self.inputs.axes(state)[self.key == "map.y"]
        return replace(self, options=options).describe(chosen.key, units)


@dataclass(frozen=True)
class _End(Number):
    """One end of an axis, in the units of whichever input that is."""

    _: KW_ONLY
    inputs: _Inputs

    def _of(self, state: State) -> tuple[str, Number]:
        side = self.key.partition("_")[0]
        return side, self.inputs.axes(state)[side == "map.y"]

    def changes(self, typed: str | bool, units: System) -> dict[str, Any]:
        return {}

    def brings(self, typed: str | bool, state: State) -> dict[str, Any]:
        side, field = self._of(state)
        stale = [f"{side}_from", f"{side}_to"] if state[side] != field.key else []
        value = replace(self, quantity=field.quantity).parse(typed, units_of(state))
        return dict.fromkeys(stale) | {side: field.key, self.key: value}

    def describe_in(self, state: State, units: System) -> dict[str, Any]:
        side, field = self._of(state)
        value = state[self.key] if state[side] == field.key else None
        return replace(self, quantity=field.quantity).describe(value, units)


def _cell(check: Callable[[State], Any], quantity: Quantity, state: State) -> Row:
    """With the `strength` as a `quantity`, and the design strength over the load as `reserve`."""
    row = columns_of(found := check(state))
    if not isinstance(found, Result):
        if not row["utilisation"]:
            raise InputError("load", "there is none")
        return row | dict.fromkeys(("strength", "reserve"), 1 / row["utilisation"])
    load = found.load
    size = {"force": abs(load.P), "moment": abs(complex(load.Mx, load.My))}.get(quantity, 1)
    return row | {"strength": found.factor * size, "reserve": available(found)[1]}


def _at(cell: Callable[[State], Row], state: State, keys: Sequence[str], values: Any) -> Row:
    return cell({**state, **dict(zip(keys, values, strict=True))})


class DesignMap:
    """`check(state)` gives the `Result` or the span's check in any state, and must be able to
    travel to another process. `present()` gives the state in view and its own. A page that takes no
    load names the quantity of its `unit_load`.
    """

    def __init__(
        self,
        fields: Sequence[Field],
        check: Callable[[State], Any],
        present: Callable[[], tuple[State, Any]],
        unit_load: Quantity = "",
    ) -> None:
        self._inputs = _Inputs([field for field in fields if isinstance(field, Number)])
        self._keys = ["units", *(field.key for field in fields)]
        self._check, self._present, self._unit_load = check, present, unit_load
        self._question = ""
        self._grid: Grid | None = None
        self.panels = [
            Panel(
                "Map",
                self._map,
                width=8,
                controls=self._fields(),
                on_pick=self._adopt,
                slow=True,
                reported=False,
            ),
            Panel("What buys most", self._changes, width=4, slow=True, reported=False),
        ]

    def _fields(self) -> list[Field]:
        own: dict[str, Any] = {"inputs": self._inputs, "when": lambda state: state["map.show"]}
        fields: list[Field] = [Choice("map.show", "Show", "", _SHOW, buttons=True)]
        for side, label in (("x", "Across"), ("y", "Up")):
            fields.append(_Axis(f"map.{side}", label, "", {}, **own))
            fields += [
                _End(f"map.{side}_{end}", end, None, blank="auto", **own) for end in ("from", "to")
            ]
        return fields

    def close(self) -> None:
        """Stop any work on other cores."""
        if self._grid:
            self._grid.close()
        self._question, self._grid = "", None

    def _quantity(self, found: Any) -> Quantity:
        return self._unit_load or (
            measure(found.load).quantity if isinstance(found, Result) else ""
        )

    def _values(self, side: str, field: Number, state: State) -> list[float]:
        """In the units on display. A range grows in jumps, so that a click on the map keeps it."""
        value, (least, most) = state[field.key], field.limits
        span = field.slider
        if value and not (span and span[0] <= value <= span[1]):
            about = float(f"{value:.0e}")
            span = min(about / 4, 2 * about, *span or ()), max(about / 4, 2 * about, *span or ())
        typed = [state[f"map.{side}_{end}"] for end in ("from", "to")]
        typed = typed if state[f"map.{side}"] == field.key else [None, None]
        ends = [
            usual if end is None else end for end, usual in zip(typed, span or typed, strict=True)
        ]
        if None in ends:
            raise InputError(field.label, 'give it a value, or fill in "from" and "to"')
        size = UNITS[units_of(state)][field.quantity].size
        low, high = sorted(min(max(end, least), most) / size for end in ends)
        wide = high - low > 1e-6 * max(abs(low), abs(high), 1e-6)
        if not wide or len(values := round_values(low, high, whole=field.integer)) < 2:
            raise InputError(field.label, "its range holds fewer than two values")
        return values

    def _map(self, result: Any, units: System) -> Figure | Unfinished | str:
        state, found = self._present()
        if not state["map.show"]:
            self.close()
            return "It draws the strength over any two inputs, with what governs where."
        fields, quantity = self._inputs.axes(state), self._quantity(found)
        keys, sizes = [f.key for f in fields], [UNITS[units][f.quantity].size for f in fields]
        shown = [self._values(*pair, state) for pair in zip("xy", fields, strict=True)]
        values = [[value * size for value in each] for each, size in zip(shown, sizes, strict=True)]
        rest = {key: state[key] for key in self._keys if key not in keys}
        if (question := repr((keys, values, rest, quantity))) != self._question or not self._grid:
            self.close()
            check = partial(_at, partial(_cell, self._check, quantity), dict(state), keys)
            jobs = min(cores(), _WORKERS)
            self._question, self._grid = question, Grid(check, values[0], values[1], jobs)
        grid = self._grid
        try:
            grid.advance(_SLICE)
        except BaseException:
            self.close()
            raise
        figure = self._figure(state, found, units) if grid.sharpest else None
        return figure if figure and grid.done == 1 else Unfinished(figure, grid.done)

    def _figure(self, state: State, found: Any, units: System) -> Figure:
        assert self._grid and self._grid.sharpest
        fields, (xs, ys) = self._inputs.axes(state), self._grid.sharpest
        unit = UNITS[units][self._quantity(found)]
        name = "Nominal strength" if isinstance(found, Result) else "Strength"
        title = f"{name} ({unit.label})" if unit.label else f"{name} over the load"
        mass_unit, mass_size = MASS_UNITS[units]
        if for_weight := state["map.show"] == "weight":
            if not columns_of(found)["mass"]:
                raise InputError("map", "typed buckling loads have no weight")
            title += f", for each {mass_unit}"

        def valued(row: Row) -> Row:
            if "error" in row:
                return row
            over = unit.size * (row["mass"] / mass_size if for_weight else 1)
            return row | {"shown": row["strength"] / over}

        cells = [[valued(self._grid.rows[x, y]) for x in xs] for y in ys]
        sizes = [UNITS[units][field.quantity].size for field in fields]
        xs, ys = (
            [float(f"{v / s:.10g}") for v in each] for each, s in zip((xs, ys), sizes, strict=True)
        )
        axes = [axis(field.label, field.quantity, units) for field in fields]
        figure = map_figure(axes, xs, ys, cells, "shown", title)
        if not self._unit_load:
            name = "Design strength = the load" if isinstance(found, Result) else "Utilisation 1"
            figure["data"] += boundary(xs, ys, values_of(cells, "reserve"), name)
        if None not in (here := [state[field.key] for field in fields]):
            dot = markers(here[0] / sizes[0], here[1] / sizes[1], "This design", INK, 14)
            figure["data"].append(dot | {"hoverinfo": "skip", "hovertemplate": None})
        return figure

    def _adopt(self, result: Any, point: Point) -> Mapping[str, Any]:
        state = self._present()[0]
        if not (self._grid and self._grid.sharpest):
            return {}
        changes = {}
        for field, side, values in zip(
            self._inputs.axes(state), "xy", self._grid.sharpest, strict=True
        ):
            clicked = point[side] * UNITS[units_of(state)][field.quantity].size
            changes[field.key] = min(values, key=lambda value: abs(value - clicked))
        x, y = changes.values()
        return {} if "error" in self._grid.rows[x, y] else changes

    def _changes(self, result: Any, units: System) -> Html | None:
        state, found = self._present()
        if not state["map.show"]:
            return None
        cell, fields = partial(_cell, self._check, self._quantity(found)), self._inputs.shown(state)
        tried = {}
        for key, field in fields.items():
            demand = key in _DEMANDS or key.partition(".")[0] in _DEMANDS
            if state[key] is not None and not demand and not field.advanced:
                size = UNITS[units][field.quantity].size
                steps = [size * v for v in steps_about(state[key] / size, whole=field.integer)]
                checked = outputs(cell, [{**state, key: value} for value in steps], 1)
                tried[key] = list(zip(steps, checked, strict=True))
        present = _cell(lambda _: found, self._quantity(found), state)
        if not present["strength"]:
            raise InputError("load", "this design has no strength to build on")
        known, rows = set(map(kind_of, present["warnings"])), []
        for change in best_changes(present, tried, "strength"):
            field = fields[change.key]
            new = [warning for warning in change.warnings if kind_of(warning) not in known]
            value = (
                f"{change.value:g}"
                if field.integer
                else show(change.value, field.quantity, units, 3)
            )
            way = "up" if change.value > state[change.key] else "down"
            rows.append(
                (
                    join(
                        f"{field.label} {way} to {value.replace(' ', _NO_BREAK)} ",
                        warning_flag(new),
                    ),
                    _percent(change.gain),
                    _percent(change.steel) if abs(change.steel) > 1e-6 else "none",
                    number(change.worth, 2) if change.worth else "",
                )
            )
        if not rows:
            return note(f"No change of {STEP:.0%} in one input adds strength.")
        return join(
            table(["Change", "Strength", "Steel", "Ratio"], rows, numeric=(1, 2, 3)),
            note(
                f"Each input is moved by {100 * STEP:.0f} %, alone. The ratio is the gain in "
                "strength over the gain in steel. Gains do not add up: another mode soon governs."
            ),
        )


def _percent(share: float) -> str:
    return f"{100 * share:+.1f} %".replace("-", "−")
