"""A meshed section with its restraints, ready to buckle under any stress and at any length."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

import numpy as np
from scipy.sparse import csr_array

from cfslib.buckling.strips.eigensolver import TOLERANCE, Guess, Pencil
from cfslib.buckling.strips.freedoms import Constraint, Unknowns
from cfslib.buckling.strips.matrices import strip_matrices
from cfslib.buckling.strips.mesh import Mesh, mesh_section
from cfslib.buckling.strips.shape import BuckledShape
from cfslib.buckling.strips.waves import Waves
from cfslib.errors import InputError
from cfslib.restraints import FREEDOMS, Hold, Place, Restraint, Spring, Tie
from cfslib.sections.centreline import Array, Centreline
from cfslib.sections.section import Section

MAX_RESTRAINTS = 500
_CEILING = 100  # times E: a stress this high is no buckling at all
_PILOT_SPACING = 0.55  # between the logarithms of the half-wavelengths that lead the rest
_PILOT_MARGIN = 0.01
_NEIGHBOURS = 6


Known = tuple[Array, Array]  # rising half-wavelengths, and the mode at each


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
        unknowns = Unknowns(self.line, self.constraints, rigid=self.rigid)
        if not unknowns.inner:
            raise InputError("restraints", "they leave the section nothing that can deform")
        return unknowns

    @cached_property
    def stiffness(self) -> list[csr_array]:
        """K0, K2 and K4 for the unknowns."""
        strips = strip_matrices(self.line)
        matrices = strips.stiffness(self.E, self.nu, frame=self.frame)
        K0, K2, K4 = self.unknowns.assemble(*matrices, strains_only=1)
        if self.springs:
            k = np.zeros(4 * len(self.line.points))
            k[list(self.springs)] = list(self.springs.values())
            along = np.arange(len(k)) % 4 == FREEDOMS.index("z")
            S0, S2 = self.unknowns.assemble(strips.springs(k * ~along), strips.springs(k * along))
            K0, K2 = csr_array(K0 + S0), csr_array(K2 + S2)
        return [K0, K2, K4]

    def geometric(self, stress: Array) -> list[csr_array]:
        return self.unknowns.assemble(*strip_matrices(self.line).geometric(stress))

    def ceiling(self, stress: Array) -> Array:
        """The load factor past which the search for a mode stops; 0 if nothing is compressed."""
        peak = stress.max(axis=-1)
        compressed = peak > 1e-9 * np.abs(stress).max(axis=-1)
        return np.asarray(_CEILING * self.E / np.where(compressed, peak, np.inf))

    def shape(self, waves: Waves, vector: Array) -> BuckledShape:
        nodal = self.unknowns.nodal(vector.reshape(-1, len(waves.terms)))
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

    def buckle(self, half_wavelengths: Array, known: Known | None = None) -> tuple[Array, Array]:
        """The lowest factor and its mode at each half-wavelength, with pinned ends.

        A mode changes slowly with its half-wavelength, so `known` ones close by make a good guess.
        """
        weights, guess = sine_weights(half_wavelengths), None
        if known is not None and len(half_wavelengths):
            guess = self._guess(half_wavelengths, *known, 0.9 * TOLERANCE)
        elif len(half_wavelengths) >= 2 * _NEIGHBOURS:
            low, high = np.log([half_wavelengths.min(), half_wavelengths.max()])
            count = max(_NEIGHBOURS, 1 + int(np.ceil((high - low) / _PILOT_SPACING)))
            if 2 * count <= len(half_wavelengths):
                pilots = np.exp(np.linspace(low, high, count))
                modes = self.pencil.rough_modes(*sine_weights(pilots))
                guess = self._guess(half_wavelengths, pilots, modes, _PILOT_MARGIN)
        return self.pencil.lowest(*weights, self.model.ceiling(self.stress), guess)

    def _guess(self, lengths: Array, known: Array, modes: Array, margin: float) -> Guess:
        count = min(_NEIGHBOURS, len(known))
        first = np.clip(np.searchsorted(known, lengths) - count // 2, 0, len(known) - count)
        used, near = np.unique(first[:, None] + np.arange(count), return_inverse=True)
        near = near.reshape(-1, count)
        return self.pencil.guess(*sine_weights(lengths), modes[used], near, margin)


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
