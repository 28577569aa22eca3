"""The centreline and thickness of a sheet, from its two faces."""

import math
from collections.abc import Sequence

import numpy as np

from cfslib.files.paths import Path
from cfslib.files.points import Corner

Sheet = tuple[list[Corner], float]

_EVEN = 0.03  # of the thickness, by which a drawing may let it vary
_THIN = 7  # a sheet's least length over its thickness


def is_thin(loop: Path) -> bool:
    """Whether it hugs a sheet, and so cannot be a tube's centreline: 200 by 20 gives 12."""
    return loop.length**2 > 4 * 16 * loop.area


def within_outline(loop: Path) -> Sheet | None:
    """An open section, whose outline runs up one face, across an edge, and back down the other."""
    rough = 2 * loop.area / loop.length
    squared = tuple(
        piece._replace(sweep=0.0)
        if abs(abs(piece.sweep) - math.pi) < 0.01 and abs(piece.end - piece.start) < 1.3 * rough
        else piece
        for piece in loop.pieces
    )
    corners = Path(squared, closed=True).corners
    half = len(corners) // 2
    if len(corners) % 2 or half < 2 or (half == 2 and not is_thin(loop)):
        return None
    for edge in range(half):
        if math.dist(corners[edge - 1][:2], corners[edge][:2]) < 2 * rough:
            turned = corners[edge:] + corners[:edge]
            if sheet := _between(turned[:half], turned[half:][::-1], closed=False):
                return sheet
    return None


def between_faces(one: Path, other: Path) -> Sheet | None:
    """A tube's two loops, or an open section's two faces with no line across their edges."""
    a, b = one.corners, other.corners
    if len(a) != len(b) or len(a) < 3 or one.closed != other.closed:
        return None
    for face in (b, b[::-1]):
        gaps = [math.dist(a[0][:2], corner[:2]) for corner in face]
        first = gaps.index(min(gaps)) if one.closed else 0
        if sheet := _between(a, face[first:] + face[:first], one.closed):
            return sheet
    return None


def _between(one: Sequence[Corner], other: Sequence[Corner], closed: bool) -> Sheet | None:
    """None unless each wall's faces are parallel, and all are the same distance apart."""
    a, b = (np.array([complex(c.x, c.y) for c in (*face, *face[:closed])]) for face in (one, other))
    walls = np.diff(a + b) / 2
    if not walls.all() or ((np.diff(a) * np.diff(b).conj()).real <= 0).any():
        return None
    gaps = np.array([(b - a)[:-1], (b - a)[1:]]) * walls.conj() / np.abs(walls)
    signed = float(np.average(gaps.imag.mean(axis=0), weights=np.abs(walls)))
    t = abs(signed)
    if np.abs(gaps.imag - signed).max() >= _EVEN * t or np.abs(walls).sum() < _THIN * t:
        return None
    if not closed and max(abs(gaps[0, 0].real), abs(gaps[1, -1].real)) > 2 * t:
        return None
    corners = []
    for middle, *pair in zip(((a + b) / 2).tolist(), one, other, strict=False):
        inner, outer = sorted(corner.radius or 0.0 for corner in pair)
        if outer - inner > 2 * t:
            return None
        radius = max((inner + outer) / 2, t / 2) if outer else None
        corners.append(Corner(middle.real, middle.imag, radius))
    return corners, float(f"{t:.6g}")
