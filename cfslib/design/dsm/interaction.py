"""AISI S100-16 H1: combine the strengths under single actions, along a load's ray."""

import math
from collections.abc import Mapping, Sequence
from functools import reduce
from operator import add

from cfslib.design.codes import aisi_s100 as aisi
from cfslib.design.dsm.components import Component
from cfslib.design.dsm.pure_strengths import Strength, peak_stresses
from cfslib.design.dsm.second_order import Amplification
from cfslib.design.method import Result
from cfslib.design.ray import solve_ray
from cfslib.design.working import Working
from cfslib.design.working.terms import Real, Term, minimum, named
from cfslib.member import Member
from cfslib.sections.holes import net_section

Factors = Mapping[str, Mapping[str, float]]  # for "P" and for "M", the factor in each format
USUAL: Factors = {"P": aisi.COMPRESSION, "M": aisi.FLEXURE}
RATIONAL: Factors = {"P": aisi.RATIONAL_ANALYSIS, "M": aisi.RATIONAL_ANALYSIS}


def interaction_sum(ratios: Sequence[Real], exponent: Real | None = None) -> Real:
    """Eq H1.2-1 or, with an exponent, Eq 9 of Hasanali et al. (2023)."""
    return reduce(add, ratios if exponent is None else [ratio**exponent for ratio in ratios])


def with_compression(
    w: Working,
    P: float,
    parts: Mapping[str, Component],
    strengths: Mapping[str, Strength],
    amplification: Amplification,
    factors: Factors,
    exponent: Term | None = None,
    clause: str = "H1.2",
) -> Result:
    """`strengths` has an entry for each of the moment's `parts`, and "P" for a force."""
    actions = {"P": P} | {axis: part.size for axis, part in parts.items()}
    power = exponent.value if exponent is not None else None

    used = {key: actions[key] / strength.value.value for key, strength in strengths.items()}

    def ratios(factor: float, phi_P: float, phi_M: float, level: float) -> list[float]:
        force = level * factor * P
        return [
            factor * share * (1 / phi_P if key == "P" else amplification.factor(key, force) / phi_M)
            for key, share in used.items()
        ]

    def solve(phi_P: float, phi_M: float, level: float) -> float:
        alone = min(strength.value.value / actions[key] for key, strength in strengths.items())
        return solve_ray(
            lambda factor: interaction_sum(ratios(factor, phi_P, phi_M, level), power),
            min(alone, amplification.limit(level * P)),
        )

    factor = solve(1, 1, 1)
    if len(strengths) > 1:
        force = _record_axial(w, P, factor)
        terms = [force / strengths["P"].value] if "P" in strengths else []
        for axis, moment in _record_moments(w, parts, factor).items():
            terms.append(amplification.record(w, axis, force, moment) / strengths[axis].value)
        w.step("U", interaction_sum(terms, exponent), "", "The interaction is exhausted", clause)
    shares = dict(zip(used, ratios(factor * (1 - 1e-12), 1, 1, 1), strict=True))
    available = {
        name: solve(factors["P"][name], factors["M"][name], level)
        for name, level in aisi.LOAD_LEVEL.items()
    }
    return Result.of(w, factor, strengths[max(shares, key=shares.__getitem__)].governs, available)


def with_tension(
    w: Working,
    member: Member,
    P: float,
    parts: Mapping[str, Component],
    strengths: Mapping[str, Strength],
    factors: Factors,
) -> Result:
    """H1.1: the tension adds to yielding on one side and relieves buckling on the other."""
    w.heading = "Tensile strength"
    steel, A = member.steel, named("A", member.section.properties.A, "area")
    fy = named("f_y", steel.fy, "stress")
    Tn = w.step("T_n", A * fy, "force", "Yielding of the gross section", "D2")
    net, rupture = net_section(member.section, member.holes), math.inf
    if member.holes:
        if steel.fu is None:
            w.warn("No tensile strength fu is given, so rupture at a hole (D3) is checked on fy.")
        An = w.step("A_net", net.properties.A, "area", "Area at a hole")
        fu = named("f_u", steel.fu or steel.fy, "stress")
        Tnu = w.step("T_nu", An * fu, "force", "Rupture at a hole", "D3")
        Tn, rupture = w.step("T_n", minimum(Tn, Tnu), "force", "The lesser", "D1"), Tnu.value
    elif steel.fu is None:
        w.warn("No tensile strength fu is given, so rupture (D3) is not checked.")
    else:
        fu = named("f_u", steel.fu, "stress")
        rupture = w.step("T_nu", A * fu, "force", "Rupture, with no holes", "D3").value
    yielding = {}
    for axis, (unit, _) in parts.items():
        Sft = named("S_ft", 1 / peak_stresses(net, unit)[1], "modulus")
        yielding[axis] = w.step(f"M_n{axis}t", Sft * fy, "moment", "Yield in tension", "H1.1")
    buckling = {axis: strength.value for axis, strength in strengths.items()}

    def checks(T: Real, M: Mapping[str, Real], Ta: Real, plain: bool) -> list[Real]:
        def bending(capacities: Mapping[str, Term]) -> list[Real]:
            return [M[a] / (capacities[a].value if plain else capacities[a]) for a in M]

        stretched = interaction_sum([*bending(yielding), T / Ta])
        return [stretched, interaction_sum(bending(buckling)) - T / Ta] if M else [stretched]

    def usage(Ta: float, phi_M: float) -> list[float]:
        M = {axis: part.size / phi_M for axis, part in parts.items()}
        return [float(side) for side in checks(-P, M, Ta, plain=True)]

    used = usage(Tn.value, 1)
    factor = 1 / max(used)
    T = _record_axial(w, P, factor)
    sides = checks(T, _record_moments(w, parts, factor), Tn, plain=False)
    for symbol, name, side in zip(("U_t", "U_c"), ("Tension", "Compression"), sides, strict=False):
        w.step(symbol, side, "", f"{name} side", "H1.1")
    available = {}
    for name, phi in aisi.TENSILE_YIELD.items():
        Ta = min(phi * steel.fy * A.value, aisi.TENSILE_RUPTURE[name] * rupture)
        available[name] = float(1 / max(usage(Ta, factors["M"][name])))
    governs = "rupture" if rupture < steel.fy * A.value else "yield"
    if used[-1] > used[0]:
        axis = max(buckling, key=lambda axis: parts[axis].size / buckling[axis].value)
        governs = strengths[axis].governs
    return Result.of(w, factor, governs, available)


def _record_axial(w: Working, P: float, factor: float) -> Term:
    w.heading = "Combined actions, at the strength"
    symbol = "P" if P >= 0 else "T"
    if not P:
        return named(symbol, 0.0, "force")
    return w.step(symbol, factor * abs(P), "force", "Axial force on the load's ray")


def _record_moments(w: Working, parts: Mapping[str, Component], factor: float) -> dict[str, Term]:
    description = "First-order moment on the load's ray"
    return {
        axis: w.step(f"M_{axis},1st", factor * part.size, "moment", description)
        for axis, part in parts.items()
    }
