"""A buckled shape, and points on it to draw."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from cfslib.buckling.strips.matrices import hermite
from cfslib.buckling.strips.waves import Waves
from cfslib.sections.centreline import Array, Centreline


@dataclass(frozen=True, eq=False, repr=False)
class BuckledShape:
    """The amplitudes of each wave term at each node of `line`."""

    line: Centreline
    waves: Waves
    amplitudes: Array  # (nodes, 4 freedoms, terms)

    @property
    def length(self) -> float:
        """The length over which the shape is defined: a half-wave, or the member."""
        return self.waves.length

    @cached_property
    def _crest(self) -> tuple[float, float]:
        """Where along the length the section moves most, and by how much, signed."""
        z = np.linspace(0, self.length, 8 * min(max(self.waves.terms), 100) + 1)
        moves = self._across(self.amplitudes @ self.waves.values(z).T, 3).reshape(len(z), -1, 2)
        sizes = np.hypot(moves[..., 0], moves[..., 1])
        station, point = np.unravel_index(np.argmax(sizes), sizes.shape)
        return float(z[station]), float(np.copysign(sizes.max(), moves[station, point].sum()))

    def displacements(self, z: Array) -> Array:
        """(len(z), nodes, 4): x, y, z and rotation, scaled to a largest sideways move of 1 mm.

        Past its length, a half-wave repeats with alternating sign.
        """
        moves = self.amplitudes @ self.waves.values(z).T
        moves[:, 2] = self.amplitudes[:, 2] @ self.waves.values(z, 1).T
        return np.asarray(moves.transpose(2, 0, 1) / (self._crest[1] or 1.0))

    def surface(self, z: Array, amplitude: float, samples: int = 3) -> Array:
        """(len(z), points, 2): x and y of the displaced centreline at each station.

        The points run along the walls in order, with a row of NaN where the pen must lift.
        """
        moves = self._across(self.displacements(z).transpose(1, 2, 0), samples)
        ends = self.line.points[self.line.ends]
        s = np.linspace(0, 1, samples)[:, None]
        drawn = ends[:, :1] * (1 - s) + ends[:, 1:] * s + amplitude * moves
        padded = np.concatenate([drawn.reshape(len(z), -1, 2), np.full((len(z), 1, 2), np.nan)], 1)
        return np.asarray(padded[:, _pen_path(self.line, samples)])

    def outline(self, amplitude: float | None = None, samples: int = 5) -> Array:
        """(points, 2): the section where it moves most, by a tenth of its size unless told."""
        amplitude = self.line.size / 10 if amplitude is None else amplitude
        return np.asarray(self.surface(np.array([self._crest[0]]), amplitude, samples)[0])

    def _across(self, nodal: Array, samples: int) -> Array:
        """From (nodes, 4, stations) to moves at (stations, strips, samples, 2)."""
        line, s = self.line, np.linspace(0, 1, samples)
        edges = nodal[line.ends].transpose(3, 0, 1, 2)
        u = (edges[..., :2] * line.tangents[:, None]).sum(axis=3) @ np.array([1 - s, s])
        w = (edges[..., :2] * line.normals[:, None]).sum(axis=3)
        w = np.stack([w, edges[..., 3] * line.widths[:, None]], axis=3)
        w = w.reshape(*u.shape[:2], 4) @ hermite(s).T
        return np.asarray(
            u[..., None] * line.tangents[:, None] + w[..., None] * line.normals[:, None]
        )


def _pen_path(line: Centreline, samples: int) -> list[int]:
    """Indices into the strips' samples that trace the walls; -1 lifts the pen."""
    unused: list[list[int]] = [[] for _ in line.points]
    for strip, ends in enumerate(line.ends.tolist()):
        for node in ends:
            unused[node].append(strip)
    path: list[int] = []
    for start in np.argsort(line.degrees != 1, kind="stable").tolist():
        while unused[node := start]:
            skip = 0
            while unused[node]:
                strip = unused[node].pop()
                points = list(range(strip * samples, (strip + 1) * samples))
                first, second = line.ends[strip].tolist()
                node, points = (second, points) if node == first else (first, points[::-1])
                unused[node].remove(strip)
                path += points[skip:]
                skip = 1
            path.append(-1)
    return path[:-1]
