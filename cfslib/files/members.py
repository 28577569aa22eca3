"""A row of a table, as a member with its load and its method."""

import inspect
import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

from cfslib.design.case import Case
from cfslib.design.registry import METHODS
from cfslib.errors import InputError, one_of, within
from cfslib.files.columns import DIMENSIONS, Row, squeezed
from cfslib.loads import Load, require_action
from cfslib.materials import Steel
from cfslib.member import ENDS, Member
from cfslib.sections.catalogue import stud
from cfslib.sections.section import Section
from cfslib.sections.shapes import SHAPES
from cfslib.sections.tubes import chs, ehs

_BUILDERS: dict[str, Callable[..., Section]] = {
    **{name: shape.build for name, shape in SHAPES.items()},
    "ehs": ehs,
    "chs": chs,
}
_USUAL_METHODS = {"ehs": "ehs-aisi", "chs": "aisc360"}
_SWITCHES = {"yes": True, "true": True, "1": True, "no": False, "false": False, "0": False}
# Outside these, a value is in another unit than its heading says.
_PLAUSIBLE = {"fy": (50, 2500, "MPa"), "E": (50e3, 300e3, "MPa"), "length": (50, 1e5, "mm")}


def choice(values: Mapping[str, Any], name: str, options: Collection[str], default: str) -> str:
    """The option that a cell names, whatever its case and punctuation."""
    if name not in values:
        return default
    spelt = {squeezed(option): option for option in options}
    return one_of(name, spelt.get(squeezed(values[name]), values[name]), options)


def case_of(row: Row) -> Case:
    if row.error:
        raise row.error
    values = row.values
    for name in ("shape", "length", "fy"):
        if name not in values:
            raise InputError(name, "is empty")
    for name, (low, high, unit) in _PLAUSIBLE.items():
        if name in values:
            within(name, values[name], low, high, unit)

    def given(*names: str) -> dict[str, Any]:
        return {name: values[name] for name in names if name in values}

    def switch(name: str) -> bool:
        return _SWITCHES[choice(values, name, _SWITCHES, "no")]

    section = _section(values["shape"], tuple(given(*DIMENSIONS).items()), switch("centreline"))
    steel, ends = Steel(**given("fy", "E", "nu", "fu")), choice(values, "ends", ENDS, "pinned")
    member = Member(section, steel, values["length"], ends, **given("Kx", "Ky", "Kt", "Cb"))
    method = choice(values, "method", METHODS, _USUAL_METHODS.get(section.shape, "dsm"))
    options = given("Cm", "psi", "Pn", "Mnx", "Mny")
    options |= {name: switch(name) for name in given("second_order", "as_published")}
    return Case(member, _load(values, section), method, options)


@lru_cache(maxsize=64)
def _section(shape: str, sizes: tuple[tuple[str, float], ...], centreline: bool) -> Section:
    if re.match(r"\d", shape):
        for name, _ in sizes:
            raise InputError(name, "must be empty, since a stud's designator gives its size")
        return stud(shape)
    name = choice({"shape": shape}, "shape", _BUILDERS, "")
    parameters = inspect.signature(_BUILDERS[name]).parameters
    arguments: dict[str, Any] = dict(sizes) | ({"centreline": True} if centreline else {})
    for key in arguments:
        if key not in parameters:
            raise InputError(key, f"must be empty, since it does not apply to {name}")
    for key, parameter in parameters.items():
        if parameter.default is parameter.empty and key not in arguments:
            raise InputError(key, f"is empty, and {name} needs it")
    return _BUILDERS[name](**arguments)


def _load(values: Mapping[str, Any], section: Section) -> Load:
    P, Mx, My, ex, ey = (values.get(name, 0.0) for name in ("P", "Mx", "My", "ex", "ey"))
    for name, offset, moment in (("ey", ey, Mx), ("ex", ex, My)):
        if offset and (moment or not P):
            raise InputError(
                name, "an eccentricity needs P, and replaces the moment that it causes"
            )
    load = Load(P, Mx + P * ey, My + P * ex)
    require_action(load)
    bending = choice(values, "bending", ("free", "restrained", "principal"), "free")
    if bending == "principal":
        return Load.principal(section, P, load.Mx, load.My)
    return replace(load, restrained=bending == "restrained")
