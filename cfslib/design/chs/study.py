"""A round beam-column by the three codes: their P-M curves, and sweeps of its strength."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from cfslib.design.chs.column import Column
from cfslib.design.codes import aisc_360 as aisc
from cfslib.design.codes import aisi_s100 as aisi
from cfslib.design.codes import en_1993_1_1
from cfslib.design.method import Result
from cfslib.design.registry import cached, compared, options_for, strength
from cfslib.design.working import Working
from cfslib.errors import InputError
from cfslib.loads import Load
from cfslib.member import Member
from cfslib.sections.centreline import Array
from cfslib.sections.tubes import chs

TOPIC = "chs-beam-columns"
WORTHWHILE = 0.25  # a stronger steel pays while 1 % more fy gives this many % more strength

Sweep = tuple[Array, dict[str, Array]]


@dataclass(frozen=True)
class ChsStudy:
    """A unit force at the eccentricity `e`, so each factor is a strength in N."""

    member: Member
    e: float
    method: str = "aisc360"
    psi: float = 1.0
    as_published: bool = False

    def __post_init__(self) -> None:
        self.by(self.method)  # An impossible member is refused at once.

    @property
    def load(self) -> Load:
        return Load.eccentric(1.0, ey=self.e)

    @property
    def result(self) -> Result:
        return self.by(self.method)

    def by(self, code: str, as_published: bool | None = None) -> Result:
        published = self.as_published if as_published is None else as_published
        options = options_for(code, {"psi": self.psi, "as_published": published})
        return strength(self.member, self.load, code, **options)

    @cached_property
    def codes(self) -> list[str]:
        """The methods that can check this tube."""
        return list(dict.fromkeys([*compared(TOPIC, self.member, self.load), self.method]))

    def alone(self, code: str, as_published: bool | None = None) -> tuple[float, float]:
        """The strengths under the force alone and under a moment alone."""
        published = self.as_published if as_published is None else as_published
        return _alone(self.member, code, published)

    def amplified(self, P: Array, M: Array) -> Array:
        """The largest moment along the member, by the elastic amplifier."""
        column = Column.of(Working(), self.member, Load(P=1, Mx=1), True, self.psi)
        Cm = aisc.gradient_factor(self.psi)
        return np.asarray(M * aisi.amplifier(P, column.in_plane.value, Cm))

    def curve(self, code: str, as_published: bool | None = None) -> tuple[Array, Array]:
        """P and the end moment along the code's interaction curve."""
        published = self.as_published if as_published is None else as_published
        return _curve(self.member, code, self.psi, published)

    def over_length(self) -> Sweep:
        longest = max(160 * self.member.section.properties.rx, 1.1 * self.member.length)
        lengths = np.linspace(longest / 40, longest, 28)
        return self._sweep(lengths, lambda length: replace(self.member, length=length))

    def over_wall(self) -> Sweep:
        """D/t varies, and the area stays: the same steel is rolled wider and thinner."""
        A = self.member.section.properties.A

        def rolled(ratio: float) -> Member:
            t = np.sqrt(A / (np.pi * (ratio - 1)))
            return replace(self.member, section=chs(ratio * t, t))

        ratios = np.geomspace(min(8, self.wall), max(130, self.wall), 26)
        return self._sweep(_with_jumps(ratios, self._jumps / self.member.steel.fy), rolled)

    def over_grade(self) -> Sweep:
        steel = self.member.steel
        grades = np.linspace(min(235, steel.fy), max(1200, steel.fy), 21)
        return self._sweep(
            _with_jumps(grades, self._jumps / self.wall),
            lambda fy: replace(self.member, steel=replace(steel, fy=fy, fu=None)),
        )

    @property
    def wall(self) -> float:
        """D/t."""
        return self.member.section.dimensions["D"] / self.member.section.t

    @property
    def _jumps(self) -> Array:
        """The values of fy·D/t at which a code's strength is not continuous."""
        american = np.multiply([aisc.COMPACT, aisc.NONCOMPACT, aisc.SCOPE], self.member.steel.E)
        return np.append(
            american, en_1993_1_1.CLASS_LIMITS[1] / float(en_1993_1_1.wall_slenderness(1, 1))
        )

    def _sweep(self, values: Array, member_at: Callable[[float], Member]) -> Sweep:
        members = [member_at(value) for value in values]
        return values, {code: np.array([self._at(m, code) for m in members]) for code in self.codes}

    def _at(self, member: Member, code: str) -> float:
        try:
            options = options_for(code, {"psi": self.psi, "as_published": self.as_published})
            return strength(member, self.load, code, **options).factor
        except InputError:  # The curve has a gap where its code has no answer.
            return np.nan


def last_paying_grade(grades: Array, strengths: Array) -> float | None:
    """The grade past which more fy never again pays, or None if it pays to the end."""
    steps = np.diff(np.log(grades))
    paying = (np.diff(np.log(strengths)) >= WORTHWHILE * steps) & (steps > 1e-5)
    if paying[-1]:
        return None
    return float(grades[np.flatnonzero(paying)[-1] + 1] if paying.any() else grades[0])


def _with_jumps(values: Array, jumps: Iterable[float]) -> Array:
    """A point on each side of every jump, so that a plot shows it as one."""
    inside = [jump for jump in jumps if values[0] < jump < values[-1]]
    return np.sort(np.append(values, np.outer(inside, [1 - 1e-7, 1 + 1e-7])))


@cached(32)
def _alone(member: Member, code: str, as_published: bool) -> tuple[float, float]:
    Pn, Mn = (
        strength(member, load, code, as_published=as_published).factor
        for load in (Load(P=1), Load(Mx=1))
    )
    return Pn, Mn


@cached(16)
def _curve(member: Member, code: str, psi: float, as_published: bool) -> tuple[Array, Array]:
    (Pn, Mn), share = _alone(member, code, as_published), np.linspace(0, 1, 25)
    P, M = (1 - share) * Pn, share * Mn
    options = options_for(code, {"psi": psi, "as_published": as_published})
    loads = map(Load, P, M)
    factors = [strength(member, load, code, **options).factor for load in loads]
    return P * factors, M * factors
