"""The simulated columns as points: on the map, on a curve, or beside a column like them."""

import math
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from cfslib.design.local_distortional.methods import ld_interaction
from cfslib.evidence.comparison import Compared, Comparison
from cfslib.evidence.fit_data import Fitted, winter_fit
from cfslib.evidence.fitting import winter
from cfslib.evidence.predictions import predicted, stored_row
from cfslib.evidence.simulated import ld_study
from cfslib.evidence.specimen import Specimen
from cfslib.sections.centreline import Array

MOST = 10
_FACTORS = 1.5, 1.35  # by which a like column's R and its local slenderness may differ
_OVERALL_MARGIN = 5  # PcrG over the higher of the other two: ours have 11 or more


class Point(NamedTuple):
    specimen: Specimen
    Py: float
    PcrL: float
    PcrD: float

    @property
    def R(self) -> float:
        return self.PcrD / self.PcrL

    @property
    def lambda_L(self) -> float:
        return math.sqrt(self.Py / self.PcrL)


@cache
def points() -> tuple[Point, ...]:
    return tuple(
        Point(s, *(stored_row(s)[name] for name in ("P_y", "P_crL", "P_crD")))
        for s in ld_study.specimens()
    )


def compared(specimens: Sequence[Specimen], method: str) -> tuple[Compared, ...]:
    return Comparison.of(specimens, (predicted(s, method, {}) for s in specimens)).results


@cache
def ndl_fit(group: str = "all") -> Fitted:
    return winter_fit(
        [s for s in ld_study.specimens() if group in ("all", s.group)], "local-distortional"
    )


def ndl_ratios(a: float, b: float, group: str = "all") -> Array:
    """Simulated over predicted, by the curve NDL with these constants."""
    slenderness, strengths = ndl_fit(group).points.T
    return np.asarray(strengths / winter(slenderness, a, b))


def like(Py: float, PcrL: float, PcrD: float, PcrG: float | None) -> list[Specimen]:
    """Up to `MOST`, nearest first, that have the interaction of a column with these loads."""
    if PcrG is not None and PcrG < max(_OVERALL_MARGIN * max(PcrL, PcrD), Py):
        return []
    kind, marks = ld_interaction(Py, PcrL, PcrD), (PcrD / PcrL, math.sqrt(Py / PcrL))
    near = []
    for point in points():
        pairs = zip((point.R, point.lambda_L), marks, _FACTORS, strict=True)
        gaps = [abs(math.log(ours / theirs, factor)) for ours, theirs, factor in pairs]
        if max(gaps) <= 1 and ld_interaction(point.Py, point.PcrL, point.PcrD) == kind:
            near.append((math.hypot(*gaps), point.specimen))
    return [specimen for _, specimen in sorted(near, key=lambda pair: pair[0])[:MOST]]
