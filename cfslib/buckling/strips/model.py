"""A meshed section with its restraints, ready to buckle under any stress and at any length."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

import numpy as np
from scipy.sparse import coo_array, csr_array, diags_array

from cfslib.buckling.strips.eigensolver import Pencil
from cfslib.buckling.strips.freedoms import Constraint, Unknowns, choose_unknowns
from cfslib.buckling.strips.matrices import StripMatrices
from cfslib.buckling.strips.mesh import Mesh, mesh_section
from cfslib.buckling.strips.shape import BuckledShape
from cfslib.buckling.strips.waves import Waves
from cfslib.errors import InputError
from cfslib.restraints import FREEDOMS, Hold, Place, Restraint, Spring, Tie
from cfslib.sections.centreline import Array, Centreline
from cfslib.sections.section import Section

MAX_RESTRAINTS = 500
_CEILING = 100  # times E: a stress this high is no buckling at all


@dataclass(frozen=True, eq=False)
class StripModel:
    line: Centreline
    E: float
    nu: float
    constraints: Sequence[Constraint] = ()
    springs: Mapping[int, float] = field(default_factory=dict)  # per unit length, by freedom
    rigid: bool = True  # set rigid motions apart, as long half-waves need
    frame: bool = False  # see StripMatrices.stiffness

    @cached_property
    def unknowns(self) -> Unknowns:
        unknowns = choose_unknowns(self.line, self.constraints, rigid=self.rigid)
        if unknowns.basis.shape[1] <= unknowns.rigid:
            raise InputError("restraints", "they leave the section nothing that can deform")
        return unknowns

    @cached_property
    def _matrices(self) -> StripMatrices:
        return StripMatrices(self.line)

    @cached_property
    def stiffness(self) -> list[csr_array]:
        """K0, K2 and K4 for the unknowns."""
        nodal = self._matrices.stiffness(self.E, self.nu, frame=self.frame)
        K0, K2, K4 = map(self.unknowns.reduce, nodal)
        entries, inner = K0.tocoo(), K0.shape[0] - self.unknowns.rigid
        kept = np.maximum(entries.row, entries.col) < inner
        places = (entries.row[kept], entries.col[kept])
        K0 = coo_array((entries.data[kept], places), shape=K0.shape).tocsr()
        if self.springs:
            k = np.zeros(4 * len(self.line.points))
            k[list(self.springs)] = list(self.springs.values())
            along = np.arange(len(k)) % 4 == FREEDOMS.index("z")
            K0 = csr_array(K0 + self.unknowns.reduce(diags_array(k * ~along).tocsr()))
            K2 = csr_array(K2 + self.unknowns.reduce(diags_array(k * along).tocsr()))
        return [K0, K2, K4]

    def geometric(self, stress: Array) -> list[csr_array]:
        return [self.unknowns.reduce(matrix) for matrix in self._matrices.geometric(stress)]

    def ceiling(self, stress: Array) -> Array:
        """The load factor past which the search for a mode stops; 0 if nothing is compressed."""
        peak = stress.max(axis=-1)
        compressed = peak > 1e-9 * np.abs(stress).max(axis=-1)
        return np.asarray(_CEILING * self.E / np.where(compressed, peak, np.inf))

    def shape(self, waves: Waves, vector: Array) -> BuckledShape:
        nodal = self.unknowns.basis @ vector.reshape(-1, len(waves.terms))
        return BuckledShape(self.line, waves, nodal.reshape(len(self.line.points), 4, -1))


def sine_weights(half_wavelengths: Array) -> tuple[Array, Array]:
    """The weights of K0, K2, K4 and of G2, G4 for one sine wave of each half-wavelength."""
    powers = (np.pi / half_wavelengths[:, None]) ** [0, 2, 4]
    return powers, powers[:, 1:]


@dataclass(frozen=True, eq=False)
class Loaded:
    """A model under a stress at each node."""

    model: StripModel
    stress: Array

    @cached_property
    def geometric(self) -> list[csr_array]:
        return self.model.geometric(self.stress)

    @cached_property
    def pencil(self) -> Pencil:
        return Pencil(self.model.stiffness, self.geometric, self.model.unknowns.rigid)

    def buckle(self, half_wavelengths: Array) -> tuple[Array, Array]:
        """The lowest factor and its mode at each half-wavelength, with pinned ends."""
        return self.pencil.lowest(*sine_weights(half_wavelengths), self.model.ceiling(self.stress))


@lru_cache(maxsize=16)
def section_model(
    section: Section, E: float, nu: float, restraints: tuple[Restraint, ...] = ()
) -> tuple[Mesh, StripModel]:
    if len(restraints) > MAX_RESTRAINTS:
        raise InputError("restraints", f"there may be at most {MAX_RESTRAINTS}")
    if not all(isinstance(restraint, Hold | Spring | Tie) for restraint in restraints):
        raise InputError("restraints", "each must be a Hold, a Spring or a Tie")
    places = [r.at for r in restraints] + [r.to for r in restraints if isinstance(r, Tie)]
    mesh = mesh_section(section, tuple(places))

    def number(place: Place, freedom: str) -> int:
        return 4 * mesh.node_at(section, place) + FREEDOMS.index(freedom)

    constraints: list[Constraint] = []
    springs: dict[int, float] = {}
    for restraint in restraints:
        own = number(restraint.at, restraint.freedom)
        if isinstance(restraint, Spring):
            springs[own] = springs.get(own, 0.0) + restraint.k
        elif isinstance(restraint, Tie):
            other = number(restraint.to, restraint.to_freedom or restraint.freedom)
            constraints.append(tie(own, other, restraint.factor))
        else:
            constraints.append({own: 1.0})
    return mesh, StripModel(mesh.line, E, nu, constraints, springs)


def tie(own: int, other: int, factor: float) -> Constraint:
    """The constraint that freedom `own` is `factor` times freedom `other`."""
    z = FREEDOMS.index("z")
    if (own % 4 == z) != (other % 4 == z):
        raise InputError("restraints", "z can be tied only to z: it is out of phase with the rest")
    return {own: 1.0 - factor} if own == other else {own: 1.0, other: -factor}
