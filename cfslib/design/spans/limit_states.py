"""How much of each limit state one load combination uses, at every station along a span.

A utilisation is 1 over the factor on the loads at which the limit is reached, so it is in
proportion to them even where the check is of second order.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, lru_cache, partial

import numpy as np
from scipy.optimize import brentq

from cfslib.buckling.beams.response import Response
from cfslib.design.codes import aisi_s100 as aisi
from cfslib.design.codes import aisi_s100_webs as webs
from cfslib.design.dsm.pure_strengths import peak_stresses
from cfslib.design.method import Result
from cfslib.design.spans.strengths import Available, Strengths
from cfslib.design.working import Working
from cfslib.design.working.terms import Term, named
from cfslib.loads import Load
from cfslib.sections.centreline import Array
from cfslib.sections.holes import net_section
from cfslib.sections.properties import sectorial
from cfslib.sections.section import Section
from cfslib.sections.web import find_web
from cfslib.span import AxialLoad, EndMoments, SpanLoad

_BUCKLED = 1e3  # a utilisation that stands for no equilibrium, in a search
_SLIGHT = 1e-3  # of the bending stress: less than this is no torsion


@dataclass(frozen=True, eq=False)
class Usage:
    """A limit state's utilisation `along` the member, and the working at its worst station."""

    name: str
    along: Array = field(repr=False)
    working: Working = field(repr=False)
    mode: str = ""

    @cached_property
    def peak(self) -> float:
        return float(self.along.max())


def continued(heading: str, *earlier: Working | Result) -> Working:
    """A working that starts with all that is in `earlier` ones."""
    w = Working()
    for each in earlier:
        w.steps += each.steps
        w.warn(*each.warnings)
        w.assume(*each.assumptions)
    w.heading = heading
    return w


def design_value(result: Result, format: str) -> float:
    return result.available.get(format, result.factor)


def _failure(utilisation: Callable[[float], float]) -> float:
    """The factor on the loads at which they reach a limit. `utilisation` is per unit of it."""
    high = 1 / utilisation(0.0)
    while high * utilisation(high) < 1:
        high *= 1.5
    return float(
        brentq(lambda f: f * utilisation(f) - 1, 0, high * (1 + 1e-9), rtol=1e-6, xtol=1e-300)
    )


@dataclass(frozen=True, eq=False)
class Loaded:
    """The span under one combination. Arrays have a value for each station."""

    strengths: Strengths
    loads: tuple[SpanLoad, ...]

    @cached_property
    def response(self) -> Response:
        return Response(self.strengths.model, self.loads)

    @cached_property
    def _bent(self) -> Response:
        """With the moments of any axial loads, but not their force."""
        if not any(isinstance(load, AxialLoad) for load in self.loads):
            return self.response
        arm = self.strengths.span.eccentricity
        loads = [
            EndMoments(*[load.P * arm(load)] * 2) if isinstance(load, AxialLoad) else load
            for load in self.loads
        ]
        return Response(self.strengths.model, loads)

    @cached_property
    def z(self) -> Array:
        return self.strengths.model.stations.ravel()

    @cached_property
    def moment(self) -> Array:
        return self.response.moment.ravel()

    @cached_property
    def shear(self) -> Array:
        return self.response.shear.ravel()

    @cached_property
    def units(self) -> dict[int, Load]:
        """A unit moment for each sense in which it bends."""
        least = 1e-6 * np.abs(self.moment).max()
        signs = (sign for sign in (1, -1) if (sign * self.moment).max() > least)
        return {sign: self.strengths.unit(self.response, sign) for sign in signs}

    def by_sign(self, value: Callable[[Load], float]) -> Array:
        """`value` for the sense of each station's moment."""
        values = [value(unit) for unit in self.units.values()]
        return np.where(self.moment >= 0, values[0], values[-1])

    @cached_property
    def available(self) -> dict[int, Available]:
        """The bending strength in each sense."""
        return {sign: self.strengths.bending(self._bent, sign) for sign in self.units}

    @cached_property
    def _Ma(self) -> Array:
        return self.by_sign(lambda unit: self.available[int(unit.Mx)].value.value)

    @cached_property
    def Mnlo(self) -> Array:
        return self.by_sign(self.strengths.local_moment)

    def at(self, w: Working, index: int) -> Term:
        """Record where a station is, and its moment."""
        w.step("z", self.z[index], "length", "The worst place, from the left end")
        return w.step("M", abs(self.moment[index]), "moment", "Moment there")

    def bending(self) -> Iterator[Usage]:
        if not self.units:
            return
        along = np.abs(self.moment) / self._Ma
        worst = int(np.argmax(along))
        Ma, mode, found = self.available[1 if self.moment[worst] > 0 else -1]
        w = continued("Bending", found)
        w.step("U", self.at(w, worst) / Ma, "", "Utilisation", "F1")
        yield Usage("bending", along, w, mode)

    def axial(self) -> Iterator[Usage]:
        if self.response.P < 0:
            yield self._tension()
        elif self.response.P:
            yield self._compression()

    def _compression(self) -> Usage:
        P, (Pa, mode, found) = self.response.P, self.strengths.compression
        if not self.units:
            w = continued("Compression", found)
            U = w.step("U", w.step("P", P, "force", "Axial force") / Pa, "", "Utilisation", "E1")
            return Usage("axial force", np.full(len(self.z), U.value), w, mode)
        bent = np.abs(self.moment) / self._Ma
        worst, level = int(np.argmax(bent)), aisi.LOAD_LEVEL.get(self.strengths.format, 1.0)
        Pe = self.strengths.euler_load(next(iter(self.units.values())))

        def along(factor: float) -> Array:
            left = max(1 - level * factor * P / Pe, 1 / _BUCKLED**3)
            return np.asarray(P / Pa.value + bent / left)

        factor = _failure(lambda factor: float(along(factor)[worst]))
        w = continued("Compression with bending", found)
        M, force = self.at(w, worst), w.step("P", P, "force", "Axial force")
        Ma = w.step("M_a", self._Ma[worst], "moment", "Available bending strength there")
        euler = w.step("P_e", Pe, "force", "Flexure in the plane of bending, by beam elements")
        times = w.step("f", factor, "", "The factor on the loads that exhausts the interaction")
        B1 = aisi.amplifier(named("α", level) * times * force, euler, 1.0)
        B1 = w.step("B_1", B1, "", "Moment amplifier, at that load", "C1.2.1.1")
        w.step("U", force / Pa + B1 * M / Ma, "", "Utilisation", "H1.2")
        return Usage("axial force with bending", along(factor), w, mode)

    def _tension(self) -> Usage:
        strengths, w = self.strengths, continued("Tension")
        span, format = strengths.span, strengths.format
        net, steel = net_section(span.section, span.holes), span.steel
        fy, fu = named("f_y", steel.fy, "stress"), named("f_u", steel.fu or steel.fy, "stress")
        A, An = (
            named("A", span.section.properties.A, "area"),
            named("A_net", net.properties.A, "area"),
        )
        Ta = aisi.TENSILE_YIELD.get(format, 1.0) * A * fy
        Ta = min(Ta, aisi.TENSILE_RUPTURE.get(format, 1.0) * An * fu, key=float)
        if steel.fu is None:
            w.warn("No tensile strength fu is given, so rupture (D3) is checked on fy.")
        Ta = w.step("T_a", Ta, "force", "The lesser of yield and rupture", "D2, D3")
        T = w.step("T", -self.response.P, "force", "Axial tension")
        if not self.units:
            U = w.step("U", T / Ta, "", "Utilisation", "D1")
            return Usage("axial force", np.full(len(self.z), U.value), w)
        phi = strengths.factor(w, aisi.FLEXURE).value
        Mat = self.by_sign(lambda unit: phi * steel.fy / peak_stresses(net, unit)[1])
        along = T.value / Ta.value + np.abs(self.moment) / Mat
        M = self.at(w, worst := int(np.argmax(along)))
        yielding = w.step("M_at", Mat[worst], "moment", "Available moment, by yield in tension")
        w.step("U", T / Ta + M / yielding, "", "Utilisation", "H1.1")
        return Usage("axial force with bending", along, w)

    def in_shear(self, web: Result) -> Iterator[Usage]:
        V = np.abs(self.shear)
        if not self.units or V.max() * self.z[-1] < 1e-6 * np.abs(self.moment).max():
            return
        Va, worst = design_value(web, self.strengths.format), int(np.argmax(V))
        w = continued("Shear", web)
        available = w.step("V_a", Va, "force", "Available strength", "G2")
        w.step("z", self.z[worst], "length", "The worst place, from the left end")
        w.step("U", w.step("V", V[worst], "force", "Shear there") / available, "", "Utilisation")
        yield Usage("shear", V / Va, w)

        w = continued("Bending with shear")
        phi = self.strengths.factor(w, aisi.FLEXURE)
        along = np.asarray(webs.shear_with_bending(self.moment, phi.value * self.Mnlo, V, Va))
        M = self.at(w, worst := int(np.argmax(along)))
        shear = w.step("V", V[worst], "force", "Shear there")
        Malo = phi * named("M_nlo", self.Mnlo[worst], "moment")
        Malo = w.step("M_alo", Malo, "moment", "Available moment, with local buckling alone", "F3")
        w.step("U", webs.shear_with_bending(M, Malo, shear, available), "", "Utilisation", "H2")
        yield Usage("bending with shear", along, w)

    def torsion(self, second_order: bool) -> Iterator[Usage]:
        """H4, on the stresses of warping and of sideways bending."""
        if not self.units:
            return
        strengths, w = self.strengths, continued("Bending with torsion")
        section = strengths.span.section
        fields, bonus = _stress_fields(section, strengths.span.steel.E)
        unit = next(iter(self.units.values()))
        per_moment = unit.stress(section, section.outline.points) * unit.Mx
        per_moment *= section.properties.Ixx / strengths.model.properties.Ixx
        bending, extreme = np.outer(per_moment, self.moment), np.abs(per_moment).max()
        level = aisi.LOAD_LEVEL.get(strengths.format, 1.0) * second_order

        def stresses(factor: float) -> Array | None:
            curvatures = self.response.curvatures(level * factor)
            return None if curvatures is None else fields @ curvatures.reshape(3, -1)

        first = fields @ self.response.first_curvatures.reshape(3, -1)
        twists = np.abs(first - bending).max() > _SLIGHT * np.abs(bending).max()
        if not (twists or (section.properties.Ixy and second_order)):
            return
        phi = strengths.factor(w, aisi.FLEXURE)
        Mnlo = self.by_sign(partial(strengths.local_moment, reserve=False))

        def along(total: Array) -> Array:
            moments = np.maximum(
                (np.abs(total) / bonus[:, None]).max(axis=0) / extreme, abs(self.moment)
            )
            return np.asarray(moments / (phi.value * Mnlo))

        def peak(factor: float) -> float:
            total = stresses(factor)
            return _BUCKLED / factor if total is None else float(along(total).max())

        total = stresses(_failure(peak) * (1 - 1e-5))
        assert total is not None
        used = along(total)
        worst = int(np.argmax(used))
        point = int(np.argmax(np.abs(total[:, worst]) / bonus))
        M, sense = self.at(w, worst), np.sign(total[point, worst])
        most = w.step("f_max", extreme * M.value, "stress", "Greatest bending stress there")
        fb = w.step(
            "f_b", sense * bending[point, worst], "stress", "Bending, where the sum is greatest"
        )
        grown = ", as they have grown at the failure load" * second_order
        ft = abs(total[point, worst]) - fb.value
        ft = w.step("f_t", ft, "stress", f"Warping and sideways bending{grown}")
        Malo = phi * named("M_nlo", Mnlo[worst], "moment")
        Malo = w.step("M_alo", Malo, "moment", "Available moment, with local buckling alone", "F3")
        R = aisi.torsion_reduction(most, fb, ft, float(bonus[point]))
        R = w.step("R", R, "", "Reduction for torsion", "H4")
        w.step("U", M / (R * Malo) if R.value > 1e-9 else used[worst], "", "Utilisation", "H4")
        yield Usage("torsion", used, w)

    def deflection(self, limit: float, name: str) -> tuple[Array, Usage]:
        """Downward, on the least effective stiffness anywhere; and its share of span/`limit`."""
        strengths, w = self.strengths, continued(name.capitalize())
        model, span = strengths.model, strengths.span
        options = [(self._effective(unit), unit) for unit in self.units.values()]
        ratio = 1.0
        if options:
            ratio = self._effective(min(options, key=lambda pair: pair[0])[1], w)
        sag = -model.along(self.response.freedoms)[1].ravel() / ratio
        lengths = np.array(span.lengths)
        lengths[-1] *= 1 + span.cantilever
        bays = np.searchsorted(span.joints, model.stations.mean(axis=1)) - 1
        spans = np.repeat(lengths[bays], model.stations.shape[1])
        along = np.abs(sag) * limit / spans
        worst = int(np.argmax(along))
        w.step("z", self.z[worst], "length", "The worst place, from the left end")
        delta = w.step("δ", abs(sag[worst]), "length", "Deflection there, on Ieff")
        L = w.step("L", spans[worst], "length", "The span, or twice a cantilever")
        if limit:
            w.step("U", delta / (L / limit), "", "Utilisation")
        return sag, Usage(name, along, w)

    def _effective(self, unit: Load, w: Working | None = None) -> float:
        """Ieff/Ig, by L2."""
        w, modes = w or Working(), self.strengths.sectional(unit)
        M = w.step("M", (unit.Mx * self.moment).max(), "moment", "Greatest service moment")
        Md = M.value
        for mode, curve in (
            (modes.local, aisi.LOCAL),
            (modes.distortional, aisi.BEAM_DISTORTIONAL),
        ):
            if mode:
                slenderness = aisi.slenderness(M.value, mode.factor)
                Md = min(Md, M.value * float(aisi.winter_curve(slenderness, **curve._asdict())))
        reduced = w.step("M_d", Md, "moment", "The strength, with M in the place of My", "L2")
        Ig = named("I_g", self.strengths.model.properties.Ixx, "inertia")
        Ieff = aisi.effective_inertia(Ig, reduced, M)
        return w.step("I_eff", Ieff, "inertia", "Effective second moment", "L2").value / Ig.value


@lru_cache(maxsize=16)
def _stress_fields(section: Section, E: float) -> tuple[Array, Array]:
    """The stress at each point of the outline under a unit of each curvature, and H4's bonus."""
    line, p, web = section.outline, section.properties, find_web(section)
    assert web
    fields = np.column_stack([line.points - p.centroid, sectorial(line, p.shear_centre)])
    gaps = np.hypot(*(line.points[:, None] - [web.flat.start, web.flat.end]).T).min(axis=0)
    lipped_c = web.kind == "channel" and web.lips == 2 and not web.is_hat
    return E * fields, np.where(lipped_c & (gaps < web.R + web.t), 1.15, 1.0)
