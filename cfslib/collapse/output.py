"""Read what CalculiX prints."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from cfslib.sections.centreline import Array

_HEADER = re.compile(r" (displacements|forces|stresses) .* for set (\w+) and time")
_EIGENVALUE = re.compile(r"\s+\d+\s+(\S+E[-+]\d+)\s*")
_SHORT_EXPONENT = re.compile(r"(?<=\d)(?=[-+]\d{3})")  # Fortran writes 1E-100 as 1.0-100


@dataclass(frozen=True, eq=False)
class Increment:
    """A state of equilibrium."""

    travel: float  # of the driven freedom
    reaction: float  # at the gauge
    moves: Array  # (nodes, 3)
    von_mises: Array  # (elements, 8)
    axial: Array  # (elements, 8): the stress along z


def increments(lines: Iterable[str], nodes: int, elements: int) -> Iterator[Increment]:
    """Each increment as soon as all of it has been printed; one that is cut short is dropped."""
    sizes = {
        ("displacements", "WALLS"): nodes,
        ("stresses", "BRICKS"): 8 * elements,
        ("displacements", "DRIVEN"): 1,
        ("forces", "GAUGE"): 1,
    }
    tables: dict[tuple[str, str], Array] = {}
    key = ("", "")
    rows: list[str] = []
    for line in lines:
        if header := _HEADER.match(line):
            key, rows = (header[1], header[2]), []
        elif key in sizes and line.strip():
            rows.append(line)
            if len(rows) == sizes[key]:
                tables[key], key = _table(rows), ("", "")
        if len(tables) == len(sizes):
            moves, stresses, travel, reaction = (tables.pop(name) for name in sizes)
            mises = _von_mises(stresses[:, 2:8]).reshape(-1, 8)
            driven, axial = (float(travel[0, 3]), float(reaction[0, 3])), stresses[:, 4]
            yield Increment(*driven, moves[:, 1:4], mises, axial.reshape(-1, 8))


def _table(rows: list[str]) -> Array:
    try:
        return np.loadtxt(rows, ndmin=2)
    except ValueError:
        return np.loadtxt([_SHORT_EXPONENT.sub("E", row) for row in rows], ndmin=2)


def _von_mises(stress: Array) -> Array:
    normal, shear = stress[:, :3], stress[:, 3:]
    differences = normal - np.roll(normal, 1, axis=1)
    return np.asarray(np.sqrt((differences**2).sum(axis=1) / 2 + 3 * (shear**2).sum(axis=1)))


def eigenvalues(lines: Iterable[str]) -> list[float]:
    return [float(found[1]) for line in lines if (found := _EIGENVALUE.fullmatch(line))]
