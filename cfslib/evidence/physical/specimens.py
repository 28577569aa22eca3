"""Each test, rebuilt from its row: what it carried, and the nominal strength that we predict."""

from math import radians, tan
from typing import NamedTuple

from cfslib.design.registry import strength
from cfslib.design.spans.check import check_span
from cfslib.design.spans.webs import crippling_strength
from cfslib.evidence.published import Row, table
from cfslib.loads import Load
from cfslib.materials import Steel
from cfslib.member import Member
from cfslib.sections.section import Section
from cfslib.sections.shapes import lipped_channel, lipped_z, plain_channel
from cfslib.span import LineLoad, Sheathing, Span
from cfslib.units import INCH, KIP, KSI

_CASES = {
    "EOF": "end one-flange",
    "IOF": "interior one-flange",
    "ETF": "end two-flange",
    "ITF": "interior two-flange",
}


class Tested(NamedTuple):
    """`measured` and `predicted` are in N or N·mm."""

    name: str
    group: str
    measured: float
    predicted: float

    @property
    def ratio(self) -> float:
        return self.measured / self.predicted


def girt_span(row: Row) -> Span:
    """Sheeted flange up, under its failure load. Both lips take the free one's angle."""
    section = (lipped_z if row["shape"] == "Z" else lipped_channel)(
        *(row[f"{size}_mm"] for size in ("depth", "flange_tens", "lip_tens", "t", "r")),
        lip_angle=row["lip_angle_comp_deg"],
        width2=row["flange_comp_mm"],
        lip2=row["lip_comp_mm"],
    )
    springs = row["kx_N_per_mm2"], row["kphi_Nmm_per_rad_mm"]
    sheeting = Sheathing("top", *springs, offset=row["screw_from_web_mm"])
    suction = LineLoad(-8e6 * row["Mtest_kNm"] / row["span_mm"] ** 2, "top")
    return Span(
        section, Steel(row["fy_MPa"]), [row["span_mm"]], [suction], (), sheeting, bearing=None
    )


def girt(row: Row) -> Tested:
    group = f"{row['shape']}, {'on insulation board' if 'TH' in row['specimen'] else 'no board'}"
    moment, check = 1e6 * row["Mtest_kNm"], check_span(girt_span(row), "nominal")
    return Tested(row["specimen"], group, moment, moment / check.utilisation)


def _purlin_section(row: Row) -> Section:
    """Its sizes run to the tangent points of the lips' bends, which we give every bend's radius."""
    t, r, angle = row["t_in"], row["top_lip_r_in"], row["top_lip_angle_deg"]
    bend = (r + t) * tan(radians(angle) / 2)
    (width, lip), (width2, lip2) = (
        [(row[f"{side}_{size}_in"] + bend) * INCH for size in ("web_to_lip_tangent", "lip_flat")]
        for side in ("top", "bot")
    )
    sizes = row["depth_in"] * INCH, width, lip, t * INCH, r * INCH
    return lipped_channel(*sizes, lip_angle=angle, width2=width2, lip2=lip2)


def purlin_pair(row: Row) -> Tested:
    """The weaker of the two, fully braced: the sheeting's stiffness is not on record."""
    pair = [each for each in table("hendrick1984_purlins") if each["test"] == row["test"]]
    length, steel = 12 * INCH * row["span_ft"], Steel(row["fy_ksi"] * KSI, 29_500 * KSI)
    members = (Member(_purlin_section(each), steel, length, Ky=0, Kt=0) for each in pair)
    predicted = min(strength(member, Load(Mx=1)).factor for member in members)
    w = row["wtest_plf"] * KIP / 12_000 / INCH
    return Tested(f"Test {row['test']:g}", "C, top flange sheeted", w * length**2 / 8, predicted)


def bearing(row: Row) -> Tested:
    """Beshara and Schuster's lipped sections are taken as fastened, and the plain ones as not."""
    depth, width, t, r = (row[f"{size}_mm"] for size in ("depth", "flange", "t", "r"))
    if lip := row["lip_mm"]:
        section = (lipped_z if row["shape"] == "Z" else lipped_channel)(depth, width, lip, t, r)
    else:
        section = plain_channel(depth, width, t, r)
    member, case = Member(section, Steel(row["fy_MPa"]), 10 * depth), _CASES[row["loading"]]
    found = crippling_strength(member, row["bearing_mm"], case, fastened=bool(lip))
    group = bearing_group(row["shape"] == "Z", bool(lip), case)
    return Tested(row["specimen"], group, 1e3 * row["Ptest_kN"], found.factor)


def bearing_group(is_z: bool, lipped: bool, case: str) -> str:
    return f"{'Lipped' if lipped else 'Plain'} {'Z' if is_z else 'C'}, {case}"
