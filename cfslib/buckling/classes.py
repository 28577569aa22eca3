"""Mode classes, defined by the forces that produce them (after Jin, Ádány and Schafer, 2021).

Load each flat wall uniformly in its own plane. The deflections under those loads that balance one
another are *distortional*; the deflections under the rest are *overall*; and shapes on which none
of these loads does work are *local*. The three are orthogonal in strain energy. Unlike classes
defined by strains, they hold for rounded corners and do not lock the Poisson strain.
"""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from cfslib.buckling.stiffened import stiffened_width
from cfslib.buckling.strips.banded import Terms
from cfslib.buckling.strips.eigensolver import Pencil, one_thread
from cfslib.buckling.strips.freedoms import Constraint
from cfslib.buckling.strips.mesh import Mesh
from cfslib.buckling.strips.model import StripModel, section_model
from cfslib.errors import InputError
from cfslib.restraints import Restraint
from cfslib.sections.centreline import Array, cross
from cfslib.sections.section import Section
from cfslib.sections.walls import is_convex_tube

MAX_WALLS = 100


@dataclass(frozen=True, eq=False)
class Classes:
    model: StripModel
    local_model: StripModel  # each wall held in its own plane, so that only local modes remain
    wall_loads: Array  # (patterns, nodal freedoms); the balanced patterns come first
    distortional_count: int
    widest_wall: float
    walls_meet: bool  # all in one line, as in an angle: then twisting is a local mode too
    stiffened_width: float = 0.0  # of the widest wall that has small intermediate stiffeners

    @cached_property
    def patterns(self) -> Array:
        """The wall loads, on the model's unknowns."""
        return self.model.unknowns.forces(self.wall_loads)

    def loads(self, terms: int) -> Array:
        """The patterns, each once for every wave term."""
        return np.kron(self.patterns, np.eye(terms))

    @cached_property
    def with_holds(self) -> Terms:
        """K, and the local model's holds as stiff springs: then the two share one stack."""
        line = self.model.line
        strips = np.zeros((len(line.t), 8, 8))
        # Millions of times a wall's stiffness in bending, and yet no source of round-off.
        k = 1e8 * self.model.E * (line.t.max() / line.size) ** 3
        for hold in self.local_model.constraints[len(self.model.constraints) :]:
            strip, end = divmod(int(np.argmax(line.ends.ravel() == min(hold) // 4)), 2)
            along, own = np.array(list(hold.values())), slice(4 * end, 4 * end + 2)
            strips[strip, own, own] += k * along[:, None] * along
        return self.model.stiffness.joined(self.model.unknowns.assemble(strips))


@lru_cache(maxsize=16)
def section_classes(
    section: Section, E: float, nu: float, restraints: tuple[Restraint, ...] = ()
) -> Classes:
    mesh, model = section_model(section, E, nu, restraints)
    count = mesh.wall.max() + 1
    if count > MAX_WALLS:
        cause = f"modes can be told apart in up to {MAX_WALLS} flat walls, and it has {count}"
        raise InputError("section", cause)
    if not count:
        return Classes(
            model, model, np.zeros((0, 4 * len(mesh.line.points))), 0, mesh.line.size, False
        )
    nodal, holds = _walls(mesh, count)
    arms = (mesh.line.points - mesh.line.points.mean(axis=0)) / mesh.line.size
    resultants = np.column_stack([nodal.sum(axis=1), cross(arms, nodal).sum(axis=1)])
    mixes, sizes, _ = np.linalg.svd(resultants)
    rank = int((sizes > 1e-6).sum())
    patterns = mixes.T[::-1] @ np.concatenate([nodal, 0 * nodal], axis=2).reshape(count, -1)
    balanced = 0 if rank < 3 or is_convex_tube(section) else count - rank
    widest = np.bincount(mesh.wall + 1, mesh.line.widths)[1:].max()
    widest = max(widest, mesh.line.size / 10)
    held = replace(model, constraints=[*model.constraints, *holds])
    return Classes(model, held, patterns, balanced, widest, rank < 3, stiffened_width(section))


def _walls(mesh: Mesh, count: int) -> tuple[Array, list[Constraint]]:
    """A unit force spread along each wall, and the constraint that holds it in its plane."""
    line = mesh.line
    widths = (mesh.wall == np.arange(count)[:, None]) * line.widths
    tangents = line.tangents[widths.argmax(axis=1)]
    shares = np.zeros((count, len(line.points)))
    np.add.at(shares.T, line.ends, (widths.T / (2 * widths.sum(axis=1)))[:, None])
    along = tangents @ line.points.T
    offsets = np.abs(along - (shares * along).sum(axis=1, keepdims=True))
    middles = np.where(shares > 0, offsets, np.inf).argmin(axis=1)
    places = zip(middles.tolist(), tangents.tolist(), strict=True)
    holds = [{4 * middle: x, 4 * middle + 1: y} for middle, (x, y) in places]
    return shares[..., None] * tangents[:, None], holds


@dataclass(frozen=True, eq=False)
class WallResponse:
    """Deflections under the wall loads, for each problem of a pencil."""

    to_energy: Array  # (problems, patterns, patterns): from work done to orthonormal coordinates
    distortional: Array  # (problems, modes, unknowns), each of unit strain energy

    def pure_distortional(self, geometric: Terms, g_weights: Array) -> Array:
        """The lowest factor within the class, for weights of shape (..., problems, parts of Kg)."""
        parts = geometric.times(self.distortional) @ self.distortional.mT
        values = np.linalg.eigvalsh(np.einsum("pbij,...bp->...bij", parts, g_weights))
        top = values[..., -1]
        buckles = top > 1e-9 * np.abs(values[..., 0])
        return np.divide(1, top, out=np.full_like(top, np.inf), where=buckles)

    def shares(self, work: Array, energy: Array) -> Array:
        """(..., 3): the local, distortional and overall parts of a mode's strain energy.

        `work` is what each load pattern does on the mode, and `energy` is x·K·x.
        """
        parts = (self.to_energy @ work[..., None])[..., 0] ** 2 / energy[..., None]
        count = self.distortional.shape[1]
        distortional, overall = parts[..., :count].sum(axis=-1), parts[..., count:].sum(axis=-1)
        return np.stack([np.maximum(1 - distortional - overall, 0), distortional, overall], axis=-1)


def wall_response(pencil: Pencil, k_weights: Array, loads: Array, balanced: int) -> WallResponse:
    pieces = []
    with one_thread():
        for rows in pencil.batches(len(k_weights)):
            factors = pencil.factor(k_weights[rows])
            pushed = factors.forward(np.broadcast_to(loads, (len(k_weights[rows]), *loads.shape)))
            to_energy = _orthonormaliser(pushed)
            modes = factors.backward(to_energy[:, :balanced] @ pushed)
            pieces.append((to_energy, modes))
    return WallResponse(*map(np.concatenate, zip(*pieces, strict=True)))


def _orthonormaliser(vectors: Array) -> Array:
    """Mixes of `vectors` that are orthonormal, each mixing only those before it.

    A restraint can leave a pattern with no effect; its row is then zero.
    """
    gram = vectors @ vectors.mT
    diagonal = np.einsum("bii->bi", gram)
    diagonal += 1e-12 * diagonal + 1e-300
    root = np.linalg.cholesky(gram)
    live = np.einsum("bii->bi", root) ** 2 > 1e-10 * diagonal + 1e-290
    return np.asarray(np.linalg.inv(root) * live[..., None])
