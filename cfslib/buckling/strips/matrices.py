"""Finite strip matrices, as coefficients that no length or wave enters.

Across a strip, the in-plane displacements u and v are linear and the deflection w is cubic (Cheung,
1976). Along the member, u and w follow a function Y(z) that is zero at both ends, and v follows Y'.
Then

    K  = ∫YY K0 + ∫Y'Y' K2 + ∫Y''Y'' K4        Kg = ∫Y'Y' G2 + ∫Y''Y'' G4

and for one sine wave of wavenumber k the three integrals are as 1, k² and k⁴.
"""

from functools import lru_cache

import numpy as np

from cfslib.sections.centreline import Array, Centreline

_PLACES, _WEIGHTS = np.polynomial.legendre.leggauss(4)  # exact up to stress × cubic × cubic
_S = (_PLACES + 1) / 2
_LINEAR = np.column_stack([1 - _S, _S])
_HERMITE = np.array([[1, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]]).T


def hermite(s: Array, derivative: int = 0) -> Array:
    """The cubics for w and slope at each edge of a strip of unit width, at fractions `s`."""
    polynomial = np.polynomial.polynomial
    return np.asarray(polynomial.polyval(s, polynomial.polyder(_HERMITE, derivative)).T)


_CUBICS = [hermite(_S, derivative) for derivative in range(3)]


class StripMatrices:
    """An 8 × 8 matrix for each strip. A node's freedoms are x, y, z (along) and rotation."""

    def __init__(self, line: Centreline) -> None:
        self.line = line
        b = line.widths[:, None, None]
        # Rows that take a strip's eight freedoms to its edge values.
        edge_u, edge_v, edge_w = (np.zeros((len(b), rows, 8)) for rows in (2, 2, 4))
        for edge in (0, 1):
            edge_u[:, edge, 4 * edge : 4 * edge + 2] = line.tangents
            edge_v[:, edge, 4 * edge + 2] = 1
            edge_w[:, 2 * edge, 4 * edge : 4 * edge + 2] = line.normals
            edge_w[:, 2 * edge + 1, 4 * edge + 3] = line.widths
        slope = np.tile([-1.0, 1.0], (4, 1))
        self._u, self._du = _LINEAR @ edge_u, slope @ edge_u / b
        self._v, self._dv = _LINEAR @ edge_v, slope @ edge_v / b
        self._w, self._dw, self._ddw = (cubic @ edge_w / b**n for n, cubic in enumerate(_CUBICS))
        self._area = (line.widths * line.t)[:, None] * _WEIGHTS / 2
        self._stiffness: dict[tuple[float, float, bool], list[Array]] = {}

    def stiffness(self, E: float, nu: float, *, frame: bool = False) -> list[Array]:
        """K0, K2 and K4. In a `frame`, walls bend across their width but not along the member."""
        if (E, nu, frame) in self._stiffness:
            return self._stiffness[E, nu, frame]
        membrane = self._area * E / (1 - nu**2)
        plate = membrane * self.line.t[:, None] ** 2 / 12
        along = plate * (1e-6 if frame else 1)  # not 0, or a section that cannot warp twists freely
        poisson = _product(membrane, self._du, self._v) + _product(along, self._ddw, self._w)
        shear = _product(membrane, self._u + self._dv) + _product(4 * along, self._dw)
        matrices = self._stiffness[E, nu, frame] = [
            _product(membrane, self._du) + _product(plate, self._ddw),
            (1 - nu) / 2 * shear - nu * (poisson + poisson.mT),
            _product(membrane, self._v) + _product(along, self._w),
        ]
        return matrices

    def geometric(self, stress: Array) -> list[Array]:
        """G2 and G4 for a stress at each node, compression positive."""
        force = self._area * (stress[self.line.ends] @ _LINEAR.T)
        return [_product(force, self._u) + _product(force, self._w), _product(force, self._v)]

    def springs(self, k: Array) -> Array:
        """A spring on each nodal freedom, shared among the strips at its node."""
        each = (k / np.repeat(self.line.degrees, 4))[strip_freedoms(self.line)]
        return np.asarray(each[:, :, None] * np.eye(8))


@lru_cache(maxsize=2)  # a section's models share them, and keep only what they assemble
def strip_matrices(line: Centreline) -> StripMatrices:
    return StripMatrices(line)


def strip_freedoms(line: Centreline) -> Array:
    """The numbers of each strip's eight freedoms."""
    return np.asarray(4 * line.ends[:, :, None] + np.arange(4)).reshape(-1, 8)


def _product(weights: Array, left: Array, right: Array | None = None) -> Array:
    weighted = weights[:, :, None] * left
    return np.asarray(weighted.mT @ (left if right is None else right))
