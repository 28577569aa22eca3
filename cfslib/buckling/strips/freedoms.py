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
from scipy.linalg.lapack import dgeqp3
from scipy.sparse import csr_array
from scipy.sparse.csgraph import reverse_cuthill_mckee

from cfslib.buckling.strips.matrices import strip_freedoms
from cfslib.sections.centreline import Array, Centreline, adjacency, components

# Coefficients by freedom number (4·node + 0..3), whose weighted sum must be zero.
Constraint: TypeAlias = dict[int, float]


@dataclass(frozen=True, eq=False)
class _Sums:
    """Each nodal freedom as a sum of shares of others. Most are one whole freedom, or none."""

    starts: Array  # of each freedom's terms, and their end
    masters: Array
    shares: Array

    def expand(self, freedoms: Array) -> tuple[Array, Array]:
        """For each term of each of `freedoms`: its place among those, and among the terms."""
        first = self.starts[freedoms]
        counts = self.starts[freedoms + 1] - first
        source = np.repeat(np.arange(len(freedoms)), counts)
        return source, np.arange(len(source)) + (first + counts - np.cumsum(counts))[source]

    @cached_property
    def owners(self) -> Array:
        return np.repeat(np.arange(len(self.starts) - 1), np.diff(self.starts))

    def of(self, values: Array) -> Array:
        """Rows of nodal freedoms, from rows of their masters."""
        nodal = np.zeros((len(self.starts) - 1, values.shape[1]))
        np.add.at(nodal, self.owners, self.shares[:, None] * values[self.masters])
        return nodal


class Unknowns:
    """Those of a section: the `inner` ones, in a narrow band, and then its `rigid` motions."""

    def __init__(
        self, line: Centreline, constraints: Iterable[Constraint] = (), *, rigid: bool = True
    ) -> None:
        sums, free = _eliminate(4 * len(line.points), constraints)
        kept = _narrow_order(line, sums, free)
        motions = _rigid_motions(line) if rigid else np.zeros((4 * len(line.points), 0))
        if rigid and len(free) < len(motions):
            _, misfit, mixes = np.linalg.svd(motions - sums.of(motions), full_matrices=False)
            motions = motions @ mixes[misfit < 1e-9].T if misfit.any() else motions
        self.rigid = motions.shape[1]
        number = np.zeros(len(motions), dtype=int)
        if self.rigid:
            number[free[dgeqp3(motions[free].T)[1][: self.rigid] - 1]] = -1  # they replace these
            kept = kept[number[kept] == 0]
        self.inner, self.size = len(kept), len(kept) + self.rigid
        number[kept] = np.arange(self.inner)
        live = number[sums.masters] >= 0
        starts = np.append(0, np.cumsum(live))[sums.starts]
        self._sums = _Sums(starts, number[sums.masters[live]], sums.shares[live])
        self._motions, self._freedoms = motions, strip_freedoms(line)

    def nodal(self, unknowns: Array) -> Array:
        """Rows of nodal freedoms, from rows of unknowns."""
        return np.asarray(self._sums.of(unknowns) + self._motions @ unknowns[self.inner :])

    def forces(self, nodal: Array) -> Array:
        """Each row of nodal forces, as forces on the unknowns."""
        sums, inner = self._sums, np.zeros((self.inner, len(nodal)))
        np.add.at(inner, sums.masters, sums.shares[:, None] * nodal.T[sums.owners])
        return np.hstack([inner.T, nodal @ self._motions])

    def assemble(self, *matrices: Array, strains_only: int = 0) -> list[csr_array]:
        """Each stack of strips' matrices, as one. The first `strains_only` ignore rigid motion."""
        source, shares, slots, columns, starts = self._layout
        motions, assembled = self._motions[self._freedoms], []
        for index, strips in enumerate(matrices):
            edge = strips @ motions * (index >= strains_only)
            corner = (motions.mT @ edge).sum(axis=0)
            entries = np.concatenate([strips.ravel(), edge.ravel(), corner.ravel()])
            values = np.bincount(slots, entries[source] * shares, len(columns))
            filled = np.flatnonzero(values)
            pattern = columns[filled], np.searchsorted(filled, starts).astype(np.int32)
            assembled.append(csr_array((values[filled], *pattern), shape=(self.size,) * 2))
        return assembled

    @cached_property
    def _layout(self) -> tuple[Array, ...]:
        """Where each entry goes. Products of sparse matrices this small cost several times more."""
        sums, own, rigid = self._sums, self._freedoms.ravel(), np.arange(self.rigid)
        line, first = sums.expand(own)  # a line of a strip's matrix, for each master that it has
        entry, second = sums.expand(self._freedoms[line // 8].ravel())
        row, share = sums.masters[first], sums.shares[first]
        edge = (8 * len(own) + line[:, None] * self.rigid + rigid).ravel()
        corner = (8 + self.rigid) * len(own) + np.arange(self.rigid**2)
        last = self.inner + rigid
        keys = [
            row[entry // 8] * self.size + sums.masters[second],
            row[:, None] * self.size + last,
            row[:, None] + last * self.size,
            last[:, None] * self.size + last,
        ]
        source = np.concatenate([8 * line[entry // 8] + entry % 8, edge, edge, corner])
        by_edge = np.repeat(share, self.rigid)
        shares = [share[entry // 8] * sums.shares[second], by_edge, by_edge, np.ones(len(corner))]
        places, slots = np.unique(np.concatenate(keys, axis=None), return_inverse=True)
        starts = np.searchsorted(places, np.arange(self.size + 1) * self.size)
        return source, np.concatenate(shares), slots, (places % self.size).astype(np.int32), starts


def _eliminate(size: int, constraints: Iterable[Constraint]) -> tuple[_Sums, Array]:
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
    free = np.delete(np.arange(size), list(solved))
    tied = [(key, *item) for key, row in solved.items() for item in row.items()]
    rows, masters, shares = np.array(tied).reshape(-1, 3).T
    owners = np.append(free, rows)
    order = np.argsort(owners, kind="stable")
    starts = np.searchsorted(owners[order], np.arange(size + 1))
    masters, shares = np.append(free, masters.astype(int)), np.append(np.ones(len(free)), shares)
    return _Sums(starts, masters[order], shares[order]), free


def _narrow_order(line: Centreline, sums: _Sums, free: Array) -> Array:
    """The free freedoms, node by node, in an order that keeps the band narrow."""
    count, graph = len(line.points), line.graph
    tied = np.column_stack([sums.owners, sums.masters]) // 4
    if len(tied := tied[tied[:, 0] != tied[:, 1]]):
        graph = adjacency(np.vstack([line.ends, tied]), count)
    rank = np.empty(count, dtype=int)
    rank[reverse_cuthill_mckee(graph, symmetric_mode=True)] = np.arange(count)
    # Warping and rotation do not couple, so with one first and the other last the band is narrower.
    return np.asarray(free[np.argsort(4 * rank[free // 4] + np.array([1, 2, 0, 3])[free % 4])])


def _rigid_motions(line: Centreline) -> Array:
    """Two translations and a rotation for each connected piece, all of about unit size."""
    pieces, piece = components(line.graph)
    x, y = ((line.points - line.points.mean(axis=0)) / line.size).T
    motions = np.zeros((len(x), 4, pieces, 3))
    nodes = np.arange(len(x))
    motions[nodes, 0, piece, 0] = motions[nodes, 1, piece, 1] = 1
    motions[nodes, 0, piece, 2], motions[nodes, 1, piece, 2] = -y, x
    motions[nodes, 3, piece, 2] = 1 / line.size
    return motions.reshape(4 * len(x), -1)
