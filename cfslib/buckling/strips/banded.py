"""Many symmetric matrices, each a weighted sum of the same few, factored as one narrow band.

At a long half-wavelength a section barely deforms, and the energy of overall buckling drowns in
the round-off of its great stiffness in its own plane. For such a problem the rigid motions take the
place of three unknowns, and that stiffness is known to be exactly zero for them.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.linalg.blas import dtbsv
from scipy.linalg.lapack import dpbtrf, dtbtrs
from scipy.sparse import csr_array

from cfslib.errors import InputError
from cfslib.sections.centreline import Array

MAX_BAND_ENTRIES = 8_000_000

# Once glibc has freed a block this large, it keeps smaller ones and need not map them again.
np.empty(1 << 20)


@dataclass(frozen=True, eq=False)
class Terms:
    """Symmetric sparse matrices with the same entries, which are in the order of their rows."""

    size: int
    rows: Array
    columns: Array
    values: Array  # (terms, entries)

    def __len__(self) -> int:
        return len(self.values)

    def joined(self, *others: "Terms") -> "Terms":
        return replace(self, values=np.concatenate([each.values for each in (self, *others)]))

    @cached_property
    def _stacked(self) -> csr_array:
        filled = np.flatnonzero(self.values != 0)
        height, entries = len(self) * self.size, len(self.rows)
        firsts = np.arange(len(self))[:, None] * entries + np.searchsorted(
            self.rows, np.arange(self.size)
        )
        starts = np.append(np.searchsorted(filled, firsts), len(filled)).astype(np.int32)
        columns = np.tile(self.columns.astype(np.int32), len(self))[filled]
        return csr_array((self.values.take(filled), columns, starts), shape=(height, self.size))

    def times(self, vectors: Array) -> Array:
        """Each matrix times each vector: (terms, *vectors.shape)."""
        columns = self._stacked @ np.ascontiguousarray(vectors.reshape(-1, self.size).T)
        products = columns.reshape(len(self), self.size, columns.shape[1]).mT
        return np.asarray(products.reshape(len(self), *vectors.shape))

    @cached_property
    def _filled(self) -> tuple[Array, Array, Array]:
        """The values, columns and rows' starts of the entries that are not zero in every term."""
        used = np.flatnonzero(self.values.any(axis=0))
        starts = np.searchsorted(self.rows[used], np.arange(self.size))
        return self.values[:, used], self.columns[used].astype(np.int32), starts.astype(np.int32)

    def summed(self, weights: Array) -> csr_array:
        """One sum for each row of `weights`, down the diagonal of one matrix."""
        values, columns, starts = self._filled
        each, size = np.arange(len(weights), dtype=np.int32)[:, None], len(weights) * self.size
        starts = np.append(starts + each * len(columns), np.int32(len(weights) * len(columns)))
        entries = (weights @ values).ravel(), (columns + each * self.size).ravel(), starts
        return csr_array(entries, shape=(size, size))


class Rigid(NamedTuple):
    """A section's rigid motions, and the `problems` that set them apart."""

    problems: Array
    pivots: Array  # the unknown that each motion replaces
    motions: Array  # (motions, size): 1 at its own pivot, and 0 at the others'
    forces: Array  # (terms, motions, size): each matrix times each motion, free of round-off


class Band:
    """`terms` in LAPACK's layout."""

    def __init__(self, terms: Terms) -> None:
        low = np.flatnonzero((terms.rows >= terms.columns) & terms.values.any(axis=0))
        columns = terms.columns[low]
        below = terms.rows[low] - columns
        self.shape = terms.size, 1 + int(below.max(initial=0))
        self.entries = terms.size * self.shape[1]
        if self.entries > MAX_BAND_ENTRIES:
            raise InputError("section", "it has too many nodes, branches or wave terms to solve")
        self._terms = np.zeros((len(terms), self.entries))
        self._terms[:, columns * self.shape[1] + below] = terms.values[:, low]

    def cholesky(self, weights: Array, rigid: Rigid | None) -> tuple["Factors", Array]:
        """Factor the sum for each row of `weights`, and say which are positive definite."""
        band = (weights @ self._terms).reshape(-1, *self.shape)
        if rigid is None:
            return Factors(_Triangles(band)), _factor(band)
        problems, pivots, motions, forces = rigid
        steps = np.arange(self.shape[1])
        above = np.maximum(pivots[:, None] - steps, 0)
        band[problems[:, None, None], above, pivots[:, None] - above] = 0
        band[problems[:, None], pivots] = steps == 0
        definite = _factor(band)
        edge = (weights[problems] @ forces.reshape(len(forces), -1)).reshape(-1, *motions.shape)
        corner = edge @ motions.T
        edge[:, :, pivots] = 0
        coupling = _Triangles(band[problems]).forward(edge)
        corner -= coupling @ coupling.mT
        scale = (np.abs(np.diagonal(corner, axis1=1, axis2=2))[:, None] + 1e-100) ** -0.5
        roots, axes = np.linalg.eigh(corner * scale * scale.mT)
        definite[problems] &= roots[:, 0] > 0
        inverse = axes.mT * scale / np.sqrt(np.abs(roots) + 1e-100)[:, :, None]
        border = _Border(problems, pivots, motions, coupling, inverse)
        return Factors(_Triangles(band), border), definite


@dataclass(frozen=True, eq=False)
class _Triangles:
    """Cholesky factors, in LAPACK's layout."""

    band: Array

    @cached_property
    def _unit(self) -> tuple[Array, Array]:
        """With ones on the diagonal, a solve need not wait on a division in each row."""
        scales = 1 / self.band[:, :, :1]
        return (self.band * scales).reshape(-1, self.band.shape[2]).T, scales.mT

    def forward(self, vectors: Array) -> Array:
        unit, scales = self._unit
        return np.asarray(_solve(unit, vectors, "N") * scales)

    def backward(self, vectors: Array) -> Array:
        unit, scales = self._unit
        return _solve(unit, vectors * scales, "T")


class _Border(NamedTuple):
    problems: Array
    pivots: Array
    motions: Array
    coupling: Array
    corner_inverse: Array


class Factors(NamedTuple):
    """F, with F·Fᵀ the matrix, for each problem. Vectors are (problems, vectors, size)."""

    triangles: _Triangles
    border: _Border | None = None

    def select(self, chosen: Array) -> "Factors":
        if chosen.all():
            return self
        triangles = _Triangles(self.triangles.band[chosen])
        if self.border is None or not (kept := chosen[self.border.problems]).any():
            return Factors(triangles)
        problems, pivots, motions, coupling, inverse = self.border
        problems = np.cumsum(chosen)[problems[kept]] - 1
        border = _Border(problems, pivots, motions, coupling[kept], inverse[kept])
        return Factors(triangles, border)

    def forward(self, vectors: Array) -> Array:
        """F⁻¹ · vectors."""
        solved = self.triangles.forward(vectors)
        if self.border:
            problems, pivots, motions, coupling, inverse = self.border
            own = solved[problems]
            own[:, :, pivots] = (vectors[problems] @ motions.T - own @ coupling.mT) @ inverse.mT
            solved[problems] = own
        return solved

    def backward(self, vectors: Array) -> Array:
        """F⁻ᵀ · vectors."""
        if self.border is None:
            return self.triangles.backward(vectors)
        problems, pivots, motions, coupling, inverse = self.border
        own, vectors = vectors[problems], vectors.copy()
        moves = own[:, :, pivots] @ inverse
        own[:, :, pivots] = 0
        vectors[problems] = own - moves @ coupling
        solved = self.triangles.backward(vectors)
        solved[problems] += moves @ motions
        return solved


def _factor(band: Array) -> Array:
    """In place. LAPACK stops at a matrix that is not positive definite, and goes on after it."""
    count, size, depth = band.shape
    definite, start = np.ones(count, dtype=bool), 0
    while start < count:
        _, info = dpbtrf(band[start:].reshape(-1, depth).T, lower=1, overwrite_ab=1)
        if info == 0:
            break
        start += (info - 1) // size
        definite[start] = False
        band[start], band[start, :, 0] = 0.0, 1.0
        start += 1
    return definite


def _solve(unit: Array, vectors: Array, transpose: str) -> Array:
    count, columns, size = vectors.shape
    if not vectors.size:
        return vectors
    if columns == 1:
        solved = dtbsv(
            len(unit) - 1, unit, vectors.ravel(), lower=1, trans=transpose == "T", diag=1
        )
        return np.asarray(solved.reshape(vectors.shape))
    stacked = vectors.transpose(1, 0, 2).reshape(columns, -1).T
    solved, _ = dtbtrs(unit, stacked, uplo="L", trans=transpose, diag="U")
    return np.asarray(solved.T.reshape(columns, count, size).transpose(1, 0, 2))
