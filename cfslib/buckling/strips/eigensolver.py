"""The lowest positive λ of K·x = λ·Kg·x, for many problems at once, each one certified.

Lanczos gives an upper bound on λ, which is the unsafe side. K − σ·Kg has a Cholesky factor only if
no eigenvalue lies between 0 and σ, so each factor that exists is a lower bound, and also the
shift for the next, much faster, round of Lanczos. A problem is done when its bounds meet.
"""

from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager
from functools import cache

import numpy as np
from scipy.sparse import csr_array, vstack
from threadpoolctl import ThreadpoolController

from cfslib.buckling.strips.banded import BandedTerms, Factors
from cfslib.errors import InputError
from cfslib.sections.centreline import Array

TOLERANCE = 1e-6
_STEPS = 7
_MAX_ROUNDS = 200
_BATCH_ENTRIES = 200_000  # of band, so that a batch stays in the processor's cache


@cache
def _controller() -> ThreadpoolController:
    return ThreadpoolController()


def one_thread() -> AbstractContextManager[object]:
    """Threads cost more than they save on matrices this small."""
    limit: AbstractContextManager[object] = _controller().limit(limits=1, user_api="blas")
    return limit


class Pencil:
    """K and Kg as weighted sums of fixed matrices, whose last `border` rows may be full."""

    def __init__(
        self, stiffness: Sequence[csr_array], geometric: Sequence[csr_array], border: int
    ) -> None:
        self._terms = BandedTerms([*stiffness, *geometric], border)
        self._geometric = vstack(geometric, format="csr")
        self._geometric_count = len(geometric)
        self.size = self._terms.size
        self.band_entries = self._terms.band[0].size

    def batches(self, count: int) -> Iterator[slice]:
        step = max(1, _BATCH_ENTRIES // self.band_entries)
        return (slice(start, start + step) for start in range(0, count, step))

    def factor(self, k_weights: Array) -> Factors:
        """The Cholesky factors of K."""
        unloaded = np.zeros((len(k_weights), self._geometric_count))
        factors, definite = self._terms.cholesky(np.hstack([k_weights, unloaded]))
        _require_stable(definite)
        return factors

    def geometric_terms(self, vectors: Array) -> Array:
        """Each fixed part of Kg times each vector: (parts, *vectors.shape)."""
        products = self._geometric @ vectors.reshape(-1, self.size).T
        parts = products.reshape(self._geometric_count, self.size, products.shape[1]).mT
        return np.asarray(parts.reshape(self._geometric_count, *vectors.shape))

    def lowest(
        self, k_weights: Array, g_weights: Array, ceiling: Array | float
    ) -> tuple[Array, Array]:
        """λ and x for each row of the weights. λ is infinite if there is none below `ceiling`."""
        values, vectors = np.empty(len(k_weights)), np.empty((len(k_weights), self.size))
        ceilings = np.broadcast_to(ceiling, len(values))
        with one_thread():
            for rows in self.batches(len(values)):
                solved = self._bracket(k_weights[rows], g_weights[rows], ceilings[rows])
                values[rows], vectors[rows] = solved
        return values, vectors

    def _bracket(self, k_weights: Array, g_weights: Array, ceiling: Array) -> tuple[Array, Array]:
        count = len(k_weights)
        low, high, shift = np.zeros(count), np.full(count, np.inf), np.zeros(count)
        vectors = np.zeros((count, self.size))
        fresh = np.ones(count, dtype=bool)
        random = np.random.default_rng(0)
        active = np.arange(count)
        for _ in range(_MAX_ROUNDS):
            weights = np.hstack([k_weights[active], -shift[active, None] * g_weights[active]])
            factors, definite = self._terms.cholesky(weights)
            _require_stable(definite | (shift[active] > 0))
            passed, failed = active[definite], active[~definite]
            low[passed], high[failed] = shift[passed], shift[failed]
            # A mode was missed: step back, and search afresh.
            shift[failed], fresh[failed] = (low[failed] + high[failed]) / 2, True
            is_open = (low < (1 - TOLERANCE) * high) & (low < ceiling)
            searching = definite & is_open[active]
            rows, active = active[searching], active[is_open[active]]
            if not len(active):
                return np.where(high < ceiling, high, np.inf), vectors
            if not len(rows):
                continue
            factors = factors.select(searching)
            start = self._push(factors, g_weights[rows], vectors[rows, None])
            start[fresh[rows]] = random.standard_normal(self.size)
            top, error, vectors[rows] = self._lanczos(factors, g_weights[rows], start)
            fresh[rows] = top <= 0
            with np.errstate(divide="ignore"):
                upper = low[rows] + 1 / np.maximum(top, 0)
                likely_lower = low[rows] + 1 / (np.maximum(top, 0) + error)
            found = upper <= high[rows]
            high[rows] = np.minimum(high[rows], upper)
            trial = np.minimum(likely_lower, (1 - 0.9 * TOLERANCE) * high[rows])
            trial = np.where(found, trial, (low[rows] + high[rows]) / 2)
            shift[rows] = np.minimum(trial, ceiling[rows])
        raise ArithmeticError("the buckling load could not be certified")

    def _push(self, factors: Factors, g_weights: Array, vectors: Array) -> Array:
        """F⁻¹·Kg·x."""
        return factors.forward(np.einsum("pbvn,bp->bvn", self.geometric_terms(vectors), g_weights))

    def _lanczos(
        self, factors: Factors, g_weights: Array, start: Array
    ) -> tuple[Array, Array, Array]:
        """The top eigenvalue of F⁻¹·Kg·F⁻ᵀ, from below; its likely error; and its mode."""
        count, steps = len(start), min(_STEPS, self.size)
        basis = np.empty((count, steps, self.size))
        projected = np.zeros((count, steps, steps))
        vector, norm = start, np.linalg.norm(start, axis=2, keepdims=True)
        for step in range(steps):
            known = basis[:, : step + 1]
            np.divide(vector, np.maximum(norm, 1e-300), out=known[:, step:])
            vector = self._push(factors, g_weights, factors.backward(known[:, step:]))
            parts = vector @ known.mT
            projected[:, step, : step + 1] = parts[:, 0]
            vector -= parts @ known
            norm = np.sqrt(vector @ vector.mT)
            # Once the modes are exhausted, what is left is round-off and not orthogonal.
            vector *= norm > 1e-7 * np.abs(parts).max(axis=2, keepdims=True)
        values, mixes = np.linalg.eigh(projected)
        top, mix = values[:, -1], mixes[:, :, -1]
        residual = norm.ravel() * np.abs(mix[:, -1])
        gap = top - values[:, max(steps - 2, 0)]
        error = residual * np.minimum(2, 30 * residual / np.maximum(gap, 1e-300))
        return top, error, factors.backward(mix[:, None] @ basis)[:, 0]


def _require_stable(definite: Array) -> None:
    if not definite.all():
        raise InputError("section", "its stiffness is singular: look for a sliver of a strip")
