"""Every published table, recomputed from geometry and set beside what was printed."""

from collections.abc import Sequence

import numpy as np

from cfslib.evidence.paper import Check, Pair, Paper
from cfslib.evidence.predictions import derive, stored_rows
from cfslib.evidence.published import Row
from cfslib.evidence.sources import SOURCES

DRIFT = 1e-3  # from the predictions that ship with the package, which the pages show
_LISTED = 40  # a longer table is listed only on request


def recompute(paper: Paper, jobs: int | None = 1) -> list[Check]:
    """The paper's checks, on predictions made afresh."""
    return checks_of(paper, derive(paper.name, jobs) if paper.name in SOURCES else [])


def checks_of(paper: Paper, predictions: Sequence[Row]) -> list[Check]:
    checks = list(paper.checks(predictions))
    return [*checks, drift(paper.name, predictions)] if predictions else checks


def drift(source: str, fresh: Sequence[Row]) -> Check:
    pairs = [
        Pair(f"{kept['specimen']}: {name}", value, kept.get(name, np.inf))
        for found, kept in zip(fresh, stored_rows(source), strict=True)
        for name, value in found.items()
        if not isinstance(value, str)
    ]
    return Check("Stored predictions", "every method", pairs, DRIFT)


def markdown(paper: Paper, checks: Sequence[Check], every_row: bool = False) -> str:
    """One paper's checks, then ours beside theirs."""
    header = (
        "Table",
        "Quantity",
        "Median gap",
        "Widest gap",
        "Tolerance",
        "Within it",
        "Needed",
        "Result",
    )
    notes = dict.fromkeys(check.note for check in checks if check.note)
    checks = [check for check in checks if check.pairs or check.share]  # The rest are only a note.
    title = f"## {paper.credit}: {paper.subject}"
    parts = [title, _table(header, [_verdict(check) for check in checks]), *notes]
    # Checks of the same rows share a table.
    together: dict[tuple[str, ...], list[Check]] = {}
    for check in checks:
        is_stored = check.tolerance == DRIFT
        if not is_stored and (every_row or len(check.pairs) <= _LISTED):
            together.setdefault((check.source, *(p.name for p in check.pairs)), []).append(check)
        elif not check.passed:
            worst = sorted(check.pairs, key=lambda pair: -abs(check.gap(pair)))[:10]
            rows = [(p.name, f"{p.ours:.5g}", f"{p.theirs:.5g}") for p in worst]
            parts.append(_table((f"Widest gaps: {check.quantity}", "Ours", "Theirs"), rows))
    for (source, *names), group in together.items():
        titles = [text for check in group for text in (f"{check.quantity}: ours", "theirs")]
        cells = [[f"{v:.4g}" for c in group for v in c.pairs[i][1:]] for i in range(len(names))]
        parts.append(
            _table((source, *titles), [(n, *c) for n, c in zip(names, cells, strict=True)])
        )
    return "\n\n".join(parts) + "\n"


def _verdict(check: Check) -> tuple[str, ...]:
    def size(value: float, sign: str = "+") -> str:
        rounded = round(value, 3) + 0.0
        return f"{100 * rounded:{sign}.1f} %" if check.relative else f"{rounded:{sign}.3f}"

    gaps, count = [check.gap(pair) for pair in check.pairs], len(check.pairs)
    found = [check.source, check.quantity, size(float(np.median(gaps))), size(max(gaps, key=abs))]
    found += size(check.tolerance, ""), f"{check.agreeing} of {count}"
    if not check.share:
        return *found, "", "not judged"
    return *found, f"{100 * check.share:g} %", "pass" if check.passed else "FAIL"


def _table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, cells)) for cells in zip(header, *rows, strict=True)]
    lines = [header, ["-" * width for width in widths], *rows]
    return "\n".join(f"| {' | '.join(map(str.ljust, line, widths))} |" for line in lines)
