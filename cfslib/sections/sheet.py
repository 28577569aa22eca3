"""A section as one strip of sheet, folded."""

from collections.abc import Sequence

import numpy as np

from cfslib.errors import InputError, not_negative, positive
from cfslib.sections.centreline import Point, cross, flat_widths, rounded
from cfslib.sections.checks import check_geometry
from cfslib.sections.section import Section

_STEP = np.radians(15.0)


def strip_width(section: Section) -> float:
    """The length of its centreline, round the bends: the width of the coil that it takes."""
    line, radii = section.sharp, np.array(section.radii)
    return float(flat_widths(line, radii).sum() + radii[line.joints.nodes] @ abs(line.joints.turn))


def from_strip(section: Section, width: float) -> list[Point]:
    """Its corners, moved apart or together so that the same bends take a strip this wide."""
    ratio = 1 + (width - strip_width(section)) / float(section.sharp.widths.sum())
    return [(ratio * x, ratio * y) for x, y in section.nodes]


def folded(corners: Sequence[Point], radii: Sequence[float], t: float, closed: bool) -> Section:
    """Sheet bent at `corners` to `radii` of its centreline. A refusal numbers the walls."""
    t, count = positive("t", t), len(corners)
    if count < 2 + closed:
        raise InputError("points", f"it needs at least {2 + closed} corners")
    if any(0 < not_negative("points", radius) < 0.499 * t for radius in radii):
        raise InputError("t", "is over twice the radius of a bend in the centreline")
    strips = tuple((i, (i + 1) % count, t) for i in range(count - (not closed)))
    section = Section(tuple(corners), strips, tuple(radii))
    try:
        check_geometry(section.sharp, np.array(radii), "points", numbered=True)
    except InputError as error:
        raise InputError("points", error.cause) from None
    check_clearance(section)
    return section


def check_clearance(section: Section) -> None:
    """Refuse walls whose centrelines are apart, but whose steel is not. A closed hem passes."""
    sharp, t = section.sharp, section.t
    line, parent = rounded(sharp, np.array(section.radii), _STEP)
    flats, walls = line.ends[parent >= 0], parent[parent >= 0]
    offsets = line.points[:, None] - line.points[flats[:, 0]]
    tangents, widths = line.tangents[parent >= 0], line.widths[parent >= 0]
    along = (offsets * tangents).sum(axis=2)
    inside = (along > 1e-6 * t) & (along < widths - 1e-6 * t)
    for point, flat in np.argwhere(inside & (np.abs(cross(tangents, offsets)) < 0.98 * t)):
        wall, corner = walls[flat], np.hypot(*(sharp.points - line.points[point]).T).argmin()
        own = np.flatnonzero((sharp.ends == corner).any(axis=1))
        if wall not in own:
            cause = f"wall {own[0] + 1} and wall {wall + 1} are closer than the sheet is thick"
            raise InputError("points", cause)
