"""Overall buckling in closed form, for a section that keeps its shape.

The unknowns are the shear centre's two translations and the twist (Timoshenko and Gere, Theory of
Elastic Stability, chapter 5). For the symmetric cases this 3×3 problem has the roots that AISI
S100-16 prints in E2 and F2.1.
"""

from typing import Any

import numpy as np

from cfslib.buckling.mode import Mode
from cfslib.buckling.strips.shape import BuckledShape
from cfslib.buckling.strips.waves import Waves
from cfslib.loads import Load, resultants
from cfslib.member import Member
from cfslib.sections.centreline import Array


def flexural_load(E: Any, I: Any, length: Any) -> Any:
    """Euler's load. Like the next, it takes numbers, arrays or the terms of the working."""
    return E * I * (np.pi / length) ** 2


def torsional_load(E: Any, G: Any, J: Any, Cw: Any, r0: Any, length: Any) -> Any:
    return (G * J + E * Cw * (np.pi / length) ** 2) / r0**2


def overall_mode(member: Member, load: Load) -> Mode | None:
    """The lowest overall mode, or None if the load or the bracing allows none."""
    Lx, Ly, Lt = member.effective_lengths
    lengths = np.array([Ly, Lx, Lt])  # sway along x is flexure about y
    free = lengths > 0
    if not free.any():
        return None
    block = np.ix_(free, free)
    stiffness = _stiffness(member, np.where(free, lengths, 1.0))[block]
    inverse = np.linalg.inv(np.linalg.cholesky(stiffness))
    values, vectors = np.linalg.eigh(inverse @ _geometric(member, load)[block] @ inverse.T)
    if values[-1] <= 1e-12 * np.abs(values).max():
        return None
    motion = np.zeros(3)
    motion[free] = inverse.T @ vectors[:, -1]
    moving = np.abs(motion) > 1e-6 * np.abs(motion).max()
    if not moving[2]:
        kind = "flexural"
    elif not moving[:2].any():
        kind = "torsional"
    else:
        kind = "flexural-torsional" if load.P > 0 else "lateral-torsional"
    length = float(lengths[np.argmax(np.abs(motion))])
    how = f"{kind} buckling of the whole member, in closed form"
    if member.restraints:
        how += ", with no help from the restraints"
    return Mode(kind, float(1 / values[-1]), length, how, _shape(member, motion, length))


def _stiffness(member: Member, lengths: Array) -> Array:
    """For sway along x, sway along y, and twist times r0."""
    p, steel = member.section.properties, member.steel
    matrix = np.zeros((3, 3))
    inertia = np.array([[p.Iyy, p.Ixy], [p.Ixy, p.Ixx]])
    matrix[:2, :2] = flexural_load(steel.E, inertia, np.sqrt(np.outer(lengths[:2], lengths[:2])))
    matrix[2, 2] = torsional_load(steel.E, steel.G, p.J, p.Cw, p.r0, lengths[2])
    return matrix


def _geometric(member: Member, load: Load) -> Array:
    p = member.section.properties
    P, Mx, My = resultants(member.section, load) / [1, member.Cb, member.Cb]
    with_x, with_y = (P * p.y0 - Mx) / p.r0, (My - P * p.x0) / p.r0
    wagner = P + (Mx * p.beta_x + My * p.beta_y) / p.r0**2
    return np.array([[P, 0, with_x], [0, P, with_y], [with_x, with_y, wagner]])


def _shape(member: Member, motion: Array, length: float) -> BuckledShape:
    p, line = member.section.properties, member.section.outline
    twist = motion[2] / p.r0
    x, y = (line.points - p.shear_centre).T
    warping = -(line.points - p.centroid) @ motion[:2]
    nodal = [motion[0] - y * twist, motion[1] + x * twist, warping, np.full_like(x, twist)]
    return BuckledShape(line, Waves(length), np.column_stack(nodal)[..., None])
