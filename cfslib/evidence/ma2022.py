"""The high-strength round beam-columns of Ma, Pandey, Chan and Young (2022)."""

import math
from collections.abc import Iterator, Sequence
from functools import cache

from cfslib.design.working.terms import Real
from cfslib.evidence.paper import AS_PUBLISHED, Check, Likeness, Pair, Paper, Summary, column_name
from cfslib.evidence.published import Row, table
from cfslib.evidence.specimen import Specimen
from cfslib.loads import Load
from cfslib.materials import Steel
from cfslib.member import Member
from cfslib.sections.tubes import chs

NAME = "ma2022"
PRINTED_AS = {"aisc360": "AISC", "as4100": "AS4100", "en1993": "EC3"}  # as in Table 11
RATIOS = {"aisc360": "ratio_AISC", "as4100": "ratio_AS", "en1993": "ratio_EC3"}  # of each row

_END_FITTINGS = 175  # mm, from the tube's ends to the two knife edges
# The paper does not print its models' steels. These are inferred from its printed ratios: V is
# that of the tube V89×4, and S that of S133×4.
_MODEL_STEELS = {
    "H": Steel(772, 214_000),
    "V": Steel(1054, 210_000, fu=1108),
    "S": Steel(1159, 204_000, fu=1291),
}


@cache
def specimens() -> tuple[Specimen, ...]:
    """The 188 legible results of Tables 9 and 10, grouped as "long" or "short"."""
    return tuple(map(_specimen, table("ma2022_chs")))


def printed(method: str, group: str = "all") -> Row:
    """What Tables 9 to 11 say of a method."""
    wanted = PRINTED_AS[method], {"long": "LBC", "short": "SBC"}.get(group, group)
    return next(row for row in table("ma2022_summary") if (row["method"], row["group"]) == wanted)


def gauge_curvature(compressed: Real, opposite: Real, D: Real) -> Real:
    """κ, from the strains on opposite faces of a tube, compression positive."""
    return (compressed - opposite) / D


def gauge_eccentricity(EI: Real, curvature: Real, P: Real, deflection: Real) -> Real:
    """A test's eccentricity plus its initial bow, from readings at mid-length: Eq 1."""
    return EI * curvature / P - deflection


def _specimen(row: Row) -> Specimen:
    if row["source"] == "test":
        steel = Steel(row["fy_MPa"], 1e3 * row["E_GPa"], fu=row["fu_MPa"])
    else:
        steel = _MODEL_STEELS[row["series"]]
    member = Member(chs(row["D_mm"], row["t_mm"]), steel, row["L_mm"] + _END_FITTINGS)
    load = Load.eccentric(1.0, ey=row["e_mm"])
    measured = 1e3 * row["Pu_kN"]
    return Specimen(row["specimen"], row["source"], row["group"], member, load, measured, row, NAME)


def _checks(predictions: Sequence[Row]) -> Iterator[Check]:
    note = "The steels of the FE models are not printed, and were inferred from these ratios."
    for code, heading in RATIOS.items():
        pairs = [
            Pair(s.name, s.measured / row[column_name(code, AS_PUBLISHED)], s.row[heading])
            for s, row in zip(specimens(), predictions, strict=True)
        ]
        yield Check("Tables 9 and 10", f"{code}, measured/predicted", pairs, 0.03, 0.95, note=note)
    summary = Summary("Table 11", printed, specimens(), predictions)
    yield from summary.checks(list(PRINTED_AS), (0.02, 0.01, 0.05))


def _length(member: Member) -> float:
    return max(member.effective_lengths[:2])


def _diameter(member: Member) -> float:
    """Of the centreline. For a thin tube, r is this over √8, and the elastic modulus is AD/4."""
    return member.section.dimensions["D"] - member.section.t


def _proportions(member: Member, load: Load) -> list[float]:
    D = _diameter(member)
    return [D / member.section.t, max(_length(member) * 8**0.5 / D, 15)]


def _stresses(member: Member, load: Load) -> list[float]:
    return [load.P, 4 * math.hypot(load.Mx, load.My) / _diameter(member)]


PAPER = Paper(
    name=NAME,
    credit="Ma et al. (2022)",
    subject="high-strength round tubes",
    checks=_checks,
    specimens=specimens,
    likeness=Likeness(
        "chs", lambda member, load: [member.steel.fy, _length(member)], _proportions, _stresses
    ),
    methods=tuple(PRINTED_AS),
    first_method="aisc360",
)
