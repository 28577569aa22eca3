"""A meshed section with its restraints, ready to buckle under any stress and at any length."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache, partial

import numpy as np

from cfslib.buckling.strips.banded import Rigid, Terms
from cfslib.buckling.strips.eigensolver import Guess, Pencil, one_thread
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
_PILOT_SPACINGS = 0.45, 0.7  # between the logarithms of the half-wavelengths that lead the rest
_PILOT_MARGIN = 0.02
_NEIGHBOURS = 5
_ROUND_OFF = 4e-7  # a bound on it in an overall mode's energy; the true error is under half


Known = tuple[Array, Array]  # rising half-wavelengths, and the mode at each


@dataclass(frozen=True, eq=False)
class StripModel:
    line: Centreline
    E: float
    nu: float
    constraints: Sequence[Constraint] = ()
    springs: Mapping[int, float] = field(default_factory=dict)  # per unit length, by freedom
    frame: bool = False  # see StripMatrices.stiffness

    @cached_property
    def unknowns(self) -> Unknowns:
        unknowns = Unknowns(self.line, self.constraints)
        if not unknowns.size:
            raise InputError("restraints", "they leave the section nothing that can deform")
        return unknowns

    @cached_property
    def stiffness(self) -> Terms:
        """K0, K2 and K4 for the unknowns."""
        walls = self.unknowns.assemble(*self.strip_stiffness())
        return replace(walls, values=walls.values + self._springs.values) if self.springs else walls

    def strip_stiffness(self) -> list[Array]:
        return strip_matrices(self.line).stiffness(self.E, self.nu, frame=self.frame)

    @cached_property
    def _springs(self) -> Terms:
        k, strips = np.zeros(4 * len(self.line.points)), strip_matrices(self.line)
        k[list(self.springs)] = list(self.springs.values())
        along = np.arange(len(k)) % 4 == FREEDOMS.index("z")
        return self.unknowns.assemble(*map(strips.springs, (k * ~along, k * along, 0 * k)))

    def geometric(self, stress: Array) -> Terms:
        return self.unknowns.assemble(*strip_matrices(self.line).geometric(stress))

    @cached_property
    def rigid(self) -> Rigid | None:
        """For one problem; None if the constraints allow no rigid motion."""
        pivots, motions = self.unknowns.rigid_motions
        if not len(pivots):
            return None
        forces = self.stiffness.times(motions)
        forces[0] = self._springs.times(motions)[0] if self.springs else 0
        return Rigid(np.zeros(1, dtype=int), pivots, motions, forces)

    def rigid_for(self, k_weights: Array) -> Rigid | None:
        """For those sine waves that are so long as to need it."""
        long = np.flatnonzero(k_weights[:, 1] < self._long_wave)
        return self.rigid._replace(problems=long) if len(long) and self.rigid else None

    @cached_property
    def _long_wave(self) -> float:
        """The square of the wavenumber at which round-off begins to tell on bending or twist."""
        line = self.line
        if line.walk.pieces > 1:
            return np.inf
        diagonal = np.einsum("sii->i", self.strip_stiffness()[0]).reshape(2, 4)[:, :2].sum()
        least = np.finfo(float).eps * diagonal / _ROUND_OFF / self.E
        areas, middles = line.widths * line.t, line.points[line.ends].mean(axis=1)
        middles -= areas @ middles / areas.sum()
        own = areas @ line.t**2 / 12
        I = max(np.linalg.eigvalsh((middles.T * areas) @ middles)[0], own)
        return float(max(np.sqrt(least / I), least * line.size**2 / own / 50))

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
    """A model under a stress at each node.

    `with_holds` is its stiffness and one more term, which each problem may switch on.
    """

    model: StripModel
    stress: Array
    with_holds: Terms | None = None

    @cached_property
    def geometric(self) -> Terms:
        return self.model.geometric(self.stress)

    @cached_property
    def pencil(self) -> Pencil:
        # A bound method would make a cycle, and keep every pencil until a full collection.
        rigid = partial(_rigid_for, self.model, self.with_holds)
        return Pencil(self.stiffness, self.geometric, rigid)

    @property
    def stiffness(self) -> Terms:
        return self.model.stiffness if self.with_holds is None else self.with_holds

    def weights(self, half_wavelengths: Array, held: int = 0) -> tuple[Array, Array]:
        """As `sine_weights`. The holds act at the last `held` of the half-wavelengths."""
        powers = np.zeros((len(half_wavelengths), len(self.stiffness)))
        powers[:, :3] = sine_weights(half_wavelengths)[0]
        powers[len(powers) - held :, 3:] = 1
        return powers, powers[:, 1:3]

    @one_thread()
    def buckle(
        self, half_wavelengths: Array, guess: Guess | None = None, held: int = 0
    ) -> tuple[Array, Array]:
        """The lowest factor and its mode at each half-wavelength, with pinned ends."""
        guess = guess or self.guess(half_wavelengths, held)
        weights = self.weights(half_wavelengths, held)
        return self.pencil.lowest(*weights, self.model.ceiling(self.stress), guess)

    def guess(self, half_wavelengths: Array, held: int = 0) -> Guess | None:
        """A mode changes slowly with its half-wavelength, so a few pilots can lead the rest."""
        if (count := len(half_wavelengths)) < 2 * _NEIGHBOURS:
            return None
        pilots, near = np.empty(0), []
        for curve in filter(
            len, (half_wavelengths[: count - held], half_wavelengths[count - held :])
        ):
            own = _pilots(curve)
            near.append(len(pilots) + _near(own, curve))
            pilots = np.append(pilots, own)
        if 2 * len(pilots) > count:
            return None
        modes = self.pencil.rough_modes(*self.weights(pilots, held and len(own)))
        weights = self.weights(half_wavelengths, held)
        return self.pencil.guess(*weights, modes, np.concatenate(near), _PILOT_MARGIN)

    def guess_from(self, known: Known, half_wavelengths: Array) -> Guess | None:
        """Between `known` modes that lie close together, the guess is nearly always the answer."""
        lengths, modes = known
        inside = (lengths[0] <= half_wavelengths) & (half_wavelengths <= lengths[-1])
        if not len(inside) or not inside.all():
            return None
        near = modes[_near(lengths, half_wavelengths)]
        return self.pencil.close_guess(*self.weights(half_wavelengths), near)


def _rigid_for(model: StripModel, with_holds: Terms | None, k_weights: Array) -> Rigid | None:
    if (rigid := model.rigid_for(k_weights)) and with_holds is not None:
        holding = with_holds.times(rigid.motions)[-1:]
        return rigid._replace(forces=np.concatenate([rigid.forces, holding]))
    return rigid


def _pilots(lengths: Array) -> Array:
    low, high = np.log([lengths.min(), lengths.max()])
    closest, widest = _PILOT_SPACINGS  # Closer pilots pay only if each leads many.
    spacing = min(max(_NEIGHBOURS * (high - low) / len(lengths), closest), widest)
    count = max(_NEIGHBOURS, 1 + int(np.ceil((high - low) / spacing)))
    return np.asarray(np.exp(low + (high - low) / (count - 1) * np.arange(count)))


def _near(known: Array, lengths: Array) -> Array:
    """For each of `lengths`, the places of those `known` that lie about it."""
    count = min(_NEIGHBOURS, len(known))
    first = np.searchsorted(known[count // 2 : len(known) - count + count // 2], lengths)
    return np.asarray(first[:, None] + np.arange(count))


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
