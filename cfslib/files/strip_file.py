"""A finite strip model as a file holds it, in the file's own units, and its buckling curve."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from cfslib.buckling.member_analysis import MemberProblem
from cfslib.buckling.strips.matrices import strip_matrices
from cfslib.buckling.strips.mesh import mesh_section
from cfslib.buckling.strips.model import Loaded, StripModel
from cfslib.buckling.strips.shape import BuckledShape
from cfslib.buckling.strips.waves import Waves
from cfslib.loads import Load
from cfslib.parallel import Progress
from cfslib.sections.centreline import Array, Centreline
from cfslib.sections.section import Section
from cfslib.sections.walk import walk
from cfslib.units import UNITS, System


class _SimpleClamped(Waves):
    """CUFSM's S-C series: sin (m+1)θ + (m+1)/m · sin mθ."""

    @cached_property
    def _harmonics(self) -> tuple[Array, Array]:
        m = np.array(self.terms)[:, None]
        j = np.unique([m, m + 1])
        return j * np.pi / self.length, (j == m + 1) + (m + 1) / m * (j == m)


class _ClampedGuided(Waves):
    """CUFSM's C-G series: sin (m−½)θ · sin θ/2. YY' is zero at both ends, as our matrices need."""

    @cached_property
    def _harmonics(self) -> tuple[Array, Array]:
        m = np.array(self.terms)[:, None]
        j = np.unique([m - 1, m])
        return j * np.pi / self.length, 0.5 * (j == m - 1) - 0.5 * (j == m)


# Each series, and the ends by which `Waves` knows sines from cosines.
SERIES: dict[str, tuple[type[Waves], str]] = {
    "S-S": (Waves, "pinned"),
    "C-C": (Waves, "fixed"),
    "S-C": (_SimpleClamped, "fixed-pinned"),
    "C-G": (_ClampedGuided, "fixed"),
}


@dataclass(frozen=True, eq=False)
class _OwnShear(StripModel):
    """With a shear modulus that need not be E/2(1 + ν)."""

    G: float = 0.0

    def strip_stiffness(self) -> list[Array]:
        K0, K2, K4 = super().strip_stiffness()
        # With ν = 0, K2 holds the terms in shear alone, and its G is E/2.
        shear = strip_matrices(self.line).stiffness(2.0, 0.0)[1]
        return [K0, K2 + (self.G - self.E / (2 * (1 + self.nu))) * shear, K4]


@dataclass(frozen=True, eq=False)
class StripFile:
    """A finite strip model as CUFSM keeps it, in the units of its file. `StripFile.of(section, E,
    nu, load)` makes one, and `factors()` solves it at its `lengths`.

    A freedom is numbered 4·node + 0 to 3, for x, y, along the member, and rotation.

    >>> model = files.StripFile.of(cfs.stud("600S162-54"), 203_000, 0.3, cfs.Load(P=1000))
    >>> model.factors().shape == model.lengths.shape
    True
    """

    line: Centreline
    E: float
    nu: float
    stress: Array
    lengths: Array
    terms: tuple[tuple[int, ...], ...]  # for each length
    ends: str = "S-S"
    held: tuple[int, ...] = ()
    ties: tuple[tuple[int, int, float], ...] = ()  # a freedom is the sum of factors times others
    springs: Mapping[int, float] = field(default_factory=dict)
    saved: Array | None = None  # the curve that came with it: (length, factor) rows
    notes: tuple[str, ...] = ()
    G: float | None = None  # if it is not E/2(1 + ν)

    @classmethod
    def of(
        cls, section: Section, E: float, nu: float, load: Load, units: System = "SI"
    ) -> "StripFile":
        """Our own mesh of a section, in N, mm and MPa, or in kip, inch and ksi."""
        line = mesh_section(section).line
        length, stress = UNITS[units]["length"].size, UNITS[units]["stress"].size
        stresses = load.stress(section, line.points) / stress
        line = Centreline(line.points / length, line.ends, line.t / length)
        lengths = usual_lengths(line)
        return cls(line, E / stress, nu, stresses, lengths, ((1,),) * len(lengths))

    @property
    def is_signature(self) -> bool:
        """Whether each length is that of one half-wave, and not of a member."""
        return self.ends == "S-S" and all(terms == (1,) for terms in self.terms)

    @property
    def summary(self) -> str:
        """What was understood, in a sentence."""
        line = self.line
        width, depth = np.ptp(line.points, axis=0)
        t = " to ".join(dict.fromkeys(f"{t:.4g}" for t in (line.t.min(), line.t.max())))
        return (
            f"{len(line.points)} nodes and {len(line.t)} strips, {depth:.4g} deep, {width:.4g} "
            f"wide and {t} thick; E = {self.E:g}; {self.ends} ends; held freedoms: "
            f"{len(self.held)}, springs: {len(self.springs)}, constraints: {len(self.ties)}"
        )

    @cached_property
    def work(self) -> int:
        """Nodes times the width of the matrices' band in nodes: the memory of one term."""
        count = len(self.line.points)
        pairs = np.array([*self.line.ends, *((a // 4, b // 4) for a, b, _ in self.ties)])
        width = np.ptp(np.argsort(walk(pairs, count).order)[pairs], axis=1).max()
        return int(count * (width + self.line.walk.pieces - 1))  # Each piece adds a border.

    @cached_property
    def _loaded(self) -> Loaded:
        sums: dict[int, dict[int, float]] = {}
        for own, other, factor in self.ties:
            row = sums.setdefault(own, {own: 1.0})
            row[other] = row.get(other, 0.0) - factor * (own != other)
        constraints = [{freedom: 1.0} for freedom in self.held] + list(sums.values())
        parts = self.line, self.E, self.nu, constraints, self.springs
        model = _OwnShear(*parts, G=self.G) if self.G else StripModel(*parts)
        return Loaded(model, self.stress)

    def _problem(self, index: int) -> MemberProblem:
        series, ends = SERIES[self.ends]
        waves = series(float(self.lengths[index]), ends, self.terms[index])
        return MemberProblem.of(self._loaded.model, self.stress, waves)

    def factors(self, progress: Progress | None = None) -> Array:
        """The lowest buckling factor at each length; infinite where the stress cannot buckle it."""
        count = len(self.lengths)
        step = max(1, 10_000 // self.work) if self.is_signature else 1
        found: list[float] = []
        for start in range(0, count, step):
            if progress and start:
                progress(start / count, f"Length {start + 1} of {count}")
            if self.is_signature:
                found.extend(self._loaded.buckle(self.lengths[start : start + step])[0])
            else:
                found.append(self._problem(start).lowest()[0])
        return np.array(found)

    def shape(self, index: int) -> BuckledShape:
        problem = self._problem(index)
        return problem.shape(problem.lowest()[1])


def usual_lengths(line: Centreline) -> Array:
    return np.geomspace(min(line.size / 20, 5 * line.t.min()), 100 * line.size, 100)


def curve_rows(model: StripFile, factors: Array) -> list[Sequence[object]]:
    header: list[object] = ["half_wavelength" if model.is_signature else "length", "factor"]
    pairs = zip(model.lengths, factors, strict=True)
    return [header, *([float(f"{x:.10g}"), float(f"{y:.8g}")] for x, y in pairs)]
