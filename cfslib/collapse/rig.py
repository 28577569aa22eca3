"""The ends of a model, and the one freedom through which it is loaded.

That freedom does work with the load's size, so its reaction is the force or moment applied. Where
no pin can be pushed, it is a weighted sum of the ends' moves, with the load as the weights. The
load then keeps its proportions although the test is driven by displacement.
"""

from dataclasses import dataclass, field

import numpy as np

from cfslib.collapse.model import Model
from cfslib.sections.centreline import Array

X, Y, Z = 1, 2, 3
Term = tuple[int, int, float]  # node, freedom, weight


@dataclass(frozen=True, eq=False)
class Plate:
    """A rigid end. CalculiX keeps its rotations as the moves of a second node, `turn`."""

    nodes: Array
    pin: int
    turn: int


@dataclass(frozen=True, eq=False)
class Rig:
    """Nodes are counted from 0, and `points` follow the mesh's. The `driven` node moves along z."""

    points: Array
    driven: int
    held: list[tuple[int, int]]
    plates: list[Plate] = field(default_factory=list)
    equation: list[Term] = field(default_factory=list)

    @property
    def gauge(self) -> tuple[int, float]:
        """A node whose force along z measures the load, and its share of the load.

        CalculiX prints no reaction for a node that only a linear equation joins to the walls.
        """
        return (self.driven, 1.0) if self.plates else self.equation[0][::2]


def rig(model: Model) -> Rig:
    return (
        _free_to_warp(model)
        if model.member.ends == "pinned" and not model.on_pins
        else _plates(model)
    )


def _plates(model: Model) -> Rig:
    load, numbers, offset = model.load, model.mesh.numbers, model.options.offset
    first = len(model.nodes)
    near, far = Plate(numbers[0], first, first + 1), Plate(numbers[-1], first + 2, first + 3)
    x, y = model.member.section.properties.centroid
    if model.pushed:
        x, y = x + load.My / load.P, y + load.Mx / load.P
    points = np.repeat([[x, y, -offset], [x, y, model.member.length + offset]], 2, axis=0)
    held = [(near.pin, X), (near.pin, Y), (far.pin, X), (far.pin, Y), (far.pin, Z)]
    turns = (Z,) if model.on_pins else (X, Y, Z)
    held += [(plate.turn, axis) for plate in (near, far) for axis in turns]
    if model.pushed:
        return Rig(points, near.pin, held, [near, far])
    terms = [(near.turn, X, load.Mx), (far.turn, X, -load.Mx)]
    terms += [(near.turn, Y, -load.My), (far.turn, Y, load.My), (near.pin, Z, load.P)]
    equation = _driven_by(first + 4, terms, model.action)
    return Rig(np.vstack([points, points[0]]), first + 4, held, [near, far], equation)


def _free_to_warp(model: Model) -> Rig:
    """Each end keeps its shape, and carries the load as the stresses of beam theory."""
    mesh, driven = model.mesh, len(model.nodes)
    near, far = mesh.numbers[0].tolist(), mesh.numbers[-1].tolist()
    forces = mesh.face.forces(model.load.stress(model.member.section, mesh.face.points))
    terms = [(node, Z, force) for node, force in zip(near, forces, strict=True)]
    terms += [(node, Z, -force) for node, force in zip(far, forces, strict=True)]
    # The two ends' forces balance, so the node that stops the member sliding carries nothing.
    held = [(node, axis) for node in near + far for axis in (X, Y)]
    held.append((int(mesh.numbers[mesh.middle].max()), Z))
    return Rig(np.zeros((1, 3)), driven, held, [], _driven_by(driven, terms, model.action))


def _driven_by(node: int, terms: list[Term], action: float) -> list[Term]:
    """The solver eliminates an equation's first term, so the largest leads."""
    weighted = [(n, axis, w / action) for n, axis, w in terms if abs(w) > 1e-12 * action]
    return [*sorted(weighted, key=lambda term: -abs(term[2])), (node, Z, -1.0)]
