"""The plan of a study: a schedule of members, with the options of each one's collapse model."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, fields, replace
from itertools import product
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

from cfslib.collapse.imperfections import KINDS, RECIPES
from cfslib.collapse.model import Options
from cfslib.collapse.simulation import SIGNS
from cfslib.errors import InputError, finite
from cfslib.files.columns import Row, read_wider_table
from cfslib.files.grid import write_csv, write_xlsx
from cfslib.files.headings import COLUMNS, DIMENSIONS
from cfslib.files.measurements import MAX_RESULTS
from cfslib.files.members import case_of, choice
from cfslib.files.raw import write_file
from cfslib.files.schedule import reading
from cfslib.loads import Load
from cfslib.member import Member
from cfslib.stress_strain import LAWS

# In a schedule, "n" is an axial force, so Ramberg and Osgood's is the "exponent".
MODEL_COLUMNS = {
    **dict.fromkeys(("imperfections", "signs", "law"), "text"),
    **dict.fromkeys((*KINDS, "offset"), "length"),
    **dict.fromkeys(("exponent", "hardening", "mesh", "layers"), ""),
    **dict.fromkeys(("corner_fy", "corner_fu"), "stress"),
}
MEMBER_COLUMNS = (
    *("shape", *DIMENSIONS, "centreline", "holes", "hole_depth", "hole_length", "hole_spacing"),
    *("length", "ends", "fy", "fu", "E", "nu"),
)
_LOAD_COLUMNS = ("P", "ex", "ey", "Mx", "My", "bending")
_ORDER = ("name", "group", *MEMBER_COLUMNS, *_LOAD_COLUMNS, *MODEL_COLUMNS)
_KINDS = COLUMNS | MODEL_COLUMNS
_UNITS = {"length": "mm", "stress": "MPa", "force": "N", "moment": "N mm", "angle": "deg"}


class Trial(NamedTuple):
    """One row, ready to run. `load` is of unit size."""

    member: Member
    load: Load
    options: Options
    signs: str


@dataclass(frozen=True)
class Plan:
    """The members of a parametric study. Each of its `rows` maps a schedule's columns, and those of
    the collapse model, to values in N, mm and MPa.

    Plans add with `+`. `Plan.of` builds one from ranges, `Plan.read` from a file, and `save`
    writes one for `cfslib study`.

    >>> plan = files.Plan.of(shape="600S162-54", length=[300, 600], fy=[230, 345], ends="fixed")
    >>> len(plan + plan), plan.rows[1]["name"]
    (8, 'length 300, fy 345')
    """

    rows: tuple[Mapping[str, Any], ...] = ()
    notes: tuple[str, ...] = field(default=(), compare=False, repr=False)  # on how it was read

    def __post_init__(self) -> None:
        _check_size(len(self.rows))

    @classmethod
    def of(cls, **columns: Any) -> "Plan":
        """A row for each combination. A column is one value, several, or a function of a row's
        other values. With no `P`, `Mx` or `My`, the load is a force, at `ex` and `ey` if given.
        """
        for name in columns.keys() - _ORDER:
            raise InputError(name, f"is no column of a plan, which takes {', '.join(_ORDER)}")
        derived = {name: value for name, value in columns.items() if callable(value)}
        ranges = {name: _values(name, v) for name, v in columns.items() if name not in derived}
        _check_size(math.prod(map(len, ranges.values())))
        rows = []
        for values in product(*ranges.values()):
            row = dict(zip(ranges, values, strict=True))
            varied = [f"{k} {_text(v)}" for k, v in row.items() if len(ranges[k]) > 1]
            for name, function in derived.items():
                row[name] = _value(name, function(dict(row)))
            given = {name: value for name, value in row.items() if value is not None}
            rows.append(({"name": ", ".join(varied)} if varied else {}) | given)
        return cls(tuple(rows))

    @classmethod
    def read(cls, data: bytes) -> "Plan":
        """From the bytes of a CSV or XLSX file. A cell that cannot be read refuses the file."""
        table = read_wider_table(data, MAX_RESULTS, MODEL_COLUMNS)
        faults = [
            f'row {r.number}, column "{r.error.field}": {r.error.cause}'
            for r in table.rows
            if r.error
        ]
        if faults:
            more = f"; and {len(faults) - 10} more rows" * (len(faults) > 10)
            raise InputError("file", "; ".join(faults[:10]) + more)
        rows = tuple({"name": row.name} | row.values for row in table.rows)
        return cls(rows, (reading(table), *table.notes))

    def __len__(self) -> int:
        return len(self.rows)

    def __add__(self, other: "Plan") -> "Plan":
        return Plan(self.rows + other.rows)

    def table(self) -> list[list[Any]]:
        """A header, then the rows."""
        names = dict.fromkeys(name for row in self.rows for name in row)
        names = {name: None for name in _ORDER if name in names} | names
        return [[*map(heading, names)], *([cell(row, name) for name in names] for row in self.rows)]

    def save(self, path: str | PathLike[str]) -> None:
        """As CSV, or as XLSX if its name ends so."""
        is_xlsx = Path(path).suffix.lower() == ".xlsx"
        write_file(
            Path(path), write_xlsx(self.table(), "Plan") if is_xlsx else write_csv(self.table())
        )


def _check_size(count: int) -> None:
    if count > MAX_RESULTS:
        raise InputError("plan", f"has {count:,} members, and the limit is {MAX_RESULTS:,}")


def _values(name: str, given: Any) -> list[Any]:
    if isinstance(given, str) or not isinstance(given, Iterable):
        return [_value(name, given)]
    pairs: Iterator[tuple[int, Any]] = zip(range(MAX_RESULTS + 1), given, strict=False)
    if not (values := [_value(name, value) for _, value in pairs]):
        raise InputError(name, "has no values")
    return values


def _value(name: str, value: Any) -> Any:
    """As a file would hold it, so that a plan and its file are the same runs."""
    if value is None:
        return None
    if _KINDS[name] != "text":
        return float(_text(finite(name, value)))
    return ("yes" if value else "no") if isinstance(value, bool) else str(value)


def _text(value: Any) -> str:
    return f"{value:.10g}" if isinstance(value, float) else str(value)


def heading(name: str) -> str:
    return f"{name} ({_UNITS[_KINDS[name]]})" if _KINDS[name] in _UNITS else name


def cell(row: Mapping[str, Any], name: str) -> Any:
    value = row.get(name, "")
    if isinstance(value, float):
        return int(value) if value.is_integer() else float(_text(value))
    return value


def trial_of(row: Mapping[str, Any], defaults: Mapping[str, Any]) -> Trial:
    """`defaults` are options of `simulate`, for where the row gives none."""
    loaded = row.keys() & {"P", "Mx", "My"}
    case = case_of(Row(0, dict(row) if loaded else {**row, "P": 1.0}))
    if case.web:
        raise InputError("row", "a collapse model takes no shear and no bearing load")
    given = {"n" if name == "exponent" else name: row[name] for name in row.keys() & MODEL_COLUMNS}
    for name, choices in (("imperfections", RECIPES), ("signs", SIGNS), ("law", LAWS)):
        if name in row:
            given[name] = choice(row, name, choices, "")
    given = {**defaults, **given}
    signs = given.pop("signs", SIGNS[0])
    size = abs(case.load.P) or math.hypot(case.load.Mx, case.load.My)
    P, Mx, My = (float(_text(a / size)) for a in (case.load.P, case.load.Mx, case.load.My))
    return Trial(case.member, replace(case.load, P=P, Mx=Mx, My=My), Options.of(given), signs)


def described(trial: Trial) -> str:
    """The options that are not the usual ones."""
    changed = {
        each.name: "given" if each.name == "coupon" else _text(value)
        for each in fields(Options)
        if (value := getattr(trial.options, each.name)) != each.default
    }
    changed |= {"signs": trial.signs} if trial.signs != SIGNS[0] else {}
    return " ".join(f"{name}={value}" for name, value in changed.items())


def template() -> Plan:
    sizes = {"shape": "lipped_channel", "depth": 100, "width": 60, "lip": 10, "r": 2, "length": 400}
    model = {"imperfections": "all", "signs": "given", "mesh": 1}
    return Plan.of(**sizes, t=[1.2, 1.6, 2], fy=[350, 550], ends="fixed", **model)
