"""Circular and elliptical hollow sections, centred on the origin."""

from functools import cached_property

import numpy as np

from cfslib.errors import InputError, positive
from cfslib.sections.centreline import Array, Centreline
from cfslib.sections.properties import Properties
from cfslib.sections.section import Section

MAX_D_OVER_T = 2000
MAX_ASPECT = 10
_QUARTER = 400  # samples round a quarter of the wall
_FACET_TURN = np.radians(4.5)
_FACET_WIDTH = 0.4  # times √(radius·t), the scale of a shell's buckles


class Tube(Section):
    """An outer ellipse and a wall of constant thickness inside it. Its nodes are its mesh."""

    def _axes(self) -> tuple[float, float, float]:
        sizes = self.dimensions
        return sizes["D"], sizes.get("B", sizes["D"]), sizes["t"]

    @cached_property
    def centreline(self) -> Centreline:
        D, B, t = self._axes()
        outer, normal, _, _ = _outer_face(D, B, np.radians(np.arange(360.0)))
        ends = np.column_stack([np.arange(360), np.roll(np.arange(360), -1)])
        return Centreline(outer - normal * t / 2, ends, np.full(360, t))

    @cached_property
    def properties(self) -> Properties:
        """Those of the solid wall, since a tube's need not be thin."""
        D, B, t = self._axes()
        step = np.pi / 2 / _QUARTER
        outer, normal, speed, radius = _outer_face(D, B, (np.arange(_QUARTER) + 0.5) * step)
        # At a sharp tip the wall's two sides merge on the long axis, and stop there.
        depth = np.minimum(t, speed * min(D, B) / max(D, B))
        places, weights = np.polynomial.legendre.leggauss(2)
        inward = (places[:, None] + 1) / 2 * depth
        dA = 4 * step * speed * (1 - inward / radius) * depth * weights[:, None] / 2
        x, y = (outer - inward[..., None] * normal).transpose(2, 0, 1)
        Ixx, Iyy = float((dA * y**2).sum()), float((dA * x**2).sum())
        perimeter = 4 * step * speed.sum()
        enclosed = np.pi * D * B / 4 - perimeter * t / 2 + np.pi * t**2 / 4
        midline = perimeter - np.pi * t
        bredt = 4 * enclosed**2 * t / midline + midline * t**3 / 4
        return Properties(
            A=float(dA.sum()),
            centroid=(0.0, 0.0),
            Ixx=Ixx,
            Iyy=Iyy,
            Ixy=0.0,
            J=float(bredt),
            Cw=super().properties.Cw if D != B else 0.0,
            shear_centre=(0.0, 0.0),
            beta_x=0.0,
            beta_y=0.0,
            Sx_top=2 * Ixx / D,
            Sx_bottom=2 * Ixx / D,
            Sy_right=2 * Iyy / B,
            Sy_left=2 * Iyy / B,
            Zx=float((dA * y).sum()),
            Zy=float((dA * x).sum()),
        )


def _outer_face(D: float, B: float, angles: Array) -> tuple[Array, Array, Array, Array]:
    """Points, outward normals, ds/dθ and radii of curvature on the outer ellipse."""
    cos, sin = np.cos(angles), np.sin(angles)
    speed = np.hypot(B * sin, D * cos) / 2
    normal = np.column_stack([D * cos, B * sin]) / (2 * speed[:, None])
    return np.column_stack([B * cos, D * sin]) / 2, normal, speed, 4 * speed**3 / (D * B)


def _tube(shape: str, D: float, B: float, t: float, sizes: dict[str, float]) -> Tube:
    short, long = sorted((D, B))
    if long > MAX_ASPECT * short:
        raise InputError("B", f"one diameter may be at most {MAX_ASPECT} times the other")
    if 2 * t >= short:
        raise InputError("t", "the wall fills the tube")
    if t >= 0.95 * short**2 / long:
        raise InputError("t", "the wall is too thick to bend round the tips of this ellipse")
    if long > MAX_D_OVER_T * t:
        raise InputError("t", f"D/t may be at most {MAX_D_OVER_T}")
    angles = np.linspace(0, np.pi / 2, _QUARTER + 1)
    _, _, speed, radius = _outer_face(D, B, angles)
    facets = speed / np.minimum(_FACET_TURN * radius, _FACET_WIDTH * np.sqrt(radius * t))
    count = np.concatenate([[0], np.cumsum(facets[1:] + facets[:-1])]) * angles[1] / 2
    marks = np.linspace(0, count[-1], int(np.ceil(count[-1] - 1e-6)) + 1)
    outer, normal, _, _ = _outer_face(D, B, np.interp(marks, count, angles))
    quarter = outer - normal * t / 2
    quarter[-1, 0] = 0.0
    half = np.concatenate([quarter, quarter[-2:0:-1] * [-1, 1]])
    nodes = tuple((x, y) for x, y in np.concatenate([half, -half]).tolist())
    strips = tuple((i, (i + 1) % len(nodes), t) for i in range(len(nodes)))
    return Tube(nodes, strips, (0.0,) * len(nodes), shape, tuple(sizes.items()))


def ehs(D: float, B: float, t: float) -> Section:
    """An elliptical hollow section of outer diameters `D` (along y) and `B`, and wall `t`, in mm.

    >>> cfs.ehs(D=140, B=85, t=3).closed
    True
    """
    D, B, t = positive("D", D), positive("B", B), positive("t", t)
    return _tube("ehs", D, B, t, {"D": D, "B": B, "t": t})


def chs(D: float, t: float) -> Section:
    """A circular hollow section of outer diameter `D` and wall `t`, in mm.

    >>> round(cfs.chs(D=100, t=5).properties.A)
    1492
    """
    D, t = positive("D", D), positive("t", t)
    return _tube("chs", D, D, t, {"D": D, "t": t})
