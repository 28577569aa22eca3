"""Full plasticity under any mix of axial force and bending."""

import numpy as np

from cfslib.sections.centreline import Array
from cfslib.sections.section import Section

_CUTS = 110  # each shrinks the error by an eighth, to about 1e-6 in all


def plastic_factors(section: Section, actions: Array) -> Array:
    """For each row (P, Mx, My), the factor that makes a section of unit strength fully plastic.

    By the upper-bound theorem it is the least ∫|ε|dA over plane strain fields ε on which the
    actions do unit work. That is convex in two unknowns but has kinks, where the neutral axis
    lies along a wall, so the ellipsoid method finds it.
    """
    line, p = section.outline, section.properties
    radii = np.array([1.0, p.rx, p.ry])
    nodal = np.column_stack([np.ones(len(line.points)), (line.points - p.centroid)[:, ::-1]])
    scaled = actions / radii
    sizes = np.linalg.norm(scaled, axis=1)
    axes = np.linalg.svd(scaled[:, None, :])[2]
    strain, sideways = scaled / sizes[:, None], axes[:, 1:]
    spread = np.tile(np.eye(2) * (4 * p.I1 / p.I2) ** 0.5 * 3, (len(actions), 1, 1))
    best = np.full(len(actions), np.inf)
    start, end = (nodal / radii)[line.ends.T]
    areas = line.widths * line.t
    for _ in range(_CUTS):
        carried = _carried(start, end, areas, strain)
        best = np.minimum(best, (carried * strain).sum(axis=1))
        slope = spread.mT @ (sideways @ carried[..., None])
        slope /= np.maximum(np.sqrt(slope.mT @ slope), 1e-300)
        step = spread @ slope
        strain = strain - (step.mT @ sideways)[:, 0] / 3
        spread = spread * np.sqrt(4 / 3) - step @ slope.mT * (np.sqrt(4 / 3) - 2 / 3)
    return np.asarray(best / sizes)


def _carried(start: Array, end: Array, areas: Array, strain: Array) -> Array:
    """The actions that the section carries when each fibre yields with the sign of its strain."""
    first, last = strain @ start.T, strain @ end.T
    crossing = np.divide(first, first - last, out=np.ones_like(first), where=first * last < 0)
    force = np.sign(np.where(first == 0, last, first)) * areas
    return np.asarray(
        (force * (2 * crossing - 1)) @ start + force * (crossing**2 - 0.5) @ (end - start)
    )
