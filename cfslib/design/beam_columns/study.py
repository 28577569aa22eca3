"""Slices of the beam-column methods' strength surfaces, and what warping restraint gains."""

from dataclasses import replace
from typing import Any

import numpy as np

from cfslib.design.beam_columns.surface import directions, strength_surface
from cfslib.design.beam_columns.warping import WARPING_METHODS
from cfslib.design.registry import cached, strength
from cfslib.loads import Load
from cfslib.member import Member
from cfslib.sections.centreline import Array

TOPIC = "beam-columns"
Options = tuple[tuple[str, Any], ...]  # keyword options, as pairs so that they can be cached


@cached(8)
def dome(
    member: Member, method: str, options: Options, restrained: bool, rings: int, spokes: int
) -> Array:
    """(rings + 1, spokes + 1, 3): the surface for P ≥ 0, from its peak down, closed all round."""
    loads = [
        replace(load, restrained=restrained) for load in directions(member.section, rings, spokes)
    ]
    points = strength_surface(member, [Load(P=1), *loads], method, **dict(options))
    grid = np.vstack([np.tile(points[0], (spokes, 1)), points[1:]]).reshape(rings + 1, spokes, 3)
    return np.concatenate([grid, grid[:, :1]], axis=1)


@cached(32)
def section_through(
    member: Member, method: str, options: Options, bending: Load, both_ways: bool
) -> Array:
    """Points (M, P) on the surface, in the plane of the P axis and the unit moment `bending`."""
    p = member.section.properties
    scale = 1 / (abs(bending.Mx) / p.Sx + abs(bending.My) / p.Sy)
    shares = np.linspace(-1, 1, 33) if both_ways else np.linspace(0, 1, 17)
    loads = [replace(bending.scaled(s * scale), P=(1 - abs(s)) * p.A) for s in shares.tolist()]
    P, Mx, My = strength_surface(member, loads, method, **dict(options)).T
    return np.column_stack([Mx * bending.Mx + My * bending.My, P])


def warping_gains(member: Member, load: Load, length: float, options: Options) -> dict[str, float]:
    """Each allowance's strength over the code's, for the member on end plates at this length."""
    held = replace(member, length=length, ends="warping-fixed")
    code = strength(held, load, "dsm", **dict(options)).factor
    names = (entry.name for entry in WARPING_METHODS if entry.applies(held))
    return {name: strength(held, load, name, **dict(options)).factor / code for name in names}


def telling_lengths(member: Member) -> list[float]:
    """Round lengths over which restrained warping matters, and the member's own."""
    spaced = member.section.sharp.size * np.geomspace(2, 30, 7)
    return sorted({member.length, *(float(f"{length:.2g}") for length in spaced)})
