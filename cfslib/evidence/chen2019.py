"""The elliptical beams of Chen and Young (2019)."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import Literal

from cfslib.design.registry import strength
from cfslib.evidence.paper import Check, Likeness, Paper, Summary
from cfslib.evidence.published import Row, table
from cfslib.evidence.specimen import Specimen
from cfslib.loads import Load
from cfslib.materials import Steel
from cfslib.member import Member
from cfslib.sections.tubes import ehs

NAME = "chen2019"
# Our names for the columns of Table 6.
PRINTED_AS = {
    "chan": "Chan",
    "haque": "Haque",
    "ehs-as4100": "AS4100",
    "ehs-aisi": "AISI",
    "ehs-aisc": "AISC",
    "ehs-dsm": "DSM",
    "ehs-dsm-ir": "DSM_IR",
    "csm-rhs": "CSM_RHS",
    "csm-chs": "CSM_CHS",
    "chen-dsm": "DSM_modified",
    "chen-csm": "CSM_modified",
}


@cache
def specimens() -> tuple[Specimen, ...]:
    """The 245 results of Table 6, all in uniform bending, grouped as "major" or "minor"."""
    tests = (row for row in table("chen2019_ehs_tests") if row["load_points"] == 4)
    return (
        *(_specimen(row, "test", row["Lm_mm"]) for row in tests),
        # A model's moment span is at least three times its larger diameter.
        *(_specimen(row, "FE", 3 * row["D_mm"]) for row in table("chen2019_ehs_fe")),
    )


def printed(method: str, group: str = "all") -> Row:
    """What Table 6 says of a method."""
    rows = table("chen2019_summary")
    return next(row for row in rows if (row["method"], row["group"]) == (PRINTED_AS[method], group))


def _specimen(row: Row, origin: Literal["test", "FE"], length: float) -> Specimen:
    # The paper predicts from the coupon with the lower proof stress.
    place = min(("flat", "tip"), key=lambda place: row[f"fy_{place}_MPa"])
    steel = Steel(row[f"fy_{place}_MPa"], 1e3 * row[f"E_{place}_GPa"], fu=row[f"fu_{place}_MPa"])
    member = Member(ehs(row["D_mm"], row["B_mm"], row["t_mm"]), steel, length)
    load = Load(Mx=1.0) if row["axis"] == "major" else Load(My=1.0)
    measured = 1e6 * row["Mu_kNm"]
    return Specimen(row["specimen"], origin, row["axis"], member, load, measured, row, NAME)


def _buckling(specimen: Specimen) -> dict[str, float]:
    """What places a result on a design curve."""
    result = strength(specimen.member, specimen.load, "ehs-dsm")
    return {symbol: result.value(symbol) for symbol in ("M_y", "λ_l", "D_e")}


def _checks(predictions: Sequence[Row]) -> Iterator[Check]:
    summary, loose = Summary("Table 6", printed, specimens(), predictions), ("haque", "csm-rhs")
    yield from summary.checks(
        [name for name in PRINTED_AS if name not in loose], (0.015, 0.01, 0.05)
    )
    note = "† The methods haque and csm-rhs, for which the paper does not print all that is needed."
    yield from summary.checks(loose, (0.05, 0.05, 0.15), " †", note)


def _proportions(member: Member, load: Load) -> list[float]:
    sizes = member.section.dimensions
    deep, wide = (sizes["D"], sizes["B"]) if load.Mx else (sizes["B"], sizes["D"])
    # The aspect ratio is squared, which keeps the two axes of bending apart.
    return [max(deep, wide) / member.section.t, (deep / wide) ** 2]


PAPER = Paper(
    name=NAME,
    credit="Chen and Young (2019)",
    subject="elliptical beams",
    checks=_checks,
    specimens=specimens,
    likeness=Likeness(
        "ehs",
        identity=lambda member, load: [member.steel.fy, bool(load.Mx)],
        proportions=_proportions,
        stresses=lambda member, load: [1.0],  # Every method for them takes one moment alone.
    ),
    methods=tuple(PRINTED_AS),
    first_method="chen-csm",
    extras=_buckling,
)
