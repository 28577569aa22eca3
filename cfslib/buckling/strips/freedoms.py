"""Choose the unknowns: drop what is constrained, order the rest, and set rigid motions apart.

At a long half-wavelength a section barely deforms, and the energy of overall buckling drowns in
the round-off of its great stiffness in its own plane. So the rigid motions are unknowns of their
own, last in the order, and that stiffness is known to be exactly zero for them.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np
from scipy.linalg import qr
from scipy.sparse import coo_array, csr_array, hstack
from scipy.sparse.csgraph import connected_components, reverse_cuthill_mckee

from cfslib.sections.centreline import Array, Centreline

# Coefficients by freedom number (4·node + 0..3), whose weighted sum must be zero.
Constraint: TypeAlias = dict[int, float]


@dataclass(frozen=True, eq=False)
class Unknowns:
    basis: csr_array  # nodal freedoms = basis @ unknowns
    rigid: int  # how many of the unknowns, at the end, are rigid motions

    @cached_property
    def _transpose(self) -> csr_array:
        return self.basis.T.tocsr()

    def reduce(self, matrix: csr_array) -> csr_array:
        return self._transpose @ (matrix @ self.basis)


def choose_unknowns(
    line: Centreline, constraints: Iterable[Constraint] = (), *, rigid: bool = True
) -> Unknowns:
    basis, free = _eliminate(4 * len(line.points), constraints)
    kept = _narrow_order(line, basis, free)
    if not rigid:
        return Unknowns(basis[:, kept], 0)
    motions = _rigid_motions(line)
    _, misfit, mixes = np.linalg.svd(motions - basis @ motions[free], full_matrices=False)
    motions = motions @ mixes[misfit < 1e-9].T if misfit.any() else motions
    count = motions.shape[1]
    if count:
        replaced = qr(motions[free].T, mode="r", pivoting=True)[-1][:count]
        kept = kept[~np.isin(kept, replaced)]
    return Unknowns(hstack([basis[:, kept], csr_array(motions)], format="csr"), count)


def _eliminate(size: int, constraints: Iterable[Constraint]) -> tuple[csr_array, Array]:
    """Write every freedom in terms of those left free; a redundant constraint changes nothing."""
    solved: dict[int, Constraint] = {}

    def substituted(row: Constraint) -> Constraint:
        result: Constraint = {}
        for freedom, factor in row.items():
            for other, share in solved.get(freedom, {freedom: 1.0}).items():
                result[other] = result.get(other, 0.0) + factor * share
        return {freedom: factor for freedom, factor in result.items() if abs(factor) > 1e-12}

    for constraint in constraints:
        if row := substituted(constraint):
            pivot = max(row, key=lambda freedom: abs(row[freedom]))
            scale = -row.pop(pivot)
            solved[pivot] = {freedom: factor / scale for freedom, factor in row.items()}
            solved.update({key: substituted(sum_) for key, sum_ in solved.items() if pivot in sum_})
    free = np.setdiff1d(np.arange(size), list(solved))
    tied = [(key, *item) for key, row in solved.items() for item in row.items()]
    rows, masters, values = np.array(tied).reshape(-1, 3).T
    places = (
        np.append(free, rows.astype(int)),
        np.append(np.arange(len(free)), np.searchsorted(free, masters)),
    )
    entries = np.append(np.ones(len(free)), values)
    return coo_array((entries, places), shape=(size, len(free))).tocsr(), free


def _narrow_order(line: Centreline, basis: csr_array, free: Array) -> Array:
    """The free freedoms, node by node, in an order that keeps the band narrow."""
    count = len(line.points)
    entries = basis.tocoo()
    pairs = np.concatenate([line.ends.T, [entries.row // 4, free[entries.col] // 4]], axis=1)
    graph = coo_array((np.ones(2 * pairs.shape[1]), (pairs.ravel(), pairs[::-1].ravel())))
    rank = np.empty(count, dtype=int)
    rank[reverse_cuthill_mckee(graph.tocsr(), symmetric_mode=True)] = np.arange(count)
    return np.argsort(rank[free // 4], kind="stable")


def _rigid_motions(line: Centreline) -> Array:
    """Two translations and a rotation for each connected piece, all of about unit size."""
    pieces, piece = connected_components(line.graph, directed=False)
    x, y = ((line.points - line.points.mean(axis=0)) / line.size).T
    motions = np.zeros((len(x), 4, pieces, 3))
    nodes = np.arange(len(x))
    motions[nodes, 0, piece, 0] = motions[nodes, 1, piece, 1] = 1
    motions[nodes, 0, piece, 2], motions[nodes, 1, piece, 2] = -y, x
    motions[nodes, 3, piece, 2] = 1 / line.size
    return motions.reshape(4 * len(x), -1)
