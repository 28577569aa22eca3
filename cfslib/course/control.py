"""The slider or menu with which a student makes an exercise's change."""

import math
from typing import Any, NamedTuple

from cfslib.design.registry import METHODS
from cfslib.errors import InputError, within

_LABELS = {
    "E": "Modulus E (MPa)",
    "K": "Ky and Kt",
    "Mx": "Moment Mx (kN·m)",
    "a": "Exponent a",
    "as_published": "As the paper did",
    "axis": "Bent about",
    "bearing": "Bearing (mm)",
    "depth": "Depth (mm)",
    "e": "Eccentricity (mm)",
    "form": "Format",
    "fy": "Yield stress (MPa)",
    "high": "Up to",
    "kphi": "Spring kφ (N·mm/rad/mm)",
    "length": "Length (mm)",
    "lip": "Lip (mm)",
    "n": "Results",
    "place": "The load acts at the",
    "punched": "Punched",
    "r": "Bend radius (mm)",
    "second_order": "Moments amplified",
    "t": "Thickness (mm)",
    "width": "Flange width (mm)",
    "ends": "Ends",
    "method": "Method",
}


class Control(NamedTuple):
    """It starts at the first of `values`, and reaches them all."""

    name: str
    values: tuple[Any, ...]

    @property
    def is_menu(self) -> bool:
        return isinstance(self.values[0], str | bool)

    def describe(self) -> dict[str, Any]:
        described = {"name": self.name, "label": _LABELS.get(self.name, self.name)}
        if self.is_menu:
            return described | {"options": [*map(_title, self.values)]}
        step = math.gcd(*(round(100 * value) for value in self.values)) / 100
        span = {"min": min(self.values), "max": max(self.values), "step": step}
        return described | span | {"value": self.values[0]}

    def checked(self, sent: object) -> Any:
        """The value that a browser's entry means: a menu sends its place in the list."""
        if not self.is_menu:
            return within(self.name, sent, min(self.values), max(self.values))
        if not isinstance(sent, int) or sent not in range(len(self.values)):
            raise InputError(self.name, "must be one of the menu's")
        return self.values[sent]


def _title(value: str | bool) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return METHODS[value].title if value in METHODS else value
