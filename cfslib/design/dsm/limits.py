"""The limits within which AISI S100-16 lets the Direct Strength Method use its usual factors."""

from functools import lru_cache

from cfslib import units
from cfslib.loads import Load
from cfslib.member import Member
from cfslib.sections.profile import profile
from cfslib.sections.section import Section
from cfslib.sections.walls import wall_numbers

VALIDITY = (
    "flat width over thickness up to 500 for a web (300 in bending), 160 for a lipped flange and "
    "60 for a free edge; lip up to 0.7 of its flange; r/t up to 20; fy up to 655 MPa"
)
_FLAT_LIMITS = {"web": 500, "lipped flange": 160, "wall with a free edge": 60}
_MAX_FY = 95 * units.KSI


def outside_limits(member: Member, load: Load) -> list[str]:
    """A sentence for each limit of Table B4.1-1 that the member breaks."""
    section, found = member.section, profile(member.section)
    limits = _FLAT_LIMITS | ({"web": 300} if load.Mx or load.My else {})
    ratios: list[tuple[str, float, float]] = [
        (f"Flat width over thickness of a {kind}", ratio, limits[kind])
        for kind, ratio in found.elements
    ]
    ratios.append(("Inner bend radius over thickness", max(section.radii) / section.t - 0.5, 20))
    ratios += [("Lip over flange width", ratio, 0.7) for ratio in found.lips]
    broken = [
        f"{name} is {units.number(ratio, 3)}, above the limit of {limit}"
        for name, ratio, limit in ratios
        if ratio > limit * (1 + 1e-9)
    ]
    if member.steel.fy > _MAX_FY:
        broken.append("The yield stress is above the limit of 655 MPa (95 ksi)")
    if not _simply_folded(section):
        broken.append("This drawn section has curves, branches or more folds than the table covers")
    return [f"{sentence} (AISI S100-16 Table B4.1-1)." for sentence in dict.fromkeys(broken)]


@lru_cache(maxsize=256)
def _simply_folded(section: Section) -> bool:
    """One sheet, mostly flat, with no more walls than a channel with stiffeners in each element."""
    line, walls = section.sharp, wall_numbers(section)
    mostly_flat = line.widths[walls < 0].sum() < 0.3 * line.widths.sum()
    return bool(mostly_flat and line.degrees.max() <= 2 and walls.max() < 17)
