"""Find the walls that small intermediate stiffeners divide into parts."""

import math
from cmath import phase
from collections.abc import Iterator
from itertools import combinations, groupby

import numpy as np

from cfslib.buckling.identify import ramp
from cfslib.sections.centreline import Centreline
from cfslib.sections.section import Section
from cfslib.sections.walls import wall_numbers

_IN_LINE = np.cos(np.radians([30, 15]))  # between a wall and the line from corner to corner
_SMALL = (20, 10)  # a stiffener's depth over the thickness


def stiffened_width(section: Section) -> float:
    """The widest span, corner to corner, whose outer walls are in line and whose folds are small.

    It fades to 0 as the folds deepen or those walls turn away.
    """
    line, wall, widest = section.sharp, wall_numbers(section), 0.0
    for nodes, strips in _chains(line):
        flats, at = [], 0
        for number, group in groupby(wall[strips]):
            first, at = at, at + len(list(group))
            if number >= 0 and line.degrees[[nodes[first], nodes[at]]].min() > 1:
                flats.append((first, at))
        points, t = (line.points[nodes] @ [1, 1j]).tolist(), line.t[strips].min()
        for (start, _), (_, end) in combinations(flats, 2):
            chord = points[end] - points[start]
            if (width := abs(chord)) <= widest:
                continue
            outer = points[start + 1] - points[start], points[end] - points[end - 1]
            if in_line := ramp(min(math.cos(phase(side / chord)) for side in outer), *_IN_LINE):
                depth = width * max(
                    abs(((p - points[start]) / chord).imag) for p in points[start:end]
                )
                widest = max(widest, width * in_line * ramp(depth / t, *_SMALL))
    return widest


def _chains(line: Centreline) -> Iterator[tuple[list[int], list[int]]]:
    """The nodes and strips from each edge or branch to the next; a plain loop goes round twice."""
    unused: list[list[int]] = [[] for _ in line.points]
    for strip, ends in enumerate(line.ends.tolist()):
        for node in ends:
            unused[node].append(strip)
    for start in np.argsort(line.degrees == 2, kind="stable").tolist():
        while unused[start]:
            nodes, strips = [start], list[int]()
            while unused[node := nodes[-1]] and (not strips or line.degrees[node] == 2):
                strips.append(unused[node].pop())
                nodes.append(int(line.ends[strips[-1]].sum()) - node)
                unused[nodes[-1]].remove(strips[-1])
            yield (nodes + nodes[1:], strips * 2) if line.degrees[start] == 2 else (nodes, strips)
