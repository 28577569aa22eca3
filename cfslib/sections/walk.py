"""A breadth-first walk over linked things. For so few, SciPy's set-up costs ten times as much."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray


class Walk(NamedTuple):
    """Each piece is walked from its least linked node, which is Cuthill and McKee's ordering."""

    order: list[int]
    came_from: list[int]  # by node; a piece's start has its own number
    pieces: int
    piece: NDArray[Any]  # by node; the pieces are numbered by their first nodes


def walk(pairs: NDArray[Any], count: int) -> Walk:
    """Over `count` nodes, of which each of `pairs` is linked both ways."""
    linked: list[list[int]] = [[] for _ in range(count)]
    for a, b in pairs.tolist():
        linked[a].append(b)
        linked[b].append(a)
    order: list[int] = []
    came_from, groups = [-1] * count, []
    for start in np.argsort(np.bincount(pairs.ravel(), minlength=count), kind="stable").tolist():
        if came_from[start] >= 0:
            continue
        came_from[start], reached = start, [start]
        for node in reached:
            for other in linked[node]:
                if came_from[other] < 0:
                    came_from[other] = node
                    reached.append(other)
        order += reached
        groups.append(reached)
    piece = np.zeros(count, dtype=int)
    for number, group in enumerate(sorted(groups, key=min)[1:], 1):
        piece[group] = number
    return Walk(order, came_from, len(groups), piece)
