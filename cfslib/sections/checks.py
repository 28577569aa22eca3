"""Refuse geometry that cannot be made."""

from collections.abc import Sequence

import numpy as np

from cfslib.errors import InputError
from cfslib.sections.centreline import Array, Centreline, cross, flat_widths

MAX_SLENDERNESS = 20_000  # size over thickness
_BLOCK = 256  # strips compared with all the others at a time, to bound memory


def check_geometry(
    line: Centreline, radii: Array, field: str, parts: Sequence[str] = (), *, numbered: bool = False
) -> None:
    """`parts` names the dimension that sets each strip; without it, errors name `field`.

    A wall is told by its ends, or if `numbered` by its place, counted from 1.
    """

    def blame(strip: int) -> str:
        return parts[strip] if parts else field

    def name(strip: int) -> str:
        start, end = (f"({x:g}, {y:g})" for x, y in line.points[line.ends[strip]])
        return f"wall {strip + 1}" if numbered else f"the wall from {start} to {end}"

    if np.abs(line.points).max() > 1e12:
        raise InputError(field, "coordinates must be smaller than 1e12")
    for strip in np.flatnonzero(line.widths <= 1e-6 * line.size).tolist():
        raise InputError(blame(strip), f"{name(strip)} has no width")
    if line.walk.pieces > 1:
        raise InputError(field, "the strips must join every node into one piece")
    if line.t.max() > line.size / 2:
        raise InputError("t", "the wall is thicker than half the section's size")
    if line.size > MAX_SLENDERNESS * line.t.min():
        raise InputError("t", f"the section is over {MAX_SLENDERNESS} times as wide as it is thick")
    for strip in line.joints.strips[np.abs(line.joints.turn) > np.radians(179), 1]:
        raise InputError(blame(strip), f"{name(strip)} doubles back on the one before it")
    for strip in np.flatnonzero(flat_widths(line, radii) < -1e-9 * line.size).tolist():
        where = f"the wall set by {parts[strip]}" if parts else name(strip)
        raise InputError("r", f"the bend radius does not fit {where}")
    if pair := _touching(line):
        a, b = pair
        if parts and parts[a] == parts[b]:
            raise InputError(parts[a], "the two walls that it sets overlap")
        if parts:
            raise InputError(parts[a], f"its wall overlaps the one set by {parts[b]}")
        raise InputError(field, f"{name(a)} crosses or touches {name(b)}")


def _touching(line: Centreline) -> tuple[int, int] | None:
    """Two strips that cross or overlap, other than at a node that they share."""
    ends = line.points[line.ends]
    tolerance = 1e-9 * line.size
    low, high = ends.min(axis=1) - tolerance, ends.max(axis=1) + tolerance
    for first in range(0, len(ends), _BLOCK):
        rows = slice(first, first + _BLOCK)
        a, b = np.nonzero(((low[rows, None] <= high) & (high[rows, None] >= low)).all(axis=2))
        a += first
        a, b = a[a < b], b[a < b]
        shared = line.ends[a, :, None] == line.ends[b, None, :]
        crossing = ~shared.any(axis=(1, 2))
        touching = np.asarray(shared.sum(axis=(1, 2)) > 1)
        for one, other, joined in ((a, b, shared.any(axis=1)), (b, a, shared.any(axis=2))):
            offset = ends[other] - ends[one, :1]
            across = cross(line.tangents[one, None], offset)
            along = (line.tangents[one, None] * offset).sum(axis=2)
            inside = (along >= -tolerance) & (along <= line.widths[one, None] + tolerance)
            touching |= ((np.abs(across) <= tolerance) & inside & ~joined).any(axis=1)
            crossing &= (across.min(axis=1) < -tolerance) & (across.max(axis=1) > tolerance)
        for k in np.flatnonzero(crossing | touching):
            return int(a[k]), int(b[k])
    return None
