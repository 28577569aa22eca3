"""What each method predicts for the published specimens.

That takes a minute, too long for a page, so the papers' own methods are stored in `derived/`.
`python -m cfslib.evidence.predictions` writes them again; a test fails if they drift.
"""

import csv
from collections.abc import Hashable, Mapping
from functools import cache, partial
from pathlib import Path
from typing import Any

from cfslib.design.registry import cached, default_options, strength
from cfslib.errors import InputError, one_of
from cfslib.evidence.paper import column_name
from cfslib.evidence.physical.series import store
from cfslib.evidence.published import Row, read_rows
from cfslib.evidence.sources import SOURCES
from cfslib.evidence.specimen import Specimen
from cfslib.loads import Load
from cfslib.member import Member
from cfslib.parallel import spread

DERIVED = Path(__file__).with_name("derived")


def predict(member: Member, load: Load, method: str, options: Mapping[str, Any]) -> float | str:
    """The strength, or why there is none."""
    try:
        return strength(member, load, method, **options).factor or "it predicts no strength"
    except InputError as error:
        return str(error)


def predicted(specimen: Specimen, method: str, options: Mapping[str, Any]) -> float | str:
    """`predict` for a published specimen: stored if it is, for these very options, else cached."""
    paper, chosen = SOURCES[specimen.source], _changed(method, options)
    if method in paper.methods:
        for variant in ("", *paper.variants):
            if _changed(method, paper.options(specimen, method, variant)) == chosen:
                return float(stored_row(specimen)[column_name(method, variant)])
    if not all(isinstance(value, Hashable) for value in chosen.values()):
        return predict(specimen.member, specimen.load, method, chosen)
    return _afresh(specimen.member, specimen.load, method, tuple(sorted(chosen.items())))


def _changed(method: str, options: Mapping[str, Any]) -> dict[str, Any]:
    usual = default_options(method)
    return {name: v for name, v in options.items() if name not in usual or v != usual[name]}


@cached(8192)
def _afresh(
    member: Member, load: Load, method: str, options: tuple[tuple[str, Any], ...]
) -> float | str:
    return predict(member, load, method, dict(options))


@cache
def stored_rows(source: str) -> tuple[Row, ...]:
    """What `derive` gave, in the order of the paper's specimens."""
    return read_rows(DERIVED / f"{one_of('source', source, SOURCES)}.csv")


def stored_row(specimen: Specimen) -> Row:
    return _by_specimen(specimen.source)[specimen.name, specimen.measured]


@cache
def _by_specimen(source: str) -> dict[tuple[str, float], Row]:
    keys = ((s.name, s.measured) for s in SOURCES[source].specimens())  # A model may name its test.
    return dict(zip(keys, stored_rows(source), strict=True))


def derive(source: str, jobs: int | None = 1) -> list[Row]:
    """A row of strengths for each specimen, in N or N·mm, from its geometry and steel."""
    indices = range(len(SOURCES[source].specimens()))
    return list(spread(partial(_row, source), indices, jobs))


def _row(source: str, index: int) -> Row:
    paper = SOURCES[source]
    specimen = paper.specimens()[index]
    values = dict(paper.extras(specimen))
    for method in paper.methods:
        for variant in ("", *paper.variants):
            options = paper.options(specimen, method, variant)
            found = strength(specimen.member, specimen.load, method, **options)
            values[column_name(method, variant)] = found.factor
    return {"specimen": specimen.name} | {name: float(f"{v:.6g}") for name, v in values.items()}


def main() -> None:
    store()
    for source in SOURCES:
        rows = derive(source, jobs=None)
        with (DERIVED / f"{source}.csv").open("w", encoding="utf-8", newline="") as file:
            writer = csv.writer(file, lineterminator="\n")
            writer.writerow(rows[0])
            for row in rows:
                writer.writerow(v if isinstance(v, str) else f"{v:.6g}" for v in row.values())


if __name__ == "__main__":
    main()
