"""The panels of the topic "Sections and buckling"."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from cfslib.buckling.critical import Critical
from cfslib.buckling.mode import Mode
from cfslib.buckling.signature import SignatureCurve, signature_curve
from cfslib.design.method import Result
from cfslib.design.pure_strengths import peak_stresses
from cfslib.design.table import recheck
from cfslib.loads import Load
from cfslib.member import Member
from cfslib.ui.actions import measure
from cfslib.ui.answer import strength_card
from cfslib.ui.curves import length_figure, signature_figure
from cfslib.ui.drawings import buckled_drawing, section_drawing, stress_drawing
from cfslib.ui.dsm_curves import check_values, dsm_figure
from cfslib.ui.fields import Choice, Number, State
from cfslib.ui.form import units_of
from cfslib.ui.markup import Html, join, note
from cfslib.ui.member_figure import member_figure
from cfslib.ui.page import Panel
from cfslib.ui.plot import Figure, Point
from cfslib.ui.tables import critical_table, properties_table
from cfslib.ui.theme import MODE_COLOURS, mode_label
from cfslib.ui.waiting import progress
from cfslib.ui.working_view import working
from cfslib.units import UNITS, System, show

_MODES = tuple(MODE_COLOURS)
_NO_SHAPE = "There is no such mode for this section and load."


@dataclass(frozen=True)
class Analysis:
    """What the page draws. From `state` it takes only the choices of what to show."""

    member: Member
    load: Load
    curve: SignatureCurve
    critical: Critical
    strength: Result
    state: State

    @property
    def actions(self) -> list[str]:
        return [name for name in ("P", "Mx", "My") if getattr(self.load, name)]

    @cached_property
    def shown(self) -> tuple[str, Mode | None]:
        """The mode whose shape is drawn, after its name; a clicked point has no name."""
        name = self.state["view.mode"]
        if name == "clicked":
            member, length = self.member, self.state["view.half_wavelength"]
            point = signature_curve(member.section, member.steel, self.load, [length])
            factor = float(point.factors[0])
            return "", Mode("", factor, length, "", point.shape(0)) if factor < np.inf else None
        if name == "governing":
            # If yield governs, or that mode is not one of this combined load's, take the lowest.
            modes = {m: mode for m in _MODES if (mode := getattr(self.critical, m))}
            lowest = min(modes, key=lambda m: modes[m].factor, default="local")
            name = self.strength.governs if self.strength.governs in modes else lowest
        return name, getattr(self.critical, name)


def answer(a: Analysis, units: System) -> Html:
    return strength_card(a.strength, units=units)


def _signature(a: Analysis, units: System) -> Figure:
    first_yield = a.member.steel.fy / max(peak_stresses(a.member.section, a.load))
    _, mode = a.shown
    ringed = (mode.half_wavelength, mode.factor) if mode else None
    return signature_figure(
        a.curve, a.load, a.critical, units, first_yield=first_yield, ringed=ringed
    )


def _pick_shape(a: Analysis, point: Point) -> Mapping[str, Any]:
    if point.get("curve") in range(len(_MODES)):
        return {"view.mode": _MODES[int(point["curve"])]}
    units, action = units_of(a.state), measure(a.load)
    length = _clicked_length(point, units)
    factor = point["y"] * UNITS[units][action.quantity].size / action.size
    # Under a dot, plotly may report the curve's nearest point instead.
    for name in _MODES:
        mode = getattr(a.critical, name)
        if mode and np.allclose([length, factor], [mode.half_wavelength, mode.factor], rtol=0.05):
            return {"view.mode": name}
    return {"view.mode": "clicked", "view.half_wavelength": length}


def _clicked_length(point: Point, units: System) -> float:
    return float(f"{point['x']:.3g}") * UNITS[units]["length"].size


def _shape(a: Analysis, units: System) -> str:
    name, mode = a.shown
    if mode is None:
        return _NO_SHAPE
    title = f"Overall ({mode.kind})" if name == "overall" else name.capitalize() or "Clicked point"
    load = measure(a.load).show(mode.factor, units)
    length = show(mode.half_wavelength, "length", units, 3)
    caption = note(mode_label(title), f": {load}, in half-waves of {length}.")
    return join(buckled_drawing(mode.shape, name), caption)


def _member(a: Analysis, units: System) -> Figure | str:
    name, mode = a.shown
    return member_figure(mode.shape, name, units) if mode else _NO_SHAPE


def _critical(a: Analysis, units: System) -> Html:
    apart = note(
        "These are for the actions together. The code checks each action against its own buckling "
        "loads, which are in the working."
    )
    return join(critical_table(a.critical, a.load, units), apart if len(a.actions) > 1 else None)


def _dsm(a: Analysis, units: System) -> Figure | str:
    action = a.state["view.action"] if a.state["load.case"] == "combined" else None
    if action is None:
        action = a.state["load.case"] if a.state["load.case"] in a.actions else a.actions[0]
    return dsm_figure(a.strength, action) if action in a.actions else f"The load has no {action}."


def _against_length(a: Analysis, units: System) -> Figure:
    member = a.member
    # Clamped ends need a new analysis at each length, where pinned ones share one.
    count = 48 if member.ends == "pinned" else 14
    longest = min(max(2 * member.length, 30 * member.section.sharp.size), 50_000)
    spaced = (float(f"{x:.3g}") for x in longest * np.linspace(0.12, 1, count) ** 1.6)
    lengths = np.unique([member.length, *spaced])
    results = []
    for done, length in enumerate(lengths):
        if member.ends != "pinned":
            progress(done / len(lengths), "Strength against length")
        results.append(recheck(a.strength, length=float(length)))

    modes = {}
    if len(a.actions) == 1:
        (action,) = a.actions
        checks = [check_values(result, action) for result in results]
        for name, letter in zip(_MODES, "lde", strict=True):
            values = np.array([check.get(f"{action[0]}_n{letter}", np.nan) for check in checks])
            if not np.isnan(values).all():
                modes[name] = values / measure(a.load).size
    factors = np.array([result.factor for result in results])
    here = member.length, a.strength.factor
    return length_figure(lengths, factors, here, a.load, units, modes)


_SHOWN = {"governing": "Governing mode", **{m: m.capitalize() for m in _MODES}}

PANELS = (
    Panel("Section", lambda a, units: section_drawing(a.member.section, units), width=3),
    Panel(
        "Signature curve",
        _signature,
        on_pick=_pick_shape,
        caption="Click the curve to see that shape. The dots are this member's critical loads: "
        "clamped ends, bracing or Cb can lift them off the curve.",
    ),
    Panel(
        "Buckled shape",
        _shape,
        width=3,
        controls=[
            Choice("view.mode", "Show", "governing", _SHOWN | {"clicked": "Clicked point"}),
            Number(
                "view.half_wavelength",
                "Half-wave",
                300.0,
                "length",
                limits=(0.1, 1e6),
                when=lambda state: state["view.mode"] == "clicked",
            ),
        ],
    ),
    Panel(
        "Stress under the load",
        lambda a, units: stress_drawing(a.member.section, a.load, units),
        width=3,
    ),
    Panel(
        "Buckled member",
        _member,
        width=5,
        slow=True,
        caption="Drag to turn it. Colour shows movement, which is exaggerated.",
    ),
    Panel("Elastic buckling", _critical, width=4),
    Panel(
        "Direct Strength curves",
        _dsm,
        caption="Dots are this member. Each curve has its own ceiling, so the lowest dot need "
        "not govern.",
        controls=[
            Choice(
                "view.action",
                "Check for",
                "P",
                {name: name for name in ("P", "Mx", "My")},
                when=lambda state: state["load.case"] == "combined",
            )
        ],
    ),
    Panel(
        "Strength against length",
        _against_length,
        slow=True,
        on_click=lambda point, units: {"member.length": _clicked_length(point, units)},
        caption="The least of the modes is the strength. Click a curve to take that length.",
    ),
    Panel("The working", lambda a, units: working(a.strength.steps, units), width=12),
    Panel(
        "Section properties", lambda a, units: properties_table(a.member.section, units), width=12
    ),
)
