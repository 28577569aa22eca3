"""Lines and arcs in a plane: joining loose ones into paths, and a path's corners."""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from cfslib.files.points import Corner
from cfslib.sections.centreline import Array

_TANGENT = math.radians(0.05)  # a kink this small is the drawing's rounding
_STRAIGHT = 2e-3  # radians of sweep


class Piece(NamedTuple):
    """A line, or an arc that turns `sweep` radians anticlockwise. Points are x + iy."""

    start: complex
    end: complex
    sweep: float = 0.0
    layer: str = "0"
    width: float = 0.0

    @property
    def is_arc(self) -> bool:
        return abs(self.sweep) >= _STRAIGHT

    @property
    def centre(self) -> complex:
        chord = self.end - self.start
        return self.start + chord / 2 + 1j * chord / (2 * math.tan(self.sweep / 2))

    def reversed(self) -> "Piece":
        return self._replace(start=self.end, end=self.start, sweep=-self.sweep)

    def traced(self) -> list[complex]:
        if not self.is_arc:
            return [self.start, self.end]
        count, centre = math.ceil(abs(self.sweep) / (math.pi / 12)), self.centre
        turns = (cmath.rect(1, self.sweep * k / count) for k in range(count + 1))
        return [centre + (self.start - centre) * turn for turn in turns]


@dataclass(frozen=True, eq=False)
class Path:
    """Pieces that meet at their ends; in order, unless it `branches` somewhere."""

    pieces: tuple[Piece, ...]
    closed: bool = False
    branches: complex | None = None

    @cached_property
    def chords(self) -> Array:
        """Rows of start and end."""
        traces = [piece.traced() for piece in self.pieces]
        return np.array([pair for trace in traces for pair in pairwise(trace)])

    @cached_property
    def box(self) -> tuple[complex, complex]:
        x, y = self.chords.real, self.chords.imag
        return complex(x.min(), y.min()), complex(x.max(), y.max())

    @property
    def size(self) -> float:
        span = self.box[1] - self.box[0]
        return max(span.real, span.imag)

    @property
    def layers(self) -> list[str]:
        return sorted({piece.layer for piece in self.pieces})

    @property
    def length(self) -> float:
        return float(np.abs(np.diff(self.chords)).sum())

    @property
    def area(self) -> float:
        start, end = (self.chords - self.box[0]).T
        return abs(float((start.conj() * end).imag.sum())) / 2

    def distance(self, points: Sequence[complex] | Array) -> Array:
        """From each point to the nearest piece."""
        start, end = self.chords.T
        local = (np.asarray(points)[:, None] - start) / (end - start)
        return np.asarray((np.abs(local - local.real.clip(0, 1)) * np.abs(end - start)).min(axis=1))

    def encloses(self, low: complex, high: complex, margin: float = 0.0) -> bool:
        """Whether its box holds the box from `low` to `high`."""
        gaps = low - self.box[0], self.box[1] - high
        return all(min(gap.real, gap.imag) > margin for gap in gaps)

    @cached_property
    def corners(self) -> list[Corner]:
        """An arc becomes the corner of its tangents, with its radius, so it is known as a bend."""
        path: list[tuple[complex, float]] = []
        for piece in _merged(self.pieces, self.closed):
            path += [(piece.start, 0.0), *_bends(piece)]
        path += [] if self.closed else [(self.pieces[-1].end, 0.0)]
        corners = []
        for index, (point, radius) in enumerate(path):
            before, after = path[index - 1][0], path[(index + 1) % len(path)][0]
            inner = self.closed or 0 < index < len(path) - 1
            turn = cmath.phase((after - point) * (point - before).conjugate())
            if radius or not inner or abs(turn) >= _TANGENT:
                corners.append(Corner(point.real, point.imag, radius or None))
        return corners


def joined(pieces: Sequence[Piece]) -> Iterator[Path]:
    """The paths that `pieces` make, whatever their order and direction. Repeats count once."""
    ends = np.array([(piece.start, piece.end) for piece in pieces])
    near = 1e-3 * float(np.median(np.abs(np.diff(ends))))
    places, which = np.unique(ends.ravel(), return_inverse=True)
    tree = KDTree(np.column_stack([places.real, places.imag]))
    gaps, others = tree.query(tree.data, k=[1, 2, 3, 4, 5, 6])
    node = np.where(np.asarray(gaps) <= near, others, len(places)).min(axis=1)
    edges: dict[tuple[int, int, float], Piece] = {}
    for piece, (a, b) in zip(pieces, node[which].reshape(-1, 2).tolist(), strict=True):
        piece = piece._replace(start=complex(places[a]), end=complex(places[b]))
        if a != b:
            key = (a, b, round(piece.sweep, 2)) if a < b else (b, a, round(-piece.sweep, 2))
            edges.setdefault(key, piece)
    leaving: dict[complex, list[tuple[int, Piece]]] = defaultdict(list)
    for index, piece in enumerate(edges.values()):
        leaving[piece.start].append((index, piece))
        leaving[piece.end].append((index, piece.reversed()))
    used: set[int] = set()
    # From a free end if there is one, so that an open path comes out in order.
    for start in sorted(leaving, key=lambda point: len(leaving[point]) != 1):
        walk, waiting = [], leaving[start][::-1]
        while waiting:
            index, piece = waiting.pop()
            if index not in used:
                used.add(index)
                walk.append(piece)
                waiting += [] if piece.end == start else leaving.pop(piece.end, [])[::-1]
        if walk:
            yield _path(walk)


def _path(walk: list[Piece]) -> Path:
    degrees: dict[complex, int] = defaultdict(int)
    for piece in walk:
        degrees[piece.start] += 1
        degrees[piece.end] += 1
    branches = next((point for point, count in degrees.items() if count > 2), None)
    return Path(tuple(walk), branches is None and walk[0].start == walk[-1].end, branches)


def _merged(pieces: Sequence[Piece], closed: bool) -> list[Piece]:
    """Arcs of one circle made one, so that a bend has the same corners however it was cut up."""

    def continues(a: Piece, b: Piece) -> bool:
        if not (a.is_arc and b.is_arc and a.sweep * b.sweep > 0):
            return False
        return abs(a.centre - b.centre) < 1e-3 * abs(a.start - a.centre)

    breaks = [i for i in range(len(pieces)) if not continues(pieces[i - 1], pieces[i])]
    if closed and not breaks:
        centre = pieces[0].centre
        radius = abs(pieces[0].start - centre)
        return [Piece(centre + s * radius, centre - s * radius, math.pi) for s in (1, -1)]
    first = breaks[0] if closed else 0
    merged: list[Piece] = []
    for piece in (*pieces[first:], *pieces[:first]):
        if merged and continues(merged[-1], piece) and abs(merged[-1].sweep + piece.sweep) < 6:
            piece = piece._replace(start=merged[-1].start, sweep=merged.pop().sweep + piece.sweep)
        merged.append(piece)
    return merged


def _bends(piece: Piece) -> list[tuple[complex, float]]:
    if not piece.is_arc:
        return []
    sweep, centre = abs(piece.sweep), piece.centre
    count = 1 if sweep < math.radians(140.5) else math.ceil(sweep / (math.pi / 2) - 1e-3)
    spoke, step = piece.start - centre, piece.sweep / count
    return [
        (centre + spoke * cmath.rect(1 / math.cos(step / 2), (k + 0.5) * step), abs(spoke))
        for k in range(count)
    ]
