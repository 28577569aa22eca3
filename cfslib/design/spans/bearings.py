"""Web crippling at a span's supports and under its point loads, alone and with bending."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from cfslib.design.codes import aisi_s100 as aisi
from cfslib.design.codes import aisi_s100_webs as webs
from cfslib.design.method import Result
from cfslib.design.spans.limit_states import Loaded, Usage, continued, design_value
from cfslib.design.spans.webs import crippling_strength
from cfslib.design.working.terms import named
from cfslib.errors import InputError
from cfslib.member import Member
from cfslib.span import PointLoad, Span, presses

_NEAR = 1.5  # web depths, within which a bearing is at the end, or opposite another: G5


class _Bearing(NamedTuple):
    z: float
    left: float
    right: float
    force: float  # downward
    fastened: bool


def _bearings(loaded: Loaded) -> list[_Bearing]:
    span = loaded.strengths.span
    points = [load for load in loaded.loads if isinstance(load, PointLoad) and presses(load)]
    found = [(load.z, load.bearing, load.P, False) for load in points]
    if not span.is_built_in:
        reactions = zip(span.supports, loaded.response.reactions, strict=True)
        found += [(z, span.bearing, -force, span.fastened) for z, force in reactions]
    bearings, least = [], 1e-9 * np.abs(loaded.moment).max() / span.length
    for z, length, force, fastened in found:
        if length and abs(force) > least:
            left = max(min(z - length / 2, span.length - length), 0)
            bearings.append(_Bearing(z, left, left + length, force, fastened))
    return bearings


def _strength(span: Span, format: str, own: _Bearing, others: list[_Bearing]) -> Result:
    assert span.web
    near = _NEAR * span.web.h
    place = "end" if min(own.left, span.length - own.right) <= near else "interior"
    opposed = any(
        other.force * own.force < 0 and max(other.left - own.right, own.left - other.right) < near
        for other in others
    )
    gap = None
    if span.holes:
        centres, half = span.holes.centres(span.length), span.holes.length / 2
        gap = float(np.maximum(centres - half - own.right, own.left - centres - half).min())
        if gap < 0:
            cause = f"one lies in the bearing at {own.z:.0f} mm: move it, or give that a stiffener"
            raise InputError("holes", cause)
    member = Member(span.section, span.steel, span.length, holes=span.holes)
    cases = [f"{place} {flanges}-flange" for flanges in ("one", "two")[: 1 + opposed]]
    length = round(own.right - own.left, 9)
    results = (_crippling(member, length, case, own.fastened, gap) for case in cases)
    return min(results, key=lambda result: design_value(result, format))


@lru_cache(maxsize=128)
def _crippling(
    member: Member, bearing: float, case: str, fastened: bool, gap: float | None
) -> Result:
    return crippling_strength(member, bearing, case, fastened, hole_distance=gap)


def at_bearings(loaded: Loaded) -> Iterator[Usage]:
    """Each bearing's own usages, which are zero away from it."""
    strengths, bearings = loaded.strengths, _bearings(loaded)
    format = strengths.format
    for bearing in bearings:
        result = _strength(strengths.span, format, bearing, bearings)
        index = int(np.argmin(np.abs(loaded.z - bearing.z)))
        here = np.arange(len(loaded.z)) == index
        w = continued("Web crippling", result)
        w.step("z", bearing.z, "length", "The worst bearing, from the left end")
        P = w.step("P", abs(bearing.force), "force", "Force on it")
        Pa = w.step("P_a", design_value(result, format), "force", "Available strength", "G5")
        U = w.step("U", P / Pa, "", "Utilisation")
        yield Usage("web crippling", here * U.value, w, result.options["case"])
        if abs(loaded.moment[index]) <= 1e-6 * np.abs(loaded.moment).max() or not loaded.units:
            continue
        w = continued("Bending with web crippling")
        w.warn(*result.warnings)
        M, P = loaded.at(w, index), w.step("P", P.value, "force", "Force on the bearing")
        Pn = w.step("P_n", result.factor, "force", "Nominal crippling strength there", "G5")
        Mnlo = w.step(
            "M_nlo", loaded.Mnlo[index], "moment", "Strength with local buckling alone", "F3"
        )
        phi = strengths.factor(w, webs.CRIPPLING_WITH_BENDING)
        if any("A1.2(c)" in warning for warning in result.warnings):
            phi = named(phi.symbol, min(phi.value, aisi.RATIONAL_ANALYSIS.get(format, 1.0)))
        U = w.step("U", webs.crippling_with_bending(P, Pn, M, Mnlo, phi), "", "Utilisation", "H3")
        yield Usage("bending with crippling", here * U.value, w)
