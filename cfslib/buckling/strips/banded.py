"""Many symmetric matrices, each a band with a few full last rows, factored as one stack."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.linalg.lapack import dpbtrf, dtbtrs
from scipy.sparse import csr_array

from cfslib.errors import InputError
from cfslib.sections.centreline import Array

MAX_BAND_ENTRIES = 8_000_000


class BandedTerms:
    """Fixed matrices, of which each problem takes its own weighted sum."""

    def __init__(self, terms: Sequence[csr_array], border: int) -> None:
        self.size = terms[0].shape[0]
        inner = self.size - border
        everywhere = np.arange(self.size)
        rows = np.concatenate([np.repeat(everywhere, np.diff(term.indptr)) for term in terms])
        columns = np.concatenate([term.indices for term in terms])
        values = np.concatenate([term.data for term in terms])
        which = np.repeat(np.arange(len(terms)), [len(term.data) for term in terms])
        last = rows >= inner
        low = (rows >= columns) & ~last
        below = (rows - columns)[low]
        depth = 1 + int(below.max(initial=0))
        if inner * depth > MAX_BAND_ENTRIES:
            raise InputError("section", "it has too many nodes, branches or wave terms to solve")
        self.band = np.zeros((len(terms), inner, depth))
        self.border = np.zeros((len(terms), border, self.size))
        self.band[which[low], columns[low], below] = values[low]
        self.border[which[last], rows[last] - inner, columns[last]] = values[last]

    def cholesky(self, weights: Array) -> tuple["Factors", Array]:
        """Factor the sum for each row of `weights`, and say which are positive definite."""
        band = _summed(weights, self.band)
        count, inner, depth = band.shape
        definite = np.ones(count, dtype=bool)
        start = 0
        while start < count:
            _, info = dpbtrf(band[start:].reshape(-1, depth).T, lower=1, overwrite_ab=1)
            if info == 0:
                break
            start += (info - 1) // inner
            definite[start] = False
            band[start], band[start, :, 0] = 0.0, 1.0
            start += 1
        border = _summed(weights, self.border)
        if not border.size:
            return Factors(band, border[:, :, :inner], border[:, :, inner:]), definite
        coupling = _triangular(band, border[:, :, :inner], "N")
        corner = border[:, :, inner:] - coupling @ coupling.mT
        scale = np.abs(np.diagonal(corner, axis1=1, axis2=2))[:, None] ** -0.5
        roots, axes = np.linalg.eigh(corner * scale * scale.mT)
        definite &= (roots > 0).all(axis=1)
        inverse = axes.mT * scale / np.sqrt(np.abs(roots))[:, :, None]
        return Factors(band, coupling, inverse), definite


@dataclass(frozen=True, eq=False)
class Factors:
    """F, with F·Fᵀ the matrix, for each problem. Vectors are (problems, vectors, size)."""

    band: Array
    coupling: Array
    corner_inverse: Array

    def select(self, chosen: Array) -> "Factors":
        if chosen.all():
            return self
        return Factors(self.band[chosen], self.coupling[chosen], self.corner_inverse[chosen])

    def forward(self, vectors: Array) -> Array:
        """F⁻¹ · vectors."""
        inner = self.band.shape[1]
        top = _triangular(self.band, vectors[..., :inner], "N")
        if not self.coupling.size:
            return top
        rest = vectors[..., inner:] - top @ self.coupling.mT
        return np.concatenate([top, rest @ self.corner_inverse.mT], axis=2)

    def backward(self, vectors: Array) -> Array:
        """F⁻ᵀ · vectors."""
        if not self.coupling.size:
            return _triangular(self.band, vectors, "T")
        inner = self.band.shape[1]
        rest = vectors[..., inner:] @ self.corner_inverse
        top = _triangular(self.band, vectors[..., :inner] - rest @ self.coupling, "T")
        return np.concatenate([top, rest], axis=2)


def _summed(weights: Array, terms: Array) -> Array:
    flat = terms.reshape(len(terms), terms[0].size)
    return np.asarray(weights @ flat).reshape(len(weights), *terms.shape[1:])


def _triangular(band: Array, vectors: Array, transpose: str) -> Array:
    count, columns, inner = vectors.shape
    if not vectors.size:
        return vectors
    stacked = vectors.transpose(1, 0, 2).reshape(columns, -1).T
    solved, _ = dtbtrs(band.reshape(count * inner, -1).T, stacked, uplo="L", trans=transpose)
    return np.asarray(solved.T.reshape(columns, count, inner).transpose(1, 0, 2))
