"""The 36 fixed-ended columns of Martins et al. (2022), Tables A.1 to A.6."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache

from cfslib.buckling.critical import critical
from cfslib.evidence.martins_reliability import recomputed
from cfslib.evidence.paper import Check, Pair, Paper, is_twin
from cfslib.evidence.published import Row, table
from cfslib.loads import Load
from cfslib.materials import Steel
from cfslib.member import Member
from cfslib.sections.shapes import SHAPES

E = 210_000.0
SHAPE_NAMES = {
    "C": "lipped_channel",
    "H": "hat",
    "Z": "lipped_z",
    "R": "rack",
    "WSLC": "web_stiffened_channel",
    "WFSLC": "web_flange_stiffened_channel",
}


def column(row: Row, fy: float = 350.0) -> Member:
    """A row of the table "martins2022_columns". The paper prints no strengths, so no one fy."""
    sizes = [row[name] for name in ("bw_mm", "bf_mm", "bl_mm", "bl2_mm", "t_mm") if row[name]]
    section = SHAPES[SHAPE_NAMES[row["shape"]]].build(*sizes, centreline=True)
    return Member(section, Steel(fy, E), row["L_mm"], "fixed")


@cache
def _columns() -> tuple[Member, ...]:
    return tuple(map(column, table("martins2022_columns")))


def twin_rows(member: Member) -> list[Row]:
    """The rows that are this column, whatever its yield stress."""
    load, rows = Load(P=1.0), table("martins2022_columns")
    return [
        row
        for row, printed in zip(rows, _columns(), strict=True)
        if is_twin((member, load), (printed, load), lambda m, _: (m.length, m.ends == "fixed"))
    ]


def _checks(predictions: Sequence[Row]) -> Iterator[Check]:
    rows, source = table("martins2022_columns"), "Tables A.1 to A.6"
    found = [critical(m, Load(P=m.section.properties.A)) for m in _columns()]
    printed: dict[str, tuple[float, Callable[[Row], float]]] = {
        "local": (0.05, lambda row: row["fcrL_MPa"]),
        "distortional": (0.03, lambda row: row["fcrD_MPa"]),
        "overall": (0.01, lambda row: row["fcrG_over_fcrD"] * row["fcrD_MPa"]),
    }
    for mode, (tolerance, theirs) in printed.items():
        pairs = [
            Pair(row["column"], getattr(loads, mode).factor, theirs(row))
            for row, loads in zip(rows, found, strict=True)
        ]
        yield Check(source, f"{mode} buckling stress (MPa)", pairs, tolerance)
    factors = recomputed()
    pairs = [
        Pair(
            f"Table {f.row['table']:g} {f.row['method']} {f.row['shape'] or ''} {f.column}",
            f.phi,
            f.printed,
        )
        for f in factors
        if f.phi is not None
    ]
    note = (
        "The paper prints no strengths, so φ is recomputed from its n, Pm and Vp. "
        f"{len(factors) - len(pairs)} more values rest on under 3 results, for which K2.1.1 gives "
        "none."
    )
    yield Check("Tables 2 to 6", "φ", pairs, 0.02, relative=False, note=note)


PAPER = Paper("martins2022", "Martins et al. (2022)", "local-distortional columns", _checks)
