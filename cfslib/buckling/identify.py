"""Choose the half-wavelengths at which to read local and distortional buckling off a curve.

The curve of each pure class has a minimum even where the signature curve has none. That minimum
is the anchor, and the signature curve is read there (Li and Schafer, 2010). Where the signature
curve has a dip of that class, the reading slides to the dip. Every weight below is a ramp and the
lowest reading wins, so the answer has no jump when a dip is born or two anchors change places.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from cfslib.sections.centreline import Array

# A distortional reading this far below its pure class is some other mode. The floor lets the
# distortional load rise without limit as its lips go into tension.
FLOOR = 0.25
_WHOLE_WALL = 3.5  # a wall's half-wave over that of its parts between stiffeners, at most
_STIFFENED_WALL = 3  # the longest half-wave of a stiffened wall, over its width
_CLIMB = 5  # a reading past a ridge is raised by this power of the climb to that ridge
_RIVAL = 3  # a higher anchor's reading is raised by this power of the ratio to the lowest
_FAR_ABOVE = 0.35  # ln of the ratio past which a rival anchor is dropped: FLOOR·e^(4·0.35) > 1


@dataclass(frozen=True, eq=False)
class Survey:
    """Curves sampled at evenly spaced logarithms of the half-wavelength."""

    half_wavelengths: Array
    factors: Array
    shares: Array  # (lengths, 3): local, distortional, overall
    pure_local: Array  # may stop short of the longest lengths
    pure_distortional: Array | None

    @cached_property
    def dips(self) -> list["Trough"]:
        return troughs(self.factors)

    def length_at(self, position: float) -> float:
        first, second = self.half_wavelengths[:2]
        return float(first * (second / first) ** position)


class Trough(NamedTuple):
    position: float  # an index, with its fraction
    level: float  # ln of the factor
    depth: float  # below the lower of the ridges on either side, in ln


class Reading(NamedTuple):
    half_wavelength: float
    handicap: float
    floor: float
    source: str  # which rule chose it

    def value(self, factor: float) -> float:
        return max(factor, self.floor) * self.handicap


def troughs(factors: Array) -> list[Trough]:
    """Each interior minimum, placed by a parabola through three points."""
    y = np.log(np.minimum(factors, 1e300)).tolist()
    found = []
    for i in range(1, len(y) - 1):
        if y[i - 1] > y[i] <= y[i + 1]:
            slope, bend = (y[i + 1] - y[i - 1]) / 2, (y[i + 1] - y[i]) + (y[i - 1] - y[i])
            ridges = [max(takewhile(y[i].__le__, side)) for side in (y[i::-1], y[i:])]
            level = y[i] - min(slope**2 / bend / 2, 0.05)
            found.append(Trough(i - slope / bend, level, min(ridges) - y[i]))
    return found


def anchors(pure: Array) -> list[Trough]:
    """The minima of a pure class's curve, lowest first; an end of the curve if that is lowest."""
    found = troughs(pure)
    lowest = int(np.argmin(pure))
    if lowest in (0, len(pure) - 1) and np.isfinite(pure[lowest]):
        found.append(Trough(lowest, float(np.log(pure[lowest])), 0.0))
    return sorted(found, key=lambda trough: trough.level)


def readings(survey: Survey, kind: str, stiffened_width: float) -> list[Reading]:
    """Where to read the curve for "local" or "distortional" buckling; empty if there is none."""
    pure = survey.pure_local if kind == "local" else survey.pure_distortional
    if pure is None:
        return []
    dips, candidates, found = survey.dips, anchors(pure), []
    for anchor in candidates:
        excess = anchor.level - candidates[0].level
        if excess > _FAR_ABOVE:
            break
        handicap = float(np.exp(_RIVAL * excess))
        floor = 0.0 if kind == "local" else FLOOR * float(np.exp(anchor.level))
        source = "anchor"
        for dip in dips:
            if pull := ramp(dip.depth, 0, 0.01) * _claim(survey, kind, dip):
                position = anchor.position + pull * (dip.position - anchor.position)
                name = "minimum" if pull > 0.9 else "between"
                found.append(Reading(survey.length_at(position), handicap, floor, name))
            if pull and abs(dip.position - anchor.position) < 0.3:
                source = "minimum"
        found.append(Reading(survey.length_at(anchor.position), handicap, floor, source))
        if kind == "local" and survey.pure_distortional is not None:
            for position in _past_slight_folds(survey, anchor, dips):
                found.append(Reading(survey.length_at(position), handicap, floor, "slight"))
        if kind == "local" and stiffened_width:
            for position, cost in _whole_wall(survey, anchor, dips, stiffened_width):
                found.append(Reading(survey.length_at(position), handicap * cost, floor, "whole"))
    return found


def _claim(survey: Survey, kind: str, dip: Trough) -> float:
    """From 0 to 1, how far a dip belongs to this class."""
    local, distortional, overall = (_at(share, dip.position) for share in survey.shares.T)
    of_section = ramp(overall, 0.8, 0.6)
    if survey.pure_distortional is None:
        return of_section
    share = (local if kind == "local" else distortional) / max(local + distortional, 1e-12)
    return ramp(share, 0.3, 0.5) * of_section


def _past_slight_folds(survey: Survey, anchor: Trough, dips: list[Trough]) -> list[float]:
    """More positions to read local buckling at, where a stiffener is too slight to hold its fold.

    The curve then lies well below the pure class, and falls on to the dip of the whole wall.
    Stopping at the anchor would credit the stiffener with strength that it does not give.
    """
    held = _at(survey.factors, anchor.position) / np.exp(anchor.level)
    if not (slight := ramp(held, 0.9, 0.45)):
        return []
    step = np.log(survey.half_wavelengths[1] / survey.half_wavelengths[0])
    end = anchor.position + slight * np.log(_WHOLE_WALL) / step
    return [end, *(dip.position for dip in dips if anchor.position < dip.position < end)]


def _whole_wall(
    survey: Survey, anchor: Trough, dips: list[Trough], width: float
) -> Iterator[tuple[float, float]]:
    """Where a wall buckles with its small stiffeners, and a handicap for each such reading.

    The DSM Design Guide calls the first minimum local, though the stiffeners move in it. As the
    parts between them gain a minimum of their own, the climb out of that one handicaps the rest.
    """
    logs = np.log(np.minimum(survey.factors, 1e300))
    lengths = np.log(survey.half_wavelengths)
    end = float(np.interp(np.log(_STIFFENED_WALL * width), lengths, np.arange(len(logs))))
    for position in (*(dip.position for dip in dips), end):
        if anchor.position < position <= end:
            last = max(position - 1, anchor.position)  # clear of the climb out of this dip
            between = np.arange(np.ceil(anchor.position), last)
            path = np.array([_at(logs, at) for at in (anchor.position, *between, last)])
            cost = _CLIMB * (path - np.minimum.accumulate(path)).max()
            if (
                _at(logs, position) + cost < path[0] + 0.05
            ):  # or else the anchor's own reading is lower
                yield position, float(np.exp(cost))


def _at(values: Array, position: float) -> float:
    position = min(max(position, 0), len(values) - 1)
    index, beyond = int(position), position % 1
    if not beyond:
        return float(values[index])
    return float((1 - beyond) * values[index] + beyond * values[index + 1])


def ramp(value: float, zero: float, one: float) -> float:
    return float(min(max((value - zero) / (one - zero), 0.0), 1.0))
