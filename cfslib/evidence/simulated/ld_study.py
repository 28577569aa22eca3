"""Fixed-ended columns with local-distortional interaction, simulated after Martins et al. (2022).

`plan.csv` was fixed before any run. In this folder, `cfslib study plan.csv -o new.csv` runs it
again, to replace `results.csv`.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path

from cfslib.buckling.critical import critical
from cfslib.design.local_distortional.equations import CURVES
from cfslib.evidence.paper import AS_PUBLISHED, Check, Pair, Paper
from cfslib.evidence.published import Row, read_rows, table
from cfslib.evidence.reliability import Calibration
from cfslib.evidence.specimen import Specimen
from cfslib.evidence.statistics import Statistics
from cfslib.loads import Load
from cfslib.materials import Steel
from cfslib.member import Member
from cfslib.sections.shapes import SHAPES

NAME = "ld-study"
PLAN, RESULTS = (Path(__file__).with_name(f"{name}.csv") for name in ("plan", "results"))
# Each range of R = PcrD/PcrL, by the interaction that it can have, and the paper's table for it.
GROUPS = {"secondary-local": 6, "true": 3, "secondary-distortional": 5}
RANGES = dict(zip(GROUPS, ("R below 0.8", "True interaction", "R above 1.3"), strict=True))
_UNIT = Load(P=1.0)


@cache
def specimens() -> tuple[Specimen, ...]:
    """The columns that collapsed."""
    return tuple(_specimen(row) for row in read_rows(RESULTS) if row["outcome"] == "collapsed")


def _specimen(row: Row) -> Specimen:
    sizes = (row[f"{name} (mm)"] for name in ("depth", "width", "lip", "t"))
    section = SHAPES[row["shape"]].build(*sizes, centreline=True)
    member = Member(
        section, Steel(row["fy (MPa)"], row["E (MPa)"]), row["length (mm)"], row["ends"]
    )
    return Specimen(row["name"], "FE", row["group"], member, _UNIT, 1e3 * row["P (kN)"], row, NAME)


def _loads(specimen: Specimen) -> dict[str, float]:
    member = specimen.member
    found, Py = critical(member, _UNIT).factors, member.steel.fy * member.section.properties.A
    return {"P_y": Py, "P_crL": found["local"], "P_crD": found["distortional"]}


def summary(ratios: Iterable[float]) -> tuple[Statistics, float]:
    """With the φ that they earn."""
    found = Statistics.of(ratios)
    return found, Calibration().phi(found.n, found.mean, found.cov)


def printed(group: str) -> list[Row]:
    """The paper's totals for its own models in this range of R: a row for each method."""
    rows = table("martins2022_reliability")
    return [row for row in rows if (row["table"], row["shape"]) == (GROUPS[group], "all")]


def _checks(predictions: Sequence[Row]) -> Iterator[Check]:
    pairs: dict[str, list[Pair]] = {"mean": [], "COV": [], "φ": []}
    for group in GROUPS:
        for row in printed(group):
            both = zip(specimens(), predictions, strict=True)
            ours, phi = summary(s.measured / p[row["method"]] for s, p in both if s.group == group)
            name = f"{group}, {row['method']}"
            pairs["mean"].append(Pair(name, ours.mean, row["Pm"]))
            pairs["COV"].append(Pair(name, ours.cov, row["Vp"]))
            pairs["φ"].append(Pair(name, phi, row["phi1"]))
    note = (
        "These are our columns beside the finite element results of Martins et al. (2022), which "
        "are other columns: see [the study](local-distortional.md#our-simulations)."
    )
    source, means = "Tables 3, 5 and 6", pairs.pop("mean")
    # Another sample of columns may differ by about as much as the paper's own scatter.
    yield Check(source, "mean", means, 0.1, relative=False, note=note)
    for quantity, found in pairs.items():
        yield Check(source, quantity, found, 0.05, 0, relative=False)


PAPER = Paper(
    name=NAME,
    credit="Our simulations",
    subject="local-distortional columns",
    checks=_checks,
    specimens=specimens,
    methods=("dsm", *CURVES),
    first_method="nl-d",
    variants={AS_PUBLISHED: {}},
    extras=_loads,
    caveat="These are the workbook's own collapse simulations, not tests.",
)
