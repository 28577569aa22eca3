"""A member's walls as layers of twenty-node bricks."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from scipy.spatial import KDTree

from cfslib.collapse.cross_section import Patch
from cfslib.errors import InputError
from cfslib.sections.centreline import Array, cross

MAX_ELEMENTS = 15_000
_HALVED = 2  # slices beside each elastic end

# A quadrilateral's corners, then the middles of its sides, on a 3 × 3 grid.
_ALONG, _THROUGH = np.array([[0, 2, 2, 0, 1, 2, 1, 0], [0, 0, 2, 2, 0, 1, 2, 1]])


@dataclass(frozen=True, eq=False)
class Face:
    """The cross-section's eight-node quadrilaterals."""

    points: Array  # (nodes, 2)
    feet: Array  # (nodes, 2): where each node's line through the wall crosses the centreline
    quads: Array  # (quadrilaterals, 8)
    stacks: Array  # (patches, layers): the quadrilaterals that lie on one another

    @classmethod
    def of(cls, patches: list[Patch], layers: int) -> "Face":
        points: list[Array] = []
        feet, stacks = [], []
        through = _quadratic(np.linspace(-1, 1, 2 * layers + 1))
        for patch in patches:
            along = through if patch.junction else np.eye(3)
            grid = np.einsum("ai,bj,ijx->abx", along, through, patch.points)
            for row in range(0, len(along) - 1, 2):
                stacks.append(len(points) + np.arange(layers))
                for layer in range(layers):
                    points.append(grid[row + _ALONG, 2 * layer + _THROUGH])
                    feet.append((along @ patch.feet)[row + _ALONG])
        every = np.concatenate(points)
        twins = KDTree(every).query_ball_point(every, 1e-8 * np.ptp(every, axis=0).max())
        kept, numbers = np.unique([min(group) for group in twins], return_inverse=True)
        face = cls(
            every[kept], np.concatenate(feet)[kept], numbers.reshape(-1, 8), np.array(stacks)
        )
        if not face._areas.min() > 0:
            cause = "it cannot be meshed, since a fold or a tip is too tight for the thickness"
            raise InputError("section", cause)
        return face

    @cached_property
    def _areas(self) -> Array:
        """(quadrilaterals, 9): the area that each Gauss point stands for."""
        _, along, through, weights = _gauss()
        corners = self.points[self.quads]
        return np.asarray(cross(along @ corners, through @ corners) * weights)

    @cached_property
    def rows(self) -> Array:
        """(quadrilaterals, 3, 2): the centreline under each one's start, middle and end."""
        return np.asarray(self.feet[self.quads[:, [0, 4, 1]]])

    def at_gauss_points(self, nodal: Array) -> tuple[Array, Array]:
        """Values at the solver's 2 × 2 points of each quadrilateral, and those points' areas."""
        shapes, along, through, weights = _gauss(2)
        corners, order = self.points[self.quads], [0, 2, 1, 3]
        areas = cross(along @ corners, through @ corners) * weights
        return (shapes @ nodal[self.quads])[:, order], areas[:, order]

    def forces(self, stress: Array) -> Array:
        """The nodal forces that do the same work as a stress given at the nodes."""
        shapes = _gauss()[0]
        shares = (stress[self.quads] @ shapes.T * self._areas) @ shapes
        return np.bincount(self.quads.ravel(), shares.ravel())


def _quadratic(s: Array) -> Array:
    return np.column_stack([s * (s - 1) / 2, 1 - s**2, s * (s + 1) / 2])


def _gauss(count: int = 3) -> tuple[Array, Array, Array, Array]:
    """The shape functions and their two slopes at Gauss points, and the points' weights."""

    def terms(r: Array, s: Array) -> Array:
        return np.column_stack([r**0, r, s, r * s, r**2, s**2, r**2 * s, r * s**2])

    places, weights = np.polynomial.legendre.leggauss(count)
    r, s = np.repeat(places, count), np.tile(places, count)
    fit = np.linalg.inv(terms(_ALONG - 1.0, _THROUGH - 1.0))
    # Central differences are exact for a quadratic.
    along, through = terms(r + 1, s) - terms(r - 1, s), terms(r, s + 1) - terms(r, s - 1)
    return terms(r, s) @ fit, along @ fit / 2, through @ fit / 2, np.outer(weights, weights).ravel()


@dataclass(frozen=True, eq=False)
class Mesh:
    """`face`, drawn out along z in slices of bricks. Nodes are counted from 0."""

    face: Face
    z: Array  # of each slice's ends and middle
    solid: Array  # (slices, quadrilaterals): false in a hole
    ends: float = 0.0  # the length at each end that stays elastic

    @classmethod
    def of(
        cls,
        face: Face,
        length: float,
        size: float,
        holes: Sequence[tuple[float, float]] = (),
        punched: Array | None = None,
        ends: float = 0.0,
    ) -> "Mesh":
        """Slices up to `size` long. The `punched` quadrilaterals are left out along each hole.

        With `ends`, a slice finishes that far from each end, and the next few are halved.
        """
        stretches = list(pairwise([ends, *np.ravel(holes), length - ends]))
        counts = [2 * int(np.ceil((end - start) / size / 2 - 1e-9)) for start, end in stretches]
        in_hole = [index % 2 == 1 for index in range(len(counts))]
        if rows := int(np.ceil(ends / size - 1e-9)):
            stretches = [(0, ends), *stretches, (length - ends, length)]
            counts, in_hole = [rows, *counts, rows], [False, *in_hole, False]
        pieces = (np.linspace(*span, n + 1)[1:] for span, n in zip(stretches, counts, strict=True))
        edges, parts = np.concatenate([[0], *pieces]), np.ones(sum(counts), dtype=int)
        if rows:  # A buckled wall folds sharply where the elastic steel stops.
            parts[rows : rows + _HALVED] = parts[-rows - _HALVED : -rows] = 2
        if (count := parts.sum() * len(face.quads)) > MAX_ELEMENTS:
            cause = f"the model needs {count} elements, and the limit is {MAX_ELEMENTS}"
            raise InputError("mesh", f"{cause}: use a coarser mesh or a shorter member")
        solid = np.ones((parts.sum(), len(face.quads)), dtype=bool)
        if punched is not None:
            solid &= ~np.outer(np.repeat(np.repeat(in_hole, counts), parts), punched)
        stations = np.append(0, np.cumsum(2 * parts))
        return cls(face, np.interp(np.arange(stations[-1] + 1), stations, edges), solid, ends)

    @property
    def slices(self) -> int:
        return len(self.solid)

    @cached_property
    def middle(self) -> int:
        """The station between slices that is nearest mid-length."""
        return 2 * int(np.argmin(np.abs(self.z[::2] - self.z[-1] / 2)))

    @cached_property
    def numbers(self) -> Array:
        """(stations, the face's nodes): node numbers, or -1 where no brick has a node."""
        present = np.zeros((len(self.z), len(self.face.points)), dtype=bool)
        slices, quads = np.nonzero(self.solid)
        stations, nodes = 2 * slices[:, None], self.face.quads[quads]
        present[stations, nodes] = present[stations + 2, nodes] = True
        present[stations + 1, nodes[:, :4]] = True
        return np.where(present, np.cumsum(present).reshape(present.shape) - 1, -1)

    @cached_property
    def bricks(self) -> Array:
        """(elements, 20), slice by slice, in the order that CalculiX and Abaqus share."""
        corners, sides = self.face.quads[:, :4], self.face.quads[:, 4:]
        near, middle, far = self.numbers[:-1:2], self.numbers[1::2], self.numbers[2::2]
        parts = near[:, corners], far[:, corners], near[:, sides], far[:, sides], middle[:, corners]
        return np.asarray(np.concatenate(parts, axis=2)[self.solid])

    @cached_property
    def brick_numbers(self) -> Array:
        """(slices, quadrilaterals), or -1 in a hole."""
        return np.where(self.solid, np.cumsum(self.solid).reshape(self.solid.shape) - 1, -1)

    def nodes(self, moves: Array | float = 0.0) -> Array:
        """(nodes, 3), after sideways `moves` of shape (stations, the face's nodes, 2)."""
        grid = np.empty((*self.numbers.shape, 3))
        grid[..., :2], grid[..., 2] = self.face.points + moves, self.z[:, None]
        return np.asarray(grid[self.numbers >= 0])
