"""Which of a drawing's lines could be the section, and which are its frame or its notes."""

import cmath
import math
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from cfslib.errors import InputError
from cfslib.files.outline import between_faces, is_thin, within_outline
from cfslib.files.paths import Path, Piece, joined
from cfslib.files.points import Corner, described
from cfslib.sections.section import MAX_NODES

MAX_SHAPES = 60
_NEAR = 0.03  # of a shape's size: a line that ends this close may be meant as part of it


@dataclass(frozen=True)
class Shape:
    """A centreline. With a `problem` it cannot be analysed, but may be what the user means."""

    corners: list[Corner]
    closed: bool
    path: Path  # as drawn
    origin: str = "a centreline"
    t: float | None = None
    problem: str = ""

    def summary(self, unit: str = "") -> str:
        where = f"on layer {', '.join(self.path.layers):.60}"
        if self.problem:
            return f"lines {where}, which cannot be used: {self.problem}"
        return f"{described(self.corners, self.closed, self.t, unit)}, from {self.origin} {where}"


@dataclass(frozen=True)
class Drawing:
    shapes: list[Shape]  # the largest first
    unit: str  # "mm", "in", or "" if the file says neither
    notes: list[str]
    doubt: str = ""  # why the user must choose

    def chosen(self, number: int | None = None) -> Shape:
        """The shape of that `number`, counted from 1; with none, the only one."""
        if number is None and self.doubt:
            listed = (f"\n  {n}: {s.summary(self.unit)}" for n, s in enumerate(self.shapes, 1))
            raise InputError("file", f"{self.doubt}: choose with --shape N{''.join(listed)}")
        if number is not None and not 1 <= number <= len(self.shapes):
            raise InputError("--shape", f"must be from 1 to {len(self.shapes)}")
        shape = self.shapes[(number or 1) - 1]
        if shape.problem:
            raise InputError("file", f"has {shape.summary()}")
        return shape


def interpret(
    pieces: Sequence[Piece], marks: Sequence[complex], unit: str, notes: list[str]
) -> Drawing:
    """`marks` are the places of text and of whatever else has no lines to read."""
    layers: dict[str, list[Piece]] = defaultdict(list)
    for piece in pieces:
        layers[piece.layer].append(piece)
    paths = [path for own in layers.values() for path in joined(own)]
    if len(layers) > 1:  # A section may run over several layers, or a leader merely touch it.
        paths += [p for p in joined(pieces) if len(p.layers) > 1 and p.branches is None]
    lines = [path for path in paths if _is_line(path)]
    figures = [path for path in paths if not _is_line(path)]
    if len(figures) > 5 * MAX_SHAPES:
        raise InputError("file", "holds too many shapes: copy the section to a drawing of its own")
    if not figures and len(lines) == 1:
        figures, lines = lines, []
    figures = _unframed([_shut(path) for path in figures], notes)
    largest = max((path.size for path in figures), default=0)
    figures = [p for p in figures if len(p.pieces) > 3 or not p.closed or _is_large(p, largest)]
    if len(figures) > MAX_SHAPES:
        raise InputError("file", "holds too many shapes: copy the section to a drawing of its own")
    shapes = [_beside(shape, lines) for shape in _shapes(figures)]
    if not shapes:
        cause = "has no section in its model space: draw it as joined lines and arcs"
        raise InputError("file", " ".join([f"{cause}.", *notes]))
    if lines:
        notes.append(f"Lone straight lines were left out: {len(lines)}.")
    doubt = f"holds {len(shapes)} shapes that could be the section" if len(shapes) > 1 else ""
    if not doubt and _may_be_frame(shapes[0], [*marks, *(p.box[0] for p in lines)]):
        doubt = "holds only a rectangle that may be a frame"
    return Drawing(sorted(shapes, key=lambda shape: -shape.path.size), unit, notes, doubt)


def _is_line(path: Path) -> bool:
    return path.branches is None and not path.closed and len(path.corners) == 2


def _shut(path: Path) -> Path:
    """An outline that lacks its last edge would pass for a centreline of twice the length."""
    if path.closed or path.branches is not None or len(path.pieces) < 3:
        return path
    last = path.pieces[-1]
    edge = last._replace(start=last.end, end=path.pieces[0].start, sweep=0.0)
    loop = Path((*path.pieces, edge), closed=True)
    is_short = abs(edge.end - edge.start) < 6 * loop.area / loop.length  # three thicknesses
    return loop if is_short and is_thin(loop) else path


def _is_large(path: Path, largest: float) -> bool:
    """An arrowhead or a dot is not."""
    return path.size > 0.05 * largest


def _is_box(path: Path) -> bool:
    """A sharp, upright rectangle, with or without a title block ruled inside it."""
    start, end = path.chords.T
    low, high = path.box
    near = 1e-6 * path.size
    on_edge = np.zeros(len(start), dtype=bool)
    for part in (np.real, np.imag):
        for edge in (part(low), part(high)):
            on_edge |= (np.abs(part(start) - edge) < near) & (np.abs(part(end) - edge) < near)
    around = 2 * ((high - low).real + (high - low).imag)
    return bool(np.abs(end - start)[on_edge].sum() > 0.999 * around)


def _unframed(figures: list[Path], notes: list[str]) -> list[Path]:
    """Without each box that stands clear around another shape, and what is ruled against it."""

    def is_mate(box: Path, other: Path) -> bool:
        return box.closed and other.closed and between_faces(box, other) is not None

    frames = [
        box
        for box in filter(_is_box, figures)
        if any(box.encloses(*p.box, 1e-3 * box.size) and not is_mate(box, p) for p in figures)
    ]

    def is_ruled(path: Path) -> bool:
        """Against a corner of a frame, as a title block is."""
        chords = np.diff(path.chords)
        if np.minimum(np.abs(chords.real), np.abs(chords.imag)).max() > 1e-6 * path.size:
            return False
        for frame in frames:
            gaps = np.abs(np.subtract(path.box, frame.box).view(float)) < 1e-4 * frame.size
            if gaps[::2].any() and gaps[1::2].any():
                return True
        return False

    if frames:
        span = max((frame.box[1] - frame.box[0] for frame in frames), key=abs)
        notes.append(f"A frame, {span.real:.4g} by {span.imag:.4g}, was left out.")
    return [path for path in figures if path not in frames and not is_ruled(path)]


def _may_be_frame(shape: Shape, others: Sequence[complex]) -> bool:
    if shape.problem or not shape.closed or not _is_box(shape.path):
        return False
    named = re.search("(?i)frame|border|title|sheet", " ".join(shape.path.layers))
    return bool(named) or any(shape.path.encloses(point, point) for point in others)


def _shapes(figures: list[Path]) -> list[Shape]:
    sound = [p for p in figures if p.branches is None and len(p.corners) <= 2 * MAX_NODES]
    sheets: list[Shape] = []
    for path in sound:
        if path.closed and (sheet := within_outline(path)):
            sheets.append(Shape(sheet[0], False, path, "its outline", sheet[1]))
    taken = [shape.path for shape in sheets]
    pairs = [
        (sheet, a, b)
        for a, b in combinations([path for path in sound if path not in taken], 2)
        if (sheet := between_faces(a, b))
    ]
    # The thickest first, so that a centreline drawn between two faces is not taken for one.
    for (corners, t), a, b in sorted(pairs, key=lambda pair: -pair[0][1]):
        if a not in taken and b not in taken:
            outer = max(a, b, key=lambda path: path.size)
            sheets.append(Shape(corners, a.closed, outer, "its two faces", t))
            taken += [a, b]
    rest = [_centreline(path) for path in figures if path not in taken]
    shapes: list[Shape] = []
    for shape in (*sheets, *rest):
        if not any(_repeats(shape, other) for other in shapes):
            shapes.append(shape)
    return [s if s.problem else _tidied(s) for s in shapes]


def _centreline(path: Path) -> Shape:
    if path.branches is not None:
        problem = f"they branch at {_place(path.branches)}; a branched section needs a CUFSM model"
        return Shape([], False, path, problem=problem)
    if path.closed and is_thin(path):
        problem = "they outline a sheet whose faces are not evenly apart; draw its centreline"
        return Shape([], False, path, problem=problem)
    widths = {piece.width for piece in path.pieces}
    if len(widths) == 1 and (width := widths.pop()) > 0:
        return Shape(path.corners, path.closed, path, "a wide polyline", width)
    return Shape(path.corners, path.closed, path)


def _repeats(shape: Shape, other: Shape) -> bool:
    if shape.problem or len(shape.corners) != len(other.corners) or shape.closed != other.closed:
        return False
    if shape.t and shape.t != other.t:
        return False
    a, b = (np.array([complex(c.x, c.y) for c in s.corners]) for s in (shape, other))
    return bool(len(a)) and np.abs(a[:, None] - b).min(axis=1).max() < 1e-4 * shape.path.size


def _beside(shape: Shape, lines: Sequence[Path]) -> Shape:
    """A lip that misses its flange by a hair must not be dropped as a stray line."""
    path = shape.path
    for line in lines:
        if not shape.problem and set(line.layers) & set(path.layers):
            ends = [line.pieces[0].start, line.pieces[-1].end]
            gaps = path.distance(ends)
            if gaps.min() < _NEAR * path.size:
                place = _place(ends[int(gaps.argmin())])
                problem = f"a loose line ends at {place}; join it, or move it to another layer"
                return replace(shape, problem=problem)
    return shape


def _place(point: complex) -> str:
    return f"({point.real:.6g}, {point.imag:.6g})"


def _tidied(shape: Shape) -> Shape:
    """Rounded. Each bend that takes up a whole wall shrinks by a hair, or it would overrun."""
    digits = 9 - math.floor(math.log10(shape.path.size))
    points = [complex(round(c.x, digits) + 0.0, round(c.y, digits) + 0.0) for c in shape.corners]
    count = len(points)
    if count > MAX_NODES:
        return replace(shape, problem=f"they have over {MAX_NODES:,} corners")
    walls = [points[(i + 1) % count] - points[i] for i in range(count)]
    if count < 2 + shape.closed or not all(walls[: count - (not shape.closed)]):
        return replace(shape, problem="they have no width")
    setbacks = [
        (c.radius or 0) * math.tan(abs(cmath.phase(walls[i] * walls[i - 1].conjugate())) / 2)
        for i, c in enumerate(shape.corners)
    ]
    used = [(setbacks[i] + setbacks[(i + 1) % count]) / (abs(walls[i]) or 1) for i in range(count)]
    corners = [
        Corner(
            point.real,
            point.imag,
            c.radius and float(f"{c.radius / max(1, used[i] + 2e-6, used[i - 1] + 2e-6):.7g}"),
        )
        for i, (point, c) in enumerate(zip(points, shape.corners, strict=True))
    ]
    return replace(shape, corners=corners)
