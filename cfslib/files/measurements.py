"""A researcher's own results: a schedule whose loads are those at failure."""

import math

from cfslib.errors import InputError, positive
from cfslib.evidence import ma2022
from cfslib.evidence.specimen import Specimen
from cfslib.files.columns import Row, read_wider_table
from cfslib.files.members import case_of, choice
from cfslib.files.schedule import reading

MAX_RESULTS = 1000
# What `cfslib study` writes beside each result.
REMARKS = dict.fromkeys(("failure_mode", "outcome", "warnings", "model", "run"), "text")


def read_measurements(data: bytes) -> tuple[list[Specimen], list[str]]:
    """The specimens in the bytes of a file of results, such as a study's; and sentences on how its
    columns were read and on what was left out.

    >>> text = b"name,shape,fy (MPa),length (m),P (kN)\\nS1,600S162-54,345,2.4,25"
    >>> specimens, notes = files.read_results(text)
    >>> specimens[0].measured
    25000.0
    """
    table = read_wider_table(data, MAX_RESULTS, REMARKS)
    specimens, problems = [], []
    for row in table.rows:
        if (outcome := row.values.get("outcome", "")).startswith(("failed", "not run")):
            problems.append(f"Row {row.number} is left out. Its outcome is: {outcome}.")
            continue
        try:
            specimens.append(_specimen(row))
        except InputError as error:
            problems.append(f'Row {row.number}, column "{table.blame(error)}": {error.cause}.')
    if not specimens:
        raise InputError("file", f"has no usable row. {problems[0]}")
    unused = [name for name in ("method", "format") if name in table.headings]
    notes = [f'The column "{name}" is not used here.' for name in unused]
    return specimens, [*table.notes, *notes, *problems, reading(table)]


def _specimen(row: Row) -> Specimen:
    case = case_of(row)
    if case.web:
        raise InputError("row", "a test in shear or in bearing cannot be compared here")
    for name in case.options.keys() & {"Pn", "Mnx", "Mny"}:
        positive(name, case.options[name])
    size = abs(case.load.P) or math.hypot(case.load.Mx, case.load.My)
    is_test = choice(row.values, "origin", ("test", "FE"), "test") == "test"
    return Specimen(
        row.name,
        "test" if is_test else "FE",
        row.values.get("group", ""),
        case.member,
        case.load.scaled(1 / size),
        size,
        {"options": case.options}
        | {name: row.values[name] for name in row.values.keys() & REMARKS},
    )


def template() -> list[list[object]]:
    """A header, and for example the long-column tests of Ma et al. (2022)."""
    lengths = ("D", "t", "depth", "width", "lip", "r", "length")
    header = ["name", "origin", "group", "shape", *(f"{name} (mm)" for name in lengths)]
    header += ["ends", "fy (MPa)", "E (MPa)", "P (kN)", "Mx (kN m)", "My (kN m)"]
    rows: list[list[object]] = [[*header]]
    for s in ma2022.specimens():
        if (s.origin, s.group) == ("test", "long"):
            member, sizes = s.member, s.member.section.dimensions
            size = [sizes["D"], sizes["t"], "", "", "", "", member.length]
            loads = [round(s.measured / 1e3, 6), round(s.measured * s.load.Mx / 1e6, 6), ""]
            steel = [member.steel.fy, member.steel.E]
            rows.append([s.name, s.origin, s.group, "chs", *size, member.ends, *steel, *loads])
    return rows
