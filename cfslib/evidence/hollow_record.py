"""How each method for hollow sections fares against its paper's results."""

from typing import NamedTuple

import numpy as np

from cfslib.design.registry import METHODS
from cfslib.errors import one_of
from cfslib.evidence import chen2019, ma2022
from cfslib.evidence.comparison import against, rivals
from cfslib.evidence.paper import AS_PUBLISHED
from cfslib.evidence.reliability import paper_calibration
from cfslib.evidence.statistics import Statistics
from cfslib.sections.centreline import Array

PAPERS = {"chen2019": chen2019, "ma2022": ma2022}
TARGET_BETA = 2.5
_USUAL_LOADS = "1.2D+1.6L"


class Record(NamedTuple):
    """`beta` is for the method's own φ and its paper's load combination, or else AISI's."""

    statistics: Statistics
    beta: float


def _source(method: str) -> str:
    printed = {name: source for source, paper in PAPERS.items() for name in paper.PRINTED_AS}
    if method in printed:
        return printed[method]
    known = {name: source for source in reversed(PAPERS) for name in rivals(source)}
    return known[one_of("method", method, known)]


def ratios(method: str, group: str = "all", *, as_published: bool = False) -> Array:
    """Measured over predicted, for each specimen that the method can predict."""
    source = _source(method)
    one_of("group", group, ["all", *sorted({s.group for s in PAPERS[source].specimens()})])
    results = against(source, method, AS_PUBLISHED * as_published).results
    return np.array([r.ratio for r in results if group in ("all", r.specimen.group)])


def record(method: str, group: str = "all", *, as_published: bool = False) -> Record:
    """A tube `method`'s `Statistics` on its paper's results, or on one `group` of them, and its β.

    With `as_published`, the method is applied as the paper did.

    >>> round(evidence.record("aisc360", as_published=True).beta, 2)
    2.72
    """
    found = Statistics.of(ratios(method, group, as_published=as_published))
    paper = PAPERS[_source(method)]
    loads = (
        paper.printed(method)["load_combination"] if method in paper.PRINTED_AS else _USUAL_LOADS
    )
    beta = paper_calibration(loads).beta(found.n, found.mean, found.cov, METHODS[method].phi)
    return Record(found, beta)
