"""Find a section's flat walls: what is left when its bends and curves are set aside."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from cfslib.sections.centreline import Array, Centreline, cross
from cfslib.sections.section import Section
from cfslib.sections.tubes import Tube
from cfslib.sections.walk import walk

_STRAIGHT = 0.01  # radians: a smaller kink is round-off in typed coordinates


@lru_cache(maxsize=16)
def wall_numbers(section: Section) -> Array:
    """The wall of each strip, or -1 for a strip that is a chord of a curve."""
    line = section.sharp
    if isinstance(section, Tube):
        return np.full(len(line.t), -1)
    straight = np.abs(line.joints.turn) < _STRAIGHT
    if not straight.any() and line.degrees.max() < 3 and section.shape != "polyline":
        return np.arange(len(line.t))
    pairs = line.joints.strips[straight]
    joined = np.vstack([pairs, *_straight_through_branches(line)])
    _, _, count, run = walk(joined, len(line.t))
    flat = np.bincount(run[pairs[:, 0]], np.abs(line.joints.turn[straight]), count) < 1.0
    if section.shape == "polyline":
        flat &= ~_chords(line, run, ~straight)
    return np.where(flat, np.cumsum(flat) - 1, -1)[run]


def _straight_through_branches(line: Centreline) -> Iterator[Array]:
    """Pairs of strips that are one wall though another joins them, as in the flange of an I."""
    for node in np.flatnonzero(line.degrees > 2):
        strips = np.flatnonzero((line.ends == node).any(axis=1))
        tangents = line.tangents[strips]
        yield strips[np.argwhere(np.abs(cross(tangents[:, None], tangents)) < _STRAIGHT)]


def _chords(line: Centreline, run: Array, folds: Array) -> Array:
    """Runs that a user drew to trace a bend: short, and turning gently one way at both ends."""
    widths = np.bincount(run, line.widths)
    joints = line.joints
    own, other = run[joints.strips[folds]], run[joints.strips[folds, ::-1]]
    leaving = joints.away[folds, ::-1]  # the direction in which each run's neighbour leaves it
    turn = np.abs(joints.turn[folds])
    chords = np.zeros(len(widths), dtype=bool)
    for index in np.flatnonzero(np.bincount(own.ravel(), minlength=len(widths)) == 2):
        at = own == index
        strip = np.argmax(run == index)
        same_way = cross(line.tangents[strip], leaving[at]).prod() > 0
        gentle = np.radians(50 if widths[index] <= 5 * line.t[strip] else 25)
        short = widths[index] <= 2.5 * widths[other[at]].min()
        chords[index] = same_way and short and turn[at.any(axis=1)].max() <= gentle
    return chords


def is_convex_tube(section: Section) -> bool:
    """A single cell with no stiffener folded into it."""
    line = section.sharp
    total_turn = np.abs(line.joints.turn).sum()
    return bool((line.degrees == 2).all() and total_turn < 2 * np.pi + 10 * _STRAIGHT)
