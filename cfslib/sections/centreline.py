"""A centreline as arrays of points and straight pieces, and the rounding of its corners."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from cfslib.sections.walk import Walk, walk

Array: TypeAlias = NDArray[Any]
Point: TypeAlias = tuple[float, float]
Strip: TypeAlias = tuple[int, int, float]


def cross(a: Array, b: Array) -> Array:
    product: Array = a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]
    return product


@dataclass(frozen=True, eq=False)
class Centreline:
    points: Array  # (nodes, 2)
    ends: Array  # (strips, 2) node numbers
    t: Array  # (strips,)

    @cached_property
    def vectors(self) -> Array:
        return np.asarray(self.points[self.ends[:, 1]] - self.points[self.ends[:, 0]])

    @cached_property
    def widths(self) -> Array:
        return np.asarray(np.hypot(*self.vectors.T))

    @cached_property
    def tangents(self) -> Array:
        return np.asarray(self.vectors / self.widths[:, None])

    @cached_property
    def normals(self) -> Array:
        """Each strip's tangent, turned anticlockwise."""
        return np.asarray(self.tangents[:, ::-1] * [-1, 1])

    @cached_property
    def size(self) -> float:
        """The larger side of the bounding box."""
        return float(np.ptp(self.points, axis=0).max())

    @cached_property
    def degrees(self) -> Array:
        """How many strips meet at each node."""
        return np.bincount(self.ends.ravel(), minlength=len(self.points))

    @cached_property
    def walk(self) -> Walk:
        return walk(self.ends, len(self.points))

    @cached_property
    def joints(self) -> "Joints":
        order = np.argsort(self.ends.ravel(), kind="stable")
        nodes = np.flatnonzero(self.degrees == 2)
        first = (np.cumsum(self.degrees) - self.degrees)[nodes]
        strips, sides = np.divmod(order[first[:, None] + [0, 1]], 2)
        away = self.tangents[strips] * (1 - 2 * sides)[..., None]
        turn = np.arctan2(cross(-away[:, 0], away[:, 1]), -(away[:, 0] * away[:, 1]).sum(axis=1))
        return Joints(nodes, strips, sides, away, turn)

    @cached_property
    def faces(self) -> Array:
        """Points on both faces of every strip, among which lie the extreme fibres."""
        offset = (self.normals * self.t[:, None] / 2)[:, None]
        ends = self.points[self.ends]
        return np.concatenate([ends + offset, ends - offset]).reshape(-1, 2)

    def divided(self, counts: Array) -> tuple["Centreline", Array]:
        """Each strip cut into `counts` equal ones, and the strip that each new one came from."""
        parent = np.repeat(np.arange(len(counts)), counts)
        place = np.arange(len(parent)) - (np.cumsum(counts) - counts)[parent]
        inner = place > 0
        along = (place / counts[parent])[inner, None]
        added = self.points[self.ends[parent[inner], 0]] + along * self.vectors[parent[inner]]
        starts = np.where(inner, len(self.points) + np.cumsum(inner) - 1, self.ends[parent, 0])
        stops = np.where(place == counts[parent] - 1, self.ends[parent, 1], np.roll(starts, -1))
        points = np.concatenate([self.points, added])
        return Centreline(points, np.column_stack([starts, stops]), self.t[parent]), parent


@dataclass(frozen=True, eq=False)
class Joints:
    """The nodes at which exactly two strips meet."""

    nodes: Array
    strips: Array  # (joints, 2)
    sides: Array  # (joints, 2): 0 if the strip starts here, 1 if it ends here
    away: Array  # (joints, 2, 2): unit vectors along the two strips
    turn: Array  # radians, anticlockwise, going from the first strip to the second


def flat_widths(line: Centreline, radii: Array) -> Array:
    """What is left of each strip between its bends; negative where they do not fit."""
    joints = line.joints
    setback = np.zeros(len(line.points))
    setback[joints.nodes] = radii[joints.nodes] * np.tan(np.abs(joints.turn) / 2)
    return np.asarray(line.widths - setback[line.ends].sum(axis=1))


def rounded(
    line: Centreline, radii: Array, step: float, enough: float = 0.0
) -> tuple[Centreline, Array]:
    """Replace corners by arcs of chords that each turn at most `step` radians, or are no
    longer than `enough`.

    Also returns the strip that each new strip came from, or -1 for a chord. Nodes keep their
    numbers: a rounded corner's node moves on to its arc.
    """
    joints = line.joints
    bent = np.flatnonzero((radii[joints.nodes] > 0) & (np.abs(joints.turn) > 1e-3))
    if not len(bent):
        return line, np.arange(len(line.t))
    nodes, turns, strips = joints.nodes[bent], joints.turn[bent], joints.strips[bent]
    radii, away = radii[nodes], joints.away[bent, 0] @ [1, 1j]
    counts = np.ceil(np.abs(turns) / np.maximum(step, enough / radii) - 1e-6).astype(int)
    last = np.cumsum(counts + 1) - 1  # of each arc's points
    arc = np.repeat(np.arange(len(bent)), counts + 1)
    place: Array = np.arange(len(arc)) - (last - counts)[arc]
    starts = line.points[nodes] @ [1, 1j] + away * radii * np.tan(np.abs(turns) / 2)
    swept = np.exp(1j * (turns / counts)[arc] * place) - 1
    traced = starts[arc] + (away * 1j * np.sign(turns) * radii)[arc] * swept
    added = place != counts[arc] // 2
    chain = np.where(added, len(line.points) + np.cumsum(added) - 1, nodes[arc])
    points = np.concatenate([line.points, np.empty((counts.sum(), 2))])
    points[chain, 0], points[chain, 1] = traced.real, traced.imag
    chords: Array = np.flatnonzero(place)
    ends = np.concatenate([line.ends, chain[chords[:, None] - [1, 0]]])
    ends[strips, joints.sides[bent]] = chain[last[:, None] - counts[:, None] * [1, 0]]
    t = np.concatenate([line.t, line.t[strips].min(axis=1)[arc[chords]]])
    parent = np.concatenate([np.arange(len(line.t)), np.full(len(chords), -1)])
    return _without_slivers(Centreline(points, ends, t), parent)


def _without_slivers(line: Centreline, parent: Array) -> tuple[Centreline, Array]:
    """Close up flats that their bends have all but consumed: they would ruin the matrices."""
    sliver = (line.widths < line.t / 100) & (parent >= 0) & (parent < 0).any()
    if not sliver.any():
        return line, parent
    target = np.arange(len(line.points))
    for pair in line.ends[sliver]:
        target[pair.max()] = pair.min()
    kept, ends = np.unique(target[line.ends[~sliver]], return_inverse=True)
    return Centreline(line.points[kept], ends.reshape(-1, 2), line.t[~sliver]), parent[~sliver]
