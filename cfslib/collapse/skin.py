"""The walls of a brick mesh as one sheet of triangles, to draw."""

from dataclasses import dataclass

import numpy as np

from cfslib.collapse.mesh import Mesh
from cfslib.sections.centreline import Array

# Of a brick's twenty nodes: the ring round its first face, and the same ring on the other face.
_RINGS = np.array([[0, 8, 1, 17, 5, 12, 4, 16], [3, 10, 2, 18, 6, 14, 7, 19]])
# Of its eight Gauss points: the share of each pair through the wall in each node of the ring.
_SHARES = np.array(
    [
        [2, 1, 0, 0, 0, 0, 0, 1],
        [0, 1, 2, 1, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, 1, 2, 1],
        [0, 0, 0, 1, 2, 1, 0, 0],
    ]
)
_TRIANGLES = [[7, 0, 1], [1, 2, 3], [3, 4, 5], [5, 6, 7], [1, 3, 5], [5, 7, 1]]


@dataclass(frozen=True, eq=False)
class Skin:
    pairs: Array  # (vertices, 2): the nodes on either face of the wall
    rings: Array  # (patches, 8): vertices
    stacks: Array  # (patches, layers): bricks

    @classmethod
    def of(cls, mesh: Mesh) -> "Skin":
        stacks = mesh.brick_numbers[:, mesh.face.stacks].reshape(-1, mesh.face.stacks.shape[1])
        stacks = stacks[stacks[:, 0] >= 0]
        faces = mesh.bricks[stacks[:, 0]][:, _RINGS[0]], mesh.bricks[stacks[:, -1]][:, _RINGS[1]]
        every = np.sort(np.stack(faces, axis=2), axis=2).reshape(-1, 2)
        pairs, rings = np.unique(every, axis=0, return_inverse=True)
        return cls(pairs, rings.reshape(-1, 8), stacks)

    @property
    def triangles(self) -> Array:
        return np.asarray(self.rings[:, _TRIANGLES].reshape(-1, 3))

    @staticmethod
    def rings_of(triangles: Array) -> Array:
        """(patches, 9): the closed outline of each brick, from the sheet's `triangles`."""
        corners = triangles.reshape(-1, len(_TRIANGLES), 3)[:, :4, 1:].reshape(-1, 8)
        return np.column_stack([corners, corners[:, 0]])

    def middle(self, nodal: Array) -> Array:
        return np.asarray(nodal[self.pairs].mean(axis=1), dtype=np.float32)

    def stress(self, von_mises: Array) -> Array:
        """The highest through the wall, averaged over the Gauss points round each vertex."""
        highest = von_mises[self.stacks].reshape(len(self.stacks), -1, 2, 2, 2).max(axis=(1, 3))
        at_rings = highest.reshape(-1, 4) @ _SHARES / 2
        vertices = self.rings.ravel()
        return (np.bincount(vertices, at_rings.ravel()) / np.bincount(vertices)).astype(np.float32)
