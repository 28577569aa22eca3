"""Split a deformed cross-section into its local, distortional and overall parts.

The classes are those of generalised beam theory. Move each flat wall along itself as far as it
has moved, and let the section follow as a frame: that is the distortional and overall parts, and
the rest is local. The overall part is the rigid move whose warping is nearest to theirs.
"""

from dataclasses import dataclass

import numpy as np

from cfslib.collapse.mesh import Face
from cfslib.sections.centreline import Array, Centreline, cross
from cfslib.sections.section import Section
from cfslib.sections.walls import wall_numbers


@dataclass(frozen=True, eq=False)
class Splitter:
    points: Array  # (feet, 2): along the centreline, from the centroid
    weights: Array  # (feet,): the share of the centreline that each stands for
    to_feet: Array  # (feet, the face's nodes): the mean through the wall
    local: Array  # (2 feet, 2 feet): from a section's moves to their local part
    distortional: Array

    @classmethod
    def of(cls, section: Section, face: Face, distorts: bool) -> "Splitter":
        """Unless the section `distorts`, every change of its shape is local."""
        _, first, foot = np.unique(
            face.feet.round(6) + 0.0, axis=0, return_index=True, return_inverse=True
        )
        foot = foot.ravel()
        ends = np.unique(foot[face.quads[:, [0, 4, 4, 1]]].reshape(-1, 2), axis=0)
        ends = ends[ends[:, 0] != ends[:, 1]]
        line = Centreline(face.feet[first], ends, np.full(len(ends), section.t))
        weights = np.bincount(ends.ravel(), np.repeat(line.widths, 2)) / (2 * line.widths.sum())
        points = line.points - weights @ line.points
        rigid = np.stack(
            [np.ones_like(points) * axis for axis in np.eye(2)] + [points[:, ::-1] * [-1, 1]]
        )
        rigid, slides = rigid.reshape(3, -1).T, _slides(line)
        every, walls = np.eye(len(rigid)), _walls(section, line) @ slides
        folded = len(walls) > 1 and not section.closed
        framed = _frame(line, walls) if distorts or folded else every
        measure = np.diag(np.repeat(weights, 2) ** 0.5)
        if folded:
            measure = weights[:, None] ** 0.5 * _warping(line, weights) @ slides
        overall = rigid @ np.linalg.pinv(measure @ rigid, rcond=1e-9) @ measure @ framed
        kept = framed if distorts else overall
        to_feet = foot == np.arange(len(points))[:, None]
        return cls(
            points, weights, to_feet / to_feet.sum(axis=1)[:, None], every - kept, kept - overall
        )

    def split(self, before: Array, after: Array) -> tuple[Array, Array, Array]:
        """Of sections at (stations, feet, 3): the three parts' moves, each (stations, feet, 2)."""
        # A large turn of a whole section would pass for a change of its shape, so undo it first.
        old, new = (ring - (self.weights @ ring)[:, None] for ring in (before, after))
        left, _, right = np.linalg.svd((new * self.weights[:, None]).mT @ old)
        left[..., 2] *= np.linalg.det(left @ right)[:, None]
        change = (new @ left @ right - old)[..., :2].reshape(len(old), -1)
        local, distortional = (
            (change @ part.T).reshape(len(old), -1, 2) for part in (self.local, self.distortional)
        )
        return local, distortional, (after - before)[..., :2] - local - distortional


def _slides(line: Centreline) -> Array:
    """(strips, 2 points): from the points' moves to each strip's move along itself."""
    slides = np.zeros((len(line.ends), len(line.points), 2))
    for ends in line.ends.T:
        slides[np.arange(len(ends)), ends] = line.tangents / 2
    return slides.reshape(len(line.ends), -1)


def _walls(section: Section, line: Centreline) -> Array:
    """(walls, strips): the mean of the slides of each flat wall's strips."""
    sharp, numbers = section.sharp, wall_numbers(section)
    offsets = line.points[line.ends].mean(axis=1) - sharp.points[sharp.ends[:, 0], None]
    along, aside = (
        (offsets * sharp.tangents[:, None]).sum(axis=2),
        cross(offsets, sharp.tangents[:, None]),
    )
    senses = sharp.tangents @ line.tangents.T
    on = (along > 0) & (along < sharp.widths[:, None]) & (np.abs(aside) < sharp.t[:, None] / 4)
    on &= np.abs(senses) > 0.99
    rows = []
    for wall in range(numbers.max() + 1):
        sense = senses[np.argmax(numbers == wall)]
        if (row := on[numbers == wall].any(axis=0) * sense * line.widths).any():
            rows.append(row / np.abs(row).sum())
    return np.reshape(rows, (-1, len(line.ends)))


def _frame(line: Centreline, walls: Array) -> Array:
    """From any moves to those of least bending that slide the `walls` as far."""
    count, size = len(line.points), line.size
    K = np.zeros((3 * count, 3 * count))
    for ends, b, t, n in zip(
        line.ends, line.widths / size, line.tangents, line.normals, strict=True
    ):
        chord = np.concatenate([-n, [0], n, [0]]) / b
        first, second = np.eye(6)[2] - chord, np.eye(6)[5] - chord
        stretch = np.concatenate([-t, [0], t, [0]])
        bending = np.outer(first + second, first + second) * 3 + np.outer(
            first - second, first - second
        )
        freedoms = (3 * ends[:, None] + np.arange(3)).ravel()
        K[np.ix_(freedoms, freedoms)] += (bending + 1e7 * np.outer(stretch, stretch)) / b
    moves = np.flatnonzero(np.arange(3 * count) % 3 < 2)
    held = np.zeros((len(walls), 3 * count))
    held[:, moves] = walls
    # The trace of stiffness settles a turn that slides no wall, as an angle's does.
    system = np.block([[K + 1e-4 * np.eye(len(K)), held.T], [held, -1e-12 * np.eye(len(held))]])
    return np.asarray(
        np.linalg.solve(system, np.vstack([np.zeros((len(K), len(moves))), walls]))[moves]
    )


def _warping(line: Centreline, weights: Array) -> Array:
    """(points, strips): from slides to the warping that leaves the walls unsheared."""
    steps = np.zeros((len(line.ends), len(line.points)))
    steps[np.arange(len(steps))[:, None], line.ends] = [-1, 1]
    warping = np.linalg.pinv(steps) * line.widths
    return np.asarray(warping - weights @ warping)
