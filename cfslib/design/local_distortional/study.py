"""A column as the local-distortional curves see it: a few loads, and what follows from them."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from cfslib.buckling.critical import critical
from cfslib.design.codes import aisi_s100 as aisi
from cfslib.design.dsm.methods import UNIT_FORCE
from cfslib.design.local_distortional import equations as martins
from cfslib.design.local_distortional.methods import ld_interaction, ld_strength, sectional_pair
from cfslib.design.method import Result
from cfslib.design.registry import compared, strength
from cfslib.errors import InputError
from cfslib.member import Member
from cfslib.parallel import Progress
from cfslib.sections.centreline import Array

TOPIC = "local-distortional"
_ANALYSES = 11


@dataclass(frozen=True)
class Column:
    """Loads in N. `waves` is LcrD/LcrL, and `shape` chooses MNDL's bounds."""

    Py: float
    PcrL: float
    PcrD: float
    PcrG: float | None
    waves: float
    shape: str
    member: Member | None = None  # if the loads are a member's own

    @classmethod
    def of(cls, member: Member) -> "Column":
        local, distortional = sectional_pair(member)
        short, long = sectional_pair(replace(member, ends="pinned"))
        overall, section = critical(member, UNIT_FORCE).overall, member.section
        return cls(
            member.steel.fy * section.properties.A,
            local.factor,
            distortional.factor,
            overall.factor if overall else None,
            long.half_wavelength / short.half_wavelength,
            section.shape,
            member,
        )

    @property
    def R(self) -> float:
        return self.PcrD / self.PcrL

    @property
    def lambda_L(self) -> float:
        return float(aisi.slenderness(self.Py, self.PcrL))

    @property
    def interaction(self) -> str:
        return ld_interaction(self.Py, self.PcrL, self.PcrD)

    @property
    def code_strength(self) -> float:
        """By AISI S100-16, which checks the two modes apart."""
        return martins.code_strength(self.Py, self.PcrL, self.PcrD, self.PcrG)

    def strength(self, method: str) -> Result:
        if self.member:
            return strength(self.member, UNIT_FORCE, method)
        if method not in martins.CURVES:
            raise InputError("method", "this one needs a column's dimensions, not only its loads")
        loads = self.Py, self.PcrL, self.PcrD
        return ld_strength(
            *loads, method, PcrG=self.PcrG, LcrD_over_LcrL=self.waves, shape=self.shape
        )

    def curve(self, method: str, lambda_L: Array) -> Array:
        """Pn/Py against local slenderness at this column's R, as its steel is changed."""
        if method not in martins.CURVES:
            return np.array([self._in_steel(method, each) for each in lambda_L])
        a, b = martins.MNDL_BOUNDS[self.shape]
        options = {"waves": self.waves, "a": a, "b": b} if method == "mndl" else {}
        return np.asarray(
            martins.CURVES[method](1.0, lambda_L**-2, self.R / lambda_L**2, **options)
        )

    def _in_steel(self, method: str, lambda_L: float) -> float:
        """Pn/Py by any method, braced and in the steel that gives this slenderness."""
        assert self.member is not None
        Py = lambda_L**2 * self.PcrL
        steel = replace(self.member.steel, fy=Py / self.member.section.properties.A, fu=None)
        braced = replace(self.member, steel=steel, Kx=0, Ky=0, Kt=0)
        return strength(braced, UNIT_FORCE, method).factor / Py

    def by_every_method(self) -> dict[str, Result]:
        if self.member:
            return compared(TOPIC, self.member, UNIT_FORCE)
        return {name: self.strength(name) for name in martins.CURVES}


def sweep_column(
    column_at: Callable[[float], Column], value: float, method: str, progress: Progress
) -> tuple[Array, list[Column]]:
    """Columns from half to twice `value`. Each costs an analysis, so most are interpolated."""
    analysed = {}
    for done, trial in enumerate(value * np.geomspace(0.5, 2, _ANALYSES)):
        progress(done / _ANALYSES, "Sweeping")
        with suppress(InputError):  # a size that cannot be built ends the sweep there
            analysed[float(trial)] = column_at(float(trial))
    if method not in martins.CURVES:  # it needs a whole member at each place
        return np.array(list(analysed)), list(analysed.values())
    places = np.linspace(min(analysed), max(analysed), 120)
    return places, between(list(analysed), list(analysed.values()), places)


def between(values: Sequence[float], columns: Sequence[Column], places: Array) -> list[Column]:
    """Columns at `places`, their loads interpolated in logarithms between those analysed."""

    def spread(name: str) -> list[Any]:
        known = [getattr(column, name) for column in columns]
        if None in known:
            return [None] * len(places)
        return list(np.exp(np.interp(places, values, np.log(known))).tolist())

    names = ("Py", "PcrL", "PcrD", "PcrG", "waves")
    rows = zip(*map(spread, names), strict=True)
    return [replace(columns[0], member=None, **dict(zip(names, row, strict=True))) for row in rows]
