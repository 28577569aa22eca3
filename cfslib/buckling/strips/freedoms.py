"""Choose the unknowns: drop what is constrained, and order the rest to keep the band narrow."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np
from scipy.linalg.lapack import dgeqp3

from cfslib.buckling.strips.banded import Terms
from cfslib.buckling.strips.matrices import strip_freedoms
from cfslib.sections.centreline import Array, Centreline
from cfslib.sections.walk import walk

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


class Unknowns:
    """Those of a section, in the order of a narrow band."""

    def __init__(self, line: Centreline, constraints: Iterable[Constraint] = ()) -> None:
        sums, free = _eliminate(4 * len(line.points), constraints)
        self._line, self._kept = line, _narrow_order(line, sums, free)
        self.size = len(free)
        number = np.zeros(4 * len(line.points), dtype=int)
        number[self._kept] = np.arange(self.size)
        self._sums = _Sums(sums.starts, number[sums.masters], sums.shares)

    def nodal(self, unknowns: Array) -> Array:
        """Rows of nodal freedoms, from rows of unknowns."""
        sums, nodal = self._sums, np.zeros((4 * len(self._line.points), unknowns.shape[1]))
        np.add.at(nodal, sums.owners, sums.shares[:, None] * unknowns[sums.masters])
        return nodal

    def forces(self, nodal: Array) -> Array:
        """Each row of nodal forces, as forces on the unknowns."""
        sums, forces = self._sums, np.zeros((self.size, len(nodal)))
        np.add.at(forces, sums.masters, sums.shares[:, None] * nodal.T[sums.owners])
        return forces.T

    def assemble(self, *matrices: Array) -> Terms:
        """Each stack of strips' matrices, as one."""
        source, shares, slots, rows, columns = self._layout
        values = [np.bincount(slots, each.ravel()[source] * shares, len(rows)) for each in matrices]
        return Terms(self.size, rows, columns, np.reshape(values, (len(values), len(rows))))

    @cached_property
    def rigid_motions(self) -> tuple[Array, Array]:
        """Pivots and motions, as in `Rigid`, for those that the constraints allow."""
        nodal = _rigid_motions(self._line)
        if self.size < len(nodal):
            off = nodal - self.nodal(nodal[self._kept])
            _, misfit, mixes = np.linalg.svd(off, full_matrices=False)
            nodal = nodal @ mixes[misfit < 1e-9].T
        if not len(motions := nodal[self._kept].T):
            return np.zeros(0, dtype=int), motions
        pivots = dgeqp3(motions)[1][: len(motions)] - 1
        return pivots, np.linalg.solve(motions[:, pivots], motions)

    @cached_property
    def _layout(self) -> tuple[Array, ...]:
        """Where each entry goes. Products of sparse matrices this small cost several times more."""
        sums, freedoms = self._sums, strip_freedoms(self._line)
        line, first = sums.expand(freedoms.ravel())  # of a strip's matrix, for each of its masters
        entry, second = sums.expand(freedoms[line // 8].ravel())
        own, across = np.divmod(entry, 8)
        keys = sums.masters[first][own] * self.size + sums.masters[second]
        places, slots = np.unique(keys, return_inverse=True)
        shares = sums.shares[first][own] * sums.shares[second]
        return 8 * line[own] + across, shares, slots, *np.divmod(places, self.size)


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
    if not solved:
        return _Sums(np.arange(size + 1), np.arange(size), np.ones(size)), np.arange(size)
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
    tied = np.column_stack([sums.owners, sums.masters]) // 4
    tied = tied[tied[:, 0] != tied[:, 1]]
    walked = walk(np.vstack([line.ends, tied]), len(line.points)) if len(tied) else line.walk
    rank = np.argsort(walked.order)
    # Warping and rotation do not couple, so with one first and the other last the band is narrower.
    return np.asarray(free[np.argsort(4 * rank[free // 4] + np.array([1, 2, 0, 3])[free % 4])])


def _rigid_motions(line: Centreline) -> Array:
    """Two translations and a rotation for each connected piece, all of about unit size."""
    _, _, pieces, piece = line.walk
    x, y = ((line.points - line.points.mean(axis=0)) / line.size).T
    motions = np.zeros((len(x), 4, pieces, 3))
    nodes = np.arange(len(x))
    motions[nodes, 0, piece, 0] = motions[nodes, 1, piece, 1] = 1
    motions[nodes, 0, piece, 2], motions[nodes, 1, piece, 2] = -y, x
    motions[nodes, 3, piece, 2] = 1 / line.size
    return motions.reshape(4 * len(x), -1)
