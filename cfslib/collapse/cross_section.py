"""Cut a section's walls into curved quadrilaterals, each the end face of a row of bricks."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from cfslib.errors import InputError
from cfslib.sections.centreline import Array, Centreline, cross
from cfslib.sections.section import Section
from cfslib.sections.tubes import Tube
from cfslib.sections.web import web_of

_FOLD = np.radians(10)  # a sharper turn of the centreline gets an element's edge
_GROWTH = 0.35  # of the elements' width, over their distance from a wall's edge
_SHELL_WIDTH = 2.5  # times √(radius·t): the widest element that follows a curved wall's buckles


@dataclass(frozen=True, eq=False)
class Patch:
    """A biquadratic piece of the section. The first index runs along the wall."""

    points: Array  # (3, 3, 2)
    feet: Array  # (3, 2): the centreline's point under each row
    junction: bool = False


@dataclass(frozen=True, eq=False)
class _Run:
    """A flat or a smooth curve, between folds."""

    nodes: list[int]
    points: Array
    t: float

    def leaving(self, side: int) -> Array:
        """The direction of the wall, from its start (0) or from its end (-1)."""
        step = self.points[1] - self.points[0] if side == 0 else self.points[-2] - self.points[-1]
        return np.asarray(step / np.hypot(*step))


def patches(
    section: Section, size: float, refinement: float, edge: float = np.inf, hole: float = 0.0
) -> list[Patch]:
    """Elements no wider than `size`, narrower round curves, and `edge` times t at a wall's edges.

    `refinement` divides them all. The edges of a `hole` of that depth are a wall's edges too.
    """
    line, tube = section.centreline, isinstance(section, Tube)
    stepped = line
    if hole:
        web = web_of(section, "holes", "they need")
        line, stepped = web.thinned(line, hole, 1.0), web.thinned(line, hole, 0.5)
    runs = list(_runs(line, _folds(stepped, np.inf if tube else size)))
    meeting: dict[int, list[tuple[int, int]]] = {}
    for index, run in enumerate(runs):
        for side in (0, -1):
            meeting.setdefault(run.nodes[side], []).append((index, side))
    found: list[Patch] = []
    edges: dict[tuple[int, int], Array] = {}
    for node, arms in meeting.items():
        arms.sort(key=lambda arm: np.arctan2(*runs[arm[0]].leaving(arm[1])[::-1]))
        directions = np.array([runs[index].leaving(side) for index, side in arms])
        t = np.array([runs[index].t for index, _ in arms])
        cuts, junction = _joint(line.points[node], directions, t)
        edges.update(zip(arms, cuts, strict=True))
        found += junction
    turn = np.radians(30 if tube else 90)
    for index, run in enumerate(runs):
        marks = _marks(run, size, turn, np.inf if tube else edge, refinement)
        found += _along(run, marks, edges[index, 0], edges[index, -1][::-1])
    return found


def _folds(line: Centreline, size: float) -> Array:
    """Whether each node ends a run."""
    joints = line.joints
    widths, turn = line.widths[joints.strips], np.abs(joints.turn)
    flat_ends = (widths.max(axis=1) > 3 * widths.min(axis=1)) | (widths.max(axis=1) > size / 2)
    stepped = np.ptp(line.t[joints.strips], axis=1) > 0
    folds = np.asarray(line.degrees != 2)
    folds[joints.nodes] = (turn > _FOLD) | (flat_ends & (turn > 2e-3)) | stepped
    folds[0] |= not folds.any()
    return folds


def _runs(line: Centreline, folds: Array) -> Iterator[_Run]:
    unused: list[list[int]] = [[] for _ in line.points]
    for strip, ends in enumerate(line.ends.tolist()):
        for node in ends:
            unused[node].append(strip)
    for start in np.flatnonzero(folds).tolist():
        while unused[start]:
            nodes = [start]
            while len(nodes) == 1 or not folds[nodes[-1]]:
                strip = unused[nodes[-1]].pop(0)
                nodes.append(int(line.ends[strip].sum()) - nodes[-1])
                unused[nodes[-1]].remove(strip)
            yield _Run(nodes, line.points[nodes], float(line.t[strip]))


def _left(directions: Array) -> Array:
    return np.asarray(directions[..., ::-1] * [-1, 1])


def _joint(point: Array, arms: Array, t: Array) -> tuple[list[Array], list[Patch]]:
    """Each arm's end, as its right and left corners looking outward, and any piece between them.

    `arms` are in anticlockwise order. Two arms are mitred; more meet the sides of a small block.
    """
    count, half = len(arms), _left(arms) * t[:, None] / 2
    if count == 1:
        return [point + np.array([-half[0], half[0]])], []
    if count > 4:
        raise InputError("section", "a collapse model joins at most four walls at a point")
    following = np.roll(np.arange(count), -1)
    sines, cosines = cross(arms, arms[following]), (arms * arms[following]).sum(axis=1)
    corners = []
    for i, j in enumerate(following):
        if abs(sines[i]) < 0.5 and cosines[i] < 0:  # nearly in line: the faces meet far away
            mitre = (half[i] - half[j]) / (1 - cosines[i])
            corners.append(point + mitre * (t.min() / t.mean() if count == 2 else 1))
        else:
            reach = cross(-half[j] - half[i], arms[j]) / sines[i]
            corners.append(point + half[i] + reach * arms[i])
    cuts = [np.array([corners[i - 1], corners[i]]) for i in range(count)]
    if count == 2:
        return cuts, []
    if count == 3:  # the widest gap between arms becomes the block's fourth side
        i = int(np.argmax(np.arctan2(sines, cosines) % (2 * np.pi)))
        j = following[i]
        cuts[i][1], cuts[j][0] = cuts[i][0] + 2 * half[i], cuts[j][1] - 2 * half[j]
        corners[i : i + 1] = [cuts[i][1], cuts[j][0]]
    a, b, c, d = corners
    block = np.linspace(np.linspace(a, d, 3), np.linspace(b, c, 3), 3)
    return cuts, [Patch(block, np.tile(point, (3, 1)), junction=True)]


def _marks(run: _Run, size: float, turn: float, edge: float, refinement: float) -> Array:
    """Distances along the run of its elements' edges and middles."""
    steps = np.diff(run.points, axis=0)
    widths = np.hypot(*steps.T)
    heading = np.unwrap(np.arctan2(steps[:, 1], steps[:, 0]))
    bend = np.abs(np.gradient(heading)) if len(widths) > 1 else np.zeros(1)
    radius = widths / np.maximum(bend, 1e-9)
    wanted = np.minimum(size, np.minimum(turn * radius, _SHELL_WIDTH * np.sqrt(radius * run.t)))
    pieces = int(np.ceil(64 / len(widths)))
    widths, wanted = np.repeat(widths / pieces, pieces), np.repeat(wanted, pieces)
    middles = np.cumsum(widths) - widths / 2
    wanted = np.minimum(
        wanted, edge * run.t + _GROWTH * np.minimum(middles, widths.sum() - middles)
    )
    tally = np.append(0, np.cumsum(widths / wanted))
    # A wall needs more elements to buckle in, the more slender it is.
    least = 1 + np.searchsorted([10, 30], widths.sum() / run.t)
    count = int(np.ceil(max(tally[-1], least) * refinement - 0.05)) or 1
    if run.nodes[0] == run.nodes[-1]:
        count = 4 * int(np.ceil(count / 4))  # keeps a tube's two symmetries
    edges = np.interp(np.linspace(0, tally[-1], count + 1), tally, np.append(0, np.cumsum(widths)))
    return np.interp(np.arange(2 * count + 1) / 2, np.arange(count + 1), edges)


def _along(run: _Run, marks: Array, first: Array, last: Array) -> list[Patch]:
    steps = np.diff(run.points, axis=0)
    widths = np.hypot(*steps.T)
    distance = np.append(0, np.cumsum(widths))
    feet = np.column_stack([np.interp(marks, distance, axis) for axis in run.points.T])
    headings = np.unwrap(np.arctan2(steps[:, 1], steps[:, 0]))
    heading = np.interp(marks, distance[1:] - widths / 2, headings)
    half = np.column_stack([-np.sin(heading), np.cos(heading)]) * run.t / 2
    faces = np.stack([feet - half, feet + half], axis=1)
    for end, middle, cut in ((0, 1, first), (-1, -2, last)):
        # Slide the middle nodes with a mitre, but keep the wall's own thickness there.
        tangent = run.leaving(end)
        faces[middle] += np.outer((cut - faces[end]) @ tangent, tangent) / 2
        faces[end] = cut
    rows = np.stack([faces[:, 0], faces.mean(axis=1), faces[:, 1]], axis=1)
    return [Patch(rows[k : k + 3], feet[k : k + 3]) for k in range(0, len(marks) - 1, 2)]
