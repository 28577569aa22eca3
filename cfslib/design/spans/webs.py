"""A web's strength in shear and at a bearing: AISI S100-16 Chapter G."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from cfslib.design import caveats
from cfslib.design.codes import aisi_s100 as aisi
from cfslib.design.codes import aisi_s100_webs as g
from cfslib.design.method import Result
from cfslib.design.working import Working
from cfslib.design.working.terms import Term, named
from cfslib.errors import InputError, not_negative, one_of, positive
from cfslib.member import Member
from cfslib.sections.holes import Holes
from cfslib.sections.web import Web, web_of
from cfslib.units import INCH, number

CLEAR_OF_TWO_FLANGES = 2  # web depths: a hole further off lies outside what cripples
_Limit = tuple[str, float, float]


@dataclass(frozen=True)
class WebStrength(Result):
    """A result whose `factor` and `available` strengths are forces, in N."""


def shear_strength(member: Member) -> WebStrength:
    """The shear that a `member`'s web can carry, in N, by G2.1 and, at its holes, G3.

    The result's `factor` is the nominal strength, and `available` has the design strengths.

    >>> stud = cfs.Member(cfs.stud("600S162-54"), cfs.usual_steel("600S162-54"), length=2400)
    >>> round(cfs.shear_strength(stud).available["ASD"] / units.KIP, 2)
    2.82
    """
    web, w = _web(member, "shear needs"), Working()
    w.heading = "Shear strength"
    h, t = _sizes(w, web)
    steel = member.steel
    E, fy, nu = (
        named("E", steel.E, "stress"),
        named("f_y", steel.fy, "stress"),
        named("ν", steel.nu),
    )
    Vy = w.step("V_y", g.shear_yield(h, t, fy), "force", "Shear at yield", "G2.1")
    Fcr = g.shear_buckling(h, t, E, nu, named("k_v", g.UNSTIFFENED_KV))
    Fcr = w.step("F_cr", Fcr, "stress", "Elastic buckling stress in shear", "G2.3")
    Vcr = w.step("V_cr", h * t * Fcr, "force", "Elastic shear buckling", "G2.3")
    slenderness = w.step("λ_v", aisi.slenderness(Vy, Vcr), "", "Slenderness", "G2.1")
    Vn = g.shear_curve(slenderness, Vy, Vcr)
    governs = "shear yield" if slenderness <= 0.815 else "shear buckling"
    outside = _above([("The web's h/t", web.h / web.t, 300)], "Table B4.1-1")
    if holes := member.holes:
        solid = w.step("V_no", Vn, "force", "Shear strength with no hole", "G2.1")
        c = g.web_beside_hole(h, named("d_h", holes.depth, "length"), holes.circular)
        c = w.step("c", c, "length", "Web beside a hole", "G3")
        qs = w.step("q_s", g.shear_at_hole(c, t), "", "Reduction for a hole", "G3")
        Vn, governs = qs * solid, "shear at a hole" if qs < 1 else governs
        outside += _hole_limits(web, holes, "G3")
        if c.value < 5 * web.t:
            outside.append(f"c/t is {number(c.value / web.t, 2)}, under the limit of 5 (G3).")
    Vn = w.step("V_n", Vn, "force", "Nominal shear strength", "G3" if holes else "G2.1")
    w.assume("The shear acts along the web, which has no transverse stiffeners.")
    if not web.is_plain:
        w.assume("The web is taken as flat: its stiffeners get no credit.")
    return _result(w, member, Vn, governs, g.SHEAR, outside)


def crippling_strength(
    member: Member,
    bearing: float,
    case: str = "end one-flange",
    fastened: bool = True,
    *,
    hole_distance: float | None = None,
) -> WebStrength:
    """The force, in N, that cripples a `member`'s web over a `bearing` of so many mm: G5 and G6.

    `case` is "end" or "interior", then "one-flange" or "two-flange". An end bearing lies within 1.5
    web depths of the end, and two-flange bearings within 1.5 of each other. `fastened` says that
    the flange is fixed to its support. `hole_distance` is the clear distance, in mm, from the
    bearing to a hole: unless given, to the first hole at an end, and nothing at an interior one.

    >>> stud = cfs.Member(cfs.stud("600S162-54"), cfs.usual_steel("600S162-54"), length=2400)
    >>> round(cfs.crippling_strength(stud, bearing=88.9).available["ASD"] / units.KIP, 2)
    0.91
    """
    web, w = _web(member, "web crippling needs"), Working()
    bearing, case = positive("bearing", bearing), one_of("case", case, g.CASES)
    if not isinstance(fastened, bool):
        raise InputError("fastened", f"must be True or False, not {fastened!r:.40}")
    if web.is_hat or not web.is_plain:
        raise InputError(
            "section", "G5 has no rule for this shape: its web must be a flat C's or Z's"
        )
    is_z, lipped = web.kind == "z", web.lips == 2
    row = g.crippling_row(case, is_z=is_z, lipped=lipped, fastened=fastened)
    table = "Table G5-3" if is_z else "Table G5-2"
    w.heading = f"Web crippling, {case}, {'fastened' if fastened and lipped else 'unfastened'}"
    h, t = _sizes(w, web)
    R = w.step("R", web.R, "length", "Inner bend radius")
    N = w.step("N", bearing, "length", "Bearing length")
    if web.t <= row.C_R**2 * web.R or row.C_h**2 * web.h >= web.t:
        raise InputError(
            "section", "its bends are too wide, or its web too thin, for G5's equation"
        )
    terms = zip(
        ("R", "N", "h"),
        ("bend", "bearing", "web's depth"),
        g.crippling_terms(row, t, R, N, h),
        strict=True,
    )
    factors = [w.step(f"k_{k}", term, "", f"For the {what}", table) for k, what, term in terms]
    Pn = g.crippling(named("C", row.C), t, named("f_y", member.steel.fy, "stress"), *factors)
    ratios = [
        ("h/t", web.h / web.t, 200),
        ("N/t", bearing / web.t, 210),
        ("N/h", bearing / web.h, 2),
    ]
    outside = _above([*ratios, ("R/t", web.R / web.t, row.most_R)], table)
    if bearing < 0.749 * INCH:
        outside.append("The bearing is under the least length of 19 mm (G5).")
    if fastened and lipped and case == "interior two-flange":
        w.assume("The member runs on for 2.5 web depths past the bearing.")
        if not is_z and web.depth < 4.499 * INCH:
            outside.append(f"This case needs a depth of 114 mm ({table}).")
    if fastened and not lipped:
        w.assume("G5 has no row for a fastened flange without a lip, so it is taken as unfastened.")
    if not lipped and "one" in case:
        w.warn("Tests of thick plain channels, loaded on one flange, carried 0.58 to 0.95 of this.")
    if not web.R:
        w.warn("The corners are sharp, which flatters a web in bearing: give the real bend radius.")
    if member.holes:
        solid = w.step("P_no", Pn, "force", "Crippling strength with no hole", f"G5, {table}")
        Pn = _near_hole(w, member, web, case, bearing, hole_distance, outside) * solid
    Pn = w.step("P_n", Pn, "force", "Nominal crippling strength", f"G5, {table}")
    w.assume("The web is square to the bearing, and has no bearing stiffener.")
    found = _result(w, member, Pn, "web crippling", row.factors, outside)
    return replace(found, options={"bearing": bearing, "case": case, "fastened": fastened})


def _near_hole(
    w: Working,
    member: Member,
    web: Web,
    case: str,
    bearing: float,
    distance: float | None,
    outside: list[str],
) -> Term:
    """Rc. What breaks the limits of G6 is added to `outside`."""
    holes, at_end = member.holes, case.startswith("end")
    assert holes
    if distance is None:
        edge = float(holes.centres(member.length)[0]) - holes.length / 2
        if (distance := edge - bearing if at_end else 0.0) < 0:
            raise InputError("bearing", "a hole lies within it, so G6 asks for a bearing stiffener")
    x = w.step("x", not_negative("hole_distance", distance), "length", "From bearing to hole")
    w.assume(f"No hole is nearer to the bearing than {number(x.value, 3)} mm.")
    if "two" in case:
        if distance < CLEAR_OF_TWO_FLANGES * web.h:
            raise InputError("holes", "G6 has no rule for a hole near a two-flange bearing")
        return w.step("R_c", 1, "", "The hole is over two web depths away")
    outside += _hole_limits(web, holes, "G6")
    if bearing < (least := (1 if at_end else 3) * INCH) * 0.999:
        outside.append(f"Near a hole, the bearing must be at least {least:.0f} mm long (G6).")
    if at_end and distance + bearing < web.depth:
        outside.append("A hole must be at least the section's depth from the end (G6).")
    dh, h = named("d_h", holes.depth, "length"), named("h", web.h, "length")
    return w.step("R_c", g.crippling_near_hole(dh, x, h, at_end), "", "Reduction for a hole", "G6")


def _web(member: Member, what: str) -> Web:
    if not isinstance(member, Member):
        raise InputError("member", f"must be a Member, not {member!r:.40}")
    web = web_of(member.section, "section", what)
    if web.h < web.t:
        raise InputError("section", "its bends leave the web no flat")
    return web


def _sizes(w: Working, web: Web) -> tuple[Term, Term]:
    return w.step("h", web.h, "length", "Flat depth of the web"), named("t", web.t, "length")


def _above(limits: Iterable[_Limit], clause: str) -> list[str]:
    return [
        f"{name} is {number(value, 3)}, above the limit of {number(most, 3)} ({clause})."
        for name, value, most in limits
        if value > most * 1.001
    ]


def _hole_limits(web: Web, holes: Holes, clause: str) -> list[str]:
    deepest, longest = (6, 6) if holes.circular else (2.5, 4.5)
    limits = [
        ("A hole's depth over the web's", holes.depth / web.h, 0.7),
        ("The h/t of a web with holes", web.h / web.t, 200),
        ("A hole's depth in mm", holes.depth, deepest * INCH),
        ("A hole's length in mm", holes.length, longest * INCH),
    ]
    outside = _above(limits, clause)
    if holes.spacing - holes.length < 17.99 * INCH:
        outside.append(f"The holes are under 457 mm clear of each other ({clause}).")
    if web.kind == "z":
        outside.append(f"The rule for holes is for a C, not a Z ({clause}).")
    return outside


def _result(
    w: Working,
    member: Member,
    nominal: Term,
    governs: str,
    factors: Mapping[str, float],
    outside: list[str],
) -> WebStrength:
    if outside:
        w.warn(*outside, "Outside those limits, design strengths use the lower factors of A1.2(c).")
        factors = {name: min(phi, aisi.RATIONAL_ANALYSIS[name]) for name, phi in factors.items()}
    w.warn(*caveats.of_steel(member))
    available = {name: phi * nominal.value for name, phi in factors.items()}
    return WebStrength(
        nominal.value,
        governs,
        tuple(w.warnings),
        tuple(w.steps),
        available,
        assumptions=tuple(w.assumptions),
        member=member,
    )
