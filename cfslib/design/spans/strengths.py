"""A span's strengths in bending and in compression: the Direct Strength Method, with the overall
buckling load of its beam elements.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from cfslib.buckling.beams.model import TWIST, BeamModel, U, V
from cfslib.buckling.beams.response import Response
from cfslib.buckling.critical import critical
from cfslib.buckling.mode import Critical, Mode
from cfslib.buckling.overall import overall_mode, strip_ratio
from cfslib.design.codes import aisi_s100 as aisi
from cfslib.design.dsm.limits import outside_limits
from cfslib.design.dsm.pure_strengths import Strength, beam, column
from cfslib.design.working import Working
from cfslib.design.working.terms import Term, named
from cfslib.loads import Load
from cfslib.member import Member
from cfslib.span import AxialLoad, Span

UNIT_FORCE = Load(P=1.0)
FREE_FLANGE = "free flange"


class Available(NamedTuple):
    """A design strength, and the working that led to it."""

    value: Term
    governs: str
    working: Working


@lru_cache(maxsize=256)
def _modes(member: Member, unit: Load) -> tuple[Critical, float]:
    """Local and distortional modes, and the share of a beam's overall load that strips leave."""
    if not member.restraints:
        found, rigid = critical(member, unit), overall_mode(member, unit)
        share = found.overall.factor / rigid.factor if found.overall and rigid else 1.0
        return replace(found, overall=None), share
    braced = replace(member, Kx=0, Ky=0, Kt=0)
    # Screws are too far apart to hold a local buckle. A sprung mode that lies below the bare
    # section's distortional one is the free flange's sway, which is checked as overall buckling.
    bare, sprung = critical(replace(braced, restraints=()), unit), critical(braced, unit)
    modes = filter(None, (bare.distortional, bare.distortional and sprung.distortional))
    distortional = max(modes, key=lambda mode: mode.factor, default=None)
    return Critical(bare.local, distortional, None), strip_ratio(member, unit)


def moment_name(sign: int) -> str:
    return "sagging" if sign > 0 else "hogging"


@dataclass(frozen=True, eq=False)
class Strengths:
    """What does not depend on the load combination is found once."""

    span: Span
    format: str

    @cached_property
    def model(self) -> BeamModel:
        return BeamModel(self.span)

    @cached_property
    def member(self) -> Member:
        """Its longest unbraced length, for the finite strips."""
        s = self.span
        return Member(s.section, s.steel, s.unbraced_length, restraints=s.restraints, holes=s.holes)

    @cached_property
    def _bare(self) -> "Strengths":
        return Strengths(replace(self.span, sheathing=None), self.format)

    @cached_property
    def _limits(self) -> dict[bool, list[str]]:
        return {bent: outside_limits(self.member, Load(1, bent * 1.0)) for bent in (False, True)}

    def factor(self, w: Working, usual: Mapping[str, float], *, bent: bool = True) -> Term:
        """φ or 1/Ω: the `usual` one, or that of A1.2(c) outside the method's limits."""
        if broken := self._limits[bent]:
            w.warn(
                *broken, "Outside those limits, design strengths use the lower factors of A1.2(c)."
            )
            usual = {name: min(phi, aisi.RATIONAL_ANALYSIS[name]) for name, phi in usual.items()}
        return named("1/Ω" if self.format == "ASD" else "φ", usual.get(self.format, 1.0))

    def unit(self, response: Response, sign: int) -> Load:
        """A unit moment. A Z's is restrained if sheathing and braces do most of that."""
        p = self.span.section.properties
        peak = np.unravel_index(np.argmax(np.abs(response.moment)), response.moment.shape)
        Mx, My = response.moments[V][peak], response.moments[U][peak]
        return Load(Mx=sign, restrained=bool(p.Ixy and Mx and My / Mx * p.Ixx / p.Ixy > 0.5))

    def sectional(self, unit: Load) -> Critical:
        return _modes(self.member, unit)[0]

    def is_free(self, sign: int) -> bool:
        """Whether this moment compresses a bare flange while the other is sheathed."""
        held = {sheet.flange for sheet in self.span.sheets if sheet.kx or sheet.kphi}
        return held == {"bottom" if sign > 0 else "top"}

    def _overall(self, unit: Load, elastic: float) -> Mode | None:
        """The `elastic` load or moment of the beam elements, as a mode under `unit`."""
        if np.isinf(elastic):
            return None
        share, how = _modes(self.member, unit)[1], "overall buckling of the span, by beam elements"
        if share < 0.995:
            how += f", less {1 - share:.0%} that finite strips show the walls' bending to cost"
        shape = None  # The span's own mode is drawn from its beam elements.
        return Mode("overall", share * elastic, 0.0, how, shape)  # type: ignore[arg-type]

    def _beam(self, w: Working, unit: Load, modes: Critical, reserve: bool = True) -> Strength:
        first = len(w.steps)
        found = beam(w, self.member, "x", unit, modes, reserve=reserve, as_published=False)
        w.heading = f"Bending strength, {moment_name(int(unit.Mx))}"
        w.steps[first:] = [replace(step, heading=w.heading) for step in w.steps[first:]]
        return found

    def bending(self, response: Response, sign: int) -> Available:
        """Ma, under a `response` with no axial force."""
        w, unit = Working(), self.unit(response, sign)
        overall = self._overall(unit, response.buckling * np.abs(response.moment).max())
        if overall and self.is_free(sign):
            held = self._free_flange(unit, overall)
            bare = self._bare.bending(Response(self._bare.model, response.loads), sign)
            if held.value.value >= bare.value.value:
                return held
            bare.working.assume(
                "Sheathing on the tension flange adds nothing here, and is left out."
            )
            return bare
        Mn, governs = self._beam(w, unit, replace(self.sectional(unit), overall=overall))
        Ma = w.step("M_a", self.factor(w, aisi.FLEXURE) * Mn, "moment", "Available strength", "F1")
        return Available(Ma, governs, w)

    def _free_flange(self, unit: Load, overall: Mode) -> Available:
        """The flange is a strut on an elastic foundation, as in EN 1993-1-3 10.1.4.

        So the column curve reduces what local and distortional buckling leave. The beam curve of
        F2 overestimates tests of such members by half.
        """
        w = Working()
        braced = self._beam(w, unit, self.sectional(unit), reserve=False).value
        My = named("M_y", next(step.value for step in w.steps if step.symbol == "M_y"), "moment")
        w.heading = f"The free flange, {moment_name(int(unit.Mx))}"
        Mcre = w.step("M_cre", overall.factor, "moment", f"Elastic {overall.how}", "Appendix 2")
        slenderness = w.step(
            "λ_f", aisi.slenderness(My, Mcre), "", "Slenderness of the free flange"
        )
        chi = w.step("χ", aisi.column_curve(slenderness), "", "It buckles as a strut", "E2")
        Mn = w.step("M_nf", chi * braced, "moment", "Nominal strength", "after EN 1993-1-3 10.1.4")
        Ma = self.factor(w, aisi.RATIONAL_ANALYSIS) * Mn
        w.assume(
            "Where the sheathed flange is in tension, the other is checked as a strut on the "
            "sheathing's springs. That is a rational analysis (A1.2), not a clause of the code."
        )
        return Available(
            w.step("M_a", Ma, "moment", "Available strength", "A1.2(c)"), FREE_FLANGE, w
        )

    @cached_property
    def _local(self) -> dict[tuple[Load, bool], float]:
        return {}

    def local_moment(self, unit: Load, *, reserve: bool = True) -> float:
        """Mnlo: the nominal strength with local buckling alone."""
        if (unit, reserve) not in self._local:
            modes = replace(self.sectional(unit), distortional=None)
            self._local[unit, reserve] = self._beam(Working(), unit, modes, reserve).value.value
        return self._local[unit, reserve]

    @cached_property
    def compression(self) -> Available:
        w, elastic = Working(), Response(self.model, [AxialLoad(1.0)]).buckling
        modes = replace(self.sectional(UNIT_FORCE), overall=self._overall(UNIT_FORCE, elastic))
        Pn, governs = column(w, self.member, modes)
        Pa = self.factor(w, aisi.COMPRESSION, bent=False) * Pn
        return Available(w.step("P_a", Pa, "force", "Available strength", "E1"), governs, w)

    @cached_property
    def _euler(self) -> dict[bool, float]:
        return {}

    def euler_load(self, unit: Load) -> float:
        """For flexure in the plane of bending; a Z that is not restrained also bows sideways."""
        planar = unit.restrained or not self.span.section.properties.Ixy
        if planar not in self._euler:
            model = replace(self.model, held=(U, TWIST) if planar else (TWIST,))
            self._euler[planar] = Response(model, [AxialLoad(1.0)]).buckling
        return self._euler[planar]
