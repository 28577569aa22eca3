"""The lowest positive λ of K·x = λ·Kg·x, for many problems at once, each one certified.

Lanczos gives an upper bound on λ, which is the unsafe side. K − σ·Kg has a Cholesky factor only if
no eigenvalue lies between 0 and σ, so each factor that exists is a lower bound, and also the
shift for the next, much faster, round of Lanczos. A problem is done when its bounds meet.

A guess only chooses the first shift and start, so a bad one costs time and nothing else.
"""

from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from threadpoolctl import ThreadpoolController

from cfslib.buckling.strips.banded import BandedTerms, Factors
from cfslib.errors import InputError
from cfslib.sections.centreline import Array

TOLERANCE = 1e-6
_STEPS = 7
_STEPS_FROM_A_GUESS = 2
_MAX_ROUNDS = 200
_BATCH_ENTRIES = 200_000  # of band, so that a batch stays in the processor's cache


@cache
def _controller() -> ThreadpoolController:
    return ThreadpoolController()


def one_thread() -> AbstractContextManager[object]:
    """Threads cost more than they save on matrices this small."""
    limit: AbstractContextManager[object] = _controller().limit(limits=1, user_api="blas")
    return limit


class Guess(NamedTuple):
    factors: Array  # infinite where there is none
    modes: Array
    margin: float  # the share by which the factors may be too high


class Pencil:
    """K and Kg as weighted sums of fixed matrices, whose last `border` rows may be full."""

    def __init__(
        self, stiffness: Sequence[csr_array], geometric: Sequence[csr_array], border: int
    ) -> None:
        self._terms = BandedTerms([*stiffness, *geometric], border)
        self.stiffness, self.geometric = stiffness, geometric
        self.size = self._terms.size
        self.band_entries = self._terms.band[0].size

    def batches(self, count: int) -> Iterator[slice]:
        step = max(1, _BATCH_ENTRIES // self.band_entries)
        return (slice(start, start + step) for start in range(0, count, step))

    def factor(self, k_weights: Array) -> Factors:
        """The Cholesky factors of K."""
        unloaded = np.zeros((len(k_weights), len(self.geometric)))
        factors, definite = self._terms.cholesky(np.hstack([k_weights, unloaded]))
        _require_stable(definite)
        return factors

    def lowest(
        self, k_weights: Array, g_weights: Array, ceiling: Array | float, guess: Guess | None = None
    ) -> tuple[Array, Array]:
        """λ and x for each row of the weights. λ is infinite if there is none below `ceiling`."""
        count = len(k_weights)
        values, ceilings = np.empty(count), np.broadcast_to(ceiling, count)
        factors, vectors, margin = guess or (
            np.full(count, np.inf),
            np.zeros((count, self.size)),
            0,
        )
        with one_thread():
            for rows in self.batches(count):
                start = Guess(factors[rows], vectors[rows], margin)
                values[rows] = self._bracket(
                    k_weights[rows], g_weights[rows], ceilings[rows], start
                )
        return values, vectors

    def rough_modes(self, k_weights: Array, g_weights: Array) -> Array:
        """Nearly the lowest mode of each, most likely: good only for making guesses."""
        modes = np.empty((len(k_weights), self.size))
        with one_thread():
            for rows in self.batches(len(modes)):
                start = np.broadcast_to(_noise(self.size), (len(modes[rows]), 1, self.size))
                factors = self.factor(k_weights[rows])
                modes[rows] = self._lanczos(factors, g_weights[rows], start, _STEPS)[2]
        return modes

    def guess(
        self, k_weights: Array, g_weights: Array, modes: Array, near: Array, margin: float
    ) -> Guess:
        """By Rayleigh and Ritz, the best mix of the `modes` that each row of `near` numbers."""

        def within(terms: Sequence[csr_array], weights: Array) -> Array:
            parts = products(terms, modes) @ modes.T
            return np.asarray(
                np.einsum("bp,pbij->bij", weights, parts[:, near[:, :, None], near[:, None]])
            )

        with one_thread():
            K, Kg = within(self.stiffness, k_weights), within(self.geometric, g_weights)
            # Neighbours' modes are nearly alike, so round-off must not be taken for a difference.
            diagonal = np.einsum("bii->bi", K)
            diagonal += 1e-7 * diagonal + 1e-100
            try:
                inverse = np.linalg.inv(np.linalg.cholesky(K))
            except np.linalg.LinAlgError:
                return Guess(np.full(len(near), np.inf), np.zeros((len(near), self.size)), margin)
            values, axes = np.linalg.eigh(inverse @ Kg @ inverse.mT)
            mixes = np.zeros((len(near), len(modes)))
            np.put_along_axis(mixes, near, (inverse.mT @ axes[:, :, -1:])[:, :, 0], axis=1)
            return Guess(_reciprocal(values[:, -1]), mixes @ modes, margin)

    def _bracket(self, k_weights: Array, g_weights: Array, ceiling: Array, guess: Guess) -> Array:
        """The factors. The guess's modes become the true ones."""
        count, vectors = len(k_weights), guess.modes
        low, high = np.zeros(count), np.full(count, np.inf)
        fresh = guess.factors >= ceiling
        shift = np.where(fresh, 0, (1 - guess.margin) * guess.factors)
        retreat = np.full(count, 0.03)
        steps = _STEPS if fresh.all() else _STEPS_FROM_A_GUESS
        active = np.arange(count)
        for attempt in range(_MAX_ROUNDS):
            weights = np.hstack([k_weights[active], -shift[active, None] * g_weights[active]])
            factors, definite = self._terms.cholesky(weights)
            passed = active[definite]
            low[passed] = shift[passed]
            if len(failed := active[~definite]):
                _require_stable(shift[failed] > 0)
                # A mode was missed: step back, further each time, and search afresh.
                high[failed], fresh[failed] = shift[failed], True
                shift[failed] -= np.minimum((high - low) / 2, retreat * shift)[failed]
                retreat[failed] *= 5
            searching = definite & _is_open(low, high, ceiling)[active]
            if len(rows := active[searching]):
                factors, weights = factors.select(searching), g_weights[rows]
                start = self._push(factors, weights, vectors[rows, None])
                if fresh[rows].any():
                    start /= np.maximum(np.sqrt(start @ start.mT), 1e-300)
                    start[fresh[rows]] += _noise(self.size, attempt)
                top, error, vectors[rows] = self._lanczos(factors, weights, start, steps)
                fresh[rows] = top <= 0
                upper = low[rows] + _reciprocal(top)
                likely_lower = low[rows] + _reciprocal(np.maximum(top, 0) + error)
                found = upper <= high[rows]
                high[rows] = np.minimum(high[rows], upper)
                trial = np.minimum(likely_lower, (1 - 0.9 * TOLERANCE) * high[rows])
                trial = np.where(found, trial, (low[rows] + high[rows]) / 2)
                shift[rows] = np.minimum(trial, ceiling[rows])
            steps = _STEPS
            if not len(active := active[_is_open(low, high, ceiling)[active]]):
                return np.where(high < ceiling, high, np.inf)
        raise ArithmeticError("the buckling load could not be certified")

    def _push(self, factors: Factors, g_weights: Array, vectors: Array) -> Array:
        """F⁻¹·Kg·x, for one vector to a problem."""
        columns = np.ascontiguousarray(vectors[:, 0].T)
        first, *rest = (G @ (columns * w) for G, w in zip(self.geometric, g_weights.T, strict=True))
        return factors.forward(sum(rest, first).T[:, None])

    def _lanczos(
        self, factors: Factors, g_weights: Array, start: Array, steps: int
    ) -> tuple[Array, Array, Array]:
        """The top eigenvalue of F⁻¹·Kg·F⁻ᵀ, from below; its likely error; and its mode."""
        count, steps = len(start), min(steps, self.size)
        basis, shapes = np.empty((2, count, steps, self.size))
        projected = np.zeros((count, steps, steps))
        vector, norm = start, np.sqrt(start @ start.mT)
        least: Array | float = 0.0
        for step in range(steps):
            known = basis[:, : step + 1]
            # Once the modes are exhausted, what is left is round-off and not orthogonal.
            np.multiply(vector, (norm > least) / (norm + 1e-300), out=known[:, step:])
            shapes[:, step : step + 1] = shape = factors.backward(known[:, step:])
            vector = self._push(factors, g_weights, shape)
            projected[:, step : step + 1, : step + 1] = parts = vector @ known.mT
            vector -= parts @ known
            norm, least = np.sqrt(vector @ vector.mT), 1e-7 * np.sqrt(parts @ parts.mT)
        values, mixes = np.linalg.eigh(projected)
        top, mix = values[:, -1], mixes[:, :, -1]
        residual = norm.ravel() * np.abs(mix[:, -1])
        gap = top - values[:, max(steps - 2, 0)]
        error = residual * np.minimum(2, 30 * residual / np.maximum(gap, 1e-300))
        return top, error, (mix[:, None] @ shapes)[:, 0]


def products(matrices: Sequence[csr_array], vectors: Array) -> Array:
    """Each matrix times each vector: (matrices, *vectors.shape)."""
    columns = np.ascontiguousarray(vectors.reshape(-1, vectors.shape[-1]).T)
    return np.array([(matrix @ columns).T.reshape(vectors.shape) for matrix in matrices])


@lru_cache(maxsize=16)
def _noise(size: int, seed: int = 0) -> Array:
    return np.random.default_rng(seed).standard_normal(size) / np.sqrt(size)


def _reciprocal(values: Array) -> Array:
    return np.divide(1, values, out=np.full_like(values, np.inf), where=values > 1e-300)


def _is_open(low: Array, high: Array, ceiling: Array) -> Array:
    return np.asarray((low < (1 - TOLERANCE) * high) & (low < ceiling))


def _require_stable(definite: Array) -> None:
    if not definite.all():
        raise InputError("section", "its stiffness is singular: look for a sliver of a strip")
