"""The papers' tables, as shipped in `data/`, whose README credits their authors."""

import csv
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from types import MappingProxyType
from typing import Any

from cfslib.errors import one_of

DATA = Path(__file__).with_name("data")

Row = Mapping[str, Any]


def table_names() -> list[str]:
    """The names of the published tables.

    >>> "ma2022_chs" in evidence.table_names()
    True
    """
    return sorted(path.stem for path in DATA.glob("*.csv"))


@cache
def table(name: str) -> tuple[Row, ...]:
    """The rows of the published table `name`, in its own units. A cell is a float, text, or None.

    >>> evidence.table("chen2019_ehs_tests")[0]["Mu_kNm"]
    16.0
    """
    return read_rows(DATA / f"{one_of('name', name, table_names())}.csv")


def read_rows(path: Path) -> tuple[Row, ...]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return tuple(
            MappingProxyType({column: _cell(text) for column, text in row.items()})
            for row in csv.DictReader(file)
        )


def _cell(text: str) -> float | str | None:
    try:
        return float(text)
    except ValueError:
        return text or None
