"""Where cold forming has made the steel stronger."""

import numpy as np

from cfslib.collapse.mesh import Face
from cfslib.errors import InputError
from cfslib.sections.centreline import Array, cross
from cfslib.sections.section import Section

_TIP = 1 / 6  # of the larger diameter of the centreline, from each tip: Chen and Young (2019)
_WIDEST_BEND = 7.5  # a centreline's radius over t: an inner radius of 7t


def corner_shares(section: Section, face: Face) -> Array:
    """The part of each quadrilateral that lies in a bend, or at an ellipse's tip."""
    start, middle, end = face.rows.transpose(1, 0, 2)
    if section.shape == "ehs":
        s = np.linspace(-0.975, 0.975, 40)[:, None, None]
        points = middle + s * (end - start) / 2 + s**2 * ((start + end) / 2 - middle)
        spans = np.ptp(section.centreline.points, axis=0)
        from_centre = np.abs(points - section.properties.centroid)[..., np.argmax(spans)]
        shares = (from_centre > (0.5 - _TIP) * spans.max()).mean(axis=0)
        return np.asarray(np.round(20 * shares) / 20)
    sides = np.prod(
        [np.hypot(*(a - b).T) for a, b in ((start, middle), (middle, end), (end, start))], 0
    )
    # The circle through three points has the radius abc/4A.
    bent = sides < _WIDEST_BEND * section.t * 2 * np.abs(cross(middle - start, end - start))
    if section.shape == "chs" or not bent.any():
        raise InputError("corner_fy", "this section has no rounded bends, nor an ellipse's tips")
    return np.asarray(bent, dtype=float)
