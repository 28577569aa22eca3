"""Read a section as a standard does, from its geometry alone: web, flanges and lips.

So a rule for angles or for lips holds whether the shape was named or drawn, and however it lies.
"""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import groupby, pairwise
from typing import Literal, NamedTuple

import numpy as np

from cfslib.sections.centreline import Array, cross, flat_widths
from cfslib.sections.section import Section
from cfslib.sections.walls import wall_numbers

Role = Literal["web", "lipped flange", "wall with a free edge"]
_FREE: Role = "wall with a free edge"
_PARALLEL = 0.02  # the sine of the angle between two walls


class Element(NamedTuple):
    """A flat between folds, with any stiffeners that are pressed into it. `flat` is over t."""

    role: Role
    flat: float


@dataclass(frozen=True, eq=False)
class Profile:
    """`lips` holds each simple lip over its flange, both out-to-out.

    `web` is a unit vector along the web. A hat is a channel here.
    """

    kind: Literal["angle", "channel", "z", "other"]
    elements: tuple[Element, ...]
    lips: tuple[float, ...] = ()
    web: Array | None = None
    is_plain_equal_angle: bool = False
    web_index: int = 0  # among `flats_of` the section


@dataclass(frozen=True, eq=False)
class Flat:
    """From corner to corner. `setbacks` are what the bends take off its two ends."""

    start: Array
    end: Array
    setbacks: tuple[float, float]
    t: float

    @cached_property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @cached_property
    def along(self) -> Array:
        return np.asarray((self.end - self.start) / self.length)

    def reversed(self) -> "Flat":
        return Flat(self.end, self.start, self.setbacks[::-1], self.t)


@lru_cache(maxsize=256)
def profile(section: Section) -> Profile:
    walls = wall_numbers(section)
    if section.closed or section.sharp.degrees.max() > 2 or walls.max() < 1:
        return Profile("other", _wall_by_wall(section, walls))
    flats = flats_of(section)
    widths, last = _overall_widths(flats), len(flats) - 1
    kind: Literal["angle", "channel", "z", "other"] = "other"
    if (leg := _first_leg(widths)) is not None:
        kind, flanges, axis = "angle", (leg, leg + 1), None
    else:
        web = max(last // 2, (last + 1) // 2, key=widths.__getitem__)
        flanges, axis = (web - 1, web + 1), flats[web].along
        if 2 <= last <= 6:
            before, after = (cross(flats[i].along, flats[i + 1].along) for i in (web - 1, web))
            kind = "channel" if before * after > 0 else "z"
    lipped = {*flanges, 1, last - 1} if last > 6 else set(flanges)
    elements = tuple(
        Element(
            _FREE if index in (0, last) else "lipped flange" if index in lipped else "web",
            float(flat.length - sum(flat.setbacks)) / flat.t,
        )
        for index, flat in enumerate(flats)
    )
    pairs = ((0, flanges[0]), (last, flanges[1]))
    lips = tuple(widths[lip] / widths[flange] for lip, flange in pairs if abs(lip - flange) == 1)
    plain_equal = last == 1 and abs(widths[0] / widths[1] - 1) < 0.01
    return Profile(kind, elements, lips, axis, plain_equal, flanges[0] + 1)


def flats_of(section: Section) -> list[Flat]:
    """The flats of one open sheet, from a free edge. A stiffener is part of its flat."""
    return _without_stiffeners(_flats(section, wall_numbers(section)))


def _wall_by_wall(section: Section, walls: Array) -> tuple[Element, ...]:
    line = section.sharp
    ratios = flat_widths(line, np.maximum(section.radii, section.t / 2)) / line.t
    free = set(walls[(line.degrees[line.ends] == 1).any(axis=1)])
    return tuple(
        Element(_FREE if wall in free else "web", float(ratios[walls == wall].sum()))
        for wall in range(walls.max() + 1)
    )


def _flats(section: Section, walls: Array) -> list[Flat]:
    """The walls of one open sheet, in order from a free edge."""
    line = section.sharp
    strip_between = {frozenset(ends): strip for strip, ends in enumerate(line.ends.tolist())}
    setbacks, at = np.zeros(len(line.points)), line.joints.nodes
    radii = np.maximum(section.radii, section.t / 2)
    setbacks[at] = radii[at] * np.tan(np.abs(line.joints.turn) / 2)
    path = [(strip_between[frozenset(pair)], *pair) for pair in pairwise(line.walk.order)]
    flats = []
    for wall, run in groupby(path, key=lambda step: walls[step[0]]):
        strips, starts, ends = zip(*run, strict=True)
        if wall >= 0:
            a, b, t = starts[0], ends[-1], float(line.t[list(strips)].min())
            flats.append(Flat(line.points[a], line.points[b], (setbacks[a], setbacks[b]), t))
    return flats


def _without_stiffeners(flats: list[Flat]) -> list[Flat]:
    """Join flats that lie in one line, with a shallow V or trapezium between them."""
    for first, flat in enumerate(flats):
        along = flat.along
        for second in range(first + 1, min(first + 5, len(flats))):
            other, between = flats[second], flats[first + 1 : second]
            if along @ other.along <= 1 - _PARALLEL**2 / 2:
                continue
            whole = Flat(flat.start, other.end, (flat.setbacks[0], other.setbacks[1]), flat.t)
            off = [abs(cross(along, each.end - flat.start)) for each in (other, *between)]
            onward = along @ (other.start - flat.end) > 0
            is_hat = second - first == len(flats) - 1  # its brims lie in one line
            if off[0] < flat.t and onward and max(off) <= whole.length / 4 and not is_hat:
                return _without_stiffeners([*flats[:first], whole, *flats[second + 1 :]])
    return flats


def _overall_widths(flats: list[Flat]) -> list[float]:
    """Each flat's width, out to where its outer face meets its neighbours'."""
    widths = [flat.length for flat in flats]
    for index, (a, b) in enumerate(pairwise(flats)):
        gap, sine = b.start - a.end, float(cross(a.along, b.along))
        if abs(sine) > _PARALLEL:  # a hem has no such corner
            half_turn = abs(sine) / (1 + a.along @ b.along)
            widths[index] += float(cross(gap, b.along) / sine + b.t / 2 * half_turn)
            widths[index + 1] += float(cross(a.along, gap) / sine + a.t / 2 * half_turn)
    return widths


def _first_leg(widths: list[float]) -> int | None:
    """The first of an angle's two legs, beside which the other flats are only lips."""
    for leg in range(len(widths) - 1):
        before, after = widths[:leg], widths[leg + 2 :]
        # With a lip on one side only, it could as well be a channel with unequal flanges.
        share = 0.75 if len(before) == len(after) else 0.5
        if max(sum(before), sum(after)) <= share * min(widths[leg : leg + 2]):
            return leg
    return None
