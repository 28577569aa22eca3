"""The functions Y(z) that a buckled shape follows along a member."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from cfslib.sections.centreline import Array


@dataclass(frozen=True)
class Waves:
    """One function for each term m, with θ = πz/L.

    "pinned": sin mθ. "fixed": sin mθ · sin θ. "fixed-pinned": sin mθ · cos θ/2, which is half of
    a fixed member twice as long, and is pinned at z = 0. CUFSM's series for that case has no
    curvature at the fixed end, and five of its terms leave Euler's load 7 % high.
    """

    length: float
    ends: str = "pinned"
    terms: tuple[int, ...] = (1,)

    @cached_property
    def _harmonics(self) -> tuple[Array, Array]:
        """Wavenumbers, and each function's amplitude on them: cosines if fixed, else sines."""
        m = np.array(self.terms)[:, None]
        shift, sign = {"pinned": (0, 1), "fixed": (1, -1), "fixed-pinned": (0.5, 1)}[self.ends]
        j = np.unique([m - shift, m + shift])
        amplitudes = 0.5 * (j == m - shift) + 0.5 * sign * (j == m + shift)
        return j * np.pi / self.length, amplitudes

    def integrals(self) -> list[Array]:
        """∫YY, ∫Y'Y' and ∫Y''Y'' between each pair of terms, over L/2."""
        k, amplitudes = self._harmonics
        weights = np.where(k == 0, 2.0, 1.0)
        return [(amplitudes * weights * k**power) @ amplitudes.T for power in (0, 2, 4)]

    def values(self, z: Array, derivative: int = 0) -> Array:
        """Y or a derivative of it: (len(z), terms)."""
        k, amplitudes = self._harmonics
        phase = np.pi / 2 * (derivative + (self.ends == "fixed"))
        return np.asarray(k**derivative * np.sin(np.outer(z, k) + phase) @ amplitudes.T)
